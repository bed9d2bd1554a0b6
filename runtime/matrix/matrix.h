/*
 * A matrix over any ring, stored densely or by sparse rows. Code that reads through rows or a
 * cursor need not know which.
 *
 * Throughout the runtime, `ps_matrix m = {0}` is a valid matrix to clear or to receive a result.
 * A result replaces what was there, and may be one of the operands. After a failure the result
 * is still valid to clear, but has no meaning.
 */
#ifndef PS_MATRIX_MATRIX_H
#define PS_MATRIX_MATRIX_H

#include "runtime/matrix/row.h"

typedef struct {
    ps_ring *ring;
    long rows;
    long cols;
    void *entries;  /* row after row, if dense */
    ps_row *sparse; /* NULL if dense */
} ps_matrix;

/* A zero matrix: dense if it is small or thin, else sparse. */
void ps_matrix_zero(ps_matrix *result, ps_ring *ring, long rows, long cols);
void ps_matrix_zero_dense(ps_matrix *result, ps_ring *ring, long rows, long cols);

/* A zero matrix with the shape and storage of `model`. */
void ps_matrix_zero_like(ps_matrix *result, ps_ring *ring, const ps_matrix *model);
void ps_matrix_identity(ps_matrix *result, ps_ring *ring, long size);

/* A 1 by 1 zero matrix. Returns its entry. */
void *ps_matrix_scalar(ps_matrix *result, ps_ring *ring);

void ps_matrix_clear(ps_matrix *m);
void ps_matrix_copy(ps_matrix *result, const ps_matrix *m);

/* Moves m into the result and leaves it cleared. */
void ps_matrix_move(ps_matrix *result, ps_matrix *m);

/* Moves m into the result if the status is PS_OK, else clears it. Returns the status. */
ps_status ps_matrix_deliver(ps_matrix *result, ps_matrix *m, ps_status status);

ps_matrix *ps_matrices_new(long count);
void ps_matrices_free(ps_matrix *matrices, long count);

/* Whether memory allows a matrix of this shape that stores so many entries. */
bool ps_matrix_fits(const ps_ring *ring, double rows, double cols, double stored);
bool ps_matrix_fits_densely(const ps_ring *ring, long rows, long cols);

/* Drops stored zeros and takes the storage that suits the entries. */
void ps_matrix_settle(ps_matrix *m);

/* Copies m into another ring, by the rules of ps_convert. */
ps_status ps_matrix_convert(ps_matrix *result, ps_ring *ring, const ps_matrix *m);

/* Moves m to the smallest ring that holds its entries, dropping unused parts and symbols. */
void ps_matrix_narrow(ps_matrix *m);

const void *ps_matrix_get(const ps_matrix *m, long row, long col);
void *ps_matrix_at(ps_matrix *m, long row, long col);

/* Stores nothing new for a zero. */
void ps_matrix_set(ps_matrix *m, long row, long col, const void *x);

long ps_matrix_nonzeros(const ps_matrix *m);
bool ps_matrix_is_zero(const ps_matrix *m);

/* The bits of the largest entry, and of all together; 0 for rings whose elements do not grow. */
double ps_matrix_height(const ps_matrix *m);
double ps_matrix_bits(const ps_matrix *m);

static inline bool ps_matrix_is_scalar(const ps_matrix *m) {
    return m->rows == 1 && m->cols == 1;
}

static inline ps_row ps_matrix_row(const ps_matrix *m, long row) {
    if (m->sparse != NULL) {
        return m->sparse[row];
    }
    return (ps_row){.count = m->cols, .values = ps_item(m->entries, row * m->cols, m->ring)};
}

/* Visits the non-zero entries, row by row: for (c = ps_entries(m); ps_next(&c);) ... */
typedef struct {
    const ps_matrix *matrix;
    long end_row;
    long position;
    long row;
    long col;
    void *value; /* may be changed in place by the owner of the matrix */
} ps_cursor;

static inline ps_cursor ps_entries(const ps_matrix *m) {
    return (ps_cursor){.matrix = m, .end_row = m->rows};
}

static inline ps_cursor ps_row_entries(const ps_matrix *m, long row) {
    return (ps_cursor){.matrix = m, .row = row, .end_row = row + 1};
}

bool ps_next(ps_cursor *cursor);

#endif
