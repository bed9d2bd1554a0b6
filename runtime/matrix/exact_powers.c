/* Horner's rule in B^s (Paterson and Stockmeyer), on integers with a binary point. */
#include "runtime/matrix/exact_powers.h"

#include "runtime/ring/threads.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

static void bound_norm(mag_t norm, const fmpz_mat_t b) {
    mag_t row_sum;
    mag_t entry;
    mag_init(row_sum);
    mag_init(entry);
    mag_zero(norm);
    for (long row = 0; row < b->r; row++) {
        mag_zero(row_sum);
        for (long col = 0; col < b->c; col++) {
            mag_set_fmpz(entry, fmpz_mat_entry(b, row, col));
            mag_add(row_sum, row_sum, entry);
        }
        mag_max(norm, norm, row_sum);
    }
    mag_clear(row_sum);
    mag_clear(entry);
}

bool ps_powers_suit(const ps_matrix *m) {
    return m->ring->kind == PS_RATIONAL && m->ring->parts != PS_QUATERNION &&
           ps_matrix_fits_densely(m->ring, 2 * m->rows, 2 * m->rows);
}

void ps_powers_init(ps_powers *powers, const ps_matrix *m) {
    const long n = m->rows;
    const long size = n * m->ring->parts;
    *powers = (ps_powers){.size = size, .columns = n};
    fmpq_mat_t real;
    fmpq_mat_init(real, size, size);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        const fmpq *x = c.value;
        fmpq_set(fmpq_mat_entry(real, c.row, c.col), x);
        if (size > n) {
            fmpq_set(fmpq_mat_entry(real, n + c.row, n + c.col), x);
            fmpq_set(fmpq_mat_entry(real, n + c.row, c.col), x + 1);
            fmpq_neg(fmpq_mat_entry(real, c.row, n + c.col), x + 1);
        }
    }
    fmpz_mat_init(powers->base, size, size);
    fmpz_mat_init(powers->top, size, size);
    fmpq_mat_get_fmpz_mat_matwise(powers->base, powers->divisor, real);
    fmpq_mat_clear(real);
    mag_t norm;
    mag_init(norm);
    bound_norm(norm, powers->base);
    powers->growth = fmax(mag_get_d_log2_approx(norm), 1);
    mag_clear(norm);
}

void ps_powers_clear(ps_powers *powers) {
    if (powers->table != NULL) {
        _fmpz_vec_clear(powers->table, powers->size * powers->columns * powers->stride);
        _mag_vec_clear(powers->norms, powers->stride + 1);
    }
    fmpz_mat_clear(powers->base);
    fmpz_mat_clear(powers->top);
    fmpz_clear(powers->divisor);
}

/* The costs below are measured nanoseconds. This is one product added to a sum. */
static double cost_of_term(double short_bits, double long_bits) {
    return 14 + 0.7 * ceil(short_bits / FLINT_BITS) * (4 + long_bits / FLINT_BITS);
}

/* The same within a product of matrices that FLINT forms modulo primes. */
static double cost_by_primes(double size, double short_bits, double long_bits) {
    const double words = 1 + (short_bits + long_bits) / FLINT_BITS;
    return words * (0.7 + (70 + 2 * words) / size);
}

static double cost_of_making(const ps_powers *powers, long stride) {
    const double size = (double)powers->size;
    double each = 0;
    for (long k = 1; k < stride; k++) {
        /* The norm overstates how fast the entries grow, most of all where their signs are mixed.
         */
        const double bits = 0.75 * powers->growth * (double)k;
        each += bits < FLINT_BITS ? 1
                                  : 100 / size + fmin(cost_of_term(powers->growth, bits),
                                                      cost_by_primes(size, powers->growth, bits));
    }
    return each * size * size * size;
}

static double cost_of_combining(const ps_powers *powers, long stride, long terms, long precision) {
    const double size = (double)powers->size;
    const double top_bits = 0.75 * powers->growth * (double)stride;
    const double bits = (double)precision + top_bits;
    const double outer = fmin(cost_of_term(top_bits, bits), cost_by_primes(size, top_bits, bits));
    return size * (double)powers->columns *
           ((double)terms * cost_of_term(top_bits / 2, bits) +
            (ceil((double)terms / (double)stride) - 1) * size * outer);
}

