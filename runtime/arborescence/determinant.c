#include "runtime/arborescence/determinant.h"

#include "runtime/arborescence/listing.h"
#include "runtime/arborescence/notation.h"
#include "runtime/arborescence/sums.h"
#include "runtime/function/algebra.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/support/interrupt.h"

enum { SHARE_DIGITS = 6, LARGEST_REDONE = 1000 };

/*
 * A column sum can swallow an entry that is millions of bits below another, and then no precision
 * within the cap sizes the determinant. A short matrix is then done again at its exact values.
 */
static ps_status apply(ps_matrix *result, const ps_formula *formula, const ps_matrix *m,
                       ps_context *context) {
    ps_context attempt = {.digits = context->digits, .trace = context->trace};
    const long reported = context->trace != NULL ? context->trace->count : 0;
    ps_status status = ps_apply(result, formula, m, 1, &attempt);
    if (status != PS_UNDECIDED && attempt.warnings.undecided == 0) {
        return status;
    }
    ps_doc_truncate(context->trace, reported);
    ps_matrix exact = {0};
    status = m->rows <= LARGEST_REDONE ? ps_matrix_stored_value(&exact, m) : PS_UNDECIDED;
    status = status == PS_OK ? ps_apply(result, formula, &exact, 1, context) : status;
    ps_matrix_clear(&exact);
    return status == PS_OK ? ps_matrix_round(result, result, ps_result_digits(context, m->ring))
                           : status;
}

static ps_status run_trees(ps_matrix *result, const ps_operands *operands) {
    return ps_determinant_by_trees(result, operands->items, operands->data, operands->trace);
}

ps_status ps_compute_tree_determinant(ps_matrix *result, const ps_matrix *m,
                                      const char *const *names, ps_context *context) {
    return apply(result, &(ps_formula){.run = run_trees, .data = names}, m, context);
}

static ps_status run_band(ps_matrix *result, const ps_operands *operands) {
    return ps_band_determinant(result, operands->data, operands->items, operands->trace);
}

ps_status ps_compute_band_determinant(ps_matrix *result, const ps_matrix *m,
                                      const ps_band_recurrence *recurrence, ps_context *context) {
    return apply(result, &(ps_formula){.run = run_band, .data = recurrence}, m, context);
}

static ps_status run_tree_total(ps_matrix *result, const ps_operands *operands) {
    ps_digraph graph = {0};
    ps_digraph rooted = {0};
    ps_status status = ps_digraph_of_adjacency(&graph, operands->items);
    if (status == PS_OK) {
        ps_digraph_rooted(&rooted, &graph, (ps_selection){operands->data, 1});
        ps_digraph_matrix(result, &rooted);
        ps_doc_say(operands->trace,
                   "L holds the weight into each vertex on its diagonal, and -M[i,j] off it; but "
                   "the column of the root is that of the identity. By the matrix-tree theorem "
                   "the trees weigh det(L) in all, which elimination finds.");
        ps_doc_define(operands->trace, "L", result);
        status = ps_matrix_determinant(result, result);
    }
    ps_digraph_clear(&graph);
    ps_digraph_clear(&rooted);
    return status;
}

ps_status ps_compute_tree_total(ps_matrix *result, const ps_matrix *m, long root,
                                ps_context *context) {
    return ps_apply(result, &(ps_formula){.run = run_tree_total, .data = &root}, m, 1, context);
}

/* The working of a partial sum. */
typedef struct {
    const ps_digraph *graph;
    ps_tree_style style;
    ps_doc *trees;
    ps_doc *sums;
    ps_matrix determinant;
} approach;

static ps_status begin_approach(approach *a, const ps_matrix *m, long count, ps_doc *trace) {
    ps_doc_digraph(trace, &a->style, a->graph);
    a->trees = ps_doc_section(trace, "The first %ld arborescence%s", count, ps_plural(count));
    ps_doc_say(a->trees, "Edmonds' algorithm finds the first, and Camerini's ranking each next. %s",
               ps_ring_is_numeric(m->ring)
                   ? "They come by falling absolute weight."
                   : "These weights have no size, so they come in the order of their arcs.");
    a->sums = ps_doc_section(trace, "The approach to the determinant");
    ps_doc_say(a->sums, "For comparison only, elimination gives the whole determinant.");
    ps_context quiet = {.digits = FLINT_MAX(m->ring->digits, SHARE_DIGITS)};
    const ps_status status = ps_summarise(&a->determinant, PS_DETERMINANT, m, &quiet);
    if (status == PS_OK) {
        ps_doc_define(a->sums, "det(M)", &a->determinant);
    }
    return status;
}

static void show_partial_sum(const approach *a, const ps_matrix *sum, long count) {
    ps_doc *line = ps_doc_write(a->sums, PS_DOC_TERM, "sum of %ld", count);
    ps_doc_weight(line, a->graph, sum);
    ps_context rough = {.digits = SHARE_DIGITS};
    ps_matrix share = {0};
    if (ps_ring_is_numeric(sum->ring) &&
        ps_compute(&share, PS_DIVIDE, sum, &a->determinant, &rough) == PS_OK &&
        ps_matrix_round(&share, &share, SHARE_DIGITS) == PS_OK) {
        ps_doc_text(line, "  (");
        ps_doc_value(line, &share);
        ps_doc_text(line, " times the determinant)");
    }
    ps_matrix_clear(&share);
}

static ps_status sum_list(ps_matrix *sum, const ps_tree_list *list, const approach *a) {
    ps_matrix weight = {0};
    ps_matrix_scalar(sum, a->graph->weights.ring);
    for (long count = 1; count <= list->count && ps_poll() == PS_OK; count++) {
        const long *tree = list->items[count - 1].tree;
        ps_tree_weight(&weight, a->graph, tree, false);
        ps_matrix_add(sum, sum, &weight);
        const bool is_early = count <= PS_TREES_SHOWN;
        const bool is_power_of_two = (count & (count - 1)) == 0;
        ps_doc_tree(is_early ? a->trees : NULL, &a->style, a->graph, tree, false);
        if (a->sums != NULL && (is_early || is_power_of_two || count == list->count)) {
            show_partial_sum(a, sum, count);
        }
    }
    ps_doc_abridge(a->trees, (double)(list->count - PS_TREES_SHOWN), "arborescences");
    ps_matrix_clear(&weight);
    return ps_poll();
}

/* Near ties need the exact weights, so the sum is exact too, and is rounded once. */
ps_status ps_compute_partial_determinant(ps_matrix *result, const ps_matrix *m, long wanted,
                                         const char *const *names, ps_context *context) {
    ps_digraph graph = {0};
    ps_tree_list list = {0};
    approach a = {.graph = &graph, .style.names = names};
    ps_status status = ps_digraph_exactly(&graph, ps_digraph_of_matrix, m);
    status = status == PS_OK ? ps_list_best_trees(&list, &graph, wanted) : status;
    if (status == PS_OK && context->trace != NULL) {
        status = begin_approach(&a, m, list.count, context->trace);
    }
    status = status == PS_OK ? sum_list(result, &list, &a) : status;
    status = status == PS_OK ? ps_digraph_round(result, &graph, context->digits) : status;
    ps_matrix_clear(&a.determinant);
    ps_tree_list_clear(&list);
    ps_digraph_clear(&graph);
    return status;
}
