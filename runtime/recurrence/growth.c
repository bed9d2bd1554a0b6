/*
 * Refusing an exact power before the work is done. A few steps show how fast the entries grow. But
 * growth may die down: by Kronecker's theorem it does just when every eigenvalue that takes part is
 * 0 or a root of unity. So that is ruled out before the power is refused.
 */
#include <math.h>

#include "runtime/graph/components.h"
#include "runtime/recurrence/berlekamp.h"
#include "runtime/recurrence/cost.h"
#include "runtime/recurrence/jordan.h"
#include "runtime/recurrence/routes.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

#define TRIAL_COST 1e8
#define PROOF_COST 2e10
enum { FEWEST_STEPS = 32, MOST_STEPS = 512, LONGEST_TRIAL_BITS = 20000 };

typedef struct {
    double bits_per_step;
    double entries_per_step;
    bool is_steady; /* the second half of the trial added twice what the quarter before it did */
} growth;

static bool fits(ps_size_estimate size) {
    const double bits = exp2(size.log_bits);
    return bits <= PS_MAX_BITS && ps_fits(bits * size.entries / 8);
}

/* One vector that takes part in everything that the query's own do. */
static ps_status choose_start(ps_matrix *v, const ps_power_query *query) {
    ps_random random = ps_random_seeded(3);
    ps_matrix_zero_dense(v, ps_rationals(),
                         query->right != NULL ? query->right->cols : query->m->cols, 1);
    for (long k = 0; k < v->rows; k++) {
        ps_set_integer(ps_component(v, k), 1 + ps_random_below(&random, 16), v->ring);
    }
    return query->right != NULL ? ps_matrix_multiply(v, query->right, v) : PS_OK;
}

static ps_status run_trial(growth *g, const ps_matrix *m, const ps_matrix *v) {
    const double most = fmin(fmax(TRIAL_COST / ps_step_cost(m), FEWEST_STEPS), MOST_STEPS);
    double heights[MOST_STEPS + 1] = {0};
    ps_operator op;
    ps_matrix x = {0};
    ps_matrix spare = {0};
    ps_matrix_copy(&x, v);
    ps_status status = ps_operator_init(&op, m);
    long steps = 0;
    while (status == PS_OK && (double)(steps + 1) <= most &&
           (steps < 4 || heights[steps] < LONGEST_TRIAL_BITS)) {
        status = ps_operator_step(&op, &x, &spare);
        steps++;
        heights[steps] = fmax(heights[steps - 1], ps_matrix_height(&x));
    }
    const long half = steps / 2;
    const double late = heights[steps] - heights[half];
    if (status == PS_OK && !ps_matrix_is_zero(&x)) {
        *g = (growth){late / (double)(steps - half), (double)ps_matrix_nonzeros(&x) / (double)steps,
                      late >= 8 && late >= 1.6 * (heights[half] - heights[half / 2])};
    }
    ps_operator_clear(&op);
    ps_matrix_clear(&x);
    ps_matrix_clear(&spare);
    return status;
}

/* Whether f, less its roots 0, reads the same backwards up to sign, as cyclotomic products do. */
static bool is_palindrome(const ps_matrix *f) {
    ps_cursor lowest = ps_entries(f);
    ps_next(&lowest);
    ps_matrix core = {0};
    ps_matrix turned = {0};
    ps_slice(&core, f, lowest.row, f->rows - lowest.row);
    ps_matrix_scale(&turned, core.entries, &core, NULL);
    ps_reverse(&turned);
    const bool is_same = ps_matrix_equal(&core, &turned);
    ps_matrix_clear(&core);
    ps_matrix_clear(&turned);
    return is_same;
}

