/* Rational functions, in lowest terms and by falling degree. */
#include "interp/format/format.h"
#include "runtime/ring/fraction.h"
#include "runtime/support/memory.h"

static void write_monomial(ps_text *text, const fmpz_mpoly_t p, long term, const ps_ring *base) {
    ulong *exponents = ps_allocate(base->symbol_count, sizeof(ulong));
    fmpz_mpoly_get_term_exp_ui(exponents, p, term, base->context);
    for (long k = 0; k < base->symbol_count; k++) {
        if (exponents[k] > 0) {
            ps_text_format(text, "%s%s", text->length > 0 ? "*" : "", base->symbols[k]);
        }
        if (exponents[k] > 1) {
            ps_text_format(text, "^%lu", exponents[k]);
        }
    }
    free(exponents);
}

/* A polynomial with a positive coefficient wherever any of the parts has one. */
static void gather_monomials(fmpz_mpoly_t all, const fmpz_mpoly_struct *parts,
                             const ps_ring *ring) {
    const fmpz_mpoly_ctx_struct *context = ring->base->context;
    fmpz_mpoly_t marks;
    fmpz_mpoly_init(marks, context);
    for (long k = 0; k < ring->parts; k++) {
        fmpz_mpoly_set(marks, &parts[k], context);
        for (long term = 0; term < marks->length; term++) {
            fmpz_one(marks->coeffs + term);
        }
        fmpz_mpoly_add(all, all, marks, context);
    }
    fmpz_mpoly_clear(marks, context);
}

static void write_polynomial(ps_text *text, const fmpz_mpoly_struct *parts, const fmpz_t divisor,
                             const ps_ring *ring, const ps_style *style) {
    const fmpz_mpoly_ctx_struct *context = ring->base->context;
    ps_ring *rationals = ps_ring_rational(ring->parts);
    ps_sum sum = {.text = text, .style = style, .digits = ring->digits, .is_formula = true};
    ps_element coefficient;
    fmpz_mpoly_t all;
    fmpz_mpoly_t monomial;
    ps_init(&coefficient, rationals);
    fmpz_mpoly_init(all, context);
    fmpz_mpoly_init(monomial, context);
    gather_monomials(all, parts, ring);
    for (long term = 0; term < all->length; term++) {
        fmpz_mpoly_get_term_monomial(monomial, all, term, context);
        for (long k = 0; k < ring->parts; k++) {
            fmpq *part = &coefficient.rational[k];
            fmpz_mpoly_get_coeff_fmpz_monomial(fmpq_numref(part), &parts[k], monomial, context);
            fmpz_set(fmpq_denref(part), divisor);
            fmpq_canonicalise(part);
        }
        ps_text factors = {0};
        write_monomial(&factors, all, term, ring->base);
        ps_sum_add(&sum, &coefficient, rationals, ps_text_string(&factors));
        ps_text_clear(&factors);
    }
    ps_sum_finish(&sum);
    fmpz_mpoly_clear(all, context);
    fmpz_mpoly_clear(monomial, context);
    ps_clear(&coefficient, rationals);
    ps_ring_release(rationals);
}

void ps_format_symbolic(ps_text *text, const void *x, const ps_ring *ring, const ps_style *style) {
    ps_fraction fraction;
    ps_fraction_init(&fraction, x, ring);
    const fmpz *lead = fraction.denominator[0].coeffs;
    if (fmpz_mpoly_is_fmpz(fraction.denominator, fraction.context)) {
        write_polynomial(text, fraction.numerator, lead, ring, style);
    } else {
        /* Inexact coefficients are long integers as stored, and are scaled to a monic divisor. */
        const fmpz one = 1;
        for (long below = 0; below < 2; below++) {
            ps_text part = {0};
            write_polynomial(&part, below ? fraction.denominator : fraction.numerator,
                             ring->digits > 0 ? lead : &one, ring, style);
            const bool is_wrapped = ps_needs_parentheses(ps_text_string(&part), below);
            ps_text_format(text, is_wrapped ? "%s(%s)" : "%s%s", below ? "/" : "",
                           ps_text_string(&part));
            ps_text_clear(&part);
        }
    }
    ps_fraction_clear(&fraction);
}
