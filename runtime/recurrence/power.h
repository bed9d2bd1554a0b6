/* Integer powers of a matrix, whole or between vectors, each by the route that suits it. */
#ifndef PS_RECURRENCE_POWER_H
#define PS_RECURRENCE_POWER_H

#include "runtime/matrix/arithmetic.h"
#include "runtime/trace/doc.h"

/* left * m^exponent * right, all in one ring. */
typedef struct {
    const ps_matrix *m;
    const fmpz *exponent;
    const ps_matrix *right; /* NULL for the whole power */
    const ps_matrix *left;  /* may be NULL, and is if `right` is */
    ps_size_estimate *size; /* may be set with PS_TOO_LARGE */
    ps_doc *trace;
} ps_power_query;

/* Over any ring but floats. A negative power of a singular matrix gives PS_SINGULAR. */
ps_status ps_power_by_best_route(ps_matrix *result, const ps_power_query *query);

#endif