double ps_powers_plan(ps_powers *powers, long terms, long precision) {
    const double entries = (double)powers->size * (double)powers->columns;
    double best = HUGE_VAL;
    for (long stride = 1; stride <= terms; stride += 1 + stride / 32) {
        const double cost =
            cost_of_making(powers, stride) + cost_of_combining(powers, stride, terms, precision);
        if (cost < best &&
            ps_fits(entries * (double)stride * (48 + (double)stride * powers->growth / 16))) {
            best = cost;
            powers->stride = stride;
        }
    }
    return best;
}

ps_status ps_powers_make(ps_powers *powers) {
    const long n = powers->columns;
    fmpz_mat_t next;
    fmpz_mat_init(next, powers->size, powers->size);
    fmpz_mat_one(powers->top);
    powers->table = _fmpz_vec_init(powers->size * n * powers->stride);
    powers->norms = _mag_vec_init(powers->stride + 1);
    ps_threads_begin(cost_of_making(powers, powers->stride));
    for (long k = 0; k < powers->stride && ps_poll() == PS_OK; k++) {
        bound_norm(&powers->norms[k], powers->top);
        fmpz_mat_mul(next, powers->top, powers->base);
        for (long e = 0; e < powers->size * n; e++) {
            fmpz_swap(powers->table + e * powers->stride + k,
                      fmpz_mat_entry(powers->top, e / n, e % n));
        }
        fmpz_mat_swap(powers->top, next);
    }
    ps_threads_end();
    bound_norm(&powers->norms[powers->stride], powers->top);
    fmpz_mat_clear(next);
    return ps_poll();
}

/*
 * Stage q of Horner's rule multiplies the sum by B^s, drops `shift` bits, and adds the weights from
 * qs on times the table. Its integers count units of 2^(unit - q shift).
 */
typedef struct {
    const ps_powers *powers;
    long terms;
    fmpz *weights;
    ulong shift;
    fmpz_t unit;
    mag_t error; /* of any entry of the result */
    bool goes_by_primes;
    long blocks; /* of columns, which are summed apart */
    ps_matrix result;
    const fmpz *denominator; /* of an exact result, which has no unit and no error; else NULL */
} horner;

/* Rounding to the unit costs no more than the precision does, even when a power magnifies it. */
static void choose_unit(horner *h, arb_srcptr weights, long precision) {
    mag_t largest;
    mag_t term;
    mag_init(largest);
    mag_init(term);
    for (long k = 0; k < h->terms; k++) {
        arb_get_mag(term, &weights[k]);
        mag_mul_2exp_si(term, term, (long)h->shift * (k / h->powers->stride));
        mag_max(largest, largest, term);
    }
    fmpz_sub_si(h->unit, MAG_EXPREF(largest), precision + (long)h->shift);
    mag_clear(largest);
    mag_clear(term);
}

/*
 * At each stage the error grows by the norm of B^s. It then gains a unit from the dropped bits, and
 * from each weight the radius and a unit, times the norm of that weight's power.
 */
static void round_weights(horner *h, arb_srcptr weights) {
    const long stride = h->powers->stride;
    fmpz_t unit;
    mag_t lost;
    fmpz_init(unit);
    mag_init(lost);
    for (long stage = (h->terms - 1) / stride; stage >= 0; stage--) {
        fmpz_sub_ui(unit, h->unit, h->shift * (ulong)stage);
        mag_mul(h->error, h->error, &h->powers->norms[stride]);
        mag_add_2exp_fmpz(h->error, h->error, unit);
        for (long k = stage * stride; k < FLINT_MIN((stage + 1) * stride, h->terms); k++) {
            arf_get_fmpz_fixed_fmpz(h->weights + k, arb_midref(&weights[k]), unit);
            mag_add_2exp_fmpz(lost, arb_radref(&weights[k]), unit);
            mag_addmul(h->error, lost, &h->powers->norms[k % stride]);
        }
    }
    fmpz_clear(unit);
    mag_clear(lost);
}

static void add_weights(fmpz_mat_t sum, const horner *h, long first_col, long first_term) {
    const ps_powers *powers = h->powers;
    for (long e = 0; e < sum->r * sum->c && ps_poll() == PS_OK; e++) {
        const long row = e / sum->c;
        const long col = e % sum->c;
        const fmpz *values =
            powers->table + (row * powers->columns + first_col + col) * powers->stride;
        fmpz *x = fmpz_mat_entry(sum, row, col);
        fmpz_tdiv_q_2exp(x, x, h->shift);
        for (long k = 0; k < FLINT_MIN(powers->stride, h->terms - first_term); k++) {
            fmpz_addmul(x, h->weights + first_term + k, values + k);
        }
    }
}

