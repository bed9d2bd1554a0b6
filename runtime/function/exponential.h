/* The exponential of a matrix of real, complex or quaternion numbers. */
#ifndef PS_FUNCTION_EXPONENTIAL_H
#define PS_FUNCTION_EXPONENTIAL_H

#include "runtime/function/request.h"

ps_status ps_compute_exponential(ps_matrix *result, const ps_matrix *m, const ps_request *request,
                                 ps_context *context);

#endif
