/* One function of one real or complex matrix: what the routes to it share. */
#ifndef PS_FUNCTION_TASK_H
#define PS_FUNCTION_TASK_H

#include "runtime/function/poles.h"
#include "runtime/function/precision.h"

typedef struct {
    const ps_matrix *m;
    const ps_scalar_function *f;
    ps_traits traits;
    const ps_request *request;
    ps_context *context;
    long digits;
    bool is_exact; /* both m and f are */

    /* Found when first needed. */
    ps_matrix annihilator;
    ps_expansion spectrum;

    /* The route under way, for the test of zeros to call on. */
    ps_status (*enclose)(ps_matrix *balls, long precision, ps_doc *trace, void *task);
    void *route;
} ps_task;

ps_status ps_task_find_annihilator(ps_task *task);

/* Also checks that f is defined there. */
ps_status ps_task_find_spectrum(ps_task *task);

/* Runs the precision loop on a route. PS_UNDECIDED, if it gives up, leaves the residues to decide.
 */
ps_status ps_task_refine(ps_matrix *result, ps_task *task, ps_problem problem);

/* In zeros.c: the `support` of a problem whose data is a task. */
ps_status ps_find_zeros(ps_matrix *support, void *data);

/* The routes, each in its own file. All but the first may give PS_UNDECIDED. */
ps_status ps_by_residues(ps_matrix *result, ps_task *task);
ps_status ps_by_quadrature(ps_matrix *result, ps_task *task);
ps_status ps_by_remainder(ps_matrix *result, ps_task *task); /* declines if it would be slow */
ps_status ps_by_traces(ps_matrix *result, ps_task *task);    /* likewise */
ps_status ps_by_series(ps_matrix *result, ps_task *task);
ps_status ps_by_recurrence(ps_matrix *result, ps_task *task);
ps_status ps_by_triangular(ps_matrix *result, ps_task *task);

/* Does nothing, and leaves `is_split` false, if the graph of m is connected. */
ps_status ps_by_components(ps_matrix *result, bool *is_split, const ps_matrix *m,
                           const ps_scalar_function *f, ps_context *context);

/* In by_recurrence.c: the weights of the powers of m in f(m), in complex balls, once prepared. */
ps_status ps_prepare_weights(ps_task *task);
ps_status ps_enclose_weights(ps_matrix *weights, ps_task *task, ps_ring *balls);

/* Whether those weights, and so the result, are known to be real. */
bool ps_task_is_real(const ps_task *task);

/* Whether the series serves f: it is exp, sin or cos. */
bool ps_has_series(const ps_scalar_function *f);

#endif
