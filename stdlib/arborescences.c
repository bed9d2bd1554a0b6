#include "interp/digraph.h"
#include "interp/subscript.h"
#include "interp/working.h"
#include "runtime/arborescence/determinant.h"
#include "runtime/arborescence/notation.h"
#include "runtime/function/precision.h"
#include "stdlib/topics.h"

/* A vertex in a table of arcs, which has taken on the kind of number of the weights. */
static bool read_end(long *vertex, const ps_matrix *table, long row, long col, long size) {
    ps_matrix entry = {0};
    ps_set(ps_matrix_scalar(&entry, table->ring), ps_matrix_get(table, row, col), table->ring);
    ps_matrix_narrow(&entry);
    bool is_vertex = entry.ring->parts == PS_REAL && entry.ring->kind != PS_SYMBOLIC &&
                     ps_matrix_convert(&entry, ps_rationals(), &entry) == PS_OK;
    const fmpq *x = entry.entries;
    is_vertex = is_vertex && fmpz_is_one(fmpq_denref(x)) && fmpq_sgn(x) >= 0 &&
                fmpz_cmp_si(fmpq_numref(x), size) <= 0;
    *vertex = is_vertex ? fmpz_get_si(fmpq_numref(x)) : 0;
    ps_matrix_clear(&entry);
    return is_vertex;
}

static bool read_arc(ps_interp *interp, ps_arc *arc, const ps_matrix *table, long row, long size) {
    const bool has_source = read_end(&arc->source, table, row, 0, size);
    if (!has_source || !read_end(&arc->target, table, row, 1, size)) {
        ps_fail(interp, "the %s of arc %ld must be a vertex: an integer from 0 to %ld",
                has_source ? "target" : "source", row + 1, size);
    } else if (arc->target == 0) {
        ps_fail(interp, "arc %ld enters vertex 0, but no arc enters the root", row + 1);
    } else if (arc->source == arc->target) {
        ps_fail(interp, "arc %ld is a loop at vertex %ld", row + 1, arc->target);
        ps_hint(interp, "an arc from the root, [0 %ld weight], adds to the diagonal", arc->target);
    } else {
        return true;
    }
    return false;
}

static ps_value digraph_of_table(ps_interp *interp, long size, const ps_matrix *table) {
    if (!ps_matrix_fits(table->ring, (double)size, (double)size, (double)size)) {
        return ps_fail_status(interp, PS_TOO_LARGE);
    }
    if (table->ring->kind == PS_MODULAR && fmpz_cmp_si(table->ring->base->modulus, size) <= 0) {
        ps_fail(interp, "the modulus is too small to tell the vertices 0 to %ld apart", size);
        return ps_hint(interp, "give exact arcs, and use digraph(modulo(matrix(G), m))");
    }
    const long count = table->cols > 0 ? table->rows : 0;
    ps_arc *arcs = ps_allocate(count, sizeof(ps_arc));
    ps_matrix weights = {0};
    ps_matrix_zero_dense(&weights, table->ring, count, 1);
    bool is_read = true;
    for (long row = 0; row < count && is_read; row++) {
        is_read = read_arc(interp, &arcs[row], table, row, size);
        ps_matrix_set(&weights, row, 0, ps_matrix_get(table, row, 2));
    }
    const ps_status status = ps_matrix_stored_value(&weights, &weights);
    ps_value value = status == PS_OK ? PS_FAILURE : ps_fail_status(interp, status);
    if (is_read && status == PS_OK) {
        ps_digraph graph = {0};
        ps_digraph_init(&graph, size, arcs, &weights);
        graph.digits = table->ring->digits;
        value = ps_new_digraph(&graph, PS_NOTHING);
    }
    ps_matrix_clear(&weights);
    free(arcs);
    return value;
}

/* A reference to the digraph that the first argument is, or that it has as a matrix. */
static ps_value want_digraph(ps_call *call) {
    const ps_value given = call->arguments[0];
    ps_view view;
    if (ps_digraph_of(given) != NULL) {
        return ps_retain(given);
    }
    const ps_matrix *m = ps_is_numeric(given) ? ps_entries_of(given, &view) : NULL;
    return m != NULL && m->rows == m->cols
               ? ps_digraph_from(call->interp, given, ps_digraph_of_matrix)
               : ps_wrong_argument(call, 0, "a square matrix or a digraph");
}

