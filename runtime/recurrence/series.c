/*
 * The term A^t v / t! is a sum over walks of t edges. An index has level d if its shortest walk to
 * an entry of v has d edges, and only walks up to E edges longer than that are summed. So a far
 * entry costs no more terms than a near one, and no more precision, however tiny it is.
 *
 * For the rest, let a, b and c bound the sums along a row towards lower, equal and higher levels.
 * For any q >= 1, induction on t bounds A^t v at level d by max|v| (a q + b + c / q)^t / q^d.
 */
#include "runtime/recurrence/series.h"

#include <math.h>

#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/pattern.h"
#include "runtime/recurrence/operator.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { LOWER, EQUAL, HIGHER, ANY, DIRECTIONS };
enum { SLACK_BITS = 8, LARGEST_NORM_BITS = 32 };

typedef struct {
    const ps_matrix *a;
    const ps_matrix *v;
    ps_indices order; /* the indices that have a level, by level */
    long *level;
    const long *to_wanted; /* the fewest edges from a wanted index, or -1 */
    long deepest;          /* level of a wanted index */
    long *scale;           /* the bounds are for index i measured in units of 2^scale[i] */
    mag_struct sums[DIRECTIONS];
    mag_t start;
} series;

void ps_bound_norm(mag_t norm, const ps_matrix *a) {
    mag_t sum;
    mag_t size;
    mag_init(sum);
    mag_init(size);
    mag_zero(norm);
    for (long row = 0; row < a->rows; row++) {
        mag_zero(sum);
        for (ps_cursor c = ps_row_entries(a, row); ps_next(&c);) {
            ps_ball_bound(size, c.value, a->ring);
            mag_add(sum, sum, size);
        }
        mag_max(norm, norm, sum);
    }
    mag_clear(sum);
    mag_clear(size);
}

/* Distances from all the indices in the queue at once. The others join it as they are found. */
static long *spread(ps_indices *queue, const ps_adjacency *edges, long size) {
    long *distance = ps_filled(size, -1);
    for (long k = 0; k < queue->count; k++) {
        distance[queue->items[k]] = 0;
    }
    for (long k = 0; k < queue->count; k++) {
        const long from = queue->items[k];
        for (long edge = edges->start[from]; edge < edges->start[from + 1]; edge++) {
            if (distance[edges->ends[edge]] < 0) {
                distance[edges->ends[edge]] = distance[from] + 1;
                ps_indices_push(queue, edges->ends[edge]);
            }
        }
    }
    return distance;
}

/* Sets the bounds. If `suggested` is given, also writes a scale that evens out the rows. */
static void bound_rows(series *s, long *suggested) {
    mag_ptr row_sums = _mag_vec_init(DIRECTIONS);
    mag_t size;
    mag_init(size);
    mag_zero(s->start);
    for (long way = 0; way < DIRECTIONS; way++) {
        mag_zero(&s->sums[way]);
    }
    for (long k = 0; k < s->order.count; k++) {
        const long row = s->order.items[k];
        for (ps_cursor c = ps_row_entries(s->a, row); s->to_wanted[row] >= 0 && ps_next(&c);) {
            const long rise = s->level[c.col] - s->level[row];
            if (s->level[c.col] >= 0) {
                mag_ptr sum = row_sums + (rise < 0 ? LOWER : rise == 0 ? EQUAL : HIGHER);
                arb_get_mag(size, c.value);
                mag_mul_2exp_si(size, size, s->scale[c.col] - s->scale[row]);
                mag_add(sum, sum, size);
                mag_add(row_sums + ANY, row_sums + ANY, size);
            }
        }
        if (suggested != NULL) {
            suggested[row] = (long)(log2(1 + mag_get_d(row_sums + ANY)) / 2);
        }
        for (long way = 0; way < DIRECTIONS; way++) {
            mag_max(&s->sums[way], &s->sums[way], row_sums + way);
            mag_zero(row_sums + way);
        }
        arb_get_mag(size, ps_component(s->v, row));
        mag_mul_2exp_si(size, size, -s->scale[row]);
        mag_max(s->start, s->start, size);
    }
    mag_clear(size);
    _mag_vec_clear(row_sums, DIRECTIONS);
}

/* A hub has a large row sum but a far smaller effect, which the right units bring out. */
static void choose_bounds(series *s) {
    long *plain = ps_filled(s->a->rows, 0);
    long *even = ps_filled(s->a->rows, 0);
    s->scale = plain;
    bound_rows(s, even);
    const double norm = mag_get_d(&s->sums[ANY]);
    s->scale = even;
    bound_rows(s, NULL);
    if (2 * mag_get_d(&s->sums[ANY]) >= norm) {
        s->scale = plain;
        bound_rows(s, NULL);
    }
    free(s->scale == plain ? even : plain);
}

