/* The enumerations and the ranking, against trying every choice of one arc for each vertex. */
#include <criterion/criterion.h>
#include <string.h>

#include "runtime/arborescence/listing.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/support/memory.h"
#include "runtime/support/random.h"

enum { LARGEST = 6, MOST_ARCS = 26, ROUNDS = 1500 };

/* Parallel arcs are common, and so are products that tie or differ in the hundredth bit. */
static void random_digraph(ps_digraph *graph, ps_random *random) {
    const long size = ps_random_below(random, LARGEST + 1);
    const long count = size > 0 ? ps_random_below(random, MOST_ARCS) : 0;
    const long spread = 1 + ps_random_below(random, 9);
    const bool has_near_ties = ps_random_below(random, 2);
    ps_arc arcs[MOST_ARCS];
    ps_matrix weights = {0};
    ps_matrix_zero_dense(&weights, ps_rationals(), count, 1);
    for (long k = 0; k < count; k++) {
        arcs[k].target = 1 + ps_random_below(random, size);
        arcs[k].source = (arcs[k].target + 1 + ps_random_below(random, size)) % (size + 1);
        fmpq *weight = ps_matrix_at(&weights, k, 0);
        fmpq_set_si(weight, ps_random_below(random, 2 * spread + 1) - spread, 1 + k % 2);
        fmpq_mul_2exp(weight, weight, 100);
        fmpq_add_si(weight, weight, has_near_ties ? ps_random_below(random, 2) : 0);
    }
    ps_digraph_init(graph, size, arcs, &weights);
    ps_matrix_clear(&weights);
}

/* The child of the root above a vertex, or 0 if the arcs lead round a cycle. */
static long top_of(const ps_digraph *graph, const long *tree, long vertex) {
    for (long steps = 0; steps < graph->size; steps++) {
        if (graph->arcs[tree[vertex]].source == 0) {
            return vertex;
        }
        vertex = graph->arcs[tree[vertex]].source;
    }
    return 0;
}

/* The sign of the forest, by counting inversions; or 0 if these arcs make none. */
static int sign_of(const ps_digraph *graph, const long *tree, ps_minor minor) {
    for (long v = 1; v <= graph->size; v++) {
        if (top_of(graph, tree, v) == 0) {
            return 0;
        }
    }
    long places[LARGEST];
    int sign = 1;
    for (long k = 0; k < minor.count; k++) {
        const long top = top_of(graph, tree, minor.rows[k] + 1);
        for (places[k] = 0; places[k] < minor.count && minor.cols[places[k]] + 1 != top;) {
            places[k]++;
        }
        sign *= places[k] < minor.count;
        for (long j = 0; j < k; j++) {
            sign *= (places[j] < places[k]) - (places[j] > places[k]);
        }
    }
    return sign;
}

static long count_by_force(const ps_digraph *graph, ps_minor minor, long *tree, long vertex) {
    if (vertex > graph->size) {
        return sign_of(graph, tree, minor) != 0;
    }
    long count = 0;
    for (tree[vertex] = graph->first[vertex]; tree[vertex] < graph->first[vertex + 1];
         tree[vertex]++) {
        count += count_by_force(graph, minor, tree, vertex + 1);
    }
    return count;
}

static bool is_strictly_before(const ps_digraph *graph, const long *a, const long *b) {
    ps_matrix weights[2] = {{0}};
    for (int k = 0; k < 2; k++) {
        ps_tree_weight(&weights[k], graph, k == 0 ? a : b, false);
        fmpq_abs(weights[k].entries, weights[k].entries);
    }
    const int order = fmpq_cmp(weights[0].entries, weights[1].entries);
    ps_matrix_clear(&weights[0]);
    ps_matrix_clear(&weights[1]);
    long v = 0;
    while (v < graph->size && a[v] == b[v]) {
        v++;
    }
    return order != 0 ? order > 0 : a[v] < b[v];
}

/* Valid, strictly ordered and as many as there are: so each tree is listed exactly once. */
static void check_list(ps_tree_list *list, const ps_digraph *graph, ps_minor minor) {
    long tree[LARGEST + 1];
    bool is_right = ps_list_trees(list, graph, minor) == PS_OK &&
                    list->count == count_by_force(graph, minor, tree, 1) &&
                    fmpz_equal_si(&list->total.number, list->count);
    for (long k = 0; is_right && k < list->count; k++) {
        const ps_scored_tree *item = &list->items[k];
        is_right = sign_of(graph, item->tree, minor) == (item->is_negated ? -1 : 1) &&
                   (k == 0 || is_strictly_before(graph, item[-1].tree, item->tree));
    }
    cr_assert(is_right);
}

Test(arborescence_search, ranking_gives_the_sorted_list) {
    ps_random random = ps_random_seeded(1);
    ps_digraph graph = {0};
    for (int round = 0; round < ROUNDS; round++) {
        ps_tree_list all = {0};
        ps_tree_list best = {0};
        random_digraph(&graph, &random);
        check_list(&all, &graph, (ps_minor){0});
        const long wanted = round % 2 ? all.count + 1 : ps_random_below(&random, all.count + 1);
        bool is_same = ps_list_best_trees(&best, &graph, wanted) == PS_OK &&
                       best.count == FLINT_MIN(wanted, all.count);
        for (long k = 0; is_same && k < best.count; k++) {
            is_same = memcmp(best.items[k].tree, all.items[k].tree,
                             (size_t)(graph.size + 1) * sizeof(long)) == 0;
        }
        cr_assert(is_same, "round %d", round);
        ps_tree_list_clear(&all);
        ps_tree_list_clear(&best);
    }
    ps_digraph_clear(&graph);
}

static void shuffle(long *indices, long count, ps_random *random) {
    for (long k = 0; k < count; k++) {
        const long other = ps_random_below(random, k + 1);
        indices[k] = indices[other];
        indices[other] = k;
    }
}

Test(arborescence_search, forests_are_those_of_the_theorem) {
    ps_random random = ps_random_seeded(2);
    ps_digraph graph = {0};
    ps_digraph rooted = {0};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        long rows[LARGEST] = {0};
        long cols[LARGEST] = {0};
        ps_tree_list list = {0};
        random_digraph(&graph, &random);
        shuffle(rows, graph.size, &random);
        shuffle(cols, graph.size, &random);
        const ps_minor minor = {rows, cols, ps_random_below(&random, graph.size + 1)};
        ps_digraph_rooted(&rooted, &graph, (ps_selection){cols, minor.count});
        check_list(&list, &rooted, minor);
        ps_tree_list_clear(&list);
    }
    ps_digraph_clear(&graph);
    ps_digraph_clear(&rooted);
}
