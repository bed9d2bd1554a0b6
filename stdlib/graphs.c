#include "runtime/graph/families.h"
#include "stdlib/topics.h"

static ps_value family_member(ps_call *call, long least,
                              ps_status (*make)(ps_matrix *result, long n)) {
    long n = 0;
    if (!ps_want_count(call, 0, least, &n)) {
        return PS_FAILURE;
    }
    ps_matrix m = {0};
    return ps_outcome(call->interp, make(&m, n), &m);
}

static ps_status make_path(ps_matrix *result, long vertices) {
    return ps_grid_graph(result, 1, vertices);
}

PS_BUILTIN(path_graph, .parameters = "n",
           .summary = "The adjacency matrix of the path on n vertices.",
           .example = "path_graph(4)") {
    return family_member(call, 1, make_path);
}

PS_BUILTIN(cycle_graph, .parameters = "n",
           .summary = "The adjacency matrix of the cycle on n vertices.",
           .example = "cycle_graph(4)") {
    return family_member(call, 1, ps_cycle_graph);
}

PS_BUILTIN(complete_graph, .parameters = "n",
           .summary = "The adjacency matrix of the complete graph on n vertices.",
           .example = "complete_graph(3)") {
    return family_member(call, 1, ps_complete_graph);
}

PS_BUILTIN(star_graph, .parameters = "n",
           .summary = "The adjacency matrix of the star on n vertices, whose hub is vertex 1.",
           .example = "star_graph(4)") {
    return family_member(call, 1, ps_star_graph);
}

PS_BUILTIN(hypercube, .parameters = "d",
           .summary = "The adjacency matrix of the cube of d dimensions, on 2^d vertices.",
           .example = "hypercube(2)") {
    return family_member(call, 0, ps_hypercube);
}

PS_BUILTIN(grid_graph, .parameters = "m, n",
           .summary = "The adjacency matrix of the m by n grid, numbered row by row.",
           .example = "grid_graph(2, 3)") {
    long rows = 0;
    long cols = 0;
    if (!ps_want_count(call, 0, 1, &rows) || !ps_want_count(call, 1, 1, &cols)) {
        return PS_FAILURE;
    }
    ps_matrix m = {0};
    return ps_outcome(call->interp, ps_grid_graph(&m, rows, cols), &m);
}

PS_BUILTIN(petersen, .parameters = "", .summary = "The adjacency matrix of the Petersen graph.",
           .example = "trace(petersen()^5)") {
    ps_matrix m = {0};
    return ps_outcome(call->interp, ps_petersen_graph(&m), &m);
}

PS_TOPIC(ps_graphs, "Graphs", &path_graph_builtin, &cycle_graph_builtin, &complete_graph_builtin,
         &star_graph_builtin, &grid_graph_builtin, &hypercube_builtin, &petersen_builtin);
