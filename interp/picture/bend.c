/* Edges as single curves that avoid other vertices, each with its label where it is clearest. */
#include <math.h>

#include "interp/picture/layout.h"

enum {
    CONTROLS = 4,
    FINE_STEPS = 400,
    COARSE_STEPS = 24,
    LOOP_DIRECTIONS = 16,
    LOOP_REACH = 44,
    ARROW_LENGTH = 9,
    CLEARANCE = 8,
    LABEL_PASSES = 3,
};

/* How far a curve's middle lies from the straight line, in points, and per point of its length. */
#define BEND 6.0
#define BEND_PER_LENGTH 0.055
#define LOOP_OPENING 0.55

static ps_point along(ps_point p, ps_point direction, double length) {
    return (ps_point){p.x + direction.x * length, p.y + direction.y * length};
}

static ps_point between(ps_point a, ps_point b, double t) {
    return along(a, (ps_point){b.x - a.x, b.y - a.y}, t);
}

static double distance(ps_point a, ps_point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static ps_point left_of(ps_point a, ps_point b) {
    const double length = fmax(distance(a, b), 1e-9);
    return (ps_point){(a.y - b.y) / length, (b.x - a.x) / length};
}

/* The polar form of a cubic: its point where r = s = t, and so the controls of any piece of it. */
static ps_point blossom(const ps_point *c, double r, double s, double t) {
    const ps_point first[3] = {between(c[0], c[1], r), between(c[1], c[2], r),
                               between(c[2], c[3], r)};
    return between(between(first[0], first[1], s), between(first[1], first[2], s), t);
}

static ps_point point_at(const ps_point *curve, double t) {
    return blossom(curve, t, t, t);
}

/* From the outline of a box whose corners have this radius; negative inside. */
static double distance_from(const ps_box *box, double radius, ps_point p) {
    const double x = fabs(p.x - box->centre.x) - box->size.x / 2 + radius;
    const double y = fabs(p.y - box->centre.y) - box->size.y / 2 + radius;
    return hypot(fmax(x, 0), fmax(y, 0)) + fmin(fmax(x, y), 0) - radius;
}

static double distance_from_vertex(const ps_box *vertex, ps_point p) {
    const bool is_round = fabs(vertex->size.x - vertex->size.y) < 1;
    return distance_from(vertex, is_round ? vertex->size.x / 2 : CLEARANCE, p);
}

/* Where the curve, followed from one end, is first this far outside the vertex. */
static double leave(const ps_point *curve, const ps_box *vertex, bool from_head, double margin) {
    double t = from_head;
    for (long k = 0;
         k < FINE_STEPS / 2 && distance_from_vertex(vertex, point_at(curve, t)) < margin; k++) {
        t += (from_head ? -1.0 : 1.0) / FINE_STEPS;
    }
    return t;
}

/* Cuts a curve from centre to centre down to the part between the arrowheads. */
static void set_track(ps_track *track, const ps_point *curve, const ps_box *from, const ps_box *to,
                      bool has_two_heads) {
    const double s = leave(curve, from, false, has_two_heads ? ARROW_LENGTH : 0);
    const double t = leave(curve, to, true, ARROW_LENGTH);
    const ps_point piece[CONTROLS] = {blossom(curve, s, s, s), blossom(curve, s, s, t),
                                      blossom(curve, s, t, t), blossom(curve, t, t, t)};
    free(track->controls);
    track->controls = ps_duplicate(piece, CONTROLS, sizeof(ps_point));
    track->count = CONTROLS;
    track->tips[0] = point_at(curve, leave(curve, from, false, 0));
    track->tips[1] = point_at(curve, leave(curve, to, true, 1));
}

static double intrusion(const ps_layout *layout, const ps_figure *f, const ps_figure_edge *e,
                        const ps_point *curve) {
    double worst = 0;
    for (long k = 1; k < 2L * COARSE_STEPS; k++) {
        const ps_point p = point_at(curve, (double)k / (2 * COARSE_STEPS));
        for (long v = 0; v < f->vertex_count; v++) {
            if (v != e->from && v != e->to) {
                worst = fmax(worst, CLEARANCE - distance_from_vertex(&layout->vertices[v], p));
            }
        }
    }
    return worst;
}

static bool has_opposite(const ps_figure *f, long edge) {
    for (long k = 0; k < f->edge_count && !f->is_undirected; k++) {
        if (f->edges[k].from == f->edges[edge].to && f->edges[k].to == f->edges[edge].from) {
            return true;
        }
    }
    return false;
}

/* Edges that share their ends bend to their left, each further than the one before. */
static long count_bends(const ps_layout *layout, const ps_figure *f, long edge) {
    const ps_figure_edge *e = &f->edges[edge];
    const ps_point from = layout->vertices[e->from].centre;
    const ps_point left = left_of(from, layout->vertices[e->to].centre);
    long earlier = 0;
    for (long k = 0; k < edge; k++) {
        earlier += f->edges[k].from == e->from && f->edges[k].to == e->to;
    }
    /* On the rim of the graph the inner edge of a pair is straight, and the outer bends twice. */
    bool is_occupied[2] = {false, false};
    for (const ps_box *v = layout->vertices; v < layout->vertices + f->vertex_count; v++) {
        const double side = (v->centre.x - from.x) * left.x + (v->centre.y - from.y) * left.y;
        is_occupied[side > 0] = is_occupied[side > 0] || fabs(side) > 1;
    }
    return (has_opposite(f, edge) ? 1 + is_occupied[0] - is_occupied[1] : 0) + 3 * earlier;
}

static void bend_edge(ps_layout *layout, const ps_figure *f, long edge) {
    static const double detours[] = {0, 1, -1, 2, -2, 3, -3};
    const ps_figure_edge *e = &f->edges[edge];
    const ps_box *from = &layout->vertices[e->from];
    const ps_box *to = &layout->vertices[e->to];
    const ps_point left = left_of(from->centre, to->centre);
    const double unit = BEND + BEND_PER_LENGTH * distance(from->centre, to->centre);
    const double bends = (double)count_bends(layout, f, edge);
    const bool keeps_left = bends > 0 || has_opposite(f, edge);
    double least = INFINITY;
    for (size_t k = 0; k < sizeof detours / sizeof *detours && least > 0; k++) {
        const double offset = (bends + (keeps_left ? fabs(detours[k]) : detours[k])) * unit * 4 / 3;
        const ps_point curve[CONTROLS] = {
            from->centre, along(between(from->centre, to->centre, 1.0 / 3), left, offset),
            along(between(from->centre, to->centre, 2.0 / 3), left, offset), to->centre};
        const double cost = intrusion(layout, f, e, curve);
        if (cost < least) {
            least = cost;
            set_track(&layout->tracks[edge], curve, from, to, f->is_undirected);
        }
    }
}

/* The direction furthest from the vertex's edges; of equals, upward. */
static double free_direction(const ps_layout *layout, const ps_figure *f, long vertex) {
    const ps_point centre = layout->vertices[vertex].centre;
    double best = 0;
    double least = INFINITY;
    for (long d = 0; d < LOOP_DIRECTIONS; d++) {
        const double angle = M_PI / 2 + 2 * M_PI * (double)d / LOOP_DIRECTIONS;
        double cost = -1;
        for (const ps_figure_edge *e = f->edges; e < f->edges + f->edge_count; e++) {
            if ((e->from == vertex) != (e->to == vertex)) {
                const ps_point p = layout->vertices[e->from + e->to - vertex].centre;
                cost = fmax(cost, cos(angle - atan2(p.y - centre.y, p.x - centre.x)));
            }
        }
        best = cost < least - 1e-6 ? angle : best;
        least = fmin(least, cost);
    }
    return best;
}

/* The label just clears a point, on the side that the unit vector `away` points to. */
static ps_point beside(ps_point p, ps_point away, ps_point size) {
    return along(p, away, (fabs(away.x) * size.x + fabs(away.y) * size.y) / 2 + 1);
}

static void bend_loop(ps_layout *layout, const ps_figure *f, long edge) {
    const ps_box *vertex = &layout->vertices[f->edges[edge].from];
    const double angle = free_direction(layout, f, f->edges[edge].from);
    const ps_point out = {cos(angle), sin(angle)};
    const double reach = LOOP_REACH + hypot(out.x * vertex->size.x, out.y * vertex->size.y) * 0.8;
    ps_point curve[CONTROLS] = {vertex->centre, {0, 0}, {0, 0}, vertex->centre};
    for (long k = 1; k <= 2; k++) {
        const double side = angle + (k == 1 ? LOOP_OPENING : -LOOP_OPENING);
        curve[k] = along(vertex->centre, (ps_point){cos(side), sin(side)}, reach);
    }
    ps_track *track = &layout->tracks[edge];
    set_track(track, curve, vertex, vertex, false);
    const double to_outline = fmin(track->label.size.x / fmax(fabs(out.x), 1e-9),
                                   track->label.size.y / fmax(fabs(out.y), 1e-9)) /
                              2;
    track->label.centre = along(point_at(curve, 0.5), out, to_outline + 4);
}

static double overlap(const ps_box *a, const ps_box *b) {
    const ps_box both = {a->centre, {a->size.x + b->size.x, a->size.y + b->size.y}};
    return fmax(0, 2 - distance_from(&both, 0, b->centre));
}

/* How much a label in this place would touch other things, or seem to belong to another edge. */
static double confusion(const ps_layout *layout, const ps_figure *f, long edge,
                        const ps_box *label) {
    double cost = 0;
    for (long v = 0; v < f->vertex_count; v++) {
        cost += 2 * overlap(label, &layout->vertices[v]);
    }
    for (long k = 0; k < f->edge_count; k++) {
        const ps_track *other = &layout->tracks[k];
        double nearest = INFINITY;
        for (long step = 0; k != edge && other->count > 0 && step <= COARSE_STEPS; step++) {
            const ps_point p = point_at(other->controls, (double)step / COARSE_STEPS);
            nearest = fmin(nearest, distance_from(label, 0, p));
        }
        cost += fmax(0, 1.5 * CLEARANCE - nearest);
        cost += k != edge && other->label.size.x > 0 ? 3 * overlap(label, &other->label) : 0;
    }
    return cost;
}

static void place_label(ps_layout *layout, const ps_figure *f, long edge) {
    static const double places[] = {0.52, 0.44, 0.6, 0.36, 0.68, 0.28, 0.76, 0.2, 0.84, 0.12};
    ps_track *track = &layout->tracks[edge];
    /* Between two opposite edges it could belong to either. */
    const size_t stride = has_opposite(f, edge) ? 2 : 1;
    double least = INFINITY;
    for (size_t k = 0; k < 2 * sizeof places / sizeof *places; k += stride) {
        const double t = places[k / 2];
        const ps_point p = point_at(track->controls, t);
        const ps_point left = left_of(p, point_at(track->controls, t + 0.01));
        const ps_point away = k % 2 == 0 ? left : (ps_point){-left.x, -left.y};
        const ps_box label = {beside(p, away, track->label.size), track->label.size};
        const double cost = confusion(layout, f, edge, &label) + 0.3 * (double)k;
        track->label = cost < least ? label : track->label;
        least = fmin(least, cost);
    }
}

void ps_bend_edges(ps_layout *layout, const ps_figure *figure) {
    for (long k = 0; k < figure->edge_count; k++) {
        layout->tracks[k].label.centre = (ps_point){INFINITY, INFINITY};
        if (layout->tracks[k].count > 0) {
            (figure->edges[k].from == figure->edges[k].to ? bend_loop : bend_edge)(layout, figure,
                                                                                   k);
        }
    }
    for (long pass = 0; pass < LABEL_PASSES; pass++) {
        for (long k = 0; k < figure->edge_count; k++) {
            const ps_track *track = &layout->tracks[k];
            if (track->count > 0 && track->label.size.x > 0 &&
                figure->edges[k].from != figure->edges[k].to) {
                place_label(layout, figure, k);
            }
        }
    }
}
