/* Each route by recurrence, forced, against repeated squaring and FLINT's dense algorithms. */
#include "runtime/recurrence/routes.h"

#include "runtime/matrix/solve.h"
#include "runtime/recurrence/berlekamp.h"
#include "runtime/recurrence/moduli.h"
#include "runtime/recurrence/wiedemann.h"
#include "tests/support/harness.h"

#include <flint/nmod_poly_factor.h>

static const char *const primes[] = {"2", "3", "998244353", "18446744073709551557",
                                     "170141183460469231731687303715884105727"};
static const char *const composites[] = {"12", "30", "1000000000", "36893488147419103232"};
enum { PRIMES = 5, WORD_PRIMES = 4, COMPOSITES = 4 };

static ps_ring *ring_modulo(const char *digits) {
    fmpz_t modulus;
    fmpz_init(modulus);
    fmpz_set_str(modulus, digits, 10);
    ps_ring *ring = ps_ring_modular(PS_REAL, modulus);
    fmpz_clear(modulus);
    return ring;
}

/* With more than one copy of its block, the matrix has no cyclic vector. */
static void random_matrix(ps_matrix *m, ps_ring *ring, long size, long per_row, long copies,
                          ps_random *random) {
    ps_matrix block = {0};
    ps_matrix_zero(&block, ring, size, size);
    for (long k = 0; k < size * per_row; k++) {
        const long row = k < size && per_row > 2 ? k : ps_random_below(random, size);
        const long col = k < size && per_row > 2 ? k : ps_random_below(random, size);
        ps_set_integer(ps_matrix_at(&block, row, col), ps_random_below(random, WORD_MAX), ring);
    }
    ps_matrix_identity(m, ring, copies);
    cr_assert_eq(ps_matrix_kronecker(m, m, &block), PS_OK);
    ps_matrix_clear(&block);
}

static void compare_with_squaring(const char *modulus, bool is_whole, long trials, long largest) {
    ps_ring *ring = ring_modulo(modulus);
    ps_random random = ps_random_seeded(1);
    ps_matrix *m = ps_matrices_new(4); /* the matrix, the vector, and the two results */
    fmpz_factor_t factors;
    ps_split_modulus(factors, ring->modulus);
    for (long trial = 0; trial < trials; trial++) {
        const fmpz k = 1 + ps_random_below(&random, trial % 4 == 0 ? 20 : 1000000);
        const long copies = 1 + trial % 3;
        random_matrix(&m[0], ring, 1 + ps_random_below(&random, largest / copies), 1 + trial % 5,
                      copies, &random);
        ps_random_residues(&m[1], ring, m[0].rows, &random);
        const ps_power_query query = {&m[0], &k, .right = is_whole ? NULL : &m[1]};
        cr_assert_eq(ps_power_modular(&m[2], &(long){0}, &query, factors, WORD_MAX), PS_OK);
        cr_assert_eq(ps_matrix_power(&m[3], &m[0], &k), PS_OK);
        cr_assert(is_whole || ps_matrix_multiply(&m[3], &m[3], &m[1]) == PS_OK);
        cr_assert(ps_matrix_equal(&m[2], &m[3]), "modulo %s, trial %ld", modulus, trial);
    }
    fmpz_factor_clear(factors);
    ps_matrices_free(m, 4);
    ps_ring_release(ring);
}

Test(sparse_routes, vector_powers) {
    for (long k = 0; k < PRIMES + COMPOSITES; k++) {
        compare_with_squaring(k < PRIMES ? primes[k] : composites[k - PRIMES], false, 45, 12);
    }
}

Test(sparse_routes, sequences_that_stop_early) {
    compare_with_squaring("2", false, 6, 450);
    compare_with_squaring("12", false, 3, 450);
}

Test(sparse_routes, whole_powers) {
    for (long k = 0; k < PRIMES; k++) {
        compare_with_squaring(primes[k], true, 45, k < WORD_PRIMES ? 48 : 12);
    }
    compare_with_squaring("30", true, 30, 24);
}

