/* The working of a path-sum that was dressed by elimination. */
#include "runtime/graph/components.h"
#include "runtime/graph/walks.h"
#include "runtime/pathsum/explain.h"
#include "runtime/pathsum/notation.h"

enum { SHOWN_ROUTES = 4, SHOWN_AT_EACH_END = 3 };

typedef struct {
    ps_doc *section;
    const ps_pathsum_query *query;
    long count;
} sampler;

static ps_status show_route(ps_selection vertices, void *data) {
    sampler *s = data;
    if (s->count++ == SHOWN_ROUTES) {
        ps_doc_say(s->section, "(Abridged: there are more.)");
        return PS_TOO_MANY;
    }
    ps_doc_route(s->section, s->query, vertices);
    return PS_OK;
}

static void sample_routes(ps_doc *trace, const ps_pathsum *sum, long from, long to) {
    ps_text ends = {0};
    ps_write_vertices(&ends, &sum->query,
                      (ps_selection){(const long[]){from, to}, from == to ? 1 : 2}, " to ");
    sampler s = {ps_doc_section(trace, "The simple %s %s", from == to ? "cycles at" : "paths from",
                                ps_text_string(&ends)),
                 &sum->query, 0};
    ps_list_simple(&sum->graph, from, to, show_route, &s);
    if (s.count == 0) {
        ps_doc_say(s.section, "There are none.");
    }
    ps_text_clear(&ends);
}

static void write_tree_fraction(ps_doc *equation, const ps_pathsum *sum, long vertex,
                                const bool *is_dressed) {
    const ps_pathsum_query *query = &sum->query;
    const ps_selection ends = ps_neighbours(&sum->graph.out, vertex);
    ps_doc *bracket = ps_doc_bracket(equation, query, vertex);
    for (long k = 0, terms = 0; k < ends.count && terms <= SHOWN_ROUTES; k++) {
        const long child = ends.items[k];
        if (!is_dressed[child] || !ps_pattern_has_edge(&sum->graph, child, vertex)) {
            continue;
        }
        if (terms++ == SHOWN_ROUTES) {
            ps_doc_text(bracket, "...");
        } else {
            ps_doc *product = ps_doc_signed_product(bracket, query, 2, true);
            ps_doc_block(product, query, "M", vertex, child);
            ps_doc_dressed(product, query, (ps_selection){&child, 1}, ps_all(0));
            ps_doc_block(product, query, "M", child, vertex);
        }
    }
}

static void explain_stage(ps_doc *section, const ps_pathsum *sum, const ps_dressing *dressing,
                          const ps_stage *stage, const bool *is_dressed) {
    const ps_selection vertices = ps_dressing_span(dressing, stage->vertices);
    if (vertices.count > 1) {
        ps_text names = {0};
        ps_text indices = {0};
        ps_write_vertices(&names, &sum->query, vertices, ", ");
        ps_write_vertices(&indices, NULL, ps_dressing_span(dressing, stage->indices), ",");
        ps_doc_say(section, "Vertices %s are joined into the block <%s>.", ps_text_string(&names),
                   ps_text_string(&indices));
        ps_text_clear(&names);
        ps_text_clear(&indices);
    }
    ps_doc *equation = ps_doc_add(section, PS_DOC_EQUATION);
    ps_doc_dressed(equation, &sum->query, vertices, ps_all(0));
    if (is_dressed != NULL) {
        write_tree_fraction(equation, sum, vertices.items[0], is_dressed);
    }
    ps_doc_show(equation, &stage->dressed);
}

static void explain_stages(ps_doc *section, const ps_pathsum *sum, const ps_dressing *dressing,
                           bool is_forest) {
    const bool has_fractions = is_forest && dressing->joins == 0 && !dressing->is_contracted;
    const long hidden = dressing->count > PS_SHOWN ? dressing->count - 2L * SHOWN_AT_EACH_END : 0;
    bool *is_dressed = ps_allocate(sum->graph.vertices, sizeof(bool));
    for (long k = 0; k < dressing->count; k++) {
        const ps_stage *stage = &dressing->stages[k];
        if (k < SHOWN_AT_EACH_END || k >= SHOWN_AT_EACH_END + hidden) {
            explain_stage(section, sum, dressing, stage, has_fractions ? is_dressed : NULL);
        } else if (k == SHOWN_AT_EACH_END) {
            ps_doc_abridge(section, (double)hidden, "dressed vertices");
        }
        is_dressed[ps_dressing_span(dressing, stage->vertices).items[0]] = true;
    }
    free(is_dressed);
}

void ps_explain_dressing(ps_doc *trace, const ps_pathsum *sum, const ps_dressing *dressing) {
    if (trace == NULL) {
        return;
    }
    const bool is_forest = ps_is_forest(&sum->graph);
    if (!sum->is_planned && sum->query.deleted.count == 0) {
        const long from = FLINT_MAX(sum->query.from, 0);
        const long to = sum->query.to != PS_EVERY_VERTEX ? sum->query.to : sum->graph.vertices - 1;
        sample_routes(trace, sum, from, from);
        if (to != from) {
            sample_routes(trace, sum, from, to);
        }
    }
    ps_doc *section = ps_doc_section(trace, "The vertices, dressed one by one");
    if (dressing != NULL && dressing->is_contracted) {
        ps_doc_say(
            section,
            "The graph is a forest. Its leaves and every other vertex of each chain are "
            "dressed first, round after round, which keeps rounding errors from building up. "
            "F[v] is vertex v dressed by the cycles through the vertices before it.");
    } else if (is_forest) {
        ps_doc_say(section, "The graph is a forest, so a cycle is a loop or goes to a neighbour "
                            "and back. From the leaves inwards, F[v] is vertex v dressed by the "
                            "cycles through the vertices before it.");
    } else {
        ps_doc_say(section,
                   "%sF[v] is vertex v dressed by the cycles through the vertices before it. Their "
                   "sum is a Schur complement, and is found by elimination.",
                   sum->is_planned ? "" : "The paths and cycles are too many to write out. ");
    }
    if (dressing != NULL && dressing->joins > 0) {
        ps_doc_say(section, "A vertex whose bracket is singular is joined with a neighbour and "
                            "dressed with it. That is the path-sum over a coarser partition, "
                            "which gives the same inverse.");
    }
    if (dressing != NULL) {
        explain_stages(section, sum, dressing, is_forest);
    }
    if (!sum->query.dresses_only) {
        ps_doc_say(section, "The paths are then summed by substitution, each a product of dressed "
                            "vertices and edges.");
    }
}

void ps_explain_folding(ps_doc *trace, const ps_pathsum *sum) {
    ps_explain_dressing(trace, sum, NULL);
    if (trace != NULL) {
        ps_doc *section = trace->children[trace->count - 1];
        ps_doc_say(section, "Each vertex is folded into its neighbour once it is dressed, and then "
                            "forgotten, so the work is linear in the vertices.");
        ps_doc_abridge(section, (double)sum->graph.vertices, "dressed vertices");
    }
}
