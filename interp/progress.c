#include "interp/progress.h"

#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum { TICK_MICROSECONDS = 100000, QUIET_MILLISECONDS = 1000, LONGEST_LINE = 128 };

static const char erasure[] = "\r\033[K";

const ps_rounds *volatile ps_progress_rounds = NULL;

static volatile sig_atomic_t is_running = 0;
static volatile sig_atomic_t is_shown = 0;
static volatile long started_at = 0;
static volatile long quiet_since = 0;

static long milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* printf may not be called from a signal handler. */
static char *put_number(char *end, long n) {
    end = n >= 10 ? put_number(end, n / 10) : end;
    *end = (char)('0' + n % 10);
    return end + 1;
}

static void on_tick(int number) {
    const int error = errno;
    const long now = milliseconds();
    if (is_running && now - quiet_since >= QUIET_MILLISECONDS &&
        tcgetpgrp(STDERR_FILENO) == getpgrp()) {
        const ps_rounds *rounds = ps_progress_rounds;
        char line[LONGEST_LINE];
        char *end = stpcpy(line, "\rworking: ");
        end = stpcpy(put_number(end, (now - started_at) / 1000), " s");
        if (rounds != NULL) {
            end = put_number(stpcpy(end, ", round "), rounds->done + 1);
            end = put_number(stpcpy(end, " of "), rounds->total);
        }
        end = stpcpy(end, " (Ctrl-C stops)\033[K");
        is_shown = write(STDERR_FILENO, line, (size_t)(end - line)) > 0;
    }
    errno = error;
}

/* The timer counts time spent computing, so it never breaks into a wait for input. */
static void set_timer(long microseconds) {
    const struct timeval period = {.tv_usec = microseconds};
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
}

static bool is_wanted(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && isatty(STDERR_FILENO) &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

void ps_progress_start(void) {
    if (is_wanted()) {
        sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = on_tick, .sa_flags = SA_RESTART},
                  NULL);
        started_at = quiet_since = milliseconds();
        is_running = 1;
        set_timer(TICK_MICROSECONDS);
    }
}

void ps_progress_erase(void) {
    if (is_wanted()) {
        (void)!write(STDERR_FILENO, erasure, sizeof erasure - 1);
    }
}

void ps_progress_hide(void) {
    if (is_running) {
        quiet_since = milliseconds();
    }
    if (is_shown) {
        is_shown = 0;
        (void)!write(STDERR_FILENO, erasure, sizeof erasure - 1);
    }
}

void ps_progress_stop(void) {
    if (is_running) {
        is_running = 0;
        set_timer(0);
        ps_progress_hide();
    }
}
