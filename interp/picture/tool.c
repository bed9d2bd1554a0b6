#include "interp/picture/tool.h"

#include <errno.h>
#include <poll.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "runtime/support/interrupt.h"

extern char **environ;

enum { STREAMS = 3, POLL_MILLISECONDS = 2, CHUNK = 4096, WORD_SIZE = 16, NOT_FOUND_STATUS = 127 };

static int start(pid_t *child, char *const *command, FILE *const *streams) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int k = 0; k < STREAMS; k++) {
        posix_spawn_file_actions_adddup2(&actions, fileno(streams[k]), k);
    }
    const int error = posix_spawnp(child, command[0], &actions, NULL, command, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* The status as waitpid gives it. Ctrl-C ends the child. */
static int await(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (ps_poll() != PS_OK) {
            kill(child, SIGKILL);
        }
        poll(NULL, 0, POLL_MILLISECONDS);
    }
    return status;
}

static void read_back(ps_text *text, FILE *stream) {
    char chunk[CHUNK];
    bool has_more = fseek(stream, 0, SEEK_SET) == 0;
    while (has_more) {
        const size_t count = fread(chunk, 1, sizeof chunk, stream);
        ps_text_add_bytes(text, chunk, (long)count);
        has_more = count == sizeof chunk;
    }
}

/* Both programs end their complaint with the line that matters. */
static void fail_with_complaint(ps_interp *interp, const char *program, FILE *errors) {
    ps_text complaint = {0};
    read_back(&complaint, errors);
    const char *last = "it gave no picture";
    for (const char *c = ps_text_string(&complaint); *(c += strspn(c, " \t\n")) != '\0';
         c += strcspn(c, "\n")) {
        last = c;
    }
    ps_fail(interp, "%s failed: %.*s", program, (int)strcspn(last, "\n"), last);
    ps_text_clear(&complaint);
}

/* The streams are unnamed files rather than pipes, so neither side can block the other. */
static bool run(ps_interp *interp, char *const *command, const char *package, const ps_text *input,
                ps_text *output) {
    FILE *streams[STREAMS] = {tmpfile(), tmpfile(), tmpfile()};
    const bool is_ready = streams[0] != NULL && streams[1] != NULL && streams[2] != NULL &&
                          fputs(ps_text_string(input), streams[0]) >= 0 &&
                          fflush(streams[0]) == 0 && fseek(streams[0], 0, SEEK_SET) == 0;
    pid_t child = 0;
    const int error = is_ready ? start(&child, command, streams) : errno;
    const int status = is_ready && error == 0 ? await(child) : -1;
    if (status == 0) {
        read_back(output, streams[1]);
    }
    const bool succeeded = status == 0 && output->length > 0 && ps_poll() == PS_OK;
    if (ps_poll() != PS_OK) {
        ps_fail_status(interp, PS_INTERRUPTED);
    } else if (is_ready && (error == ENOENT ||
                            (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND_STATUS))) {
        ps_fail(interp, "the program %s was not found: install the package %s", command[0],
                package);
    } else if (!is_ready || error != 0) {
        ps_fail(interp, "cannot run %s: %s", command[0], strerror(error));
    } else if (!succeeded) {
        fail_with_complaint(interp, command[0], streams[2]);
    }
    for (int k = 0; k < STREAMS; k++) {
        if (streams[k] != NULL) {
            fclose(streams[k]);
        }
    }
    return succeeded;
}

bool ps_run_dot(ps_interp *interp, const char *format, const ps_text *source, ps_text *output) {
    char words[][WORD_SIZE] = {"dot", "", "-Gdpi=144"};
    snprintf(words[1], WORD_SIZE, "-T%s", format);
    char *const command[] = {words[0], words[1], strcmp(format, "png") == 0 ? words[2] : NULL,
                             NULL};
    return run(interp, command, "graphviz", source, output);
}

bool ps_run_gnuplot(ps_interp *interp, const ps_text *script, ps_text *output) {
    char words[][WORD_SIZE] = {"gnuplot", "-d"}; /* without the user's start-up file */
    char *const command[] = {words[0], words[1], NULL};
    return run(interp, command, "gnuplot (or gnuplot-nox)", script, output);
}
