/* Closed forms as values. One that is only a matrix of rational functions becomes that matrix. */
#ifndef PS_INTERP_CLOSED_H
#define PS_INTERP_CLOSED_H

#include "interp/interp.h"
#include "runtime/closed/closed.h"

/* NULL for any other value. */
const ps_closed *ps_closed_of(ps_value value);

/* Whether the value is a number, a matrix or a closed form. */
bool ps_has_shape(ps_value value);

/* The rows and columns of such a value, in a matrix that has nothing else. */
ps_matrix ps_shape_of(ps_value value);

/* A copy of such a value as a closed form. */
ps_status ps_as_closed(ps_closed *result, ps_value value);

/* Takes over the form. An inexact one without symbols gives numbers. */
ps_value ps_closed_outcome(ps_interp *interp, ps_status status, ps_closed *form);

/* The same, where an exact one without symbols gives numbers too. */
ps_value ps_closed_numbers(ps_interp *interp, ps_status status, ps_closed *form);

/* The matrix whose partition and labels a closed form has; else the value itself. */
ps_value ps_frame_of(ps_value value);

/* Gives a new value the partition and labels of `model`, and passes it on. */
ps_value ps_framed(ps_value value, ps_value model);

/* A linear map of a matrix or of a closed form. */
ps_value ps_map_linearly(ps_interp *interp, ps_value value, ps_linear_map *map, void *data);

ps_value ps_closed_part(ps_interp *interp, ps_value value, ps_selection rows, ps_selection cols);
ps_value ps_closed_entry(ps_interp *interp, ps_value value, long row, long col);
ps_value ps_closed_transpose(ps_interp *interp, ps_value value);
ps_value ps_closed_conjugated(ps_interp *interp, ps_value value);

/* A copy of `whole` in which a part is replaced by a block of that part's shape. */
ps_value ps_closed_replace(ps_interp *interp, ps_value whole, ps_selection rows, ps_selection cols,
                           ps_value block);

/* In closed_operators.c. The operands may also be symbolic matrices. */
ps_value ps_closed_operate(ps_interp *interp, ps_token_kind sign, ps_value left, ps_value right);
ps_value ps_closed_trace(ps_interp *interp, ps_value square);
ps_value ps_closed_determinant(ps_interp *interp, ps_value square);
ps_value ps_closed_apply(ps_interp *interp, ps_elementary f, ps_value x);
ps_value ps_closed_equal(ps_interp *interp, ps_value left, ps_value right, bool loosely);

#endif
