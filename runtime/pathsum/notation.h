/* How vertices, blocks and routes are written in a working. */
#ifndef PS_PATHSUM_NOTATION_H
#define PS_PATHSUM_NOTATION_H

#include "runtime/pathsum/query.h"
#include "runtime/trace/doc.h"

/* How many things of one kind a working shows before it abridges. */
enum { PS_SHOWN = 12 };

void ps_write_vertex(ps_text *text, const ps_pathsum_query *query, long vertex);

/* The vertices with a separator between them; the middle of a long list is left out. */
void ps_write_vertices(ps_text *text, const ps_pathsum_query *query, ps_selection vertices,
                       const char *separator);

/* A block of the matrix called `name`: M12, or M[10,12] where that would be ambiguous. */
void ps_doc_block(ps_doc *parent, const ps_pathsum_query *query, const char *name, long from,
                  long to);

/* A dressed vertex: F[2], or F[2 \ 1,3] in the graph without 1 and 3. */
void ps_doc_dressed(ps_doc *parent, const ps_pathsum_query *query, ps_selection vertices,
                    ps_selection deleted);

/* Begins the inverse that dresses a vertex, with its loop. Returns the sum inside it. */
ps_doc *ps_doc_bracket(ps_doc *parent, const ps_pathsum_query *query, long vertex);

/* An empty product for a path or cycle of this many edges, under the sign that it takes. */
ps_doc *ps_doc_signed_product(ps_doc *parent, const ps_pathsum_query *query, long edges,
                              bool is_cycle);

/* A line of a table, which begins with a route. */
ps_doc *ps_doc_route(ps_doc *parent, const ps_pathsum_query *query, ps_selection vertices);

/* What the paths sum to: X for an inverse and R for a resolvent. */
const char *ps_sum_name(const ps_pathsum_query *query);

#endif
