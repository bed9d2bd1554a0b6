/* Making symbols, substituting for them, and differentiating by them. */
#ifndef PS_FUNCTION_SYMBOLS_H
#define PS_FUNCTION_SYMBOLS_H

#include "runtime/function/context.h"
#include "runtime/ring/polynomial.h"

void ps_matrix_symbol(ps_matrix *result, const char *name);

/* The name of the symbol that m is, or NULL if it is anything else. */
const char *ps_matrix_symbol_name(const ps_matrix *m);

/* `value` is 1 by 1. Gives PS_DIVISION_BY_ZERO at a pole. */
ps_status ps_matrix_substitute(ps_matrix *result, const ps_matrix *m, const char *symbol,
                               const ps_matrix *value);

void ps_matrix_differentiate(ps_matrix *result, const ps_matrix *m, const char *symbol);

/* Polynomials, row after row, as a matrix in a symbol. */
void ps_polys_to_matrix(ps_matrix *result, const ps_poly *polys, long rows, long cols,
                        const char *symbol);
void ps_doc_polys(ps_doc *parent, const ps_poly *polys, long rows, long cols, const char *symbol);

/* A row of coefficients as a polynomial in a symbol. Residues are lifted. */
ps_status ps_row_to_symbolic(ps_matrix *result, const ps_matrix *row, const char *symbol);
void ps_doc_polynomial(ps_doc *parent, const char *name, const ps_matrix *row, const char *symbol);

/* The degree of m in a symbol; -1 if the symbol is in a denominator. */
long ps_matrix_degree(const ps_matrix *m, const char *symbol);

/* The coefficient of a power of that symbol, where it is in no denominator. */
void ps_matrix_coefficient(ps_matrix *result, const ps_matrix *m, const char *symbol, long power);

/* The number that multiplies the leading term of a scalar that is not zero. */
void ps_leading_number(ps_matrix *result, const ps_matrix *x);

/* An unremarkable rational number that depends only on the name. */
void ps_symbol_sample(ps_matrix *result, const char *symbol);

/* m with those numbers in place of all its symbols. */
ps_status ps_matrix_sample(ps_matrix *result, const ps_matrix *m);

#endif
