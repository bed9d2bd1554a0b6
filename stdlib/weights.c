#include "interp/build.h"
#include "interp/closed.h"
#include "interp/method.h"
#include "interp/operators.h"
#include "interp/tracer.h"
#include "runtime/annihilator/annihilator.h"
#include "runtime/function/characteristic.h"
#include "runtime/function/precision.h"
#include "stdlib/polynomials.h"
#include "stdlib/topics.h"

/* The annihilator that the call asks for, and its matrix in the same exact ring. */
static bool want_annihilator(ps_call *call, ps_matrix *c, ps_matrix *exact) {
    ps_job job;
    if (!ps_job_from_call(&job, call)) {
        return false;
    }
    const ps_status status = ps_annihilator_of(c, exact, job.matrix, &job.request);
    ps_job_clear(&job);
    if (status != PS_OK) {
        ps_matrix_clear(c);
        ps_matrix_clear(exact);
        ps_fail_status(call->interp, status);
    }
    return status == PS_OK;
}

PS_BUILTIN(horner_matrices, .parameters = "A", .options = "annihilator",
           .summary = "The list h_0(A) to h_(n-1)(A), the partial sums of Horner's rule for the "
                      "characteristic polynomial.",
           .example = "horner_matrices([1 2; 3 4])") {
    ps_matrix c = {0};
    ps_matrix exact = {0};
    if (!want_annihilator(call, &c, &exact)) {
        return PS_FAILURE;
    }
    const long count = c.cols - 1;
    ps_matrix *matrices = ps_matrices_new(count);
    const ps_status status =
        count > 0 ? ps_horner_matrices(matrices, &c, &exact, ps_all(exact.cols)) : PS_OK;
    ps_value list = ps_new_list();
    for (long k = 0; k < count && !ps_failed(list); k++) {
        const ps_value item =
            ps_rounded_like(call->interp, status, &matrices[k], ps_want_matrix(call, 0));
        if (ps_failed(item)) {
            ps_store(&list, item);
        } else {
            ps_list_push(list.list, item);
        }
    }
    ps_matrices_free(matrices, count);
    ps_matrix_clear(&c);
    ps_matrix_clear(&exact);
    return list;
}

PS_BUILTIN(impulse_response, .parameters = "A, k", .options = "annihilator",
           .summary = "The first k terms, from 1 on, of the sequence that obeys the characteristic "
                      "polynomial's recurrence and starts at rest.",
           .example = "impulse_response([1 1; 1 0], 10)") {
    long count = 0;
    ps_matrix c = {0};
    ps_matrix d = {0};
    if (!ps_want_count(call, 1, 0, &count) || !want_annihilator(call, &c, &d)) {
        return PS_FAILURE;
    }
    const ps_status status = ps_impulse_response(&d, &c, count);
    ps_matrix_clear(&c);
    return ps_rounded_like(call->interp, status, &d, ps_want_matrix(call, 0));
}

/* Marks a function as inexact, so that its result is rounded and no exact number grows long. */
static void make_inexact(ps_scalar_function *f, long digits) {
    ps_view view;
    ps_matrix one = {0};
    ps_matrix_round(&one, ps_entries_of(ps_integer(1), &view), digits);
    const long last = f->count - 1;
    const long factor =
        ps_scalar_append(f, (ps_instruction){.op = PS_OP_CONSTANT, .constant = one});
    ps_scalar_append(f, (ps_instruction){.op = PS_OP_MULTIPLY, .left = last, .right = factor});
    ps_matrix_clear(&one);
}

/* The weights of 1, A, A^2, ... in f(A) are the first row of f at the companion matrix. Clears f.
 */
static ps_value weights_of(ps_call *call, ps_scalar_function *f) {
    ps_matrix c = {0};
    ps_matrix companion = {0};
    if (!want_annihilator(call, &c, &companion)) {
        ps_scalar_clear(f);
        return PS_FAILURE;
    }
    const ps_ring *ring = ps_want_matrix(call, 0)->ring;
    if (ring->digits > 0) {
        make_inexact(f, ring->digits);
    }
    ps_companion(&companion, &c);
    const ps_value subject = ps_number(&companion);
    ps_job job;
    ps_job_init(&job, call->interp, subject);
    ps_matrix_convert(&job.annihilator, job.matrix->ring, &c);
    job.request.annihilator = &job.annihilator;
    job.request.method = PS_METHOD_RECURRENCE;
    job.request.query.from = c.cols > 1 ? 0 : PS_EVERY_VERTEX;
    job.reason = "on the companion matrix of the annihilator, whose first row takes the weights";
    const ps_value weights = ps_job_apply(&job, f, "The weights of the powers of", "f(M)");
    ps_release(subject);
    ps_matrix_clear(&c);
    return weights;
}

static ps_value weights_for(ps_call *call,
                            void (*make)(ps_scalar_function *f, const ps_matrix *parameter)) {
    const ps_matrix *parameter = ps_want_scalar(call, 1);
    if (parameter == NULL) {
        return PS_FAILURE;
    }
    ps_scalar_function f;
    make(&f, parameter);
    return weights_of(call, &f);
}

PS_BUILTIN(
    power_weights, .parameters = "A, k", .options = "annihilator",
    .summary =
        "The row of weights of I, A, A^2, ... in A^k. With a symbol for k it is a closed form.",
    .example = "power_weights([1 1; 1 0], 10)") {
    return weights_for(call, ps_scalar_init_power);
}

PS_BUILTIN(exp_weights, .parameters = "A, t", .options = "annihilator",
           .summary = "The row of weights of I, A, A^2, ... in exp(t*A).",
           .example = "syms t\nexp_weights([0 1; -1 0], t)") {
    return weights_for(call, ps_scalar_init_exponential);
}

static ps_value power_of_symbol(ps_interp *interp, long row, long col, const void *data) {
    (void)col;
    ps_matrix x = {0};
    ps_matrix_symbol(&x, data);
    return ps_outcome(interp, ps_exact_power(&x, &x, &(fmpz){row}), &x);
}

PS_BUILTIN(interpolant, .parameters = "A, f, [x]", .options = "annihilator",
           .summary = "The Lagrange-Sylvester polynomial: it agrees with f at the eigenvalues of "
                      "A, to their multiplicities.",
           .example = "syms x\ninterpolant([2 1; 0 2], z -> 1/z, x)") {
    const char *symbol = ps_want_variable(call, 2);
    ps_scalar_function f;
    if (symbol == NULL || !ps_want_scalar_function(call, 1, &f)) {
        return PS_FAILURE;
    }
    ps_value result = weights_of(call, &f);
    if (ps_is_numeric(result)) {
        ps_view view;
        ps_matrix p = {0};
        const ps_matrix *weights = ps_entries_of(result, &view);
        ps_status status = ps_matrix_stored_value(&p, weights);
        status = status == PS_OK ? ps_row_to_symbolic(&p, &p, symbol) : status;
        ps_store(&result, ps_rounded_like(call->interp, status, &p, weights));
    } else if (!ps_failed(result)) {
        const ps_matrix shape = {.rows = ps_shape_of(result).cols, .cols = 1};
        const ps_value powers = ps_tabulate(call->interp, &shape, false, power_of_symbol, symbol);
        ps_store(&result, ps_failed(powers)
                              ? powers
                              : ps_operate(call->interp, PS_TOKEN_STAR, result, powers));
        ps_release(powers);
    }
    return result;
}

PS_TOPIC(ps_weights, "Functions as sums of powers", &horner_matrices_builtin,
         &impulse_response_builtin, &power_weights_builtin, &exp_weights_builtin,
         &interpolant_builtin);
