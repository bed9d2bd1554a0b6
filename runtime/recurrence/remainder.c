#include "runtime/recurrence/remainder.h"

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

void ps_slice(ps_matrix *result, const ps_matrix *column, long start, long count) {
    ps_matrix part = {0};
    ps_matrix_zero_dense(&part, column->ring, count, 1);
    for (long k = FLINT_MAX(0, -start); k < FLINT_MIN(count, column->rows - start); k++) {
        ps_set(ps_component(&part, k), ps_component(column, start + k), part.ring);
    }
    ps_matrix_move(result, &part);
}

void ps_reverse(ps_matrix *column) {
    for (long low = 0, high = column->rows - 1; low < high; low++, high--) {
        ps_swap(ps_component(column, low), ps_component(column, high), column->ring);
    }
}

void ps_polynomial_one(ps_matrix *result, ps_ring *ring) {
    ps_matrix_identity(result, ring, 1);
}

void ps_polynomial_of_recurrence(ps_matrix *f, const ps_matrix *c) {
    ps_slice(f, c, -1, c->rows + 1);
    ps_matrix_negate(f, f);
    ps_set_integer(f->entries, 1, f->ring);
    ps_reverse(f);
}

void ps_recurrence_of_polynomial(ps_matrix *c, const ps_matrix *f) {
    ps_slice(c, f, 0, f->rows - 1);
    ps_matrix_negate(c, c);
    ps_reverse(c);
}

void ps_clear_denominators(ps_matrix *column, fmpz_t denominator) {
    fmpq *items = column->entries;
    fmpz_one(denominator);
    for (long k = 0; k < column->rows; k++) {
        if (!fmpz_divisible(denominator, fmpq_denref(items + k))) {
            fmpz_lcm(denominator, denominator, fmpq_denref(items + k));
        }
    }
    for (long k = 0; k < column->rows && !fmpz_is_one(denominator); k++) {
        fmpz_divexact(fmpq_denref(items + k), denominator, fmpq_denref(items + k));
        fmpz_mul(fmpq_numref(items + k), fmpq_numref(items + k), fmpq_denref(items + k));
        fmpz_one(fmpq_denref(items + k));
    }
}

static void load_rationals(fmpq_poly_t result, const ps_matrix *p) {
    ps_matrix whole = {0};
    ps_matrix_copy(&whole, p);
    fmpq_poly_init2(result, p->rows);
    ps_clear_denominators(&whole, fmpq_poly_denref(result));
    for (long k = 0; k < p->rows; k++) {
        fmpz_swap(fmpq_poly_numref(result) + k, fmpq_numref((fmpq *)whole.entries + k));
    }
    _fmpq_poly_set_length(result, p->rows);
    _fmpq_poly_normalise(result);
    ps_matrix_clear(&whole);
}

static void multiply_rationals(ps_matrix *product, const ps_matrix *p, const ps_matrix *q) {
    fmpq_poly_t left;
    fmpq_poly_t right;
    load_rationals(left, p);
    load_rationals(right, q);
    fmpq_poly_mul(left, left, p == q ? left : right);
    for (long k = 0; k < product->rows; k++) {
        fmpq_poly_get_coeff_fmpq(ps_component(product, k), left, k);
    }
    fmpq_poly_clear(left);
    fmpq_poly_clear(right);
}

/* Arb spends next to nothing on imaginary parts that are zero, so real balls go this way too. */
static ps_status multiply_balls(ps_matrix *product, const ps_matrix *p, const ps_matrix *q) {
    ps_ring *ring = ps_ring_with_parts(p->ring, PS_COMPLEX);
    ps_matrix *m = ps_matrices_new(3);
    ps_status status = ps_matrix_convert(&m[0], ring, p);
    if (status == PS_OK) {
        status = ps_matrix_convert(&m[1], ring, q);
    }
    if (status == PS_OK) {
        ps_matrix_zero_dense(&m[2], ring, product->rows, 1);
        _acb_poly_mul(m[2].entries, m[0].entries, p->rows, m[1].entries, q->rows, ring->precision);
        status = ps_matrix_convert(product, p->ring, &m[2]);
    }
    ps_matrices_free(m, 3);
    ps_ring_release(ring);
    return status;
}

