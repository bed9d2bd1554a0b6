#include "runtime/function/expansion.h"

#include "runtime/function/by_triangular.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/support/interrupt.h"

/* The Taylor coefficients of p at a root of `factor`, from the one numbered `first`. */
static void taylor_at_root(ps_poly *coefficients, const ps_poly *p, const ps_poly *factor,
                           long first, long count) {
    ps_poly derivative;
    ps_poly_init(&derivative);
    ps_poly_set(&derivative, p);
    for (long k = 0; k < first + count; k++) {
        if (k > 0) {
            ps_poly_differentiate(&derivative, &derivative, k);
        }
        if (k >= first) {
            ps_poly_remainder(&coefficients[k - first], &derivative, factor);
        }
    }
    ps_poly_clear(&derivative);
}

/*
 * With the denominator h^m E(h) at s = r + h, writes the series of 1/E as `series` over the
 * divisor E(0)^m. Each coefficient follows from those before it by an exact division by E(0),
 * which is avoided by building the powers of E(0) in from the start.
 */
static void invert_cofactor(ps_poly *series, ps_pole *pole, const ps_poly *denominator) {
    const long m = pole->order;
    const ps_poly *p = &pole->factor;
    ps_poly *cofactor = ps_polys_new(m);
    ps_poly term;
    ps_poly_init(&term);
    taylor_at_root(cofactor, denominator, p, m, m);
    ps_poly_set_integer(&pole->divisor, 1);
    ps_poly_set_integer(&series[0], 1);
    for (long j = 1; j < m; j++) {
        ps_poly_multiply_modulo(&cofactor[j], &cofactor[j], &pole->divisor, p);
        ps_poly_multiply_modulo(&pole->divisor, &pole->divisor, &cofactor[0], p);
        for (long i = 1; i <= j; i++) {
            ps_poly_multiply_modulo(&term, &cofactor[i], &series[j - i], p);
            ps_poly_subtract(&series[j], &series[j], &term);
        }
    }
    ps_poly_set_integer(&pole->divisor, 1);
    for (long j = m - 1; j >= 0; j--) {
        ps_poly_multiply_modulo(&series[j], &series[j], &pole->divisor, p);
        ps_poly_multiply_modulo(&pole->divisor, &pole->divisor, &cofactor[0], p);
    }
    if (ps_poly_degree(&pole->divisor) == 0) {
        for (long j = 0; j < m; j++) {
            ps_poly_quotient(&series[j], &series[j], &pole->divisor);
        }
        ps_poly_set_integer(&pole->divisor, 1);
    }
    ps_poly_clear(&term);
    ps_polys_free(cofactor, m);
}

static void find_coefficients(ps_pole *pole, const ps_resolvent *resolvent) {
    const long m = pole->order;
    const long entries = resolvent->rows * resolvent->cols;
    ps_poly *series = ps_polys_new(m);
    ps_poly *top = ps_polys_new(m);
    ps_poly term;
    ps_poly_init(&term);
    invert_cofactor(series, pole, &resolvent->denominator);
    for (long entry = 0; entry < entries && ps_poll() == PS_OK; entry++) {
        taylor_at_root(top, &resolvent->numerators[entry], &pole->factor, 0, m);
        for (long i = 0; i < m; i++) {
            for (long j = 0; i + j < m && !ps_poly_is_zero(&top[i]); j++) {
                ps_poly *coefficient = &pole->coefficients[(m - 1 - i - j) * entries + entry];
                ps_poly_multiply_modulo(&term, &top[i], &series[j], &pole->factor);
                ps_poly_add(coefficient, coefficient, &term);
            }
        }
    }
    ps_poly_clear(&term);
    ps_polys_free(top, m);
    ps_polys_free(series, m);
}

