#include "interp/closed.h"
#include "interp/determinant.h"
#include "runtime/function/algebra.h"
#include "runtime/function/elementary.h"
#include "stdlib/topics.h"

static ps_value summary_of_square(ps_call *call, ps_summary summary) {
    const ps_matrix *m = ps_want_square(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    const ps_status status = ps_summarise(&result, summary, m, &call->interp->context);
    return ps_outcome_like(call->interp, status, &result, call->arguments, summary == PS_LAPLACIAN);
}

static bool is_square_form(const ps_call *call) {
    const ps_closed *form = ps_closed_of(call->arguments[0]);
    return form != NULL && form->rows == form->cols;
}

PS_BUILTIN(trace, .parameters = "A", .summary = "The sum of the diagonal.",
           .example = "trace([1 2; 3 4])") {
    return is_square_form(call) ? ps_closed_trace(call->interp, call->arguments[0])
                                : summary_of_square(call, PS_TRACE);
}

PS_BUILTIN(det, .parameters = "A", .options = "method best",
           .summary = "The determinant. The methods are \"auto\" (elimination), \"arborescence\", "
                      "\"tridiagonal\", \"pentadiagonal\" and \"continuant\". best=k sums only the "
                      "k heaviest arborescences.",
           .example = "syms a b\ndet([a 1; b a])\ndet([4 -1 -1; -1 4 -3; -1 -2 5], "
                      "method=\"arborescence\", best=3)") {
    const bool has_options = ps_option(call, "method") >= 0 || ps_option(call, "best") >= 0;
    return is_square_form(call) && !has_options
               ? ps_closed_determinant(call->interp, call->arguments[0])
               : ps_call_determinant(call);
}

PS_BUILTIN(laplacian, .parameters = "A", .summary = "The diagonal matrix of the row sums, minus A.",
           .example = "laplacian(path_graph(3))") {
    return summary_of_square(call, PS_LAPLACIAN);
}

PS_BUILTIN(rank, .parameters = "A",
           .summary = "The rank. An inexact matrix is taken as it is stored, with no tolerance.",
           .example = "rank([1 2; 2 4])") {
    const ps_matrix *m = ps_want_matrix(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    long rank = 0;
    const ps_status status = ps_compute_rank(&rank, m);
    return status == PS_OK ? ps_integer(rank) : ps_fail_status(call->interp, status);
}

PS_BUILTIN(nullspace, .parameters = "A",
           .summary = "A matrix whose columns are a basis of the solutions of A*x = 0.",
           .example = "nullspace([1 2 3; 4 5 6; 7 8 9])") {
    const ps_matrix *m = ps_want_matrix(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    return ps_outcome(call->interp, ps_compute_nullspace(&result, m, &call->interp->context),
                      &result);
}

PS_BUILTIN(norm, .parameters = "A",
           .summary = "The Frobenius norm: the root of the sum of the squared moduli.",
           .example = "norm([3 4])\nnorm([1 2; 3 4])") {
    const ps_matrix *m = ps_want_numbers(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    return ps_outcome(call->interp, ps_compute_norm(&result, m, &call->interp->context), &result);
}

PS_TOPIC(ps_linear_algebra, "Linear algebra", &trace_builtin, &det_builtin, &rank_builtin,
         &nullspace_builtin, &norm_builtin, &laplacian_builtin);
