/*
 * A square matrix over a ring of one part, packed for many products with vectors. Vectors and
 * polynomials here are matrices of one column, which are always dense; a polynomial has its
 * constant term first.
 */
#ifndef PS_RECURRENCE_OPERATOR_H
#define PS_RECURRENCE_OPERATOR_H

#include <stdint.h>

#include "runtime/matrix/shape.h"

typedef struct {
    ps_ring *ring;
    long size;
    long *start;  /* slot s holds the entries from start[s] up to start[s + 1] */
    long *row_in; /* of each slot; unless the ring is of words, the slot's own number */
    uint32_t *columns;
    ps_matrix values;
    long products; /* with a vector, so far */
} ps_operator;

/* Clear the operator whatever the status. All zero is valid to clear. */
ps_status ps_operator_init(ps_operator *op, const ps_matrix *m);
void ps_operator_clear(ps_operator *op);

/* Replaces x by M x. `spare` is scratch space, which may start as {0}. */
ps_status ps_operator_step(ps_operator *op, ps_matrix *x, ps_matrix *spare);

/* Fills `terms` from `first` on with u^T x, u^T M x, ..., and leaves x at the last of them. */
ps_status ps_operator_project(ps_matrix *terms, long first, ps_operator *op, const ps_matrix *u,
                              ps_matrix *x);

/* p(M) v for each of some polynomials, in one pass that keeps one vector M^j v at a time. */
ps_status ps_operator_evaluate(ps_matrix *results, ps_operator *op, const ps_matrix *polynomials,
                               long count, const ps_matrix *v);

/* The sum of x[j] y[j]. The result is not among the operands. */
void ps_dot(void *result, const void *x, const void *y, long count, const ps_ring *ring);

/* y += factor * x. */
void ps_add_multiple(void *y, const void *factor, const void *x, long count, const ps_ring *ring);

static inline void *ps_component(const ps_matrix *vector, long index) {
    return ps_item(vector->entries, index, vector->ring);
}

static inline ps_status ps_column(ps_matrix *result, const ps_matrix *m, long col) {
    return ps_matrix_select(result, m, ps_all(m->rows), (ps_selection){&col, 1});
}

#endif
