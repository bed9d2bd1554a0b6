/* The exponential modulo a polynomial, by the series of Theorem 3 with scaling and squaring. */
#include <math.h>

#include "runtime/annihilator/annihilator.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/support/interrupt.h"

/* More squarings than this would mean a result outside the range of any float. */
enum { MOST_SQUARINGS = 100000 };

/* A power of two, at least 1, above every root of c (Fujiwara). Returns its exponent. */
static long bound_roots(const ps_matrix *c) {
    mag_t bound;
    mag_init(bound);
    _acb_poly_root_bound_fujiwara(bound, c->entries, c->cols);
    const long exponent = (long)fmin(fmax(mag_get_d_log2_approx(bound) + 1, 0), MOST_SQUARINGS);
    mag_clear(bound);
    return exponent;
}

/*
 * w_r = sum of d_(v+r+1) t^v / v!. With the roots below R, |d_(n+k)| <= 2^(n-1) (2R)^k, so with
 * `reach` = 2R|t| the terms from v = N on are at most 2^n (2R)^(r+1-n) times the tail of
 * exp(reach).
 */
static ps_status sum_series(acb_ptr w, const ps_matrix *c, const acb_t t, const mag_t reach,
                            long root_bits) {
    const long n = c->cols - 1;
    const long precision = c->ring->precision;
    mag_t tail;
    mag_t goal;
    mag_init(tail);
    mag_init(goal);
    mag_exp_tail(goal, reach, (ulong)n);
    mag_mul_2exp_si(goal, goal, -precision - 2 * n);
    long terms = n;
    do {
        terms += 1 + terms / 16;
        mag_exp_tail(tail, reach, (ulong)terms);
    } while (mag_cmp(tail, goal) > 0);
    ps_matrix d = {0};
    acb_ptr powers = _acb_vec_init(terms);
    acb_one(powers);
    for (long v = 1; v < terms; v++) {
        acb_mul(&powers[v], &powers[v - 1], t, precision);
        acb_div_ui(&powers[v], &powers[v], (ulong)v, precision);
    }
    const ps_status status = ps_impulse_response(&d, c, terms);
    for (long r = 0; r < n && status == PS_OK; r++) {
        const long first = n - 1 - r;
        acb_dot(&w[r], NULL, 0, d.entries, 1, powers + first, 1, terms - first, precision);
        mag_mul_2exp_si(goal, tail, n - first * (root_bits + 1));
        acb_add_error_mag(&w[r], goal);
    }
    _acb_vec_clear(powers, terms);
    ps_matrix_clear(&d);
    mag_clear(tail);
    mag_clear(goal);
    return status;
}

/* exp(t x) modulo c. */
static ps_status exponential_of_multiple(ps_matrix *result, const acb_t t, const ps_matrix *c) {
    const long n = c->cols - 1;
    const long root_bits = bound_roots(c);
    mag_t reach;
    acb_t scaled;
    mag_init(reach);
    acb_init(scaled);
    acb_get_mag(reach, t);
    mag_mul_2exp_si(reach, reach, root_bits + 1);
    /* A squaring costs about as much as 2n terms, and loses accuracy too. */
    const double spare = sqrt((double)c->ring->precision / (double)(2 * n)) - log2((double)n) - 2;
    const long squarings =
        (long)fmin(fmax(mag_get_d_log2_approx(reach) + spare, 0), MOST_SQUARINGS);
    acb_mul_2exp_si(scaled, t, -squarings);
    mag_mul_2exp_si(reach, reach, -squarings);
    acb_ptr w = _acb_vec_init(n);
    ps_status status = FLINT_MAX(squarings, root_bits) < MOST_SQUARINGS
                           ? sum_series(w, c, scaled, reach, root_bits)
                           : PS_UNDECIDED;
    ps_matrix_zero_dense(result, c->ring, 1, n);
    for (long j = 0; j < n; j++) {
        acb_dot(ps_term(result, j), NULL, 0, w, 1, ps_term(c, j + 1), 1, n - j, c->ring->precision);
    }
    for (long k = 0; k < squarings && status == PS_OK; k++, status = ps_poll()) {
        ps_row_multiply_modulo(result, result, result, c);
    }
    _acb_vec_clear(w, n);
    acb_clear(scaled);
    mag_clear(reach);
    return status;
}

/* p(A) has an annihilator of its own: that of multiplication by p. Its d sequence serves. */
static ps_status exponential_of_polynomial(ps_matrix *result, const ps_matrix *p,
                                           const ps_matrix *c) {
    const long n = c->cols - 1;
    ps_matrix own = {0};
    ps_matrix weights = {0};
    ps_matrix action = {0};
    acb_t one;
    acb_init(one);
    acb_one(one);
    ps_companion(&action, c);
    ps_status status = ps_row_at_matrix(&action, p, &action, ps_all(n), ps_all(n));
    if (status == PS_OK) {
        status = ps_faddeev(&own, &action, NULL);
    }
    if (status == PS_OK) {
        status = exponential_of_multiple(&weights, one, &own);
    }
    if (status == PS_OK) {
        status =
            ps_row_at_matrix(result, &weights, &action, (ps_selection){&(long){0}, 1}, ps_all(n));
    }
    if (status == PS_OK) {
        ps_row_resize(result, result, n);
    }
    acb_clear(one);
    ps_matrix_clear(&own);
    ps_matrix_clear(&weights);
    ps_matrix_clear(&action);
    return status;
}

ps_status ps_exponential_modulo(ps_matrix *result, const ps_matrix *p, const ps_matrix *c) {
    ps_matrix value = {0};
    if (p->cols > 2 && !_acb_vec_is_zero(ps_term(p, 2), p->cols - 2)) {
        return ps_matrix_deliver(result, &value, exponential_of_polynomial(&value, p, c));
    }
    ps_matrix line = {0};
    ps_row_resize(&line, p, 2);
    ps_status status = PS_OK;
    if (acb_is_zero(ps_term(&line, 1))) {
        ps_set_integer(ps_matrix_scalar(&value, p->ring), 1, p->ring);
        ps_row_reduce(&value, &value, c);
    } else {
        status = exponential_of_multiple(&value, ps_term(&line, 1), c);
    }
    acb_exp(line.entries, line.entries, p->ring->precision);
    ps_matrix_scale(&value, line.entries, &value, NULL);
    ps_matrix_clear(&line);
    return ps_matrix_deliver(result, &value, status);
}
