#include "runtime/matrix/loan.h"

#include "runtime/support/memory.h"

enum { FEWEST_ROWS = 4096 };

bool ps_matrix_is_worth_lending(const ps_matrix *m) {
    return m->ring->kind == PS_FLOAT && m->sparse != NULL && m->rows >= FEWEST_ROWS;
}

void ps_ball_blur(arb_t x, ulong units, long precision) {
    arf_get_mag(arb_radref(x), arb_midref(x));
    mag_mul_ui(arb_radref(x), arb_radref(x), units);
    mag_mul_2exp_si(arb_radref(x), arb_radref(x), -precision);
}

/* Arb keeps a mantissa as MPFR does, except that it drops low limbs that are zero. */
static void lend_float(arf_t midpoint, mpfr_srcptr x) {
    if ((mpfr_zero_p)(x)) {
        return;
    }
    mp_limb_t *limbs = (mpfr_custom_get_significand)(x);
    long count = ((mpfr_get_prec)(x) + FLINT_BITS - 1) / FLINT_BITS;
    for (; limbs[0] == 0; limbs++) {
        count--;
    }
    if (count <= ARF_NOPTR_LIMBS) {
        arf_set_mpfr(midpoint, x);
        return;
    }
    fmpz_set_si(ARF_EXPREF(midpoint), (mpfr_get_exp)(x));
    ARF_XSIZE(midpoint) = 2 * count + ((mpfr_signbit)(x) != 0);
    ARF_PTR_D(midpoint) = limbs;
    ARF_PTR_ALLOC(midpoint) = count;
}

ps_status ps_matrix_lend(ps_matrix *view, ps_ring *ring, const ps_matrix *m, ulong units) {
    *view = (ps_matrix){0};
    long stored = 0;
    for (long row = 0; row < m->rows; row++) {
        stored += m->sparse[row].count;
    }
    if (!ps_fits((double)stored * (double)ring->size)) {
        return PS_TOO_LARGE;
    }
    *view = (ps_matrix){ps_ring_retain(ring), m->rows, m->cols, NULL,
                        ps_duplicate(m->sparse, m->rows, sizeof(ps_row))};
    void *balls = ps_reallocate(NULL, stored, ring->size);
    for (long row = 0; row < m->rows; row++) {
        view->sparse[row].values = balls;
        for (long k = 0; k < m->sparse[row].count; k++, balls = ps_item(balls, 1, ring)) {
            const void *entry = ps_item(m->sparse[row].values, k, m->ring);
            ps_init(balls, ring);
            for (long part = 0; part < m->ring->parts; part++) {
                arb_ptr ball = ps_part(balls, part, ring);
                lend_float(arb_midref(ball), ps_const_part(entry, part, m->ring));
                if (units > 0) {
                    ps_ball_blur(ball, units, m->ring->precision);
                }
            }
        }
    }
    return PS_OK;
}

void ps_matrix_end_loan(ps_matrix *view) {
    if (view->ring == NULL) {
        return;
    }
    for (long row = 0; row < view->rows; row++) {
        arb_ptr balls = view->sparse[row].values;
        for (long k = 0; k < view->sparse[row].count * view->ring->parts; k++) {
            fmpz_clear(ARF_EXPREF(arb_midref(balls + k)));
            mag_clear(arb_radref(balls + k));
        }
    }
    free(view->sparse[0].values);
    free(view->sparse);
    ps_ring_release(view->ring);
    *view = (ps_matrix){0};
}
