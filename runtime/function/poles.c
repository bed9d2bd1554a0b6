#include "runtime/function/poles.h"

#include "runtime/function/precision.h"
#include "runtime/function/symbols.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/support/interrupt.h"

/* The bits that may be added in the hope of parting two roots. */
enum { ROOT_PATIENCE = 1 << 20 };

static bool are_disjoint(acb_srcptr balls, long count) {
    for (long i = 0; i < count; i++) {
        for (long j = 0; j < i; j++) {
            if (acb_overlaps(&balls[i], &balls[j])) {
                return false;
            }
        }
    }
    return true;
}

/* Each new ball lies in just one of the old, and takes its place. */
static bool replace_roots(acb_ptr old, acb_srcptr fresh, long count) {
    long *places = ps_filled(count, -1);
    bool is_clear = true;
    for (long k = 0; k < count * count; k++) {
        if (acb_overlaps(&fresh[k / count], &old[k % count])) {
            is_clear = is_clear && places[k / count] < 0;
            places[k / count] = k % count;
        }
    }
    for (long k = 0; k < count && is_clear; k++) {
        acb_set(&old[places[k]], &fresh[k]);
    }
    free(places);
    return is_clear;
}

ps_status ps_pole_refine(ps_pole *pole, long precision) {
    const long degree = ps_pole_degree(pole);
    const long cap = precision + ROOT_PATIENCE + 4 * ps_poly_height(&pole->factor);
    for (long trial = precision; pole->root_precision < precision; trial *= 2) {
        if (trial > cap || ps_poll() != PS_OK) {
            return trial > cap ? PS_UNDECIDED : PS_INTERRUPTED;
        }
        acb_ptr fresh = _acb_vec_init(degree);
        const bool is_found = ps_poly_roots(fresh, &pole->factor, pole->roots, trial) == PS_OK &&
                              are_disjoint(fresh, degree);
        if (is_found && pole->roots == NULL) {
            pole->roots = fresh;
            pole->root_precision = trial;
            break;
        }
        if (is_found && replace_roots(pole->roots, fresh, degree)) {
            pole->root_precision = trial;
        }
        _acb_vec_clear(fresh, degree);
    }
    return PS_OK;
}

static int compare_eigenvalues(const void *left, const void *right) {
    const ps_eigenvalue *pair[2] = {left, right};
    const acb_struct *a = &pair[0]->pole->roots[pair[0]->root];
    const acb_struct *b = &pair[1]->pole->roots[pair[1]->root];
    if (!arb_overlaps(acb_realref(a), acb_realref(b))) {
        return arf_cmp(arb_midref(acb_realref(a)), arb_midref(acb_realref(b)));
    }
    return arf_cmp(arb_midref(acb_imagref(a)), arb_midref(acb_imagref(b)));
}

ps_status ps_sort_eigenvalues(ps_eigenvalue **sorted, long *count, ps_expansion *expansion,
                              long digits) {
    /* Exact eigenvalues may be far closer together than the digits can show. */
    const long precision = 2 * ps_precision_for(digits);
    long capacity = 0;
    ps_status status = PS_OK;
    *sorted = NULL;
    *count = 0;
    for (long p = 0; p < expansion->count && status == PS_OK; p++) {
        ps_pole *pole = &expansion->poles[p];
        const long degree = ps_pole_degree(pole);
        status =
            ps_pole_refine(pole, precision + (degree == 1 ? 4 * ps_poly_height(&pole->factor) : 0));
        *sorted = ps_reserve(*sorted, &capacity, *count + degree, sizeof(ps_eigenvalue));
        for (long root = 0; root < degree; root++) {
            (*sorted)[(*count)++] = (ps_eigenvalue){pole, root};
        }
    }
    if (status == PS_OK && *count > 1) {
        qsort(*sorted, (size_t)*count, sizeof(ps_eigenvalue), compare_eigenvalues);
    }
    return status;
}

static ps_status enclose_eigenvalue(ps_matrix *ball, long precision, ps_doc *trace, void *data) {
    const ps_eigenvalue *at = data;
    const ps_status status = ps_pole_refine(at->pole, precision);
    if (status == PS_OK) {
        ps_ring *ring = ps_ring_ball(PS_COMPLEX, precision);
        acb_set(ps_matrix_scalar(ball, ring), &at->pole->roots[at->root]);
        ps_ring_release(ring);
    }
    return status;
}

