/* The prompt on a real pseudo-terminal. Each answer waited for differs from the echo of the keys.
 */
#include <criterion/criterion.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "tests/support/process.h"

#define CONTROL_C "\003"
#define CONTROL_D "\004"
#define ARROW_UP "\033[A"

static void leave(test_terminal *terminal) {
    terminal_type(terminal, CONTROL_D);
    cr_expect_eq(terminal_close(terminal), 0);
}

Test(terminal, runs_the_card) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_ask(&t, "M = [4 1 1 2 -1; -2 7 1 0 -1; 0 -1 5 2 1; -2 0 0 8 0; -2 -4 -4 6 6]\n", "\n");
    terminal_ask(&t, "partition M <1,3,4> <2,5>; expm(M)\n", "-403.428793493");
    terminal_type(&t, "quit\n");
    cr_expect_eq(terminal_close(&t), 0);
}

Test(terminal, continues_open_brackets_and_blocks) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_type(&t, "function f(x)\n");
    terminal_await(&t, "...> ");
    terminal_ask(&t, "return det([x 1\n1 x])\nend\nf(100)\n", "9999");
    leave(&t);
}

Test(terminal, takes_pasted_lines_with_tabs) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_ask(&t, "\033[200~A = [10\t1\n1\t10]\nfor k in 1:2\n\tA = A*2\nend\ndet(A)\033[201~\n",
                 "1584");
    terminal_ask(&t, "syms a b\ndet([a\tb\nb\ta])\n", "a^2 - b^2");
    leave(&t);
}

Test(terminal, completes_builtins_variables_and_options) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_ask(&t, "len(set_part\t(8))\n", "4140");
    terminal_ask(&t, "velocity = 111\nveloc\t*3\n", "333");
    terminal_ask(&t, "inv([7], meth\t\"paths\t)\n", "1/7");
    leave(&t);
}

Test(terminal, control_c_drops_the_line) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_type(&t, "x = 111\nx = [1 2\n3 four");
    terminal_await(&t, "four");
    terminal_ask(&t, CONTROL_C, "");
    terminal_ask(&t, "x*3\n", "333");
    leave(&t);
}

static void expect_interruptible(const char *work) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_type(&t, "x = 111\n");
    /* Twice, since the process that takes over must be as well guarded as the first. */
    for (int round = 0; round < 2; round++) {
        terminal_type(&t, "if true; x = 0; print(\"sta\" + \"rted\"); ");
        terminal_type(&t, work);
        terminal_type(&t, "; end\n");
        terminal_await(&t, "started");
        terminal_ask(&t, CONTROL_C, "interrupted");
        terminal_ask(&t, "x*3\n", "333");
    }
    leave(&t);
}

Test(terminal, control_c_stops_a_loop_even_inside_try) {
    expect_interruptible("while true; try; while true; end; catch e; end; end");
}

/* Nothing polls between the start of this call and the end of the statement. */
Test(terminal, control_c_stops_flint) {
    expect_interruptible("y = factorial(40000000)");
}

Test(terminal, an_error_undoes_its_statement) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_ask(&t, "x = 111; for k in 1:3; x = 0; 1/x; end\n", "division by zero");
    terminal_ask(&t, "x*3\n", "333");
    leave(&t);
}

Test(terminal, keeps_history_between_runs) {
    char folder[] = "/tmp/pathsum-test-XXXXXX";
    cr_assert_not_null(mkdtemp(folder));
    ps_text command = {0};
    ps_text_format(&command, "XDG_STATE_HOME=%s/state exec pathsum", folder);
    test_terminal t;
    terminal_open(&t, ps_text_string(&command));
    terminal_ask(&t, "111*3\n", "333");
    leave(&t);
    terminal_open(&t, ps_text_string(&command));
    terminal_ask(&t, ARROW_UP "\n", "333");
    leave(&t);
    ps_text_clear(&command);
    ps_text_format(&command, "cat %s/state/pathsum/history; rm -r %s", folder, folder);
    expect_command(ps_text_string(&command), 0, "111*3\n");
    ps_text_clear(&command);
}

Test(terminal, prompts_after_a_script_even_if_it_failed) {
    test_terminal t;
    terminal_open(&t, "exec pathsum -i -e 'x = 111; 1/0'");
    terminal_ask(&t, "x*3\n", "333");
    leave(&t);
}

Test(terminal, colours_errors_unless_told_not_to) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_ask(&t, "1/0\n", "\033[1;31merror");
    leave(&t);
    terminal_open(&t, "NO_COLOR=1 exec pathsum");
    terminal_ask(&t, "1/0\n", "<prompt>:1:1: error: division by zero");
    cr_expect_null(strstr(ps_text_string(&t.screen), "\033[1;"));
    leave(&t);
}

Test(terminal, wraps_wide_matrices_and_abridges_large_ones) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_ask(&t, "pi*ones(2, 8)\n", "columns 6 to 8");
    terminal_ask(&t, "eye(100)\n", "100 by 100, abridged");
    leave(&t);
}

Test(terminal, redraws_the_line_when_it_is_resumed) {
    test_terminal t;
    terminal_open(&t, "exec pathsum");
    terminal_type(&t, "111*");
    terminal_await(&t, "111*");
    kill(-t.program, SIGCONT);
    terminal_await(&t, "psl> 111*");
    terminal_ask(&t, "3\n", "333");
    leave(&t);
}

static void expect_signals_to_end(const char *command) {
    static const int signals[] = {SIGTERM, SIGHUP, SIGKILL};
    for (size_t k = 0; k < sizeof signals / sizeof signals[0]; k++) {
        test_terminal t;
        terminal_open(&t, command);
        terminal_type(&t, "if true; print(111*3); while true; end; end\n");
        terminal_await(&t, "333");
        kill(t.program, signals[k]);
        const int status = terminal_close(&t);
        cr_expect(WIFSIGNALED(status));
    }
}

Test(terminal, leaves_no_process_when_it_is_killed) {
    expect_signals_to_end("exec pathsum");
    expect_signals_to_end("trap '' HUP TERM; exec pathsum");
}
