#include "runtime/arborescence/explain_chains.h"

#include "runtime/arborescence/listing.h"
#include "runtime/arborescence/notation.h"
#include "runtime/function/algebra.h"
#include "runtime/function/precision.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/pathsum/notation.h"
#include "runtime/support/memory.h"

/* Trees are shown up to the 125 branchings of four states that are all joined. */
enum { FEW_STATES = 12, FEW_TREES = 125, CLASSES_SHOWN = 6, ANY_ARCS = -1 };

/* Some of the states, with the digraph of Remark 5 on them. */
typedef struct {
    ps_digraph graph;
    ps_tree_style style;
    char *names[FEW_STATES];
} scene;

static void clear_scene(scene *s) {
    ps_digraph_clear(&s->graph);
    for (int k = 0; k < FEW_STATES; k++) {
        free(s->names[k]);
    }
}

/* Returns whether there is anything to show. Clear the scene either way. */
static bool set_scene(scene *s, ps_doc *section, const ps_chain_working *working,
                      ps_selection states) {
    *s = (scene){.style = {(const char *const *)s->names, .hides_root = true, .is_reversed = true}};
    if (states.count > FEW_STATES) {
        ps_doc_say(section, "(Abridged: the trees on %ld states are not shown.)", states.count);
        return false;
    }
    for (long k = 0; k < states.count; k++) {
        ps_text name = {0};
        ps_write_tree_vertex(&name, &(ps_tree_style){.names = working->names},
                             ps_selected(states, k) + 1);
        s->names[k] = ps_text_take(&name);
    }
    ps_matrix part = {0};
    const bool is_set = section != NULL &&
                        ps_matrix_select(&part, working->rates, states, states) == PS_OK &&
                        ps_digraph_exactly(&s->graph, ps_digraph_of_rates, &part) == PS_OK;
    ps_matrix_clear(&part);
    return is_set;
}

/* Whether the arborescences of these digraphs are few in all. If not, it says how many they are. */
static bool are_few(ps_doc *section, const ps_digraph *graphs, long count) {
    ps_tree_count total = {.limit = WORD_MAX};
    ps_status status = PS_OK;
    for (long k = 0; k < count && status == PS_OK; k++) {
        status = ps_count_trees(&total, &graphs[k], (ps_minor){0});
    }
    const bool is_few = fmpz_cmp_si(&total.number, FEW_TREES) <= 0;
    if (!is_few) {
        ps_doc_say(section, "(Abridged: the %ld trees are too many to show.)",
                   fmpz_get_si(&total.number));
    }
    ps_tree_count_clear(&total);
    return is_few && status == PS_OK;
}

static long inner_arcs(const ps_digraph *graph, const long *tree) {
    long count = 0;
    for (long v = 1; v <= graph->size; v++) {
        count += graph->arcs[tree[v]].source != 0;
    }
    return count;
}

/* Lists the trees that have so many arcs between states, and their sum. */
static void show_trees(ps_doc *section, const scene *s, const ps_digraph *graph, long arcs) {
    ps_tree_list list = {0};
    ps_matrix sum = {0};
    ps_matrix weight = {0};
    ps_matrix_scalar(&sum, graph->weights.ring);
    if (ps_list_trees(&list, graph, (ps_minor){0}) == PS_OK) {
        long found = 0;
        for (long k = 0; k < list.count; k++) {
            const long *tree = list.items[k].tree;
            if (arcs == ANY_ARCS || arcs == inner_arcs(graph, tree)) {
                ps_doc_tree(found++ < PS_TREES_SHOWN ? section : NULL, &s->style, graph, tree,
                            false);
                ps_tree_weight(&weight, graph, tree, false);
                ps_matrix_add(&sum, &sum, &weight);
            }
        }
        ps_doc_abridge(section, (double)(found - PS_TREES_SHOWN), "trees");
        ps_doc_define_weight(section, "sum", graph, &sum);
    }
    ps_tree_list_clear(&list);
    ps_matrix_clear(&sum);
    ps_matrix_clear(&weight);
}

/* Shows the trees that end in the targets, if there are any; then in those and each other state. */
static void show_by_ends(ps_doc *section, const scene *s, ps_selection targets) {
    ps_digraph graphs[FEW_STATES + 1] = {{0}};
    const char *ends[FEW_STATES + 1] = {0};
    ps_digraph_rooted(&graphs[0], &s->graph, targets);
    long count = 1;
    for (long state = 0; state < s->graph.size; state++) {
        const long first = graphs[0].first[state + 1];
        if (first == graphs[0].first[state + 2] || graphs[0].arcs[first].source != 0) {
            ends[count] = s->names[state];
            ps_digraph_rooted(&graphs[count++], &graphs[0], (ps_selection){&state, 1});
        }
    }
    const bool is_shown = are_few(section, graphs, count);
    if (is_shown && targets.count > 0) {
        show_trees(ps_doc_section(section, "Into the target"), s, &graphs[0], ANY_ARCS);
    }
    for (long k = 1; is_shown && k < count; k++) {
        show_trees(ps_doc_section(section, "Into %sstate %s",
                                  targets.count > 0 ? "the target and " : "", ends[k]),
                   s, &graphs[k], ANY_ARCS);
    }
    for (long k = 0; k < count; k++) {
        ps_digraph_clear(&graphs[k]);
    }
}

