/* Digraphs and their arborescences as values. */
#ifndef PS_INTERP_DIGRAPH_H
#define PS_INTERP_DIGRAPH_H

#include "interp/builtin.h"
#include "runtime/arborescence/listing.h"
#include "runtime/arborescence/sums.h"

typedef struct {
    ps_instance instance;
    ps_digraph graph;   /* with exact weights */
    ps_value labels;    /* a list of strings, or nothing */
    const char **names; /* the same, or NULL */
    bool hides_root;    /* its one arc only marks where the spanning trees begin */
} ps_digraph_object;

typedef struct {
    ps_instance instance;
    ps_value digraph;
    long *arcs;
    bool is_negated;
} ps_tree_object;

/* Takes over the digraph. `labels` is a list or nothing. */
ps_value ps_new_digraph(ps_digraph *graph, ps_value labels);

/* The digraph that `make` finds in a square numeric value, with its labels. */
ps_value ps_digraph_from(ps_interp *interp, ps_value matrix, ps_digraph_maker *make);

/* Each is NULL for any other value. */
ps_digraph_object *ps_digraph_of(ps_value value);
const ps_tree_object *ps_tree_of(ps_value value);

/* A digraph itself, or the one that a tree lies in; else NULL. */
const ps_digraph_object *ps_digraph_behind(ps_value value);

/* Moves the trees of a digraph into a list of values. */
ps_value ps_tree_values(ps_value digraph, ps_tree_list *list);

/* Of a tree. */
ps_value ps_weight_of_tree(ps_interp *interp, const ps_tree_object *tree);

/* Of a digraph or a tree: the rows [from to weight], and the vertices. */
ps_value ps_arcs_of(ps_interp *interp, ps_value value);
ps_value ps_vertices_spanned(ps_value value);

/* Takes over a matrix computed from the weights of a digraph. */
ps_value ps_digraph_outcome(ps_interp *interp, const ps_digraph *graph, ps_matrix *m);

/* The labels of a numeric value as strings, or NULL. The caller frees the array. */
const char **ps_label_names(ps_value matrix);

/* The error for a sum over the arborescences of m that has given PS_TOO_MANY. */
ps_value ps_fail_summing(ps_interp *interp, const ps_matrix *m, const ps_tree_query *query);

#endif
