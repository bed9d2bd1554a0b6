#include "runtime/triangular/triangular.h"

#include "interp/build.h"
#include "interp/method.h"
#include "interp/subscript.h"
#include "interp/tracer.h"
#include "runtime/function/precision.h"
#include "runtime/support/memory.h"
#include "stdlib/topics.h"

/* The rows and columns between an entry and the diagonal, as an exact upper triangular matrix. */
typedef struct {
    ps_matrix upper;
    ps_partition *equal;
    long first;
    bool is_transposed;
    long digits;
} corner;

static bool want_index(ps_call *call, long position, const char *noun, long extent, long *index) {
    const ps_axis axis = {noun, extent, ps_labels_of(call->arguments[0]), NULL};
    if (!ps_read_position(call->interp, &axis, call->arguments[position], index)) {
        ps_blame_argument(call, position);
        return false;
    }
    return true;
}

static bool want_corner(ps_call *call, corner *c) {
    const ps_matrix *t = ps_want_square(call, 0);
    ps_context *context = &call->interp->context;
    long row = 0;
    long col = 0;
    if (t == NULL || !want_index(call, 1, "row", t->rows, &row) ||
        !want_index(call, 2, "column", t->cols, &col)) {
        return false;
    }
    const bool is_triangular =
        ps_triangle_of(t, &context->fault.row, &context->fault.col) != PS_NEITHER;
    if (!is_triangular || t->ring->parts == PS_QUATERNION) {
        ps_fail_status(call->interp, is_triangular ? PS_NOT_COMMUTATIVE : PS_NOT_TRIANGULAR);
        return false;
    }
    *c = (corner){.first = FLINT_MIN(row, col),
                  .is_transposed = row > col,
                  .digits = t->ring->digits > 0 ? ps_result_digits(context, t->ring) : 0};
    ps_indices span = {0};
    for (long k = c->first; k <= FLINT_MAX(row, col); k++) {
        ps_indices_push(&span, k);
    }
    const ps_selection between = {span.items, span.count};
    ps_status status = ps_matrix_select(&c->upper, t, between, between);
    ps_indices_clear(&span);
    status = status == PS_OK ? ps_matrix_stored_value(&c->upper, &c->upper) : status;
    if (status != PS_OK) {
        ps_matrix_clear(&c->upper);
        ps_fail_status(call->interp, status);
        return false;
    }
    if (c->is_transposed) {
        ps_matrix_transpose(&c->upper, &c->upper);
    }
    /* An entry on the empty side of the diagonal has no chains. */
    for (ps_cursor entry = ps_entries(&c->upper); ps_next(&entry);) {
        if (entry.row > entry.col) {
            ps_set(entry.value, c->upper.ring->zero, c->upper.ring);
        }
    }
    ps_matrix_settle(&c->upper);
    c->equal = ps_equal_diagonal(&c->upper);
    return true;
}

static void clear_corner(corner *c) {
    ps_matrix_clear(&c->upper);
    ps_partition_release(c->equal);
}

static bool has_distinct_diagonal(ps_call *call, const corner *c) {
    for (long g = 0; g < c->equal->blocks; g++) {
        const long *members = c->equal->indices + c->equal->start[g];
        if (c->equal->start[g + 1] - c->equal->start[g] > 1) {
            ps_fail(call->interp,
                    "%s needs distinct diagonal entries, but entries %ld and %ld of the diagonal "
                    "are equal",
                    call->builtin->name, c->first + members[0] + 1, c->first + members[1] + 1);
            ps_hint(call->interp, "power_coefficients allows a repeated diagonal");
            return false;
        }
    }
    return true;
}

static ps_value value_of(ps_interp *interp, const corner *c, ps_status status, ps_matrix *exact) {
    return ps_outcome(interp,
                      status == PS_OK && c->digits > 0 ? ps_matrix_round(exact, exact, c->digits)
                                                       : status,
                      exact);
}

PS_BUILTIN(power_coefficients, .parameters = "T, i, j",
           .summary = "Entry (i, j) of T^n for a triangular T, as a row [L, s, c] for each term "
                      "c*binomial(n - 1, s - 1)*L^(n - s).",
           .example = "power_coefficients([2 1 1; 0 3 1; 0 0 2], 1, 3)") {
    corner c;
    if (!want_corner(call, &c)) {
        return PS_FAILURE;
    }
    ps_matrix table = {0};
    const ps_value value =
        value_of(call->interp, &c, ps_power_coefficients(&table, &c.upper, c.equal), &table);
    clear_corner(&c);
    return value;
}

