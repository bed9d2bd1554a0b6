/* Numbers from closed forms: values, approximate forms, and the test for zero. */
#include "runtime/closed/summand.h"
#include "runtime/function/precision.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

/* The bits to which a form must vanish at sample points, where only numbers can decide. */
enum { ZERO_TEST_BITS = 4096, SAMPLE_INTEGER = 23 };

/* A term's factor, which for a term without one is x: its one root, 0, is never used. */
typedef struct {
    ps_poly factor;
    ps_poly slope;
    long degree;
    acb_ptr roots;
    acb_ptr powers; /* of the root at hand */
    long precision;
} rooted;

static ps_status begin_roots(rooted *r, const ps_summand *term, long precision) {
    ps_poly_init(&r->factor);
    ps_poly_set_variable(&r->factor);
    if (ps_summand_has_roots(term)) {
        ps_poly_set(&r->factor, &term->factor);
    }
    ps_poly_init(&r->slope);
    ps_poly_differentiate(&r->slope, &r->factor, 1);
    r->degree = ps_poly_degree(&r->factor);
    r->roots = _acb_vec_init(r->degree);
    r->powers = _acb_vec_init(r->degree);
    r->precision = precision;
    return ps_poly_roots(r->roots, &r->factor, NULL, precision);
}

static void end_roots(rooted *r) {
    _acb_vec_clear(r->roots, r->degree);
    _acb_vec_clear(r->powers, r->degree);
    ps_poly_clear(&r->factor);
    ps_poly_clear(&r->slope);
}

static void weigh(acb_t result, const void *x, const ps_ring *ring, const rooted *r,
                  acb_srcptr weights) {
    ps_poly p;
    ps_poly_init(&p);
    ps_element_modulo(&p, x, ring, &r->factor);
    ps_poly_dot(result, &p, weights, r->precision);
    ps_poly_clear(&p);
}

static void enclose_kernel(acb_t kernel, const ps_summand *term, const rooted *r) {
    acb_ptr parts = _acb_vec_init(2);
    weigh(kernel, term->rate.entries, term->rate.ring, r, r->powers);
    acb_exp(kernel, kernel, r->precision);
    for (long k = 0; k < term->atom_count; k++) {
        const ps_atom *atom = &term->atoms[k];
        weigh(&parts[0], atom->argument.entries, atom->argument.ring, r, r->powers);
        weigh(&parts[1], atom->exponent.entries, atom->exponent.ring, r, r->powers);
        if (atom->kind == PS_ATOM_LOG) {
            acb_log(&parts[0], &parts[0], r->precision);
        } else {
            acb_pow(&parts[0], &parts[0], &parts[1], r->precision);
        }
        acb_mul(kernel, kernel, &parts[0], r->precision);
    }
    ps_poly_dot(&parts[0], &r->slope, r->powers, r->precision);
    acb_div(kernel, kernel, &parts[0], r->precision);
    _acb_vec_clear(parts, 2);
}

static ps_status add_term(ps_matrix *balls, const ps_summand *term) {
    rooted r;
    acb_t value;
    acb_init(value);
    const ps_status status = begin_roots(&r, term, balls->ring->precision);
    acb_ptr weights = _acb_vec_init(r.degree);
    for (long k = 0; k < r.degree && status == PS_OK; k++) {
        _acb_vec_set_powers(r.powers, &r.roots[k], r.degree, r.precision);
        enclose_kernel(value, term, &r);
        _acb_vec_scalar_addmul(weights, r.powers, r.degree, value, r.precision);
    }
    for (ps_cursor c = ps_entries(&term->coefficient); status == PS_OK && ps_next(&c);) {
        acb_ptr sum = ps_matrix_at(balls, c.row, c.col);
        weigh(value, c.value, term->coefficient.ring, &r, weights);
        acb_add(sum, sum, value, r.precision);
    }
    _acb_vec_clear(weights, r.degree);
    acb_clear(value);
    end_roots(&r);
    return ps_poll_after(status);
}

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const ps_closed *form = data;
    ps_ring *ring = ps_ring_ball(PS_COMPLEX, precision);
    ps_matrix_zero_dense(balls, ring, form->rows, form->cols);
    ps_ring_release(ring);
    ps_status status = PS_OK;
    for (long k = 0; k < form->count && status == PS_OK; k++) {
        status = add_term(balls, &form->terms[k]);
    }
    return status;
}

static long height_of(const ps_closed *form) {
    long height = 0;
    for (long k = 0; k < form->count; k++) {
        height += ps_poly_height(&form->terms[k].factor) +
                  (long)ps_matrix_height(&form->terms[k].coefficient);
    }
    return height;
}

