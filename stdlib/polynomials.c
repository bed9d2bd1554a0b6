#include "stdlib/polynomials.h"

#include <string.h>

#include "interp/build.h"
#include "interp/closed.h"
#include "interp/method.h"
#include "interp/operators.h"
#include "interp/working.h"
#include "runtime/annihilator/annihilator.h"
#include "runtime/function/characteristic.h"
#include "runtime/function/precision.h"
#include "runtime/function/spectral.h"
#include "runtime/recurrence/wiedemann.h"
#include "stdlib/topics.h"

ps_value ps_rounded_like(ps_interp *interp, ps_status status, ps_matrix *result,
                         const ps_matrix *model) {
    if (status == PS_OK && model->ring->digits > 0) {
        status = ps_matrix_round(result, result, ps_result_digits(&interp->context, model->ring));
    }
    return ps_outcome(interp, status, result);
}

const char *ps_want_variable(ps_call *call, long position) {
    const ps_matrix *m = ps_want_square(call, 0);
    if (m == NULL) {
        return NULL;
    }
    const char *symbol = position < call->count ? ps_want_symbol(call, position) : "x";
    if (symbol != NULL && ps_ring_find_symbol(m->ring, symbol) >= 0) {
        ps_fail(call->interp, "%s: the matrix already has the symbol %s", call->builtin->name,
                symbol);
        ps_hint(call->interp, "give another symbol as the last argument");
        return NULL;
    }
    return symbol;
}

static ps_value polynomial_of(ps_call *call, ps_status status, ps_matrix *row, const char *symbol) {
    if (status == PS_OK) {
        status = ps_row_to_symbolic(row, row, symbol);
    }
    return ps_rounded_like(call->interp, status, row, ps_want_matrix(call, 0));
}

static bool want_faddeev(ps_call *call, bool *is_wanted) {
    const long position = ps_option(call, "method");
    if (position < 0 || !ps_want_type(call, position, PS_TYPE_STRING)) {
        return position < 0;
    }
    const char *name = call->arguments[position].string->text;
    *is_wanted = strcmp(name, "faddeev") == 0;
    if (!*is_wanted && strcmp(name, "auto") != 0) {
        ps_fail(call->interp, "charpoly has no method \"%s\"", name);
        ps_hint(call->interp, "the methods are \"auto\", \"faddeev\"");
        ps_blame_argument(call, position);
        return false;
    }
    return true;
}

PS_BUILTIN(charpoly, .parameters = "A, [x]", .options = "method",
           .summary = "The characteristic polynomial det(xI - A). method=\"faddeev\" finds it from "
                      "the traces of the Horner matrices.",
           .example = "charpoly([1 2; 3 4])") {
    const char *symbol = ps_want_variable(call, 1);
    bool by_traces = false;
    if (symbol == NULL || !want_faddeev(call, &by_traces)) {
        return PS_FAILURE;
    }
    const ps_matrix *m = ps_want_matrix(call, 0);
    ps_doc *trace =
        ps_begin_computation(call->interp, "The characteristic polynomial of", call->arguments[0]);
    ps_doc_say(trace, "Method: %s.",
               by_traces ? "faddeev, as asked" : "auto, the fastest route for these entries");
    ps_matrix c = {0};
    ps_matrix exact = {0};
    ps_status status = by_traces ? ps_matrix_stored_value(&exact, m) : ps_characteristic(&c, m);
    if (by_traces && status == PS_OK) {
        status =
            m->ring->parts == PS_QUATERNION ? PS_NOT_COMMUTATIVE : ps_faddeev(&c, &exact, trace);
    }
    ps_matrix_clear(&exact);
    return ps_end_computation(call->interp, "c", polynomial_of(call, status, &c, symbol));
}