PS_BUILTIN(digraph, .parameters = "A, [arcs]",
           .summary =
               "The rooted digraph of a matrix: the arc from i to j weighs -A[i,j], and that "
               "from the root 0 to j the sum of column j. digraph(n, arcs) has the vertices "
               "0 to n and an arc for each row [from to weight]; arcs may be parallel.",
           .example = "digraph([3 -1; -2 4])\ndigraph(2, [0 1 1; 0 1 2; 1 2 5])") {
    if (call->count == 1) {
        return want_digraph(call);
    }
    long size = 0;
    const ps_matrix *table = ps_want_count(call, 0, 0, &size) ? ps_want_matrix(call, 1) : NULL;
    if (table == NULL) {
        return PS_FAILURE;
    }
    if (table->cols != 3 && table->rows * table->cols > 0) {
        return ps_wrong_argument(call, 1, "a matrix of rows [from to weight]");
    }
    const ps_value digraph = digraph_of_table(call->interp, size, table);
    return ps_failed(digraph) ? ps_blame_argument(call, 1) : digraph;
}

static ps_value matrix_from_digraph(ps_call *call, void (*make)(ps_matrix *, const ps_digraph *)) {
    const ps_value given = want_digraph(call);
    const ps_digraph_object *digraph = ps_digraph_of(given);
    if (digraph == NULL) {
        return PS_FAILURE;
    }
    ps_matrix m = {0};
    make(&m, &digraph->graph);
    ps_value value = make == ps_digraph_incidence
                         ? ps_number(&m)
                         : ps_digraph_outcome(call->interp, &digraph->graph, &m);
    if (make == ps_digraph_matrix && digraph->names != NULL && !ps_failed(value)) {
        ps_store(&ps_own_matrix(&value)->labels, ps_retain(digraph->labels));
    }
    ps_release(given);
    return value;
}

PS_BUILTIN(matrix, .parameters = "G", .summary = "The matrix whose digraph is G.",
           .example = "matrix(digraph(2, [0 1 1; 0 1 2; 1 2 5]))") {
    return matrix_from_digraph(call, ps_digraph_matrix);
}

PS_BUILTIN(incidence, .parameters = "G",
           .summary = "A row for each vertex, the root first, and a column for each arc, with -1 "
                      "at its source and 1 at its target.",
           .example = "incidence(digraph([3 -1; -2 4]))") {
    return matrix_from_digraph(call, ps_digraph_incidence);
}

PS_BUILTIN(weight_matrix, .parameters = "G",
           .summary = "A row for each arc, with its weight in the column of its target. "
                      "incidence(G) times this is matrix(G), bordered by the root.",
           .example = "G = digraph([3 -1; -2 4])\nincidence(G) * weight_matrix(G)") {
    return matrix_from_digraph(call, ps_digraph_weight_matrix);
}

PS_BUILTIN(arcs, .parameters = "x",
           .summary = "The rows [from to weight] of a digraph or an arborescence, by target and "
                      "then by source.",
           .example = "arcs(arborescences([3 -1; -2 4])[1])") {
    return ps_digraph_behind(call->arguments[0]) != NULL
               ? ps_arcs_of(call->interp, call->arguments[0])
               : ps_wrong_argument(call, 0, "a digraph or an arborescence");
}

static void fail_listing(ps_interp *interp, const ps_tree_count *total, const char *things) {
    ps_text number = {0};
    ps_write_tree_count(&number, total);
    ps_fail(interp, "there are %s %s, too many to list: the limit is %ld", ps_text_string(&number),
            things, total->limit);
    ps_text_clear(&number);
}

static void show_list(ps_doc *section, const ps_digraph_object *digraph, const ps_tree_list *list) {
    const ps_tree_style style = {.names = digraph->names, .hides_root = digraph->hides_root};
    for (long k = 0; k < FLINT_MIN(list->count, PS_TREES_SHOWN); k++) {
        ps_doc_tree(section, &style, &digraph->graph, list->items[k].tree,
                    list->items[k].is_negated);
    }
    ps_doc_abridge(section, (double)(list->count - PS_TREES_SHOWN), "trees");
}

