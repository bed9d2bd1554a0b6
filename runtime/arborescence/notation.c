#include "runtime/arborescence/notation.h"

#include "runtime/pathsum/notation.h"

enum { ARCS_SHOWN = 25 };

void ps_write_tree_vertex(ps_text *text, const ps_tree_style *style, long vertex) {
    if (vertex == 0) {
        ps_text_add(text, "0");
    } else {
        ps_write_vertex(text, &(ps_pathsum_query){.names = style->names}, vertex - 1);
    }
}

void ps_write_arc(ps_text *text, const ps_tree_style *style, ps_arc arc) {
    ps_write_tree_vertex(text, style, style->is_reversed ? arc.target : arc.source);
    ps_text_add(text, "->");
    ps_write_tree_vertex(text, style, style->is_reversed ? arc.source : arc.target);
}

void ps_write_tree(ps_text *text, const ps_tree_style *style, const ps_digraph *graph,
                   const long *tree) {
    long written = 0;
    for (long v = 1; v <= graph->size; v++) {
        const ps_arc arc = graph->arcs[tree[v]];
        if (arc.source == 0 && style->hides_root) {
            continue;
        }
        ps_text_add(text, written > 0 ? " " : "");
        if (written++ == PS_SHOWN && !style->is_whole) {
            ps_text_add(text, "...");
            return;
        }
        ps_write_arc(text, style, arc);
    }
    ps_text_add(text, written == 0 ? "no arcs" : "");
}

void ps_doc_weight(ps_doc *parent, const ps_digraph *graph, const ps_matrix *value) {
    ps_matrix shown = {0};
    if (parent != NULL) {
        ps_matrix_copy(&shown, value);
        const bool is_rounded = ps_digraph_round(&shown, graph, graph->digits) == PS_OK;
        ps_doc_show(parent, is_rounded ? &shown : value);
    }
    ps_matrix_clear(&shown);
}

void ps_doc_define_weight(ps_doc *parent, const char *name, const ps_digraph *graph,
                          const ps_matrix *value) {
    ps_doc *equation = ps_doc_add(parent, PS_DOC_EQUATION);
    ps_doc_name(equation, name, NULL);
    ps_doc_weight(equation, graph, value);
}

/* Clears the route and the weight. */
static ps_doc *add_line(ps_doc *parent, const ps_digraph *graph, ps_text *route,
                        ps_matrix *weight) {
    ps_doc *line = ps_doc_write(parent, PS_DOC_TERM, "%s", ps_text_string(route));
    ps_doc_weight(line, graph, weight);
    ps_text_clear(route);
    ps_matrix_clear(weight);
    return line;
}

ps_doc *ps_doc_tree(ps_doc *parent, const ps_tree_style *style, const ps_digraph *graph,
                    const long *tree, bool is_negated) {
    if (parent == NULL) {
        return NULL;
    }
    ps_text route = {0};
    ps_matrix weight = {0};
    ps_write_tree(&route, style, graph, tree);
    ps_tree_weight(&weight, graph, tree, is_negated);
    return add_line(parent, graph, &route, &weight);
}

void ps_doc_digraph(ps_doc *parent, const ps_tree_style *style, const ps_digraph *graph) {
    ps_doc *section = ps_doc_section(parent, "The digraph");
    ps_doc_say(section,
               "The arc i->j weighs -M[i,j], and the arc 0->j from the root weighs the sum of "
               "column j. Without those of weight zero, that makes %ld arc%s.",
               graph->count, ps_plural(graph->count));
    for (long arc = 0; section != NULL && arc < FLINT_MIN(graph->count, ARCS_SHOWN); arc++) {
        ps_text route = {0};
        ps_matrix weight = {0};
        ps_write_arc(&route, style, graph->arcs[arc]);
        ps_weight_of_arc(&weight, graph, arc);
        add_line(section, graph, &route, &weight);
    }
    ps_doc_abridge(section, (double)(graph->count - ARCS_SHOWN), "arcs");
}
