/* Reading values as positions: the rows, columns or vertices of a matrix, or the items of a list.
 */
#ifndef PS_INTERP_SUBSCRIPT_H
#define PS_INTERP_SUBSCRIPT_H

#include "interp/interp.h"
#include "runtime/support/memory.h"

typedef struct {
    const char *noun; /* for one position: "row" */
    long extent;
    const ps_list *labels; /* or NULL */
    const long *block_of;  /* if a label stands for the block that holds its index */
} ps_axis;

/* The vertices of a square numeric value. */
ps_axis ps_vertex_axis(ps_value matrix);

/* A number or a label, as a position counted from 0. */
bool ps_read_position(ps_interp *interp, const ps_axis *axis, ps_value value, long *position);

/* Appends the positions of a number or label, or of a vector or list of them. */
bool ps_read_positions(ps_interp *interp, const ps_axis *axis, ps_value value,
                       ps_indices *positions);

#endif
