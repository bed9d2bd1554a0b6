/* Deciding which entries of f(M) are zero, without computing them exactly. */
#include "runtime/recurrence/zeros.h"
#include "runtime/function/task.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/support/random.h"

enum { LARGEST_GUESSED_POWER = 16 };

static ps_status resolvent_at_random_point(ps_matrix *result, const ps_matrix *image,
                                           const ps_pathsum_query *query) {
    ps_random random = ps_random_seeded(ps_witness_prime());
    const ulong point[PS_COMPLEX] = {(ulong)ps_random_below(&random, (long)ps_witness_prime()), 0};
    ps_matrix_shifted(result, point, image);
    return ps_matrix_invert_part(result, result, ps_query_rows(query), ps_query_cols(query));
}

/* log(1/x) = -log(x), unless x is on the cut. */
static bool is_odd_under_inversion(const ps_task *task) {
    bool is_odd = ps_scalar_is_call(task->f, PS_LOG) && task->spectrum.poles != NULL;
    for (long p = 0; is_odd && p < task->spectrum.count; p++) {
        ps_pole *pole = &task->spectrum.poles[p];
        is_odd = ps_pole_refine(pole, FLINT_BITS) == PS_OK;
        for (long r = 0; is_odd && r < ps_pole_degree(pole); r++) {
            is_odd = arb_is_positive(acb_realref(&pole->roots[r])) ||
                     arb_is_nonzero(acb_imagref(&pole->roots[r]));
        }
    }
    return is_odd;
}

/*
 * An entry of every f(M) is zero where the resolvent's is. If also f(g(x)) = +-f(x), then f(M) is
 * half of f(M) +- f(g(M)), so it is zero where the two resolvents cancel.
 */
static ps_status find_by_resolvent(ps_matrix *support, const ps_task *task) {
    const bool inverts = is_odd_under_inversion(task);
    const int parity = inverts ? -1 : task->traits.parity;
    ps_matrix image = {0};
    ps_status status = ps_matrix_witness(&image, task->m);
    if (status == PS_OK) {
        status = resolvent_at_random_point(support, &image, &task->request->query);
    }
    if (status == PS_OK && inverts) {
        status = ps_matrix_invert(&image, &image);
    } else if (status == PS_OK) {
        ps_matrix_negate(&image, &image);
    }
    if (status == PS_OK && parity != 0) {
        status = resolvent_at_random_point(&image, &image, &task->request->query);
        if (status == PS_OK) {
            (parity > 0 ? ps_matrix_add : ps_matrix_subtract)(support, support, &image);
        }
    }
    ps_matrix_clear(&image);
    return status;
}

/* The simplest rational in a ball; false if that is too long to be more than chance. */
static bool recognise(fmpq_t result, const arb_t x, long bits) {
    if (arb_contains_zero(x) || arb_rel_accuracy_bits(x) < 3 * bits ||
        labs(arf_abs_bound_lt_2exp_si(arb_midref(x))) > bits) {
        return arb_contains_zero(x);
    }
    fmpq_t ends[2];
    arf_t end;
    arf_init(end);
    for (long k = 0; k < 2; k++) {
        fmpq_init(ends[k]);
        (k == 0 ? arb_get_lbound_arf : arb_get_ubound_arf)(end, x, 3 * bits);
        arf_get_fmpq(ends[k], end);
    }
    fmpq_simplest_between(result, ends[0], ends[1]);
    fmpq_clear(ends[0]);
    fmpq_clear(ends[1]);
    arf_clear(end);
    return (long)fmpq_height_bits(result) <= bits;
}

/* Divides by the first entry that is surely not zero. */
static bool normalise(ps_matrix *m) {
    ps_element inverse;
    ps_init(&inverse, m->ring);
    bool found = false;
    for (ps_cursor c = ps_entries(m); !found && ps_next(&c);) {
        found = ps_invert(&inverse, c.value, m->ring) == PS_OK;
    }
    ps_matrix_scale(m, &inverse, m, NULL);
    ps_clear(&inverse, m->ring);
    return found;
}

