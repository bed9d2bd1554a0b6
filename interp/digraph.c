#include "interp/digraph.h"

#include <string.h>

#include "interp/format/format.h"
#include "runtime/arborescence/notation.h"
#include "runtime/function/order.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { ARCS_AT_PROMPT = 40 };

static ps_tree_style tree_style(const ps_digraph_object *digraph, const ps_style *style) {
    return (ps_tree_style){
        .names = digraph->names, .hides_root = digraph->hides_root, .is_whole = !style->abridges};
}

/* The arcs of a digraph or a tree, without those that are hidden. */
static ps_indices list_arcs(ps_value value) {
    const ps_digraph_object *digraph = ps_digraph_behind(value);
    const ps_tree_object *tree = ps_tree_of(value);
    ps_indices arcs = {0};
    for (long k = 0; k < (tree != NULL ? digraph->graph.size : digraph->graph.count); k++) {
        const long arc = tree != NULL ? tree->arcs[k + 1] : k;
        if (!digraph->hides_root || digraph->graph.arcs[arc].source != 0) {
            ps_indices_push(&arcs, arc);
        }
    }
    return arcs;
}

/* Compared apart from the weights, since a modulus would confuse the vertices. */
static bool join_alike(const ps_digraph *a, const ps_indices *a_arcs, const ps_digraph *b,
                       const ps_indices *b_arcs) {
    bool is_alike = a->size == b->size && a_arcs->count == b_arcs->count;
    for (long k = 0; is_alike && k < a_arcs->count; k++) {
        is_alike =
            memcmp(&a->arcs[a_arcs->items[k]], &b->arcs[b_arcs->items[k]], sizeof(ps_arc)) == 0;
    }
    return is_alike;
}

static bool is_negated(ps_value value) {
    const ps_tree_object *tree = ps_tree_of(value);
    return tree != NULL && tree->is_negated;
}

static ps_value have_same_arcs(ps_interp *interp, ps_value left, ps_value right, bool loosely) {
    const ps_digraph_object *a = ps_digraph_behind(left);
    const ps_digraph_object *b = ps_digraph_behind(right);
    if (a == NULL || b == NULL || ps_class_of(left) != ps_class_of(right) ||
        is_negated(left) != is_negated(right)) {
        return ps_boolean(false);
    }
    const ps_digraph *graphs[2] = {&a->graph, &b->graph};
    ps_indices arcs[2] = {list_arcs(left), list_arcs(right)};
    ps_matrix tables[2] = {{0}};
    for (int k = 0; k < 2; k++) {
        ps_digraph_table(&tables[k], graphs[k], (ps_selection){arcs[k].items, arcs[k].count});
    }
    bool is_equal = join_alike(graphs[0], &arcs[0], graphs[1], &arcs[1]);
    const ps_status status =
        !is_equal ? PS_OK
        : loosely ? ps_compute_close(&is_equal, &tables[0], &tables[1], &interp->context)
                  : ps_compute_equal(&is_equal, &tables[0], &tables[1]);
    for (int k = 0; k < 2; k++) {
        ps_indices_clear(&arcs[k]);
        ps_matrix_clear(&tables[k]);
    }
    return status == PS_OK ? ps_boolean(is_equal) : ps_fail_status(interp, status);
}

/* Clears the weight. */
static void write_weight(ps_text *text, const ps_digraph *graph, ps_matrix *weight,
                         const ps_style *style) {
    if (ps_digraph_round(weight, graph, graph->digits) == PS_OK) {
        ps_matrix_narrow(weight);
        ps_format_matrix_inline(text, weight, style);
    }
    ps_matrix_clear(weight);
}

static void clear_digraph(ps_object *object) {
    ps_digraph_object *digraph = (ps_digraph_object *)object;
    ps_digraph_clear(&digraph->graph);
    ps_release(digraph->labels);
    free(digraph->names);
}

static void write_digraph(ps_text *text, ps_value value, const ps_style *style) {
    const ps_digraph *graph = &ps_digraph_behind(value)->graph;
    ps_text_format(text, "(a digraph with a root, %ld other %s and %ld arc%s)", graph->size,
                   graph->size == 1 ? "vertex" : "vertices", graph->count, ps_plural(graph->count));
}

static void display_digraph(ps_text *text, ps_value value, const ps_style *style) {
    const ps_digraph_object *digraph = ps_digraph_behind(value);
    const ps_digraph *graph = &digraph->graph;
    const ps_tree_style notation = tree_style(digraph, style);
    const long shown = style->abridges ? FLINT_MIN(graph->count, ARCS_AT_PROMPT) : graph->count;
    write_digraph(text, value, style);
    for (long arc = 0; arc < shown && ps_poll() == PS_OK; arc++) {
        ps_matrix weight = {0};
        ps_weight_of_arc(&weight, graph, arc);
        ps_text_add(text, "\n");
        ps_write_arc(text, &notation, graph->arcs[arc]);
        ps_text_add(text, "  ");
        write_weight(text, graph, &weight, style);
    }
    if (shown < graph->count) {
        ps_text_format(text, "\n... (%ld more)", graph->count - shown);
    }
}

static const ps_class digraph_class = {.noun = "a digraph",
                                       .clear = clear_digraph,
                                       .write = write_digraph,
                                       .display = display_digraph,
                                       .equal = have_same_arcs};

static void clear_tree(ps_object *object) {
    ps_tree_object *tree = (ps_tree_object *)object;
    ps_release(tree->digraph);
    free(tree->arcs);
}

