/* Running a scalar function on polynomials modulo an annihilator, which needs no eigenvalue. */
#ifndef PS_FUNCTION_MODULO_H
#define PS_FUNCTION_MODULO_H

#include "runtime/function/scalar.h"

/*
 * The remainder of an algebraic or rational f modulo the monic row c, whose ring holds f's
 * constants. The ring is exact, or of complex balls; an exact one gives PS_IRRATIONAL where an
 * exponential is not.
 */
ps_status ps_function_modulo(ps_matrix *result, const ps_scalar_function *f, const ps_matrix *c);

#endif
