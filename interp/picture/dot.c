#include "interp/picture/dot.h"

#include <string.h>

enum { MOST_STEPS_SHOWN = 6, SHORT_NAME = 2, BADGE_SIZE = 18, BADGE_CHARACTER = 8 };

#define INK "#1f2933"
#define BLUE "#2b5d8c"
#define PALE_BLUE "#e4eef8"
#define SLATE "#52606d"
#define GREY "#c9d0d7"
#define DARK_GREY "#8c96a1"
#define ACCENT "#c8401a"
#define PALE_ACCENT "#fde8df"

/* Graphviz expands \N and its like even in an HTML label. */
static void write_escaped(ps_text *text, const char *string) {
    for (const char *c = string; *c != '\0'; c++) {
        const char *escape = *c == '&'    ? "&amp;"
                             : *c == '<'  ? "&lt;"
                             : *c == '>'  ? "&gt;"
                             : *c == '"'  ? "&quot;"
                             : *c == ']'  ? "&#93;"
                             : *c == '\\' ? "\\\\"
                                          : NULL;
        ps_text_add_bytes(text, escape != NULL ? escape : c,
                          escape != NULL ? (long)strlen(escape) : 1);
    }
}

static void write_quoted(ps_text *text, const char *string) {
    ps_text_add(text, "\"");
    for (const char *c = string; *c != '\0'; c++) {
        ps_text_add(text, *c == '"' || *c == '\\' ? "\\" : "");
        ps_text_add_bytes(text, c, 1);
        ps_text_add(text, *c == '&' ? "amp;" : "");
    }
    ps_text_add(text, "\"");
}

/* One cell of a table, which for a block holds a table between rules. */
static void write_weight(ps_text *text, const char *weight, const char *colour) {
    const bool is_block = strchr(weight, PS_NEXT_CELL) || strchr(weight, PS_NEXT_ROW);
    const char *cell = "<td align=\"right\">";
    ps_text_add(text, "<td>");
    if (is_block) {
        ps_text_format(text,
                       "<table border=\"1\" style=\"rounded\" color=\"%s\" cellborder=\"0\" "
                       "cellspacing=\"0\" cellpadding=\"3\"><tr>%s",
                       colour, cell);
    }
    for (const char *c = weight; *c != '\0'; c++) {
        if (*c == PS_NEXT_CELL || *c == PS_NEXT_ROW) {
            ps_text_format(text, *c == PS_NEXT_ROW ? "</td></tr><tr>%s" : "</td>%s&#160;", cell);
        } else if (*c == '-' || *c == '~' || *c == '*') {
            ps_text_add(text, *c == '-' ? "−" : *c == '~' ? "≈" : "·");
        } else {
            write_escaped(text, (char[]){*c, '\0'});
        }
    }
    ps_text_add(text, is_block ? "</td></tr></table></td>" : "</td>");
}

static void write_steps(ps_text *text, const ps_figure *f, long edge) {
    ps_text steps = {0};
    long shown = 0;
    for (long k = 0; k < f->route.count && shown <= MOST_STEPS_SHOWN; k++) {
        if (f->route.items[k] == edge || f->route.items[k] == f->edges[edge].twin) {
            ps_text_add(&steps, shown > 0 ? "," : "");
            ps_text_format(&steps, shown++ < MOST_STEPS_SHOWN ? "%ld" : "…", k + 1);
        }
    }
    if (shown > 0) {
        const long width = BADGE_SIZE + (steps.length - 1) * BADGE_CHARACTER;
        ps_text_format(text,
                       "<td><table border=\"0\" style=\"rounded\" bgcolor=\"" ACCENT "\" "
                       "cellspacing=\"0\" cellpadding=\"0\" fixedsize=\"true\" width=\"%ld\" "
                       "height=\"%d\"><tr><td width=\"%ld\" height=\"%d\"><font color=\"white\" "
                       "point-size=\"12\">%s</font></td></tr></table></td>",
                       width, BADGE_SIZE, width, BADGE_SIZE, steps.bytes);
    }
    ps_text_clear(&steps);
}

static void write_label(ps_text *text, const ps_text *cells) {
    if (cells->length > 0) {
        ps_text_format(text,
                       " label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"2\">"
                       "<tr>%s</tr></table>>",
                       ps_text_string(cells));
    }
}

