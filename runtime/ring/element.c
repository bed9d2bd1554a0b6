/* Operations on elements that need no table entry of their own, and conversion between rings. */
#include <string.h>

#include "runtime/ring/tables.h"
#include "runtime/support/memory.h"

void ps_set_integer(void *result, long x, const ps_ring *ring) {
    fmpq_t rational;
    fmpq_init(rational);
    fmpz_set_si(fmpq_numref(rational), x);
    ring->ops->set_rational(result, rational, ring);
    fmpq_clear(rational);
}

void ps_swap(void *x, void *y, const ps_ring *ring) {
    ps_element held;
    memcpy(&held, x, ring->size);
    memmove(x, y, ring->size);
    memcpy(y, &held, ring->size);
}

void ps_conjugate(void *result, const void *x, const ps_ring *ring) {
    ps_set(result, x, ring->base);
    for (long k = 1; k < ring->parts; k++) {
        ps_negate(ps_part(result, k, ring), ps_const_part(x, k, ring), ring->base);
    }
}

void ps_squared_modulus(void *result, const void *x, const ps_ring *ring) {
    ps_element square;
    ps_init(&square, ring->base);
    ps_multiply(result, x, x, ring->base);
    for (long k = 1; k < ring->parts; k++) {
        ps_multiply(&square, ps_const_part(x, k, ring), ps_const_part(x, k, ring), ring->base);
        ps_add(result, result, &square, ring->base);
    }
    ps_clear(&square, ring->base);
}

/* Never expands the power of two, so that exp(1e9) costs no more than 3. */
static void float_to_word(ulong *result, mpfr_srcptr x, nmod_t word) {
    mpz_t mantissa;
    mpz_init(mantissa);
    const long exponent = mpfr_get_z_2exp(mantissa, x);
    const ulong radix = exponent >= 0 ? 2 : (word.n + 1) / 2;
    const ulong scale = nmod_pow_ui(radix, (ulong)labs(exponent), word);
    *result = nmod_mul(mpz_fdiv_ui(mantissa, word.n), scale, word);
    mpz_clear(mantissa);
}

/* A ball begins with its midpoint. */
static ps_status ball_to_float(mpfr_ptr result, const arf_t x) {
    const long exponent_bits = 61;
    if (fmpz_bits(ARF_EXPREF(x)) > (ulong)exponent_bits) {
        return PS_OUT_OF_RANGE;
    }
    arf_get_mpfr(result, x, MPFR_RNDN);
    return PS_OK;
}

static ps_status float_to_rational(fmpq_t result, mpfr_srcptr x) {
    if ((double)labs(mpfr_get_exp(x)) > PS_MAX_BITS) {
        return PS_TOO_LARGE;
    }
    arf_t dyadic;
    arf_init(dyadic);
    arf_set_mpfr(dyadic, x);
    arf_get_fmpq(result, dyadic);
    arf_clear(dyadic);
    return PS_OK;
}

/* A symbolic x must be constant. */
static ps_status to_rational(fmpq_t result, const void *x, const ps_ring *from) {
    if (from->kind == PS_FLOAT) {
        return float_to_rational(result, x);
    }
    if (from->kind == PS_SYMBOLIC) {
        const fmpz_mpoly_q_struct *constant = x;
        fmpz_mpoly_get_fmpz(fmpq_numref(result), &constant->num, from->context);
        fmpz_mpoly_get_fmpz(fmpq_denref(result), &constant->den, from->context);
    } else if (from->ops == &ps_word_ops) {
        fmpz_set_ui(fmpq_numref(result), *(const ulong *)x);
    } else {
        fmpz_set(fmpq_numref(result), x);
    }
    return PS_OK;
}

static ps_status convert_through_rational(void *result, const ps_ring *to, const void *x,
                                          const ps_ring *from) {
    fmpq_t rational;
    fmpq_init(rational);
    ps_status status = to_rational(rational, x, from);
    if (status == PS_OK) {
        status = to->ops->set_rational(result, rational, to);
    }
    fmpq_clear(rational);
    return status;
}

static ps_status convert_part(void *result, const ps_ring *to, const void *x, const ps_ring *from) {
    if (ps_is_zero(x, from)) {
        ps_set(result, to->zero, to);
    } else if (from->kind == PS_RATIONAL) {
        return to->ops->set_rational(result, x, to);
    } else if ((from->kind == to->kind && to->precision > 0) || ps_ring_equal(from, to)) {
        ps_set(result, x, to);
    } else if (from->kind == PS_SYMBOLIC && to->kind == PS_SYMBOLIC) {
        ps_symbolic_move(result, to, x, from);
    } else if (from->kind == PS_FLOAT && to->kind == PS_BALL) {
        arb_struct *ball = result;
        arf_set_mpfr(arb_midref(ball), x);
        mag_zero(arb_radref(ball));
    } else if (from->kind == PS_FLOAT && to->ops == &ps_word_ops) {
        float_to_word(result, x, to->word);
    } else if (from->kind == PS_BALL) {
        return ball_to_float(result, x);
    } else {
        return convert_through_rational(result, to, x, from);
    }
    return PS_OK;
}

ps_status ps_convert(void *result, const ps_ring *to, const void *x, const ps_ring *from) {
    ps_status status = PS_OK;
    for (long k = 0; k < to->parts && status == PS_OK; k++) {
        const void *part = k < from->parts ? ps_const_part(x, k, from) : from->zero;
        status = convert_part(ps_part(result, k, to), to->base, part, from->base);
    }
    return status;
}