ps_status ps_eigenvalue_number(ps_matrix *result, ps_eigenvalue eigenvalue, long digits) {
    if (ps_pole_degree(eigenvalue.pole) == 1) {
        ps_pole_point(result, eigenvalue.pole);
        return PS_OK;
    }
    const ps_problem problem = {
        .enclose = enclose_eigenvalue, .data = &eigenvalue, .patience = PS_FULL_PATIENCE};
    return ps_refine(result, &problem, digits, &(ps_context){.digits = digits});
}

static ps_status note_fault(ps_status status, long missing, ps_eigenvalue at, ps_context *context) {
    if (status != PS_UNDEFINED && status != PS_UNDECIDED && status != PS_DIVISION_BY_ZERO) {
        return status;
    }
    context->fault.derivative = missing;
    ps_eigenvalue_number(&context->fault.eigenvalue, at,
                         FLINT_MIN(context->digits, PS_GUARD_DIGITS));
    return status == PS_UNDECIDED ? status : PS_UNDEFINED_ON_SPECTRUM;
}

ps_status ps_series_at(ps_matrix *series, const ps_scalar_function *f, ps_eigenvalue at,
                       ps_ring *balls, ps_context *context) {
    ps_matrix x = {0};
    long missing = 0;
    ps_status status = PS_OK;
    if (ps_pole_degree(at.pole) == 1) {
        ps_pole_point(&x, at.pole);
    } else {
        status = enclose_eigenvalue(&x, balls->precision, NULL, &at);
    }
    if (status == PS_OK) {
        status = ps_taylor(series, &missing, f, &x, at.pole->order, balls);
    }
    ps_matrix_clear(&x);
    return note_fault(status, missing, at, context);
}

ps_status ps_exact_series_at(ps_poly *series, const ps_scalar_function *f, ps_pole *pole,
                             ps_context *context) {
    const ps_traits traits = ps_scalar_traits(f);
    const bool is_linear = ps_pole_degree(pole) == 1;
    if (traits.digits > 0 || (!is_linear && !traits.is_rational)) {
        return PS_IRRATIONAL;
    }
    const fmpq *exponent = ps_rational_exponent(ps_scalar_sole_step(f));
    if (!is_linear && exponent != NULL && pole->order == 1) {
        ps_poly_set_variable(series);
        return ps_poly_power_modulo(series, series, fmpq_numref(exponent), &pole->factor);
    }
    ps_matrix x = {0};
    long missing = 0;
    if (is_linear) {
        ps_pole_point(&x, pole);
    } else {
        ps_matrix_symbol(&x, "x");
    }
    ps_status status = ps_taylor(&x, &missing, f, &x, pole->order, NULL);
    for (long k = 0; k < pole->order && status == PS_OK; k++) {
        status = ps_element_modulo(&series[k], ps_term(&x, k), x.ring, &pole->factor);
    }
    ps_matrix_clear(&x);
    return note_fault(status, missing, (ps_eigenvalue){pole, 0}, context);
}

ps_status ps_check_domain(ps_expansion *expansion, const ps_scalar_function *f,
                          ps_context *context) {
    /* An elementary function or a power fails only at 0, i or -i, so at a pole of degree 1. */
    const bool checks_all = ps_scalar_sole_step(f) == NULL && ps_expansion_height(expansion) < 4096;
    ps_ring *balls = ps_ring_ball(PS_COMPLEX, FLINT_BITS);
    ps_matrix row = {0};
    ps_status status = PS_OK;
    for (long p = 0; p < expansion->count && status != PS_UNDEFINED_ON_SPECTRUM; p++) {
        ps_pole *pole = &expansion->poles[p];
        if (ps_pole_degree(pole) == 1) {
            status = ps_series_at(&row, f, (ps_eigenvalue){pole, 0}, balls, context);
        } else if (checks_all) {
            ps_poly *series = ps_polys_new(pole->order);
            status = ps_exact_series_at(series, f, pole, context);
            ps_polys_free(series, pole->order);
        }
    }
    ps_matrix_clear(&row);
    ps_ring_release(balls);
    return status == PS_UNDEFINED_ON_SPECTRUM ? status : ps_poll();
}