/* Takes over the digraph. */
static ps_value list_trees(ps_call *call, ps_value digraph, ps_minor minor, const char *hint) {
    long wanted = -1;
    if (ps_failed(digraph) || !ps_want_count_option(call, "best", 0, &wanted)) {
        ps_release(digraph);
        return PS_FAILURE;
    }
    const ps_digraph *graph = &ps_digraph_of(digraph)->graph;
    ps_doc *section = ps_begin_computation(call->interp, "The trees of", call->arguments[0]);
    ps_doc_say(
        section,
        wanted < 0
            ? "Method: the trees are counted, visited by exchanging one arc at a time, and sorted."
            : "Method: Edmonds' algorithm finds the first tree, and Camerini's ranking each next.");
    ps_tree_list list = {0};
    const ps_status status =
        wanted < 0 ? ps_list_trees(&list, graph, minor) : ps_list_best_trees(&list, graph, wanted);
    if (status == PS_OK) {
        show_list(section, ps_digraph_of(digraph), &list);
    }
    const ps_value trees =
        status == PS_OK ? ps_tree_values(digraph, &list) : ps_fail_status(call->interp, status);
    if (status == PS_TOO_MANY) {
        fail_listing(call->interp, &list.total, minor.count > 0 ? "forests" : "arborescences");
    }
    if (status == PS_TOO_MANY || status == PS_TOO_LARGE) {
        ps_hint(call->interp, "%s", hint);
    }
    ps_tree_list_clear(&list);
    ps_release(digraph);
    return ps_end_computation(call->interp, "trees", trees);
}

PS_BUILTIN(arborescences, .parameters = "A", .options = "best",
           .summary = "The spanning trees, directed away from the root, of a digraph or of the "
                      "digraph of a matrix. Their weights sum to the determinant, and numeric ones "
                      "come by falling absolute value. best=k finds only the first k.",
           .example = "arborescences([3 -1; -2 4])\n"
                      "map(weight, arborescences([4 -1 -1; -1 4 -3; -1 -2 5], best=3))") {
    return list_trees(call, want_digraph(call), (ps_minor){0},
                      "best=k lists only the k heaviest, and det sums them all without a list");
}

/* Blocks play no part in a digraph, so these are indices even if the matrix has a partition. */
static ps_axis index_axis(const ps_digraph_object *digraph) {
    return (ps_axis){"vertex", digraph->graph.size,
                     digraph->names != NULL ? digraph->labels.list : NULL, NULL};
}

static bool want_distinct(ps_call *call, long position, const ps_axis *axis, ps_indices *indices) {
    bool is_read = ps_read_positions(call->interp, axis, call->arguments[position], indices);
    bool *is_seen = ps_allocate(axis->extent, sizeof(bool));
    for (long k = 0; is_read && k < indices->count; k++) {
        is_read = !is_seen[indices->items[k]];
        is_seen[indices->items[k]] = true;
        if (!is_read) {
            ps_fail(call->interp, "%s %ld is repeated in %s", axis->noun, indices->items[k] + 1,
                    position == 1 ? "P" : "Q");
        }
    }
    free(is_seen);
    if (!is_read) {
        ps_blame_argument(call, position);
    }
    return is_read;
}

/* Reads P and Q. The caller clears both, whatever the outcome. */
static bool want_minor(ps_call *call, const ps_axis *axis, ps_indices *p, ps_indices *q) {
    if (!want_distinct(call, 1, axis, p) || !want_distinct(call, 2, axis, q)) {
        return false;
    }
    if (p->count != q->count) {
        const bool p_is_longer = p->count > q->count;
        ps_fail(call->interp,
                "P and Q must have the same size, but P has %ld and Q has %ld: %s %ld of %s has no "
                "partner",
                p->count, q->count, axis->noun,
                (p_is_longer ? p->items[q->count] : q->items[p->count]) + 1,
                p_is_longer ? "P" : "Q");
        ps_blame_argument(call, p_is_longer ? 1 : 2);
    }
    return p->count == q->count;
}

