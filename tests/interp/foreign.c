/* Foreign functions, and the progress of long work. */
#include "tests/support/harness.h"
#include "tests/support/process.h"

#define COSINE "extern \"libm.so.6\" double cos(double) as c; "
#define SINE "extern \"libmpfr.so.6\" mpfr mpfr_sin(mpfr) as s; "
#define NOTE(name) "pathsum: note: these digits rest on the foreign function " name "\n"
#define ABORT "extern \"libc.so.6\" void abort(); abort()"

Test(foreign, passes_each_type) {
    expect_outputs((const test_case[]){
        {COSINE "digits 40; map(c, {1})", "{0.540302305868140}\n"},
        {"extern \"libc.so.6\" int atoi(string); atoi(\"-12\")", "-12\n"},
        {"extern \"libc.so.6\" long labs(long n); labs(1 - 2^63)", "9223372036854775807\n"},
        {"extern \"libc.so.6\" string strchr(string, int); strchr(\"abc\", 98)", "bc\n"},
        {"extern \"libc.so.6\" void tzset(void); tzset()", ""},
        {"extern \"libmpfr.so.6\" int mpfr_sgn(mpfr); mpfr_sgn(-1/3)", "-1\n"},
        {"extern \"libmpfr.so.6\" mpfr mpfr_jn(long, mpfr); mpfr_jn(0, 1)", "0.765197686558\n"},
        {SINE "digits 50; abs(s(10^100/3) - sin(10^100/3)) < 1e-65", "true\n"},
        {0}});
}

Test(foreign, explains_mistakes) {
    expect_errors(
        (const test_case[]){{"extern \"libabsent.so\" void f()", "cannot load the library"},
                            {"extern \"libm.so.6\" void absent()", "has no function absent"},
                            {"extern \"libm.so.6\" float cosf(float)", "a type"},
                            {"extern \"libm.so.6\" double cosl(long double)", "expected"},
                            {"extern \"libm.so.6\" double log(double); log(-1)", "NaN"},
                            {"extern \"libc.so.6\" int abs(int); abs(2^31)", "fits a C int"},
                            {COSINE "c(1i)", "a real number"},
                            {COSINE "c(1e400)", "range of a C double"},
                            {COSINE "c(1, 2)", "takes 1 argument"},
                            {COSINE "funm([1 1; 0 1], c)", "no derivatives"},
                            {COSINE "funm([0 1; -1 0], c)", "only values at real numbers"},
                            {COSINE "syms t; funm([t 0; 0 1], c)", "takes only numbers"},
                            {0}});
}

Test(foreign, serves_funm) {
    expect_output(SINE "digits 40; A = [1 2; 3 4]; norm(funm(A, x -> x*s(x)) - A*sinm(A)) < 1e-55",
                  NOTE("s") "true\n");
    expect_output(COSINE "funm([1 1; 0 1 + 1e-9], c)[1, 2]", NOTE("c") "-0.841471\n");
}

Test(foreign, builds_the_example) {
    expect_command("cp \"$top\"/examples/extern/filters.* \"$top/examples/extern/Makefile\" . && "
                   "MAKEFLAGS= make -s >out 2>err && tail -n 1 out",
                   0, "0.8736389080227417874927614882488040012213\n");
}

Test(foreign, survives_a_crash) {
    expect_command("pathsum -e '1; " ABORT "' 2>&1", 1,
                   "1\npathsum: error: a foreign function crashed\n");
    test_terminal t;
    terminal_open(&t, "ulimit -c 0; exec pathsum");
    terminal_ask(&t, "x = 111; " ABORT "\n", "a foreign function crashed");
    terminal_ask(&t, "x*3\n", "333");
    terminal_type(&t, "quit\n");
    cr_expect_eq(terminal_close(&t), 0);
}

Test(progress, shows_on_a_terminal) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_type(&t, "for k in 3:2:9; while k == 5; end; end\n");
    terminal_await(&t, " s, round 2 of 4 (Ctrl-C stops)");
    terminal_ask(&t, "\003", "interrupted");
    terminal_type(&t, "quit\n");
    cr_expect_eq(terminal_close(&t), 0);
}

Test(progress, stays_out_of_pipes) {
    expect_command("pathsum -e 'start = clock(); while clock() - start < 1.3; end' 2>&1", 0, "");
}
