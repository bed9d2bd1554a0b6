/* Collecting the working of the computations that run under `explain`. */
#ifndef PS_INTERP_WORKING_H
#define PS_INTERP_WORKING_H

#include "interp/interp.h"

/* Returns the recording that was under way, which ps_end_recording takes up again. */
ps_recording ps_begin_recording(ps_interp *interp);

/* The working as a value, or the failure if `value` is one. */
ps_value ps_end_recording(ps_interp *interp, ps_recording outer, ps_value value);

/*
 * Under `explain`, opens a section for one computation and points the runtime's trace at it.
 * Returns the section, or NULL if nothing is being recorded.
 */
ps_doc *ps_begin_computation(ps_interp *interp, const char *title, ps_value subject);

/* Closes the section with the result, and passes that on. */
ps_value ps_end_computation(ps_interp *interp, const char *name, ps_value result);

#endif
