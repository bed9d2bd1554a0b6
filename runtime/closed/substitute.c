/* Putting a value for a symbol, and taking the limit where that would divide by zero. */
#include "runtime/closed/summand.h"
#include "runtime/function/precision.h"
#include "runtime/matrix/polynomials.h"

ps_status ps_closed_insert_at(ps_closed *form, const ps_summand *term, const char *symbol,
                              const ps_matrix *value, ps_context *context) {
    ps_summand image;
    ps_summand_init(&image, &term->coefficient);
    ps_poly_set(&image.factor, &term->factor);
    ps_status status = ps_matrix_substitute(&image.coefficient, &term->coefficient, symbol, value);
    if (status == PS_OK) {
        status = ps_matrix_substitute(&image.rate, &term->rate, symbol, value);
    }
    for (long k = 0; k < term->atom_count && status == PS_OK; k++) {
        ps_atom atom = {.kind = term->atoms[k].kind};
        status = ps_matrix_substitute(&atom.argument, &term->atoms[k].argument, symbol, value);
        if (status == PS_OK) {
            status = ps_matrix_substitute(&atom.exponent, &term->atoms[k].exponent, symbol, value);
        }
        if (status == PS_OK) {
            status = ps_summand_attach(&image, form, &atom, context);
        }
        ps_matrix_clear(&atom.argument);
        ps_matrix_clear(&atom.exponent);
    }
    return ps_closed_insert(form, &image, status);
}

static ps_status substitute_plainly(ps_closed *result, const ps_closed *form, const char *symbol,
                                    const ps_matrix *value, ps_context *context) {
    ps_closed image = {0};
    ps_closed_zero(&image, form->rows, form->cols, form);
    ps_status status = PS_OK;
    for (long k = 0; k < form->count && status == PS_OK; k++) {
        status = ps_closed_insert_at(&image, &form->terms[k], symbol, value, context);
    }
    return ps_closed_deliver(result, &image, status);
}

static long pole_order(const ps_closed *form, const char *symbol, const ps_matrix *value) {
    ps_matrix divisor = {0};
    long order = 0;
    for (long k = 0; k < form->count; k++) {
        ps_matrix_denominator(&divisor, &form->terms[k].coefficient);
        order = FLINT_MAX(order, ps_vanishing_order(&divisor, symbol, value));
    }
    ps_matrix_clear(&divisor);
    return order;
}

/* A power whose base tends to zero there, or -1. */
static long find_vanishing_base(const ps_summand *term, const char *symbol,
                                const ps_matrix *value) {
    for (long k = 0; k < term->atom_count; k++) {
        if (term->atoms[k].kind == PS_ATOM_POWER &&
            ps_vanishing_order(&term->atoms[k].argument, symbol, value) > 0) {
            return k;
        }
    }
    return -1;
}

/* As b tends to zero, b^n is the sum of delta(n - k) b^k, of which only k up to the order count. */
static ps_status insert_expanded(ps_closed *form, const ps_summand *source, const char *symbol,
                                 const ps_matrix *value, long order) {
    const long position = find_vanishing_base(source, symbol, value);
    ps_summand term;
    if (position >= 0 && source->atoms[position].exponent.ring->kind != PS_SYMBOLIC) {
        /* A fractional power cancels no pole of another term, and vanishes unless it has its own.
         */
        ps_closed alone = {0};
        const ps_status status = ps_closed_insert_at(&alone, source, symbol, value, NULL);
        ps_closed_clear(&alone);
        return status;
    }
    if (position < 0) {
        ps_summand_init_copy(&term, source);
        return ps_closed_insert(form, &term, PS_OK);
    }
    const ps_atom *atom = &source->atoms[position];
    ps_matrix power = {0};
    ps_status status = PS_OK;
    for (long k = 0; k <= order && status == PS_OK; k++) {
        ps_summand_init_copy(&term, source);
        ps_summand_drop(&term, position);
        status = ps_exact_power(&power, &atom->argument, &(fmpz){k});
        if (status == PS_OK) {
            ps_exact_multiply(&term.coefficient, &term.coefficient, &power);
            ps_exact_ratio(&power, k, 1);
            ps_summand_push(&term, PS_ATOM_DELTA, &atom->exponent, &power);
        }
        status = ps_closed_insert(form, &term, status);
    }
    ps_matrix_clear(&power);
    return status;
}

