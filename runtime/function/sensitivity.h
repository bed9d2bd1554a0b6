/* Whether the rounding of inexact input shows in a result: move the input a little, and look. */
#ifndef PS_FUNCTION_SENSITIVITY_H
#define PS_FUNCTION_SENSITIVITY_H

#include "runtime/matrix/matrix.h"

/* A shake moves a float by fewer than this many times 2^-precision of itself. */
enum { PS_SHAKE_UNITS = 256 };

/* A copy of m whose floats differ in their last bits, by somewhat more than rounding would. */
void ps_matrix_shake(ps_matrix *result, const ps_matrix *m);

/*
 * Whether two float matrices differ within `digits`. An entry is measured against its row and its
 * column, since one that is small by cancellation says nothing about the conditioning.
 */
bool ps_matrix_has_moved(const ps_matrix *a, const ps_matrix *b, long digits);

/* Floats as balls that hold every shake of them. */
ps_status ps_matrix_blur(ps_matrix *result, ps_ring *ring, const ps_matrix *m);

/* Whether no two points of any ball differ within `digits`. */
bool ps_matrix_is_narrow(const ps_matrix *balls, long digits);

#endif
