#include "runtime/triangular/triangular.h"

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

ps_triangle ps_triangle_of(const ps_matrix *m, long *row, long *col) {
    long count[2] = {0, 0};
    ps_cursor first[2] = {{0}, {0}};
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        const bool is_below = c.row > c.col;
        if (c.row != c.col && count[is_below]++ == 0) {
            first[is_below] = c;
        }
    }
    *row = first[count[1] <= count[0]].row;
    *col = first[count[1] <= count[0]].col;
    return count[1] == 0 ? PS_UPPER : count[0] == 0 ? PS_LOWER : PS_NEITHER;
}

static ps_partition *group_equal(const ps_matrix *m, long count, long row_step, long col_step) {
    long *block_of = ps_filled(count, 0);
    long *leaders = ps_filled(count, 0);
    long blocks = 0;
    for (long k = 0; k < count; k++) {
        const void *entry = ps_matrix_get(m, k * row_step, k * col_step);
        long g = 0;
        leaders[blocks] = k;
        while (g < blocks &&
               !m->ring->ops->equal(ps_matrix_get(m, leaders[g] * row_step, leaders[g] * col_step),
                                    entry, m->ring)) {
            g++;
        }
        block_of[k] = g;
        blocks += g == blocks;
    }
    ps_partition *equal = ps_partition_from_blocks(block_of, count, blocks);
    free(block_of);
    free(leaders);
    return equal;
}

ps_partition *ps_equal_entries(const ps_matrix *vector) {
    return group_equal(vector, vector->rows * vector->cols, vector->rows > 1, vector->rows == 1);
}

ps_partition *ps_equal_diagonal(const ps_matrix *t) {
    return group_equal(t, t->rows, 1, 1);
}

/* Divides partial fractions, whose coefficients fill the slots, by (s - T[j,j]). */
static ps_status divide(void *slots, const ps_matrix *t, const ps_partition *equal, long j) {
    const ps_ring *ring = t->ring;
    const long own = equal->block_of[j];
    for (long slot = equal->start[own + 1] - 1; slot > equal->start[own]; slot--) {
        ps_swap(ps_item(slots, slot, ring), ps_item(slots, slot - 1, ring), ring);
    }
    void *simple = ps_item(slots, equal->start[own], ring);
    ps_element gap;
    ps_init(&gap, ring);
    ps_status status = PS_OK;
    for (long g = 0; g < equal->blocks && status == PS_OK; g++) {
        long top = equal->start[g + 1] - 1;
        while (top >= equal->start[g] && ps_is_zero(ps_item(slots, top, ring), ring)) {
            top--;
        }
        if (g == own || top < equal->start[g]) {
            continue;
        }
        const long leader = equal->indices[equal->start[g]];
        ps_subtract(&gap, ps_matrix_get(t, leader, leader), ps_matrix_get(t, j, j), ring);
        status = ps_invert(&gap, &gap, ring);
        for (long slot = top; slot >= equal->start[g]; slot--) {
            void *coefficient = ps_item(slots, slot, ring);
            void *lower = slot > equal->start[g] ? ps_item(slots, slot - 1, ring) : simple;
            ps_multiply(coefficient, coefficient, &gap, ring);
            ps_subtract(lower, lower, coefficient, ring);
        }
    }
    ps_clear(&gap, ring);
    return status;
}

ps_status ps_triangular_row(ps_matrix *table, const ps_matrix *t, const ps_partition *equal, long i,
                            long last) {
    const ps_ring *ring = t->ring;
    if (!ps_matrix_fits_densely(ring, t->rows, t->rows)) {
        return PS_TOO_LARGE;
    }
    ps_element term;
    ps_init(&term, ring);
    ps_matrix_zero_dense(table, t->ring, t->rows, t->rows);
    ps_set_integer(ps_matrix_at(table, i, equal->start[equal->block_of[i]]), 1, ring);
    ps_status status = PS_OK;
    for (long j = i; j <= last && status == PS_OK; j++) {
        status = ps_poll_after(j > i ? divide(ps_matrix_at(table, j, 0), t, equal, j) : PS_OK);
        for (ps_cursor edge = ps_row_entries(t, j); ps_next(&edge) && edge.col <= last;) {
            for (ps_cursor c = ps_row_entries(table, j); edge.col > j && ps_next(&c);) {
                void *sum = ps_matrix_at(table, edge.col, c.col);
                ps_multiply(&term, c.value, edge.value, ring);
                ps_add(sum, sum, &term, ring);
            }
        }
    }
    ps_clear(&term, ring);
    return status;
}

