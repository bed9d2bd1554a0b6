/* Which vertices of a tree lie below which: linear time to prepare, constant time to ask. */
#ifndef PS_ARBORESCENCE_ANCESTRY_H
#define PS_ARBORESCENCE_ANCESTRY_H

#include "runtime/arborescence/digraph.h"

typedef struct {
    const ps_digraph *graph;
    long *place;  /* of each vertex in preorder */
    long *extent; /* the vertices in its subtree */
    long *tally;  /* these two are scratch */
    long *upward;
} ps_ancestry;

void ps_ancestry_init(ps_ancestry *ancestry, const ps_digraph *graph);
void ps_ancestry_clear(ps_ancestry *ancestry);
void ps_ancestry_set(ps_ancestry *ancestry, const long *tree);

/* A vertex descends from itself. */
static inline bool ps_descends(const ps_ancestry *ancestry, long vertex, long ancestor) {
    return (ulong)(ancestry->place[vertex] - ancestry->place[ancestor]) <
           (ulong)ancestry->extent[ancestor];
}

#endif
