/* Where a square matrix is not zero, as a directed graph: m[i,j] is the edge from i to j. */
#ifndef PS_MATRIX_PATTERN_H
#define PS_MATRIX_PATTERN_H

#include "runtime/matrix/shape.h"

/* The neighbours of v are ends[start[v]] up to ends[start[v + 1]], in rising order. */
typedef struct {
    long *start;
    long *ends;
} ps_adjacency;

typedef struct {
    long vertices;
    long edges; /* loops included */
    ps_adjacency out;
    ps_adjacency in;
} ps_pattern;

/* `vertex_of` gathers indices into vertices; if it is NULL each index is its own. */
void ps_pattern_init(ps_pattern *graph, const ps_matrix *m, const long *vertex_of, long vertices);
void ps_pattern_clear(ps_pattern *graph);

static inline ps_selection ps_neighbours(const ps_adjacency *adjacency, long vertex) {
    const long start = adjacency->start[vertex];
    return (ps_selection){adjacency->ends + start, adjacency->start[vertex + 1] - start};
}

bool ps_pattern_has_edge(const ps_pattern *graph, long from, long to);

/* With directions ignored, v has this many neighbours; those joined both ways count twice. */
long ps_pattern_degree(const ps_pattern *graph, long vertex);
long ps_pattern_neighbour(const ps_pattern *graph, long vertex, long position);

/*
 * Breadth-first search from `root`, ignoring directions, over the vertices whose level is -1.
 * Sets their levels, writes them to `order` as they are found, and returns how many there are.
 */
long ps_pattern_spread(const ps_pattern *graph, long root, long *level, long *order);

/*
 * An order of elimination that ends at `root`: breadth first, reversed. It causes no fill on a
 * tree and keeps a band a band. The caller frees it.
 */
long *ps_pattern_elimination_order(const ps_pattern *graph, long root);

/*
 * For a long narrow band, an order that halves it again and again, so that no pivot depends on a
 * long chain of others, along which balls would widen. NULL for any other graph.
 */
long *ps_pattern_dissection_order(const ps_pattern *graph);

#endif
