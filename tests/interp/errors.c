/* Bad input gets a located message, and a habit from another tool gets its fix. */
#include "tests/support/harness.h"

Test(errors, syntax) {
    expect_errors((const test_case[]){
        {"x = (1 + 2", ":1:5: error: this '(' has no matching ')'"},
        {"x = 1\nif x == 1", ":2:1: error: this 'if' has no matching 'end'"},
        {"x = 1 +", ":1:8: error: expected an expression"},
        {"x = \"abc", ":1:5: error: this string is not closed"},
        {"1.2.3", "stray decimal point"},
        {"1 < 2 < 3", "cannot be chained"},
        {"end", "belongs to no block"},
        {"break", "outside any loop"},
        {"return 1", "outside any function"},
        {"1 = 2", "only a variable"},
        {"inv(from=1, 2)", "follows an option"},
        {"1e99999999999", "too large"},
        {"1 $ 2", ":1:3: error: unexpected character"},
        {0},
    });
}

Test(errors, habits) {
    expect_errors((const test_case[]){
        {"M = eye(2); M(1,2)", "M[1,2]"},
        {"M = eye(2); M(:,1)", "square brackets"},
        {"M = eye(2); M(1:end,1)", "square brackets"},
        {"M = eye(2); M(1,2) = 5", "square brackets"},
        {"M = eye(2); M(i,j) = 5", "M[i,j] ="},
        {"L = {1}; L{1}", "L[1]"},
        {"A = eye(2); A^2'", "(A^2)'"},
        {"eye(2)[0,0]", "indices start at 1"},
        {"eye(2) + 1", "M .+ 1"},
        {"exp(eye(2))", "expm(M)"},
        {"2j", "write 2i"},
        {"2x", "write 2*x"},
        {"2**3", "write ^"},
        {"5 % 2", "mod(a, b)"},
        {"true && true", "write and"},
        {"for k = 1:3; end", "for k in 1:n"},
        {"if true:\nend", "without a colon"},
        {"x = 1 +\n2", "over several lines"},
        {"digits = 5", "digits 50"},
        {0},
    });
}

Test(errors, shapes_and_types) {
    expect_errors((const test_case[]){
        {"[1 2; 3]", ":1:7: error: this row has 1 column"},
        {"[1 2]*[1 2]", "a 1 by 2 matrix and a 1 by 2 matrix"},
        {"inv([1 2])", ":1:5: error: inv: M must be a square matrix"},
        {"eye(2)[3, 1]", ":1:8: error: row 3 is out of range"},
        {"[1 \"a\"]", ":1:4: error: a matrix holds numbers"},
        {"if 1; end", "expected true or false"},
        {"1i < 2", "cannot order"},
        {"det()", "det takes"},
        {"inv(1, form=1)", "no option 'form'"},
        {"x = print(1)", "has no value"},
        {"modulo(1, 5) + modulo(1, 7)", "different moduli"},
        {"modulo(1, 5) + pi", "mix only with exact"},
        {0},
    });
}

Test(errors, no_answer) {
    expect_errors((const test_case[]){
        {"1/0", "division by zero"},
        {"inv([1 2; 2 4])", "singular"},
        {"inv([1 2; 2 4], method=\"pathsum\")", "singular"},
        {"inv(modulo([2 0; 0 1], 6))", "singular"},
        {"[1 2; 2 4]\\[1; 0]", "singular"},
        {"resolvent(eye(2), 1)", "singular"},
        {"inv([0 1; 1 0], depth=0)", "singular"},
        {"modulo(1/2, 4)", "not a unit"},
        {"log(0)", "undefined"},
        {"syms a; subs(1/a, a, 0)", "division by zero"},
        {0},
    });
}

Test(errors, partitions) {
    expect_errors((const test_case[]){
        {"M = eye(3); partition M <1> <3>", "index 2 is missing"},
        {"M = eye(3); partition M <1,2> <2,3>", ":1:32: error: index 2 is repeated"},
        {"M = eye(3); partition M <1:3> <4>", "index 4 is out of range"},
        {"M = eye(3); partition M by {1:3, []}", "block 2 of the partition is empty"},
        {"M = [1 2]; partition M <1>", "only a square matrix"},
        {"walk(path_graph(3), [1 3])", "no edge from 1 to 3"},
        {"labelled(eye(2), {\"a\", \"a\"})", "is repeated"},
        {0},
    });
}

Test(errors, unknown_names_get_the_nearest) {
    expect_errors((const test_case[]){
        {"prnt(1)", "did you mean print?"},
        {"speed = 1; spede", "did you mean speed?"},
        {"help detr", "did you mean det?"},
        {0},
    });
}

Test(errors, limits) {
    expect_errors((const test_case[]){
        {"f(n) = f(n + 1); f(1)", "recursion"},
        {"ones(10^7, 10^7)", "too large"},
        {"2^(10^15)", "too large"},
        {"factorial(10^12)", "too large"},
        {"set_partitions(30)", "too many"},
        {"walks(ones(5, 5), 1, 1, 100)", "too many"},
        {"digits 0", "from 1 to"},
        {0},
    });
}

Test(errors, deep_nesting_is_refused_before_the_stack_ends) {
    for (const char *opener = "([{-"; *opener != '\0'; opener++) {
        ps_text code = {0};
        ps_text_repeat(&code, *opener, 100000);
        expect_error(ps_text_string(&code), "levels deep");
        ps_text_clear(&code);
    }
}

Test(errors, a_failed_statement_leaves_no_trace) {
    test_session session;
    session_open(&session);
    session_do(&session, "A = eye(2); L = {1}");
    session_run(&session, "if true; A[1, 1] = 9; L = append(L, 2); digits 5; z = 1; 1/0; end");
    cr_expect_str_eq(session_run(&session, "sum(A); L; digits"), "2\n{1}\n12\n");
    cr_expect_eq(session_value(&session, "z").type, PS_TYPE_NOTHING);
    session_close(&session);
}
