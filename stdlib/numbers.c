#include <math.h>

#include "interp/build.h"
#include "interp/closed.h"
#include "runtime/function/algebra.h"
#include "runtime/function/elementary.h"
#include "runtime/function/order.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/support/memory.h"
#include "stdlib/topics.h"

static ps_value modulus_at(ps_interp *interp, long row, long col, const void *data) {
    const ps_value entry = ps_entry(data, row, col);
    ps_view view;
    const ps_matrix *x = ps_entries_of(entry, &view);
    ps_matrix result = {0};
    ps_status status = PS_OK;
    if (x->ring->parts != PS_REAL) {
        status = ps_compute_norm(&result, x, &interp->context);
    } else if (ps_compare_real(x->entries, x->ring, x->ring->zero, x->ring) < 0) {
        ps_matrix_negate(&result, x);
    } else {
        return entry;
    }
    ps_release(entry);
    return ps_outcome(interp, status, &result);
}

PS_BUILTIN(abs, .parameters = "x", .summary = "The absolute value or modulus of each entry.",
           .example = "abs([-2, 3 + 4i])") {
    if (call->arguments[0].type == PS_TYPE_INTEGER) {
        return ps_integer(labs(call->arguments[0].integer));
    }
    const ps_matrix *m = ps_want_numbers(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    if (ps_matrix_is_zero(m)) {
        return ps_retain(call->arguments[0]);
    }
    ps_value moduli = ps_tabulate(call->interp, m, true, modulus_at, m);
    if (moduli.type == PS_TYPE_MATRIX) {
        ps_store(&moduli, ps_number_like(&ps_own_matrix(&moduli)->entries, call->arguments, 1));
    }
    return moduli;
}

/* Half the sum of a form and its conjugate, or their difference over 2i. */
static ps_value part_of_form(ps_interp *interp, const ps_closed *form, long part) {
    ps_closed result = {0};
    ps_matrix half = {0};
    (part == 0 ? ps_exact_ratio : ps_exact_imaginary)(&half, part == 0 ? 1 : -1, 2);
    ps_status status = ps_closed_conjugate(&result, form);
    status = status == PS_OK ? ps_closed_add(&result, form, &result, part != 0) : status;
    for (long k = 0; k < result.count; k++) {
        ps_exact_multiply(&result.terms[k].coefficient, &result.terms[k].coefficient, &half);
    }
    ps_matrix_clear(&half);
    return ps_closed_outcome(interp, status, &result);
}

static ps_value part_of(ps_call *call, long part) {
    if (ps_closed_of(call->arguments[0]) != NULL) {
        return part_of_form(call->interp, ps_closed_of(call->arguments[0]), part);
    }
    const ps_matrix *m = ps_want_matrix(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    ps_matrix_part(&result, m, part);
    return ps_number_like(&result, call->arguments, 1);
}

PS_BUILTIN(re, .parameters = "x", .summary = "The real part of each entry. Symbols count as real.",
           .example = "re(2 - 3i)") {
    return part_of(call, 0);
}

PS_BUILTIN(im, .parameters = "x", .summary = "The coefficient of i in each entry.",
           .example = "im(2 - 3i)") {
    return part_of(call, 1);
}

PS_BUILTIN(conj, .parameters = "x",
           .summary = "The conjugate of each entry. Symbols count as real.",
           .example = "conj(2 - 3i)") {
    if (ps_closed_of(call->arguments[0]) != NULL) {
        return ps_closed_conjugated(call->interp, call->arguments[0]);
    }
    const ps_matrix *m = ps_want_matrix(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    ps_matrix_conjugate(&result, m);
    return ps_number_like(&result, call->arguments, 1);
}

static ps_value rounded(ps_call *call, ps_rounding rounding) {
    const ps_matrix *m = ps_want_reals(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    const ps_status status = ps_compute_integers(&result, rounding, m);
    return ps_outcome_like(call->interp, status, &result, call->arguments, 1);
}

PS_BUILTIN(floor, .parameters = "x", .summary = "Each entry rounded down to an exact integer.",
           .example = "floor([pi, -1/2])") {
    return rounded(call, PS_FLOOR);
}

PS_BUILTIN(ceil, .parameters = "x", .summary = "Each entry rounded up to an exact integer.",
           .example = "ceil([pi, -1/2])") {
    return rounded(call, PS_CEILING);
}

PS_BUILTIN(round, .parameters = "x",
           .summary = "The nearest exact integer to each entry. Halves go away from zero.",
           .example = "round([pi, 5/2])") {
    return rounded(call, PS_NEAREST);
}

/* Takes over the integer. */
static ps_value integer_value(fmpz_t n) {
    const ps_value value = ps_big_integer(n);
    fmpz_clear(n);
    return value;
}

PS_BUILTIN(mod, .parameters = "x, m",
           .summary = "The remainder of each entry on division by m, with the sign of m. For "
                      "arithmetic that stays modulo m, see modulo.",
           .example = "mod([7, -7], 3)") {
    const ps_value *given = call->arguments;
    if (given[0].type == PS_TYPE_INTEGER && given[1].type == PS_TYPE_INTEGER &&
        given[1].integer > 0) {
        const long remainder = given[0].integer % given[1].integer;
        return ps_integer(remainder < 0 ? remainder + given[1].integer : remainder);
    }
    ps_view views[2];
    const fmpz *whole = ps_whole_of(given[0], &views[0]);
    const fmpz *modulus = ps_whole_of(given[1], &views[1]);
    if (whole != NULL && modulus != NULL && !fmpz_is_zero(modulus)) {
        fmpz_t remainder;
        fmpz_init(remainder);
        fmpz_fdiv_r(remainder, whole, modulus);
        return integer_value(remainder);
    }
    const ps_matrix *m = ps_want_reals(call, 0);
    const ps_matrix *divisor = m != NULL && ps_want_scalar(call, 1) ? ps_want_reals(call, 1) : NULL;
    if (divisor == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    const ps_status status = ps_compute_remainders(&result, m, divisor, &call->interp->context);
    return ps_outcome_like(call->interp, status, &result, given, 1);
}

PS_BUILTIN(gcd, .parameters = "a, b", .summary = "The greatest common divisor of two integers.",
           .example = "gcd(12, 18)") {
    const fmpz *a = ps_want_whole(call, 0);
    const fmpz *b = a != NULL ? ps_want_whole(call, 1) : NULL;
    if (b == NULL) {
        return PS_FAILURE;
    }
    fmpz_t divisor;
    fmpz_init(divisor);
    fmpz_gcd(divisor, a, b);
    return integer_value(divisor);
}

PS_BUILTIN(factorial, .parameters = "n", .summary = "The product of 1 to n.",
           .example = "factorial(20)") {
    long n = 0;
    if (!ps_want_count(call, 0, 0, &n)) {
        return PS_FAILURE;
    }
    if ((double)n * log2((double)n + 1) > PS_MAX_BITS) {
        return ps_fail_status(call->interp, PS_TOO_LARGE);
    }
    fmpz_t product;
    fmpz_init(product);
    fmpz_fac_ui(product, (ulong)n);
    return integer_value(product);
}

static ps_value integer_binomial(ps_interp *interp, const fmpz_t n, const fmpz_t k) {
    fmpz_t fewer;
    fmpz_init(fewer);
    fmpz_sub(fewer, n, k);
    if (fmpz_cmp(k, fewer) < 0) {
        fmpz_set(fewer, k);
    }
    if (fmpz_sgn(fewer) < 0 || fmpz_get_d(fewer) * (double)fmpz_bits(n) > PS_MAX_BITS) {
        const bool is_zero = fmpz_sgn(fewer) < 0;
        fmpz_clear(fewer);
        return is_zero ? ps_integer(0) : ps_fail_status(interp, PS_TOO_LARGE);
    }
    mpz_t value;
    mpz_init(value);
    fmpz_get_mpz(value, n);
    mpz_bin_ui(value, value, fmpz_get_ui(fewer));
    fmpz_set_mpz(fewer, value);
    mpz_clear(value);
    return integer_value(fewer);
}

PS_BUILTIN(binomial, .parameters = "x, k",
           .summary = "x (x - 1) ... (x - k + 1) / k!, for any scalar x. It is 0 for a negative k.",
           .example = "binomial(5, 2)\nsyms n\nbinomial(n, 2)") {
    const ps_matrix *x = ps_want_scalar(call, 0);
    const fmpz *k = x != NULL ? ps_want_whole(call, 1) : NULL;
    if (k == NULL || fmpz_sgn(k) < 0) {
        return k == NULL ? PS_FAILURE : ps_integer(0);
    }
    ps_view view;
    const fmpz *n = ps_whole_of(call->arguments[0], &view);
    if (n != NULL && fmpz_sgn(n) >= 0) {
        return integer_binomial(call->interp, n, k);
    }
    ps_matrix result = {0};
    const ps_status status = fmpz_cmp_si(k, ps_most_listed) > 0
                                 ? PS_TOO_LARGE
                                 : ps_compute_binomial(&result, x, *k, &call->interp->context);
    return ps_outcome(call->interp, status, &result);
}

PS_TOPIC(ps_numbers, "Numbers", &abs_builtin, &re_builtin, &im_builtin, &conj_builtin,
         &floor_builtin, &ceil_builtin, &round_builtin, &mod_builtin, &gcd_builtin,
         &binomial_builtin, &factorial_builtin);
