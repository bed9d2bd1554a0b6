#include "runtime/function/algebra.h"

#include <math.h>

#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/recurrence/power.h"
#include "runtime/recurrence/term.h"
#include "runtime/recurrence/wiedemann.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

/* A copy of m, or if it is a scalar, a matrix full of it in the shape of `model`. */
static ps_status broadcast(ps_matrix *result, const ps_matrix *m, const ps_matrix *model) {
    if (!ps_matrix_is_scalar(m)) {
        ps_matrix_copy(result, m);
        return PS_OK;
    }
    if (!ps_matrix_fits_densely(m->ring, model->rows, model->cols)) {
        return PS_TOO_LARGE;
    }
    ps_matrix_zero_dense(result, m->ring, model->rows, model->cols);
    for (long k = 0; k < model->rows * model->cols; k++) {
        ps_set(ps_item(result->entries, k, m->ring), m->entries, m->ring);
    }
    return PS_OK;
}

static ps_status add(ps_matrix *result, const ps_matrix *a, const ps_matrix *b, bool subtracts) {
    ps_matrix full = {0};
    ps_status status = PS_OK;
    if (ps_matrix_is_scalar(a) && !ps_matrix_is_scalar(b)) {
        status = broadcast(&full, a, b);
        a = &full;
    } else if (ps_matrix_is_scalar(b) && !ps_matrix_is_scalar(a)) {
        status = broadcast(&full, b, a);
        b = &full;
    }
    if (status == PS_OK) {
        (subtracts ? ps_matrix_subtract : ps_matrix_add)(result, a, b);
    }
    ps_matrix_clear(&full);
    return status;
}

static ps_status multiply(ps_matrix *result, const ps_matrix *a, const ps_matrix *b,
                          bool by_entries) {
    const bool scales = ps_matrix_is_scalar(a) || ps_matrix_is_scalar(b);
    if (!scales && !by_entries) {
        return ps_matrix_multiply(result, a, b);
    }
    const double height = ps_matrix_height(a) + ps_matrix_height(b);
    const ps_matrix *scalar = ps_matrix_is_scalar(a) ? a : b;
    const double copies = scales ? (double)ps_matrix_nonzeros(scalar == a ? b : a) : 0;
    if (height > PS_MAX_BITS || !ps_fits(copies * ps_matrix_height(scalar) / 8)) {
        return PS_TOO_LARGE;
    }
    if (!scales) {
        ps_matrix_hadamard(result, a, b);
    } else if (scalar == a) {
        ps_matrix_scale(result, a->entries, b, NULL);
    } else {
        ps_matrix_scale(result, NULL, a, b->entries);
    }
    return PS_OK;
}

static ps_status invert_entries(ps_matrix *result, const ps_matrix *m) {
    if (ps_matrix_nonzeros(m) < m->rows * m->cols) {
        return PS_DIVISION_BY_ZERO;
    }
    ps_matrix_copy(result, m);
    ps_status status = PS_OK;
    for (ps_cursor c = ps_entries(result); status == PS_OK && ps_next(&c);) {
        status = ps_invert(c.value, c.value, m->ring);
    }
    return status;
}

static ps_status run_operation(ps_matrix *result, const ps_operands *operands) {
    const ps_operation operation = *(const ps_operation *)operands->data;
    const ps_matrix *a = &operands->items[0];
    const ps_matrix *b = &operands->items[1];
    if (operation == PS_ADD || operation == PS_SUBTRACT) {
        return add(result, a, b, operation == PS_SUBTRACT);
    }
    if (operation == PS_MULTIPLY || operation == PS_MULTIPLY_ENTRIES) {
        return multiply(result, a, b, operation == PS_MULTIPLY_ENTRIES);
    }
    const bool from_left = operation == PS_LEFT_DIVIDE;
    const ps_matrix *divisor = from_left ? a : b;
    if (operation != PS_DIVIDE_ENTRIES && !ps_matrix_is_scalar(divisor)) {
        return from_left ? ps_matrix_solve(result, a, b) : ps_matrix_solve_right(result, b, a);
    }
    const ps_status status = invert_entries(result, divisor);
    return status == PS_OK ? multiply(result, from_left ? result : a, from_left ? b : result, true)
                           : status;
}

ps_status ps_compute(ps_matrix *result, ps_operation operation, const ps_matrix *a,
                     const ps_matrix *b, ps_context *context) {
    const bool solves = (operation == PS_DIVIDE && !ps_matrix_is_scalar(b)) ||
                        (operation == PS_LEFT_DIVIDE && !ps_matrix_is_scalar(a));
    const ps_formula formula = {run_operation, &operation, .checks_sensitivity = solves};
    return ps_apply(result, &formula, (const ps_matrix[]){*a, *b}, 2, context);
}

