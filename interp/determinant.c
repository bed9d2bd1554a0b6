#include "interp/determinant.h"

#include <string.h>

#include "interp/arguments.h"
#include "interp/digraph.h"
#include "interp/working.h"
#include "runtime/arborescence/determinant.h"
#include "runtime/function/algebra.h"
#include "runtime/support/memory.h"

typedef struct {
    const char *name;
    const ps_band_recurrence *recurrence; /* or NULL */
} method;

enum { BY_ELIMINATION, BY_TREES, METHODS = 5 };

static const method methods[METHODS] = {
    [BY_ELIMINATION] = {"auto", NULL},           [BY_TREES] = {"arborescence", NULL},
    {"tridiagonal", &ps_tridiagonal_recurrence}, {"pentadiagonal", &ps_pentadiagonal_recurrence},
    {"continuant", &ps_continuant_recurrence},
};

static const method *want_method(ps_call *call, long position) {
    if (!ps_want_type(call, position, PS_TYPE_STRING)) {
        return NULL;
    }
    const char *name = call->arguments[position].string->text;
    for (int k = 0; k < METHODS; k++) {
        if (strcmp(name, methods[k].name) == 0) {
            return &methods[k];
        }
    }
    ps_fail(call->interp, "det has no method \"%s\"", name);
    ps_hint(call->interp, "the methods are \"auto\", \"arborescence\", \"tridiagonal\", "
                          "\"pentadiagonal\", \"continuant\"");
    ps_blame_argument(call, position);
    return NULL;
}

static bool suits(ps_call *call, const method *how, const ps_matrix *m) {
    const long best = ps_option(call, "best");
    ps_cursor entry;
    if (best >= 0 && how != &methods[BY_TREES]) {
        ps_fail(call->interp, "best= needs the method \"arborescence\", not \"%s\"", how->name);
        ps_blame_argument(call, best);
    } else if (how->recurrence != NULL && ps_find_outside_band(&entry, how->recurrence, m)) {
        ps_fail(call->interp,
                "the band is too wide for the method \"%s\": entry [%ld,%ld] is not zero, and lies "
                "%ld places from the diagonal",
                how->name, entry.row + 1, entry.col + 1, labs(entry.row - entry.col));
        ps_hint(call->interp, "\"tridiagonal\" and \"continuant\" allow 1 place, \"pentadiagonal\" "
                              "2, and \"auto\" any number");
        ps_blame_argument(call, 0);
    } else {
        return true;
    }
    return false;
}

/* `wanted` is negative for the whole determinant. */
static ps_value compute(ps_interp *interp, ps_value subject, const method *how, long wanted) {
    ps_context *context = &interp->context;
    ps_view view;
    const ps_matrix *m = ps_entries_of(subject, &view);
    const char **names = ps_label_names(subject);
    ps_matrix result = {0};
    ps_status status = PS_OK;
    if (how == &methods[BY_ELIMINATION]) {
        status = ps_summarise(&result, PS_DETERMINANT, m, context);
    } else if (how->recurrence != NULL) {
        status = ps_compute_band_determinant(&result, m, how->recurrence, context);
    } else if (wanted >= 0) {
        status = ps_compute_partial_determinant(&result, m, wanted, names, context);
    } else {
        status = ps_compute_tree_determinant(&result, m, names, context);
    }
    free(names);
    const ps_value value = ps_outcome(interp, status, &result);
    if (status != PS_TOO_MANY) {
        return value;
    }
    if (wanted < 0) {
        return ps_fail_summing(interp, m, &(ps_tree_query){0});
    }
    ps_fail(interp, "best= asks for too many arborescences: the limit is %ld", ps_most_listed);
    return ps_hint(interp, "lower best=, or leave it out for the whole sum");
}

ps_value ps_call_determinant(ps_call *call) {
    const ps_matrix *m = ps_want_square(call, 0);
    long wanted = -1;
    if (m == NULL || !ps_want_count_option(call, "best", 0, &wanted)) {
        return PS_FAILURE;
    }
    const long named = ps_option(call, "method");
    const method *how =
        named >= 0 ? want_method(call, named) : &methods[wanted < 0 ? BY_ELIMINATION : BY_TREES];
    if (how == NULL || !suits(call, how, m)) {
        return PS_FAILURE;
    }
    ps_interp *interp = call->interp;
    ps_doc_say(ps_begin_computation(interp, "The determinant of", call->arguments[0]),
               "Method: %s, %s.", how->name,
               named >= 0   ? "as asked"
               : wanted < 0 ? "the fastest route"
                            : "because best= is given");
    return ps_end_computation(interp, wanted < 0 ? "det(M)" : "the partial sum",
                              compute(interp, call->arguments[0], how, wanted));
}
