/*
 * Each product with simple(M) lowers by one the degree in k of every entry of M^k v. So the last
 * product that leaves an entry nonzero tells its degree, and a prime is enough to see that.
 */
#include "runtime/recurrence/jordan.h"

#include <math.h>

#include "runtime/recurrence/cost.h"
#include "runtime/recurrence/moduli.h"
#include "runtime/recurrence/operator.h"
#include "runtime/recurrence/word_polynomials.h"
#include "runtime/support/interrupt.h"

/* What the products for one column may cost. */
#define MOST_COST 2e8
enum { FEWEST_DEGREES = 16, SAMPLED_COLUMNS = 8 };

bool ps_jordan_of_triangle(ps_jordan_outline *outline, const ps_matrix *m) {
    long *arrivals = ps_filled(m->rows, 0);
    ps_indices order = {0};
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        arrivals[c.col] += c.row != c.col || !fmpq_is_pm1(c.value);
    }
    for (long k = 0; k < m->rows; k++) {
        if (arrivals[k] == 0) {
            ps_indices_push(&order, k);
        }
    }
    /* A Jordan block needs a path through as many vertices with its eigenvalue. */
    long *units = ps_filled(m->rows, 0);
    long *zeros = ps_filled(m->rows, 0);
    *outline = (ps_jordan_outline){0};
    for (long k = 0; k < order.count; k++) {
        const long row = order.items[k];
        (fmpq_is_zero(ps_matrix_get(m, row, row)) ? zeros : units)[row]++;
        outline->longest = FLINT_MAX(outline->longest, units[row]);
        outline->transient = FLINT_MAX(outline->transient, zeros[row]);
        for (ps_cursor c = ps_row_entries(m, row); ps_next(&c);) {
            units[c.col] = FLINT_MAX(units[c.col], units[row]);
            zeros[c.col] = FLINT_MAX(zeros[c.col], zeros[row]);
            if (c.row != c.col && --arrivals[c.col] == 0) {
                ps_indices_push(&order, c.col);
            }
        }
    }
    const bool is_triangle = order.count == m->rows;
    if (is_triangle) {
        ps_ring *field = ps_ring_word(PS_REAL, ps_witness_prime());
        ps_matrix_zero_dense(&outline->simple, field, 3, 1);
        ps_set_integer(ps_component(&outline->simple, 0), -1, field);
        ps_set_integer(ps_component(&outline->simple, 2), 1, field);
        ps_ring_release(field);
        outline->order = order;
    } else {
        ps_indices_clear(&order);
    }
    free(arrivals);
    free(units);
    free(zeros);
    return is_triangle;
}

void ps_jordan_of_polynomial(ps_jordan_outline *outline, const ps_matrix *f) {
    ps_cursor lowest = ps_entries(f);
    ps_next(&lowest);
    nmod_poly_t core;
    ps_words_init(core, f);
    nmod_poly_shift_right(core, core, lowest.row);
    const long degree = nmod_poly_degree(core);
    ps_words_squarefree_part(core, core);
    *outline = (ps_jordan_outline){.longest = degree - nmod_poly_degree(core) + 1,
                                   .transient = lowest.row};
    ps_words_to_column(&outline->simple, f->ring, core);
    nmod_poly_clear(core);
}

void ps_jordan_clear(ps_jordan_outline *outline) {
    ps_matrix_clear(&outline->simple);
    ps_indices_clear(&outline->order);
}

typedef struct {
    const ps_jordan_outline *outline;
    const ps_matrix *m;
    ps_operator op;
    double step_cost;
    double log_steps;
    bool trusts_paths; /* since the products have shown no sign of cancelling */
    long top_degree;
} gauge;

/* About the bits of binomial(k, degree). */
static double length_at(const gauge *g, long degree) {
    return degree > 0 ? (double)degree * (g->log_steps - log2((double)degree)) : 0;
}

/* Sets degrees that are reached for sure, and trusts the paths of a triangle if cut short. */
static ps_status degrees_by_products(long *degrees, gauge *g, const ps_matrix *v) {
    const ps_jordan_outline *outline = g->outline;
    const double cost = (double)(outline->simple.rows - 1) * g->step_cost;
    const double most = fmax(MOST_COST / cost, outline->order.count > 0 ? FEWEST_DEGREES : 0);
    ps_matrix x = {0};
    ps_matrix spare = {0};
    ps_matrix_copy(&x, v);
    ps_status status = PS_OK;
    for (long k = 0; k < outline->transient && status == PS_OK; k++) {
        status = ps_operator_step(&g->op, &x, &spare);
    }
    for (long degree = 1; degree < outline->longest && status == PS_OK && !ps_matrix_is_zero(&x);
         degree++) {
        if ((double)degree > most) {
            g->trusts_paths = outline->order.count > 0;
            break;
        }
        ps_matrix_move(&spare, &x);
        status = ps_operator_evaluate(&x, &g->op, &outline->simple, 1, &spare);
        const ulong *residues = x.entries;
        for (long k = 0; k < x.rows; k++) {
            degrees[k] = residues[k] != 0 ? degree : degrees[k];
        }
    }
    ps_matrix_clear(&x);
    ps_matrix_clear(&spare);
    return status;
}