static ps_status run_sum(ps_matrix *result, const ps_operands *operands) {
    ps_matrix_copy(result, &operands->items[0]);
    for (long k = 1; k < operands->count && ps_poll() == PS_OK; k++) {
        ps_matrix_add(result, result, &operands->items[k]);
    }
    return ps_poll();
}

ps_status ps_compute_sum(ps_matrix *result, const ps_matrix *terms, long count,
                         ps_context *context) {
    return ps_apply(result, &(ps_formula){.run = run_sum}, terms, count, context);
}

static ps_status run_product(ps_matrix *result, const ps_operands *operands) {
    ps_matrix_copy(result, &operands->items[0]);
    ps_status status = PS_OK;
    for (long k = 1; k < operands->count && status == PS_OK; k++) {
        status = ps_poll_after(multiply(result, result, &operands->items[k], false));
    }
    return status;
}

ps_status ps_compute_product(ps_matrix *result, const ps_matrix *factors, long count,
                             ps_context *context) {
    return ps_apply(result, &(ps_formula){.run = run_product}, factors, count, context);
}

typedef struct {
    const fmpz *exponent;
    ps_size_estimate *size;
} powering;

static ps_status run_power(ps_matrix *result, const ps_operands *operands) {
    const powering *given = operands->data;
    const ps_matrix *m = &operands->items[0];
    if (operands->count > 1 || !ps_matrix_is_scalar(m)) {
        const ps_power_query query = {m,
                                      given->exponent,
                                      operands->count > 1 ? m + 1 : NULL,
                                      operands->count > 2 ? m + 2 : NULL,
                                      given->size,
                                      operands->trace};
        return ps_power_by_best_route(result, &query);
    }
    fmpz_t magnitude;
    fmpz_init(magnitude);
    fmpz_abs(magnitude, given->exponent);
    const bool inverts = fmpz_sgn(given->exponent) < 0;
    ps_status status = inverts ? invert_entries(result, m) : PS_OK;
    if (status == PS_OK) {
        status =
            ps_matrix_power_within(result, inverts ? result : m, magnitude, HUGE_VAL, given->size);
    }
    fmpz_clear(magnitude);
    return status;
}

ps_status ps_compute_power_product(ps_matrix *result, ps_size_estimate *size,
                                   const ps_matrix *operands, long count, const fmpz_t exponent,
                                   ps_context *context) {
    const bool inverts = fmpz_sgn(exponent) < 0 && !ps_matrix_is_scalar(&operands[0]);
    const ps_formula formula = {run_power, &(powering){exponent, size},
                                .checks_sensitivity = inverts};
    return ps_apply(result, &formula, operands, count, context);
}

ps_status ps_compute_power(ps_matrix *result, const ps_matrix *m, const fmpz_t exponent,
                           ps_context *context) {
    return ps_compute_power_product(result, &(ps_size_estimate){0}, m, 1, exponent, context);
}

static ps_status run_term(ps_matrix *result, const ps_operands *operands) {
    const powering *given = operands->data;
    return ps_recurrence_term(result, &operands->items[0], &operands->items[1], given->exponent,
                              given->size, operands->trace);
}

ps_status ps_compute_term(ps_matrix *result, ps_size_estimate *size, const ps_matrix *c,
                          const ps_matrix *initial, const fmpz_t k, ps_context *context) {
    const ps_formula formula = {.run = run_term, .data = &(powering){k, size}};
    return ps_apply(result, &formula, (const ps_matrix[]){*c, *initial}, 2, context);
}

static ps_status run_kronecker(ps_matrix *result, const ps_operands *operands) {
    return ps_matrix_kronecker(result, &operands->items[0], &operands->items[1]);
}

ps_status ps_compute_kronecker(ps_matrix *result, const ps_matrix *a, const ps_matrix *b,
                               ps_context *context) {
    return ps_apply(result, &(ps_formula){.run = run_kronecker}, (const ps_matrix[]){*a, *b}, 2,
                    context);
}

static ps_status run_sparse(ps_matrix *result, const ps_operands *operands) {
    const ps_triplets *t = operands->data;
    const ps_matrix *values = &operands->items[0];
    if (!ps_matrix_fits(values->ring, (double)t->rows, (double)t->cols, (double)t->count)) {
        return PS_TOO_LARGE;
    }
    /* Column by column, so that each row only ever grows at its end. */
    long *first = ps_filled(t->cols, -1);
    long *next = ps_filled(t->count, -1);
    for (long k = 0; k < t->count; k++) {
        next[k] = first[t->col_of[k]];
        first[t->col_of[k]] = k;
    }
    ps_matrix_zero(result, values->ring, t->rows, t->cols);
    for (long col = 0; col < t->cols; col++) {
        for (long k = first[col]; k >= 0; k = next[k]) {
            void *entry = ps_matrix_at(result, t->row_of[k], col);
            ps_add(entry, entry, ps_matrix_get(values, k % values->rows, k % values->cols),
                   values->ring);
        }
    }
    ps_matrix_settle(result);
    free(first);
    free(next);
    return PS_OK;
}

