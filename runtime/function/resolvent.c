#include "runtime/function/resolvent.h"

#include "runtime/function/precision.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/pathsum/explain.h"
#include "runtime/support/interrupt.h"

/* Up to here rational functions are quick, and are short enough to show in a working. */
enum { DIRECT_SIZE = 6, DIRECT_BITS = 512 };

void ps_resolvent_zero(ps_resolvent *resolvent, long rows, long cols, ps_parts field) {
    *resolvent = (ps_resolvent){rows, cols, ps_polys_new(rows * cols), .field = field};
    ps_poly_init(&resolvent->denominator);
    ps_poly_set_integer(&resolvent->denominator, 1);
}

void ps_resolvent_clear(ps_resolvent *resolvent) {
    ps_polys_free(resolvent->numerators, resolvent->rows * resolvent->cols);
    ps_poly_clear(&resolvent->denominator);
}

bool ps_resolvent_is_sampled(const ps_matrix *m, const ps_pathsum_query *query) {
    const double bits = (double)m->ring->precision + ps_matrix_height(m);
    return ps_ring_is_numeric(m->ring) && m->ring->parts != PS_QUATERNION &&
           !ps_query_truncates(query) && (m->rows > DIRECT_SIZE || bits > DIRECT_BITS);
}

static void put_over_common_denominator(ps_resolvent *resolvent, const ps_matrix *fractions) {
    const ps_ring *ring = fractions->ring;
    fmpq_poly_struct *common = &resolvent->denominator.part[0];
    fmpq_poly_t factor;
    fmpq_poly_init(factor);
    for (ps_cursor c = ps_entries(fractions); ps_next(&c);) {
        for (long k = 0; k < ring->parts; k++) {
            const fmpz_mpoly_q_struct *part = ps_part(c.value, k, ring);
            ps_mpoly_to_poly(factor, &part->den, ring->base->context);
            fmpq_poly_lcm(common, common, factor);
        }
    }
    for (ps_cursor c = ps_entries(fractions); ps_next(&c);) {
        for (long k = 0; k < ring->parts; k++) {
            const fmpz_mpoly_q_struct *part = ps_part(c.value, k, ring);
            fmpq_poly_struct *top = &resolvent->numerators[c.row * resolvent->cols + c.col].part[k];
            ps_mpoly_to_poly(factor, &part->den, ring->base->context);
            fmpq_poly_div(factor, common, factor);
            ps_mpoly_to_poly(top, &part->num, ring->base->context);
            fmpq_poly_mul(top, top, factor);
        }
    }
    fmpq_poly_clear(factor);
}

static ps_status compute_directly(ps_resolvent *resolvent, const ps_matrix *m,
                                  const ps_pathsum_query *query, const ps_pathsum *sum, long digits,
                                  ps_doc *trace) {
    /* The digits only decide how the working is printed. */
    ps_ring *ring = ps_ring_symbolic(m->ring->parts, (const char *[]){"s"}, 1, digits);
    ps_matrix s = {0};
    ps_matrix a = {0};
    fmpz_mpoly_q_gen(ps_matrix_scalar(&s, ring), 0, ring->base->context);
    ps_status status = ps_matrix_convert(&a, ring, m);
    if (status == PS_OK) {
        ps_matrix_shifted(&a, s.entries, &a);
        status = sum != NULL
                     ? ps_pathsum_invert(&a, sum, &a, trace)
                     : ps_matrix_invert_part(&a, &a, ps_query_rows(query), ps_query_cols(query));
    }
    if (status == PS_OK) {
        put_over_common_denominator(resolvent, &a);
    }
    ps_matrix_clear(&a);
    ps_matrix_clear(&s);
    ps_ring_release(ring);
    return status;
}

/* A repeated eigenvalue with several eigenvectors leaves a factor common to all the entries. */
static void cancel_real_factor(ps_resolvent *resolvent) {
    const long count = resolvent->rows * resolvent->cols;
    ps_poly common;
    ps_poly_init(&common);
    fmpq_poly_struct *gcd = &common.part[0];
    fmpq_poly_gcd(gcd, &resolvent->denominator.part[0], &resolvent->denominator.part[1]);
    for (long k = 0; k < PS_COMPLEX * count && gcd->length > 1; k++) {
        fmpq_poly_gcd(gcd, gcd, &resolvent->numerators[k / PS_COMPLEX].part[k % PS_COMPLEX]);
    }
    if (gcd->length > 1) {
        ps_poly_quotient(&resolvent->denominator, &resolvent->denominator, &common);
        for (long k = 0; k < count; k++) {
            ps_poly_quotient(&resolvent->numerators[k], &resolvent->numerators[k], &common);
        }
    }
    ps_poly_clear(&common);
}

