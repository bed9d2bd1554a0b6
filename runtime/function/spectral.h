/* What has a term for each eigenvalue of a real or complex matrix, in the order of
 * ps_sort_eigenvalues. */
#ifndef PS_FUNCTION_SPECTRAL_H
#define PS_FUNCTION_SPECTRAL_H

#include "runtime/function/request.h"

/* A column, with multiplicity; exact if m is and they all are complex rationals. */
ps_status ps_eigenvalues(ps_matrix *result, const ps_matrix *m, ps_context *context);

/* Receives matrices one at a time, and may take each over. */
typedef void ps_matrix_sink(ps_matrix *m, void *data);

/* The projector on each generalised eigenspace. */
ps_status ps_projectors(const ps_matrix *m, const ps_request *request, ps_matrix_sink *sink,
                        void *data, ps_context *context);

/* Every primary root, the principal one first. */
ps_status ps_primary_roots(const ps_matrix *m, long degree, const ps_request *request,
                           ps_matrix_sink *sink, void *data, ps_context *context);

#endif
