#include "runtime/function/modulo.h"

#include "runtime/annihilator/annihilator.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/support/interrupt.h"

static long leading_zeros(const ps_matrix *p) {
    ps_cursor first = ps_entries(p);
    return ps_next(&first) ? first.col : p->cols;
}

/* Modulo x^n a polynomial is a Taylor series at 0, and may be exact. */
static ps_status call_exactly(ps_matrix *result, ps_elementary called, const ps_matrix *p,
                              const ps_matrix *c) {
    const long n = c->cols - 1;
    if (leading_zeros(c) < n || !ps_is_zero(p->entries, p->ring) || c->ring->kind != PS_RATIONAL) {
        return PS_IRRATIONAL;
    }
    ps_scalar_function f;
    ps_matrix series = {0};
    ps_scalar_init_call(&f, called);
    ps_matrix_scalar(&series, ps_rationals());
    ps_status status = ps_taylor(&series, &(long){0}, &f, &series, n, NULL);
    if (status == PS_OK) {
        status = ps_matrix_convert(&series, c->ring, &series);
    }
    ps_matrix_zero_dense(result, c->ring, 1, n);
    for (long k = n - 1; k >= 0 && status == PS_OK; k--, status = ps_poll()) {
        ps_row_multiply(result, p, result, n);
        ps_add(result->entries, result->entries, ps_term(&series, k), c->ring);
    }
    ps_matrix_clear(&series);
    ps_scalar_clear(&f);
    return status;
}

static ps_status call(ps_matrix *result, ps_elementary called, const ps_matrix *p,
                      const ps_matrix *c) {
    if (c->ring->kind != PS_BALL) {
        return call_exactly(result, called, p, c);
    }
    if (called == PS_EXP) {
        return ps_exponential_modulo(result, p, c);
    }
    const bool is_circular = called == PS_SIN || called == PS_COS;
    ps_matrix other = {0};
    acb_t factor;
    acb_init(factor);
    acb_set_si_si(factor, !is_circular, is_circular);
    ps_matrix_scale(&other, factor, p, NULL);
    ps_status status = ps_exponential_modulo(result, &other, c);
    ps_matrix_negate(&other, &other);
    if (status == PS_OK) {
        status = ps_exponential_modulo(&other, &other, c);
    }
    if (status == PS_OK) {
        acb_set_d_d(factor, called == PS_SIN ? 0 : 0.5, called == PS_SIN ? -0.5 : 0);
        (called == PS_SIN || called == PS_SINH ? ps_matrix_subtract : ps_matrix_add)(result, result,
                                                                                     &other);
        ps_matrix_scale(result, factor, result, NULL);
    }
    acb_clear(factor);
    ps_matrix_clear(&other);
    return status;
}

/* With c = x^k g, the Drazin inverse is x^k y^(k+1), where y is 1/x modulo g. */
static ps_status drazin_reciprocal(ps_matrix *result, const ps_matrix *c) {
    const long k = leading_zeros(c);
    ps_matrix g = {0};
    ps_matrix y = {0};
    ps_matrix_zero_dense(&g, c->ring, 1, c->cols - k);
    for (long j = 0; j < g.cols; j++) {
        ps_set(ps_term(&g, j), ps_term(c, j + k), c->ring);
    }
    ps_status status = ps_row_reciprocal(&y, &g);
    if (status == PS_OK) {
        status = ps_row_power_modulo(&y, &y, &(fmpz){k + 1}, &g);
    }
    ps_matrix_zero_dense(result, c->ring, 1, c->cols - 1);
    if (status == PS_OK) {
        status = ps_matrix_place(result, 0, k, &y);
    }
    ps_matrix_clear(&g);
    ps_matrix_clear(&y);
    return status;
}

