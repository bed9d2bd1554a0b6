/* Bad input to the functions on trees and chains: each error names what is wrong. */
#include "tests/support/harness.h"

Test(arborescence_errors, long_lists_are_counted_and_refused) {
    expect_error("arborescences(ones(8, 8))", "there are 4782969 arborescences");
    expect_error("arborescences(ones(8, 8))", "best=");
    expect_error("arborescences(ones(8, 8), best=10^7)", "the limit is 1000000");
    expect_error("spanning_trees(complete_graph(10))", "there are 100000000 arborescences");
    expect_error("spanning_trees(grid_graph(50, 50))", "at least");
    expect_error("forests(ones(10, 10), 1, 2)", "there are 214358881 forests");
    expect_error("forests(ones(10, 10), [1 2], [3 4])", "at least 1000001 forests");
    expect_error("det(ones(12, 12), method=\"arborescence\")", "1792160394037 arborescences");
    expect_error("det(ones(12, 12), best=10^7)", "the limit is 1000000");
    expect_error("inv(ones(12, 12) + eye(12), method=\"arborescence\")", "1792160394037");
    expect_error("inv(1, method=\"arborescence\", depth=1)", "truncate a path-sum");
}

Test(arborescence_errors, determinants) {
    expect_error("det(ones(3, 3), method=\"tridiagonal\")", "entry [1,3]");
    expect_error("det([1 0 0; 0 1 0; 1 0 1], method=\"continuant\")", "entry [3,1]");
    expect_error("det(ones(4, 4), method=\"pentadiagonal\")", "entry [1,4]");
    expect_error("det(1, method=\"pathsum\")", "det has no method \"pathsum\"");
    expect_error("det(1, method=\"auto\", best=1)", "best= needs");
    expect_error("det(1, best=-1)", "best must be an integer from 0 up");
    expect_error("det([qi 1; 1 qj], method=\"arborescence\")", "quaternions");
    expect_error("det([qi 1; 1 qj], method=\"tridiagonal\")", "quaternions");
    expect_error("arborescences([qi 1; 1 qj], best=1)", "quaternions");
    expect_error("inv(pi*[1 2; 2 4], method=\"arborescence\")", "singular");
}

Test(arborescence_errors, digraphs_and_minors) {
    expect_error("digraph([1 2 3])", "a square matrix or a digraph");
    expect_error("digraph(2, [0 1])", "rows [from to weight]");
    expect_error("digraph(2, [0 1 1; 0 3 1])", "the target of arc 2");
    expect_error("digraph(2, [1/2 1 1])", "the source of arc 1");
    expect_error("digraph(2, [2 2 1])", "loop at vertex 2");
    expect_error("digraph(2, [1 0 1])", "enters vertex 0");
    expect_error("digraph(3, modulo([0 1 1], 3))", "modulus is too small");
    expect_error("digraph(10^30, [])", "too large");
    expect_error("arcs(1)", "a digraph or an arborescence");
    expect_error("forests(eye(3), [1 2], [3])", "P has 2 and Q has 1: vertex 2 of P");
    expect_error("reduced(eye(3), [1], [3 2])", "index 2 of Q");
    expect_error("reduced(eye(3), [1 2], [3 3])", "index 3 is repeated in Q");
    expect_error("forests(eye(3), 4, 1)", "vertex 4 is out of range");
    expect_error("count_trees(eye(3), 4)", "vertex 4 is out of range");
    expect_error("spanning_trees([])", "a vertex for the root");
}

Test(arborescence_errors, chains) {
    expect_error("equilibrium([0 1; -2 0])", "entry [2,1]");
    expect_error("syms a; branching_sums([0 a; -2 0])", "entry [2,1]");
    expect_error("euler_step(labelled([0 1i; 1 0], {\"x\", \"y\"}), 1)", "(\"y\"), is not real");
    expect_error("euler_step([0 1; 1 0], -1)", "dt must be real and not negative");
    expect_error("equilibrium(modulo([0 1; 1 0], 2))", "singular");
    expect_error("equilibrium(eye(2), clusters={1, 2})", "together");
    expect_error("equilibrium(eye(2), clusters={1}, masses=1)", "state 2 is missing");
    expect_error("equilibrium(eye(2), clusters={1, [2 1]}, masses=[1 1])", "state 1 is repeated");
    expect_error("equilibrium(eye(2), clusters={[1 2], []}, masses=[1 1])", "cluster 2 is empty");
    expect_error("equilibrium(eye(2), clusters={1, 2}, masses=1)", "a vector of 2");
    expect_error("equilibrium(eye(2), clusters={1, 2}, masses=[2 -1])", "mass 2 is negative");
    expect_error("equilibrium(eye(2), clusters={[1 2]}, masses=1)", "states 1 and 2");
    expect_error("expected_steps([1 0; 1/2 1/2], 2)", "unreachable from state 1");
    expect_error("expected_steps([0 1; 1/2 1/3], 2)", "state 2 does not sum to 1");
    expect_error("expected_steps([-1 2; 0 1], 2)", "entry [1,1]");
    expect_error("expected_steps(eye(2), [])", "at least one state");
}
