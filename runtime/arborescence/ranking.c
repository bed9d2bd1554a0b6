/*
 * The trees are split into families, by arcs that they must or must not hold. The best of each
 * family has been delivered, and its second best waits in a heap. Once that is delivered too, an
 * arc that only the first of the two holds splits the family.
 */
#include "runtime/arborescence/ranking.h"

#include <string.h>

#include "runtime/arborescence/edmonds.h"
#include "runtime/support/memory.h"

enum { ALL_TREES = -1 };

/* A family: those trees of a wider one that hold an arc, or those that do not. */
typedef struct {
    long wider;
    long arc;
    bool holds_arc;
} family;

typedef struct {
    ps_scored_tree second;
    const long *best;
    long lost; /* an arc of the best that the second lacks */
    long family;
} candidate;

typedef struct {
    const ps_tree_order *order;
    bool *is_barred;
    family *families;
    long family_count;
    long family_capacity;
    candidate *heap;
    long count;
    long capacity;
} ranking;

static bool is_before(const candidate *a, const candidate *b) {
    return ps_compare_scored_trees(&a->second, &b->second) < 0;
}

static void push(ranking *r, candidate added) {
    r->heap = ps_reserve(r->heap, &r->capacity, r->count + 1, sizeof(candidate));
    long place = r->count++;
    for (; place > 0 && is_before(&added, &r->heap[(place - 1) / 2]); place = (place - 1) / 2) {
        r->heap[place] = r->heap[(place - 1) / 2];
    }
    r->heap[place] = added;
}

static candidate pop(ranking *r) {
    const candidate top = r->heap[0];
    const candidate last = r->heap[--r->count];
    long place = 0;
    for (long child = 1; child < r->count; child = 2 * place + 1) {
        child += child + 1 < r->count && is_before(&r->heap[child + 1], &r->heap[child]);
        if (!is_before(&r->heap[child], &last)) {
            break;
        }
        r->heap[place] = r->heap[child];
        place = child;
    }
    r->heap[place] = last;
    return top;
}

static void bar_arcs(ranking *r, long id) {
    const ps_digraph *graph = r->order->graph;
    memset(r->is_barred, 0, (size_t)graph->count * sizeof(bool));
    for (; id != ALL_TREES; id = r->families[id].wider) {
        const family *f = &r->families[id];
        const long target = graph->arcs[f->arc].target;
        for (long arc = graph->first[target]; f->holds_arc && arc < graph->first[target + 1];
             arc++) {
            r->is_barred[arc] = true;
        }
        r->is_barred[f->arc] = !f->holds_arc;
    }
}

static ps_status enter_family(ranking *r, long id, const long *best) {
    candidate found = {.best = best, .family = id};
    long *second = NULL;
    bar_arcs(r, id);
    const ps_status status =
        ps_second_best_tree(&second, &found.lost, r->order, r->is_barred, best);
    if (second != NULL) {
        found.second = ps_score_tree(r->order, second);
        push(r, found);
    }
    return status;
}

static ps_status enter_half(ranking *r, const candidate *split, bool holds_arc) {
    r->families = ps_reserve(r->families, &r->family_capacity, r->family_count + 1, sizeof(family));
    r->families[r->family_count] = (family){split->family, split->lost, holds_arc};
    return enter_family(r, r->family_count++, holds_arc ? split->best : split->second.tree);
}

ps_status ps_rank_trees(const ps_tree_order *order, long wanted, ps_tree_receiver *receive,
                        void *data) {
    long *best = NULL;
    ps_status status = wanted > 0 ? ps_best_tree(&best, order) : PS_OK;
    if (best == NULL) {
        return status;
    }
    ranking r = {.order = order, .is_barred = ps_allocate(order->graph->count, sizeof(bool))};
    receive(ps_score_tree(order, best), data);
    if (--wanted > 0) {
        status = enter_family(&r, ALL_TREES, best);
    }
    while (status == PS_OK && wanted > 0 && r.count > 0) {
        const candidate next = pop(&r);
        receive(next.second, data);
        if (--wanted > 0) {
            status = enter_half(&r, &next, true);
            status = status == PS_OK ? enter_half(&r, &next, false) : status;
        }
    }
    for (long k = 0; k < r.count; k++) {
        free(r.heap[k].second.tree);
    }
    free(r.heap);
    free(r.families);
    free(r.is_barred);
    return status;
}
