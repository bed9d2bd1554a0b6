#include "runtime/arborescence/chains.h"

#include "interp/build.h"
#include "interp/digraph.h"
#include "interp/subscript.h"
#include "interp/working.h"
#include "runtime/arborescence/explain_chains.h"
#include "stdlib/topics.h"

typedef struct {
    ps_call *call;
    const ps_matrix *given;
    ps_matrix rates; /* without the diagonal */
    ps_axis axis;
    const char **names;
} chain;

/* A state for a message: its label, if it has one. */
static ps_phrase name_state(const chain *c, long state) {
    ps_phrase name;
    if (c->names != NULL) {
        snprintf(name.text, sizeof name.text, "%ld (\"%.40s\")", state + 1, c->names[state]);
    } else {
        snprintf(name.text, sizeof name.text, "%ld", state + 1);
    }
    return name;
}

static bool refuse_argument(ps_call *call, long position) {
    ps_blame_argument(call, position);
    return false;
}

static bool check_entries(const chain *c, const ps_matrix *m, const char *noun) {
    ps_cursor entry;
    if (!ps_find_bad_rate(&entry, m)) {
        return true;
    }
    const ps_value value = ps_entry(m, entry.row, entry.col);
    ps_fail(c->call->interp, "entry [%ld,%ld], the %s from state %s to state %s, is %s",
            entry.row + 1, entry.col + 1, noun, name_state(c, entry.row).text,
            name_state(c, entry.col).text, ps_is_real_scalar(value) ? "negative" : "not real");
    ps_release(value);
    return refuse_argument(c->call, 0);
}

/* Close the chain whether or not this succeeds. */
static bool open_chain(chain *c, ps_call *call, const char *noun) {
    *c = (chain){.call = call, .given = ps_want_square(call, 0)};
    if (c->given == NULL) {
        return false;
    }
    c->names = ps_label_names(call->arguments[0]);
    c->axis = (ps_axis){"state", c->given->rows, ps_labels_of(call->arguments[0]), NULL};
    ps_inner_rates(&c->rates, c->given, NULL);
    return check_entries(c, &c->rates, noun);
}

static ps_value close_chain(chain *c, ps_value result) {
    ps_matrix_clear(&c->rates);
    free(c->names);
    return result;
}

static ps_chain_working begin_working(const chain *c, const char *title) {
    return (ps_chain_working){ps_begin_computation(c->call->interp, title, c->call->arguments[0]),
                              &c->rates, c->names};
}

/* Takes over the result. It keeps the labels if it is from states to states. */
static ps_value end_working(const chain *c, const char *name, ps_status status, ps_matrix *result,
                            bool keeps_labels) {
    ps_interp *interp = c->call->interp;
    const ps_value value =
        ps_outcome_like(interp, status, result, c->call->arguments, keeps_labels);
    if (status == PS_SINGULAR) {
        ps_fail(interp, "the equations of the chain are singular: the weights of its trees cancel");
    }
    return ps_end_computation(interp, name, value);
}

static ps_value solve_equilibrium(const chain *c, const ps_closed_classes *classes,
                                  const ps_matrix *masses) {
    const ps_chain_working working = begin_working(c, "The equilibrium of");
    if (masses != NULL) {
        ps_doc_say(working.trace, "The rates between clusters are left out, and the equilibrium of "
                                  "each cluster is multiplied by its mass.");
    }
    ps_explain_equilibrium(&working, classes);
    ps_matrix result = {0};
    const ps_status status =
        ps_compute_equilibrium(&result, &c->rates, classes, masses, &c->call->interp->context);
    return end_working(c, "equilibrium", status, &result, false);
}

static bool read_clusters(const chain *c, const ps_list *clusters, long *cluster_of) {
    ps_interp *interp = c->call->interp;
    bool is_read = true;
    for (long k = 0; k < clusters->count && is_read; k++) {
        ps_indices states = {0};
        is_read = ps_read_positions(interp, &c->axis, clusters->items[k], &states);
        if (is_read && states.count == 0) {
            is_read = !ps_failed(ps_fail(interp, "cluster %ld is empty", k + 1));
        }
        for (long j = 0; j < states.count && is_read; j++) {
            is_read = cluster_of[states.items[j]] < 0;
            cluster_of[states.items[j]] = k;
            if (!is_read) {
                ps_fail(interp, "state %s is repeated in the clusters",
                        name_state(c, states.items[j]).text);
            }
        }
        ps_indices_clear(&states);
    }
    for (long state = 0; state < c->axis.extent && is_read; state++) {
        is_read = cluster_of[state] >= 0;
        if (!is_read) {
            ps_fail(interp, "state %s is missing from the clusters", name_state(c, state).text);
        }
    }
    return is_read;
}

