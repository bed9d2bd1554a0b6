#include "runtime/matrix/echelon.h"

#include <math.h>

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

static void load_row(ps_echelon *e, const ps_matrix *m, long row, const long *order) {
    ps_indices keys = {0};
    for (ps_cursor c = ps_row_entries(m, row); ps_next(&c);) {
        ps_indices_push(&keys, e->key_of[c.col]);
    }
    ps_indices_sort(&keys);
    for (long k = 0; k < keys.count; k++) {
        const long position = e->extra_count + e->column_count - 1 - keys.items[k];
        const void *value = ps_matrix_get(m, row, order != NULL ? order[position] : position);
        ps_set(ps_row_at(&e->rows[row], keys.items[k], e->ring), value, e->ring);
    }
    ps_indices_clear(&keys);
}

void ps_echelon_init(ps_echelon *e, const ps_matrix *m, const ps_matrix *extra, const long *order) {
    *e = (ps_echelon){.ring = ps_ring_retain(m->ring),
                      .row_count = m->rows,
                      .column_count = m->cols,
                      .extra_count = extra != NULL ? extra->cols : 0,
                      .rows = ps_allocate(m->rows, sizeof(ps_row)),
                      .key_of = ps_filled(m->cols, 0)};
    const long keys = e->extra_count + e->column_count;
    e->pivot_row = ps_filled(keys, -1);
    for (long position = 0; position < m->cols; position++) {
        e->key_of[order != NULL ? order[position] : position] = keys - 1 - position;
    }
    if (extra != NULL) {
        for (ps_cursor c = ps_entries(extra); ps_next(&c);) {
            ps_set(ps_row_at(&e->rows[c.row], c.col, e->ring), c.value, e->ring);
        }
    }
    for (long row = 0; row < m->rows; row++) {
        load_row(e, m, row, order);
    }
    ps_init(&e->pivot_product, e->ring);
    ps_set_integer(&e->pivot_product, 1, e->ring);
}

void ps_echelon_clear(ps_echelon *e) {
    for (long row = 0; row < e->row_count; row++) {
        ps_row_clear(&e->rows[row], e->ring);
    }
    free(e->rows);
    free(e->key_of);
    free(e->pivot_row);
    ps_clear(&e->pivot_product, e->ring);
    ps_ring_release(e->ring);
}

static void *lead(const ps_echelon *e, long row) {
    return ps_item(e->rows[row].values, e->rows[row].count - 1, e->ring);
}

static void drop_lead(ps_echelon *e, long row) {
    ps_clear(lead(e, row), e->ring);
    e->rows[row].count--;
}

/* The rows not yet used as pivots, in lists by the key of their leading entry. */
typedef struct {
    long *first;
    long *next;
} waiting_rows;

static void file_row(ps_echelon *e, waiting_rows *waiting, long row) {
    while (e->rows[row].count > 0 && ps_is_zero(lead(e, row), e->ring)) {
        drop_lead(e, row);
    }
    if (e->rows[row].count > 0) {
        const long key = e->rows[row].columns[e->rows[row].count - 1];
        waiting->next[row] = waiting->first[key];
        waiting->first[key] = row;
    }
}

/* Short rows cause little fill, small exact pivots little growth, and large balls little error. */
static double pivot_cost(const ps_echelon *e, long row) {
    const double length = log2((double)e->rows[row].count);
    if (e->ring->kind != PS_BALL) {
        return 4 * length + log2(1 + ps_bits(lead(e, row), e->ring));
    }
    mag_t size;
    mag_init(size);
    ps_ball_bound(size, lead(e, row), e->ring);
    const double cost = 4 * length - mag_get_d_log2_approx(size);
    mag_clear(size);
    return cost;
}

/* The cheapest row of a list whose leading entry has an inverse, or -1. */
static long choose_pivot(const ps_echelon *e, const waiting_rows *waiting, long key,
                         void *inverse) {
    long best = -1;
    double best_cost = HUGE_VAL;
    for (long row = waiting->first[key]; row >= 0; row = waiting->next[row]) {
        const double cost = pivot_cost(e, row);
        if (cost < best_cost && ps_invert(inverse, lead(e, row), e->ring) == PS_OK) {
            best = row;
            best_cost = cost;
        }
    }
    return best;
}

/* Combines the rows of a list until one leads with their gcd and the others lead later. */
static void gather_gcd(ps_echelon *e, waiting_rows *waiting, long key) {
    ps_element quotient;
    ps_init(&quotient, e->ring);
    long survivor = waiting->first[key];
    for (long next = waiting->next[survivor]; next >= 0;) {
        long other = next;
        next = waiting->next[next];
        while (!ps_is_zero(lead(e, other), e->ring)) {
            e->ring->ops->quotient(&quotient, lead(e, survivor), lead(e, other), e->ring);
            ps_row_subtract_multiple(&e->rows[survivor], &quotient, &e->rows[other], e->ring);
            const long held = survivor;
            survivor = other;
            other = held;
        }
        file_row(e, waiting, other);
    }
    waiting->first[key] = survivor;
    waiting->next[survivor] = -1;
    ps_clear(&quotient, e->ring);
}

