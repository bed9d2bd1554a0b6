#include "runtime/graph/walks.h"

#include "interp/digraph.h"
#include "interp/subscript.h"
#include "runtime/function/algebra.h"
#include "stdlib/topics.h"

typedef struct {
    ps_value matrix;
    ps_pattern graph;
    ps_value found;
} collector;

static void begin_collecting(collector *c, ps_value matrix) {
    ps_view view;
    ps_partition *partition = ps_vertices_of(matrix);
    *c = (collector){.matrix = matrix, .found = ps_new_list()};
    ps_partition_graph(&c->graph, partition, ps_entries_of(matrix, &view));
    ps_partition_release(partition);
}

static ps_status collect(ps_selection vertices, void *data) {
    collector *c = data;
    ps_list_push(c->found.list, ps_new_walk(c->matrix, vertices));
    return PS_OK;
}

static ps_value finish_collecting(collector *c, ps_interp *interp, ps_status status) {
    ps_pattern_clear(&c->graph);
    if (status != PS_OK) {
        ps_store(&c->found, ps_fail_status(interp, status));
    }
    if (status == PS_TOO_MANY) {
        ps_hint(interp, "adjacency(M)^k counts walks, and M^k and inv(M) sum them, without a list");
    }
    return c->found;
}

PS_BUILTIN(
    walks, .parameters = "M, a, b, k",
    .summary =
        "The walks of k edges from vertex a to vertex b. Their weights sum to that block of M^k.",
    .example = "walks([1 2; 3 4], 1, 2, 3)") {
    long from = 0;
    long to = 0;
    long length = 0;
    if (ps_want_square(call, 0) == NULL || !ps_want_vertex(call, 1, &from) ||
        !ps_want_vertex(call, 2, &to) || !ps_want_count(call, 3, 0, &length)) {
        return PS_FAILURE;
    }
    collector c;
    begin_collecting(&c, call->arguments[0]);
    return finish_collecting(&c, call->interp,
                             ps_list_walks(&c.graph, from, to, length, collect, &c));
}

typedef struct {
    long walks;
    double vertices;
} tally;

static ps_status count_walk(ps_selection vertices, void *data) {
    tally *t = data;
    t->vertices += (double)vertices.count;
    if (++t->walks > ps_most_listed) {
        return PS_TOO_MANY;
    }
    return ps_fits(t->vertices * sizeof(long)) ? PS_OK : PS_TOO_LARGE;
}

/* A first pass only counts, so that a list past the limit is refused before it is built. */
static ps_value list_simple(ps_call *call, long from, long to) {
    collector c;
    begin_collecting(&c, call->arguments[0]);
    ps_status status = ps_list_simple(&c.graph, from, to, count_walk, &(tally){0});
    if (status == PS_OK) {
        status = ps_list_simple(&c.graph, from, to, collect, &c);
    }
    return finish_collecting(&c, call->interp, status);
}

PS_BUILTIN(paths, .parameters = "M, a, b",
           .summary = "The simple paths from a to b: the walks that repeat no vertex.",
           .example = "paths(complete_graph(4), 1, 2)") {
    long from = 0;
    long to = 0;
    if (ps_want_square(call, 0) == NULL || !ps_want_vertex(call, 1, &from) ||
        !ps_want_vertex(call, 2, &to)) {
        return PS_FAILURE;
    }
    if (from != to) {
        return list_simple(call, from, to);
    }
    const ps_value only = ps_new_list();
    ps_list_push(only.list, ps_new_walk(call->arguments[0], (ps_selection){&from, 1}));
    return only;
}

PS_BUILTIN(cycles, .parameters = "M, a",
           .summary = "The simple cycles that start and end at a. A loop is one.",
           .example = "cycles([1 1 0; 1 0 1; 1 0 0], 1)") {
    long vertex = 0;
    if (ps_want_square(call, 0) == NULL || !ps_want_vertex(call, 1, &vertex)) {
        return PS_FAILURE;
    }
    return list_simple(call, vertex, vertex);
}

static ps_value checked_walk(ps_call *call, const ps_indices *vertices) {
    if (vertices->count == 0) {
        return ps_wrong_argument(call, 1, "at least one vertex");
    }
    collector c;
    begin_collecting(&c, call->arguments[0]);
    ps_store(&c.found, ps_new_walk(c.matrix, (ps_selection){vertices->items, vertices->count}));
    for (long k = 1; k < vertices->count && !ps_failed(c.found); k++) {
        if (!ps_pattern_has_edge(&c.graph, vertices->items[k - 1], vertices->items[k])) {
            ps_store(&c.found, ps_fail(call->interp,
                                       "there is no edge from %ld to %ld, so this is not a walk",
                                       vertices->items[k - 1] + 1, vertices->items[k] + 1));
        }
    }
    return finish_collecting(&c, call->interp, PS_OK);
}

