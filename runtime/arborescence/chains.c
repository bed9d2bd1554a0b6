#include "runtime/arborescence/chains.h"

#include "runtime/arborescence/digraph.h"
#include "runtime/arborescence/minor_sums.h"
#include "runtime/arborescence/reduction.h"
#include "runtime/function/formula.h"
#include "runtime/function/resolvent.h"
#include "runtime/function/symbols.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/support/memory.h"

/* Fewer than the precision loop adds to its first attempt. */
enum { BITS_TO_SPARE = 28 };

/* The transpose of (31), in which the row of each absorbing state is that of the identity. */
static ps_status laplacian(ps_matrix *result, const ps_matrix *rates, ps_selection absorbing) {
    ps_digraph graph = {0};
    ps_digraph rooted = {0};
    const ps_status status = ps_digraph_of_rates(&graph, rates);
    if (status == PS_OK) {
        ps_digraph_rooted(&rooted, &graph, absorbing);
        ps_digraph_matrix(result, &rooted);
        ps_matrix_transpose(result, result);
    }
    ps_digraph_clear(&graph);
    ps_digraph_clear(&rooted);
    return status;
}

static const ps_selection no_states = {NULL, 0};

/* Polynomials are found exactly, from the rates as stored, and then rounded once. */
static ps_status exact_laplacian(ps_matrix *result, const ps_matrix *rates) {
    ps_matrix exact = {0};
    ps_status status = ps_matrix_stored_value(&exact, rates);
    status = status == PS_OK ? laplacian(result, &exact, no_states) : status;
    ps_matrix_clear(&exact);
    return status;
}

static ps_status round_like(ps_matrix *result, ps_status status, const ps_matrix *rates,
                            const ps_context *context) {
    return status == PS_OK && rates->ring->digits > 0
               ? ps_matrix_round(result, result, ps_result_digits(context, rates->ring))
               : status;
}

/*
 * One balance equation of each class follows from the others. In its place the least state is
 * given the weight 1, which keeps a sparse system sparse. Modulo m that state may weigh nothing,
 * so there the whole class is given the weight 1, as in (41).
 */
static void pin_classes(ps_matrix *balance, ps_matrix *right, const ps_closed_classes *classes,
                        const ps_indices *states) {
    ps_ring *ring = balance->ring;
    long *pinned = ps_filled(classes->count, PS_NO_STATE);
    ps_matrix_zero_dense(right, ring, states->count, 1);
    for (long k = 0; k < states->count; k++) {
        long *row = &pinned[classes->class_of[states->items[k]]];
        if (*row == PS_NO_STATE) {
            *row = k;
            for (ps_cursor c = ps_row_entries(balance, k); ps_next(&c);) {
                ps_set(c.value, ring->zero, ring);
            }
            ps_set_integer(ps_matrix_at(right, k, 0), 1, ring);
        }
        if (*row == k || ring->kind == PS_MODULAR) {
            ps_set_integer(ps_matrix_at(balance, *row, k), 1, ring);
        }
    }
    ps_matrix_settle(balance);
    free(pinned);
}

static ps_status normalise_rows(ps_matrix *m) {
    ps_element scale;
    ps_init(&scale, m->ring);
    ps_status status = PS_OK;
    for (long row = 0; row < m->rows && status == PS_OK; row++) {
        ps_set(&scale, m->ring->zero, m->ring);
        for (ps_cursor c = ps_row_entries(m, row); ps_next(&c);) {
            ps_add(&scale, &scale, c.value, m->ring);
        }
        status = ps_invert(&scale, &scale, m->ring);
        for (ps_cursor c = ps_row_entries(m, row); ps_next(&c);) {
            ps_multiply(c.value, c.value, &scale, m->ring);
        }
    }
    ps_clear(&scale, m->ring);
    return status == PS_OK || status == PS_UNDECIDED ? status : PS_SINGULAR;
}