/* Bounds the terms past level + excess, before scaling. Doubles only choose q. */
static void bound_tail(mag_t tail, const series *s, long level, long excess) {
    const long terms = level + excess + 1;
    mag_exp_tail(tail, &s->sums[ANY], (ulong)terms);
    const double share = (double)level / (double)terms;
    const double a = mag_get_d(&s->sums[LOWER]);
    const double b = mag_get_d(&s->sums[EQUAL]) * share;
    const double c = mag_get_d(&s->sums[HIGHER]);
    const double best = (b + sqrt(b * b + 4 * a * c * (1 - share * share))) / (2 * a * (1 - share));
    if (level > 0 && isfinite(best) && best > 1) {
        mag_t q;
        mag_t norm;
        mag_init(q);
        mag_init(norm);
        mag_set_d(q, fmax(1, fmin(best, (double)terms / (4 * a))));
        mag_div(norm, &s->sums[HIGHER], q);
        mag_add(norm, norm, &s->sums[EQUAL]);
        mag_addmul(norm, &s->sums[LOWER], q);
        mag_exp_tail(norm, norm, (ulong)terms);
        mag_pow_ui_lower(q, q, (ulong)level);
        mag_div(norm, norm, q);
        mag_min(tail, tail, norm);
        mag_clear(q);
        mag_clear(norm);
    }
    mag_mul(tail, tail, s->start);
}

static void next_term(arb_t result, const ps_matrix *a, long row, arb_srcptr term, long t) {
    const ps_row entries = ps_matrix_row(a, row);
    arb_zero(result);
    for (long k = 0; k < entries.count; k++) {
        arb_addmul(result, (arb_srcptr)entries.values + k, term + ps_row_column(&entries, k),
                   a->ring->precision);
    }
    arb_div_ui(result, result, (ulong)t, a->ring->precision);
}

/* An entry that is passed over keeps an old term, but no entry that is computed reads it. */
static ps_status sum_walks(ps_matrix *sum, const series *s, long excess) {
    const long last = s->deepest + excess;
    ps_matrix terms[2] = {{0}, {0}};
    ps_matrix_copy(sum, s->v);
    ps_matrix_copy(&terms[0], s->v);
    ps_matrix_zero_dense(&terms[1], sum->ring, sum->rows, 1);
    for (long t = 1, first = 0; t <= last && ps_poll() == PS_OK; t++) {
        while (first < s->order.count && s->level[s->order.items[first]] + excess < t) {
            first++;
        }
        for (long k = first; k < s->order.count && s->level[s->order.items[k]] <= t; k++) {
            const long row = s->order.items[k];
            arb_ptr entry = ps_component(&terms[t % 2], row);
            if (s->to_wanted[row] >= 0 && t + s->to_wanted[row] <= last) {
                next_term(entry, s->a, row, terms[1 - t % 2].entries, t);
            }
            if (s->to_wanted[row] == 0) {
                ps_add(ps_component(sum, row), ps_component(sum, row), entry, sum->ring);
            }
        }
    }
    ps_matrix_clear(&terms[0]);
    ps_matrix_clear(&terms[1]);
    return ps_poll();
}

/* The error that an entry can take without harm. One whose terms cancel exactly has no size. */
static void find_tolerance(mag_t tolerance, const series *s, const arb_t entry, long row) {
    arb_get_mag(tolerance, entry);
    mag_mul_2exp_si(tolerance, tolerance, -s->scale[row]);
    if (mag_is_zero(tolerance)) {
        bound_tail(tolerance, s, s->level[row], 0);
        mag_min(tolerance, tolerance, s->start);
    }
    mag_mul_2exp_si(tolerance, tolerance, s->scale[row] - s->a->ring->precision);
    mag_max(tolerance, tolerance, arb_radref(entry));
    mag_mul_2exp_si(tolerance, tolerance, SLACK_BITS - s->scale[row]);
}

/* Adds the tails to the wanted entries, and returns an excess at which all would be harmless. */
static long add_tails(ps_matrix *sum, const series *s, long excess) {
    long needed = excess;
    mag_t tail;
    mag_t later_tail;
    mag_t size;
    mag_init(tail);
    mag_init(later_tail);
    mag_init(size);
    for (long k = 0, level = -1; k < s->order.count; k++) {
        const long row = s->order.items[k];
        if (s->to_wanted[row] != 0) {
            continue;
        }
        if (s->level[row] != level) {
            level = s->level[row];
            bound_tail(tail, s, level, excess);
            bound_tail(later_tail, s, level, needed);
        }
        find_tolerance(size, s, ps_component(sum, row), row);
        /* Once more terms are needed, aim well below, so that one more sum is enough. */
        if (needed > excess || mag_cmp(later_tail, size) > 0) {
            mag_mul_2exp_si(size, size, -2L * SLACK_BITS);
        }
        while (mag_cmp(later_tail, size) > 0) {
            needed += 1 + needed / 16;
            bound_tail(later_tail, s, level, needed);
        }
        mag_mul_2exp_si(size, tail, s->scale[row]);
        arb_add_error_mag(ps_component(sum, row), size);
    }
    mag_clear(tail);
    mag_clear(later_tail);
    mag_clear(size);
    return needed;
}

