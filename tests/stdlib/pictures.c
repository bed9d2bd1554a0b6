#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/process.h"

typedef struct {
    ps_page page;
    ps_text svg;
} test_page;

static void keep_picture(ps_page *page, const char *svg) {
    ps_text_add(&((test_page *)page)->svg, svg);
}

/* The code must hand a page one bare SVG element, with each fragment in it this many times. */
static void expect_svg(const char *code, const char *fragment, long count) {
    test_page page = {{keep_picture}, {0}};
    test_session session;
    session_open(&session);
    session.interp->page = &page.page;
    session_do(&session, "%s", code);
    const char *svg = ps_text_string(&page.svg);
    cr_expect(strncmp(svg, "<svg", strlen("<svg")) == 0, "%s", code);
    cr_expect_null(strstr(svg, "<script"), "%s", code);
    long found = 0;
    for (const char *c = svg; (c = strstr(c, fragment)) != NULL; c++) {
        found++;
    }
    cr_expect_eq(found, count, "%s: %ld of %s", code, found, fragment);
    ps_text_clear(&page.svg);
    session_close(&session);
}

Test(pictures, graphs_have_their_parts) {
    expect_svg("draw([0 7 0; 0 0 -9; 8 0 0])", "class=\"edge\"", 3);
    expect_svg("draw([0 7 0; 0 0 -9; 8 0 0])", ">−9<", 1);
    expect_svg("draw([0 7; 8 0], weights=false)", ">7<", 0);
    expect_svg("draw(petersen())", "class=\"edge\"", 15);
    expect_svg("M = ones(3, 3); partition M <1,3> <2>; draw(M)", ">{1, 3}<", 1);
    expect_svg("draw(walk(ones(2, 2), [1 2 1 2]))", ">1,2,3<", 1);
    expect_svg("draw(walk([0 5; 7 0], [1 2 1 2]))", ">175<", 1);
    expect_svg("draw(arborescences([4 -1 -1; -1 5 -2; -2 -1 6]))", ">weight<", 16);
    expect_svg("draw(digraph(2, [0 1 5; 1 2 7; 1 2 7]))", ">7<", 2);
    expect_svg("draw(2 * complete_graph(16))", ">weights not shown<", 1);
}

Test(pictures, plots_have_their_legends) {
    expect_svg("syms t; plot(expm([-1 1; 0 0]*t), 0, 1)", ">[1,2]<", 1);
    expect_svg("syms t; plot(expm([-1 1; 0 0]*t), 0, 1)", ">[2,1]<", 0);
    expect_svg("syms t; plot(expm(labelled([-1 1; 0 0], {\"a\", \"b\"})*t), 0, 1)", ">a to b<", 1);
    expect_svg("plot(x -> sqrt(x), -1, 1)", ">im sqrt(x)<", 1);
    expect_svg("plot(n -> (-1)^n, 0, 5)", ">im ", 0);
}

#define AWKWARD "\"\\\\N `id` <b>&lt;\\\"'@a_1\\\\\""
#define AWKWARD_LABELS "M = labelled([0 2; 3 0], {" AWKWARD ", \"\"}); "

Test(pictures, labels_stay_text) {
    expect_svg(AWKWARD_LABELS "draw(M)", ">\\N `id` &lt;b&gt;&amp;lt;&quot;&#39;@a_1\\<", 1);
    expect_svg(AWKWARD_LABELS "partition M <1,2>; draw(M)",
               ">{\\N `id` &lt;b&gt;&amp;lt;&quot;&#39;@a_1\\, }<", 1);
    expect_svg("plot(sin, 0, 1, title=" AWKWARD ")", ">\\N `id` &lt;b>&amp;lt;\"'@a_1\\<", 1);
    expect_svg("plot(sin, 0, 1, title=\"&#x\")", "&#x", 0);
    /* A script cannot hold a byte that is no text, but an argument can. */
    expect_command("pathsum -e 'labelled([1 2; 3 4], {\"a\\nb\", args[1]})' /dev/null '\033\377'",
                   0, "     a b  ??\na b    1   2\n??     3   4\n");
}

Test(pictures, files_have_their_formats) {
    expect_command(
        "pathsum -e 'for e in {\"svg\", \"png\", \"pdf\", \"dot\"}; "
        "draw([1 2; 3 4], \"-g `x`.\" + e); end' && "
        "for e in svg png pdf dot; do head -c 4 \"./-g \\`x\\`.$e\" | tail -c 3; done && "
        "dot -Tsvg ./*.dot | grep -c 'class=\"edge\"'",
        0, "svgPNGPDFigr4\n");
    expect_command("pathsum -e 'for e in {\"svg\", \"png\", \"pdf\"}; plot(sin, 0, 1, \"p.\" + e); "
                   "end' && for e in svg png pdf; do head -c 4 p.$e | tail -c 3; done",
                   0, "svgPNGPDF");
}

