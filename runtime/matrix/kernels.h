/* FLINT's dense algorithms, for the rings that it has them for. */
#ifndef PS_MATRIX_KERNELS_H
#define PS_MATRIX_KERNELS_H

#include "runtime/matrix/matrix.h"

/* Results are never operands here. Only `multiply` is always present. */
typedef struct {
    void (*multiply)(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);
    ps_status (*solve)(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);
    void (*determinant)(void *result, const ps_matrix *m);
    void (*reduce)(ps_matrix *result, const ps_matrix *m);
    void (*exponential)(ps_matrix *result, const ps_matrix *m);
} ps_kernels;

/* NULL if the ring has none. */
const ps_kernels *ps_kernels_for(const ps_ring *ring);

#endif
