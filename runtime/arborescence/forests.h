/* Minors as sums over forests: Definition 4 and Theorem 2. */
#ifndef PS_ARBORESCENCE_FORESTS_H
#define PS_ARBORESCENCE_FORESTS_H

#include "runtime/arborescence/enumerate.h"

/* Two lists of equally many indices, neither with a repeat. Empty, it stands for the whole. */
typedef struct {
    const long *rows; /* P */
    const long *cols; /* Q */
    long count;
} ps_minor;

/* m with each column in Q cleared, but for a 1 in the matching row of P. */
void ps_reduced_matrix(ps_matrix *result, const ps_matrix *m, ps_minor minor);

/*
 * Visits the trees of a digraph, already rooted at Q, in which one vertex of P lies below each
 * vertex of Q. The delay is polynomial.
 */
ps_status ps_each_forest(const ps_digraph *rooted, ps_minor minor, ps_tree_visitor *visit,
                         void *data);

/* Short paths from Q to P, as a tree with gaps for the caller to free; NULL if no forest exists. */
long *ps_some_forest_paths(const ps_digraph *rooted, ps_minor minor);

#endif
