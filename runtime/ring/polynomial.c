#include "runtime/ring/polynomial.h"

#include "runtime/support/memory.h"

void ps_poly_init(ps_poly *p) {
    fmpq_poly_init(&p->part[0]);
    fmpq_poly_init(&p->part[1]);
}

void ps_poly_clear(ps_poly *p) {
    fmpq_poly_clear(&p->part[0]);
    fmpq_poly_clear(&p->part[1]);
}

ps_poly *ps_polys_new(long count) {
    ps_poly *polys = ps_allocate(count, sizeof(ps_poly));
    for (long k = 0; k < count; k++) {
        ps_poly_init(&polys[k]);
    }
    return polys;
}

void ps_polys_free(ps_poly *polys, long count) {
    for (long k = 0; k < count; k++) {
        ps_poly_clear(&polys[k]);
    }
    free(polys);
}

long ps_poly_degree(const ps_poly *p) {
    return FLINT_MAX(p->part[0].length, p->part[1].length) - 1;
}

bool ps_poly_is_zero(const ps_poly *p) {
    return ps_poly_degree(p) < 0;
}

bool ps_poly_is_real(const ps_poly *p) {
    return fmpq_poly_is_zero(&p->part[1]);
}

long ps_poly_height(const ps_poly *p) {
    long height = 0;
    for (long k = 0; k < PS_COMPLEX; k++) {
        const fmpq_poly_struct *part = &p->part[k];
        const long top = labs(_fmpz_vec_max_bits(part->coeffs, part->length));
        height = FLINT_MAX(height, top + (long)fmpz_bits(part->den));
    }
    return height;
}

void ps_poly_set(ps_poly *result, const ps_poly *p) {
    fmpq_poly_set(&result->part[0], &p->part[0]);
    fmpq_poly_set(&result->part[1], &p->part[1]);
}

void ps_poly_set_integer(ps_poly *result, long x) {
    fmpq_poly_set_si(&result->part[0], x);
    fmpq_poly_zero(&result->part[1]);
}

void ps_poly_add(ps_poly *result, const ps_poly *p, const ps_poly *q) {
    fmpq_poly_add(&result->part[0], &p->part[0], &q->part[0]);
    fmpq_poly_add(&result->part[1], &p->part[1], &q->part[1]);
}

void ps_poly_subtract(ps_poly *result, const ps_poly *p, const ps_poly *q) {
    fmpq_poly_sub(&result->part[0], &p->part[0], &q->part[0]);
    fmpq_poly_sub(&result->part[1], &p->part[1], &q->part[1]);
}

void ps_poly_multiply(ps_poly *result, const ps_poly *p, const ps_poly *q) {
    ps_poly straight;
    ps_poly crossed;
    ps_poly_init(&straight);
    ps_poly_init(&crossed);
    for (long k = 0; k < PS_COMPLEX; k++) {
        fmpq_poly_mul(&straight.part[k], &p->part[k], &q->part[k]);
        fmpq_poly_mul(&crossed.part[k], &p->part[k], &q->part[1 - k]);
    }
    fmpq_poly_sub(&result->part[0], &straight.part[0], &straight.part[1]);
    fmpq_poly_add(&result->part[1], &crossed.part[0], &crossed.part[1]);
    ps_poly_clear(&straight);
    ps_poly_clear(&crossed);
}

void ps_poly_scale(ps_poly *result, const ps_poly *p, const fmpq_t factor) {
    fmpq_poly_scalar_mul_fmpq(&result->part[0], &p->part[0], factor);
    fmpq_poly_scalar_mul_fmpq(&result->part[1], &p->part[1], factor);
}

void ps_poly_conjugate(ps_poly *result, const ps_poly *p) {
    fmpq_poly_set(&result->part[0], &p->part[0]);
    fmpq_poly_neg(&result->part[1], &p->part[1]);
}

void ps_poly_make_monic(ps_poly *result, const ps_poly *p) {
    ps_poly lead;
    ps_poly_init(&lead);
    fmpq_poly_shift_right(&lead.part[0], &p->part[0], ps_poly_degree(p));
    fmpq_poly_shift_right(&lead.part[1], &p->part[1], ps_poly_degree(p));
    ps_poly_quotient(result, p, &lead);
    ps_poly_clear(&lead);
}

