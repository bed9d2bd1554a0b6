/*
 * One sum over roots can be written in many ways: exp(2rt) over the roots of p is exp(rt) over
 * those of another polynomial. In the canonical way, the polynomial is irreducible over the complex
 * rationals and the kernel is exp(e + r u) with roots that sum to zero, or (r u)^n, where u leads
 * with the coefficient 1. Distinct kernels of that kind are linearly independent.
 */
#include "runtime/closed/summand.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/matrix/solve.h"

/* The one part of the kernel that depends on the root, or NULL if there are several. */
static ps_matrix *find_carrier(ps_summand *term) {
    ps_matrix *carrier = ps_mentions(&term->rate, PS_ROOT) ? &term->rate : NULL;
    for (long k = 0; k < term->atom_count; k++) {
        if (ps_mentions(&term->atoms[k].argument, PS_ROOT)) {
            if (carrier != NULL) {
                return NULL;
            }
            carrier = &term->atoms[k].argument;
        }
    }
    return carrier;
}

/* Writes x as g(r) u, with numbers for the coefficients of g, if it can be. */
static bool separate(ps_poly *g, ps_matrix *u, const ps_matrix *x, const ps_poly *factor) {
    ps_matrix rest = {0};
    ps_matrix_coefficient(u, x, PS_ROOT, ps_matrix_degree(x, PS_ROOT));
    ps_leading_number(&rest, u);
    ps_exact_divide(u, u, &rest);
    ps_exact_divide(&rest, x, u);
    const bool is_separable = rest.ring->base->symbol_count == 1 &&
                              ps_element_modulo(g, rest.entries, rest.ring, factor) == PS_OK;
    ps_matrix_clear(&rest);
    return is_separable;
}

/* The minimal polynomial of g modulo the factor, from the first power that depends on the others.
 */
static ps_status find_minimal(ps_poly *minimal, const ps_poly *g, const ps_poly *factor) {
    const long degree = ps_poly_degree(factor);
    ps_ring *ring = ps_ring_rational(PS_COMPLEX);
    ps_matrix powers = {0};
    ps_matrix_zero_dense(&powers, ring, degree, degree + 1);
    ps_poly_set_integer(minimal, 1);
    for (long k = 0; k <= degree; k++) {
        for (long j = 0; j < degree; j++) {
            ps_poly_coefficient(ps_matrix_at(&powers, j, k), minimal, j);
        }
        ps_poly_multiply_modulo(minimal, minimal, g, factor);
    }
    ps_matrix_narrow(&powers);
    const ps_status status = ps_matrix_nullspace(&powers, &powers);
    ps_poly_set_integer(minimal, 0);
    for (long k = 0; k <= degree && status == PS_OK; k++) {
        ps_poly_set_coefficient(minimal, k, ps_matrix_get(&powers, k, 0), powers.ring->parts);
    }
    ps_matrix_clear(&powers);
    ps_ring_release(ring);
    return status;
}

/*
 * The sum of r^j/p'(r) over the roots r where g(r) = y, times q'(y). The sum of r^j/(p'(r)(s -
 * g(r))) is N(s)/q(s), where N is the polynomial part of q times the series of residues of r^j g^k.
 */
static void push_forward(ps_poly *image, long j, const ps_poly *g, const ps_poly *factor,
                         const ps_poly *q) {
    ps_poly *work = ps_polys_new(3);
    ps_poly *power = &work[0];
    ps_poly *shifted = &work[1];
    ps_poly *term = &work[2];
    fmpq_poly_set_coeff_si(&power->part[0], j, 1);
    ps_poly_set_integer(image, 0);
    for (long k = 1; k <= ps_poly_degree(q); k++) {
        fmpq_poly_shift_right(&shifted->part[0], &q->part[0], k);
        fmpq_poly_shift_right(&shifted->part[1], &q->part[1], k);
        ps_poly_residue(term, power, factor);
        ps_poly_multiply(term, term, shifted);
        ps_poly_add(image, image, term);
        ps_poly_multiply_modulo(power, power, g, factor);
    }

    ps_polys_free(work, 3);
}

/* Makes g(r) the term's root, in its factor and its coefficient. */
static ps_status change_root(ps_summand *term, const ps_poly *g) {
    if (ps_poly_is_variable(g)) {
        return PS_OK;
    }
    ps_poly *work = ps_polys_new(2);
    ps_poly *q = &work[0];
    ps_matrix sum = {0};
    ps_matrix part = {0};
    ps_matrix image = {0};
    const ps_status status = find_minimal(q, g, &term->factor);
    if (status == PS_OK) {

        ps_matrix_zero(&sum, ps_rationals(), term->coefficient.rows, term->coefficient.cols);
        for (long j = ps_matrix_degree(&term->coefficient, PS_ROOT); j >= 0; j--) {
            push_forward(&work[1], j, g, &term->factor, q);
            ps_polys_to_matrix(&image, &work[1], 1, 1, PS_ROOT);
            ps_matrix_coefficient(&part, &term->coefficient, PS_ROOT, j);
            ps_exact_multiply(&part, &part, &image);
            ps_exact_add(&sum, &sum, &part);
        }
        ps_matrix_move(&term->coefficient, &sum);
        ps_poly_set(&term->factor, q);
    }
    ps_matrix_clear(&part);
    ps_matrix_clear(&image);
    ps_polys_free(work, 2);
    return status;
}

