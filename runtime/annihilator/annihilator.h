/*
 * Functions of a matrix A from a monic polynomial c with c(A) = 0 (Runckel and Pittelkow). Rows are
 * polynomials as in matrix/polynomials.h, over any commutative ring.
 */
#ifndef PS_ANNIHILATOR_ANNIHILATOR_H
#define PS_ANNIHILATOR_ANNIHILATOR_H

#include "runtime/matrix/polynomials.h"
#include "runtime/trace/doc.h"

/* The characteristic polynomial from the traces of the Horner matrices (Remark 2). */
ps_status ps_faddeev(ps_matrix *c, const ps_matrix *a, ps_doc *trace);

/* h_0(A) = I, h_r(A) = A h_(r-1)(A) + c_r I, for r below the degree, in the given columns. */
ps_status ps_horner_matrices(ps_matrix *matrices, const ps_matrix *c, const ps_matrix *a,
                             ps_selection cols);

/* The first `count` coefficients d_n, d_(n+1), ... of 1/c at infinity, by the recurrence (22). */
ps_status ps_impulse_response(ps_matrix *d, const ps_matrix *c, long count);

/* The matrix whose first row of f(C) holds the weights of 1, A, A^2, ... in f(A). */
void ps_companion(ps_matrix *result, const ps_matrix *c);

/* exp(p) modulo c, in complex balls, from the d sequence (Theorem 3). No root is found. */
ps_status ps_exponential_modulo(ps_matrix *result, const ps_matrix *p, const ps_matrix *c);

/*
 * The polynomial with the given Taylor series at the given distinct nodes (Corollary 2). The length
 * of a series is the multiplicity of its node.
 */
ps_status ps_interpolate(ps_matrix *result, const ps_matrix *nodes, const ps_matrix *series);

/* In traces.c. Fewer products than Faddeev's, for a commutative ring in which 1 to n have inverses.
 */
ps_status ps_characteristic_by_traces(ps_matrix *c, const ps_matrix *a);

#endif
