/*
 * A symbolic value as one numerator over one denominator. Arithmetic keeps real and imaginary
 * parts apart, so 1/(s + i) is held as (s - i)/(s^2 + 1); this form cancels the complex factor.
 */
#ifndef PS_RING_FRACTION_H
#define PS_RING_FRACTION_H

#include "runtime/ring/ring.h"

/* Integer polynomials, one for each part. The denominator leads with a positive real term. */
typedef struct {
    fmpz_mpoly_struct numerator[PS_QUATERNION];
    fmpz_mpoly_struct denominator[PS_QUATERNION];
    const fmpz_mpoly_ctx_struct *context;
} ps_fraction;

void ps_fraction_init(ps_fraction *fraction, const void *x, const ps_ring *ring);
void ps_fraction_clear(ps_fraction *fraction);

/* The denominator of x in lowest terms, made monic. The result may be x. */
void ps_symbolic_denominator(void *result, const void *x, const ps_ring *ring);

/*
 * The greatest common divisor, over the complex rationals, of pair[0] + i pair[1] and a real
 * polynomial, written to gcd[0] + i gcd[1]. It has the real polynomial's leading coefficient.
 */
void ps_gaussian_gcd(fmpz_mpoly_struct *gcd, const fmpz_mpoly_struct *pair, const fmpz_mpoly_t real,
                     const fmpz_mpoly_ctx_t context);

#endif
