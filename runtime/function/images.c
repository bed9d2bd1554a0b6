#include "runtime/function/images.h"

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { PRIME_BITS = 59 };

/*
 * `scale` times any minor of sI - M has integer coefficients. On |s| = 1 a minor is at most the
 * product of the rows' lengths (Hadamard), and so is each coefficient (Cauchy). Returns its bits.
 */
static long bound_minors(fmpz_t scale, const ps_matrix *m) {
    fmpz_t row_scale;
    mag_t bound;
    mag_t length;
    mag_t size;
    arb_t part;
    fmpz_init(row_scale);
    mag_init(bound);
    mag_init(length);
    mag_init(size);
    arb_init(part);
    fmpz_one(scale);
    mag_one(bound);
    for (long row = 0; row < m->rows; row++) {
        fmpz_one(row_scale);
        mag_zero(length);
        for (ps_cursor c = ps_row_entries(m, row); ps_next(&c);) {
            for (long k = 0; k < m->ring->parts; k++) {
                const fmpq *x = ps_part(c.value, k, m->ring);
                fmpz_lcm(row_scale, row_scale, fmpq_denref(x));
                arb_set_fmpq(part, x, MAG_BITS);
                arb_get_mag(size, part);
                mag_hypot(length, length, size);
            }
        }
        mag_add_ui(length, length, 1);
        mag_mul(bound, bound, length);
        fmpz_mul(scale, scale, row_scale);
    }
    const long bits = (long)fmpz_bits(scale) + fmpz_get_si(MAG_EXPREF(bound));
    fmpz_clear(row_scale);
    mag_clear(bound);
    mag_clear(length);
    mag_clear(size);
    arb_clear(part);
    return bits;
}

static void reduce(ps_matrix *image, ps_ring *ring, const ps_matrix *m, ulong i) {
    ps_matrix_zero_like(image, ring, m);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        ulong parts[PS_COMPLEX] = {0, 0};
        for (long k = 0; k < m->ring->parts; k++) {
            ring->ops->set_rational(&parts[k], ps_part(c.value, k, m->ring), ring);
        }
        *(ulong *)ps_matrix_at(image, c.row, c.col) =
            nmod_add(parts[0], nmod_mul(parts[1], i, ring->word), ring->word);
    }
}

/* Writes `length` residues for the real parts, then as many for the imaginary parts if any. */
static ps_status solve_modulo(ulong *residues, long length, ulong prime, const fmpz_t scale,
                              const ps_matrix *m, ps_image_solver *solve, const void *data) {
    ps_ring *ring = ps_ring_word(PS_REAL, prime);
    const nmod_t word = ring->word;
    const ulong i = n_sqrtmod(prime - 1, prime);
    ulong factor = fmpz_fdiv_ui(scale, prime);
    ps_matrix image = {0};
    ps_status status = PS_OK;
    for (long k = 0; k < m->ring->parts && status == PS_OK; k++) {
        reduce(&image, ring, m, k == 0 ? i : prime - i);
        status = ps_poll_after(solve(residues + k * length, &image, data));
    }
    if (m->ring->parts == PS_COMPLEX) {
        factor = nmod_div(factor, 2, word);
        for (long k = 0; k < length; k++) {
            const ulong difference = nmod_sub(residues[length + k], residues[k], word);
            residues[k] = nmod_add(residues[k], residues[length + k], word);
            residues[length + k] = nmod_mul(difference, i, word);
        }
    }
    _nmod_vec_scalar_mul_nmod(residues, residues, length * m->ring->parts, factor, word);
    ps_matrix_clear(&image);
    ps_ring_release(ring);
    return status;
}

static void rebuild(ps_poly *minors, long count, const ps_matrix *m, const ulong *residues,
                    const ulong *primes, long prime_count, const fmpz_t scale) {
    const long terms = m->rows + 1;
    const long stride = count * terms * m->ring->parts;
    ulong *column = ps_allocate(prime_count, sizeof(ulong));
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpz_comb_init(comb, primes, prime_count);
    fmpz_comb_temp_init(scratch, comb);
    for (long k = 0; k < count * m->ring->parts && ps_poll() == PS_OK; k++) {
        fmpq_poly_struct *p = &minors[k % count].part[k / count];
        fmpq_poly_fit_length(p, terms);
        for (long term = 0; term < terms; term++) {
            for (long prime = 0; prime < prime_count; prime++) {
                column[prime] = residues[prime * stride + k * terms + term];
            }
            fmpz_multi_CRT_ui(p->coeffs + term, column, comb, scratch, 1);
        }
        _fmpq_poly_set_length(p, terms);
        fmpz_set(p->den, scale);
        fmpq_poly_canonicalise(p);
    }
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(comb);
    free(column);
}

ps_status ps_minors_from_images(ps_poly *minors, long count, const ps_matrix *m,
                                ps_image_solver *solve, const void *data) {
    fmpz_t scale;
    fmpz_init(scale);
    const long prime_count = (bound_minors(scale, m) + 1) / PRIME_BITS + 1;
    const long length = count * (m->rows + 1);
    const long stride = length * m->ring->parts;
    if (!ps_fits(2 * (double)prime_count * (double)stride * sizeof(ulong))) {
        fmpz_clear(scale);
        return PS_TOO_LARGE;
    }
    ulong *primes = ps_allocate(prime_count, sizeof(ulong));
    ulong *residues = ps_allocate(prime_count * stride, sizeof(ulong));
    ulong prime = UWORD(1) << (unsigned)PRIME_BITS;
    ps_status status = PS_OK;
    for (long k = 0; k < prime_count && status == PS_OK; k++) {
        do {
            prime = ps_next_prime(prime, 1);
        } while (fmpz_fdiv_ui(scale, prime) == 0);
        primes[k] = prime;
        status = solve_modulo(residues + k * stride, length, prime, scale, m, solve, data);
    }
    if (status == PS_OK) {
        rebuild(minors, count, m, residues, primes, prime_count, scale);
    }
    free(primes);
    free(residues);
    fmpz_clear(scale);
    return ps_poll_after(status);
}
