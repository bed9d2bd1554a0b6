/*
 * Every group of vertices chooses its best way in, and groups whose choices close a cycle merge.
 * A way into a group determines an arc into each of its vertices, so two ways can be compared
 * exactly, as parts of trees, whenever their scores are too close to call.
 *
 * The second best tree is the best with one group entered another way.
 */
#include "runtime/arborescence/edmonds.h"

#include "runtime/arborescence/ancestry.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { NONE = -1 };

typedef struct {
    long group;
    long arc;
    long score; /* of the arcs that it determines, less a constant of the group */
} way;

/* Of the ways from one source, only the best two can matter. So a merger costs O(n). */
typedef struct {
    way best;
    way second; /* its arc may be PS_NO_ARC */
} inlet;

/* The first groups are the single vertices. */
typedef struct {
    long size;
    long owner; /* the group that it merged into, or NONE */
    long first_member;
    long next_member;
    way chosen;
    inlet *inlets;
    long count;
    long capacity;
} group;

typedef struct {
    const ps_tree_order *order;
    const ps_arc *arcs;
    group *groups;
    long count;
    long *outermost; /* disjoint sets of groups: those that have merged, */
    long *connected; /* and those that chosen arcs join */
    long *inlet_of;  /* each source, in the group that is being built */

    long *base;      /* the best tree if it is known, else no arcs */
    long *trials[2]; /* equal to the base between comparisons */
    ps_indices written;
    ps_indices pending;

    ps_ancestry ancestry; /* of the best tree */
    way detour;           /* to the second best so far; its score is what that tree loses */
} contraction;

static long find_set(long *links, long item) {
    while (links[item] != item) {
        links[item] = links[links[item]];
        item = links[item];
    }
    return item;
}

/* Writes the arcs that a way determines into a tree, and adds their targets to `written`. */
static void follow(contraction *c, way w, long *tree) {
    for (;;) {
        const long target = c->arcs[w.arc].target;
        tree[target] = w.arc;
        ps_indices_push(&c->written, target);
        for (long inner = target; inner != w.group; inner = c->groups[inner].owner) {
            for (long member = c->groups[c->groups[inner].owner].first_member; member != NONE;
                 member = c->groups[member].next_member) {
                if (member != inner) {
                    ps_indices_push(&c->pending, member);
                }
            }
        }
        if (c->pending.count == 0) {
            return;
        }
        w = c->groups[c->pending.items[--c->pending.count]].chosen;
    }
}

static bool precedes_exactly(contraction *c, way a, way b) {
    long *with_a = c->trials[0];
    long *with_b = c->trials[1];
    c->written.count = 0;
    follow(c, a, with_a);
    const long written_by_a = c->written.count;
    follow(c, b, with_b);
    long changed = 0;
    for (long k = 0; k < c->written.count; k++) {
        const long v = c->written.items[k];
        const bool a_changes = with_a[v] != c->base[v];
        if (k < written_by_a ? a_changes : !a_changes) {
            c->written.items[changed++] = v;
        }
    }
    const ps_selection vertices = {c->written.items, changed};
    const bool is_first = ps_compare_trees(c->order, with_a, with_b, vertices) < 0;
    for (long k = 0; k < changed; k++) {
        const long v = vertices.items[k];
        with_a[v] = with_b[v] = c->base[v];
    }
    return is_first;
}

/* No arc at all comes last. */
static bool precedes(contraction *c, way a, way b) {
    if (a.arc == PS_NO_ARC || b.arc == PS_NO_ARC) {
        return a.arc != PS_NO_ARC;
    }
    const long arcs = c->groups[a.group].size + c->groups[b.group].size;
    const int by_score = ps_compare_scores(a.score, b.score, arcs);
    return by_score != 0 ? by_score < 0 : precedes_exactly(c, a, b);
}

static void add_inlet(contraction *c, group *g, inlet added) {
    long *place = &c->inlet_of[c->arcs[added.best.arc].source];
    if (*place == NONE) {
        g->inlets = ps_reserve(g->inlets, &g->capacity, g->count + 1, sizeof(inlet));
        *place = g->count++;
        g->inlets[*place] = added;
        return;
    }
    inlet *held = &g->inlets[*place];
    way loser = added.best;
    if (precedes(c, added.best, held->best)) {
        loser = held->best;
        *held = added;
    }
    if (precedes(c, loser, held->second)) {
        held->second = loser;
    }
}

static void finish_inlets(contraction *c, const group *g) {
    for (long k = 0; k < g->count; k++) {
        c->inlet_of[c->arcs[g->inlets[k].best.arc].source] = NONE;
    }
}

static long new_group(contraction *c) {
    const long id = c->count++;
    c->groups[id] = (group){.owner = NONE, .first_member = NONE, .chosen.arc = PS_NO_ARC};
    c->outermost[id] = c->connected[id] = id;
    return id;
}

