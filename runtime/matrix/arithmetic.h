/* Sums and products of matrices that share a ring and have shapes that suit. */
#ifndef PS_MATRIX_ARITHMETIC_H
#define PS_MATRIX_ARITHMETIC_H

#include "runtime/matrix/matrix.h"

void ps_matrix_negate(ps_matrix *result, const ps_matrix *m);
void ps_matrix_add(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);
void ps_matrix_subtract(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);

/* Entry by entry. */
void ps_matrix_hadamard(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);

/* left * m * right for elements left and right; NULL stands for 1. */
void ps_matrix_scale(ps_matrix *result, const void *left, const ps_matrix *m, const void *right);

/* shift * I - m. */
void ps_matrix_shifted(ps_matrix *result, const void *shift, const ps_matrix *m);

ps_status ps_matrix_multiply(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);

/* m -= a * b. */
ps_status ps_matrix_subtract_product(ps_matrix *m, const ps_matrix *a, const ps_matrix *b);

/* By repeated squaring, for an exponent that is not negative. */
ps_status ps_matrix_power(ps_matrix *result, const ps_matrix *m, const fmpz_t exponent);

ps_status ps_matrix_kronecker(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);
void ps_matrix_trace(ps_matrix *result, const ps_matrix *m);

bool ps_matrix_equal(const ps_matrix *a, const ps_matrix *b);

#endif
