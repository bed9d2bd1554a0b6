#include "runtime/matrix/arithmetic.h"

#include <math.h>

#include "runtime/matrix/kernels.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

void ps_matrix_negate(ps_matrix *result, const ps_matrix *m) {
    if (result != m) {
        ps_matrix_copy(result, m);
    }
    for (ps_cursor c = ps_entries(result); ps_next(&c);) {
        ps_negate(c.value, c.value, result->ring);
    }
}

static void combine_row(ps_matrix *result, ps_binary_op *op, const ps_matrix *a, const ps_matrix *b,
                        long row) {
    const ps_ring *ring = a->ring;
    const ps_row left = ps_matrix_row(a, row);
    const ps_row right = ps_matrix_row(b, row);
    for (long i = 0, j = 0; i < left.count || j < right.count;) {
        const long left_col = i < left.count ? ps_row_column(&left, i) : a->cols;
        const long right_col = j < right.count ? ps_row_column(&right, j) : a->cols;
        const void *x = left_col <= right_col ? ps_item(left.values, i++, ring) : ring->zero;
        const void *y = right_col <= left_col ? ps_item(right.values, j++, ring) : ring->zero;
        op(ps_matrix_at(result, row, FLINT_MIN(left_col, right_col)), x, y, ring);
    }
}

/* For an operation that takes two zeros to zero. */
static void combine(ps_matrix *result, ps_binary_op *op, const ps_matrix *a, const ps_matrix *b) {
    ps_matrix combined = {0};
    ps_matrix_zero_like(&combined, a->ring, a->sparse == NULL ? a : b);
    for (long row = 0; row < a->rows; row++) {
        combine_row(&combined, op, a, b, row);
    }
    ps_matrix_settle(&combined);
    ps_matrix_move(result, &combined);
}

void ps_matrix_add(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    combine(result, a->ring->ops->add, a, b);
}

void ps_matrix_subtract(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    combine(result, a->ring->ops->subtract, a, b);
}

void ps_matrix_hadamard(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    combine(result, a->ring->ops->multiply, a, b);
}

void ps_matrix_scale(ps_matrix *result, const void *left, const ps_matrix *m, const void *right) {
    ps_matrix scaled = {0};
    ps_matrix_copy(&scaled, m);
    for (ps_cursor c = ps_entries(&scaled); ps_next(&c);) {
        if (left != NULL) {
            ps_multiply(c.value, left, c.value, m->ring);
        }
        if (right != NULL) {
            ps_multiply(c.value, c.value, right, m->ring);
        }
    }
    ps_matrix_move(result, &scaled);
}

void ps_matrix_shifted(ps_matrix *result, const void *shift, const ps_matrix *m) {
    ps_matrix_negate(result, m);
    for (long k = 0; k < result->rows; k++) {
        void *entry = ps_matrix_at(result, k, k);
        ps_add(entry, entry, shift, result->ring);
    }
}

static void multiply_dense(ps_matrix *product, const ps_matrix *a, const ps_matrix *b) {
    const ps_ring *ring = a->ring;
    ps_matrix_zero_dense(product, a->ring, a->rows, b->cols);
    ps_element term;
    ps_init(&term, ring);
    for (ps_cursor x = ps_entries(a); ps_poll() == PS_OK && ps_next(&x);) {
        for (ps_cursor y = ps_row_entries(b, x.col); ps_next(&y);) {
            void *sum = ps_matrix_at(product, x.row, y.col);
            ps_multiply(&term, x.value, y.value, ring);
            ps_add(sum, sum, &term, ring);
        }
    }
    ps_clear(&term, ring);
}

