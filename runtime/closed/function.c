/* f(M) in closed form: each coefficient of the partial fractions, times a derivative of f. */
#include "runtime/closed/summand.h"
#include "runtime/closed/symbolic_roots.h"
#include "runtime/function/by_triangular.h"
#include "runtime/function/poles.h"
#include "runtime/function/precision.h"
#include "runtime/matrix/polynomials.h"

#define VARIABLE "#x"
#define EXPONENT "#n"

typedef struct {
    ps_closed sum;
    ps_closed *taylor; /* f^(k)(x) / k!, as far as they have been needed */
    long count;
    bool vanishes_at_zero;
    ps_context *context;
} builder;

static ps_status run_step(ps_closed *result, const ps_instruction *step, const ps_closed *values) {
    ps_matrix minus_one = {0};
    ps_status status = PS_OK;
    switch (step->op) {
    case PS_OP_ADD:
    case PS_OP_SUBTRACT:
        return ps_closed_add(result, &values[step->left], &values[step->right],
                             step->op == PS_OP_SUBTRACT);
    case PS_OP_MULTIPLY:
        return ps_closed_multiply(result, &values[step->left], &values[step->right]);
    case PS_OP_DIVIDE:
        ps_exact_ratio(&minus_one, -1, 1);
        status = ps_closed_power(result, &values[step->right], &minus_one);
        ps_matrix_clear(&minus_one);
        return status == PS_OK ? ps_closed_multiply(result, &values[step->left], result) : status;
    case PS_OP_POWER:
        return ps_closed_power(result, &values[step->left], &step->constant);
    case PS_OP_CALL:
        return ps_closed_call(result, step->called, &values[step->left]);
    default:
        return ps_closed_from_matrix(result, &step->constant);
    }
}

static void free_forms(ps_closed *forms, long count) {
    for (long k = 0; k < count; k++) {
        ps_closed_clear(&forms[k]);
    }
    free(forms);
}

/* f(scale * x). */
static ps_status run_function(ps_closed *result, const ps_scalar_function *f,
                              const ps_matrix *scale) {
    ps_closed *values = ps_allocate(f->count, sizeof(ps_closed));
    ps_matrix x = {0};
    ps_matrix_symbol(&x, VARIABLE);
    ps_exact_multiply(&x, &x, scale);
    ps_status status = ps_closed_from_matrix(&values[0], &x);
    for (long k = 1; k < f->count && status == PS_OK; k++) {
        status = run_step(&values[k], &f->code[k], values);
    }
    ps_closed_move(result, &values[f->count - 1]);
    free_forms(values, f->count);
    ps_matrix_clear(&x);
    return status;
}

static ps_status need_derivative(builder *b, long k) {
    ps_status status = PS_OK;
    for (; b->count <= k && status == PS_OK; b->count++) {
        b->taylor = ps_reallocate(b->taylor, b->count + 1, sizeof(ps_closed));
        ps_closed *next = &b->taylor[b->count];
        *next = (ps_closed){0};
        status = ps_closed_differentiate(next, next - 1, VARIABLE);
        for (long j = 0; j < next->count; j++) {
            ps_exact_scale(&next->terms[j].coefficient, &next->terms[j].coefficient, 1, b->count);
        }
    }
    return status;
}

/* Adds the coefficient times `value`, a scalar form that may share the coefficient's root. */
static ps_status add_multiple(builder *b, const ps_closed *value, const ps_matrix *coefficient) {
    ps_status status = PS_OK;
    ps_closed_inherit(&b->sum, value);
    for (long j = 0; j < value->count && status == PS_OK; j++) {
        ps_summand term;
        ps_summand_init_copy(&term, &value->terms[j]);
        ps_exact_multiply(&term.coefficient, &term.coefficient, coefficient);
        status = ps_closed_insert(&b->sum, &term, status);
    }
    return status;
}

static ps_status add_at_point(builder *b, const ps_matrix *point, long k,
                              const ps_matrix *coefficient) {
    if (ps_matrix_is_zero(coefficient) || (b->vanishes_at_zero && ps_matrix_is_zero(point))) {
        return PS_OK;
    }
    ps_closed value = {0};
    ps_status status = need_derivative(b, k);
    if (status == PS_OK) {
        status = ps_closed_substitute(&value, &b->taylor[k], VARIABLE, point, b->context);
    }
    if (status == PS_DIVISION_BY_ZERO || status == PS_UNDEFINED) {
        ps_matrix_copy(&b->context->fault.eigenvalue, point);
        b->context->fault.derivative = k;
        status = PS_UNDEFINED_ON_SPECTRUM;
    }
    if (status == PS_OK) {
        status = add_multiple(b, &value, coefficient);
    }
    ps_closed_clear(&value);
    return status;
}

