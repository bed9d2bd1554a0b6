#include "runtime/function/symbols.h"

#include "runtime/matrix/arithmetic.h"
#include "runtime/ring/fraction.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"
#include "runtime/support/random.h"

void ps_matrix_symbol(ps_matrix *result, const char *name) {
    ps_ring *ring = ps_ring_symbolic(PS_REAL, &name, 1, 0);
    fmpz_mpoly_q_gen(ps_matrix_scalar(result, ring), 0, ring->context);
    ps_ring_release(ring);
}

const char *ps_matrix_symbol_name(const ps_matrix *m) {
    const ps_ring *ring = m->ring;
    if (!ps_matrix_is_scalar(m) || !ps_ring_is_real(ring, PS_SYMBOLIC) || ring->symbol_count != 1 ||
        ring->digits > 0) {
        return NULL;
    }
    const fmpz_mpoly_q_struct *x = m->entries;
    const bool is_symbol =
        fmpz_mpoly_is_gen(&x->num, 0, ring->context) && fmpz_mpoly_is_one(&x->den, ring->context);
    return is_symbol ? ring->symbols[0] : NULL;
}

typedef struct {
    const ps_ring *source;
    long variable;
    ps_matrix value; /* in the ring of the result */
} substitution;

/* The coefficient of a power of the variable, across the parts, in the ring of the result. */
static ps_status take_coefficient(void *result, const substitution *s,
                                  const fmpz_mpoly_struct *parts, long power) {
    ps_element coefficient;
    ps_init(&coefficient, s->source);
    for (long k = 0; k < s->source->parts; k++) {
        fmpz_mpoly_get_coeff_vars_ui(&coefficient.symbolic[k].num, &parts[k], &s->variable,
                                     &(ulong){(ulong)power}, 1, s->source->base->context);
    }
    const ps_status status = ps_convert(result, s->value.ring, &coefficient, s->source);
    ps_clear(&coefficient, s->source);
    return status;
}

/* The powers of the variable that occur, 0 among them, in rising order and with repeats. */
static ps_indices powers_present(const substitution *s, const fmpz_mpoly_struct *parts) {
    ps_indices powers = {0};
    ps_indices_push(&powers, 0);
    for (long k = 0; k < s->source->parts; k++) {
        for (long term = 0; term < parts[k].length; term++) {
            ps_indices_push(&powers, fmpz_mpoly_get_term_var_exp_si(&parts[k], term, s->variable,
                                                                    s->source->base->context));
        }
    }
    ps_indices_sort(&powers);
    return powers;
}

/* Horner's rule, leaping over the powers that are absent. */
static ps_status evaluate(void *result, const substitution *s, const fmpz_mpoly_struct *parts) {
    const ps_ring *ring = s->value.ring;
    ps_indices powers = powers_present(s, parts);
    ps_matrix step = {0};
    ps_element coefficient;
    ps_init(&coefficient, ring);
    ps_status status = take_coefficient(result, s, parts, powers.items[powers.count - 1]);
    for (long k = powers.count - 2; k >= 0 && status == PS_OK; k--) {
        const fmpz gap = powers.items[k + 1] - powers.items[k];
        if (gap == 0) {
            continue;
        }
        status = ps_matrix_power(&step, &s->value, &gap);
        if (status == PS_OK) {
            status = take_coefficient(&coefficient, s, parts, powers.items[k]);
            ps_multiply(result, result, step.entries, ring);
            ps_add(result, result, &coefficient, ring);
        }
    }
    ps_clear(&coefficient, ring);
    ps_matrix_clear(&step);
    ps_indices_clear(&powers);
    return status;
}

static ps_status substitute_entry(void *result, const substitution *s, const void *entry) {
    const ps_ring *ring = s->value.ring;
    ps_fraction fraction;
    ps_element divisor;
    ps_fraction_init(&fraction, entry, s->source);
    ps_init(&divisor, ring);
    ps_status status = evaluate(&divisor, s, fraction.denominator);
    if (status == PS_OK) {
        status = ps_invert(&divisor, &divisor, ring);
    }
    if (status == PS_OK) {
        status = evaluate(result, s, fraction.numerator);
        ps_multiply(result, result, &divisor, ring);
    }
    ps_clear(&divisor, ring);
    ps_fraction_clear(&fraction);
    return ps_poll_after(status);
}

static ps_ring *ring_without(const ps_ring *ring, long variable) {
    const long count = ring->base->symbol_count - 1;
    const char **symbols = ps_allocate(count, sizeof(char *));
    for (long k = 0; k < count; k++) {
        symbols[k] = ring->base->symbols[k + (k >= variable)];
    }
    ps_ring *rest = ps_ring_symbolic(ring->parts, symbols, count, ring->digits);
    free(symbols);
    return rest;
}

