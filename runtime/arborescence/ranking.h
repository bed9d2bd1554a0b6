/* The ranking of Camerini, Fratta and Maffioli: two runs of Edmonds' algorithm for each tree. */
#ifndef PS_ARBORESCENCE_RANKING_H
#define PS_ARBORESCENCE_RANKING_H

#include "runtime/arborescence/order.h"

/* Takes over the tree. */
typedef void ps_tree_receiver(ps_scored_tree item, void *data);

/* Hands over the first `wanted` trees in order. They must live until this returns. */
ps_status ps_rank_trees(const ps_tree_order *order, long wanted, ps_tree_receiver *receive,
                        void *data);

#endif
