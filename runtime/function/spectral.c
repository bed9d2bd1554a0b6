#include "runtime/function/spectral.h"

#include "runtime/function/characteristic.h"
#include "runtime/function/poles.h"
#include "runtime/function/precision.h"
#include "runtime/matrix/polynomials.h"

static ps_status list_eigenvalues(ps_matrix *result, const ps_eigenvalue *sorted, long count,
                                  long digits) {
    ps_matrix value = {0};
    ps_status status = PS_OK;
    for (long k = 0, row = 0; k < count && status == PS_OK; k++) {
        status = ps_eigenvalue_number(&value, sorted[k], digits);
        for (long copy = 0; copy < sorted[k].pole->multiplicity && status == PS_OK; copy++) {
            status = ps_matrix_place(result, row++, 0, &value);
        }
    }
    ps_matrix_clear(&value);
    return status;
}

ps_status ps_eigenvalues(ps_matrix *result, const ps_matrix *m, ps_context *context) {
    const long digits = ps_result_digits(context, m->ring);
    ps_matrix c = {0};
    ps_expansion spectrum = {0};
    ps_eigenvalue *sorted = NULL;
    long count = 0;
    ps_status status = ps_characteristic(&c, m);
    if (status == PS_OK) {
        status = ps_spectrum_init(&spectrum, &c, m);
    }
    if (status == PS_OK) {
        status = ps_sort_eigenvalues(&sorted, &count, &spectrum, digits);
    }
    if (status == PS_OK) {
        const bool is_exact = m->ring->digits == 0 && count == spectrum.count;
        ps_ring *ring = is_exact ? ps_ring_rational(PS_COMPLEX) : ps_ring_float(PS_COMPLEX, digits);
        ps_matrix_zero_dense(result, ring, m->rows, m->rows > 0);
        ps_ring_release(ring);
        status = list_eigenvalues(result, sorted, count, digits);
    }
    free(sorted);
    ps_expansion_clear(&spectrum);
    ps_matrix_clear(&c);
    return status;
}

/*
 * A function that makes a choice at each eigenvalue: for a projector whether it is 1 or 0 there,
 * and for a root, by how many steps it turns from the principal one.
 */
typedef struct {
    ps_expansion expansion;
    ps_eigenvalue *sorted;
    long count;
    long *choices;
    long degree; /* of the root; 0 for a projector */
    bool is_exact;
    long digits;
} selection;

static long choice_at(const selection *s, ps_eigenvalue at) {
    long k = 0;
    while (s->sorted[k].pole != at.pole || s->sorted[k].root != at.root) {
        k++;
    }
    return s->choices[k];
}

static ps_status ball_choice(ps_matrix *series, ps_eigenvalue at, ps_ring *balls, void *data) {
    const selection *s = data;
    acb_ptr value = ps_matrix_scalar(series, balls);
    if (s->degree == 0) {
        acb_set_si(value, choice_at(s, at));
    } else if (!ps_poly_is_variable(&at.pole->factor)) {
        ps_enclose_root(value, &at.pole->roots[at.root], (ulong)s->degree, (ulong)choice_at(s, at),
                        balls->precision);
    }
    return PS_OK;
}

static ps_status exact_choice(ps_poly *series, ps_pole *pole, void *data) {
    const selection *s = data;
    const long choice = choice_at(s, (ps_eigenvalue){pole, 0});
    if (s->degree == 0) {
        ps_poly_set_integer(series, choice);
        for (long root = 1; root < ps_pole_degree(pole); root++) {
            if (choice_at(s, (ps_eigenvalue){pole, root}) != choice) {
                return PS_IRRATIONAL;
            }
        }
        return PS_OK;
    }
    if (ps_pole_degree(pole) > 1) {
        return PS_IRRATIONAL;
    }
    ps_matrix x = {0};
    ps_row_from_poly(&x, &pole->factor);
    ps_negate(x.entries, x.entries, x.ring);
    fmpq *root = ps_term(&x, 1);
    const bool is_rational =
        ps_exact_root(root, x.entries, (ulong)s->degree, (ulong)choice, x.ring);
    ps_poly_set_coefficient(series, 0, root, PS_COMPLEX);
    ps_matrix_clear(&x);
    return is_rational ? PS_OK : PS_IRRATIONAL;
}

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    selection *s = data;
    return ps_enclose_residues(balls, &s->expansion, ball_choice, s, precision);
}

