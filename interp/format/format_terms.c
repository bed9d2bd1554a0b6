#include "interp/format/format_terms.h"

#include <string.h>

#include "runtime/function/precision.h"
#include "runtime/support/memory.h"

void ps_products_clear(ps_products *sum) {
    for (long k = 0; k < sum->count; k++) {
        free(sum->factors[k]);
    }
    free(sum->factors);
    ps_matrices_free(sum->coefficients, sum->count);
}

void ps_products_add(ps_products *sum, const ps_matrix *coefficient, const char *factors) {
    for (long k = 0; k < sum->count; k++) {
        if (strcmp(sum->factors[k], factors) == 0) {
            ps_exact_add(&sum->coefficients[k], &sum->coefficients[k], coefficient);
            return;
        }
    }
    sum->coefficients = ps_reallocate(sum->coefficients, sum->count + 1, sizeof(ps_matrix));
    sum->factors = ps_reallocate(sum->factors, sum->count + 1, sizeof(char *));
    sum->coefficients[sum->count] = (ps_matrix){0};
    ps_matrix_copy(&sum->coefficients[sum->count], coefficient);
    sum->factors[sum->count++] = ps_copy_string(factors);
}

/* Rewrites g a + g b sqrt(D), for coprime integers a and b, as g times one name for the bracket. */
static void gather_surd(ps_matrix *x, const char *surd, const ps_style *style) {
    ps_matrix *parts = ps_matrices_new(3);
    ps_matrix_coefficient(&parts[0], x, surd, 0);
    ps_matrix_coefficient(&parts[1], x, surd, 1);
    if (!ps_matrix_is_zero(&parts[0])) {
        ps_exact_divide(&parts[2], &parts[1], &parts[0]);
    }
    const fmpq *ratio = parts[2].ring != NULL ? ps_exact_real(&parts[2]) : NULL;
    if (ratio != NULL) {
        const fmpq whole[2] = {{ratio->den, 1}, {ratio->num, 1}};
        ps_text name = {0};
        ps_sum bracket = {.text = &name, .style = &(ps_style){.digits = style->digits}};
        ps_text_add(&name, "(");
        ps_sum_add(&bracket, &whole[0], ps_rationals(), "");
        ps_sum_add(&bracket, &whole[1], ps_rationals(), surd);
        ps_text_add(&name, ")");
        fmpq_set(ps_matrix_scalar(&parts[1], ps_rationals()), &whole[0]);
        ps_matrix_symbol(x, ps_text_string(&name));
        ps_exact_divide(x, x, &parts[1]);
        ps_exact_multiply(x, x, &parts[0]);
        ps_text_clear(&name);
    }
    ps_matrices_free(parts, 3);
}

static const char *surd_in(const ps_matrix *x) {
    for (long k = 0; k < x->ring->base->symbol_count; k++) {
        const char *name = x->ring->base->symbols[k];
        if (strchr(name, '(') != NULL && ps_matrix_degree(x, name) == 1) {
            return name;
        }
    }
    return NULL;
}

static void write_scalar(ps_text *text, const ps_products *sum, const ps_matrix *x) {
    ps_matrix shown = {0};
    if (sum->digits == 0 || ps_matrix_round(&shown, x, sum->digits) != PS_OK) {
        ps_matrix_copy(&shown, x);
    }
    if (surd_in(x) != NULL) {
        gather_surd(&shown, surd_in(x), sum->style);
    }
    const void *entry = ps_matrix_get(&shown, 0, 0);
    if (shown.ring->kind == PS_SYMBOLIC) {
        ps_format_symbolic(text, entry, shown.ring, sum->style);
    } else {
        ps_sum parts = {.text = text, .style = sum->style, .is_formula = true};
        ps_sum_add(&parts, entry, shown.ring, "");
        ps_sum_finish(&parts);
    }
    ps_matrix_clear(&shown);
}

/* Where the last division outside all parentheses stands; else the end. */
static long find_divisor(const char *formula) {
    long found = (long)strlen(formula);
    long depth = 0;
    for (long k = 0; formula[k] != '\0'; k++) {
        depth += (formula[k] == '(') - (formula[k] == ')');
        found = depth == 0 && formula[k] == '/' ? k : found;
    }
    return found;
}

