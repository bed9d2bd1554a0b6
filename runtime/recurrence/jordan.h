/*
 * Powers that grow only as polynomials in k. A Jordan block of d rows gives entries of about
 * d log k bits, which is too much when d is in the thousands.
 */
#ifndef PS_RECURRENCE_JORDAN_H
#define PS_RECURRENCE_JORDAN_H

#include "runtime/recurrence/power.h"
#include "runtime/support/memory.h"

/* What is known of the eigenvalues, modulo the witness prime. */
typedef struct {
    ps_matrix simple; /* a polynomial that has each nonzero one as a simple root */
    long longest;     /* no Jordan block of a nonzero one has more rows */
    long transient;   /* nor has one of the eigenvalue 0 more than this */
    ps_indices order; /* that makes the matrix upper triangular, or empty */
} ps_jordan_outline;

/*
 * True, with the outline set, if the rational m is triangular in some order of its indices and has
 * only 0, 1 and -1 on its diagonal.
 */
bool ps_jordan_of_triangle(ps_jordan_outline *outline, const ps_matrix *m);

/* From a minimal polynomial modulo the witness prime. */
void ps_jordan_of_polynomial(ps_jordan_outline *outline, const ps_matrix *f);

/* All zero is valid to clear. */
void ps_jordan_clear(ps_jordan_outline *outline);

/*
 * PS_TOO_LARGE, with the estimate set, if these blocks alone keep the rational power from fitting.
 * v stands for the query's columns, if it has any.
 */
ps_status ps_check_jordan_growth(const ps_power_query *query, const ps_jordan_outline *outline,
                                 const ps_matrix *v);

#endif