static ps_status add_at_roots(builder *b, const ps_poly *factor, long k,
                              const ps_matrix *coefficient) {
    ps_matrix root = {0};
    ps_matrix_symbol(&root, PS_ROOT);
    ps_status status = need_derivative(b, k);
    ps_closed_inherit(&b->sum, &b->taylor[0]);
    for (long j = 0; status == PS_OK && j < b->taylor[k].count; j++) {
        ps_summand term;
        ps_summand_init_copy(&term, &b->taylor[k].terms[j]);
        ps_poly_set(&term.factor, factor);
        ps_exact_multiply(&term.coefficient, &term.coefficient, coefficient);
        status = ps_closed_insert_at(&b->sum, &term, VARIABLE, &root, b->context);
        ps_summand_clear(&term);
    }
    ps_matrix_clear(&root);
    return status;
}

/* The derivative of the factor over the pole's divisor. At a lone simple pole the two are alike. */
static void find_multiplier(ps_poly *multiplier, const ps_pole *pole) {
    ps_poly *work = ps_polys_new(2);
    ps_poly_differentiate(&work[0], &pole->factor, 1);
    ps_poly_remainder(&work[1], &work[0], &pole->divisor);
    if (ps_poly_is_zero(&work[1])) {
        ps_poly_quotient(multiplier, &work[0], &pole->divisor);
    } else {
        ps_poly_invert_modulo(&work[1], &pole->divisor, &pole->factor);
        ps_poly_multiply_modulo(multiplier, &work[0], &work[1], &pole->factor);
    }
    ps_polys_free(work, 2);
}

static ps_status add_pole(builder *b, const ps_expansion *expansion, ps_pole *pole) {
    const long entries = ps_expansion_entries(expansion);
    ps_matrix coefficient = {0};
    ps_matrix point = {0};
    ps_status status = PS_OK;
    ps_poly multiplier;
    ps_poly_init(&multiplier);
    find_multiplier(&multiplier, pole);
    for (long k = 0; k < pole->order && status == PS_OK; k++) {
        ps_poly *polys = pole->coefficients + k * entries;
        for (long entry = 0; entry < entries; entry++) {
            ps_poly_multiply_modulo(&polys[entry], &polys[entry], &multiplier, &pole->factor);
        }
        ps_polys_to_matrix(&coefficient, polys, expansion->rows, expansion->cols, PS_ROOT);
        if (ps_pole_degree(pole) == 1) {
            ps_pole_point(&point, pole);
            status = add_at_point(b, &point, k, &coefficient);
        } else {
            status = add_at_roots(b, &pole->factor, k, &coefficient);
        }
    }
    ps_poly_clear(&multiplier);
    ps_matrix_clear(&coefficient);
    ps_matrix_clear(&point);
    return status;
}

static ps_status add_numeric(builder *b, const ps_matrix *m, const ps_request *request) {
    ps_expansion expansion;
    ps_status status = ps_expand(&expansion, m, request, b->context);
    if (status == PS_OK) {
        ps_explain_coefficients(
            b->context->trace, &expansion, "The residues",
            "In partial fractions, R is a sum of terms Ck/(s - r)^(k+1). Each gives Ck times the "
            "k-th derivative of the function at r, over k!.");
    }
    for (long p = 0; p < expansion.count && status == PS_OK; p++) {
        status = add_pole(b, &expansion, &expansion.poles[p]);
    }
    ps_expansion_clear(&expansion);
    return status;
}

static ps_status add_symbolic(builder *b, const ps_matrix *point, long k, ps_matrix *coefficient) {
    ps_matrix_narrow(coefficient);
    if (b->context->trace != NULL && !ps_matrix_is_zero(coefficient)) {
        ps_doc *line = ps_doc_say(b->context->trace, "At the eigenvalue ");
        ps_doc_value(line, point);
        ps_doc_text(line, ", derivative %ld of the function, over %ld!, is multiplied by", k, k);
        ps_doc_define(b->context->trace, "C", coefficient);
    }
    return add_at_point(b, point, k, coefficient);
}

static ps_status add_triangular(builder *b, const ps_matrix *m, const ps_request *request) {
    ps_triangular_parts parts;
    ps_matrix point = {0};
    ps_status status = ps_triangular_parts_init(&parts, m, request, b->context);
    for (long slot = 0; slot < m->rows && status == PS_OK; slot++) {
        const long g = parts.equal->block_of[parts.equal->indices[slot]];
        ps_diagonal_entry(&point, &parts.exact, parts.equal, g);
        ps_matrix_narrow(&point);
        status = add_symbolic(b, &point, slot - parts.equal->start[g], &parts.matrices[slot]);
    }
    ps_matrix_clear(&point);
    ps_triangular_parts_clear(&parts);
    return status;
}

