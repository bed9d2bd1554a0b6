/*
 * A polynomial f with f(M) v = 0 for each vector v shown to it, modulo a prime or a power of one.
 *
 * Berlekamp-Massey on a projection of v, M v, M^2 v, ... gives a factor of f. What is left of v
 * once that factor has acted gives the next, and so on until nothing is left. Modulo p^e, what is
 * left is a multiple of p, and the next factor is that of its quotient by p; so the ring itself
 * sees no division.
 */
#ifndef PS_RECURRENCE_KRYLOV_H
#define PS_RECURRENCE_KRYLOV_H

#include "runtime/recurrence/remainder.h"
#include "runtime/support/random.h"
#include "runtime/trace/doc.h"

typedef struct {
    ps_operator op;
    ps_operator image; /* modulo the prime, if the modulus is a higher power of it */
    ps_matrix polynomial;
    ps_matrix remainder; /* of x^k, or {0} while it is out of date */
    long factors;
    bool is_minimal; /* f is known to divide the minimal polynomial of M */
    ps_random random;

    /* The caller may set these. */
    bool is_thorough; /* never stop a sequence early, so that over a field f stays minimal */
    long most_terms;  /* a longer sequence gives PS_TOO_MANY */
    ps_doc *trace;
} ps_krylov;

/* Clear it whatever the status. */
ps_status ps_krylov_init(ps_krylov *krylov, const ps_matrix *m, const fmpz_t prime);
void ps_krylov_clear(ps_krylov *krylov);

/* Extends f until f(M) v = 0. */
ps_status ps_krylov_annihilate(ps_krylov *krylov, const ps_matrix *v);

/* The same, and M^k v. Every call has the same k. */
ps_status ps_krylov_power(ps_matrix *result, ps_krylov *krylov, const fmpz_t k, const ps_matrix *v);

/* Whether f is proven to be the characteristic polynomial, which annihilates every vector. */
bool ps_krylov_is_complete(const ps_krylov *krylov);

/* Tells how f was checked and used. */
void ps_krylov_explain(const ps_krylov *krylov);

void ps_random_residues(ps_matrix *result, ps_ring *ring, long count, ps_random *random);

#endif
