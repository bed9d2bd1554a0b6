#include "runtime/recurrence/wiedemann.h"

#include <math.h>

#include "runtime/matrix/solve.h"
#include "runtime/recurrence/cost.h"
#include "runtime/recurrence/krylov.h"
#include "runtime/recurrence/moduli.h"

enum {
    SURE_BITS = 128,
    PROVEN_SIZE = 256,
    SMALLEST_SIZE = 64,
    SCRAMBLES = 6,
    DETERMINANT_BITS = 6
};

/* Extends f until so many random vectors in a row add nothing that luck has `bits` against it. */
static ps_status annihilate_random_vectors(ps_krylov *krylov, ps_random *random, long bits,
                                           bool stops_if_singular) {
    ps_ring *ring = krylov->op.ring;
    const double bits_each = fmin(ps_log2(ring->modulus), 60);
    ps_matrix v = {0};
    ps_status status = PS_OK;
    for (long passed = 0; status == PS_OK && (double)passed * bits_each < (double)bits;) {
        const long length = krylov->polynomial.rows;
        if (ps_krylov_is_complete(krylov) ||
            (stops_if_singular && ps_is_zero(krylov->polynomial.entries, ring))) {
            break;
        }
        ps_random_residues(&v, ring, krylov->op.size, random);
        status = ps_krylov_annihilate(krylov, &v);
        passed = krylov->polynomial.rows == length ? passed + 1 : 0;
    }
    ps_matrix_clear(&v);
    return status;
}

static ps_status annihilate_unit_vectors(ps_krylov *krylov) {
    ps_matrix v = {0};
    ps_status status = PS_OK;
    for (long k = 0; k < krylov->op.size && status == PS_OK && !ps_krylov_is_complete(krylov);
         k++) {
        ps_matrix_unit_columns(&v, krylov->op.ring, krylov->op.size, (ps_selection){&k, 1});
        status = ps_krylov_annihilate(krylov, &v);
    }
    ps_matrix_clear(&v);
    return status;
}

ps_status ps_sparse_minimal_polynomial(ps_matrix *result, const ps_matrix *m, ps_doc *trace) {
    if (!ps_is_prime_field(m->ring)) {
        return PS_NOT_A_FIELD;
    }
    ps_krylov krylov;
    ps_status status = ps_krylov_init(&krylov, m, m->ring->modulus);
    krylov.is_thorough = true;
    krylov.trace = trace;
    /* The first vectors are the same in every run, and so is the working; the last are not. */
    if (status == PS_OK) {
        status = annihilate_random_vectors(&krylov, &krylov.random, 1, false);
    }
    ps_random fresh = ps_random_unseeded();
    const bool is_proven = m->rows <= PROVEN_SIZE;
    if (status == PS_OK) {
        status = is_proven ? annihilate_unit_vectors(&krylov)
                           : annihilate_random_vectors(&krylov, &fresh, SURE_BITS, false);
    }
    if (status == PS_OK) {
        ps_doc_say(trace, "The polynomial has degree %ld, and %s.", krylov.polynomial.rows - 1,
                   ps_krylov_is_complete(&krylov) ? "no minimal polynomial has more"
                   : is_proven                    ? "annihilates every unit vector"
                               : "annihilates further random vectors: the chance that a factor is "
                                 "missing is below 2^-100");
        ps_matrix_transpose(result, &krylov.polynomial);
    }
    ps_krylov_clear(&krylov);
    return status;
}

/*
 * Shuffles and scales the rows, after which the minimal polynomial is likely to have full degree.
 * Sets `factor` to the determinant of minus that operation.
 */
static ps_status scramble(ps_matrix *result, void *factor, const ps_matrix *m, ps_random *random) {
    const ps_ring *ring = m->ring;
    long *order = ps_filled(m->rows, 0);
    ps_matrix scales = {0};
    ps_random_residues(&scales, m->ring, m->rows, random);
    ps_set_integer(factor, 1, ring);
    for (long row = 0; row < m->rows; row++) {
        const long other = ps_random_below(random, row + 1);
        void *scale = ps_component(&scales, row);
        order[row] = order[other];
        order[other] = row;
        if (ps_is_zero(scale, ring)) {
            ps_set_integer(scale, 1, ring);
        }
        ps_multiply(factor, factor, scale, ring);
        if (other == row) {
            ps_negate(factor, factor, ring);
        }
    }
    const ps_status status =
        ps_matrix_select(result, m, (ps_selection){order, m->rows}, ps_all(m->cols));
    for (ps_cursor c = ps_entries(result); status == PS_OK && ps_next(&c);) {
        ps_multiply(c.value, c.value, ps_component(&scales, c.row), ring);
    }
    ps_matrix_clear(&scales);
    free(order);
    return status;
}

/* Certain if it succeeds: a root 0 proves m singular, and full degree gives the charpoly. */
static ps_status try_sequence(ps_matrix *result, const ps_matrix *m, ps_random *random,
                              ps_doc *trace) {
    ps_matrix scrambled = {0};
    ps_matrix value = {0};
    ps_krylov krylov = {0};
    void *factor = ps_matrix_scalar(&value, m->ring);
    ps_status status = scramble(&scrambled, factor, m, random);
    if (status == PS_OK) {
        status = ps_krylov_init(&krylov, &scrambled, m->ring->modulus);
    }
    ps_matrix_clear(&scrambled);
    krylov.is_thorough = true;
    krylov.trace = trace;
    ps_doc_say(trace, "Wiedemann's method. The rows of M are first shuffled and scaled at random.");
    if (status == PS_OK) {
        status = annihilate_random_vectors(&krylov, random, DETERMINANT_BITS, true);
    }
    if (status == PS_OK && ps_is_zero(krylov.polynomial.entries, m->ring)) {
        ps_doc_say(trace, "The polynomial has the root 0, so M is singular.");
        ps_set(factor, m->ring->zero, m->ring);
    } else if (status == PS_OK && ps_krylov_is_complete(&krylov)) {
        ps_doc_say(trace,
                   "The polynomial has full degree, so its constant term gives the determinant.");
        status = ps_invert(factor, factor, m->ring);
        ps_multiply(factor, factor, krylov.polynomial.entries, m->ring);
    } else if (status == PS_OK) {
        status = PS_UNDECIDED;
    }
    ps_krylov_clear(&krylov);
    return ps_matrix_deliver(result, &value, status);
}

ps_status ps_sparse_determinant(ps_matrix *result, const ps_matrix *m, ps_doc *trace) {
    ps_status status = PS_UNDECIDED;
    if (m->sparse != NULL && m->rows >= SMALLEST_SIZE && ps_ring_is_real(m->ring, PS_MODULAR) &&
        3 * (double)m->rows * ps_step_cost(m) < ps_elimination_cost(m) &&
        ps_is_prime_field(m->ring)) {
        ps_random random = ps_random_seeded(2);
        const long reported = trace != NULL ? trace->count : 0;
        for (long k = 0; k < SCRAMBLES && status == PS_UNDECIDED; k++) {
            status = try_sequence(result, m, &random, trace);
            if (status == PS_UNDECIDED) {
                ps_doc_truncate(trace, reported);
            }
        }
    }
    if (status != PS_UNDECIDED) {
        return status;
    }
    ps_doc_say(trace, "Elimination makes the matrix triangular. The determinant is the "
                      "product of the pivots, negated for each exchange of rows.");
    return ps_matrix_determinant(result, m);
}
