#include "runtime/annihilator/splitting.h"

#include "runtime/support/interrupt.h"

enum { LEAF_TERMS = 256 };

typedef struct {
    const ps_factorial_series *series;
    const fmpz_poly_struct *modulus;
    fmpz_poly_struct shifts[FLINT_BITS]; /* x^(LEAF_TERMS 2^k), reduced */
} splitting;

/* The modulus is far shorter than the coefficients, so the schoolbook division is the fast one. */
static void reduce(fmpz_poly_t p, const fmpz_poly_t monic) {
    const long degree = fmpz_poly_degree(monic);
    for (long top = p->length - 1; top >= degree; top--) {
        _fmpz_vec_scalar_submul_fmpz(p->coeffs + top - degree, monic->coeffs, degree,
                                     p->coeffs + top);
    }
    fmpz_poly_truncate(p, degree);
}

/* By Horner's rule: the terms from `first` up to `end`, over the first, are sum / scale. */
static void sum_leaf(fmpz_poly_t sum, fmpz_t scale, const splitting *s, long first, long end) {
    fmpz_poly_zero(sum);
    fmpz_one(scale);
    for (long k = end - 1; k >= first; k--) {
        fmpz_mul_si(scale, scale, k + 1);
        fmpz_mul(scale, scale, s->series->divisor);
        fmpz_poly_shift_left(sum, sum, 1);
        const int sign = s->series->signs[k % PS_SERIES_PERIOD];
        if (sign != 0) {
            fmpz_poly_set_coeff_fmpz(sum, 0, scale);
            fmpz_mul_si(sum->coeffs, scale, sign);
        }
        reduce(sum, s->modulus);
    }
}

static void sum_range(fmpz_poly_t sum, fmpz_t scale, const splitting *s, long first, long end) {
    if (end - first <= LEAF_TERMS || ps_poll() != PS_OK) {
        sum_leaf(sum, scale, s, first, FLINT_MIN(end, first + LEAF_TERMS));
        return;
    }
    long level = 0;
    long middle = first + LEAF_TERMS;
    for (; 2 * middle - first < end; level++) {
        middle += middle - first;
    }
    fmpz_poly_t later;
    fmpz_t later_scale;
    fmpz_poly_init(later);
    fmpz_init(later_scale);
    sum_range(sum, scale, s, first, middle);
    sum_range(later, later_scale, s, middle, end);
    fmpz_poly_mul(later, later, &s->shifts[level]);
    reduce(later, s->modulus);
    fmpz_poly_scalar_addmul_fmpz(later, sum, later_scale);
    fmpz_poly_swap(sum, later);
    fmpz_mul(scale, scale, later_scale);
    fmpz_poly_clear(later);
    fmpz_clear(later_scale);
}

ps_status ps_reduce_series(fmpz_poly_t numerator, fmpz_t denominator,
                           const ps_factorial_series *series, const fmpz_poly_t c) {
    splitting s = {.series = series, .modulus = c};
    const long levels = (long)FLINT_BIT_COUNT((ulong)(series->terms - 1) / LEAF_TERMS);
    for (long k = 0; k < levels; k++) {
        fmpz_poly_init(&s.shifts[k]);
        if (k == 0) {
            fmpz_poly_set_coeff_ui(&s.shifts[k], LEAF_TERMS, 1);
        } else {
            fmpz_poly_sqr(&s.shifts[k], &s.shifts[k - 1]);
        }
        reduce(&s.shifts[k], c);
    }
    sum_range(numerator, denominator, &s, 0, series->terms);
    for (long k = 0; k < levels; k++) {
        fmpz_poly_clear(&s.shifts[k]);
    }
    return ps_poll();
}
