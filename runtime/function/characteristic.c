#include "runtime/function/characteristic.h"

#include "runtime/annihilator/annihilator.h"
#include "runtime/function/images.h"
#include "runtime/function/precision.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/random.h"

static ps_status characteristic_modulo_prime(ulong *coefficients, const ps_matrix *image,
                                             const void *data) {
    nmod_mat_t copy;
    nmod_poly_t c;
    nmod_mat_init(copy, image->rows, image->cols, image->ring->word.n);
    nmod_poly_init(c, image->ring->word.n);
    for (ps_cursor e = ps_entries(image); ps_next(&e);) {
        nmod_mat_entry(copy, e.row, e.col) = *(const ulong *)e.value;
    }
    nmod_mat_charpoly(c, copy);
    for (long k = 0; k <= image->rows; k++) {
        coefficients[k] = nmod_poly_get_coeff_ui(c, k);
    }
    nmod_poly_clear(c);
    nmod_mat_clear(copy);
    return PS_OK;
}

static ps_status characteristic_of_numbers(ps_matrix *c, const ps_matrix *exact) {
    ps_poly p;
    ps_poly_init(&p);
    const ps_status status = ps_minors_from_images(&p, 1, exact, characteristic_modulo_prime, NULL);
    ps_row_from_poly(c, &p);
    ps_matrix_narrow(c);
    ps_poly_clear(&p);
    return status;
}

ps_status ps_characteristic(ps_matrix *c, const ps_matrix *m) {
    if (m->ring->parts == PS_QUATERNION) {
        return PS_NOT_COMMUTATIVE;
    }
    if (!ps_matrix_fits_densely(m->ring, m->rows, m->cols)) {
        return PS_TOO_LARGE;
    }
    if (m->ring->is_word_prime && m->rows > 0) {
        ps_matrix_zero_dense(c, m->ring, 1, m->rows + 1);
        return characteristic_modulo_prime(c->entries, m, NULL);
    }
    /* The polynomial of residues is that of the integers they stand for, reduced. */
    const bool is_modular = m->ring->kind == PS_MODULAR;
    ps_matrix exact = {0};
    ps_status status = is_modular ? ps_matrix_convert(&exact, ps_rationals(), m)
                                  : ps_matrix_stored_value(&exact, m);
    if (status == PS_OK) {
        status = exact.ring->kind == PS_SYMBOLIC || m->rows == 0
                     ? ps_faddeev(c, &exact, NULL)
                     : characteristic_of_numbers(c, &exact);
    }
    if (status == PS_OK && is_modular) {
        status = ps_matrix_convert(c, m->ring, c);
    }
    ps_matrix_clear(&exact);
    return status;
}

/* The first power that depends on those before it. */
static ps_status minimal_by_powers(ps_matrix *c, const ps_matrix *m) {
    const long n = m->rows;
    if (!ps_matrix_fits_densely(m->ring, n * n, n + 1)) {
        return PS_TOO_LARGE;
    }
    ps_matrix powers = {0};
    ps_matrix power = {0};
    ps_matrix_zero_dense(&powers, m->ring, n * n, n + 1);
    ps_matrix_identity(&power, m->ring, n);
    ps_status status = PS_OK;
    for (long k = 0; k <= n && status == PS_OK; k++) {
        for (ps_cursor e = ps_entries(&power); ps_next(&e);) {
            ps_matrix_set(&powers, e.row * n + e.col, k, e.value);
        }
        status =
            k < n ? ps_matrix_multiply(&power, &power, m) : ps_matrix_nullspace(&powers, &powers);
    }
    if (status == PS_OK) {
        const long degree = n + 1 - powers.cols;
        status = ps_matrix_select(c, &powers, ps_all(degree + 1), ps_all(1));
        ps_row_resize(c, c, degree + 1);
    }
    ps_matrix_clear(&powers);
    ps_matrix_clear(&power);
    return status;
}

ps_status ps_minimal(ps_matrix *c, const ps_matrix *m) {
    if (m->ring->parts == PS_QUATERNION) {
        return PS_NOT_COMMUTATIVE;
    }
    if (!ps_ring_is_numeric(m->ring)) {
        return minimal_by_powers(c, m);
    }
    ps_expansion spectrum = {0};
    ps_status status = ps_characteristic(c, m);
    if (status == PS_OK) {
        status = ps_spectrum_init(&spectrum, c, m);
    }
    if (status == PS_OK) {
        ps_expansion_denominator(c, &spectrum);
    }
    ps_expansion_clear(&spectrum);
    return status;
}

/* Brings both to their common exact ring. */
static ps_status meet(ps_matrix *c, ps_matrix *exact, const ps_matrix *m) {
    ps_ring *ring = NULL;
    ps_status status = ps_matrix_stored_value(exact, m);
    if (status == PS_OK) {
        status = ps_matrix_stored_value(c, c);
    }
    if (status == PS_OK) {
        status = ps_ring_join(&ring, c->ring, exact->ring);
    }
    for (long k = 0; k < 2 && status == PS_OK; k++) {
        status = ps_matrix_convert(k == 0 ? c : exact, ring, k == 0 ? c : exact);
    }
    ps_ring_release(ring);
    return status;
}

