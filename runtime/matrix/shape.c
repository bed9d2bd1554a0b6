#include "runtime/matrix/shape.h"

#include "runtime/support/memory.h"

/* Where each column of the source goes: first[col], then next[place], until -1. */
typedef struct {
    long *first;
    long *next;
} placement;

static placement place_columns(ps_selection cols, long source_cols) {
    const placement places = {ps_filled(source_cols, -1), ps_filled(cols.count, -1)};
    for (long place = cols.count - 1; place >= 0; place--) {
        places.next[place] = places.first[ps_selected(cols, place)];
        places.first[ps_selected(cols, place)] = place;
    }
    return places;
}

/* Work in proportion to the stored entries, for large parts of a sparse matrix. */
static void select_stored(ps_matrix *part, const ps_matrix *m, ps_selection rows,
                          ps_selection cols) {
    const placement places = place_columns(cols, m->cols);
    ps_indices filled = {0};
    for (long row = 0; row < rows.count; row++) {
        const long source_row = ps_selected(rows, row);
        filled.count = 0;
        for (ps_cursor c = ps_row_entries(m, source_row); ps_next(&c);) {
            for (long place = places.first[c.col]; place >= 0; place = places.next[place]) {
                ps_indices_push(&filled, place);
            }
        }
        ps_indices_sort(&filled);
        for (long k = 0; k < filled.count; k++) {
            const long source_col = ps_selected(cols, filled.items[k]);
            ps_matrix_set(part, row, filled.items[k], ps_matrix_get(m, source_row, source_col));
        }
    }
    ps_indices_clear(&filled);
    free(places.first);
    free(places.next);
}

ps_status ps_matrix_select(ps_matrix *result, const ps_matrix *m, ps_selection rows,
                           ps_selection cols) {
    const double size = (double)rows.count * (double)cols.count;
    if (!ps_matrix_fits(m->ring, (double)rows.count, (double)cols.count,
                        m->sparse == NULL ? size : 0)) {
        return PS_TOO_LARGE;
    }
    ps_matrix part = {0};
    (m->sparse == NULL ? ps_matrix_zero_dense : ps_matrix_zero)(&part, m->ring, rows.count,
                                                                cols.count);
    if (m->sparse != NULL && size > (double)m->cols) {
        select_stored(&part, m, rows, cols);
    } else {
        for (long row = 0; row < rows.count; row++) {
            for (long col = 0; col < cols.count; col++) {
                ps_matrix_set(&part, row, col,
                              ps_matrix_get(m, ps_selected(rows, row), ps_selected(cols, col)));
            }
        }
    }
    ps_matrix_settle(&part);
    return ps_matrix_deliver(result, &part, PS_OK);
}

static void assign_stored(ps_matrix *m, ps_selection rows, ps_selection cols,
                          const ps_matrix *block) {
    const placement places = place_columns(cols, m->cols);
    for (long row = 0; row < rows.count; row++) {
        const long target_row = ps_selected(rows, row);
        for (ps_cursor c = ps_row_entries(m, target_row); ps_next(&c);) {
            if (places.first[c.col] >= 0) {
                ps_set(c.value, m->ring->zero, m->ring);
            }
        }
        for (ps_cursor c = ps_row_entries(block, row); ps_next(&c);) {
            /* Of two writes to one column the later counts, also when it is a zero. */
            if (places.next[c.col] < 0) {
                ps_matrix_set(m, target_row, ps_selected(cols, c.col), c.value);
            }
        }
    }
    free(places.first);
    free(places.next);
}

void ps_matrix_assign(ps_matrix *m, ps_selection rows, ps_selection cols, const ps_matrix *block) {
    if (block->sparse != NULL && (double)rows.count * (double)cols.count > (double)m->cols) {
        assign_stored(m, rows, cols, block);
        return;
    }
    for (long row = 0; row < rows.count; row++) {
        for (long col = 0; col < cols.count; col++) {
            ps_matrix_set(m, ps_selected(rows, row), ps_selected(cols, col),
                          ps_matrix_get(block, row, col));
        }
    }
}

ps_status ps_matrix_place(ps_matrix *m, long row, long col, const ps_matrix *block) {
    ps_status status = PS_OK;
    for (ps_cursor c = ps_entries(block); status == PS_OK && ps_next(&c);) {
        void *entry = ps_matrix_at(m, row + c.row, col + c.col);
        status = ps_convert(entry, m->ring, c.value, block->ring);
    }
    return status;
}

void ps_matrix_unit_columns(ps_matrix *result, ps_ring *ring, long size, ps_selection indices) {
    ps_matrix_zero(result, ring, size, indices.count);
    for (long k = 0; k < indices.count; k++) {
        ps_set_integer(ps_matrix_at(result, ps_selected(indices, k), k), 1, ring);
    }
}

