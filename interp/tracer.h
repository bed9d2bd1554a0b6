/*
 * Reading a user's function. It is called once, on a value that records each operation made on it,
 * so loops, locals and calls to other functions all work.
 */
#ifndef PS_INTERP_TRACER_H
#define PS_INTERP_TRACER_H

#include "interp/arguments.h"
#include "runtime/function/scalar.h"

/* Like the checks in arguments.h. On success the caller clears f. */
bool ps_want_scalar_function(ps_call *call, long position, ps_scalar_function *f);

/* The same, where it may call foreign functions. */
bool ps_want_any_scalar_function(ps_call *call, long position, ps_scalar_function *f);

/* Whether a value is made from the variable, and how a foreign call on such a one is recorded. */
bool ps_is_traced(ps_value value);
ps_value ps_trace_opaque(ps_interp *interp, ps_opaque *opaque, ps_value x);

#endif
