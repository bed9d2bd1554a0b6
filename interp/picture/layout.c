/* Asking Graphviz for places and sizes. */
#include "interp/picture/layout.h"

#include <graphviz/cgraph.h>
#include <math.h>
#include <string.h>

#include "interp/picture/dot.h"
#include "interp/picture/tool.h"

enum { NAME_SIZE = 32, POINTS_PER_INCH = 72 };

/* The longest of the labels that an edge has in the figures. */
static void write_longest_label(ps_text *text, const ps_gallery *gallery, const ps_indices *members,
                                long edge) {
    for (long m = 0; m < members->count; m++) {
        ps_text label = {0};
        ps_dot_edge_label(&label, &gallery->figures[members->items[m]], edge);
        if (label.length > text->length) {
            ps_text_clear(text);
            ps_text_add(text, ps_text_string(&label));
        }
        ps_text_clear(&label);
    }
}

/* A label that will be placed here is given as a vertex, since only those are measured. */
static void write_model(ps_text *text, const ps_gallery *gallery, const ps_indices *members,
                        ps_arrangement arrangement) {
    const ps_figure *model = &gallery->figures[members->items[0]];
    ps_dot_begin(text, model, arrangement == PS_RANKED ? "dot" : "neato");
    for (long v = 0; v < model->vertex_count; v++) {
        ps_text_format(text, "v%ld [", v);
        ps_dot_vertex(text, model, v);
        ps_text_add(text, "]\n");
    }
    for (long k = 0; k < model->edge_count; k++) {
        if (!ps_dot_draws_edge(model, k)) {
            continue;
        }
        ps_text label = {0};
        write_longest_label(&label, gallery, members, k);
        const bool is_measured = arrangement > PS_SPREAD && label.length > 0;
        ps_text_format(text, "v%ld -> v%ld [key=e%ld dir=%s%s]\n", model->edges[k].from,
                       model->edges[k].to, k, model->is_undirected ? "both" : "forward",
                       is_measured ? "" : ps_text_string(&label));
        if (is_measured) {
            ps_text_format(text, "e%ld [shape=box width=0 height=0 margin=0 fontsize=14%s]\n", k,
                           ps_text_string(&label));
        }
        ps_text_clear(&label);
    }
    ps_text_add(text, "}\n");
}

static const char *attribute(void *object, const char *name) {
    char key[NAME_SIZE];
    snprintf(key, sizeof key, "%s", name);
    const char *value = object != NULL ? agget(object, key) : NULL;
    return value != NULL ? value : "";
}

static Agnode_t *find_node(Agraph_t *graph, char prefix, long number) {
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%c%ld", prefix, number);
    return agnode(graph, name, 0);
}

/* Reads "x,y" and the separator after it. */
static ps_point read_point(const char **cursor) {
    char *end = NULL;
    ps_point p = {strtod(*cursor, &end), 0};
    p.y = strtod(end + (*end != '\0'), &end);
    *cursor = end + (*end != '\0');
    return p;
}

static ps_box read_box(Agnode_t *node) {
    const char *position = attribute(node, "pos");
    return (ps_box){read_point(&position),
                    {strtod(attribute(node, "width"), NULL) * POINTS_PER_INCH,
                     strtod(attribute(node, "height"), NULL) * POINTS_PER_INCH}};
}

static void read_track(ps_track *track, Agedge_t *edge) {
    const char *cursor = attribute(edge, "lp");
    track->label.centre = read_point(&cursor);
    cursor = attribute(edge, "pos");
    bool has_tip[2] = {false, false};
    while ((*cursor == 's' || *cursor == 'e') && cursor[1] == ',') {
        const bool is_head = *cursor == 'e';
        cursor += 2;
        track->tips[is_head] = read_point(&cursor);
        has_tip[is_head] = true;
    }
    for (long capacity = 0; *cursor != '\0';) {
        track->controls =
            ps_reserve(track->controls, &capacity, track->count + 1, sizeof(ps_point));
        track->controls[track->count++] = read_point(&cursor);
    }
    for (long end = 0; end < 2 && track->count > 0; end++) {
        track->tips[end] =
            has_tip[end] ? track->tips[end] : track->controls[end * (track->count - 1)];
    }
}

static void read_layout(ps_layout *layout, const ps_figure *f, Agraph_t *graph) {
    const char *corners = attribute(graph, "bb");
    const ps_point low = read_point(&corners);
    const ps_point high = read_point(&corners);
    *layout = (ps_layout){
        ps_allocate(f->vertex_count, sizeof(ps_box)),
        ps_allocate(f->edge_count, sizeof(ps_track)),
        f->edge_count,
        {{(low.x + high.x) / 2, (low.y + high.y) / 2}, {high.x - low.x, high.y - low.y}}};
    for (long v = 0; v < f->vertex_count; v++) {
        layout->vertices[v] = read_box(find_node(graph, 'v', v));
    }
    for (long k = 0; k < f->edge_count; k++) {
        char key[NAME_SIZE];
        snprintf(key, sizeof key, "e%ld", k);
        Agnode_t *from = find_node(graph, 'v', f->edges[k].from);
        Agnode_t *to = find_node(graph, 'v', f->edges[k].to);
        layout->tracks[k].label = read_box(find_node(graph, 'e', k));
        read_track(&layout->tracks[k], from && to ? agedge(graph, from, to, key, 0) : NULL);
    }
}

bool ps_layout_init(ps_layout *layout, ps_interp *interp, const ps_gallery *gallery,
                    const ps_indices *members) {
    const ps_figure *model = &gallery->figures[members->items[0]];
    const ps_arrangement arrangement = ps_choose_arrangement(model);
    ps_text source = {0};
    ps_text result = {0};
    write_model(&source, gallery, members, arrangement);
    const bool has_run = ps_run_dot(interp, "dot", &source, &result);
    Agraph_t *graph = has_run ? agmemread(ps_text_string(&result)) : NULL;
    const bool succeeded = graph != NULL;
    if (succeeded) {
        read_layout(layout, model, graph);
        agclose(graph);
    } else if (has_run) {
        ps_fail(interp, "dot gave a layout that cannot be read");
    }
    if (succeeded && arrangement > PS_SPREAD) {
        ps_arrange(layout, model, arrangement);
    }
    ps_text_clear(&source);
    ps_text_clear(&result);
    return succeeded;
}

void ps_layout_clear(ps_layout *layout) {
    for (long k = 0; k < layout->track_count; k++) {
        free(layout->tracks[k].controls);
    }
    free(layout->tracks);
    free(layout->vertices);
}
