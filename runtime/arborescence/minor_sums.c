#include "runtime/arborescence/minor_sums.h"

#include "runtime/arborescence/banded.h"
#include "runtime/function/algebra.h"
#include "runtime/function/characteristic.h"
#include "runtime/function/symbols.h"
#include "runtime/matrix/arithmetic.h"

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

ps_status ps_principal_minor_sums(ps_matrix *result, const ps_matrix *m) {
    if (!ps_matrix_fits_densely(m->ring, m->rows, m->cols)) {
        return PS_TOO_LARGE;
    }
    ps_matrix sums = {0};
    if (ps_ring_is_real(m->ring, PS_RATIONAL) &&
        !ps_find_outside_band(&(ps_cursor){0}, &ps_pentadiagonal_recurrence, m)) {
        ps_matrix_zero_dense(&sums, m->ring, 1, m->rows + 1);
        return ps_matrix_deliver(result, &sums, sum_band(&sums, m));
    }
    /* They are the coefficients of the characteristic polynomial of -m, from the top. */
    ps_matrix negated = {0};
    ps_matrix_negate(&negated, m);
    const ps_status status = ps_characteristic(&sums, &negated);
    for (long k = 0; status == PS_OK && 2 * k < m->rows; k++) {
        ps_swap(ps_matrix_at(&sums, 0, k), ps_matrix_at(&sums, 0, m->rows - k), sums.ring);
    }
    ps_matrix_clear(&negated);
    return ps_matrix_deliver(result, &sums, status);
}
