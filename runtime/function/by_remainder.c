/*
 * exp, sin and cos of an exact matrix M = B/d with short entries. The Taylor polynomial is reduced
 * exactly modulo the characteristic polynomial of B, so long numbers meet the matrix only at the
 * end, as the weights of its exact powers.
 */
#include "runtime/annihilator/splitting.h"
#include "runtime/function/task.h"
#include "runtime/matrix/exact_powers.h"
#include "runtime/matrix/shape.h"
#include "runtime/support/memory.h"

typedef struct {
    ps_powers powers;
    fmpz_poly_t characteristic;
    mag_t rate; /* the norm of M^k is at most factor rate^k */
    mag_t factor;
} remainder_route;

/* False if squaring the matrix in balls would be faster. Costs are measured nanoseconds. */
static bool plan(ps_powers *powers, long precision) {
    const double size = (double)powers->size;
    const double bits = (double)precision;
    const double growth = powers->growth;
    const double divisor_bits = (double)fmpz_bits(powers->divisor);
    const double terms = 3 * exp2(growth - divisor_bits) + bits / 5;
    const double series = size * terms * (log2(terms) + growth + divisor_bits) * log2(terms);
    const double characteristic = pow(size, 4) * growth * (1 + growth / FLINT_BITS) / 20;
    const double squaring = pow(size, 3) * 22000 * pow(bits / 3400, 1.6);
    return ps_powers_plan(powers, powers->size, precision) + characteristic + series < squaring &&
           ps_fits(series / 64);
}

/* With rate = |M^s|^(1/s), any power is a power of M^s times one of those below it. */
static void bound_growth(remainder_route *r) {
    const ps_powers *powers = &r->powers;
    mag_t ratio;
    mag_init(ratio);
    mag_root(r->rate, &powers->norms[powers->stride], (ulong)powers->stride);
    mag_one(ratio);
    mag_max(r->rate, r->rate, ratio);
    for (long k = 0; k < powers->stride; k++) {
        mag_pow_ui_lower(ratio, r->rate, (ulong)k);
        mag_div(ratio, &powers->norms[k], ratio);
        mag_max(r->factor, r->factor, ratio);
    }
    mag_div_fmpz(r->rate, r->rate, powers->divisor);
    mag_clear(ratio);
}

static ps_status find_weights(arb_ptr weights, mag_t tail, const ps_task *task, long precision,
                              ps_doc *trace) {
    const remainder_route *r = task->route;
    const int even = !ps_scalar_is_call(task->f, PS_SIN);
    const int odd = !ps_scalar_is_call(task->f, PS_COS);
    const int turn = even && odd ? 1 : -1;
    ps_factorial_series series = {
        {even, odd, turn * even, turn * odd}, r->powers.divisor, r->powers.size};
    do {
        series.terms += 1 + series.terms / 32;
        mag_exp_tail(tail, r->rate, (ulong)series.terms);
        mag_mul(tail, tail, r->factor);
    } while (mag_cmp_2exp_si(tail, -precision) > 0);
    ps_doc_say(trace,
               "The first %ld terms of the Taylor series are summed exactly, modulo the "
               "characteristic polynomial. That leaves a polynomial in M of degree below %ld, and "
               "the norms of the powers of M bound the rest of the series.",
               series.terms, r->powers.size);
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

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const ps_task *task = data;
    const ps_powers *powers = &((const remainder_route *)task->route)->powers;
    const ps_pathsum_query *query = &task->request->query;
    arb_ptr weights = _arb_vec_init(powers->size);
    mag_t tail;
    mag_init(tail);
    ps_status status = find_weights(weights, tail, task, precision, trace);
    if (status == PS_OK) {
        status = ps_powers_combine(balls, powers, weights, powers->size, tail, precision);
    }
    if (status == PS_OK && !ps_query_is_whole(query)) {
        status = ps_matrix_select(balls, balls, ps_query_rows(query), ps_query_cols(query));
    }
    mag_clear(tail);
    _arb_vec_clear(weights, powers->size);
    return status;
}

ps_status ps_by_remainder(ps_matrix *result, ps_task *task) {
    const ps_matrix *m = task->m;
    const bool is_part = !ps_query_is_whole(&task->request->query);
    if (!ps_powers_suit(m) || (is_part && m->sparse != NULL)) {
        return PS_UNDECIDED;
    }
    remainder_route r = {0};
    ps_powers_init(&r.powers, m);
    fmpz_poly_init(r.characteristic);
    ps_status status =
        plan(&r.powers, ps_precision_for(task->digits)) ? ps_powers_make(&r.powers) : PS_UNDECIDED;
    if (status == PS_OK) {
        fmpz_mat_charpoly(r.characteristic, r.powers.base);
        bound_growth(&r);
        task->route = &r;
        status = ps_task_refine(result, task,
                                (ps_problem){.enclose = enclose,
                                             .headroom = 32,
                                             .patience = 1024 + 16 * m->rows,
                                             .gives_up = true});
    }
    ps_powers_clear(&r.powers);
    fmpz_poly_clear(r.characteristic);
    mag_clear(r.rate);
    mag_clear(r.factor);
    return status;
}
