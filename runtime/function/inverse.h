/* The inverse, the resolvent and dressed vertices, over every ring. */
#ifndef PS_FUNCTION_INVERSE_H
#define PS_FUNCTION_INVERSE_H

#include "runtime/function/request.h"

/* By elimination if the method is auto, else by the path-sum. */
ps_status ps_compute_inverse(ps_matrix *result, const ps_matrix *m, const ps_request *request,
                             ps_context *context);

/* (sI - m)^-1 for a 1 by 1 matrix s. */
ps_status ps_compute_resolvent(ps_matrix *result, const ps_matrix *m, const ps_matrix *s,
                               const ps_request *request, ps_context *context);

#endif
