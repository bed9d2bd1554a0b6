/* Rough times, in nanoseconds, by which a route is chosen. They never affect a result. */
#ifndef PS_RECURRENCE_COST_H
#define PS_RECURRENCE_COST_H

#include "runtime/matrix/matrix.h"

/* One multiplication and addition through the ring's table, in a sparse product of matrices. */
double ps_operation_cost(const ps_ring *ring);

/* One product with a vector. */
double ps_step_cost(const ps_matrix *m);

/* One product of two full matrices of this size and ring. */
double ps_dense_cost(const ps_matrix *m);

/* Gaussian elimination, with the fill that the graph of m will cause. */
double ps_elimination_cost(const ps_matrix *m);

#endif
