/* Determinants and inverses as sums over all arborescences, which stream past and are not kept. */
#ifndef PS_ARBORESCENCE_SUMS_H
#define PS_ARBORESCENCE_SUMS_H

#include "runtime/arborescence/count.h"
#include "runtime/trace/doc.h"

/* The entries of the inverse that are wanted. For the determinant alone there are none. */
typedef struct {
    ps_selection rows;
    ps_selection cols;
    const char *const *names; /* of the indices, for the working; or NULL */
} ps_tree_query;

/* Counts the trees that a query sums, setting the limit. PS_TOO_MANY if they are past it. */
ps_status ps_count_summed_trees(ps_tree_count *count, const ps_digraph *graph,
                                const ps_tree_query *query);

/* Theorem 1 and Remark 4, in the ring of m. Each counts first, and may give PS_TOO_MANY. */
ps_status ps_determinant_by_trees(ps_matrix *result, const ps_matrix *m, const char *const *names,
                                  ps_doc *trace);
ps_status ps_inverse_by_trees(ps_matrix *result, const ps_matrix *m, const ps_tree_query *query,
                              ps_doc *trace);

#endif