static void sum_block(long block, void *data) {
    horner *h = data;
    const ps_powers *powers = h->powers;
    const long n = powers->columns;
    const long first_col = block * n / h->blocks;
    const long width = (block + 1) * n / h->blocks - first_col;
    fmpz_mat_t sum;
    fmpz_mat_t former;
    fmpz_mat_init(sum, powers->size, width);
    fmpz_mat_init(former, powers->size, width);
    for (long stage = (h->terms - 1) / powers->stride; stage >= 0 && ps_poll() == PS_OK; stage--) {
        add_weights(sum, h, first_col, stage * powers->stride);
        if (stage > 0) {
            fmpz_mat_swap(sum, former);
            (h->goes_by_primes ? fmpz_mat_mul : fmpz_mat_mul_classical)(sum, powers->top, former);
        }
    }
    for (long e = 0; e < powers->size * width && ps_poll() == PS_OK; e++) {
        const long row = e / width;
        const fmpz *found = fmpz_mat_entry(sum, row, e % width);
        void *entry = ps_matrix_at(&h->result, row % n, first_col + e % width);
        void *x = ps_part(entry, row / n, h->result.ring);
        if (h->denominator != NULL) {
            fmpq_set_fmpz_frac(x, found, h->denominator);
        } else {
            arb_set_fmpz_2exp(x, found, h->unit);
            mag_set(arb_radref((arb_ptr)x), h->error);
        }
    }
    fmpz_mat_clear(sum);
    fmpz_mat_clear(former);
}

static double bits_of_top(const ps_powers *powers) {
    return fmax(mag_get_d_log2_approx(&powers->norms[powers->stride]), 0);
}

/* Takes over the ring, and clears h. */
static ps_status run_horner(ps_matrix *result, horner *h, ps_ring *ring, long precision) {
    const ps_powers *powers = h->powers;
    const long n = powers->columns;
    const double top_bits = bits_of_top(powers);
    const double bits = (double)precision + top_bits;
    h->goes_by_primes =
        cost_by_primes((double)powers->size, top_bits, bits) < cost_of_term(top_bits, bits);
    ps_matrix_zero_dense(&h->result, ring, n, n);
    ps_threads_begin(cost_of_combining(powers, powers->stride, h->terms, precision));
    /* Primes pay only for wide blocks, and single columns need the least memory. */
    h->blocks = h->goes_by_primes ? FLINT_MIN(flint_get_num_threads(), 1 + n / 32) : n;
    ps_threads_run(sum_block, h, h->blocks);
    ps_threads_end();
    ps_ring_release(ring);
    _fmpz_vec_clear(h->weights, h->terms);
    fmpz_clear(h->unit);
    mag_clear(h->error);
    return ps_matrix_deliver(result, &h->result, ps_poll());
}

static ps_parts parts_of(const ps_powers *powers) {
    return powers->size > powers->columns ? PS_COMPLEX : PS_REAL;
}

ps_status ps_powers_combine(ps_matrix *balls, const ps_powers *powers, arb_srcptr weights,
                            long terms, mag_srcptr error, long precision) {
    for (long k = 0; k < terms; k++) {
        if (!arb_is_finite(&weights[k])) {
            return PS_UNDECIDED;
        }
    }
    horner h = {powers, terms, _fmpz_vec_init(terms), .shift = (ulong)bits_of_top(powers)};
    choose_unit(&h, weights, precision);
    round_weights(&h, weights);
    mag_add(h.error, h.error, error);
    return run_horner(balls, &h, ps_ring_ball(parts_of(powers), precision), precision);
}

ps_status ps_powers_combine_exactly(ps_matrix *result, const ps_powers *powers, const fmpq *weights,
                                    long terms) {
    fmpz_t denominator;
    fmpz_init(denominator);
    horner h = {powers, terms, _fmpz_vec_init(terms), .denominator = denominator};
    _fmpq_vec_get_fmpz_vec_fmpz(h.weights, denominator, weights, terms);
    const ps_status status = run_horner(result, &h, ps_ring_rational(parts_of(powers)),
                                        labs(_fmpz_vec_max_bits(h.weights, terms)));
    fmpz_clear(denominator);
    return status;
}
