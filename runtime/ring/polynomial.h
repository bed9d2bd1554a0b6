/* Polynomials in one variable over the complex rationals. Outputs may be inputs. */
#ifndef PS_RING_POLYNOMIAL_H
#define PS_RING_POLYNOMIAL_H

#include "runtime/ring/ring.h"

typedef struct {
    fmpq_poly_struct part[PS_COMPLEX];
} ps_poly;

void ps_poly_init(ps_poly *p);
void ps_poly_clear(ps_poly *p);
ps_poly *ps_polys_new(long count);
void ps_polys_free(ps_poly *polys, long count);

/* The zero polynomial has degree -1. */
long ps_poly_degree(const ps_poly *p);
bool ps_poly_is_zero(const ps_poly *p);
bool ps_poly_is_real(const ps_poly *p);

/* The bits of the longest numerator and denominator together. */
long ps_poly_height(const ps_poly *p);

void ps_poly_set(ps_poly *result, const ps_poly *p);
void ps_poly_set_integer(ps_poly *result, long x);
void ps_poly_add(ps_poly *result, const ps_poly *p, const ps_poly *q);
void ps_poly_subtract(ps_poly *result, const ps_poly *p, const ps_poly *q);
void ps_poly_multiply(ps_poly *result, const ps_poly *p, const ps_poly *q);
void ps_poly_scale(ps_poly *result, const ps_poly *p, const fmpq_t factor);
void ps_poly_conjugate(ps_poly *result, const ps_poly *p);
void ps_poly_make_monic(ps_poly *result, const ps_poly *p);

/* p' / divisor. With divisors 1, 2, 3, ... in turn this gives the Taylor coefficients. */
void ps_poly_differentiate(ps_poly *result, const ps_poly *p, long divisor);

/* Division by q, which is not zero. */
void ps_poly_quotient(ps_poly *result, const ps_poly *p, const ps_poly *q);
void ps_poly_remainder(ps_poly *result, const ps_poly *p, const ps_poly *q);

/* Arithmetic modulo a polynomial. Inversion fails if the two have a common factor. */
void ps_poly_multiply_modulo(ps_poly *result, const ps_poly *p, const ps_poly *q,
                             const ps_poly *modulus);
bool ps_poly_invert_modulo(ps_poly *result, const ps_poly *p, const ps_poly *modulus);

/* The sum of p over the roots of a monic modulus, as a constant. */
void ps_poly_trace(ps_poly *result, const ps_poly *p, const ps_poly *modulus);

bool ps_poly_equal(const ps_poly *p, const ps_poly *q);
void ps_poly_set_variable(ps_poly *result);
bool ps_poly_is_variable(const ps_poly *p);

/* Sets one coefficient from the parts of a real or complex rational. */
void ps_poly_set_coefficient(ps_poly *p, long power, const fmpq *parts, long count);

/* A coefficient, written to the two parts of a complex rational. */
void ps_poly_coefficient(fmpq *result, const ps_poly *p, long power);

/* p as an element of a symbolic ring with one symbol. */
void ps_poly_to_symbolic(void *result, const ps_ring *ring, const ps_poly *p);

/* Conversions for integer polynomials in a context of one variable. */
void ps_mpoly_to_poly(fmpq_poly_t result, const fmpz_mpoly_t p, const fmpz_mpoly_ctx_t context);
void ps_poly_to_mpoly(fmpz_mpoly_t result, const fmpq_poly_t p, const fmpz_t multiplier,
                      const fmpz_mpoly_ctx_t context);

/* The sum of p's coefficients times the weights, of which there are enough. */
void ps_poly_dot(acb_t result, const ps_poly *p, acb_srcptr weights, long precision);

typedef struct {
    ps_poly *factors; /* monic and irreducible */
    long *multiplicities;
    long count;
} ps_factors;

/*
 * Factors p, which is not zero, by rising degree and linear factors by their roots. A complex p is
 * factored over the complex rationals; of a real p, only the factors up to `split_degree` are.
 */
void ps_poly_factor(ps_factors *result, const ps_poly *p, long split_degree);

void ps_factors_clear(ps_factors *factors);

/* Moves guesses at all the roots nearer to them, and proves nothing. */
void ps_approach_roots(acb_ptr guesses, acb_srcptr coefficients, long degree);

/* Encloses the roots of a monic irreducible p. `known` may hold wider enclosures, or be NULL. */
ps_status ps_poly_roots(acb_ptr roots, const ps_poly *p, acb_srcptr known, long precision);

#endif
