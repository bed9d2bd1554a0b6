/* Carrying numbers to a foreign function and back. */
#include "interp/foreign/foreign_call.h"

#include <float.h>
#include <limits.h>
#include <math.h>

#include "interp/arguments.h"
#include "interp/tracer.h"
#include "runtime/function/precision.h"
#include "runtime/support/memory.h"

enum { NOISE_STEPS = 1 << 20 };

static bool is_real_type(ps_c_type type) {
    return type == PS_C_DOUBLE || type == PS_C_MPFR;
}

/* Real arguments as balls. `x` stands in for the variable. */
static arb_ptr enclose_arguments(const ps_foreign_call *call, const arb_t x, long precision) {
    arb_ptr balls = _arb_vec_init(PS_MOST_FOREIGN_PARAMETERS);
    ps_ring *ring = ps_ring_ball(PS_REAL, precision);
    for (long k = 0; k < call->foreign->function.most; k++) {
        ps_view view;
        if (k == call->variable) {
            arb_set(&balls[k], x);
        } else if (is_real_type(call->foreign->parameters[k])) {
            const ps_matrix *m = ps_entries_of(call->arguments[k], &view);
            ps_convert(&balls[k], ring, ps_matrix_get(m, 0, 0), m->ring);
        }
    }
    ps_ring_release(ring);
    return balls;
}

static double to_double(const arb_t x, bool is_disturbed) {
    const double nearest = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    const bool is_exact = arb_is_exact(x) && arf_equal_d(arb_midref(x), nearest);
    return is_disturbed && !is_exact ? nextafter(nearest, 0) : nearest;
}

/* Calls the function at the midpoints. */
static ps_c_value invoke_at(const ps_foreign_call *call, arb_srcptr balls, mpfr_ptr output) {
    const long count = call->foreign->function.most;
    const ps_c_type *types = call->foreign->parameters;
    ps_c_value values[PS_MOST_FOREIGN_PARAMETERS];
    __mpfr_struct numbers[PS_MOST_FOREIGN_PARAMETERS];
    for (long k = 0; k < count; k++) {
        ps_view view;
        if (types[k] == PS_C_MPFR) {
            mpfr_init2(&numbers[k], FLINT_MAX(arb_bits(&balls[k]),
                                              output != NULL ? mpfr_get_prec(output) : FLINT_BITS));
            arf_get_mpfr(&numbers[k], arb_midref(&balls[k]), MPFR_RNDN);
            values[k].number = &numbers[k];
        } else if (types[k] == PS_C_DOUBLE) {
            values[k].real = to_double(&balls[k], call->noise != NULL);
        } else if (types[k] == PS_C_STRING) {
            values[k].string = call->arguments[k].string->text;
        } else if (types[k] == PS_C_INT) {
            values[k].integer = (int)call->arguments[k].integer;
        } else {
            values[k].whole = fmpz_get_si(ps_whole_of(call->arguments[k], &view));
        }
    }
    const ps_c_value result = ps_foreign_invoke(call->foreign, values, output);
    for (long k = 0; k < count; k++) {
        if (types[k] == PS_C_MPFR) {
            mpfr_clear(&numbers[k]);
        }
    }
    return result;
}

/* False if the function gives NaN or an infinity. */
static bool value_at(arb_t y, const ps_foreign_call *call, arb_srcptr balls, long precision) {
    if (call->foreign->result == PS_C_DOUBLE) {
        arb_set_d(y, invoke_at(call, balls, NULL).real);
    } else {
        mpfr_t output;
        mpfr_init2(output, precision);
        const bool is_rounded = (int)invoke_at(call, balls, output).widened != 0;
        arb_zero(y);
        arf_set_mpfr(arb_midref(y), output);
        if (is_rounded && mpfr_regular_p(output)) {
            arb_add_error_2exp_si(y, mpfr_get_exp(output) - precision);
        } else if (is_rounded) {
            arb_indeterminate(y); /* an underflow is not zero */
        }
        mpfr_clear(output);
    }
    if (call->noise != NULL && call->opaque.digits > 0) {
        arb_t factor;
        arb_init(factor);
        arb_set_si(factor, ps_random_below(call->noise, 2L * NOISE_STEPS) - NOISE_STEPS);
        arb_div_si(factor, factor, NOISE_STEPS, precision);
        arb_mul_2exp_si(factor, factor, 1 - DBL_MANT_DIG);
        arb_addmul(y, y, factor, precision);
        arb_clear(factor);
    }
    return arb_is_finite(y);
}

