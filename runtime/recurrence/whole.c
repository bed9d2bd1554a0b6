/*
 * The whole of X = M^k modulo a prime. X commutes with M, so once w = X v is known, so is the image
 * M^j w of every M^j v. If v is cyclic these span the space, and one solve gives X. If not,
 * further chains are added while that pays, and the columns still missing are found one by one.
 */
#include "runtime/matrix/solve.h"
#include "runtime/recurrence/cost.h"
#include "runtime/recurrence/routes.h"

enum { DUAL_TRIES = 8 };

typedef struct {
    ps_krylov *krylov;
    const fmpz *exponent;
    ps_matrix pairs; /* each row is a vector beside its image, in reduced echelon form */
    ps_indices pivots;
    long chains;
} basis;

static void explain_cyclic(const ps_krylov *krylov) {
    ps_krylov_explain(krylov);
    ps_doc_say(krylov->trace, "The vector v is cyclic, so one solve with the Krylov matrices of v "
                              "and of M^k v gives M^k.");
}

static ps_status write_chain(ps_matrix *pairs, ps_operator *op, ps_matrix *x, long row, long col) {
    ps_matrix spare = {0};
    ps_status status = PS_OK;
    for (; row < pairs->rows && status == PS_OK; row++) {
        for (long k = 0; k < op->size; k++) {
            ps_set(ps_matrix_at(pairs, row, col + k), ps_component(x, k), op->ring);
        }
        status = ps_operator_step(op, x, &spare);
    }
    ps_matrix_clear(&spare);
    return status;
}

/* Takes in the chain of v, whose image is w, and uses both up. */
static ps_status add_chain(basis *b, ps_matrix *v, ps_matrix *w) {
    ps_operator *op = &b->krylov->op;
    const long rank = b->pivots.count;
    const long length = FLINT_MIN(b->krylov->polynomial.rows - 1, op->size - rank);
    ps_matrix pairs = {0};
    ps_matrix_zero_dense(&pairs, op->ring, rank + length, 2 * op->size);
    for (ps_cursor c = ps_entries(&b->pairs); ps_next(&c);) {
        ps_set(ps_matrix_at(&pairs, c.row, c.col), c.value, op->ring);
    }
    ps_status status = write_chain(&pairs, op, v, rank, 0);
    if (status == PS_OK) {
        status = write_chain(&pairs, op, w, rank, op->size);
    }
    if (status == PS_OK) {
        b->pivots.count = 0;
        b->chains++;
        status = ps_matrix_reduce(&b->pairs, &b->pivots, &pairs, true);
    }
    ps_matrix_clear(&pairs);
    return status;
}

static ps_status add_chains(basis *b, const ps_matrix *m) {
    ps_krylov *krylov = b->krylov;
    const double step_cost = ps_step_cost(m);
    ps_matrix v = {0};
    ps_matrix w = {0};
    ps_status status = PS_OK;
    for (long gain = m->rows; status == PS_OK && gain > 0;) {
        const long rank = b->pivots.count;
        ps_random_residues(&v, m->ring, m->rows, &krylov->random);
        status = ps_krylov_power(&w, krylov, b->exponent, &v);
        /* A chain is no longer than the one before it, and saves that many single columns. */
        const long degree = krylov->polynomial.rows - 1;
        const double share = (double)FLINT_MIN(rank + degree, m->rows) / (double)m->rows;
        const double saving = (double)FLINT_MIN(gain, degree) * (double)degree * step_cost;
        const bool spans_most = rank == 0 && 2 * degree > m->rows;
        if (status != PS_OK || (!spans_most && saving < share * share * ps_dense_cost(m))) {
            break;
        }
        status = add_chain(b, &v, &w);
        gain = FLINT_MIN(b->pivots.count - rank, m->rows - b->pivots.count);
    }
    ps_matrix_clear(&v);
    ps_matrix_clear(&w);
    return status;
}

