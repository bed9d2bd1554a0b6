#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for sched_getaffinity */

#include "runtime/ring/threads.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/resource.h>
#include <unistd.h>

#include "runtime/ring/flint.h"

enum { MOST_THREADS = 32 };

/* A thread takes about a millisecond to start, fill FLINT's caches and stop. */
#define LEAST_NANOSECONDS_EACH 5e6

static int count_cores(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

static void *do_nothing(void *unused) {
    return NULL;
}

/* FLINT waits for ever for a thread that fails to start, so we first see how many do. */
static int count_startable(int wanted) {
    pthread_t trials[MOST_THREADS];
    int started = 0;
    while (started < wanted && pthread_create(&trials[started], NULL, do_nothing, NULL) == 0) {
        started++;
    }
    for (int k = 0; k < started; k++) {
        pthread_join(trials[k], NULL);
    }
    return started;
}

/* Each thread's stack and heap would take some 70 MB of a capped address space. */
static bool has_address_space(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

void ps_threads_begin(double nanoseconds) {
    const int paying = (int)fmin(nanoseconds / LEAST_NANOSECONDS_EACH, MOST_THREADS);
    if (paying < 2 || !has_address_space()) {
        return;
    }
    const int cores = count_cores();
    /* New threads inherit the mask, and so leave Ctrl-C and the timers to this one. */
    sigset_t all;
    sigset_t former;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &former);
    flint_set_num_threads(1 + count_startable(FLINT_MIN(paying, cores) - 1));
    pthread_sigmask(SIG_SETMASK, &former, NULL);
}

void ps_threads_end(void) {
    if (flint_get_num_threads() > 1) {
        flint_set_num_threads(1);
    }
}

void ps_threads_run(void (*job)(long k, void *data), void *data, long count) {
    flint_parallel_do(job, data, count, -1, FLINT_PARALLEL_STRIDED);
}

double ps_product_cost(double bits) {
    return 4 * pow(1 + bits / FLINT_BITS, 1.4);
}
