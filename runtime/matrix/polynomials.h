/*
 * Polynomials over any commutative ring, as dense rows with the constant term first. Cut off at a
 * length, the same rows serve as Taylor series.
 */
#ifndef PS_MATRIX_POLYNOMIALS_H
#define PS_MATRIX_POLYNOMIALS_H

#include "runtime/matrix/shape.h"
#include "runtime/ring/polynomial.h"

static inline void *ps_term(const ps_matrix *p, long power) {
    return ps_item(p->entries, power, p->ring);
}

/* A row as a dense one of this length, cut off or filled with zeros. */
void ps_row_resize(ps_matrix *result, const ps_matrix *p, long length);

/* The first `length` terms of a product, and of a quotient of series. */
void ps_row_multiply(ps_matrix *result, const ps_matrix *p, const ps_matrix *q, long length);
ps_status ps_row_divide(ps_matrix *result, const ps_matrix *p, const ps_matrix *q, long length);

/* Modulo a monic polynomial of degree n; the result has n terms. */
void ps_row_reduce(ps_matrix *result, const ps_matrix *p, const ps_matrix *modulus);
void ps_row_multiply_modulo(ps_matrix *result, const ps_matrix *p, const ps_matrix *q,
                            const ps_matrix *modulus);
ps_status ps_row_power_modulo(ps_matrix *result, const ps_matrix *p, const fmpz_t exponent,
                              const ps_matrix *modulus);

/* 1/x modulo a monic polynomial; PS_SINGULAR if its constant term has no inverse. */
ps_status ps_row_reciprocal(ps_matrix *result, const ps_matrix *modulus);

/* Some rows and columns of p(a). */
ps_status ps_row_at_matrix(ps_matrix *result, const ps_matrix *p, const ps_matrix *a,
                           ps_selection rows, ps_selection cols);

/* Between exact polynomials and rows over the complex rationals, which may be narrower. */
void ps_row_from_poly(ps_matrix *result, const ps_poly *p);
void ps_row_to_poly(ps_poly *result, const ps_matrix *p);

/* p to any integer power, modulo a monic polynomial. */
ps_status ps_poly_power_modulo(ps_poly *result, const ps_poly *p, const fmpz_t exponent,
                               const ps_poly *modulus);

/* An exact number, or a rational function of one symbol, as a residue modulo a polynomial. */
ps_status ps_element_modulo(ps_poly *result, const void *x, const ps_ring *ring,
                            const ps_poly *modulus);

/* The least common denominator of the entries, made monic: 1 unless they are symbolic. */
void ps_matrix_denominator(ps_matrix *result, const ps_matrix *m);

#endif