ps_status ps_matrix_substitute(ps_matrix *result, const ps_matrix *m, const char *symbol,
                               const ps_matrix *value) {
    substitution s = {m->ring, ps_ring_find_symbol(m->ring, symbol), {0}};
    if (s.variable < 0) {
        ps_matrix_copy(result, m);
        return PS_OK;
    }
    if (m->ring->parts * value->ring->parts > PS_QUATERNION) {
        return PS_NOT_COMMUTATIVE;
    }
    ps_ring *rest = ring_without(m->ring, s.variable);
    ps_ring *target = NULL;
    ps_status status = ps_ring_join(&target, rest, value->ring);
    ps_ring_release(rest);
    if (status != PS_OK) {
        return status;
    }
    /* Floats are substituted at their stored values, and the result is rounded once. */
    ps_ring *exact =
        target->kind == PS_FLOAT ? ps_ring_rational(target->parts) : ps_ring_retain(target);
    ps_matrix substituted = {0};
    ps_matrix_zero_like(&substituted, exact, m);
    status = ps_matrix_convert(&s.value, exact, value);
    for (ps_cursor c = ps_entries(m); status == PS_OK && ps_next(&c);) {
        status = substitute_entry(ps_matrix_at(&substituted, c.row, c.col), &s, c.value);
    }
    if (status == PS_OK && exact != target) {
        status = ps_matrix_convert(&substituted, target, &substituted);
    }
    ps_matrix_narrow(&substituted);
    ps_matrix_clear(&s.value);
    ps_ring_release(exact);
    ps_ring_release(target);
    return ps_matrix_deliver(result, &substituted, status);
}

static void differentiate_part(fmpz_mpoly_q_t x, long variable, const fmpz_mpoly_ctx_t context) {
    fmpz_mpoly_t top;
    fmpz_mpoly_t bottom;
    fmpz_mpoly_init(top, context);
    fmpz_mpoly_init(bottom, context);
    fmpz_mpoly_derivative(top, &x->num, variable, context);
    fmpz_mpoly_derivative(bottom, &x->den, variable, context);
    fmpz_mpoly_mul(top, top, &x->den, context);
    fmpz_mpoly_mul(bottom, bottom, &x->num, context);
    fmpz_mpoly_sub(&x->num, top, bottom, context);
    fmpz_mpoly_mul(&x->den, &x->den, &x->den, context);
    fmpz_mpoly_q_canonicalise(x, context);
    fmpz_mpoly_clear(top, context);
    fmpz_mpoly_clear(bottom, context);
}

void ps_matrix_differentiate(ps_matrix *result, const ps_matrix *m, const char *symbol) {
    const long variable = ps_ring_find_symbol(m->ring, symbol);
    if (variable < 0) {
        ps_matrix_zero(result, ps_rationals(), m->rows, m->cols);
        return;
    }
    ps_matrix_copy(result, m);
    const ps_ring *ring = result->ring;
    for (ps_cursor c = ps_entries(result); ps_next(&c);) {
        for (long k = 0; k < ring->parts; k++) {
            differentiate_part(ps_part(c.value, k, ring), variable, ring->base->context);
        }
    }
    ps_matrix_narrow(result);
}

void ps_polys_to_matrix(ps_matrix *result, const ps_poly *polys, long rows, long cols,
                        const char *symbol) {
    ps_ring *ring = ps_ring_symbolic(PS_COMPLEX, &symbol, 1, 0);
    ps_matrix_zero(result, ring, rows, cols);
    for (long k = 0; k < rows * cols; k++) {
        if (!ps_poly_is_zero(&polys[k])) {
            void *entry = ps_matrix_at(result, k / cols, k % cols);
            ps_poly_to_symbolic(entry, ring, &polys[k]);
        }
    }
    ps_ring_release(ring);
    ps_matrix_narrow(result);
}

void ps_doc_polys(ps_doc *parent, const ps_poly *polys, long rows, long cols, const char *symbol) {
    if (parent != NULL) {
        ps_matrix m = {0};
        ps_polys_to_matrix(&m, polys, rows, cols, symbol);
        ps_doc_show(parent, &m);
        ps_matrix_clear(&m);
    }
}

ps_status ps_row_to_symbolic(ps_matrix *result, const ps_matrix *row, const char *symbol) {
    ps_matrix x = {0};
    ps_matrix terms = {0};
    ps_ring *ring = NULL;
    ps_matrix_symbol(&x, symbol);
    ps_ring_join(&ring, x.ring, row->ring->kind == PS_MODULAR ? ps_rationals() : row->ring);
    ps_matrix_convert(&x, ring, &x);
    const ps_status status = ps_matrix_convert(&terms, ring, row);
    void *sum = ps_matrix_scalar(result, ring);
    for (long k = terms.cols - 1; k >= 0; k--) {
        ps_multiply(sum, sum, x.entries, ring);
        ps_add(sum, sum, ps_matrix_get(&terms, 0, k), ring);
    }
    ps_matrix_clear(&x);
    ps_matrix_clear(&terms);
    ps_ring_release(ring);
    return status;
}