/* weights[k * degree + j] is the sum over the roots of r^j series_k(r) / divisor(r). */
static ps_status weigh_pole(acb_ptr weights, ps_pole *pole, ps_residue_rule *rule, void *data,
                            ps_ring *balls) {
    const long degree = ps_pole_degree(pole);
    const long precision = balls->precision;
    acb_ptr powers = _acb_vec_init(degree);
    ps_matrix series = {0};
    acb_t divisor;
    acb_init(divisor);
    ps_status status = ps_pole_refine(pole, precision);
    for (long r = 0; r < degree && status == PS_OK; r++) {
        status = ps_poll_after(rule(&series, (ps_eigenvalue){pole, r}, balls, data));
        _acb_vec_set_powers(powers, &pole->roots[r], degree, precision);
        ps_poly_dot(divisor, &pole->divisor, powers, precision);
        for (ps_cursor c = ps_entries(&series); status == PS_OK && ps_next(&c);) {
            acb_div(c.value, c.value, divisor, precision);
            _acb_vec_scalar_addmul(weights + c.col * degree, powers, degree, c.value, precision);
        }
    }
    acb_clear(divisor);
    ps_matrix_clear(&series);
    _acb_vec_clear(powers, degree);
    return status;
}

ps_status ps_enclose_residues(ps_matrix *balls, ps_expansion *expansion, ps_residue_rule *rule,
                              void *data, long precision) {
    ps_ring *ring = ps_ring_ball(PS_COMPLEX, precision);
    const long entries = ps_expansion_entries(expansion);
    acb_t term;
    acb_init(term);
    ps_matrix_zero_dense(balls, ring, expansion->rows, expansion->cols);
    ps_status status = PS_OK;
    for (long p = 0; p < expansion->count && status == PS_OK; p++) {
        ps_pole *pole = &expansion->poles[p];
        const long degree = ps_pole_degree(pole);
        acb_ptr weights = _acb_vec_init(pole->order * degree);
        status = weigh_pole(weights, pole, rule, data, ring);
        for (long k = 0; k < pole->order * entries && status == PS_OK; k++, status = ps_poll()) {
            if (!ps_poly_is_zero(&pole->coefficients[k])) {
                acb_ptr sum = ps_item(balls->entries, k % entries, ring);
                ps_poly_dot(term, &pole->coefficients[k], weights + k / entries * degree,
                            precision);
                acb_add(sum, sum, term, precision);
            }
        }
        _acb_vec_clear(weights, pole->order * degree);
    }
    acb_clear(term);
    ps_ring_release(ring);
    return status;
}

/* Adds the sum over the roots of the coefficients of one order, each times `factor`. */
static void add_traces(ps_poly *sums, long entries, const ps_poly *coefficients,
                       const ps_poly *factor, const ps_pole *pole) {
    ps_poly term;
    ps_poly_init(&term);
    for (long entry = 0; entry < entries && !ps_poly_is_zero(factor) && ps_poll() == PS_OK;
         entry++) {
        ps_poly_multiply(&term, &coefficients[entry], factor);
        ps_poly_trace(&term, &term, &pole->factor);
        ps_poly_add(&sums[entry], &sums[entry], &term);
    }
    ps_poly_clear(&term);
}

ps_status ps_sum_residues(ps_matrix *result, ps_expansion *expansion, ps_exact_residue_rule *rule,
                          void *data) {
    const long entries = ps_expansion_entries(expansion);
    ps_poly *sums = ps_polys_new(entries + 1);
    ps_poly *scale = &sums[entries];
    ps_status status = PS_OK;
    for (long p = expansion->count - 1; p >= 0 && status == PS_OK; p--) {
        ps_pole *pole = &expansion->poles[p];
        ps_poly *series = ps_polys_new(pole->order);
        status = rule(series, pole, data);
        for (long k = 0; k < pole->order && status == PS_OK; k++, status = ps_poll()) {
            if (!ps_poly_is_zero(&series[k])) {
                ps_poly_invert_modulo(scale, &pole->divisor, &pole->factor);
                ps_poly_multiply_modulo(&series[k], &series[k], scale, &pole->factor);
                add_traces(sums, entries, pole->coefficients + k * entries, &series[k], pole);
            }
        }
        ps_polys_free(series, pole->order);
    }
    if (status == PS_OK) {
        ps_polys_to_matrix(result, sums, expansion->rows, expansion->cols, "r");
    }
    ps_polys_free(sums, entries + 1);
    return status;
}