void ps_dot_begin(ps_text *text, const ps_figure *figure, const char *engine) {
    ps_text_format(text,
                   "digraph {\n"
                   "  graph [layout=%s rankdir=%s pad=0.15 nodesep=0.3 ranksep=0.35 %s"
                   "outputorder=edgesfirst fontname=Helvetica fontsize=16 fontcolor=\"" INK "\"]\n"
                   "  node [fontname=Helvetica fontsize=16 style=filled penwidth=1.5 width=0.45 "
                   "height=0.45 margin=0.04]\n"
                   "  edge [fontname=Helvetica fontsize=14 arrowsize=0.8 len=1]\n",
                   engine, figure->is_rooted ? "TB" : "LR",
                   strcmp(engine, "neato") == 0 ? "normalize=true overlap=false sep=\"+8\" " : "");
}

bool ps_dot_draws_edge(const ps_figure *figure, long edge) {
    const ps_figure_edge *e = &figure->edges[edge];
    return e->twin == PS_NO_EDGE || e->from <= e->to;
}

ps_arrows ps_dot_arrows(const ps_figure *figure, long edge) {
    const ps_figure_edge *e = &figure->edges[edge];
    if (e->twin == PS_NO_EDGE) {
        return (ps_arrows){false, true};
    }
    return (ps_arrows){e->twin != edge && figure->edges[e->twin].is_marked, e->is_marked};
}

void ps_dot_vertex(ps_text *text, const ps_figure *figure, long vertex) {
    const ps_figure_vertex *v = &figure->vertices[vertex];
    const bool is_plain = figure->kind == PS_FIGURE_GRAPH;
    const bool is_start = vertex == figure->start;
    const char *outline = is_plain ? BLUE : v->is_marked || is_start ? ACCENT : DARK_GREY;
    const char *fill = is_plain ? PALE_BLUE : v->is_marked ? PALE_ACCENT : "white";
    const bool is_round = v->members == NULL && ps_utf8_width(v->name) <= SHORT_NAME;
    ps_text_format(text, "shape=%s color=\"%s\" fillcolor=\"%s\" fontcolor=\"%s\" label=",
                   is_round ? "circle margin=0"
                            : "box style=\"filled,rounded\" margin=\"0.12,0.07\"",
                   outline, is_start ? outline : fill, is_start ? "white" : INK);
    if (v->members == NULL) {
        write_quoted(text, v->name);
        return;
    }
    ps_text_format(text, "<%s<br/><font point-size=\"12\">", v->name);
    write_escaped(text, v->members);
    ps_text_add(text, "</font>>");
}

bool ps_dot_marks(const ps_figure *figure, long edge) {
    return figure->edges[edge].is_marked || ps_dot_arrows(figure, edge).at_tail;
}

static bool is_faint(const ps_figure *figure, long edge) {
    return figure->kind != PS_FIGURE_GRAPH && !ps_dot_marks(figure, edge);
}

void ps_dot_edge_label(ps_text *text, const ps_figure *figure, long edge) {
    ps_text cells = {0};
    write_steps(&cells, figure, edge);
    if (figure->shows_weights && (ps_dot_marks(figure, edge) || !figure->is_crowded)) {
        write_weight(&cells, figure->edges[edge].weight, is_faint(figure, edge) ? GREY : DARK_GREY);
    }
    write_label(text, &cells);
    ps_text_clear(&cells);
}

void ps_dot_edge(ps_text *text, const ps_figure *figure, long edge) {
    static const char *const directions[2][2] = {{"none", "forward"}, {"back", "both"}};
    const ps_arrows arrows = ps_dot_arrows(figure, edge);
    const char *plain = is_faint(figure, edge) ? GREY : figure->is_crowded ? SLATE "80" : SLATE;
    ps_text_format(
        text, "dir=%s color=\"%s\" fontcolor=\"%s\" penwidth=%s",
        directions[arrows.at_tail][arrows.at_head], ps_dot_marks(figure, edge) ? ACCENT : plain,
        is_faint(figure, edge) ? DARK_GREY : INK, ps_dot_marks(figure, edge) ? "2.4" : "1.2");
    ps_dot_edge_label(text, figure, edge);
}

void ps_dot_caption(ps_text *text, const ps_figure *figure) {
    ps_text cells = {0};
    if (figure->weight != NULL) {
        ps_text_add(&cells, "<td>weight</td>");
        write_weight(&cells, figure->weight, DARK_GREY);
    } else if (figure->is_crowded && figure->shows_weights) {
        ps_text_add(&cells, "<td>weights not shown</td>");
    }
    write_label(text, &cells);
    ps_text_clear(&cells);
}
