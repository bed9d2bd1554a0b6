/*
 * Write M = S + N, with S diagonalisable and N nilpotent, both polynomials in M. By the
 * Lindemann-Weierstrass theorem an entry of exp(S) exp(N) v is zero just when the share of each
 * eigenvalue is, and so when that entry of (zI - S)^-1 exp(N) v is zero for a random z.
 */
#include "runtime/recurrence/zeros.h"

#include "runtime/matrix/solve.h"
#include "runtime/recurrence/cost.h"
#include "runtime/recurrence/krylov.h"
#include "runtime/recurrence/word_polynomials.h"
#include "runtime/support/interrupt.h"

#define AFFORDABLE_COST 1e7

/* Newton's iteration from x towards a root of the squarefree part of f, modulo f. */
static void find_semisimple_part(nmod_poly_t s, const nmod_poly_t f) {
    nmod_poly_t core;
    nmod_poly_t slope;
    nmod_poly_t value;
    nmod_poly_t divisor;
    nmod_poly_init_mod(core, f->mod);
    nmod_poly_init_mod(slope, f->mod);
    nmod_poly_init_mod(value, f->mod);
    nmod_poly_init_mod(divisor, f->mod);
    ps_words_squarefree_part(core, f);
    nmod_poly_derivative(slope, core);
    nmod_poly_set_coeff_ui(s, 1, 1);
    nmod_poly_rem(s, s, f);
    nmod_poly_rem(value, core, f);
    while (!nmod_poly_is_zero(value) && ps_poll() == PS_OK) {
        nmod_poly_compose_mod(divisor, slope, s, f);
        nmod_poly_invmod(divisor, divisor, f);
        nmod_poly_mulmod(value, value, divisor, f);
        nmod_poly_sub(s, s, value);
        nmod_poly_compose_mod(value, core, s, f);
    }
    nmod_poly_clear(core);
    nmod_poly_clear(slope);
    nmod_poly_clear(value);
    nmod_poly_clear(divisor);
}

/* exp(x - s) / (z - s) modulo the annihilator, which it replaces. */
static ps_status find_mixture(ps_matrix *polynomial, ulong point) {
    const nmod_t word = polynomial->ring->word;
    nmod_poly_t f;
    nmod_poly_t s;
    nmod_poly_t term;
    nmod_poly_t sum;
    ps_words_init(f, polynomial);
    nmod_poly_init_mod(s, word);
    nmod_poly_init_mod(term, word);
    nmod_poly_init_mod(sum, word);
    /* A double root 0 does no harm, and gives FLINT the degree of two or more that it asks for. */
    nmod_poly_shift_left(f, f, polynomial->rows < 3 ? 2 : 0);
    find_semisimple_part(s, f);
    nmod_poly_neg(s, s);
    nmod_poly_set(term, s);
    nmod_poly_set_coeff_ui(term, 0, nmod_add(nmod_poly_get_coeff_ui(s, 0), point, word));
    nmod_poly_set_coeff_ui(s, 1, nmod_add(nmod_poly_get_coeff_ui(s, 1), 1, word));
    ps_status status = ps_poll_after(nmod_poly_invmod(term, term, f) ? PS_OK : PS_UNDECIDED);
    for (ulong k = 1; status == PS_OK && !nmod_poly_is_zero(term); k++) {
        nmod_poly_add(sum, sum, term);
        nmod_poly_mulmod(term, term, s, f);
        nmod_poly_scalar_mul_nmod(term, term, n_invmod(k, word.n));
        status = ps_poll();
    }
    ps_words_to_column(polynomial, polynomial->ring, sum);
    nmod_poly_clear(f);
    nmod_poly_clear(s);
    nmod_poly_clear(term);
    nmod_poly_clear(sum);
    return status;
}

static ps_status by_annihilator(ps_matrix *vectors, const ps_matrix *m, ulong point) {
    ps_krylov krylov;
    ps_matrix column = {0};
    ps_status status = ps_krylov_init(&krylov, m, m->ring->modulus);
    for (long pass = 0; pass < 2 && status == PS_OK; pass++) {
        status = pass == 1 ? find_mixture(&krylov.polynomial, point) : PS_OK;
        for (long col = 0; col < vectors->cols && status == PS_OK; col++) {
            status = ps_column(&column, vectors, col);
            if (status == PS_OK && pass == 0) {
                status = ps_krylov_annihilate(&krylov, &column);
            } else if (status == PS_OK) {
                status = ps_operator_evaluate(&column, &krylov.op, &krylov.polynomial, 1, &column);
                ps_matrix_assign(vectors, ps_all(column.rows), (ps_selection){&col, 1}, &column);
            }
        }
    }
    ps_matrix_clear(&column);
    ps_krylov_clear(&krylov);
    return status;
}

ps_status ps_exponential_support(ps_matrix *support, const ps_matrix *m, const ps_matrix *v) {
    ps_random random = ps_random_seeded(ps_witness_prime());
    const ulong point[PS_QUATERNION] = {(ulong)ps_random_below(&random, (long)ps_witness_prime())};
    const double cost =
        2 * (double)(m->rows * m->ring->parts) * (double)(v->cols + 1) * ps_step_cost(m);
    ps_matrix square = {0};
    ps_status status = PS_OK;
    if (cost < AFFORDABLE_COST || cost < ps_elimination_cost(m)) {
        ps_matrix_to_real(&square, m, m->ring->parts);
        ps_matrix_to_real(support, v, 1);
        status = by_annihilator(support, &square, point[0]);
        ps_matrix_from_real(support, m->ring, support);
    } else {
        /* The resolvent of M itself misses only zeros that come from within a Jordan block. */
        ps_matrix_shifted(&square, point, m);
        status = ps_matrix_solve(support, &square, v);
    }
    ps_matrix_clear(&square);
    return status == PS_OK || status == PS_INTERRUPTED ? status : PS_UNDECIDED;
}
