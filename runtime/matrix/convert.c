/* Moving a matrix between rings. */
#include "runtime/matrix/matrix.h"
#include "runtime/support/memory.h"

ps_status ps_matrix_convert(ps_matrix *result, ps_ring *ring, const ps_matrix *m) {
    const double size = (double)m->rows * (double)m->cols;
    const double stored = m->sparse == NULL ? size : (double)ps_matrix_nonzeros(m);
    if (!ps_matrix_fits(ring, (double)m->rows, (double)m->cols, stored)) {
        return PS_TOO_LARGE;
    }
    ps_matrix converted = {0};
    ps_matrix_zero_like(&converted, ring, m);
    ps_status status = PS_OK;
    for (ps_cursor c = ps_entries(m); status == PS_OK && ps_next(&c);) {
        status = ps_convert(ps_matrix_at(&converted, c.row, c.col), ring, c.value, m->ring);
    }
    return ps_matrix_deliver(result, &converted, status);
}

static ps_parts parts_used(const ps_matrix *m) {
    ps_parts used = PS_REAL;
    for (ps_cursor c = ps_entries(m); used < m->ring->parts && ps_next(&c);) {
        for (long k = used; k < m->ring->parts; k++) {
            if (!ps_is_zero(ps_part(c.value, k, m->ring), m->ring->base)) {
                used = k == 1 ? PS_COMPLEX : PS_QUATERNION;
            }
        }
    }
    return used;
}

static long symbols_used(const char **names, const ps_matrix *m) {
    const ps_ring *base = m->ring->base;
    int *in_part = ps_allocate(base->symbol_count, sizeof(int));
    long count = 0;
    for (ps_cursor c = ps_entries(m); count < base->symbol_count && ps_next(&c);) {
        for (long part = 0; part < m->ring->parts; part++) {
            fmpz_mpoly_q_used_vars(in_part, ps_part(c.value, part, m->ring), base->context);
            for (long k = 0; k < base->symbol_count; k++) {
                count += in_part[k] && names[k] == NULL;
                names[k] = in_part[k] ? base->symbols[k] : names[k];
            }
        }
    }
    for (long k = 0, kept = 0; k < base->symbol_count; k++) {
        if (names[k] != NULL) {
            names[kept++] = names[k];
        }
    }
    free(in_part);
    return count;
}

void ps_matrix_narrow(ps_matrix *m) {
    const ps_parts parts = parts_used(m);
    ps_ring *narrow = NULL;
    if (m->ring->kind == PS_SYMBOLIC) {
        const char **names = ps_allocate(m->ring->base->symbol_count, sizeof(char *));
        const long count = symbols_used(names, m);
        if (count < m->ring->base->symbol_count) {
            narrow = ps_ring_symbolic(parts, names, count, m->ring->digits);
        }
        free(names);
    }
    if (narrow == NULL && parts < m->ring->parts) {
        narrow = ps_ring_with_parts(m->ring, parts);
    }
    if (narrow != NULL) {
        /* Should this fail for want of memory, m just stays in the wider ring. */
        ps_matrix_convert(m, narrow, m);
        ps_ring_release(narrow);
    }
}
