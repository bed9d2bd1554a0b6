#include "runtime/arborescence/reduction.h"

#include "runtime/matrix/pattern.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

/* The factors L and U of a matrix whose states are in the order of their elimination. */
typedef struct {
    ps_ring *ring;
    long size;
    long *order;
    ps_row *rows;       /* L before the diagonal and U after it */
    ps_matrix inverses; /* of the pivots; 0 for the last state of a closed class */
    ps_matrix row_sums; /* of U */
} factors;

static ps_row *load_rows(const ps_matrix *m, const long *order) {
    ps_row *rows = ps_allocate(m->rows, sizeof(ps_row));
    for (long k = 0; k < m->rows; k++) {
        for (ps_cursor c = ps_row_entries(m, order != NULL ? order[k] : k); ps_next(&c);) {
            ps_set(ps_row_at(&rows[k], c.col, m->ring), c.value, m->ring);
        }
    }
    return rows;
}

static void free_rows(ps_row *rows, long count, const ps_ring *ring) {
    for (long k = 0; k < count; k++) {
        ps_row_clear(&rows[k], ring);
    }
    free(rows);
}

static ps_row lower_part(const factors *f, long state) {
    ps_row part = f->rows[state];
    part.count = ps_lower_bound(part.columns, part.count, state);
    return part;
}

static ps_row upper_part(const factors *f, long state) {
    const ps_row *row = &f->rows[state];
    const long start = ps_lower_bound(row->columns, row->count, state + 1);
    if (start == row->count) {
        return (ps_row){0};
    }
    return (ps_row){.count = row->count - start,
                    .columns = row->columns + start,
                    .values = ps_item(row->values, start, f->ring)};
}

static ps_status eliminate_row(factors *f, long state) {
    const ps_ring *ring = f->ring;
    ps_row *row = &f->rows[state];
    arb_struct *row_sum = ps_matrix_at(&f->row_sums, state, 0);
    arb_t factor;
    arb_init(factor);
    for (long k = 0; k < row->count && row->columns[k] < state; k++) {
        const long earlier = row->columns[k];
        const ps_row upper = upper_part(f, earlier);
        void *entry = ps_item(row->values, k, ring);
        ps_multiply(entry, entry, ps_matrix_get(&f->inverses, earlier, 0), ring);
        ps_set(factor, entry, ring);
        arb_submul(row_sum, factor, ps_matrix_get(&f->row_sums, earlier, 0), ring->precision);
        ps_row_subtract_multiple(row, factor, &upper, ring);
    }
    arb_clear(factor);
    void *pivot = ps_matrix_at(&f->inverses, state, 0);
    const ps_row upper = upper_part(f, state);
    ps_set(pivot, row_sum, ring);
    for (long k = 0; k < upper.count; k++) {
        ps_subtract(pivot, pivot, ps_item(upper.values, k, ring), ring);
    }
    return ps_is_zero(pivot, ring) ? PS_OK : ps_invert(pivot, pivot, ring);
}

static ps_status check_size(double entries, const ps_ring *ring, ps_status status) {
    return ps_fits(entries * ps_ring_footprint(ring)) ? ps_poll_after(status) : PS_TOO_LARGE;
}

/* `row_sums` may be NULL for zeros. Clear the factors whatever the status. */
static ps_status factorise(factors *f, const ps_matrix *a, const ps_matrix *row_sums) {
    ps_pattern graph;
    ps_pattern_init(&graph, a, NULL, a->rows);
    *f = (factors){a->ring, a->rows, .order = ps_pattern_elimination_order(&graph, 0)};
    ps_pattern_clear(&graph);
    ps_matrix_zero_dense(&f->inverses, f->ring, f->size, 1);
    ps_matrix_zero_dense(&f->row_sums, f->ring, f->size, 1);
    const ps_selection order = {f->order, f->size};
    ps_matrix ordered = {0};
    ps_status status = ps_matrix_select(&ordered, a, order, order);
    f->rows = status == PS_OK ? load_rows(&ordered, NULL) : ps_allocate(f->size, sizeof(ps_row));
    ps_matrix_clear(&ordered);
    double stored = 0;
    for (long state = 0; state < f->size && status == PS_OK; state++) {
        if (row_sums != NULL) {
            ps_matrix_set(&f->row_sums, state, 0, ps_matrix_get(row_sums, f->order[state], 0));
        }
        status = eliminate_row(f, state);
        stored += (double)f->rows[state].count;
        status = check_size(stored, f->ring, status);
    }
    return status;
}

static void clear_factors(factors *f) {
    free_rows(f->rows, f->size, f->ring);
    free(f->order);
    ps_matrix_clear(&f->inverses);
    ps_matrix_clear(&f->row_sums);
}

/* Returns by how many entries the row of this state grew. */
static double substitute(ps_row *x, long state, ps_row part, const ps_ring *ring) {
    const long before = x[state].count;
    for (long k = 0; k < part.count; k++) {
        ps_row_subtract_multiple(&x[state], ps_item(part.values, k, ring), &x[part.columns[k]],
                                 ring);
    }
    return (double)(x[state].count - before);
}

ps_status ps_reduce_and_solve(ps_matrix *result, const ps_matrix *a, const ps_matrix *row_sums,
                              const ps_matrix *b) {
    factors f;
    ps_status status = factorise(&f, a, row_sums);
    ps_row *x = load_rows(b, f.order);
    double stored = 0;
    for (long state = 0; state < f.size && status == PS_OK; state++) {
        stored += substitute(x, state, lower_part(&f, state), f.ring);
        status = check_size(stored, f.ring, status);
    }
    ps_matrix solution = {0};
    ps_matrix_zero(&solution, f.ring, b->rows, b->cols);
    for (long state = f.size - 1; state >= 0 && status == PS_OK; state--) {
        stored += substitute(x, state, upper_part(&f, state), f.ring);
        for (long k = 0; k < x[state].count; k++) {
            void *value = ps_item(x[state].values, k, f.ring);
            ps_multiply(value, value, ps_matrix_get(&f.inverses, state, 0), f.ring);
            ps_matrix_set(&solution, f.order[state], x[state].columns[k], value);
        }
        status = check_size(2 * stored, f.ring, status);
    }
    ps_matrix_settle(&solution);
    free_rows(x, f.size, f.ring);
    clear_factors(&f);
    return ps_matrix_deliver(result, &solution, status);
}

/* The rows of U that are zero give the left null space of U; L carries it back to that of a. */
ps_status ps_reduce_and_balance(ps_matrix *result, const ps_matrix *a) {
    factors f;
    const ps_status status = factorise(&f, a, NULL);
    ps_matrix x = {0};
    ps_matrix_zero_dense(&x, f.ring, f.size, 1);
    for (long state = f.size - 1; state >= 0 && status == PS_OK; state--) {
        arb_struct *weight = ps_matrix_at(&x, f.order[state], 0);
        if (ps_is_zero(ps_matrix_get(&f.inverses, state, 0), f.ring)) {
            arb_one(weight);
        }
        const ps_row lower = lower_part(&f, state);
        for (long k = 0; k < lower.count; k++) {
            arb_submul(ps_matrix_at(&x, f.order[lower.columns[k]], 0), weight,
                       ps_item(lower.values, k, f.ring), f.ring->precision);
        }
    }
    clear_factors(&f);
    return ps_matrix_deliver(result, &x, status);
}