static const ps_matrix *want_masses(ps_call *call, long position, long clusters) {
    const ps_matrix *masses = ps_want_matrix(call, position);
    ps_cursor entry;
    if (masses == NULL) {
        return NULL;
    }
    if (ps_sequence_length(call->arguments[position]) != clusters) {
        ps_fail(call->interp, "masses must be a vector of %ld, one for each cluster, but is %s",
                clusters, ps_describe(call->arguments[position]).text);
    } else if (ps_find_bad_rate(&entry, masses)) {
        ps_fail(call->interp, "mass %ld is negative or not real", entry.row + entry.col + 1);
    } else {
        return masses;
    }
    ps_blame_argument(call, position);
    return NULL;
}

/* Puts the masses in the order of the closed classes, of which each cluster must hold only one. */
static bool assign_masses(ps_matrix *row, const chain *c, const ps_closed_classes *classes,
                          const long *cluster_of, const ps_matrix *masses) {
    long *seen = ps_filled(masses->rows * masses->cols, PS_NO_STATE);
    ps_matrix_zero_dense(row, masses->ring, 1, classes->count);
    bool is_unique = true;
    for (long id = 0; id < classes->count && is_unique; id++) {
        const long state = classes->least[id];
        const long k = cluster_of[state];
        is_unique = seen[k] == PS_NO_STATE;
        if (!is_unique) {
            ps_fail(c->call->interp,
                    "cluster %ld has no single equilibrium: within it, states %s and %s cannot "
                    "reach each other",
                    k + 1, name_state(c, seen[k]).text, name_state(c, state).text);
        }
        seen[k] = state;
        ps_matrix_set(row, 0, id, ps_matrix_get(masses, k % masses->rows, k % masses->cols));
    }
    free(seen);
    return is_unique;
}

static ps_value quasi_equilibrium(chain *c, long clusters_at, long masses_at) {
    ps_call *call = c->call;
    if (clusters_at < 0 || masses_at < 0) {
        return ps_fail(call->interp, "equilibrium needs clusters= and masses= together");
    }
    if (!ps_want_type(call, clusters_at, PS_TYPE_LIST)) {
        return PS_FAILURE;
    }
    const ps_list *clusters = call->arguments[clusters_at].list;
    long *cluster_of = ps_filled(c->axis.extent, -1);
    const ps_matrix *masses = read_clusters(c, clusters, cluster_of)
                                  ? want_masses(call, masses_at, clusters->count)
                                  : NULL;
    ps_value value = PS_FAILURE;
    if (masses != NULL) {
        ps_closed_classes classes;
        ps_matrix row = {0};
        ps_inner_rates(&c->rates, c->given, cluster_of);
        ps_closed_classes_init(&classes, &c->rates);
        if (assign_masses(&row, c, &classes, cluster_of, masses)) {
            value = solve_equilibrium(c, &classes, &row);
        }
        ps_matrix_clear(&row);
        ps_closed_classes_clear(&classes);
    }
    free(cluster_of);
    return ps_failed(value) ? ps_blame_argument(call, clusters_at) : value;
}

PS_BUILTIN(equilibrium, .parameters = "R", .options = "clusters masses",
           .summary = "The equilibrium of the chain with the rate or probability R[i,j] from i to "
                      "j: a row for each closed class. With clusters= and masses=, each cluster is "
                      "in equilibrium by its inner rates and holds its mass.",
           .example = "equilibrium([0 2; 1 0])\n"
                      "equilibrium([0 2 0; 1 0 1e-9; 0 1e-9 0], clusters={[1 2], 3}, "
                      "masses=[1/2 1/2])") {
    chain c;
    if (!open_chain(&c, call, "rate")) {
        return close_chain(&c, PS_FAILURE);
    }
    const long clusters_at = ps_option(call, "clusters");
    const long masses_at = ps_option(call, "masses");
    if (clusters_at >= 0 || masses_at >= 0) {
        return close_chain(&c, quasi_equilibrium(&c, clusters_at, masses_at));
    }
    ps_closed_classes classes;
    ps_closed_classes_init(&classes, &c.rates);
    const ps_value value = solve_equilibrium(&c, &classes, NULL);
    ps_closed_classes_clear(&classes);
    return close_chain(&c, value);
}

