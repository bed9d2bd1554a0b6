/* What each construct means. */
#include "tests/support/harness.h"

Test(syntax, literals_are_exact) {
    expect_outputs((const test_case[]){
        {"0.1 + 0.2; 1e-3; .5; 2.5e2; 0.5i; 007", "3/10\n1/1000\n1/2\n250\n1i/2\n7\n"},
        {"\"a\\\"b\\\\\"; true # a comment", "a\"b\\\ntrue\n"},
        {"4611686018427387903 + 1; 3037000500*3037000500",
         "4611686018427387904\n9223372037000250000\n"},
        {0},
    });
}

Test(syntax, operators_bind_in_order) {
    expect_outputs((const test_case[]){
        {"-2^2; 2^-1; 2^3^2; 2^-1*3; 2\\6; 8/2/2; 1 - 2 - 3", "-4\n1/2\n512\n3/2\n3\n2\n-4\n"},
        {"1:1 + 2; 5:-2:1; 0:1/2:1; len(1:0)", "1  2  3\n5  3  1\n0  1/2  1\n0\n"},
        {"not 1 == 2 and false or true; 1:2 == [1 2]", "true\ntrue\n"},
        {"false and 1/0 == 1; true or 1/0 == 1", "false\ntrue\n"},
        {"2.^[1 2]; 1./[1 2]; [1 2] .- 1; [1i 2]'[1]", "2  4\n1  1/2\n0  1\n-1i\n"},
        {0},
    });
}

Test(syntax, blanks_separate_only_in_a_matrix) {
    expect_outputs((const test_case[]){
        {"[1 -2]; [1 - 2]; [1-2]; [1 - 2 -3]; [(1 -2)]; {1 -2}",
         "1  -2\n-1\n-1\n-1  -3\n-1\n{-1}\n"},
        {"v = [5 6]; [v (1)]; [v [1]]; [v[1] v[3 -1]]; [max(1, 5 -3)]",
         "5  6  1\n5  6  1\n5  6\n2\n"},
        {"v = [1 2]; [v' v']", "1  1\n2  2\n"},
        {"[1 2 # first\n3 4\n]", "1  2\n3  4\n"},
        {0},
    });
}

Test(syntax, python_rows_are_the_one_exception) {
    expect_outputs((const test_case[]){
        {"[[1, 2], [3, 4]]", "1  2\n3  4\n"},
        {"[[1, 2],\n [3, 4]]", "1  2\n3  4\n"},
        {"[[1 2] [3 4]]; a = [1 2]; [a, [3, 4]]", "1  2  3  4\n1  2  3  4\n"},
        {"[[1; 2], [3; 4]]; [[] 1]; size([])", "1  3\n2  4\n1\n0  0\n"},
        {0},
    });
}

Test(syntax, indices_read_and_write) {
    expect_outputs((const test_case[]){
        {"A = [1 2; 3 4]; A[2, :]; A[end, 1]; inv(A)[1, 2]; A[[2 1], 1]'", "3  4\n3\n1\n3  1\n"},
        {"A = eye(2); B = A; B[1, :] = [7 8]; B[2, 2] = 1i; A == eye(2); sum(B)",
         "true\n15 + 1i\n"},
        {"L = {1, {2, 3}}; K = L; K[2][1] = 9; L; K", "{1, {2, 3}}\n{1, {9, 3}}\n"},
        {"L = {1}; K = L; L = append(L, 2); K; L = append(L, L); L", "{1}\n{1, 2, {1, 2}}\n"},
        {"x = 5; x[1, 1]; [5] == 5; [2]*[1 2]", "5\ntrue\n2  4\n"},
        {0},
    });
}

Test(syntax, only_statements_outside_blocks_print) {
    expect_outputs((const test_case[]){
        {"2; ans + 1; x = 9; ans", "2\n3\n3\n"},
        {"1; if true; 2; end; ans", "1\n1\n"},
        {"function f() 5 end; f(); print(\"a\", 1/2, true)", "a 1/2 true\n"},
        {0},
    });
}

Test(syntax, control_flow) {
    expect_outputs((const test_case[]){
        {"for k in 1:9; if k == 2; continue; elseif k == 4; break; else; print(k); end; end",
         "1\n3\n"},
        {"for x in {\"a\", [1 2]} print(x) end; for x in [3; 4] print(x) end", "a\n1  2\n3\n4\n"},
        {"n = 0; while n < 3; n = n + 1; end; n", "3\n"},
        {"try; error(\"lost\"); print(1); catch e; print(e); end", "lost\n"},
        {"function f() for k in 1:9 try return k catch e end end end; f()", "1\n"},
        {0},
    });
}

Test(syntax, scope_is_lexical) {
    expect_outputs((const test_case[]){
        {"x = 1; function f() x = x + 1; return x end; f(); x", "2\n1\n"},
        {"f() = g; g = 1; f(); g = 2; f()", "1\n2\n"},
        {"function f() k = 1; g = () -> k; k = 2; return g end; f()()", "1\n"},
        {"f() = k; function g() k = 2; return f() end; k = 1; g()", "1\n"},
        {"f(x, y) = x - y; f(y=1, x=3); ((x, y) -> x*y)(2, 3)", "2\n6\n"},
        {"function f(A) A[1, 1] = 9; return A end; A = eye(2); sum(f(A)); sum(A)", "10\n2\n"},
        {"i = 2; i^2; clear i; i^2; inv = 3; inv; g = det; g([1 2; 3 4])", "4\n-1\n3\n-2\n"},
        {0},
    });
}

Test(syntax, commands) {
    expect_outputs((const test_case[]){
        {"x = pi; digits 20; x; x + 1; pi",
         "3.14159265359\n4.14159265359\n3.1415926535897932385\n"},
        {"digits + 1; digits == 12; digits 2*digits; digits", "13\ntrue\n24\n"},
        {"format decimal; 1/3; 7; format fraction; 1/3", "0.333333333333\n7\n1/3\n"},
        {"b = 1; a = [1 2]; vars; clear a; vars; clear; vars", "a  a 1 by 2 matrix\nb  1\nb  1\n"},
        {"format = 3; format + 1", "4\n"},
        {0},
    });
}

Test(syntax, numbers_print_so_that_they_can_be_typed_back) {
    expect_outputs((const test_case[]){
        {"2 - 3i; approx(1/3); exp(-247); 1/2 - 3i/4",
         "2 - 3i\n0.333333333333\n5.36121186293e-108\n1/2 - 3i/4\n"},
        {"syms s; 1/(s + 1i); pi*s; modulo(9, 7)", "1/(s + i)\n3.14159265359*s\nmodulo(2, 7)\n"},
        {"[1 -20; 300 1/2]; zeros(0, 2)", "  1  -20\n300  1/2\nzeros(0, 2)\n"},
        {0},
    });
}