PS_BUILTIN(reduced, .parameters = "A, P, Q",
           .summary =
               "A with each column Q[k] cleared, but for a 1 in row P[k]. Its determinant is "
               "the signed minor without the rows P and the columns Q.",
           .example = "reduced([4 -1 -1; -1 4 -3; -1 -2 5], [2], [3])") {
    const ps_matrix *m = ps_want_square(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    const ps_axis axis = {"index", m->rows, ps_labels_of(call->arguments[0]), NULL};
    ps_indices p = {0};
    ps_indices q = {0};
    ps_value value = PS_FAILURE;
    if (want_minor(call, &axis, &p, &q)) {
        ps_matrix result = {0};
        ps_reduced_matrix(&result, m, (ps_minor){p.items, q.items, p.count});
        value = ps_number_like(&result, call->arguments, 1);
    }
    ps_indices_clear(&p);
    ps_indices_clear(&q);
    return value;
}

static ps_value rooted_at(const ps_digraph_object *digraph, ps_selection indices) {
    ps_digraph rooted = {0};
    ps_digraph_rooted(&rooted, &digraph->graph, indices);
    return ps_new_digraph(&rooted, digraph->labels);
}

PS_BUILTIN(forests, .parameters = "A, P, Q",
           .summary = "The arborescences in which each vertex of Q hangs from the root with weight "
                      "1 and leads to one vertex of P. Their signed weights sum to "
                      "det(reduced(A, P, Q)).",
           .example = "forests([4 -1 -1; -1 4 -3; -1 -2 5], [2], [3])") {
    const ps_value given = want_digraph(call);
    const ps_digraph_object *digraph = ps_digraph_of(given);
    if (digraph == NULL) {
        return PS_FAILURE;
    }
    const ps_axis axis = index_axis(digraph);
    ps_indices p = {0};
    ps_indices q = {0};
    ps_value value = PS_FAILURE;
    if (want_minor(call, &axis, &p, &q)) {
        value = list_trees(call, rooted_at(digraph, (ps_selection){q.items, q.count}),
                           (ps_minor){p.items, q.items, p.count},
                           "det(reduced(A, P, Q)) sums them without a list, and with best=k sums "
                           "the k heaviest trees of that matrix");
    }
    ps_indices_clear(&p);
    ps_indices_clear(&q);
    ps_release(given);
    return value;
}

static bool want_root(ps_call *call, long *root) {
    const ps_matrix *m = ps_want_square(call, 0);
    if (m == NULL) {
        return false;
    }
    if (m->rows == 0) {
        ps_wrong_argument(call, 0, "a graph with a vertex for the root");
        return false;
    }
    const ps_axis axis = {"vertex", m->rows, ps_labels_of(call->arguments[0]), NULL};
    *root = 0;
    if (call->count > 1 && !ps_read_position(call->interp, &axis, call->arguments[1], root)) {
        ps_blame_argument(call, 1);
        return false;
    }
    return true;
}

PS_BUILTIN(count_trees, .parameters = "A, [root]",
           .summary = "The total weight of the spanning trees of an adjacency matrix that are "
                      "directed away from the root, which is vertex 1 unless it is given.",
           .example = "count_trees(petersen())") {
    long root = 0;
    if (!want_root(call, &root)) {
        return PS_FAILURE;
    }
    ps_interp *interp = call->interp;
    ps_matrix total = {0};
    ps_begin_computation(interp, "The spanning trees of", call->arguments[0]);
    const ps_status status =
        ps_compute_tree_total(&total, ps_want_square(call, 0), root, &interp->context);
    return ps_end_computation(interp, "det(L)", ps_outcome(interp, status, &total));
}

PS_BUILTIN(spanning_trees, .parameters = "A, [root]", .options = "best",
           .summary = "The list of the trees that count_trees sums, by falling absolute weight. "
                      "best=k finds only the first k.",
           .example = "spanning_trees(cycle_graph(3))") {
    long root = 0;
    if (!want_root(call, &root)) {
        return PS_FAILURE;
    }
    const ps_value whole =
        ps_digraph_from(call->interp, call->arguments[0], ps_digraph_of_adjacency);
    if (ps_failed(whole)) {
        return whole;
    }
    const ps_value rooted = rooted_at(ps_digraph_of(whole), (ps_selection){&root, 1});
    ps_release(whole);
    ps_digraph_of(rooted)->hides_root = true;
    return list_trees(call, rooted, (ps_minor){0},
                      "best=k lists only the k heaviest, and count_trees sums them all");
}

PS_TOPIC(ps_arborescences, "Arborescences", &digraph_builtin, &matrix_builtin, &arcs_builtin,
         &incidence_builtin, &weight_matrix_builtin, &arborescences_builtin, &reduced_builtin,
         &forests_builtin, &count_trees_builtin, &spanning_trees_builtin);
