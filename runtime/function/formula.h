/*
 * Running an algorithm that is written once over the ring table on operands of any kinds. Exact
 * operands meet in a common ring. Inexact ones go through the precision loop, where the same
 * algorithm, run modulo a large prime, tells which entries are zero.
 */
#ifndef PS_FUNCTION_FORMULA_H
#define PS_FUNCTION_FORMULA_H

#include "runtime/function/precision.h"

/* Operands that share a ring, and what else the algorithm was given. */
typedef struct {
    const ps_matrix *items;
    long count;
    const void *data;
    ps_doc *trace;
} ps_operands;

typedef ps_status ps_algorithm(ps_matrix *result, const ps_operands *operands);

typedef struct {
    ps_algorithm *run;
    const void *data;
    bool is_transcendental; /* it runs only in balls, whatever its operands */
    bool checks_sensitivity;
} ps_formula;

/* The operands are only read, so the array may hold shallow copies. */
ps_status ps_apply(ps_matrix *result, const ps_formula *formula, const ps_matrix *operands,
                   long count, ps_context *context);

/* The ring in which all of the operands can meet. */
ps_status ps_common_ring(ps_ring **ring, const ps_matrix *operands, long count);

#endif
