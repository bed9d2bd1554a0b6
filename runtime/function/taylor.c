/* Running a scalar function on Taylor series. A row is only as long as its terms are known. */
#include "runtime/function/precision.h"
#include "runtime/function/scalar.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/support/interrupt.h"

/* Terms beyond those wanted, for a division to use up on a removable singularity. */
enum { MOST_SPARE_TERMS = 32 };

static long valuation(const ps_matrix *a) {
    ps_cursor first = ps_entries(a);
    return ps_next(&first) ? first.col : a->cols;
}

static void drop_terms(ps_matrix *result, const ps_matrix *a, long count) {
    ps_matrix rest = {0};
    ps_matrix_zero_dense(&rest, a->ring, 1, a->cols - count);
    for (long k = 0; k < rest.cols; k++) {
        ps_set(ps_term(&rest, k), ps_term(a, k + count), a->ring);
    }
    ps_matrix_move(result, &rest);
}

static ps_status divide(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    const long known = FLINT_MIN(a->cols, b->cols);
    const long shared = FLINT_MIN(valuation(b), known);
    if (valuation(a) < shared) {
        return PS_UNDEFINED;
    }
    ps_matrix divisor = {0};
    drop_terms(&divisor, b, shared);
    drop_terms(result, a, shared);
    const ps_status status = ps_row_divide(result, result, &divisor, known - shared);
    ps_matrix_clear(&divisor);
    return status;
}

/* x *= numerator / denominator. */
static void scale_by(void *x, long numerator, long denominator, const ps_ring *ring) {
    ps_element factor;
    fmpq_t ratio;
    ps_init(&factor, ring);
    fmpq_init(ratio);
    fmpq_set_si(ratio, numerator, (ulong)denominator);
    ring->ops->set_rational(&factor, ratio, ring);
    ps_multiply(x, x, &factor, ring);
    fmpq_clear(ratio);
    ps_clear(&factor, ring);
}

/* Term k of y, where y' = g a' and g is known below k. */
static void integrate_term(ps_matrix *y, long k, const ps_matrix *g, const ps_matrix *a) {
    const ps_ring *ring = a->ring;
    ps_element term;
    ps_init(&term, ring);
    for (long j = 1; j <= k; j++) {
        if (!ps_is_zero(ps_term(a, j), ring)) {
            ps_multiply(&term, ps_term(a, j), ps_term(g, k - j), ring);
            scale_by(&term, j, k, ring);
            ps_add(ps_term(y, k), ps_term(y, k), &term, ring);
        }
    }
    ps_clear(&term, ring);
}

/* The sine and cosine of a, circular or hyperbolic, each the other's derivative. */
static ps_status sine_and_cosine(ps_matrix *pair, const ps_matrix *a, bool is_circular) {
    ps_status status = PS_OK;
    for (long k = 0; k < 2 && status == PS_OK; k++) {
        static const ps_elementary names[2][2] = {{PS_SINH, PS_COSH}, {PS_SIN, PS_COS}};
        ps_matrix_zero_dense(&pair[k], a->ring, 1, a->cols);
        status = ps_element_function(pair[k].entries, names[is_circular][k], a->entries, a->ring);
    }
    for (long k = 1; k < a->cols && status == PS_OK; k++) {
        integrate_term(&pair[0], k, &pair[1], a);
        integrate_term(&pair[1], k, &pair[0], a);
        scale_by(ps_term(&pair[1], k), is_circular ? -1 : 1, 1, a->ring);
    }
    return status;
}

static ps_status trigonometric(ps_matrix *result, ps_elementary f, const ps_matrix *a) {
    ps_matrix pair[2] = {{0}, {0}};
    ps_status status = sine_and_cosine(pair, a, f == PS_SIN || f == PS_COS || f == PS_TAN);
    if (status == PS_OK && (f == PS_TAN || f == PS_TANH)) {
        status = ps_row_divide(result, &pair[0], &pair[1], a->cols);
    } else if (status == PS_OK) {
        ps_matrix_move(result, &pair[f == PS_COS || f == PS_COSH]);
    }
    ps_matrix_clear(&pair[0]);
    ps_matrix_clear(&pair[1]);
    return status;
}

static ps_status call(ps_matrix *result, ps_elementary f, const ps_matrix *a) {
    if (f != PS_EXP && f != PS_LOG && f != PS_ATAN) {
        return trigonometric(result, f, a);
    }
    ps_ring *ring = a->ring;
    ps_matrix slope = {0};
    ps_matrix one = {0};
    ps_matrix_zero_dense(result, ring, 1, a->cols);
    ps_set_integer(ps_matrix_scalar(&one, ring), 1, ring);
    ps_status status = ps_element_function(result->entries, f, a->entries, ring);
    if (status == PS_OK && f != PS_EXP && a->cols > 1) {
        ps_row_multiply(&slope, a, f == PS_ATAN ? a : &one, a->cols);
        ps_add(slope.entries, slope.entries, f == PS_ATAN ? one.entries : ring->zero, ring);
        status = ps_row_divide(&slope, &one, &slope, a->cols);
    }
    for (long k = 1; k < a->cols && status == PS_OK; k++) {
        integrate_term(result, k, f == PS_EXP ? result : &slope, a);
    }
    ps_matrix_clear(&slope);
    ps_matrix_clear(&one);
    return status;
}