/* Raises `excess` to the one that this column took. */
static ps_status sum_column(ps_matrix *sum, long *excess, series *s, const ps_pattern *graph) {
    for (ps_cursor c = ps_entries(s->v); ps_next(&c);) {
        ps_indices_push(&s->order, c.row);
    }
    s->level = spread(&s->order, &graph->in, graph->vertices);
    for (long row = 0; row < graph->vertices; row++) {
        s->deepest = s->to_wanted[row] == 0 ? FLINT_MAX(s->deepest, s->level[row]) : s->deepest;
    }
    choose_bounds(s);
    ps_status status = mag_cmp_2exp_si(&s->sums[ANY], LARGEST_NORM_BITS) > 0 ? PS_TOO_LARGE : PS_OK;
    /* The shortest walks alone, which cost one pass, tell roughly how large each entry is. */
    for (long used = -1, needed = 0; status == PS_OK && needed > used;) {
        used = needed;
        status = sum_walks(sum, s, used);
        needed = status == PS_OK ? add_tails(sum, s, used) : used;
        *excess = FLINT_MAX(*excess, used);
    }
    free(s->level);
    free(s->scale);
    ps_indices_clear(&s->order);
    for (long way = 0; way < DIRECTIONS; way++) {
        mag_clear(&s->sums[way]);
    }
    mag_clear(s->start);
    return status;
}

static ps_status sum_real(ps_matrix *result, long *excess, const ps_matrix *a, const ps_matrix *v,
                          ps_selection rows) {
    ps_pattern graph;
    ps_pattern_init(&graph, a, NULL, a->rows);
    ps_indices wanted = {0};
    for (long k = 0; k < rows.count; k++) {
        ps_indices_push(&wanted, rows.items[k]);
    }
    long *to_wanted = spread(&wanted, &graph.out, a->rows);
    ps_matrix column = {0};
    ps_matrix sum = {0};
    ps_matrix_zero_dense(result, a->ring, rows.count, v->cols);
    ps_status status = PS_OK;
    for (long col = 0; col < v->cols && status == PS_OK; col++) {
        status = ps_column(&column, v, col);
        if (status == PS_OK) {
            status =
                sum_column(&sum, excess, &(series){a, &column, .to_wanted = to_wanted}, &graph);
        }
        for (long k = 0; k < rows.count && status == PS_OK; k++) {
            ps_set(ps_matrix_at(result, k, col), ps_component(&sum, rows.items[k]), a->ring);
        }
    }
    ps_matrix_clear(&column);
    ps_matrix_clear(&sum);
    free(to_wanted);
    ps_indices_clear(&wanted);
    ps_pattern_clear(&graph);
    return status;
}

/* The terms of a Laplacian cancel, until its least diagonal entry is taken out as a scalar. */
static void find_shift(arb_t shift, const ps_matrix *a) {
    for (long k = 0; k < a->rows; k++) {
        arb_srcptr entry = ps_matrix_get(a, k, k);
        if (k == 0 || arf_cmp(arb_midref(entry), arb_midref(shift)) < 0) {
            arb_get_mid_arb(shift, entry);
        }
    }
}

ps_status ps_exponential_series(ps_matrix *result, const ps_matrix *a, const ps_matrix *v,
                                ps_selection rows, ps_doc *trace) {
    const long parts = a->ring->parts;
    if (!ps_matrix_fits_densely(a->ring, a->rows, 4) ||
        !ps_matrix_fits_densely(a->ring, rows.count, v->cols)) {
        return PS_TOO_LARGE;
    }
    ps_matrix real = {0};
    ps_matrix vectors = {0};
    ps_matrix sum = {0};
    ps_indices real_rows = {0};
    arb_t shift;
    arb_init(shift);
    find_shift(shift, a);
    if (parts != PS_REAL || !arb_is_zero(shift)) {
        ps_matrix_to_real(&real, a, parts);
    }
    ps_matrix_to_real(&vectors, v, 1);
    for (long k = 0; k < real.rows && !arb_is_zero(shift); k++) {
        ps_subtract(ps_matrix_at(&real, k, k), ps_matrix_at(&real, k, k), shift, real.ring);
    }
    for (long k = 0; k < rows.count * parts; k++) {
        ps_indices_push(&real_rows, parts * ps_selected(rows, k / parts) + k % parts);
    }
    long excess = 0;
    const ps_status status = sum_real(&sum, &excess, real.ring != NULL ? &real : a, &vectors,
                                      (ps_selection){real_rows.items, real_rows.count});
    if (status == PS_OK) {
        ps_doc_say(trace, "Each entry sums the walks up to %ld edges longer than its shortest%s.",
                   excess,
                   arb_is_zero(shift) ? "" : ", once a multiple of I is taken out of the matrix");
        arb_exp(shift, shift, a->ring->precision);
        ps_matrix_scale(&sum, shift, &sum, NULL);
        ps_matrix_from_real(result, a->ring, &sum);
    }
    arb_clear(shift);
    ps_indices_clear(&real_rows);
    ps_matrix_clear(&real);
    ps_matrix_clear(&vectors);
    ps_matrix_clear(&sum);
    return status;
}