static void clear_pole(ps_pole *pole, long entries) {
    if (pole->roots != NULL) {
        _acb_vec_clear(pole->roots, ps_pole_degree(pole));
    }
    ps_polys_free(pole->coefficients, pole->order * entries);
    ps_poly_clear(&pole->factor);
    ps_poly_clear(&pole->divisor);
}

/* Lowers each order past coefficients that are all zero, and drops the poles that have none left.
 */
static void trim(ps_expansion *expansion) {
    const long entries = ps_expansion_entries(expansion);
    long kept = 0;
    for (long p = 0; p < expansion->count; p++) {
        ps_pole *pole = &expansion->poles[p];
        long used = pole->order * entries;
        while (used > 0 && ps_poly_is_zero(&pole->coefficients[used - 1])) {
            used--;
        }
        const long order = used > 0 ? (used - 1) / entries + 1 : 0;
        for (long k = order * entries; k < pole->order * entries; k++) {
            ps_poly_clear(&pole->coefficients[k]);
        }
        pole->order = order;
        if (order > 0) {
            expansion->poles[kept++] = *pole;
        } else {
            clear_pole(pole, entries);
        }
    }
    expansion->count = kept;
}

void ps_expansion_zero(ps_expansion *expansion, long rows, long cols, ps_parts field, long room) {
    *expansion = (ps_expansion){rows, cols, field, ps_allocate(room, sizeof(ps_pole)), 0};
}

ps_pole *ps_expansion_add_pole(ps_expansion *expansion, const ps_poly *factor, long order) {
    ps_pole *pole = &expansion->poles[expansion->count++];
    *pole = (ps_pole){.order = order,
                      .multiplicity = order,
                      .coefficients = ps_polys_new(order * ps_expansion_entries(expansion))};
    ps_poly_init(&pole->factor);
    ps_poly_init(&pole->divisor);
    ps_poly_set(&pole->factor, factor);
    ps_poly_set_integer(&pole->divisor, 1);
    return pole;
}

static ps_status split_resolvent(ps_expansion *expansion, const ps_resolvent *resolvent) {
    const long degree = ps_poly_degree(&resolvent->denominator);
    if (!ps_fits((double)(resolvent->rows * resolvent->cols) * (double)degree * 2 *
                 sizeof(ps_poly))) {
        return PS_TOO_LARGE;
    }
    const bool splits_all = resolvent->has_conjugate_poles ||
                            (resolvent->field == PS_COMPLEX && degree <= PS_SMALL_SIZE);
    ps_factors factors;
    ps_poly_factor(&factors, &resolvent->denominator, splits_all ? degree : 2);
    ps_expansion_zero(expansion, resolvent->rows, resolvent->cols, resolvent->field, factors.count);
    for (long k = 0; k < factors.count && ps_poll() == PS_OK; k++) {
        find_coefficients(
            ps_expansion_add_pole(expansion, &factors.factors[k], factors.multiplicities[k]),
            resolvent);
    }
    ps_factors_clear(&factors);
    return ps_poll();
}

ps_status ps_expand(ps_expansion *expansion, const ps_matrix *m, const ps_request *request,
                    ps_context *context) {
    ps_status status = PS_OK;
    *expansion = (ps_expansion){0};
    if (request->method == PS_METHOD_TRIANGULAR) {
        status = ps_expand_triangular(expansion, m, request, context);
    } else {
        ps_resolvent resolvent;
        status = ps_resolvent_init(&resolvent, m, request, context->trace);
        if (status == PS_OK) {
            status = split_resolvent(expansion, &resolvent);
        }
        ps_resolvent_clear(&resolvent);
    }
    trim(expansion);
    if (status == PS_OK) {
        ps_explain_poles(context->trace, expansion, "The poles",
                         ps_result_digits(context, m->ring));
    }
    return status;
}

void ps_expansion_clear(ps_expansion *expansion) {
    for (long k = 0; k < expansion->count; k++) {
        clear_pole(&expansion->poles[k], ps_expansion_entries(expansion));
    }
    free(expansion->poles);
    *expansion = (ps_expansion){0};
}

