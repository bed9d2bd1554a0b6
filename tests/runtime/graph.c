/* Walks, paths and cycles against a search that tries every sequence of vertices. */
#include "runtime/graph/components.h"
#include "runtime/graph/walks.h"
#include "runtime/support/random.h"
#include "tests/support/harness.h"

enum { MOST_VERTICES = 7, LONGEST_WALK = 4, GRAPHS = 150 };

typedef struct {
    const ps_matrix *m;
    long to;
    long length; /* of the walks wanted; -1 for simple paths or cycles */
    long walk[MOST_VERTICES + 2];
    ps_text found;
} search;

static ps_status note(ps_selection vertices, void *text) {
    for (long k = 0; k < vertices.count; k++) {
        ps_text_format(text, "%ld", vertices.items[k]);
    }
    ps_text_add(text, " ");
    return PS_OK;
}

static void extend(search *s, long edges) {
    const long last = s->walk[edges];
    if (s->length >= 0 ? edges == s->length : edges > 0 && last == s->to) {
        if (last == s->to) {
            note((ps_selection){s->walk, edges + 1}, &s->found);
        }
        return;
    }
    for (long k = 0; s->length < 0 && k < edges; k++) {
        if (s->walk[k] == last) {
            return;
        }
    }
    for (long next = 0; next < s->m->rows; next++) {
        if (!fmpq_is_zero(ps_matrix_get(s->m, last, next))) {
            s->walk[edges + 1] = next;
            extend(s, edges + 1);
        }
    }
}

static void random_graph(ps_matrix *m, ps_random *random, long vertices) {
    const long sparsity = 2 + ps_random_below(random, 3);
    ps_matrix_zero_dense(m, ps_rationals(), vertices, vertices);
    for (long k = 0; k < vertices * vertices; k++) {
        fmpq_set_si(ps_matrix_at(m, k / vertices, k % vertices),
                    ps_random_below(random, sparsity) == 0, 1);
    }
}

Test(graph, lists_are_those_of_brute_force_and_in_its_order) {
    ps_random random = ps_random_seeded(1);
    for (long round = 0; round < GRAPHS; round++) {
        const long n = 1 + round % MOST_VERTICES;
        ps_matrix m = {0};
        ps_pattern graph;
        random_graph(&m, &random, n);
        ps_pattern_init(&graph, &m, NULL, n);
        for (long length = -1; length <= LONGEST_WALK; length++) {
            for (long to = 0; to < n; to++) {
                search s = {&m, to, length, .walk = {ps_random_below(&random, n)}};
                ps_text listed = {0};
                extend(&s, 0);
                cr_assert_eq(length < 0
                                 ? ps_list_simple(&graph, s.walk[0], to, note, &listed)
                                 : ps_list_walks(&graph, s.walk[0], to, length, note, &listed),
                             PS_OK);
                cr_assert_str_eq(ps_text_string(&listed), ps_text_string(&s.found));
                ps_text_clear(&listed);
                ps_text_clear(&s.found);
            }
        }
        ps_pattern_clear(&graph);
        ps_matrix_clear(&m);
    }
}

Test(graph, tree_blocks_leave_a_forest) {
    ps_random random = ps_random_seeded(2);
    for (long round = 0; round < GRAPHS; round++) {
        const long n = 1 + round % 40;
        ps_matrix m = {0};
        ps_matrix_zero(&m, ps_rationals(), n, n);
        for (long edge = 0; edge < n + round % 5; edge++) {
            const long from = ps_random_below(&random, n);
            fmpq_one(ps_matrix_at(&m, from, ps_random_below(&random, n)));
        }
        ps_partition *partition = ps_partition_forest(&m);
        ps_pattern graph;
        ps_partition_graph(&graph, partition, &m);
        cr_assert(ps_is_forest(&graph));
        ps_pattern_clear(&graph);
        ps_partition_release(partition);
        ps_matrix_clear(&m);
    }
}
