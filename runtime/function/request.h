/* Which part of a matrix function is wanted, and by which method. */
#ifndef PS_FUNCTION_REQUEST_H
#define PS_FUNCTION_REQUEST_H

#include "runtime/function/context.h"
#include "runtime/pathsum/query.h"

typedef enum { PS_METHOD_AUTO, PS_METHOD_PATHSUM, PS_METHOD_ARBORESCENCE } ps_method;

typedef struct {
    ps_method method;
    ps_pathsum_query query; /* other methods read only its partition, `from` and `to` */
} ps_request;

#endif
