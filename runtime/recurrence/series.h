/* exp(A) times vectors by its series, in balls, at a cost in proportion to the entries of A. */
#ifndef PS_RECURRENCE_SERIES_H
#define PS_RECURRENCE_SERIES_H

#include "runtime/matrix/shape.h"
#include "runtime/trace/doc.h"

/* Some rows of exp(a) v. The series goes on until the rest is small beside each of these entries.
 */
ps_status ps_exponential_series(ps_matrix *result, const ps_matrix *a, const ps_matrix *v,
                                ps_selection rows, ps_doc *trace);

/* The largest sum of moduli along a row of balls, which bounds what `a` does to the largest entry.
 */
void ps_bound_norm(mag_t norm, const ps_matrix *a);

#endif
