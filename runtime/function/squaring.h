/* The exponential straight from its series, in balls, with no eigenvalue and no exact arithmetic.
 */
#ifndef PS_FUNCTION_SQUARING_H
#define PS_FUNCTION_SQUARING_H

#include "runtime/matrix/shape.h"
#include "runtime/trace/doc.h"

/* Some rows and columns of exp(a), for real or complex balls. */
ps_status ps_enclose_exponential(ps_matrix *result, const ps_matrix *a, ps_selection rows,
                                 ps_selection cols, ps_doc *trace);

#endif
