#include "runtime/matrix/pattern.h"

#include "runtime/support/memory.h"

/* Groups pairs by their first item. Pairs with the same first item keep their order. */
static ps_adjacency group(const long *first, const long *second, long count, long vertices) {
    const ps_adjacency grouped = {ps_filled(vertices + 2, 0), ps_filled(count, 0)};
    for (long k = 0; k < count; k++) {
        grouped.start[first[k] + 2]++;
    }
    for (long v = 0; v < vertices; v++) {
        grouped.start[v + 2] += grouped.start[v + 1];
    }
    for (long k = 0; k < count; k++) {
        grouped.ends[grouped.start[first[k] + 1]++] = second[k];
    }
    return grouped;
}

/* The edges turned round, each once, with every list sorted. */
static ps_adjacency reverse(const ps_adjacency *adjacency, long vertices) {
    ps_indices tails = {0};
    ps_indices heads = {0};
    long *last_tail = ps_filled(vertices, -1);
    for (long v = 0; v < vertices; v++) {
        const ps_selection ends = ps_neighbours(adjacency, v);
        for (long k = 0; k < ends.count; k++) {
            if (last_tail[ends.items[k]] != v) {
                last_tail[ends.items[k]] = v;
                ps_indices_push(&tails, v);
                ps_indices_push(&heads, ends.items[k]);
            }
        }
    }
    const ps_adjacency reversed = group(heads.items, tails.items, heads.count, vertices);
    free(last_tail);
    ps_indices_clear(&tails);
    ps_indices_clear(&heads);
    return reversed;
}

static void clear_adjacency(ps_adjacency *adjacency) {
    free(adjacency->start);
    free(adjacency->ends);
}

void ps_pattern_init(ps_pattern *graph, const ps_matrix *m, const long *vertex_of, long vertices) {
    ps_indices tails = {0};
    ps_indices heads = {0};
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        ps_indices_push(&tails, vertex_of != NULL ? vertex_of[c.row] : c.row);
        ps_indices_push(&heads, vertex_of != NULL ? vertex_of[c.col] : c.col);
    }
    ps_adjacency repeated = group(tails.items, heads.items, tails.count, vertices);
    ps_indices_clear(&tails);
    ps_indices_clear(&heads);
    graph->vertices = vertices;
    graph->in = reverse(&repeated, vertices);
    clear_adjacency(&repeated);
    graph->out = reverse(&graph->in, vertices);
    graph->edges = graph->out.start[vertices];
}

void ps_pattern_clear(ps_pattern *graph) {
    clear_adjacency(&graph->out);
    clear_adjacency(&graph->in);
}

bool ps_pattern_has_edge(const ps_pattern *graph, long from, long to) {
    const ps_selection ends = ps_neighbours(&graph->out, from);
    const long position = ps_lower_bound(ends.items, ends.count, to);
    return position < ends.count && ends.items[position] == to;
}

long ps_pattern_degree(const ps_pattern *graph, long vertex) {
    return ps_neighbours(&graph->out, vertex).count + ps_neighbours(&graph->in, vertex).count;
}

long ps_pattern_neighbour(const ps_pattern *graph, long vertex, long position) {
    const ps_selection out = ps_neighbours(&graph->out, vertex);
    return position < out.count ? out.items[position]
                                : ps_neighbours(&graph->in, vertex).items[position - out.count];
}

long ps_pattern_spread(const ps_pattern *graph, long root, long *level, long *order) {
    long found = 0;
    level[root] = 0;
    order[found++] = root;
    for (long next = 0; next < found; next++) {
        const long vertex = order[next];
        for (long k = 0; k < ps_pattern_degree(graph, vertex); k++) {
            const long neighbour = ps_pattern_neighbour(graph, vertex, k);
            if (level[neighbour] < 0) {
                level[neighbour] = level[vertex] + 1;
                order[found++] = neighbour;
            }
        }
    }
    return found;
}

long *ps_pattern_elimination_order(const ps_pattern *graph, long root) {
    const long count = graph->vertices;
    long *level = ps_filled(count, -1);
    long *order = ps_filled(count, 0);
    long found = count > 0 ? ps_pattern_spread(graph, root, level, order) : 0;
    for (long vertex = 0; vertex < count; vertex++) {
        if (level[vertex] < 0) {
            found += ps_pattern_spread(graph, vertex, level, order + found);
        }
    }
    for (long k = 0; k < count / 2; k++) {
        const long held = order[k];
        order[k] = order[count - 1 - k];
        order[count - 1 - k] = held;
    }
    free(level);
    return order;
}

long *ps_pattern_dissection_order(const ps_pattern *graph) {
    const long widest = 32;
    const long fewest_layers = 256;
    const long count = graph->vertices;
    long *level = ps_filled(count, -1);
    long *found = ps_filled(count, 0);
    bool suits = count >= fewest_layers && ps_pattern_spread(graph, 0, level, found) == count &&
                 level[found[count - 1]] >= fewest_layers;
    for (long k = widest; suits && k < count; k++) {
        suits = level[found[k]] != level[found[k - widest]];
    }
    /* A cut is two layers thick, so that no row has entries on both sides of it. */
    ps_indices order = {0};
    for (long stride = 1; suits && order.count < count; stride *= 2) {
        for (long k = 0; k < count; k++) {
            if ((level[found[k]] / 2 + 1) % (2 * stride) == stride) {
                ps_indices_push(&order, found[k]);
            }
        }
    }
    free(level);
    free(found);
    return order.items;
}