void ps_pole_point(ps_matrix *result, const ps_pole *pole) {
    ps_row_from_poly(result, &pole->factor);
    ps_row_resize(result, result, 1);
    ps_negate(result->entries, result->entries, result->ring);
    ps_matrix_narrow(result);
}

void ps_expansion_denominator(ps_matrix *result, const ps_expansion *expansion) {
    ps_poly product;
    ps_poly_init(&product);
    ps_poly_set_integer(&product, 1);
    for (long p = 0; p < expansion->count; p++) {
        for (long k = 0; k < expansion->poles[p].order; k++) {
            ps_poly_multiply(&product, &product, &expansion->poles[p].factor);
        }
    }
    ps_row_from_poly(result, &product);
    ps_matrix_narrow(result);
    ps_poly_clear(&product);
}

/* If Taylor coefficient k of f is `ratio` times a lower one at this pole, that one; else -1. */
static long find_ratio(ps_poly *ratio, const ps_instruction *step, const ps_pole *pole, long k) {
    const bool is_power = step->op == PS_OP_POWER;
    const bool is_logarithm = !is_power && step->called == PS_LOG;
    const bool is_circular = step->called == PS_SIN || step->called == PS_COS;
    ps_poly_set_integer(ratio, 1);
    fmpq_poly_scalar_div_si(&ratio->part[0], &ratio->part[0], k);
    if (!is_power && step->called == PS_EXP) {
        return k - 1;
    }
    if (!is_power && k > 1 && (is_circular || step->called == PS_SINH || step->called == PS_COSH)) {
        fmpq_poly_scalar_div_si(&ratio->part[0], &ratio->part[0], is_circular ? 1 - k : k - 1);
        return k - 2;
    }
    const bool is_exact_power = is_power && step->constant.ring->kind == PS_RATIONAL;
    if (!(is_exact_power || (is_logarithm && k > 1)) || ps_poly_is_variable(&pole->factor)) {
        return -1;
    }
    /* The ratio is (q - k + 1) / (k r), where the logarithm has q = 0. */
    ps_poly factor;
    ps_poly_init(&factor);
    if (is_power) {
        ps_row_to_poly(&factor, &step->constant);
    }
    fmpq_poly_sub_si(&factor.part[0], &factor.part[0], k - 1);
    ps_poly_multiply(ratio, ratio, &factor);
    ps_poly_set_variable(&factor);
    ps_poly_invert_modulo(&factor, &factor, &pole->factor);
    ps_poly_multiply(ratio, ratio, &factor);
    ps_poly_clear(&factor);
    return k - 1;
}

void ps_expansion_fold(ps_expansion *expansion, const ps_scalar_function *f) {
    const ps_instruction *step = ps_scalar_sole_step(f);
    const long entries = ps_expansion_entries(expansion);
    ps_poly ratio;
    ps_poly_init(&ratio);
    for (long p = 0; step != NULL && p < expansion->count; p++) {
        ps_pole *pole = &expansion->poles[p];
        for (long k = pole->order - 1; k > 0; k--) {
            const long lower = find_ratio(&ratio, step, pole, k);
            for (long entry = 0; lower >= 0 && entry < entries; entry++) {
                ps_poly *source = &pole->coefficients[k * entries + entry];
                ps_poly *target = &pole->coefficients[lower * entries + entry];
                ps_poly_multiply_modulo(source, source, &ratio, &pole->factor);
                ps_poly_add(target, target, source);
                ps_poly_set_integer(source, 0);
            }
        }
    }
    ps_poly_clear(&ratio);
    trim(expansion);
}

long ps_expansion_height(const ps_expansion *expansion) {
    long height = 0;
    for (long k = 0; k < expansion->count; k++) {
        height += ps_poly_height(&expansion->poles[k].factor) * expansion->poles[k].multiplicity;
    }
    return height;
}
