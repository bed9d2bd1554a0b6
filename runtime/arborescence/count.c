#include "runtime/arborescence/count.h"

#include <string.h>

#include "runtime/matrix/solve.h"
#include "runtime/support/memory.h"

enum {
    ALWAYS_COUNTED = 200, /* vertices; beyond this, a bound that settles the matter will do */
    BOUND_BITS = 1000,    /* a bound need grow no further */
    WRITTEN_DIGITS = 60,
};

void ps_tree_count_clear(ps_tree_count *count) {
    fmpz_clear(&count->number);
    *count = (ps_tree_count){0};
}

/* A tree takes time in proportion to its size. This admits a dense 9 by 9 matrix. */
long ps_most_summed(long size) {
    const long most_arcs = 2500000000L;
    return most_arcs / FLINT_MAX(size, 10);
}

/*
 * The trees that hold one set of paths, and whose arcs all run forwards in one breadth-first order.
 * This is 0 only if there is no tree at all.
 */
static void bound_below(fmpz_t bound, const ps_digraph *graph, ps_minor minor) {
    long *paths = ps_some_forest_paths(graph, minor);
    if (paths == NULL) {
        fmpz_zero(bound);
        return;
    }
    long *tree = ps_filled(graph->size + 1, 0);
    long *order = ps_filled(graph->size + 1, 0);
    bool *is_earlier = ps_allocate(graph->size + 1, sizeof(bool));
    fmpz_set_ui(bound, ps_digraph_span(graph, paths, tree, order));
    for (long k = 1; k <= graph->size && fmpz_bits(bound) < BOUND_BITS; k++) {
        is_earlier[order[k - 1]] = true;
        ulong choices = 0;
        for (long arc = graph->first[order[k]]; arc < graph->first[order[k] + 1]; arc++) {
            choices += is_earlier[graph->arcs[arc].source];
        }
        fmpz_mul_ui(bound, bound, paths[order[k]] == PS_NO_ARC ? choices : 1);
    }
    free(paths);
    free(tree);
    free(order);
    free(is_earlier);
}

/* Theorem 2 with every weight 1: the forests of one sign less those of the other. */
static ps_status count_by_determinant(fmpz_t number, const ps_digraph *graph, ps_minor minor) {
    ps_digraph plain = *graph;
    ps_matrix laplacian = {0};
    ps_matrix m = {0};
    plain.weights = (ps_matrix){0};
    ps_matrix_zero_dense(&plain.weights, ps_rationals(), graph->count, 1);
    for (long arc = 0; arc < graph->count; arc++) {
        fmpq_one(ps_matrix_at(&plain.weights, arc, 0));
    }
    ps_digraph_matrix(&laplacian, &plain);
    ps_reduced_matrix(&m, &laplacian, minor);
    const ps_status status = ps_matrix_determinant(&m, &m);
    if (status == PS_OK) {
        fmpz_abs(number, fmpq_numref((const fmpq *)m.entries));
    }
    ps_matrix_clear(&plain.weights);
    ps_matrix_clear(&laplacian);
    ps_matrix_clear(&m);
    return status;
}

/* The vertices of P that are not in Q, and so need a path. */
static long count_paths(const ps_digraph *graph, ps_minor minor) {
    bool *is_in_q = ps_allocate(graph->size, sizeof(bool));
    long paths = 0;
    for (long k = 0; k < minor.count; k++) {
        is_in_q[minor.cols[k]] = true;
    }
    for (long k = 0; k < minor.count; k++) {
        paths += !is_in_q[minor.rows[k]];
    }
    free(is_in_q);
    return paths;
}

static ps_status count_one(const ps_tree_visit *visit, void *data) {
    ps_tree_count *count = data;
    fmpz_add_ui(&count->number, &count->number, 1);
    count->is_lower_bound = fmpz_cmp_si(&count->number, count->limit) > 0;
    return count->is_lower_bound ? PS_TOO_MANY : PS_OK;
}

ps_status ps_count_trees(ps_tree_count *count, const ps_digraph *graph, ps_minor minor) {
    const long paths = count_paths(graph, minor);
    fmpz_t found;
    fmpz_init(found);
    bound_below(found, graph, minor);
    ps_status status = PS_OK;
    if (graph->size > ALWAYS_COUNTED && fmpz_cmp_si(found, count->limit) > 0) {
        count->is_lower_bound = true;
    } else if (!fmpz_is_zero(found)) {
        status = count_by_determinant(found, graph, minor);
        count->is_lower_bound = paths > 1 && fmpz_cmp_si(found, count->limit) > 0;
    }
    if (status == PS_OK && paths > 1 && !count->is_lower_bound) {
        /* With two paths the signs may differ, and then no determinant counts the forests. */
        status = ps_each_forest(graph, minor, count_one, count);
    } else {
        fmpz_add(&count->number, &count->number, found);
    }
    fmpz_clear(found);
    return status == PS_OK && fmpz_cmp_si(&count->number, count->limit) > 0 ? PS_TOO_MANY : status;
}

void ps_write_tree_count(ps_text *text, const ps_tree_count *count) {
    char *digits = fmpz_get_str(NULL, 10, &count->number);
    const size_t length = strlen(digits);
    if (length > WRITTEN_DIGITS) {
        ps_text_format(text, "at least %c.%.2se%zu", digits[0], digits + 1, length - 1);
    } else {
        ps_text_format(text, "%s%s", count->is_lower_bound ? "at least " : "", digits);
    }
    flint_free(digits);
}
