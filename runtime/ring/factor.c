/*
 * Factors of polynomials over the complex rationals, found through the norm: p times its conjugate
 * is real, so FLINT can factor it.
 */
#include "runtime/ring/fraction.h"
#include "runtime/ring/polynomial.h"
#include "runtime/support/memory.h"

static void integer_norm(fmpz_poly_t result, const ps_poly *p) {
    ps_poly norm;
    ps_poly_init(&norm);
    ps_poly_conjugate(&norm, p);
    if (!ps_poly_is_real(p)) {
        ps_poly_multiply(&norm, &norm, p);
    }
    fmpq_poly_get_numerator(result, &norm.part[0]);
    ps_poly_clear(&norm);
}

static void gcd_with_real(ps_poly *result, const ps_poly *p, const fmpz_poly_t real) {
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_ctx_init(context, 1, ORD_DEGLEX);
    fmpz_mpoly_struct pair[2];
    fmpz_mpoly_struct gcd[2];
    for (long k = 0; k < PS_COMPLEX; k++) {
        fmpz_mpoly_init(&pair[k], context);
        fmpz_mpoly_init(&gcd[k], context);
        ps_poly_to_mpoly(&pair[k], &p->part[k], p->part[1 - k].den, context);
    }
    fmpz_mpoly_t divisor;
    fmpz_mpoly_init(divisor, context);
    fmpz_mpoly_set_fmpz_poly(divisor, real, 0, context);
    ps_gaussian_gcd(gcd, pair, divisor, context);
    for (long k = 0; k < PS_COMPLEX; k++) {
        ps_mpoly_to_poly(&result->part[k], &gcd[k], context);
        fmpz_mpoly_clear(&pair[k], context);
        fmpz_mpoly_clear(&gcd[k], context);
    }
    fmpz_mpoly_clear(divisor, context);
    fmpz_mpoly_ctx_clear(context);
}

/* p(x + step i), by Horner's rule. */
static void shift(ps_poly *result, const ps_poly *p, long step) {
    ps_poly sum;
    ps_poly argument;
    ps_poly constant;
    fmpq coefficient[2] = {{0, 1}, {0, 1}};
    ps_poly_init(&sum);
    ps_poly_init(&argument);
    ps_poly_init(&constant);
    fmpq_poly_set_coeff_si(&argument.part[0], 1, 1);
    fmpq_poly_set_si(&argument.part[1], step);
    for (long power = ps_poly_degree(p); power >= 0; power--) {
        ps_poly_coefficient(coefficient, p, power);
        fmpq_poly_set_fmpq(&constant.part[0], &coefficient[0]);
        fmpq_poly_set_fmpq(&constant.part[1], &coefficient[1]);
        ps_poly_multiply(&sum, &sum, &argument);
        ps_poly_add(&sum, &sum, &constant);
    }
    ps_poly_set(result, &sum);
    fmpq_clear(&coefficient[0]);
    fmpq_clear(&coefficient[1]);
    ps_poly_clear(&sum);
    ps_poly_clear(&argument);
    ps_poly_clear(&constant);
}

/* Trager's method: replaces a real irreducible q by a complex factor of it, if it has one. */
static void split_real(ps_poly *q) {
    ps_poly shifted;
    fmpz_poly_t norm;
    fmpz_poly_factor_t factors;
    ps_poly_init(&shifted);
    fmpz_poly_init(norm);
    fmpz_poly_factor_init(factors);
    long step = 0;
    do {
        shift(&shifted, q, ++step);
        integer_norm(norm, &shifted);
    } while (!fmpz_poly_is_squarefree(norm));
    fmpz_poly_factor(factors, norm);
    if (factors->num > 1) {
        gcd_with_real(&shifted, &shifted, factors->p);
        shift(q, &shifted, -step);
    }
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(norm);
    ps_poly_clear(&shifted);
}

/* Divides `rest` by the candidate as often as it goes, and records the candidate if it does. */
static void take_out(ps_factors *result, ps_poly *rest, const ps_poly *candidate) {
    ps_poly remainder;
    ps_poly_init(&remainder);
    long multiplicity = 0;
    for (;; multiplicity++) {
        ps_poly_remainder(&remainder, rest, candidate);
        if (!ps_poly_is_zero(&remainder)) {
            break;
        }
        ps_poly_quotient(rest, rest, candidate);
    }
    if (multiplicity > 0) {
        ps_poly_init(&result->factors[result->count]);
        ps_poly_make_monic(&result->factors[result->count], candidate);
        result->multiplicities[result->count++] = multiplicity;
    }
    ps_poly_clear(&remainder);
}

/* A monic linear factor holds its root negated. */
static bool comes_before(const ps_poly *p, const ps_poly *q) {
    if (ps_poly_degree(p) != ps_poly_degree(q)) {
        return ps_poly_degree(p) < ps_poly_degree(q);
    }
    const int order = fmpq_poly_cmp(&p->part[0], &q->part[0]);
    if (order != 0 || ps_poly_degree(p) > 1) {
        return order > 0;
    }
    fmpq_poly_t gap;
    fmpq_poly_init(gap);
    fmpq_poly_sub(gap, &p->part[1], &q->part[1]);
    const bool is_lower = gap->length > 0 && fmpz_sgn(gap->coeffs) > 0;
    fmpq_poly_clear(gap);
    return is_lower;
}

static void sort_factors(ps_factors *f) {
    for (long next = 1; next < f->count; next++) {
        const ps_poly factor = f->factors[next];
        const long multiplicity = f->multiplicities[next];
        long k = next;
        for (; k > 0 && comes_before(&factor, &f->factors[k - 1]); k--) {
            f->factors[k] = f->factors[k - 1];
            f->multiplicities[k] = f->multiplicities[k - 1];
        }
        f->factors[k] = factor;
        f->multiplicities[k] = multiplicity;
    }
}

void ps_poly_factor(ps_factors *result, const ps_poly *p, long split_degree) {
    fmpz_poly_t norm;
    fmpz_poly_factor_t real_factors;
    ps_poly rest;
    ps_poly candidate;
    fmpz_poly_init(norm);
    fmpz_poly_factor_init(real_factors);
    ps_poly_init(&rest);
    ps_poly_init(&candidate);
    integer_norm(norm, p);
    fmpz_poly_factor(real_factors, norm);
    *result = (ps_factors){.factors = ps_allocate(2 * real_factors->num, sizeof(ps_poly)),
                           .multiplicities = ps_allocate(2 * real_factors->num, sizeof(long))};
    ps_poly_set(&rest, p);
    for (long k = 0; k < real_factors->num; k++) {
        const fmpz_poly_struct *real = &real_factors->p[k];
        fmpq_poly_set_fmpz_poly(&candidate.part[0], real);
        fmpq_poly_zero(&candidate.part[1]);
        const long degree = fmpz_poly_degree(real);
        if (degree % 2 == 0 && (degree <= split_degree || !ps_poly_is_real(p))) {
            gcd_with_real(&candidate, &rest, real);
            if (ps_poly_degree(&candidate) == degree) {
                split_real(&candidate);
            }
        }
        take_out(result, &rest, &candidate);
        if (!ps_poly_is_real(&candidate)) {
            ps_poly_conjugate(&candidate, &candidate);
            take_out(result, &rest, &candidate);
        }
    }
    sort_factors(result);
    ps_poly_clear(&candidate);
    ps_poly_clear(&rest);
    fmpz_poly_factor_clear(real_factors);
    fmpz_poly_clear(norm);
}

void ps_factors_clear(ps_factors *factors) {
    ps_polys_free(factors->factors, factors->count);
    free(factors->multiplicities);
}
