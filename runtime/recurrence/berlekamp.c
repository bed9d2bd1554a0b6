#include "runtime/recurrence/berlekamp.h"

#include "runtime/recurrence/moduli.h"
#include "runtime/recurrence/remainder.h"
#include "runtime/support/interrupt.h"

enum { SHOWN_TERMS = 8 };

/*
 * Massey's iteration, for the rings that FLINT has none for and for sequences too short for its
 * own. Polynomials have their leading term last, so a change of degree shifts them up.
 */
static ps_status by_iteration(ps_matrix *f, const ps_matrix *terms) {
    ps_ring *ring = terms->ring;
    ps_matrix earlier = {0}; /* f before its degree last rose */
    ps_matrix raised = {0};
    long failed_at = -1;
    ps_element error;
    ps_element scale; /* -1 over the error that `earlier` made */
    ps_element factor;
    ps_init(&error, ring);
    ps_init(&scale, ring);
    ps_init(&factor, ring);
    ps_set_integer(&scale, -1, ring);
    ps_polynomial_one(f, ring);
    ps_polynomial_one(&earlier, ring);
    ps_status status = PS_OK;
    for (long k = 0; k < terms->rows && status == PS_OK; k++) {
        const long degree = f->rows - 1;
        ps_dot(&error, f->entries, ps_component(terms, k - degree), f->rows, ring);
        if (ps_is_zero(&error, ring)) {
            continue;
        }
        ps_multiply(&factor, &error, &scale, ring);
        if (2 * degree > k) {
            const long offset = f->rows - earlier.rows - (k - failed_at);
            ps_add_multiple(ps_component(f, offset), &factor, earlier.entries, earlier.rows, ring);
        } else {
            const long rise = k + 1 - 2 * degree;
            ps_slice(&raised, f, -rise, f->rows + rise);
            ps_add_multiple(raised.entries, &factor, earlier.entries, earlier.rows, ring);
            ps_matrix_move(&earlier, f);
            ps_matrix_move(f, &raised);
            failed_at = k;
            ps_negate(&error, &error, ring);
            status = ps_invert(&scale, &error, ring);
        }
        status = ps_poll_after(status);
    }
    ps_clear(&error, ring);
    ps_clear(&scale, ring);
    ps_clear(&factor, ring);
    ps_matrix_clear(&earlier);
    return status;
}

/* FLINT's fast version stops at half the length, so it may end without a recurrence. */
static bool by_half_gcd(ps_matrix *f, const ps_matrix *terms) {
    nmod_berlekamp_massey_t state;
    nmod_berlekamp_massey_init(state, terms->ring->word.n);
    nmod_berlekamp_massey_add_points(state, terms->entries, terms->rows);
    nmod_berlekamp_massey_reduce(state);
    const nmod_poly_struct *found = nmod_berlekamp_massey_V_poly(state);
    const bool generates = nmod_berlekamp_massey_R_poly(state)->length < found->length;
    if (generates) {
        ps_matrix_zero_dense(f, terms->ring, found->length, 1);
        _nmod_poly_make_monic(f->entries, found->coeffs, found->length, terms->ring->word);
    }
    nmod_berlekamp_massey_clear(state);
    return generates;
}

static ps_status image_of_sequence(ps_matrix *result, ps_ring *field, void *data) {
    ps_matrix image = {0};
    ps_status status = ps_matrix_convert(&image, field, data);
    if (status == PS_OK) {
        status = ps_sequence_polynomial(result, &image);
    }
    ps_matrix_clear(&image);
    return status;
}

static ps_status check_sequence(const ps_matrix *f, void *data) {
    const ps_matrix *terms = data;
    ps_matrix errors = {0};
    ps_matrix_copy(&errors, f);
    ps_reverse(&errors);
    ps_status status = ps_polynomial_product(&errors, &errors, terms);
    for (long k = f->rows - 1; k < terms->rows && status == PS_OK; k++) {
        status = ps_is_zero(ps_component(&errors, k), errors.ring) ? PS_OK : PS_UNDECIDED;
    }
    ps_matrix_clear(&errors);
    return status;
}

ps_status ps_sequence_polynomial(ps_matrix *f, const ps_matrix *terms) {
    /* Below these lengths the plain iteration is the faster. */
    const long long_for_words = 256;
    const long long_for_rationals = 32;
    if (ps_ring_is_real(terms->ring, PS_RATIONAL) && terms->rows >= long_for_rationals) {
        ps_matrix shared = *terms;
        return ps_lift_polynomial(f, &(ps_lifting){image_of_sequence, check_sequence, &shared});
    }
    if (terms->ring->is_word_prime && terms->rows >= long_for_words && by_half_gcd(f, terms)) {
        return ps_poll();
    }
    return by_iteration(f, terms);
}

void ps_explain_column(ps_doc *trace, const char *name, const ps_matrix *column) {
    if (trace == NULL || column->rows == 0) {
        return;
    }
    ps_matrix start = {0};
    ps_slice(&start, column, 0, FLINT_MIN(column->rows, SHOWN_TERMS));
    ps_matrix_transpose(&start, &start);
    ps_doc_define(trace, name, &start);
    ps_doc_abridge(trace, (double)(column->rows - SHOWN_TERMS), "entries");
    ps_matrix_clear(&start);
}

void ps_explain_recurrence(ps_doc *trace, const ps_matrix *f) {
    if (trace == NULL) {
        return;
    }
    ps_matrix c = {0};
    ps_recurrence_of_polynomial(&c, f);
    if (c.rows == 0) {
        ps_doc_say(trace, "The recurrence has order 0: every term is zero.");
    } else {
        ps_doc_say(trace,
                   "The recurrence s(j) = c(1) s(j-1) + ... + c(d) s(j-d) has order d = %ld.",
                   c.rows);
    }
    ps_explain_column(trace, "c", &c);
    ps_matrix_clear(&c);
}
