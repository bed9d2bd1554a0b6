/*
 * Elimination without subtraction, after Grassmann, Taksar and Heyman, for real balls. No entry of
 * the matrix off its diagonal is positive, and its diagonal is never read: each pivot is rebuilt
 * from the rest of its row. So a rate that is tiny beside the others costs no precision.
 */
#ifndef PS_ARBORESCENCE_REDUCTION_H
#define PS_ARBORESCENCE_REDUCTION_H

#include "runtime/matrix/matrix.h"

/* The solution x of a * x = b, where `row_sums` is the column a * 1. Neither it nor b is negative.
 */
ps_status ps_reduce_and_solve(ps_matrix *result, const ps_matrix *a, const ps_matrix *row_sums,
                              const ps_matrix *b);

/* A positive column x with x' * a = 0, for the Laplacian of a chain without transient states. */
ps_status ps_reduce_and_balance(ps_matrix *result, const ps_matrix *a);

#endif
