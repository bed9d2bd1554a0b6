/*
 * Proven roots. Arb's own search starts on a spiral near the unit circle, takes real polynomials
 * only, and cannot resume; the eigenvalues of exp(M) span dozens of orders of magnitude. So roots
 * are approached here by Aberth's method from the Newton polygon, and Arb proves the enclosures.
 */
#include <math.h>

#include "runtime/ring/polynomial.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { COARSE = 64, SPARE_BITS = 8 };

static void ball_coefficient(acb_t result, const ps_poly *p, long power, long precision) {
    fmpq exact[2] = {{0, 1}, {0, 1}};
    ps_poly_coefficient(exact, p, power);
    arb_set_fmpq(acb_realref(result), &exact[0], precision);
    arb_set_fmpq(acb_imagref(result), &exact[1], precision);
    fmpq_clear(&exact[0]);
    fmpq_clear(&exact[1]);
}

/* The formula parts close roots at once, where iteration would creep. */
static void quadratic_roots(acb_ptr roots, const ps_poly *p, long precision) {
    /* Half the derivative is x - centre; its square, less p, is the squared distance to a root. */
    ps_poly centred;
    ps_poly square;
    acb_t offset;
    ps_poly_init(&centred);
    ps_poly_init(&square);
    acb_init(offset);
    ps_poly_differentiate(&centred, p, 2);
    ps_poly_multiply(&square, &centred, &centred);
    ps_poly_subtract(&square, &square, p);
    ball_coefficient(offset, &square, 0, precision);
    acb_sqrt(offset, offset, precision);
    ball_coefficient(&roots[0], &centred, 0, precision);
    acb_sub(&roots[1], offset, &roots[0], precision);
    acb_add(&roots[0], offset, &roots[0], precision);
    acb_neg(&roots[0], &roots[0]);
    acb_clear(offset);
    ps_poly_clear(&square);
    ps_poly_clear(&centred);
}

typedef struct {
    const ps_poly *p;
    long degree;
    acb_ptr coefficients;
    acb_ptr roots;
    long precision;
} search;

static void set_precision(search *s, long precision) {
    s->precision = precision;
    for (long k = 0; k <= s->degree; k++) {
        ball_coefficient(&s->coefficients[k], s->p, k, precision);
    }
}

static double log_size(const acb_t x) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, x);
    const double exponent = mag_is_zero(size) ? -HUGE_VAL
                                              : fmpz_get_d(MAG_EXPREF(size)) +
                                                    log2(ldexp((double)MAG_MAN(size), -MAG_BITS));
    mag_clear(size);
    return exponent;
}

/* Each edge of the upper hull of the coefficients' sizes stands for a circle of roots. */
static void guess(search *s) {
    for (long from = 0; from < s->degree;) {
        long to = s->degree;
        double slope = -HUGE_VAL;
        for (long k = from + 1; k <= s->degree; k++) {
            const double rise = (log_size(&s->coefficients[k]) - log_size(&s->coefficients[from])) /
                                (double)(k - from);
            if (rise >= slope) {
                slope = rise;
                to = k;
            }
        }
        for (long k = from; k < to; k++) {
            /* The odd offset keeps the guesses off every line of symmetry. */
            const double angle =
                2 * M_PI * (double)(k - from) / (double)(to - from) + 0.7 + (double)from;
            const double radius = exp2(ceil(slope) - slope);
            acb_set_d_d(&s->roots[k], radius * cos(angle), radius * sin(angle));
            acb_mul_2exp_si(&s->roots[k], &s->roots[k], -(long)ceil(slope));
        }
        from = to;
    }
}

/* Moves one root; false once this precision can bring it no nearer. */
static bool improve(search *s, long k) {
    acb_ptr z = &s->roots[k];
    acb_ptr t = _acb_vec_init(4);
    acb_ptr value = &t[0];
    acb_ptr slope = &t[1];
    acb_ptr repulsion = &t[2];
    acb_ptr term = &t[3];
    _acb_poly_evaluate2(value, slope, s->coefficients, s->degree + 1, z, s->precision);
    /* One part of the value may be exact while the other is all rounding. */
    bool moves = !acb_is_zero(value) && acb_rel_accuracy_bits(value) > 0;
    for (long j = 0; moves && j < s->degree; j++) {
        acb_sub(term, z, &s->roots[j], COARSE);
        if (!acb_is_zero(term)) {
            acb_inv(term, term, COARSE);
            acb_add(repulsion, repulsion, term, COARSE);
        }
    }
    if (moves) {
        acb_get_mid(repulsion, repulsion);
        acb_submul(slope, value, repulsion, s->precision);
        acb_get_mid(slope, slope);
        acb_div(term, value, slope, s->precision);
        moves = acb_is_finite(term) && log_size(term) > log_size(z) + 2 - (double)s->precision;
    }
    if (moves) {
        acb_sub(z, z, term, s->precision);
        acb_get_mid(z, z);
    }
    _acb_vec_clear(t, 4);
    return moves;
}

static ps_status converge(search *s) {
    bool *is_still = ps_allocate(s->degree, sizeof(bool));
    bool any_moved = true;
    /* Into a cluster the steps are only linear, so the rounds grow with the precision. */
    for (long round = 0; any_moved && round < s->precision + 4 * s->degree && ps_poll() == PS_OK;
         round++) {
        any_moved = false;
        for (long k = 0; k < s->degree; k++) {
            is_still[k] = is_still[k] || !improve(s, k);
            any_moved = any_moved || !is_still[k];
        }
    }
    free(is_still);
    return ps_poll();
}