/* Gustavson's method: each row gathers in a dense line, of which only the touched part is read. */
static void multiply_sparse(ps_matrix *product, const ps_matrix *a, const ps_matrix *b) {
    const ps_ring *ring = a->ring;
    ps_matrix line = {0};
    ps_indices touched = {0};
    long *touched_in_row = ps_filled(b->cols, -1);
    ps_element term;
    ps_init(&term, ring);
    ps_matrix_zero(product, a->ring, a->rows, b->cols);
    ps_matrix_zero_dense(&line, a->ring, 1, b->cols);
    for (long row = 0; row < a->rows && ps_poll() == PS_OK; row++) {
        touched.count = 0;
        for (ps_cursor x = ps_row_entries(a, row); ps_next(&x);) {
            for (ps_cursor y = ps_row_entries(b, x.col); ps_next(&y);) {
                if (touched_in_row[y.col] != row) {
                    touched_in_row[y.col] = row;
                    ps_indices_push(&touched, y.col);
                }
                void *sum = ps_matrix_at(&line, 0, y.col);
                ps_multiply(&term, x.value, y.value, ring);
                ps_add(sum, sum, &term, ring);
            }
        }
        ps_indices_sort(&touched);
        for (long k = 0; k < touched.count; k++) {
            const long col = touched.items[k];
            ps_swap(ps_matrix_at(product, row, col), ps_matrix_at(&line, 0, col), ring);
        }
    }
    ps_clear(&term, ring);
    free(touched_in_row);
    ps_indices_clear(&touched);
    ps_matrix_clear(&line);
}

/* The multiplications that a * b takes if zeros are skipped. */
static double count_products(const ps_matrix *a, const ps_matrix *b) {
    double count = 0;
    for (ps_cursor c = ps_entries(a); ps_next(&c);) {
        count += (double)ps_matrix_row(b, c.col).count;
    }
    return count;
}

ps_status ps_matrix_multiply(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    const double size = (double)a->rows * (double)b->cols;
    const double work = count_products(a, b);
    const double stored = FLINT_MIN(size, work);
    const double height = ps_matrix_height(a) + ps_matrix_height(b);
    if (!ps_matrix_fits(a->ring, (double)a->rows, (double)b->cols, stored) ||
        height > PS_MAX_BITS || !ps_fits((ps_matrix_bits(a) + ps_matrix_bits(b)) / 8)) {
        return PS_TOO_LARGE;
    }
    ps_matrix product = {0};
    const ps_kernels *kernels = ps_kernels_for(a->ring);
    const bool is_bulky = work > 64 && FLINT_MIN(FLINT_MIN(a->rows, a->cols), b->cols) > 2;
    if (kernels != NULL && is_bulky && work > size * (double)a->cols / 16) {
        kernels->multiply(&product, a, b);
    } else if (work >= size) {
        multiply_dense(&product, a, b);
    } else {
        multiply_sparse(&product, a, b);
    }
    ps_matrix_settle(&product);
    return ps_matrix_deliver(result, &product, ps_poll());
}

ps_status ps_matrix_subtract_product(ps_matrix *m, const ps_matrix *a, const ps_matrix *b) {
    ps_matrix product = {0};
    const ps_status status = ps_matrix_multiply(&product, a, b);
    if (status == PS_OK) {
        ps_matrix_subtract(m, m, &product);
    }
    ps_matrix_clear(&product);
    return status;
}

double ps_log2(const fmpz_t n) {
    long exponent = 0;
    const double mantissa = fmpz_get_d_2exp(&exponent, n);
    return log2(fabs(mantissa)) + (double)exponent;
}

/*
 * Past the first log2(n) squarings, entries either double in length each time or barely grow.
 * If they double, the size of the result is known long before it fills the memory.
 */
bool ps_power_outgrows_memory(ps_size_estimate *size, const ps_matrix *power, double earlier_height,
                              const fmpz_t exponent, long bit) {
    const double height = ps_matrix_height(power);
    const long done = (long)fmpz_bits(exponent) - 1 - bit;
    if (done < (long)FLINT_BIT_COUNT((ulong)power->rows) + 2 || height < 256 ||
        height < 1.8 * earlier_height) {
        return false;
    }
    const double growth = ldexp(1, (int)FLINT_MIN(bit, 512));
    if (height * growth <= PS_MAX_BITS && ps_fits(ps_matrix_bits(power) * growth / 8)) {
        return false;
    }
    fmpz_t reached;
    fmpz_init(reached);
    fmpz_tdiv_q_2exp(reached, exponent, (ulong)bit);
    *size = (ps_size_estimate){log2(height) + ps_log2(exponent) - ps_log2(reached),
                               (double)ps_matrix_nonzeros(power)};
    fmpz_clear(reached);
    return true;
}

