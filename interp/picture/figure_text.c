/* Figures in characters: a fan of edges from each vertex, a walk by steps, a tree as an outline. */
#include <string.h>

#include "interp/picture/figure.h"

enum { FIGURE_GAP = 5, DEEPEST_ROOMY_INDENT = 40 };

typedef struct {
    const char *line;
    const char *head;
    const char *first_branch;
    const char *branch;
    const char *last_branch;
    const char *trunk;
} glyphs;

static const glyphs ascii = {"-", ">", "+", "+", "`", "|"};
static const glyphs unicode = {"─", "►", "┬", "├", "└", "│"};

typedef struct {
    ps_text *text;
    const ps_figure *figure;
    const glyphs *glyphs;
    long weight_width;
    long name_width;
} pen;

static void write_weight(ps_text *text, const char *weight) {
    const bool is_block = strchr(weight, PS_NEXT_CELL) || strchr(weight, PS_NEXT_ROW);
    const char *between = strchr(weight, ' ') != NULL ? ", " : " ";
    ps_text_add(text, is_block ? "[" : "");
    for (const char *c = weight; *c != '\0'; c++) {
        ps_text_add(text, *c == PS_NEXT_CELL ? between : *c == PS_NEXT_ROW ? "; " : "");
        ps_text_add_bytes(text, c, *c != PS_NEXT_CELL && *c != PS_NEXT_ROW);
    }
    ps_text_add(text, is_block ? "]" : "");
}

static long weight_width(const char *weight) {
    ps_text text = {0};
    write_weight(&text, weight);
    const long width = text.length;
    ps_text_clear(&text);
    return width;
}

static void draw_line(const pen *p, long length) {
    for (long k = 0; k < length; k++) {
        ps_text_add(p->text, p->glyphs->line);
    }
}

static void draw_vertex(const pen *p, long vertex) {
    ps_text_format(p->text, "(%s)", p->figure->vertices[vertex].name);
}

static void draw_aligned_vertex(const pen *p, long vertex) {
    ps_text_repeat(p->text, ' ', p->name_width - ps_utf8_width(p->figure->vertices[vertex].name));
    draw_vertex(p, vertex);
    ps_text_add(p->text, " ");
}

/* The weight stands between blanks, so that its sign is not lost in the line. */
static void draw_arrow(const pen *p, const ps_figure_edge *edge) {
    const bool has_head = edge->twin == PS_NO_EDGE || edge->is_marked;
    draw_line(p, 2);
    if (p->figure->shows_weights) {
        ps_text_add(p->text, " ");
        write_weight(p->text, edge->weight);
        ps_text_add(p->text, " ");
        draw_line(p, 2 + p->weight_width - weight_width(edge->weight));
    }
    ps_text_format(p->text, "%s ", has_head ? p->glyphs->head : p->glyphs->line);
}

static ps_indices edges_from(const ps_figure *f, long vertex) {
    ps_indices edges = {0};
    for (long k = 0; k < f->edge_count; k++) {
        if (f->edges[k].from == vertex && (f->kind == PS_FIGURE_GRAPH || f->edges[k].is_marked)) {
            ps_indices_push(&edges, k);
        }
    }
    return edges;
}

static void draw_fan(const pen *p, long vertex) {
    ps_indices edges = edges_from(p->figure, vertex);
    draw_aligned_vertex(p, vertex);
    for (long k = 0; k < edges.count; k++) {
        const ps_figure_edge *edge = &p->figure->edges[edges.items[k]];
        const bool is_last = k == edges.count - 1;
        if (k == 0) {
            draw_line(p, 1);
            ps_text_add(p->text, is_last || !p->figure->shows_weights ? p->glyphs->line
                                                                      : p->glyphs->first_branch);
            draw_arrow(p, edge);
        } else if (p->figure->shows_weights) {
            ps_text_add(p->text, "\n");
            ps_text_repeat(p->text, ' ', p->name_width + (long)strlen("() -"));
            ps_text_add(p->text, is_last ? p->glyphs->last_branch : p->glyphs->branch);
            draw_arrow(p, edge);
        } else {
            ps_text_add(p->text, " ");
        }
        draw_vertex(p, edge->to);
    }
    ps_text_add(p->text, "\n");
    ps_indices_clear(&edges);
}

static void draw_walk(const pen *p) {
    const ps_figure *f = p->figure;
    const int digits = snprintf(NULL, 0, "%ld", f->route.count);
    if (f->route.count == 0) {
        draw_vertex(p, f->start);
        ps_text_add(p->text, "\n");
    }
    for (long k = 0; k < f->route.count; k++) {
        const ps_figure_edge *edge = &f->edges[f->route.items[k]];
        ps_text_format(p->text, "%*ld. ", digits, k + 1);
        draw_aligned_vertex(p, edge->from);
        draw_arrow(p, edge);
        draw_vertex(p, edge->to);
        ps_text_add(p->text, "\n");
    }
}

