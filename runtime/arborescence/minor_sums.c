#include "runtime/arborescence/minor_sums.h"

#include "runtime/arborescence/banded.h"
#include "runtime/function/algebra.h"
#include "runtime/function/symbols.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/shape.h"
#include "runtime/support/interrupt.h"

/* For a narrow band of rationals, the recurrence takes only O(n) products of polynomials. */
static ps_status sum_band(ps_matrix *sums, const ps_matrix *m) {
    ps_matrix shifted = {0};
    ps_matrix identity = {0};
    ps_matrix determinant = {0};
    ps_matrix_symbol(&shifted, "t");
    ps_status status = ps_compute(&shifted, PS_MULTIPLY, &shifted, m, &(ps_context){0});
    if (status == PS_OK) {
        ps_matrix_identity(&identity, shifted.ring, m->rows);
        ps_matrix_add(&shifted, &shifted, &identity);
        status = ps_band_determinant(&determinant, &ps_pentadiagonal_recurrence, &shifted, NULL);
    }
    for (ulong k = 0; status == PS_OK && k <= (ulong)m->rows; k++) {
        const fmpz_mpoly_q_struct *polynomial = determinant.entries;
        fmpq *sum = ps_matrix_at(sums, 0, (long)k);
        fmpz_mpoly_get_coeff_fmpz_ui(fmpq_numref(sum), &polynomial->num, &k, shifted.ring->context);
        fmpz_mpoly_get_fmpz(fmpq_denref(sum), &polynomial->den, shifted.ring->context);
        fmpq_canonicalise(sum);
    }
    ps_matrix_clear(&shifted);
    ps_matrix_clear(&identity);
    ps_matrix_clear(&determinant);
    return status;
}

/* They are the coefficients of the characteristic polynomial of -m, from the top. */
static void sum_rationals(ps_matrix *sums, const ps_matrix *m) {
    fmpq_mat_t negated;
    fmpq_poly_t polynomial;
    fmpq_mat_init(negated, m->rows, m->cols);
    fmpq_poly_init(polynomial);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        fmpq_neg(fmpq_mat_entry(negated, c.row, c.col), c.value);
    }
    fmpq_mat_charpoly(polynomial, negated);
    for (long k = 0; k <= m->rows; k++) {
        fmpq_poly_get_coeff_fmpq(ps_matrix_at(sums, 0, k), polynomial, m->rows - k);
    }
    fmpq_poly_clear(polynomial);
    fmpq_mat_clear(negated);
}

/*
 * A step of Berkowitz's method, which never divides. Bordering the first k rows and columns A with
 * a column c, a row r and a corner a multiplies the polynomial by 1 + a t - r (I + t A)^-1 c t^2.
 */
static ps_status border(ps_matrix *sums, const ps_matrix *m, long k) {
    ps_ring *ring = m->ring;
    ps_matrix part = {0};
    ps_matrix walks = {0};
    ps_matrix old = {0};
    ps_element term;
    ps_init(&term, ring);
    ps_matrix_copy(&old, sums);
    ps_matrix_unit_columns(&walks, ring, k + 1, (ps_selection){&k, 1});
    ps_status status = ps_matrix_select(&part, m, ps_all(k + 1), ps_all(k + 1));
    for (long power = 1; power <= k + 1 && status == PS_OK; power++) {
        status = ps_poll_after(ps_matrix_multiply(&walks, &part, &walks));
        for (long j = power; j <= k + 1 && status == PS_OK; j++) {
            ps_multiply(&term, ps_matrix_get(&walks, k, 0), ps_matrix_get(&old, 0, j - power),
                        ring);
            ps_add(ps_matrix_at(sums, 0, j), ps_matrix_get(sums, 0, j), &term, ring);
        }
        if (status == PS_OK) {
            ps_matrix_set(&walks, k, 0, ring->zero);
            ps_matrix_negate(&walks, &walks);
        }
    }
    ps_clear(&term, ring);
    ps_matrix_clear(&part);
    ps_matrix_clear(&walks);
    ps_matrix_clear(&old);
    return status;
}

ps_status ps_principal_minor_sums(ps_matrix *result, const ps_matrix *m) {
    if (!ps_matrix_fits_densely(m->ring, m->rows, m->cols)) {
        return PS_TOO_LARGE;
    }
    ps_matrix sums = {0};
    ps_matrix_zero_dense(&sums, m->ring, 1, m->rows + 1);
    ps_set_integer(sums.entries, 1, m->ring);
    ps_status status = PS_OK;
    const bool is_rational = ps_ring_is_real(m->ring, PS_RATIONAL);
    if (is_rational && !ps_find_outside_band(&(ps_cursor){0}, &ps_pentadiagonal_recurrence, m)) {
        status = sum_band(&sums, m);
    } else if (is_rational) {
        sum_rationals(&sums, m);
    } else {
        for (long k = 0; k < m->rows && status == PS_OK; k++) {
            status = border(&sums, m, k);
        }
    }
    return ps_matrix_deliver(result, &sums, status);
}
