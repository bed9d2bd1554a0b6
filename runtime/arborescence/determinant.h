/* Determinants by the paper's methods, for matrices of every kind and under the promise. */
#ifndef PS_ARBORESCENCE_DETERMINANT_H
#define PS_ARBORESCENCE_DETERMINANT_H

#include "runtime/arborescence/banded.h"
#include "runtime/function/context.h"

/* `names` are those of the indices, for the working; or NULL. */
ps_status ps_compute_tree_determinant(ps_matrix *result, const ps_matrix *m,
                                      const char *const *names, ps_context *context);

/* The sum over only the first `wanted` arborescences. */
ps_status ps_compute_partial_determinant(ps_matrix *result, const ps_matrix *m, long wanted,
                                         const char *const *names, ps_context *context);

ps_status ps_compute_band_determinant(ps_matrix *result, const ps_matrix *m,
                                      const ps_band_recurrence *recurrence, ps_context *context);

/* The total weight of the trees of an adjacency matrix that lead away from one index. */
ps_status ps_compute_tree_total(ps_matrix *result, const ps_matrix *m, long root,
                                ps_context *context);

#endif