/* Sets the rows of the transposed power that have no pivot, and lists them. */
static ps_status add_single_columns(ps_matrix *transposed, ps_indices *missing, basis *b) {
    ps_matrix v = {0};
    ps_status status = PS_OK;
    for (long k = 0; k < transposed->rows && status == PS_OK; k++) {
        const long passed = k - missing->count;
        if (passed < b->pivots.count && b->pivots.items[passed] == k) {
            continue;
        }
        ps_indices_push(missing, k);
        ps_matrix_unit_columns(&v, transposed->ring, transposed->rows, (ps_selection){&k, 1});
        status = ps_krylov_power(&v, b->krylov, b->exponent, &v);
        for (ps_cursor c = ps_entries(&v); status == PS_OK && ps_next(&c);) {
            ps_matrix_set(transposed, k, c.row, c.value);
        }
    }
    ps_matrix_clear(&v);
    return status;
}

/* A row of pairs is a unit vector plus multiples of the missing ones, whose images are known. */
static ps_status add_pivot_columns(ps_matrix *transposed, ps_selection missing, const basis *b) {
    const long size = transposed->rows;
    const ps_selection rows = ps_all(b->pivots.count);
    ps_matrix multiples = {0};
    ps_matrix known = {0};
    ps_status status = ps_matrix_select(&multiples, &b->pairs, rows, missing);
    if (status == PS_OK) {
        status = ps_matrix_select(&known, transposed, missing, ps_all(size));
    }
    if (status == PS_OK) {
        status = ps_matrix_multiply(&known, &multiples, &known);
    }
    for (long row = 0; row < rows.count && status == PS_OK; row++) {
        for (long col = 0; col < size; col++) {
            ps_subtract(ps_matrix_at(transposed, b->pivots.items[row], col),
                        ps_matrix_get(&b->pairs, row, size + col), ps_matrix_get(&known, row, col),
                        known.ring);
        }
    }
    ps_matrix_clear(&multiples);
    ps_matrix_clear(&known);
    return status;
}

/* Replaces u by a vector with u^T M^j v = 0 for j < n - 1 and 1 for j = n - 1, if u allows it. */
static ps_status make_dual(ps_matrix *u, ps_operator *turned, const ps_matrix *f,
                           const ps_matrix *v) {
    const long size = turned->size;
    ps_matrix x = {0};
    ps_matrix terms = {0};
    ps_matrix_copy(&x, u);
    ps_matrix_zero_dense(&terms, u->ring, size, 1);
    ps_status status = ps_operator_project(&terms, 0, turned, v, &x);
    /* The sequence is that of a fraction over f. Dividing by its numerator leaves 1 / f. */
    ps_reverse(&terms);
    status = status == PS_OK ? ps_polynomial_product(&terms, f, &terms) : status;
    if (status == PS_OK) {
        long length = size;
        const ulong *numerator = ps_component(&terms, size);
        while (length > 0 && numerator[length - 1] == 0) {
            length--;
        }
        const bool inverts = length > 1 && _nmod_poly_invmod(x.entries, numerator, length,
                                                             f->entries, f->rows, u->ring->word);
        status = inverts ? ps_operator_evaluate(u, turned, &x, 1, u) : PS_UNDECIDED;
    }
    ps_matrix_clear(&x);
    ps_matrix_clear(&terms);
    return status;
}

