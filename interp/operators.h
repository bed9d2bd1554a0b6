/* What the operators mean for each kind of value. Their errors have no place yet. */
#ifndef PS_INTERP_OPERATORS_H
#define PS_INTERP_OPERATORS_H

#include "interp/interp.h"

ps_value ps_operate(ps_interp *interp, ps_token_kind sign, ps_value left, ps_value right);
ps_value ps_negated(ps_interp *interp, ps_value x);
ps_value ps_adjoint(ps_interp *interp, ps_value x);

/* The sign without its dot, if it has one. */
ps_token_kind ps_undotted(ps_token_kind sign);

/* For values that have shapes: whether those suit the sign, with the error set if not. */
bool ps_shapes_suit(ps_interp *interp, ps_token_kind sign, ps_value left, ps_value right);

/* A dotted sign, one entry at a time. The shapes suit. */
ps_value ps_operate_on_entries(ps_interp *interp, ps_token_kind sign, ps_value left,
                               ps_value right);

/* In power.c: the sign ^ for numeric values. */
ps_value ps_power(ps_interp *interp, ps_value base, ps_value exponent);

/* In integer_power.c. */
ps_value ps_integer_power(ps_interp *interp, ps_value base, const fmpz_t exponent);

/* In compare.c. With `loosely`, numbers may differ in the last digit. */
ps_value ps_equal(ps_interp *interp, ps_value left, ps_value right, bool loosely);

/* -1, 0 or 1 as a value, for two real numbers or two strings. */
ps_value ps_order(ps_interp *interp, ps_value left, ps_value right);

/* The operators on small integers; false if the result is not a small integer or a truth value. */
static inline bool ps_operate_on_small(ps_value *result, ps_token_kind sign, long a, long b) {
    long n = 0;
    switch (sign) {
    case PS_TOKEN_PLUS:
        n = a + b;
        break;
    case PS_TOKEN_MINUS:
        n = a - b;
        break;
    case PS_TOKEN_STAR:
        if (__builtin_mul_overflow(a, b, &n)) {
            return false;
        }
        break;
    case PS_TOKEN_SLASH:
        if (b == 0 || a % b != 0) {
            return false;
        }
        n = a / b;
        break;
    case PS_TOKEN_EQUAL:
        *result = ps_boolean(a == b);
        return true;
    case PS_TOKEN_UNEQUAL:
        *result = ps_boolean(a != b);
        return true;
    case PS_TOKEN_LESS:
        *result = ps_boolean(a < b);
        return true;
    case PS_TOKEN_AT_MOST:
        *result = ps_boolean(a <= b);
        return true;
    case PS_TOKEN_GREATER:
        *result = ps_boolean(a > b);
        return true;
    case PS_TOKEN_AT_LEAST:
        *result = ps_boolean(a >= b);
        return true;
    default:
        return false;
    }
    *result = ps_integer(n);
    return ps_is_small(n);
}

#endif