ps_status ps_accept_annihilator(ps_matrix *c, const ps_matrix *m) {
    long length = 0;
    for (ps_cursor e = ps_entries(c); ps_next(&e);) {
        length = e.row + e.col + 1;
    }
    if (length == 0 || c->ring->parts == PS_QUATERNION) {
        return PS_NOT_AN_ANNIHILATOR;
    }
    ps_matrix value = {0};
    ps_element scale;
    ps_row_resize(c, c, length);
    ps_status status = meet(c, &value, m);
    ps_ring *ring = ps_ring_retain(c->ring);
    ps_init(&scale, ring);
    if (status == PS_OK) {
        status = ps_invert(&scale, ps_term(c, length - 1), ring);
    }
    if (status == PS_OK) {
        ps_matrix_scale(c, &scale, c, NULL);
        status = ps_row_at_matrix(&value, c, &value, ps_all(m->rows), ps_all(m->rows));
    }
    if (status == PS_OK && !ps_matrix_is_zero(&value)) {
        status = PS_NOT_AN_ANNIHILATOR;
    }
    ps_clear(&scale, ring);
    ps_ring_release(ring);
    ps_matrix_clear(&value);
    return status;
}

ps_status ps_annihilator_of(ps_matrix *c, ps_matrix *exact, const ps_matrix *m,
                            const ps_request *request) {
    ps_status status = PS_OK;
    if (request->annihilator != NULL) {
        ps_matrix_copy(c, request->annihilator);
    } else {
        status = ps_characteristic(c, m);
    }
    return status == PS_OK ? meet(c, exact, m) : status;
}

/* v = p(image) v, modulo the witness prime. */
static ps_status apply_polynomial(ps_matrix *v, const ps_poly *p, const ps_matrix *image) {
    ps_matrix row = {0};
    ps_matrix sum = {0};
    ps_matrix term = {0};
    ps_row_from_poly(&row, p);
    ps_status status = ps_matrix_convert(&row, image->ring, &row);
    ps_matrix_zero_like(&sum, v->ring, v);
    for (long k = row.cols - 1; k >= 0 && status == PS_OK; k--) {
        status = ps_matrix_multiply(&sum, image, &sum);
        ps_matrix_scale(&term, ps_term(&row, k), v, NULL);
        ps_matrix_add(&sum, &sum, &term);
    }
    ps_matrix_clear(&row);
    ps_matrix_clear(&term);
    return ps_matrix_deliver(v, &sum, status);
}

/* How often factor j must be applied to a random vector that the other factors have acted on. */
static ps_status find_order(long *order, const ps_factors *factors, long j, const ps_matrix *m) {
    ps_ring *ring = ps_ring_word(PS_COMPLEX, ps_witness_prime());
    ps_random random = ps_random_seeded(ps_witness_prime());
    ps_matrix image = {0};
    ps_matrix v = {0};
    ps_matrix_zero_dense(&v, ring, m->rows, 1);
    for (long k = 0; k < m->rows; k++) {
        ps_set_integer(ps_matrix_at(&v, k, 0), ps_random_below(&random, (long)ps_witness_prime()),
                       ring);
    }
    ps_status status = ps_matrix_convert(&image, ring, m);
    for (long i = 0; i < factors->count; i++) {
        for (long k = 0; i != j && k < factors->multiplicities[i] && status == PS_OK; k++) {
            status = apply_polynomial(&v, &factors->factors[i], &image);
        }
    }
    for (*order = 0; status == PS_OK && !ps_matrix_is_zero(&v); ++*order) {
        status = apply_polynomial(&v, &factors->factors[j], &image);
    }
    ps_matrix_clear(&image);
    ps_matrix_clear(&v);
    ps_ring_release(ring);
    return status;
}

ps_status ps_spectrum_init(ps_expansion *spectrum, const ps_matrix *c, const ps_matrix *m) {
    ps_poly p;
    ps_factors factors;
    ps_poly_init(&p);
    ps_row_to_poly(&p, c);
    ps_poly_factor(&factors, &p,
                   m->ring->parts == PS_REAL || m->rows > PS_SMALL_SIZE ? 2 : m->rows);
    ps_expansion_zero(spectrum, 0, 0, m->ring->parts, factors.count);
    ps_status status = PS_OK;
    for (long j = 0; j < factors.count && status == PS_OK; j++) {
        long order = 1;
        /* A user's annihilator may have factors that are no part of the matrix. */
        if (factors.multiplicities[j] > 1 || factors.count > 1) {
            status = find_order(&order, &factors, j, m);
        }
        if (order > 0) {
            ps_expansion_add_pole(spectrum, &factors.factors[j], order)->multiplicity =
                factors.multiplicities[j];
        }
    }
    ps_factors_clear(&factors);
    ps_poly_clear(&p);
    return ps_poll_after(status);
}