/* Takes the mean over the roots out of g, and adds it, times u, to the offset. */
static void centre(ps_poly *g, ps_matrix *offset, const ps_matrix *u, const ps_poly *factor) {
    ps_poly mean;
    ps_matrix shift = {0};
    ps_poly_init(&mean);
    ps_poly_trace(&mean, g, factor);
    ps_poly_scale(&mean, &mean, &(fmpq){1, ps_poly_degree(factor)});
    ps_poly_subtract(g, g, &mean);
    ps_polys_to_matrix(&shift, &mean, 1, 1, PS_ROOT);
    ps_exact_multiply(&shift, &shift, u);
    ps_exact_add(offset, offset, &shift);
    ps_matrix_clear(&shift);
    ps_poly_clear(&mean);
}

static ps_status insert_standard(ps_closed *form, bool *is_independent, const ps_summand *source) {
    ps_summand term;
    ps_poly g;
    ps_matrix offset = {0};
    ps_matrix varying = {0};
    ps_matrix u = {0};
    ps_summand_init_copy(&term, source);
    ps_poly_init(&g);
    ps_matrix *carrier = find_carrier(&term);
    ps_exact_ratio(&offset, 0, 1);
    if (carrier == &term.rate) {
        ps_matrix_coefficient(&offset, carrier, PS_ROOT, 0);
    }
    if (carrier != NULL) {
        ps_exact_subtract(&varying, carrier, &offset);
    }
    ps_status status = PS_OK;
    if (carrier != NULL && separate(&g, &u, &varying, &term.factor)) {
        if (carrier == &term.rate) {
            centre(&g, &offset, &u, &term.factor);
        }
        status = change_root(&term, &g);
        ps_matrix_symbol(carrier, PS_ROOT);
        ps_exact_multiply(carrier, carrier, &u);
        ps_exact_add(carrier, carrier, &offset);
    } else if (ps_summand_has_roots(&term)) {
        *is_independent = false;
    }
    for (long k = 0; k < term.atom_count; k++) {
        *is_independent = *is_independent && (term.atoms[k].kind == PS_ATOM_DELTA ||
                                              term.atoms[k].exponent.ring->kind == PS_SYMBOLIC);
    }
    ps_matrix_clear(&offset);
    ps_matrix_clear(&varying);
    ps_matrix_clear(&u);
    ps_poly_clear(&g);
    return ps_closed_insert(form, &term, status);
}

static ps_status split_factor(ps_closed *pieces, const ps_summand *term) {
    ps_factors factors;
    ps_summand piece;
    ps_matrix root = {0};
    ps_summand_init_copy(&piece, term);
    ps_matrix_symbol(&root, PS_ROOT);
    ps_poly_factor(&factors, &term->factor, ps_poly_degree(&term->factor));
    ps_status status = PS_OK;
    for (long k = 0; k < factors.count && status == PS_OK; k++) {
        /* At a root of one factor, the derivative of the product is its own times the cofactor. */
        ps_poly_quotient(&piece.factor, &term->factor, &factors.factors[k]);
        ps_matrix_copy(&piece.coefficient, &term->coefficient);
        status = ps_divide_at_roots(&piece.coefficient, &piece.factor, &factors.factors[k]);
        ps_poly_set(&piece.factor, &factors.factors[k]);
        if (status == PS_OK) {
            status = ps_closed_insert_at(pieces, &piece, PS_ROOT, &root, NULL);
        }
    }
    ps_factors_clear(&factors);
    ps_summand_clear(&piece);
    ps_matrix_clear(&root);
    return status;
}

ps_status ps_closed_canonical(ps_closed *result, bool *is_independent, const ps_closed *form) {
    ps_closed canonical = {0};
    ps_closed_zero(&canonical, form->rows, form->cols, form);
    ps_status status = PS_OK;
    *is_independent = true;
    for (long k = 0; k < form->count && status == PS_OK; k++) {
        const ps_summand *term = &form->terms[k];
        ps_closed pieces = {0};
        status = ps_summand_has_roots(term) ? split_factor(&pieces, term)
                                            : insert_standard(&canonical, is_independent, term);
        for (long j = 0; j < pieces.count && status == PS_OK; j++) {
            status = insert_standard(&canonical, is_independent, &pieces.terms[j]);
        }
        ps_closed_clear(&pieces);
    }
    return ps_closed_deliver(result, &canonical, status);
}

ps_status ps_closed_tidy(ps_closed *form) {
    long sums = 0;
    for (long k = 0; k < form->count; k++) {
        sums += ps_summand_has_roots(&form->terms[k]);
    }
    if (sums < 2 || form->digits > 0) {
        return PS_OK;
    }
    ps_closed canonical = {0};
    const ps_status status = ps_closed_canonical(&canonical, &(bool){false}, form);
    long left = 0;
    for (long k = 0; k < canonical.count; k++) {
        left += ps_summand_has_roots(&canonical.terms[k]);
    }
    if (status == PS_OK && left == 0) {
        ps_closed_move(form, &canonical);
    }
    ps_closed_clear(&canonical);
    return status;
}