/*
 * Near a zero, x^q has the derivatives below Re q, which vanish. A purely imaginary power is given
 * the value 0, as the source of the path-sums has it.
 */
static ps_status power_at_zero(ps_matrix *result, const ps_matrix *a, const ps_matrix *exponent) {
    ps_matrix exact = {0};
    const ps_status status = ps_matrix_stored_value(&exact, exponent);
    if (status != PS_OK || exact.ring->kind != PS_RATIONAL || fmpq_sgn(exact.entries) < 0) {
        ps_matrix_clear(&exact);
        return status != PS_OK ? status : PS_UNDEFINED;
    }
    fmpq *q = exact.entries;
    const bool is_whole = fmpz_is_one(fmpq_denref(q)) && exact.ring->parts == PS_REAL;
    fmpq_mul_si(q, q, valuation(a));
    fmpz_cdiv_q(fmpq_numref(q), fmpq_numref(q), fmpq_denref(q));
    const long vanishing = fmpz_cmp_si(fmpq_numref(q), a->cols) < 0 ? *fmpq_numref(q) : a->cols;
    if (is_whole && vanishing < a->cols) {
        ps_set_integer(ps_matrix_scalar(result, a->ring), 1, a->ring);
        ps_row_resize(result, result, a->cols);
        for (long k = 0; k < vanishing; k += valuation(a)) {
            ps_row_multiply(result, result, a, a->cols);
        }
    } else {
        ps_matrix_zero_dense(result, a->ring, 1, FLINT_MAX(vanishing, 1));
    }
    ps_matrix_clear(&exact);
    return PS_OK;
}

/* y = a^q has y' = (q y / a) a', and y / a is known one term behind. */
static ps_status power(ps_matrix *result, const ps_matrix *a, const ps_matrix *exponent) {
    ps_ring *ring = a->ring;
    if (ps_is_zero(a->entries, ring) && !ps_matrix_is_zero(exponent)) {
        return power_at_zero(result, a, exponent);
    }
    ps_matrix q = {0};
    ps_matrix slope = {0};
    ps_matrix_zero_dense(result, ring, 1, a->cols);
    ps_status status = ps_matrix_convert(&q, ring, exponent);
    if (status == PS_OK) {
        status = ps_element_power(result->entries, a->entries, q.entries, ring);
    }
    for (long k = 1; k < a->cols && status == PS_OK && !ps_matrix_is_zero(&q); k++) {
        status = ps_row_divide(&slope, result, a, k);
        if (status == PS_OK) {
            integrate_term(result, k, &slope, a);
            ps_multiply(ps_term(result, k), ps_term(result, k), q.entries, ring);
        }
    }
    ps_matrix_clear(&q);
    ps_matrix_clear(&slope);
    return status;
}

/* A ball about zero has no inverse, so whole powers of it are products. */
static ps_status whole_power(ps_matrix *result, const ps_matrix *a, const fmpz_t exponent) {
    ps_matrix cut_off = {0};
    ps_matrix_zero_dense(&cut_off, a->ring, 1, a->cols + 1);
    ps_set_integer(ps_term(&cut_off, a->cols), 1, a->ring);
    const ps_status status = ps_row_power_modulo(result, a, exponent, &cut_off);
    ps_matrix_clear(&cut_off);
    return status;
}

/* Only the first term is known, so a derivative that is needed will be found missing. */
static ps_status call_opaque(ps_matrix *result, ps_opaque *opaque, const ps_matrix *a) {
    if (a->ring->kind != PS_BALL) {
        return PS_IRRATIONAL;
    }
    return opaque->enclose(ps_matrix_scalar(result, a->ring), a->entries, a->ring->precision,
                           opaque);
}

static ps_status operate(ps_matrix *result, const ps_instruction *step, const ps_matrix *a,
                         const ps_matrix *b) {
    const fmpq *exponent = ps_rational_exponent(step);
    if (a->cols == 0) {
        ps_matrix_copy(result, a);
        return PS_OK;
    }
    switch (step->op) {
    case PS_OP_ADD:
    case PS_OP_SUBTRACT:
        (step->op == PS_OP_ADD ? ps_matrix_add : ps_matrix_subtract)(result, a, b);
        ps_row_resize(result, result, a->cols);
        return PS_OK;
    case PS_OP_MULTIPLY:
        ps_row_multiply(result, a, b, a->cols);
        return PS_OK;
    case PS_OP_DIVIDE:
        return divide(result, a, b);
    case PS_OP_POWER:
        if (exponent != NULL && fmpz_is_one(fmpq_denref(exponent)) && fmpq_sgn(exponent) >= 0) {
            return whole_power(result, a, fmpq_numref(exponent));
        }
        return power(result, a, &step->constant);
    case PS_OP_OPAQUE:
        return call_opaque(result, step->opaque, a);
    default:
        return call(result, step->called, a);
    }
}

