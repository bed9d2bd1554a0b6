#include "runtime/pathsum/explain.h"
#include "runtime/pathsum/notation.h"

enum { SHOWN_BLOCKS = 16 };

static void describe_vertex(ps_doc *section, const ps_pathsum_query *query, const ps_pattern *graph,
                            long vertex) {
    const ps_selection indices = ps_partition_block(query->partition, vertex);
    const ps_selection ends = ps_neighbours(&graph->out, vertex);
    ps_text name = {0};
    ps_text edges = {0};
    ps_text_add(&name, "vertex ");
    ps_write_vertex(&name, query, vertex);
    if (query->partition->blocks < query->partition->size || indices.items[0] != vertex) {
        ps_text_add(&name, " = <");
        ps_write_vertices(&name, NULL, indices, ",");
        ps_text_add(&name, ">");
    }
    for (long k = 0; k < FLINT_MIN(ends.count, PS_SHOWN / 2); k++) {
        ps_text_add(&edges, k > 0 ? ", " : "");
        ps_write_vertices(&edges, query, (ps_selection){(const long[]){vertex, ends.items[k]}, 2},
                          " -> ");
    }
    if (ends.count > PS_SHOWN / 2) {
        ps_text_format(&edges, " and %ld more", ends.count - PS_SHOWN / 2);
    }
    ps_doc_text(ps_doc_write(section, PS_DOC_TERM, "%s", ps_text_string(&name)), "%s",
                ends.count > 0 ? ps_text_string(&edges) : "no edges leave it");
    ps_text_clear(&name);
    ps_text_clear(&edges);
}

static void show_weights(ps_doc *section, const ps_pathsum_query *query, const ps_pattern *graph,
                         const ps_matrix *m) {
    ps_matrix weight = {0};
    long shown = 0;
    for (long from = 0; from < graph->vertices && shown < SHOWN_BLOCKS; from++) {
        const ps_selection ends = ps_neighbours(&graph->out, from);
        for (long k = 0; k < ends.count && shown < SHOWN_BLOCKS; k++, shown++) {
            if (ps_partition_weight(&weight, query->partition, m, from, ends.items[k]) == PS_OK) {
                ps_doc *equation = ps_doc_add(section, PS_DOC_EQUATION);
                ps_doc_block(equation, query, "M", from, ends.items[k]);
                ps_doc_show(equation, &weight);
            }
        }
    }
    ps_doc_abridge(section, (double)(graph->edges - shown), "weights");
    ps_matrix_clear(&weight);
}

void ps_explain_graph(ps_doc *trace, const ps_pathsum_query *query, const ps_matrix *m) {
    if (trace == NULL) {
        return;
    }
    ps_pattern graph;
    ps_partition_graph(&graph, query->partition, m);
    ps_doc *section = ps_doc_section(trace, "The graph");
    ps_doc_say(section, "%ld %s and %ld edge%s, loops included.", graph.vertices,
               graph.vertices == 1 ? "vertex" : "vertices", graph.edges, ps_plural(graph.edges));
    for (long vertex = 0; vertex < FLINT_MIN(graph.vertices, PS_SHOWN); vertex++) {
        describe_vertex(section, query, &graph, vertex);
    }
    ps_doc_abridge(section, (double)(graph.vertices - PS_SHOWN), "vertices");
    ps_doc_say(section, "The weight of the edge a -> b is the block Mab; all other blocks are 0.");
    if (query->partition->blocks == m->rows && graph.edges > SHOWN_BLOCKS) {
        ps_doc_define(section, "M", m);
    } else {
        show_weights(section, query, &graph, m);
    }
    ps_pattern_clear(&graph);
}
