/* Shur's table as partial fractions of the resolvent. */
#ifndef PS_FUNCTION_BY_TRIANGULAR_H
#define PS_FUNCTION_BY_TRIANGULAR_H

#include "runtime/function/expansion.h"

/* The request's part of each coefficient C_k of each distinct diagonal entry, exactly. */
typedef struct {
    ps_matrix exact;     /* the matrix at its stored value */
    ps_partition *equal; /* of its diagonal; each of its slots has a matrix */
    ps_matrix *matrices;
} ps_triangular_parts;

/* For any commutative exact or float ring. Clear the parts whatever the status. */
ps_status ps_triangular_parts_init(ps_triangular_parts *parts, const ps_matrix *m,
                                   const ps_request *request, ps_context *context);
void ps_triangular_parts_clear(ps_triangular_parts *parts);

/* The diagonal entry of a block of `equal`. */
void ps_diagonal_entry(ps_matrix *result, const ps_matrix *m, const ps_partition *equal,
                       long block);

/* f(m) for residues, where f is a polynomial in its variable and the reciprocal of that. */
ps_status ps_triangular_polynomial(ps_matrix *result, const ps_matrix *m,
                                   const ps_scalar_function *f, const ps_request *request,
                                   ps_context *context);

ps_status ps_expand_triangular(ps_expansion *expansion, const ps_matrix *m,
                               const ps_request *request, ps_context *context);

#endif
