#include "runtime/function/by_triangular.h"

#include "runtime/function/modulo.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/polynomials.h"

#include "runtime/function/task.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/triangular/triangular.h"

/* A lower triangular matrix is worked on as its transpose. */
typedef struct {
    bool is_lower;
    ps_selection rows; /* of the upper triangular one */
    ps_selection cols;
    long last;
} orientation;

static ps_status orient(orientation *o, const ps_matrix *m, const ps_request *request,
                        ps_context *context) {
    const ps_triangle triangle = ps_triangle_of(m, &context->fault.row, &context->fault.col);
    const ps_selection sides[2] = {ps_query_rows(&request->query), ps_query_cols(&request->query)};
    *o = (orientation){triangle == PS_LOWER, sides[triangle == PS_LOWER],
                       sides[triangle != PS_LOWER], 0};
    for (long k = 0; k < o->cols.count; k++) {
        o->last = FLINT_MAX(o->last, ps_selected(o->cols, k));
    }
    if (triangle == PS_NEITHER) {
        return PS_NOT_TRIANGULAR;
    }
    return m->ring->parts == PS_QUATERNION ? PS_NOT_COMMUTATIVE : PS_OK;
}

/* Takes the coefficient of one slot, for the entry at (row, col) of the result. */
typedef void coefficient_sink(long row, long col, long slot, const void *coefficient, void *data);

static ps_status visit_coefficients(const ps_matrix *m, const orientation *o,
                                    const ps_partition *equal, coefficient_sink *sink, void *data) {
    ps_matrix upper = {0};
    ps_matrix table = {0};
    ps_status status = PS_OK;
    (o->is_lower ? ps_matrix_transpose : ps_matrix_copy)(&upper, m);
    for (long i = 0; i < o->rows.count && status == PS_OK; i++) {
        status = ps_triangular_row(&table, &upper, equal, ps_selected(o->rows, i), o->last);
        for (long j = 0; j < o->cols.count && status == PS_OK; j++) {
            for (ps_cursor c = ps_row_entries(&table, ps_selected(o->cols, j)); ps_next(&c);) {
                sink(o->is_lower ? j : i, o->is_lower ? i : j, c.col, c.value, data);
            }
        }
    }
    ps_matrix_clear(&upper);
    ps_matrix_clear(&table);
    return status;
}

static void explain_table(ps_doc *trace, const ps_matrix *m, const ps_partition *equal,
                          bool is_lower) {
    ps_doc *section = ps_doc_section(trace, "The table of divided differences");
    ps_matrix diagonal = {0};
    ps_matrix_zero_dense(&diagonal, m->ring, 1, section != NULL ? m->rows : 0);
    for (long k = 0; k < diagonal.cols; k++) {
        ps_matrix_set(&diagonal, 0, k, ps_matrix_get(m, k, k));
    }
    ps_doc_say(
        section,
        "M is %s triangular, so its eigenvalues are on its diagonal; %ld of them %s distinct.",
        is_lower ? "lower" : "upper", equal->blocks, equal->blocks == 1 ? "is" : "are");
    ps_doc_define(section, "diagonal", &diagonal);
    ps_doc_say(section,
               "Entry (i,j) of a function of M is a sum over the chains from i to j: the product "
               "along the chain, times the divided difference of the function on the chain's "
               "diagonal entries. The table gathers these by eigenvalue. Each entry comes from "
               "those before it in its %s by one division by a difference of eigenvalues, or, "
               "where two are equal, by a step to the next derivative.",
               is_lower ? "column" : "row");
    ps_matrix_clear(&diagonal);
}

static void store_part(long row, long col, long slot, const void *coefficient, void *data) {
    ps_matrix *matrices = data;
    ps_matrix_set(&matrices[slot], row, col, coefficient);
}

