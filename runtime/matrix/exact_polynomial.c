/* A row of coefficients as weights of the exact powers, where that pays. */
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/exact_powers.h"
#include "runtime/ring/threads.h"

/* The sum for the real or the imaginary parts of the row, in the ring of the row. */
static ps_status sum_part(ps_matrix *result, const ps_powers *powers, const ps_matrix *row,
                          long part) {
    ps_ring *ring = row->ring->base;
    ps_matrix weights = {0};
    fmpz_t scale;
    fmpz_init_set_ui(scale, 1);
    ps_matrix_zero_dense(&weights, ring, 1, row->cols);
    for (long k = 0; k < row->cols; k++) {
        const void *coefficient = ps_const_part(ps_matrix_get(row, 0, k), part, row->ring);
        if (ring->kind == PS_BALL) {
            arb_div_fmpz(ps_matrix_at(&weights, 0, k), coefficient, scale, ring->precision);
        } else {
            fmpq_div_fmpz(ps_matrix_at(&weights, 0, k), coefficient, scale);
        }
        fmpz_mul(scale, scale, powers->divisor);
    }
    ps_status status = ring->kind == PS_BALL
                           ? ps_powers_combine(result, powers, weights.entries, row->cols,
                                               &(mag_struct){0}, ring->precision)
                           : ps_powers_combine_exactly(result, powers, weights.entries, row->cols);
    if (status == PS_OK && result->ring->parts < row->ring->parts) {
        status = ps_matrix_convert(result, row->ring, result);
    }
    fmpz_clear(scale);
    ps_matrix_clear(&weights);
    return status;
}

static ps_status add_imaginary_part(ps_matrix *sum, const ps_powers *powers, const ps_matrix *row) {
    ps_ring *ring = row->ring;
    ps_matrix turned = {0};
    ps_matrix i = {0};
    ps_set_integer(ps_part(ps_matrix_scalar(&i, ring), 1, ring), 1, ring->base);
    const ps_status status = sum_part(&turned, powers, row, 1);
    if (status == PS_OK) {
        ps_matrix_scale(&turned, i.entries, &turned, NULL);
        ps_matrix_add(sum, sum, &turned);
    }
    ps_matrix_clear(&turned);
    ps_matrix_clear(&i);
    return status;
}

/* Nanoseconds for Horner's rule in the ring of the row. */
static double cost_in_ring(const ps_matrix *row, const ps_matrix *m, double bits) {
    const double size = (double)m->rows;
    const double terms = (double)row->cols;
    const double each =
        row->ring->parts * (m->sparse != NULL ? 50 + bits / 16 : ps_product_cost(bits));
    return m->sparse != NULL ? terms * size * (double)ps_matrix_nonzeros(m) * each
                             : 2 * sqrt(terms) * size * size * size * each;
}

ps_status ps_row_at_exact_matrix(ps_matrix *result, const ps_matrix *row, const ps_matrix *m) {
    const ps_ring *ring = row->ring;
    const bool is_ball = ring->kind == PS_BALL;
    /* One radius for all entries would swamp the far ones of a sparse matrix. */
    if (!ps_powers_suit(m) || (is_ball ? m->sparse != NULL : ring->kind != PS_RATIONAL) ||
        ring->parts == PS_QUATERNION || row->cols < 3 || m->rows < 2) {
        return PS_UNDECIDED;
    }
    const double bits = is_ball ? (double)ring->precision : ps_matrix_height(row);
    const double rival = cost_in_ring(row, m, bits);
    if (rival < pow((double)m->rows, 3)) {
        return PS_UNDECIDED;
    }
    ps_powers powers;
    ps_matrix sum = {0};
    ps_powers_init(&powers, m);
    ps_status status = ps_powers_plan(&powers, row->cols, (long)bits) < rival
                           ? ps_powers_make(&powers)
                           : PS_UNDECIDED;
    if (status == PS_OK) {
        status = sum_part(&sum, &powers, row, 0);
    }
    if (status == PS_OK && ring->parts == PS_COMPLEX) {
        status = add_imaginary_part(&sum, &powers, row);
    }
    if (status == PS_OK) {
        ps_matrix_settle(&sum);
    }
    ps_powers_clear(&powers);
    return ps_matrix_deliver(result, &sum, status);
}
