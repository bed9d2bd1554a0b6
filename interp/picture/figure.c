#include "interp/picture/figure.h"

#include <string.h>

#include "interp/digraph.h"
#include "runtime/support/interrupt.h"

enum {
    MOST_VERTICES = 500,
    MOST_EDGES = 2500,
    MOST_FIGURES = 150,
    MOST_GALLERY_PARTS = 10000,
    MOST_WEIGHTS = 120,
    MOST_DENSE_WEIGHTS = 40,
    DENSE_DEGREE = 4,
    WEIGHT_DIGITS = 4,
};

typedef struct {
    ps_interp *interp;
    ps_style style;
    ps_figure *figure;
} builder;

/* Clears the weight. */
static long add_edge(const builder *b, long from, long to, ps_matrix *weight) {
    ps_figure *f = b->figure;
    f->edges = ps_reserve(f->edges, &f->edge_capacity, f->edge_count + 1, sizeof *f->edges);
    ps_matrix_narrow(weight);
    f->edges[f->edge_count] =
        (ps_figure_edge){from, to, ps_weight_words(weight, &b->style), PS_NO_EDGE, false};
    ps_matrix_clear(weight);
    return f->edge_count++;
}

static long find_edge(const ps_figure *f, long from, long to) {
    for (long k = 0; k < f->edge_count; k++) {
        if (f->edges[k].from == from && f->edges[k].to == to) {
            return k;
        }
    }
    return PS_NO_EDGE;
}

/* The graph behind a spanning tree has lost the edges into its root, which is -1 for a matrix. */
static void join_if_symmetric(ps_figure *f, long root) {
    for (long k = 0; k < f->edge_count; k++) {
        if (f->edges[k].from == root) {
            continue;
        }
        const long twin = find_edge(f, f->edges[k].to, f->edges[k].from);
        if (twin == PS_NO_EDGE || strcmp(f->edges[k].weight, f->edges[twin].weight) != 0 ||
            strcmp(f->edges[k].weight, PS_TOO_LONG) == 0) {
            return;
        }
    }
    f->is_undirected = true;
    for (long k = 0; k < f->edge_count; k++) {
        f->edges[k].twin = find_edge(f, f->edges[k].to, f->edges[k].from);
    }
}

static bool make_vertices(const builder *b, long vertices, long edges) {
    if (vertices > MOST_VERTICES || edges > MOST_EDGES) {
        ps_fail(b->interp, "a graph of %ld vertices and %ld edges is too large to draw", vertices,
                edges);
        ps_hint(b->interp,
                "the limit is %d vertices and %d edges; draw a part, or partition the matrix",
                MOST_VERTICES, MOST_EDGES);
        return false;
    }
    b->figure->vertices = ps_allocate(vertices, sizeof(ps_figure_vertex));
    b->figure->vertex_count = vertices;
    return true;
}

static char *index_name(const ps_list *labels, long index) {
    ps_text name = {0};
    ps_format_index(&name, labels, index);
    return ps_text_take(&name);
}

static void name_blocks(ps_figure *f, const ps_partition *partition, const ps_list *labels) {
    const bool is_plain = ps_is_plain_partition(partition);
    for (long v = 0; v < f->vertex_count; v++) {
        f->vertices[v].name = index_name(is_plain ? labels : NULL, v);
        f->vertices[v].members =
            is_plain ? NULL : ps_member_words(labels, ps_partition_block(partition, v));
    }
}

/* Gives the new edge, or PS_NO_EDGE with the error set. */
static long add_block(const builder *b, const ps_partition *partition, const ps_matrix *m,
                      long from, long to) {
    ps_matrix weight = {0};
    const ps_status status = ps_poll_after(ps_partition_weight(&weight, partition, m, from, to));
    if (status != PS_OK) {
        ps_matrix_clear(&weight);
        ps_fail_status(b->interp, status);
        return PS_NO_EDGE;
    }
    return add_edge(b, from, to, &weight);
}

static bool mark_walk(const builder *b, const ps_partition *partition, const ps_matrix *m,
                      const ps_walk *walk) {
    ps_figure *f = b->figure;
    f->kind = PS_FIGURE_WALK;
    f->start = walk->vertices[0];
    for (long k = 1; k < walk->count; k++) {
        const long from = walk->vertices[k - 1];
        const long to = walk->vertices[k];
        long edge = find_edge(f, from, to);
        edge = edge != PS_NO_EDGE ? edge : add_block(b, partition, m, from, to);
        if (edge == PS_NO_EDGE) {
            return false;
        }
        f->edges[edge].is_marked = f->vertices[to].is_marked = true;
        ps_indices_push(&f->route, edge);
    }
    return true;
}

static bool build_matrix(const builder *b, ps_value matrix, const ps_walk *walk) {
    ps_view view;
    const ps_matrix *m = ps_entries_of(matrix, &view);
    ps_partition *partition = ps_vertices_of(matrix);
    ps_pattern graph;
    ps_partition_graph(&graph, partition, m);
    bool succeeded = make_vertices(b, graph.vertices, graph.edges);
    name_blocks(b->figure, partition, ps_labels_of(matrix));
    for (long from = 0; succeeded && from < graph.vertices; from++) {
        const ps_selection ends = ps_neighbours(&graph.out, from);
        for (long k = 0; succeeded && k < ends.count; k++) {
            succeeded = add_block(b, partition, m, from, ends.items[k]) != PS_NO_EDGE;
        }
    }
    succeeded = succeeded && (walk == NULL || mark_walk(b, partition, m, walk));
    if (succeeded && partition->blocks == partition->size) {
        join_if_symmetric(b->figure, -1);
    }
    ps_pattern_clear(&graph);
    ps_partition_release(partition);
    return succeeded;
}

