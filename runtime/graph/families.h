/* Adjacency matrices of well-known graphs, over the rationals. */
#ifndef PS_GRAPH_FAMILIES_H
#define PS_GRAPH_FAMILIES_H

#include "runtime/matrix/pattern.h"
#include "runtime/support/random.h"

ps_status ps_cycle_graph(ps_matrix *result, long vertices);
ps_status ps_complete_graph(ps_matrix *result, long vertices);

/* The hub is the first vertex. */
ps_status ps_star_graph(ps_matrix *result, long vertices);

/* Numbered row by row. A path is a grid of one row. */
ps_status ps_grid_graph(ps_matrix *result, long rows, long cols);
ps_status ps_hypercube(ps_matrix *result, long dimension);
ps_status ps_petersen_graph(ps_matrix *result);

/* Every labelled tree is as likely as any other. */
ps_status ps_random_tree(ps_matrix *result, long vertices, ps_random *random);

/* A one for each edge of the graph. */
void ps_adjacency_matrix(ps_matrix *result, const ps_pattern *graph);

#endif
