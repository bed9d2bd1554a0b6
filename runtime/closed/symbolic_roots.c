/* Each root is one of a real factor of the norm: a linear one, or a quadratic with its conjugate.
 */
#include "runtime/closed/symbolic_roots.h"

#include "runtime/closed/closed.h"
#include "runtime/function/characteristic.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

static void try_root(ps_symbolic_roots *roots, const ps_matrix *candidate,
                     const ps_matrix *polynomial, const char *symbol) {
    const long multiplicity = ps_vanishing_order(polynomial, symbol, candidate);
    if (multiplicity > 0) {
        ps_matrix_copy(&roots->values[roots->count], candidate);
        roots->multiplicities[roots->count++] = multiplicity;
    }
}

/* Replaces a polynomial with integer coefficients by its square root, if it has one. */
static bool take_square_root(ps_matrix *x) {
    if (x->ring->kind == PS_SYMBOLIC) {
        fmpz_mpoly_struct *p = &((fmpz_mpoly_q_struct *)x->entries)->num;
        return fmpz_mpoly_sqrt(p, p, x->ring->context);
    }
    fmpz *n = fmpq_numref((fmpq *)x->entries);
    const bool is_square = fmpz_is_square(n);
    if (is_square) {
        fmpz_sqrt(n, n);
    }
    return is_square;
}

static void try_factor(ps_symbolic_roots *roots, const ps_matrix *factor,
                       const ps_matrix *polynomial, const char *symbol) {
    const long degree = ps_matrix_degree(factor, symbol);
    if (degree < 1 || degree > 2) {
        return;
    }
    ps_matrix *c = ps_matrices_new(6);
    ps_matrix *centre = &c[3];
    ps_matrix *offset = &c[4];
    ps_matrix *work = &c[5];
    for (long k = 0; k <= degree; k++) {
        ps_matrix_coefficient(&c[k], factor, symbol, k);
    }
    ps_exact_scale(&c[degree], &c[degree], -degree, 1);
    ps_exact_divide(centre, &c[degree - 1], &c[degree]);
    if (degree == 1) {
        try_root(roots, centre, polynomial, symbol);
    } else {
        /* 4ac - b^2, where c[2] now holds -2a. */
        ps_exact_multiply(offset, &c[0], &c[2]);
        ps_exact_scale(offset, offset, -2, 1);
        ps_exact_multiply(work, &c[1], &c[1]);
        ps_exact_subtract(offset, offset, work);
        const bool splits = take_square_root(offset);
        for (long sign = -1; splits && sign <= 1; sign += 2) {
            ps_exact_imaginary(work, sign, 1);
            ps_exact_multiply(work, work, offset);
            ps_exact_divide(work, work, &c[2]);
            ps_exact_add(work, work, centre);
            try_root(roots, work, polynomial, symbol);
        }
    }
    ps_matrices_free(c, 6);
}

ps_status ps_symbolic_roots_init(ps_symbolic_roots *roots, const ps_matrix *polynomial,
                                 const char *symbol) {
    long missing = ps_matrix_degree(polynomial, symbol);
    *roots = (ps_symbolic_roots){ps_matrices_new(missing), ps_filled(missing, 0), 0};
    ps_matrix norm = {0};
    ps_matrix factor = {0};
    ps_matrix_conjugate(&norm, polynomial);
    ps_matrix_narrow(&norm);
    if (norm.ring->parts != PS_REAL) {
        ps_exact_multiply(&norm, &norm, polynomial);
    }
    if (missing > 0 && ps_poll() == PS_OK) {
        const fmpz_mpoly_ctx_struct *context = norm.ring->context;
        fmpz_mpoly_factor_t factors;
        fmpz_mpoly_factor_init(factors, context);
        fmpz_mpoly_factor(factors, &((fmpz_mpoly_q_struct *)norm.entries)->num, context);
        for (long k = 0; k < factors->num; k++) {
            fmpz_mpoly_set(&((fmpz_mpoly_q_struct *)ps_matrix_scalar(&factor, norm.ring))->num,
                           factors->poly + k, context);
            try_factor(roots, &factor, polynomial, symbol);
        }
        fmpz_mpoly_factor_clear(factors, context);
    }
    for (long k = 0; k < roots->count; k++) {
        missing -= roots->multiplicities[k];
    }
    ps_matrix_clear(&norm);
    ps_matrix_clear(&factor);
    return ps_poll() == PS_OK && missing > 0 ? PS_IRRATIONAL_EIGENVALUES : ps_poll();
}

void ps_symbolic_roots_clear(ps_symbolic_roots *roots) {
    ps_matrices_free(roots->values, roots->count);
    free(roots->multiplicities);
}

ps_status ps_symbolic_eigenvalues(ps_matrix *result, const ps_matrix *m) {
    ps_matrix c = {0};
    ps_symbolic_roots roots = {0};
    ps_status status = ps_characteristic(&c, m);
    if (status == PS_OK) {
        status = ps_row_to_symbolic(&c, &c, PS_ROOT);
    }
    if (status == PS_OK) {
        status = ps_symbolic_roots_init(&roots, &c, PS_ROOT);
    }
    ps_ring *ring = ps_ring_with_parts(m->ring, PS_COMPLEX);
    ps_matrix_zero_dense(result, ring, m->rows, 1);
    for (long k = 0, row = 0; k < roots.count && status == PS_OK; k++) {
        for (long copy = 0; copy < roots.multiplicities[k] && status == PS_OK; copy++) {
            status = ps_matrix_place(result, row++, 0, &roots.values[k]);
        }
    }
    ps_ring_release(ring);
    ps_symbolic_roots_clear(&roots);
    ps_matrix_clear(&c);
    return status;
}
