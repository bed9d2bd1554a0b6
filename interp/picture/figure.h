/* What `draw` shows: graphs whose names and weights are text already, with some edges marked. */
#ifndef PS_PICTURE_FIGURE_H
#define PS_PICTURE_FIGURE_H

#include "interp/picture/words.h"
#include "runtime/support/memory.h"

#define PS_NO_EDGE (-1L)

typedef enum { PS_FIGURE_GRAPH, PS_FIGURE_WALK, PS_FIGURE_TREE } ps_figure_kind;

typedef struct {
    char *name;
    char *members; /* of a block; else NULL */
    bool is_marked;
} ps_figure_vertex;

typedef struct {
    long from;
    long to;
    char *weight;
    long twin; /* in an undirected graph, the edge that leads back; else PS_NO_EDGE */
    bool is_marked;
} ps_figure_edge;

typedef struct {
    ps_figure_kind kind;
    ps_figure_vertex *vertices;
    long vertex_count;
    ps_figure_edge *edges;
    long edge_count;
    long edge_capacity;
    long start;       /* the root, or where the walk begins; else -1 */
    ps_indices route; /* the edge of each step of a walk */
    char *weight;     /* of the walk or the tree; else NULL */
    bool is_rooted;
    bool is_undirected;
    bool shows_weights;
    bool is_crowded; /* an image has room only for the weights of marked edges */
} ps_figure;

typedef struct {
    ps_figure *figures;
    long count;
} ps_gallery;

typedef enum { PS_WEIGHTS_IF_USEFUL, PS_WEIGHTS_ALWAYS, PS_WEIGHTS_NEVER } ps_weight_choice;

bool ps_is_drawable(ps_value value);

/* From drawable values. False, with the error set, if they are too large. Clear it either way. */
bool ps_gallery_init(ps_gallery *gallery, ps_interp *interp, const ps_value *values, long count,
                     ps_weight_choice weights);
void ps_gallery_clear(ps_gallery *gallery);

/* Lines of text, in a width; with box-drawing characters if `is_unicode`. */
void ps_gallery_text(ps_text *text, const ps_gallery *gallery, long width, bool is_unicode);

/* Source for Graphviz, with every part in its place. It runs `dot`, and so may fail. */
bool ps_gallery_dot(ps_text *text, ps_interp *interp, const ps_gallery *gallery);

#endif
