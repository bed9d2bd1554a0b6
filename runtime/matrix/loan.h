/* A large sparse matrix of floats, seen as balls without a second copy of its digits. */
#ifndef PS_MATRIX_LOAN_H
#define PS_MATRIX_LOAN_H

#include "runtime/matrix/matrix.h"

bool ps_matrix_is_worth_lending(const ps_matrix *m);

/*
 * The view may only be read, while m stays as it is, and is ended by ps_matrix_end_loan whatever
 * the status. Its balls are blurred by so many units.
 */
ps_status ps_matrix_lend(ps_matrix *view, ps_ring *ring, const ps_matrix *m, ulong units);
void ps_matrix_end_loan(ps_matrix *view);

/* Sets the radius to at least `units` times 2^-precision of the midpoint. */
void ps_ball_blur(arb_t x, ulong units, long precision);

#endif
