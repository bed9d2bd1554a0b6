#include "runtime/arborescence/inverse.h"

#include "runtime/arborescence/sums.h"
#include "runtime/function/formula.h"
#include "runtime/function/inverse.h"

static ps_status run_tree_inversion(ps_matrix *result, const ps_operands *operands) {
    return ps_inverse_by_trees(result, operands->items, operands->data, operands->trace);
}

ps_status ps_compute_inverse_by_trees(ps_matrix *result, const ps_matrix *m,
                                      const ps_pathsum_query *query, ps_context *context) {
    const ps_tree_query part = {ps_query_rows(query), ps_query_cols(query), query->names};
    const ps_formula formula = {.run = run_tree_inversion, .data = &part};
    ps_matrix inverse = {0};
    ps_status status = ps_apply(&inverse, &formula, m, 1, context);
    if (status == PS_OK && m->ring->kind == PS_FLOAT) {
        /* Elimination looks for the warning: shaking the entries would add arcs from the root. */
        ps_context quiet = {.digits = context->digits};
        ps_matrix unused = {0};
        status = ps_compute_inverse(&unused, m, &(ps_request){.query = *query}, &quiet);
        context->warnings.is_sensitive |= quiet.warnings.is_sensitive;
        ps_matrix_clear(&unused);
    }
    return ps_matrix_deliver(result, &inverse, status);
}