static ps_status emit(selection *s, ps_matrix_sink *sink, void *data, ps_context *context) {
    ps_matrix result = {0};
    ps_status status =
        s->is_exact ? ps_sum_residues(&result, &s->expansion, exact_choice, s) : PS_IRRATIONAL;
    if (status == PS_IRRATIONAL) {
        const ps_problem problem = {.enclose = enclose,
                                    .data = s,
                                    .headroom = 4 * s->count,
                                    .patience = PS_PATIENCE_WITH_ZEROS +
                                                4 * ps_expansion_height(&s->expansion)};
        status = ps_refine(&result, &problem, s->digits, context);
    }
    if (status == PS_OK) {
        sink(&result, data);
    }
    ps_matrix_clear(&result);
    return status;
}

/* `f` is the principal root, or NULL for projectors. */
static ps_status begin_selection(selection *s, const ps_matrix *m, const ps_scalar_function *f,
                                 const ps_request *request, ps_context *context) {
    s->is_exact = m->ring->digits == 0;
    s->digits = ps_result_digits(context, m->ring);
    ps_status status = m->ring->parts == PS_QUATERNION
                           ? PS_NOT_COMMUTATIVE
                           : ps_expand(&s->expansion, m, request, context);
    if (status == PS_OK && f != NULL) {
        status = ps_check_domain(&s->expansion, f, context);
        ps_expansion_fold(&s->expansion, f);
    }
    if (status == PS_OK) {
        status = ps_sort_eigenvalues(&s->sorted, &s->count, &s->expansion, s->digits);
    }
    s->choices = ps_filled(s->count, 0);
    return status;
}

static void end_selection(selection *s) {
    free(s->choices);
    free(s->sorted);
    ps_expansion_clear(&s->expansion);
}

ps_status ps_projectors(const ps_matrix *m, const ps_request *request, ps_matrix_sink *sink,
                        void *data, ps_context *context) {
    selection s = {.degree = 0};
    ps_status status = begin_selection(&s, m, NULL, request, context);
    ps_explain_coefficients(
        context->trace, &s.expansion, "The residues",
        "The projector of an eigenvalue r is C0, the coefficient of 1/(s - r) in R.");
    for (long k = 0; k < s.count && status == PS_OK; k++) {
        s.choices[k] = 1;
        status = emit(&s, sink, data, context);
        s.choices[k] = 0;
    }
    end_selection(&s);
    return status;
}

/* Counts through the choices like an odometer. Zero has only one root. */
static bool turn(selection *s) {
    for (long k = s->count - 1; k >= 0; k--) {
        if (!ps_poly_is_variable(&s->sorted[k].pole->factor) && ++s->choices[k] < s->degree) {
            return true;
        }
        s->choices[k] = 0;
    }
    return false;
}

ps_status ps_primary_roots(const ps_matrix *m, long degree, const ps_request *request,
                           ps_matrix_sink *sink, void *data, ps_context *context) {
    ps_matrix exponent = {0};
    ps_scalar_function f;
    selection s = {.degree = degree};
    fmpq_set_si(ps_matrix_scalar(&exponent, ps_rationals()), 1, (ulong)degree);
    ps_scalar_init_power(&f, &exponent);
    ps_status status = begin_selection(&s, m, &f, request, context);
    double roots = 1;
    for (long k = 0; k < s.count && status == PS_OK; k++) {
        roots *= ps_poly_is_variable(&s.sorted[k].pole->factor) ? 1 : (double)degree;
    }
    if (status == PS_OK &&
        (roots > (double)ps_most_listed ||
         !ps_fits(roots * (double)(m->rows * m->cols) * (double)(s.digits + 200)))) {
        status = roots > (double)ps_most_listed ? PS_TOO_MANY : PS_TOO_LARGE;
    }
    ps_explain_coefficients(context->trace, &s.expansion, "The residues",
                            "With the terms of each pole gathered into C0, a primary root is the "
                            "sum of C0 times a root of r, chosen freely at each eigenvalue r.");
    for (bool goes_on = status == PS_OK; goes_on; goes_on = status == PS_OK && turn(&s)) {
        if (degree == 1) {
            ps_matrix_copy(&exponent, m);
            sink(&exponent, data);
        } else {
            status = emit(&s, sink, data, context);
        }
    }
    end_selection(&s);
    ps_scalar_clear(&f);
    ps_matrix_clear(&exponent);
    return status;
}
