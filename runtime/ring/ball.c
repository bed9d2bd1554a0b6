/* Arb's real balls. Two of them side by side are an acb_t. */
#include "runtime/ring/tables.h"

static void init(void *x, const ps_ring *ring) {
    arb_init(x);
}

static void clear(void *x, const ps_ring *ring) {
    arb_clear(x);
}

static void set(void *result, const void *x, const ps_ring *ring) {
    arb_set(result, x);
}

static ps_status set_rational(void *result, const fmpq *x, const ps_ring *ring) {
    arb_set_fmpq(result, x, ring->precision);
    return PS_OK;
}

static bool is_zero(const void *x, const ps_ring *ring) {
    return arb_is_zero(x);
}

static bool equal(const void *x, const void *y, const ps_ring *ring) {
    return arb_eq(x, y);
}

static void negate(void *result, const void *x, const ps_ring *ring) {
    arb_neg(result, x);
}

static void add(void *result, const void *x, const void *y, const ps_ring *ring) {
    arb_add(result, x, y, ring->precision);
}

static void subtract(void *result, const void *x, const void *y, const ps_ring *ring) {
    arb_sub(result, x, y, ring->precision);
}

static void multiply(void *result, const void *x, const void *y, const ps_ring *ring) {
    arb_mul(result, x, y, ring->precision);
}

static ps_status invert(void *result, const void *x, const ps_ring *ring) {
    if (arb_contains_zero(x)) {
        return arb_is_zero(x) ? PS_DIVISION_BY_ZERO : PS_UNDECIDED;
    }
    arb_inv(result, x, ring->precision);
    return PS_OK;
}

const ps_ring_ops ps_ball_ops = {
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

void ps_ball_bound(mag_t bound, const void *x, const ps_ring *ring) {
    mag_t part;
    mag_init(part);
    mag_zero(bound);
    for (long k = 0; k < ring->parts; k++) {
        arb_get_mag(part, ps_const_part(x, k, ring));
        mag_hypot(bound, bound, part);
    }
    mag_clear(part);
}