/* The inverse of the Krylov matrix of a cyclic v. Its rows are Horner's partial sums for f. */
static ps_status invert_chain(ps_matrix *inverse, ps_krylov *krylov, const ps_matrix *m,
                              const ps_matrix *v) {
    ps_operator turned;
    ps_matrix u = {0};
    ps_matrix row = {0};
    ps_matrix spare = {0};
    ps_matrix_transpose(inverse, m);
    ps_status status = ps_operator_init(&turned, inverse);
    status = status == PS_OK ? PS_UNDECIDED : status;
    for (long k = 0; k < DUAL_TRIES && status == PS_UNDECIDED; k++) {
        ps_random_residues(&u, m->ring, m->rows, &krylov->random);
        status = make_dual(&u, &turned, &krylov->polynomial, v);
    }
    ps_matrix_zero_dense(inverse, m->ring, m->rows, m->rows);
    ps_matrix_zero_dense(&row, m->ring, m->rows, 1);
    for (long k = m->rows - 1; k >= 0 && status == PS_OK; k--) {
        status = ps_operator_step(&turned, &row, &spare);
        ps_add_multiple(row.entries, ps_component(&krylov->polynomial, k + 1), u.entries, m->rows,
                        m->ring);
        _nmod_vec_set(ps_matrix_at(inverse, k, 0), row.entries, m->rows);
    }
    krylov->op.products += turned.products;
    ps_operator_clear(&turned);
    ps_matrix_clear(&u);
    ps_matrix_clear(&row);
    ps_matrix_clear(&spare);
    return status;
}

/* Modulo a word, the solve for a cyclic vector is one dense product. PS_UNDECIDED if none is met.
 */
static ps_status by_cyclic_vector(ps_matrix *result, ps_krylov *krylov, const ps_matrix *m,
                                  const fmpz_t k) {
    ps_matrix v = {0};
    ps_matrix w = {0};
    ps_matrix inverse = {0};
    ps_random_residues(&v, m->ring, m->rows, &krylov->random);
    ps_status status = ps_krylov_power(&w, krylov, k, &v);
    if (status == PS_OK) {
        status =
            ps_krylov_is_complete(krylov) ? invert_chain(&inverse, krylov, m, &v) : PS_UNDECIDED;
    }
    if (status == PS_OK) {
        ps_matrix_zero_dense(result, m->ring, m->rows, m->rows);
        status = write_chain(result, &krylov->op, &w, 0, 0);
        ps_matrix_transpose(result, result);
    }
    if (status == PS_OK) {
        status = ps_matrix_multiply(result, result, &inverse);
        explain_cyclic(krylov);
    }
    ps_matrix_clear(&v);
    ps_matrix_clear(&w);
    ps_matrix_clear(&inverse);
    return status;
}

ps_status ps_power_whole(ps_matrix *result, ps_krylov *krylov, const ps_matrix *m, const fmpz_t k) {
    if (!ps_matrix_fits_densely(m->ring, m->rows, 4 * m->rows)) {
        return PS_TOO_LARGE;
    }
    ps_status status = m->ring->word.n != 0 ? by_cyclic_vector(result, krylov, m, k) : PS_UNDECIDED;
    if (status != PS_UNDECIDED) {
        return status;
    }
    basis b = {.krylov = krylov, .exponent = k};
    ps_indices missing = {0};
    ps_matrix transposed = {0};
    ps_matrix_zero_dense(&b.pairs, m->ring, 0, 2 * m->rows);
    status = add_chains(&b, m);
    ps_matrix_zero_dense(&transposed, m->ring, m->rows, m->rows);
    if (status == PS_OK) {
        status = add_single_columns(&transposed, &missing, &b);
    }
    if (status == PS_OK) {
        status = add_pivot_columns(&transposed, (ps_selection){missing.items, missing.count}, &b);
    }
    if (status == PS_OK) {
        if (b.chains == 1 && missing.count == 0) {
            explain_cyclic(krylov);
        } else {
            ps_krylov_explain(krylov);
            ps_doc_say(krylov->trace,
                       "No cyclic vector was met. Elimination on %ld Krylov chain%s gives %ld "
                       "columns of M^k, "
                       "and the recurrence gives the other %ld one by one.",
                       b.chains, ps_plural(b.chains), b.pivots.count, missing.count);
        }
        ps_matrix_transpose(result, &transposed);
        ps_matrix_settle(result);
    }
    ps_matrix_clear(&transposed);
    ps_matrix_clear(&b.pairs);
    ps_indices_clear(&b.pivots);
    ps_indices_clear(&missing);
    return status;
}
