/*
 * A path-sum written out over its simple paths and cycles, before any value is known.
 *
 * Paths that share a beginning share its factors, so the sum is a graph of steps. With S the set of
 * vertices not yet deleted, and sums over the edges from v to another u in S:
 *
 *   dressed(S, v)   = (A_vv - sum A_vu back(S - v, u, v))^-1
 *   back(S, v, w)   = dressed(S, v) (A_vw - sum A_vu back(S - v, u, w))
 *   path(S, v, w)   = dressed(S, v) (- sum A_vu path(S - v, u, w))
 *   path(S, w, w)   = dressed(S, w)
 *
 * A step depends only on the part of S that it can reach, so it is remembered by the deleted
 * vertices on the border of that part.
 */
#ifndef PS_PATHSUM_PLAN_H
#define PS_PATHSUM_PLAN_H

#include "runtime/pathsum/query.h"
#include "runtime/support/memory.h"

typedef enum { PS_STEP_DRESSED, PS_STEP_BACK, PS_STEP_PATH } ps_step_kind;

typedef struct {
    long start; /* in the plan's pool */
    long count;
} ps_span;

typedef struct {
    ps_step_kind kind;
    long vertex;
    long target;
    long depth;
    long edges; /* that may still be taken */
    ps_span deleted;

    long dressed;     /* the step that dresses this vertex; a dressed step is its own */
    ps_span children; /* one for each edge of the sum */
} ps_step;

typedef struct {
    long from;
    long to;
    long step; /* -1 if no path joins the two */
} ps_planned_block;

typedef struct {
    ps_step *steps;
    long count;
    ps_indices pool;
    ps_indices order; /* each step after those that it needs */
    ps_planned_block *blocks;
    long block_count;
} ps_plan;

/* Gives PS_TOO_MANY if the sum needs more than `most_steps`. Clear the plan in any case. */
ps_status ps_plan_init(ps_plan *plan, const ps_pattern *graph, const ps_pathsum_query *query,
                       long most_steps);
void ps_plan_clear(ps_plan *plan);

static inline ps_selection ps_plan_span(const ps_plan *plan, ps_span span) {
    return (ps_selection){plan->pool.items + span.start, span.count};
}

/*
 * Computes each step for the matrix `a` into `values`. If a dressed vertex has no inverse, gives
 * the reason and sets `failed` to that step.
 */
ps_status ps_plan_evaluate(ps_matrix *values, long *failed, const ps_plan *plan,
                           const ps_partition *partition, const ps_matrix *a);

/* Puts the values of the planned blocks together. */
void ps_plan_assemble(ps_matrix *result, const ps_plan *plan, const ps_matrix *values,
                      const ps_pathsum_query *query, ps_ring *ring);

#endif
