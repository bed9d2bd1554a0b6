/* Sums, products, functions and derivatives of closed forms. */
#include "runtime/closed/summand.h"
#include "runtime/function/precision.h"

/* A power of a sum is multiplied out, one factor at a time. */
enum { LARGEST_EXPANDED_POWER = 1000 };

ps_status ps_closed_add(ps_closed *result, const ps_closed *a, const ps_closed *b, bool subtracts) {
    ps_closed sum = {0};
    ps_closed_copy(&sum, a);
    ps_closed_inherit(&sum, b);
    ps_status status = PS_OK;
    for (long k = 0; k < b->count && status == PS_OK; k++) {
        ps_summand term;
        ps_summand_init_copy(&term, &b->terms[k]);
        ps_exact_scale(&term.coefficient, &term.coefficient, subtracts ? -1 : 1, 1);
        status = ps_closed_insert(&sum, &term, status);
    }
    return ps_closed_deliver(result, &sum, status == PS_OK ? ps_closed_tidy(&sum) : status);
}

static ps_status insert_product(ps_closed *form, const ps_summand *a, const ps_summand *b) {
    if (ps_summand_has_roots(a) && ps_summand_has_roots(b)) {
        return PS_TWO_ROOT_SUMS;
    }
    ps_summand term;
    ps_summand_init_copy(&term, a);
    ps_exact_multiply(&term.coefficient, &a->coefficient, &b->coefficient);
    ps_exact_add(&term.rate, &a->rate, &b->rate);
    ps_poly_add(&term.factor, &a->factor, &b->factor);
    ps_status status = PS_OK;
    for (long k = 0; k < b->atom_count && status == PS_OK && !ps_matrix_is_zero(&term.coefficient);
         k++) {
        status = ps_summand_attach(&term, form, &b->atoms[k], NULL);
    }
    return ps_closed_insert(form, &term, status);
}

ps_status ps_closed_multiply(ps_closed *result, const ps_closed *a, const ps_closed *b) {
    ps_closed product = {0};
    ps_closed_zero(&product, a->rows * a->cols == 1 ? b->rows : a->rows,
                   b->rows * b->cols == 1 ? a->cols : b->cols, a);
    ps_closed_inherit(&product, b);
    ps_status status = PS_OK;
    for (long k = 0; k < a->count * b->count && status == PS_OK; k++) {
        status = insert_product(&product, &a->terms[k / b->count], &b->terms[k % b->count]);
    }
    return ps_closed_deliver(result, &product, status);
}

/* The exponent is an integer, or the term is plain. */
static ps_status power_of_term(ps_closed *power, const ps_summand *base,
                               const ps_matrix *exponent) {
    ps_matrix scaled = {0};
    ps_summand term;
    ps_exact_ratio(&scaled, 1, 1);
    ps_summand_init(&term, &scaled);
    ps_exact_multiply(&term.rate, &base->rate, exponent);
    ps_status status = ps_summand_attach(
        &term, power, &(ps_atom){PS_ATOM_POWER, base->coefficient, *exponent}, NULL);
    for (long k = 0; k < base->atom_count && status == PS_OK; k++) {
        ps_exact_multiply(&scaled, &base->atoms[k].exponent, exponent);
        status = ps_summand_attach(
            &term, power, &(ps_atom){PS_ATOM_POWER, base->atoms[k].argument, scaled}, NULL);
    }
    ps_matrix_clear(&scaled);
    return ps_closed_insert(power, &term, status);
}

static bool is_product_of_powers(const ps_closed *form) {
    bool holds =
        form->rows * form->cols == 1 && form->count == 1 && !ps_summand_has_roots(form->terms);
    for (long k = 0; holds && k < form->terms->atom_count; k++) {
        holds = form->terms->atoms[k].kind == PS_ATOM_POWER;
    }
    return holds;
}

