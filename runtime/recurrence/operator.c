#include "runtime/recurrence/operator.h"

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

__extension__ typedef unsigned __int128 double_word;

/* Sums of products of residues are reduced as seldom as the size of the modulus allows. */
typedef struct {
    nmod_t modulus;
    ulong reciprocal; /* of the modulus, times 2^64 */
    long run;         /* the products that fit a word beside a residue */
} reducer;

enum { SHORTEST_RUN = 4 };

static reducer reducer_for(nmod_t modulus) {
    const ulong top = modulus.n - 1;
    const ulong run = top >> 32U != 0 ? 0 : (UWORD_MAX - top) / (top * top);
    return (reducer){modulus, UWORD_MAX / modulus.n, (long)FLINT_MIN(run, UWORD(1) << 40U)};
}

/* Barrett's quotient is short by at most one. */
static inline ulong reduce_word(ulong x, const reducer *r) {
    x -= (ulong)((double_word)x * r->reciprocal >> 64U) * r->modulus.n;
    return FLINT_MIN(x, x - r->modulus.n);
}

/* Without `columns`, x is read in order. */
static inline ulong narrow_dot(const ulong *values, const uint32_t *columns, const ulong *x,
                               long count, const reducer *r) {
    ulong sum = 0;
    for (long k = 0; k < count;) {
        const long end = FLINT_MIN(count, k + r->run);
        for (; k + 1 < end; k += 2) {
            sum += values[k] * x[columns != NULL ? columns[k] : k] +
                   values[k + 1] * x[columns != NULL ? columns[k + 1] : k + 1];
        }
        if (k < end) {
            sum += values[k] * x[columns != NULL ? columns[k] : k];
            k++;
        }
        sum = reduce_word(sum, r);
    }
    return sum;
}

static inline ulong wide_dot(const ulong *values, const uint32_t *columns, const ulong *x,
                             long count, const reducer *r) {
    double_word sum = 0;
    ulong carries = 0;
    for (long k = 0; k < count; k++) {
        const double_word term = (double_word)values[k] * x[columns != NULL ? columns[k] : k];
        sum += term;
        carries += sum < term;
    }
    ulong high = (ulong)(sum >> 64U);
    if (carries != 0) {
        high = n_ll_mod_preinv(carries, high, r->modulus.n, r->modulus.ninv);
    }
    return n_ll_mod_preinv(high, (ulong)sum, r->modulus.n, r->modulus.ninv);
}

static void general_dot(void *sum, const void *values, const uint32_t *columns, const void *x,
                        long count, const ps_ring *ring) {
    const bool is_real = ring->parts == PS_REAL;
    ps_element term;
    ps_init(&term, ring);
    ps_set(sum, ring->zero, ring);
    for (long k = 0; k < count; k++) {
        const void *left = ps_const_item(values, k, ring);
        const void *right = ps_const_item(x, columns != NULL ? columns[k] : k, ring);
        if (is_real && ring->kind == PS_MODULAR) {
            fmpz_addmul(sum, left, right);
        } else if (!ps_is_zero(right, ring)) {
            ps_multiply(&term, left, right, ring);
            ps_add(sum, sum, &term, ring);
        }
    }
    if (is_real && ring->kind == PS_MODULAR) {
        fmpz_mod(sum, sum, ring->modulus);
    }
    ps_clear(&term, ring);
}

void ps_dot(void *result, const void *x, const void *y, long count, const ps_ring *ring) {
    if (ring->word.n == 0) {
        general_dot(result, x, NULL, y, count, ring);
        return;
    }
    const reducer r = reducer_for(ring->word);
    *(ulong *)result =
        r.run >= SHORTEST_RUN ? narrow_dot(x, NULL, y, count, &r) : wide_dot(x, NULL, y, count, &r);
}

void ps_add_multiple(void *y, const void *factor, const void *x, long count, const ps_ring *ring) {
    if (ps_is_zero(factor, ring)) {
        return;
    }
    if (ring->word.n != 0) {
        _nmod_vec_scalar_addmul_nmod(y, x, count, *(const ulong *)factor, ring->word);
        return;
    }
    ps_element term;
    ps_init(&term, ring);
    for (long k = 0; k < count; k++) {
        ps_multiply(&term, factor, ps_const_item(x, k, ring), ring);
        ps_add(ps_item(y, k, ring), ps_item(y, k, ring), &term, ring);
    }
    ps_clear(&term, ring);
}

/* Rows of one length go together, so that the processor foresees where each ends. */
static void order_by_length(long *row_in, const ps_matrix *m) {
    long *length = ps_filled(m->rows, 0);
    long *next_slot = ps_filled(m->cols + 2, 0);
    for (ps_cursor c = ps_entries(m); m->ring->word.n != 0 && ps_next(&c);) {
        length[c.row]++;
    }
    for (long row = 0; row < m->rows; row++) {
        next_slot[length[row] + 1]++;
    }
    for (long k = 0; k < m->cols; k++) {
        next_slot[k + 1] += next_slot[k];
    }
    for (long row = 0; row < m->rows; row++) {
        row_in[next_slot[length[row]]++] = row;
    }
    free(length);
    free(next_slot);
}