/* The coefficients at a pole are the Taylor coefficients of R times (s - pole)^order. */
static ps_status add_laurent_terms(builder *b, const ps_matrix *resolvent, const char *s,
                                   const ps_matrix *pole, long order) {
    ps_matrix regular = {0};
    ps_matrix coefficient = {0};
    ps_matrix_symbol(&regular, s);
    ps_exact_subtract(&regular, &regular, pole);
    ps_status status = ps_exact_power(&regular, &regular, &(fmpz){order});
    ps_exact_multiply(&regular, &regular, resolvent);
    for (long j = 1; j <= order && status == PS_OK; j++) {
        status = ps_matrix_substitute(&coefficient, &regular, s, pole);
        if (status == PS_OK) {
            status = add_symbolic(b, pole, order - j, &coefficient);
        }
        if (j < order) {
            ps_matrix_differentiate(&regular, &regular, s);
            ps_exact_scale(&regular, &regular, 1, j);
        }
    }
    ps_matrix_clear(&regular);
    ps_matrix_clear(&coefficient);
    return status;
}

static ps_status add_rational_eigenvalues(builder *b, const ps_matrix *m,
                                          const ps_request *request) {
    const char *s = ps_mentions(m, "s") ? "s'" : "s";
    ps_matrix resolvent = {0};
    ps_matrix divisor = {0};
    ps_symbolic_roots poles = {0};
    ps_status status = ps_resolvent_in_symbol(&resolvent, m, request, s, b->context->trace);
    if (status == PS_OK) {
        ps_matrix_denominator(&divisor, &resolvent);
        status = ps_symbolic_roots_init(&poles, &divisor, s);
    }
    for (long k = 0; k < poles.count && status == PS_OK; k++) {
        status = add_laurent_terms(b, &resolvent, s, &poles.values[k], poles.multiplicities[k]);
    }
    ps_symbolic_roots_clear(&poles);
    ps_matrix_clear(&resolvent);
    ps_matrix_clear(&divisor);
    return status;
}

/* Writes m as a scalar times a matrix of numbers if it can be; else as 1 times itself. */
static void take_out_scalar(ps_matrix *scale, ps_matrix *rest, const ps_matrix *m) {
    ps_cursor first = ps_entries(m);
    if (m->ring->kind == PS_SYMBOLIC && ps_next(&first)) {
        ps_set(ps_matrix_scalar(scale, m->ring), first.value, m->ring);
        ps_leading_number(rest, scale);
        ps_exact_divide(scale, scale, rest);
        ps_exact_divide(rest, m, scale);
    }
    if (rest->ring == NULL || rest->ring->kind == PS_SYMBOLIC) {
        ps_exact_ratio(scale, 1, 1);
        ps_matrix_copy(rest, m);
    }
}

static ps_status build(builder *b, const ps_matrix *m, const ps_scalar_function *f,
                       const ps_request *request) {
    ps_matrix scale = {0};
    ps_matrix rest = {0};
    ps_request own = *request;
    take_out_scalar(&scale, &rest, m);
    if (!ps_exact_is(&scale, 1)) {
        own.annihilator = NULL;
        ps_doc *line = ps_doc_say(b->context->trace, "The argument is ");
        ps_doc_value(line, &scale);
        ps_doc_text(line, " times a matrix of numbers. From here on, M is that matrix.");
    }
    ps_status status = run_function(&b->taylor[0], f, &scale);
    if (status == PS_OK) {
        status = rest.ring->kind == PS_RATIONAL ? add_numeric(b, &rest, &own)
                 : request->method == PS_METHOD_TRIANGULAR
                     ? add_triangular(b, &rest, &own)
                     : add_rational_eigenvalues(b, &rest, &own);
    }
    ps_matrix_clear(&scale);
    ps_matrix_clear(&rest);
    return status;
}

ps_status ps_closed_function(ps_closed *result, const ps_matrix *m, const ps_scalar_function *f,
                             const ps_request *request, ps_context *context) {
    builder b = {
        .taylor = ps_allocate(1, sizeof(ps_closed)), .count = 1, f->vanishes_at_zero, context};
    ps_matrix exact = {0};
    ps_scalar_function power;
    ps_status status = ps_closed_from_matrix(&b.sum, m);
    ps_closed_is_plain(&exact, &b.sum);
    ps_closed_zero(&b.sum, ps_query_rows(&request->query).count,
                   ps_query_cols(&request->query).count, &b.sum);

    /* The deltas of a singular matrix shift with the exponent, so that is put in last. */
    const ps_instruction *step = ps_scalar_sole_step(f);
    const bool has_exponent =
        step != NULL && step->op == PS_OP_POWER && step->constant.ring->kind == PS_SYMBOLIC;
    ps_matrix exponent = {0};
    ps_matrix_symbol(&exponent, EXPONENT);
    ps_scalar_init_power(&power, &exponent);
    if (status == PS_OK) {
        status = build(&b, &exact, has_exponent ? &power : f, request);
    }
    if (status == PS_OK && has_exponent) {
        status = ps_closed_substitute(&b.sum, &b.sum, EXPONENT, &step->constant, context);
    }
    ps_scalar_clear(&power);
    ps_matrix_clear(&exponent);
    ps_matrix_clear(&exact);
    free_forms(b.taylor, b.count);
    return ps_closed_deliver(result, &b.sum, status);
}
