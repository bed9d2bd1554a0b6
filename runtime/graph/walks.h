/* Listing walks, simple paths and simple cycles, in lexicographic order of their vertices. */
#ifndef PS_GRAPH_WALKS_H
#define PS_GRAPH_WALKS_H

#include "runtime/matrix/pattern.h"

/* Receives the vertices of one walk. Any status but PS_OK ends the listing with that status. */
typedef ps_status ps_walk_visitor(ps_selection vertices, void *data);

/* The walks of `length` edges. Refuses at once if there are more than ps_most_listed. */
ps_status ps_list_walks(const ps_pattern *graph, long from, long to, long length,
                        ps_walk_visitor *visit, void *data);

/* The simple paths, or the cycles if `to` is `from`. Each comes in time linear in the graph. */
ps_status ps_list_simple(const ps_pattern *graph, long from, long to, ps_walk_visitor *visit,
                         void *data);

/* Visits the simple path that loop erasure leaves, then each cycle in the order of its removal. */
ps_status ps_list_prime_walks(ps_selection walk, long vertices, ps_walk_visitor *visit, void *data);

#endif
