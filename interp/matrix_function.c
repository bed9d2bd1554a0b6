/* Running a job as a function of its matrix: the choice of route, and the wording of its faults. */
#include "runtime/function/matrix_function.h"
#include "interp/closed.h"
#include "interp/method.h"
#include "runtime/arborescence/inverse.h"
#include "runtime/function/inverse.h"

/* The general message names the eigenvalue. Here the function is known, and so is the cause. */
static void explain_fault(ps_interp *interp, const ps_scalar_function *f, bool is_at_zero,
                          long derivative) {
    const ps_instruction *step = ps_scalar_sole_step(f);
    if (!is_at_zero || step == NULL) {
        return;
    }
    if (ps_scalar_is_call(f, PS_LOG)) {
        ps_fail(
            interp,
            "the matrix is singular, so it has no logarithm: log is undefined at the eigenvalue 0");
    } else if (step->op == PS_OP_POWER && derivative == 0) {
        ps_fail(interp, "the matrix is singular: this power is undefined at the eigenvalue 0");
        ps_hint(interp, "drazin(M) inverts the rest of the matrix");
    } else if (step->op == PS_OP_POWER) {
        ps_fail_primary_root(interp);
    }
}

ps_value ps_fail_primary_root(ps_interp *interp) {
    ps_fail(interp, "the matrix has no primary root: its eigenvalue 0 is defective, and the power "
                    "has too few derivatives there");
    return ps_hint(interp, "a root that is not a polynomial in the matrix may still exist");
}

/* Entries without eigenvalues still have polynomials, and the recurrence finds those. */
static bool goes_by_polynomial(ps_job *job, const ps_scalar_function *f) {
    const ps_ring *ring = job->matrix->ring;
    const ps_method method = job->request.method;
    const ps_traits traits = ps_scalar_traits(f);
    if (ring->kind != PS_MODULAR &&
        (!traits.is_rational || !traits.is_algebraic || ring->kind != PS_SYMBOLIC)) {
        return false;
    }
    if (method == PS_METHOD_TRIANGULAR) {
        return ring->kind == PS_MODULAR;
    }
    if (method != PS_METHOD_RECURRENCE && (method == PS_METHOD_AUTO || !job->is_method_named) &&
        !ps_request_truncates(&job->request)) {
        job->request.method = PS_METHOD_RECURRENCE;
        job->reason = "which needs no eigenvalues";
    }
    return job->request.method == PS_METHOD_RECURRENCE;
}

static bool needs_no_eigenvalues(const ps_job *job, const ps_scalar_function *f) {
    const bool may_recur = !job->is_method_named || job->request.method == PS_METHOD_RECURRENCE;
    return may_recur && ps_scalar_traits(f).is_rational && !ps_request_truncates(&job->request);
}

/* A residue makes no exponent, and as a constant it must suit the matrix, as must any other. */
static ps_status check_residues(const ps_scalar_function *f, ps_ring *ring) {
    ps_status status = PS_OK;
    for (long k = 0; k < f->count && status == PS_OK; k++) {
        ps_ring *own = f->code[k].constant.ring;
        ps_ring *joined = NULL;
        if (own != NULL && own->kind == PS_MODULAR &&
            (f->code[k].op == PS_OP_POWER || ring->kind != PS_MODULAR)) {
            status = PS_MIXED_KINDS;
        } else if (own != NULL && ring->kind == PS_MODULAR) {
            status = ps_ring_join(&joined, ring, own);
        }
        ps_ring_release(joined);
    }
    return status;
}

ps_value ps_job_apply(ps_job *job, ps_scalar_function *f, const char *title, const char *name) {
    ps_interp *interp = job->interp;
    ps_context *context = &interp->context;
    const ps_ring *ring = job->matrix->ring;
    const bool is_polynomial = goes_by_polynomial(job, f);
    ps_matrix result = {0};
    ps_closed form = {0};
    ps_status status = PS_NEEDS_EIGENVALUES;
    bool is_closed = false;
    ps_job_begin(job, title);
    const ps_status suitability = check_residues(f, job->matrix->ring);
    if (suitability != PS_OK) {
        status = suitability;
    } else if (is_polynomial) {
        status = ps_polynomial_function(&result, job->matrix, f, &job->request, context);
        status = status == PS_IRRATIONAL ? PS_NEEDS_EIGENVALUES : status;
    } else if (ring->kind == PS_SYMBOLIC || job->wants_closed || ps_scalar_traits(f).has_symbols) {
        is_closed = true;
        status = ps_closed_function(&form, job->matrix, f, &job->request, context);
        if (status == PS_IRRATIONAL_EIGENVALUES && needs_no_eigenvalues(job, f)) {
            is_closed = false;
            ps_closed_clear(&form);
            ps_doc_say(context->trace, "The eigenvalues are not rational in the symbols, but the "
                                       "recurrence gives a rational function without them.");
            status = ps_polynomial_function(&result, job->matrix, f, &job->request, context);
        }
    } else if (ring->kind != PS_MODULAR) {
        status = ps_matrix_function(&result, job->matrix, f, &job->request, context);
    }
    const bool is_at_zero = status == PS_UNDEFINED_ON_SPECTRUM &&
                            context->fault.eigenvalue.ring != NULL &&
                            ps_matrix_is_zero(&context->fault.eigenvalue);
    const long derivative = context->fault.derivative;
    const ps_value value = is_closed
                               ? ps_framed(ps_closed_outcome(interp, status, &form), job->subject)
                               : ps_job_outcome(job, status, &result);
    explain_fault(interp, f, is_at_zero, derivative);
    ps_scalar_clear(f);
    return ps_job_conclude(job, name, value);
}

ps_value ps_job_raise(ps_job *job, const ps_matrix *exponent) {
    ps_scalar_function f;
    ps_scalar_init_power(&f, exponent);
    return ps_job_apply(job, &f, "A power of", "M^q");
}

bool ps_job_inverts_by_function(const ps_job *job) {
    return job->request.method == PS_METHOD_RECURRENCE ||
           job->request.method == PS_METHOD_TRIANGULAR;
}

ps_value ps_job_invert(ps_job *job) {
    if (ps_job_inverts_by_function(job)) {
        ps_view view;
        ps_scalar_function f;
        ps_scalar_init_power(&f, ps_entries_of(ps_integer(-1), &view));
        return ps_job_apply(job, &f, "The inverse of", "M^-1");
    }
    ps_matrix result = {0};
    ps_context *context = &job->interp->context;
    ps_job_begin(job, "The inverse of");
    const ps_status status =
        job->request.method == PS_METHOD_ARBORESCENCE
            ? ps_compute_inverse_by_trees(&result, job->matrix, &job->request.query, context)
            : ps_compute_inverse(&result, job->matrix, &job->request, context);
    return ps_job_finish(job, "M^-1", status, &result);
}
