/*
 * Figures side by side. Graphviz lays out each distinct graph once, and every figure
 * is then pinned to a shifted copy of its layout.
 */
#include <graphviz/cgraph.h>
#include <math.h>
#include <string.h>

#include "interp/picture/dot.h"
#include "interp/picture/tool.h"

/* Lengths are in points. */
enum { GAP = 30, CAPTION_LINE = 26, CAPTION_CHARACTER = 9, NAME_SIZE = 80 };
#define PAGE_ASPECT 1.4

typedef struct {
    double x;
    double y;
} point;

typedef struct {
    Agraph_t *layout;
    bool owns_layout;
} placement;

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

/* Each edge gets the longest of its labels, and both arrowheads if any figure may need them. */
static void write_model(ps_text *text, const ps_gallery *gallery, const ps_indices *members) {
    const ps_figure *model = &gallery->figures[members->items[0]];
    ps_dot_begin(text, &gallery->figures[members->items[members->count - 1]], NULL);
    for (long v = 0; v < model->vertex_count; v++) {
        ps_text_format(text, "v%ld [", v);
        ps_dot_vertex(text, model, v);
        ps_text_add(text, "]\n");
    }
    for (long k = 0; k < model->edge_count; k++) {
        if (!ps_dot_draws_edge(model, k)) {
            continue;
        }
        ps_text longest = {0};
        for (long m = 0; m < members->count; m++) {
            ps_text attributes = {0};
            ps_dot_edge(&attributes, &gallery->figures[members->items[m]], k);
            if (attributes.length > longest.length) {
                ps_text_clear(&longest);
                ps_text_add(&longest, ps_text_string(&attributes));
            }
            ps_text_clear(&attributes);
        }
        ps_text_format(text, "v%ld -> v%ld [key=e%ld %s dir=%s]\n", model->edges[k].from,
                       model->edges[k].to, k, ps_text_string(&longest),
                       model->is_undirected ? "both" : "forward");
        ps_text_clear(&longest);
    }
    ps_text_add(text, "}\n");
}

/* Lays out the first figure, and the later ones that have its graph. */
static bool lay_out(ps_interp *interp, const ps_gallery *gallery, placement *places, long first) {
    ps_indices members = {0};
    ps_text source = {0};
    ps_text result = {0};
    for (long k = first; k < gallery->count; k++) {
        if (share_graph(&gallery->figures[first], &gallery->figures[k])) {
            ps_indices_push(&members, k);
        }
    }
    write_model(&source, gallery, &members);
    const bool has_run = ps_run_dot(interp, "dot", &source, &result);
    Agraph_t *layout = has_run ? agmemread(ps_text_string(&result)) : NULL;
    if (has_run && layout == NULL) {
        ps_fail(interp, "dot gave a layout that cannot be read");
    }
    for (long k = 0; k < members.count; k++) {
        places[members.items[k]] = (placement){layout, k == 0};
    }
    ps_indices_clear(&members);
    ps_text_clear(&source);
    ps_text_clear(&result);
    return layout != NULL;
}

static const char *attribute(void *object, const char *name) {
    char key[NAME_SIZE];
    snprintf(key, sizeof key, "%s", name);
    const char *value = object != NULL ? agget(object, key) : NULL;
    return value != NULL ? value : "";
}

static Agnode_t *find_vertex(Agraph_t *layout, long vertex) {
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "v%ld", vertex);
    return agnode(layout, name, 0);
}

/* Reads "x,y" and the separator after it. */
static point read_point(const char **cursor) {
    char *end = NULL;
    point p = {strtod(*cursor, &end), 0};
    p.y = strtod(end + (*end != '\0'), &end);
    *cursor = end + (*end != '\0');
    return p;
}

static void write_point(ps_text *text, point p, point shift) {
    ps_text_format(text, "%.1f,%.1f", p.x + shift.x, p.y + shift.y);
}

static void write_position(ps_text *text, void *object, const char *name, point shift) {
    const char *cursor = attribute(object, name);
    if (*cursor != '\0') {
        ps_text_format(text, " %s=\"", name);
        write_point(text, read_point(&cursor), shift);
        ps_text_add(text, "\"");
    }
}

/* Where an arrowhead is not wanted, the curve runs on to where its tip would be. */
static void write_spline(ps_text *text, const char *cursor, ps_arrows arrows, point shift) {
    point tips[2] = {{0}};
    bool extends[2] = {false, false};
    ps_text_add(text, " pos=\"");
    while ((*cursor == 's' || *cursor == 'e') && cursor[1] == ',') {
        const bool is_head = *cursor == 'e';
        cursor += 2;
        tips[is_head] = read_point(&cursor);
        extends[is_head] = !(is_head ? arrows.at_head : arrows.at_tail);
        if (!extends[is_head]) {
            ps_text_add(text, is_head ? "e," : "s,");
            write_point(text, tips[is_head], shift);
            ps_text_add(text, " ");
        }
    }
    for (bool is_first = true; *cursor != '\0'; is_first = false) {
        const point p = read_point(&cursor);
        const bool is_last = *cursor == '\0';
        write_point(text, is_first && extends[0] ? tips[0] : is_last && extends[1] ? tips[1] : p,
                    shift);
        ps_text_add(text, is_last ? "" : " ");
    }
    ps_text_add(text, "\"");
}