void ps_poly_differentiate(ps_poly *result, const ps_poly *p, long divisor) {
    for (long k = 0; k < PS_COMPLEX; k++) {
        fmpq_poly_derivative(&result->part[k], &p->part[k]);
        fmpq_poly_scalar_div_si(&result->part[k], &result->part[k], divisor);
    }
}

void ps_poly_quotient(ps_poly *result, const ps_poly *p, const ps_poly *q) {
    ps_poly divisor;
    ps_poly_init(&divisor);
    if (ps_poly_is_real(q)) {
        ps_poly_set(&divisor, q);
        ps_poly_set(result, p);
    } else {
        /* Multiplying both by the conjugate of q keeps the quotient and makes the divisor real. */
        ps_poly conjugate;
        ps_poly_init(&conjugate);
        ps_poly_conjugate(&conjugate, q);
        ps_poly_multiply(&divisor, q, &conjugate);
        ps_poly_multiply(result, p, &conjugate);
        ps_poly_clear(&conjugate);
    }
    fmpq_poly_div(&result->part[0], &result->part[0], &divisor.part[0]);
    fmpq_poly_div(&result->part[1], &result->part[1], &divisor.part[0]);
    ps_poly_clear(&divisor);
}

void ps_poly_remainder(ps_poly *result, const ps_poly *p, const ps_poly *q) {
    if (ps_poly_degree(p) < ps_poly_degree(q)) {
        ps_poly_set(result, p);
        return;
    }
    ps_poly multiple;
    ps_poly_init(&multiple);
    ps_poly_quotient(&multiple, p, q);
    ps_poly_multiply(&multiple, &multiple, q);
    ps_poly_subtract(result, p, &multiple);
    ps_poly_clear(&multiple);
}

void ps_poly_coefficient(fmpq *result, const ps_poly *p, long power) {
    fmpq_poly_get_coeff_fmpq(&result[0], &p->part[0], power);
    fmpq_poly_get_coeff_fmpq(&result[1], &p->part[1], power);
}

void ps_mpoly_to_poly(fmpq_poly_t result, const fmpz_mpoly_t p, const fmpz_mpoly_ctx_t context) {
    fmpq_poly_zero(result);
    for (long term = 0; term < p->length; term++) {
        const long power = fmpz_mpoly_get_term_var_exp_si(p, term, 0, context);
        fmpq_poly_set_coeff_fmpz(result, power, p->coeffs + term);
    }
}

/* Takes the numerator of p, times the multiplier. */
void ps_poly_to_mpoly(fmpz_mpoly_t result, const fmpq_poly_t p, const fmpz_t multiplier,
                      const fmpz_mpoly_ctx_t context) {
    fmpz_mpoly_zero(result, context);
    for (long power = p->length - 1; power >= 0; power--) {
        if (!fmpz_is_zero(p->coeffs + power)) {
            fmpz_mpoly_push_term_fmpz_ui(result, p->coeffs + power, &(ulong){(ulong)power},
                                         context);
        }
    }
    fmpz_mpoly_scalar_mul_fmpz(result, result, multiplier, context);
}

void ps_poly_to_symbolic(void *result, const ps_ring *ring, const ps_poly *p) {
    const fmpz one = 1;
    ps_set(result, ring->zero, ring);
    for (long k = 0; k < FLINT_MIN(ring->parts, PS_COMPLEX); k++) {
        fmpz_mpoly_q_struct *part = ps_part(result, k, ring);
        ps_poly_to_mpoly(&part->num, &p->part[k], &one, ring->base->context);
        fmpz_mpoly_set_fmpz(&part->den, p->part[k].den, ring->base->context);
    }
}

void ps_poly_dot(acb_t result, const ps_poly *p, acb_srcptr weights, long precision) {
    acb_t term;
    acb_init(term);
    acb_zero(result);
    for (long k = PS_COMPLEX - 1; k >= 0; k--) {
        const fmpq_poly_struct *part = &p->part[k];
        acb_dot_fmpz(term, NULL, 0, weights, 1, part->coeffs, 1, part->length, precision);
        acb_div_fmpz(term, term, part->den, precision);
        acb_mul_onei(result, result);
        acb_add(result, result, term, precision);
    }
    acb_clear(term);
}

