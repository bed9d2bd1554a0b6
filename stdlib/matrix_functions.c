#include "interp/method.h"
#include "interp/subscript.h"
#include "runtime/function/exponential.h"
#include "runtime/function/inverse.h"
#include "stdlib/topics.h"

#define METHOD_OPTIONS "method from to depth maxlen"

PS_BUILTIN(inv, .parameters = "M", .options = METHOD_OPTIONS,
           .summary =
               "The inverse, over any kind of number. A partitioned matrix uses the path-sum over "
               "its blocks. from= and to= ask for one block; depth= and maxlen= truncate the sum.",
           .example = "inv([1 2; 3 4])\ninv(2*eye(9) - path_graph(9), from=1, to=1, depth=3)") {
    ps_job job;
    return ps_job_from_call(&job, call) ? ps_job_invert(&job) : PS_FAILURE;
}

PS_BUILTIN(resolvent, .parameters = "M, s", .options = METHOD_OPTIONS,
           .summary = "(sI - M)^-1, for a number or a symbol s. The options are those of inv.",
           .example = "syms s\nresolvent([0 1; -1 0], s)") {
    const ps_matrix *s = ps_want_scalar(call, 1);
    ps_job job;
    if (s == NULL || !ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    ps_job_begin(&job, "The resolvent of");
    const ps_status status =
        ps_compute_resolvent(&result, job.matrix, s, &job.request, &call->interp->context);
    const ps_value value = ps_job_finish(&job, "R", status, &result);
    return status == PS_SINGULAR
               ? ps_fail(call->interp, "sI - M is singular: s is an eigenvalue of the matrix")
               : value;
}

static bool want_deleted(ps_call *call, long vertex, ps_indices *deleted) {
    const long position = ps_option(call, "without");
    const ps_axis axis = ps_vertex_axis(call->arguments[0]);
    bool succeeded =
        position < 0 || ps_read_positions(call->interp, &axis, call->arguments[position], deleted);
    for (long k = 0; succeeded && k < deleted->count; k++) {
        if (deleted->items[k] == vertex) {
            ps_fail(call->interp, "vertex %ld cannot be both dressed and deleted", vertex + 1);
            succeeded = false;
        }
    }
    if (!succeeded) {
        ps_blame_argument(call, position);
    }
    return succeeded;
}

PS_BUILTIN(dress, .parameters = "M, a", .options = "without method depth maxlen",
           .summary = "Vertex a dressed by all its cycles: the block of the inverse at a, once the "
                      "vertices in without= are deleted.",
           .example = "M = [2 1 0; 1 2 1; 0 1 2]\ndress(M, 2)\ndress(M, 2, without=[1])") {
    ps_job job;
    if (!ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    ps_pathsum_query *query = &job.request.query;
    ps_indices deleted = {0};
    ps_value value = PS_FAILURE;
    if (ps_want_vertex(call, 1, &query->from) && want_deleted(call, query->from, &deleted)) {
        query->to = query->from;
        query->dresses_only = true;
        query->deleted = (ps_selection){deleted.items, deleted.count};
        job.request.method = PS_METHOD_PATHSUM;
        job.reason = "of which a dressed vertex is a part";
        ps_matrix result = {0};
        ps_job_begin(&job, "A dressed vertex of");
        const ps_status status =
            ps_compute_inverse(&result, job.matrix, &job.request, &call->interp->context);
        value = ps_job_finish(&job, "F", status, &result);
        if (status == PS_SINGULAR) {
            ps_fail(call->interp, "this dressed vertex does not exist: the part of the matrix on "
                                  "its cycles is singular");
        }
    } else {
        ps_job_clear(&job);
    }
    ps_indices_clear(&deleted);
    return value;
}

PS_BUILTIN(expm, .parameters = "M", .options = METHOD_OPTIONS,
           .summary = "The matrix exponential, with every digit of every entry right. The options "
                      "are those of inv.",
           .example = "M = [1 2; 0 3]; partition M <1> <2>\nexpm(M)") {
    ps_job job;
    if (ps_want_square(call, 0) == NULL || ps_want_numbers(call, 0) == NULL ||
        !ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    ps_job_begin(&job, "The exponential of");
    const ps_status status =
        ps_compute_exponential(&result, job.matrix, &job.request, &call->interp->context);
    return ps_job_finish(&job, "exp(M)", status, &result);
}

PS_TOPIC(ps_matrix_functions, "Matrix functions", &inv_builtin, &resolvent_builtin, &dress_builtin,
         &expm_builtin);