static void draw_subtree(const pen *p, long vertex, const char *indent) {
    ps_indices edges = edges_from(p->figure, vertex);
    const long arrow_width = p->figure->shows_weights ? p->weight_width + 8 : 4;
    draw_vertex(p, vertex);
    ps_text_add(p->text, "\n");
    for (long k = 0; k < edges.count; k++) {
        const ps_figure_edge *edge = &p->figure->edges[edges.items[k]];
        const bool is_last = k == edges.count - 1;
        ps_text deeper = {0};
        ps_text_format(p->text, "%s %s", indent,
                       is_last ? p->glyphs->last_branch : p->glyphs->branch);
        draw_arrow(p, edge);
        ps_text_format(&deeper, "%s %s", indent, is_last ? " " : p->glyphs->trunk);
        const bool has_room = ps_utf8_width(indent) + arrow_width < DEEPEST_ROOMY_INDENT;
        ps_text_repeat(&deeper, ' ', has_room ? arrow_width : 0);
        draw_subtree(p, edge->to, ps_text_string(&deeper));
        ps_text_clear(&deeper);
    }
    ps_indices_clear(&edges);
}

static void draw_figure(ps_text *text, const ps_figure *f, const glyphs *set) {
    pen p = {text, f, set, 0, 0};
    for (long k = 0; k < f->edge_count; k++) {
        if (f->kind == PS_FIGURE_GRAPH || f->edges[k].is_marked) {
            p.weight_width = FLINT_MAX(p.weight_width, weight_width(f->edges[k].weight));
        }
    }
    for (long v = 0; v < f->vertex_count; v++) {
        p.name_width = FLINT_MAX(p.name_width, ps_utf8_width(f->vertices[v].name));
        if (f->vertices[v].members != NULL && f->kind == PS_FIGURE_GRAPH) {
            ps_text_format(text, "(%s) = %s\n", f->vertices[v].name, f->vertices[v].members);
        }
    }
    for (long v = 0; f->kind == PS_FIGURE_GRAPH && v < f->vertex_count; v++) {
        draw_fan(&p, v);
    }
    if (f->kind == PS_FIGURE_WALK) {
        draw_walk(&p);
    } else if (f->kind == PS_FIGURE_TREE) {
        draw_subtree(&p, f->start, "");
    }
    if (f->weight != NULL) {
        ps_text_add(text, "weight ");
        write_weight(text, f->weight);
        ps_text_add(text, "\n");
    }
}

static long widest_line(const char *lines) {
    long widest = 0;
    for (const char *line = lines; *line != '\0'; line += strcspn(line, "\n") + 1) {
        widest = FLINT_MAX(widest, ps_utf8_count(line, (long)strcspn(line, "\n")));
    }
    return widest;
}

/* Each of `rests` is moved on to its end. */
static void set_side_by_side(ps_text *text, const char **rests, long count, long pitch) {
    for (bool has_more = true; has_more;) {
        long column = 0;
        has_more = false;
        ps_text_add(text, text->length > 0 ? "\n" : "");
        for (long k = 0; k < count; k++) {
            const long length = (long)strcspn(rests[k], "\n");
            if (length > 0) {
                const long shown = length - (rests[k][length - 1] == ' ');
                ps_text_repeat(text, ' ', k * pitch - column);
                ps_text_add_bytes(text, rests[k], shown);
                column = k * pitch + ps_utf8_count(rests[k], shown);
                rests[k] += length + 1;
            }
            has_more = has_more || *rests[k] != '\0';
        }
    }
}

void ps_gallery_text(ps_text *text, const ps_gallery *gallery, long width, bool is_unicode) {
    ps_text *drawn = ps_allocate(gallery->count, sizeof(ps_text));
    const char **rests = ps_allocate(gallery->count, sizeof(char *));
    long pitch = FIGURE_GAP;
    for (long k = 0; k < gallery->count; k++) {
        draw_figure(&drawn[k], &gallery->figures[k], is_unicode ? &unicode : &ascii);
        rests[k] = ps_text_string(&drawn[k]);
        pitch = FLINT_MAX(pitch, widest_line(rests[k]) + FIGURE_GAP);
    }
    const long columns = FLINT_MAX((width + FIGURE_GAP) / pitch, 1);
    for (long k = 0; k < gallery->count; k += columns) {
        ps_text_add(text, k > 0 ? "\n" : "");
        set_side_by_side(text, rests + k, FLINT_MIN(columns, gallery->count - k), pitch);
    }
    for (long k = 0; k < gallery->count; k++) {
        ps_text_clear(&drawn[k]);
    }
    free(drawn);
    free(rests);
}
