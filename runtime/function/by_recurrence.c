/* f(M) as a polynomial in M (Runckel and Pittelkow). */
#include "runtime/annihilator/annihilator.h"
#include "runtime/function/by_triangular.h"
#include "runtime/function/characteristic.h"
#include "runtime/function/matrix_function.h"
#include "runtime/function/modulo.h"
#include "runtime/function/symbols.h"
#include "runtime/function/task.h"
#include "runtime/matrix/exact_powers.h"

enum { SHOWN_TERMS = 8 };

static void explain_annihilator(ps_doc *trace, const ps_matrix *c, long digits,
                                const ps_request *request, bool by_sequence) {
    if (trace == NULL) {
        return;
    }
    ps_matrix shown = {0};
    ps_matrix_copy(&shown, c);
    if (digits > 0) {
        ps_matrix_round(&shown, c, digits);
    }

    ps_doc *section = ps_doc_section(trace, "The annihilator");
    ps_doc_say(section,
               "%s has c(M) = 0, so every function of M is a polynomial in M of degree below %ld.",
               request->annihilator != NULL ? "The given polynomial"
                                            : "The characteristic polynomial",
               c->cols - 1);
    ps_doc_polynomial(section, "c(x)", &shown, "x");
    if (by_sequence && ps_impulse_response(&shown, c, SHOWN_TERMS) == PS_OK) {
        if (digits > 0) {
            ps_matrix_round(&shown, &shown, digits);
        }

        ps_doc_say(section, "1/c(x) is the series of d_k x^-k, and each d follows from those "
                            "before it by the recurrence that c spells. The remainder of any power "
                            "of x modulo c is made of these numbers, and so are the weights of the "
                            "function. No eigenvalue is found. From d_n on, they begin");
        ps_doc_define(section, "d", &shown);
    }
    ps_matrix_clear(&shown);
}

static ps_status apply_weights(ps_matrix *result, const ps_matrix *weights, const ps_matrix *m,
                               const ps_request *request, ps_doc *trace) {
    ps_doc *section = ps_doc_section(trace, "The weights");
    ps_doc_say(section, "The result is w1 I + w2 M + w3 M^2 + ..., where");
    ps_doc_define(section, "w", weights);
    ps_status status = weights->ring->kind == PS_BALL && ps_query_is_whole(&request->query)
                           ? ps_row_at_exact_matrix(result, weights, m)
                           : PS_UNDECIDED;
    if (status != PS_UNDECIDED) {
        return status;
    }
    ps_matrix a = {0};
    status = ps_matrix_convert(&a, weights->ring, m);
    if (status == PS_OK) {
        status = ps_row_at_matrix(result, weights, &a, ps_query_rows(&request->query),
                                  ps_query_cols(&request->query));
    }
    ps_matrix_clear(&a);
    return status;
}

/* The interpolant on the spectrum: in balls, or exactly if there are none. */
static ps_status interpolate(ps_matrix *weights, ps_task *task, ps_ring *balls) {
    const ps_expansion *spectrum = &task->spectrum;
    const long most = task->annihilator.cols;
    ps_ring *ring = balls != NULL ? ps_ring_retain(balls) : ps_ring_rational(PS_COMPLEX);
    ps_matrix *series = ps_matrices_new(most);
    ps_matrix nodes = {0};
    ps_matrix point = {0};
    ps_matrix_zero_dense(&nodes, ring, 1, most);
    ps_status status = PS_OK;
    long count = 0;
    for (long p = 0; p < spectrum->count && status == PS_OK; p++) {
        ps_pole *pole = &spectrum->poles[p];
        status = balls != NULL               ? ps_pole_refine(pole, balls->precision)
                 : ps_pole_degree(pole) == 1 ? PS_OK
                                             : PS_IRRATIONAL;
        for (long r = 0; r < ps_pole_degree(pole) && status == PS_OK; r++, count++) {
            if (balls != NULL) {
                acb_set(ps_term(&nodes, count), &pole->roots[r]);
                status = ps_series_at(&series[count], task->f, (ps_eigenvalue){pole, r}, balls,
                                      task->context);
            } else {
                ps_pole_point(&point, pole);
                ps_matrix_place(&nodes, 0, count, &point);
                status = ps_taylor(&series[count], &(long){0}, task->f, &point, pole->order, NULL);
            }
        }
    }
    if (status == PS_OK) {
        ps_row_resize(&nodes, &nodes, count);
        status = ps_interpolate(weights, &nodes, series);
    }
    ps_matrix_clear(&nodes);
    ps_matrix_clear(&point);
    ps_matrices_free(series, most);
    ps_ring_release(ring);
    return status;
}

