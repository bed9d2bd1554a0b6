/* Figures in a grid, each pinned to a shifted copy of the layout of its graph. */
#include <math.h>
#include <string.h>

#include "interp/picture/dot.h"
#include "interp/picture/layout.h"

/* Lengths are in points. */
enum { GAP = 26, CAPTION_LINE = 26, CAPTION_CHARACTER = 9, CAPTION_GAP = 8 };
#define PAGE_ASPECT 1.4

static bool share_graph(const ps_figure *a, const ps_figure *b) {
    bool is_same = a->vertex_count == b->vertex_count && a->is_undirected == b->is_undirected;
    for (long v = 0; is_same && v < a->vertex_count; v++) {
        const char *members[2] = {a->vertices[v].members, b->vertices[v].members};
        is_same = strcmp(a->vertices[v].name, b->vertices[v].name) == 0 &&
                  strcmp(members[0] ? members[0] : "", members[1] ? members[1] : "") == 0;
    }
    is_same = is_same && a->edge_count == b->edge_count;
    for (long k = 0; is_same && k < a->edge_count; k++) {
        is_same = a->edges[k].from == b->edges[k].from && a->edges[k].to == b->edges[k].to;
    }
    return is_same;
}

static void write_point(ps_text *text, const char *before, ps_point p, ps_point shift) {
    ps_text_format(text, "%s%.1f,%.1f", before, p.x + shift.x, p.y + shift.y);
}

/* Where an arrowhead is not wanted, the curve runs on to where its tip would be. */
static void write_track(ps_text *text, const ps_track *track, ps_arrows arrows, ps_point shift) {
    ps_text_add(text, " pos=\"");
    if (arrows.at_tail) {
        write_point(text, "s,", track->tips[0], shift);
        ps_text_add(text, " ");
    }
    if (arrows.at_head) {
        write_point(text, "e,", track->tips[1], shift);
        ps_text_add(text, " ");
    }
    const long last = track->count - 1;
    write_point(text, "", arrows.at_tail ? track->controls[0] : track->tips[0], shift);
    for (long k = 1; k <= last; k++) {
        write_point(text, " ", k < last || arrows.at_head ? track->controls[k] : track->tips[1],
                    shift);
    }
    if (isfinite(track->label.centre.x)) {
        write_point(text, "\" lp=\"", track->label.centre, shift);
    }
    ps_text_add(text, "\"");
}

static void write_pinned(ps_text *text, const ps_figure *f, long number, const ps_layout *layout,
                         ps_point shift) {
    for (long v = 0; v < f->vertex_count; v++) {
        ps_text_format(text, "  g%ldv%ld [", number, v);
        ps_dot_vertex(text, f, v);
        write_point(text, " pos=\"", layout->vertices[v].centre, shift);
        ps_text_add(text, "\"]\n");
    }
    /* Twice round, so that the marked edges lie on top. */
    for (long turn = 0; turn < 2 * f->edge_count; turn++) {
        const long k = turn % f->edge_count;
        if (layout->tracks[k].count > 0 && ps_dot_marks(f, k) == (turn >= f->edge_count)) {
            ps_text_format(text, "  g%ldv%ld -> g%ldv%ld [", number, f->edges[k].from, number,
                           f->edges[k].to);
            ps_dot_edge(text, f, k);
            write_track(text, &layout->tracks[k], ps_dot_arrows(f, k), shift);
            ps_text_add(text, "]\n");
        }
    }
}

/* An estimate, since only Graphviz knows the font. */
static ps_point caption_size(const ps_figure *f) {
    ps_point size = {0, CAPTION_LINE};
    long length = 0;
    for (const char *c = f->weight; c != NULL && *c != '\0'; c++) {
        length = *c == PS_NEXT_ROW ? 0 : length + 1 + (*c == PS_NEXT_CELL);
        size.x = fmax(size.x, (double)((length + (long)sizeof "weight") * CAPTION_CHARACTER));
        size.y += *c == PS_NEXT_ROW ? CAPTION_LINE : 0;
    }
    return size;
}

/* Near the shape of a slide, with full rows if that is close. */
static long choose_columns(long count, ps_point cell) {
    const double ideal = sqrt((double)count * PAGE_ASPECT * cell.y / cell.x);
    long best = 1;
    double least = INFINITY;
    for (long columns = 1; columns <= count; columns++) {
        const long empty = (columns - count % columns) % columns;
        const double cost = fabs(log((double)columns / ideal)) + (double)empty / (double)columns;
        best = cost < least ? columns : best;
        least = fmin(least, cost);
    }
    return best;
}

static void write_caption(ps_text *text, const ps_figure *f, long number, ps_point centre) {
    ps_text label = {0};
    ps_dot_caption(&label, f);
    if (label.length > 0) {
        ps_text_format(text, "  g%ld [shape=plaintext style=solid height=0%s", number, label.bytes);
        write_point(text, " pos=\"", centre, (ps_point){0, 0});
        ps_text_add(text, "\"]\n");
    }
    ps_text_clear(&label);
}

/* Figure k has the layout `layouts[models[k]]`. */
static void write_grid(ps_text *text, const ps_gallery *gallery, const ps_layout *layouts,
                       const long *models) {
    ps_point room = {1, 1};
    double caption_height = 0;
    for (long k = 0; k < gallery->count; k++) {
        const ps_point size = layouts[models[k]].bounds.size;
        const ps_point caption = caption_size(&gallery->figures[k]);
        room = (ps_point){fmax(room.x, fmax(size.x, caption.x)), fmax(room.y, size.y)};
        caption_height = fmax(caption_height, caption.y + CAPTION_GAP);
    }
    const ps_point cell = {room.x + GAP, room.y + caption_height + GAP};
    const long columns = choose_columns(gallery->count, cell);
    ps_dot_begin(text, &gallery->figures[0], "nop2");
    for (long k = 0; k < gallery->count; k++) {
        const long rows_below = (gallery->count - 1) / columns - k / columns;
        const ps_layout *layout = &layouts[models[k]];
        const ps_point foot = {((double)(k % columns) + 0.5) * cell.x, (double)rows_below * cell.y};
        write_pinned(text, &gallery->figures[k], k, layout,
                     (ps_point){foot.x - layout->bounds.centre.x,
                                foot.y + caption_height + room.y / 2 - layout->bounds.centre.y});
        write_caption(text, &gallery->figures[k], k,
                      (ps_point){foot.x, foot.y + (caption_height - CAPTION_GAP) / 2});
    }
    ps_text_add(text, "}\n");
}

bool ps_gallery_dot(ps_text *text, ps_interp *interp, const ps_gallery *gallery) {
    ps_layout *layouts = ps_allocate(gallery->count, sizeof(ps_layout));
    long *models = ps_filled(gallery->count, -1);
    bool succeeded = true;
    for (long first = 0; first < gallery->count && succeeded; first++) {
        ps_indices members = {0};
        for (long k = first; k < gallery->count; k++) {
            if (models[k] < 0 && share_graph(&gallery->figures[first], &gallery->figures[k])) {
                ps_indices_push(&members, k);
                models[k] = first;
            }
        }
        succeeded =
            members.count == 0 || ps_layout_init(&layouts[first], interp, gallery, &members);
        ps_indices_clear(&members);
    }
    if (succeeded) {
        write_grid(text, gallery, layouts, models);
    }
    for (long k = 0; k < gallery->count; k++) {
        ps_layout_clear(&layouts[k]);
    }
    free(layouts);
    free(models);
    return succeeded;
}
