/* Taking a modulus apart, and putting residues together. */
#ifndef PS_RECURRENCE_MODULI_H
#define PS_RECURRENCE_MODULI_H

#include "runtime/matrix/matrix.h"

#include <flint/fmpz_factor.h>

/*
 * Powers of coprime bases. Each base is prime, except perhaps one that is longer than a word and
 * has no small factor; that serves as a prime until a division fails. Clear with fmpz_factor_clear.
 */
void ps_split_modulus(fmpz_factor_t factors, const fmpz_t modulus);

/* Whether the ring is the integers modulo a prime. */
bool ps_is_prime_field(const ps_ring *ring);

/* `known` takes in `more`, of the same shape and a coprime modulus. It may start as {0}. */
ps_status ps_combine_residues(ps_matrix *known, const ps_matrix *more);

typedef struct {
    /* The polynomial modulo a prime. PS_NOT_A_UNIT skips the prime. */
    ps_status (*image)(ps_matrix *result, ps_ring *field, void *data);
    /* Checks a candidate exactly: PS_UNDECIDED if it is wrong. */
    ps_status (*check)(const ps_matrix *candidate, void *data);
    void *data;
} ps_lifting;

/* A rational polynomial from its images modulo as many primes as it takes to pass the check. */
ps_status ps_lift_polynomial(ps_matrix *result, const ps_lifting *lifting);

#endif
