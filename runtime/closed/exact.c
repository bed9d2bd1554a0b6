#include "runtime/closed/exact.h"

#include "runtime/matrix/shape.h"

#include <stdlib.h>

#include "runtime/function/algebra.h"
#include "runtime/function/order.h"

enum { LARGEST_TRIAL_FACTOR = 10000 };

void ps_exact_ratio(ps_matrix *result, long numerator, long denominator) {
    fmpq_set_si(ps_matrix_scalar(result, ps_rationals()), numerator, (ulong)denominator);
}

void ps_exact_imaginary(ps_matrix *result, long numerator, long denominator) {
    ps_ring *ring = ps_ring_rational(PS_COMPLEX);
    fmpq_set_si(ps_part(ps_matrix_scalar(result, ring), 1, ring), numerator, (ulong)denominator);
    ps_ring_release(ring);
}

static void compute(ps_matrix *result, ps_operation operation, const ps_matrix *a,
                    const ps_matrix *b) {
    const long rows = ps_matrix_is_scalar(a) ? b->rows : a->rows;
    const long cols = ps_matrix_is_scalar(b) ? a->cols : b->cols;
    const ps_status status =
        ps_compute(result, operation, a, b, &(ps_context){.digits = PS_MAX_DIGITS});
    if (status == PS_TOO_LARGE) {
        /* As when an allocation fails: these operands are parts of values that did fit. */
        abort();
    }
    if (status != PS_OK) {
        ps_matrix_zero(result, ps_rationals(), rows, cols);
    }
    ps_matrix_narrow(result);
}

void ps_exact_add(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    compute(result, PS_ADD, a, b);
}

void ps_exact_subtract(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    compute(result, PS_SUBTRACT, a, b);
}

void ps_exact_multiply(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    compute(result, PS_MULTIPLY, a, b);
}

void ps_exact_divide(ps_matrix *result, const ps_matrix *a, const ps_matrix *nonzero_scalar) {
    compute(result, PS_DIVIDE, a, nonzero_scalar);
}

void ps_exact_scale(ps_matrix *result, const ps_matrix *a, long numerator, long denominator) {
    ps_matrix ratio = {0};
    ps_exact_ratio(&ratio, numerator, denominator);
    ps_exact_multiply(result, a, &ratio);
    ps_matrix_clear(&ratio);
}

ps_status ps_exact_power(ps_matrix *result, const ps_matrix *a, const fmpz_t exponent) {
    const ps_status status =
        ps_compute_power(result, a, exponent, &(ps_context){.digits = PS_MAX_DIGITS});
    if (status == PS_OK) {
        ps_matrix_narrow(result);
    }
    return status;
}

void ps_exact_part(ps_matrix *result, const ps_matrix *a, long part) {
    ps_matrix_part(result, a, part);
    ps_matrix_narrow(result);
}

bool ps_exact_equal(const ps_matrix *a, const ps_matrix *b) {
    bool equal = false;
    return ps_compute_equal(&equal, a, b) == PS_OK && equal;
}

const fmpq *ps_exact_real(const ps_matrix *scalar) {
    return ps_ring_is_real(scalar->ring, PS_RATIONAL) ? scalar->entries : NULL;
}

const fmpz *ps_exact_whole(const ps_matrix *scalar) {
    const fmpq *x = ps_exact_real(scalar);
    return x != NULL && fmpz_is_one(fmpq_denref(x)) ? fmpq_numref(x) : NULL;
}

bool ps_exact_is(const ps_matrix *scalar, long n) {
    return ps_exact_whole(scalar) != NULL && fmpz_equal_si(ps_exact_whole(scalar), n);
}

long ps_vanishing_order(const ps_matrix *polynomial, const char *symbol, const ps_matrix *value) {
    ps_matrix derivative = {0};
    ps_matrix there = {0};
    long order = 0;
    ps_matrix_copy(&derivative, polynomial);
    while (!ps_matrix_is_zero(&derivative) &&
           ps_matrix_substitute(&there, &derivative, symbol, value) == PS_OK &&
           ps_matrix_is_zero(&there)) {
        ps_matrix_differentiate(&derivative, &derivative, symbol);
        order++;
    }
    ps_matrix_clear(&derivative);
    ps_matrix_clear(&there);
    return order;
}

void ps_split_square(fmpq_t scale, fmpz_t core, const fmpq_t x) {
    fmpz_t root;
    fmpz_init(root);
    fmpz_mul(core, fmpq_numref(x), fmpq_denref(x));
    fmpz_set(fmpq_denref(scale), fmpq_denref(x));
    fmpz_one(fmpq_numref(scale));
    for (long k = 2; k <= LARGEST_TRIAL_FACTOR && fmpz_cmpabs(core, &(fmpz){k * k}) >= 0; k++) {
        while (fmpz_divisible_si(core, k * k)) {
            fmpz_divexact_si(core, core, k * k);
            fmpz_mul_si(fmpq_numref(scale), fmpq_numref(scale), k);
        }
    }
    fmpz_abs(root, core);
    if (fmpz_is_square(root)) {
        fmpz_sqrt(root, root);
        fmpz_mul(fmpq_numref(scale), fmpq_numref(scale), root);
        fmpz_set_si(core, fmpz_sgn(core));
    }
    fmpq_canonicalise(scale);
    fmpz_clear(root);
}