static ps_status run_equilibrium(ps_matrix *result, const ps_operands *operands) {
    const ps_closed_classes *classes = operands->data;
    const ps_matrix *rates = &operands->items[0];
    ps_indices states = {0};
    for (long state = 0; state < rates->rows; state++) {
        if (classes->class_of[state] != PS_NO_STATE) {
            ps_indices_push(&states, state);
        }
    }
    const ps_selection recurrent = {states.items, states.count};
    ps_matrix balance = {0};
    ps_matrix weights = {0};
    ps_status status = laplacian(&balance, rates, no_states);
    status = status == PS_OK ? ps_matrix_select(&balance, &balance, recurrent, recurrent) : status;
    if (status == PS_OK && ps_ring_is_real(rates->ring, PS_BALL)) {
        status = ps_reduce_and_balance(&weights, &balance);
    } else if (status == PS_OK) {
        ps_matrix_transpose(&balance, &balance);
        pin_classes(&balance, &weights, classes, &states);
        status = ps_matrix_solve(&weights, &balance, &weights);
    }
    if (status == PS_OK) {
        ps_matrix_zero(result, rates->ring, classes->count, rates->rows);
        for (ps_cursor c = ps_entries(&weights); ps_next(&c);) {
            const long state = ps_selected(recurrent, c.row);
            ps_matrix_set(result, classes->class_of[state], state, c.value);
        }
        ps_matrix_settle(result);
        status = normalise_rows(result);
    }
    if (status == PS_OK && operands->count > 1) {
        status = ps_matrix_multiply(result, &operands->items[1], result);
    }
    ps_matrix_clear(&balance);
    ps_matrix_clear(&weights);
    ps_indices_clear(&states);
    return status;
}

ps_status ps_compute_equilibrium(ps_matrix *result, const ps_matrix *rates,
                                 const ps_closed_classes *classes, const ps_matrix *masses,
                                 ps_context *context) {
    const ps_matrix operands[2] = {*rates, masses != NULL ? *masses : *rates};
    return ps_apply(result, &(ps_formula){.run = run_equilibrium, .data = classes}, operands,
                    masses != NULL ? 2 : 1, context);
}

static bool has_lost_little(const ps_matrix *balls) {
    for (ps_cursor c = ps_entries(balls); ps_next(&c);) {
        if (arb_rel_accuracy_bits(c.value) < balls->ring->precision - BITS_TO_SPARE) {
            return false;
        }
    }
    return true;
}

/* Arb inverts a dense matrix several times faster, but only a tame one to full precision. */
static ps_status solve(ps_matrix *result, const ps_matrix *a, const ps_matrix *row_sums,
                       const ps_matrix *b) {
    if (!ps_ring_is_real(a->ring, PS_BALL)) {
        return ps_matrix_solve(result, a, b);
    }
    const bool is_done = a->sparse == NULL && b->cols > 1 &&
                         ps_matrix_solve(result, a, b) == PS_OK && has_lost_little(result);
    return is_done ? PS_OK : ps_reduce_and_solve(result, a, row_sums, b);
}

static void set_ones(ps_matrix *column, ps_ring *ring, long size, ps_selection places) {
    ps_matrix_zero_dense(column, ring, size, 1);
    for (long k = 0; k < places.count; k++) {
        ps_set_integer(ps_matrix_at(column, ps_selected(places, k), 0), 1, ring);
    }
}

static ps_status run_euler_step(ps_matrix *result, const ps_operands *operands) {
    const ps_matrix *rates = &operands->items[0];
    ps_matrix system = {0};
    ps_matrix identity = {0};
    ps_matrix ones = {0};
    ps_status status = laplacian(&system, rates, no_states);
    if (status == PS_OK) {
        set_ones(&ones, rates->ring, rates->rows, ps_all(rates->rows));
        ps_matrix_identity(&identity, rates->ring, rates->rows);
        ps_matrix_scale(&system, operands->items[1].entries, &system, NULL);
        ps_matrix_add(&system, &identity, &system);
        status = solve(result, &system, &ones, &identity);
    }
    ps_matrix_clear(&system);
    ps_matrix_clear(&identity);
    ps_matrix_clear(&ones);
    return status;
}