ps_status ps_compute_sparse(ps_matrix *result, const ps_triplets *triplets, const ps_matrix *values,
                            ps_context *context) {
    return ps_apply(result, &(ps_formula){.run = run_sparse, .data = triplets}, values, 1, context);
}

static ps_status run_binomial(ps_matrix *result, const ps_operands *operands) {
    const ps_matrix *x = &operands->items[0];
    void *product = ps_matrix_scalar(result, x->ring);
    ps_element factor;
    ps_init(&factor, x->ring);
    ps_set_integer(product, 1, x->ring);
    ps_status status = PS_OK;
    for (long k = 0; k < *(const long *)operands->data && status == PS_OK; k++) {
        ps_set_integer(&factor, k, x->ring);
        ps_subtract(&factor, x->entries, &factor, x->ring);
        ps_multiply(product, product, &factor, x->ring);
        ps_set_integer(&factor, k + 1, x->ring);
        status = ps_poll_after(ps_invert(&factor, &factor, x->ring));
        ps_multiply(product, product, &factor, x->ring);
    }
    ps_clear(&factor, x->ring);
    return status;
}

ps_status ps_compute_binomial(ps_matrix *result, const ps_matrix *x, long k, ps_context *context) {
    return ps_apply(result, &(ps_formula){.run = run_binomial, .data = &k}, x, 1, context);
}

static void laplacian(ps_matrix *result, const ps_matrix *m) {
    ps_matrix_negate(result, m);
    for (long row = 0; row < m->rows; row++) {
        void *degree = ps_matrix_at(result, row, row);
        ps_set(degree, m->ring->zero, m->ring);
        for (ps_cursor c = ps_row_entries(m, row); ps_next(&c);) {
            if (c.col != row) {
                ps_add(degree, degree, c.value, m->ring);
            }
        }
    }
    ps_matrix_settle(result);
}

static ps_status fold_entries(ps_matrix *result, ps_summary summary, const ps_matrix *m) {
    const ps_ring *ring = m->ring;
    void *total = ps_matrix_scalar(result, m->ring);
    ps_element square;
    ps_init(&square, ring);
    if (summary == PS_PRODUCT_OF_ENTRIES && ps_matrix_nonzeros(m) == m->rows * m->cols) {
        ps_set_integer(total, 1, ring);
    }
    for (ps_cursor c = ps_entries(m); ps_poll() == PS_OK && ps_next(&c);) {
        if (summary == PS_SUM_OF_SQUARES) {
            ps_squared_modulus(&square, c.value, ring);
            ps_add(total, total, &square, ring);
        } else {
            (summary == PS_SUM_OF_ENTRIES ? ps_add : ps_multiply)(total, total, c.value, ring);
        }
    }
    ps_clear(&square, ring);
    return ps_poll();
}

static ps_status run_summary(ps_matrix *result, const ps_operands *operands) {
    const ps_summary summary = *(const ps_summary *)operands->data;
    const ps_matrix *m = &operands->items[0];
    switch (summary) {
    case PS_TRACE:
        ps_matrix_trace(result, m);
        return PS_OK;
    case PS_DETERMINANT:
        return ps_sparse_determinant(result, m, operands->trace);
    case PS_LAPLACIAN:
        laplacian(result, m);
        return PS_OK;
    default:
        return fold_entries(result, summary, m);
    }
}

ps_status ps_summarise(ps_matrix *result, ps_summary summary, const ps_matrix *m,
                       ps_context *context) {
    return ps_apply(result, &(ps_formula){.run = run_summary, .data = &summary}, m, 1, context);
}

ps_status ps_compute_rank(long *rank, const ps_matrix *m) {
    if (m->ring->kind != PS_FLOAT) {
        return ps_matrix_rank(rank, m);
    }
    ps_matrix image = {0};
    ps_status status = ps_matrix_witness(&image, m);
    if (status == PS_OK) {
        status = ps_matrix_rank(rank, &image);
    }
    ps_matrix_clear(&image);
    return status;
}

ps_status ps_compute_nullspace(ps_matrix *result, const ps_matrix *m, const ps_context *context) {
    ps_matrix basis = {0};
    ps_status status = ps_matrix_stored_value(&basis, m);
    if (status == PS_OK) {
        status = ps_matrix_nullspace(&basis, &basis);
    }
    if (status == PS_OK && m->ring->digits > 0) {
        status = ps_matrix_round(&basis, &basis, ps_result_digits(context, m->ring));
    }
    return ps_matrix_deliver(result, &basis, status);
}