/* Shur expands T^n as T times T^(n-1), so his coefficient is L C(k) + C(k + 1). */
ps_status ps_power_coefficients(ps_matrix *result, const ps_matrix *t, const ps_partition *equal) {
    const long n = t->rows;
    const ps_ring *ring = t->ring;
    ps_matrix table = {0};
    const ps_status status = ps_triangular_row(&table, t, equal, 0, n - 1);
    ps_matrix_zero_dense(result, t->ring, n, 3);
    for (long slot = 0; slot < n && status == PS_OK; slot++) {
        const long index = equal->indices[slot];
        const long g = equal->block_of[index];
        void *coefficient = ps_matrix_at(result, slot, 2);
        ps_set(ps_matrix_at(result, slot, 0), ps_matrix_get(t, index, index), ring);
        ps_set_integer(ps_matrix_at(result, slot, 1), slot - equal->start[g] + 1, ring);
        ps_multiply(coefficient, ps_matrix_get(t, index, index), ps_matrix_get(&table, n - 1, slot),
                    ring);
        if (slot + 1 < equal->start[g + 1]) {
            ps_add(coefficient, coefficient, ps_matrix_get(&table, n - 1, slot + 1), ring);
        }
    }
    ps_matrix_clear(&table);
    return status;
}

/* How many ways lead on from each index to the last without leaping over s; at most one too many.
 */
static long *count_endings(const ps_matrix *t, long s) {
    long *endings = ps_filled(t->rows, 0);
    endings[t->rows - 1] = 1;
    for (long a = t->rows - 2; a >= 0; a--) {
        for (ps_cursor c = ps_row_entries(t, a); ps_next(&c) && (a >= s || c.col <= s);) {
            endings[a] = c.col > a ? FLINT_MIN(endings[a] + endings[c.col], ps_most_listed + 1) : 0;
        }
    }
    return endings;
}

static ps_status extend_chain(ps_indices *chain, const ps_matrix *t, long s, const long *endings,
                              ps_walk_visitor *visit, void *data) {
    const long first = chain->count;
    ps_status status = PS_OK;
    long tried = chain->items[first - 1];
    while (chain->count >= first && status == PS_OK) {
        const long here = chain->items[chain->count - 1];
        if (here == t->rows - 1) {
            status = ps_poll_after(visit((ps_selection){chain->items, chain->count}, data));
        }
        const long end = here < s ? s + 1 : t->rows;
        do {
            tried++;
        } while (tried < end &&
                 (endings[tried] == 0 || ps_is_zero(ps_matrix_get(t, here, tried), t->ring)));
        if (tried < end) {
            ps_indices_push(chain, tried);
        } else {
            tried = chain->items[--chain->count];
        }
    }
    return status;
}

ps_status ps_list_chains(const ps_matrix *t, long s, ps_walk_visitor *visit, void *data) {
    long *endings = count_endings(t, s);
    const bool has_loop = !ps_is_zero(ps_matrix_get(t, 0, 0), t->ring);
    ps_status status = endings[0] * (has_loop + (s > 0)) > ps_most_listed ? PS_TOO_MANY : PS_OK;
    ps_indices chain = {0};
    /* The first index counts as passed only by way of its loop. */
    for (long start = 1 + has_loop; start > (s == 0) && status == PS_OK; start--) {
        chain.count = 0;
        for (long k = 0; k < start; k++) {
            ps_indices_push(&chain, 0);
        }
        status = extend_chain(&chain, t, s, endings, visit, data);
    }
    ps_indices_clear(&chain);
    free(endings);
    return status;
}

ps_status ps_adjusted_chain(ps_matrix *result, const ps_matrix *t, long s, ps_selection chain) {
    const ps_ring *ring = t->ring;
    void *weight = ps_matrix_scalar(result, t->ring);
    ps_element gap;
    ps_init(&gap, ring);
    ps_set_integer(weight, 1, ring);
    ps_status status = PS_OK;
    for (long k = 1; k < chain.count && status == PS_OK; k++) {
        const long index = chain.items[k];
        ps_multiply(weight, weight, ps_matrix_get(t, chain.items[k - 1], index), ring);
        if (index != s) {
            ps_subtract(&gap, ps_matrix_get(t, s, s), ps_matrix_get(t, index, index), ring);
            status = ps_invert(&gap, &gap, ring);
            ps_multiply(weight, weight, &gap, ring);
        }
    }
    ps_clear(&gap, ring);
    return status;
}
