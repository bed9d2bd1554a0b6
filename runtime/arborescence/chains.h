/*
 * Markov chains (section 5), by elimination and under the promise. The rates are admissible and
 * have no diagonal: that is always formed from the rest of its row, never by a subtraction from 1.
 */
#ifndef PS_ARBORESCENCE_CHAINS_H
#define PS_ARBORESCENCE_CHAINS_H

#include "runtime/arborescence/states.h"
#include "runtime/function/context.h"

/* A row for each class. Given a row of `masses`, one for each class, their weighted sum instead. */
ps_status ps_compute_equilibrium(ps_matrix *result, const ps_matrix *rates,
                                 const ps_closed_classes *classes, const ps_matrix *masses,
                                 ps_context *context);

/* (I + step L)^-1, where L is the Laplacian of the rates. */
ps_status ps_compute_euler_step(ps_matrix *result, const ps_matrix *rates, const ps_matrix *step,
                                ps_context *context);

/* The coefficients of det(I + t L), but for that of t^n, which is 0. */
ps_status ps_compute_branching_sums(ps_matrix *result, const ps_matrix *rates, ps_context *context);

/* Every state leads to one of the targets. */
ps_status ps_compute_expected_steps(ps_matrix *result, const ps_matrix *rates, ps_selection targets,
                                    ps_context *context);

#endif
