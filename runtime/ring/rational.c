/* The rational numbers. */
#include "runtime/ring/tables.h"

static void init(void *x, const ps_ring *ring) {
    fmpq_init(x);
}

static void clear(void *x, const ps_ring *ring) {
    fmpq_clear(x);
}

static void set(void *result, const void *x, const ps_ring *ring) {
    fmpq_set(result, x);
}

static ps_status set_rational(void *result, const fmpq *x, const ps_ring *ring) {
    fmpq_set(result, x);
    return PS_OK;
}

static bool is_zero(const void *x, const ps_ring *ring) {
    return fmpq_is_zero(x);
}

static bool equal(const void *x, const void *y, const ps_ring *ring) {
    return fmpq_equal(x, y);
}

static void negate(void *result, const void *x, const ps_ring *ring) {
    fmpq_neg(result, x);
}

static void add(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpq_add(result, x, y);
}

static void subtract(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpq_sub(result, x, y);
}

static void multiply(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpq_mul(result, x, y);
}

static ps_status invert(void *result, const void *x, const ps_ring *ring) {
    if (fmpq_is_zero(x)) {
        return PS_DIVISION_BY_ZERO;
    }
    fmpq_inv(result, x);
    return PS_OK;
}

static double bits(const void *x, const ps_ring *ring) {
    return (double)fmpq_height_bits(x);
}

const ps_ring_ops ps_rational_ops = {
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
    .bits = bits,
};
