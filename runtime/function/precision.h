/*
 * The precision loop, by which every inexact result keeps the promise: compute in balls, test each
 * entry against itself, and raise the precision until all pass.
 */
#ifndef PS_FUNCTION_PRECISION_H
#define PS_FUNCTION_PRECISION_H

#include "runtime/function/context.h"

typedef struct {
    /* Encloses the result at a precision. PS_UNDECIDED asks for more. */
    ps_status (*enclose)(ps_matrix *balls, long precision, ps_doc *trace, void *data);

    /*
     * Optional, and asked once if a ball holds zero: a matrix over any ring that is zero only where
     * the result is. It may instead find that there is no result, or give PS_UNDECIDED.
     */
    ps_status (*support)(ps_matrix *support, void *data);
    void *data;

    long headroom; /* bits that the first attempt expects to lose */
    long patience; /* the cap: bits beyond four times the target */
    bool gives_up; /* at the cap, with PS_UNDECIDED, for a caller that has another way */
} ps_problem;

/* The patience for entries known not to be zero, and for those that may be. */
#define PS_FULL_PATIENCE 1000000L
#define PS_PATIENCE_WITH_ZEROS 8192L

ps_status ps_refine(ps_matrix *result, const ps_problem *problem, long digits, ps_context *context);

/* m in balls of this precision. Floats enter exactly. */
ps_status ps_matrix_enclose(ps_matrix *balls, const ps_matrix *m, long precision);

/* The image of m modulo the witness prime, where a number that is not zero all but never is. */
ps_status ps_matrix_witness(ps_matrix *image, const ps_matrix *m);

/* m with floats at their stored values as rationals, and inexact symbols as exact ones. */
ps_status ps_matrix_stored_value(ps_matrix *exact, const ps_matrix *m);

/* m made inexact, with no more than `digits`. */
ps_status ps_matrix_round(ps_matrix *result, const ps_matrix *m, long digits);

#endif