static ps_status multiply_by_parts(ps_matrix *product, const ps_matrix *p, const ps_matrix *q) {
    const ps_ring *ring = p->ring;
    ps_matrix left = {0};
    ps_matrix term = {0};
    ps_status status = PS_OK;
    for (long a = 0; a < ring->parts; a++) {
        ps_matrix_part(&left, p, a);
        for (long b = 0; b < ring->parts && status == PS_OK; b++) {
            ps_matrix_part(&term, q, b);
            status = ps_polynomial_product(&term, &left, &term);
            for (ps_cursor c = ps_entries(&term); status == PS_OK && ps_next(&c);) {
                void *sum = ps_part(ps_component(product, c.row), a ^ b, ring);
                (ps_unit_product_sign(a, b) > 0 ? ps_add : ps_subtract)(sum, sum, c.value,
                                                                        ring->base);
            }
        }
    }
    ps_matrix_clear(&left);
    ps_matrix_clear(&term);
    return status;
}

ps_status ps_polynomial_product(ps_matrix *result, const ps_matrix *p, const ps_matrix *q) {
    if (p->rows < q->rows) {
        return ps_polynomial_product(result, q, p);
    }
    ps_ring *ring = p->ring;
    const long length = p->rows + q->rows - 1;
    const double height = ps_matrix_height(p) + ps_matrix_height(q);
    /* FLINT pads every coefficient to the longest, and its transforms need room of their own. */
    if (height > 2 * PS_MAX_BITS ||
        !ps_fits((double)length * (height / 2 + ps_ring_footprint(ring)))) {
        return PS_TOO_LARGE;
    }
    ps_matrix product = {0};
    ps_matrix_zero_dense(&product, ring, length, 1);
    ps_status status = PS_OK;
    if (ring->kind == PS_BALL) {
        status = multiply_balls(&product, p, q);
    } else if (ring->parts != PS_REAL) {
        status = multiply_by_parts(&product, p, q);
    } else if (ring->word.n != 0) {
        _nmod_poly_mul(product.entries, p->entries, p->rows, q->entries, q->rows, ring->word);
    } else if (ring->kind == PS_MODULAR) {
        _fmpz_poly_mul(product.entries, p->entries, p->rows, q->entries, q->rows);
        _fmpz_vec_scalar_mod_fmpz(product.entries, product.entries, length, ring->modulus);
    } else if (ring->kind == PS_RATIONAL) {
        multiply_rationals(&product, p, q);
    } else {
        for (long k = 0; k < q->rows && ps_poll() == PS_OK; k++) {
            ps_add_multiple(ps_component(&product, k), ps_component(q, k), p->entries, p->rows,
                            ring);
        }
    }
    return ps_matrix_deliver(result, &product, ps_poll_after(status));
}

/* Division by f is multiplication by the series 1 / reversed(f), found only as far as needed. */
typedef struct {
    const ps_matrix *f;
    ps_matrix reversed;
    ps_matrix series;
} divisor;

/* The product's coefficients from `start` up to `end`. */
static ps_status product_slice(ps_matrix *result, const ps_matrix *p, const ps_matrix *q,
                               long start, long end) {
    ps_matrix low = {0};
    ps_slice(&low, p, 0, FLINT_MIN(end, p->rows));
    const ps_status status = ps_polynomial_product(&low, &low, q);
    ps_slice(result, &low, start, end - start);
    ps_matrix_clear(&low);
    return status;
}

