#include "interp/arguments.h"

#include <string.h>

#include "interp/subscript.h"
#include "runtime/function/symbols.h"

long ps_option(const ps_call *call, const char *name) {
    for (long k = call->count; call->node != NULL && k + 1 < call->node->count; k++) {
        if (strcmp(call->node->children[k + 1]->name, name) == 0) {
            return k;
        }
    }
    return -1;
}

ps_value ps_blame_argument(ps_call *call, long position) {
    return ps_blame(call->interp, call->node != NULL ? call->node->children[position + 1] : NULL);
}

ps_value ps_wrong_argument(ps_call *call, long position, const char *wanted) {
    const bool is_option = position >= call->count;
    ps_word name = {
        is_option ? call->node->children[position + 1]->name : call->builtin->parameters, 0};
    for (long k = 0; k <= (is_option ? 0 : position); k++) {
        ps_next_word(&name);
    }
    ps_fail(call->interp, "%s: %s%.*s must be %s, but is %s", call->builtin->name,
            name.length > 0 ? "" : "each argument", name.length, name.start, wanted,
            ps_describe(call->arguments[position]).text);
    return ps_blame_argument(call, position);
}

static bool require(ps_call *call, long position, bool holds, const char *wanted) {
    if (!holds) {
        ps_wrong_argument(call, position, wanted);
    }
    return holds;
}

bool ps_want_type(ps_call *call, long position, ps_type type) {
    static const char *const wanted[] = {
        [PS_TYPE_BOOLEAN] = "true or false", [PS_TYPE_STRING] = "a string",
        [PS_TYPE_LIST] = "a list",           [PS_TYPE_FUNCTION] = "a function",
        [PS_TYPE_WALK] = "a walk",
    };
    return require(call, position, call->arguments[position].type == type, wanted[type]);
}

/* The entries, or NULL if the argument has none. */
static const ps_matrix *entries_at(ps_call *call, long position) {
    const ps_value value = call->arguments[position];
    return ps_is_numeric(value) ? ps_entries_of(value, &call->views[position % PS_MOST_VIEWS])
                                : NULL;
}

const ps_matrix *ps_want_matrix(ps_call *call, long position) {
    const ps_matrix *m = entries_at(call, position);
    return require(call, position, m != NULL, "a number or a matrix") ? m : NULL;
}

const ps_matrix *ps_want_square(ps_call *call, long position) {
    const ps_matrix *m = entries_at(call, position);
    return require(call, position, m != NULL && m->rows == m->cols, "a square matrix") ? m : NULL;
}

const ps_matrix *ps_want_scalar(ps_call *call, long position) {
    const ps_matrix *m = entries_at(call, position);
    return require(call, position, m != NULL && ps_matrix_is_scalar(m), "a scalar") ? m : NULL;
}

const ps_matrix *ps_want_numbers(ps_call *call, long position) {
    const ps_matrix *m = entries_at(call, position);
    const bool holds = m != NULL && ps_ring_is_numeric(m->ring);
    return require(call, position, holds, "numeric, without symbols or a modulus") ? m : NULL;
}

const ps_matrix *ps_want_reals(ps_call *call, long position) {
    const ps_matrix *m = entries_at(call, position);
    const bool holds = m != NULL && ps_ring_is_numeric(m->ring) && m->ring->parts == PS_REAL;
    return require(call, position, holds, "real") ? m : NULL;
}

const fmpz *ps_want_whole(ps_call *call, long position) {
    const fmpz *n = ps_whole_of(call->arguments[position], &call->views[position % PS_MOST_VIEWS]);
    return require(call, position, n != NULL, "an exact integer") ? n : NULL;
}

bool ps_want_count(ps_call *call, long position, long least, long *count) {
    ps_view view;
    const fmpz *n = ps_whole_of(call->arguments[position], &view);
    if (n != NULL && fmpz_cmp_si(n, least) >= 0) {
        *count = COEFF_IS_MPZ(*n) ? COEFF_MAX : *n;
        return true;
    }
    ps_phrase wanted;
    snprintf(wanted.text, sizeof wanted.text, "an integer from %ld up", least);
    return require(call, position, false, wanted.text);
}

bool ps_want_count_option(ps_call *call, const char *name, long least, long *count) {
    const long position = ps_option(call, name);
    return position < 0 || ps_want_count(call, position, least, count);
}

const char *ps_want_symbol(ps_call *call, long position) {
    const ps_matrix *m = entries_at(call, position);
    const char *name = m != NULL ? ps_matrix_symbol_name(m) : NULL;
    return require(call, position, name != NULL, "a symbol made by syms") ? name : NULL;
}

bool ps_want_vertex(ps_call *call, long position, long *vertex) {
    const ps_value value = call->arguments[position];
    if (!require(call, position, ps_is_scalar(value) || value.type == PS_TYPE_STRING,
                 "a vertex: its number or its label")) {
        return false;
    }
    const ps_axis axis = ps_vertex_axis(call->arguments[0]);
    if (!ps_read_position(call->interp, &axis, value, vertex)) {
        ps_blame_argument(call, position);
        return false;
    }
    return true;
}