ps_status ps_triangular_parts_init(ps_triangular_parts *parts, const ps_matrix *m,
                                   const ps_request *request, ps_context *context) {
    orientation o;
    *parts =
        (ps_triangular_parts){.equal = ps_equal_diagonal(m), .matrices = ps_matrices_new(m->rows)};
    ps_status status = orient(&o, m, request, context);
    if (status == PS_OK &&
        !ps_fits((double)o.rows.count * (double)o.cols.count * (double)m->rows * sizeof(ps_poly))) {
        status = PS_TOO_LARGE;
    }
    if (status == PS_OK) {
        status = ps_matrix_stored_value(&parts->exact, m);
    }
    if (status != PS_OK) {
        return status;
    }
    for (long slot = 0; slot < m->rows; slot++) {
        ps_matrix_zero(&parts->matrices[slot], parts->exact.ring,
                       ps_query_rows(&request->query).count, ps_query_cols(&request->query).count);
    }
    explain_table(context->trace, m, parts->equal, o.is_lower);
    return visit_coefficients(&parts->exact, &o, parts->equal, store_part, parts->matrices);
}

void ps_triangular_parts_clear(ps_triangular_parts *parts) {
    ps_matrices_free(parts->matrices, parts->equal->size);
    ps_partition_release(parts->equal);
    ps_matrix_clear(&parts->exact);
}

void ps_diagonal_entry(ps_matrix *result, const ps_matrix *m, const ps_partition *equal,
                       long block) {
    const ps_selection leader = {ps_partition_block(equal, block).items, 1};
    ps_matrix_select(result, m, leader, leader);
}

ps_status ps_expand_triangular(ps_expansion *expansion, const ps_matrix *m,
                               const ps_request *request, ps_context *context) {
    ps_triangular_parts parts;
    const ps_status status = ps_triangular_parts_init(&parts, m, request, context);
    const ps_partition *equal = parts.equal;
    ps_matrix entry = {0};
    ps_poly factor;
    ps_poly_init(&factor);
    ps_expansion_zero(expansion, ps_query_rows(&request->query).count,
                      ps_query_cols(&request->query).count, m->ring->parts, equal->blocks);
    for (long g = 0; g < equal->blocks && status == PS_OK; g++) {
        ps_diagonal_entry(&entry, &parts.exact, equal, g);
        ps_negate(entry.entries, entry.entries, entry.ring);
        ps_poly_set_variable(&factor);
        ps_poly_set_coefficient(&factor, 0, entry.entries, entry.ring->parts);
        ps_pole *pole =
            ps_expansion_add_pole(expansion, &factor, ps_partition_block(equal, g).count);
        for (long k = 0; k < pole->order; k++) {
            for (ps_cursor c = ps_entries(&parts.matrices[equal->start[g] + k]); ps_next(&c);) {
                ps_poly *coefficient =
                    &pole->coefficients[(k * expansion->rows + c.row) * expansion->cols + c.col];
                ps_poly_set_coefficient(coefficient, 0, c.value, entry.ring->parts);
            }
        }
    }
    ps_poly_clear(&factor);
    ps_matrix_clear(&entry);
    ps_triangular_parts_clear(&parts);
    return status;
}

/* The table of a large inexact matrix runs in balls, as its exact entries would be very long. */
typedef struct {
    orientation o;
    ps_partition *equal;
    ps_matrix derivatives; /* of f, one for each slot */
    ps_matrix *sums;
} ball_table;

static void add_term(long row, long col, long slot, const void *coefficient, void *data) {
    ball_table *table = data;
    acb_addmul(ps_matrix_at(table->sums, row, col), coefficient, ps_term(&table->derivatives, slot),
               table->sums->ring->precision);
}

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const ps_task *task = data;
    ball_table *table = task->route;
    const ps_partition *equal = table->equal;
    ps_ring *ring = ps_ring_ball(PS_COMPLEX, precision);
    ps_matrix series = {0};
    ps_status status = PS_OK;
    ps_matrix_zero_dense(&table->derivatives, ring, 1, equal->size);
    for (long g = 0; g < equal->blocks && status == PS_OK; g++) {
        ps_diagonal_entry(&series, task->m, equal, g);
        status = ps_taylor(&series, &(long){0}, task->f, &series,
                           ps_partition_block(equal, g).count, ring);
        if (status == PS_OK) {
            status = ps_matrix_place(&table->derivatives, 0, equal->start[g], &series);
        }
    }
    if (status == PS_OK) {
        status = ps_matrix_convert(&series, ring, task->m);
    }
    if (status == PS_OK) {
        table->sums = balls;
        ps_matrix_zero_dense(balls, ring, ps_query_rows(&task->request->query).count,
                             ps_query_cols(&task->request->query).count);
        status = visit_coefficients(&series, &table->o, equal, add_term, table);
        explain_table(trace, task->m, equal, table->o.is_lower);
    }
    ps_matrix_clear(&series);
    ps_ring_release(ring);
    return status;
}