void ps_matrix_transpose(ps_matrix *result, const ps_matrix *m) {
    ps_matrix turned = {0};
    (m->sparse == NULL ? ps_matrix_zero_dense : ps_matrix_zero)(&turned, m->ring, m->cols, m->rows);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        ps_set(ps_matrix_at(&turned, c.col, c.row), c.value, m->ring);
    }
    ps_matrix_move(result, &turned);
}

void ps_matrix_conjugate(ps_matrix *result, const ps_matrix *m) {
    if (result != m) {
        ps_matrix_copy(result, m);
    }
    for (ps_cursor c = ps_entries(result); result->ring->parts != PS_REAL && ps_next(&c);) {
        ps_conjugate(c.value, c.value, result->ring);
    }
}

void ps_matrix_adjoint(ps_matrix *result, const ps_matrix *m) {
    ps_matrix_transpose(result, m);
    ps_matrix_conjugate(result, result);
}

void ps_matrix_part(ps_matrix *result, const ps_matrix *m, long part) {
    ps_matrix parts = {0};
    ps_matrix_zero_like(&parts, m->ring->base, m);
    for (ps_cursor c = ps_entries(m); part < m->ring->parts && ps_next(&c);) {
        ps_matrix_set(&parts, c.row, c.col, ps_part(c.value, part, m->ring));
    }
    ps_matrix_move(result, &parts);
}

/* z + w j becomes [z w; -conj(w) conj(z)]. */
void ps_matrix_quaternions_to_complex(ps_matrix *result, const ps_matrix *m) {
    ps_ring *ring = ps_ring_with_parts(m->ring, PS_COMPLEX);
    ps_matrix doubled = {0};
    ps_matrix_zero(&doubled, ring, 2 * m->rows, 2 * m->cols);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        const void *z = c.value;
        const void *w = ps_part(c.value, 2, m->ring);
        ps_set(ps_matrix_at(&doubled, 2 * c.row, 2 * c.col), z, ring);
        ps_set(ps_matrix_at(&doubled, 2 * c.row, 2 * c.col + 1), w, ring);
        void *corner = ps_matrix_at(&doubled, 2 * c.row + 1, 2 * c.col);
        ps_conjugate(corner, w, ring);
        ps_negate(corner, corner, ring);
        ps_conjugate(ps_matrix_at(&doubled, 2 * c.row + 1, 2 * c.col + 1), z, ring);
    }
    ps_ring_release(ring);
    ps_matrix_settle(&doubled);
    ps_matrix_move(result, &doubled);
}

void ps_matrix_quaternions_from_complex(ps_matrix *result, const ps_matrix *m) {
    ps_ring *ring = ps_ring_with_parts(m->ring, PS_QUATERNION);
    ps_matrix halved = {0};
    ps_matrix_zero(&halved, ring, m->rows / 2, m->cols / 2);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        if (c.row % 2 == 0) {
            void *entry = ps_matrix_at(&halved, c.row / 2, c.col / 2);
            for (long k = 0; k < m->ring->parts; k++) {
                ps_set(ps_part(entry, 2 * (c.col % 2) + k, ring), ps_part(c.value, k, m->ring),
                       ring->base);
            }
        }
    }
    ps_ring_release(ring);
    ps_matrix_settle(&halved);
    ps_matrix_move(result, &halved);
}

void ps_matrix_to_real(ps_matrix *result, const ps_matrix *m, long width) {
    const long parts = m->ring->parts;
    ps_ring *base = m->ring->base;
    ps_matrix real = {0};
    (m->sparse == NULL ? ps_matrix_zero_dense : ps_matrix_zero)(&real, base, parts * m->rows,
                                                                width * m->cols);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        for (long a = 0; a < parts; a++) {
            const void *part = ps_part(c.value, a, m->ring);
            for (long b = 0; b < width && !ps_is_zero(part, base); b++) {
                void *entry = ps_matrix_at(&real, parts * c.row + (a ^ b), width * c.col + b);
                (ps_unit_product_sign(a, b) > 0 ? ps_set : ps_negate)(entry, part, base);
            }
        }
    }
    ps_matrix_move(result, &real);
}

void ps_matrix_from_real(ps_matrix *result, ps_ring *ring, const ps_matrix *real) {
    ps_matrix gathered = {0};
    ps_matrix_zero_dense(&gathered, ring, real->rows / ring->parts, real->cols);
    for (ps_cursor c = ps_entries(real); ps_next(&c);) {
        void *entry = ps_matrix_at(&gathered, c.row / ring->parts, c.col);
        ps_set(ps_part(entry, c.row % ring->parts, ring), c.value, real->ring);
    }
    ps_matrix_move(result, &gathered);
}
