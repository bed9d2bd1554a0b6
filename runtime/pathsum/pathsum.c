#include "runtime/pathsum/pathsum.h"

#include "runtime/matrix/tree.h"
#include "runtime/pathsum/dressing.h"
#include "runtime/pathsum/explain.h"

/* A full sum is written out if it is of blackboard size; a truncated one has no other way. */
enum { BOARD_VERTICES = 24, BOARD_STEPS = 500 };

ps_status ps_pathsum_init(ps_pathsum *sum, const ps_matrix *m, const ps_pathsum_query *query) {
    *sum = (ps_pathsum){.query = *query};
    ps_partition_graph(&sum->graph, query->partition, m);
    const bool truncates = ps_query_truncates(query);
    if (!truncates && sum->graph.vertices > BOARD_VERTICES) {
        return PS_OK;
    }
    const ps_status status =
        ps_plan_init(&sum->plan, &sum->graph, query, truncates ? ps_most_listed : BOARD_STEPS);
    sum->is_planned = status == PS_OK;
    return status == PS_TOO_MANY && !truncates ? PS_OK : status;
}

void ps_pathsum_clear(ps_pathsum *sum) {
    ps_plan_clear(&sum->plan);
    ps_pattern_clear(&sum->graph);
}

static ps_status invert_as_planned(ps_matrix *result, const ps_pathsum *sum, const ps_matrix *a,
                                   ps_doc *trace) {
    ps_matrix *values = ps_matrices_new(sum->plan.count);
    long failed = -1;
    const ps_status status = ps_plan_evaluate(values, &failed, &sum->plan, sum->query.partition, a);
    if (status == PS_OK) {
        ps_explain_plan(trace, sum, values);
        ps_plan_assemble(result, &sum->plan, values, &sum->query, a->ring);
    } else if (status == PS_SINGULAR || status == PS_UNDECIDED) {
        ps_explain_singular_step(trace, sum, failed, status);
    }
    ps_matrices_free(values, sum->plan.count);
    return status;
}

static ps_status invert_by_dressing(ps_matrix *result, const ps_pathsum *sum, const ps_matrix *a,
                                    ps_doc *trace) {
    const ps_pathsum_query *query = &sum->query;
    ps_status status = PS_OK;
    if (query->partition->blocks == a->rows && !query->dresses_only &&
        ps_tree_invert_entry(result, &status, a, ps_query_rows(query), ps_query_cols(query))) {
        ps_explain_folding(status == PS_OK ? trace : NULL, sum);
        return status;
    }
    ps_dressing dressing;
    status = ps_dressing_init(&dressing, &sum->graph, &sum->query, a);
    if (status == PS_OK) {
        ps_explain_dressing(trace, sum, &dressing);
        status = ps_dressing_sum_paths(result, &dressing, &sum->query);
    }
    ps_dressing_clear(&dressing);
    return status;
}

ps_status ps_pathsum_invert(ps_matrix *result, const ps_pathsum *sum, const ps_matrix *a,
                            ps_doc *trace) {
    if (sum->is_planned) {
        const ps_status status = invert_as_planned(result, sum, a, trace);
        if (ps_query_truncates(&sum->query)) {
            return status == PS_SINGULAR ? PS_SINGULAR_TRUNCATION : status;
        }
        if (status != PS_SINGULAR && status != PS_UNDECIDED) {
            return status;
        }
    }
    return invert_by_dressing(result, sum, a, trace);
}
