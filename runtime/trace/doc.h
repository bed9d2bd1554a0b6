/*
 * The working of a computation, as a tree. An algorithm that is handed a node reports its steps
 * under it, and one that is handed NULL reports nothing; renderers turn the tree into text.
 */
#ifndef PS_TRACE_DOC_H
#define PS_TRACE_DOC_H

#include "runtime/matrix/matrix.h"
#include "runtime/support/text.h"

typedef enum {
    /* These stand on lines of their own. */
    PS_DOC_SECTION,   /* a title, which may be empty, over more of these */
    PS_DOC_PARAGRAPH, /* prose, continued by its children */
    PS_DOC_EQUATION,  /* its children are the sides */
    PS_DOC_TERM,      /* a route through the graph, and the formula that it contributes */

    /* These make up formulas. */
    PS_DOC_TEXT,
    PS_DOC_NAME, /* with an optional subscript */
    PS_DOC_VALUE,
    PS_DOC_SUM,
    PS_DOC_NEGATED,
    PS_DOC_PRODUCT,
    PS_DOC_INVERSE,
    PS_DOC_CALL, /* a function's name, over its arguments */
} ps_doc_kind;

typedef struct ps_doc {
    ps_doc_kind kind;
    char *text;
    char *subscript;
    ps_matrix value;
    bool commutes; /* an inverse, or a whole computation, is of scalars that commute */
    struct ps_doc **children;
    long count;
    long capacity;
} ps_doc;

/* An untitled section. */
ps_doc *ps_doc_new(void);
void ps_doc_free(ps_doc *doc);

/* Drops all but the first `count` children, as when a computation starts again. */
void ps_doc_truncate(ps_doc *doc, long count);

/* Each of these adds a child and returns it. Given no parent, it does nothing and returns NULL. */
ps_doc *ps_doc_add(ps_doc *parent, ps_doc_kind kind);
ps_doc *ps_doc_write(ps_doc *parent, ps_doc_kind kind, const char *format, ...) PS_PRINTF(3, 4);
ps_doc *ps_doc_name(ps_doc *parent, const char *name, const char *subscript);

/* Balls are stored with the digits that they prove. */
ps_doc *ps_doc_value(ps_doc *parent, const ps_matrix *value);
ps_doc *ps_doc_element(ps_doc *parent, const void *x, ps_ring *ring);

/* The value as one more side of an equation, unless it is too large to read. */
void ps_doc_show(ps_doc *equation, const ps_matrix *value);
bool ps_doc_is_readable(const ps_matrix *value);

/* The equation `name = value`, or a note that the value is too large to read. */
void ps_doc_define(ps_doc *parent, const char *name, const ps_matrix *value);

/* Says that `count` more things of a kind were left out, if any were. */
void ps_doc_abridge(ps_doc *parent, double count, const char *things);

#define ps_doc_section(parent, ...) ps_doc_write(parent, PS_DOC_SECTION, __VA_ARGS__)
#define ps_doc_say(parent, ...) ps_doc_write(parent, PS_DOC_PARAGRAPH, __VA_ARGS__)
#define ps_doc_text(parent, ...) ps_doc_write(parent, PS_DOC_TEXT, __VA_ARGS__)

#endif
