#include "runtime/arborescence/sums.h"

#include "runtime/arborescence/notation.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/pathsum/notation.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { MOST_STAGES = 64, ROWS_SHOWN = 4 };

typedef struct {
    const ps_digraph *graph;
    ps_tree_style style;
    ps_doc *section;
    long trees;

    /* Neighbouring trees share their first arcs, so partial products are kept at some stages. */
    ps_matrix stages;
    long stride; /* vertices to a stage */

    /* A tree counts towards those columns that lie below `top`. With the root, that is all. */
    long top;
    ps_selection cols;
    ps_matrix *totals;
} summation;

static const void *weigh(summation *s, const ps_tree_visit *visit) {
    const ps_ring *ring = s->stages.ring;
    const long last = s->stages.rows - 1;
    for (long stage = (visit->changed - 1) / s->stride; stage < last; stage++) {
        const void *so_far = ps_item(s->stages.entries, stage, ring);
        void *product = ps_item(s->stages.entries, stage + 1, ring);
        const long end = FLINT_MIN((stage + 1) * s->stride, s->graph->size);
        for (long v = stage * s->stride + 1; v <= end; v++, so_far = product) {
            ps_multiply(product, so_far, ps_arc_weight(s->graph, visit->tree[v]), ring);
        }
    }
    return ps_item(s->stages.entries, last, ring);
}

static bool reaches(const summation *s, const ps_tree_visit *visit, long index) {
    return s->top == 0 || ps_descends(visit->ancestry, index + 1, s->top);
}

static void show_tree(const summation *s, const ps_tree_visit *visit) {
    ps_doc *line = ps_doc_tree(s->section, &s->style, s->graph, visit->tree, false);
    if (s->cols.count == 1) {
        return;
    }
    ps_indices reached = {0};
    for (long k = 0; k < s->cols.count; k++) {
        if (reaches(s, visit, ps_selected(s->cols, k))) {
            ps_indices_push(&reached, ps_selected(s->cols, k));
        }
    }
    ps_text text = {0};
    ps_write_vertices(&text, &(ps_pathsum_query){.names = s->style.names},
                      (ps_selection){reached.items, reached.count}, ", ");
    ps_doc_text(line, "  (reaches %s)", reached.count > 0 ? ps_text_string(&text) : "none");
    ps_text_clear(&text);
    ps_indices_clear(&reached);
}

static ps_status add_tree(const ps_tree_visit *visit, void *data) {
    summation *s = data;
    const void *weight = weigh(s, visit);
    for (long k = 0; k < s->cols.count; k++) {
        if (reaches(s, visit, ps_selected(s->cols, k))) {
            void *total = ps_item(s->totals->entries, k, s->totals->ring);
            ps_add(total, total, weight, s->totals->ring);
        }
    }
    if (s->trees++ < PS_TREES_SHOWN && s->section != NULL) {
        show_tree(s, visit);
    }
    return PS_OK;
}

/* Gives a row with a total for each of the columns. */
static ps_status sum_trees(ps_matrix *totals, summation s, ps_minor minor) {
    ps_ring *ring = s.graph->weights.ring;
    s.totals = totals;
    s.stride = s.graph->size / MOST_STAGES + 1;
    ps_matrix_zero_dense(totals, ring, 1, s.cols.count);
    ps_matrix_zero_dense(&s.stages, ring, (s.graph->size + s.stride - 1) / s.stride + 1, 1);
    ps_set_integer(s.stages.entries, 1, ring);
    const ps_status status = ps_each_forest(s.graph, minor, add_tree, &s);
    ps_doc_abridge(s.section, (double)(s.trees - PS_TREES_SHOWN), "arborescences");
    ps_doc_define(s.section, s.cols.count == 1 ? "sum" : "sums", totals);
    ps_matrix_clear(&s.stages);
    return status;
}

/* Roots the digraph at a row. For a single entry, only the trees that reach it need be visited. */
static ps_minor root_at(ps_digraph *rooted, const ps_digraph *graph, const long *row,
                        const ps_tree_query *query) {
    ps_digraph_rooted(rooted, graph, (ps_selection){row, 1});
    const bool is_single = query->cols.count == 1 && query->cols.items != NULL;
    return (ps_minor){query->cols.items, row, is_single};
}

ps_status ps_count_summed_trees(ps_tree_count *count, const ps_digraph *graph,
                                const ps_tree_query *query) {
    count->limit = ps_most_summed(graph->size);
    ps_status status = ps_count_trees(count, graph, (ps_minor){0});
    ps_digraph rooted = {0};
    long counted = 0;
    for (; counted < query->rows.count && status == PS_OK; counted++) {
        const long row = ps_selected(query->rows, counted);
        const ps_minor minor = root_at(&rooted, graph, &row, query);
        status = ps_poll_after(ps_count_trees(count, &rooted, minor));
    }
    count->is_lower_bound = count->is_lower_bound || counted < query->rows.count;
    ps_digraph_clear(&rooted);
    return status;
}

