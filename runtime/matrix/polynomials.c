#include "runtime/matrix/polynomials.h"

#include <math.h>

#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/exact_powers.h"
#include "runtime/ring/fraction.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

void ps_row_resize(ps_matrix *result, const ps_matrix *p, long length) {
    ps_matrix resized = {0};
    ps_matrix_zero_dense(&resized, p->ring, 1, length);
    for (ps_cursor c = ps_entries(p); ps_next(&c) && c.row + c.col < length;) {
        ps_set(ps_term(&resized, c.row + c.col), c.value, p->ring);
    }
    ps_matrix_move(result, &resized);
}

/* Adds or subtracts factor times q's terms from `first` on, into p from `offset + first` on. */
static void add_multiple(ps_matrix *p, ps_binary_op *op, const void *factor, const ps_matrix *q,
                         long offset, long first, long end) {
    const ps_ring *ring = p->ring;
    ps_element term;
    ps_init(&term, ring);
    for (long k = first; k < end && offset + k < p->cols && !ps_is_zero(factor, ring); k++) {
        if (!ps_is_zero(ps_term(q, k), ring)) {
            ps_multiply(&term, factor, ps_term(q, k), ring);
            op(ps_term(p, offset + k), ps_term(p, offset + k), &term, ring);
        }
    }
    ps_clear(&term, ring);
}

void ps_row_multiply(ps_matrix *result, const ps_matrix *p, const ps_matrix *q, long length) {
    ps_matrix product = {0};
    ps_matrix_zero_dense(&product, p->ring, 1, length);
    for (long k = 0; k < p->cols; k++) {
        add_multiple(&product, p->ring->ops->add, ps_term(p, k), q, k, 0, q->cols);
    }
    ps_matrix_move(result, &product);
}

ps_status ps_row_divide(ps_matrix *result, const ps_matrix *p, const ps_matrix *q, long length) {
    const ps_ring *ring = p->ring;
    ps_matrix quotient = {0};
    ps_element inverse;
    ps_init(&inverse, ring);
    ps_row_resize(&quotient, p, length);
    const ps_status status = length > 0 ? ps_invert(&inverse, ps_term(q, 0), ring) : PS_OK;
    for (long k = 0; k < length && status == PS_OK; k++) {
        ps_multiply(ps_term(&quotient, k), ps_term(&quotient, k), &inverse, ring);
        add_multiple(&quotient, ring->ops->subtract, ps_term(&quotient, k), q, k, 1, q->cols);
    }
    ps_clear(&inverse, ring);
    return ps_matrix_deliver(result, &quotient, status);
}

void ps_row_reduce(ps_matrix *result, const ps_matrix *p, const ps_matrix *modulus) {
    const long degree = modulus->cols - 1;
    ps_row_resize(result, p, p->cols);
    for (long k = result->cols - 1; k >= degree; k--) {
        add_multiple(result, result->ring->ops->subtract, ps_term(result, k), modulus, k - degree,
                     0, degree);
    }
    ps_row_resize(result, result, degree);
}

void ps_row_multiply_modulo(ps_matrix *result, const ps_matrix *p, const ps_matrix *q,
                            const ps_matrix *modulus) {
    ps_row_multiply(result, p, q, p->cols + q->cols);
    ps_row_reduce(result, result, modulus);
}

ps_status ps_row_power_modulo(ps_matrix *result, const ps_matrix *p, const fmpz_t exponent,
                              const ps_matrix *modulus) {
    ps_matrix power = {0};
    ps_set_integer(ps_matrix_scalar(&power, p->ring), 1, p->ring);
    ps_row_reduce(&power, &power, modulus);
    ps_status status = PS_OK;
    const long bits = (long)fmpz_bits(exponent);
    for (long bit = bits - 1; bit >= 0 && status == PS_OK; bit--) {
        const double before = ps_matrix_height(&power);
        ps_row_multiply_modulo(&power, &power, &power, modulus);
        if (fmpz_tstbit(exponent, (ulong)bit)) {
            ps_row_multiply_modulo(&power, &power, p, modulus);
        }
        /* Well past the degree, coefficients that still double in length will go on doing so. */
        const double height = ps_matrix_height(&power);
        const bool doubles = bits - bit > (long)FLINT_BIT_COUNT((ulong)modulus->cols) + 3 &&
                             height > 256 && height > 1.8 * before;
        status =
            doubles && ldexp(height, (int)FLINT_MIN(bit, 512)) > PS_MAX_BITS / (double)power.cols
                ? PS_TOO_LARGE
                : ps_poll();
    }
    return ps_matrix_deliver(result, &power, status);
}

ps_status ps_row_reciprocal(ps_matrix *result, const ps_matrix *modulus) {
    ps_ring *ring = modulus->ring;
    ps_matrix reciprocal = {0};
    ps_element scale;
    ps_init(&scale, ring);
    ps_matrix_zero_dense(&reciprocal, ring, 1, modulus->cols - 1);
    const ps_status status = ps_invert(&scale, ps_term(modulus, 0), ring);
    add_multiple(&reciprocal, ring->ops->subtract, &scale, modulus, -1, 1, modulus->cols);
    ps_clear(&scale, ring);
    return ps_matrix_deliver(result, &reciprocal,
                             status == PS_OK || status == PS_UNDECIDED ? status : PS_SINGULAR);
}

