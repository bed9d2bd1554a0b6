#include "runtime/recurrence/term.h"

#include "runtime/recurrence/berlekamp.h"
#include "runtime/recurrence/moduli.h"
#include "runtime/recurrence/routes.h"

ps_status ps_term_by_remainder(void *result, const ps_matrix *f, const ps_matrix *terms,
                               const fmpz_t k, ps_size_estimate *size, ps_doc *trace) {
    ps_matrix r = {0};
    const ps_status status = ps_power_of_x(&r, f, k, size);
    if (status == PS_OK) {
        ps_dot(result, r.entries, terms->entries, r.rows, f->ring);
        ps_doc_say(trace,
                   "Then s(k) = r(0) s(0) + ... + r(d-1) s(d-1), where r is x^k modulo the "
                   "polynomial of the "
                   "recurrence. That takes %lu squarings of a polynomial in place of k steps.",
                   fmpz_bits(k));
        ps_explain_column(trace, "r", &r);
    }
    size->entries = FLINT_MIN(size->entries, 1);
    ps_matrix_clear(&r);
    return status;
}

/* The matrix that moves a window of d terms on by one. */
static void make_companion(ps_matrix *result, const ps_matrix *c) {
    const long order = c->rows;
    ps_matrix_zero(result, c->ring, order, order);
    for (long k = 0; k < order; k++) {
        if (k + 1 < order) {
            ps_set_integer(ps_matrix_at(result, k, k + 1), 1, c->ring);
        }
        ps_matrix_set(result, order - 1, k, ps_component(c, order - 1 - k));
    }
}

/* The same term as a form in the companion matrix; or, `only_checks`, whether that can fit. */
static ps_status by_companion(ps_matrix *result, const ps_matrix *c, ps_power_query query,
                              bool only_checks) {
    ps_matrix companion = {0};
    ps_matrix first = {0};
    make_companion(&companion, c);
    ps_matrix_zero(&first, c->ring, 1, c->rows);
    ps_set_integer(ps_matrix_at(&first, 0, 0), 1, c->ring);
    query.m = &companion;
    query.left = &first;
    const ps_status status =
        only_checks ? ps_check_growth(&query) : ps_power_by_best_route(result, &query);
    ps_matrix_clear(&companion);
    ps_matrix_clear(&first);
    return status;
}

ps_status ps_recurrence_term(ps_matrix *result, const ps_matrix *c, const ps_matrix *initial,
                             const fmpz_t k, ps_size_estimate *size, ps_doc *trace) {
    ps_ring *ring = c->ring;
    const ps_power_query query = {.exponent = k, .right = initial, .size = size, .trace = trace};
    ps_matrix f = {0};
    ps_polynomial_of_recurrence(&f, c);
    ps_explain_recurrence(trace, &f);
    ps_explain_column(trace, "s", initial);
    ps_status status = PS_OK;
    bool needs_matrix = c->rows > 0 && (ring->parts == PS_QUATERNION || ring->kind == PS_SYMBOLIC);
    if (ps_ring_is_real(ring, PS_RATIONAL) && c->rows > 0 && fmpz_cmp_si(k, c->rows) > 0) {
        status = by_companion(result, c, query, true);
    }
    if (status == PS_OK && !needs_matrix) {
        status = ps_term_by_remainder(ps_matrix_scalar(result, ring), &f, initial, k, size, trace);
        /* The initial terms may leave out the roots that made the remainder grow. */
        needs_matrix = status == PS_TOO_LARGE && ring->kind == PS_RATIONAL;
    }
    if (needs_matrix) {
        ps_doc_say(trace, "The term is an entry of M^k s, where M is the companion matrix.");
        status = by_companion(result, c, query, false);
    }
    ps_matrix_clear(&f);
    return status == PS_DIVISION_BY_ZERO || status == PS_NOT_A_UNIT ? PS_SINGULAR : status;
}

ps_status ps_shortest_recurrence(ps_matrix *result, const ps_matrix *terms, ps_doc *trace) {
    if (terms->ring->parts == PS_QUATERNION) {
        return PS_NOT_COMMUTATIVE;
    }
    if (terms->ring->kind == PS_MODULAR && !ps_is_prime_field(terms->ring)) {
        return PS_NOT_A_FIELD;
    }
    ps_matrix f = {0};
    const ps_status status = ps_sequence_polynomial(&f, terms);
    if (status == PS_OK) {
        ps_doc_say(trace, "Berlekamp-Massey reads the %ld terms of the sequence.", terms->rows);
        ps_explain_column(trace, "s", terms);
        ps_explain_recurrence(trace, &f);
        ps_recurrence_of_polynomial(&f, &f);
        ps_matrix_transpose(result, &f);
    }
    ps_matrix_clear(&f);
    return status;
}
