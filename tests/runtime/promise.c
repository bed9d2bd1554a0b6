/* Inexact results against Arb's own algorithms, entry by entry and guard digits included. */
#include <string.h>

#include "runtime/function/precision.h"
#include "tests/support/harness.h"

enum { REFERENCE_BITS = 4000 };

static void load(acb_mat_t result, test_session *session, const char *name) {
    ps_view view;
    ps_matrix balls = {0};
    const ps_matrix *m = ps_entries_of(session_value(session, name), &view);
    cr_assert_eq(ps_matrix_enclose(&balls, m, REFERENCE_BITS), PS_OK);
    acb_mat_init(result, m->rows, m->cols);
    for (ps_cursor c = ps_entries(&balls); ps_next(&c);) {
        acb_ptr entry = acb_mat_entry(result, c.row, c.col);
        arb_set(acb_realref(entry), ps_part(c.value, 0, balls.ring));
        if (balls.ring->parts == PS_COMPLEX) {
            arb_set(acb_imagref(entry), ps_part(c.value, 1, balls.ring));
        }
    }
    ps_matrix_clear(&balls);
}

/* Upper bounds meet lower ones, so a reference that is too wide fails rather than passes. */
static bool is_within_a_unit(const acb_t found, const acb_t reference, long digits) {
    acb_t error;
    mag_t most;
    mag_t allowed;
    acb_init(error);
    mag_init(most);
    mag_init(allowed);
    acb_set_ui(error, 10);
    acb_pow_si(error, error, 1 - digits - PS_GUARD_DIGITS, REFERENCE_BITS);
    acb_mul(error, error, reference, REFERENCE_BITS);
    acb_get_mag_lower(allowed, error);
    if (acb_is_zero(found) && acb_contains_zero(reference)) {
        mag_set_ui_2exp_si(allowed, 1, -REFERENCE_BITS / 2);
    }
    acb_sub(error, found, reference, REFERENCE_BITS);
    acb_get_mag(most, error);
    const bool is_within = mag_cmp(most, allowed) <= 0;
    acb_clear(error);
    mag_clear(most);
    mag_clear(allowed);
    return is_within;
}

static void expect_entries(test_session *session, const acb_mat_t reference, const char *code) {
    acb_mat_t found;
    load(found, session, "X");
    for (long r = 0; r < acb_mat_nrows(found); r++) {
        for (long c = 0; c < acb_mat_ncols(found); c++) {
            cr_expect(is_within_a_unit(acb_mat_entry(found, r, c), acb_mat_entry(reference, r, c),
                                       session->interp->context.digits),
                      "%s: entry %ld, %ld at %ld digits", code, r + 1, c + 1,
                      session->interp->context.digits);
        }
    }
    acb_mat_clear(found);
}

static const char *const exponents[] = {
    "randint(-9, 9, 4, 4, seed=seed)/7",
    "randint(-3, 3, 4, 4, seed=seed) + 1i*randint(-1, 1, 4, 4, seed=seed + 9)",
    "randint(-9, 9, 4, 4, seed=seed)*1e-25",
    "rand(4, 4, seed=seed)",
    "[2 1 0 0; 0 2 1 0; 0 0 2 0; 0 0 seed 2]",
    "kron([1 1; 0 1], [0 seed; -1 0])",
    "[1 1 0 0; 0 1+1e-40 1 0; 0 0 1-1e-40 seed; 0 0 0 -300]",
    "[-49 24 0 0; -64 31 0 0; 0 0 0 1e9; 0 0 0 seed]",
};

Test(promise, holds_for_the_exponential_by_every_partition) {
    test_session session;
    session_open(&session);
    for (size_t k = 0; k < sizeof exponents / sizeof exponents[0]; k++) {
        for (int seed = 1; seed <= 15; seed++) {
            session_do(&session, "digits %d; seed = %d; M = %s", seed * seed / 2 + 1, seed,
                       exponents[k]);
            acb_mat_t reference;
            load(reference, &session, "M");
            acb_mat_exp(reference, reference, REFERENCE_BITS);
            session_do(&session, "X = expm(M)");
            expect_entries(&session, reference, exponents[k]);
            session_do(&session, "partition M by set_partitions(4)[seed]; X = expm(M)");
            expect_entries(&session, reference, exponents[k]);
            acb_mat_clear(reference);
        }
    }
    session_close(&session);
}

