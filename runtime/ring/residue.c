/* Residues for a modulus of more than one word, held in 0 .. modulus - 1. */
#include "runtime/ring/tables.h"

static void init(void *x, const ps_ring *ring) {
    fmpz_init(x);
}

static void clear(void *x, const ps_ring *ring) {
    fmpz_clear(x);
}

static void set(void *result, const void *x, const ps_ring *ring) {
    fmpz_set(result, x);
}

static bool is_zero(const void *x, const ps_ring *ring) {
    return fmpz_is_zero(x);
}

static bool equal(const void *x, const void *y, const ps_ring *ring) {
    return fmpz_equal(x, y);
}

static void negate(void *result, const void *x, const ps_ring *ring) {
    fmpz_negmod(result, x, ring->modulus);
}

static void add(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpz_add(result, x, y);
    fmpz_mod(result, result, ring->modulus);
}

static void subtract(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpz_sub(result, x, y);
    fmpz_mod(result, result, ring->modulus);
}

static void multiply(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpz_mul(result, x, y);
    fmpz_mod(result, result, ring->modulus);
}

static ps_status invert(void *result, const void *x, const ps_ring *ring) {
    if (fmpz_is_zero(x)) {
        return PS_DIVISION_BY_ZERO;
    }
    fmpz_t inverse;
    fmpz_init(inverse);
    const bool is_unit = fmpz_invmod(inverse, x, ring->modulus);
    if (is_unit) {
        fmpz_swap(result, inverse);
    }
    fmpz_clear(inverse);
    return is_unit ? PS_OK : PS_NOT_A_UNIT;
}

static ps_status set_rational(void *result, const fmpq *x, const ps_ring *ring) {
    return fmpq_mod_fmpz(result, x, ring->modulus) ? PS_OK : PS_NOT_A_UNIT;
}

static void quotient(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpz_fdiv_q(result, x, y);
}

const ps_ring_ops ps_residue_ops = {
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
    .quotient = quotient,
};