/* A rational function needs no eigenvalue: its denominator has an inverse modulo the polynomial. */
static ps_status reduce_rational(ps_matrix *weights, ps_task *task) {
    ps_poly *polys = ps_polys_new(2);
    ps_matrix x = {0};
    ps_expansion_denominator(&x, &task->spectrum);
    ps_row_to_poly(&polys[0], &x);
    ps_matrix_symbol(&x, "x");
    ps_status status = ps_taylor(&x, &(long){0}, task->f, &x, 1, NULL);
    if (status == PS_OK) {
        status = ps_element_modulo(&polys[1], x.entries, x.ring, &polys[0]);
    }
    ps_row_from_poly(weights, &polys[1]);
    ps_matrix_clear(&x);
    ps_polys_free(polys, 2);
    return status;
}

bool ps_task_is_real(const ps_task *task) {
    bool is_real = task->m->ring->parts == PS_REAL && task->traits.parts == PS_REAL &&
                   task->annihilator.ring->parts == PS_REAL;
    /* Off the cut, log and the powers take conjugate values at conjugate points. */
    const bool may_meet_cut = !task->traits.is_algebraic && !task->traits.is_rational;
    is_real = is_real && (!may_meet_cut || ps_scalar_sole_step(task->f) != NULL);
    for (long p = 0; is_real && may_meet_cut && p < task->spectrum.count; p++) {
        const ps_pole *pole = &task->spectrum.poles[p];
        for (long r = 0; r < ps_pole_degree(pole); r++) {
            is_real = is_real && !ps_scalar_is_call(task->f, PS_ATAN) &&
                      (arb_is_nonnegative(acb_realref(&pole->roots[r])) ||
                       arb_is_nonzero(acb_imagref(&pole->roots[r])));
        }
    }
    return is_real;
}

static bool uses_sequence(const ps_task *task) {
    return task->traits.is_algebraic && !task->f->vanishes_at_zero;
}

ps_status ps_enclose_weights(ps_matrix *weights, ps_task *task, ps_ring *balls) {
    if (!uses_sequence(task)) {
        return interpolate(weights, task, balls);
    }
    const ps_status status = ps_matrix_convert(weights, balls, &task->annihilator);
    return status == PS_OK ? ps_function_modulo(weights, task->f, weights) : status;
}

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    ps_task *task = data;
    ps_ring *ring = ps_ring_ball(PS_COMPLEX, precision);
    ps_matrix weights = {0};
    ps_status status = ps_enclose_weights(&weights, task, ring);
    if (status == PS_OK) {
        /* Real weights halve the storage and quarter the products. */
        if (ps_task_is_real(task)) {
            ps_matrix_part(&weights, &weights, 0);
        }
        status = apply_weights(balls, &weights, task->m, task->request, trace);
    }
    ps_matrix_clear(&weights);
    ps_ring_release(ring);
    return status;
}

static ps_status find_exact_weights(ps_matrix *weights, ps_task *task) {
    ps_ring *ring = ps_ring_with_parts(
        task->annihilator.ring, FLINT_MAX(task->annihilator.ring->parts, task->traits.parts));
    ps_status status = PS_IRRATIONAL;
    if (task->traits.is_algebraic) {
        ps_matrix_convert(weights, ring, &task->annihilator);
        status = ps_function_modulo(weights, task->f, weights);
    } else {
        status = task->traits.is_rational ? reduce_rational(weights, task)
                                          : interpolate(weights, task, NULL);
    }
    ps_ring_release(ring);
    return status;
}

