/* What a computation is given beside its operands, and what it notes beside its result. */
#ifndef PS_FUNCTION_CONTEXT_H
#define PS_FUNCTION_CONTEXT_H

#include "runtime/trace/doc.h"

typedef struct {
    bool is_sensitive;     /* the rounding of inexact input may reach the printed digits */
    bool is_near_cut;      /* it may put an eigenvalue on the other side of the branch cut */
    long undecided;        /* entries returned as 0 without proof */
    double bound_exponent; /* they are below 10 to this power */
} ps_warnings;

/* What to name in an error: an eigenvalue, or an entry. The caller clears it. */
typedef struct {
    ps_matrix eigenvalue;
    long derivative; /* the first that does not exist there; 0 for the value itself */
    long row;
    long col;
} ps_fault;

typedef struct {
    long digits;
    ps_doc *trace; /* NULL unless the working is wanted */
    ps_warnings warnings;
    ps_fault fault;
} ps_context;

/* The digits of a result whose operands lie in this ring. */
static inline long ps_result_digits(const ps_context *context, const ps_ring *ring) {
    return ring->digits > 0 ? FLINT_MIN(ring->digits, context->digits) : context->digits;
}

#endif
