#include "runtime/function/formula.h"

#include "runtime/function/sensitivity.h"
#include "runtime/matrix/loan.h"
#include "runtime/support/memory.h"

typedef struct {
    const ps_formula *formula;
    const ps_matrix *operands;
    long count;
    ps_parts parts;
    bool is_blurred; /* large float operands stand for all that a shake could make of them */
} application;

static bool is_lent(const ps_matrix *operand, const ps_ring *ring) {
    return ring->kind == PS_BALL && ps_matrix_is_worth_lending(operand);
}

static ps_status run_in(ps_matrix *result, ps_ring *ring, const application *a, ps_doc *trace) {
    ps_matrix *converted = ps_matrices_new(a->count);
    ps_status status = PS_OK;
    for (long k = 0; k < a->count && status == PS_OK; k++) {
        if (ps_ring_equal(a->operands[k].ring, ring)) {
            converted[k] = a->operands[k];
        } else if (is_lent(&a->operands[k], ring)) {
            status = ps_matrix_lend(&converted[k], ring, &a->operands[k],
                                    a->is_blurred ? PS_SHAKE_UNITS : 0);
        } else {
            status = ps_matrix_convert(&converted[k], ring, &a->operands[k]);
        }
    }
    ps_matrix value = {0};
    if (status == PS_OK) {
        status =
            a->formula->run(&value, &(ps_operands){converted, a->count, a->formula->data, trace});
    }
    for (long k = 0; k < a->count; k++) {
        if (is_lent(&a->operands[k], ring)) {
            ps_matrix_end_loan(&converted[k]);
        } else if (!ps_ring_equal(a->operands[k].ring, ring)) {
            ps_matrix_clear(&converted[k]);
        }
    }
    free(converted);
    return ps_matrix_deliver(result, &value, status);
}

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const application *a = data;
    ps_ring *ring = ps_ring_ball(a->parts, precision);
    const ps_status status = run_in(balls, ring, a, trace);
    ps_ring_release(ring);
    return status;
}

static ps_status support(ps_matrix *image, void *data) {
    const application *a = data;
    ps_ring *ring = ps_ring_word(a->parts, ps_witness_prime());
    const ps_status status = run_in(image, ring, a, NULL);
    ps_ring_release(ring);
    return status == PS_NOT_A_UNIT ? PS_UNDECIDED : status;
}

/* For large operands, a proof that no shake can show, which needs no shaken copy of them. */
static bool is_steady(const application *a, long digits) {
    application blurred = *a;
    blurred.is_blurred = true;
    long lent = 0;
    ps_matrix *operands = ps_duplicate(a->operands, a->count, sizeof(ps_matrix));
    ps_matrix *small = ps_matrices_new(a->count);
    for (long k = 0; k < a->count; k++) {
        lent += ps_matrix_is_worth_lending(&operands[k]);
    }
    ps_ring *ring = ps_ring_ball(a->parts, ps_precision_for(digits));
    bool steady = lent > 0;
    for (long k = 0; k < a->count && steady; k++) {
        if (operands[k].ring->kind == PS_FLOAT && !ps_matrix_is_worth_lending(&operands[k])) {
            steady = ps_matrix_blur(&small[k], ring, &operands[k]) == PS_OK;
            operands[k] = small[k];
        }
    }
    blurred.operands = operands;
    ps_matrix balls = {0};
    steady = steady && run_in(&balls, ring, &blurred, NULL) == PS_OK &&
             ps_matrix_is_narrow(&balls, digits);
    ps_matrix_clear(&balls);
    ps_ring_release(ring);
    ps_matrices_free(small, a->count);
    free(operands);
    return steady;
}

/* Repeats the computation with the inexact operands moved in their last bits. */
static bool is_sensitive(const ps_matrix *result, const application *a, long digits) {
    ps_formula plain = *a->formula;
    ps_context quiet = {.digits = digits};
    ps_matrix *shaken = ps_matrices_new(a->count);
    ps_matrix other = {0};
    plain.checks_sensitivity = false;
    for (long k = 0; k < a->count; k++) {
        ps_matrix_shake(&shaken[k], &a->operands[k]);
    }
    const bool moved = ps_apply(&other, &plain, shaken, a->count, &quiet) != PS_OK ||
                       ps_matrix_has_moved(result, &other, digits);
    ps_matrix_clear(&other);
    ps_matrices_free(shaken, a->count);
    return moved;
}

static ps_status apply_in_balls(ps_matrix *result, application *a, long digits,
                                ps_context *context) {
    /* sin(1e1000000) needs every bit of its argument before it has one of its own. */
    long patience = PS_FULL_PATIENCE;
    for (long k = 0; a->formula->is_transcendental && k < a->count; k++) {
        patience += (long)ps_matrix_height(&a->operands[k]);
    }
    const ps_problem problem = {.enclose = enclose,
                                .support = a->formula->is_transcendental ? NULL : support,
                                .data = a,
                                .patience = patience};
    ps_matrix value = {0};
    const ps_status status = ps_refine(&value, &problem, digits, context);
    if (status == PS_OK && a->formula->checks_sensitivity && !is_steady(a, digits) &&
        is_sensitive(&value, a, digits)) {
        context->warnings.is_sensitive = true;
    }
    return ps_matrix_deliver(result, &value, status);
}

ps_status ps_common_ring(ps_ring **ring, const ps_matrix *operands, long count) {
    *ring = ps_ring_retain(ps_rationals());
    for (long k = 0; k < count; k++) {
        ps_ring *joined = NULL;
        const ps_status status = ps_ring_join(&joined, *ring, operands[k].ring);
        ps_ring_release(*ring);
        *ring = joined;
        if (status != PS_OK) {
            return status;
        }
    }
    return PS_OK;
}

ps_status ps_apply(ps_matrix *result, const ps_formula *formula, const ps_matrix *operands,
                   long count, ps_context *context) {
    ps_ring *ring = NULL;
    ps_status status = ps_common_ring(&ring, operands, count);
    if (status != PS_OK) {
        return status;
    }
    application a = {formula, operands, count, ring->parts, false};
    if (ring->kind == PS_FLOAT || formula->is_transcendental) {
        status = apply_in_balls(result, &a, ps_result_digits(context, ring), context);
    } else {
        status = run_in(result, ring, &a, context->trace);
        if (status == PS_OK && ring->digits > context->digits) {
            status = ps_matrix_round(result, result, context->digits);
        }
    }
    ps_ring_release(ring);
    return status;
}
