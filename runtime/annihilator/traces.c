/* The characteristic polynomial from the traces of the powers, by Newton's identities. */
#include "runtime/annihilator/annihilator.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/support/interrupt.h"

static void trace_of_product(void *trace, const ps_matrix *a, const ps_matrix *b) {
    ps_element term;
    ps_init(&term, a->ring);
    for (ps_cursor c = ps_entries(a); ps_next(&c);) {
        ps_multiply(&term, c.value, ps_matrix_get(b, c.col, c.row), a->ring);
        ps_add(trace, trace, &term, a->ring);
    }
    ps_clear(&term, a->ring);
}

/* Term k is the trace of a^k, as that of a^(s j) a^i: about 2 sqrt(n) products make all of those.
 */
static ps_status find_traces(ps_matrix *traces, const ps_matrix *a) {
    const long n = a->rows;
    const long stride = (long)ceil(sqrt((double)n));
    ps_matrix *low = ps_matrices_new(stride); /* a^1 to a^s */
    ps_matrix high = {0};
    ps_matrix_zero_dense(traces, a->ring, 1, n + 1);
    ps_matrix_identity(&high, a->ring, n);
    ps_matrix_copy(&low[0], a);
    ps_status status = PS_OK;
    for (long k = 1; k < stride && status == PS_OK; k++) {
        status = ps_poll_after(ps_matrix_multiply(&low[k], &low[k - 1], a));
    }
    for (long k = 0; k < n && status == PS_OK; k++) {
        if (k > 0 && k % stride == 0) {
            status = ps_poll_after(ps_matrix_multiply(&high, &high, &low[stride - 1]));
        }
        if (status == PS_OK) {
            trace_of_product(ps_term(traces, k + 1), &high, &low[k % stride]);
        }
    }
    ps_matrices_free(low, stride);
    ps_matrix_clear(&high);
    return status;
}

ps_status ps_characteristic_by_traces(ps_matrix *c, const ps_matrix *a) {
    const long n = a->rows;
    ps_ring *ring = a->ring;
    ps_matrix traces = {0};
    ps_matrix row = {0};
    ps_element term;
    ps_init(&term, ring);
    ps_status status = find_traces(&traces, a);
    ps_matrix_zero_dense(&row, ring, 1, n + 1);
    ps_set_integer(ps_term(&row, n), 1, ring);
    for (long k = 1; k <= n && status == PS_OK; k++) {
        void *coefficient = ps_term(&row, n - k);
        for (long j = 1; j <= k; j++) {
            ps_multiply(&term, ps_term(&row, n - k + j), ps_term(&traces, j), ring);
            ps_subtract(coefficient, coefficient, &term, ring);
        }
        ps_set_integer(&term, k, ring);
        status = ps_invert(&term, &term, ring);
        ps_multiply(coefficient, coefficient, &term, ring);
    }
    ps_clear(&term, ring);
    ps_matrix_clear(&traces);
    return ps_matrix_deliver(c, &row, status);
}
