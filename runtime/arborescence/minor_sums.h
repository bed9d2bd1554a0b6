/* The coefficients of det(I + t M), which are the sums of the principal minors of each size. */
#ifndef PS_ARBORESCENCE_MINOR_SUMS_H
#define PS_ARBORESCENCE_MINOR_SUMS_H

#include "runtime/matrix/matrix.h"

/* A row of n + 1, from the constant term on, in the exact and commutative ring of m. */
ps_status ps_principal_minor_sums(ps_matrix *result, const ps_matrix *m);

#endif
