/* The exponential straight from its series, in balls, with no eigenvalue and no exact arithmetic.
 */
#ifndef PS_FUNCTION_SQUARING_H
#define PS_FUNCTION_SQUARING_H

#include "runtime/function/context.h"
#include "runtime/matrix/shape.h"

/* Some rows and columns of exp(a), for real or complex balls. */
ps_status ps_enclose_exponential(ps_matrix *result, const ps_matrix *a, ps_selection rows,
                                 ps_selection cols, ps_doc *trace);

/* exp(m) v for numbers of any kind, under the promise. It is exact if the series soon ends. */
ps_status ps_compute_exponential_action(ps_matrix *result, const ps_matrix *m, const ps_matrix *v,
                                        ps_context *context);

/* About the largest sum of a row of balls, in absolute values. */
double ps_estimate_norm(const ps_matrix *a);

#endif
