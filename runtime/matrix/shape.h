/* Moving entries about, without arithmetic. */
#ifndef PS_MATRIX_SHAPE_H
#define PS_MATRIX_SHAPE_H

#include "runtime/matrix/matrix.h"

/* Rows or columns to take, counted from 0. Without items it is the first `count` in order. */
typedef struct {
    const long *items;
    long count;
} ps_selection;

static inline ps_selection ps_all(long count) {
    return (ps_selection){NULL, count};
}

static inline long ps_selected(ps_selection selection, long position) {
    return selection.items != NULL ? selection.items[position] : position;
}

ps_status ps_matrix_select(ps_matrix *result, const ps_matrix *m, ps_selection rows,
                           ps_selection cols);

/* Overwrites the selected entries with `block`, which is in the same ring. */
void ps_matrix_assign(ps_matrix *m, ps_selection rows, ps_selection cols, const ps_matrix *block);

/* Converts `block` into a part of m that is still zero, with its corner at (row, col). */
ps_status ps_matrix_place(ps_matrix *m, long row, long col, const ps_matrix *block);

/* The columns of the identity matrix with these indices. */
void ps_matrix_unit_columns(ps_matrix *result, ps_ring *ring, long size, ps_selection indices);

void ps_matrix_transpose(ps_matrix *result, const ps_matrix *m);
void ps_matrix_conjugate(ps_matrix *result, const ps_matrix *m);
void ps_matrix_adjoint(ps_matrix *result, const ps_matrix *m);

/* One part of every entry, in the base ring: 0 is the real part, 1 the imaginary part. */
void ps_matrix_part(ps_matrix *result, const ps_matrix *m, long part);

/*
 * A matrix over its base ring. With `width` equal to the ring's parts, an entry becomes the real
 * matrix that multiplies by it; with 1, the first column of that, which is just its parts. The
 * second function undoes the latter.
 */
void ps_matrix_to_real(ps_matrix *result, const ps_matrix *m, long width);
void ps_matrix_from_real(ps_matrix *result, ps_ring *ring, const ps_matrix *real);

/* A quaternion matrix as a complex one of twice the size, each entry a 2 by 2 block; and back. */
void ps_matrix_quaternions_to_complex(ps_matrix *result, const ps_matrix *m);
void ps_matrix_quaternions_from_complex(ps_matrix *result, const ps_matrix *m);

#endif
