#include "interp/method.h"

#include <string.h>

#include "interp/arguments.h"
#include "interp/digraph.h"
#include "interp/working.h"
#include "runtime/function/characteristic.h"
#include "runtime/function/symbols.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/pathsum/notation.h"
#include "runtime/support/memory.h"

const char *const ps_method_names[] = {
    [PS_METHOD_AUTO] = "auto",
    [PS_METHOD_PATHSUM] = "pathsum",
    [PS_METHOD_RECURRENCE] = "recurrence",
    [PS_METHOD_TRIANGULAR] = "triangular",
    [PS_METHOD_ARBORESCENCE] = "arborescence",
    NULL,
};

void ps_job_init(ps_job *job, ps_interp *interp, ps_value subject) {
    const bool is_partitioned = subject.type == PS_TYPE_MATRIX && subject.matrix->partition != NULL;
    const ps_list *labels = is_partitioned ? NULL : ps_labels_of(subject);
    *job = (ps_job){.interp = interp, .subject = subject, .partition = ps_vertices_of(subject)};
    job->matrix = ps_entries_of(subject, &job->view);
    job->request.query = ps_whole_query(job->partition);
    job->request.method = is_partitioned ? PS_METHOD_PATHSUM : PS_METHOD_AUTO;
    job->reason = is_partitioned ? "because the matrix is partitioned"
                                 : "the fastest route, because the matrix has no partition";
    if (labels != NULL) {
        job->request.query.names = job->names = ps_allocate(labels->count, sizeof(char *));
        for (long k = 0; k < labels->count; k++) {
            job->names[k] = labels->items[k].string->text;
        }
    }
}

void ps_job_clear(ps_job *job) {
    ps_partition_release(job->partition);
    free(job->names);
    ps_matrix_clear(&job->annihilator);
}

static bool read_method(ps_job *job, ps_call *call, long position) {
    if (!ps_want_type(call, position, PS_TYPE_STRING)) {
        return false;
    }
    const char *name = call->arguments[position].string->text;
    ps_text choices = {0};
    const bool sums_trees = strcmp(call->builtin->name, "inv") == 0;
    for (size_t k = 0; ps_method_names[k] != NULL && (sums_trees || k != PS_METHOD_ARBORESCENCE);
         k++) {
        if (strcmp(name, ps_method_names[k]) == 0) {
            job->request.method = (ps_method)k;
            job->reason = "as asked";
            job->is_method_named = k != PS_METHOD_AUTO;
            ps_text_clear(&choices);
            return true;
        }
        ps_text_format(&choices, "%s\"%s\"", k > 0 ? ", " : "", ps_method_names[k]);
    }
    ps_fail(call->interp, "%s has no method \"%s\"", call->builtin->name, name);
    ps_hint(call->interp, "the methods are %s", ps_text_string(&choices));
    ps_text_clear(&choices);
    ps_blame_argument(call, position);
    return false;
}

bool ps_coefficients_of(ps_matrix *row, const ps_matrix *p, const char *symbol) {
    const long degree = ps_matrix_degree(p, symbol);
    if (degree < 0 || !ps_matrix_fits_densely(p->ring, 1, degree + 1)) {
        return false;
    }
    ps_matrix coefficient = {0};
    ps_matrix_zero_dense(row, p->ring, 1, degree + 1);
    for (long k = 0; k <= degree; k++) {
        ps_matrix_coefficient(&coefficient, p, symbol, k);
        ps_matrix_place(row, 0, k, &coefficient);
    }
    ps_matrix_clear(&coefficient);
    ps_matrix_narrow(row);
    return true;
}

