#include "runtime/pathsum/notation.h"

void ps_write_vertex(ps_text *text, const ps_pathsum_query *query, long vertex) {
    if (query != NULL && query->names != NULL) {
        ps_text_add(text, query->names[vertex]);
    } else {
        ps_text_format(text, "%ld", vertex + 1);
    }
}

void ps_write_vertices(ps_text *text, const ps_pathsum_query *query, ps_selection vertices,
                       const char *separator) {
    for (long k = 0; k < vertices.count; k++) {
        ps_text_add(text, k > 0 ? separator : "");
        if (vertices.count > PS_SHOWN && k == PS_SHOWN / 2) {
            ps_text_add(text, "...");
            k = vertices.count - 3;
        } else {
            ps_write_vertex(text, query, ps_selected(vertices, k));
        }
    }
}

void ps_doc_block(ps_doc *parent, const ps_pathsum_query *query, const char *name, long from,
                  long to) {
    const bool is_short = query->names == NULL && query->partition->blocks < 10;
    ps_text subscript = {0};
    ps_text_add(&subscript, is_short ? "" : "[");
    ps_write_vertices(&subscript, query, (ps_selection){(const long[]){from, to}, 2},
                      is_short ? "" : ",");
    ps_text_add(&subscript, is_short ? "" : "]");
    ps_doc_name(parent, name, ps_text_string(&subscript));
    ps_text_clear(&subscript);
}

void ps_doc_dressed(ps_doc *parent, const ps_pathsum_query *query, ps_selection vertices,
                    ps_selection deleted) {
    ps_text subscript = {0};
    ps_text_add(&subscript, "[");
    ps_write_vertices(&subscript, query, vertices, "+");
    ps_text_add(&subscript, deleted.count > 0 ? " \\ " : "");
    ps_write_vertices(&subscript, query, deleted, ",");
    ps_text_add(&subscript, "]");
    ps_doc_name(parent, "F", ps_text_string(&subscript));
    ps_text_clear(&subscript);
}

ps_doc *ps_doc_bracket(ps_doc *parent, const ps_pathsum_query *query, long vertex) {
    ps_doc *inverse = ps_doc_add(parent, PS_DOC_INVERSE);
    if (inverse != NULL) {
        inverse->commutes = query->partition->blocks == query->partition->size;
    }
    ps_doc *sum = ps_doc_add(inverse, PS_DOC_SUM);
    if (query->is_resolvent) {
        ps_doc_name(sum, "sI", NULL);
    }
    ps_doc_block(query->is_resolvent ? ps_doc_add(sum, PS_DOC_NEGATED) : sum, query, "M", vertex,
                 vertex);
    return sum;
}

/* In sI - M every edge brings a minus of its own, which cancels the alternation. */
ps_doc *ps_doc_signed_product(ps_doc *parent, const ps_pathsum_query *query, long edges,
                              bool is_cycle) {
    const bool alternates = !query->is_resolvent && edges % 2 == 1;
    return ps_doc_add(alternates != is_cycle ? ps_doc_add(parent, PS_DOC_NEGATED) : parent,
                      PS_DOC_PRODUCT);
}

ps_doc *ps_doc_route(ps_doc *parent, const ps_pathsum_query *query, ps_selection vertices) {
    ps_text route = {0};
    ps_write_vertices(&route, query, vertices, " -> ");
    ps_doc *term = ps_doc_write(parent, PS_DOC_TERM, "%s", ps_text_string(&route));
    ps_text_clear(&route);
    return term;
}

const char *ps_sum_name(const ps_pathsum_query *query) {
    return query->is_resolvent ? "R" : "X";
}
