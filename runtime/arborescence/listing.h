/* Lists of trees, in the order of order.h. The digraph has exact weights. */
#ifndef PS_ARBORESCENCE_LISTING_H
#define PS_ARBORESCENCE_LISTING_H

#include "runtime/arborescence/count.h"
#include "runtime/arborescence/order.h"

/* All zero is the empty list. It owns its trees, and must be cleared after a failure too. */
typedef struct {
    ps_scored_tree *items;
    long count;
    long capacity;
    ps_tree_count total; /* says why, after PS_TOO_MANY */
} ps_tree_list;

void ps_tree_list_clear(ps_tree_list *list);

/* The forests of a minor, in a digraph rooted at its Q; with an empty minor, all arborescences. */
ps_status ps_list_trees(ps_tree_list *list, const ps_digraph *graph, ps_minor minor);

/* The first `wanted` arborescences, or all if they are fewer, without looking at the rest. */
ps_status ps_list_best_trees(ps_tree_list *list, const ps_digraph *graph, long wanted);

#endif
