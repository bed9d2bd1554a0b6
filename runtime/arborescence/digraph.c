#include "runtime/arborescence/digraph.h"

#include "runtime/function/precision.h"
#include "runtime/support/memory.h"

typedef struct {
    ps_arc arc;
    long position;
} placed_arc;

static int compare_arcs(const void *left, const void *right) {
    const placed_arc *a = left;
    const placed_arc *b = right;
    const long difference = a->arc.target != b->arc.target   ? a->arc.target - b->arc.target
                            : a->arc.source != b->arc.source ? a->arc.source - b->arc.source
                                                             : a->position - b->position;
    return (difference > 0) - (difference < 0);
}

static void index_arcs(ps_digraph *graph) {
    graph->first = ps_filled(graph->size + 2, 0);
    graph->leaving = (ps_adjacency){ps_filled(graph->size + 2, 0), ps_filled(graph->count, 0)};
    long *start = graph->leaving.start;
    for (long arc = 0; arc < graph->count; arc++) {
        graph->first[graph->arcs[arc].target + 1]++;
        start[graph->arcs[arc].source]++;
    }
    for (long v = 1; v <= graph->size + 1; v++) {
        graph->first[v] += graph->first[v - 1];
        start[v] += start[v - 1];
    }
    for (long arc = graph->count - 1; arc >= 0; arc--) {
        graph->leaving.ends[--start[graph->arcs[arc].source]] = arc;
    }
}

void ps_digraph_init(ps_digraph *graph, long size, const ps_arc *arcs, const ps_matrix *weights) {
    ps_digraph_clear(graph);
    placed_arc *placed = ps_allocate(weights->rows, sizeof(placed_arc));
    for (ps_cursor c = ps_entries(weights); ps_next(&c);) {
        placed[graph->count++] = (placed_arc){arcs[c.row], c.row};
    }
    qsort(placed, (size_t)graph->count, sizeof(placed_arc), compare_arcs);
    graph->size = size;
    graph->arcs = ps_allocate(graph->count, sizeof(ps_arc));
    ps_matrix_zero_dense(&graph->weights, weights->ring, graph->count, 1);
    for (long arc = 0; arc < graph->count; arc++) {
        graph->arcs[arc] = placed[arc].arc;
        ps_matrix_set(&graph->weights, arc, 0, ps_matrix_get(weights, placed[arc].position, 0));
    }
    free(placed);
    index_arcs(graph);
}

void ps_digraph_clear(ps_digraph *graph) {
    free(graph->arcs);
    free(graph->first);
    free(graph->leaving.start);
    free(graph->leaving.ends);
    ps_matrix_clear(&graph->weights);
    *graph = (ps_digraph){0};
}

typedef enum { AS_MATRIX, AS_ADJACENCY, AS_RATES } reading;

static ps_status read_matrix(ps_digraph *graph, const ps_matrix *m, reading how) {
    const long count = m->rows + ps_matrix_nonzeros(m);
    const double bytes_per_arc = 2 * (ps_ring_footprint(m->ring) + (double)sizeof(placed_arc));
    if (!ps_fits((double)count * bytes_per_arc)) {
        return PS_TOO_LARGE;
    }
    ps_arc *arcs = ps_allocate(count, sizeof(ps_arc));
    ps_matrix weights = {0};
    ps_matrix_zero_dense(&weights, m->ring, count, 1);
    long next = m->rows; /* the arcs from the root come first */
    for (ps_cursor c = ps_entries(m); ps_next(&c); next++) {
        if (how == AS_MATRIX) {
            void *column_sum = ps_matrix_at(&weights, c.col, 0);
            ps_add(column_sum, column_sum, c.value, m->ring);
            arcs[c.col].target = c.col + 1;
        }
        if (c.row != c.col) {
            arcs[next] =
                how == AS_RATES ? (ps_arc){c.col + 1, c.row + 1} : (ps_arc){c.row + 1, c.col + 1};
            (how == AS_MATRIX ? ps_negate : ps_set)(ps_matrix_at(&weights, next, 0), c.value,
                                                    m->ring);
        }
    }
    ps_digraph_init(graph, m->rows, arcs, &weights);
    ps_matrix_clear(&weights);
    free(arcs);
    return PS_OK;
}

ps_status ps_digraph_of_matrix(ps_digraph *graph, const ps_matrix *m) {
    return read_matrix(graph, m, AS_MATRIX);
}

ps_status ps_digraph_of_adjacency(ps_digraph *graph, const ps_matrix *m) {
    return read_matrix(graph, m, AS_ADJACENCY);
}

ps_status ps_digraph_of_rates(ps_digraph *graph, const ps_matrix *m) {
    return read_matrix(graph, m, AS_RATES);
}

ps_status ps_digraph_exactly(ps_digraph *graph, ps_digraph_maker *make, const ps_matrix *m) {
    ps_matrix exact = {0};
    ps_status status = ps_matrix_stored_value(&exact, m);
    if (status == PS_OK) {
        status = make(graph, &exact);
        graph->digits = m->ring->digits;
    }
    ps_matrix_clear(&exact);
    return status;
}

