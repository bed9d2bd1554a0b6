/* The value of a closed form as a symbol grows. */
#include "runtime/closed/summand.h"
#include "runtime/matrix/polynomials.h"

/* An eigenvalue that this many bits cannot tell from the boundary is taken to lie on it. */
enum { BOUNDARY_BITS = 2048 };

static ps_status refuse(const ps_matrix *eigenvalue, ps_context *context) {
    ps_matrix_copy(&context->fault.eigenvalue, eigenvalue);
    context->fault.derivative = 0;
    return PS_NO_LIMIT;
}

/* The eigenvalue of a term: the base of its power of the symbol, or its rate over the symbol. */
static ps_status find_eigenvalue(ps_matrix *eigenvalue, bool *is_power, const ps_summand *term,
                                 const char *symbol) {
    *is_power = false;
    ps_matrix_differentiate(eigenvalue, &term->rate, symbol);
    const bool has_rate = !ps_matrix_is_zero(eigenvalue);
    for (long k = 0; k < term->atom_count; k++) {
        const ps_atom *atom = &term->atoms[k];
        if (ps_mentions(&atom->argument, symbol) ||
            (has_rate && ps_mentions(&atom->exponent, symbol))) {
            return PS_NO_CLOSED_FORM;
        }
        if (ps_mentions(&atom->exponent, symbol)) {
            *is_power = true;
            ps_matrix_copy(eigenvalue, &atom->argument);
        }
    }
    return ps_mentions(eigenvalue, symbol) ? PS_NO_CLOSED_FORM : PS_OK;
}

static bool decays(const acb_t eigenvalue, bool is_power, long precision) {
    arb_t margin;
    arb_init(margin);
    acb_abs(margin, eigenvalue, precision);
    arb_sub_ui(margin, margin, 1, precision);
    const bool holds = arb_is_negative(is_power ? margin : acb_realref(eigenvalue));
    arb_clear(margin);
    return holds;
}

/* Checks an eigenvalue that is a number, or a polynomial in the term's root at each root. */
static ps_status check_decay(const ps_summand *term, const ps_matrix *eigenvalue, bool is_power,
                             ps_context *context) {
    if (eigenvalue->ring->base->symbol_count > ps_mentions(eigenvalue, PS_ROOT)) {
        return refuse(eigenvalue, context);
    }
    ps_poly *polys = ps_polys_new(2);
    ps_poly *factor = &polys[0];
    ps_poly_set_variable(factor);
    if (ps_mentions(eigenvalue, PS_ROOT)) {
        ps_poly_set(factor, &term->factor);
    }
    ps_element_modulo(&polys[1], eigenvalue->entries, eigenvalue->ring, factor);
    const long degree = ps_poly_degree(factor);
    const long precision = BOUNDARY_BITS + 4 * (ps_poly_height(factor) + ps_poly_height(&polys[1]));
    ps_ring *balls = ps_ring_ball(PS_COMPLEX, precision);
    acb_ptr roots = _acb_vec_init(2 * degree);
    ps_matrix value = {0};
    ps_status status = ps_poly_roots(roots, factor, NULL, precision);
    for (long k = 0; k < degree && status == PS_OK; k++) {
        _acb_vec_set_powers(roots + degree, &roots[k], degree, precision);
        ps_poly_dot(ps_matrix_scalar(&value, balls), &polys[1], roots + degree, precision);
        if (!decays(value.entries, is_power, precision)) {
            ps_doc *shown = ps_doc_new();
            status = refuse(degree > 1 ? &ps_doc_value(shown, &value)->value : eigenvalue, context);
            ps_doc_free(shown);
        }
    }
    ps_matrix_clear(&value);
    _acb_vec_clear(roots, 2 * degree);
    ps_ring_release(balls);
    ps_polys_free(polys, 2);
    return status;
}

/* A rational function at infinity is that of the reciprocal at zero. */
static ps_status insert_steady(ps_closed *form, const ps_summand *source, const char *symbol) {
    ps_summand term;
    ps_matrix value = {0};
    ps_summand_init_copy(&term, source);
    ps_matrix_symbol(&value, symbol);
    ps_status status = ps_exact_power(&value, &value, &(fmpz){-1});
    for (long step = 0; step < 2 && status == PS_OK; step++) {
        status = ps_matrix_substitute(&term.coefficient, &term.coefficient, symbol, &value);
        ps_exact_ratio(&value, 0, 1);
    }
    ps_matrix_clear(&value);
    return ps_closed_insert(form, &term, status);
}

static bool has_delta(const ps_summand *term, const char *symbol) {
    bool found = false;
    for (long k = 0; k < term->atom_count; k++) {
        found = found || (term->atoms[k].kind == PS_ATOM_DELTA &&
                          ps_mentions(&term->atoms[k].argument, symbol));
    }
    return found;
}

ps_status ps_closed_limit(ps_closed *result, const ps_closed *form, const char *symbol,
                          ps_context *context) {
    ps_closed terms = {0};
    ps_closed limit = {0};
    ps_matrix eigenvalue = {0};
    bool any_rate = false;
    bool grows = false;
    ps_closed_zero(&limit, form->rows, form->cols, form);
    ps_status status = ps_closed_canonical(&terms, &(bool){false}, form);
    for (long k = 0; k < terms.count && status == PS_OK; k++) {
        const ps_summand *term = &terms.terms[k];
        bool is_power = false;
        if (has_delta(term, symbol)) {
            continue;
        }
        status = find_eigenvalue(&eigenvalue, &is_power, term, symbol);
        any_rate = any_rate || (!is_power && !ps_matrix_is_zero(&eigenvalue));
        if (status == PS_OK && !ps_matrix_is_zero(&eigenvalue)) {
            status = check_decay(term, &eigenvalue, is_power, context);
        } else if (status == PS_OK) {
            status = insert_steady(&limit, term, symbol);
            grows = grows || status == PS_DIVISION_BY_ZERO;
            status = grows ? PS_OK : status;
        }
    }
    if (status == PS_OK && grows) {
        /* Without a kernel to tell, a symbol named t is a time and any other a step. */
        ps_exact_ratio(&eigenvalue, !any_rate && *symbol != 't', 1);
        status = refuse(&eigenvalue, context);
        context->fault.derivative = 1;
    }
    ps_closed_clear(&terms);
    ps_matrix_clear(&eigenvalue);
    return ps_closed_deliver(result, &limit, status);
}