PS_BUILTIN(walk, .parameters = "M, vertices", .summary = "The walk through these vertices of M.",
           .example = "weight(walk([1 2; 3 4], [1 2 2 1]))") {
    if (ps_want_square(call, 0) == NULL) {
        return PS_FAILURE;
    }
    const ps_axis axis = ps_vertex_axis(call->arguments[0]);
    ps_indices vertices = {0};
    const ps_value walk = ps_read_positions(call->interp, &axis, call->arguments[1], &vertices)
                              ? checked_walk(call, &vertices)
                              : PS_FAILURE;
    ps_indices_clear(&vertices);
    return ps_failed(walk) ? ps_blame_argument(call, 1) : walk;
}

PS_BUILTIN(vertices, .parameters = "w",
           .summary = "The vertices of a walk, as a row. A cycle ends where it starts. Those of a "
                      "digraph or an arborescence come in rising order.",
           .example = "vertices(cycles(cycle_graph(3), 1)[2])") {
    if (ps_digraph_behind(call->arguments[0]) != NULL) {
        return ps_vertices_spanned(call->arguments[0]);
    }
    if (call->arguments[0].type != PS_TYPE_WALK) {
        return ps_wrong_argument(call, 0, "a walk, a digraph or an arborescence");
    }
    const ps_walk *walk = call->arguments[0].walk;
    return ps_index_vector((ps_selection){walk->vertices, walk->count});
}

PS_BUILTIN(weight, .parameters = "w",
           .summary = "The product of the blocks along a walk, from left to right; or of the arcs "
                      "of an arborescence, with its sign if it is a forest.",
           .example = "M = [1 2; 3 4]\nsum(map(weight, walks(M, 1, 2, 3))) == (M^3)[1,2]") {
    const ps_tree_object *tree = ps_tree_of(call->arguments[0]);
    if (tree != NULL) {
        return ps_weight_of_tree(call->interp, tree);
    }
    if (call->arguments[0].type != PS_TYPE_WALK) {
        return ps_wrong_argument(call, 0, "a walk or an arborescence");
    }
    const ps_walk *walk = call->arguments[0].walk;
    if (walk->weight.type != PS_TYPE_NOTHING) {
        return ps_retain(walk->weight);
    }
    ps_view view;
    const ps_matrix *m = ps_entries_of(walk->matrix, &view);
    const ps_partition *partition =
        walk->matrix.type == PS_TYPE_MATRIX ? walk->matrix.matrix->partition : NULL;
    ps_matrix *factors = ps_matrices_new(walk->count);
    ps_selection from = {0};
    ps_status status = PS_OK;
    for (long k = 0; k < walk->count && status == PS_OK; k++) {
        const ps_selection to = partition != NULL ? ps_partition_block(partition, walk->vertices[k])
                                                  : (ps_selection){&walk->vertices[k], 1};
        if (k == 0) {
            ps_matrix_identity(&factors[k], m->ring, to.count);
        } else {
            status = ps_matrix_select(&factors[k], m, from, to);
        }
        from = to;
    }
    ps_matrix product = {0};
    if (status == PS_OK) {
        status = ps_compute_product(&product, factors, walk->count, &call->interp->context);
    }
    ps_matrices_free(factors, walk->count);
    return ps_outcome(call->interp, status, &product);
}

PS_BUILTIN(prime_walks, .parameters = "w",
           .summary = "The factors of a walk: its simple path, then its simple cycles in the order "
                      "that loop erasure removes them.",
           .example = "prime_walks(walk(ones(3, 3), [1 2 2 3 1 2]))") {
    if (!ps_want_type(call, 0, PS_TYPE_WALK)) {
        return PS_FAILURE;
    }
    const ps_walk *walk = call->arguments[0].walk;
    collector c = {.matrix = walk->matrix, .found = ps_new_list()};
    ps_list_prime_walks((ps_selection){walk->vertices, walk->count},
                        ps_vertex_axis(walk->matrix).extent, collect, &c);
    return c.found;
}

PS_TOPIC(ps_walks, "Walks", &walks_builtin, &paths_builtin, &cycles_builtin, &walk_builtin,
         &vertices_builtin, &weight_builtin, &prime_walks_builtin);