static ps_status operate_in(ps_matrix *result, ps_ring *ring, const ps_instruction *step,
                            const ps_matrix *values) {
    const ps_matrix *operands[2] = {&values[step->left],
                                    &values[step->op < PS_OP_POWER ? step->right : step->left]};
    ps_matrix moved[2] = {{0}, {0}};
    ps_status status = PS_OK;
    for (long k = 0; k < 2 && status == PS_OK; k++) {
        if (ring->kind != PS_BALL && operands[k]->ring->kind == PS_BALL) {
            status = PS_IRRATIONAL;
        } else {
            ps_row_resize(&moved[k], operands[k], FLINT_MIN(operands[0]->cols, operands[1]->cols));
            status = ps_matrix_convert(&moved[k], ring, &moved[k]);
        }
    }
    if (status == PS_OK) {
        status = operate(result, step, &moved[0], &moved[1]);
    }
    ps_matrix_clear(&moved[0]);
    ps_matrix_clear(&moved[1]);
    return status == PS_DIVISION_BY_ZERO ? PS_UNDEFINED : status;
}

/* A constant or the variable as a series: floats as balls, and other numbers as they are. */
static ps_status begin_series(ps_matrix *series, const ps_matrix *x, long length, ps_ring *balls) {
    ps_row_resize(series, x, length);
    return x->ring->kind == PS_FLOAT && balls != NULL ? ps_matrix_convert(series, balls, series)
                                                      : PS_OK;
}

static ps_status run(ps_matrix *series, const ps_scalar_function *f, const ps_matrix *x,
                     long length, ps_ring *exact, ps_ring *balls) {
    ps_matrix *values = ps_matrices_new(f->count);
    ps_status status = begin_series(&values[0], x, length, balls);
    if (length > 1) {
        ps_set_integer(ps_term(&values[0], 1), 1, values[0].ring);
    }
    for (long k = 1; k < f->count && status == PS_OK; k++) {
        const ps_instruction *step = &f->code[k];
        if (step->op == PS_OP_CONSTANT) {
            status = begin_series(&values[k], &step->constant, length, balls);
            continue;
        }
        status = operate_in(&values[k], exact, step, values);
        if (balls != NULL && (status == PS_IRRATIONAL || status == PS_TOO_LARGE)) {
            status = operate_in(&values[k], balls, step, values);
        }
        status = ps_poll_after(status);
    }
    if (status == PS_OK) {
        status = ps_matrix_convert(series, balls != NULL ? balls : exact, &values[f->count - 1]);
    }
    ps_matrices_free(values, f->count);
    return status;
}

/* The exact ring that holds x and the constants. For numbers it is complex, as roots may be. */
static ps_status find_exact_ring(ps_ring **ring, const ps_scalar_function *f, const ps_matrix *x) {
    *ring = ps_ring_rational(x->ring->kind == PS_MODULAR ? PS_REAL : PS_COMPLEX);
    ps_status status = PS_OK;
    for (long k = 0; k < f->count && status == PS_OK; k++) {
        ps_ring *other = k == 0 ? x->ring : f->code[k].constant.ring;
        if (other != NULL && (other->kind == PS_SYMBOLIC || other->kind == PS_MODULAR)) {
            ps_ring *joined = NULL;
            status = ps_ring_join(&joined, *ring, other);
            ps_ring_release(*ring);
            *ring = joined;
        }
    }
    return status;
}

ps_status ps_taylor(ps_matrix *series, long *missing, const ps_scalar_function *f,
                    const ps_matrix *x, long length, ps_ring *balls) {
    ps_ring *exact = NULL;
    ps_status status = find_exact_ring(&exact, f, x);
    *missing = 0;
    if (status == PS_OK && f->vanishes_at_zero && ps_matrix_is_zero(x)) {
        ps_matrix_zero_dense(series, balls != NULL ? balls : exact, 1, length);
        ps_ring_release(exact);
        return PS_OK;
    }
    for (long spare = 0; status == PS_OK; spare = 2 * spare + 2) {
        status = run(series, f, x, length + spare, exact, balls);
        if (status == PS_OK && series->cols >= length) {
            ps_row_resize(series, series, length);
            break;
        }
        if (status == PS_OK && spare >= MOST_SPARE_TERMS) {
            *missing = series->cols;
            status = PS_UNDEFINED;
        }
    }
    ps_ring_release(exact);
    return status;
}
