/* Numbers at the poles of an expansion: their roots, functions there, and the sum of residues. */
#ifndef PS_FUNCTION_POLES_H
#define PS_FUNCTION_POLES_H

#include "runtime/function/expansion.h"

/* Finds the roots of a pole to at least this precision. */
ps_status ps_pole_refine(ps_pole *pole, long precision);

typedef struct {
    ps_pole *pole;
    long root;
} ps_eigenvalue;

/*
 * All the distinct roots, by real and then imaginary part. Parts that agree to `digits` and their
 * guard digits count as equal. The caller frees the array, whatever the status.
 */
ps_status ps_sort_eigenvalues(ps_eigenvalue **sorted, long *count, ps_expansion *expansion,
                              long digits);

/* An eigenvalue as a number: exact if its pole has degree 1. */
ps_status ps_eigenvalue_number(ps_matrix *result, ps_eigenvalue eigenvalue, long digits);

/* The Taylor series of f at an eigenvalue, to the pole's order. A failure there fills in the fault.
 */
ps_status ps_series_at(ps_matrix *series, const ps_scalar_function *f, ps_eigenvalue at,
                       ps_ring *balls, ps_context *context);

/* The same exactly, as polynomials in the root; PS_IRRATIONAL if there are none such. */
ps_status ps_exact_series_at(ps_poly *series, const ps_scalar_function *f, ps_pole *pole,
                             ps_context *context);

/* PS_UNDEFINED_ON_SPECTRUM if f or a derivative that is needed is known not to exist at a pole. */
ps_status ps_check_domain(ps_expansion *expansion, const ps_scalar_function *f,
                          ps_context *context);

/* Fills a row of complex balls with what multiplies each C_k at an eigenvalue. */
typedef ps_status ps_residue_rule(ps_matrix *series, ps_eigenvalue at, ps_ring *balls, void *data);
ps_status ps_enclose_residues(ps_matrix *balls, ps_expansion *expansion, ps_residue_rule *rule,
                              void *data, long precision);

/* The same for all the roots of a pole at once, as polynomials in the root. */
typedef ps_status ps_exact_residue_rule(ps_poly *series, ps_pole *pole, void *data);
ps_status ps_sum_residues(ps_matrix *result, ps_expansion *expansion, ps_exact_residue_rule *rule,
                          void *data);

#endif
