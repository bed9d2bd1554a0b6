/* Arithmetic, elementary functions and equality for closed forms. */
#include "interp/build.h"
#include "interp/closed.h"
#include "interp/operators.h"
#include "runtime/closed/summand.h"

static bool is_scalar(ps_value value) {
    const ps_matrix shape = ps_shape_of(value);
    return ps_matrix_is_scalar(&shape);
}

static ps_status combine(ps_closed *result, ps_token_kind sign, ps_value left, ps_value right) {
    ps_closed other = {0};
    ps_status status = ps_as_closed(result, left);
    if (status == PS_OK) {
        status = ps_as_closed(&other, right);
    }
    if (status == PS_OK) {
        status = sign == PS_TOKEN_STAR
                     ? ps_closed_multiply(result, result, &other)
                     : ps_closed_add(result, result, &other, sign == PS_TOKEN_MINUS);
    }
    ps_closed_clear(&other);
    return status;
}

static ps_value raise_form(ps_interp *interp, ps_value base, ps_value exponent) {
    const ps_matrix shape = ps_shape_of(base);
    if (shape.rows != shape.cols || !ps_is_scalar(exponent)) {
        ps_fail(interp, "cannot raise %s to the power of %s", ps_describe(base).text,
                ps_describe(exponent).text);
        return ps_hint(
            interp, "^ needs a square base, and a number or a formula in symbols as its exponent");
    }
    ps_view view;
    ps_closed result = {0};
    ps_status status = ps_as_closed(&result, base);
    if (status == PS_OK) {
        status = ps_closed_power(&result, &result, ps_entries_of(exponent, &view));
    }
    return ps_closed_outcome(interp, status, &result);
}

static ps_value divide(ps_interp *interp, ps_value left, ps_value right, bool is_from_left) {
    const ps_value inverse =
        ps_operate(interp, PS_TOKEN_CARET, is_from_left ? left : right, ps_integer(-1));
    if (ps_failed(inverse)) {
        return inverse;
    }
    const ps_value quotient = ps_operate(interp, PS_TOKEN_STAR, is_from_left ? inverse : left,
                                         is_from_left ? right : inverse);
    ps_release(inverse);
    return quotient;
}

ps_value ps_closed_operate(ps_interp *interp, ps_token_kind sign, ps_value left, ps_value right) {
    if (!ps_has_shape(left) || !ps_has_shape(right)) {
        return PS_NOTHING;
    }
    if (sign == PS_TOKEN_CARET) {
        return raise_form(interp, left, right);
    }
    if (!ps_shapes_suit(interp, sign, left, right)) {
        return PS_FAILURE;
    }
    if (sign == PS_TOKEN_SLASH || sign == PS_TOKEN_BACKSLASH) {
        return divide(interp, left, right, sign == PS_TOKEN_BACKSLASH);
    }
    if (ps_undotted(sign) != sign) {
        return ps_operate_on_entries(interp, sign, left, right);
    }
    ps_closed result = {0};
    return ps_closed_outcome(interp, combine(&result, sign, left, right), &result);
}

ps_value ps_closed_apply(ps_interp *interp, ps_elementary f, ps_value x) {
    ps_closed result = {0};
    ps_status status = is_scalar(x) ? ps_as_closed(&result, x) : PS_NO_CLOSED_FORM;
    if (status == PS_OK) {
        status = ps_closed_call(&result, f, &result);
    }
    return ps_closed_outcome(interp, status, &result);
}

/* The form, or its numbers, with an unremarkable value for each symbol. */
static ps_value sampled(ps_interp *interp, ps_value value, long shift) {
    ps_closed form = {0};
    ps_closed original = {0};
    ps_matrix sample = {0};
    ps_status status = ps_as_closed(&original, value);
    ps_closed_copy(&form, &original);
    const ps_symbol_list symbols = ps_closed_symbols(&original);
    for (long k = 0; k < symbols.count && status == PS_OK; k++) {
        ps_symbol_sample(&sample, symbols.names[k]);
        ps_exact_scale(&sample, &sample, 1, shift);
        status = ps_closed_substitute(&form, &form, symbols.names[k], &sample, &interp->context);
    }
    free(symbols.names);
    ps_matrix_clear(&sample);
    ps_closed_clear(&original);
    return ps_closed_numbers(interp, status, &form);
}

/* Inexact forms have no normal form, so they are close if their values are, at two points. */
static ps_value are_close(ps_interp *interp, ps_value left, ps_value right) {
    ps_value close = ps_boolean(true);
    for (long shift = 1; shift <= 2 && !ps_failed(close) && close.boolean; shift++) {
        const ps_value a = sampled(interp, left, shift);
        const ps_value b = ps_failed(a) ? a : sampled(interp, right, shift);
        close = ps_failed(b) ? b : ps_equal(interp, a, b, true);
        ps_release(a);
        ps_release(b);
    }
    return close;
}

ps_value ps_closed_equal(ps_interp *interp, ps_value left, ps_value right, bool loosely) {
    if (!ps_has_shape(left) || !ps_has_shape(right) ||
        ps_shape_of(left).rows != ps_shape_of(right).rows ||
        ps_shape_of(left).cols != ps_shape_of(right).cols) {
        return ps_boolean(false);
    }
    ps_closed difference = {0};
    bool is_zero = false;
    ps_status status = combine(&difference, PS_TOKEN_MINUS, left, right);
    const bool is_inexact = difference.digits > 0;
    const ps_symbol_list symbols = ps_closed_symbols(&difference);
    free(symbols.names);
    if (status == PS_OK && !is_inexact) {
        status = ps_closed_is_zero(&is_zero, &difference);
    }
    is_zero = is_zero || difference.count == 0;
    ps_closed_clear(&difference);
    if (status != PS_OK) {
        return ps_fail_status(interp, status);
    }
    /* Like any exact number, a constant form equals the float that it rounds to. */
    if (!is_zero && is_inexact && (loosely || symbols.count == 0)) {
        return are_close(interp, left, right);
    }
    return ps_boolean(is_zero);
}