/* The power of a lone symbol stays short, but its degree must fit a word. */
static bool has_vast_degree(const ps_matrix *m) {
    const long most = WORD(1) << 30U;
    const ps_ring *base = m->ring->base;
    for (ps_cursor c = ps_entries(m); base->kind == PS_SYMBOLIC && ps_next(&c);) {
        for (long k = 0; k < m->ring->parts; k++) {
            const fmpz_mpoly_q_struct *part = ps_part(c.value, k, m->ring);
            if (fmpz_mpoly_total_degree_si(&part->num, base->context) >= most ||
                fmpz_mpoly_total_degree_si(&part->den, base->context) >= most) {
                return true;
            }
        }
    }
    return false;
}

static ps_status multiply_within(ps_matrix *power, const ps_matrix *factor, double most_work) {
    if (isfinite(most_work) && count_products(power, factor) > most_work) {
        return PS_TOO_MANY;
    }
    const ps_status status = ps_matrix_multiply(power, power, factor);
    return status == PS_OK && has_vast_degree(power) ? PS_TOO_LARGE : status;
}

ps_status ps_matrix_power_within(ps_matrix *result, const ps_matrix *m, const fmpz_t exponent,
                                 double most_work, ps_size_estimate *size) {
    ps_matrix power = {0};
    if (fmpz_is_zero(exponent)) {
        ps_matrix_identity(&power, m->ring, m->rows);
        return ps_matrix_deliver(result, &power, PS_OK);
    }
    if (!fmpz_is_one(exponent) && isfinite(most_work) && count_products(m, m) > most_work) {
        return PS_TOO_MANY;
    }
    ps_matrix_copy(&power, m);
    ps_status status = PS_OK;
    for (long bit = (long)fmpz_bits(exponent) - 2; bit >= 0 && status == PS_OK; bit--) {
        const double height = ps_matrix_height(&power);
        status = multiply_within(&power, &power, most_work);
        if (status == PS_OK && fmpz_tstbit(exponent, (ulong)bit)) {
            status = multiply_within(&power, m, most_work);
        }
        if (status == PS_OK && ps_power_outgrows_memory(size, &power, height, exponent, bit)) {
            status = PS_TOO_LARGE;
        }
    }
    return ps_matrix_deliver(result, &power, status);
}

ps_status ps_matrix_power(ps_matrix *result, const ps_matrix *m, const fmpz_t exponent) {
    return ps_matrix_power_within(result, m, exponent, HUGE_VAL, &(ps_size_estimate){0});
}

ps_status ps_matrix_kronecker(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    if (!ps_matrix_fits(a->ring, (double)a->rows * (double)b->rows,
                        (double)a->cols * (double)b->cols,
                        (double)ps_matrix_nonzeros(a) * (double)ps_matrix_nonzeros(b))) {
        return PS_TOO_LARGE;
    }
    ps_matrix product = {0};
    ps_matrix_zero(&product, a->ring, a->rows * b->rows, a->cols * b->cols);
    for (ps_cursor x = ps_entries(a); ps_poll() == PS_OK && ps_next(&x);) {
        for (ps_cursor y = ps_entries(b); ps_next(&y);) {
            void *entry = ps_matrix_at(&product, x.row * b->rows + y.row, x.col * b->cols + y.col);
            ps_multiply(entry, x.value, y.value, a->ring);
        }
    }
    ps_matrix_settle(&product);
    return ps_matrix_deliver(result, &product, ps_poll());
}

void ps_matrix_trace(ps_matrix *result, const ps_matrix *m) {
    ps_matrix trace = {0};
    void *sum = ps_matrix_scalar(&trace, m->ring);
    for (long k = 0; k < m->rows; k++) {
        ps_add(sum, sum, ps_matrix_get(m, k, k), m->ring);
    }
    ps_matrix_move(result, &trace);
}

bool ps_matrix_equal(const ps_matrix *a, const ps_matrix *b) {
    if (a->rows != b->rows || a->cols != b->cols) {
        return false;
    }
    ps_cursor y = ps_entries(b);
    for (ps_cursor x = ps_entries(a); ps_next(&x);) {
        if (!ps_next(&y) || x.row != y.row || x.col != y.col ||
            !a->ring->ops->equal(x.value, y.value, a->ring)) {
            return false;
        }
    }
    return !ps_next(&y);
}
