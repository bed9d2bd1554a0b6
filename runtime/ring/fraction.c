#include "runtime/ring/fraction.h"

static void put_over_common_denominator(ps_fraction *fraction, const fmpz_mpoly_q_struct *parts,
                                        long count) {
    const fmpz_mpoly_ctx_struct *context = fraction->context;
    fmpz_mpoly_struct *common = &fraction->denominator[0];
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, context);
    fmpz_mpoly_set(common, &parts[0].den, context);
    for (long k = 1; k < count; k++) {
        fmpz_mpoly_gcd(factor, common, &parts[k].den, context);
        fmpz_mpoly_divides(factor, &parts[k].den, factor, context);
        fmpz_mpoly_mul(common, common, factor, context);
    }
    for (long k = 0; k < count; k++) {
        fmpz_mpoly_divides(factor, common, &parts[k].den, context);
        fmpz_mpoly_mul(&fraction->numerator[k], &parts[k].num, factor, context);
    }
    fmpz_mpoly_clear(factor, context);
}

static void multiply_by_conjugate(fmpz_mpoly_struct *pair, const fmpz_mpoly_struct *factor,
                                  const fmpz_mpoly_ctx_t context) {
    fmpz_mpoly_t cross;
    fmpz_mpoly_t term;
    fmpz_mpoly_init(cross, context);
    fmpz_mpoly_init(term, context);
    fmpz_mpoly_mul(cross, &pair[0], &factor[1], context);
    fmpz_mpoly_mul(term, &pair[1], &factor[1], context);
    fmpz_mpoly_mul(&pair[0], &pair[0], &factor[0], context);
    fmpz_mpoly_add(&pair[0], &pair[0], term, context);
    fmpz_mpoly_mul(&pair[1], &pair[1], &factor[0], context);
    fmpz_mpoly_sub(&pair[1], &pair[1], cross, context);
    fmpz_mpoly_clear(cross, context);
    fmpz_mpoly_clear(term, context);
}

static void remove_content(fmpz_mpoly_struct *const *polynomials, long count,
                           const fmpz_mpoly_ctx_t context) {
    fmpz_t content;
    fmpz_init(content);
    for (long k = 0; k < count; k++) {
        for (long term = 0; term < polynomials[k]->length; term++) {
            fmpz_gcd(content, content, polynomials[k]->coeffs + term);
        }
    }
    for (long k = 0; k < count; k++) {
        fmpz_mpoly_scalar_divexact_fmpz(polynomials[k], polynomials[k], content, context);
    }
    fmpz_clear(content);
}

/* Dividing by g is multiplying by its conjugate and dividing by its norm, which is real. */
static void cancel(ps_fraction *fraction, const fmpz_mpoly_struct *g) {
    const fmpz_mpoly_ctx_struct *context = fraction->context;
    fmpz_mpoly_struct norm[2];
    for (long k = 0; k < 2; k++) {
        fmpz_mpoly_init(&norm[k], context);
        fmpz_mpoly_set(&norm[k], &g[k], context);
    }
    multiply_by_conjugate(norm, g, context);
    remove_content((fmpz_mpoly_struct *[]){norm}, 1, context);
    multiply_by_conjugate(fraction->numerator, g, context);
    multiply_by_conjugate(fraction->denominator, g, context);
    fmpz_mpoly_struct *const all[] = {&fraction->numerator[0], &fraction->numerator[1],
                                      &fraction->denominator[0], &fraction->denominator[1]};
    for (long k = 0; k < 4; k++) {
        fmpz_mpoly_divides(all[k], all[k], norm, context);
    }
    remove_content(all, 4, context);
    fmpz_mpoly_clear(&norm[0], context);
    fmpz_mpoly_clear(&norm[1], context);
}

static void cancel_complex_factor(ps_fraction *fraction) {
    const fmpz_mpoly_ctx_struct *context = fraction->context;
    fmpz_mpoly_struct gcd[2];
    fmpz_mpoly_init(&gcd[0], context);
    fmpz_mpoly_init(&gcd[1], context);
    ps_gaussian_gcd(gcd, fraction->numerator, fraction->denominator, context);
    if (!fmpz_mpoly_is_fmpz(&gcd[0], context)) {
        cancel(fraction, gcd);
    }
    fmpz_mpoly_clear(&gcd[0], context);
    fmpz_mpoly_clear(&gcd[1], context);
}

void ps_fraction_init(ps_fraction *fraction, const void *x, const ps_ring *ring) {
    fraction->context = ring->base->context;
    for (long k = 0; k < PS_QUATERNION; k++) {
        fmpz_mpoly_init(&fraction->numerator[k], fraction->context);
        fmpz_mpoly_init(&fraction->denominator[k], fraction->context);
    }
    put_over_common_denominator(fraction, x, ring->parts);
    const fmpz_mpoly_struct *top = fraction->numerator;
    if (top[0].length > 0 && top[1].length > 0 && top[2].length == 0 && top[3].length == 0 &&
        !fmpz_mpoly_is_fmpz(fraction->denominator, fraction->context)) {
        cancel_complex_factor(fraction);
    }
}

void ps_fraction_clear(ps_fraction *fraction) {
    for (long k = 0; k < PS_QUATERNION; k++) {
        fmpz_mpoly_clear(&fraction->numerator[k], fraction->context);
        fmpz_mpoly_clear(&fraction->denominator[k], fraction->context);
    }
}

void ps_symbolic_denominator(void *result, const void *x, const ps_ring *ring) {
    ps_fraction fraction;
    ps_fraction_init(&fraction, x, ring);
    for (long k = 0; k < ring->parts; k++) {
        fmpz_mpoly_q_struct *part = ps_part(result, k, ring);
        fmpz_mpoly_set(&part->num, &fraction.denominator[k], fraction.context);
        fmpz_mpoly_set_fmpz(&part->den, fraction.denominator[0].coeffs, fraction.context);
        fmpz_mpoly_q_canonicalise(part, fraction.context);
    }
    ps_fraction_clear(&fraction);
}
