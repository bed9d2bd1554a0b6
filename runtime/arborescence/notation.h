/* How digraphs and trees are written, at the prompt and in a working. */
#ifndef PS_ARBORESCENCE_NOTATION_H
#define PS_ARBORESCENCE_NOTATION_H

#include "runtime/arborescence/digraph.h"
#include "runtime/trace/doc.h"

/* How many trees of one sum a working shows before it abridges. */
enum { PS_TREES_SHOWN = 16 };

typedef struct {
    const char *const *names; /* of the indices; NULL numbers them */
    bool hides_root;          /* its arcs only mark where the trees begin */
    bool is_reversed;         /* arcs are written from target to source, as a chain flows */
    bool is_whole;            /* a long tree is not abridged */
} ps_tree_style;

void ps_write_tree_vertex(ps_text *text, const ps_tree_style *style, long vertex);
void ps_write_arc(ps_text *text, const ps_tree_style *style, ps_arc arc);
void ps_write_tree(ps_text *text, const ps_tree_style *style, const ps_digraph *graph,
                   const long *tree);

/* A value computed from the weights of a digraph, as inexact as they are. */
void ps_doc_weight(ps_doc *parent, const ps_digraph *graph, const ps_matrix *value);

/* The equation `name = value` for such a value. */
void ps_doc_define_weight(ps_doc *parent, const char *name, const ps_digraph *graph,
                          const ps_matrix *value);

/* A line of a table: the tree and its weight. Returns the line. */
ps_doc *ps_doc_tree(ps_doc *parent, const ps_tree_style *style, const ps_digraph *graph,
                    const long *tree, bool is_negated);

/* A section on the digraph of a matrix M, with its arcs. */
void ps_doc_digraph(ps_doc *parent, const ps_tree_style *style, const ps_digraph *graph);

#endif
