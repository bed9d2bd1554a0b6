/* One evaluation of a matrix function: its method, the part wanted, and its working. */
#ifndef PS_INTERP_METHOD_H
#define PS_INTERP_METHOD_H

#include "interp/builtin.h"
#include "runtime/function/request.h"
#include "runtime/function/scalar.h"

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
    bool is_method_named;
    bool wants_closed;
    ps_matrix annihilator;
    ps_status status; /* of its outcome; this outlasts the clearing */
} ps_job;

/* The whole function of a square matrix, by its default method. */
void ps_job_init(ps_job *job, ps_interp *interp, ps_value subject);
void ps_job_clear(ps_job *job);

/* The same for a builtin's first argument, with its options. On failure nothing is left to clear.
 */
bool ps_job_from_call(ps_job *job, ps_call *call);

/* Opens the working, under a title such as "The inverse of". */
void ps_job_begin(ps_job *job, const char *title);

/* Takes over the result. */
ps_value ps_job_outcome(ps_job *job, ps_status status, ps_matrix *result);

/* Closes the working, in which the value has `name`, and clears the job. Returns the value. */
ps_value ps_job_conclude(ps_job *job, const char *name, ps_value value);

/* Both of these. */
ps_value ps_job_finish(ps_job *job, const char *name, ps_status status, ps_matrix *result);

/* A scalar as a row of its coefficients in a symbol; false if it is no polynomial in that. */
bool ps_coefficients_of(ps_matrix *row, const ps_matrix *p, const char *symbol);

/* In matrix_function.c. Each begins and finishes the job; the first also clears f. */
ps_value ps_job_apply(ps_job *job, ps_scalar_function *f, const char *title, const char *name);
ps_value ps_job_raise(ps_job *job, const ps_matrix *exponent);
ps_value ps_job_invert(ps_job *job);

/* Whether its method finds an inverse as the function 1/x. */
bool ps_job_inverts_by_function(const ps_job *job);

ps_value ps_fail_primary_root(ps_interp *interp);

#endif