static void write_pinned(ps_text *text, const ps_figure *f, long number, Agraph_t *layout,
                         point shift) {
    for (long v = 0; v < f->vertex_count; v++) {
        ps_text_format(text, "  g%ldv%ld [", number, v);
        ps_dot_vertex(text, f, v);
        write_position(text, find_vertex(layout, v), "pos", shift);
        ps_text_add(text, "]\n");
    }
    for (long k = 0; k < f->edge_count; k++) {
        char key[NAME_SIZE];
        snprintf(key, sizeof key, "e%ld", k);
        Agnode_t *from = find_vertex(layout, f->edges[k].from);
        Agnode_t *to = find_vertex(layout, f->edges[k].to);
        Agedge_t *edge = from != NULL && to != NULL ? agedge(layout, from, to, key, 0) : NULL;
        if (edge != NULL) {
            ps_text_format(text, "  g%ldv%ld -> g%ldv%ld [", number, f->edges[k].from, number,
                           f->edges[k].to);
            ps_dot_edge(text, f, k);
            write_spline(text, attribute(edge, "pos"), ps_dot_arrows(f, k), shift);
            write_position(text, edge, "lp", shift);
            ps_text_add(text, "]\n");
        }
    }
}

static point size_of(Agraph_t *layout) {
    const char *cursor = attribute(layout, "bb");
    read_point(&cursor);
    return read_point(&cursor);
}

/* An estimate, since only Graphviz knows the font. */
static point caption_size(const ps_figure *f) {
    point size = {0, CAPTION_LINE};
    long length = 0;
    for (const char *c = f->weight; c != NULL && *c != '\0'; c++) {
        length = *c == PS_NEXT_ROW ? 0 : length + 1 + (*c == PS_NEXT_CELL);
        size.x = fmax(size.x, (double)((length + (long)sizeof "weight") * CAPTION_CHARACTER));
        size.y += *c == PS_NEXT_ROW ? CAPTION_LINE : 0;
    }
    return size;
}

/* Near the shape of a slide, with full rows if that is close. */
static long choose_columns(long count, point cell) {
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

static void write_grid(ps_text *text, const ps_gallery *gallery, const placement *places) {
    point room = {1, 1};
    double caption_height = 0;
    for (long k = 0; k < gallery->count; k++) {
        const point size = size_of(places[k].layout);
        const point caption = caption_size(&gallery->figures[k]);
        room = (point){fmax(room.x, fmax(size.x, caption.x)), fmax(room.y, size.y)};
        caption_height = fmax(caption_height, caption.y);
    }
    const point cell = {room.x + GAP, room.y + caption_height + GAP};
    const long columns = choose_columns(gallery->count, cell);
    ps_dot_begin(text, &gallery->figures[0], "nop2");
    for (long k = 0; k < gallery->count; k++) {
        const long rows_below = (gallery->count - 1) / columns - k / columns;
        const point size = size_of(places[k].layout);
        const point foot = {((double)(k % columns) + 0.5) * cell.x, (double)rows_below * cell.y};
        write_pinned(text, &gallery->figures[k], k, places[k].layout,
                     (point){foot.x - size.x / 2, foot.y + caption_height + (room.y - size.y) / 2});
        ps_text_format(text, "  g%ld [shape=plaintext style=solid label=\"\"", k);
        ps_dot_caption(text, &gallery->figures[k]);
        ps_text_add(text, " pos=\"");
        write_point(text, foot, (point){0, caption_height / 2 - 4});
        ps_text_add(text, "\"]\n");
    }
    ps_text_add(text, "}\n");
}

bool ps_gallery_dot(ps_text *text, ps_interp *interp, const ps_gallery *gallery) {
    if (gallery->count == 1) {
        ps_dot_figure(text, &gallery->figures[0]);
        return true;
    }
    placement *places = ps_allocate(gallery->count, sizeof(placement));
    bool succeeded = true;
    for (long k = 0; k < gallery->count && succeeded; k++) {
        succeeded = places[k].layout != NULL || lay_out(interp, gallery, places, k);
    }
    if (succeeded) {
        write_grid(text, gallery, places);
    }
    for (long k = 0; k < gallery->count; k++) {
        if (places[k].owns_layout && places[k].layout != NULL) {
            agclose(places[k].layout);
        }
    }
    free(places);
    return succeeded;
}
