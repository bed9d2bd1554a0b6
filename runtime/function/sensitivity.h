/* Whether the rounding of inexact input shows in a result: move the input a little, and look. */
#ifndef PS_FUNCTION_SENSITIVITY_H
#define PS_FUNCTION_SENSITIVITY_H

#include "runtime/matrix/matrix.h"

/* A copy of m whose floats differ in their last bits, by somewhat more than rounding would. */
void ps_matrix_shake(ps_matrix *result, const ps_matrix *m);

/*
 * Whether two float matrices differ within `digits`. An entry is measured against its row and its
 * column, since one that is small by cancellation says nothing about the conditioning.
 */
bool ps_matrix_has_moved(const ps_matrix *a, const ps_matrix *b, long digits);

#endif