ps_status ps_closed_power(ps_closed *result, const ps_closed *base, const ps_matrix *exponent) {
    ps_matrix q = {0};
    ps_matrix plain = {0};
    ps_closed power = {.rows = base->rows, .cols = base->cols, .digits = exponent->ring->digits};
    ps_closed_inherit(&power, base);
    ps_status status = ps_matrix_stored_value(&q, exponent);
    const fmpz *whole = status == PS_OK ? ps_exact_whole(&q) : NULL;
    if (status == PS_OK && base->rows * base->cols == 1 && ps_closed_is_plain(&plain, base)) {
        ps_summand term;
        ps_summand_init(&term, &plain);
        status = power_of_term(&power, &term, &q);
        ps_summand_clear(&term);
    } else if (whole != NULL && is_product_of_powers(base)) {
        status = power_of_term(&power, base->terms, &q);
    } else if (whole != NULL && fmpz_sgn(whole) >= 0) {
        ps_matrix_identity(&plain, ps_rationals(), base->rows);
        status = fmpz_cmp_si(whole, LARGEST_EXPANDED_POWER) > 0
                     ? PS_TOO_LARGE
                     : ps_closed_from_matrix(&power, &plain);
        for (long k = 0; status == PS_OK && k < *whole; k++) {
            status = ps_closed_multiply(&power, &power, base);
        }
    } else if (status == PS_OK) {
        status = PS_NO_CLOSED_FORM;
    }
    ps_matrix_clear(&q);
    ps_matrix_clear(&plain);
    return ps_closed_deliver(result, &power, status);
}

/* Adds weight * exp(direction * x). */
static ps_status insert_exponential(ps_closed *form, const ps_matrix *weight,
                                    const ps_matrix *direction, const ps_matrix *x) {
    ps_summand term;
    ps_summand_init(&term, weight);
    ps_exact_multiply(&term.rate, direction, x);
    return ps_closed_insert(form, &term, PS_OK);
}

static ps_status insert_call(ps_closed *form, ps_elementary f, const ps_matrix *x) {
    ps_matrix weight = {0};
    ps_matrix direction = {0};
    ps_status status = PS_OK;
    ps_exact_ratio(&weight, 1, 1);
    if (f == PS_LOG) {
        ps_summand term;
        ps_summand_init(&term, &weight);
        status = ps_closed_insert(
            form, &term, ps_summand_attach(&term, form, &(ps_atom){PS_ATOM_LOG, *x, weight}, NULL));
    } else if (f == PS_EXP) {
        status = insert_exponential(form, &weight, &weight, x);
    }
    for (long sign = 1; f != PS_LOG && f != PS_EXP && sign >= -1 && status == PS_OK; sign -= 2) {
        (f == PS_SIN || f == PS_COS ? ps_exact_imaginary : ps_exact_ratio)(&direction, sign, 1);
        (f == PS_SIN ? ps_exact_imaginary : ps_exact_ratio)(&weight,
                                                            f == PS_SIN    ? -sign
                                                            : f == PS_SINH ? sign
                                                                           : 1,
                                                            2);
        status = insert_exponential(form, &weight, &direction, x);
    }
    ps_matrix_clear(&weight);
    ps_matrix_clear(&direction);
    return status;
}

ps_status ps_closed_call(ps_closed *result, ps_elementary f, const ps_closed *x) {
    ps_closed value = {0};
    ps_matrix plain = {0};
    ps_closed_zero(&value, 1, 1, x);
    const bool is_supported =
        f != PS_TAN && f != PS_TANH && f != PS_ATAN && ps_closed_is_plain(&plain, x);
    const ps_status status = is_supported ? insert_call(&value, f, &plain) : PS_NO_CLOSED_FORM;
    ps_matrix_clear(&plain);
    return ps_closed_deliver(result, &value, status);
}

ps_status ps_closed_conjugate(ps_closed *result, const ps_closed *form) {
    ps_closed conjugate = {0};
    ps_closed_copy(&conjugate, form);
    ps_status status = PS_OK;
    for (long k = 0; k < form->count; k++) {
        ps_summand *term = &conjugate.terms[k];
        ps_matrix_conjugate(&term->coefficient, &term->coefficient);
        ps_matrix_conjugate(&term->rate, &term->rate);
        ps_poly_conjugate(&term->factor, &term->factor);
        for (long j = 0; j < term->atom_count; j++) {
            ps_atom *atom = &term->atoms[j];
            /* On the cut, the conjugate of a power or logarithm is not that of the conjugate. */
            const bool avoids_cut =
                atom->argument.ring->kind == PS_RATIONAL &&
                (atom->argument.ring->parts != PS_REAL || fmpq_sgn(atom->argument.entries) > 0);
            if (!avoids_cut && atom->kind != PS_ATOM_DELTA) {
                conjugate.needs_integers = true;
                status = atom->exponent.ring->kind == PS_SYMBOLIC ? status : PS_NO_CLOSED_FORM;
            }
            ps_matrix_conjugate(&atom->argument, &atom->argument);
            ps_matrix_conjugate(&atom->exponent, &atom->exponent);
        }
    }
    return ps_closed_deliver(result, &conjugate, status);
}

