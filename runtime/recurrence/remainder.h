/* Polynomials over any commutative ring, as columns with the constant term first. */
#ifndef PS_RECURRENCE_REMAINDER_H
#define PS_RECURRENCE_REMAINDER_H

#include "runtime/matrix/arithmetic.h"
#include "runtime/recurrence/operator.h"

/* `count` components from `start` on, with zeros where the column has none. */
void ps_slice(ps_matrix *result, const ps_matrix *column, long start, long count);
void ps_reverse(ps_matrix *column);

/* The polynomial 1. */
void ps_polynomial_one(ps_matrix *result, ps_ring *ring);

/* Neither is empty. */
ps_status ps_polynomial_product(ps_matrix *result, const ps_matrix *p, const ps_matrix *q);

/*
 * x^k modulo a monic f, with as many coefficients as f has degree. For a negative k the constant
 * term of f must have an inverse. With PS_TOO_LARGE it may set the estimate.
 */
ps_status ps_power_of_x(ps_matrix *result, const ps_matrix *f, const fmpz_t k,
                        ps_size_estimate *size);

/* Between x^d - c_1 x^(d-1) - ... - c_d and the column c. */
void ps_polynomial_of_recurrence(ps_matrix *f, const ps_matrix *c);
void ps_recurrence_of_polynomial(ps_matrix *c, const ps_matrix *f);

/* Multiplies a column of rationals by its least common denominator, which is given back. */
void ps_clear_denominators(ps_matrix *column, fmpz_t denominator);

#endif
