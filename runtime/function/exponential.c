#include "runtime/function/exponential.h"

#include "runtime/function/expansion.h"
#include "runtime/function/precision.h"
#include "runtime/function/squaring.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/pathsum/notation.h"
#include "runtime/support/random.h"

static ps_status exp_taylor(acb_ptr coefficients, const acb_t x, long order, long precision,
                            const void *data) {
    acb_exp(coefficients, x, precision);
    return PS_OK;
}

/* Every derivative of exp is exp, so each pole keeps one coefficient. */
static void fold_orders(ps_expansion *expansion) {
    ps_poly factor;
    ps_poly_init(&factor);
    for (long p = 0; p < expansion->count; p++) {
        ps_pole *pole = &expansion->poles[p];
        for (long k = pole->order - 1; k > 0; k--) {
            ps_poly_set_integer(&factor, 1);
            fmpq_poly_scalar_div_si(&factor.part[0], &factor.part[0], k);
            ps_pole_fold(pole, ps_expansion_entries(expansion), k, k - 1, &factor);
        }
    }
    ps_poly_clear(&factor);
}

static void explain_residues(ps_doc *trace, const ps_expansion *expansion) {
    ps_doc *section = ps_doc_section(trace, "The inverse Laplace transform");
    ps_doc_say(section, "In partial fractions, a term C/(s - r)^(k+1) of R gives C exp(r)/k!. So "
                        "the result is the sum over the poles r of exp(r) E(r), where");
    for (long k = 0; section != NULL && k < FLINT_MIN(expansion->count, PS_SHOWN); k++) {
        const ps_pole *pole = &expansion->poles[k];
        ps_doc *line = ps_doc_say(section, "at each root r of ");
        ps_doc_polys(line, &pole->factor, 1, 1, "s");
        ps_doc *equation = ps_doc_add(section, PS_DOC_EQUATION);
        ps_doc_name(equation, "E(r)", NULL);
        ps_explain_coefficient(equation, expansion, pole, 0);
    }
}

static ps_status enclose_residues(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const ps_expansion *expansion = data;
    const ps_status status = ps_expansion_enclose(balls, expansion, exp_taylor, NULL, precision);
    if (expansion->field == PS_REAL) {
        ps_matrix_part(balls, balls, 0);
    }
    return status;
}

static bool is_nilpotent(const ps_expansion *expansion) {
    const ps_poly *factor = expansion->count == 1 ? &expansion->poles[0].factor : NULL;
    return factor != NULL && ps_poly_is_real(factor) && fmpq_poly_is_gen(&factor->part[0]);
}

static ps_status by_residues(ps_matrix *result, const ps_matrix *m, const ps_request *request,
                             ps_context *context) {
    const long digits = ps_result_digits(context, m->ring);
    ps_resolvent resolvent;
    ps_expansion expansion = {0};
    ps_status status = ps_resolvent_init(&resolvent, m, request, context->trace);
    if (status == PS_OK) {
        status = ps_expansion_init(&expansion, &resolvent);
    }
    ps_resolvent_clear(&resolvent);
    if (status == PS_OK) {
        ps_explain_poles(context->trace, &expansion, digits);
        fold_orders(&expansion);
        explain_residues(context->trace, &expansion);
    }
    if (status == PS_OK && m->ring->digits == 0 && is_nilpotent(&expansion)) {
        ps_polys_to_matrix(result, expansion.poles[0].coefficients, expansion.rows, expansion.cols,
                           "s");
    } else if (status == PS_OK) {
        for (long k = 0; k < expansion.count; k++) {
            ps_pole_trim(&expansion.poles[k], ps_expansion_entries(&expansion));
        }
        /* By the Lindemann-Weierstrass theorem, an entry with a coefficient left is not zero. */
        const ps_problem problem = {.enclose = enclose_residues,
                                    .data = &expansion,
                                    .headroom = 2 * m->rows,
                                    .patience = PS_FULL_PATIENCE + ps_expansion_height(&expansion)};
        status = ps_refine(result, &problem, digits, context);
    }
    ps_expansion_clear(&expansion);
    return status;
}

typedef struct {
    const ps_matrix *m;
    const ps_pathsum_query *query;
} block_of_matrix;

static ps_status enclose_series(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const block_of_matrix *block = data;
    const ps_status status = ps_matrix_enclose(balls, block->m, precision);
    return status == PS_OK ? ps_enclose_exponential(balls, balls, ps_query_rows(block->query),
                                                    ps_query_cols(block->query), trace)
                           : status;
}

/* Where the resolvent is zero at a random point, every function of the matrix is zero. */
static ps_status resolvent_support(ps_matrix *support, void *data) {
    const block_of_matrix *block = data;
    ps_random random = ps_random_seeded(ps_witness_prime());
    const ulong point[PS_COMPLEX] = {(ulong)ps_random_below(&random, (long)ps_witness_prime()), 0};
    ps_status status = ps_matrix_witness(support, block->m);
    if (status == PS_OK) {
        ps_matrix_shifted(support, point, support);
        status = ps_matrix_invert_part(support, support, ps_query_rows(block->query),
                                       ps_query_cols(block->query));
    }
    return status == PS_OK || status == PS_INTERRUPTED ? status : PS_UNDECIDED;
}

static ps_status by_any_route(ps_matrix *result, const ps_matrix *m, const ps_request *request,
                              ps_context *context) {
    block_of_matrix block = {m, &request->query};
    const ps_problem problem = {.enclose = enclose_series,
                                .support = resolvent_support,
                                .data = &block,
                                .patience = 1024 + 16 * m->rows,
                                .gives_up = true};
    ps_status status = PS_UNDECIDED;
    if (m->rows > 8 || m->ring->digits > 0) {
        status = ps_refine(result, &problem, ps_result_digits(context, m->ring), context);
    }
    return status == PS_UNDECIDED ? by_residues(result, m, request, context) : status;
}

ps_status ps_compute_exponential(ps_matrix *result, const ps_matrix *m, const ps_request *request,
                                 ps_context *context) {
    return (request->method == PS_METHOD_AUTO ? by_any_route : by_residues)(result, m, request,
                                                                            context);
}
