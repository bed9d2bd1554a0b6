/* Values as text. Each function appends, and adds no newline at the end. */
#ifndef PS_FORMAT_FORMAT_H
#define PS_FORMAT_FORMAT_H

#include "interp/interp.h"
#include "runtime/closed/closed.h"

typedef struct ps_style {
    long digits;
    bool decimals; /* for exact numbers too */
    long width;    /* of the terminal; 0 if lines may be any length */
    bool abridges;
    bool has_i;        /* the name i still means the imaginary unit, so formulas may use it */
    bool shows_frames; /* matrices are displayed with their blocks and labels */
    const ps_matrix_object *frame; /* has those of the table being written; or NULL */
} ps_style;

/* The interpreter's settings, without abridging. */
ps_style ps_style_for(ps_interp *interp);

/* One scalar, in a form that can be typed back. */
void ps_format_element(ps_text *text, const void *x, const ps_ring *ring, const ps_style *style);

/* A sum that is being written term by term. */
typedef struct {
    ps_text *text;
    const ps_style *style;
    long digits; /* if the coefficients stand for inexact ones; else 0 */
    bool is_formula;
    long terms;
} ps_sum;

/* Adds a number times `factors`, a product that may be empty. A zero adds nothing. */
void ps_sum_add(ps_sum *sum, const void *coefficient, const ps_ring *ring, const char *factors);

/* Writes 0 if there were no terms. */
void ps_sum_finish(const ps_sum *sum);

void ps_format_symbolic(ps_text *text, const void *x, const ps_ring *ring, const ps_style *style);

/* Whether a formula needs parentheses to be a factor: it is a sum, or with `as_divisor` a product.
 */
bool ps_needs_parentheses(const char *formula, bool as_divisor);

/* A label or title on one line of valid UTF-8, without control characters, and cut if very long. */
void ps_format_caption(ps_text *text, const char *caption);

/* An index, counted from 0, by its label; or by its number if `labels` is NULL. */
void ps_format_index(ps_text *text, const ps_list *labels, long index);

/* Whether block k is index k alone, as in a matrix without a partition. */
bool ps_is_plain_partition(const ps_partition *partition);

/* Anything laid out in rows and columns. */
typedef struct {
    long rows;
    long cols;
    void (*write)(ps_text *text, long row, long col, const void *data, const ps_style *style);
    const void *data;
} ps_table;

/* Aligned, in the style's frame, and wrapped to its width. */
void ps_format_table(ps_text *text, const ps_table *table, const ps_style *style);
void ps_format_table_inline(ps_text *text, const ps_table *table, const ps_style *style);
void ps_format_matrix(ps_text *text, const ps_matrix *m, const ps_style *style);
void ps_format_matrix_inline(ps_text *text, const ps_matrix *m, const ps_style *style);

void ps_format_closed(ps_text *text, const ps_closed *form, const ps_style *style);
void ps_format_closed_inline(ps_text *text, const ps_closed *form, const ps_style *style);

void ps_format_doc(ps_text *text, const ps_doc *doc, const ps_style *style);

/* Prose, broken at blanks into lines that begin with `indent` blanks and end in newlines. */
void ps_format_prose(ps_text *text, const char *prose, long indent, const ps_style *style);

/* On one line, as it would be typed; and as it is best read. */
void ps_format_inline(ps_text *text, ps_value value, const ps_style *style);
void ps_format_value(ps_text *text, ps_value value, const ps_style *style);

/* Prints a value as the result of a statement. */
bool ps_show(ps_interp *interp, ps_value value);

/* Prints the text as a line and clears it. Fails if it was interrupted or cannot be written. */
bool ps_print_line(ps_interp *interp, ps_text *text);

#endif
