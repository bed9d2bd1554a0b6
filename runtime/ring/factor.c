/*
 * Factors and roots of polynomials over the complex rationals, found through the norm: p times
 * its conjugate is real, so FLINT can factor it and Arb can isolate its roots.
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

void ps_poly_factor(ps_factors *result, const ps_poly *p, ps_parts field) {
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
        if (field != PS_REAL && fmpz_poly_degree(real) % 2 == 0) {
            gcd_with_real(&candidate, &rest, real);
            if (ps_poly_degree(&candidate) == fmpz_poly_degree(real)) {
                split_real(&candidate);
            }
        }
        take_out(result, &rest, &candidate);
        if (!ps_poly_is_real(&candidate)) {
            ps_poly_conjugate(&candidate, &candidate);
            take_out(result, &rest, &candidate);
        }
    }
    ps_poly_clear(&candidate);
    ps_poly_clear(&rest);
    fmpz_poly_factor_clear(real_factors);
    fmpz_poly_clear(norm);
}

void ps_factors_clear(ps_factors *factors) {
    ps_polys_free(factors->factors, factors->count);
    free(factors->multiplicities);
}

static void ball_coefficient(acb_t result, const ps_poly *p, long power, long precision) {
    fmpq exact[2] = {{0, 1}, {0, 1}};
    ps_poly_coefficient(exact, p, power);
    arb_set_fmpq(acb_realref(result), &exact[0], precision);
    arb_set_fmpq(acb_imagref(result), &exact[1], precision);
    fmpq_clear(&exact[0]);
    fmpq_clear(&exact[1]);
}

/* The formula parts close roots at once, where iteration would creep. */
static void quadratic_roots(acb_ptr roots, const ps_poly *p, long precision) {
    /* Half the derivative is x - centre; its square, less p, is the squared distance to a root. */
    ps_poly centred;
    ps_poly square;
    acb_t offset;
    ps_poly_init(&centred);
    ps_poly_init(&square);
    acb_init(offset);
    ps_poly_differentiate(&centred, p, 2);
    ps_poly_multiply(&square, &centred, &centred);
    ps_poly_subtract(&square, &square, p);
    ball_coefficient(offset, &square, 0, precision);
    acb_sqrt(offset, offset, precision);
    ball_coefficient(&roots[0], &centred, 0, precision);
    acb_sub(&roots[1], offset, &roots[0], precision);
    acb_add(&roots[0], offset, &roots[0], precision);
    acb_neg(&roots[0], &roots[0]);
    acb_clear(offset);
    ps_poly_clear(&square);
    ps_poly_clear(&centred);
}

/* Half the roots of the norm are p's; the others are told by p not vanishing there. */
static ps_status select_roots(acb_ptr roots, const ps_poly *p, const fmpz_poly_t norm,
                              long precision) {
    const long degree = ps_poly_degree(p);
    acb_ptr candidates = _acb_vec_init(2 * degree);
    acb_t value;
    acb_init(value);
    arb_fmpz_poly_complex_roots(candidates, norm, 0, precision);
    long found = 0;
    for (long k = 0; k < 2 * degree; k++) {
        ps_poly_evaluate(value, p, &candidates[k], precision);
        if (acb_contains_zero(value) && found++ < degree) {
            acb_swap(&roots[found - 1], &candidates[k]);
        }
    }
    acb_clear(value);
    _acb_vec_clear(candidates, 2 * degree);
    return found == degree ? PS_OK : PS_UNDECIDED;
}

ps_status ps_poly_roots(acb_ptr roots, const ps_poly *p, long precision) {
    if (ps_poly_degree(p) == 1) {
        ball_coefficient(roots, p, 0, precision);
        acb_neg(roots, roots);
        return PS_OK;
    }
    if (ps_poly_degree(p) == 2) {
        quadratic_roots(roots, p, precision);
        return PS_OK;
    }
    ps_status status = PS_OK;
    fmpz_poly_t norm;
    fmpz_poly_init(norm);
    integer_norm(norm, p);
    if (ps_poly_is_real(p)) {
        arb_fmpz_poly_complex_roots(roots, norm, 0, precision);
    } else {
        status = select_roots(roots, p, norm, precision);
    }
    fmpz_poly_clear(norm);
    return status;
}
