/* Multiplying a term by a power, a logarithm or a delta, so that it stays in normal form. */
#include "runtime/closed/summand.h"
#include "runtime/matrix/polynomials.h"

/* The whole part of an exponent moves into the coefficient only if it is this small. */
enum { LARGEST_WHOLE_PART = 64 };

static ps_status attach_power(ps_summand *term, ps_closed *form, const ps_matrix *base,
                              const ps_matrix *exponent);

static bool is_positive(const ps_matrix *x) {
    return ps_exact_real(x) != NULL && fmpq_sgn(ps_exact_real(x)) > 0;
}

static ps_status whole_power(ps_matrix *result, const ps_summand *term, const ps_matrix *base,
                             const fmpz_t exponent) {
    if (!ps_mentions(base, PS_ROOT) || base->ring->base->symbol_count > 1) {
        const ps_status status = ps_exact_power(result, base, exponent);
        return status == PS_OK ? ps_reduce_root(result, &term->factor) : status;
    }
    ps_poly power;
    ps_poly_init(&power);
    ps_status status = ps_element_modulo(&power, base->entries, base->ring, &term->factor);
    if (status == PS_OK) {
        status = ps_poly_power_modulo(&power, &power, exponent, &term->factor);
    }
    ps_polys_to_matrix(result, &power, 1, 1, PS_ROOT);
    ps_poly_clear(&power);
    return status;
}

static ps_status multiply_by_whole_power(ps_summand *term, const ps_matrix *base,
                                         const fmpz_t exponent) {
    ps_matrix power = {0};
    const ps_status status = whole_power(&power, term, base, exponent);
    if (status == PS_OK) {
        ps_exact_multiply(&term->coefficient, &term->coefficient, &power);
    }
    ps_matrix_clear(&power);
    return status;
}

/* The square root of a rational is a rational, perhaps times i, times that of a positive integer.
 */
static void attach_square_root(ps_summand *term, const fmpq_t x, const ps_matrix *half) {
    ps_matrix scale = {0};
    ps_matrix core = {0};
    fmpz *radicand = fmpq_numref((fmpq *)ps_matrix_scalar(&core, ps_rationals()));
    ps_split_square(ps_matrix_scalar(&scale, ps_rationals()), radicand, x);
    ps_exact_multiply(&term->coefficient, &term->coefficient, &scale);
    if (fmpz_sgn(radicand) < 0) {
        fmpz_neg(radicand, radicand);
        ps_exact_imaginary(&scale, 1, 1);
        ps_exact_multiply(&term->coefficient, &term->coefficient, &scale);
    }
    if (!fmpz_is_one(radicand)) {
        ps_summand_push(term, PS_ATOM_POWER, &core, half);
    }
    ps_matrix_clear(&scale);
    ps_matrix_clear(&core);
}

static bool multiply_if_rational(ps_summand *term, const ps_matrix *base,
                                 const ps_matrix *exponent) {
    ps_ring *ring = ps_ring_rational(PS_COMPLEX);
    ps_matrix power = {0};
    ps_matrix q = {0};
    const bool is_rational =
        base->ring->kind == PS_RATIONAL && ps_matrix_convert(&power, ring, base) == PS_OK &&
        ps_matrix_convert(&q, ring, exponent) == PS_OK &&
        ps_element_power(power.entries, power.entries, q.entries, ring) == PS_OK;
    if (is_rational) {
        ps_exact_multiply(&term->coefficient, &term->coefficient, &power);
    }
    ps_matrix_clear(&power);
    ps_matrix_clear(&q);
    ps_ring_release(ring);
    return is_rational;
}

