#include "runtime/function/resolvent.h"

#include "runtime/annihilator/annihilator.h"
#include "runtime/function/characteristic.h"
#include "runtime/function/precision.h"
#include "runtime/function/symbols.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/pathsum/explain.h"
#include "runtime/pathsum/walksum.h"
#include "runtime/support/interrupt.h"

/* Up to here rational functions are quick, and are short enough to show in a working. */
enum { DIRECT_SIZE = 6, DIRECT_BITS = 512, SHOWN_MATRICES = 5 };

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

static void explain_horner(ps_doc *trace, const ps_matrix *c, const ps_matrix *horner) {
    ps_doc *section = ps_doc_section(trace, "The resolvent from the Horner matrices");
    ps_doc_polynomial(section, "c(s)", c, "s");
    ps_doc_say(section, "This annihilates M. With h0 = I and h_r = M h_(r-1) + c_r I, the "
                        "resolvent is R = (h0 s^(n-1) + h1 s^(n-2) + ... + h_(n-1))/c(s).");
    for (long r = 1; r < FLINT_MIN(c->cols - 1, SHOWN_MATRICES); r++) {
        ps_doc *equation = ps_doc_add(section, PS_DOC_EQUATION);
        ps_doc_write(equation, PS_DOC_NAME, "h%ld", r);
        ps_doc_show(equation, &horner[r]);
    }
    ps_doc_abridge(section, (double)(c->cols - 1 - SHOWN_MATRICES), "matrices");
}

/* The annihilator, and the wanted part of each of its Horner matrices, which the caller frees. */
static ps_status find_horner_parts(ps_matrix **parts, ps_matrix *c, const ps_matrix *m,
                                   const ps_request *request, ps_doc *trace) {
    ps_matrix exact = {0};
    ps_status status = ps_annihilator_of(c, &exact, m, request);
    *parts = ps_matrices_new(c->cols);
    if (status == PS_OK) {
        status = ps_horner_matrices(*parts, c, &exact, ps_query_cols(&request->query));
    }
    for (long r = 0; r < c->cols - 1 && status == PS_OK; r++) {
        ps_matrix *part = &(*parts)[r];
        status = ps_matrix_select(part, part, ps_query_rows(&request->query), ps_all(part->cols));
    }
    if (status == PS_OK) {
        explain_horner(trace, c, *parts);
    }
    ps_matrix_clear(&exact);
    return status;
}

static ps_status fill_from_horner(ps_resolvent *resolvent, const ps_matrix *m,
                                  const ps_request *request, ps_doc *trace) {
    ps_matrix c = {0};
    ps_matrix *parts = NULL;
    const ps_status status = find_horner_parts(&parts, &c, m, request, trace);
    const long degree = c.cols - 1;
    for (long r = degree - 1; r >= 0 && status == PS_OK; r--) {
        for (ps_cursor e = ps_entries(&parts[r]); ps_next(&e);) {
            ps_poly_set_coefficient(&resolvent->numerators[e.row * resolvent->cols + e.col],
                                    degree - 1 - r, e.value, c.ring->parts);
        }
    }
    if (status == PS_OK) {
        ps_row_to_poly(&resolvent->denominator, &c);
    }
    ps_matrices_free(parts, c.cols);
    ps_matrix_clear(&c);
    return status;
}

/* Horner's rule in s, for the numerator and the denominator side by side. */
static ps_status divide_horner(ps_matrix *result, const ps_matrix *s, const ps_matrix *m,
                               const ps_request *request, ps_doc *trace) {
    ps_ring *ring = s->ring;
    ps_matrix c = {0};
    ps_matrix *parts = NULL;
    ps_element divisor;
    ps_init(&divisor, ring);
    ps_set_integer(&divisor, 1, ring);
    ps_status status = find_horner_parts(&parts, &c, m, request, trace);
    if (status == PS_OK) {
        status = ps_matrix_convert(&c, ring, &c);
    }
    ps_matrix_zero(result, ring, ps_query_rows(&request->query).count,
                   ps_query_cols(&request->query).count);
    for (long r = 0; r < c.cols - 1 && status == PS_OK; r++) {
        status = ps_matrix_convert(&parts[r], ring, &parts[r]);
        if (status == PS_OK) {
            ps_matrix_scale(result, s->entries, result, NULL);
            ps_matrix_add(result, result, &parts[r]);
            ps_multiply(&divisor, &divisor, s->entries, ring);
            ps_add(&divisor, &divisor, ps_term(&c, c.cols - 2 - r), ring);
        }
    }
    ps_invert(&divisor, &divisor, ring);
    ps_matrix_scale(result, &divisor, result, NULL);
    ps_clear(&divisor, ring);
    ps_matrices_free(parts, c.cols);
    ps_matrix_clear(&c);
    return status;
}

