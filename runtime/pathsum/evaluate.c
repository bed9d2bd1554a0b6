/* Giving the steps of a planned path-sum their values, over any ring. */
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/pathsum/plan.h"
#include "runtime/support/interrupt.h"

static ps_status evaluate_step(ps_matrix *values, long number, const ps_plan *plan,
                               const ps_partition *partition, const ps_matrix *a) {
    const ps_step *step = &plan->steps[number];
    ps_matrix *bracket = &values[number];
    ps_matrix edge = {0};
    ps_status status = PS_OK;
    if (step->kind == PS_STEP_PATH) {
        ps_matrix_zero(bracket, a->ring, ps_partition_block(partition, step->vertex).count,
                       ps_partition_block(partition, step->target).count);
    } else {
        status = ps_partition_weight(bracket, partition, a, step->vertex, step->target);
    }
    const ps_selection children = ps_plan_span(plan, step->children);
    for (long k = 0; k < children.count && status == PS_OK; k++) {
        const long child = children.items[k];
        status = ps_partition_weight(&edge, partition, a, step->vertex, plan->steps[child].vertex);
        if (status == PS_OK) {
            status = ps_matrix_subtract_product(bracket, &edge, &values[child]);
        }
    }
    ps_matrix_clear(&edge);
    if (status != PS_OK) {
        return status;
    }
    return step->kind == PS_STEP_DRESSED
               ? ps_matrix_invert(bracket, bracket)
               : ps_matrix_multiply(bracket, &values[step->dressed], bracket);
}

ps_status ps_plan_evaluate(ps_matrix *values, long *failed, const ps_plan *plan,
                           const ps_partition *partition, const ps_matrix *a) {
    ps_status status = PS_OK;
    for (long k = 0; k < plan->order.count && status == PS_OK; k++) {
        *failed = plan->order.items[k];
        status = ps_poll_after(evaluate_step(values, *failed, plan, partition, a));
    }
    return status;
}

void ps_plan_assemble(ps_matrix *result, const ps_plan *plan, const ps_matrix *values,
                      const ps_pathsum_query *query, ps_ring *ring) {
    ps_matrix_zero(result, ring, ps_query_rows(query).count, ps_query_cols(query).count);
    for (long k = 0; k < plan->block_count; k++) {
        const ps_planned_block *block = &plan->blocks[k];
        if (block->step < 0) {
            continue;
        }
        const ps_matrix *value = &values[block->step];
        ps_selection rows = ps_all(value->rows);
        ps_selection cols = ps_all(value->cols);
        if (query->from == PS_EVERY_VERTEX) {
            rows = ps_partition_block(query->partition, block->from);
        }
        if (query->to == PS_EVERY_VERTEX) {
            cols = ps_partition_block(query->partition, block->to);
        }
        ps_matrix_assign(result, rows, cols, value);
    }
    ps_matrix_settle(result);
}