/* The step is s (sI + L)^-1 at s = 1/dt: the resolvent of -L with its coefficients reversed. */
static ps_status step_by_resolvent(ps_matrix *result, const ps_matrix *rates, const char *symbol) {
    ps_matrix generator = {0};
    ps_status status = exact_laplacian(&generator, rates);
    if (status != PS_OK) {
        return status;
    }
    ps_matrix_negate(&generator, &generator);
    ps_partition *states = ps_partition_singletons(rates->rows);
    ps_request request = {.method = PS_METHOD_AUTO, .query = ps_whole_query(states)};
    request.query.is_resolvent = true;
    ps_resolvent resolvent;
    status = ps_resolvent_init(&resolvent, &generator, &request, NULL);
    if (status == PS_OK) {
        fmpq_poly_struct *denominator = &resolvent.denominator.part[0];
        const long degree = fmpq_poly_degree(denominator);
        fmpq_poly_reverse(denominator, denominator, degree + 1);
        for (long k = 0; k < resolvent.rows * resolvent.cols; k++) {
            fmpq_poly_struct *numerator = &resolvent.numerators[k].part[0];
            fmpq_poly_reverse(numerator, numerator, degree);
        }
        status = ps_resolvent_to_matrix(result, &resolvent, symbol);
    }
    ps_resolvent_clear(&resolvent);
    ps_partition_release(states);
    ps_matrix_clear(&generator);
    return status;
}

ps_status ps_compute_euler_step(ps_matrix *result, const ps_matrix *rates, const ps_matrix *step,
                                ps_context *context) {
    const char *symbol = ps_matrix_symbol_name(step);
    if (symbol != NULL && step->ring->digits == 0 && ps_ring_is_numeric(rates->ring) &&
        rates->rows > 0) {
        return round_like(result, step_by_resolvent(result, rates, symbol), rates, context);
    }
    return ps_apply(result, &(ps_formula){.run = run_euler_step},
                    (const ps_matrix[]){*rates, *step}, 2, context);
}

ps_status ps_compute_branching_sums(ps_matrix *result, const ps_matrix *rates,
                                    ps_context *context) {
    ps_status status = exact_laplacian(result, rates);
    status = status == PS_OK ? ps_principal_minor_sums(result, result) : status;
    if (status == PS_OK) {
        status = ps_matrix_select(result, result, ps_all(1), ps_all(FLINT_MAX(rates->rows, 1)));
    }
    return round_like(result, status, rates, context);
}

static ps_status run_expected_steps(ps_matrix *result, const ps_operands *operands) {
    const ps_matrix *rates = &operands->items[0];
    const ps_selection *targets = operands->data;
    ps_matrix system = {0};
    ps_matrix at_target = {0};
    ps_matrix elsewhere = {0};
    set_ones(&at_target, rates->ring, rates->rows, *targets);
    set_ones(&elsewhere, rates->ring, rates->rows, ps_all(rates->rows));
    ps_matrix_subtract(&elsewhere, &elsewhere, &at_target);
    ps_status status = laplacian(&system, rates, *targets);
    status = status == PS_OK ? solve(result, &system, &at_target, &elsewhere) : status;
    ps_matrix_clear(&system);
    ps_matrix_clear(&at_target);
    ps_matrix_clear(&elsewhere);
    return status;
}

ps_status ps_compute_expected_steps(ps_matrix *result, const ps_matrix *rates, ps_selection targets,
                                    ps_context *context) {
    return ps_apply(result, &(ps_formula){.run = run_expected_steps, .data = &targets}, rates, 1,
                    context);
}
