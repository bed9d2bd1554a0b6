#include "runtime/function/sensitivity.h"

#include <math.h>

#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/loan.h"
#include "runtime/support/random.h"

void ps_matrix_shake(ps_matrix *result, const ps_matrix *m) {
    ps_matrix_copy(result, m);
    if (m->ring->kind != PS_FLOAT) {
        return;
    }
    ps_random random = ps_random_seeded(0);
    mpfr_t nudge;
    mpfr_init2(nudge, FLINT_BITS);
    for (ps_cursor c = ps_entries(result); ps_next(&c);) {
        for (long k = 0; k < m->ring->parts; k++) {
            mpfr_ptr part = ps_part(c.value, k, m->ring);
            const long units = 2 * ps_random_below(&random, PS_SHAKE_UNITS) + 1 - PS_SHAKE_UNITS;
            mpfr_mul_si(nudge, part, units, MPFR_RNDN);
            mpfr_div_2si(nudge, nudge, m->ring->precision, MPFR_RNDN);
            mpfr_add(part, part, nudge, MPFR_RNDN);
        }
    }
    mpfr_clear(nudge);
}

static bool exceeds_scale(const ps_matrix *change, const ps_matrix *balls, long digits) {
    mag_ptr row_size = _mag_vec_init(balls->rows);
    mag_ptr col_size = _mag_vec_init(balls->cols);
    mag_t size;
    mag_init(size);
    for (ps_cursor c = ps_entries(balls); ps_next(&c);) {
        ps_ball_bound(size, c.value, balls->ring);
        mag_max(&row_size[c.row], &row_size[c.row], size);
        mag_max(&col_size[c.col], &col_size[c.col], size);
    }
    bool exceeds = false;
    for (ps_cursor c = ps_entries(change); !exceeds && ps_next(&c);) {
        ps_ball_bound(size, c.value, change->ring);
        mag_mul_2exp_si(size, size, (long)((double)digits * log2(10.0)));
        const bool beyond_row = mag_cmp(size, &row_size[c.row]) > 0;
        const bool beyond_col = mag_cmp(size, &col_size[c.col]) > 0;
        const bool is_vector = balls->rows == 1 || balls->cols == 1;
        exceeds = is_vector ? beyond_row && beyond_col : beyond_row || beyond_col;
    }
    mag_clear(size);
    _mag_vec_clear(row_size, balls->rows);
    _mag_vec_clear(col_size, balls->cols);
    return exceeds;
}

bool ps_matrix_has_moved(const ps_matrix *a, const ps_matrix *b, long digits) {
    ps_ring *ring = ps_ring_ball(FLINT_MAX(a->ring->parts, b->ring->parts), FLINT_BITS);
    ps_matrix first = {0};
    ps_matrix change = {0};
    bool moved = false;
    if (ps_matrix_convert(&first, ring, a) == PS_OK &&
        ps_matrix_convert(&change, ring, b) == PS_OK) {
        ps_matrix_subtract(&change, &change, &first);
        /* A part of a result that is all zero gives nothing to measure a change against. */
        moved = !ps_matrix_is_zero(&first) && exceeds_scale(&change, &first, digits);
    }
    ps_matrix_clear(&first);
    ps_matrix_clear(&change);
    ps_ring_release(ring);
    return moved;
}

ps_status ps_matrix_blur(ps_matrix *result, ps_ring *ring, const ps_matrix *m) {
    const ps_status status = ps_matrix_convert(result, ring, m);
    for (ps_cursor c = ps_entries(result); status == PS_OK && ps_next(&c);) {
        for (long k = 0; k < ring->parts; k++) {
            ps_ball_blur(ps_part(c.value, k, ring), PS_SHAKE_UNITS, m->ring->precision);
        }
    }
    return status;
}

bool ps_matrix_is_narrow(const ps_matrix *balls, long digits) {
    const long bits = (long)((double)digits * log2(10.0)) + 4;
    mag_t size;
    mag_init(size);
    bool is_narrow = true;
    for (ps_cursor c = ps_entries(balls); is_narrow && ps_next(&c);) {
        ps_ball_bound(size, c.value, balls->ring);
        mag_mul_2exp_si(size, size, -bits);
        for (long k = 0; k < balls->ring->parts; k++) {
            arb_srcptr part = ps_part(c.value, k, balls->ring);
            is_narrow = is_narrow && arb_is_finite(part) && mag_cmp(arb_radref(part), size) <= 0;
        }
    }
    mag_clear(size);
    return is_narrow;
}
