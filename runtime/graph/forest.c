/*
 * A partition whose graph is a forest. The vertices are layered by their distance from a root; two
 * vertices of a layer share a block if a walk joins them without coming nearer to the root. Each
 * block then has one neighbour in the layer before it. A tree keeps its singletons, a cycle gets
 * pairs, and a grid its diagonals.
 */
#include "runtime/graph/partition.h"
#include "runtime/support/memory.h"

static long find(long *parent, long vertex) {
    while (parent[vertex] != vertex) {
        parent[vertex] = parent[parent[vertex]];
        vertex = parent[vertex];
    }
    return vertex;
}

/* Layers a component from a far end of it, where the layers are narrow. */
static long layer_component(const ps_pattern *graph, long start, long *level, long *order) {
    const long count = ps_pattern_spread(graph, start, level, order);
    long far_end = order[count - 1];
    for (long k = 0; k < count; k++) {
        if (level[order[k]] == level[far_end] &&
            ps_pattern_degree(graph, order[k]) < ps_pattern_degree(graph, far_end)) {
            far_end = order[k];
        }
    }
    for (long k = 0; k < count; k++) {
        level[order[k]] = -1;
    }
    return ps_pattern_spread(graph, far_end, level, order);
}

/* Gives each vertex of one layer a leader, the same for all of its block. */
static void split_layer(const ps_pattern *graph, ps_selection layer, const long *level,
                        long *parent, long *leader) {
    for (long k = 0; k < layer.count; k++) {
        const long vertex = layer.items[k];
        for (long edge = 0; edge < ps_pattern_degree(graph, vertex); edge++) {
            const long neighbour = ps_pattern_neighbour(graph, vertex, edge);
            if (level[neighbour] >= level[vertex]) {
                /* The root of the merged set stays in this layer. */
                parent[find(parent, neighbour)] = find(parent, vertex);
            }
        }
    }
    for (long k = 0; k < layer.count; k++) {
        leader[layer.items[k]] = find(parent, layer.items[k]);
    }
}

ps_partition *ps_partition_forest(const ps_matrix *m) {
    const long size = m->rows;
    ps_pattern graph;
    ps_pattern_init(&graph, m, NULL, size);
    long *level = ps_filled(size, -1);
    long *order = ps_filled(size, 0);
    long *parent = ps_filled(size, 0);
    long *leader = ps_filled(size, 0);
    for (long vertex = 0; vertex < size; vertex++) {
        parent[vertex] = vertex;
    }
    for (long vertex = 0; vertex < size; vertex++) {
        long end = level[vertex] < 0 ? layer_component(&graph, vertex, level, order) : 0;
        for (long start = end - 1; start >= 0; start--) {
            if (start == 0 || level[order[start - 1]] != level[order[start]]) {
                split_layer(&graph, (ps_selection){order + start, end - start}, level, parent,
                            leader);
                end = start;
            }
        }
    }
    long *block_led_by = ps_filled(size, -1);
    long *block_of = ps_filled(size, 0);
    long blocks = 0;
    for (long vertex = 0; vertex < size; vertex++) {
        if (block_led_by[leader[vertex]] < 0) {
            block_led_by[leader[vertex]] = blocks++;
        }
        block_of[vertex] = block_led_by[leader[vertex]];
    }
    ps_partition *partition = ps_partition_from_blocks(block_of, size, blocks);
    free(block_led_by);
    free(block_of);
    free(level);
    free(order);
    free(parent);
    free(leader);
    ps_pattern_clear(&graph);
    return partition;
}
