#include "runtime/annihilator/annihilator.h"

#include "runtime/matrix/arithmetic.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { SHOWN_STEPS = 6 };

ps_status ps_faddeev(ps_matrix *c, const ps_matrix *a, ps_doc *trace) {
    const long n = a->rows;
    ps_ring *ring = a->ring;
    ps_matrix h = {0};
    ps_matrix sum = {0};
    ps_matrix_zero_dense(c, ring, 1, n + 1);
    ps_set_integer(ps_term(c, n), 1, ring);
    ps_matrix_identity(&h, ring, n);
    ps_doc_say(
        trace,
        "From h0 = I, each coefficient is c_r = -trace(M h_(r-1))/r, and h_r = M h_(r-1) + c_r I.");
    ps_status status = PS_OK;
    for (long r = 1; r <= n && status == PS_OK; r++) {
        void *coefficient = ps_term(c, n - r);
        ps_set_integer(coefficient, -r, ring);
        status = ps_invert(coefficient, coefficient, ring);
        if (status == PS_OK) {
            status = ps_matrix_multiply(&h, a, &h);
            ps_matrix_trace(&sum, &h);
            ps_multiply(coefficient, coefficient, sum.entries, ring);
            ps_matrix_negate(&h, &h);
            ps_matrix_shifted(&h, coefficient, &h);
        }
        if (trace != NULL && status == PS_OK && r <= SHOWN_STEPS) {
            ps_doc *line = ps_doc_say(trace, "c%ld = ", r);
            ps_doc_element(line, coefficient, ring);
            ps_doc *equation = ps_doc_add(trace, PS_DOC_EQUATION);
            ps_doc_write(equation, PS_DOC_NAME, "h%ld", r);
            ps_doc_show(equation, &h);
        }
    }
    ps_doc_abridge(trace, (double)(n - SHOWN_STEPS), "steps");
    ps_matrix_clear(&h);
    ps_matrix_clear(&sum);
    return status;
}

ps_status ps_horner_matrices(ps_matrix *matrices, const ps_matrix *c, const ps_matrix *a,
                             ps_selection cols) {
    const long degree = c->cols - 1;
    if (!ps_matrix_fits_densely(a->ring, a->rows * degree, cols.count)) {
        return PS_TOO_LARGE;
    }
    ps_matrix term = {0};
    ps_status status = PS_OK;
    if (degree > 0) {
        ps_matrix_unit_columns(&matrices[0], a->ring, a->rows, cols);
    }
    for (long r = 1; r < degree && status == PS_OK; r++) {
        ps_matrix_scale(&term, ps_term(c, degree - r), &matrices[0], NULL);
        status = ps_matrix_multiply(&matrices[r], a, &matrices[r - 1]);
        if (status == PS_OK) {
            ps_matrix_add(&matrices[r], &matrices[r], &term);
        }
    }
    ps_matrix_clear(&term);
    return status;
}

/* The recurrence is the division of 1 by c written backwards. */
ps_status ps_impulse_response(ps_matrix *d, const ps_matrix *c, long count) {
    const double growth = ps_matrix_height(c) * (double)count / (double)c->cols / 16;
    if (!ps_fits((double)count * (growth + ps_ring_footprint(c->ring)))) {
        return PS_TOO_LARGE;
    }
    ps_matrix backwards = {0};
    ps_matrix one = {0};
    ps_matrix_zero_dense(&backwards, c->ring, 1, c->cols);
    for (long k = 0; k < c->cols; k++) {
        ps_set(ps_term(&backwards, k), ps_term(c, c->cols - 1 - k), c->ring);
    }
    ps_set_integer(ps_matrix_scalar(&one, c->ring), 1, c->ring);
    const ps_status status = ps_row_divide(d, &one, &backwards, count);
    ps_matrix_clear(&backwards);
    ps_matrix_clear(&one);
    return status;
}

void ps_companion(ps_matrix *result, const ps_matrix *c) {
    const long n = c->cols - 1;
    ps_matrix_zero(result, c->ring, n, n);
    for (long k = 0; k < n; k++) {
        if (k + 1 < n) {
            ps_set_integer(ps_matrix_at(result, k, k + 1), 1, c->ring);
        }
        ps_negate(ps_matrix_at(result, n - 1, k), ps_term(c, k), c->ring);
    }
}

/* p times (x + constant), cut off at `length` terms. */
static void multiply_by_linear(ps_matrix *p, const void *constant, long length) {
    if (p->cols < length) {
        ps_row_resize(p, p, p->cols + 1);
    }
    for (long k = p->cols - 1; k >= 0; k--) {
        ps_multiply(ps_term(p, k), constant, ps_term(p, k), p->ring);
        if (k > 0) {
            ps_add(ps_term(p, k), ps_term(p, k), ps_term(p, k - 1), p->ring);
        }
    }
}

/*
 * The residue at node j of f(s) / (c(s) (z - s)) is a principal part: the series of f over the
 * other factors of c, over (z - node)^m. This writes that series.
 */
static ps_status principal_part(ps_matrix *part, const ps_matrix *nodes, const ps_matrix *series,
                                long j) {
    ps_ring *ring = nodes->ring;
    ps_element gap;
    ps_init(&gap, ring);
    ps_set_integer(ps_matrix_scalar(part, ring), 1, ring);
    for (long i = 0; i < nodes->cols; i++) {
        ps_subtract(&gap, ps_term(nodes, j), ps_term(nodes, i), ring);
        for (long k = 0; i != j && k < series[i].cols; k++) {
            multiply_by_linear(part, &gap, series[j].cols);
        }
    }
    ps_clear(&gap, ring);
    return ps_row_divide(part, &series[j], part, series[j].cols);
}

/* Adds up the principal parts as one fraction, whose denominator grows into c. */
ps_status ps_interpolate(ps_matrix *result, const ps_matrix *nodes, const ps_matrix *series) {
    ps_ring *ring = nodes->ring;
    ps_matrix top = {0};
    ps_matrix bottom = {0};
    ps_matrix part = {0};
    ps_matrix term = {0};
    ps_element constant;
    ps_init(&constant, ring);
    ps_matrix_zero_dense(&top, ring, 1, 0);
    ps_set_integer(ps_matrix_scalar(&bottom, ring), 1, ring);
    ps_status status = PS_OK;
    for (long j = 0; j < nodes->cols && status == PS_OK; j++) {
        status = ps_poll_after(principal_part(&part, nodes, series, j));
        ps_negate(&constant, ps_term(nodes, j), ring);
        for (long k = series[j].cols - 1; k >= 0 && status == PS_OK; k--) {
            multiply_by_linear(&top, &constant, WORD_MAX);
            ps_matrix_scale(&term, ps_term(&part, k), &bottom, NULL);
            ps_row_resize(&term, &term, top.cols);
            ps_matrix_add(&top, &top, &term);
            ps_row_resize(&top, &top, top.cols);
        }
        for (long k = 0; k < series[j].cols; k++) {
            multiply_by_linear(&bottom, &constant, WORD_MAX);
        }
    }
    ps_clear(&constant, ring);
    ps_matrix_clear(&bottom);
    ps_matrix_clear(&part);
    ps_matrix_clear(&term);
    return ps_matrix_deliver(result, &top, status);
}
