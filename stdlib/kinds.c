#include "interp/closed.h"
#include "interp/operators.h"
#include "runtime/function/formula.h"

#include "stdlib/topics.h"

static ps_value unit(long part) {
    ps_ring *ring = ps_ring_rational(PS_QUATERNION);
    ps_matrix result = {0};
    fmpq_one(ps_part(ps_matrix_scalar(&result, ring), part, ring));
    ps_ring_release(ring);
    return ps_number(&result);
}

PS_BUILTIN(i, .summary = "The imaginary unit. The name may be rebound; 1i always means the unit.",
           .example = "i^2") {
    return unit(1);
}

PS_BUILTIN(qi, .summary = "The quaternion i, which is the same as 1i.", .example = "qi*qj") {
    return unit(1);
}

PS_BUILTIN(qj, .summary = "The quaternion j.", .example = "qj*qi") {
    return unit(2);
}

PS_BUILTIN(qk, .summary = "The quaternion k.", .example = "qi*qj*qk") {
    return unit(3);
}

PS_BUILTIN(quat, .parameters = "a, b, c, d", .summary = "The quaternion a + b*qi + c*qj + d*qk.",
           .example = "1/quat(1, 2, 3, 4)") {
    ps_matrix parts[PS_QUATERNION];
    for (long k = 0; k < PS_QUATERNION; k++) {
        const ps_matrix *part = ps_want_scalar(call, k);
        if (part == NULL) {
            return PS_FAILURE;
        }
        if (part->ring->parts != PS_REAL || part->ring->kind == PS_MODULAR) {
            return ps_wrong_argument(call, k, "real");
        }
        parts[k] = *part;
    }
    ps_ring *base = NULL;
    ps_status status = ps_common_ring(&base, parts, PS_QUATERNION);
    ps_ring *ring = ps_ring_with_parts(base, PS_QUATERNION);
    ps_matrix result = {0};
    void *x = ps_matrix_scalar(&result, ring);
    for (long k = 0; k < PS_QUATERNION && status == PS_OK; k++) {
        status = ps_convert(ps_part(x, k, ring), base, parts[k].entries, parts[k].ring);
    }
    ps_ring_release(ring);
    ps_ring_release(base);
    return ps_outcome(call->interp, status, &result);
}

/* Applies a builtin of one argument to each item of a list. */
static ps_value for_each_item(ps_call *call, const ps_list *list) {
    ps_value results = ps_new_list();
    for (long k = 0; k < list->count && !ps_failed(results); k++) {
        ps_call inner = {.interp = call->interp,
                         .builtin = call->builtin,
                         .arguments = &list->items[k],
                         .count = 1};
        const ps_value result = ps_has_shape(list->items[k]) || ps_want_matrix(&inner, 0) != NULL
                                    ? call->builtin->body(&inner)
                                    : PS_FAILURE;
        if (ps_failed(result)) {
            ps_store(&results, result);
        } else {
            ps_list_push(results.list, result);
        }
    }
    return results;
}

PS_BUILTIN(approx, .parameters = "x", .summary = "x as an inexact value, to the digits in force.",
           .example = "approx([1/3 2/3])") {
    if (call->arguments[0].type == PS_TYPE_LIST) {
        return for_each_item(call, call->arguments[0].list);
    }
    const ps_closed *form = ps_closed_of(call->arguments[0]);
    if (form != NULL) {
        const long digits = call->interp->context.digits;
        ps_closed rounded = {0};
        ps_closed_copy(&rounded, form);
        rounded.digits = form->digits > 0 ? FLINT_MIN(form->digits, digits) : digits;
        return ps_framed(ps_closed_outcome(call->interp, PS_OK, &rounded), call->arguments[0]);
    }
    const ps_matrix *m = ps_want_matrix(call, 0);
    if (m == NULL || m->ring->kind == PS_MODULAR) {
        return m == NULL ? PS_FAILURE : ps_wrong_argument(call, 0, "without a modulus");
    }
    ps_matrix result = {0};
    const ps_status status = ps_matrix_round(&result, m, call->interp->context.digits);
    return ps_outcome_like(call->interp, status, &result, call->arguments, 1);
}

PS_BUILTIN(isexact, .parameters = "x", .summary = "Whether x is free of rounding.",
           .example = "isexact(0.1)\nisexact(sqrt(2))") {
    if (ps_closed_of(call->arguments[0]) != NULL) {
        return ps_boolean(ps_closed_of(call->arguments[0])->digits == 0);
    }
    const ps_matrix *m = ps_want_matrix(call, 0);
    return m != NULL ? ps_boolean(m->ring->digits == 0) : PS_FAILURE;
}

PS_BUILTIN(isclose, .parameters = "a, b",
           .summary = "Like ==, but allows for the last printed digit of each entry. An entry "
                      "opposite a zero is measured against the largest.",
           .example = "isclose(sqrt(2)^2, 2)") {
    return ps_equal(call->interp, call->arguments[0], call->arguments[1], true);
}

PS_BUILTIN(modulo, .parameters = "x, m",
           .summary = "x as residues modulo m, which is any integer from 2 up. Arithmetic on them "
                      "stays modulo m.",
           .example = "modulo(1/2, 7)\nmodulo([1 1; 1 0], 1000)^100") {
    const ps_matrix *m = ps_want_matrix(call, 0);
    const fmpz *modulus = m != NULL ? ps_want_whole(call, 1) : NULL;
    if (modulus == NULL) {
        return PS_FAILURE;
    }
    if (fmpz_cmp_ui(modulus, 2) < 0) {
        return ps_wrong_argument(call, 1, "an integer from 2 up");
    }
    const bool is_residue = m->ring->kind == PS_MODULAR;
    if (is_residue ? !fmpz_divisible(m->ring->modulus, modulus)
                   : !ps_ring_is_real(m->ring, PS_RATIONAL)) {
        return is_residue ? ps_fail_status(call->interp, PS_MIXED_MODULI)
                          : ps_wrong_argument(call, 0, "exact and real");
    }
    ps_ring *ring = ps_ring_modular(PS_REAL, modulus);
    ps_matrix result = {0};
    const ps_status status = ps_matrix_convert(&result, ring, m);
    ps_ring_release(ring);
    return ps_outcome_like(call->interp, status, &result, call->arguments, 1);
}

PS_BUILTIN(lift, .parameters = "x",
           .summary = "Residues as the integers from 0 to the modulus less 1.",
           .example = "lift(modulo(-1, 7))") {
    const ps_matrix *m = ps_want_matrix(call, 0);
    if (m == NULL || (m->ring->kind != PS_MODULAR && !ps_ring_is_real(m->ring, PS_RATIONAL))) {
        return m == NULL ? PS_FAILURE : ps_wrong_argument(call, 0, "modular");
    }
    ps_matrix result = {0};
    const ps_status status = ps_matrix_convert(&result, ps_rationals(), m);
    return ps_outcome_like(call->interp, status, &result, call->arguments, 1);
}

PS_TOPIC(ps_kinds, "Kinds of number", &approx_builtin, &isexact_builtin, &isclose_builtin,
         &modulo_builtin, &lift_builtin, &i_builtin, &quat_builtin, &qi_builtin, &qj_builtin,
         &qk_builtin);