void ps_digraph_rooted(ps_digraph *result, const ps_digraph *graph, ps_selection indices) {
    ps_ring *ring = graph->weights.ring;
    ps_arc *arcs = ps_allocate(graph->count + graph->size, sizeof(ps_arc));
    bool *is_root = ps_allocate(graph->size + 1, sizeof(bool));
    ps_matrix weights = {0};
    ps_matrix_zero_dense(&weights, ring, graph->count + graph->size, 1);
    for (long k = 0; k < indices.count; k++) {
        const long index = ps_selected(indices, k);
        is_root[index + 1] = true;
        arcs[graph->count + index].target = index + 1;
        ps_set_integer(ps_matrix_at(&weights, graph->count + index, 0), 1, ring);
    }
    for (long arc = 0; arc < graph->count; arc++) {
        if (!is_root[graph->arcs[arc].target]) {
            arcs[arc] = graph->arcs[arc];
            ps_matrix_set(&weights, arc, 0, ps_arc_weight(graph, arc));
        }
    }
    ps_digraph_init(result, graph->size, arcs, &weights);
    result->digits = graph->digits;
    ps_matrix_clear(&weights);
    free(is_root);
    free(arcs);
}

void ps_digraph_matrix(ps_matrix *result, const ps_digraph *graph) {
    ps_ring *ring = graph->weights.ring;
    ps_matrix_zero(result, ring, graph->size, graph->size);
    for (long k = 0; k < graph->count; k++) {
        const ps_arc arc = graph->arcs[k];
        void *entry = ps_matrix_at(result, arc.target - 1, arc.target - 1);
        ps_add(entry, entry, ps_arc_weight(graph, k), ring);
        if (arc.source != 0) {
            entry = ps_matrix_at(result, arc.source - 1, arc.target - 1);
            ps_subtract(entry, entry, ps_arc_weight(graph, k), ring);
        }
    }
    ps_matrix_settle(result);
}

void ps_digraph_incidence(ps_matrix *result, const ps_digraph *graph) {
    ps_matrix_zero(result, ps_rationals(), graph->size + 1, graph->count);
    for (long arc = 0; arc < graph->count; arc++) {
        ps_set_integer(ps_matrix_at(result, graph->arcs[arc].source, arc), -1, result->ring);
        ps_set_integer(ps_matrix_at(result, graph->arcs[arc].target, arc), 1, result->ring);
    }
    ps_matrix_settle(result);
}

void ps_digraph_weight_matrix(ps_matrix *result, const ps_digraph *graph) {
    ps_matrix_zero(result, graph->weights.ring, graph->count, graph->size + 1);
    for (long arc = 0; arc < graph->count; arc++) {
        ps_matrix_set(result, arc, graph->arcs[arc].target, ps_arc_weight(graph, arc));
    }
}

void ps_digraph_table(ps_matrix *result, const ps_digraph *graph, ps_selection arcs) {
    ps_matrix_zero_dense(result, graph->weights.ring, arcs.count, 3);
    for (long row = 0; row < arcs.count; row++) {
        const long arc = ps_selected(arcs, row);
        ps_set_integer(ps_matrix_at(result, row, 0), graph->arcs[arc].source, result->ring);
        ps_set_integer(ps_matrix_at(result, row, 1), graph->arcs[arc].target, result->ring);
        ps_matrix_set(result, row, 2, ps_arc_weight(graph, arc));
    }
}

ps_status ps_digraph_round(ps_matrix *value, const ps_digraph *graph, long digits) {
    return graph->digits > 0 ? ps_matrix_round(value, value, FLINT_MIN(graph->digits, digits))
                             : PS_OK;
}

ps_status ps_digraph_commutes(const ps_digraph *graph) {
    return graph->weights.ring->parts == PS_QUATERNION && graph->size > 1 ? PS_NOT_COMMUTATIVE
                                                                          : PS_OK;
}

bool ps_digraph_span(const ps_digraph *graph, const long *forced, long *tree, long *order) {
    for (long v = 0; v <= graph->size; v++) {
        tree[v] = PS_NO_ARC;
    }
    long reached = 1;
    order[0] = 0;
    for (long next = 0; next < reached; next++) {
        const ps_selection leaving = ps_neighbours(&graph->leaving, order[next]);
        for (long k = 0; k < leaving.count; k++) {
            const long arc = leaving.items[k];
            const long v = graph->arcs[arc].target;
            const bool is_allowed = forced == NULL || forced[v] == PS_NO_ARC || forced[v] == arc;
            if (tree[v] == PS_NO_ARC && is_allowed) {
                tree[v] = arc;
                order[reached++] = v;
            }
        }
    }
    return reached > graph->size;
}

void ps_weight_of_arc(ps_matrix *result, const ps_digraph *graph, long arc) {
    ps_ring *ring = graph->weights.ring;
    ps_set(ps_matrix_scalar(result, ring), ps_arc_weight(graph, arc), ring);
}

/* By halves, so that a long product of exact numbers takes no quadratic time. */
static void multiply_arcs(void *product, const ps_digraph *graph, const long *arcs, long count) {
    const ps_ring *ring = graph->weights.ring;
    if (count == 0) {
        ps_set_integer(product, 1, ring);
    } else if (count == 1) {
        ps_set(product, ps_arc_weight(graph, arcs[0]), ring);
    } else {
        ps_element rest;
        ps_init(&rest, ring);
        multiply_arcs(product, graph, arcs, count / 2);
        multiply_arcs(&rest, graph, arcs + count / 2, count - count / 2);
        ps_multiply(product, product, &rest, ring);
        ps_clear(&rest, ring);
    }
}

void ps_tree_weight(ps_matrix *result, const ps_digraph *graph, const long *tree, bool is_negated) {
    void *product = ps_matrix_scalar(result, graph->weights.ring);
    multiply_arcs(product, graph, tree + 1, graph->size);
    if (is_negated) {
        ps_negate(product, product, result->ring);
    }
}
