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
#include "runtime/function/scalar.h"

/*
 * C_k(r) is coefficients[k * entries + entry] over `divisor`, both taken at r. The divisor stays
 * apart because its inverse modulo the factor would be far longer than all the rest.
 */
typedef struct {
    ps_poly factor;
    long order;
    long multiplicity; /* in the polynomial that it came from */
    ps_poly divisor;
    ps_poly *coefficients;

    acb_ptr roots; /* once found; refining them keeps their order */
    long root_precision;
} ps_pole;

typedef struct {
    long rows;
    long cols;
    ps_parts field;
    ps_pole *poles;
    long count;
} ps_expansion;

/* Of the resolvent of a matrix of numbers, by the request's method. Clear it whatever the status.
 */
ps_status ps_expand(ps_expansion *expansion, const ps_matrix *m, const ps_request *request,
                    ps_context *context);
void ps_expansion_clear(ps_expansion *expansion);

/* No poles yet, and room for so many. A new pole has the divisor 1 and zero coefficients. */
void ps_expansion_zero(ps_expansion *expansion, long rows, long cols, ps_parts field, long room);
ps_pole *ps_expansion_add_pole(ps_expansion *expansion, const ps_poly *factor, long order);

static inline long ps_expansion_entries(const ps_expansion *expansion) {
    return expansion->rows * expansion->cols;
}

static inline long ps_pole_degree(const ps_pole *pole) {
    return ps_poly_degree(&pole->factor);
}

/* The root of a pole of degree 1. */
void ps_pole_point(ps_matrix *result, const ps_pole *pole);

/* The product of the factors, each to its order, as a row. */
void ps_expansion_denominator(ps_matrix *result, const ps_expansion *expansion);

/*
 * Where the derivatives of f are rational multiples of each other, folds the coefficients of the
 * higher ones into the lower, so that what cancels between them cancels exactly.
 */
void ps_expansion_fold(ps_expansion *expansion, const ps_scalar_function *f);

/* The bits in the coefficients of the denominator, a measure of how much can cancel. */
long ps_expansion_height(const ps_expansion *expansion);

/* Lists the poles with their orders, and the roots of each factor to `digits`. */
void ps_explain_poles(ps_doc *trace, ps_expansion *expansion, const char *title, long digits);

/* Shows the coefficients C_k(r), under a title and a text that says what becomes of them. */
void ps_explain_coefficients(ps_doc *trace, const ps_expansion *expansion, const char *title,
                             const char *explanation);

#endif
