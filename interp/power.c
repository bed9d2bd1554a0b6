/* The operators ^ and .^. */
#include "interp/build.h"
#include "interp/operators.h"
#include "runtime/function/elementary.h"

ps_value ps_power(ps_interp *interp, ps_value base, ps_value exponent) {
    ps_view views[2];
    const ps_matrix *m = ps_entries_of(base, &views[0]);
    const ps_matrix *q = ps_entries_of(exponent, &views[1]);
    if (m->rows != m->cols || !ps_matrix_is_scalar(q)) {
        ps_fail(interp, "cannot raise %s to the power of %s", ps_describe(base).text,
                ps_describe(exponent).text);
        return ps_hint(interp, "^ needs a square matrix and a scalar; .^ works entry by entry");
    }
    const fmpz *whole = ps_whole_of(exponent, &views[1]);
    if (whole != NULL) {
        return ps_integer_power(interp, base, whole);
    }
    if (!ps_matrix_is_scalar(m) || !ps_ring_is_numeric(m->ring) || !ps_ring_is_numeric(q->ring)) {
        return ps_fail(interp, "the exponent of %s must be an exact integer, but is %s",
                       ps_describe(base).text, ps_describe(exponent).text);
    }
    ps_matrix result = {0};
    return ps_outcome(interp, ps_compute_scalar_power(&result, m, q, &interp->context), &result);
}

static ps_value power_at(ps_interp *interp, long row, long col, const void *data) {
    const ps_matrix *const *operands = data;
    ps_value entries[2];
    for (long k = 0; k < 2; k++) {
        const bool is_scalar = ps_matrix_is_scalar(operands[k]);
        entries[k] = ps_entry(operands[k], is_scalar ? 0 : row, is_scalar ? 0 : col);
    }
    const ps_value power = ps_power(interp, entries[0], entries[1]);
    ps_release_all(entries, 2);
    return power;
}

ps_value ps_power_of_entries(ps_interp *interp, ps_value base, ps_value exponent) {
    ps_view views[2];
    const ps_matrix *operands[2] = {ps_entries_of(base, &views[0]),
                                    ps_entries_of(exponent, &views[1])};
    const ps_matrix *model = operands[ps_is_scalar(base)];
    if (!ps_is_scalar(exponent) &&
        (model->rows != operands[1]->rows || model->cols != operands[1]->cols)) {
        ps_fail(interp, "cannot apply .^ to %s and %s", ps_describe(base).text,
                ps_describe(exponent).text);
        return ps_hint(interp, "this needs matrices of one shape, or a scalar");
    }
    const bool keeps_zeros =
        model->sparse != NULL && exponent.type == PS_TYPE_INTEGER && exponent.integer > 0;
    return ps_tabulate(interp, model, keeps_zeros, power_at, operands);
}
