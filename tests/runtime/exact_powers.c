/* Polynomials summed over exact powers, against Horner's rule in integers. */
#include "runtime/matrix/exact_powers.h"
#include "runtime/support/random.h"
#include "tests/support/harness.h"

/* Weight k is near 2^(-decay k), and the true polynomial takes one end of each ball. */
static void draw_weights(arb_ptr weights, arb_ptr ends, long terms, long precision, long decay,
                         ps_random *random) {
    for (long k = 0; k < terms; k++) {
        arb_set_si(&weights[k], ps_random_below(random, 2001) - 1000);
        arb_div_ui(&weights[k], &weights[k], 997, precision);
        arb_mul_2exp_si(&weights[k], &weights[k], -decay * k);
        (ps_random_below(random, 2) ? arb_get_ubound_arf : arb_get_lbound_arf)(
            arb_midref(&ends[k]), &weights[k], 2 * precision);
    }
}

/* The bits are enough for no rounding at all. */
static void sum_exactly(arb_mat_t sum, const fmpz_mat_t b, arb_srcptr weights, long terms) {
    enum { AMPLE_BITS = 20000 };
    arb_mat_t base;
    arb_mat_init(base, b->r, b->c);
    arb_mat_set_fmpz_mat(base, b);
    for (long k = terms - 1; k >= 0; k--) {
        arb_mat_mul_classical(sum, base, sum, AMPLE_BITS);
        for (long d = 0; d < b->r; d++) {
            arb_add(arb_mat_entry(sum, d, d), arb_mat_entry(sum, d, d), &weights[k], AMPLE_BITS);
        }
    }
    arb_mat_clear(base);
}

static void check(const char *matrix, long terms, long stride, long precision, long decay) {
    test_session session;
    session_open(&session);
    session_do(&session, "seed = %ld; M = %s", stride, matrix);
    ps_random random = ps_random_seeded((ulong)(terms + stride));
    ps_powers powers;
    ps_powers_init(&powers, &session_value(&session, "M").matrix->entries);
    powers.stride = stride;
    cr_assert_eq(ps_powers_make(&powers), PS_OK);
    arb_ptr weights = _arb_vec_init(2 * terms);
    draw_weights(weights, weights + terms, terms, precision, decay, &random);
    ps_matrix balls = {0};
    arb_mat_t sum;
    mag_t allowed;
    arb_mat_init(sum, powers.size, powers.size);
    mag_init(allowed);
    cr_assert_eq(ps_powers_combine(&balls, &powers, weights, terms, allowed, precision), PS_OK);
    sum_exactly(sum, powers.base, weights + terms, terms);
    /* No term exceeds the norm to its power, and the radius is in proportion. */
    const long largest = (long)fmax(0, (powers.growth + 1 - (double)decay) * (double)terms);
    mag_set_ui_2exp_si(allowed, (ulong)terms, largest + 4 - precision);
    const long n = powers.columns;
    bool holds = true;
    for (long e = 0; e < powers.size * n; e++) {
        arb_srcptr x =
            ps_const_part(ps_matrix_get(&balls, e / n % n, e % n), e / n / n, balls.ring);
        holds = holds && arb_contains(x, arb_mat_entry(sum, e / n, e % n)) &&
                mag_cmp(arb_radref(x), allowed) <= 0;
    }
    cr_expect(holds, "%s with %ld terms, stride %ld and decay %ld", matrix, terms, stride, decay);
    mag_clear(allowed);
    arb_mat_clear(sum);
    ps_matrix_clear(&balls);
    _arb_vec_clear(weights, 2 * terms);
    ps_powers_clear(&powers);
    session_close(&session);
}

Test(exact_powers, enclose_the_sum_tightly_at_every_stride) {
    static const char *const matrices[] = {
        "randint(-9, 9, 5, 5, seed=seed)", "9*ones(4)", "[0 1 0; 0 0 1; 0 0 0]",
        "randint(-9, 9, 3, 3, seed=seed)/7 + 1i*eye(3)", "randint(-10^30, 10^30, 3, 3, seed=seed)"};
    for (size_t k = 0; k < sizeof matrices / sizeof *matrices; k++) {
        for (long stride = 1; stride <= 9; stride++) {
            check(matrices[k], 9, stride, 20, 0);
            check(matrices[k], 9, stride, 70, 6);
            check(matrices[k], stride, stride, 40, 120);
        }
    }
}

Test(exact_powers, enclose_the_sum_on_several_threads) {
    check("randint(-9, 9, 50, 50, seed=seed)", 8, 2, 3000, 8);
    check("randint(-9, 9, 97, 97, seed=seed)", 9, 2, 100, 8);
}