/* Whether guess^q is a multiple of M^p. */
static bool is_root(const ps_matrix *guess, const ps_matrix *m, const fmpq_t exponent) {
    ps_matrix sides[2] = {{0}, {0}};
    fmpz_t magnitude;
    fmpz_init(magnitude);
    fmpz_abs(magnitude, fmpq_numref(exponent));
    const bool holds =
        ps_matrix_power(&sides[0], guess, fmpq_denref(exponent)) == PS_OK &&
        ps_matrix_convert(&sides[1], guess->ring, m) == PS_OK &&
        (fmpq_sgn(exponent) > 0 || ps_matrix_invert(&sides[1], &sides[1]) == PS_OK) &&
        ps_matrix_power(&sides[1], &sides[1], magnitude) == PS_OK && normalise(&sides[0]) &&
        normalise(&sides[1]) && ps_matrix_equal(&sides[0], &sides[1]);
    fmpz_clear(magnitude);
    ps_matrix_clear(&sides[0]);
    ps_matrix_clear(&sides[1]);
    return holds;
}

/* A root may be a multiple of a rational matrix though the eigenvalues are not rational. */
static void find_by_rational_root(ps_matrix *support, ps_task *task, const fmpq_t exponent) {
    const long bits = FLINT_BITS + 4 * ((long)ps_matrix_height(task->m) + task->m->ring->precision);
    ps_ring *ring = ps_ring_rational(PS_COMPLEX);
    ps_matrix balls = {0};
    ps_matrix guess = {0};
    bool is_rational = task->enclose(&balls, 6 * bits + 32 * task->m->rows, NULL, task) == PS_OK &&
                       normalise(&balls);
    ps_matrix_zero_dense(&guess, ring, task->m->rows, task->m->cols);
    for (ps_cursor c = ps_entries(&balls); is_rational && ps_next(&c);) {
        for (long k = 0; k < balls.ring->parts && is_rational; k++) {
            is_rational = recognise(ps_part(ps_matrix_at(&guess, c.row, c.col), k, ring),
                                    ps_part(c.value, k, balls.ring), bits);
        }
    }
    if (is_rational && is_root(&guess, task->m, exponent)) {
        ps_matrix_move(support, &guess);
    }
    ps_matrix_clear(&balls);
    ps_matrix_clear(&guess);
    ps_ring_release(ring);
}

/* Elimination would fill in a large sparse matrix; products with a vector do not. */
static ps_status find_in_exponential_columns(ps_matrix *support, const ps_task *task) {
    const ps_selection cols = ps_query_cols(&task->request->query);
    ps_matrix image = {0};
    ps_matrix units = {0};
    ps_status status = ps_matrix_witness(&image, task->m);
    if (status == PS_OK) {
        ps_matrix_unit_columns(&units, image.ring, image.rows, cols);
        status = ps_exponential_support(support, &image, &units);
    }
    if (status == PS_OK) {
        status = ps_matrix_select(support, support, ps_query_rows(&task->request->query),
                                  ps_all(cols.count));
    }
    ps_matrix_clear(&image);
    ps_matrix_clear(&units);
    return status;
}

ps_status ps_find_zeros(ps_matrix *support, void *data) {
    ps_task *task = data;
    const ps_pathsum_query *query = &task->request->query;
    const fmpq *exponent = ps_rational_exponent(ps_scalar_sole_step(task->f));
    const bool is_sparse_part = task->m->sparse != NULL && query->to != PS_EVERY_VERTEX &&
                                ps_scalar_is_call(task->f, PS_EXP);
    const ps_status status =
        (is_sparse_part ? find_in_exponential_columns : find_by_resolvent)(support, task);
    if (status != PS_OK) {
        return status == PS_INTERRUPTED ? status : PS_UNDECIDED;
    }
    const bool is_whole = ps_query_is_whole(query);
    if (exponent != NULL && is_whole && task->m->ring->digits == 0 &&
        fmpq_height_bits(exponent) <= FLINT_BIT_COUNT(LARGEST_GUESSED_POWER)) {
        find_by_rational_root(support, task, exponent);
    }
    return PS_OK;
}
