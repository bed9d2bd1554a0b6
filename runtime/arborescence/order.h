/*
 * The order in which trees are listed: by falling absolute weight, and among equals by the arc into
 * the first vertex at which they differ. Symbolic and modular weights all count as equal.
 *
 * Rounded logarithms, the scores, settle most comparisons. The rest are made exactly.
 */
#ifndef PS_ARBORESCENCE_ORDER_H
#define PS_ARBORESCENCE_ORDER_H

#include "runtime/arborescence/digraph.h"

typedef struct {
    const ps_digraph *graph;
    fmpq *sizes; /* of the arcs: the absolute weights, or if they are complex, the squares */
    long *scores;
} ps_tree_order;

/* The weights are exact. */
void ps_tree_order_init(ps_tree_order *order, const ps_digraph *graph);
void ps_tree_order_clear(ps_tree_order *order);

/* Each comparison is negative if a comes first. This one is 0 if rounding leaves that open. */
static inline int ps_compare_scores(long a, long b, long arcs_in_each) {
    /* The score of an arc is off by less than 2. */
    const long doubt = 4 * arcs_in_each;
    return (b - a > doubt) - (a - b > doubt);
}

/* Compares two trees that agree outside these vertices. */
int ps_compare_trees(const ps_tree_order *order, const long *a, const long *b,
                     ps_selection vertices);

typedef struct {
    const ps_tree_order *order;
    long *tree;
    long score;
    bool is_negated;
} ps_scored_tree;

/* Takes over the tree. */
ps_scored_tree ps_score_tree(const ps_tree_order *order, long *tree);

/* For qsort. */
int ps_compare_scored_trees(const void *left, const void *right);

#endif
