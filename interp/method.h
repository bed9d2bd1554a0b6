/* One evaluation of a matrix function: its method, the part wanted, and its working. */
#ifndef PS_INTERP_METHOD_H
#define PS_INTERP_METHOD_H

#include "interp/builtin.h"
#include "runtime/function/request.h"

/* By ps_method, and ended by NULL. */
extern const char *const ps_method_names[];

typedef struct {
    ps_interp *interp;
    ps_value subject;
    ps_view view;
    const ps_matrix *matrix;
    ps_partition *partition;
    const char **names;
    ps_request request;
    const char *reason; /* for the method */
} ps_job;

/* The whole function of a square matrix, by its default method. */
void ps_job_init(ps_job *job, ps_interp *interp, ps_value subject);
void ps_job_clear(ps_job *job);

/* The same for a builtin's first argument, with its options. On failure nothing is left to clear.
 */
bool ps_job_from_call(ps_job *job, ps_call *call);

/* Opens the working, under a title such as "The inverse of". */
void ps_job_begin(ps_job *job, const char *title);

/* Takes over the result, closes the working, in which the result has `name`, and clears the job. */
ps_value ps_job_finish(ps_job *job, const char *name, ps_status status, ps_matrix *result);

/* Begins and finishes the job as an inverse. */
ps_value ps_job_invert(ps_job *job);

#endif
