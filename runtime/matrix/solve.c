#include "runtime/matrix/solve.h"

#include "runtime/matrix/echelon.h"
#include "runtime/matrix/kernels.h"
#include "runtime/matrix/pattern.h"
#include "runtime/matrix/tree.h"
#include "runtime/support/memory.h"

/* The ring's kernels if m is full enough for them to pay; else a table that has none. */
static const ps_kernels *dense_kernels(const ps_matrix *m) {
    static const ps_kernels none = {0};
    const ps_kernels *kernels = ps_kernels_for(m->ring);
    if (kernels == NULL || m->rows < 4 || m->cols < 4) {
        return &none;
    }
    /* A tree or a chain has fewer than three entries a row; with more, fill comes soon. */
    const long filled = ps_matrix_nonzeros(m);
    const double size = (double)m->rows * (double)m->cols;
    return filled >= 3 * m->rows && (double)filled > size / 32 ? kernels : &none;
}

static void begin_square_elimination(ps_echelon *e, const ps_matrix *m, const ps_matrix *extra) {
    long *order = NULL;
    if (m->sparse != NULL) {
        ps_pattern graph;
        ps_pattern_init(&graph, m, NULL, m->rows);
        order = m->ring->kind == PS_BALL ? ps_pattern_dissection_order(&graph) : NULL;
        order = order != NULL ? order : ps_pattern_elimination_order(&graph, 0);
        ps_pattern_clear(&graph);
    }
    ps_echelon_init(e, m, extra, order);
    free(order);
}

static ps_status solve_by_rows(ps_matrix *solution, const ps_matrix *a, const ps_matrix *b) {
    ps_echelon e;
    begin_square_elimination(&e, a, b);
    ps_status status = ps_echelon_forward(&e);
    if (status == PS_OK) {
        status = e.rank < a->rows || e.met_zero_divisor ? PS_SINGULAR : ps_echelon_backward(&e);
    }
    ps_matrix_zero(solution, a->ring, b->rows, b->cols);
    for (long unknown = 0; unknown < a->cols && status == PS_OK; unknown++) {
        const ps_row *row = &e.rows[e.pivot_row[e.key_of[unknown]]];
        for (long k = 0; k < row->count; k++) {
            ps_swap(ps_matrix_at(solution, unknown, row->columns[k]),
                    ps_item(row->values, k, a->ring), a->ring);
        }
    }
    ps_echelon_clear(&e);
    return status;
}

ps_status ps_matrix_solve(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    const ps_kernels *kernels = dense_kernels(a);
    ps_matrix solution = {0};
    const bool is_dense = kernels->solve != NULL && b->cols > 0;
    if (is_dense && !ps_matrix_fits_densely(a->ring, b->rows, b->cols)) {
        return PS_TOO_LARGE;
    }
    const ps_status status = (is_dense ? kernels->solve : solve_by_rows)(&solution, a, b);
    ps_matrix_settle(&solution);
    return ps_matrix_deliver(result, &solution, status);
}

ps_status ps_matrix_solve_right(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    /* The adjoint reverses products of quaternions too, which the transpose does not. */
    ps_matrix turned = {0};
    ps_matrix solution = {0};
    ps_matrix_adjoint(&turned, a);
    ps_matrix_adjoint(&solution, b);
    const ps_status status = ps_matrix_solve(&solution, &turned, &solution);
    ps_matrix_adjoint(&solution, &solution);
    ps_matrix_clear(&turned);
    return ps_matrix_deliver(result, &solution, status);
}

ps_status ps_matrix_invert(ps_matrix *result, const ps_matrix *m) {
    ps_matrix inverse = {0};
    ps_status status = PS_OK;
    if (ps_matrix_is_scalar(m)) {
        status = ps_invert(ps_matrix_scalar(&inverse, m->ring), m->entries, m->ring);
        status = status == PS_OK || status == PS_UNDECIDED ? status : PS_SINGULAR;
    } else {
        ps_matrix_identity(&inverse, m->ring, m->rows);
        status = ps_matrix_solve(&inverse, m, &inverse);
    }
    return ps_matrix_deliver(result, &inverse, status);
}

ps_status ps_matrix_invert_part(ps_matrix *result, const ps_matrix *m, ps_selection rows,
                                ps_selection cols) {
    if (rows.items == NULL && cols.items == NULL && rows.count == m->rows &&
        cols.count == m->cols) {
        return ps_matrix_invert(result, m);
    }
    ps_status status = PS_OK;
    if (ps_tree_invert_entry(result, &status, m, rows, cols)) {
        return status;
    }
    ps_matrix part = {0};
    if (cols.count <= rows.count) {
        ps_matrix_unit_columns(&part, m->ring, m->rows, cols);
        status = ps_matrix_solve(&part, m, &part);
        cols = ps_all(cols.count);
    } else {
        ps_matrix_unit_columns(&part, m->ring, m->rows, rows);
        ps_matrix_transpose(&part, &part);
        status = ps_matrix_solve_right(&part, m, &part);
        rows = ps_all(rows.count);
    }
    if (status == PS_OK) {
        status = ps_matrix_select(result, &part, rows, cols);
    }
    ps_matrix_clear(&part);
    return status;
}

