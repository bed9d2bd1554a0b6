#include "runtime/graph/components.h"

#include "runtime/support/memory.h"

long *ps_distances(const ps_adjacency *edges, long vertices, long start, const bool *deleted) {
    long *distance = ps_filled(vertices, -1);
    ps_indices queue = {0};
    distance[start] = 0;
    ps_indices_push(&queue, start);
    for (long next = 0; next < queue.count; next++) {
        const long vertex = queue.items[next];
        const ps_selection ends = ps_neighbours(edges, vertex);
        for (long k = 0; k < ends.count; k++) {
            const long end = ends.items[k];
            if (distance[end] < 0 && (deleted == NULL || !deleted[end])) {
                distance[end] = distance[vertex] + 1;
                ps_indices_push(&queue, end);
            }
        }
    }
    ps_indices_clear(&queue);
    return distance;
}

bool *ps_strong_component(const ps_pattern *graph, long vertex, const bool *deleted) {
    long *there = ps_distances(&graph->out, graph->vertices, vertex, deleted);
    long *back = ps_distances(&graph->in, graph->vertices, vertex, deleted);
    bool *inside = ps_allocate(graph->vertices, sizeof(bool));
    for (long v = 0; v < graph->vertices; v++) {
        inside[v] = there[v] >= 0 && back[v] >= 0;
    }
    free(there);
    free(back);
    return inside;
}

bool ps_is_forest(const ps_pattern *graph) {
    long *level = ps_filled(graph->vertices, -1);
    long *order = ps_filled(graph->vertices, 0);
    long components = 0;
    long links = 0;
    for (long v = 0; v < graph->vertices; v++) {
        if (level[v] < 0) {
            ps_pattern_spread(graph, v, level, order);
            components++;
        }
        const ps_selection ends = ps_neighbours(&graph->out, v);
        for (long k = 0; k < ends.count; k++) {
            links += ends.items[k] > v || !ps_pattern_has_edge(graph, ends.items[k], v);
        }
    }
    free(level);
    free(order);
    return links == graph->vertices - components;
}

ps_partition *ps_partition_components(const ps_matrix *m) {
    ps_pattern graph;
    ps_pattern_init(&graph, m, NULL, m->rows);
    long *level = ps_filled(m->rows, -1);
    long *order = ps_filled(m->rows, 0);
    long *component_of = ps_filled(m->rows, 0);
    long count = 0;
    for (long root = 0; root < m->rows; root++) {
        const long reached = level[root] < 0 ? ps_pattern_spread(&graph, root, level, order) : 0;
        for (long k = 0; k < reached; k++) {
            component_of[order[k]] = count;
        }
        count += reached > 0;
    }
    ps_partition *components = ps_partition_from_blocks(component_of, m->rows, count);
    free(component_of);
    free(order);
    free(level);
    ps_pattern_clear(&graph);
    return components;
}
