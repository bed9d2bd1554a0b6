#include "interp/picture/dot.h"

#include <string.h>

enum { MOST_RANKED_EDGES = 60, MOST_STEPS_SHOWN = 6, SHORT_NAME = 2 };

#define INK "#1f2933"
#define BLUE "#2b5d8c"
#define PALE_BLUE "#e4eef8"
#define SLATE "#52606d"
#define GREY "#c9d0d7"
#define DARK_GREY "#8c96a1"
#define ACCENT "#c8401a"
#define PALE_ACCENT "#fde8df"

/* Graphviz reads entities twice, and expands \N and its like even in an HTML label. */
static void write_escaped(ps_text *text, const char *string) {
    for (const char *c = string; *c != '\0'; c++) {
        const char *escape = *c == '&'    ? "&amp;amp;"
                             : *c == '<'  ? "&lt;"
                             : *c == '>'  ? "&gt;"
                             : *c == '"'  ? "&quot;"
                             : *c == ']'  ? "&#93;"
                             : *c == '\\' ? "\\\\"
                                          : NULL;
        ps_text_add_bytes(text, escape != NULL ? escape : c,
                          escape != NULL ? (long)strlen(escape) : 1);
    }
    /* An empty element is a syntax error. */
    ps_text_add(text, string[0] == '\0' ? " " : "");
}

/* One cell of a table, which for a block holds a table between rules. */
static void write_weight(ps_text *text, const char *weight, const char *colour) {
    const bool is_block = strchr(weight, PS_NEXT_CELL) || strchr(weight, PS_NEXT_ROW);
    const char *cell = "<td align=\"right\">";
    ps_text_add(text, "<td>");
    if (is_block) {
        ps_text_format(text,
                       "<table border=\"1\" style=\"rounded\" color=\"%s\" cellborder=\"0\" "
                       "cellspacing=\"2\" cellpadding=\"2\"><tr>%s",
                       colour, cell);
    }
    for (const char *c = weight; *c != '\0'; c++) {
        if (*c == PS_NEXT_CELL || *c == PS_NEXT_ROW) {
            ps_text_format(text, "</td>%s%s", *c == PS_NEXT_ROW ? "</tr><tr>" : "", cell);
        } else if (*c == '-' || *c == '~' || *c == '*') {
            ps_text_add(text, *c == '-' ? "−" : *c == '~' ? "≈" : "·");
        } else {
            write_escaped(text, (char[]){*c, '\0'});
        }
    }
    ps_text_add(text, is_block ? "</td></tr></table></td>" : "</td>");
}

static void write_steps(ps_text *text, const ps_figure *f, long edge) {
    long shown = 0;
    for (long k = 0; k < f->route.count && shown <= MOST_STEPS_SHOWN; k++) {
        if (f->route.items[k] != edge && f->route.items[k] != f->edges[edge].twin) {
            continue;
        }
        ps_text_add(text, shown > 0 ? ", "
                                    : "<td><table border=\"0\" style=\"rounded\" bgcolor=\"" ACCENT
                                      "\" cellspacing=\"0\" cellpadding=\"2\"><tr><td width=\"18\">"
                                      "<font color=\"white\" point-size=\"12\">");
        ps_text_format(text, shown++ < MOST_STEPS_SHOWN ? "%ld" : "…", k + 1);
    }
    ps_text_add(text, shown > 0 ? "</font></td></tr></table></td>" : "");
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
    const bool is_large = figure->edge_count > MOST_RANKED_EDGES;
    const bool has_labels = (figure->shows_weights && !figure->is_crowded) || figure->route.count;
    const bool is_ranked = !is_large && (!figure->is_undirected || has_labels);
    engine = engine != NULL ? engine : is_ranked ? "dot" : "neato";
    ps_text_format(text,
                   "digraph {\n"
                   "  graph [layout=%s rankdir=%s pad=0.15 nodesep=0.3 ranksep=0.35 %s"
                   "outputorder=edgesfirst fontname=Helvetica fontsize=16 fontcolor=\"" INK "\"]\n"
                   "  node [fontname=Helvetica fontsize=16 style=filled penwidth=1.5 width=0.45 "
                   "height=0.45 margin=0.04]\n"
                   "  edge [fontname=Helvetica fontsize=14 arrowsize=0.8 len=%s]\n",
                   engine, figure->is_rooted ? "TB" : "LR",
                   strcmp(engine, "neato") == 0 ? "overlap=false sep=\"+8\" " : "",
                   has_labels && is_large ? "2" : "1.1");
}

