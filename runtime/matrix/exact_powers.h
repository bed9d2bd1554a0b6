/*
 * Polynomials with long coefficients at an exact matrix M = B/d with short entries. The powers of B
 * are exact, so a long number is only ever multiplied by a short one.
 */
#ifndef PS_MATRIX_EXACT_POWERS_H
#define PS_MATRIX_EXACT_POWERS_H

#include "runtime/matrix/matrix.h"

typedef struct {
    long size;       /* of B. A complex M is held as the real [re, -im; im, re] */
    long columns;    /* the size of M: the columns of B beyond these repeat them */
    fmpz_mat_t base; /* B */
    fmpz_t divisor;  /* d */
    double growth;   /* the bits that each factor B may add to an entry */
    long stride;     /* s */

    /* Set by ps_powers_make. */
    fmpz *table;    /* for each entry in turn, its values in B^0 to B^(s - 1) */
    fmpz_mat_t top; /* B^s */
    mag_ptr norms;  /* of B^0 to B^s, as the largest sum of a row */
} ps_powers;

/* Whether m is exact, real or complex, and small enough to be held in this way. */
bool ps_powers_suit(const ps_matrix *m);

void ps_powers_init(ps_powers *powers, const ps_matrix *m);
void ps_powers_clear(ps_powers *powers);

/*
 * Chooses the stride for a polynomial of `terms` coefficients. Returns the nanoseconds that making
 * and combining the powers should take, which are infinite if memory would not hold them.
 */
double ps_powers_plan(ps_powers *powers, long terms, long precision);

ps_status ps_powers_make(ps_powers *powers);

/* Balls around the sum of weights[k] B^k, each widened by `error`. All have the same radius. */
ps_status ps_powers_combine(ps_matrix *balls, const ps_powers *powers, arb_srcptr weights,
                            long terms, mag_srcptr error, long precision);

ps_status ps_powers_combine_exactly(ps_matrix *result, const ps_powers *powers, const fmpq *weights,
                                    long terms);

/*
 * In exact_polynomial.c: a row of rationals or balls, real or complex, as a polynomial at m. The
 * row has at least the parts of m. PS_UNDECIDED if this does not suit, or ps_row_at_matrix is
 * faster.
 */
ps_status ps_row_at_exact_matrix(ps_matrix *result, const ps_matrix *row, const ps_matrix *m);

#endif
