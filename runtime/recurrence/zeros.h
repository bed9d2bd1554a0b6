/* Which entries of exp(M) v are zero. */
#ifndef PS_RECURRENCE_ZEROS_H
#define PS_RECURRENCE_ZEROS_H

#include "runtime/matrix/matrix.h"

/*
 * From the images of M and v modulo the witness prime, a matrix that is zero only where exp(M) v
 * is. PS_UNDECIDED if the random point that it draws is an unlucky one.
 */
ps_status ps_exponential_support(ps_matrix *support, const ps_matrix *m, const ps_matrix *v);

#endif
