/*
 * The resolvent in partial fractions, which is the closed form of every function of the matrix:
 *
 *   R(s) = sum over poles, their roots r, and k < order of  C_k(r) / (s - r)^(k + 1)
 *   f(M) = the same sum of  C_k(r) f^(k)(r) / k!
 *
 * A pole stands for all the roots of one irreducible factor, so no root is found until numbers
 * are wanted, and a coefficient that is zero is exactly zero.
 */
#ifndef PS_FUNCTION_EXPANSION_H
#define PS_FUNCTION_EXPANSION_H

#include "runtime/function/resolvent.h"

/*
 * C_k(r) is coefficients[k * entries + entry] over `divisor`, both taken at r. The divisor stays
 * apart because its inverse modulo the factor would be far longer than all the rest.
 */
typedef struct {
    ps_poly factor;
    long order;
    ps_poly divisor;
    ps_poly *coefficients;
} ps_pole;

typedef struct {
    long rows;
    long cols;
    ps_parts field;
    ps_pole *poles;
    long count;
} ps_expansion;

/* Clear the expansion whatever the status. */
ps_status ps_expansion_init(ps_expansion *expansion, const ps_resolvent *resolvent);
void ps_expansion_clear(ps_expansion *expansion);

static inline long ps_expansion_entries(const ps_expansion *expansion) {
    return expansion->rows * expansion->cols;
}

/*
 * Adds `factor` times the coefficients of one order to those of another and zeroes the first. Where
 * the derivatives of f are rational multiples of each other, this makes their cancellation exact.
 */
void ps_pole_fold(ps_pole *pole, long entries, long from, long into, const ps_poly *factor);

/* Lowers the order past coefficients that are all zero. */
void ps_pole_trim(ps_pole *pole, long entries);

/* Writes f^(k)(x) / k! for k < order. */
typedef ps_status ps_taylor_rule(acb_ptr coefficients, const acb_t x, long order, long precision,
                                 const void *data);

/* f(M) in complex balls. */
ps_status ps_expansion_enclose(ps_matrix *balls, const ps_expansion *expansion,
                               ps_taylor_rule *taylor, const void *data, long precision);

/* The bits in the coefficients of the denominator, a measure of how much can cancel. */
long ps_expansion_height(const ps_expansion *expansion);

/* Lists the poles with their orders, and the roots of each factor to `digits`. */
void ps_explain_poles(ps_doc *trace, const ps_expansion *expansion, long digits);

/* Adds the coefficient C_k of a pole as one side of an equation. */
void ps_explain_coefficient(ps_doc *equation, const ps_expansion *expansion, const ps_pole *pole,
                            long k);

#endif
