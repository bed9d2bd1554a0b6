/* Running the real program, through a shell or on a pseudo-terminal. */
#ifndef PS_TESTS_PROCESS_H
#define PS_TESTS_PROCESS_H

#include <sys/types.h>

#include "runtime/support/text.h"

/*
 * Runs a shell command in a new, empty folder, with `pathsum` on the path and $top the top of the
 * source tree. It must end with this status and print exactly this to standard output.
 */
void expect_command(const char *command, int status, const char *expected);

typedef struct {
    int master;
    int lifeline; /* hangs up when the last of the program's processes is gone */
    pid_t program;
    ps_text screen;
    long seen; /* how much of the screen earlier waits have used up */
} test_terminal;

/* `command` is for a shell, as above, and should exec the program. Waits for the first prompt. */
void terminal_open(test_terminal *terminal, const char *command);
void terminal_type(const test_terminal *terminal, const char *keys);

/* Reads until the text appears. Only a program that hangs meets the deadline. */
void terminal_await(test_terminal *terminal, const char *text);

/* Types, then waits for the text and for the prompt after it. */
void terminal_ask(test_terminal *terminal, const char *keys, const char *text);

/* Waits until every process is gone, and returns the status as waitpid gives it. */
int terminal_close(test_terminal *terminal);

#endif
