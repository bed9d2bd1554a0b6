/*
 * The inverse transform of a path-sum, from its values at n points. With Q(x) = x^n + r^n and
 * N = f Q modulo the annihilator, f(M) = N(M)/Q(M); in partial fractions that is a sum of
 * resolvents at the roots of Q. It is Cauchy's integral, by a rule that is exact for this matrix.
 */
#include "runtime/function/task.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/pathsum/explain.h"
#include "runtime/pathsum/pathsum.h"

typedef struct {
    ps_pathsum sum;
    long radius_bits; /* r is 2 to this power */
} rule;

/* Beyond twice the row sums, sI - M is diagonally dominant, so every dressed vertex exists. */
static long radius_bits(const ps_matrix *m) {
    ps_matrix balls = {0};
    ps_ring *ring = ps_ring_ball(PS_COMPLEX, MAG_BITS);
    mag_t sizes[3];
    for (long k = 0; k < 3; k++) {
        mag_init(sizes[k]);
    }
    ps_matrix_convert(&balls, ring, m);
    for (long row = 0; row < m->rows; row++) {
        mag_zero(sizes[1]);
        for (ps_cursor c = ps_row_entries(&balls, row); ps_next(&c);) {
            acb_get_mag(sizes[2], c.value);
            mag_add(sizes[1], sizes[1], sizes[2]);
        }
        mag_max(sizes[0], sizes[0], sizes[1]);
    }
    const long bits = mag_is_zero(sizes[0]) ? 0 : fmpz_get_si(MAG_EXPREF(sizes[0])) + 1;
    for (long k = 0; k < 3; k++) {
        mag_clear(sizes[k]);
    }
    ps_matrix_clear(&balls);
    ps_ring_release(ring);
    return bits;
}

/* N over n r^n, so that the weight of a node s is s N(s). */
static ps_status find_numerator(ps_matrix *numerator, ps_task *task, ps_ring *balls) {
    const long n = task->annihilator.cols - 1;
    const long shift = n * ((const rule *)task->route)->radius_bits;
    ps_matrix c = {0};
    ps_matrix q = {0};
    ps_status status = ps_enclose_weights(numerator, task, balls);
    if (status == PS_OK) {
        status = ps_matrix_convert(numerator, balls, numerator);
        ps_matrix_convert(&c, balls, &task->annihilator);
        ps_matrix_zero_dense(&q, balls, 1, n + 1);
        acb_one(ps_term(&q, n));
        acb_mul_2exp_si(ps_term(&q, 0), ps_term(&q, n), shift);
        ps_row_reduce(&q, &q, &c);
        ps_row_resize(numerator, numerator, n);
        ps_row_multiply_modulo(numerator, numerator, &q, &c);
        _acb_vec_scalar_mul_2exp_si(numerator->entries, numerator->entries, n, -shift);
        _acb_vec_scalar_div_ui(numerator->entries, numerator->entries, n, (ulong)n,
                               balls->precision);
    }
    ps_matrix_clear(&c);
    ps_matrix_clear(&q);
    return status;
}

static void add_node(ps_matrix *total, const ps_matrix *numerator, const acb_t node,
                     const ps_matrix *resolvent) {
    const long precision = numerator->ring->precision;
    ps_matrix term = {0};
    acb_t weight;
    acb_init(weight);
    _acb_poly_evaluate(weight, numerator->entries, numerator->cols, node, precision);
    acb_mul(weight, weight, node, precision);
    ps_matrix_scale(&term, weight, resolvent, NULL);
    ps_matrix_add(total, total, &term);
    ps_matrix_clear(&term);
    acb_clear(weight);
}

static ps_status enclose(ps_matrix *total, long precision, ps_doc *trace, void *data) {
    ps_task *task = data;
    const rule *r = task->route;
    const long n = task->annihilator.cols - 1;
    const bool is_real = task->m->ring->parts == PS_REAL;
    ps_ring *balls = ps_ring_ball(PS_COMPLEX, precision);
    ps_matrix numerator = {0};
    ps_matrix m = {0};
    ps_matrix resolvent = {0};
    acb_t node;
    acb_init(node);
    ps_matrix_convert(&m, balls, task->m);
    ps_matrix_zero_dense(total, balls, ps_query_rows(&r->sum.query).count,
                         ps_query_cols(&r->sum.query).count);
    ps_status status = find_numerator(&numerator, task, balls);
    for (long k = 0; k < (is_real ? (n + 1) / 2 : n) && status == PS_OK; k++) {
        acb_set_si(node, 2 * k + 1);
        acb_div_si(node, node, n, precision);
        acb_exp_pi_i(node, node, precision);
        acb_mul_2exp_si(node, node, r->radius_bits);
        ps_doc *first = k == 0 ? ps_doc_say(trace, "The first point is s = ") : NULL;
        ps_doc_element(first, node, balls);
        ps_matrix_shifted(&resolvent, node, &m);
        status = ps_pathsum_invert(&resolvent, &r->sum, &resolvent, k == 0 ? trace : NULL);
        if (status == PS_OK) {
            add_node(total, &numerator, node, &resolvent);
        }
        if (status == PS_OK && is_real && 2 * k + 1 < n) {
            acb_conj(node, node);
            ps_matrix_conjugate(&resolvent, &resolvent);
            add_node(total, &numerator, node, &resolvent);
        }
    }
    if (status == PS_OK && ps_task_is_real(task)) {
        ps_matrix_part(total, total, 0);
    }
    acb_clear(node);
    ps_matrix_clear(&resolvent);
    ps_matrix_clear(&m);
    ps_matrix_clear(&numerator);
    ps_ring_release(balls);
    return status;
}

ps_status ps_by_quadrature(ps_matrix *result, ps_task *task) {
    const long n = task->m->rows;
    ps_doc *trace = task->context->trace;
    ps_pathsum_query query = task->request->query;
    rule r = {.radius_bits = radius_bits(task->m)};
    query.is_resolvent = true;
    ps_explain_graph(trace, &query, task->m);
    ps_doc_say(trace,
               "The entries are long, so R = (sI - M)^-1 is not formed as a fraction. Its path-sum "
               "is evaluated at %ld points on the circle |s| = 2^%ld, and the inverse transform is "
               "a weighted sum of those values. The weights come from the characteristic "
               "polynomial, which makes the rule exact.",
               n, r.radius_bits);
    ps_status status = ps_pathsum_init(&r.sum, task->m, &query);
    if (status == PS_OK) {
        status = ps_prepare_weights(task);
    }
    if (status == PS_OK) {
        task->route = &r;
        status = ps_task_refine(result, task,
                                (ps_problem){.enclose = enclose,
                                             .headroom = 10 * n,
                                             .patience = 2048 + 64 * n,
                                             .gives_up = true});
    }
    ps_pathsum_clear(&r.sum);
    return status;
}
