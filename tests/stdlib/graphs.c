/* Graph families and partitions, by invariants that are known. */
#include "tests/support/harness.h"

Test(graphs, families_have_their_numbers_of_spanning_trees) {
    expect_outputs((const test_case[]){
        {"trees(A) = det(laplacian(A)[2:end, 2:end])\nmap(trees, {path_graph(5), cycle_graph(7), "
         "complete_graph(5), star_graph(6)})\nmap(trees, {grid_graph(3, 3), hypercube(3), "
         "petersen()})\nmap(seed -> trees(random_tree(2*seed, seed=seed)), 1:6)",
         "{1, 7, 125, 1}\n{192, 384, 2000}\n1  1  1  1  1  1\n"},
        {"len(cycles(complete_graph(4), 1)); len(paths(complete_graph(5), 1, 2))", "15\n16\n"},
        {0},
    });
}

Test(graphs, partitions) {
    expect_outputs((const test_case[]){
        {"map(n -> len(set_partitions(n)), 0:7)", "1  1  2  5  15  52  203  877\n"},
        {"tensor_blocks([2 3], 1); tensor_blocks([2 3], 2); singletons(2)",
         "{[1 4], [2 5], [3 6]}\n{[1 2 3], [4 5 6]}\n{1, 2}\n"},
        {"M = diag(1:4); k = 2; partition M <k + 2, 1>, <k:3>; blocks(M); diag(block(M, 1, 1))'",
         "{[4 1], [2 3]}\n4  1\n"},
        {"len(tree_blocks(random_tree(30, seed=1))); max(map(len, tree_blocks(cycle_graph(20))))",
         "30\n2\n"},
        {0},
    });
}

Test(graphs, a_partition_belongs_to_the_value) {
    expect_outputs((const test_case[]){
        {"M = eye(3); partition M <1,3> <2>\nkept = {M + M, 2*M, M*eye(3), M', inv(M), expm(M), "
         "abs(M), floor(M), map(sin, M)}\nlen(filter(X -> blocks(X) != blocks(M), kept)); M == "
         "eye(3)",
         "0\ntrue\n"},
        {"M = eye(3); partition M <1:3>; M[1, 1] = 0; len(blocks(M)); M = eye(3); len(blocks(M))",
         "1\n3\n"},
        {"M = eye(3); N = M; partition M <1:3>; partition N <1> <2,3>; len(blocks(M + N))", "3\n"},
        {"M = eye(3); partition M <1:3>; N = M; partition M none; blocks(M); blocks(N)",
         "{1, 2, 3}\n{[1 2 3]}\n"},
        {0},
    });
}

Test(graphs, labels_stand_for_vertices) {
    expect_outputs((const test_case[]){
        {"M = labelled([1 2; 3 4], {\"a\", \"b\"}); M[\"b\", \"a\"]; inv(M, from=\"a\", to=\"b\"); "
         "labels(M^2)",
         "3\n1\n{\"a\", \"b\"}\n"},
        {"M = labelled([0 2; 3 0], {\"2\", \"1\"}); M[\"1\", 1]; vertices(paths(M, \"1\", "
         "\"2\")[1])",
         "3\n2  1\n"},
        {0},
    });
}
