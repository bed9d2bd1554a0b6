#include "tests/support/harness.h"

Test(matrix_functions, errors_name_the_fault) {
    expect_error("logm([1 1; 1 1])", "singular");
    expect_error("[1 1; 1 1]^(-1/2)", "singular");
    expect_error("sqrtm([0 1; 0 0])", "no primary root: its eigenvalue 0 is defective");
    expect_error("primary_roots([0 1 0; 0 0 0; 0 0 0], 2)", "no primary root");
    expect_error("funm([3 1; 0 2], z -> 1/(z - 3))", "undefined at the eigenvalue 3");
    expect_error("funm([1 1; 0 1], z -> sqrt(z - 1))", "eigenvalue 1 is defective");
    expect_error("expm([1 2 3; 0 4 5; 6 0 7], method=\"triangular\")", "entry [3,1]");
    expect_error("power_factors([1 1; 0 1], 1, 2)", "entries 1 and 2 of the diagonal");
    expect_error("logm([-1 qj; 0 2])", "eigenvalue -1");
    expect_error("resolvent([1 2; 0 3], 3, method=\"triangular\")", "s is an eigenvalue");
}

Test(matrix_functions, options_are_checked) {
    expect_error("expm([1 2; 3 4], method=\"arborescence\")", "has no method");
    expect_error("expm([1 2; 3 4], method=\"recurrence\", depth=1)", "truncate a path-sum");
    expect_error("syms x; expm(2*eye(2), annihilator=x - 3)", "does not annihilate");
    expect_error("expm(modulo([1 2; 3 4], 7))", "needs eigenvalues");
    expect_error("funm(modulo([1 2; 0 4], 7), z -> pi*z, method=\"triangular\")", "mix only");
    expect_error("funm([1 2; 3 4], z -> [z z])", "only arithmetic and the elementary functions");
    expect_error("funm([1 2; 3 4], z -> z == 1)", "must have derivatives");
    expect_error("companion({1, eye(2)})", "square matrices of one size");
}

Test(closed_forms, errors_name_the_fault) {
    expect_error("syms n; limit([0 1; 1 0]^n)", "eigenvalue -1");
    expect_error("syms n; limit([1 1; 0 1]^n)", "eigenvalue 1 is defective");
    expect_error("syms t; limit(expm([1 1; 1 0]*t))", "eigenvalue 1.61803398875");
    expect_error("syms a b; expm([a 1; 1 b])", "not rational in the symbols");
    expect_error("syms t; F = expm([1 1; 1 0]*t); F*F", "both have irrational eigenvalues");
    expect_error("syms t; 1/(1 + exp(t))", "no closed form");
    expect_error("syms n; subs((-2)^n*(-3)^n, n, 1/2)", "only for integer exponents");
}

Test(closed_forms, print_as_a_textbook_does) {
    expect_output("syms n; ([1 -1; 1 1]^n)[1,1]", "2^(n/2)*cos(n*pi/4)\n");
    expect_output("syms n; ([-1 -2; 2 -1]^n)[2,1]", "5^(n/2)*sin(n*(pi - atan(2)))\n");
    expect_output("syms t; expm([-1 -2; 3 -1]*t)[1,1]", "exp(-t)*cos(sqrt(6)*t)\n");
    expect_output("logm([3 2; -5 -3], closed=true)[1,:]", "3*pi/2  pi\n");
    expect_output("syms t; expm(pi*[0 1; -1 0]*t)[1,2]", "sin(3.14159265359*t)\n");
    expect_output("syms r; expm([0 1 0; 0 0 1; 2 0 0]*r)[1,1]",
                  "sum(exp(r*r_)/3, r_ in roots(r_^3 - 2))\n");
}

Test(matrix_functions, zeros_are_not_guessed_or_blamed) {
    expect_error("sin(approx(10)^(10^12))", "too large");
    expect_output("inv(approx([1 1 1; 0 1 1; 0 0 1]), from=1, to=3)", "0\n");
}
