#include "interp/arguments.h"
#include "interp/integer_power.h"
#include "interp/working.h"
#include "runtime/function/algebra.h"
#include "runtime/function/squaring.h"
#include "runtime/recurrence/term.h"
#include "stdlib/topics.h"

/* A row or a column, as a column. */
static bool want_sequence(ps_call *call, long position, ps_matrix *column) {
    const ps_matrix *m = ps_want_matrix(call, position);
    if (m == NULL) {
        return false;
    }
    if (m->rows > 1 && m->cols > 1) {
        ps_wrong_argument(call, position, "a vector");
        return false;
    }
    if (m->rows == 0 || m->cols == 0) {
        ps_matrix_zero_dense(column, m->ring, 0, 1);
    } else {
        (m->cols == 1 ? ps_matrix_copy : ps_matrix_transpose)(column, m);
    }
    return true;
}

static bool want_columns(ps_call *call, long position, const ps_matrix *m, bool only_one) {
    const ps_matrix *v = ps_want_matrix(call, position);
    if (v == NULL || (v->rows == m->rows && (v->cols == 1 || !only_one))) {
        return v != NULL;
    }
    ps_phrase wanted;
    snprintf(wanted.text, sizeof wanted.text, "a column of length %ld", m->rows);
    ps_wrong_argument(call, position, wanted.text);
    if (v->rows == 1 && v->cols == m->rows) {
        ps_hint(call->interp, "transpose(v) makes a column of a row");
    }
    return false;
}

static void warn_too_short(const ps_call *call, long terms, long order) {
    ps_interp *interp = call->interp;
    if (call->node != NULL && call->node == interp->last_warned) {
        return;
    }
    ps_diagnostic warning = {0};
    ps_text_format(&warning.message,
                   "the sequence is too short to fix its recurrence: order %ld needs %ld terms, "
                   "and it has %ld",
                   order, 2 * order, terms);
    ps_text_add(&warning.hint, "other recurrences of this order fit as well; give more terms");
    if (call->node != NULL) {
        interp->last_warned = call->node;
        ps_place_set(&warning.place, call->node->program, call->node->extent);
    }
    fflush(interp->out);
    ps_diagnostic_print(interp->err, &warning, "warning");
    ps_diagnostic_clear(&warning);
}

PS_BUILTIN(recurrence, .parameters = "seq",
           .summary =
               "The shortest row c with s(k) = c[1] s(k-1) + ... + c[d] s(k-d), for exact terms or "
               "terms modulo a prime. It warns if there are fewer than 2d terms.",
           .example = "recurrence([0 1 1 2 3 5 8 13])") {
    ps_matrix terms = {0};
    if (!want_sequence(call, 0, &terms)) {
        return PS_FAILURE;
    }
    if (terms.ring->digits > 0) {
        ps_matrix_clear(&terms);
        ps_wrong_argument(call, 0, "exact or modular");
        return ps_hint(call->interp, "rounded terms follow no short recurrence exactly");
    }
    ps_matrix c = {0};
    ps_doc *section =
        ps_begin_computation(call->interp, "The shortest recurrence of", call->arguments[0]);
    const ps_status status = ps_shortest_recurrence(&c, &terms, section);
    if (status == PS_OK && 2 * c.cols > terms.rows) {
        warn_too_short(call, terms.rows, c.cols);
    }
    ps_matrix_clear(&terms);
    const ps_value value = ps_outcome(call->interp, status, &c);
    if (status == PS_NOT_A_FIELD) {
        ps_fail(call->interp, "recurrence needs a prime modulus, since it must divide");
        ps_hint(call->interp, "term, powmul and powform take any modulus");
    }
    return ps_end_computation(call->interp, "c", value);
}

