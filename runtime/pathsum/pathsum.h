/*
 * The inverse of a matrix as a sum over simple paths of dressed vertices (Giscard, Thwaite and
 * Jaksch, Theorems 2.1 and 3.2), over any ring.
 */
#ifndef PS_PATHSUM_PATHSUM_H
#define PS_PATHSUM_PATHSUM_H

#include "runtime/pathsum/plan.h"
#include "runtime/trace/doc.h"

/* What depends only on the graph, so that one sum can be evaluated in many rings. */
typedef struct {
    ps_pathsum_query query;
    ps_pattern graph;
    bool is_planned; /* else the graph is too rich to write out, and is dressed by elimination */
    ps_plan plan;
} ps_pathsum;

/* Clear the sum whatever the status. */
ps_status ps_pathsum_init(ps_pathsum *sum, const ps_matrix *m, const ps_pathsum_query *query);
void ps_pathsum_clear(ps_pathsum *sum);

/* `a` has no entry off its diagonal blocks where the sum's matrix has none. */
ps_status ps_pathsum_invert(ps_matrix *result, const ps_pathsum *sum, const ps_matrix *a,
                            ps_doc *trace);

#endif
