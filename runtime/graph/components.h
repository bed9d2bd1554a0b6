/* Which vertices reach which. */
#ifndef PS_GRAPH_COMPONENTS_H
#define PS_GRAPH_COMPONENTS_H

#include "runtime/graph/partition.h"
#include "runtime/matrix/pattern.h"

/*
 * The fewest edges from `start` to each vertex along `edges`, or -1 where there is no walk that
 * avoids the deleted vertices. `deleted` may be NULL. The caller frees the result.
 */
long *ps_distances(const ps_adjacency *edges, long vertices, long start, const bool *deleted);

/* Whether each vertex lies on a closed walk with `vertex`. The caller frees the result. */
bool *ps_strong_component(const ps_pattern *graph, long vertex, const bool *deleted);

/* The pieces of the graph of m, with directions ignored. */
ps_partition *ps_partition_components(const ps_matrix *m);

/* Whether the graph has no cycle once loops and directions are ignored. */
bool ps_is_forest(const ps_pattern *graph);

#endif
