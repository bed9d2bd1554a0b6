#include "runtime/arborescence/ancestry.h"

#include "runtime/support/memory.h"

void ps_ancestry_init(ps_ancestry *ancestry, const ps_digraph *graph) {
    const long vertices = graph->size + 1;
    long *block = ps_filled(4 * vertices, 0);
    *ancestry =
        (ps_ancestry){graph, block, block + vertices, block + 2 * vertices, block + 3 * vertices};
}

void ps_ancestry_clear(ps_ancestry *ancestry) {
    free(ancestry->place);
}

/* Finds the extents, and lists the vertices so that each comes before its parent. */
static void peel_leaves(ps_ancestry *ancestry, const long *tree) {
    const ps_arc *arcs = ancestry->graph->arcs;
    const long size = ancestry->graph->size;
    long *children = ancestry->tally;
    for (long v = 0; v <= size; v++) {
        children[v] = 0;
        ancestry->extent[v] = 1;
    }
    for (long v = 1; v <= size; v++) {
        children[arcs[tree[v]].source]++;
    }
    long peeled = 0;
    for (long leaf = 1; leaf <= size; leaf++) {
        for (long v = leaf; v != 0 && children[v] == 0;) {
            const long parent = arcs[tree[v]].source;
            ancestry->upward[peeled++] = v;
            ancestry->extent[parent] += ancestry->extent[v];
            children[v] = -1;
            children[parent]--;
            v = parent;
        }
    }
}

void ps_ancestry_set(ps_ancestry *ancestry, const long *tree) {
    peel_leaves(ancestry, tree);
    long *next_place = ancestry->tally;
    next_place[0] = 1;
    for (long k = ancestry->graph->size - 1; k >= 0; k--) {
        const long v = ancestry->upward[k];
        const long parent = ancestry->graph->arcs[tree[v]].source;
        ancestry->place[v] = next_place[parent];
        next_place[parent] += ancestry->extent[v];
        next_place[v] = ancestry->place[v] + 1;
    }
}
