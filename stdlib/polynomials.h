/* What the builtins that give polynomials of a matrix share. */
#ifndef PS_STDLIB_POLYNOMIALS_H
#define PS_STDLIB_POLYNOMIALS_H

#include "interp/builtin.h"

/* What is computed exactly from the stored entries of an inexact matrix is rounded once. */
ps_value ps_rounded_like(ps_interp *interp, ps_status status, ps_matrix *result,
                         const ps_matrix *model);

/* The symbol at a position, or x. It must not be in the matrix, which is the first argument. */
const char *ps_want_variable(ps_call *call, long position);

#endif