bool ps_dot_draws_edge(const ps_figure *figure, long edge) {
    return !figure->is_undirected || figure->edges[edge].from <= figure->edges[edge].to;
}

ps_arrows ps_dot_arrows(const ps_figure *figure, long edge) {
    const ps_figure_edge *e = &figure->edges[edge];
    return (ps_arrows){figure->is_undirected && e->twin != edge && figure->edges[e->twin].is_marked,
                       !figure->is_undirected || e->is_marked};
}

void ps_dot_vertex(ps_text *text, const ps_figure *figure, long vertex) {
    const ps_figure_vertex *v = &figure->vertices[vertex];
    const bool is_plain = figure->kind == PS_FIGURE_GRAPH;
    const bool is_start = vertex == figure->start;
    const char *outline = is_plain ? BLUE : v->is_marked || is_start ? ACCENT : DARK_GREY;
    const char *fill = is_plain ? PALE_BLUE : v->is_marked ? PALE_ACCENT : "white";
    const bool is_round = v->members == NULL && ps_utf8_width(v->name) <= SHORT_NAME;
    ps_text_format(text, "shape=%s color=\"%s\" fillcolor=\"%s\" fontcolor=\"%s\" label=<",
                   is_round ? "circle margin=0" : "box style=\"filled,rounded\" margin=\"0.12,0.07\"",
                   outline, is_start ? outline : fill, is_start ? "white" : INK);
    write_escaped(text, v->name);
    if (v->members != NULL) {
        ps_text_add(text, "<br/><font point-size=\"12\">");
        write_escaped(text, v->members);
        ps_text_add(text, "</font>");
    }
    ps_text_add(text, ">");
}

void ps_dot_edge(ps_text *text, const ps_figure *figure, long edge) {
    const ps_figure_edge *e = &figure->edges[edge];
    const ps_arrows arrows = ps_dot_arrows(figure, edge);
    const bool is_marked = e->is_marked || arrows.at_tail;
    const bool is_faint = !is_marked && figure->kind != PS_FIGURE_GRAPH;
    const char *line = is_marked ? ACCENT : is_faint ? GREY : SLATE;
    ps_text_format(text, "dir=%s color=\"%s%s\" fontcolor=\"%s\" penwidth=%s",
                   arrows.at_tail ? (arrows.at_head ? "both" : "back")
                                  : (arrows.at_head ? "forward" : "none"),
                   line, figure->is_crowded && !is_marked ? "80" : "", is_faint ? DARK_GREY : INK,
                   is_marked ? "2.4" : "1.2");
    ps_text cells = {0};
    write_steps(&cells, figure, edge);
    if (figure->shows_weights && (is_marked || !figure->is_crowded)) {
        write_weight(&cells, e->weight, is_marked ? DARK_GREY : GREY);
    }
    write_label(text, &cells);
    ps_text_clear(&cells);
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

void ps_dot_figure(ps_text *text, const ps_figure *figure) {
    ps_dot_begin(text, figure, NULL);
    ps_text_add(text, "  graph [");
    ps_dot_caption(text, figure);
    ps_text_add(text, "]\n");
    for (long v = 0; v < figure->vertex_count; v++) {
        ps_text_format(text, "  v%ld [", v);
        ps_dot_vertex(text, figure, v);
        ps_text_add(text, "]\n");
    }
    for (long k = 0; k < figure->edge_count; k++) {
        if (ps_dot_draws_edge(figure, k)) {
            ps_text_format(text, "  v%ld -> v%ld [", figure->edges[k].from, figure->edges[k].to);
            ps_dot_edge(text, figure, k);
            ps_text_add(text, "]\n");
        }
    }
    ps_text_add(text, "}\n");
}
