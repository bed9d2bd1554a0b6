/*
 * Two-dimensional mathematics, as a tree that LaTeX and MathML are both written from. Scalars get
 * here by way of their printed form, so a page shows exactly the digits that the prompt does.
 */
#ifndef PS_TYPESET_NOTATION_H
#define PS_TYPESET_NOTATION_H

#include "interp/format/format.h"

typedef enum {
    /* These have a text. */
    PS_MATH_NUMBER,
    PS_MATH_NAME,
    PS_MATH_UPRIGHT, /* the name of a function or a constant */
    PS_MATH_BOLD,
    PS_MATH_WORDS,
    PS_MATH_CODE,
    PS_MATH_SIGN, /* named as in ps_glyph_named */

    /* These have children. */
    PS_MATH_ROW,
    PS_MATH_FRACTION,
    PS_MATH_CONTINUED, /* a fraction that does not shrink when it is nested */
    PS_MATH_POWER,
    PS_MATH_SUBSCRIPT,
    PS_MATH_SUM, /* the sign, over its condition */
    PS_MATH_ROOT,
    PS_MATH_PARENTHESES,
    PS_MATH_BARS,
    PS_MATH_MATRIX, /* cells, row by row */
    PS_MATH_TABLE,  /* the same without brackets */
    PS_MATH_KINDS,
} ps_math_kind;

typedef struct ps_math {
    ps_math_kind kind;
    char *text;
    struct ps_math **children;
    long count;
    long capacity;
    long cols;  /* of a matrix or a table */
    int *rules; /* of a square one: how many lines come before each row and column; or NULL */
} ps_math;

typedef enum { PS_LATEX, PS_HTML, PS_MARKUPS } ps_markup;

/* Nodes take over their children, of which either may be NULL. */
ps_math *ps_math_leaf(ps_math_kind kind, const char *text);
ps_math *ps_math_node(ps_math_kind kind, ps_math *first, ps_math *second);
void ps_math_push(ps_math *parent, ps_math *child);
void ps_math_push_sign(ps_math *row, const char *name);
void ps_math_splice(ps_math *row, ps_math *more); /* the children of a row, or any other node */
void ps_math_free(ps_math *math);

bool ps_math_is_sign(const ps_math *math, const char *name);

/* A guess, in ems. */
double ps_math_width(const ps_math *math);

/* The end of the run of a row's children, from `first`, that no line break may divide. */
long ps_math_piece_end(const ps_math *row, long first);

/* A formula in the language's own notation, or NULL if it is anything else. */
ps_math *ps_math_parse(const char *formula);

/* The same, or else the text as it stands, in a leaf of this kind. */
ps_math *ps_math_read(const char *formula, ps_math_kind otherwise);

/* Text in which each `mark` stands for a sign. */
ps_math *ps_math_split(const char *text, const char *mark, const char *sign);

ps_math *ps_math_of_matrix(const ps_matrix *m, const ps_style *style);
ps_math *ps_math_of_value(ps_value value, const ps_style *style);

/* A formula of a working. */
ps_math *ps_math_of_doc(const ps_doc *doc, const ps_style *style);

/* In markup.c. */
typedef struct {
    const char *name;
    const char *written[PS_MARKUPS];
} ps_glyph;

const ps_glyph *ps_greek_named(const char *name); /* or NULL */
const ps_glyph *ps_glyph_named(const char *name); /* a sign, which must exist */

/* Text that stays text, whatever it holds. */
void ps_write_escaped(ps_text *out, const char *text, long length, ps_markup markup);

/* LaTeX for math mode, or the contents of a math element. */
void ps_write_math(ps_text *out, const ps_math *math, ps_markup markup);

/* Math elements that wrap between the terms of a row, and shrink if one is wider than `room`. */
void ps_write_mathml(ps_text *out, const ps_math *math, double room);

/* In markup_doc.c. A working, as paragraphs and displays. */
void ps_write_working(ps_text *out, const ps_doc *doc, const ps_style *style, ps_markup markup);

#endif