static void expect_minimal_polynomial(const ps_matrix *m) {
    nmod_mat_t dense;
    nmod_mat_t value;
    nmod_poly_t found;
    nmod_poly_t quotient;
    nmod_poly_factor_t factors;
    ps_matrix row = {0};
    const ulong prime = m->ring->word.n;
    cr_assert_eq(ps_sparse_minimal_polynomial(&row, m, NULL), PS_OK);
    nmod_mat_init(dense, m->rows, m->rows, prime);
    nmod_mat_init(value, m->rows, m->rows, prime);
    nmod_poly_init(found, prime);
    nmod_poly_init(quotient, prime);
    nmod_poly_factor_init(factors);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        nmod_mat_entry(dense, c.row, c.col) = *(ulong *)c.value;
    }
    for (ps_cursor c = ps_entries(&row); ps_next(&c);) {
        nmod_poly_set_coeff_ui(found, c.col, *(ulong *)c.value);
    }
    /* By the definition: it is monic and annihilates, and no proper divisor does. */
    cr_assert(row.rows == 1 && found->length == row.cols && nmod_poly_factor(factors, found) == 1);
    nmod_poly_evaluate_mat(value, found, dense);
    cr_assert(nmod_mat_is_zero(value));
    for (long k = 0; k < factors->num; k++) {
        nmod_poly_div(quotient, found, factors->p + k);
        nmod_poly_evaluate_mat(value, quotient, dense);
        cr_assert_not(nmod_mat_is_zero(value));
    }
    nmod_mat_clear(dense);
    nmod_mat_clear(value);
    nmod_poly_clear(found);
    nmod_poly_clear(quotient);
    nmod_poly_factor_clear(factors);
    ps_matrix_clear(&row);
}

Test(sparse_routes, minimal_polynomials) {
    ps_random random = ps_random_seeded(2);
    ps_matrix m = {0};
    for (long k = 0; k < WORD_PRIMES; k++) {
        ps_ring *ring = ring_modulo(primes[k]);
        for (long trial = 0; trial < 24; trial++) {
            random_matrix(&m, ring, trial == 0 ? 6 : trial, 2 + trial % 3,
                          trial == 0 ? 44 : 1 + trial % 2, &random);
            expect_minimal_polynomial(&m);
        }
        ps_ring_release(ring);
    }
    ps_matrix_clear(&m);
}

Test(sparse_routes, minimal_polynomial_needs_a_prime) {
    ps_ring *rings[2] = {ring_modulo("12"), ring_modulo(primes[PRIMES - 1])};
    ps_matrix m = {0};
    ps_matrix_identity(&m, rings[0], 300);
    cr_assert_eq(ps_sparse_minimal_polynomial(&m, &m, NULL), PS_NOT_A_FIELD);
    ps_matrix_identity(&m, rings[1], 300);
    cr_assert_eq(ps_sparse_minimal_polynomial(&m, &m, NULL), PS_OK);
    cr_assert(m.cols == 2 && fmpz_is_one(ps_matrix_get(&m, 0, 1)));
    ps_matrix_clear(&m);
    ps_ring_release(rings[0]);
    ps_ring_release(rings[1]);
}

Test(sparse_routes, determinants) {
    ps_random random = ps_random_seeded(3);
    ps_matrix *m = ps_matrices_new(3);
    for (long k = 0; k < WORD_PRIMES; k++) {
        ps_ring *ring = ring_modulo(primes[k]);
        long by_sequence = 0;
        for (long trial = 0; trial < 8; trial++) {
            ps_doc *trace = ps_doc_new();
            random_matrix(&m[0], ring, 150 + trial, trial == 0 ? 4 : 12, 1, &random);
            cr_assert_eq(ps_sparse_determinant(&m[1], &m[0], trace), PS_OK);
            cr_assert_eq(ps_matrix_determinant(&m[2], &m[0]), PS_OK);
            cr_assert(ps_matrix_equal(&m[1], &m[2]), "modulo %s, trial %ld", primes[k], trial);
            by_sequence += trace->count > 1;
            ps_doc_free(trace);
        }
        cr_assert_geq(by_sequence, 4);
        ps_ring_release(ring);
    }
    ps_matrices_free(m, 3);
}

/* The least order that fits some bits, by trying every recurrence. */
static long least_order(ulong bits, long length) {
    for (long order = 0;; order++) {
        for (ulong f = UWORD(1) << order; f < UWORD(2) << order; f++) {
            long k = 0;
            while (k + order < length && !__builtin_parityl((bits >> k) & f)) {
                k++;
            }
            if (k + order >= length) {
                return order;
            }
        }
    }
}

Test(sparse_routes, every_short_binary_sequence) {
    const long length = 9;
    ps_ring *ring = ring_modulo("2");
    ps_matrix terms = {0};
    ps_matrix f = {0};
    ps_matrix_zero_dense(&terms, ring, length, 1);
    for (ulong bits = 0; bits < UWORD(1) << length; bits++) {
        for (long k = 0; k < length; k++) {
            *(ulong *)ps_component(&terms, k) = (bits >> k) & 1U;
        }
        cr_assert_eq(ps_sequence_polynomial(&f, &terms), PS_OK);
        cr_assert_eq(f.rows - 1, least_order(bits, length));
        for (long k = 0; k + f.rows <= length; k++) {
            ulong error = 1;
            ps_dot(&error, f.entries, ps_component(&terms, k), f.rows, ring);
            cr_assert_eq(error, 0);
        }
    }
    ps_matrix_clear(&terms);
    ps_matrix_clear(&f);
    ps_ring_release(ring);
}