bool ps_poly_equal(const ps_poly *p, const ps_poly *q) {
    return fmpq_poly_equal(&p->part[0], &q->part[0]) && fmpq_poly_equal(&p->part[1], &q->part[1]);
}

void ps_poly_set_variable(ps_poly *result) {
    ps_poly_set_integer(result, 0);
    fmpq_poly_set_coeff_si(&result->part[0], 1, 1);
}

bool ps_poly_is_variable(const ps_poly *p) {
    return ps_poly_is_real(p) && fmpq_poly_is_gen(&p->part[0]);
}

void ps_poly_set_coefficient(ps_poly *p, long power, const fmpq *parts, long count) {
    for (long k = 0; k < count; k++) {
        fmpq_poly_set_coeff_fmpq(&p->part[k], power, &parts[k]);
    }
}

void ps_poly_multiply_modulo(ps_poly *result, const ps_poly *p, const ps_poly *q,
                             const ps_poly *modulus) {
    ps_poly_multiply(result, p, q);
    ps_poly_remainder(result, result, modulus);
}

/* Euclid's algorithm. Each pair holds a remainder, and what p is multiplied by to give it. */
static bool invert_by_euclid(ps_poly *result, const ps_poly *p, const ps_poly *modulus) {
    ps_poly *pairs = ps_polys_new(6);
    ps_poly *older = &pairs[0];
    ps_poly *newer = &pairs[2];
    ps_poly *quotient = &pairs[4];
    ps_poly *term = &pairs[5];
    ps_poly_set(&older[0], modulus);
    ps_poly_remainder(&newer[0], p, modulus);
    ps_poly_set_integer(&newer[1], 1);
    while (ps_poly_degree(&newer[0]) > 0) {
        ps_poly_quotient(quotient, &older[0], &newer[0]);
        for (long k = 0; k < 2; k++) {
            ps_poly_multiply(term, quotient, &newer[k]);
            ps_poly_subtract(&older[k], &older[k], term);
        }
        ps_poly *const held = older;
        older = newer;
        newer = held;
    }
    const bool is_coprime = !ps_poly_is_zero(&newer[0]);
    if (is_coprime) {
        ps_poly_quotient(result, &newer[1], &newer[0]);
    }
    ps_polys_free(pairs, 6);
    return is_coprime;
}

bool ps_poly_invert_modulo(ps_poly *result, const ps_poly *p, const ps_poly *modulus) {
    if (!ps_poly_is_real(p) || !ps_poly_is_real(modulus) || ps_poly_degree(p) < 1) {
        return invert_by_euclid(result, p, modulus);
    }
    ps_poly *found = ps_polys_new(3);
    fmpq_poly_xgcd(&found[0].part[0], &found[1].part[0], &found[2].part[0], &p->part[0],
                   &modulus->part[0]);
    const bool is_coprime = ps_poly_degree(&found[0]) == 0;
    ps_poly_remainder(result, &found[1], modulus);
    ps_polys_free(found, 3);
    return is_coprime;
}

/* The sum of the residues of p modulus' / modulus, read off at infinity. */
void ps_poly_residue(ps_poly *result, const ps_poly *p, const ps_poly *modulus) {
    ps_poly_remainder(result, p, modulus);
    for (long k = 0; k < PS_COMPLEX; k++) {
        fmpq_poly_shift_right(&result->part[k], &result->part[k], ps_poly_degree(modulus) - 1);
    }
}

void ps_poly_trace(ps_poly *result, const ps_poly *p, const ps_poly *modulus) {
    ps_poly slope;
    ps_poly_init(&slope);
    ps_poly_differentiate(&slope, modulus, 1);
    ps_poly_multiply_modulo(result, p, &slope, modulus);
    for (long k = 0; k < PS_COMPLEX; k++) {
        fmpq_poly_shift_right(&result->part[k], &result->part[k], ps_poly_degree(modulus) - 1);
    }
    ps_poly_clear(&slope);
}
