/* A scalar closed form as a sum of products, in the way that a textbook writes them. */
#ifndef PS_FORMAT_FORMAT_TERMS_H
#define PS_FORMAT_FORMAT_TERMS_H

#include "interp/format/format.h"
#include "runtime/closed/summand.h"

/* Coefficients, each with the text that it multiplies. Equal texts are collected. */
typedef struct {
    const ps_style *style;
    long digits; /* if the numbers stand for inexact ones; else 0 */
    ps_matrix *coefficients;
    char **factors;
    long count;
} ps_products;

void ps_products_clear(ps_products *sum);
void ps_products_add(ps_products *sum, const ps_matrix *coefficient, const char *factors);

/* Adds a term, whose factor of roots is ignored. */
void ps_products_add_term(ps_products *sum, const ps_summand *term);

/* Writes the sum after `earlier` terms that are in the text already. Returns how many now are. */
long ps_products_write(ps_text *text, const ps_products *sum, long earlier);

/* One scalar in the sum's style, times `factors`. */
void ps_write_product(ps_text *text, const ps_products *sum, const ps_matrix *x,
                      const char *factors);

/* Each of these appends one more factor to a product. */
void ps_write_factor(ps_text *product, const char *function, const char *argument);
void ps_write_power(ps_text *product, const ps_products *sum, const char *base,
                    const ps_matrix *exponent);

/* The exponential and the atoms of a term, without the atom `left_out` unless that is -1. */
void ps_write_factors(ps_text *product, const ps_products *sum, const ps_summand *term,
                      long left_out);

/* A square root that stands in formulas as a symbol. */
typedef struct {
    char *name; /* or NULL */
    fmpz square;
} ps_surd;

/* In format_waves.c. Adds terms, with each conjugate pair as a cosine and a sine. */
void ps_products_add_waves(ps_products *sum, const ps_summand *terms, long count,
                           const ps_surd *surd);

#endif
