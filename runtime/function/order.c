#include "runtime/function/order.h"

#include "runtime/function/formula.h"
#include "runtime/function/symbols.h"
#include "runtime/matrix/arithmetic.h"

static int compare_float_with_rational(mpfr_srcptr x, const fmpq_t y) {
    mpq_t rational;
    mpq_init(rational);
    fmpq_get_mpq(rational, y);
    const int order = mpfr_cmp_q(x, rational);
    mpq_clear(rational);
    return order;
}

int ps_compare_real(const void *x, const ps_ring *x_ring, const void *y, const ps_ring *y_ring) {
    int order = 0;
    if (x_ring->kind == y_ring->kind) {
        order = x_ring->kind == PS_FLOAT ? mpfr_cmp3(x, y, 1) : fmpq_cmp(x, y);
    } else if (x_ring->kind == PS_FLOAT) {
        order = compare_float_with_rational(x, y);
    } else {
        order = -compare_float_with_rational(y, x);
    }
    return (order > 0) - (order < 0);
}

static bool numbers_equal(const ps_matrix *a, const ps_matrix *b) {
    ps_cursor y = ps_entries(b);
    for (ps_cursor x = ps_entries(a); ps_next(&x);) {
        if (!ps_next(&y) || x.row != y.row || x.col != y.col) {
            return false;
        }
        for (long k = 0; k < FLINT_MAX(a->ring->parts, b->ring->parts); k++) {
            const void *left = k < a->ring->parts ? ps_part(x.value, k, a->ring) : a->ring->zero;
            const void *right = k < b->ring->parts ? ps_part(y.value, k, b->ring) : b->ring->zero;
            if (ps_compare_real(left, a->ring, right, b->ring) != 0) {
                return false;
            }
        }
    }
    return !ps_next(&y);
}

ps_status ps_compute_equal(bool *equal, const ps_matrix *a, const ps_matrix *b) {
    *equal = a->rows == b->rows && a->cols == b->cols;
    if (!*equal || (ps_ring_is_numeric(a->ring) && ps_ring_is_numeric(b->ring))) {
        *equal = *equal && numbers_equal(a, b);
        return PS_OK;
    }
    ps_ring *ring = NULL;
    ps_matrix left = {0};
    ps_matrix right = {0};
    ps_status status = ps_ring_join(&ring, a->ring, b->ring);
    if (status == PS_OK) {
        status = ps_matrix_convert(&left, ring, a);
    }
    if (status == PS_OK) {
        status = ps_matrix_convert(&right, ring, b);
    }
    *equal = status == PS_OK && ps_matrix_equal(&left, &right);
    ps_matrix_clear(&left);
    ps_matrix_clear(&right);
    ps_ring_release(ring);
    return status;
}

static void raise_to_largest(mag_t largest, const ps_matrix *balls) {
    mag_t size;
    mag_init(size);
    for (ps_cursor c = ps_entries(balls); ps_next(&c);) {
        ps_ball_bound(size, c.value, balls->ring);
        mag_max(largest, largest, size);
    }
    mag_clear(size);
}

static bool balls_close(const ps_matrix *a, const ps_matrix *b, long digits) {
    ps_matrix gap = {0};
    mag_t largest;
    mag_t scale;
    mag_t size;
    mag_t magnifier;
    mag_init(largest);
    mag_init(scale);
    mag_init(size);
    mag_init(magnifier);
    mag_set_ui(magnifier, 10);
    mag_pow_ui(magnifier, magnifier, (ulong)digits - 1);
    raise_to_largest(largest, a);
    raise_to_largest(largest, b);
    ps_matrix_subtract(&gap, a, b);
    bool close = true;
    for (ps_cursor c = ps_entries(&gap); close && ps_next(&c);) {
        ps_ball_bound(scale, ps_matrix_get(a, c.row, c.col), a->ring);
        ps_ball_bound(size, ps_matrix_get(b, c.row, c.col), a->ring);
        const bool faces_zero = mag_is_zero(scale) || mag_is_zero(size);
        mag_max(scale, scale, faces_zero ? largest : size);
        ps_ball_bound(size, c.value, a->ring);
        mag_mul(size, size, magnifier);
        close = mag_cmp(size, scale) <= 0;
    }
    mag_clear(largest);
    mag_clear(scale);
    mag_clear(size);
    mag_clear(magnifier);
    ps_matrix_clear(&gap);
    return close;
}

ps_status ps_compute_close(bool *close, const ps_matrix *a, const ps_matrix *b,
                           const ps_context *context) {
    ps_ring *ring = NULL;
    ps_status status = ps_ring_join(&ring, a->ring, b->ring);
    if (status != PS_OK || ring->kind == PS_MODULAR || a->rows != b->rows || a->cols != b->cols) {
        ps_ring_release(ring);
        return ps_compute_equal(close, a, b);
    }
    const long digits = ps_result_digits(context, ring);
    ps_ring *balls = ps_ring_ball(ring->parts, ps_precision_for(digits));
    ps_matrix pair[2] = {{0}};
    for (long k = 0; k < 2 && status == PS_OK; k++) {
        status = ps_matrix_sample(&pair[k], k == 0 ? a : b);
        if (status == PS_OK) {
            status = ps_matrix_convert(&pair[k], balls, &pair[k]);
        }
    }
    *close = status == PS_OK && balls_close(&pair[0], &pair[1], digits);
    ps_matrix_clear(&pair[0]);
    ps_matrix_clear(&pair[1]);
    ps_ring_release(balls);
    ps_ring_release(ring);
    return status;
}

static void round_rational(fmpq_t x, ps_rounding rounding) {
    fmpz *top = fmpq_numref(x);
    fmpz *bottom = fmpq_denref(x);
    if (rounding == PS_NEAREST) {
        fmpz_mul_2exp(top, top, 1);
        (fmpz_sgn(top) > 0 ? fmpz_add : fmpz_sub)(top, top, bottom);
        fmpz_mul_2exp(bottom, bottom, 1);
        fmpz_tdiv_q(top, top, bottom);
    } else {
        (rounding == PS_FLOOR ? fmpz_fdiv_q : fmpz_cdiv_q)(top, top, bottom);
    }
    fmpz_one(bottom);
}

ps_status ps_compute_integers(ps_matrix *result, ps_rounding rounding, const ps_matrix *m) {
    const ps_status status = ps_matrix_stored_value(result, m);
    for (ps_cursor c = ps_entries(result); status == PS_OK && ps_next(&c);) {
        round_rational(c.value, rounding);
    }
    return status;
}

ps_status ps_compute_remainders(ps_matrix *result, const ps_matrix *m, const ps_matrix *divisor,
                                const ps_context *context) {
    ps_ring *ring = NULL;
    ps_matrix unit = {0};
    fmpq_t multiple;
    fmpq_init(multiple);
    ps_ring_join(&ring, m->ring, divisor->ring);
    ps_status status =
        ps_matrix_is_zero(divisor) ? PS_DIVISION_BY_ZERO : ps_matrix_stored_value(&unit, divisor);
    if (status == PS_OK) {
        status = ps_matrix_stored_value(result, m);
    }
    for (ps_cursor c = ps_entries(result); status == PS_OK && ps_next(&c);) {
        fmpq_div(multiple, c.value, unit.entries);
        round_rational(multiple, PS_FLOOR);
        fmpq_submul(c.value, multiple, unit.entries);
    }
    if (status == PS_OK && ring->digits > 0) {
        status = ps_matrix_round(result, result, ps_result_digits(context, ring));
    }
    fmpq_clear(multiple);
    ps_matrix_clear(&unit);
    ps_ring_release(ring);
    return status;
}