/* An MPFR argument that had to be rounded is tried at the end of its ball too. */
static ps_status enclose_value(arb_t y, const ps_foreign_call *call, const arb_t x,
                               long precision) {
    arb_ptr balls = enclose_arguments(call, x, precision);
    arb_t other;
    arb_init(other);
    bool is_finite = value_at(y, call, balls, precision);
    bool is_rounded = false;
    for (long k = 0; k < call->foreign->function.most; k++) {
        if (call->foreign->result != PS_C_MPFR || call->foreign->parameters[k] != PS_C_MPFR ||
            arb_is_exact(&balls[k])) {
            continue;
        }
        is_rounded = true;
        arb_set(other, &balls[k]);
        arb_get_ubound_arf(arb_midref(&balls[k]), other, 2 * precision);
        arb_t moved;
        arb_init(moved);
        is_finite = value_at(moved, call, balls, precision) && is_finite;
        arb_sub(moved, moved, y, precision);
        arb_add_error(y, moved);
        arb_clear(moved);
        arb_set(&balls[k], other);
    }
    arb_clear(other);
    _arb_vec_clear(balls, PS_MOST_FOREIGN_PARAMETERS);
    /* Rounding may have put the argument on a pole that it only lies near. */
    const bool may_mend = is_rounded && precision < PS_PATIENCE_WITH_ZEROS;
    return is_finite ? PS_OK : may_mend ? PS_UNDECIDED : PS_UNDEFINED;
}

static ps_status enclose_at_variable(acb_t y, const acb_t x, long precision, ps_opaque *opaque) {
    const ps_foreign_call *call = (const ps_foreign_call *)opaque;
    if (!arb_contains_zero(acb_imagref(x))) {
        return PS_UNDEFINED;
    }
    arb_t real;
    arb_init(real);
    arb_set(real, acb_realref(x));
    arb_add_error(real, acb_imagref(x));
    const bool is_sharp = arb_rel_accuracy_bits(real) > DBL_MANT_DIG ||
                          mag_cmp_2exp_si(arb_radref(real), DBL_MIN_EXP - DBL_MANT_DIG) < 0;
    acb_zero(y);
    const ps_status status =
        is_sharp ? enclose_value(acb_realref(y), call, real, precision) : PS_UNDECIDED;
    arb_clear(real);
    return status;
}

static ps_status enclose_directly(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    ps_ring *ring = ps_ring_ball(PS_REAL, precision);
    arb_struct *y = ps_matrix_scalar(balls, ring);
    ps_ring_release(ring);
    return enclose_value(y, data, NULL, precision);
}

static void destroy_call(ps_opaque *opaque) {
    ps_foreign_call *call = (ps_foreign_call *)opaque;
    ps_release_all(call->arguments, PS_MOST_FOREIGN_PARAMETERS);
    ps_release((ps_value){.type = PS_TYPE_FUNCTION, .function = &call->foreign->function});
    free(call);
}

static bool fits_double(const ps_matrix *m) {
    ps_matrix ball = {0};
    ps_matrix_enclose(&ball, m, FLINT_BITS);
    const bool fits = ps_matrix_is_zero(m) || isnormal(to_double(ball.entries, false));
    ps_matrix_clear(&ball);
    return fits;
}

/* What the argument should have been, or NULL if it suits. */
static const char *objection(ps_value value, ps_c_type type) {
    ps_view view;
    if (type == PS_C_STRING) {
        return value.type == PS_TYPE_STRING ? NULL : "a string";
    }
    const fmpz *whole = ps_whole_of(value, &view);
    if (type == PS_C_LONG) {
        return whole != NULL && fmpz_fits_si(whole) ? NULL : "an integer that fits a C long";
    }
    if (type == PS_C_INT) {
        const bool fits =
            value.type == PS_TYPE_INTEGER && value.integer >= INT_MIN && value.integer <= INT_MAX;
        return fits ? NULL : "an integer that fits a C int";
    }
    const ps_matrix *m = ps_is_scalar(value) ? ps_entries_of(value, &view) : NULL;
    if (m == NULL || m->ring->parts != PS_REAL || !ps_ring_is_numeric(m->ring)) {
        return "a real number";
    }
    return type == PS_C_MPFR || fits_double(m) ? NULL : "within the range of a C double";
}