static bool build_digraph(const builder *b, const ps_digraph_object *digraph,
                          const ps_tree_object *tree) {
    ps_figure *f = b->figure;
    const ps_digraph *graph = &digraph->graph;
    const ps_list *labels = digraph->labels.type == PS_TYPE_LIST ? digraph->labels.list : NULL;
    const long hidden = digraph->hides_root;
    if (!make_vertices(b, graph->size + 1 - hidden, graph->count - hidden)) {
        return false;
    }
    f->kind = tree != NULL ? PS_FIGURE_TREE : PS_FIGURE_GRAPH;
    f->is_rooted = !digraph->hides_root;
    f->start = 0;
    for (long v = hidden; v <= graph->size; v++) {
        f->vertices[v - hidden].name = v == 0 ? ps_copy_string("0") : index_name(labels, v - 1);
        f->vertices[v - hidden].is_marked = tree != NULL;
    }
    for (long k = 0; k < graph->count; k++) {
        const ps_arc arc = graph->arcs[k];
        ps_matrix weight = {0};
        if (arc.source < hidden) {
            f->start = arc.target - hidden;
            continue;
        }
        ps_weight_of_arc(&weight, graph, k);
        const ps_status status = ps_digraph_round(&weight, graph, graph->digits);
        if (status != PS_OK) {
            return !ps_failed(ps_outcome(b->interp, status, &weight));
        }
        const long edge = add_edge(b, arc.source - hidden, arc.target - hidden, &weight);
        f->edges[edge].is_marked = tree != NULL && tree->arcs[arc.target] == k;
    }
    if (digraph->hides_root) {
        join_if_symmetric(f, f->start);
    }
    return true;
}

static bool add_total_weight(const builder *b, ps_value value) {
    const ps_value weigh = ps_global_named(&b->interp->globals, "weight")->builtin;
    const ps_value weight = ps_call_value(b->interp, weigh, &value, 1);
    ps_view view;
    if (ps_is_numeric(weight)) {
        b->figure->weight = ps_weight_words(ps_entries_of(weight, &view), &b->style);
    }
    const bool succeeded = !ps_failed(weight);
    ps_release(weight);
    return succeeded;
}

static bool build(const builder *b, ps_value value) {
    const ps_walk *walk = value.type == PS_TYPE_WALK ? value.walk : NULL;
    const ps_digraph_object *digraph = ps_digraph_behind(value);
    b->figure->start = -1;
    const bool succeeded = digraph != NULL
                               ? build_digraph(b, digraph, ps_tree_of(value))
                               : build_matrix(b, walk != NULL ? walk->matrix : value, walk);
    return succeeded && (b->figure->kind == PS_FIGURE_GRAPH || add_total_weight(b, value));
}

static bool has_useful_weights(const ps_figure *f) {
    bool is_weighted = f->is_rooted;
    for (long k = 0; k < f->edge_count; k++) {
        is_weighted = is_weighted || strcmp(f->edges[k].weight, "1") != 0;
    }
    return is_weighted;
}

static bool is_crowded(const ps_figure *f) {
    const long lines = f->is_undirected ? f->edge_count / 2 : f->edge_count;
    return lines > (lines > DENSE_DEGREE * f->vertex_count ? MOST_DENSE_WEIGHTS : MOST_WEIGHTS);
}

bool ps_is_drawable(ps_value value) {
    ps_view view;
    const ps_matrix *m = ps_is_numeric(value) ? ps_entries_of(value, &view) : NULL;
    return m != NULL ? m->rows == m->cols && m->rows > 0
                     : value.type == PS_TYPE_WALK || ps_digraph_behind(value) != NULL;
}

bool ps_gallery_init(ps_gallery *gallery, ps_interp *interp, const ps_value *values, long count,
                     ps_weight_choice weights) {
    builder b = {interp, ps_style_for(interp), NULL};
    b.style.digits = FLINT_MIN(b.style.digits, WEIGHT_DIGITS);
    *gallery = (ps_gallery){ps_allocate(FLINT_MIN(count, MOST_FIGURES), sizeof(ps_figure)), 0};
    long parts = 0;
    for (long k = 0; k < count; k++) {
        ps_figure *f = b.figure = &gallery->figures[gallery->count++];
        if (!build(&b, values[k])) {
            return false;
        }
        parts += f->vertex_count + f->edge_count;
        if (count > MOST_FIGURES || parts > MOST_GALLERY_PARTS) {
            const long most =
                count > MOST_FIGURES ? FLINT_MIN(MOST_FIGURES, MOST_GALLERY_PARTS / parts) : k;
            ps_fail(interp, "a gallery of %ld graphs is too large to draw", count);
            ps_hint(interp, "there is room for %ld of this size, as in L[1:%ld]", most, most);
            return false;
        }
        f->shows_weights =
            weights == PS_WEIGHTS_IF_USEFUL ? has_useful_weights(f) : weights == PS_WEIGHTS_ALWAYS;
        f->is_crowded = weights == PS_WEIGHTS_IF_USEFUL && is_crowded(f);
    }
    return true;
}

void ps_gallery_clear(ps_gallery *gallery) {
    for (ps_figure *f = gallery->figures; f < gallery->figures + gallery->count; f++) {
        for (long v = 0; v < f->vertex_count; v++) {
            free(f->vertices[v].name);
            free(f->vertices[v].members);
        }
        for (long k = 0; k < f->edge_count; k++) {
            free(f->edges[k].weight);
        }
        free(f->vertices);
        free(f->edges);
        free(f->weight);
        ps_indices_clear(&f->route);
    }
    free(gallery->figures);
    *gallery = (ps_gallery){0};
}
