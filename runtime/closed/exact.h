/*
 * Arithmetic on exact matrices, real or complex, with or without symbols. Operands meet in a common
 * ring, a 1 by 1 one acts as a scalar, and results are narrowed. After Ctrl-C results may be wrong,
 * so whoever hands one on polls first.
 */
#ifndef PS_CLOSED_EXACT_H
#define PS_CLOSED_EXACT_H

#include "runtime/function/symbols.h"

void ps_exact_ratio(ps_matrix *result, long numerator, long denominator);

/* (numerator / denominator) i. */
void ps_exact_imaginary(ps_matrix *result, long numerator, long denominator);

void ps_exact_add(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);
void ps_exact_subtract(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);
void ps_exact_multiply(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);
void ps_exact_divide(ps_matrix *result, const ps_matrix *a, const ps_matrix *nonzero_scalar);
void ps_exact_scale(ps_matrix *result, const ps_matrix *a, long numerator, long denominator);
ps_status ps_exact_power(ps_matrix *result, const ps_matrix *a, const fmpz_t exponent);

/* The real part (0) or the imaginary part (1), with symbols taken as real. */
void ps_exact_part(ps_matrix *result, const ps_matrix *a, long part);

bool ps_exact_equal(const ps_matrix *a, const ps_matrix *b);
bool ps_exact_is(const ps_matrix *scalar, long n);

/* A narrowed scalar as a real number or as an integer, or NULL if it is not one. */
const fmpq *ps_exact_real(const ps_matrix *scalar);
const fmpz *ps_exact_whole(const ps_matrix *scalar);

static inline bool ps_mentions(const ps_matrix *narrowed, const char *symbol) {
    return ps_ring_find_symbol(narrowed->ring, symbol) >= 0;
}

/* The order to which a polynomial that is not zero vanishes at symbol = value. */
long ps_vanishing_order(const ps_matrix *polynomial, const char *symbol, const ps_matrix *value);

/* Writes a rational x as scale^2 times an integer with no small square factor. */
void ps_split_square(fmpq_t scale, fmpz_t core, const fmpq_t x);

#endif