ps_status ps_operator_init(ps_operator *op, const ps_matrix *m) {
    *op = (ps_operator){.size = m->rows};
    const long count = ps_matrix_nonzeros(m);
    if (m->rows > UINT32_MAX || !ps_matrix_fits_densely(m->ring, count + m->rows, 1)) {
        return PS_TOO_LARGE;
    }
    ps_matrix_zero_dense(&op->values, m->ring, count, 1);
    op->ring = m->ring;
    op->start = ps_filled(m->rows + 1, 0);
    op->row_in = ps_filled(m->rows, 0);
    op->columns = ps_allocate(count, sizeof(uint32_t));
    order_by_length(op->row_in, m);
    for (long slot = 0, stored = 0; slot < m->rows; slot++) {
        for (ps_cursor c = ps_row_entries(m, op->row_in[slot]); ps_next(&c); stored++) {
            op->columns[stored] = (uint32_t)c.col;
            ps_set(ps_component(&op->values, stored), c.value, m->ring);
        }
        op->start[slot + 1] = stored;
    }
    return PS_OK;
}

void ps_operator_clear(ps_operator *op) {
    free(op->start);
    free(op->row_in);
    free(op->columns);
    ps_matrix_clear(&op->values);
    *op = (ps_operator){0};
}

/* Four rows of one length share a loop, whose overhead is much of the cost of a short row. */
static inline void multiply_four(ulong *restrict y, const ps_operator *op, long slot, long count,
                                 const ulong *x, const reducer *r) {
    const ulong *values = (const ulong *)op->values.entries + op->start[slot];
    const uint32_t *columns = op->columns + op->start[slot];
    ulong sums[4] = {0};
    for (long k = 0; k < count; k++) {
        sums[0] += values[k] * x[columns[k]];
        sums[1] += values[k + count] * x[columns[k + count]];
        sums[2] += values[k + 2 * count] * x[columns[k + 2 * count]];
        sums[3] += values[k + 3 * count] * x[columns[k + 3 * count]];
    }
    y[op->row_in[slot]] = reduce_word(sums[0], r);
    y[op->row_in[slot + 1]] = reduce_word(sums[1], r);
    y[op->row_in[slot + 2]] = reduce_word(sums[2], r);
    y[op->row_in[slot + 3]] = reduce_word(sums[3], r);
}

static void multiply_words(ulong *restrict y, const ps_operator *op, const ulong *x) {
    const reducer r = reducer_for(op->ring->word);
    for (long slot = 0; slot < op->size;) {
        const long *start = op->start + slot;
        const long count = start[1] - start[0];
        /* Lengths only rise, so the fourth row speaks for those between. */
        if (count <= r.run && slot + 4 <= op->size && start[4] - start[3] == count) {
            multiply_four(y, op, slot, count, x, &r);
            slot += 4;
        } else {
            const ulong *values = (const ulong *)op->values.entries + start[0];
            const uint32_t *columns = op->columns + start[0];
            y[op->row_in[slot++]] = r.run >= SHORTEST_RUN
                                        ? narrow_dot(values, columns, x, count, &r)
                                        : wide_dot(values, columns, x, count, &r);
        }
    }
}

ps_status ps_operator_step(ps_operator *op, ps_matrix *x, ps_matrix *spare) {
    if (spare->ring == NULL) {
        ps_matrix_zero_dense(spare, op->ring, op->size, 1);
    }
    if (op->ring->word.n != 0) {
        multiply_words(spare->entries, op, x->entries);
    }
    for (long row = 0; op->ring->word.n == 0 && row < op->size && ps_poll() == PS_OK; row++) {
        const long first = op->start[row];
        general_dot(ps_component(spare, row), ps_component(&op->values, first), op->columns + first,
                    x->entries, op->start[row + 1] - first, op->ring);
    }
    const ps_matrix held = *x;
    *x = *spare;
    *spare = held;
    const long steps_between_checks = 16;
    if (++op->products % steps_between_checks == 0 && !ps_fits(ps_matrix_bits(x) / 4)) {
        return PS_TOO_LARGE;
    }
    return ps_poll();
}

ps_status ps_operator_project(ps_matrix *terms, long first, ps_operator *op, const ps_matrix *u,
                              ps_matrix *x) {
    ps_matrix spare = {0};
    ps_status status = PS_OK;
    for (long k = first; k < terms->rows && status == PS_OK; k++) {
        status = k > 0 ? ps_operator_step(op, x, &spare) : PS_OK;
        ps_dot(ps_component(terms, k), u->entries, x->entries, op->size, op->ring);
    }
    ps_matrix_clear(&spare);
    return status;
}

ps_status ps_operator_evaluate(ps_matrix *results, ps_operator *op, const ps_matrix *polynomials,
                               long count, const ps_matrix *v) {
    ps_matrix x = {0};
    ps_matrix spare = {0};
    ps_matrix_copy(&x, v);
    long length = 0;
    for (long p = 0; p < count; p++) {
        ps_matrix_zero_dense(&results[p], op->ring, op->size, 1);
        length = FLINT_MAX(length, polynomials[p].rows);
    }
    ps_status status = PS_OK;
    for (long k = 0; k < length && status == PS_OK && !ps_matrix_is_zero(&x); k++) {
        status = k > 0 ? ps_operator_step(op, &x, &spare) : PS_OK;
        for (long p = 0; p < count; p++) {
            if (k < polynomials[p].rows) {
                ps_add_multiple(results[p].entries, ps_component(&polynomials[p], k), x.entries,
                                op->size, op->ring);
            }
        }
    }
    ps_matrix_clear(&x);
    ps_matrix_clear(&spare);
    return status;
}