ps_status ps_matrix_determinant(ps_matrix *result, const ps_matrix *m) {
    if (m->ring->parts == PS_QUATERNION && m->rows > 1) {
        return PS_NOT_COMMUTATIVE;
    }
    ps_matrix determinant = {0};
    void *value = ps_matrix_scalar(&determinant, m->ring);
    ps_status status = PS_OK;
    const ps_kernels *kernels = dense_kernels(m);
    if (kernels->determinant != NULL) {
        kernels->determinant(value, m);
    } else {
        ps_echelon e;
        begin_square_elimination(&e, m, NULL);
        status = ps_echelon_forward(&e);
        ps_echelon_determinant(value, &e);
        ps_echelon_clear(&e);
    }
    return ps_matrix_deliver(result, &determinant, status);
}

static ps_status reduce_by_rows(ps_matrix *reduced, const ps_matrix *m, bool fully) {
    ps_echelon e;
    ps_echelon_init(&e, m, NULL, NULL);
    ps_status status = ps_echelon_forward(&e);
    if (status == PS_OK && e.met_zero_divisor) {
        status = PS_NOT_A_FIELD;
    }
    if (status == PS_OK && fully) {
        status = ps_echelon_backward(&e);
    }
    ps_matrix_zero(reduced, m->ring, m->rows, m->cols);
    for (long col = 0, placed = 0; col < m->cols && status == PS_OK; col++) {
        const long pivot = e.pivot_row[e.key_of[col]];
        if (pivot < 0) {
            continue;
        }
        const ps_row *row = &e.rows[pivot];
        ps_set_integer(ps_matrix_at(reduced, placed, col), 1, m->ring);
        for (long k = row->count - 1; k >= 0; k--) {
            ps_matrix_set(reduced, placed, m->cols - 1 - row->columns[k],
                          ps_item(row->values, k, m->ring));
        }
        placed++;
    }
    ps_echelon_clear(&e);
    return status;
}

ps_status ps_matrix_reduce(ps_matrix *reduced, ps_indices *pivots, const ps_matrix *m, bool fully) {
    const ps_kernels *kernels = dense_kernels(m);
    ps_status status = PS_OK;
    if (kernels->reduce != NULL) {
        kernels->reduce(reduced, m);
    } else {
        status = reduce_by_rows(reduced, m, fully);
    }
    for (long row = 0; row < m->rows; row++) {
        ps_cursor first = ps_row_entries(reduced, row);
        if (ps_next(&first)) {
            ps_indices_push(pivots, first.col);
        }
    }
    return status;
}

ps_status ps_matrix_rank(long *rank, const ps_matrix *m) {
    ps_matrix reduced = {0};
    ps_indices pivots = {0};
    const ps_status status = ps_matrix_reduce(&reduced, &pivots, m, false);
    *rank = pivots.count;
    ps_indices_clear(&pivots);
    ps_matrix_clear(&reduced);
    return status;
}

ps_status ps_matrix_nullspace(ps_matrix *result, const ps_matrix *m) {
    ps_matrix reduced = {0};
    ps_matrix basis = {0};
    ps_indices pivots = {.items = ps_filled(m->rows, 0), .capacity = m->rows};
    const ps_status status = ps_matrix_reduce(&reduced, &pivots, m, true);
    ps_matrix_zero(&basis, m->ring, m->cols, m->cols - pivots.count);
    for (long col = 0; col < m->cols; col++) {
        const long earlier = ps_lower_bound(pivots.items, pivots.count, col);
        if (earlier == pivots.count || pivots.items[earlier] != col) {
            ps_set_integer(ps_matrix_at(&basis, col, col - earlier), 1, m->ring);
        }
    }
    for (ps_cursor c = ps_entries(&reduced); status == PS_OK && ps_next(&c);) {
        if (c.col != pivots.items[c.row]) {
            const long vector = c.col - ps_lower_bound(pivots.items, pivots.count, c.col);
            ps_negate(ps_matrix_at(&basis, pivots.items[c.row], vector), c.value, m->ring);
        }
    }
    ps_indices_clear(&pivots);
    ps_matrix_clear(&reduced);
    ps_matrix_settle(&basis);
    return ps_matrix_deliver(result, &basis, status);
}
