#include "interp/closed.h"
#include "interp/foreign/foreign_funm.h"
#include "interp/method.h"
#include "interp/operators.h"
#include "interp/subscript.h"
#include "interp/tracer.h"
#include "runtime/function/spectral.h"

#include "runtime/function/inverse.h"
#include "stdlib/topics.h"

#define METHOD_OPTIONS "method from to depth maxlen"
#define FUNCTION_OPTIONS METHOD_OPTIONS " closed annihilator"

/* A closed form or a function's variable has its own arithmetic, which serves for a scalar. */
static bool is_own_scalar(const ps_call *call) {
    const ps_value x = call->arguments[0];
    const ps_class *class = ps_class_of(x);
    return class != NULL && class->apply != NULL &&
           (!ps_has_shape(x) || ps_shape_of(x).rows * ps_shape_of(x).cols == 1);
}

PS_BUILTIN(inv, .parameters = "M", .options = METHOD_OPTIONS " annihilator",
           .summary =
               "The inverse, over any kind of number. A partitioned matrix uses the path-sum over "
               "its blocks. from= and to= ask for one block; depth= and maxlen= truncate the sum.",
           .example = "inv([1 2; 3 4])\ninv(2*eye(9) - path_graph(9), from=1, to=1, depth=3)") {
    if (is_own_scalar(call) || ps_closed_of(call->arguments[0]) != NULL) {
        return ps_operate(call->interp, PS_TOKEN_CARET, call->arguments[0], ps_integer(-1));
    }
    ps_job job;
    return ps_job_from_call(&job, call) ? ps_job_invert(&job) : PS_FAILURE;
}

/* The function 1/(s - x). */
static ps_value resolvent_by_function(ps_job *job, const ps_matrix *s) {
    ps_view view;
    ps_scalar_function f;
    ps_scalar_init(&f);
    long last = ps_scalar_append(&f, (ps_instruction){.op = PS_OP_CONSTANT, .constant = *s});
    last = ps_scalar_append(&f, (ps_instruction){.op = PS_OP_SUBTRACT, .left = last});
    ps_scalar_append(&f, (ps_instruction){.op = PS_OP_POWER,
                                          .left = last,
                                          .constant = *ps_entries_of(ps_integer(-1), &view)});
    return ps_job_apply(job, &f, "The resolvent of", "R");
}

/* With symbols or residues, sI - M is exact, so it may be formed and inverted. */
static ps_value resolvent_by_shift(ps_job *job, ps_value s) {
    ps_matrix identity = {0};
    ps_matrix_identity(&identity, ps_rationals(), job->matrix->rows);
    ps_value shifted = ps_number(&identity);
    ps_store(&shifted, ps_operate(job->interp, PS_TOKEN_STAR, s, shifted));
    if (!ps_failed(shifted)) {
        ps_store(&shifted, ps_operate(job->interp, PS_TOKEN_MINUS, shifted, job->subject));
    }
    if (ps_failed(shifted)) {
        ps_job_clear(job);
        return shifted;
    }
    job->matrix = ps_entries_of(shifted, &job->view);
    const ps_value inverse = ps_job_invert(job);
    ps_release(shifted);
    return inverse;
}

