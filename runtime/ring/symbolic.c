/* Rational functions of the ring's symbols, with rational coefficients. */
#include "runtime/ring/tables.h"
#include "runtime/support/memory.h"

static void init(void *x, const ps_ring *ring) {
    fmpz_mpoly_q_init(x, ring->context);
}

static void clear(void *x, const ps_ring *ring) {
    fmpz_mpoly_q_clear(x, ring->context);
}

static void set(void *result, const void *x, const ps_ring *ring) {
    fmpz_mpoly_q_set(result, x, ring->context);
}

static ps_status set_rational(void *result, const fmpq *x, const ps_ring *ring) {
    fmpz_mpoly_q_set_fmpq(result, x, ring->context);
    return PS_OK;
}

static bool is_zero(const void *x, const ps_ring *ring) {
    return fmpz_mpoly_q_is_zero(x, ring->context);
}

static bool equal(const void *x, const void *y, const ps_ring *ring) {
    return fmpz_mpoly_q_equal(x, y, ring->context);
}

static void negate(void *result, const void *x, const ps_ring *ring) {
    fmpz_mpoly_q_neg(result, x, ring->context);
}

static void add(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpz_mpoly_q_add(result, x, y, ring->context);
}

static void subtract(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpz_mpoly_q_sub(result, x, y, ring->context);
}

static void multiply(void *result, const void *x, const void *y, const ps_ring *ring) {
    fmpz_mpoly_q_mul(result, x, y, ring->context);
}

static ps_status invert(void *result, const void *x, const ps_ring *ring) {
    if (is_zero(x, ring)) {
        return PS_DIVISION_BY_ZERO;
    }
    fmpz_mpoly_q_inv(result, x, ring->context);
    return PS_OK;
}

static double polynomial_bits(const fmpz_mpoly_t p) {
    return (double)p->length * (double)(FLINT_BITS + labs(fmpz_mpoly_max_bits(p)));
}

static double bits(const void *x, const ps_ring *ring) {
    const fmpz_mpoly_q_struct *fraction = x;
    return polynomial_bits(&fraction->num) + polynomial_bits(&fraction->den);
}

const ps_ring_ops ps_symbolic_ops = {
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

/* Both rings sort their symbols, so the terms stay in order. */
static void move_polynomial(fmpz_mpoly_t result, const ps_ring *to, const fmpz_mpoly_t p,
                            const ps_ring *from, const long *places) {
    ulong *old_exponents = ps_allocate(from->symbol_count, sizeof(ulong));
    ulong *new_exponents = ps_allocate(to->symbol_count, sizeof(ulong));
    fmpz_mpoly_zero(result, to->context);
    for (long term = 0; term < p->length; term++) {
        fmpz_mpoly_get_term_exp_ui(old_exponents, p, term, from->context);
        for (long k = 0; k < from->symbol_count; k++) {
            if (places[k] >= 0) {
                new_exponents[places[k]] = old_exponents[k];
            }
        }
        fmpz_mpoly_push_term_fmpz_ui(result, p->coeffs + term, new_exponents, to->context);
    }
    free(old_exponents);
    free(new_exponents);
}

void ps_symbolic_move(fmpz_mpoly_q_t result, const ps_ring *to, const fmpz_mpoly_q_t x,
                      const ps_ring *from) {
    long *places = ps_allocate(from->symbol_count, sizeof(long));
    for (long k = 0; k < from->symbol_count; k++) {
        places[k] = ps_ring_find_symbol(to, from->symbols[k]);
    }
    move_polynomial(&result->num, to, &x->num, from, places);
    move_polynomial(&result->den, to, &x->den, from, places);
    free(places);
}
