/* Storage. */
#include "runtime/matrix/matrix.h"

#include "runtime/support/memory.h"

/* Up to these sizes a sparse row would cost more than the zeros it leaves out. */
enum { SMALL_ENTRIES = 256, THIN_COLUMNS = 4 };

static bool is_always_dense(double rows, double cols) {
    return cols <= THIN_COLUMNS || rows * cols <= SMALL_ENTRIES;
}

static void replace(ps_matrix *result, ps_matrix fresh) {
    ps_ring_retain(fresh.ring);
    ps_matrix_clear(result);
    *result = fresh;
}

static void zero_sparse(ps_matrix *result, ps_ring *ring, long rows, long cols) {
    replace(result, (ps_matrix){ring, rows, cols, NULL, ps_allocate(rows, sizeof(ps_row))});
}

void ps_matrix_zero_dense(ps_matrix *result, ps_ring *ring, long rows, long cols) {
    const bool is_plain = ring->word.n != 0; /* a word needs no setting up or clearing */
    void *entries = is_plain ? ps_allocate(rows * cols, ring->size)
                             : ps_reallocate(NULL, rows * cols, ring->size);
    for (long k = 0; !is_plain && k < rows * cols; k++) {
        ps_init(ps_item(entries, k, ring), ring);
    }
    replace(result, (ps_matrix){ring, rows, cols, entries, NULL});
}

void ps_matrix_zero(ps_matrix *result, ps_ring *ring, long rows, long cols) {
    const bool dense = is_always_dense((double)rows, (double)cols);
    (dense ? ps_matrix_zero_dense : zero_sparse)(result, ring, rows, cols);
}

void ps_matrix_zero_like(ps_matrix *result, ps_ring *ring, const ps_matrix *model) {
    const bool dense = model->sparse == NULL;
    (dense ? ps_matrix_zero_dense : zero_sparse)(result, ring, model->rows, model->cols);
}

void ps_matrix_identity(ps_matrix *result, ps_ring *ring, long size) {
    ps_matrix_zero(result, ring, size, size);
    for (long k = 0; k < size; k++) {
        ps_set_integer(ps_matrix_at(result, k, k), 1, ring);
    }
}

void *ps_matrix_scalar(ps_matrix *result, ps_ring *ring) {
    ps_matrix_zero_dense(result, ring, 1, 1);
    return result->entries;
}

void ps_matrix_clear(ps_matrix *m) {
    if (m->ring == NULL) {
        return;
    }
    if (m->sparse != NULL) {
        for (long row = 0; row < m->rows; row++) {
            ps_row_clear(&m->sparse[row], m->ring);
        }
    } else if (m->ring->word.n == 0) {
        for (long k = 0; k < m->rows * m->cols; k++) {
            ps_clear(ps_item(m->entries, k, m->ring), m->ring);
        }
    }
    free(m->sparse);
    free(m->entries);
    ps_ring_release(m->ring);
    *m = (ps_matrix){0};
}

void ps_matrix_copy(ps_matrix *result, const ps_matrix *m) {
    ps_matrix copy = {0};
    ps_matrix_zero_like(&copy, m->ring, m);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        ps_set(ps_matrix_at(&copy, c.row, c.col), c.value, m->ring);
    }
    ps_matrix_move(result, &copy);
}

void ps_matrix_move(ps_matrix *result, ps_matrix *m) {
    ps_matrix_clear(result);
    *result = *m;
    *m = (ps_matrix){0};
}

ps_status ps_matrix_deliver(ps_matrix *result, ps_matrix *m, ps_status status) {
    if (status == PS_OK) {
        ps_matrix_move(result, m);
    } else {
        ps_matrix_clear(m);
    }
    return status;
}

ps_matrix *ps_matrices_new(long count) {
    return ps_allocate(count, sizeof(ps_matrix));
}

void ps_matrices_free(ps_matrix *matrices, long count) {
    for (long k = 0; k < count; k++) {
        ps_matrix_clear(&matrices[k]);
    }
    free(matrices);
}

