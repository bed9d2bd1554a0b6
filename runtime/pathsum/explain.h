/* The working of a path-sum, read from the steps that ran. Each does nothing without a trace. */
#ifndef PS_PATHSUM_EXPLAIN_H
#define PS_PATHSUM_EXPLAIN_H

#include "runtime/pathsum/dressing.h"
#include "runtime/pathsum/pathsum.h"

/* The vertices, edges and blocks of a partitioned matrix. */
void ps_explain_graph(ps_doc *trace, const ps_pathsum_query *query, const ps_matrix *m);

/* The cycles, dressed vertices and paths. Without `values`, only their formulas. */
void ps_explain_plan(ps_doc *trace, const ps_pathsum *sum, const ps_matrix *values);
void ps_explain_singular_step(ps_doc *trace, const ps_pathsum *sum, long step, ps_status status);

/* The same for a sum dressed by elimination. Without a dressing, only its outline. */
void ps_explain_dressing(ps_doc *trace, const ps_pathsum *sum, const ps_dressing *dressing);

/* The same for one entry on a large forest, where no dressed vertex is kept. */
void ps_explain_folding(ps_doc *trace, const ps_pathsum *sum);

#endif
