/*
 * exp, sin and cos of an exact matrix M = B/d with short entries. The Taylor polynomial is reduced
 * exactly modulo the characteristic polynomial of B, so long numbers meet the matrix only at the
 * end, as the weights of its exact powers.
 */
#include <math.h>

#include "runtime/annihilator/splitting.h"
#include "runtime/function/task.h"
#include "runtime/matrix/shape.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

typedef struct {
    long size;      /* of B, which is twice that of a complex M */
    fmpz_mat_t top; /* B, and once the powers are made, B^stride */
    fmpz_t divisor;
    fmpz_poly_t characteristic;
    long stride;
    fmpz *powers; /* for each entry in turn, its values in B^0 to B^(stride - 1) */
    mag_t rate;   /* the norm of M^k is at most factor rate^k */
    mag_t factor;
} remainder_route;

/* A complex matrix becomes the real one [re, -im; im, re]. */
static void clear_denominators(remainder_route *r, const ps_matrix *m) {
    const long n = m->rows;
    fmpq_mat_t real;
    fmpq_mat_init(real, r->size, r->size);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        const fmpq *x = c.value;
        fmpq_set(fmpq_mat_entry(real, c.row, c.col), x);
        if (r->size > n) {
            fmpq_set(fmpq_mat_entry(real, n + c.row, n + c.col), x);
            fmpq_set(fmpq_mat_entry(real, n + c.row, c.col), x + 1);
            fmpq_neg(fmpq_mat_entry(real, c.row, n + c.col), x + 1);
        }
    }
    fmpq_mat_get_fmpz_mat_matwise(r->top, r->divisor, real);
    fmpq_mat_clear(real);
}

static void bound_norm(mag_t norm, const fmpz_mat_t b) {
    mag_t row_sum;
    mag_t entry;
    mag_init(row_sum);
    mag_init(entry);
    mag_zero(norm);
    for (long row = 0; row < b->r; row++) {
        mag_zero(row_sum);
        for (long col = 0; col < b->c; col++) {
            mag_set_fmpz(entry, fmpz_mat_entry(b, row, col));
            mag_add(row_sum, row_sum, entry);
        }
        mag_max(norm, norm, row_sum);
    }
    mag_clear(row_sum);
    mag_clear(entry);
}

/* Measured nanoseconds over size^3, where each factor B adds `growth` bits to an entry. */
static double cost_of_powers(double size, double stride, double growth, double precision) {
    const double own = 1 + growth / FLINT_BITS;
    const double longest = 1 + stride * growth / FLINT_BITS;
    const double words = precision / FLINT_BITS;
    const double outer_steps = ceil(size / stride) - 1;
    return (1 + longest) * (3 * stride * own + words) / 4 +
           1.7 * outer_steps * (2 + words + longest) * sqrt(longest);
}

/* Chooses the stride; false if squaring the matrix in balls would be faster. */
static bool plan(remainder_route *r, long precision) {
    const double size = (double)r->size;
    const double bits = (double)precision;
    mag_t norm;
    mag_init(norm);
    bound_norm(norm, r->top);
    const double growth = fmax(mag_get_d_log2_approx(norm), 1);
    const double divisor_bits = (double)fmpz_bits(r->divisor);
    mag_clear(norm);
    double best = HUGE_VAL;
    for (long stride = 1; stride <= r->size; stride++) {
        const double cost = cost_of_powers(size, (double)stride, growth, bits);
        if (cost < best) {
            best = cost;
            r->stride = stride;
        }
    }
    const double terms = 3 * exp2(growth - divisor_bits) + bits / 5;
    const double series = size * terms * (log2(terms) + growth + divisor_bits) * log2(terms);
    const double characteristic = size * growth * (1 + growth / FLINT_BITS) / 20;
    const double squaring = 22000 * pow(bits / 3400, 1.6);
    const double stored = size * size * (double)r->stride * (48 + (double)r->stride * growth / 16);
    return best + characteristic + series / (size * size * size) < squaring &&
           ps_fits(stored + series / 64);
}

/* With rate = |M^s|^(1/s), any power is a power of M^s times one of those below it. */
static void bound_growth(remainder_route *r, mag_srcptr norms) {
    mag_t ratio;
    mag_init(ratio);
    mag_root(r->rate, &norms[r->stride], (ulong)r->stride);
    mag_one(ratio);
    mag_max(r->rate, r->rate, ratio);
    for (long k = 0; k < r->stride; k++) {
        mag_pow_ui_lower(ratio, r->rate, (ulong)k);
        mag_div(ratio, &norms[k], ratio);
        mag_max(r->factor, r->factor, ratio);
    }
    mag_div_fmpz(r->rate, r->rate, r->divisor);
    mag_clear(ratio);
}

static ps_status make_powers(remainder_route *r) {
    const long n = r->size;
    mag_ptr norms = _mag_vec_init(r->stride + 1);
    fmpz_mat_t power;
    fmpz_mat_t next;
    fmpz_mat_init(power, n, n);
    fmpz_mat_init(next, n, n);
    fmpz_mat_one(power);
    fmpz_mat_charpoly(r->characteristic, r->top);
    r->powers = _fmpz_vec_init(n * n * r->stride);
    for (long k = 0; k < r->stride && ps_poll() == PS_OK; k++) {
        bound_norm(&norms[k], power);
        fmpz_mat_mul(next, power, r->top);
        for (long e = 0; e < n * n; e++) {
            fmpz_swap(r->powers + e * r->stride + k, fmpz_mat_entry(power, e / n, e % n));
        }
        fmpz_mat_swap(power, next);
    }
    fmpz_mat_swap(r->top, power);
    bound_norm(&norms[r->stride], r->top);
    bound_growth(r, norms);
    fmpz_mat_clear(power);
    fmpz_mat_clear(next);
    _mag_vec_clear(norms, r->stride + 1);
    return ps_poll();
}