static void write_tree(ps_text *text, ps_value value, const ps_style *style) {
    const ps_tree_object *tree = (const ps_tree_object *)value.instance;
    const ps_digraph_object *digraph = ps_digraph_behind(value);
    const ps_tree_style notation = tree_style(digraph, style);
    ps_matrix weight = {0};
    ps_tree_weight(&weight, &digraph->graph, tree->arcs, tree->is_negated);
    ps_text_add(text, "(");
    ps_write_tree(text, &notation, &digraph->graph, tree->arcs);
    ps_text_add(text, ": ");
    write_weight(text, &digraph->graph, &weight, style);
    ps_text_add(text, ")");
}

static const ps_class tree_class = {
    .noun = "an arborescence", .clear = clear_tree, .write = write_tree, .equal = have_same_arcs};

ps_digraph_object *ps_digraph_of(ps_value value) {
    return ps_class_of(value) == &digraph_class ? (ps_digraph_object *)value.instance : NULL;
}

const ps_tree_object *ps_tree_of(ps_value value) {
    return ps_class_of(value) == &tree_class ? (const ps_tree_object *)value.instance : NULL;
}

const ps_digraph_object *ps_digraph_behind(ps_value value) {
    const ps_tree_object *tree = ps_tree_of(value);
    return tree != NULL ? (const ps_digraph_object *)tree->digraph.instance : ps_digraph_of(value);
}

static const char **names_in(const ps_list *labels) {
    const char **names = labels != NULL ? ps_allocate(labels->count, sizeof(char *)) : NULL;
    for (long k = 0; labels != NULL && k < labels->count; k++) {
        names[k] = labels->items[k].string->text;
    }
    return names;
}

const char **ps_label_names(ps_value matrix) {
    return names_in(ps_labels_of(matrix));
}

ps_value ps_new_digraph(ps_digraph *graph, ps_value labels) {
    const ps_value value = ps_new_instance(&digraph_class, sizeof(ps_digraph_object));
    ps_digraph_object *digraph = (ps_digraph_object *)value.instance;
    digraph->graph = *graph;
    digraph->labels = ps_retain(labels);
    digraph->names = names_in(labels.type == PS_TYPE_LIST ? labels.list : NULL);
    *graph = (ps_digraph){0};
    return value;
}

ps_value ps_digraph_from(ps_interp *interp, ps_value matrix, ps_digraph_maker *make) {
    ps_view view;
    ps_digraph graph = {0};
    const ps_status status = ps_digraph_exactly(&graph, make, ps_entries_of(matrix, &view));
    if (status != PS_OK) {
        return ps_fail_status(interp, status);
    }
    return ps_new_digraph(&graph,
                          ps_labels_of(matrix) != NULL ? matrix.matrix->labels : PS_NOTHING);
}

ps_value ps_tree_values(ps_value digraph, ps_tree_list *list) {
    const ps_value values = ps_new_list();
    for (long k = 0; k < list->count; k++) {
        const ps_value value = ps_new_instance(&tree_class, sizeof(ps_tree_object));
        ps_tree_object *tree = (ps_tree_object *)value.instance;
        tree->digraph = ps_retain(digraph);
        tree->arcs = list->items[k].tree;
        tree->is_negated = list->items[k].is_negated;
        ps_list_push(values.list, value);
    }
    list->count = 0;
    return values;
}

ps_value ps_digraph_outcome(ps_interp *interp, const ps_digraph *graph, ps_matrix *m) {
    return ps_outcome(interp, ps_digraph_round(m, graph, interp->context.digits), m);
}

ps_value ps_weight_of_tree(ps_interp *interp, const ps_tree_object *tree) {
    const ps_digraph *graph = &ps_digraph_behind(tree->digraph)->graph;
    ps_matrix weight = {0};
    ps_tree_weight(&weight, graph, tree->arcs, tree->is_negated);
    return ps_digraph_outcome(interp, graph, &weight);
}

ps_value ps_arcs_of(ps_interp *interp, ps_value value) {
    const ps_digraph *graph = &ps_digraph_behind(value)->graph;
    ps_indices arcs = list_arcs(value);
    ps_matrix table = {0};
    ps_digraph_table(&table, graph, (ps_selection){arcs.items, arcs.count});
    ps_indices_clear(&arcs);
    return ps_digraph_outcome(interp, graph, &table);
}

ps_value ps_vertices_spanned(ps_value value) {
    const ps_digraph_object *digraph = ps_digraph_behind(value);
    const long first = digraph->hides_root;
    ps_matrix row = {0};
    ps_matrix_zero_dense(&row, ps_rationals(), 1, digraph->graph.size + 1 - first);
    for (long k = 0; k < row.cols; k++) {
        ps_set_integer(ps_matrix_at(&row, 0, k), first + k, row.ring);
    }
    return ps_number(&row);
}

ps_value ps_fail_summing(ps_interp *interp, const ps_matrix *m, const ps_tree_query *query) {
    ps_digraph graph = {0};
    ps_tree_count count = {0};
    ps_status status = ps_digraph_exactly(&graph, ps_digraph_of_matrix, m);
    status = status == PS_OK ? ps_count_summed_trees(&count, &graph, query) : status;
    if (status == PS_TOO_MANY) {
        ps_text number = {0};
        ps_write_tree_count(&number, &count);
        ps_fail(interp,
                "there are %s arborescences, too many to sum: the limit at this size is %ld",
                ps_text_string(&number), count.limit);
        ps_text_clear(&number);
    } else {
        ps_fail_status(interp, status == PS_OK ? PS_TOO_MANY : status);
    }
    ps_tree_count_clear(&count);
    ps_digraph_clear(&graph);
    return status == PS_INTERRUPTED
               ? PS_FAILURE
               : ps_hint(interp, "det(A, method=\"arborescence\", best=k) sums only the k "
                                 "heaviest, and method=\"auto\" needs no trees");
}