/* The one symbol of p that the matrix lacks, or NULL. */
static const char *free_symbol(const ps_matrix *p, const ps_matrix *m) {
    const char *found = NULL;
    long count = 0;
    for (long k = 0; k < p->ring->base->symbol_count; k++) {
        if (ps_ring_find_symbol(m->ring, p->ring->base->symbols[k]) < 0) {
            found = p->ring->base->symbols[k];
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

static bool read_annihilator(ps_job *job, ps_call *call, long position) {
    const ps_matrix *p = ps_want_matrix(call, position);
    if (p == NULL) {
        return false;
    }
    const char *symbol = ps_matrix_is_scalar(p) ? free_symbol(p, job->matrix) : NULL;
    if (p->rows == 1 && p->cols > 1) {
        ps_row_resize(&job->annihilator, p, p->cols);
    } else if (symbol == NULL || !ps_coefficients_of(&job->annihilator, p, symbol)) {
        ps_wrong_argument(call, position,
                          "a polynomial in one symbol, or the row of its coefficients");
        return false;
    }
    const ps_status status = ps_accept_annihilator(&job->annihilator, job->matrix);
    if (status != PS_OK) {
        ps_fail_status(call->interp, status);
        ps_blame_argument(call, position);
        return false;
    }
    job->request.annihilator = &job->annihilator;
    if (!job->is_method_named) {
        job->request.method = PS_METHOD_RECURRENCE;
        job->reason = "because an annihilator was given";
    } else if (job->request.method != PS_METHOD_RECURRENCE) {
        ps_fail(call->interp, "annihilator= goes only with method=\"recurrence\"");
        return false;
    }
    return true;
}

static bool read_options(ps_job *job, ps_call *call) {
    ps_pathsum_query *query = &job->request.query;
    const long method = ps_option(call, "method");
    const long from = ps_option(call, "from");
    const long to = ps_option(call, "to");
    const long closed = ps_option(call, "closed");
    const long annihilator = ps_option(call, "annihilator");
    if ((method >= 0 && !read_method(job, call, method)) ||
        (annihilator >= 0 && !read_annihilator(job, call, annihilator)) ||
        (closed >= 0 && !ps_want_type(call, closed, PS_TYPE_BOOLEAN)) ||
        (from >= 0 && !ps_want_vertex(call, from, &query->from)) ||
        (to >= 0 && !ps_want_vertex(call, to, &query->to)) ||
        !ps_want_count_option(call, "depth", 0, &query->depth) ||
        !ps_want_count_option(call, "maxlen", 0, &query->maxlen)) {
        return false;
    }
    const bool has_limit = query->depth != PS_UNLIMITED || query->maxlen != PS_UNLIMITED;
    if (has_limit && job->request.method == PS_METHOD_AUTO) {
        job->request.method = PS_METHOD_PATHSUM;
        job->reason = "because only a path-sum can be truncated";
    } else if (has_limit && job->request.method != PS_METHOD_PATHSUM) {
        ps_fail(call->interp, "depth= and maxlen= truncate a path-sum, but the method is \"%s\"",
                ps_method_names[job->request.method]);
        return false;
    }
    job->wants_closed = closed >= 0 && call->arguments[closed].boolean;
    return true;
}

bool ps_job_from_call(ps_job *job, ps_call *call) {
    if (ps_want_square(call, 0) == NULL) {
        return false;
    }
    ps_job_init(job, call->interp, call->arguments[0]);
    if (!read_options(job, call)) {
        ps_job_clear(job);
        return false;
    }
    return true;
}

static void say_which_part(ps_doc *section, const ps_pathsum_query *query) {
    ps_text part = {0};
    if (query->from != PS_EVERY_VERTEX) {
        ps_text_add(&part, " from vertex ");
        ps_write_vertex(&part, query, query->from);
    }
    if (query->to != PS_EVERY_VERTEX) {
        ps_text_add(&part, " to vertex ");
        ps_write_vertex(&part, query, query->to);
    }
    if (part.length > 0 && !query->dresses_only) {
        ps_doc_say(section, "Only the part%s is computed.", ps_text_string(&part));
    }
    ps_text_clear(&part);
}

void ps_job_begin(ps_job *job, const char *title) {
    ps_doc *section = ps_begin_computation(job->interp, title, job->subject);
    if (section != NULL) {
        ps_doc_say(section, "Method: %s, %s.", ps_method_names[job->request.method], job->reason);
        say_which_part(section, &job->request.query);
    }
}

ps_value ps_job_outcome(ps_job *job, ps_status status, ps_matrix *result) {
    job->status = status;
    const ps_value value = ps_outcome_like(job->interp, status, result, &job->subject,
                                           ps_query_is_whole(&job->request.query));
    if (status == PS_TOO_MANY && job->request.method == PS_METHOD_ARBORESCENCE) {
        const ps_pathsum_query *query = &job->request.query;
        ps_fail_summing(job->interp, job->matrix,
                        &(ps_tree_query){ps_query_rows(query), ps_query_cols(query), NULL});
    } else if (status == PS_TOO_MANY) {
        ps_hint(job->interp, "lower depth and maxlen, or leave both out for the full sum");
    } else if (status == PS_SINGULAR && job->matrix->ring->kind == PS_MODULAR) {
        ps_hint(job->interp, "its determinant shares a factor with the modulus");
    }
    return value;
}

ps_value ps_job_conclude(ps_job *job, const char *name, ps_value value) {
    const ps_pathsum_query *query = &job->request.query;
    ps_text label = {0};
    ps_text_format(
        &label, ps_query_is_whole(query) || query->dresses_only ? "%s" : "that part of %s", name);
    ps_end_computation(job->interp, ps_text_string(&label), value);
    ps_text_clear(&label);
    ps_job_clear(job);
    return value;
}

ps_value ps_job_finish(ps_job *job, const char *name, ps_status status, ps_matrix *result) {
    return ps_job_conclude(job, name, ps_job_outcome(job, status, result));
}
