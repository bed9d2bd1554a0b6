#include "runtime/function/squaring.h"

#include <math.h>

#include "runtime/function/formula.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/kernels.h"
#include "runtime/recurrence/series.h"
#include "runtime/recurrence/zeros.h"

/* A product with vectors forms the whole exponential only if the series would be slow. */
#define SMALL_WORK 1e5

double ps_estimate_norm(const ps_matrix *a) {
    mag_t norm;
    mag_init(norm);
    ps_bound_norm(norm, a);
    const double estimate = mag_get_d(norm);
    mag_clear(norm);
    return estimate;
}

/* Work of up to `free_work` operations does not count. */
static bool series_is_cheaper(const ps_matrix *a, long columns, double free_work) {
    const double size = (double)a->rows;
    const double bits = (double)a->ring->precision;
    const double norm = ps_estimate_norm(a);
    const double terms = 3 * norm + bits / 4;
    const double products = 2 * sqrt(bits) + log2(fmax(1, norm));
    /* FLINT multiplies dense matrices some ten times faster, for each entry, than we do vectors. */
    return 10 * (terms * (double)(ps_matrix_nonzeros(a) + a->rows) * (double)columns - free_work) <
           products * size * size * size;
}

/* Some rows of exp(a) v. */
static ps_status enclose_action(ps_matrix *result, const ps_matrix *a, const ps_matrix *v,
                                ps_selection rows, double free_work, ps_doc *trace) {
    const bool whole_fits = ps_matrix_fits_densely(a->ring, a->rows, 8 * a->cols);
    if (!whole_fits || series_is_cheaper(a, v->cols, free_work)) {
        ps_doc_say(trace, "The Taylor series is summed for the wanted rows or columns alone, in "
                          "ball arithmetic, and its tail is bounded by the norm.");
        return ps_exponential_series(result, a, v, rows, trace);
    }
    ps_doc_say(trace, "Arb scales the matrix down, sums the Taylor series and squares the sum, "
                      "in ball arithmetic.");
    ps_matrix value = {0};
    if (a->ring->parts == PS_QUATERNION) {
        ps_matrix_quaternions_to_complex(&value, a);
        ps_matrix whole = {0};
        ps_kernels_for(value.ring)->exponential(&whole, &value);
        ps_matrix_quaternions_from_complex(&value, &whole);
        ps_matrix_clear(&whole);
    } else {
        ps_kernels_for(a->ring)->exponential(&value, a);
    }
    ps_status status = ps_matrix_select(&value, &value, rows, ps_all(a->cols));
    if (status == PS_OK) {
        status = ps_matrix_multiply(&value, &value, v);
    }
    return ps_matrix_deliver(result, &value, status);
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
    ps_matrix_unit_columns(&value, a->ring, a->rows, cols);
    return ps_matrix_deliver(result, &value, enclose_action(&value, a, &value, rows, 0, trace));
}

typedef struct {
    ps_matrix operands[2];
    ps_parts parts;
} action;

/* Both operands in one ring, which is then released. */
static ps_status convert_action(ps_matrix *pair, const action *given, ps_ring *ring) {
    ps_status status = ps_matrix_convert(&pair[0], ring, &given->operands[0]);
    if (status == PS_OK) {
        status = ps_matrix_convert(&pair[1], ring, &given->operands[1]);
    }
    ps_ring_release(ring);
    return status;
}

static ps_status enclose_given(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const action *given = data;
    ps_matrix *pair = ps_matrices_new(2);
    ps_status status = convert_action(pair, given, ps_ring_ball(given->parts, precision));
    if (status == PS_OK) {
        status = enclose_action(balls, &pair[0], &pair[1], ps_all(pair[0].rows), SMALL_WORK, trace);
    }
    ps_matrices_free(pair, 2);
    return status;
}

static ps_status action_support(ps_matrix *support, void *data) {
    const action *given = data;
    ps_matrix *pair = ps_matrices_new(2);
    ps_status status = convert_action(pair, given, ps_ring_word(given->parts, ps_witness_prime()));
    status = status == PS_OK ? ps_exponential_support(support, &pair[0], &pair[1]) : PS_UNDECIDED;
    ps_matrices_free(pair, 2);
    return status;
}

/* Whether m^k v is zero for a small k, as seen modulo a prime. */
static bool series_seems_to_end(const action *given, long terms) {
    ps_matrix *pair = ps_matrices_new(2);
    ps_status status = convert_action(pair, given, ps_ring_word(given->parts, ps_witness_prime()));
    for (long k = 0; k < terms && status == PS_OK; k++) {
        status = ps_matrix_multiply(&pair[1], &pair[0], &pair[1]);
    }
    const bool has_ended = status == PS_OK && ps_matrix_is_zero(&pair[1]);
    ps_matrices_free(pair, 2);
    return has_ended;
}

static ps_status run_finite_series(ps_matrix *sum, const ps_operands *operands) {
    ps_ring *ring = operands->items[0].ring;
    ps_matrix term = {0};
    ps_matrix scale = {0};
    ps_matrix_copy(&term, &operands->items[1]);
    ps_matrix_copy(sum, &term);
    ps_status status = PS_OK;
    for (long k = 1; status == PS_OK && !ps_matrix_is_zero(&term); k++) {
        ps_set_integer(ps_matrix_scalar(&scale, ring), k, ring);
        ps_invert(scale.entries, scale.entries, ring);
        ps_matrix_scale(&term, scale.entries, &term, NULL);
        status =
            k > term.rows ? PS_UNDECIDED : ps_matrix_multiply(&term, &operands->items[0], &term);
        ps_matrix_add(sum, sum, &term);
    }
    ps_matrix_clear(&term);
    ps_matrix_clear(&scale);
    return status;
}

ps_status ps_compute_exponential_action(ps_matrix *result, const ps_matrix *m, const ps_matrix *v,
                                        ps_context *context) {
    action given = {{*m, *v}, FLINT_MAX(m->ring->parts, v->ring->parts)};
    const long digits =
        FLINT_MIN(ps_result_digits(context, m->ring), ps_result_digits(context, v->ring));
    /* The search for an end must cost little beside the series itself. */
    const long most_terms =
        FLINT_MIN(m->rows, FLINT_MAX(4, 1000000 / (m->rows + ps_matrix_nonzeros(m) + 1)));
    ps_status status = PS_UNDECIDED;
    if (m->ring->digits == 0 && v->ring->digits == 0 && series_seems_to_end(&given, most_terms)) {
        status =
            ps_apply(result, &(ps_formula){.run = run_finite_series}, given.operands, 2, context);
    }
    if (status != PS_UNDECIDED) {
        ps_doc_say(context->trace,
                   "A power of M takes v to 0, so the series ends and its sum is exact.");
        return status;
    }
    ps_matrix rough = {0};
    status = ps_matrix_enclose(&rough, m, FLINT_BITS);
    /* Terms as large as exp(norm) may cancel to a sum as small as its inverse. */
    const double lost_bits =
        status == PS_OK ? fmin(3 * ps_estimate_norm(&rough), PS_FULL_PATIENCE) : 0;
    ps_matrix_clear(&rough);
    const ps_problem problem = {enclose_given, action_support, &given,
                                .patience = 4096 + (long)lost_bits};
    return status == PS_OK ? ps_refine(result, &problem, digits, context) : status;
}