Test(pictures, missing_programs_are_named) {
    expect_command("echo old >g.svg; p=$(command -v pathsum); "
                   "PATH=$PWD $p -e 'draw(2, \"g.svg\")' 2>&1 | grep -o 'package.*'; cat g.svg; "
                   "PATH=$PWD $p -e 'plot(sin, 0, 1)' 2>&1 | grep -o 'package gnuplot'; "
                   "PATH=$PWD $p -e 'draw(2)'",
                   0, "package graphviz\nold\npackage gnuplot\n(1) ---- 2 --- (1)\n");
}

/* A stand-in for gnuplot hands back the script, to show the numbers that it is given. */
Test(pictures, samples_are_the_values) {
    expect_command(
        "printf '#!/bin/sh\\ngrep \"^[-0-9]\"\\n' >gnuplot; chmod +x gnuplot; "
        "PATH=$PWD:$PATH pathsum -e 'syms n; plot(x -> 1/x, -2, 2, \"a.pdf\", samples=5); "
        "plot((-2)^n, 1/2, 7/2, \"b.pdf\")' 2>&1 | grep -o 'plot: .*'; cat a.pdf b.pdf",
        0,
        "plot: 1 point is left out, at 0: division by zero\n"
        "-2 -0.5\n-1 -1\n1 1\n2 0.5\n1 -2\n2 4\n3 -8\n");
}

static void expect_on_terminal(const char *variables, const char *shown) {
    ps_text command = {0};
    ps_text_format(&command,
                   "unset TMUX KITTY_WINDOW_ID TERM_PROGRAM LC_TERMINAL; exec env %s pathsum",
                   variables);
    test_terminal terminal;
    terminal_open(&terminal, ps_text_string(&command));
    terminal_ask(&terminal, "draw([0 2; 0 0])\n", shown);
    terminal_type(&terminal, "quit\n");
    cr_expect_eq(terminal_close(&terminal), 0);
    ps_text_clear(&command);
}

Test(pictures, terminals_get_what_they_announce) {
    expect_on_terminal("TERM=xterm KITTY_WINDOW_ID=1", ";iVBORw0KGgo");
    expect_on_terminal("TERM=xterm TERM_PROGRAM=iTerm.app", "\033]1337;File=inline=1;size=");
    expect_on_terminal("TERM=xterm KITTY_WINDOW_ID=1 TMUX=x LC_ALL=C", "(1) ---- 2 --> (2)");
    expect_on_terminal("TERM=xterm LC_ALL=C.UTF-8", "(1) ──── 2 ──► (2)");
}

Test(pictures, bad_input) {
    expect_errors(
        (const test_case[]){{"draw([1 2 3])", "must be a square matrix"},
                            {"draw({})", "the list is empty"},
                            {"draw({1, \"a\"})", "item 2 must be"},
                            {"draw(1, \"g.jpg\")", "must end in .svg, .png, .pdf or .dot"},
                            {"draw(path_graph(1000))", "1000 vertices and 1998 edges is too large"},
                            {"draw(spanning_trees(complete_graph(6)))", "a gallery of 1296 graphs"},
                            {"plot(sin, 0, 1, \"p.dot\")", "must end in .svg, .png or .pdf"},
                            {"plot(sin, 1, 1)", "a must be less than b"},
                            {"plot(sin, 0, 1i)", "b must be a real number"},
                            {"plot(sin, 1, 1 + 1e-30)", "too narrow"},
                            {"plot(exp, 0, 1000)", "too large to plot"},
                            {"plot(n -> n, 0.2, 1.2)", "fewer than two integers"},
                            {"plot(x -> error(\"never\"), 0, 1)", "never"},
                            {"plot(x -> \"a\", 0, 1)", "must give real or complex numbers"},
                            {"plot(x -> ones(1, 1 + floor(x)), 0, 1)", "differ in size"},
                            {"plot(x -> ones(7, 7), 0, 1)", "49 curves are too many"},
                            {"plot(x -> -1, 0, 1, logy=true)", "no positive value"},
                            {"syms a t; plot(exp(a*t), 0, 1)", "several symbols"},
                            {"plot({sin, cos}, 0, 1, legend={\"s\"})", "1 name for 2 curves"},
                            {0}});
}

Test(pictures, blocks_and_labels) {
    expect_outputs((const test_case[]){
        {"M = [1 2; 3 4]; partition M <1> <2>; M", "1  2\n3  4\n"},
        {"M = [1 2; 3 4]; partition M <2> <1>; M", "     (2)  (1)\n(2)    1    2\n(1)    3    4\n"},
        {"M = eye(3); partition M <1,2> <3>; print(M); string(M)",
         "1  0  0\n0  1  0\n0  0  1\n[1 0 0; 0 1 0; 0 0 1]\n"},
        {"syms t; expm(labelled([0 1; 0 1], {\"a\", \"b\"})*t)",
         "   a            b\na  1  -1 + exp(t)\nb  0       exp(t)\n"},
        {"draw([0 1/3^40; 0 0])", "(1) ---- ~8.225e-20 --> (2)\n(2)\n"},
        {0}});
}
