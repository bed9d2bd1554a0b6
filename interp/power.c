/* The operator ^ for numbers and matrices. */
#include "interp/closed.h"
#include "interp/method.h"
#include "interp/operators.h"

/* base^M is the function exp(x log(base)) of M. */
static ps_value power_of_scalar(ps_interp *interp, const ps_matrix *base, ps_value exponent) {
    ps_scalar_function f;
    ps_job job;
    ps_scalar_init(&f);
    long last = ps_scalar_append(&f, (ps_instruction){.op = PS_OP_CONSTANT, .constant = *base});
    last = ps_scalar_append(&f, (ps_instruction){.op = PS_OP_CALL, .left = last, .called = PS_LOG});
    last = ps_scalar_append(&f, (ps_instruction){.op = PS_OP_MULTIPLY, .left = last});
    ps_scalar_append(&f, (ps_instruction){.op = PS_OP_CALL, .left = last, .called = PS_EXP});
    ps_job_init(&job, interp, exponent);
    return ps_job_apply(&job, &f, "A number to the power of", "b^M");
}

ps_value ps_power(ps_interp *interp, ps_value base, ps_value exponent) {
    ps_view views[2];
    const ps_matrix *m = ps_entries_of(base, &views[0]);
    const ps_matrix *q = ps_entries_of(exponent, &views[1]);
    if (ps_matrix_is_scalar(m) && q->rows == q->cols && q->rows > 1) {
        return power_of_scalar(interp, m, exponent);
    }
    if (m->rows != m->cols || !ps_matrix_is_scalar(q)) {
        ps_fail(interp, "cannot raise %s to the power of %s", ps_describe(base).text,
                ps_describe(exponent).text);
        return ps_hint(interp, "^ needs a square matrix and a scalar; .^ works entry by entry");
    }
    const fmpz *whole = ps_whole_of(exponent, &views[1]);
    if (whole != NULL) {
        return ps_integer_power(interp, base, whole);
    }
    if (m->ring->kind == PS_MODULAR || q->ring->kind == PS_MODULAR) {
        return ps_fail(interp, "the exponent of %s must be an exact integer, but is %s",
                       ps_describe(base).text, ps_describe(exponent).text);
    }
    if (!ps_matrix_is_scalar(m)) {
        ps_job job;
        ps_job_init(&job, interp, base);
        return ps_job_raise(&job, q);
    }
    if (m->ring->kind == PS_SYMBOLIC || q->ring->kind == PS_SYMBOLIC) {
        return ps_closed_operate(interp, PS_TOKEN_CARET, base, exponent);
    }
    ps_matrix result = {0};
    return ps_outcome(interp, ps_compute_scalar_power(&result, m, q, &interp->context), &result);
}
