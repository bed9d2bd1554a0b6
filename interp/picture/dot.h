/* The parts of a figure in Graphviz's language. */
#ifndef PS_PICTURE_DOT_H
#define PS_PICTURE_DOT_H

#include "interp/picture/figure.h"

/* Opens the graph with the look that all share. */
void ps_dot_begin(ps_text *text, const ps_figure *figure, const char *engine);

/* Of the two edges between undirected neighbours, one stands for both. */
bool ps_dot_draws_edge(const ps_figure *figure, long edge);

/* Which ends of an edge have an arrowhead. */
typedef struct {
    bool at_tail;
    bool at_head;
} ps_arrows;

ps_arrows ps_dot_arrows(const ps_figure *figure, long edge);

/* Whether the walk or tree takes the edge, in either direction. */
bool ps_dot_marks(const ps_figure *figure, long edge);

/* Attributes, without the brackets around them. */
void ps_dot_vertex(ps_text *text, const ps_figure *figure, long vertex);
void ps_dot_edge(ps_text *text, const ps_figure *figure, long edge);

/* Each is a blank and the attribute `label`, or nothing. */
void ps_dot_edge_label(ps_text *text, const ps_figure *figure, long edge);
void ps_dot_caption(ps_text *text, const ps_figure *figure);

#endif
