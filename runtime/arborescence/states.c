#include "runtime/arborescence/states.h"

#include "runtime/function/algebra.h"
#include "runtime/function/order.h"
#include "runtime/matrix/pattern.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

void ps_inner_rates(ps_matrix *result, const ps_matrix *m, const long *cluster_of) {
    ps_matrix_zero_like(result, m->ring, m);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        if (c.row != c.col && (cluster_of == NULL || cluster_of[c.row] == cluster_of[c.col])) {
            ps_matrix_set(result, c.row, c.col, c.value);
        }
    }
    ps_matrix_narrow(result);
}

static bool is_bad_rate(const void *x, const ps_ring *ring) {
    for (long k = 1; k < ring->parts; k++) {
        if (!ps_is_zero(ps_const_part(x, k, ring), ring->base)) {
            return true;
        }
    }
    if (ring->kind == PS_SYMBOLIC) {
        const fmpz_mpoly_q_struct *fraction = x;
        return fmpz_mpoly_q_is_fmpq(fraction, ring->base->context) &&
               fmpz_sgn(fraction->num.coeffs) < 0;
    }
    return ps_ring_is_numeric(ring) && ps_compare_real(x, ring, ring->zero, ring) < 0;
}

bool ps_find_bad_rate(ps_cursor *entry, const ps_matrix *m) {
    for (*entry = ps_entries(m); ps_next(entry);) {
        if (is_bad_rate(entry->value, m->ring)) {
            return true;
        }
    }
    return false;
}

ps_status ps_find_bad_row_sum(long *row, const ps_matrix *m) {
    ps_context context = {.digits = m->ring->digits};
    ps_matrix ones = {0};
    ps_matrix sums = {0};
    ps_matrix one = {0};
    ps_matrix sum = {0};
    ps_matrix_identity(&one, ps_rationals(), 1);
    ps_matrix_zero_dense(&ones, ps_rationals(), m->cols, 1);
    for (long k = 0; k < m->cols; k++) {
        ps_matrix_set(&ones, k, 0, one.entries);
    }
    ps_status status = ps_compute(&sums, PS_MULTIPLY, m, &ones, &context);
    *row = PS_NO_STATE;
    for (long k = 0; k < m->rows && status == PS_OK && *row == PS_NO_STATE; k++) {
        bool is_one = false;
        ps_set(ps_matrix_scalar(&sum, sums.ring), ps_matrix_get(&sums, k, 0), sums.ring);
        status = ps_poll_after(m->ring->digits > 0 ? ps_compute_close(&is_one, &sum, &one, &context)
                                                   : ps_compute_equal(&is_one, &sum, &one));
        *row = is_one ? PS_NO_STATE : k;
    }
    ps_matrix_clear(&ones);
    ps_matrix_clear(&sums);
    ps_matrix_clear(&one);
    ps_matrix_clear(&sum);
    return status;
}

/* Gives a mark to `start` and to all that it reaches through states without one. */
static void mark_reached(long *marks, const ps_adjacency *edges, long start, long mark) {
    ps_indices pending = {0};
    marks[start] = mark;
    ps_indices_push(&pending, start);
    while (pending.count > 0) {
        const ps_selection ends = ps_neighbours(edges, pending.items[--pending.count]);
        for (long k = 0; k < ends.count; k++) {
            if (marks[ends.items[k]] == PS_NO_STATE) {
                marks[ends.items[k]] = mark;
                ps_indices_push(&pending, ends.items[k]);
            }
        }
    }
    ps_indices_clear(&pending);
}

long ps_find_stranded_state(const ps_matrix *m, ps_selection targets) {
    ps_pattern graph;
    ps_pattern_init(&graph, m, NULL, m->rows);
    long *marks = ps_filled(m->rows, PS_NO_STATE);
    for (long k = 0; k < targets.count; k++) {
        mark_reached(marks, &graph.in, ps_selected(targets, k), 0);
    }
    long state = 0;
    while (state < m->rows && marks[state] != PS_NO_STATE) {
        state++;
    }
    free(marks);
    ps_pattern_clear(&graph);
    return state < m->rows ? state : PS_NO_STATE;
}

/*
 * Searches backwards from each state that no earlier search has marked. Such a start reaches no
 * earlier one, and every closed class holds a start. Going through the starts in reverse, one is
 * therefore in a closed class exactly if it reaches none of the classes found so far.
 */
static long *mark_closed_classes(const ps_pattern *graph) {
    long *marks = ps_filled(graph->vertices, PS_NO_STATE);
    ps_indices starts = {0};
    for (long state = 0; state < graph->vertices; state++) {
        if (marks[state] == PS_NO_STATE) {
            ps_indices_push(&starts, state);
            mark_reached(marks, &graph->in, state, 0);
        }
    }
    free(marks);
    marks = ps_filled(graph->vertices, PS_NO_STATE);
    long *drains = ps_filled(graph->vertices, PS_NO_STATE);
    while (starts.count > 0) {
        const long start = starts.items[--starts.count];
        if (drains[start] == PS_NO_STATE) {
            mark_reached(marks, &graph->out, start, start);
            mark_reached(drains, &graph->in, start, start);
        }
    }
    free(drains);
    ps_indices_clear(&starts);
    return marks;
}

void ps_closed_classes_init(ps_closed_classes *classes, const ps_matrix *m) {
    ps_pattern graph;
    ps_pattern_init(&graph, m, NULL, m->rows);
    *classes = (ps_closed_classes){0, ps_filled(m->rows, 0), mark_closed_classes(&graph)};
    /* The start that marked a class is its least state, so it is renumbered before the rest. */
    for (long state = 0; state < m->rows; state++) {
        const long start = classes->class_of[state];
        if (start == state) {
            classes->least[classes->count] = state;
            classes->class_of[state] = classes->count++;
        } else if (start != PS_NO_STATE) {
            classes->class_of[state] = classes->class_of[start];
        }
    }
    ps_pattern_clear(&graph);
}

void ps_closed_classes_clear(ps_closed_classes *classes) {
    free(classes->least);
    free(classes->class_of);
}
