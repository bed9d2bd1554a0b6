#include "tests/support/process.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { DEADLINE_MILLISECONDS = 60000, CHUNK = 4096, CANNOT_RUN = 127 };

static _Noreturn void become_shell(const char *command) {
    ps_text script = {0};
    ps_text_format(&script, "top='%s'; PATH=\"$(dirname '%s'):$PATH\"\n%s", PS_SOURCE_DIR,
                   PS_PROGRAM, command);
    execl("/bin/sh", "sh", "-c", ps_text_string(&script), (char *)NULL);
    _exit(CANNOT_RUN);
}

/* False at the end of the stream, and at the deadline. */
static bool read_more(ps_text *text, int descriptor) {
    char chunk[CHUNK];
    const bool is_ready =
        poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, DEADLINE_MILLISECONDS) > 0;
    const ssize_t count = is_ready ? read(descriptor, chunk, sizeof chunk) : 0;
    if (count > 0) {
        ps_text_add_bytes(text, chunk, count);
    }
    return count > 0;
}

void expect_command(const char *command, int status, const char *expected) {
    ps_text script = {0};
    ps_text_format(&script,
                   "exec </dev/null; here=$(mktemp -d) && cd \"$here\" || exit %d\n"
                   "trap 'rm -rf \"$here\"' EXIT\n%s",
                   CANNOT_RUN, command);
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    const pid_t shell = fork();
    if (shell == 0) {
        dup2(ends[1], STDOUT_FILENO);
        become_shell(ps_text_string(&script));
    }
    close(ends[1]);
    ps_text printed = {0};
    while (read_more(&printed, ends[0])) {
    }
    close(ends[0]);
    int outcome = 0;
    waitpid(shell, &outcome, 0);
    cr_expect(WIFEXITED(outcome) && WEXITSTATUS(outcome) == status, "%s\nended with %d, not %d",
              command, WEXITSTATUS(outcome), status);
    cr_expect(strcmp(ps_text_string(&printed), expected) == 0, "%s\nprinted\n%s\nnot\n%s", command,
              ps_text_string(&printed), expected);
    ps_text_clear(&printed);
    ps_text_clear(&script);
}

static _Noreturn void start_on_terminal(int master, const char *command) {
    setsid();
    const int slave = open(ptsname(master), O_RDWR);
    ioctl(slave, TIOCSCTTY, 0);
    ioctl(slave, TIOCSWINSZ, &(struct winsize){.ws_row = 24, .ws_col = 80});
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        dup2(slave, stream);
    }
    close(master);
    /* Nothing of the user's may be read or written: no key bindings, and no history. */
    setenv("TERM", "xterm", 1);
    setenv("INPUTRC", "/dev/null", 1);
    setenv("XDG_STATE_HOME", "/dev/null", 1);
    unsetenv("NO_COLOR");
    unsetenv("COLUMNS");
    become_shell(command);
}

void terminal_open(test_terminal *terminal, const char *command) {
    int ends[2];
    *terminal = (test_terminal){.master = posix_openpt(O_RDWR | O_NOCTTY)};
    if (terminal->master < 0) {
        cr_skip_test("this system has no pseudo-terminals; is /dev/pts mounted?");
    }
    cr_assert(grantpt(terminal->master) == 0 && unlockpt(terminal->master) == 0);
    cr_assert_eq(pipe(ends), 0);
    terminal->program = fork();
    if (terminal->program == 0) {
        start_on_terminal(terminal->master, command);
    }
    cr_assert_gt(terminal->program, 0);
    close(ends[1]);
    terminal->lifeline = ends[0];
    terminal_await(terminal, "psl> ");
}

void terminal_type(const test_terminal *terminal, const char *keys) {
    cr_assert_eq(write(terminal->master, keys, strlen(keys)), (ssize_t)strlen(keys));
}

void terminal_await(test_terminal *terminal, const char *text) {
    for (;;) {
        const char *screen = ps_text_string(&terminal->screen);
        const char *found = strstr(screen + terminal->seen, text);
        if (found != NULL) {
            terminal->seen = found + strlen(text) - screen;
            return;
        }
        cr_assert(read_more(&terminal->screen, terminal->master), "waited for '%s' after\n%s", text,
                  ps_text_string(&terminal->screen));
    }
}

void terminal_ask(test_terminal *terminal, const char *keys, const char *text) {
    terminal_type(terminal, keys);
    terminal_await(terminal, text);
    terminal_await(terminal, "psl> ");
}

int terminal_close(test_terminal *terminal) {
    const bool is_gone =
        poll(&(struct pollfd){terminal->lifeline, POLLIN, 0}, 1, DEADLINE_MILLISECONDS) > 0;
    cr_expect(is_gone, "a process was left behind");
    if (!is_gone) {
        kill(-terminal->program, SIGKILL);
    }
    int status = 0;
    waitpid(terminal->program, &status, 0);
    close(terminal->master);
    close(terminal->lifeline);
    ps_text_clear(&terminal->screen);
    return status;
}
