#include "runtime/graph/families.h"
#include "runtime/support/interrupt.h"
#include "stdlib/topics.h"

/* A generator from the option seed=, or else the next of a sequence that differs from run to run.
 */
static bool want_generator(ps_call *call, ps_random *random) {
    static ps_random unseeded = {0};
    const long position = ps_option(call, "seed");
    if (position < 0) {
        unseeded = unseeded.state != 0 ? unseeded : ps_random_unseeded();
        *random = ps_random_seeded(ps_random_word(&unseeded));
        return true;
    }
    const fmpz *seed = ps_want_whole(call, position);
    if (seed != NULL) {
        *random = ps_random_seeded(fmpz_fdiv_ui(seed, UWORD_MAX));
    }
    return seed != NULL;
}

/* The leading bits come first, so more bits only extend the number. */
static void random_bits(fmpz_t result, ps_random *random, long bits) {
    const long words = (bits + FLINT_BITS - 1) / FLINT_BITS;
    ps_random own = ps_random_seeded(ps_random_word(random));
    fmpz_zero(result);
    for (long k = 0; k < words; k++) {
        fmpz_mul_2exp(result, result, FLINT_BITS);
        fmpz_add_ui(result, result, ps_random_word(&own));
    }
    fmpz_fdiv_q_2exp(result, result, (ulong)(words * FLINT_BITS - bits));
}

/* A dense zero matrix whose shape is given by the arguments from `first` on, if there are any. */
static bool begin_matrix(ps_matrix *m, ps_call *call, long first, ps_ring *ring) {
    long rows = 1;
    long cols = 1;
    if (call->count > first &&
        !(ps_want_count(call, first, 0, &rows) && ps_want_count(call, call->count - 1, 0, &cols))) {
        return false;
    }
    if (!ps_matrix_fits_densely(ring, rows, cols)) {
        ps_fail_status(call->interp, PS_TOO_LARGE);
        return false;
    }
    ps_matrix_zero_dense(m, ring, rows, cols);
    return true;
}

PS_BUILTIN(rand, .parameters = "[m], [n]", .options = "seed",
           .summary = "Inexact numbers, uniform on [0, 1). A seed gives the same ones every time.",
           .example = "rand(2, 2, seed=1)") {
    ps_ring *ring = ps_ring_float(PS_REAL, call->interp->context.digits);
    ps_random random;
    ps_matrix m = {0};
    const bool is_ready = want_generator(call, &random) && begin_matrix(&m, call, 0, ring);
    fmpz_t bits;
    fmpz_init(bits);
    for (long k = 0; k < m.rows * m.cols && ps_poll() == PS_OK; k++) {
        mpfr_ptr x = ps_item(m.entries, k, ring);
        random_bits(bits, &random, ring->precision);
        fmpz_get_mpfr(x, bits, MPFR_RNDN);
        mpfr_div_2si(x, x, ring->precision, MPFR_RNDN);
    }
    fmpz_clear(bits);
    ps_ring_release(ring);
    return is_ready ? ps_outcome(call->interp, ps_poll(), &m) : PS_FAILURE;
}

PS_BUILTIN(
    randint, .parameters = "lo, hi, [m], [n]", .options = "seed",
    .summary = "Exact integers, uniform from lo to hi. A seed gives the same ones every time.",
    .example = "randint(-9, 9, 2, 3, seed=1)") {
    const fmpz *low = ps_want_whole(call, 0);
    const fmpz *high = low != NULL ? ps_want_whole(call, 1) : NULL;
    if (high != NULL && fmpz_cmp(low, high) > 0) {
        return ps_wrong_argument(call, 1, "at least lo");
    }
    ps_random random;
    ps_matrix m = {0};
    if (high == NULL || !want_generator(call, &random) ||
        !begin_matrix(&m, call, 2, ps_rationals())) {
        return PS_FAILURE;
    }
    fmpz_t span;
    fmpz_init(span);
    fmpz_sub(span, high, low);
    for (long k = 0; k < m.rows * m.cols && ps_poll() == PS_OK; k++) {
        fmpz *x = fmpq_numref((fmpq *)m.entries + k);
        do {
            random_bits(x, &random, (long)fmpz_bits(span));
        } while (fmpz_cmp(x, span) > 0);
        fmpz_add(x, x, low);
    }
    fmpz_clear(span);
    return ps_outcome(call->interp, ps_poll(), &m);
}

PS_BUILTIN(random_tree, .parameters = "n", .options = "seed",
           .summary = "The adjacency matrix of a tree on n vertices, uniform among all of them.",
           .example = "random_tree(5, seed=1)") {
    long vertices = 0;
    ps_random random;
    if (!ps_want_count(call, 0, 1, &vertices) || !want_generator(call, &random)) {
        return PS_FAILURE;
    }
    ps_matrix m = {0};
    return ps_outcome(call->interp, ps_random_tree(&m, vertices, &random), &m);
}

PS_TOPIC(ps_randomness, "Random matrices", &rand_builtin, &randint_builtin, &random_tree_builtin);