static void explain_sampling(ps_doc *trace, const ps_pathsum *sum) {
    if (sum == NULL) {
        ps_doc_say(trace, "R = (sI - M)^-1 is found by elimination.");
    } else if (sum->is_planned) {
        ps_explain_plan(trace, sum, NULL);
    } else {
        ps_explain_dressing(trace, sum, NULL);
    }
    ps_doc_say(trace, "The rational functions of s are too long to carry through these steps, and "
                      "are not shown. The steps ran at many values of s, modulo many primes, and R "
                      "was rebuilt from those values exactly.");
}

static ps_status fill(ps_resolvent *resolvent, const ps_matrix *m, const ps_pathsum_query *query,
                      const ps_pathsum *sum, ps_doc *trace) {
    ps_matrix exact = {0};
    ps_status status = ps_matrix_stored_value(&exact, m);
    if (status == PS_OK && ps_resolvent_is_sampled(m, query)) {
        explain_sampling(trace, sum);
        status = ps_resolvent_sample(resolvent, &exact, query, sum);
        if (status == PS_OK) {
            cancel_real_factor(resolvent);
        }
    } else if (status == PS_OK) {
        status = compute_directly(resolvent, &exact, query, sum, m->ring->digits, trace);
    }
    ps_matrix_clear(&exact);
    return status;
}

ps_status ps_resolvent_init(ps_resolvent *resolvent, const ps_matrix *m, const ps_request *request,
                            ps_doc *trace) {
    ps_pathsum_query query = request->query;
    query.is_resolvent = true;
    const long rows = ps_query_rows(&query).count;
    const long cols = ps_query_cols(&query).count;
    if (!ps_fits((double)rows * (double)cols *
                 ((double)m->rows * sizeof(fmpz) + sizeof(ps_poly)))) {
        ps_resolvent_zero(resolvent, 0, 0, m->ring->parts);
        return PS_TOO_LARGE;
    }
    ps_resolvent_zero(resolvent, rows, cols, m->ring->parts);
    if (request->method != PS_METHOD_PATHSUM) {
        return fill(resolvent, m, &query, NULL, trace);
    }
    ps_pathsum sum;
    ps_explain_graph(trace, &query, m);
    ps_status status = ps_pathsum_init(&sum, m, &query);
    if (status == PS_OK) {
        status = fill(resolvent, m, &query, &sum, trace);
    }
    ps_pathsum_clear(&sum);
    return status;
}

void ps_polys_to_matrix(ps_matrix *result, const ps_poly *polys, long rows, long cols,
                        const char *symbol) {
    ps_ring *ring = ps_ring_symbolic(PS_COMPLEX, &symbol, 1, 0);
    ps_matrix_zero(result, ring, rows, cols);
    for (long k = 0; k < rows * cols; k++) {
        if (!ps_poly_is_zero(&polys[k])) {
            void *entry = ps_matrix_at(result, k / cols, k % cols);
            ps_poly_to_symbolic(entry, ring, &polys[k]);
        }
    }
    ps_ring_release(ring);
    ps_matrix_narrow(result);
}

void ps_doc_polys(ps_doc *parent, const ps_poly *polys, long rows, long cols, const char *symbol) {
    if (parent != NULL) {
        ps_matrix m = {0};
        ps_polys_to_matrix(&m, polys, rows, cols, symbol);
        ps_doc_show(parent, &m);
        ps_matrix_clear(&m);
    }
}

ps_status ps_resolvent_to_matrix(ps_matrix *result, const ps_resolvent *resolvent,
                                 const char *symbol) {
    ps_ring *ring = ps_ring_symbolic(resolvent->field, &symbol, 1, 0);
    ps_element scale;
    ps_init(&scale, ring);
    ps_poly_to_symbolic(&scale, ring, &resolvent->denominator);
    ps_invert(&scale, &scale, ring);
    ps_matrix_zero(result, ring, resolvent->rows, resolvent->cols);
    for (long k = 0; k < resolvent->rows * resolvent->cols && ps_poll() == PS_OK; k++) {
        void *entry = ps_matrix_at(result, k / resolvent->cols, k % resolvent->cols);
        ps_poly_to_symbolic(entry, ring, &resolvent->numerators[k]);
        ps_multiply(entry, entry, &scale, ring);
    }
    ps_matrix_settle(result);
    ps_clear(&scale, ring);
    ps_ring_release(ring);
    return ps_poll();
}
