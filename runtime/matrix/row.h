/* One row of a matrix: its stored entries, by rising column. */
#ifndef PS_MATRIX_ROW_H
#define PS_MATRIX_ROW_H

#include "runtime/ring/ring.h"

typedef struct {
    long count;
    long capacity;
    long *columns; /* NULL in a view of a dense row, which stores every column */
    void *values;
} ps_row;

static inline long ps_row_column(const ps_row *row, long position) {
    return row->columns != NULL ? row->columns[position] : position;
}

/* The rest is for sparse rows. All zero is the empty row. */
void ps_row_clear(ps_row *row, const ps_ring *ring);

/* The entry in a column, or NULL if none is stored. */
void *ps_row_find(const ps_row *row, long column, const ps_ring *ring);

/* The entry in a column, stored as zero if it was absent. */
void *ps_row_at(ps_row *row, long column, const ps_ring *ring);

void ps_row_drop_zeros(ps_row *row, const ps_ring *ring);

/* row -= factor * other. Entries that cancel stay stored. */
void ps_row_subtract_multiple(ps_row *row, const void *factor, const ps_row *other,
                              const ps_ring *ring);

#endif