/* Paterson and Stockmeyer: Horner's rule in a^stride, with the lower powers times `start` kept. */
static ps_status evaluate_on(ps_matrix *result, const ps_matrix *p, const ps_matrix *a,
                             const ps_matrix *start, long stride) {
    ps_matrix *powers = ps_matrices_new(stride + 1);
    ps_matrix sum = {0};
    ps_matrix term = {0};
    ps_status status = PS_OK;
    ps_matrix_copy(&powers[0], start);
    for (long k = 1; k <= stride && stride > 1 && status == PS_OK; k++) {
        status = ps_matrix_multiply(&powers[k], a, &powers[k - 1]);
    }
    ps_matrix_zero(&sum, a->ring, start->rows, start->cols);
    for (long k = p->cols - 1; k >= 0 && status == PS_OK; k--) {
        if (!ps_is_zero(ps_term(p, k), p->ring)) {
            ps_matrix_scale(&term, ps_term(p, k), &powers[k % stride], NULL);
            ps_matrix_add(&sum, &sum, &term);
        }
        if (k > 0 && k % stride == 0) {
            status = ps_matrix_multiply(&sum, stride > 1 ? &powers[stride] : a, &sum);
        }
    }
    ps_matrix_clear(&term);
    ps_matrices_free(powers, stride + 1);
    return ps_matrix_deliver(result, &sum, status);
}

ps_status ps_row_at_matrix(ps_matrix *result, const ps_matrix *p, const ps_matrix *a,
                           ps_selection rows, ps_selection cols) {
    ps_matrix part = {0};
    ps_status status = PS_OK;
    if (rows.items == NULL && cols.items == NULL && rows.count == a->rows &&
        cols.count == a->cols) {
        status = ps_row_at_exact_matrix(result, p, a);
        if (status != PS_UNDECIDED) {
            return status;
        }
    }
    if (rows.count < cols.count) {
        ps_matrix_transpose(&part, a);
        status = ps_row_at_matrix(&part, p, &part, cols, rows);
        ps_matrix_transpose(&part, &part);
        return ps_matrix_deliver(result, &part, status);
    }
    const long stride = cols.items == NULL ? (long)sqrt((double)p->cols) : 1;
    ps_matrix_unit_columns(&part, a->ring, a->rows, cols);
    status = evaluate_on(&part, p, a, &part, FLINT_MAX(stride, 1));
    if (status == PS_OK) {
        status = ps_matrix_select(&part, &part, rows, ps_all(cols.count));
    }
    return ps_matrix_deliver(result, &part, status);
}

void ps_row_from_poly(ps_matrix *result, const ps_poly *p) {
    ps_ring *ring = ps_ring_rational(PS_COMPLEX);
    ps_matrix_zero_dense(result, ring, 1, FLINT_MAX(ps_poly_degree(p) + 1, 1));
    for (long k = 0; k < result->cols; k++) {
        ps_poly_coefficient(ps_term(result, k), p, k);
    }
    ps_ring_release(ring);
}

void ps_row_to_poly(ps_poly *result, const ps_matrix *p) {
    ps_poly_set_integer(result, 0);
    for (ps_cursor c = ps_entries(p); ps_next(&c);) {
        ps_poly_set_coefficient(result, c.col, c.value, p->ring->parts);
    }
}

ps_status ps_poly_power_modulo(ps_poly *result, const ps_poly *p, const fmpz_t exponent,
                               const ps_poly *modulus) {
    ps_matrix rows[2] = {{0}, {0}};
    fmpz_t magnitude;
    fmpz_init(magnitude);
    fmpz_abs(magnitude, exponent);
    ps_poly_remainder(result, p, modulus);
    ps_status status = fmpz_sgn(exponent) >= 0 || ps_poly_invert_modulo(result, result, modulus)
                           ? PS_OK
                           : PS_DIVISION_BY_ZERO;
    ps_row_from_poly(&rows[0], result);
    ps_row_from_poly(&rows[1], modulus);
    if (status == PS_OK) {
        status = ps_row_power_modulo(&rows[0], &rows[0], magnitude, &rows[1]);
        ps_row_to_poly(result, &rows[0]);
    }
    fmpz_clear(magnitude);
    ps_matrix_clear(&rows[0]);
    ps_matrix_clear(&rows[1]);
    return status;
}

ps_status ps_element_modulo(ps_poly *result, const void *x, const ps_ring *ring,
                            const ps_poly *modulus) {
    ps_poly_set_integer(result, 0);
    if (ring->kind == PS_RATIONAL) {
        ps_poly_set_coefficient(result, 0, x, ring->parts);
        return PS_OK;
    }
    ps_fraction fraction;
    ps_poly divisor;
    ps_fraction_init(&fraction, x, ring);
    ps_poly_init(&divisor);
    for (long k = 0; k < PS_COMPLEX; k++) {
        ps_mpoly_to_poly(&result->part[k], &fraction.numerator[k], fraction.context);
        ps_mpoly_to_poly(&divisor.part[k], &fraction.denominator[k], fraction.context);
    }
    const bool exists = ps_poly_invert_modulo(&divisor, &divisor, modulus);
    ps_poly_multiply_modulo(result, result, &divisor, modulus);
    ps_poly_clear(&divisor);
    ps_fraction_clear(&fraction);
    return exists ? PS_OK : PS_DIVISION_BY_ZERO;
}

void ps_matrix_denominator(ps_matrix *result, const ps_matrix *m) {
    ps_ring *ring = m->ring;
    ps_matrix common = {0};
    ps_element rest;
    ps_init(&rest, ring);
    ps_set_integer(ps_matrix_scalar(&common, ring), 1, ring);
    for (ps_cursor c = ps_entries(m); ring->kind == PS_SYMBOLIC && ps_next(&c);) {
        ps_multiply(&rest, common.entries, c.value, ring);
        ps_symbolic_denominator(&rest, &rest, ring);
        ps_multiply(common.entries, common.entries, &rest, ring);
    }
    ps_clear(&rest, ring);
    ps_matrix_move(result, &common);
}