static void limit_digits(ps_opaque *opaque, long digits) {
    if (digits > 0 && (opaque->digits == 0 || digits < opaque->digits)) {
        opaque->digits = digits;
    }
}

static bool bind_arguments(ps_foreign_call *bound, ps_call *call) {
    const ps_foreign *foreign = bound->foreign;
    limit_digits(&bound->opaque, foreign->result == PS_C_DOUBLE ? PS_DOUBLE_DIGITS : 0);
    for (long k = 0; k < call->count; k++) {
        const ps_value value = call->arguments[k];
        const ps_c_type type = foreign->parameters[k];
        limit_digits(&bound->opaque, type == PS_C_DOUBLE ? PS_DOUBLE_DIGITS : 0);
        if (ps_is_traced(value) && bound->variable < 0 && is_real_type(type) &&
            is_real_type(foreign->result)) {
            bound->variable = k;
            continue;
        }
        if (objection(value, type) != NULL) {
            ps_wrong_argument(call, k, objection(value, type));
            return false;
        }
        bound->arguments[k] = ps_retain(value);
        limit_digits(&bound->opaque,
                     value.type == PS_TYPE_MATRIX ? value.matrix->entries.ring->digits : 0);
    }
    return true;
}

static ps_value call_for_real(ps_interp *interp, ps_foreign_call *bound) {
    const long limit = bound->opaque.digits > 0 ? bound->opaque.digits : PS_MAX_DIGITS;
    const ps_problem problem = {
        .enclose = enclose_directly, .data = bound, .patience = 2 * PS_PATIENCE_WITH_ZEROS};
    ps_matrix result = {0};
    const ps_status status =
        ps_refine(&result, &problem, FLINT_MIN(limit, interp->context.digits), &interp->context);
    if (status == PS_UNDEFINED) {
        ps_matrix_clear(&result);
        return ps_fail(interp, "%s has no value here: it gave NaN, or went out of range",
                       bound->foreign->builtin.name);
    }
    return ps_outcome(interp, status, &result);
}

static ps_value call_for_other(ps_interp *interp, const ps_foreign_call *bound) {
    arb_ptr balls = enclose_arguments(bound, NULL, ps_precision_for(interp->context.digits));
    const ps_c_value result = invoke_at(bound, balls, NULL);
    _arb_vec_clear(balls, PS_MOST_FOREIGN_PARAMETERS);
    const ps_c_type type = bound->foreign->result;
    if (type == PS_C_STRING) {
        return result.string != NULL
                   ? ps_new_string(result.string)
                   : ps_fail(interp, "%s gave a null pointer", bound->foreign->builtin.name);
    }
    if (type == PS_C_VOID) {
        return PS_NOTHING;
    }
    fmpz_t whole;
    fmpz_init_set_si(whole, type == PS_C_INT ? (int)result.widened : result.whole);
    const ps_value value = ps_big_integer(whole);
    fmpz_clear(whole);
    return value;
}

ps_value ps_foreign_body(ps_call *call) {
    ps_foreign *foreign = ps_foreign_of(call->callee);
    if (!ps_foreign_link(call->interp, foreign)) {
        return PS_FAILURE;
    }
    ps_foreign_call *bound = ps_allocate(1, sizeof(ps_foreign_call));
    bound->opaque =
        (ps_opaque){.references = 1, .enclose = enclose_at_variable, .destroy = destroy_call};
    bound->foreign = ps_foreign_of(ps_retain(call->callee));
    bound->variable = -1;
    ps_value result = PS_FAILURE;
    const bool is_bound = bind_arguments(bound, call);
    if (is_bound && bound->variable >= 0) {
        result = ps_trace_opaque(call->interp, &bound->opaque, call->arguments[bound->variable]);
    } else if (is_bound) {
        result = is_real_type(foreign->result) ? call_for_real(call->interp, bound)
                                               : call_for_other(call->interp, bound);
    }
    ps_opaque_release(&bound->opaque);
    return result;
}