static ps_status attach_fractional_power(ps_summand *term, const ps_matrix *base,
                                         const ps_matrix *exponent) {
    ps_matrix whole = {0};
    ps_matrix rest = {0};
    const fmpq *real = exponent->entries;
    fmpz *floor = fmpq_numref((fmpq *)ps_matrix_scalar(&whole, ps_rationals()));
    fmpz_fdiv_q(floor, fmpq_numref(real), fmpq_denref(real));
    if (fmpz_cmpabs(floor, &(fmpz){LARGEST_WHOLE_PART}) > 0) {
        fmpz_zero(floor);
    }
    ps_exact_subtract(&rest, exponent, &whole);
    const ps_status status = multiply_by_whole_power(term, base, floor);
    const fmpq *q = ps_exact_real(&rest);
    if (q != NULL && fmpq_equal(q, &(fmpq){1, 2}) && ps_exact_real(base) != NULL) {
        attach_square_root(term, ps_exact_real(base), &rest);
    } else if (!multiply_if_rational(term, base, &rest)) {
        ps_summand_push(term, PS_ATOM_POWER, base, &rest);
    }
    ps_matrix_clear(&whole);
    ps_matrix_clear(&rest);
    return status;
}

/* Takes atom k out of the term, and attaches what it makes together with base^exponent. */
static ps_status merge_power(ps_summand *term, ps_closed *form, long k, const ps_matrix *base,
                             const ps_matrix *exponent, bool adds_exponents) {
    const ps_atom *atom = &term->atoms[k];
    ps_matrix merged = {0};
    if (adds_exponents) {
        ps_exact_add(&merged, exponent, &atom->exponent);
    } else {
        form->needs_integers =
            form->needs_integers || !(is_positive(base) || is_positive(&atom->argument));
        ps_exact_multiply(&merged, base, &atom->argument);
    }
    ps_summand_drop(term, k);
    ps_status status = ps_reduce_root(&merged, &term->factor);
    if (status == PS_OK) {
        status = attach_power(term, form, adds_exponents ? base : &merged,
                              adds_exponents ? &merged : exponent);
    }
    ps_matrix_clear(&merged);
    return status;
}

/* base^(a n + rest) is (base^a)^n base^rest, for an integer a. */
static ps_status split_exponent(ps_summand *term, ps_closed *form, const ps_matrix *base,
                                const ps_matrix *exponent) {
    const char *name = exponent->ring->base->symbols[0];
    if (ps_matrix_degree(exponent, name) != 1) {
        return PS_NO_CLOSED_FORM;
    }
    ps_matrix part = {0};
    ps_matrix power = {0};
    ps_matrix_coefficient(&part, exponent, name, 1);
    ps_status status = ps_exact_whole(&part) != NULL
                           ? whole_power(&power, term, base, ps_exact_whole(&part))
                           : PS_NO_CLOSED_FORM;
    form->needs_integers = form->needs_integers || !(ps_exact_is(&part, 1) || is_positive(base));
    if (status == PS_OK) {
        ps_matrix_symbol(&part, name);
        status = attach_power(term, form, &power, &part);
    }
    if (status == PS_OK) {
        ps_matrix_coefficient(&part, exponent, name, 0);
        status = attach_power(term, form, base, &part);
    }
    ps_matrix_clear(&part);
    ps_matrix_clear(&power);
    return status;
}

static ps_status attach_power_of_zero(ps_summand *term, const ps_matrix *zero,
                                      const ps_matrix *exponent) {
    if (ps_matrix_symbol_name(exponent) != NULL) {
        ps_summand_push(term, PS_ATOM_DELTA, exponent, zero);
        return PS_OK;
    }
    if (exponent->ring->kind == PS_SYMBOLIC || fmpq_sgn(exponent->entries) < 0) {
        return exponent->ring->kind == PS_SYMBOLIC ? PS_NO_CLOSED_FORM : PS_DIVISION_BY_ZERO;
    }
    ps_exact_multiply(&term->coefficient, &term->coefficient, zero);
    return PS_OK;
}