static void record_pivot(ps_echelon *e, long key, long row) {
    /* Only a square matrix over a commutative ring has a determinant to keep. */
    if (e->extra_count == 0 && e->row_count == e->column_count) {
        ps_multiply(&e->pivot_product, &e->pivot_product, lead(e, row), e->ring);
    }
    drop_lead(e, row);
    e->pivot_row[key] = row;
    e->rank++;
}

/* Returns by how many entries the rows grew. */
static long clear_column(ps_echelon *e, waiting_rows *waiting, long key, const void *inverse) {
    const long pivot = e->pivot_row[key];
    ps_row *source = &e->rows[pivot];
    ps_row_drop_zeros(source, e->ring);
    for (long k = 0; k < source->count; k++) {
        void *value = ps_item(source->values, k, e->ring);
        ps_multiply(value, inverse, value, e->ring);
    }
    long growth = 0;
    ps_element factor;
    ps_init(&factor, e->ring);
    for (long next = waiting->first[key]; next >= 0 && ps_poll() == PS_OK;) {
        const long row = next;
        next = waiting->next[row];
        if (row != pivot) {
            growth -= e->rows[row].count;
            ps_swap(&factor, lead(e, row), e->ring);
            drop_lead(e, row);
            ps_row_subtract_multiple(&e->rows[row], &factor, source, e->ring);
            growth += e->rows[row].count;
            file_row(e, waiting, row);
        }
    }
    ps_clear(&factor, e->ring);
    return growth;
}

static ps_status check_growth(const ps_echelon *e, long growth) {
    return ps_fits((double)growth * ps_ring_footprint(e->ring)) ? ps_poll() : PS_TOO_LARGE;
}

ps_status ps_echelon_forward(ps_echelon *e) {
    const long keys = e->extra_count + e->column_count;
    waiting_rows waiting = {ps_filled(keys, -1), ps_filled(e->row_count, -1)};
    for (long row = e->row_count - 1; row >= 0; row--) {
        file_row(e, &waiting, row);
    }
    ps_element inverse;
    ps_init(&inverse, e->ring);
    ps_status status = PS_OK;
    long growth = 0;
    for (long key = keys - 1; key >= e->extra_count && status == PS_OK; key--) {
        if (waiting.first[key] < 0) {
            continue;
        }
        long pivot = choose_pivot(e, &waiting, key, &inverse);
        if (pivot < 0 && e->ring->ops->quotient != NULL) {
            gather_gcd(e, &waiting, key);
            pivot = choose_pivot(e, &waiting, key, &inverse);
        }
        if (pivot >= 0) {
            record_pivot(e, key, pivot);
            growth += clear_column(e, &waiting, key, &inverse);
            status = check_growth(e, growth);
        } else if (e->ring->ops->quotient != NULL) {
            record_pivot(e, key, waiting.first[key]);
            e->met_zero_divisor = true;
        } else {
            status = PS_UNDECIDED;
        }
    }
    ps_clear(&inverse, e->ring);
    free(waiting.first);
    free(waiting.next);
    return status;
}

ps_status ps_echelon_backward(ps_echelon *e) {
    ps_status status = PS_OK;
    long growth = 0;
    for (long key = e->extra_count; key < e->extra_count + e->column_count && status == PS_OK;
         key++) {
        if (e->pivot_row[key] < 0) {
            continue;
        }
        ps_row *row = &e->rows[e->pivot_row[key]];
        ps_row reduced = {0};
        for (long k = 0; k < row->count; k++) {
            const long other = e->pivot_row[row->columns[k]];
            void *value = ps_item(row->values, k, e->ring);
            if (other >= 0) {
                ps_row_subtract_multiple(&reduced, value, &e->rows[other], e->ring);
            } else {
                void *entry = ps_row_at(&reduced, row->columns[k], e->ring);
                ps_add(entry, entry, value, e->ring);
            }
        }
        ps_row_drop_zeros(&reduced, e->ring);
        growth += reduced.count - row->count;
        ps_row_clear(row, e->ring);
        *row = reduced;
        status = check_growth(e, growth);
    }
    return status;
}

void ps_echelon_determinant(void *result, const ps_echelon *e) {
    if (e->rank < e->row_count) {
        ps_set(result, e->ring->zero, e->ring);
        return;
    }
    ps_set(result, &e->pivot_product, e->ring);
    /* The sign is that of the permutation from columns to their pivot rows. */
    bool *seen = ps_allocate(e->row_count, sizeof(bool));
    for (long start = 0; start < e->row_count; start++) {
        long length = 0;
        for (long col = start; !seen[col]; col = e->pivot_row[e->key_of[col]]) {
            seen[col] = true;
            length++;
        }
        if (length > 0 && length % 2 == 0) {
            ps_negate(result, result, e->ring);
        }
    }
    free(seen);
}
