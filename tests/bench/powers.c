/*
 * Sparse powers and inverses on trees, as ratios of processor times within one run. The work goes
 * through the interpreter, as a user's does, and each case has a process of its own, so that its
 * peak memory includes building the input and nothing else. Fails only if a result is wrong.
 */
#include <math.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "interp/interp.h"
#include "runtime/support/memory.h"
#include "stdlib/topics.h"

enum { MODULUS = 998244353, EXPONENT = 1000000000, MOST_REPEATS = 20, MEGABYTE = 1000000 };

typedef struct {
    double seconds;
    double megabytes;
    double flint_seconds;
    bool agrees;
} measurement;

typedef struct {
    const char *setup; /* may use n */
    const char *work;  /* sets x */
    const char *check; /* asserts, by another route; NULL to compare with FLINT's power */
} bench_case;

#define SPARSE                                                                                     \
    "p = 998244353; m = 10*n\n"                                                                    \
    "M = modulo(sparse(n, n, randint(1, n, 1, m, seed=1), randint(1, n, 1, m, seed=2),"            \
    " randint(1, p - 1, 1, m, seed=3)), p)\n"                                                      \
    "v = modulo(randint(0, p - 1, n, 1, seed=4), p)\n"
#define TREE "digits 50\nM = pi*(laplacian(random_tree(n, seed=1)) + eye(n))\n"
#define PATH "digits 50\nM = pi*(3*eye(n) - path_graph(n))\n"
#define ENTRY "x = inv(M, from=1, to=n, method=\"pathsum\")"
#define BY_SOLVE "y = (M \\ sparse(n, 1, n, 1, 1))[1]; assert(abs(x - y) < 1e-50*abs(y))"
#define BY_FORMULA                                                                                 \
    "r = (3 + sqrt(5))/2; y = sqrt(5)/(pi*r^(n + 1)); assert(abs(x - y) < 1e-50*abs(y))"

static double now(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static void run(ps_interp *interp, const char *code) {
    if (!ps_run_text(interp, "bench", code)) {
        ps_report(interp);
        _exit(EXIT_FAILURE);
    }
}

static void load(nmod_mat_t copy, ps_interp *interp, const char *name) {
    const ps_matrix *m = &ps_global_named(&interp->globals, name)->value.matrix->entries;
    nmod_mat_init(copy, m->rows, m->cols, MODULUS);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        nmod_mat_entry(copy, c.row, c.col) = *(const ulong *)c.value;
    }
}

/* x is either the power or its product with v. */
static void compare_with_flint(measurement *result, ps_interp *interp) {
    nmod_mat_t m;
    nmod_mat_t v;
    nmod_mat_t x;
    nmod_mat_t power;
    nmod_mat_t product;
    load(m, interp, "M");
    load(v, interp, "v");
    load(x, interp, "x");
    nmod_mat_init(power, m->r, m->c, MODULUS);
    nmod_mat_init(product, m->r, 1, MODULUS);
    const double start = now();
    nmod_mat_pow(power, m, EXPONENT);
    nmod_mat_mul(product, power, v);
    result->flint_seconds = now() - start;
    result->agrees = nmod_mat_equal(x, x->c == 1 ? product : power);
    nmod_mat_struct *all[] = {m, v, x, power, product};
    for (size_t k = 0; k < sizeof all / sizeof all[0]; k++) {
        nmod_mat_clear(all[k]);
    }
}

static measurement measure_here(const bench_case *bench, long size) {
    ps_interp *interp = ps_interp_new(ps_topics, stdout, stderr);
    ps_text setup = {0};
    ps_text_format(&setup, "n = %ld\n%s", size, bench->setup);
    run(interp, ps_text_string(&setup));
    measurement result = {.seconds = HUGE_VAL, .agrees = true};
    /* The best of the runs that fit in a few seconds. */
    const double began = now();
    for (long k = 0; k < MOST_REPEATS && now() - began < 4; k++) {
        const double start = now();
        run(interp, bench->work);
        result.seconds = fmin(result.seconds, now() - start);
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    result.megabytes = (double)usage.ru_maxrss * 1024 / MEGABYTE;
    if (bench->check != NULL) {
        run(interp, bench->check);
    } else {
        compare_with_flint(&result, interp);
    }
    ps_text_clear(&setup);
    ps_interp_free(interp);
    return result;
}

static measurement measure(bench_case bench, long size) {
    int ends[2];
    measurement result = {0};
    fflush(stdout);
    const pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child == 0) {
        result = measure_here(&bench, size);
        _exit(write(ends[1], &result, sizeof result) == sizeof result ? EXIT_SUCCESS
                                                                      : EXIT_FAILURE);
    }
    if (child < 0 || close(ends[1]) != 0 ||
        read(ends[0], &result, sizeof result) != sizeof result || !result.agrees) {
        fprintf(stderr, "bench: '%s' failed or gave a wrong result at n = %ld\n", bench.work, size);
        exit(EXIT_FAILURE);
    }
    close(ends[0]);
    waitpid(child, NULL, 0);
    return result;
}

static void report_speedup(const char *work, measurement m, double target) {
    const double ratio = m.flint_seconds / m.seconds;
    printf("| %s | %.3g s | `nmod_mat_pow`, %.3g s | %.0f times faster | %.0f times%s |\n", work,
           m.seconds, m.flint_seconds, ratio, target, ratio >= target ? "" : ": missed");
}

static void report_scaling(const char *work, measurement large, measurement small, double most,
                           double megabytes) {
    const double ratio = large.seconds / small.seconds;
    printf("| %s | %.3g s | a tenth the size, %.3g s | %.1f times the time, %.0f MB | %.0f times, "
           "%.0f MB%s |\n",
           work, large.seconds, small.seconds, ratio, large.megabytes, most, megabytes,
           ratio <= most && large.megabytes < megabytes ? "" : ": missed");
}

int main(void) {
    const long thousand = 1000;
    printf("| work | time | beside | measured | target |\n|---|---|---|---|---|\n");
    const measurement vector = measure((bench_case){SPARSE, "x = M^(10^9) * v", NULL}, thousand);
    report_speedup("M^k v, n = 1000", vector, 500);
    report_speedup("whole M^k, n = 1000",
                   measure((bench_case){SPARSE, "x = M^(10^9)", NULL}, thousand), 15);
    /* A dense power would take hours here, so the check splits the exponent and starts from the
     * left. */
    const bench_case large = {SPARSE, "x = M^(10^9) * v",
                              "assert(v'*x == (v' * M^123456789) * (M^876543211 * v))"};
    report_scaling("M^k v, n = 10,000", measure(large, 10 * thousand), vector, 150, 100);
    const bench_case trees[] = {{TREE, ENTRY, BY_SOLVE}, {PATH, ENTRY, BY_FORMULA}};
    const char *const names[] = {"inverse entry, random tree of 10^6",
                                 "inverse entry, path of 10^6"};
    for (long k = 0; k < 2; k++) {
        const measurement small = measure(trees[k], 100 * thousand);
        report_scaling(names[k], measure(trees[k], thousand * thousand), small, 18, 1000);
    }
    return EXIT_SUCCESS;
}