/* A real polynomial's root is real if the mirror image of its ball meets no other ball. */
static bool settle_real_roots(acb_ptr balls, long count) {
    acb_t mirrored;
    acb_init(mirrored);
    bool is_clear = true;
    for (long k = 0; k < count && is_clear; k++) {
        if (arb_contains_zero(acb_imagref(&balls[k]))) {
            acb_conj(mirrored, &balls[k]);
            for (long j = 0; j < count; j++) {
                is_clear = is_clear && (j == k || !acb_overlaps(mirrored, &balls[j]));
            }
            arb_zero(acb_imagref(&balls[k]));
        }
    }
    acb_clear(mirrored);
    return is_clear;
}

/* The bits that the worst ball has, or -1 if the roots are not yet told apart. */
static long prove(acb_ptr balls, const search *s) {
    _acb_vec_set(balls, s->roots, s->degree);
    if (_acb_poly_validate_roots(balls, s->coefficients, s->degree + 1, s->precision) < s->degree ||
        (ps_poly_is_real(s->p) && !settle_real_roots(balls, s->degree))) {
        return -1;
    }
    long bits = s->precision;
    for (long k = 0; k < s->degree; k++) {
        /* An irreducible complex polynomial has no real root, and its side of the cut matters. */
        if (!ps_poly_is_real(s->p) && arb_contains_zero(acb_imagref(&balls[k]))) {
            return -1;
        }
        bits = FLINT_MIN(bits, acb_rel_accuracy_bits(&balls[k]));
    }
    return bits;
}

/* Newton's steps, each at twice the precision, where evaluating the polynomial loses `lost` bits.
 */
static void polish(acb_t z, const search *s, long bits, long lost, long wanted) {
    const long before = wanted / 2 + SPARE_BITS;
    if (before > bits) {
        polish(z, s, bits, lost, before);
    }
    const long precision = wanted + lost + SPARE_BITS;
    acb_ptr t = _acb_vec_init(2);
    _acb_poly_evaluate2(&t[0], &t[1], s->coefficients, s->degree + 1, z, precision);
    acb_div(&t[0], &t[0], &t[1], precision);
    acb_sub(z, z, &t[0], precision);
    acb_get_mid(z, z);
    _acb_vec_clear(t, 2);
}

/* An earlier ball that meets the mirror image of ball k, or -1. */
static long find_conjugate(acb_srcptr balls, long k) {
    acb_t mirrored;
    acb_init(mirrored);
    acb_conj(mirrored, &balls[k]);
    long j = k - 1;
    while (j >= 0 && !acb_overlaps(mirrored, &balls[j])) {
        j--;
    }
    acb_clear(mirrored);
    return j;
}

/* A short cut from balls that have `bits`. It may fail on close roots, and then changes nothing. */
static bool sharpen(acb_ptr balls, const search *s, long bits, long wanted) {
    const long lost = s->precision - bits;
    search fine = {s->p, s->degree, _acb_vec_init(s->degree + 1), _acb_vec_init(s->degree), 0};
    set_precision(&fine, wanted + lost + SPARE_BITS);
    for (long k = 0; k < s->degree && ps_poll() == PS_OK; k++) {
        const long twin = ps_poly_is_real(s->p) ? find_conjugate(balls, k) : -1;
        if (twin >= 0) {
            acb_conj(&fine.roots[k], &fine.roots[twin]);
        } else {
            acb_get_mid(&fine.roots[k], &balls[k]);
            polish(&fine.roots[k], &fine, bits, lost, wanted);
        }
    }
    const bool is_sharp = ps_poll() == PS_OK && prove(fine.roots, &fine) >= wanted;
    for (long k = 0; is_sharp && k < s->degree; k++) {
        acb_swap(&balls[k], &fine.roots[k]);
    }
    _acb_vec_clear(fine.coefficients, s->degree + 1);
    _acb_vec_clear(fine.roots, s->degree);
    return is_sharp;
}

static ps_status find_roots(acb_ptr balls, const ps_poly *p, acb_srcptr known, long precision) {
    const long degree = ps_poly_degree(p);
    search s = {p, degree, _acb_vec_init(degree + 1), _acb_vec_init(degree), 0};
    long next = COARSE + 2 * degree;
    set_precision(&s, next);
    if (known == NULL) {
        guess(&s);
        ps_approach_roots(s.roots, s.coefficients, degree);
    }

    for (long k = 0; known != NULL && k < degree; k++) {
        acb_get_mid(&s.roots[k], &known[k]);
        next = FLINT_MAX(next, FLINT_MIN(2 * acb_rel_accuracy_bits(&known[k]), precision + COARSE));
    }
    ps_status status = PS_OK;
    for (long bits = -1; bits < precision && status == PS_OK;) {
        set_precision(&s, next);
        status = converge(&s);
        bits = prove(balls, &s);
        if (bits >= COARSE / 2 && bits < precision && sharpen(balls, &s, bits, precision)) {
            break;
        }
        next += bits < 0 ? next : FLINT_MIN(next, precision - bits + COARSE);
    }
    _acb_vec_clear(s.coefficients, degree + 1);
    _acb_vec_clear(s.roots, degree);
    return status;
}

ps_status ps_poly_roots(acb_ptr roots, const ps_poly *p, acb_srcptr known, long precision) {
    if (ps_poly_degree(p) > 2) {
        return find_roots(roots, p, known, precision);
    }
    if (ps_poly_degree(p) == 2) {
        quadratic_roots(roots, p, precision + 2 * ps_poly_height(p));
    } else {
        ball_coefficient(roots, p, 0, precision);
        acb_neg(roots, roots);
    }
    return PS_OK;
}
