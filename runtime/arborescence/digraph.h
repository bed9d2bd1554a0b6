/*
 * The rooted digraph of Ghosh and Meyer, "Digraph Arborescences and Matrix Determinants" (2026),
 * whose equations, lemmas and theorems this folder cites by number.
 *
 * Vertex 0 is the root, and vertex v stands for index v - 1 of a matrix. A tree is an array that
 * holds, for each vertex from 1 on, the arc that enters it; its item 0 is PS_NO_ARC.
 */
#ifndef PS_ARBORESCENCE_DIGRAPH_H
#define PS_ARBORESCENCE_DIGRAPH_H

#include "runtime/matrix/pattern.h"

#define PS_NO_ARC (-1L)

typedef struct {
    long source;
    long target;
} ps_arc;

/* All zero is valid to clear or to receive a result. No result may be an operand. */
typedef struct {
    long size; /* the vertices beside the root */
    long count;
    ps_arc *arcs;         /* by target, then source; none is a loop or has weight zero */
    long *first;          /* the arcs into v are first[v] up to first[v + 1] */
    ps_adjacency leaving; /* the arcs out of each vertex */
    ps_matrix weights;    /* a column */
    long digits;          /* if the weights are the exact values of inexact numbers; else 0 */
} ps_digraph;

/* From arcs in any order and a column of their weights. Parallel arcs keep their order. */
void ps_digraph_init(ps_digraph *graph, long size, const ps_arc *arcs, const ps_matrix *weights);
void ps_digraph_clear(ps_digraph *graph);

typedef ps_status ps_digraph_maker(ps_digraph *graph, const ps_matrix *m);

/* Definition 1, in the ring of m. */
ps_status ps_digraph_of_matrix(ps_digraph *graph, const ps_matrix *m);

/* An arc for each entry off the diagonal, and none from the root. */
ps_status ps_digraph_of_adjacency(ps_digraph *graph, const ps_matrix *m);

/* The same with every arc turned round, as in Remark 5. */
ps_status ps_digraph_of_rates(ps_digraph *graph, const ps_matrix *m);

/* Makes the digraph from the exact values of m, so that no column sum is rounded. */
ps_status ps_digraph_exactly(ps_digraph *graph, ps_digraph_maker *make, const ps_matrix *m);

/* The digraph in which the only arc into each of these indices is one of weight 1 from the root. */
void ps_digraph_rooted(ps_digraph *result, const ps_digraph *graph, ps_selection indices);

/* Equation (1), and M and W of Lemma 1. */
void ps_digraph_matrix(ps_matrix *result, const ps_digraph *graph);
void ps_digraph_incidence(ps_matrix *result, const ps_digraph *graph);
void ps_digraph_weight_matrix(ps_matrix *result, const ps_digraph *graph);

/* A row [source target weight] for each of these arcs. */
void ps_digraph_table(ps_matrix *result, const ps_digraph *graph, ps_selection arcs);

/* Makes a value computed from the weights as inexact as they were, with no more than `digits`. */
ps_status ps_digraph_round(ps_matrix *value, const ps_digraph *graph, long digits);

/* PS_NOT_COMMUTATIVE if the weight of a tree would depend on the order of its arcs. */
ps_status ps_digraph_commutes(const ps_digraph *graph);

/*
 * Grows a tree breadth first from the root, through the arcs of `forced` wherever that has one;
 * it may be NULL. Writes the vertices to `order` as they are reached. Returns whether all are.
 */
bool ps_digraph_span(const ps_digraph *graph, const long *forced, long *tree, long *order);

static inline const void *ps_arc_weight(const ps_digraph *graph, long arc) {
    return ps_const_item(graph->weights.entries, arc, graph->weights.ring);
}

/* As 1 by 1 matrices: the weight of an arc, and the product of those of a tree. */
void ps_weight_of_arc(ps_matrix *result, const ps_digraph *graph, long arc);
void ps_tree_weight(ps_matrix *result, const ps_digraph *graph, const long *tree, bool is_negated);

#endif