/* Merges the cycle that the choice of this group has closed. */
static void merge_cycle(contraction *c, long closer) {
    const long id = new_group(c);
    group *merged = &c->groups[id];
    c->connected[id] = closer;
    for (long member = closer; member != id;) {
        group *g = &c->groups[member];
        g->owner = c->outermost[member] = id;
        g->next_member = merged->first_member;
        merged->first_member = member;
        merged->size += g->size;
        member = find_set(c->outermost, c->arcs[g->chosen.arc].source);
    }
    for (long member = merged->first_member; member != NONE;
         member = c->groups[member].next_member) {
        group *g = &c->groups[member];
        for (long k = 0; k < g->count; k++) {
            const inlet old = g->inlets[k];
            if (find_set(c->outermost, c->arcs[old.best.arc].source) != id) {
                add_inlet(c, merged,
                          (inlet){{id, old.best.arc, old.best.score - g->chosen.score},
                                  {id, old.second.arc, old.second.score - g->chosen.score}});
            }
        }
        free(g->inlets);
        g->inlets = NULL;
    }
    finish_inlets(c, merged);
}

/* The best tree enters the group by its choice; any way from outside that subtree would do too. */
static void seek_detour(contraction *c, const group *g) {
    const long entrance = c->arcs[g->chosen.arc].target;
    way best = {.arc = PS_NO_ARC};
    for (long k = 0; k < g->count; k++) {
        const inlet *in = &g->inlets[k];
        const way other = in->best.arc == g->chosen.arc ? in->second : in->best;
        if (!ps_descends(&c->ancestry, c->arcs[in->best.arc].source, entrance) &&
            precedes(c, other, best)) {
            best = other;
        }
    }
    best.score -= g->chosen.score;
    if (precedes(c, best, c->detour)) {
        c->detour = best;
    }
}

/* Returns false if some group has no way in, or on an interrupt. */
static bool contract(contraction *c) {
    for (long id = 1; id < c->count; id++) {
        group *g = &c->groups[id];
        for (long k = 0; k < g->count; k++) {
            if (precedes(c, g->inlets[k].best, g->chosen)) {
                g->chosen = g->inlets[k].best;
            }
        }
        if (g->chosen.arc == PS_NO_ARC || ps_poll() != PS_OK) {
            return false;
        }
        const ps_arc arc = c->arcs[g->chosen.arc];
        if (c->base[arc.target] == g->chosen.arc) {
            seek_detour(c, g);
        }
        const long own = find_set(c->connected, id);
        const long other = find_set(c->connected, arc.source);
        c->connected[own] = other;
        if (own == other) {
            merge_cycle(c, id);
        }
    }
    return true;
}

/* Takes over `base`. */
static void begin(contraction *c, const ps_tree_order *order, const bool *is_barred, long *base) {
    const ps_digraph *graph = order->graph;
    const long vertices = graph->size + 1;
    *c = (contraction){.order = order,
                       .arcs = graph->arcs,
                       .groups = ps_allocate(2 * vertices, sizeof(group)),
                       .outermost = ps_filled(2 * vertices, 0),
                       .connected = ps_filled(2 * vertices, 0),
                       .inlet_of = ps_filled(vertices, NONE),
                       .trials = {ps_duplicate(base, vertices, sizeof(long)),
                                  ps_duplicate(base, vertices, sizeof(long))},
                       .detour.arc = PS_NO_ARC};
    c->base = base;
    ps_ancestry_init(&c->ancestry, graph);
    for (long v = 0; v < vertices; v++) {
        group *g = &c->groups[new_group(c)];
        g->size = 1;
        for (long arc = graph->first[v]; arc < graph->first[v + 1]; arc++) {
            if (is_barred == NULL || !is_barred[arc]) {
                add_inlet(c, g, (inlet){{v, arc, order->scores[arc]}, {v, PS_NO_ARC, 0}});
            }
        }
        finish_inlets(c, g);
    }
}

/* Hands the base to the caller if it has become the tree that was sought. */
static ps_status end(long **tree, contraction *c, bool is_found) {
    for (long id = 0; id < c->count; id++) {
        free(c->groups[id].inlets);
    }
    *tree = is_found ? c->base : NULL;
    free(is_found ? NULL : c->base);
    free(c->groups);
    free(c->outermost);
    free(c->connected);
    free(c->inlet_of);
    free(c->trials[0]);
    free(c->trials[1]);
    ps_indices_clear(&c->written);
    ps_indices_clear(&c->pending);
    ps_ancestry_clear(&c->ancestry);
    return is_found ? PS_OK : ps_poll();
}

ps_status ps_best_tree(long **tree, const ps_tree_order *order) {
    contraction c;
    begin(&c, order, NULL, ps_filled(order->graph->size + 1, PS_NO_ARC));
    const bool is_found = contract(&c);
    for (long id = 1; is_found && id < c.count; id++) {
        if (c.groups[id].owner == NONE) {
            follow(&c, c.groups[id].chosen, c.base);
        }
    }
    return end(tree, &c, is_found);
}

ps_status ps_second_best_tree(long **tree, long *lost, const ps_tree_order *order,
                              const bool *is_barred, const long *best) {
    contraction c;
    begin(&c, order, is_barred, ps_duplicate(best, order->graph->size + 1, sizeof(long)));
    ps_ancestry_set(&c.ancestry, best);
    const bool is_found = contract(&c) && c.detour.arc != PS_NO_ARC;
    if (is_found) {
        *lost = c.groups[c.detour.group].chosen.arc;
        follow(&c, c.detour, c.base);
    }
    return end(tree, &c, is_found);
}
