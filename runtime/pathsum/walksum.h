/* The inverse as a sum over walks whose vertices are dressed by their loops alone (Lemma 3.4). */
#ifndef PS_PATHSUM_WALKSUM_H
#define PS_PATHSUM_WALKSUM_H

#include "runtime/pathsum/query.h"
#include "runtime/trace/doc.h"

/* The query's part of the sum over the walks of at most `edges` edges between distinct vertices. */
ps_status ps_sum_walks(ps_matrix *result, const ps_matrix *a, const ps_pathsum_query *query,
                       long edges, ps_doc *trace);

#endif