/* The q with p q = 1 modulo c, from the linear equations for its coefficients. */
static ps_status invert(ps_matrix *result, const ps_matrix *p, const ps_matrix *c) {
    const long n = c->cols - 1;
    ps_matrix system = {0};
    ps_matrix x = {0};
    ps_matrix multiple = {0};
    ps_matrix_zero_dense(&system, c->ring, n, n);
    ps_matrix_zero_dense(&x, c->ring, 1, 2);
    ps_set_integer(ps_term(&x, 1), 1, c->ring);
    ps_matrix_copy(&multiple, p);
    ps_status status = PS_OK;
    for (long k = 0; k < n && status == PS_OK; k++) {
        status = ps_poll_after(ps_matrix_place(&system, k, 0, &multiple));
        ps_row_multiply_modulo(&multiple, &x, &multiple, c);
    }
    if (status == PS_OK) {
        status = ps_matrix_invert_part(result, &system, ps_all(n > 0), ps_all(n));
    }
    if (status == PS_OK) {
        ps_row_resize(result, result, n);
    }
    ps_matrix_clear(&system);
    ps_matrix_clear(&x);
    ps_matrix_clear(&multiple);
    return status == PS_SINGULAR ? PS_DIVISION_BY_ZERO : status;
}

static bool is_constant(const ps_matrix *p) {
    return ps_matrix_nonzeros(p) == (leading_zeros(p) == 0);
}

static ps_status divide(ps_matrix *result, const ps_matrix *a, const ps_matrix *b,
                        const ps_matrix *c) {
    if (is_constant(b)) {
        return ps_row_divide(result, a, b, a->cols);
    }
    const ps_status status = invert(result, b, c);
    if (status == PS_OK) {
        ps_row_multiply_modulo(result, a, result, c);
    }
    return status;
}

static ps_status power(ps_matrix *result, const ps_matrix *p, const fmpz_t exponent,
                       const ps_matrix *c, bool is_variable, bool is_drazin) {
    if (fmpz_sgn(exponent) >= 0) {
        return ps_row_power_modulo(result, p, exponent, c);
    }
    fmpz_t magnitude;
    fmpz_init(magnitude);
    fmpz_neg(magnitude, exponent);
    ps_status status = is_variable ? (is_drazin ? drazin_reciprocal : ps_row_reciprocal)(result, c)
                                   : invert(result, p, c);
    if (status == PS_OK) {
        status = ps_row_power_modulo(result, result, magnitude, c);
    }
    fmpz_clear(magnitude);
    return status;
}

static ps_status run_step(ps_matrix *result, const ps_scalar_function *f,
                          const ps_instruction *step, const ps_matrix *values, const ps_matrix *c) {
    const ps_matrix *a = &values[step->left];
    const ps_matrix *b = &values[step->right];
    switch (step->op) {
    case PS_OP_VARIABLE:
        ps_matrix_zero_dense(result, c->ring, 1, 2);
        ps_set_integer(ps_term(result, 1), 1, c->ring);
        return PS_OK;
    case PS_OP_CONSTANT:
        return ps_matrix_convert(result, c->ring, &step->constant);
    case PS_OP_ADD:
    case PS_OP_SUBTRACT:
        (step->op == PS_OP_ADD ? ps_matrix_add : ps_matrix_subtract)(result, a, b);
        return PS_OK;
    case PS_OP_MULTIPLY:
        ps_row_multiply_modulo(result, a, b, c);
        return PS_OK;
    case PS_OP_DIVIDE:
        return divide(result, a, b, c);
    case PS_OP_POWER:
        return power(result, a, fmpq_numref(ps_rational_exponent(step)), c, step->left == 0,
                     f->vanishes_at_zero);
    default:
        return call(result, step->called, a, c);
    }
}

ps_status ps_function_modulo(ps_matrix *result, const ps_scalar_function *f, const ps_matrix *c) {
    ps_matrix *values = ps_matrices_new(f->count);
    ps_status status = PS_OK;
    for (long k = 0; k < f->count && status == PS_OK; k++) {
        status = ps_poll_after(run_step(&values[k], f, &f->code[k], values, c));
        if (status == PS_OK) {
            ps_row_reduce(&values[k], &values[k], c);
        }
    }
    if (status == PS_OK) {
        ps_matrix_move(result, &values[f->count - 1]);
    }
    ps_matrices_free(values, f->count);
    return status;
}
