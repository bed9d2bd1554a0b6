/* Comparing and rounding numbers as they are stored. */
#ifndef PS_FUNCTION_ORDER_H
#define PS_FUNCTION_ORDER_H

#include "runtime/function/context.h"

/* The sign of x - y, for the real parts of exact or inexact numbers. */
int ps_compare_real(const void *x, const ps_ring *x_ring, const void *y, const ps_ring *y_ring);

/* Whether the stored values are the same. An exact number is reduced to meet a residue. */
ps_status ps_compute_equal(bool *equal, const ps_matrix *a, const ps_matrix *b);

/*
 * Whether each entry agrees with its fellow but for the last printed digit. An entry opposite an
 * exact zero is measured against the largest.
 */
ps_status ps_compute_close(bool *close, const ps_matrix *a, const ps_matrix *b,
                           const ps_context *context);

typedef enum { PS_FLOOR, PS_CEILING, PS_NEAREST } ps_rounding;

/* Exact integers from the entries of a real matrix. Halves go away from zero. */
ps_status ps_compute_integers(ps_matrix *result, ps_rounding rounding, const ps_matrix *m);

/* Each entry of a real matrix less a multiple of `divisor`, so that it has the divisor's sign. */
ps_status ps_compute_remainders(ps_matrix *result, const ps_matrix *m, const ps_matrix *divisor,
                                const ps_context *context);

#endif
