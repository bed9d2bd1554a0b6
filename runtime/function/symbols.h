/* Making symbols, substituting for them, and differentiating by them. */
#ifndef PS_FUNCTION_SYMBOLS_H
#define PS_FUNCTION_SYMBOLS_H

#include "runtime/function/context.h"

void ps_matrix_symbol(ps_matrix *result, const char *name);

/* The name of the symbol that m is, or NULL if it is anything else. */
const char *ps_matrix_symbol_name(const ps_matrix *m);

/* `value` is 1 by 1. Gives PS_DIVISION_BY_ZERO at a pole. */
ps_status ps_matrix_substitute(ps_matrix *result, const ps_matrix *m, const char *symbol,
                               const ps_matrix *value);

void ps_matrix_differentiate(ps_matrix *result, const ps_matrix *m, const char *symbol);

/* An unremarkable rational number that depends only on the name. */
void ps_symbol_sample(ps_matrix *result, const char *symbol);

/* m with those numbers in place of all its symbols. */
ps_status ps_matrix_sample(ps_matrix *result, const ps_matrix *m);

#endif
