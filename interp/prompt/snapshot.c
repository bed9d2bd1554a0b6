#include "interp/prompt/snapshot.h"

#include <errno.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "runtime/support/interrupt.h"

/* How long a statement has to notice Ctrl-C by itself. */
enum { GRACE_MICROSECONDS = 200000 };

/* Seen by all the processes. */
typedef struct {
    volatile sig_atomic_t worker;
    volatile sig_atomic_t exit_status;
    volatile sig_atomic_t ending_signal; /* sent to the supervisor, and so meant for all */
    volatile sig_atomic_t was_interrupted;
    volatile sig_atomic_t is_in_foreign;
} board;

static board *shared = NULL;
static int lifeline = -1; /* hangs up when the supervisor is gone */
static pid_t sleeper = -1;
static int sleeper_pipe = -1;
static volatile sig_atomic_t is_computing = 0;
static volatile sig_atomic_t is_in_foreign = 0;

static void set_timer(long microseconds) {
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = microseconds}, NULL);
}

static void on_interrupt(int number) {
    if (is_computing && !ps_interrupt_requested) {
        set_timer(GRACE_MICROSECONDS);
    }
    ps_interrupt_requested = 1;
}

static void on_timer(int number) {
    if (is_computing) {
        shared->was_interrupted = 1;
        _exit(EXIT_FAILURE);
    }
}

/* The terminal's own Ctrl-C reaches the worker directly; one sent by a process is passed on. */
static void pass_on(int number, siginfo_t *sender, void *context) {
    if (number != SIGINT) {
        shared->ending_signal = number;
    }
    if (number != SIGINT || sender->si_pid != 0) {
        kill(shared->worker, number);
    }
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

static void wait_for_hang_up(int descriptor) {
    char byte = 0;
    while (read(descriptor, &byte, 1) < 0 && errno == EINTR) {
    }
}

static _Noreturn void supervise(int descriptor) {
    struct sigaction action = {.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
    handle(SIGCHLD, SIG_IGN);
    wait_for_hang_up(descriptor);
    if (shared->ending_signal != 0) {
        handle(shared->ending_signal, SIG_DFL);
        raise(shared->ending_signal);
    }
    _exit(shared->exit_status);
}

static void become_worker(void) {
    shared->worker = getpid();
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGHUP);
#endif
    if (shared->ending_signal != 0 || poll(&(struct pollfd){lifeline, POLLIN, 0}, 1, 0) > 0) {
        _exit(EXIT_FAILURE);
    }
}

void ps_snapshots_start(void) {
    int to_supervisor[2];
    int from_supervisor[2];
    handle(SIGINT, on_interrupt);
    /* These two end a worker, even if the program was started with them ignored. */
    handle(SIGHUP, SIG_DFL);
    handle(SIGTERM, SIG_DFL);
    void *memory =
        mmap(NULL, sizeof(board), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED || pipe(to_supervisor) != 0 || pipe(from_supervisor) != 0) {
        return;
    }
    shared = memory;
    shared->exit_status = EXIT_FAILURE;
#ifdef __linux__
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
    fflush(NULL);
    const pid_t worker = fork();
    if (worker < 0) {
        /* Without the copies, Ctrl-C still stops whatever polls for it. */
        shared = NULL;
        return;
    }
    if (worker > 0) {
        shared->worker = worker;
        close(to_supervisor[1]);
        supervise(to_supervisor[0]);
    }
    close(to_supervisor[0]);
    close(from_supervisor[1]);
    lifeline = from_supervisor[0];
    handle(SIGALRM, on_timer);
    become_worker();
}

void ps_snapshots_finish(int status) {
    if (shared != NULL) {
        shared->exit_status = status;
    }
}

static ps_snapshot_outcome sleep_until_needed(int descriptor, pid_t worker) {
    wait_for_hang_up(descriptor);
    close(descriptor);
    /* The pipe closes a moment before the supervisor becomes our parent. */
    while (getppid() == worker) {
        poll(NULL, 0, 1);
    }
    become_worker();
    return shared->was_interrupted ? PS_SNAPSHOT_INTERRUPTED
           : shared->is_in_foreign ? PS_SNAPSHOT_FOREIGN_CRASH
                                   : PS_SNAPSHOT_CRASHED;
}

ps_snapshot_outcome ps_snapshot_take(void) {
    int ends[2];
    if (shared == NULL || pipe(ends) != 0) {
        return PS_SNAPSHOT_TAKEN;
    }
    const pid_t worker = getpid();
    shared->was_interrupted = 0;
    shared->is_in_foreign = 0;
    fflush(NULL);
    sleeper = fork();
    if (sleeper == 0) {
        sleeper = -1;
        close(ends[1]);
        return sleep_until_needed(ends[0], worker);
    }
    close(ends[0]);
    sleeper_pipe = ends[1];
    is_computing = sleeper > 0;
    if (ps_interrupt_requested) {
        set_timer(GRACE_MICROSECONDS);
    }
    return PS_SNAPSHOT_TAKEN;
}

void ps_snapshot_drop(void) {
    is_computing = 0;
    set_timer(0);
    if (sleeper > 0) {
        kill(sleeper, SIGKILL);
        waitpid(sleeper, NULL, 0);
    }
    if (sleeper_pipe >= 0) {
        close(sleeper_pipe);
    }
    sleeper = -1;
    sleeper_pipe = -1;
}

static void mark_foreign(bool is_inside) {
    is_in_foreign = is_inside;
    if (shared != NULL) {
        shared->is_in_foreign = is_inside;
    }
}

void ps_snapshot_enter_foreign(void) {
    mark_foreign(true);
}

void ps_snapshot_leave_foreign(void) {
    mark_foreign(false);
}

bool ps_snapshot_is_in_foreign(void) {
    return is_in_foreign;
}
