#include "interp/build.h"
#include "interp/closed.h"
#include "interp/subscript.h"
#include "runtime/function/algebra.h"
#include "stdlib/topics.h"

static ps_value pair(long first, long second) {
    return ps_index_vector((ps_selection){(const long[]){first - 1, second - 1}, 2});
}

static bool want_size(ps_call *call, ps_matrix *size) {
    if (!ps_has_shape(call->arguments[0])) {
        return ps_want_matrix(call, 0) != NULL;
    }
    *size = ps_shape_of(call->arguments[0]);
    return true;
}

PS_BUILTIN(size, .parameters = "A, [dimension]",
           .summary = "The numbers of rows and columns, as a row; with 1 or 2, only that one.",
           .example = "size([1 2 3; 4 5 6])") {
    ps_matrix size = {0};
    if (!want_size(call, &size)) {
        return PS_FAILURE;
    }
    if (call->count == 1) {
        return pair(size.rows, size.cols);
    }
    const ps_value which = call->arguments[1];
    if (which.type != PS_TYPE_INTEGER || (which.integer != 1 && which.integer != 2)) {
        return ps_wrong_argument(call, 1, "1 or 2");
    }
    return ps_integer(which.integer == 1 ? size.rows : size.cols);
}

PS_BUILTIN(rows, .parameters = "A", .summary = "The number of rows.",
           .example = "rows([1 2 3; 4 5 6])") {
    ps_matrix size = {0};
    return want_size(call, &size) ? ps_integer(size.rows) : PS_FAILURE;
}

PS_BUILTIN(cols, .parameters = "A", .summary = "The number of columns.",
           .example = "cols([1 2 3; 4 5 6])") {
    ps_matrix size = {0};
    return want_size(call, &size) ? ps_integer(size.cols) : PS_FAILURE;
}

/* From n, from m and n, or from the row [m n] that `size` gives. */
static bool want_shape(ps_call *call, long shape[2]) {
    const ps_value first = call->arguments[0];
    if (call->count == 1 && first.type == PS_TYPE_MATRIX && ps_sequence_length(first) == 2) {
        for (long k = 0; k < 2; k++) {
            const ps_value side = ps_sequence_item(first, k);
            shape[k] = side.type == PS_TYPE_INTEGER ? side.integer : -1;
            ps_release(side);
        }
        if (shape[0] >= 0 && shape[1] >= 0) {
            return true;
        }
    }
    return ps_want_count(call, 0, 0, &shape[0]) &&
           ps_want_count(call, call->count - 1, 0, &shape[1]);
}

typedef enum { ZEROS, IDENTITY, ONES } filling;

static ps_value filled(ps_call *call, filling with) {
    long shape[2] = {0, 0};
    if (!want_shape(call, shape)) {
        return PS_FAILURE;
    }
    const double size = (double)shape[0] * (double)shape[1];
    const long diagonal = FLINT_MIN(shape[0], shape[1]);
    if (!ps_matrix_fits(ps_rationals(), (double)shape[0], (double)shape[1],
                        with == ONES ? size : 4 * (double)diagonal)) {
        return ps_fail_status(call->interp, PS_TOO_LARGE);
    }
    ps_matrix m = {0};
    (with == ONES ? ps_matrix_zero_dense : ps_matrix_zero)(&m, ps_rationals(), shape[0], shape[1]);
    for (long k = 0; with == ONES && k < m.rows * m.cols; k++) {
        fmpq_one(ps_item(m.entries, k, m.ring));
    }
    for (long k = 0; with == IDENTITY && k < diagonal; k++) {
        fmpq_one(ps_matrix_at(&m, k, k));
    }
    return ps_number(&m);
}

PS_BUILTIN(eye, .parameters = "m, [n]", .summary = "The identity matrix.", .example = "eye(3)") {
    return filled(call, IDENTITY);
}

PS_BUILTIN(zeros, .parameters = "m, [n]", .summary = "A matrix of zeros; square if n is left out.",
           .example = "zeros(2, 3)") {
    return filled(call, ZEROS);
}

PS_BUILTIN(ones, .parameters = "m, [n]", .summary = "A matrix of ones; square if n is left out.",
           .example = "ones(2, 3)") {
    return filled(call, ONES);
}