void ps_write_product(ps_text *text, const ps_products *sum, const ps_matrix *x,
                      const char *factors) {
    ps_text written = {0};
    write_scalar(&written, sum, x);
    const char *formula = ps_text_string(&written);
    const bool is_negative = *formula == '-';
    if (*factors == '\0') {
        ps_text_add(text, formula);
    } else if (ps_needs_parentheses(formula, false)) {
        ps_matrix magnitude = {0};
        ps_exact_scale(&magnitude, x, is_negative ? -1 : 1, 1);
        ps_text_add(text, is_negative ? "-(" : "(");
        write_scalar(text, sum, &magnitude);
        ps_text_format(text, ")*%s", factors);
        ps_matrix_clear(&magnitude);
    } else {
        const long end = find_divisor(formula);
        const bool is_unit = (end == is_negative + 1 && formula[is_negative] == '1') ||
                             strcmp(formula + is_negative, "1.0") == 0;
        ps_text_add_bytes(text, formula, is_unit ? is_negative : end);
        ps_text_format(text, "%s%s%s", is_unit ? "" : "*", factors, formula + end);
    }
    ps_text_clear(&written);
}

long ps_products_write(ps_text *text, const ps_products *sum, long earlier) {
    for (long k = 0; k < sum->count; k++) {
        if (ps_matrix_is_zero(&sum->coefficients[k])) {
            continue;
        }
        ps_text product = {0};
        ps_write_product(&product, sum, &sum->coefficients[k], sum->factors[k]);
        const char *written = ps_text_string(&product);
        if (earlier++ > 0) {
            ps_text_add(text, *written == '-' ? " - " : " + ");
            written += *written == '-';
        }
        ps_text_add(text, written);
        ps_text_clear(&product);
    }
    return earlier;
}

void ps_write_factor(ps_text *product, const char *function, const char *argument) {
    const bool is_wrapped =
        *argument == '(' && strchr(argument, '^') == NULL && !ps_needs_parentheses(argument, true);
    ps_text_format(product, is_wrapped ? "%s%s%s" : "%s%s(%s)", product->length > 0 ? "*" : "",
                   function, argument);
}

void ps_write_power(ps_text *product, const ps_products *sum, const char *base,
                    const ps_matrix *exponent) {
    ps_text power = {0};
    ps_write_product(
        &power,
        &(ps_products){.style = sum->style,
                       .digits = ps_matrix_height(exponent) > FLINT_BITS ? sum->digits : 0},
        exponent, "");
    const char *above = ps_text_string(&power);
    if (strcmp(above, "1/2") == 0) {
        ps_write_factor(product, "sqrt", base);
    } else if (strcmp(base, "1") != 0) {
        const bool wraps_base = ps_needs_parentheses(base, true) || strchr(base, '^') != NULL;
        const bool wraps_exponent = ps_needs_parentheses(above, true) || strchr(above, '^') != NULL;
        ps_text_add(product, product->length > 0 ? "*" : "");
        ps_text_format(product, wraps_base ? "(%s)^" : "%s^", base);
        ps_text_format(product, wraps_exponent ? "(%s)" : "%s", above);
    }
    ps_text_clear(&power);
}

static void write_atom(ps_text *product, const ps_products *sum, const ps_atom *atom) {
    ps_text argument = {0};
    if (atom->kind == PS_ATOM_DELTA) {
        ps_matrix difference = {0};
        ps_exact_subtract(&difference, &atom->argument, &atom->exponent);
        ps_write_product(&argument, &(ps_products){.style = sum->style}, &difference, "");
        ps_matrix_clear(&difference);
    } else {
        ps_write_product(&argument, sum, &atom->argument, "");
    }
    if (atom->kind == PS_ATOM_POWER) {
        ps_write_power(product, sum, ps_text_string(&argument), &atom->exponent);
    } else {
        ps_write_factor(product, atom->kind == PS_ATOM_LOG ? "log" : "delta",
                        ps_text_string(&argument));
    }
    ps_text_clear(&argument);
}

void ps_write_factors(ps_text *product, const ps_products *sum, const ps_summand *term,
                      long left_out) {
    for (long k = 0; k < term->atom_count; k++) {
        if (k != left_out) {
            write_atom(product, sum, &term->atoms[k]);
        }
    }
    if (!ps_matrix_is_zero(&term->rate)) {
        ps_text rate = {0};
        ps_write_product(&rate, sum, &term->rate, "");
        ps_write_factor(product, "exp", ps_text_string(&rate));
        ps_text_clear(&rate);
    }
}

void ps_products_add_term(ps_products *sum, const ps_summand *term) {
    ps_text factors = {0};
    ps_write_factors(&factors, sum, term, -1);
    ps_products_add(sum, &term->coefficient, ps_text_string(&factors));
    ps_text_clear(&factors);
}