/* The form times (symbol - value)^order, which has no pole. */
static ps_status clear_poles(ps_closed *result, const ps_closed *form, const char *symbol,
                             const ps_matrix *value, long order) {
    ps_closed factor = {0};
    ps_matrix distance = {0};
    ps_closed_zero(result, form->rows, form->cols, form);
    ps_matrix_symbol(&distance, symbol);
    ps_exact_subtract(&distance, &distance, value);
    ps_status status = ps_exact_power(&distance, &distance, &(fmpz){order});
    for (long k = 0; k < form->count && status == PS_OK; k++) {
        status = insert_expanded(result, &form->terms[k], symbol, value, order);
    }
    if (status == PS_OK) {
        status = ps_closed_from_matrix(&factor, &distance);
    }
    if (status == PS_OK) {
        status = ps_closed_multiply(result, result, &factor);
    }
    ps_closed_clear(&factor);
    ps_matrix_clear(&distance);
    return status;
}

/* L'Hopital's rule: the lower derivatives must vanish, or there is a true pole. */
static ps_status take_limit(ps_closed *result, const ps_closed *form, const char *symbol,
                            const ps_matrix *value, ps_context *context) {
    const long order = pole_order(form, symbol, value);
    ps_closed derivative = {0};
    ps_closed there = {0};
    ps_status status = clear_poles(&derivative, form, symbol, value, order);
    for (long k = 0; k <= order && status == PS_OK; k++) {
        bool vanishes = true;
        status = substitute_plainly(&there, &derivative, symbol, value, context);
        if (status == PS_OK && k < order) {
            status = ps_closed_is_zero(&vanishes, &there);
        }
        if (status == PS_OK && k < order) {
            status = vanishes ? ps_closed_differentiate(&derivative, &derivative, symbol)
                              : PS_DIVISION_BY_ZERO;
        }
        for (long j = 0; j < derivative.count && k < order; j++) {
            ps_exact_scale(&derivative.terms[j].coefficient, &derivative.terms[j].coefficient, 1,
                           k + 1);
        }
    }
    ps_closed_clear(&derivative);
    return ps_closed_deliver(result, &there, status);
}

static bool is_exponent(const ps_closed *form, const char *symbol) {
    for (long k = 0; k < form->count; k++) {
        for (long j = 0; j < form->terms[k].atom_count; j++) {
            if (ps_mentions(&form->terms[k].atoms[j].exponent, symbol)) {
                return true;
            }
        }
    }
    return false;
}

ps_status ps_closed_substitute(ps_closed *result, const ps_closed *form, const char *symbol,
                               const ps_matrix *value, ps_context *context) {
    ps_closed given = {0};
    ps_closed image = {0};
    ps_matrix exact = {0};
    ps_status status = ps_closed_from_matrix(&given, value);
    ps_closed_is_plain(&exact, &given);
    if (status == PS_OK && form->needs_integers && exact.ring->kind == PS_RATIONAL &&
        ps_exact_whole(&exact) == NULL && is_exponent(form, symbol)) {
        status = PS_NEEDS_INTEGER;
    }
    if (status == PS_OK) {
        status = substitute_plainly(&image, form, symbol, &exact, context);
        if (status == PS_DIVISION_BY_ZERO) {
            status = take_limit(&image, form, symbol, &exact, context);
        }
    }
    ps_closed_inherit(&image, &given);
    ps_closed_clear(&given);
    ps_matrix_clear(&exact);
    return ps_closed_deliver(result, &image, status);
}