ps_status ps_prepare_weights(ps_task *task) {
    ps_status status = ps_task_find_annihilator(task);
    /* A reciprocal that does not exist is best reported with its eigenvalue. */
    const bool may_be_singular = status == PS_OK && !task->traits.is_entire &&
                                 ps_is_zero(task->annihilator.entries, task->annihilator.ring);
    if (status == PS_OK && (!uses_sequence(task) || may_be_singular)) {
        status = ps_task_find_spectrum(task);
    }
    if (status == PS_OK && may_be_singular) {
        ps_expansion_denominator(&task->annihilator, &task->spectrum);
    }
    return status;
}

static ps_status prepare(ps_task *task) {
    ps_doc *trace = task->context->trace;
    const ps_status status = ps_prepare_weights(task);
    if (status == PS_OK) {
        explain_annihilator(trace, &task->annihilator, task->m->ring->digits, task->request,
                            uses_sequence(task));
    }
    if (status == PS_OK && !task->traits.is_algebraic &&
        !(task->is_exact && task->traits.is_rational)) {
        ps_explain_poles(trace, &task->spectrum, "The eigenvalues", task->digits);
        ps_doc_say(trace, "The polynomial agrees with the function at each eigenvalue, to its "
                          "order. Its weights are the residues of Corollary 2.");
    }
    return status;
}

ps_status ps_by_recurrence(ps_matrix *result, ps_task *task) {
    const long n = task->m->rows;
    ps_matrix weights = {0};
    ps_status status = prepare(task);
    if (status == PS_OK) {
        status = task->is_exact ? find_exact_weights(&weights, task) : PS_IRRATIONAL;
    }
    if (status == PS_OK) {
        ps_ring *ring = ps_ring_with_parts(weights.ring, task->m->ring->parts);
        ps_matrix_narrow(&weights);
        if (weights.ring->parts < ring->parts) {
            ps_matrix_convert(&weights, ring, &weights);
        }
        ps_ring_release(ring);
        status = apply_weights(result, &weights, task->m, task->request, task->context->trace);
    } else if (status == PS_IRRATIONAL) {
        const long patience = 2048 + FLINT_MIN(1L << 15, (1L << 22) / (n * n)) +
                              2 * (long)ps_matrix_height(&task->annihilator);
        status = ps_task_refine(
            result, task,
            (ps_problem){
                .enclose = enclose, .headroom = 6 * n, .patience = patience, .gives_up = true});
    }
    ps_matrix_clear(&weights);
    return status;
}

ps_status ps_polynomial_function(ps_matrix *result, const ps_matrix *m, const ps_scalar_function *f,
                                 const ps_request *request, ps_context *context) {
    const ps_traits traits = ps_scalar_traits(f);
    if (!traits.is_rational || (!traits.is_algebraic && request->method == PS_METHOD_TRIANGULAR)) {
        return PS_IRRATIONAL;
    }
    if (request->method == PS_METHOD_TRIANGULAR) {
        return ps_triangular_polynomial(result, m, f, request, context);
    }
    ps_matrix c = {0};
    ps_matrix exact = {0};
    ps_status status = ps_annihilator_of(&c, &exact, m, request);
    for (long k = 0; k < f->count && status == PS_OK; k++) {
        ps_ring *ring = NULL;
        ps_matrix constant = {0};
        if (f->code[k].op == PS_OP_CONSTANT &&
            ps_matrix_stored_value(&constant, &f->code[k].constant) == PS_OK) {
            status = ps_ring_join(&ring, c.ring, constant.ring);
            status = status == PS_OK ? ps_matrix_convert(&c, ring, &c) : status;
        }
        ps_matrix_clear(&constant);
        ps_ring_release(ring);
    }
    if (status == PS_OK) {
        explain_annihilator(context->trace, &c, m->ring->digits, request, true);
        status = ps_function_modulo(&c, f, &c);
    }
    if (status == PS_OK) {
        status = apply_weights(result, &c, &exact, request, context->trace);
    }
    if (status == PS_OK && (m->ring->digits > 0 || traits.digits > 0)) {
        const long digits = ps_result_digits(context, m->ring);
        status = ps_matrix_round(result, result,
                                 traits.digits > 0 ? FLINT_MIN(digits, traits.digits) : digits);
    }
    ps_matrix_clear(&c);
    ps_matrix_clear(&exact);
    return status;
}