ps_status ps_by_triangular(ps_matrix *result, ps_task *task) {
    ball_table table = {0};
    ps_status status = orient(&table.o, task->m, task->request, task->context);
    if (status != PS_OK || task->m->ring->digits == 0 || task->m->rows <= PS_SMALL_SIZE) {
        return status == PS_OK ? PS_UNDECIDED : status;
    }
    table.equal = ps_equal_diagonal(task->m);
    task->route = &table;
    status = ps_task_refine(result, task,
                            (ps_problem){.enclose = enclose,
                                         .headroom = 4 * task->m->rows,
                                         .patience = 128 * task->m->rows,
                                         .gives_up = true});
    ps_matrix_clear(&table.derivatives);
    ps_partition_release(table.equal);
    /* A derivative that is missing may be one that no entry needs, which the exact table shows. */
    return status == PS_UNDEFINED ? PS_UNDECIDED : status;
}

/* The Taylor coefficients of f at a point, from its remainder modulo (x - point)^length. */
static ps_status series_by_remainder(ps_matrix *series, const ps_scalar_function *f,
                                     const ps_matrix *point, long length) {
    ps_ring *ring = point->ring;
    ps_matrix linear = {0};
    ps_matrix modulus = {0};
    ps_matrix_zero_dense(&linear, ring, 1, 2);
    ps_negate(ps_term(&linear, 0), point->entries, ring);
    ps_set_integer(ps_term(&linear, 1), 1, ring);
    ps_matrix_copy(&modulus, &linear);
    for (long k = 2; k <= length; k++) {
        ps_row_multiply(&modulus, &modulus, &linear, k + 1);
    }
    const ps_status status = ps_function_modulo(series, f, &modulus);
    for (long k = 0; k < length && status == PS_OK; k++) {
        for (long j = length - 2; j >= k; j--) {
            ps_multiply(linear.entries, point->entries, ps_term(series, j + 1), ring);
            ps_add(ps_term(series, j), ps_term(series, j), linear.entries, ring);
        }
    }
    ps_matrix_clear(&linear);
    ps_matrix_clear(&modulus);
    return status;
}

ps_status ps_triangular_polynomial(ps_matrix *result, const ps_matrix *m,
                                   const ps_scalar_function *f, const ps_request *request,
                                   ps_context *context) {
    ps_triangular_parts parts;
    ps_matrix series = {0};
    ps_matrix term = {0};
    ps_status status = ps_triangular_parts_init(&parts, m, request, context);
    ps_matrix_zero(result, m->ring, ps_query_rows(&request->query).count,
                   ps_query_cols(&request->query).count);
    for (long g = 0; status == PS_OK && g < parts.equal->blocks; g++) {
        const long first = parts.equal->start[g];
        const long length = parts.equal->start[g + 1] - first;
        ps_diagonal_entry(&term, &parts.exact, parts.equal, g);
        status = series_by_remainder(&series, f, &term, length);
        for (long k = 0; k < length && status == PS_OK; k++) {
            ps_matrix_scale(&term, ps_term(&series, k), &parts.matrices[first + k], NULL);
            ps_matrix_add(result, result, &term);
        }
    }
    ps_matrix_clear(&series);
    ps_matrix_clear(&term);
    ps_triangular_parts_clear(&parts);
    return status;
}
