/* What sparse powers refuse, warn of and explain. */
#include <string.h>

#include "tests/support/harness.h"

static void expect_printed(const char *code, const char *fragment) {
    test_session session;
    session_open(&session);
    const char *printed = session_run(&session, code);
    cr_expect_not_null(strstr(printed, fragment), "%s\nprinted\n%s", code, printed);
    session_close(&session);
}

Test(sparse_messages, refusals_give_a_size) {
    expect_error("[1 1; 1 0]^(10^18)", "an estimated 2.1e17 digits");
    expect_error("[1 1; 1 0]^(10^400) * [1; 0]", "an estimated 2.1e399 digits");
    expect_error("term([1 1], [0 1], 10^18)", "an estimated 2.1e17 digits");
    expect_error("powmul([2 1; 1 1], -10^18, [1; 0])", "an estimated 4.2e17 digits");
    expect_error("10^(10^18)", "an estimated 1.0e18 digits");
    expect_error("powmul([3 -4; 4 3]/5, 10^18, [1; 0])", "modulo(x, m)");
    expect_error("powmul(path_graph(300), 10^12, ones(300, 1))", "approx(x)");
}

#define SHIFT "S(n) = sparse(n, n, 1:n-1, 2:n, 1); "

/* The longest entry is binomial(k, n - 1), which has about n log10(k / n) digits. */
Test(sparse_messages, long_jordan_blocks_are_refused) {
    expect_error(SHIFT "(S(30000) + eye(30000))^(10^10000) * ones(30000, 1)",
                 "an estimated 3.0e8 digits");
    expect_error(SHIFT "(S(30000) - eye(30000))^(10^18)", "an estimated");
    expect_error(SHIFT "kron(S(1000) + eye(1000), [0 -1; 1 0])^(10^10000)", "an estimated");
}

Test(sparse_messages, long_paths_alone_are_not_refused) {
    expect_printed(SHIFT "N = kron(S(3000), [1 1; -1 -1]); I = eye(6000); k = 10^18\n"
                         "print((I + N)^k == I + k * N)",
                   "true");
    expect_printed(SHIFT "J = S(10^5) + eye(10^5); v = sparse(10^5, 1, [9], [1], 1)\n"
                         "print((J^(10^18) * v)[1] == binomial(10^18, 8))",
                   "true");
}

Test(sparse_messages, bad_input) {
    expect_error("powmul(modulo([1 1; 1 0], 5), 9, modulo([1; 0], 7))", "different moduli");
    expect_error("modulo([1 1; 1 0], 4)^9 * [1/2; 0]", "not a unit");
    expect_error("powmul(modulo([2 0; 0 1], 4), -10^9, [0; 1])", "singular");
    expect_error("powmul([1 1; 1 0], 1/2, [1; 0])", "integer");
    expect_error("powmul([1 1; 1 0], 2, [1 0])", "a column of length 2");
    expect_error("[1 1; 1 0]^2 * [1; 2; 3]", "cannot apply *");
    expect_error("[1 1; 1 0]^2 * missing", "unknown name");
    expect_error("term([1 1], [0 1 1], 5)", "needs 2 initial terms");
    expect_error("term(modulo([1 2], 4), [0 1], -1)", "cannot run backwards");
    expect_error("recurrence(modulo([1 2 3 4], 12))", "prime modulus");
    expect_error("recurrence([pi 1 2])", "exact or modular");
    expect_error("recurrence(eye(2))", "a vector");
    expect_error("expmul(modulo(eye(2), 5), [1; 0])", "expmul");
}

Test(sparse_messages, a_short_sequence_warns) {
    const char *code = "len(recurrence(modulo([0 0 0 0 0 1 0 0 0 1], 2)))";
    expect_printed(code, "warning: the sequence is too short to fix its recurrence");
    expect_printed(code, "\n6\n");
    expect_output("recurrence([1 3])", "3\n");
}

Test(sparse_messages, a_large_near_singular_matrix_warns) {
    expect_printed("n = 5000; M = pi*laplacian(path_graph(n)) + sparse(n, n, 1, 1, 1e-28)\n"
                   "inv(M, from=1, to=n)",
                   "nearly singular");
}

Test(sparse_messages, the_working_names_the_route) {
    const char *written_out = "explain modulo([1 1; 1 0], 101)^(10^18) * [1; 0]";
    expect_printed(written_out, "Berlekamp-Massey");
    expect_printed(written_out, "has order d = 2");
    expect_printed(written_out, "cost saved");
    expect_printed("explain powmul(modulo([1 2; 3 4], 12), 10^9, [1; 0])", "modulo 2^2");
    expect_printed("explain powmul(path_graph(9), 3, ones(9, 1))", "3 products with a vector");
    expect_printed("explain modulo(path_graph(100), 998244353)^(10^18)", "is cyclic");
    expect_printed("explain modulo(cycle_graph(100), 998244353)^(10^18)", "No cyclic vector");
    expect_printed("explain inv(3*eye(600) - path_graph(600), method=\"pathsum\", from=1, to=9)",
                   "linear in the vertices");
}