static ps_status find_weights(arb_ptr weights, mag_t tail, const ps_task *task, long precision,
                              ps_doc *trace) {
    const remainder_route *r = task->route;
    const int even = !ps_scalar_is_call(task->f, PS_SIN);
    const int odd = !ps_scalar_is_call(task->f, PS_COS);
    const int turn = even && odd ? 1 : -1;
    ps_factorial_series series = {{even, odd, turn * even, turn * odd}, r->divisor, r->size};
    do {
        series.terms += 1 + series.terms / 32;
        mag_exp_tail(tail, r->rate, (ulong)series.terms);
        mag_mul(tail, tail, r->factor);
    } while (mag_cmp_2exp_si(tail, -precision) > 0);
    ps_doc_say(trace,
               "The first %ld terms of the Taylor series are summed exactly, modulo the "
               "characteristic polynomial. That leaves a polynomial in M of degree below %ld, and "
               "the norms of the powers of M bound the rest of the series.",
               series.terms, r->size);
    fmpz_poly_t numerator;
    fmpz_t denominator;
    fmpz_poly_init(numerator);
    fmpz_init(denominator);
    const ps_status status = ps_reduce_series(numerator, denominator, &series, r->characteristic);
    for (long k = 0; k < numerator->length; k++) {
        arb_fmpz_div_fmpz(&weights[k], numerator->coeffs + k, denominator, precision);
    }
    fmpz_poly_clear(numerator);
    fmpz_clear(denominator);
    return status;
}

/* Horner's rule in B^stride (Paterson and Stockmeyer), on the first columns of `sum`. */
static ps_status combine(arb_mat_t sum, const remainder_route *r, arb_srcptr weights,
                         long precision) {
    const long n = r->size;
    arb_mat_t top;
    arb_mat_init(top, n, n);
    arb_mat_set_fmpz_mat(top, r->top);
    for (long first = (n - 1) / r->stride * r->stride; first >= 0; first -= r->stride) {
        for (long row = 0; row < n && ps_poll() == PS_OK; row++) {
            for (long col = 0; col < sum->c; col++) {
                arb_ptr x = arb_mat_entry(sum, row, col);
                arb_dot_fmpz(x, x, 0, weights + first, 1, r->powers + (row * n + col) * r->stride,
                             1, FLINT_MIN(r->stride, n - first), precision);
            }
        }
        if (first > 0 && ps_poll() == PS_OK) {
            arb_mat_mul(sum, top, sum, precision);
        }
    }
    arb_mat_clear(top);
    return ps_poll();
}

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const ps_task *task = data;
    const remainder_route *r = task->route;
    const ps_pathsum_query *query = &task->request->query;
    const long n = task->m->rows;
    ps_ring *ring = ps_ring_ball(task->m->ring->parts, precision);
    arb_ptr weights = _arb_vec_init(r->size);
    arb_mat_t sum;
    mag_t tail;
    arb_mat_init(sum, r->size, n);
    mag_init(tail);
    ps_status status = find_weights(weights, tail, task, precision, trace);
    if (status == PS_OK) {
        status = combine(sum, r, weights, precision);
    }
    arb_mat_add_error_mag(sum, tail);
    ps_matrix_zero_dense(balls, ring, n, n);
    for (long k = 0; k < r->size * n; k++) {
        arb_swap(ps_part(ps_matrix_at(balls, k / n % n, k % n), k / (n * n), ring),
                 arb_mat_entry(sum, k / n, k % n));
    }
    if (status == PS_OK && !ps_query_is_whole(query)) {
        status = ps_matrix_select(balls, balls, ps_query_rows(query), ps_query_cols(query));
    }
    mag_clear(tail);
    arb_mat_clear(sum);
    _arb_vec_clear(weights, r->size);
    ps_ring_release(ring);
    return status;
}

ps_status ps_by_remainder(ps_matrix *result, ps_task *task) {
    const ps_matrix *m = task->m;
    const bool is_part = !ps_query_is_whole(&task->request->query);
    if (m->ring->kind != PS_RATIONAL || (is_part && m->sparse != NULL) ||
        !ps_matrix_fits_densely(m->ring, 2 * m->rows, 2 * m->rows)) {
        return PS_UNDECIDED;
    }
    remainder_route r = {.size = m->rows * m->ring->parts};
    fmpz_mat_init(r.top, r.size, r.size);
    fmpz_poly_init(r.characteristic);
    clear_denominators(&r, m);
    ps_status status = plan(&r, ps_precision_for(task->digits)) ? make_powers(&r) : PS_UNDECIDED;
    if (status == PS_OK) {
        task->route = &r;
        status = ps_task_refine(result, task,
                                (ps_problem){.enclose = enclose,
                                             .headroom = 32,
                                             .patience = 1024 + 16 * m->rows,
                                             .gives_up = true});
    }
    if (r.powers != NULL) {
        _fmpz_vec_clear(r.powers, r.size * r.size * r.stride);
    }
    fmpz_mat_clear(r.top);
    fmpz_clear(r.divisor);
    fmpz_poly_clear(r.characteristic);
    mag_clear(r.rate);
    mag_clear(r.factor);
    return status;
}
