/* Where the parts of a figure lie, in points, with y rising. */
#ifndef PS_PICTURE_LAYOUT_H
#define PS_PICTURE_LAYOUT_H

#include "interp/picture/figure.h"

typedef struct {
    double x;
    double y;
} ps_point;

typedef struct {
    ps_point centre;
    ps_point size;
} ps_box;

typedef struct {
    ps_point *controls; /* of cubic curves, end to end; none if the edge is not drawn */
    long count;
    ps_point tips[2]; /* of the arrowheads at the tail and the head, just beyond the curve */
    ps_box label;
} ps_track;

typedef struct {
    ps_box *vertices;
    ps_track *tracks;
    long track_count;
    ps_box bounds;
} ps_layout;

/*
 * Graphviz ranks a graph that flows one way, and spreads others by springs. But it leaves unclear
 * which of two opposite edges a weight belongs to, so in small graphs the edges are bent here.
 */
typedef enum { PS_RANKED, PS_SPREAD, PS_SPREAD_AND_BENT, PS_IN_LINE, PS_IN_RING } ps_arrangement;

ps_arrangement ps_choose_arrangement(const ps_figure *figure);

/* Moves the vertices as the arrangement asks, keeping their sizes, and makes the tracks anew. */
void ps_arrange(ps_layout *layout, const ps_figure *figure, ps_arrangement arrangement);

/* Makes the tracks between vertices that are in place, and places their labels. */
void ps_bend_edges(ps_layout *layout, const ps_figure *figure);

/* One layout for these figures, which have the same graph. False with the error set. */
bool ps_layout_init(ps_layout *layout, ps_interp *interp, const ps_gallery *gallery,
                    const ps_indices *members);
void ps_layout_clear(ps_layout *layout);

#endif