bool ps_matrix_fits(const ps_ring *ring, double rows, double cols, double stored) {
    /* Many algorithms keep a few words for each row and each column. */
    const double bytes_per_index = 32;
    const double entries = is_always_dense(rows, cols) ? rows * cols : stored;
    return ps_fits(FLINT_MAX(rows, cols) * bytes_per_index + entries * ps_ring_footprint(ring));
}

bool ps_matrix_fits_densely(const ps_ring *ring, long rows, long cols) {
    return ps_matrix_fits(ring, (double)rows, (double)cols, (double)rows * (double)cols);
}

void ps_matrix_settle(ps_matrix *m) {
    const double size = (double)m->rows * (double)m->cols;
    const bool always_dense = is_always_dense((double)m->rows, (double)m->cols);
    if (m->sparse == NULL && always_dense) {
        return;
    }
    const double filled = (double)ps_matrix_nonzeros(m);
    ps_matrix settled = {0};
    /* The gap between the two thresholds keeps a matrix from changing back and forth. */
    if (m->sparse != NULL && (always_dense || filled > size / 2)) {
        ps_matrix_zero_dense(&settled, m->ring, m->rows, m->cols);
    } else if (m->sparse == NULL && filled < size / 8) {
        zero_sparse(&settled, m->ring, m->rows, m->cols);
    } else {
        for (long row = 0; m->sparse != NULL && row < m->rows; row++) {
            ps_row_drop_zeros(&m->sparse[row], m->ring);
        }
        return;
    }
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        ps_swap(ps_matrix_at(&settled, c.row, c.col), c.value, m->ring);
    }
    ps_matrix_move(m, &settled);
}

const void *ps_matrix_get(const ps_matrix *m, long row, long col) {
    if (m->sparse == NULL) {
        return ps_item(m->entries, row * m->cols + col, m->ring);
    }
    const void *entry = ps_row_find(&m->sparse[row], col, m->ring);
    return entry != NULL ? entry : m->ring->zero;
}

void *ps_matrix_at(ps_matrix *m, long row, long col) {
    if (m->sparse == NULL) {
        return ps_item(m->entries, row * m->cols + col, m->ring);
    }
    return ps_row_at(&m->sparse[row], col, m->ring);
}

void ps_matrix_set(ps_matrix *m, long row, long col, const void *x) {
    if (!ps_is_zero(x, m->ring) || ps_matrix_get(m, row, col) != m->ring->zero) {
        ps_set(ps_matrix_at(m, row, col), x, m->ring);
    }
}

long ps_matrix_nonzeros(const ps_matrix *m) {
    long count = 0;
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        count++;
    }
    return count;
}

bool ps_matrix_is_zero(const ps_matrix *m) {
    ps_cursor c = ps_entries(m);
    return !ps_next(&c);
}

double ps_matrix_height(const ps_matrix *m) {
    double height = 0;
    for (ps_cursor c = ps_entries(m); m->ring->ops->bits != NULL && ps_next(&c);) {
        const double bits = ps_bits(c.value, m->ring);
        height = FLINT_MAX(height, bits);
    }
    return height;
}

double ps_matrix_bits(const ps_matrix *m) {
    double total = 0;
    for (ps_cursor c = ps_entries(m); m->ring->ops->bits != NULL && ps_next(&c);) {
        total += ps_bits(c.value, m->ring);
    }
    return total;
}

bool ps_next(ps_cursor *cursor) {
    const ps_ring *ring = cursor->matrix->ring;
    for (; cursor->row < cursor->end_row; cursor->row++, cursor->position = 0) {
        const ps_row row = ps_matrix_row(cursor->matrix, cursor->row);
        while (cursor->position < row.count) {
            const long position = cursor->position++;
            cursor->value = ps_item(row.values, position, ring);
            if (!ps_is_zero(cursor->value, ring)) {
                cursor->col = ps_row_column(&row, position);
                return true;
            }
        }
    }
    return false;
}
