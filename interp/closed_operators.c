/* Arithmetic, elementary functions and equality for closed forms. */
#include "interp/build.h"
#include "interp/closed.h"
#include "interp/operators.h"
#include "runtime/closed/summand.h"
#include "runtime/matrix/arithmetic.h"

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

static ps_status trace_of(ps_matrix *result, const ps_matrix *m, void *data) {
    (void)data;
    ps_matrix_trace(result, m);
    return PS_OK;
}

ps_value ps_closed_trace(ps_interp *interp, ps_value square) {
    return ps_map_linearly(interp, square, trace_of, NULL);
}

/* Replaces `place` by an operation on it, unless either operand is a failure. */
static void update(ps_interp *interp, ps_value *place, ps_token_kind sign, ps_value operand) {
    ps_store(place, ps_failed(*place) || ps_failed(operand)
                        ? PS_FAILURE
                        : ps_operate(interp, sign, *place, operand));
}

/* Faddeev's recurrence divides only by integers. It ends with F h = -c I, and returns c. */
static ps_value last_coefficient(ps_interp *interp, ps_value form, ps_value *h) {
    const long size = ps_shape_of(form).rows;
    ps_matrix unit = {0};
    ps_matrix_identity(&unit, ps_rationals(), size);
    const ps_value identity = ps_number(&unit);
    ps_value product = ps_retain(form);
    ps_value c = ps_integer(1);
    *h = ps_retain(identity);
    for (long r = 1; r <= size && !ps_failed(c); r++) {
        ps_store(&c, ps_failed(product) ? product : ps_closed_trace(interp, product));
        update(interp, &c, PS_TOKEN_SLASH, ps_integer(-r));
        if (r < size) {
            ps_store(h, ps_retain(c));
            update(interp, h, PS_TOKEN_STAR, identity);
            update(interp, h, PS_TOKEN_PLUS, product);
            ps_store(&product, ps_retain(*h));
            update(interp, &product, PS_TOKEN_STAR, form);
        }
    }
    ps_release(product);
    ps_release(identity);
    return c;
}

ps_value ps_closed_determinant(ps_interp *interp, ps_value square) {
    ps_value h = PS_NOTHING;
    ps_value c = last_coefficient(interp, square, &h);
    update(interp, &c, PS_TOKEN_STAR, ps_integer(ps_shape_of(square).rows % 2 == 0 ? 1 : -1));
    ps_release(h);
    return c;
}

static ps_value raise_inverse(ps_interp *interp, ps_value base, ps_value exponent) {
    ps_value h = PS_NOTHING;
    ps_value c = last_coefficient(interp, base, &h);
    const ps_value magnitude = ps_negated(interp, exponent);
    if (c.type == PS_TYPE_INTEGER && c.integer == 0) {
        c = ps_fail_status(interp, PS_SINGULAR);
    }
    update(interp, &c, PS_TOKEN_STAR, ps_integer(-1));
    update(interp, &h, PS_TOKEN_SLASH, c);
    update(interp, &h, PS_TOKEN_CARET, magnitude);
    ps_release(magnitude);
    ps_release(c);
    return h;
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
    const fmpz *whole = ps_whole_of(exponent, &view);
    if (shape.rows > 1 && whole != NULL && fmpz_sgn(whole) < 0) {
        return raise_inverse(interp, base, exponent);
    }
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