static void show_class(const ps_chain_working *working, const ps_closed_classes *classes, long id) {
    ps_indices members = {0};
    for (long state = 0; state < working->rates->rows; state++) {
        if (classes->class_of[state] == id) {
            ps_indices_push(&members, state);
        }
    }
    const ps_selection states = {members.items, members.count};
    ps_text title = {0};
    ps_write_vertices(&title, &(ps_pathsum_query){.names = working->names}, states, ", ");
    ps_doc *section =
        ps_doc_section(working->trace, "The closed class {%s}", ps_text_string(&title));
    scene s;
    if (set_scene(&s, section, working, states)) {
        show_by_ends(section, &s, ps_all(0));
    }
    clear_scene(&s);
    ps_text_clear(&title);
    ps_indices_clear(&members);
}

void ps_explain_equilibrium(const ps_chain_working *working, const ps_closed_classes *classes) {
    ps_doc_say(working->trace,
               "Method: elimination, on the balance equations of each closed class. States outside "
               "these classes drain away.");
    ps_doc_say(working->trace,
               "The same values are sums over trees. In a tree into a state, every other state of "
               "the class has one arc out, and all flow to that state. It weighs the product of "
               "its rates, and each state's share is in proportion to the sum of its trees.");
    for (long id = 0; working->trace != NULL && id < FLINT_MIN(classes->count, CLASSES_SHOWN);
         id++) {
        show_class(working, classes, id);
    }
    ps_doc_abridge(working->trace, (double)(classes->count - CLASSES_SHOWN), "classes");
}

/* The digraph of I + step L, whose arborescences are the branchings of the chain. */
static ps_status join_to_root(ps_digraph *graph, const ps_digraph *rates, const ps_matrix *step) {
    ps_context exactly = {.digits = PS_MAX_DIGITS};
    ps_matrix m = {0};
    ps_matrix other = {0};
    ps_digraph_matrix(&m, rates);
    ps_status status = ps_matrix_stored_value(&other, step);
    status = status == PS_OK ? ps_compute(&m, PS_MULTIPLY, &other, &m, &exactly) : status;
    if (status == PS_OK) {
        ps_matrix_identity(&other, m.ring, m.rows);
        ps_matrix_add(&m, &m, &other);
        status = ps_digraph_of_matrix(graph, &m);
        const long digits = step->ring->digits;
        graph->digits =
            digits > 0 && (rates->digits == 0 || digits < rates->digits) ? digits : rates->digits;
    }
    ps_matrix_clear(&m);
    ps_matrix_clear(&other);
    return status;
}

static void show_branchings(const ps_chain_working *working, const ps_matrix *step) {
    ps_doc *section = ps_doc_section(working->trace, "The branchings");
    ps_digraph graph = {0};
    scene s;
    if (set_scene(&s, section, working, ps_all(working->rates->rows)) &&
        join_to_root(&graph, &s.graph, step) == PS_OK && are_few(section, &graph, 1)) {
        for (long arcs = 0; arcs < graph.size; arcs++) {
            show_trees(ps_doc_section(section, "With %ld arc%s", arcs, ps_plural(arcs)), &s, &graph,
                       arcs);
        }
    }
    ps_digraph_clear(&graph);
    clear_scene(&s);
}

#define BRANCHING "A branching gives some states one arc out each, without a cycle. "

void ps_explain_euler_step(const ps_chain_working *working, const ps_matrix *step) {
    ps_doc_say(working->trace, "Method: elimination, which inverts I + dt L. Here L has the rate "
                               "out of each state on its diagonal, and -M[i,j] off it.");
    ps_doc_say(working->trace,
               "The same values are sums over trees. " BRANCHING
               "Each arc weighs dt times its rate. Entry [i,j] is the share of the total weight in "
               "the branchings that lead from i to j and stop there.");
    show_branchings(working, step);
}

void ps_explain_branching_sums(const ps_chain_working *working) {
    ps_doc_say(working->trace, "Method: the coefficients of det(I + t L). Here L has the rate out "
                               "of each state on its diagonal, and -M[i,j] off it.");
    ps_doc_say(working->trace, "The same values are sums over trees. " BRANCHING
                               "Those with m arcs sum to the coefficient of t^m.");
    ps_matrix one = {0};
    ps_matrix_identity(&one, ps_rationals(), 1);
    show_branchings(working, &one);
    ps_matrix_clear(&one);
}

void ps_explain_expected_steps(const ps_chain_working *working, ps_selection targets) {
    ps_doc_say(working->trace,
               "Method: elimination, which solves x = 1 + M x, with x = 0 at the target.");
    ps_doc_say(working->trace,
               "The same values are sums over trees, in which every state but the ends has one arc "
               "out. From i, the mean number of steps spent at j is the weight of the trees into "
               "the target and j in which i flows to j, over that of the trees into the target "
               "alone. x[i] is the sum of these over j.");
    ps_doc *section = ps_doc_section(working->trace, "The trees");
    scene s;
    if (set_scene(&s, section, working, ps_all(working->rates->rows))) {
        show_by_ends(section, &s, targets);
    }
    clear_scene(&s);
}
