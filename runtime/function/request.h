/* Which part of a matrix function is wanted, and by which method. */
#ifndef PS_FUNCTION_REQUEST_H
#define PS_FUNCTION_REQUEST_H

#include "runtime/function/context.h"
#include "runtime/pathsum/query.h"

typedef enum {
    PS_METHOD_AUTO,
    PS_METHOD_PATHSUM,
    PS_METHOD_RECURRENCE,
    PS_METHOD_TRIANGULAR,
    PS_METHOD_ARBORESCENCE, /* for the inverse only */
} ps_method;

typedef struct {
    ps_method method;
    ps_pathsum_query query; /* other methods read only its partition, `from` and `to` */

    /* For the recurrence: a monic row that is known to annihilate the matrix, or NULL. */
    const ps_matrix *annihilator;

    /* In place of the path-sum, the sum over walks of at most `walk_edges` between blocks. */
    bool sums_walks;
    long walk_edges;
} ps_request;

/* Whether the result is an approximation, whose poles need not be eigenvalues. */
static inline bool ps_request_truncates(const ps_request *request) {
    return request->sums_walks || ps_query_truncates(&request->query);
}

#endif