/* One less than the most vertices with one eigenvalue on a path to an entry of v. */
static void degrees_by_paths(long *degrees, const gauge *g, const ps_matrix *v) {
    const ps_indices *order = &g->outline->order;
    long *counts = ps_filled(v->rows, -1); /* while no path is known */
    for (int eigenvalue = -1; eigenvalue <= 1; eigenvalue += 2) {
        for (long k = order->count - 1; k >= 0; k--) {
            const long row = order->items[k];
            long count = ps_is_zero(ps_component(v, row), v->ring) ? -1 : 0;
            for (ps_cursor c = ps_row_entries(g->m, row); ps_next(&c);) {
                count = c.col != row ? FLINT_MAX(count, counts[c.col]) : count;
            }
            counts[row] =
                count + (count >= 0 && fmpq_sgn(ps_matrix_get(g->m, row, row)) == eigenvalue);
            degrees[row] = FLINT_MAX(degrees[row], counts[row] - 1);
        }
    }
    free(counts);
}

/* The bits in M^k v. */
static ps_status measure_column(double *bits, gauge *g, const ps_matrix *v) {
    long *degrees = ps_filled(v->rows, 0);
    const ps_status status = g->trusts_paths ? PS_OK : degrees_by_products(degrees, g, v);
    if (g->trusts_paths) {
        degrees_by_paths(degrees, g, v);
    }
    *bits = 0;
    for (long k = 0; k < v->rows; k++) {
        *bits += length_at(g, degrees[k]);
        g->top_degree = FLINT_MAX(g->top_degree, degrees[k]);
    }
    free(degrees);
    return status;
}

/* The mean over evenly spread columns. The longest is left out, in case it is like no other. */
static ps_status measure_whole(double *bits, gauge *g) {
    double sum = 0;
    double most = 0;
    ps_matrix x = {0};
    ps_status status = PS_OK;
    for (long k = 0; k < SAMPLED_COLUMNS && status == PS_OK; k++) {
        const long col = (2 * k + 1) * g->op.size / (2L * SAMPLED_COLUMNS);
        ps_matrix_unit_columns(&x, g->op.ring, g->op.size, (ps_selection){&col, 1});
        status = measure_column(bits, g, &x);
        sum += *bits;
        most = fmax(most, *bits);
    }
    *bits = (sum - most) / (SAMPLED_COLUMNS - 1);
    ps_matrix_clear(&x);
    return status;
}

ps_status ps_check_jordan_growth(const ps_power_query *query, const ps_jordan_outline *outline,
                                 const ps_matrix *v) {
    const double size = (double)query->m->rows;
    const bool is_whole = query->right == NULL;
    const double columns = is_whole ? size : (double)query->right->cols;
    gauge g = {outline, query->m, .log_steps = ps_log2(query->exponent)};
    /* A shorter power has not yet reached the entries of high degree. */
    if (query->left != NULL || g.log_steps < log2(2 * size) ||
        ps_fits(length_at(&g, outline->longest - 1) * size * columns / 8)) {
        return PS_OK;
    }
    ps_ring *field = outline->simple.ring;
    ps_matrix x = {0};
    double bits = 0;
    ps_status status = ps_matrix_convert(&x, field, query->m);
    if (status == PS_OK) {
        g.step_cost = ps_step_cost(&x);
        status = ps_operator_init(&g.op, &x);
    }
    if (status == PS_OK && (double)outline->transient * g.step_cost <= MOST_COST) {
        status = is_whole ? measure_whole(&bits, &g) : ps_matrix_convert(&x, field, v);
        if (status == PS_OK && !is_whole) {
            status = measure_column(&bits, &g, &x);
        }
    }
    ps_operator_clear(&g.op);
    ps_matrix_clear(&x);
    if (status != PS_OK || ps_fits(bits * columns / 8)) {
        return ps_poll();
    }
    const double longest = length_at(&g, g.top_degree);
    *query->size = (ps_size_estimate){log2(longest), bits * columns / longest};
    return PS_TOO_LARGE;
}