/* PS_TOO_LARGE if the recurrence modulo one prime proves that the growth goes on, or far enough. */
static ps_status examine_recurrence(const ps_power_query *query, const ps_matrix *v,
                                    ps_size_estimate estimate) {
    ps_ring *field = ps_ring_word(PS_REAL, ps_witness_prime());
    ps_random random = ps_random_seeded(4);
    ps_operator op = {0};
    ps_matrix x = {0};
    ps_matrix u = {0};
    ps_matrix terms = {0};
    ps_status status = ps_matrix_convert(&x, field, query->m);
    status = status == PS_OK ? ps_operator_init(&op, &x) : status;
    ps_random_residues(&u, field, query->left != NULL ? query->left->rows : v->rows, &random);
    if (status == PS_OK && query->left != NULL) {
        ps_matrix_transpose(&x, query->left);
        status = ps_matrix_convert(&x, field, &x);
        status = status == PS_OK ? ps_matrix_multiply(&u, &x, &u) : status;
    }
    ps_matrix_zero_dense(&terms, field, 2 * v->rows, 1);
    status = status == PS_OK ? ps_matrix_convert(&x, field, v) : status;
    status = status == PS_OK ? ps_operator_project(&terms, 0, &op, &u, &x) : status;
    status = status == PS_OK ? ps_sequence_polynomial(&x, &terms) : status;
    if (status == PS_OK && is_palindrome(&x)) {
        ps_jordan_outline outline;
        ps_jordan_of_polynomial(&outline, &x);
        status = ps_check_jordan_growth(query, &outline, v);
        ps_jordan_clear(&outline);
    } else if (status == PS_OK) {
        *query->size = estimate;
        status = PS_TOO_LARGE;
    }
    ps_operator_clear(&op);
    ps_matrix_clear(&x);
    ps_matrix_clear(&u);
    ps_matrix_clear(&terms);
    ps_ring_release(field);
    return status == PS_TOO_LARGE ? status : ps_poll();
}

/* Few entries rather than many: those within the strong component of the longest row. */
static double count_whole_entries(const ps_matrix *m, double steps) {
    long longest = 0;
    for (long row = 0; row < m->rows; row++) {
        longest = ps_matrix_row(m, row).count > ps_matrix_row(m, longest).count ? row : longest;
    }
    ps_pattern graph;
    ps_pattern_init(&graph, m, NULL, m->rows);
    bool *inside = ps_strong_component(&graph, longest, NULL);
    double size = 0;
    for (long k = 0; k < m->rows; k++) {
        size += inside[k];
    }
    const bool is_one_cycle = graph.edges <= m->rows;
    free(inside);
    ps_pattern_clear(&graph);
    return fmax((double)m->rows, is_one_cycle ? 0 : size * fmin(size, steps));
}

ps_status ps_check_growth(const ps_power_query *query) {
    const ps_matrix *m = query->m;
    const double size = (double)m->rows;
    const double log_steps = ps_log2(query->exponent);
    const double columns = (double)(query->right != NULL ? query->right->cols : m->cols);
    if (exp2(log_steps) <= FEWEST_STEPS ||
        fits((ps_size_estimate){log_steps + log2(ps_matrix_height(m) + log2(size) + 1),
                                size * columns})) {
        return PS_OK;
    }
    growth g = {0};
    ps_matrix v = {0};
    ps_status status = choose_start(&v, query);
    ps_jordan_outline outline = {0};
    if (status == PS_OK) {
        status = ps_jordan_of_triangle(&outline, m) ? ps_check_jordan_growth(query, &outline, &v)
                                                    : run_trial(&g, m, &v);
    }
    if (status == PS_OK && g.bits_per_step > 0) {
        const ps_size_estimate estimate = {
            log_steps + log2(g.bits_per_step),
            query->left != NULL    ? 1
            : query->right == NULL ? count_whole_entries(m, exp2(log_steps))
                                   : columns * fmin(size, g.entries_per_step * exp2(log_steps))};
        /* Where even one sequence would take long, steady growth must do for a proof. */
        if (!fits(estimate) && size * ps_step_cost(m) <= PROOF_COST) {
            status = examine_recurrence(query, &v, estimate);
        } else if (!fits(estimate) && g.is_steady) {
            *query->size = estimate;
            status = PS_TOO_LARGE;
        }
    }
    ps_jordan_clear(&outline);
    ps_matrix_clear(&v);
    return status;
}
