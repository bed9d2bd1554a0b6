/* Any function of a matrix of numbers, by any method: exact where possible, else under the promise.
 */
#ifndef PS_FUNCTION_MATRIX_FUNCTION_H
#define PS_FUNCTION_MATRIX_FUNCTION_H

#include "runtime/function/request.h"
#include "runtime/function/scalar.h"

/* f has no symbols. */
ps_status ps_matrix_function(ps_matrix *result, const ps_matrix *m, const ps_scalar_function *f,
                             const ps_request *request, ps_context *context);

/*
 * The same for entries with symbols or a modulus, by the recurrence, or for residues by the
 * triangular method. Gives PS_IRRATIONAL unless f is rational, and for the triangular method a
 * polynomial in its variable and the reciprocal of that.
 */
ps_status ps_polynomial_function(ps_matrix *result, const ps_matrix *m, const ps_scalar_function *f,
                                 const ps_request *request, ps_context *context);

#endif
