/* Determinants and minimal polynomials modulo a prime, from products with vectors (Wiedemann). */
#ifndef PS_RECURRENCE_WIEDEMANN_H
#define PS_RECURRENCE_WIEDEMANN_H

#include "runtime/trace/doc.h"

/*
 * The monic minimal polynomial as a row, constant term first, in O(n + m) memory. PS_NOT_A_FIELD
 * unless m is modulo a prime, of any size. The result always divides the minimal polynomial. That
 * it is all of it is proven if its degree is n or the matrix is small; otherwise the chance that it
 * is not is below 2^-100, whatever the matrix.
 */
ps_status ps_sparse_minimal_polynomial(ps_matrix *result, const ps_matrix *m, ps_doc *trace);

/* The determinant over any ring: by a sequence where that is cheaper, else by elimination. */
ps_status ps_sparse_determinant(ps_matrix *result, const ps_matrix *m, ps_doc *trace);

#endif