/* Makes the digraph, counts the trees of the whole query, and sums those of the determinant. */
static ps_status begin(ps_matrix *determinant, ps_digraph *graph, const ps_matrix *m,
                       const ps_tree_query *query, ps_doc *trace) {
    ps_tree_count count = {0};
    ps_status status = ps_digraph_of_matrix(graph, m);
    status = status == PS_OK ? ps_digraph_commutes(graph) : status;
    status = status == PS_OK ? ps_count_summed_trees(&count, graph, query) : status;
    if (status == PS_OK) {
        const long trees = fmpz_get_si(&count.number);
        summation s = {.graph = graph, .style.names = query->names, .cols = ps_all(1)};
        ps_doc_digraph(trace, &s.style, graph);
        s.section = ps_doc_section(trace, "The arborescences");
        ps_doc_say(s.section,
                   "An arborescence gives every vertex one arc in, so that the root reaches them "
                   "all, and weighs the product of those arcs. The determinant is the sum of "
                   "these weights. Counting first%s gave %ld tree%s to visit.",
                   query->rows.count > 0 ? ", with those of the numerators," : "", trees,
                   ps_plural(trees));
        status = sum_trees(determinant, s, (ps_minor){0});
    }
    ps_tree_count_clear(&count);
    return status;
}

ps_status ps_determinant_by_trees(ps_matrix *result, const ps_matrix *m, const char *const *names,
                                  ps_doc *trace) {
    ps_digraph graph = {0};
    const ps_status status = begin(result, &graph, m, &(ps_tree_query){.names = names}, trace);
    ps_digraph_clear(&graph);
    return status;
}

static ps_status sum_adjugate(ps_matrix *result, const ps_digraph *graph,
                              const ps_tree_query *query, ps_doc *trace) {
    ps_doc *section = ps_doc_section(trace, "The numerators");
    ps_doc_say(section, "For row i, the arcs into i give way to one arc 0->i of weight 1. Entry "
                        "[i,j] sums the arborescences in which i then reaches j.");
    ps_ring *ring = graph->weights.ring;
    ps_digraph rooted = {0};
    ps_matrix totals = {0};
    ps_matrix_zero(result, ring, query->rows.count, query->cols.count);
    ps_status status = PS_OK;
    for (long k = 0; k < query->rows.count && status == PS_OK; k++) {
        const long row = ps_selected(query->rows, k);
        const ps_minor minor = root_at(&rooted, graph, &row, query);
        summation s = {&rooted, {.names = query->names}, .top = row + 1, .cols = query->cols};
        ps_text name = {0};
        ps_write_tree_vertex(&name, &s.style, s.top);
        s.section =
            ps_doc_section(k < ROWS_SHOWN ? section : NULL, "Row %s", ps_text_string(&name));
        ps_text_clear(&name);
        status = sum_trees(&totals, s, minor);
        status = status == PS_OK ? ps_poll_after(ps_matrix_place(result, k, 0, &totals)) : status;
    }
    ps_doc_abridge(section, (double)(query->rows.count - ROWS_SHOWN), "rows");
    ps_matrix_settle(result);
    ps_matrix_clear(&totals);
    ps_digraph_clear(&rooted);
    return status;
}

ps_status ps_inverse_by_trees(ps_matrix *result, const ps_matrix *m, const ps_tree_query *query,
                              ps_doc *trace) {
    if (!ps_matrix_fits_densely(m->ring, query->rows.count, query->cols.count)) {
        return PS_TOO_LARGE;
    }
    ps_digraph graph = {0};
    ps_matrix determinant = {0};
    ps_element reciprocal;
    ps_init(&reciprocal, m->ring);
    ps_status status = begin(&determinant, &graph, m, query, trace);
    if (status == PS_OK) {
        status = ps_invert(&reciprocal, determinant.entries, m->ring);
        status = status == PS_OK || status == PS_UNDECIDED ? status : PS_SINGULAR;
    }
    if (status == PS_OK) {
        status = sum_adjugate(result, &graph, query, trace);
    }
    if (status == PS_OK) {
        ps_doc *section = ps_doc_section(trace, "The quotient");
        ps_doc_say(section, "The inverse is the numerators over the determinant.");
        ps_doc_define(section, "numerators", result);
        ps_doc_define(section, "determinant", &determinant);
        ps_matrix_scale(result, &reciprocal, result, NULL);
    }
    ps_clear(&reciprocal, m->ring);
    ps_matrix_clear(&determinant);
    ps_digraph_clear(&graph);
    return status;
}
