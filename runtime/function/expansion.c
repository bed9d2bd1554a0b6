#include "runtime/function/expansion.h"

#include "runtime/support/interrupt.h"

static void multiply_modulo(ps_poly *result, const ps_poly *p, const ps_poly *q,
                            const ps_poly *modulus) {
    ps_poly_multiply(result, p, q);
    ps_poly_remainder(result, result, modulus);
}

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
        multiply_modulo(&cofactor[j], &cofactor[j], &pole->divisor, p);
        multiply_modulo(&pole->divisor, &pole->divisor, &cofactor[0], p);
        for (long i = 1; i <= j; i++) {
            multiply_modulo(&term, &cofactor[i], &series[j - i], p);
            ps_poly_subtract(&series[j], &series[j], &term);
        }
    }
    ps_poly_set_integer(&pole->divisor, 1);
    for (long j = m - 1; j >= 0; j--) {
        multiply_modulo(&series[j], &series[j], &pole->divisor, p);
        multiply_modulo(&pole->divisor, &pole->divisor, &cofactor[0], p);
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
                multiply_modulo(&term, &top[i], &series[j], &pole->factor);
                ps_poly_add(coefficient, coefficient, &term);
            }
        }
    }
    ps_poly_clear(&term);
    ps_polys_free(top, m);
    ps_polys_free(series, m);
}

static void clear_pole(ps_pole *pole, long entries) {
    ps_polys_free(pole->coefficients, pole->order * entries);
    ps_poly_clear(&pole->factor);
    ps_poly_clear(&pole->divisor);
}

ps_status ps_expansion_init(ps_expansion *expansion, const ps_resolvent *resolvent) {
    const long entries = resolvent->rows * resolvent->cols;
    *expansion = (ps_expansion){.rows = resolvent->rows, resolvent->cols, resolvent->field};
    if (!ps_fits((double)entries * (double)ps_poly_degree(&resolvent->denominator) * 2 *
                 sizeof(ps_poly))) {
        return PS_TOO_LARGE;
    }
    ps_factors factors;
    ps_poly_factor(&factors, &resolvent->denominator, resolvent->field);
    expansion->poles = ps_allocate(factors.count, sizeof(ps_pole));
    for (long k = 0; k < factors.count && ps_poll() == PS_OK; k++) {
        ps_pole *pole = &expansion->poles[expansion->count];
        pole->order = factors.multiplicities[k];
        pole->coefficients = ps_polys_new(pole->order * entries);
        ps_poly_init(&pole->factor);
        ps_poly_init(&pole->divisor);
        ps_poly_set(&pole->factor, &factors.factors[k]);
        find_coefficients(pole, resolvent);
        ps_pole_trim(pole, entries);
        if (pole->order > 0) {
            expansion->count++;
        } else {
            clear_pole(pole, entries);
        }
    }
    ps_factors_clear(&factors);
    return ps_poll();
}

void ps_expansion_clear(ps_expansion *expansion) {
    for (long k = 0; k < expansion->count; k++) {
        clear_pole(&expansion->poles[k], ps_expansion_entries(expansion));
    }
    free(expansion->poles);
}

void ps_pole_fold(ps_pole *pole, long entries, long from, long into, const ps_poly *factor) {
    for (long entry = 0; entry < entries; entry++) {
        ps_poly *source = &pole->coefficients[from * entries + entry];
        ps_poly *target = &pole->coefficients[into * entries + entry];
        multiply_modulo(source, source, factor, &pole->factor);
        if (from != into) {
            ps_poly_add(target, target, source);
            ps_poly_set_integer(source, 0);
        }
    }
}

void ps_pole_trim(ps_pole *pole, long entries) {
    long used = pole->order * entries;
    while (used > 0 && ps_poly_is_zero(&pole->coefficients[used - 1])) {
        used--;
    }
    const long order = used > 0 ? (used - 1) / entries + 1 : 0;
    for (long k = order * entries; k < pole->order * entries; k++) {
        ps_poly_clear(&pole->coefficients[k]);
    }
    pole->order = order;
}

/* weights[k * degree + j] is the sum over the roots of r^j f^(k)(r) / (k! divisor(r)). */
static ps_status weigh_pole(acb_ptr weights, const ps_pole *pole, ps_taylor_rule *taylor,
                            const void *data, long precision) {
    const long degree = ps_poly_degree(&pole->factor);
    acb_ptr roots = _acb_vec_init(degree);
    acb_ptr powers = _acb_vec_init(degree);
    acb_ptr series = _acb_vec_init(pole->order);
    acb_t divisor;
    acb_init(divisor);
    ps_status status = ps_poly_roots(roots, &pole->factor, precision);
    for (long r = 0; r < degree && status == PS_OK; r++) {
        status = ps_poll_after(taylor(series, &roots[r], pole->order, precision, data));
        _acb_vec_set_powers(powers, &roots[r], degree, precision);
        ps_poly_dot(divisor, &pole->divisor, powers, precision);
        for (long k = 0; k < pole->order; k++) {
            acb_div(&series[k], &series[k], divisor, precision);
            _acb_vec_scalar_addmul(weights + k * degree, powers, degree, &series[k], precision);
        }
    }
    acb_clear(divisor);
    _acb_vec_clear(series, pole->order);
    _acb_vec_clear(powers, degree);
    _acb_vec_clear(roots, degree);
    return status;
}

static ps_status add_pole(ps_matrix *balls, const ps_pole *pole, ps_taylor_rule *taylor,
                          const void *data) {
    const long precision = balls->ring->precision;
    const long entries = balls->rows * balls->cols;
    const long degree = ps_poly_degree(&pole->factor);
    acb_ptr weights = _acb_vec_init(pole->order * degree);
    acb_t term;
    acb_init(term);
    ps_status status = weigh_pole(weights, pole, taylor, data, precision);
    for (long k = 0; k < pole->order * entries && status == PS_OK; k++, status = ps_poll()) {
        if (!ps_poly_is_zero(&pole->coefficients[k])) {
            acb_ptr sum = ps_item(balls->entries, k % entries, balls->ring);
            ps_poly_dot(term, &pole->coefficients[k], weights + k / entries * degree, precision);
            acb_add(sum, sum, term, precision);
        }
    }
    acb_clear(term);
    _acb_vec_clear(weights, pole->order * degree);
    return status;
}

ps_status ps_expansion_enclose(ps_matrix *balls, const ps_expansion *expansion,
                               ps_taylor_rule *taylor, const void *data, long precision) {
    ps_ring *ring = ps_ring_ball(PS_COMPLEX, precision);
    ps_matrix_zero_dense(balls, ring, expansion->rows, expansion->cols);
    ps_ring_release(ring);
    ps_status status = PS_OK;
    for (long k = 0; k < expansion->count && status == PS_OK; k++) {
        if (expansion->poles[k].order > 0) {
            status = add_pole(balls, &expansion->poles[k], taylor, data);
        }
    }
    return status;
}

long ps_expansion_height(const ps_expansion *expansion) {
    long height = 0;
    for (long k = 0; k < expansion->count; k++) {
        height += ps_poly_height(&expansion->poles[k].factor) * expansion->poles[k].order;
    }
    return height;
}