void ps_doc_polynomial(ps_doc *parent, const char *name, const ps_matrix *row, const char *symbol) {
    ps_matrix polynomial = {0};
    if (parent != NULL && ps_row_to_symbolic(&polynomial, row, symbol) == PS_OK) {
        ps_doc_define(parent, name, &polynomial);
    }
    ps_matrix_clear(&polynomial);
}

long ps_matrix_degree(const ps_matrix *m, const char *symbol) {
    const long variable = ps_ring_find_symbol(m->ring, symbol);
    long degree = 0;
    for (ps_cursor c = ps_entries(m); variable >= 0 && ps_next(&c);) {
        for (long k = 0; k < m->ring->parts; k++) {
            const fmpz_mpoly_q_struct *part = ps_part(c.value, k, m->ring);
            if (fmpz_mpoly_degree_si(&part->den, variable, m->ring->base->context) > 0) {
                return -1;
            }
            degree = FLINT_MAX(degree,
                               fmpz_mpoly_degree_si(&part->num, variable, m->ring->base->context));
        }
    }
    return degree;
}

void ps_matrix_coefficient(ps_matrix *result, const ps_matrix *m, const char *symbol, long power) {
    const long variable = ps_ring_find_symbol(m->ring, symbol);
    if (variable < 0 && power > 0) {
        ps_matrix_zero(result, ps_rationals(), m->rows, m->cols);
        return;
    }
    ps_matrix_copy(result, m);
    const ps_ring *ring = result->ring;
    for (ps_cursor c = ps_entries(result); variable >= 0 && ps_next(&c);) {
        for (long k = 0; k < ring->parts; k++) {
            fmpz_mpoly_q_struct *part = ps_part(c.value, k, ring);
            fmpz_mpoly_get_coeff_vars_ui(&part->num, &part->num, &variable, &(ulong){(ulong)power},
                                         1, ring->base->context);
            fmpz_mpoly_q_canonicalise(part, ring->base->context);
        }
    }
    ps_matrix_narrow(result);
}

void ps_leading_number(ps_matrix *result, const ps_matrix *x) {
    if (x->ring->kind != PS_SYMBOLIC) {
        ps_matrix_copy(result, x);
        return;
    }
    ps_ring *ring = ps_ring_rational(x->ring->parts);
    ps_fraction fraction;
    fmpz_mpoly_t leading;
    fmpz_mpoly_t monomial;
    ps_fraction_init(&fraction, x->entries, x->ring);
    fmpz_mpoly_init(leading, fraction.context);
    fmpz_mpoly_init(monomial, fraction.context);
    for (long k = 0; k < ring->parts; k++) {
        if (fraction.numerator[k].length > 0) {
            fmpz_mpoly_get_term_monomial(monomial, &fraction.numerator[k], 0, fraction.context);
            fmpz_mpoly_add(leading, leading, monomial, fraction.context);
        }
    }
    fmpz_mpoly_get_term_monomial(monomial, leading, 0, fraction.context);
    fmpq *number = ps_matrix_scalar(result, ring);
    for (long k = 0; k < ring->parts; k++) {
        fmpz_mpoly_get_coeff_fmpz_monomial(fmpq_numref(&number[k]), &fraction.numerator[k],
                                           monomial, fraction.context);
        fmpq_div_fmpz(&number[k], &number[k], fraction.denominator[0].coeffs);
    }
    fmpz_mpoly_clear(leading, fraction.context);
    fmpz_mpoly_clear(monomial, fraction.context);
    ps_fraction_clear(&fraction);
    ps_ring_release(ring);
    ps_matrix_narrow(result);
}

void ps_symbol_sample(ps_matrix *result, const char *symbol) {
    const long scale = 1000003;
    ps_random random = ps_random_seeded(0);
    for (const char *letter = symbol; *letter != '\0'; letter++) {
        random = ps_random_seeded(ps_random_word(&random) + (unsigned char)*letter);
    }
    fmpq_set_si(ps_matrix_scalar(result, ps_rationals()),
                scale + 1 + ps_random_below(&random, scale - 1), (ulong)scale);
}

ps_status ps_matrix_sample(ps_matrix *result, const ps_matrix *m) {
    ps_matrix value = {0};
    ps_status status = PS_OK;
    ps_matrix_copy(result, m);
    while (status == PS_OK && result->ring->kind == PS_SYMBOLIC) {
        const char *symbol = result->ring->base->symbols[0];
        ps_symbol_sample(&value, symbol);
        status = ps_matrix_substitute(result, result, symbol, &value);
    }
    ps_matrix_clear(&value);
    return status;
}
