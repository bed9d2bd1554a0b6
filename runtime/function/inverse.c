#include "runtime/function/inverse.h"

#include "runtime/function/formula.h"
#include "runtime/function/resolvent.h"
#include "runtime/function/symbols.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/pathsum/explain.h"

/* No user can type this name, so it is not among the symbols of any matrix. */
#define SMALL_SHIFT "\u03b5"

typedef struct {
    const ps_pathsum_query *query;
    const ps_pathsum *sum; /* NULL for plain elimination */
} inversion;

/* Inverts the first operand, or with a second, s, inverts sI less the first. */
static ps_status run_inversion(ps_matrix *result, const ps_operands *operands) {
    const inversion *how = operands->data;
    const ps_matrix *a = &operands->items[0];
    ps_matrix shifted = {0};
    if (operands->count == 2) {
        ps_matrix_shifted(&shifted, operands->items[1].entries, a);
        a = &shifted;
    }
    const ps_status status = how->sum != NULL
                                 ? ps_pathsum_invert(result, how->sum, a, operands->trace)
                                 : ps_matrix_invert_part(result, a, ps_query_rows(how->query),
                                                         ps_query_cols(how->query));
    ps_matrix_clear(&shifted);
    return status;
}

static ps_status run_shifted_inversion(ps_matrix *result, const ps_operands *operands) {
    const long count = operands->count - 1;
    const ps_matrix *last = &operands->items[count - 1];
    ps_matrix items[2] = {operands->items[0], *last};
    ps_matrix shifted = {0};
    ps_matrix_negate(&shifted, last);
    ps_matrix_shifted(&shifted, operands->items[count].entries, &shifted);
    items[count - 1] = shifted;
    const ps_status status =
        run_inversion(result, &(ps_operands){items, count, operands->data, operands->trace});
    ps_matrix_clear(&shifted);
    return status;
}

/* A truncated sum cannot be regrouped around a singular block, but it may still have a limit. */
static ps_status take_limit(ps_matrix *result, const inversion *how, const ps_matrix *operands,
                            long count, ps_context *context) {
    ps_matrix shift = {0};
    ps_matrix zero = {0};
    ps_matrix_symbol(&shift, SMALL_SHIFT);
    ps_matrix_scalar(&zero, ps_rationals());
    ps_matrix all[3] = {operands[0], operands[count - 1], shift};
    all[count] = shift;
    ps_doc_say(context->trace, "A bracket of the truncated sum is singular. So " SMALL_SHIFT
                               " is added to the diagonal, and then tends to 0.");
    const ps_formula formula = {.run = run_shifted_inversion, .data = how};
    ps_status status = ps_apply(result, &formula, all, count + 1, context);
    if (status == PS_OK) {
        status = ps_matrix_substitute(result, result, SMALL_SHIFT, &zero);
    }
    ps_matrix_clear(&shift);
    ps_matrix_clear(&zero);
    return status == PS_DIVISION_BY_ZERO || status == PS_MIXED_KINDS ? PS_SINGULAR_TRUNCATION
                                                                     : status;
}

static ps_status invert(ps_matrix *result, const ps_matrix *operands, long count,
                        const ps_request *request, ps_context *context) {
    inversion how = {.query = &request->query};
    const ps_formula formula = {run_inversion, &how, .checks_sensitivity = true};
    if (request->method == PS_METHOD_AUTO) {
        ps_doc_say(context->trace, "Gaussian elimination solves for the part that is wanted.");
        return ps_apply(result, &formula, operands, count, context);
    }
    ps_pathsum sum;
    how.sum = &sum;
    ps_explain_graph(context->trace, &request->query, &operands[0]);
    const long reported = context->trace != NULL ? context->trace->count : 0;
    ps_status status = ps_pathsum_init(&sum, &operands[0], &request->query);
    if (status == PS_OK) {
        status = ps_apply(result, &formula, operands, count, context);
    }
    if (status == PS_SINGULAR_TRUNCATION) {
        ps_doc_truncate(context->trace, reported);
        status = take_limit(result, &how, operands, count, context);
    }
    ps_pathsum_clear(&sum);
    return status;
}

ps_status ps_compute_inverse(ps_matrix *result, const ps_matrix *m, const ps_request *request,
                             ps_context *context) {
    return invert(result, m, 1, request, context);
}

ps_status ps_compute_resolvent(ps_matrix *result, const ps_matrix *m, const ps_matrix *s,
                               const ps_request *request, ps_context *context) {
    const char *symbol = ps_matrix_symbol_name(s);
    ps_request shifted = *request;
    shifted.query.is_resolvent = true;
    if (symbol == NULL || !ps_resolvent_is_sampled(m, &request->query)) {
        return invert(result, (const ps_matrix[]){*m, *s}, 2, &shifted, context);
    }
    ps_resolvent fractions;
    ps_status status = ps_resolvent_init(&fractions, m, &shifted, context->trace);
    if (status == PS_OK) {
        status = ps_resolvent_to_matrix(result, &fractions, symbol);
    }
    if (status == PS_OK && m->ring->digits > 0) {
        status = ps_matrix_round(result, result, ps_result_digits(context, m->ring));
    }
    ps_resolvent_clear(&fractions);
    return status;
}
