#include "runtime/function/elementary.h"

#include "interp/closed.h"
#include "interp/operators.h"
#include "stdlib/topics.h"

/* A function of a matrix and a function of its entries differ, so a matrix is refused. */
static const ps_matrix *want_number(ps_call *call) {
    const char *name = call->builtin->name;
    if (ps_want_scalar(call, 0) != NULL) {
        return ps_want_numbers(call, 0);
    }
    if (call->arguments[0].type == PS_TYPE_MATRIX) {
        ps_text twin = {0};
        ps_text_format(&twin, "%sm", name);
        if (ps_global_is_defined(ps_global_named(&call->interp->globals, ps_text_string(&twin)))) {
            ps_hint(call->interp,
                    "write %sm(M) for the matrix function, or map(%s, M) for each entry", name,
                    name);
        } else {
            ps_hint(call->interp,
                    "write funm(M, %s) for the matrix function, or map(%s, M) for each entry", name,
                    name);
        }
        ps_text_clear(&twin);
    }
    return NULL;
}

/* A scalar with symbols, or a value of a class that has elementary functions. */
static bool is_formula(ps_value x) {
    if (ps_has_shape(x) && (ps_shape_of(x).rows != 1 || ps_shape_of(x).cols != 1)) {
        return false;
    }
    return x.type == PS_TYPE_INSTANCE
               ? x.instance->class->apply != NULL
               : x.type == PS_TYPE_MATRIX && x.matrix->entries.ring->kind == PS_SYMBOLIC;
}

static ps_value evaluate(ps_call *call, ps_elementary f) {
    const ps_value argument = call->arguments[0];
    if (is_formula(argument)) {
        return (argument.type == PS_TYPE_INSTANCE ? argument.instance->class->apply
                                                  : ps_closed_apply)(call->interp, f, argument);
    }
    const ps_matrix *x = want_number(call);
    if (x == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    const ps_status status = ps_compute_function(&result, f, x, &call->interp->context);
    if (status == PS_UNDEFINED) {
        return ps_fail(call->interp, "%s is undefined at %s", call->builtin->name,
                       f == PS_LOG ? "zero" : "i and -i");
    }
    return ps_outcome(call->interp, status, &result);
}

PS_BUILTIN(exp, .parameters = "x",
           .summary = "The exponential of a scalar. For a matrix, see expm.", .example = "exp(1)") {
    return evaluate(call, PS_EXP);
}

PS_BUILTIN(log, .parameters = "x",
           .summary = "The natural logarithm, with its imaginary part in (-pi, pi].",
           .example = "log(-1)") {
    return evaluate(call, PS_LOG);
}

PS_BUILTIN(sqrt, .parameters = "x",
           .summary = "The principal square root, exact where it is a complex rational.",
           .example = "sqrt(-9/4)\nsqrt(2)") {
    if (is_formula(call->arguments[0])) {
        const ps_value half = ps_rational(&(fmpq){1, 2});
        const ps_value root = ps_operate(call->interp, PS_TOKEN_CARET, call->arguments[0], half);
        ps_release(half);
        return root;
    }
    const ps_matrix *x = want_number(call);
    if (x == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    return ps_outcome(call->interp, ps_compute_sqrt(&result, x, &call->interp->context), &result);
}

PS_BUILTIN(sin, .parameters = "x", .summary = "The sine, in radians.", .example = "sin(1)") {
    return evaluate(call, PS_SIN);
}

PS_BUILTIN(cos, .parameters = "x", .summary = "The cosine, in radians.", .example = "cos(1)") {
    return evaluate(call, PS_COS);
}

PS_BUILTIN(tan, .parameters = "x", .summary = "The tangent, in radians.", .example = "tan(1)") {
    return evaluate(call, PS_TAN);
}

PS_BUILTIN(atan, .parameters = "x", .summary = "The inverse tangent.", .example = "4*atan(1)") {
    return evaluate(call, PS_ATAN);
}

PS_BUILTIN(sinh, .parameters = "x", .summary = "The hyperbolic sine.", .example = "sinh(1)") {
    return evaluate(call, PS_SINH);
}

PS_BUILTIN(cosh, .parameters = "x", .summary = "The hyperbolic cosine.", .example = "cosh(1)") {
    return evaluate(call, PS_COSH);
}

PS_BUILTIN(tanh, .parameters = "x", .summary = "The hyperbolic tangent.", .example = "tanh(1)") {
    return evaluate(call, PS_TANH);
}

PS_BUILTIN(pi, .summary = "The number pi, to the digits in force.", .example = "digits 30\npi") {
    ps_matrix result = {0};
    ps_compute_pi(&result, call->interp->context.digits);
    return ps_number(&result);
}

PS_TOPIC(ps_elementary_functions, "Elementary functions", &exp_builtin, &log_builtin, &sqrt_builtin,
         &sin_builtin, &cos_builtin, &tan_builtin, &atan_builtin, &sinh_builtin, &cosh_builtin,
         &tanh_builtin, &pi_builtin);