PS_BUILTIN(resolvent, .parameters = "M, s", .options = METHOD_OPTIONS,
           .summary = "(sI - M)^-1, for a number or a symbol s. The options are those of inv.",
           .example = "syms s\nresolvent([0 1; -1 0], s)") {
    const ps_matrix *s = ps_want_scalar(call, 1);
    ps_job job;
    if (s == NULL || !ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    ps_value value;
    if (!ps_job_inverts_by_function(&job)) {
        ps_matrix result = {0};
        ps_job_begin(&job, "The resolvent of");
        const ps_status status =
            ps_compute_resolvent(&result, job.matrix, s, &job.request, &call->interp->context);
        value = ps_job_finish(&job, "R", status, &result);
    } else if (ps_ring_is_numeric(s->ring) && ps_ring_is_numeric(job.matrix->ring)) {
        value = resolvent_by_function(&job, s);
    } else {
        value = resolvent_by_shift(&job, call->arguments[1]);
    }
    return job.status == PS_SINGULAR || job.status == PS_UNDEFINED_ON_SPECTRUM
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
    if (job.is_method_named && job.request.method != PS_METHOD_PATHSUM) {
        ps_fail(call->interp,
                "a dressed vertex is part of a path-sum, so dress has no other method");
        ps_job_clear(&job);
    } else if (ps_want_vertex(call, 1, &query->from) && want_deleted(call, query->from, &deleted)) {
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

static ps_value apply_elementary(ps_call *call, ps_elementary called, const char *title,
                                 const char *name) {
    if (is_own_scalar(call)) {
        return ps_class_of(call->arguments[0])->apply(call->interp, called, call->arguments[0]);
    }
    ps_job job;
    if (!ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    ps_scalar_function f;
    ps_scalar_init_call(&f, called);
    return ps_job_apply(&job, &f, title, name);
}

PS_BUILTIN(expm, .parameters = "M", .options = FUNCTION_OPTIONS,
           .summary =
               "The matrix exponential, with every digit of every entry right. With a symbol, or "
               "with closed=true, it is a closed form. The methods are \"pathsum\", \"recurrence\" "
               "and \"triangular\"; the other options are those of inv.",
           .example = "M = [1 2; 0 3]; partition M <1> <2>\nexpm(M)\nsyms t; expm([0 1; -1 0]*t)") {
    return apply_elementary(call, PS_EXP, "The exponential of", "exp(M)");
}

PS_BUILTIN(
    logm, .parameters = "M", .options = FUNCTION_OPTIONS,
    .summary =
        "The principal logarithm of a matrix that is not singular. The options are those of expm.",
    .example = "logm([2 1; 0 2])\nlogm([2 1; 0 3], closed=true)") {
    return apply_elementary(call, PS_LOG, "The logarithm of", "log(M)");
}

PS_BUILTIN(sinm, .parameters = "M", .options = FUNCTION_OPTIONS,
           .summary = "The matrix sine. The options are those of expm.",
           .example = "sinm([1 2; 3 4])") {
    return apply_elementary(call, PS_SIN, "The sine of", "sin(M)");
}

PS_BUILTIN(cosm, .parameters = "M", .options = FUNCTION_OPTIONS,
           .summary = "The matrix cosine. The options are those of expm.",
           .example = "syms t; cosm([1 1; 0 1]*t)") {
    return apply_elementary(call, PS_COS, "The cosine of", "cos(M)");
}

static ps_value raise_to(ps_call *call, ps_value exponent) {
    if (is_own_scalar(call)) {
        return ps_operate(call->interp, PS_TOKEN_CARET, call->arguments[0], exponent);
    }
    ps_job job;
    if (!ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    ps_view view;
    const ps_pathsum_query *query = &job.request.query;
    const bool is_plain = job.request.method == PS_METHOD_AUTO && ps_query_is_whole(query);
    if (is_plain && ps_whole_of(exponent, &view) != NULL) {
        ps_job_clear(&job);
        return ps_power(call->interp, call->arguments[0], exponent);
    }
    return ps_job_raise(&job, ps_entries_of(exponent, &view));
}

PS_BUILTIN(
    powm, .parameters = "M, q", .options = FUNCTION_OPTIONS,
    .summary =
        "M^q for a complex or symbolic q, on the principal branch, with the options of expm.",
    .example = "powm([4 1; 0 4], 3/2)\nsyms n; powm([2 1; 0 3], n, method=\"triangular\")") {
    return ps_want_scalar(call, 1) != NULL ? raise_to(call, call->arguments[1]) : PS_FAILURE;
}

PS_BUILTIN(sqrtm, .parameters = "M", .options = FUNCTION_OPTIONS,
           .summary = "The principal square root, exact where its entries are complex rationals. "
                      "The options are those of expm.",
           .example = "sqrtm([5 4; 4 5])") {
    const ps_value half = ps_rational(&(fmpq){1, 2});
    const ps_value root = raise_to(call, half);
    ps_release(half);
    return root;
}

PS_BUILTIN(funm, .parameters = "M, f", .options = FUNCTION_OPTIONS,
           .summary =
               "f(M), for a function built from arithmetic and the elementary functions. It finds "
               "the derivatives that a defective matrix needs. The options are those of expm.",
           .example = "funm([1 1; 0 1], z -> z*exp(z))") {
    ps_scalar_function f;
    ps_job job;
    if (ps_want_square(call, 0) == NULL || !ps_want_any_scalar_function(call, 1, &f)) {
        return PS_FAILURE;
    }
    if (!ps_job_from_call(&job, call)) {
        ps_scalar_clear(&f);
        return PS_FAILURE;
    }
    if (ps_scalar_traits(&f).is_opaque) {
        return ps_job_apply_foreign(&job, &f, call->node);
    }
    return ps_job_apply(&job, &f, "A function of", "f(M)");
}

PS_BUILTIN(
    drazin, .parameters = "M", .options = METHOD_OPTIONS " annihilator",
    .summary = "The Drazin inverse: the inverse on the non-zero eigenvalues, and zero on the rest.",
    .example = "drazin([2 1; 0 0])") {
    ps_job job;
    if (!ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    ps_view view;
    ps_scalar_function f;
    ps_scalar_init_power(&f, ps_entries_of(ps_integer(-1), &view));
    f.vanishes_at_zero = true;
    return ps_job_apply(&job, &f, "The Drazin inverse of", "M^D");
}

PS_BUILTIN(
    primary_roots, .parameters = "M, p", .options = "method annihilator",
    .summary = "The list of all p-th roots that are polynomials in M, the principal one first.",
    .example = "primary_roots([5 4; 4 5], 2)") {
    long degree = 0;
    ps_job job;
    if (ps_want_numbers(call, 0) == NULL || !ps_want_count(call, 1, 1, &degree) ||
        !ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    ps_value roots = ps_new_list();
    ps_job_begin(&job, "The primary roots of");
    const ps_status status = ps_primary_roots(job.matrix, degree, &job.request, ps_collect_matrix,
                                              roots.list, &call->interp->context);
    if (status != PS_OK) {
        ps_store(&roots, ps_fail_status(call->interp, status));
    }
    if (status == PS_UNDEFINED_ON_SPECTRUM) {
        ps_fail_primary_root(call->interp);
    }
    return ps_job_conclude(&job, "the roots", roots);
}

PS_BUILTIN(walksum, .parameters = "M, t, k", .options = "from to closed",
           .summary = "The terms of exp(t*M) that come from walks of at most k edges between "
                      "different blocks. The loops within a block are summed in full.",
           .example = "M = [1 1; 1 2]\nwalksum(M, 1, 4)") {
    const ps_matrix *t = ps_want_scalar(call, 1);
    long edges = 0;
    ps_job job;
    if (t == NULL || !ps_want_count(call, 2, 0, &edges) || !ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    job.request.method = PS_METHOD_PATHSUM;
    job.request.sums_walks = true;
    job.request.walk_edges = edges;
    job.reason = "with walks in place of paths";
    ps_scalar_function f;
    ps_scalar_init_exponential(&f, t);
    return ps_job_apply(&job, &f, "A walk-sum for", "the sum");
}

PS_TOPIC(ps_matrix_functions, "Matrix functions", &inv_builtin, &resolvent_builtin, &dress_builtin,
         &expm_builtin, &logm_builtin, &sqrtm_builtin, &powm_builtin, &sinm_builtin, &cosm_builtin,
         &funm_builtin, &drazin_builtin, &primary_roots_builtin, &walksum_builtin);
