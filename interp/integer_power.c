/* A square matrix to an integer power. */
#include "interp/integer_power.h"

#include <math.h>

#include "interp/method.h"
#include "interp/operators.h"
#include "interp/working.h"
#include "runtime/function/algebra.h"

/* A number that may be far beyond a double, from its binary logarithm. */
static ps_phrase roughly(double binary_logarithm) {
    const double logarithm = binary_logarithm * log10(2.0);
    double exponent = floor(logarithm);
    exponent += pow(10, logarithm - exponent) >= 9.95;
    ps_phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%.1fe%.0f", pow(10, logarithm - exponent), exponent);
    return phrase;
}

void ps_report_size(ps_interp *interp, ps_status status, ps_size_estimate size) {
    if (status != PS_TOO_LARGE || size.entries == 0) {
        return;
    }
    const ps_phrase digits = roughly(size.log_bits + log2(log10(2.0)));
    const ps_phrase bytes = roughly(size.log_bits + log2(size.entries / 8));
    ps_fail(interp, "the exact result is too large: an estimated %s digits%s, %s bytes in all",
            digits.text, size.entries > 1 ? " an entry" : "", bytes.text);
    ps_hint(interp, "work with modulo(x, m) for its residues, or approx(x) for its leading digits");
}

ps_value ps_integer_power(ps_interp *interp, ps_value base, const fmpz_t exponent) {
    const bool is_matrix = !ps_is_scalar(base);
    if (fmpz_equal_si(exponent, -1) && is_matrix) {
        ps_job job;
        ps_job_init(&job, interp, base);
        return ps_job_invert(&job);
    }
    ps_view view;
    ps_matrix result = {0};
    ps_size_estimate size = {0};
    if (is_matrix) {
        ps_begin_computation(interp, "A power of", base);
    }
    const ps_status status = ps_compute_power_product(&result, &size, ps_entries_of(base, &view), 1,
                                                      exponent, &interp->context);
    const ps_value value = ps_outcome_like(interp, status, &result, &base, 1);
    ps_report_size(interp, status, size);
    return is_matrix ? ps_end_computation(interp, "M^k", value) : value;
}

bool ps_power_can_wait(ps_value base, ps_value exponent) {
    ps_view view;
    if (base.type != PS_TYPE_MATRIX || !ps_is_numeric(exponent) ||
        ps_whole_of(exponent, &view) == NULL) {
        return false;
    }
    /* The inverse of a partitioned matrix is promised to be a path-sum. */
    const bool is_path_sum =
        base.matrix->partition != NULL && fmpz_equal_si(ps_whole_of(exponent, &view), -1);
    const ps_matrix *m = &base.matrix->entries;
    return m->rows == m->cols && m->rows > 1 && !is_path_sum;
}

bool ps_power_acts_on(ps_value base, ps_value other, bool is_on_left) {
    if (other.type != PS_TYPE_MATRIX) {
        return false;
    }
    const long size = base.matrix->entries.rows;
    const ps_matrix *m = &other.matrix->entries;
    return is_on_left ? m->cols == size && m->rows < size : m->rows == size && m->cols < size;
}

ps_value ps_power_between(ps_interp *interp, ps_value left, ps_value base, ps_value exponent,
                          ps_value right) {
    const bool is_turned = right.type == PS_TYPE_NOTHING;
    const bool is_form = !is_turned && left.type != PS_TYPE_NOTHING;
    const ps_value given[3] = {base, is_turned ? left : right, left};
    const long count = is_form ? 3 : 2;
    ps_view views[4];
    ps_matrix operands[3];
    ps_matrix turned[2] = {{0}, {0}};
    ps_doc *section = ps_begin_computation(
        interp, is_form ? "A form in a power of" : "A vector under a power of", base);
    for (long k = 0; k < count; k++) {
        operands[k] = *ps_entries_of(given[k], &views[k]);
    }
    for (long k = 0; k < 2 && is_turned; k++) {
        ps_matrix_adjoint(&turned[k], &operands[k]);
        operands[k] = turned[k];
    }
    if (is_turned) {
        ps_doc_say(section, "The product u M^k is the transpose of M'^k u', so below M stands for "
                            "M' and v for u'.");
    }
    ps_matrix result = {0};
    ps_size_estimate size = {0};
    const ps_status status = ps_compute_power_product(
        &result, &size, operands, count, ps_whole_of(exponent, &views[3]), &interp->context);
    if (status == PS_OK && is_turned) {
        ps_matrix_adjoint(&result, &result);
    }
    ps_matrix_clear(&turned[0]);
    ps_matrix_clear(&turned[1]);
    const ps_value value = ps_outcome(interp, status, &result);
    ps_report_size(interp, status, size);
    return ps_end_computation(interp, is_form ? "a' M^k b" : is_turned ? "u M^k" : "M^k v", value);
}
