/* latex, and --html. */
#include <string.h>

#include "interp/typeset/notation.h"
#include "tests/support/harness.h"
#include "tests/support/process.h"

static void expect_fragments(const test_case *cases) {
    for (; cases->code != NULL; cases++) {
        test_session session;
        session_open(&session);
        const char *printed = session_run(&session, cases->code);
        cr_expect(strstr(printed, cases->expected) != NULL, "%s gave\n%s", cases->code, printed);
        session_close(&session);
    }
}

Test(latex, numbers_and_formulas) {
    expect_outputs((const test_case[]){
        {"latex(-3/4 + 1i/2)", "-\\frac{3}{4} + \\frac{\\mathrm{i}}{2}\n"},
        {"digits 3; latex(pi/10^20)", "3.14 \\times 10^{-20}\n"},
        {"latex(modulo(9, 7))", "2\\quad (\\text{mod }7)\n"},
        {"latex(2*qj)", "2\\,\\mathbf{j}\n"},
        {"syms lambda k1; latex((lambda + 1)/k1^2)", "\\frac{\\lambda  + 1}{k_{1}^{2}}\n"},
        {"syms i; latex(1i*i)", "\\mathrm{i}\\,i\n"},
        {"syms n; latex(3*2^n)", "3 \\cdot 2^{n}\n"},
        {"syms n; latex((-2)^n)", "(-2)^{n}\n"},
        {"syms n; latex((2i)^n)", "(2\\mathrm{i})^{n}\n"},
        {"syms n; latex(([0 1; 0 0]^n)[1,2])", "\\delta (n - 1)\n"},
        {"latex(x -> exp(x)^2/x*-x)", "x \\mapsto \\frac{(\\mathrm{e}^{x})^{2}}{x}\\,(-x)\n"},
        {"latex(x -> x')", "\\texttt{x -\\textgreater{} x'}\n"},
        {0}});
}

Test(latex, structures) {
    expect_fragments((const test_case[]){
        {"latex(ones(1, 11))", "\\begin{array}{ccccccccccc}"},
        {"latex(zeros(0, 3))", "_{0 \\times 3}"},
        {"M = eye(3); partition M <1,3> <2>; latex(M)", "\\text{(1)} & \\text{(2)} & \\text{(1)}"},
        {"latex({true, walk(ones(2, 2), [1 2])})", "\\{\\text{true},\\ 1 \\to 2\\}"},
        {"latex(digraph([3 -1; -2 4]))", "2 \\to 1 & 2"},
        {"latex(arborescences([3 -1; -2 4])[1])", "(2 \\to 1,\\ 0 \\to 2 : 6)"},
        {"syms x; latex(sum(map(k -> x^k, 0:3000)))", "x^{3000} + x^{2999}"},
        {"syms n; latex(explain [2 1; 0 2]^n)", "(M^{q})_{\\text{1,2}}"},
        {"latex(explain inv(eye(5) + ones(5, 5), method=\"pathsum\"))", "\\bigr)^{-1}"},
        {"latex(sparse(5000, 5000, [1], [1], 1))", "at most 1000000 entries"},
        {0}});
}

Test(latex, only_scalars_that_commute_move_above_a_fraction) {
    expect_fragments((const test_case[]){
        {"latex(explain inv([2 1; 1 3], method=\"pathsum\"))",
         "\\cfrac{1}{M_{11} - \\cfrac{M_{12}\\,M_{21}}{M_{22}}}"},
        {"latex(explain inv([qi qj; qk 2], method=\"pathsum\"))",
         "M_{12}\\,\\cfrac{I}{M_{22}}\\,M_{21}"},
        {"M = eye(3) + ones(3, 3); partition M <1,2> <3>; latex(explain inv(M))",
         "M_{12}\\,\\cfrac{I}{M_{22}}\\,M_{21}"},
        {0}});
}

Test(latex, text_stays_text) {
    expect_fragments((const test_case[]){
        {"latex(\"\\\\input{x} $5 & 1%\")", "\\text{\\textbackslash{}input\\{x\\} \\$5 \\& 1\\%}"},
        {"latex(labelled(eye(2), {\"a_1\", \"}#\"}))", "\\text{a\\_1} & \\text{\\}\\#}"},
        {"latex(explain inv(labelled([2 1; 1 3], {\"a%\", \"b\"}), method=\"pathsum\"))",
         "F_{\\text{b} \\setminus \\text{a\\%}}"},
        {0}});
}

Test(latex, what_is_no_formula_is_refused) {
    static const char *const texts[] = {"", "a +", "(a", "a)", "2 3", "a/", "sum(a, b)", "[1 2]"};
    for (size_t k = 0; k < sizeof texts / sizeof texts[0]; k++) {
        cr_expect_null(ps_math_parse(texts[k]), "%s", texts[k]);
    }
}

Test(handout, prose_code_and_results_come_in_order) {
    expect_command(
        "printf '## # A <b>\\r\\n## Try `x`.\\nif true\\n## kept\\nprint(1)\\nend\\n"
        "## - $x^2$\\n1/2; \"<i>\"\\nquit\\n3' | pathsum --html p.html && "
        "sed '1,/<body>/d' p.html",
        0,
        "<h1>A &lt;b&gt;</h1>\n<p>Try <code>x</code>.</p>\n"
        "<pre class=\"input\"><b>if</b> true\n<i>## kept</i>\nprint(1)\n<b>end</b></pre>\n"
        "<pre class=\"output\">\n1</pre>\n"
        "<ul><li><math><msup><mi>x</mi><mn>2</mn></msup></math></li></ul>\n"
        "<pre class=\"input\">1/2; <span class=\"string\">&quot;&lt;i&gt;&quot;</span></pre>\n"
        "<div class=\"result\"><math displaystyle=\"true\"><mrow><mfrac><mn>1</mn><mn>2</mn>"
        "</mfrac></mrow></math><wbr></div>\n"
        "<pre class=\"output\">\n&lt;i&gt;</pre>\n<pre class=\"input\">quit</pre>\n"
        "</body>\n</html>\n");
}

Test(handout, nothing_is_lost) {
    expect_command("echo old >p.html; pathsum --html p.html -e '1; 1/0' 2>err; echo $?; cat p.html",
                   0, "1\nold\n");
    expect_command("echo 1 >s; pathsum --html ./s s 2>err; echo $?; cat s", 0, "1\n1\n");
    expect_command("echo 1 >s.psl; pathsum --html s.psl -e 2 2>err; echo $?; cat s.psl", 0,
                   "1\n1\n");
    expect_command("pathsum --html p.html -i 2>err", 2, "");
}

Test(handout, labels_stay_text) {
    expect_command("pathsum --html p.html -e 'M = labelled([2 1; 1 3], {\"<script>\", \"b\"}); M; "
                   "paths(M, 1, 2); digraph(M); draw(M); explain inv(M, method=\"pathsum\")' && "
                   "grep -q '<mtext>&lt;script&gt;' p.html && ! grep '<script' p.html",
                   0, "");
}

Test(handout, a_lesson_is_self_contained) {
    expect_command("pathsum --html p.html \"$top/examples/decay-chain.psl\" && "
                   "grep -c '<figure><svg' p.html && ! grep -E '<script|src=|href=.http' p.html",
                   0, "2\n");
}
