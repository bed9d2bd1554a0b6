/* Choosing how a graph is arranged, and spacing its vertices so that the labels fit. */
#include <math.h>

#include "interp/picture/layout.h"

enum {
    LONGEST_LINE = 10,
    LARGEST_RING = 7,
    MOST_RANKED_EDGES = 80,
    MOST_BENT_EDGES = 200,
    MOST_BENT_VERTICES = 100,
    VERTEX_GAP = 14,
    SHORTEST_EDGE = 36,
    RADIUS_PER_LABEL = 7,
    RADIUS_PER_EDGE = 2,
};

/* The pairs of vertices that are joined, and how many edges beyond the first join them. */
static long count_pairs(const ps_figure *f, long *repeats) {
    long pairs = 0;
    for (long k = 0; k < f->edge_count; k++) {
        const ps_figure_edge *e = &f->edges[k];
        bool is_new = true;
        for (const ps_figure_edge *other = f->edges; other < e; other++) {
            is_new = is_new && !(other->from == e->from && other->to == e->to) &&
                     !(other->from == e->to && other->to == e->from);
        }
        pairs += is_new && e->from != e->to;
        *repeats += !is_new;
    }
    return pairs;
}

ps_arrangement ps_choose_arrangement(const ps_figure *figure) {
    const long size = figure->vertex_count;
    if (figure->edge_count > MOST_BENT_EDGES || size > MOST_BENT_VERTICES) {
        return PS_SPREAD;
    }
    long repeats = 0;
    const long pairs = count_pairs(figure, &repeats);
    bool is_chain = size <= LONGEST_LINE;
    for (long k = 0; k < figure->edge_count; k++) {
        is_chain = is_chain && labs(figure->edges[k].from - figure->edges[k].to) <= 1;
    }
    if (is_chain) {
        return PS_IN_LINE;
    }
    const bool is_dense = figure->is_undirected ? 2 * pairs > 3 * size : pairs >= size;
    const bool is_half_complete = 4 * pairs > size * (size - 1) && size > LARGEST_RING;
    if ((size <= LARGEST_RING && is_dense) || is_half_complete) {
        return PS_IN_RING;
    }
    return repeats == 0 && figure->edge_count <= MOST_RANKED_EDGES ? PS_RANKED : PS_SPREAD_AND_BENT;
}

/* Clockwise from the top. A root with three vertices goes between them, where nothing crosses. */
static void place_in_ring(ps_layout *layout, const ps_figure *f) {
    const long inside = f->is_rooted && f->vertex_count == 4;
    layout->vertices[0].centre = (ps_point){0, 0};
    for (long v = inside; v < f->vertex_count; v++) {
        const double angle = 2 * M_PI * (double)(v - inside) / (double)(f->vertex_count - inside);
        layout->vertices[v].centre = (ps_point){sin(angle), cos(angle)};
    }
}

/* The factor by which two vertices must move apart to have `gap` and the label between them. */
static double stretch_for(const ps_box *a, const ps_box *b, ps_point label, double gap) {
    const ps_point step = {fabs(a->centre.x - b->centre.x), fabs(a->centre.y - b->centre.y)};
    const double distance = hypot(step.x, step.y);
    const ps_point needed = {(a->size.x + b->size.x) / 2 + label.x,
                             (a->size.y + b->size.y) / 2 + label.y};
    if (distance == 0) {
        return 0;
    }
    return (hypot(needed.x * step.x, needed.y * step.y) / distance + gap) / distance;
}

static double choose_scale(const ps_layout *layout, const ps_figure *f, bool is_ring) {
    double scale = 1;
    ps_point widest = {0, 0};
    for (long v = 0; v < f->vertex_count; v++) {
        for (long w = 0; w < v; w++) {
            scale = fmax(scale, stretch_for(&layout->vertices[v], &layout->vertices[w],
                                            (ps_point){0, 0}, VERTEX_GAP));
        }
    }
    long labelled = 0;
    for (long k = 0; k < f->edge_count; k++) {
        const ps_figure_edge *e = &f->edges[k];
        const ps_point label = layout->tracks[k].label.size;
        scale = fmax(scale, stretch_for(&layout->vertices[e->from], &layout->vertices[e->to], label,
                                        SHORTEST_EDGE));
        widest = (ps_point){fmax(widest.x, label.x), fmax(widest.y, label.y)};
        labelled += label.x > 0 && e->from != e->to;
    }
    /* The labels of chords share the inside of the ring. */
    const double crowding = (double)labelled * (RADIUS_PER_LABEL + hypot(widest.x, widest.y) / 8);
    return is_ring ? fmax(scale, fmax(crowding, (double)f->edge_count * RADIUS_PER_EDGE)) : scale;
}

static void enclose(ps_point *corners, ps_box box) {
    corners[0] = (ps_point){fmin(corners[0].x, box.centre.x - box.size.x / 2),
                            fmin(corners[0].y, box.centre.y - box.size.y / 2)};
    corners[1] = (ps_point){fmax(corners[1].x, box.centre.x + box.size.x / 2),
                            fmax(corners[1].y, box.centre.y + box.size.y / 2)};
}

static ps_box find_bounds(const ps_layout *layout, const ps_figure *f) {
    ps_point corners[2] = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (long v = 0; v < f->vertex_count; v++) {
        enclose(corners, layout->vertices[v]);
    }
    for (const ps_track *t = layout->tracks; t < layout->tracks + f->edge_count; t++) {
        for (long k = 0; k < t->count; k++) {
            enclose(corners, (ps_box){t->controls[k], {0, 0}});
        }
        if (t->label.size.x > 0) {
            enclose(corners, t->label);
        }
    }
    return (ps_box){{(corners[0].x + corners[1].x) / 2, (corners[0].y + corners[1].y) / 2},
                    {corners[1].x - corners[0].x, corners[1].y - corners[0].y}};
}

void ps_arrange(ps_layout *layout, const ps_figure *figure, ps_arrangement arrangement) {
    for (long v = 0; arrangement == PS_IN_LINE && v < figure->vertex_count; v++) {
        layout->vertices[v].centre = (ps_point){(double)v, 0};
    }
    if (arrangement == PS_IN_RING) {
        place_in_ring(layout, figure);
    }
    const double scale = choose_scale(layout, figure, arrangement == PS_IN_RING);
    for (long v = 0; v < figure->vertex_count; v++) {
        layout->vertices[v].centre.x *= scale;
        layout->vertices[v].centre.y *= scale;
    }
    ps_bend_edges(layout, figure);
    layout->bounds = find_bounds(layout, figure);
}
