#include <string.h>

#include "interp/closed.h"
#include "runtime/function/precision.h"
#include "stdlib/topics.h"

PS_BUILTIN(subs, .parameters = "x, symbol, value",
           .summary =
               "x with a scalar in place of a symbol. In a closed form it takes the limit where "
               "that makes eigenvalues meet, and gives numbers once no symbol is left.",
           .example = "syms a b t\nsubs((a + b)^2, a, 1)\nsubs(expm([a 1; 0 b]*t), b, a)") {
    const ps_closed *form = ps_closed_of(call->arguments[0]);
    const ps_matrix *m = form == NULL ? ps_want_matrix(call, 0) : NULL;
    const char *symbol = form != NULL || m != NULL ? ps_want_symbol(call, 1) : NULL;
    const ps_matrix *value = symbol != NULL ? ps_want_scalar(call, 2) : NULL;
    if (value == NULL) {
        return PS_FAILURE;
    }
    if (form != NULL) {
        ps_closed result = {0};
        const ps_status status =
            ps_closed_substitute(&result, form, symbol, value, &call->interp->context);
        return ps_framed(ps_closed_numbers(call->interp, status, &result), call->arguments[0]);
    }
    ps_matrix result = {0};
    ps_status status = ps_matrix_substitute(&result, m, symbol, value);
    if (status == PS_OK && result.ring->digits > call->interp->context.digits) {
        status = ps_matrix_round(&result, &result, call->interp->context.digits);
    }
    return ps_outcome_like(call->interp, status, &result, call->arguments, 1);
}

PS_BUILTIN(diff, .parameters = "x, symbol", .summary = "The derivative of each entry by a symbol.",
           .example = "syms x\ndiff(1/(1 - x), x)\ndiff(x*sin(2*x), x)") {
    const ps_closed *form = ps_closed_of(call->arguments[0]);
    const ps_matrix *m = form == NULL ? ps_want_matrix(call, 0) : NULL;
    const char *symbol = form != NULL || m != NULL ? ps_want_symbol(call, 1) : NULL;
    if (symbol == NULL) {
        return PS_FAILURE;
    }
    if (form != NULL) {
        ps_closed result = {0};
        return ps_closed_outcome(call->interp, ps_closed_differentiate(&result, form, symbol),
                                 &result);
    }
    ps_matrix result = {0};
    ps_matrix_differentiate(&result, m, symbol);
    return ps_number_like(&result, call->arguments, 1);
}

/* The only symbol, or else t or n if just one of those is there. */
static const char *growing_symbol(const ps_symbol_list *symbols) {
    const char *found = NULL;
    long count = 0;
    for (long k = 0; k < symbols->count; k++) {
        const char *name = symbols->names[k];
        if (symbols->count == 1 || strcmp(name, "t") == 0 || strcmp(name, "n") == 0) {
            found = name;
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

PS_BUILTIN(limit, .parameters = "F, [symbol]",
           .summary = "The value of a closed form as its symbol grows, or an error that names the "
                      "eigenvalue in the way. With several symbols, the default is t or n.",
           .example = "syms n\nlimit([1/2 1/2; 1/4 3/4]^n)") {
    if (!ps_has_shape(call->arguments[0])) {
        return ps_wrong_argument(call, 0, "a closed form");
    }
    const char *symbol = call->count > 1 ? ps_want_symbol(call, 1) : NULL;
    if (call->count > 1 && symbol == NULL) {
        return PS_FAILURE;
    }
    ps_closed form = {0};
    ps_closed result = {0};
    ps_status status = ps_as_closed(&form, call->arguments[0]);
    const ps_symbol_list symbols = ps_closed_symbols(&form);
    symbol = symbol != NULL ? symbol : growing_symbol(&symbols);
    ps_value value = PS_FAILURE;
    if (status == PS_OK && symbols.count == 0) {
        value = ps_retain(call->arguments[0]);
    } else if (status == PS_OK && symbol == NULL) {
        ps_fail(call->interp, "limit: the form has several symbols");
        ps_hint(call->interp, "name the one that grows, as in limit(F, %s)", symbols.names[0]);
    } else {
        status = status == PS_OK ? ps_closed_limit(&result, &form, symbol, &call->interp->context)
                                 : status;
        value = ps_framed(ps_closed_outcome(call->interp, status, &result), call->arguments[0]);
    }
    free(symbols.names);
    ps_closed_clear(&form);
    return value;
}

PS_TOPIC(ps_closed_forms, "Symbols and closed forms", &subs_builtin, &diff_builtin, &limit_builtin);