PS_BUILTIN(power_factors, .parameters = "T, i, j",
           .summary = "The row of factors p(s), for s from i to j, with T^n[i,j] the sum of "
                      "p(s)*T[s,s]^(n - 1). Those diagonal entries must be distinct.",
           .example = "power_factors([1 2 3; 0 4 5; 0 0 6], 1, 3)") {
    corner c;
    if (!want_corner(call, &c)) {
        return PS_FAILURE;
    }
    ps_value value = PS_FAILURE;
    if (has_distinct_diagonal(call, &c)) {
        ps_matrix table = {0};
        ps_status status = ps_power_coefficients(&table, &c.upper, c.equal);
        if (status == PS_OK) {
            ps_matrix_transpose(&table, &table);
            status =
                ps_matrix_select(&table, &table, (ps_selection){&(long){2}, 1}, ps_all(table.cols));
        }
        value = value_of(call->interp, &c, status, &table);
    }
    clear_corner(&c);
    return value;
}

typedef struct {
    ps_call *call;
    const corner *corner;
    long through;
    ps_list *chains;
} chain_list;

static ps_status collect_chain(ps_selection chain, void *data) {
    const chain_list *list = data;
    const corner *c = list->corner;
    ps_matrix weight = {0};
    ps_status status = ps_adjusted_chain(&weight, &c->upper, list->through, chain);
    status =
        status == PS_OK && c->digits > 0 ? ps_matrix_round(&weight, &weight, c->digits) : status;
    if (status != PS_OK) {
        ps_matrix_clear(&weight);
        return status;
    }
    const ps_value walk = ps_new_walk(list->call->arguments[0], chain);
    for (long k = 0; k < chain.count; k++) {
        walk.walk->vertices[k] =
            c->first + ps_selected(chain, c->is_transposed ? chain.count - 1 - k : k);
    }
    walk.walk->weight = ps_number(&weight);
    ps_list_push(list->chains, walk);
    return PS_OK;
}

PS_BUILTIN(chains, .parameters = "T, i, j, s",
           .summary = "The list of adjusted chains from i to j through s. Each has vertices and a "
                      "weight, and the weights add up to the power factor of s.",
           .example = "c = chains([1 2 3; 0 4 5; 0 0 6], 1, 3, 3)\nc\nmap(weight, c)") {
    corner c;
    if (!want_corner(call, &c)) {
        return PS_FAILURE;
    }
    long through = 0;
    ps_value chains = PS_FAILURE;
    if (has_distinct_diagonal(call, &c) &&
        want_index(call, 3, "index", ps_want_matrix(call, 0)->rows, &through)) {
        through -= c.first;
        if (through < 0 || through >= c.upper.rows) {
            ps_wrong_argument(call, 3, "between i and j");
        } else {
            chains = ps_new_list();
            const ps_status status = ps_list_chains(&c.upper, through, collect_chain,
                                                    &(chain_list){call, &c, through, chains.list});
            if (status != PS_OK) {
                ps_store(&chains, ps_fail_status(call->interp, status));
            }
        }
    }
    clear_corner(&c);
    return chains;
}

/* The divided difference is the corner entry of f at this matrix (Opitz). */
static ps_value bidiagonal(const ps_matrix *nodes) {
    const long count = nodes->rows * nodes->cols;
    ps_matrix m = {0};
    ps_matrix ones = {0};
    ps_matrix_identity(&ones, nodes->ring, 1);
    ps_matrix_zero(&m, nodes->ring, count, count);
    for (long k = 0; k < count; k++) {
        ps_matrix_set(&m, k, k, ps_matrix_get(nodes, k / nodes->cols, k % nodes->cols));
        if (k + 1 < count) {
            ps_matrix_set(&m, k, k + 1, ps_matrix_get(&ones, 0, 0));
        }
    }
    ps_matrix_clear(&ones);
    return ps_number(&m);
}

PS_BUILTIN(
    divided_difference, .parameters = "f, nodes",
    .summary =
        "The divided difference of f at a vector of nodes. Repeated nodes bring in derivatives.",
    .example = "divided_difference(z -> z^5, [2 2 2])\nsyms a b; divided_difference(exp, [a b])") {
    const ps_matrix *nodes = ps_want_matrix(call, 1);
    if (nodes != NULL && ps_sequence_length(call->arguments[1]) < 1) {
        return ps_wrong_argument(call, 1, "a vector with at least one entry");
    }
    ps_scalar_function f;
    if (nodes == NULL || !ps_want_scalar_function(call, 0, &f)) {
        return PS_FAILURE;
    }
    const ps_value subject = bidiagonal(nodes);
    ps_job job;
    ps_job_init(&job, call->interp, subject);
    job.request.method = PS_METHOD_TRIANGULAR;
    job.request.query.from = 0;
    job.request.query.to = job.matrix->rows - 1;
    job.reason = "with the nodes on the diagonal and ones above it";
    const ps_value value = ps_job_apply(&job, &f, "A divided difference, from", "f(M)");
    ps_release(subject);
    return value;
}

PS_TOPIC(ps_triangular_powers, "Triangular powers", &power_factors_builtin, &chains_builtin,
         &power_coefficients_builtin, &divided_difference_builtin);