/* Newton's iteration, which divides by nothing since f is monic. */
static ps_status extend_series(divisor *d, long length) {
    ps_matrix error = {0};
    ps_status status = PS_OK;
    while (d->series.rows < length && status == PS_OK) {
        const long known = d->series.rows;
        const long added = FLINT_MIN(known, length - known);
        status = product_slice(&error, &d->reversed, &d->series, known, known + added);
        if (status == PS_OK) {
            status = product_slice(&error, &d->series, &error, 0, added);
        }
        ps_slice(&d->series, &d->series, 0, known + added);
        for (long k = 0; k < added; k++) {
            ps_negate(ps_component(&d->series, known + k), ps_component(&error, k), error.ring);
        }
    }
    ps_matrix_clear(&error);
    return status;
}

static ps_status reduce(ps_matrix *p, divisor *d) {
    const long degree = d->f->rows - 1;
    const long excess = p->rows - degree;
    if (excess <= 0) {
        return PS_OK;
    }
    ps_matrix quotient = {0};
    ps_slice(&quotient, p, degree, excess);
    ps_reverse(&quotient);
    ps_status status = extend_series(d, excess);
    if (status == PS_OK) {
        status = product_slice(&quotient, &d->series, &quotient, 0, excess);
    }
    if (status == PS_OK) {
        ps_reverse(&quotient);
        status = product_slice(&quotient, d->f, &quotient, 0, degree);
        ps_slice(p, p, 0, degree);
        ps_matrix_subtract(p, p, &quotient);
    }
    ps_matrix_clear(&quotient);
    return status;
}

/* y = 1/x is a root of f reversed, and x^k is x^(d-1) y^(d-1-k). */
static ps_status negative_power(ps_matrix *result, const ps_matrix *f, const fmpz_t k,
                                ps_size_estimate *size) {
    ps_matrix reversed = {0};
    ps_matrix scale = {0};
    fmpz_t exponent;
    fmpz_init(exponent);
    fmpz_neg(exponent, k);
    fmpz_add_si(exponent, exponent, f->rows - 2);
    ps_status status = ps_invert(ps_matrix_scalar(&scale, f->ring), f->entries, f->ring);
    if (status == PS_OK) {
        ps_matrix_scale(&reversed, scale.entries, f, NULL);
        ps_reverse(&reversed);
        status = ps_power_of_x(result, &reversed, exponent, size);
    }
    if (status == PS_OK) {
        ps_reverse(result);
    }
    fmpz_clear(exponent);
    ps_matrix_clear(&reversed);
    ps_matrix_clear(&scale);
    return status;
}

ps_status ps_power_of_x(ps_matrix *result, const ps_matrix *f, const fmpz_t k,
                        ps_size_estimate *size) {
    if (f->rows == 1) {
        ps_matrix_zero_dense(result, f->ring, 0, 1);
        return PS_OK;
    }
    if (fmpz_sgn(k) < 0) {
        return negative_power(result, f, k, size);
    }
    divisor d = {.f = f};
    ps_matrix power = {0};
    ps_matrix_copy(&d.reversed, f);
    ps_reverse(&d.reversed);
    ps_polynomial_one(&d.series, f->ring);
    ps_polynomial_one(&power, f->ring);
    ps_status status = PS_OK;
    for (long bit = (long)fmpz_bits(k) - 1; bit >= 0 && status == PS_OK; bit--) {
        const double height = ps_matrix_height(&power);
        status = ps_polynomial_product(&power, &power, &power);
        if (fmpz_tstbit(k, (ulong)bit)) {
            ps_slice(&power, &power, -1, power.rows + 1);
        }
        if (status == PS_OK) {
            status = reduce(&power, &d);
        }
        if (status == PS_OK && ps_power_outgrows_memory(size, &power, height, k, bit)) {
            status = PS_TOO_LARGE;
        }
    }
    ps_slice(&power, &power, 0, f->rows - 1);
    ps_matrix_clear(&d.reversed);
    ps_matrix_clear(&d.series);
    return ps_matrix_deliver(result, &power, status);
}
