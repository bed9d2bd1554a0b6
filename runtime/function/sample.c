/*
 * The resolvent by interpolation. Times the characteristic polynomial, each entry is a minor of
 * sI - M, of degree below n, so its values at n + 1 points fix it and that polynomial too.
 */
#include "runtime/function/images.h"
#include "runtime/function/resolvent.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/random.h"

typedef struct {
    const ps_pathsum_query *query;
    const ps_pathsum *sum;
    long entries;
} sampling;

/* Fills one column of `values`: the minors at a point, and last the determinant. */
static ps_status sample_at(nmod_mat_t values, long column, ulong point, const ps_matrix *image,
                           const sampling *how) {
    ps_matrix a = {0};
    ps_matrix determinant = {0};
    ps_matrix part = {0};
    ps_matrix_shifted(&a, &point, image);
    ps_status status = ps_matrix_determinant(&determinant, &a);
    if (status == PS_OK) {
        status = how->sum != NULL ? ps_pathsum_invert(&part, how->sum, &a, NULL)
                                  : ps_matrix_invert_part(&part, &a, ps_query_rows(how->query),
                                                          ps_query_cols(how->query));
    }
    if (status == PS_OK) {
        const ulong scale = *(const ulong *)determinant.entries;
        nmod_mat_entry(values, how->entries, column) = scale;
        for (ps_cursor c = ps_entries(&part); ps_next(&c);) {
            nmod_mat_entry(values, c.row * part.cols + c.col, column) =
                nmod_mul(*(const ulong *)c.value, scale, image->ring->word);
        }
    }
    ps_matrix_clear(&a);
    ps_matrix_clear(&determinant);
    ps_matrix_clear(&part);
    return ps_poll_after(status);
}

/* Row k holds the polynomial that is 1 at point k and 0 at the others. */
static void lagrange_basis(nmod_mat_t basis, const ulong *points, long count, nmod_t word) {
    nmod_poly_t all;
    nmod_poly_t others;
    nmod_poly_init(all, word.n);
    nmod_poly_init(others, word.n);
    nmod_poly_product_roots_nmod_vec(all, points, count);
    for (long k = 0; k < count; k++) {
        nmod_poly_div_root(others, all, points[k]);
        const ulong scale = n_invmod(nmod_poly_evaluate_nmod(others, points[k]), word.n);
        for (long power = 0; power < count; power++) {
            nmod_mat_entry(basis, k, power) =
                nmod_mul(nmod_poly_get_coeff_ui(others, power), scale, word);
        }
    }
    nmod_poly_clear(all);
    nmod_poly_clear(others);
}

static ps_status interpolate(ulong *coefficients, const ps_matrix *image, const void *data) {
    const sampling *how = data;
    const nmod_t word = image->ring->word;
    const long count = image->rows + 1;
    ulong *points = ps_allocate(count, sizeof(ulong));
    nmod_mat_t values;
    nmod_mat_t basis;
    nmod_mat_t minors;
    nmod_mat_init(values, how->entries + 1, count, word.n);
    nmod_mat_init(minors, how->entries + 1, count, word.n);
    nmod_mat_init(basis, count, count, word.n);
    ps_random random = ps_random_seeded(word.n);
    ulong point = (ulong)ps_random_below(&random, (long)word.n / 2);
    ps_status status = PS_OK;
    for (long k = 0; k < count && status == PS_OK; k++) {
        /* At most n points are eigenvalues. */
        do {
            points[k] = point++;
            status = sample_at(values, k, points[k], image, how);
        } while (status == PS_SINGULAR);
    }
    if (status == PS_OK) {
        lagrange_basis(basis, points, count, word);
        nmod_mat_mul(minors, values, basis);
        for (long k = 0; k < (how->entries + 1) * count; k++) {
            coefficients[k] = nmod_mat_entry(minors, k / count, k % count);
        }
    }
    nmod_mat_clear(values);
    nmod_mat_clear(basis);
    nmod_mat_clear(minors);
    free(points);
    return status;
}

ps_status ps_resolvent_sample(ps_resolvent *resolvent, const ps_matrix *m,
                              const ps_pathsum_query *query, const ps_pathsum *sum) {
    const sampling how = {query, sum, resolvent->rows * resolvent->cols};
    if (!ps_fits((double)m->rows * (double)m->rows * sizeof(ulong))) {
        return PS_TOO_LARGE;
    }
    ps_poly *minors = ps_polys_new(how.entries + 1);
    const ps_status status = ps_minors_from_images(minors, how.entries + 1, m, interpolate, &how);
    ps_poly_set(&resolvent->denominator, &minors[how.entries]);
    ps_poly_clear(&minors[how.entries]);
    ps_polys_free(resolvent->numerators, how.entries);
    resolvent->numerators = minors;
    return status;
}