Test(promise, holds_beyond_the_sizes_that_go_by_partial_fractions) {
    static const char *const matrices[] = {
        "randint(-9, 9, 12, 12, seed=seed)", "randint(-99, 99, 10, 10, seed=seed)/7 - 200*eye(10)",
        "randint(-3, 3, 9, 9, seed=seed) + 1i*randint(-1, 1, 9, 9, seed=seed + 9)",
        "kron([1 1; 0 1], randint(-2, 2, 5, 5, seed=seed))*1e-12"};
    test_session session;
    session_open(&session);
    for (size_t k = 0; k < sizeof matrices / sizeof *matrices; k++) {
        for (int seed = 1; seed <= 4; seed++) {
            session_do(&session, "digits %d; seed = %d; M = %s", 12 * seed * seed * seed, seed,
                       matrices[k]);
            acb_mat_t reference;
            load(reference, &session, "M");
            acb_mat_exp(reference, reference, REFERENCE_BITS);
            session_do(&session, "X = expm(M)");
            expect_entries(&session, reference, matrices[k]);
            /* The square root sends this through the eigenvalues. */
            session_do(&session, "X = funm(M, z -> exp(z)*sqrt(z + 900)^2/(z + 900))");
            expect_entries(&session, reference, matrices[k]);
            acb_mat_clear(reference);
        }
    }
    session_close(&session);
}

Test(promise, holds_for_long_entries_at_many_digits) {
    static const char *const matrices[] = {"pi*randint(-9, 9, 9, 9, seed=1)",
                                           "rand(8, 8, seed=2) - 1i*rand(8, 8, seed=3)",
                                           "kron([1 1; 0 1], rand(4, 4, seed=4)) - 300*eye(8)"};
    test_session session;
    session_open(&session);
    for (size_t k = 0; k < sizeof matrices / sizeof *matrices; k++) {
        session_do(&session, "digits 700; M = %s; X = expm(M)", matrices[k]);
        cr_expect(strstr(session_run(&session, "explain expm(M)"), "The traces of") != NULL);
        acb_mat_t reference;
        load(reference, &session, "M");
        acb_mat_exp(reference, reference, REFERENCE_BITS);
        expect_entries(&session, reference, matrices[k]);
        session_do(&session,
                   "assert(norm(cosm(M) + 1i*sinm(M) - expm(1i*M)) < 1e-710*norm(cosm(M)))");
        acb_mat_clear(reference);
    }
    session_close(&session);
}

Test(promise, holds_for_the_tiny_corner_of_a_long_chain) {
    test_session session;
    session_open(&session);
    session_do(&session, "M = path_graph(20)/1000");
    acb_mat_t reference;
    load(reference, &session, "M");
    acb_mat_exp(reference, reference, REFERENCE_BITS);
    session_do(&session, "X = expm(M)");
    expect_entries(&session, reference, "by the fastest route");
    session_do(&session, "X = expm(M, method=\"pathsum\")");
    expect_entries(&session, reference, "by path-sum");
    acb_mat_clear(reference);
    session_close(&session);
}

Test(promise, digits_do_not_change_when_they_are_tripled) {
    expect_output("for d in [5 40 300]\n"
                  "  M = randint(-5, 5, 5, 5, seed=d); partition M <1,3,4> <2,5>\n"
                  "  digits d; few = expm(M); digits 3*d; many = expm(M)\n"
                  "  assert(max(abs((few - many) ./ many)) < 10^-(d + 19) and few != many)\n"
                  "end",
                  "");
}

Test(promise, holds_for_scalar_functions) {
    static const struct {
        const char *name;
        void (*reference)(acb_t result, const acb_t x, slong precision);
    } functions[] = {{"exp", acb_exp},   {"log", acb_log},   {"sqrt", acb_sqrt},
                     {"sin", acb_sin},   {"cos", acb_cos},   {"tan", acb_tan},
                     {"sinh", acb_sinh}, {"cosh", acb_cosh}, {"tanh", acb_tanh}};
    test_session session;
    session_open(&session);
    session_do(&session,
               "digits 25; M = [1/3, -5, 1e-40, 1 + 1e-50, 700, pi, pi/2, 2 - 3i, 1i*pi]");
    for (size_t k = 0; k < sizeof functions / sizeof functions[0]; k++) {
        acb_mat_t reference;
        load(reference, &session, "M");
        for (long c = 0; c < acb_mat_ncols(reference); c++) {
            acb_ptr entry = acb_mat_entry(reference, 0, c);
            functions[k].reference(entry, entry, REFERENCE_BITS);
        }
        session_do(&session, "X = map(%s, M)", functions[k].name);
        expect_entries(&session, reference, functions[k].name);
        acb_mat_clear(reference);
    }
    session_close(&session);
}

Test(promise, warns_of_inexact_input_that_is_nearly_singular) {
    test_session session;
    session_open(&session);
    session_do(&session, "A = pi*[1 2 3; 4 5 6; 7 8 9]; d = det(A); B = inv(A + eye(3))");
    cr_expect(strstr(session_run(&session, "X = inv(A)"), ":1:5: warning: ") != NULL);
    cr_expect(strstr(session_run(&session, "X = A\\[1; 0; 0]"), "nearly singular") != NULL);
    cr_expect(strstr(session_run(&session, "X = A^-1"), "nearly singular") != NULL);
    session_close(&session);
}