PS_BUILTIN(euler_step, .parameters = "R, dt",
           .summary = "One implicit Euler step of the chain with the rates R: entry [i,j] is the "
                      "share that flows from i to j in the time dt, which may be a symbol.",
           .example = "syms dt\neuler_step([0 2; 1 0], dt)") {
    chain c;
    const ps_matrix *step = open_chain(&c, call, "rate") ? ps_want_scalar(call, 1) : NULL;
    if (step == NULL) {
        return close_chain(&c, PS_FAILURE);
    }
    if (ps_find_bad_rate(&(ps_cursor){0}, step)) {
        return close_chain(&c, ps_wrong_argument(call, 1, "real and not negative"));
    }
    const ps_chain_working working = begin_working(&c, "The implicit Euler step of");
    ps_explain_euler_step(&working, step);
    ps_matrix result = {0};
    const ps_status status = ps_compute_euler_step(&result, &c.rates, step, &call->interp->context);
    return close_chain(&c, end_working(&c, "step", status, &result, true));
}

PS_BUILTIN(branching_sums, .parameters = "R",
           .summary =
               "The row 1, b_1, ..., b_(n-1), where b_m sums the branchings of m arcs in the "
               "chain with the rates R. They are the coefficients of the denominator of "
               "euler_step(R, dt).",
           .example = "branching_sums([0 2 1; 3 0 4; 0 5 0])") {
    chain c;
    if (!open_chain(&c, call, "rate")) {
        return close_chain(&c, PS_FAILURE);
    }
    const ps_chain_working working = begin_working(&c, "The branching sums of");
    ps_explain_branching_sums(&working);
    ps_matrix result = {0};
    const ps_status status = ps_compute_branching_sums(&result, &c.rates, &call->interp->context);
    return close_chain(&c, end_working(&c, "sums", status, &result, false));
}

static bool check_row_sums(const chain *c) {
    long row = PS_NO_STATE;
    const ps_status status = ps_find_bad_row_sum(&row, c->given);
    if (status != PS_OK) {
        ps_fail_status(c->call->interp, status);
    } else if (row != PS_NO_STATE) {
        ps_fail(c->call->interp,
                "the matrix is not stochastic: the row of state %s does not sum to 1",
                name_state(c, row).text);
    }
    return (status == PS_OK && row == PS_NO_STATE) || refuse_argument(c->call, 0);
}

static bool want_targets(const chain *c, ps_indices *targets) {
    ps_call *call = c->call;
    if (!ps_read_positions(call->interp, &c->axis, call->arguments[1], targets)) {
        return refuse_argument(call, 1);
    }
    if (targets->count == 0) {
        ps_wrong_argument(call, 1, "at least one state");
        return false;
    }
    const long stranded =
        ps_find_stranded_state(&c->rates, (ps_selection){targets->items, targets->count});
    if (stranded != PS_NO_STATE) {
        ps_fail(
            call->interp,
            "the target%s%s is unreachable from state %s, so the mean number of steps is infinite",
            targets->count == 1 ? " " : "",
            targets->count == 1 ? name_state(c, targets->items[0]).text : "",
            name_state(c, stranded).text);
        ps_hint(call->interp, "the target may be several states, as in [1 4]");
    }
    return stranded == PS_NO_STATE || refuse_argument(call, 1);
}

PS_BUILTIN(expected_steps, .parameters = "P, target",
           .summary = "For a stochastic matrix, the column of the mean numbers of steps from each "
                      "state to the target: one state, or any of several.",
           .example = "expected_steps([0 1 0; 1/2 0 1/2; 0 1 0], 3)") {
    chain c;
    ps_indices targets = {0};
    ps_value value = PS_FAILURE;
    if (open_chain(&c, call, "probability") && check_entries(&c, c.given, "probability") &&
        check_row_sums(&c) && want_targets(&c, &targets)) {
        const ps_selection ends = {targets.items, targets.count};
        const ps_chain_working working = begin_working(&c, "The expected steps of");
        ps_explain_expected_steps(&working, ends);
        ps_matrix result = {0};
        const ps_status status =
            ps_compute_expected_steps(&result, &c.rates, ends, &call->interp->context);
        value = end_working(&c, "x", status, &result, false);
    }
    ps_indices_clear(&targets);
    return close_chain(&c, value);
}

PS_TOPIC(ps_chains, "Markov chains", &equilibrium_builtin, &euler_step_builtin,
         &branching_sums_builtin, &expected_steps_builtin);
