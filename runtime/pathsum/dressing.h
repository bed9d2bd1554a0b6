/*
 * A path-sum without listing its cycles. The vertices are dressed one at a time, each by the cycles
 * through those before it: its bracket is a Schur complement. On a forest, taken leaves first,
 * these are the very dressed vertices of the path-sum, and the work is linear.
 *
 * A vertex whose bracket is singular is joined with a neighbour and dressed with it, which is the
 * path-sum over a coarser partition. So this succeeds whenever the inverse exists, over any ring.
 */
#ifndef PS_PATHSUM_DRESSING_H
#define PS_PATHSUM_DRESSING_H

#include "runtime/pathsum/plan.h"

typedef struct {
    ps_span vertices; /* more than one if some were joined */
    ps_span indices;
    ps_span heads; /* the later indices that edges lead to */
    ps_span tails; /* and come from */
    ps_matrix dressed;
} ps_stage;

typedef struct {
    ps_matrix edges; /* between a stage and later ones: the sums over walks through earlier ones */
    ps_stage *stages;
    long count;
    long joins;
    bool is_contracted; /* dressed in the order of contraction.h, not from the leaves inwards */
    ps_indices pool;
} ps_dressing;

/* Dresses the vertices, the query's own last. Clear the dressing whatever the status. */
ps_status ps_dressing_init(ps_dressing *dressing, const ps_pattern *graph,
                           const ps_pathsum_query *query, const ps_matrix *a);
void ps_dressing_clear(ps_dressing *dressing);

/* The query's part of the inverse: the sums along paths, gathered stage by stage. */
ps_status ps_dressing_sum_paths(ps_matrix *result, const ps_dressing *dressing,
                                const ps_pathsum_query *query);

static inline ps_selection ps_dressing_span(const ps_dressing *dressing, ps_span span) {
    return (ps_selection){dressing->pool.items + span.start, span.count};
}

#endif
