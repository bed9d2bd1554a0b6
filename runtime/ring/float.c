/*
 * MPFR numbers. One real operation is correctly rounded; anything longer must go through the
 * precision loop (function/formula.h), which computes in balls.
 */
#include "runtime/ring/tables.h"

static void init(void *x, const ps_ring *ring) {
    mpfr_init2(x, ring->precision);
    mpfr_set_zero(x, 1);
}

static void clear(void *x, const ps_ring *ring) {
    mpfr_clear(x);
}

static void set(void *result, const void *x, const ps_ring *ring) {
    (mpfr_set)(result, x, MPFR_RNDN);
}

static ps_status set_rational(void *result, const fmpq *x, const ps_ring *ring) {
    fmpq_get_mpfr(result, x, MPFR_RNDN);
    return PS_OK;
}

static bool is_zero(const void *x, const ps_ring *ring) {
    return (mpfr_zero_p)(x);
}

static bool equal(const void *x, const void *y, const ps_ring *ring) {
    return mpfr_equal_p(x, y);
}

static void negate(void *result, const void *x, const ps_ring *ring) {
    mpfr_neg(result, x, MPFR_RNDN);
}

static void add(void *result, const void *x, const void *y, const ps_ring *ring) {
    mpfr_add(result, x, y, MPFR_RNDN);
}

static void subtract(void *result, const void *x, const void *y, const ps_ring *ring) {
    mpfr_sub(result, x, y, MPFR_RNDN);
}

static void multiply(void *result, const void *x, const void *y, const ps_ring *ring) {
    mpfr_mul(result, x, y, MPFR_RNDN);
}

static ps_status invert(void *result, const void *x, const ps_ring *ring) {
    if (is_zero(x, ring)) {
        return PS_DIVISION_BY_ZERO;
    }
    mpfr_ui_div(result, 1, x, MPFR_RNDN);
    return PS_OK;
}

const ps_ring_ops ps_float_ops = {
    .init = init,
    .clear = clear,
    .set = set,
    .set_rational = set_rational,
    .is_zero = is_zero,
    .equal = equal,
    .negate = negate,
    .add = add,
    .subtract = subtract,
    .multiply = multiply,
    .invert = invert,
};
