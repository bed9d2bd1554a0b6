/* The basic builtins, on values that can be checked by hand. */
#include "tests/support/harness.h"

Test(basics, matrices) {
    expect_outputs((const test_case[]){
        {"A = ones(2, 3); size(A); rows(A); cols(A); len(A)", "2  3\n2\n3\n6\n"},
        {"string(diag([1 2])); string(diag([1 2; 3 4])); string(transpose([1i 2]))",
         "[1 0; 0 2]\n[1; 4]\n[1i; 2]\n"},
        {"kron([1 2], [1 10]); norm([1 2; 2 4]); norm([1 1i])", "1  10  2  20\n5\n1.41421356237\n"},
        {"sparse(1, 3, [1 1 1], [1 3 3], [1 2 3]); sparse(1, 2, [1 1], [2 2], 4)",
         "1  0  5\n0  8\n"},
        {0},
    });
}

Test(basics, empty_matrices) {
    expect_outputs((const test_case[]){
        {"det([]); trace([]); rank([]); norm([]); sum([]); prod([])", "1\n0\n0\n0\n0\n1\n"},
        {"inv([]); expm([]); sort([]); sum(zeros(2, 0)*zeros(0, 2))", "[]\n[]\n[]\n0\n"},
        {0},
    });
}

Test(basics, numbers) {
    expect_outputs((const test_case[]){
        {"abs([-2, 3 + 4i]); re(2 - 3i); im(2 - 3i); conj(1 + qj)", "2  5\n2\n-3\n1 - qj\n"},
        {"floor([-1/2 pi]); ceil(-1/2); round([5/2 -5/2])", "-1  3\n0\n3  -3\n"},
        {"mod(-1, 3); mod(1, -3); mod(7/2, 1); mod([5 6], 4)", "2\n-2\n1/2\n1  2\n"},
        {"mod(-10^30, 7); mod(10^30 + 1, -10^20); mod(-1, 2^64)",
         "6\n-99999999999999999999\n18446744073709551615\n"},
        {"binomial(52, 5); binomial(2, 3); binomial(-1, 3); binomial(1/2, 2)",
         "2598960\n0\n-1\n-1/8\n"},
        {"factorial(0); factorial(21); gcd(-12, 18)", "1\n51090942171709440000\n6\n"},
        {0},
    });
}

Test(basics, roots_are_exact_where_they_can_be) {
    expect_outputs((const test_case[]){
        {"sqrt(9/4); sqrt(-4); sqrt(3 + 4i); 8^(2/3); (-4)^(1/4)", "3/2\n2i\n2 + 1i\n4\n1 + 1i\n"},
        {"exp(0); log(1); log(-1); isexact(sqrt(2))", "1\n0\n3.14159265359i\nfalse\n"},
        {0},
    });
}

Test(basics, kinds) {
    expect_outputs((const test_case[]){
        {"syms a b; diff(a^2/b, a); subs((a + b)^2, b, -a); conj(a + 1i*b)", "2*a/b\n0\na - i*b\n"},
        {"lift(modulo(1/2, 7)); lift(modulo(2, 1009)^(1008*10^30)); modulo(3, 7) + 1/2 == 0",
         "4\n1\ntrue\n"},
        {"qi*qj*qk; quat(1, 2, 3, 4)*quat(1, 2, 3, 4)'; 1i == qi", "-1\n30\ntrue\n"},
        {"approx(1/3) == 1/3; isclose(approx(1/3), 1/3); isclose(pi, 3.1415926)",
         "false\ntrue\nfalse\n"},
        {0},
    });
}

Test(basics, lists) {
    expect_outputs((const test_case[]){
        {"sum(1:100); prod([1 2; 3 4]); sum({[1 2], [3 4]}); prod({qi, qj})",
         "5050\n24\n4  6\nqk\n"},
        {"min([3 1; 4 2]); max(1, 7/2, pi); max(-eye(30)); sort({\"b\", \"a\"})",
         "1\n7/2\n0\n{\"a\", \"b\"}\n"},
        {"sort([3 -1 1/2]); filter(x -> x > 1, 1:3); map(x -> {x}, 1:2)",
         "-1  1/2  3\n2  3\n{{1}, {2}}\n"},
        {"append({}, \"a\"); append([1 2], 3); sum(map(x -> x + 1, zeros(30, 30)))",
         "{\"a\"}\n1  2  3\n900\n"},
        {0},
    });
}

Test(basics, random_numbers) {
    expect_outputs((const test_case[]){
        {"R = rand(40, 40, seed=1); R == rand(40, 40, seed=1); R == rand(40, 40, seed=2)",
         "true\nfalse\n"},
        {"R = rand(40, 40, seed=1); min(R) >= 0 and max(R) < 1 and abs(sum(R) - 800) < 50",
         "true\n"},
        {"R = randint(-2, 3, 20, 20, seed=1); min(R); max(R); isexact(R)", "-2\n3\ntrue\n"},
        {0},
    });
}