ps_status ps_closed_evaluate(ps_matrix *result, const ps_closed *form, ps_context *context) {
    const long digits =
        form->digits > 0 ? FLINT_MIN(form->digits, context->digits) : context->digits;
    ps_closed working = {0};
    bool is_independent = false;
    ps_status status = PS_OK;
    /* With a single term, nothing can cancel that the canonical form would show. */
    if (form->count > 1) {
        status = ps_closed_canonical(&working, &is_independent, form);
    } else {
        ps_closed_copy(&working, form);
        is_independent = form->count == 0 || form->terms->atom_count == 0;
    }
    if (status == PS_OK) {
        const long patience =
            (is_independent ? PS_FULL_PATIENCE : PS_PATIENCE_WITH_ZEROS) + 2 * height_of(&working);
        status = ps_refine(
            result, &(ps_problem){.enclose = enclose, .data = &working, .patience = patience},
            digits, context);
    }
    ps_closed_clear(&working);
    return status;
}

static ps_status insert_at_roots(ps_closed *form, const ps_summand *term, long digits) {
    rooted r;
    ps_summand single;
    ps_matrix slope = {0};
    ps_matrix root = {0};
    ps_ring *ring = ps_ring_rational(PS_COMPLEX);
    const long bits = 2 * ps_precision_for(digits) + 2 * ps_poly_height(&term->factor);
    ps_status status = begin_roots(&r, term, bits + FLINT_BITS);
    ps_summand_init_copy(&single, term);
    ps_poly_set_integer(&single.factor, 0);
    for (long k = 0; k < r.degree && status == PS_OK; k++) {
        /* Rounding well inside the accuracy keeps conjugate roots conjugate. */
        fmpq *parts = ps_matrix_scalar(&root, ring);
        for (long j = 0; j < PS_COMPLEX; j++) {
            arb_ptr part = (arb_ptr)&r.roots[k] + j;
            arf_set_round(arb_midref(part), arb_midref(part), bits / 2, ARF_RND_NEAR);
            if (!arb_contains_zero(part)) {
                arf_get_fmpq(&parts[j], arb_midref(part));
            }
        }
        ps_matrix_narrow(&root);
        ps_polys_to_matrix(&slope, &r.slope, 1, 1, PS_ROOT);
        ps_matrix_substitute(&slope, &slope, PS_ROOT, &root);
        ps_matrix_narrow(&slope);
        ps_exact_divide(&single.coefficient, &term->coefficient, &slope);
        status = ps_closed_insert_at(form, &single, PS_ROOT, &root, NULL);
    }
    ps_matrix_clear(&slope);
    ps_summand_clear(&single);
    ps_matrix_clear(&root);
    ps_ring_release(ring);
    end_roots(&r);
    return status;
}

ps_status ps_closed_approximate(ps_closed *result, const ps_closed *form, long digits) {
    ps_closed approximate = {.rows = form->rows, .cols = form->cols, .digits = digits};
    ps_closed_inherit(&approximate, form);
    ps_status status = PS_OK;
    for (long k = 0; k < form->count && status == PS_OK; k++) {
        if (ps_summand_has_roots(&form->terms[k])) {
            status = insert_at_roots(&approximate, &form->terms[k], approximate.digits);
        } else {
            ps_summand term;
            ps_summand_init_copy(&term, &form->terms[k]);
            status = ps_closed_insert(&approximate, &term, status);
        }
    }
    return ps_closed_deliver(result, &approximate, status);
}

/* Whether the form vanishes when its symbols are integers from `first` on. */
static ps_status vanishes_at_sample(bool *vanishes, const ps_closed *form, long first) {
    const ps_symbol_list symbols = ps_closed_symbols(form);
    ps_closed sample = {0};
    ps_matrix value = {0};
    ps_status status = PS_OK;
    ps_closed_copy(&sample, form);
    for (long k = 0; k < symbols.count && status == PS_OK; k++) {
        ps_exact_ratio(&value, first + k * (k + 6), 1);
        status = ps_closed_substitute(&sample, &sample, symbols.names[k], &value, NULL);
    }
    if (status == PS_OK) {
        status = enclose(&value, ZERO_TEST_BITS + 4 * height_of(&sample), NULL, &sample);
    }
    for (ps_cursor c = ps_entries(&value); status == PS_OK && ps_next(&c);) {
        *vanishes = *vanishes && acb_contains_zero(c.value);
    }
    free(symbols.names);
    ps_closed_clear(&sample);
    ps_matrix_clear(&value);
    return status;
}

ps_status ps_closed_is_zero(bool *is_zero, const ps_closed *form) {
    ps_closed canonical = {0};
    bool is_independent = true;
    ps_status status = ps_closed_canonical(&canonical, &is_independent, form);
    *is_zero = canonical.count == 0 || !is_independent;
    /* Logarithms and roots of numbers obey relations that the canonical form does not know. */
    for (long first = 0;
         status == PS_OK && *is_zero && canonical.count > 0 && first <= SAMPLE_INTEGER; first++) {
        status = vanishes_at_sample(is_zero, &canonical, first);
        status = status == PS_INTERRUPTED || first >= SAMPLE_INTEGER - 1 ? status : PS_OK;
    }
    ps_closed_clear(&canonical);
    return status;
}