static ps_status diagonal_of(ps_matrix *result, const ps_matrix *m, void *data) {
    (void)data;
    const bool is_vector = m->rows <= 1 || m->cols <= 1;
    const long count = is_vector ? m->rows * m->cols : FLINT_MIN(m->rows, m->cols);
    ps_matrix diagonal = {0};
    ps_matrix_zero(&diagonal, m->ring, count, is_vector ? count : 1);
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        if (is_vector) {
            ps_matrix_set(&diagonal, c.row + c.col, c.row + c.col, c.value);
        } else if (c.row == c.col) {
            ps_matrix_set(&diagonal, c.row, 0, c.value);
        }
    }
    return ps_matrix_deliver(result, &diagonal, PS_OK);
}

PS_BUILTIN(
    diag, .parameters = "A",
    .summary =
        "The diagonal matrix with a vector's entries, or the diagonal of a matrix as a column.",
    .example = "diag([1 2 3])\ndiag([1 2; 3 4])") {
    ps_matrix size = {0};
    return want_size(call, &size)
               ? ps_map_linearly(call->interp, call->arguments[0], diagonal_of, NULL)
               : PS_FAILURE;
}

PS_BUILTIN(transpose, .parameters = "A",
           .summary = "The transpose, without the conjugation that A' makes.",
           .example = "transpose([1 2i])") {
    if (ps_closed_of(call->arguments[0]) != NULL) {
        return ps_closed_transpose(call->interp, call->arguments[0]);
    }
    const ps_matrix *m = ps_want_matrix(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    ps_matrix_transpose(&result, m);
    return ps_number_like(&result, call->arguments, 1);
}

PS_BUILTIN(kron, .parameters = "A, B", .summary = "The Kronecker product.",
           .example = "kron([1 2; 3 4], eye(2))") {
    const ps_matrix *a = ps_want_matrix(call, 0);
    const ps_matrix *b = a != NULL ? ps_want_matrix(call, 1) : NULL;
    if (b == NULL) {
        return PS_FAILURE;
    }
    ps_matrix result = {0};
    return ps_outcome(call->interp, ps_compute_kronecker(&result, a, b, &call->interp->context),
                      &result);
}

static bool want_positions(ps_call *call, long position, const char *noun, long extent,
                           ps_indices *indices) {
    if (!ps_read_positions(call->interp, &(ps_axis){noun, extent, NULL, NULL},
                           call->arguments[position], indices)) {
        ps_blame_argument(call, position);
        return false;
    }
    return true;
}

static ps_value from_triplets(ps_call *call, const long shape[2], const ps_indices places[2]) {
    const ps_matrix *values = ps_want_matrix(call, 4);
    if (values == NULL) {
        return PS_FAILURE;
    }
    const long count = places[0].count;
    if (places[1].count != count) {
        return ps_wrong_argument(call, 3, "as long as I");
    }
    if (!ps_matrix_is_scalar(values) && ps_sequence_length(call->arguments[4]) != count) {
        return ps_wrong_argument(call, 4, "a scalar, or a vector as long as I");
    }
    const ps_triplets triplets = {shape[0], shape[1], count, places[0].items, places[1].items};
    ps_matrix result = {0};
    return ps_outcome(call->interp,
                      ps_compute_sparse(&result, &triplets, values, &call->interp->context),
                      &result);
}

PS_BUILTIN(sparse, .parameters = "m, n, I, J, V",
           .summary = "The m by n matrix with V[k] in row I[k] and column J[k]. Values for one "
                      "place add up, and V may be a single scalar.",
           .example = "sparse(2, 2, [1 1 2], [2 2 1], [3 4 5])") {
    long shape[2] = {0, 0};
    ps_indices places[2] = {{0}, {0}};
    ps_value result = PS_FAILURE;
    if (ps_want_count(call, 0, 0, &shape[0]) && ps_want_count(call, 1, 0, &shape[1]) &&
        want_positions(call, 2, "row", shape[0], &places[0]) &&
        want_positions(call, 3, "column", shape[1], &places[1])) {
        result = from_triplets(call, shape, places);
    }
    ps_indices_clear(&places[0]);
    ps_indices_clear(&places[1]);
    return result;
}

PS_TOPIC(ps_matrices, "Building matrices", &size_builtin, &rows_builtin, &cols_builtin,
         &eye_builtin, &zeros_builtin, &ones_builtin, &diag_builtin, &transpose_builtin,
         &kron_builtin, &sparse_builtin);
