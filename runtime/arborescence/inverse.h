/* The inverse as a sum over arborescences, under the promise. */
#ifndef PS_ARBORESCENCE_INVERSE_H
#define PS_ARBORESCENCE_INVERSE_H

#include "runtime/function/request.h"

ps_status ps_compute_inverse_by_trees(ps_matrix *result, const ps_matrix *m,
                                      const ps_pathsum_query *query, ps_context *context);

#endif