static ps_value compute_term(ps_call *call, const ps_matrix *c, const ps_matrix *initial,
                             const fmpz_t k) {
    if (initial->rows != c->rows) {
        ps_fail(call->interp, "a recurrence of order %ld needs %ld initial term%s, but has %ld",
                c->rows, c->rows, ps_plural(c->rows), initial->rows);
        return ps_blame_argument(call, 1);
    }
    ps_matrix result = {0};
    ps_size_estimate size = {0};
    ps_begin_computation(call->interp, "A term of the recurrence with coefficients",
                         call->arguments[0]);
    const ps_status status = ps_compute_term(&result, &size, c, initial, k, &call->interp->context);
    const ps_value value = ps_outcome(call->interp, status, &result);
    ps_report_size(call->interp, status, size);
    if (status == PS_SINGULAR) {
        ps_fail(call->interp, "the recurrence cannot run backwards: its last coefficient is not a "
                              "unit, so it has no inverse");
    }
    return ps_end_computation(call->interp, "s(k)", value);
}

PS_BUILTIN(
    term, .parameters = "c, initial, k",
    .summary =
        "s(k), counting from 0, where s(k) = c[1] s(k-1) + ... + c[d] s(k-d) and the first d "
        "terms are given. k is an integer of any size.",
    .example = "term([1 1], [0 1], 100)\nterm(modulo([1 1], 1000000007), [0 1], 10^18)") {
    ps_matrix c = {0};
    ps_matrix initial = {0};
    const fmpz *k = want_sequence(call, 0, &c) && want_sequence(call, 1, &initial)
                        ? ps_want_whole(call, 2)
                        : NULL;
    const ps_value value = k != NULL ? compute_term(call, &c, &initial, k) : PS_FAILURE;
    ps_matrix_clear(&c);
    ps_matrix_clear(&initial);
    return value;
}

PS_BUILTIN(powmul, .parameters = "M, k, v",
           .summary =
               "M^k v, for an integer k of any size, without forming M^k where a recurrence is "
               "cheaper. M^k * v written out does the same.",
           .example = "powmul(modulo([1 1; 1 0], 1000), 10^18, [1; 0])") {
    const ps_matrix *m = ps_want_square(call, 0);
    if (m == NULL || ps_want_whole(call, 1) == NULL || !want_columns(call, 2, m, false)) {
        return PS_FAILURE;
    }
    const ps_value *given = call->arguments;
    return ps_power_between(call->interp, PS_NOTHING, given[0], given[1], given[2]);
}

PS_BUILTIN(
    powform, .parameters = "a, M, k, b",
    .summary = "The scalar transpose(a) M^k b, for columns a and b and an integer k of any size.",
    .example = "powform([1; 0], [1 1; 1 0], 100, [0; 1])") {
    const ps_matrix *m = ps_want_square(call, 1);
    if (m == NULL || !want_columns(call, 0, m, true) || ps_want_whole(call, 2) == NULL ||
        !want_columns(call, 3, m, true)) {
        return PS_FAILURE;
    }
    ps_matrix turned = {0};
    ps_matrix_transpose(&turned, ps_want_matrix(call, 0));
    const ps_value row = ps_number(&turned);
    const ps_value *given = call->arguments;
    const ps_value value = ps_power_between(call->interp, row, given[1], given[2], given[3]);
    ps_release(row);
    return value;
}

PS_BUILTIN(
    expmul, .parameters = "M, v",
    .summary = "exp(M) v, with every digit of every entry right. A large exp(M) is never formed.",
    .example = "expmul(path_graph(3), [1; 0; 0])") {
    const ps_matrix *m = ps_want_square(call, 0);
    if (m == NULL || ps_want_numbers(call, 0) == NULL || !want_columns(call, 1, m, false)) {
        return PS_FAILURE;
    }
    const ps_matrix *v = ps_want_numbers(call, 1);
    if (v == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    ps_begin_computation(call->interp, "A vector under the exponential of", call->arguments[0]);
    const ps_status status = ps_compute_exponential_action(&result, m, v, &call->interp->context);
    return ps_end_computation(call->interp, "exp(M) v", ps_outcome(call->interp, status, &result));
}

PS_TOPIC(ps_recurrences, "Recurrences and sparse powers", &recurrence_builtin, &term_builtin,
         &powmul_builtin, &powform_builtin, &expmul_builtin);