PS_BUILTIN(
    minpoly, .parameters = "A, [x]",
    .summary = "The monic polynomial of least degree with p(A) = 0. Residues appear as integers.",
    .example = "minpoly([2 0 0; 0 2 1; 0 0 2])") {
    const char *symbol = ps_want_variable(call, 1);
    if (symbol == NULL) {
        return PS_FAILURE;
    }
    ps_matrix c = {0};
    const ps_matrix *m = ps_want_matrix(call, 0);
    ps_doc *trace =
        ps_begin_computation(call->interp, "The minimal polynomial of", call->arguments[0]);
    ps_status status = ps_sparse_minimal_polynomial(&c, m, trace);
    if (status == PS_NOT_A_FIELD) {
        ps_doc_say(trace,
                   ps_ring_is_numeric(m->ring)
                       ? "Each factor of the characteristic polynomial is kept to the size of its "
                         "largest Jordan block."
                       : "Elimination finds the first power of M that depends on those before it.");
        status = ps_minimal(&c, m);
    }
    return ps_end_computation(call->interp, "p", polynomial_of(call, status, &c, symbol));
}

static ps_status take_coefficients(ps_matrix *result, const ps_matrix *p, void *data) {
    const ps_call *call = data;
    ps_view view;
    ps_matrix row = {0};
    const char *symbol =
        call->count > 1 ? ps_matrix_symbol_name(ps_entries_of(call->arguments[1], &view)) : "x";
    return ps_matrix_deliver(result, &row,
                             ps_coefficients_of(&row, p, symbol) ? PS_OK : PS_IRRATIONAL);
}

/* A closed form is read by its derivatives at zero, of which a polynomial has only so many. */
static ps_value coefficients_of_form(ps_call *call, const ps_closed *form, const char *symbol) {
    long degree = 0;
    for (long k = 0; k < form->count; k++) {
        const ps_summand *term = &form->terms[k];
        bool is_polynomial =
            ps_matrix_degree(&term->coefficient, symbol) >= 0 && !ps_mentions(&term->rate, symbol);
        for (long j = 0; j < term->atom_count; j++) {
            is_polynomial = is_polynomial && !ps_mentions(&term->atoms[j].argument, symbol) &&
                            !ps_mentions(&term->atoms[j].exponent, symbol);
        }
        if (!is_polynomial) {
            return ps_wrong_argument(call, 0, "a polynomial in the symbol");
        }
        degree = FLINT_MAX(degree, ps_matrix_degree(&term->coefficient, symbol));
    }
    ps_closed row = {0};
    ps_closed_copy(&row, form);
    row.cols = degree + 1;
    for (long k = 0; k < row.count; k++) {
        ps_matrix *coefficient = &row.terms[k].coefficient;
        take_coefficients(coefficient, coefficient, call);
        ps_row_resize(coefficient, coefficient, row.cols);
    }
    return ps_closed_outcome(call->interp, PS_OK, &row);
}

PS_BUILTIN(coefficients, .parameters = "p, [x]",
           .summary = "The coefficients of a polynomial as a row, the constant term first.",
           .example = "syms x\ncoefficients((x + 2)^3, x)") {
    const ps_closed *form = ps_closed_of(call->arguments[0]);
    const bool is_form = form != NULL && form->rows * form->cols == 1;
    const ps_matrix *p = is_form ? NULL : ps_want_scalar(call, 0);
    const char *symbol = "x";
    if ((!is_form && p == NULL) ||
        (call->count > 1 && (symbol = ps_want_symbol(call, 1)) == NULL)) {
        return PS_FAILURE;
    }
    if (is_form) {
        return coefficients_of_form(call, form, symbol);
    }
    if (p->ring->kind != PS_SYMBOLIC) {
        return ps_retain(call->arguments[0]);
    }
    ps_matrix row = {0};
    return take_coefficients(&row, p, call) == PS_OK
               ? ps_rounded_like(call->interp, PS_OK, &row, p)
               : ps_wrong_argument(call, 0, "a polynomial in the symbol");
}

