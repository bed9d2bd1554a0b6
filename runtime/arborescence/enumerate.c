/*
 * If a tree is not the only one, then one of its arcs can be exchanged for another into the same
 * vertex, from a source that is not below that vertex. The trees then split into those without the
 * old arc, of which the exchange gives one, and those with it, of which we hold one. So no branch
 * of the search is empty, and each tree costs one pass over the arcs.
 */
#include "runtime/arborescence/enumerate.h"

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

typedef struct {
    long old_arc;
    long settled; /* how many vertices were settled when it was given up */
} exchange;

typedef struct {
    const ps_digraph *graph;
    long *tree;
    ps_ancestry ancestry;
    long changed;
    bool *is_barred;  /* for each arc */
    bool *is_settled; /* for each vertex: it keeps its arc */
    ps_indices settled;
    exchange *exchanges;
    long depth;
} search;

static void put_arc(search *s, long arc) {
    const long vertex = s->graph->arcs[arc].target;
    s->tree[vertex] = arc;
    s->changed = FLINT_MIN(s->changed, vertex);
}

/* An arc that can replace the tree's arc into a vertex from `start` on, or PS_NO_ARC. */
static long find_exchange(search *s, long start, bool knows_ancestry) {
    const ps_digraph *graph = s->graph;
    for (long v = start; v <= graph->size; v++) {
        for (long arc = graph->first[v]; !s->is_settled[v] && arc < graph->first[v + 1]; arc++) {
            if (s->is_barred[arc] || arc == s->tree[v]) {
                continue;
            }
            if (!knows_ancestry) {
                ps_ancestry_set(&s->ancestry, s->tree);
                knows_ancestry = true;
            }
            if (!ps_descends(&s->ancestry, graph->arcs[arc].source, v)) {
                return arc;
            }
        }
    }
    return PS_NO_ARC;
}

/* Turns from the trees without the arc last given up to those with it. Returns its target. */
static long take_back(search *s) {
    const exchange last = s->exchanges[--s->depth];
    const long vertex = s->graph->arcs[last.old_arc].target;
    while (s->settled.count > last.settled) {
        s->is_settled[s->settled.items[--s->settled.count]] = false;
    }
    s->is_barred[last.old_arc] = false;
    put_arc(s, last.old_arc);
    s->is_settled[vertex] = true;
    ps_indices_push(&s->settled, vertex);
    return vertex;
}

static bool advance(search *s) {
    s->changed = s->graph->size;
    long arc = find_exchange(s, 1, true);
    while (arc == PS_NO_ARC && s->depth > 0) {
        arc = find_exchange(s, take_back(s) + 1, false);
    }
    if (arc == PS_NO_ARC) {
        return false;
    }
    const long old_arc = s->tree[s->graph->arcs[arc].target];
    s->exchanges[s->depth++] = (exchange){old_arc, s->settled.count};
    s->is_barred[old_arc] = true;
    put_arc(s, arc);
    return true;
}

ps_status ps_each_arborescence(const ps_digraph *graph, const long *forced, ps_tree_visitor *visit,
                               void *data) {
    search s = {.graph = graph,
                .tree = ps_filled(graph->size + 1, PS_NO_ARC),
                .changed = 1,
                .is_barred = ps_allocate(graph->count, sizeof(bool)),
                .is_settled = ps_allocate(graph->size + 1, sizeof(bool)),
                .exchanges = ps_allocate(graph->count, sizeof(exchange))};
    ps_ancestry_init(&s.ancestry, graph);
    for (long v = 1; forced != NULL && v <= graph->size; v++) {
        s.is_settled[v] = forced[v] != PS_NO_ARC;
    }
    ps_status status = PS_OK;
    for (bool has_tree = ps_digraph_span(graph, forced, s.tree, s.ancestry.upward); has_tree;
         has_tree = status == PS_OK && advance(&s)) {
        ps_ancestry_set(&s.ancestry, s.tree);
        status =
            ps_poll_after(visit(&(ps_tree_visit){s.tree, &s.ancestry, s.changed, false}, data));
    }
    ps_ancestry_clear(&s.ancestry);
    ps_indices_clear(&s.settled);
    free(s.tree);
    free(s.is_barred);
    free(s.is_settled);
    free(s.exchanges);
    return status;
}
