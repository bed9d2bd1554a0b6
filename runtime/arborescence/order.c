#include "runtime/arborescence/order.h"

#include <math.h>

#include "runtime/support/memory.h"

/* A tree's score then fits a word unless its weights fill 64 gigabytes. */
enum { SCORE_OF_TWO = 1 << 24 };

static long score_of(const fmpz_t n) {
    long exponent = 0;
    const double mantissa = fmpz_get_d_2exp(&exponent, n);
    return exponent * SCORE_OF_TWO + lround(log2(mantissa) * SCORE_OF_TWO);
}

void ps_tree_order_init(ps_tree_order *order, const ps_digraph *graph) {
    const ps_ring *ring = graph->weights.ring;
    *order =
        (ps_tree_order){graph, ps_allocate(graph->count, sizeof(fmpq)), ps_filled(graph->count, 0)};
    for (long arc = 0; arc < graph->count; arc++) {
        fmpq *size = &order->sizes[arc];
        fmpq_init(size);
        if (ring->kind != PS_RATIONAL) {
            fmpq_one(size);
        } else if (ring->parts == PS_REAL) {
            fmpq_abs(size, ps_arc_weight(graph, arc));
        } else {
            ps_squared_modulus(size, ps_arc_weight(graph, arc), ring);
        }
        order->scores[arc] = score_of(fmpq_numref(size)) - score_of(fmpq_denref(size));
    }
}

void ps_tree_order_clear(ps_tree_order *order) {
    for (long arc = 0; arc < order->graph->count; arc++) {
        fmpq_clear(&order->sizes[arc]);
    }
    free(order->sizes);
    free(order->scores);
}

int ps_compare_trees(const ps_tree_order *order, const long *a, const long *b,
                     ps_selection vertices) {
    /* The two products, each times the denominators of the other. */
    fmpz_t left;
    fmpz_t right;
    fmpz_init_set_ui(left, 1);
    fmpz_init_set_ui(right, 1);
    long first = WORD_MAX;
    for (long k = 0; k < vertices.count; k++) {
        const long v = ps_selected(vertices, k);
        if (a[v] == b[v]) {
            continue;
        }
        first = FLINT_MIN(first, v);
        const fmpq *x = &order->sizes[a[v]];
        const fmpq *y = &order->sizes[b[v]];
        if (!fmpq_equal(x, y)) {
            fmpz_mul(left, left, fmpq_numref(x));
            fmpz_mul(left, left, fmpq_denref(y));
            fmpz_mul(right, right, fmpq_numref(y));
            fmpz_mul(right, right, fmpq_denref(x));
        }
    }
    const int by_weight = fmpz_cmp(right, left);
    fmpz_clear(left);
    fmpz_clear(right);
    if (by_weight != 0 || first == WORD_MAX) {
        return by_weight;
    }
    return a[first] < b[first] ? -1 : 1;
}

ps_scored_tree ps_score_tree(const ps_tree_order *order, long *tree) {
    ps_scored_tree scored = {.order = order};
    scored.tree = tree;
    for (long v = 1; v <= order->graph->size; v++) {
        scored.score += order->scores[tree[v]];
    }
    return scored;
}

int ps_compare_scored_trees(const void *left, const void *right) {
    const ps_scored_tree *a = left;
    const ps_scored_tree *b = right;
    const long size = a->order->graph->size;
    const int by_score = ps_compare_scores(a->score, b->score, size);
    return by_score != 0 ? by_score
                         : ps_compare_trees(a->order, a->tree, b->tree, ps_all(size + 1));
}
