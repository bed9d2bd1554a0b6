/*
 * Gaussian elimination over any ring, on sparse rows. Rows are only ever multiplied from the
 * left, so quaternions are right. Modulo a composite number, where a column may have no unit,
 * Euclid's algorithm on the rows makes one.
 */
#ifndef PS_MATRIX_ECHELON_H
#define PS_MATRIX_ECHELON_H

#include "runtime/matrix/matrix.h"

/*
 * Inside the rows, columns are renumbered as keys that fall in the order of elimination, so that
 * a row's leading entry is its last. The columns of the right-hand side keep their numbers.
 */
typedef struct {
    ps_ring *ring;
    long row_count;
    long column_count; /* of the matrix, without the right-hand side */
    long extra_count;  /* of the right-hand side */
    ps_row *rows;      /* a pivot row is divided by its pivot, which is then left out */
    long *key_of;      /* of each column of the matrix */
    long *pivot_row;   /* of each key, or -1 */
    long rank;
    bool met_zero_divisor; /* as a pivot; only the determinant is then of use */
    ps_element pivot_product;
} ps_echelon;

/* `extra` is the right-hand side or NULL; `order` lists the columns, or is NULL for 0, 1, ... */
void ps_echelon_init(ps_echelon *e, const ps_matrix *m, const ps_matrix *extra, const long *order);
void ps_echelon_clear(ps_echelon *e);

/* Clears the entries below the pivots. */
ps_status ps_echelon_forward(ps_echelon *e);

/* Then clears those above them. */
ps_status ps_echelon_backward(ps_echelon *e);

/* The determinant of a square matrix, after the forward pass. */
void ps_echelon_determinant(void *result, const ps_echelon *e);

#endif