PS_BUILTIN(eigenvalues, .parameters = "A",
           .summary = "The eigenvalues as a column, with multiplicity, by real and then imaginary "
                      "part. They are exact if all are complex rationals.",
           .example = "eigenvalues([0 1; -1 0])\neigenvalues([1 1; 1 0])") {
    const ps_matrix *m = ps_want_square(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    if (m->ring->kind == PS_SYMBOLIC) {
        return ps_rounded_like(call->interp, ps_symbolic_eigenvalues(&result, m), &result, m);
    }
    return ps_outcome(call->interp,
                      m->ring->kind == PS_MODULAR
                          ? PS_NEEDS_EIGENVALUES
                          : ps_eigenvalues(&result, m, &call->interp->context),
                      &result);
}

PS_BUILTIN(projectors, .parameters = "A", .options = "method annihilator",
           .summary = "The list of projectors on the generalised eigenspaces, one for each "
                      "distinct eigenvalue, in the order of eigenvalues.",
           .example = "projectors([2 1; 0 3])") {
    ps_job job;
    if (ps_want_numbers(call, 0) == NULL || !ps_job_from_call(&job, call)) {
        return PS_FAILURE;
    }
    ps_value list = ps_new_list();
    ps_job_begin(&job, "The projectors of");
    const ps_status status = ps_projectors(job.matrix, &job.request, ps_collect_matrix, list.list,
                                           &call->interp->context);
    if (status != PS_OK) {
        ps_store(&list, ps_fail_status(call->interp, status));
    }
    return ps_job_conclude(&job, "the projectors", list);
}

/* A row of blocks for ps_concatenate. */
static ps_value companion_row(ps_interp *interp, ps_value blocks, long row, long size) {
    const long count = ps_sequence_length(blocks);
    const ps_value items = ps_new_list();
    for (long k = 0; k < count; k++) {
        ps_matrix block = {0};
        if (row == count - 1) {
            const ps_value given = ps_sequence_item(blocks, count - 1 - k);
            ps_list_push(items.list, ps_negated(interp, given));
            ps_release(given);
        } else if (k == row + 1) {
            ps_matrix_identity(&block, ps_rationals(), size);
            ps_collect_matrix(&block, items.list);
        } else {
            ps_matrix_zero(&block, ps_rationals(), size, size);
            ps_collect_matrix(&block, items.list);
        }
    }
    return items;
}

PS_BUILTIN(companion, .parameters = "blocks",
           .summary = "The block matrix that turns y^(p) + A1*y^(p-1) + ... + Ap*y = 0 into a "
                      "system of first order, from the list {A1, ..., Ap}.",
           .example = "companion({3, 2})") {
    const ps_value blocks = call->arguments[0];
    const long count = ps_sequence_length(blocks);
    long size = -1;
    for (long k = 0; k < count && size != 0; k++) {
        const ps_value block = ps_sequence_item(blocks, k);
        const ps_matrix shape = ps_is_numeric(block) ? ps_shape_of(block) : (ps_matrix){0};
        size = shape.rows == shape.cols && (k == 0 || shape.rows == size) ? shape.rows : 0;
        ps_release(block);
    }
    if (size <= 0) {
        return ps_wrong_argument(call, 0, "a list of square matrices of one size");
    }
    if (!ps_matrix_fits_densely(ps_rationals(), 4 * count, count)) {
        return ps_fail_status(call->interp, PS_TOO_LARGE);
    }
    const ps_value rows = ps_new_list();
    for (long row = 0; row < count; row++) {
        ps_list_push(rows.list, companion_row(call->interp, blocks, row, size));
    }
    const ps_value result = ps_concatenate(call->interp, rows.list, NULL);
    ps_release(rows);
    return result;
}

PS_TOPIC(ps_polynomials, "Polynomials of a matrix", &charpoly_builtin, &minpoly_builtin,
         &coefficients_builtin, &eigenvalues_builtin, &projectors_builtin, &companion_builtin);
