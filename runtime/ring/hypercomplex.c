/* The complex numbers and the quaternions over any real ring. */
#include "runtime/ring/tables.h"

static void init(void *x, const ps_ring *ring) {
    for (long k = 0; k < ring->parts; k++) {
        ps_init(ps_part(x, k, ring), ring->base);
    }
}

static void clear(void *x, const ps_ring *ring) {
    for (long k = 0; k < ring->parts; k++) {
        ps_clear(ps_part(x, k, ring), ring->base);
    }
}

static void each_part(ps_unary_op *op, void *result, const void *x, const ps_ring *ring) {
    for (long k = 0; k < ring->parts; k++) {
        op(ps_part(result, k, ring), ps_const_part(x, k, ring), ring->base);
    }
}

static void each_pair(ps_binary_op *op, void *result, const void *x, const void *y,
                      const ps_ring *ring) {
    for (long k = 0; k < ring->parts; k++) {
        op(ps_part(result, k, ring), ps_const_part(x, k, ring), ps_const_part(y, k, ring),
           ring->base);
    }
}

static void set(void *result, const void *x, const ps_ring *ring) {
    each_part(ring->base->ops->set, result, x, ring);
}

static ps_status set_rational(void *result, const fmpq *x, const ps_ring *ring) {
    set(result, ring->zero, ring);
    return ring->base->ops->set_rational(result, x, ring->base);
}

static bool equal(const void *x, const void *y, const ps_ring *ring) {
    for (long k = 0; k < ring->parts; k++) {
        if (!ring->base->ops->equal(ps_const_part(x, k, ring), ps_const_part(y, k, ring),
                                    ring->base)) {
            return false;
        }
    }
    return true;
}

static bool is_zero(const void *x, const ps_ring *ring) {
    for (long k = 0; k < ring->parts; k++) {
        if (!ps_is_zero(ps_const_part(x, k, ring), ring->base)) {
            return false;
        }
    }
    return true;
}

static void negate(void *result, const void *x, const ps_ring *ring) {
    each_part(ring->base->ops->negate, result, x, ring);
}

static void add(void *result, const void *x, const void *y, const ps_ring *ring) {
    each_pair(ring->base->ops->add, result, x, y, ring);
}

static void subtract(void *result, const void *x, const void *y, const ps_ring *ring) {
    each_pair(ring->base->ops->subtract, result, x, y, ring);
}

int ps_unit_product_sign(long a, long b) {
    static const int signs[PS_QUATERNION][PS_QUATERNION] = {
        {1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}};
    return signs[a][b];
}

static void multiply(void *result, const void *x, const void *y, const ps_ring *ring) {
    const ps_ring *base = ring->base;
    ps_element product;
    ps_element term;
    init(&product, ring);
    ps_init(&term, base);
    for (long a = 0; a < ring->parts; a++) {
        for (long b = 0; b < ring->parts; b++) {
            void *part = ps_part(&product, a ^ b, ring);
            ps_multiply(&term, ps_const_part(x, a, ring), ps_const_part(y, b, ring), base);
            (ps_unit_product_sign(a, b) > 0 ? ps_add : ps_subtract)(part, part, &term, base);
        }
    }
    ps_swap(result, &product, ring);
    ps_clear(&term, base);
    clear(&product, ring);
}

static ps_status invert(void *result, const void *x, const ps_ring *ring) {
    ps_element scale;
    ps_init(&scale, ring->base);
    ps_squared_modulus(&scale, x, ring);
    const ps_status status = ps_invert(&scale, &scale, ring->base);
    if (status == PS_OK) {
        ps_conjugate(result, x, ring);
        for (long k = 0; k < ring->parts; k++) {
            ps_multiply(ps_part(result, k, ring), ps_part(result, k, ring), &scale, ring->base);
        }
    }
    ps_clear(&scale, ring->base);
    return status;
}

static double bits(const void *x, const ps_ring *ring) {
    double total = 0;
    for (long k = 0; k < ring->parts; k++) {
        total += ps_bits(ps_const_part(x, k, ring), ring->base);
    }
    return total;
}

const ps_ring_ops ps_hypercomplex_ops = {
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
