/* Visiting every arborescence, with polynomial delay and in memory linear in the digraph. */
#ifndef PS_ARBORESCENCE_ENUMERATE_H
#define PS_ARBORESCENCE_ENUMERATE_H

#include "runtime/arborescence/ancestry.h"

typedef struct {
    const long *tree;
    const ps_ancestry *ancestry;
    long changed;    /* vertices before this one have the arcs that they had at the last visit */
    bool is_negated; /* by the sign of Theorem 2 */
} ps_tree_visit;

/* Any status but PS_OK ends the enumeration with that status. */
typedef ps_status ps_tree_visitor(const ps_tree_visit *visit, void *data);

/* Visits those that hold the arcs of `forced`: a tree with gaps, or NULL. */
ps_status ps_each_arborescence(const ps_digraph *graph, const long *forced, ps_tree_visitor *visit,
                               void *data);

#endif
