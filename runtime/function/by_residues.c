/* f(M) as the sum of the residues of f(s) R(s): the inverse transforms of the path-sum theorems. */
#include "runtime/function/task.h"

static ps_status exact_series(ps_poly *series, ps_pole *pole, void *data) {
    const ps_task *task = data;
    return ps_exact_series_at(series, task->f, pole, task->context);
}

static ps_status ball_series(ps_matrix *series, ps_eigenvalue at, ps_ring *balls, void *data) {
    const ps_task *task = data;
    return ps_series_at(series, task->f, at, balls, task->context);
}

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    ps_task *task = data;
    return ps_enclose_residues(balls, task->route, ball_series, task, precision);
}

static void explain_transform(const ps_task *task, const ps_expansion *expansion) {
    const ps_instruction *step = ps_scalar_sole_step(task->f);
    const char *title = "The residues";
    if (step != NULL && step->op == PS_OP_POWER) {
        title = "The residues, which invert the Z-transform";
    } else if (ps_scalar_is_call(task->f, PS_LOG)) {
        title = "The residues, which give the Richter integral";
    }
    ps_explain_coefficients(task->context->trace, expansion, title,
                            "In partial fractions, R is a sum of terms Ck/(s - r)^(k+1). Each "
                            "gives Ck times the k-th derivative of the function at r, over k!.");
}

ps_status ps_by_residues(ps_matrix *result, ps_task *task) {
    const ps_pathsum_query *query = &task->request->query;
    const bool is_exponential = ps_scalar_is_call(task->f, PS_EXP);
    const bool is_part = !ps_query_is_whole(query);
    /* A part of the result exists only if the whole does, and the logarithm's zeros need the whole.
     */
    const bool needs_spectrum = !task->traits.is_entire && !ps_request_truncates(task->request) &&
                                (is_part || ps_scalar_is_call(task->f, PS_LOG));
    ps_expansion expansion = {0};
    ps_status status = needs_spectrum ? ps_task_find_spectrum(task) : PS_OK;
    if (status == PS_OK) {
        status = ps_expand(&expansion, task->m, task->request, task->context);
    }
    if (status == PS_OK && !task->traits.is_entire) {
        status = ps_check_domain(&expansion, task->f, task->context);
    }
    if (status == PS_OK) {
        if (!is_exponential) {
            explain_transform(task, &expansion);
        }
        ps_expansion_fold(&expansion, task->f);
        ps_explain_coefficients(
            is_exponential ? task->context->trace : NULL, &expansion,
            "The inverse Laplace transform",
            "In partial fractions, a term C/(s - r)^(k+1) of R gives C exp(r)/k!. With the terms "
            "of each pole gathered into C0, the result is the sum of C0 exp(r).");
        status = task->is_exact ? ps_sum_residues(result, &expansion, exact_series, task)
                                : PS_IRRATIONAL;
    }
    if (status == PS_IRRATIONAL) {
        /* By Lindemann and Weierstrass, an entry of exp(M) that has a coefficient left is not zero.
         */
        const long patience =
            is_exponential ? PS_FULL_PATIENCE : PS_PATIENCE_WITH_ZEROS + 64 * task->m->rows;
        task->route = &expansion;
        status = ps_task_refine(
            result, task,
            (ps_problem){.enclose = enclose,
                         .headroom = 4 * task->m->rows,
                         .patience = patience + 4 * ps_expansion_height(&expansion)});
    }
    ps_expansion_clear(&expansion);
    return status;
}
