#include "runtime/function/squaring.h"

#include <math.h>

#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/kernels.h"

/* The largest sum of moduli along a row, which bounds what `a` does to the largest entry. */
static void bound_norm(mag_t norm, const ps_matrix *a) {
    mag_t sum;
    mag_t size;
    mag_init(sum);
    mag_init(size);
    mag_zero(norm);
    for (long row = 0; row < a->rows; row++) {
        mag_zero(sum);
        for (ps_cursor c = ps_row_entries(a, row); ps_next(&c);) {
            ps_ball_bound(size, c.value, a->ring);
            mag_add(sum, sum, size);
        }
        mag_max(norm, norm, sum);
    }
    mag_clear(sum);
    mag_clear(size);
}

/* The terms to sum so that the rest, which is at most `tail` times the columns, is below 2^-bits.
 */
static long count_terms(mag_t tail, const mag_t norm, long bits) {
    long terms = 1;
    for (mag_exp_tail(tail, norm, 1); mag_cmp_2exp_si(tail, -bits) > 0;) {
        terms += 1 + terms / 8;
        mag_exp_tail(tail, norm, (ulong)terms);
    }
    return terms;
}

/* exp(a) times some columns of the identity, one product with a vector for each term. */
static ps_status sum_series(ps_matrix *sum, const ps_matrix *a, ps_selection cols,
                            const mag_t norm) {
    const ps_ring *ring = a->ring;
    ps_matrix term = {0};
    mag_t tail;
    mag_init(tail);
    const long terms = count_terms(tail, norm, ring->precision);
    ps_matrix_unit_columns(&term, a->ring, a->rows, cols);
    ps_matrix_zero_dense(sum, a->ring, a->rows, cols.count);
    ps_status status = PS_OK;
    for (long k = 1; k <= terms && status == PS_OK; k++) {
        for (ps_cursor c = ps_entries(&term); ps_next(&c);) {
            void *total = ps_matrix_at(sum, c.row, c.col);
            ps_add(total, total, c.value, ring);
            for (long part = 0; part < ring->parts; part++) {
                arb_ptr x = ps_part(c.value, part, ring);
                arb_div_ui(x, x, (ulong)k, ring->precision);
            }
        }
        status = ps_matrix_multiply(&term, a, &term);
    }
    for (long k = 0; k < sum->rows * sum->cols * ring->parts; k++) {
        arb_add_error_mag((arb_ptr)sum->entries + k, tail);
    }
    mag_clear(tail);
    ps_matrix_clear(&term);
    return status;
}

static bool series_is_cheaper(const ps_matrix *a, const mag_t norm, long columns) {
    const double size = (double)a->rows;
    const double bits = (double)a->ring->precision;
    const double terms = 3 * mag_get_d(norm) + bits / 4;
    const double products = 2 * sqrt(bits) + fmax(0, mag_get_d_log2_approx(norm));
    /* FLINT multiplies dense matrices some ten times faster, for each entry, than we do vectors. */
    return 10 * terms * (double)(ps_matrix_nonzeros(a) + a->rows) * (double)columns <
           products * size * size * size;
}

ps_status ps_enclose_exponential(ps_matrix *result, const ps_matrix *a, ps_selection rows,
                                 ps_selection cols, ps_doc *trace) {
    ps_matrix value = {0};
    if (rows.count < cols.count) {
        ps_matrix_transpose(&value, a);
        const ps_status status = ps_enclose_exponential(&value, &value, cols, rows, trace);
        ps_matrix_transpose(&value, &value);
        return ps_matrix_deliver(result, &value, status);
    }
    mag_t norm;
    mag_init(norm);
    bound_norm(norm, a);
    const bool by_series = series_is_cheaper(a, norm, cols.count);
    ps_status status = PS_OK;
    if (!ps_matrix_fits_densely(a->ring, a->rows, by_series ? 2 * cols.count : 8 * a->cols)) {
        status = PS_TOO_LARGE;
    } else if (by_series) {
        ps_doc_say(trace, "The Taylor series is summed for the wanted rows or columns alone, in "
                          "ball arithmetic, and its tail is bounded by the norm.");
        status = sum_series(&value, a, cols, norm);
        cols = ps_all(cols.count);
    } else {
        ps_doc_say(trace, "Arb scales the matrix down, sums the Taylor series and squares the sum, "
                          "in ball arithmetic.");
        ps_kernels_for(a->ring)->exponential(&value, a);
    }
    if (status == PS_OK) {
        status = ps_matrix_select(result, &value, rows, cols);
    }
    mag_clear(norm);
    ps_matrix_clear(&value);
    return status;
}