static ps_status attach_power(ps_summand *term, ps_closed *form, const ps_matrix *base,
                              const ps_matrix *exponent) {
    const bool is_number = exponent->ring->kind == PS_RATIONAL;
    if (ps_exact_is(base, 1) || ps_matrix_is_zero(exponent)) {
        return PS_OK;
    }
    if (ps_exact_whole(exponent) != NULL) {
        return multiply_by_whole_power(term, base, ps_exact_whole(exponent));
    }
    if (ps_matrix_is_zero(base)) {
        return attach_power_of_zero(term, base, exponent);
    }
    if (!is_number && ps_matrix_symbol_name(exponent) == NULL) {
        return split_exponent(term, form, base, exponent);
    }
    for (long k = 0; k < term->atom_count; k++) {
        const ps_atom *atom = &term->atoms[k];
        if (atom->kind != PS_ATOM_POWER) {
            continue;
        }
        if (is_number && atom->exponent.ring->kind == PS_RATIONAL &&
            ps_exact_equal(&atom->argument, base)) {
            return merge_power(term, form, k, base, exponent, true);
        }
        if (ps_exact_equal(&atom->exponent, exponent) &&
            (!is_number || is_positive(base) || is_positive(&atom->argument))) {
            return merge_power(term, form, k, base, exponent, false);
        }
    }
    if (is_number) {
        return attach_fractional_power(term, base, exponent);
    }
    ps_summand_push(term, PS_ATOM_POWER, base, exponent);
    return PS_OK;
}

/* delta(n - k) stands for the k-th derivative of x^n at 0, so at other than integers it may fail.
 */
static ps_status attach_delta_at_number(ps_summand *term, const ps_matrix *n, const ps_matrix *k,
                                        ps_context *context) {
    if (ps_exact_whole(n) == NULL && fmpq_sgn(k->entries) > 0 &&
        fmpq_cmp(n->entries, k->entries) <= 0) {
        if (context != NULL) {
            ps_exact_ratio(&context->fault.eigenvalue, 0, 1);
            context->fault.derivative = fmpz_get_si(ps_exact_whole(k));
        }
        return PS_UNDEFINED_ON_SPECTRUM;
    }
    ps_exact_scale(&term->coefficient, &term->coefficient, ps_exact_equal(n, k), 1);
    return PS_OK;
}

/* The argument is a n + b for one symbol n, and must equal k. */
static ps_status attach_delta(ps_summand *term, const ps_matrix *argument, const ps_matrix *k,
                              ps_context *context) {
    if (argument->ring->kind == PS_RATIONAL) {
        return attach_delta_at_number(term, argument, k, context);
    }
    const char *name = argument->ring->base->symbols[0];
    if (argument->ring->base->symbol_count > 1 || ps_matrix_degree(argument, name) != 1) {
        return PS_NO_CLOSED_FORM;
    }
    ps_matrix place = {0};
    ps_matrix part = {0};
    ps_matrix_coefficient(&part, argument, name, 0);
    ps_exact_subtract(&place, k, &part);
    ps_matrix_coefficient(&part, argument, name, 1);
    ps_exact_divide(&place, &place, &part);
    ps_matrix_symbol(&part, name);
    ps_summand_push(term, PS_ATOM_DELTA, &part, &place);
    ps_exact_scale(&term->coefficient, &term->coefficient, ps_exact_whole(&place) != NULL, 1);
    ps_matrix_clear(&place);
    ps_matrix_clear(&part);
    return PS_OK;
}

ps_status ps_summand_attach(ps_summand *term, ps_closed *form, const ps_atom *atom,
                            ps_context *context) {
    ps_matrix argument = {0};
    ps_matrix_copy(&argument, &atom->argument);
    ps_status status = ps_reduce_root(&argument, &term->factor);
    if (status == PS_OK && atom->kind == PS_ATOM_POWER) {
        status = attach_power(term, form, &argument, &atom->exponent);
    } else if (status == PS_OK && atom->kind == PS_ATOM_DELTA) {
        status = attach_delta(term, &argument, &atom->exponent, context);
    } else if (status == PS_OK) {
        ps_summand_push(term, PS_ATOM_LOG, &argument, &atom->exponent);
        ps_exact_scale(&term->coefficient, &term->coefficient, !ps_exact_is(&argument, 1), 1);
        status = ps_matrix_is_zero(&argument) ? PS_UNDEFINED : PS_OK;
    }
    ps_matrix_clear(&argument);
    return status;
}
