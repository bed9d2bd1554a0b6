/* The elementary functions of one number. Branches are principal, with argument in (-pi, pi]. */
#ifndef PS_FUNCTION_ELEMENTARY_H
#define PS_FUNCTION_ELEMENTARY_H

#include "runtime/function/context.h"

typedef enum {
    PS_EXP,
    PS_LOG,
    PS_SIN,
    PS_COS,
    PS_TAN,
    PS_SINH,
    PS_COSH,
    PS_TANH,
    PS_ATAN,
} ps_elementary;

const char *ps_elementary_name(ps_elementary f);

/*
 * f(x) and x^exponent within one ring. In a ring of complex balls they give an enclosure. In an
 * exact ring they give PS_IRRATIONAL unless the value lies in it.
 */
ps_status ps_element_function(void *result, ps_elementary f, const void *x, ps_ring *ring);
ps_status ps_element_power(void *result, const void *x, const void *exponent, ps_ring *ring);

/* The root of a complex rational that lies `turn` steps round from the principal one, if rational.
 */
bool ps_exact_root(fmpq *root, const fmpq *x, ulong degree, ulong turn, ps_ring *ring);

/* The same root of a ball. */
void ps_enclose_root(acb_t root, const acb_t x, ulong degree, ulong turn, long precision);

/* f(x) and x^exponent for 1 by 1 matrices of numbers, quaternions too: exact where possible, else
 * rounded. */
ps_status ps_compute_function(ps_matrix *result, ps_elementary f, const ps_matrix *x,
                              ps_context *context);
ps_status ps_compute_scalar_power(ps_matrix *result, const ps_matrix *x, const ps_matrix *exponent,
                                  ps_context *context);
ps_status ps_compute_sqrt(ps_matrix *result, const ps_matrix *x, ps_context *context);

/* The Frobenius norm of a matrix of numbers, which for a scalar is its modulus. */
ps_status ps_compute_norm(ps_matrix *result, const ps_matrix *m, ps_context *context);

void ps_compute_pi(ps_matrix *result, long digits);

#endif