static ps_status invert_as_asked(ps_matrix *result, const ps_matrix *a, const ps_matrix *m,
                                 const ps_request *request, ps_doc *trace) {
    ps_pathsum_query query = request->query;
    query.is_resolvent = true;
    if (request->method != PS_METHOD_PATHSUM) {
        ps_doc_say(trace, "R = (sI - M)^-1 is found by elimination.");
        return ps_matrix_invert_part(result, a, ps_query_rows(&query), ps_query_cols(&query));
    }
    ps_explain_graph(trace, &query, m);
    if (request->sums_walks) {
        return ps_sum_walks(result, a, &query, request->walk_edges, trace);
    }
    ps_pathsum sum;
    ps_status status = ps_pathsum_init(&sum, m, &query);
    if (status == PS_OK) {
        status = ps_pathsum_invert(result, &sum, a, trace);
    }
    ps_pathsum_clear(&sum);
    return status;
}

ps_status ps_resolvent_in_symbol(ps_matrix *result, const ps_matrix *m, const ps_request *request,
                                 const char *symbol, ps_doc *trace) {
    ps_matrix s = {0};
    ps_matrix a = {0};
    ps_ring *ring = NULL;
    ps_matrix_symbol(&s, symbol);
    ps_status status = ps_ring_join(&ring, s.ring, m->ring);
    if (status == PS_OK) {
        ps_matrix_convert(&s, ring, &s);
        status = ps_matrix_convert(&a, ring, m);
    }
    if (status == PS_OK && request->method == PS_METHOD_RECURRENCE) {
        status = divide_horner(result, &s, m, request, trace);
    } else if (status == PS_OK) {
        ps_matrix_shifted(&a, s.entries, &a);
        status = invert_as_asked(result, &a, m, request, trace);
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

static ps_status fill_by_sampling(ps_resolvent *resolvent, const ps_matrix *m,
                                  const ps_request *request, ps_doc *trace) {
    const bool is_pathsum = request->method == PS_METHOD_PATHSUM;
    ps_pathsum_query query = request->query;
    ps_pathsum sum;
    ps_matrix exact = {0};
    query.is_resolvent = true;
    ps_explain_graph(is_pathsum ? trace : NULL, &query, m);
    ps_status status = is_pathsum ? ps_pathsum_init(&sum, m, &query) : PS_OK;
    if (status == PS_OK) {
        status = ps_matrix_stored_value(&exact, m);
    }
    if (status == PS_OK) {
        explain_sampling(trace, is_pathsum ? &sum : NULL);
        status = ps_resolvent_sample(resolvent, &exact, &query, is_pathsum ? &sum : NULL);
    }
    if (is_pathsum) {
        ps_pathsum_clear(&sum);
    }
    ps_matrix_clear(&exact);
    return status;
}

static ps_status fill_directly(ps_resolvent *resolvent, const ps_matrix *m,
                               const ps_request *request, ps_doc *trace) {
    ps_matrix fractions = {0};
    const ps_status status = ps_resolvent_in_symbol(&fractions, m, request, "s", trace);
    if (status == PS_OK) {
        put_over_common_denominator(resolvent, &fractions);
    }
    resolvent->has_conjugate_poles = m->ring->parts == PS_COMPLEX;
    ps_matrix_clear(&fractions);
    return status;
}

ps_status ps_resolvent_init(ps_resolvent *resolvent, const ps_matrix *m, const ps_request *request,
                            ps_doc *trace) {
    const long rows = ps_query_rows(&request->query).count;
    const long cols = ps_query_cols(&request->query).count;
    if (!ps_fits((double)rows * (double)cols *
                 ((double)m->rows * sizeof(fmpz) + sizeof(ps_poly)))) {
        ps_resolvent_zero(resolvent, 0, 0, m->ring->parts);
        return PS_TOO_LARGE;
    }
    ps_resolvent_zero(resolvent, rows, cols, m->ring->parts);
    ps_status status = PS_OK;
    if (request->method == PS_METHOD_RECURRENCE) {
        status = fill_from_horner(resolvent, m, request, trace);
    } else if (!request->sums_walks && ps_resolvent_is_sampled(m, &request->query)) {
        status = fill_by_sampling(resolvent, m, request, trace);
    } else {
        status = fill_directly(resolvent, m, request, trace);
    }
    if (status == PS_OK) {
        cancel_real_factor(resolvent);
    }
    return status;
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
