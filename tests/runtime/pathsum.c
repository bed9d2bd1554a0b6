/* Both ways of evaluating a path-sum against elimination, for every partition and every ring. */
#include "runtime/pathsum/pathsum.h"

#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "tests/support/harness.h"

enum { SIZE = 4, SEEDS = 12 };

/* `inverse` is NULL if the matrix is singular. */
static void check_query(const ps_matrix *m, const ps_matrix *inverse,
                        const ps_pathsum_query *query) {
    ps_matrix wanted = {0};
    ps_matrix found = {0};
    ps_pathsum sum;
    cr_assert_eq(ps_pathsum_init(&sum, m, query), PS_OK);
    cr_assert(sum.is_planned);
    if (inverse != NULL) {
        ps_matrix_select(&wanted, inverse, ps_query_rows(query), ps_query_cols(query));
    }
    for (int pass = 0; pass < 2; pass++) {
        sum.is_planned = pass == 0;
        const ps_status status = ps_pathsum_invert(&found, &sum, m, NULL);
        cr_assert_eq(status, inverse != NULL ? PS_OK : PS_SINGULAR, "status %d", status);
        cr_assert(inverse == NULL || ps_matrix_equal(&found, &wanted), "pass %d differs", pass);
    }
    ps_pathsum_clear(&sum);
    ps_matrix_clear(&wanted);
    ps_matrix_clear(&found);
}

static void check_every_partition(const ps_matrix *m, const ps_matrix *inverse) {
    long block_of[SIZE] = {0};
    for (long blocks = 1; blocks > 0; blocks = ps_partition_next(block_of, SIZE)) {
        ps_partition *partition = ps_partition_from_blocks(block_of, SIZE, blocks);
        ps_pathsum_query query = ps_whole_query(partition);
        check_query(m, inverse, &query);
        for (long pair = 0; inverse != NULL && pair < blocks * blocks; pair++) {
            query.from = pair / blocks;
            query.to = pair % blocks;
            check_query(m, inverse, &query);
        }
        ps_partition_release(partition);
    }
}

Test(pathsum, equals_elimination_for_every_partition_and_ring) {
    test_session session;
    session_open(&session);
    session_do(&session, "import \"%s/tests/scripts/lib/random.psl\"", PS_SOURCE_DIR);
    long singular = 0;
    for (long ring = 1; ring <= session_value(&session, "exact_rings").list->count; ring++) {
        long regular = 0;
        for (int seed = 1; seed <= SEEDS || regular < 2; seed++) {
            session_do(&session, "M = exact_rings[%ld](%d, %d)", ring, SIZE, seed);
            const ps_matrix *m = &session_value(&session, "M").matrix->entries;
            ps_matrix inverse = {0};
            const bool is_regular = ps_matrix_invert(&inverse, m) == PS_OK;
            regular += is_regular;
            singular += !is_regular;
            check_every_partition(m, is_regular ? &inverse : NULL);
            ps_matrix_clear(&inverse);
        }
    }
    cr_expect_gt(singular, 0);
    session_close(&session);
}

Test(pathsum, survives_when_every_diagonal_block_is_singular) {
    expect_output("for M in {cycle_graph(30), path_graph(40), eye(7)[[2:7 1], :],\n"
                  "          modulo(kron(eye(3), [2 3; 3 2])[[2:6 1], :], 6)}\n"
                  "  assert(M*inv(M, method=\"pathsum\") == eye(rows(M)))\n"
                  "end",
                  "");
}

Test(pathsum, dresses_graphs_too_rich_to_write_out) {
    expect_output(
        "M = randint(-2, 2, 30, 30, seed=1); X = inv(M, method=\"pathsum\")\n"
        "assert(M*X == eye(30) and dress(M, 3, without=[1 2]) == inv(M[3:30, 3:30])[1, 1])",
        "");
}

Test(pathsum, gives_the_resolvent_as_rational_functions) {
    expect_output("syms s\n"
                  "for P in set_partitions(4)\n"
                  "  M = randint(-2, 2, 4, 4, seed=len(P)) + 1i*diag([1 0 0 2]); partition M by P\n"
                  "  assert((s*eye(4) - M)*resolvent(M, s) == eye(4))\n"
                  "end",
                  "");
}