/* Adds the term times numerator / denominator, without its atom `left_out` unless that is -1. */
static ps_status insert_multiple(ps_closed *form, const ps_summand *source, long left_out,
                                 const ps_matrix *numerator, const ps_matrix *denominator) {
    ps_summand term;
    ps_summand_init_copy(&term, source);
    if (left_out >= 0) {
        ps_summand_drop(&term, left_out);
    }
    ps_exact_multiply(&term.coefficient, &term.coefficient, numerator);
    ps_exact_divide(&term.coefficient, &term.coefficient, denominator);
    return ps_closed_insert(form, &term, PS_OK);
}

static ps_status differentiate_atom(ps_closed *form, const ps_summand *term, long k,
                                    const char *symbol) {
    const ps_atom *atom = &term->atoms[k];
    ps_matrix slope = {0};
    ps_status status = PS_OK;
    if (ps_mentions(&atom->argument, symbol)) {
        ps_matrix_differentiate(&slope, &atom->argument, symbol);
        ps_exact_multiply(&slope, &slope, &atom->exponent);
        status = atom->kind == PS_ATOM_DELTA
                     ? PS_NO_CLOSED_FORM
                     : insert_multiple(form, term, atom->kind == PS_ATOM_LOG ? k : -1, &slope,
                                       &atom->argument);
    }
    if (status == PS_OK && ps_mentions(&atom->exponent, symbol)) {
        ps_summand logged;
        ps_summand_init_copy(&logged, term);
        ps_exact_ratio(&slope, 1, 1);
        ps_summand_push(&logged, PS_ATOM_LOG, &atom->argument, &slope);
        status = ps_closed_insert(form, &logged, status);
    }
    ps_matrix_clear(&slope);
    return status;
}

ps_status ps_closed_differentiate(ps_closed *result, const ps_closed *form, const char *symbol) {
    ps_closed derivative = {0};
    ps_matrix slope = {0};
    ps_closed_zero(&derivative, form->rows, form->cols, form);
    ps_status status = PS_OK;
    for (long k = 0; k < form->count && status == PS_OK; k++) {
        ps_summand term;
        ps_summand_init_copy(&term, &form->terms[k]);
        ps_matrix_differentiate(&slope, &term.rate, symbol);
        ps_exact_multiply(&slope, &term.coefficient, &slope);
        ps_matrix_differentiate(&term.coefficient, &term.coefficient, symbol);
        ps_exact_add(&term.coefficient, &term.coefficient, &slope);
        status = ps_closed_insert(&derivative, &term, status);
        for (long j = 0; j < form->terms[k].atom_count && status == PS_OK; j++) {
            status = differentiate_atom(&derivative, &form->terms[k], j, symbol);
        }
    }
    ps_matrix_clear(&slope);
    return ps_closed_deliver(result, &derivative, status);
}

ps_status ps_closed_map(ps_closed *result, const ps_closed *form, ps_linear_map *map, void *data) {
    ps_closed image = {0};
    ps_matrix zero = {0};
    ps_matrix_zero(&zero, ps_rationals(), form->rows, form->cols);
    ps_status status = map(&zero, &zero, data);
    ps_closed_zero(&image, zero.rows, zero.cols, form);
    for (long k = 0; k < form->count && status == PS_OK; k++) {
        ps_summand term;
        ps_summand_init_copy(&term, &form->terms[k]);
        status = map(&term.coefficient, &form->terms[k].coefficient, data);
        if (status == PS_OK) {
            ps_matrix_narrow(&term.coefficient);
        }
        status = ps_closed_insert(&image, &term, status);
    }
    ps_matrix_clear(&zero);
    return ps_closed_deliver(result, &image, status == PS_OK ? ps_closed_tidy(&image) : status);
}
