/*
 * The first tree in the order, by Edmonds' algorithm; and the second, as Camerini, Fratta and
 * Maffioli find it from the same contractions.
 */
#ifndef PS_ARBORESCENCE_EDMONDS_H
#define PS_ARBORESCENCE_EDMONDS_H

#include "runtime/arborescence/order.h"

/* `*tree` is a new array for the caller to free, or NULL if there is no such tree. */
ps_status ps_best_tree(long **tree, const ps_tree_order *order);

/*
 * The same for the tree that follows `best`, which is the first of those without a barred arc.
 * `*lost` is an arc of `best` that it lacks.
 */
ps_status ps_second_best_tree(long **tree, long *lost, const ps_tree_order *order,
                              const bool *is_barred, const long *best);

#endif
