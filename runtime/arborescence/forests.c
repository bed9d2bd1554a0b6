/*
 * A forest is a set of disjoint paths from Q to P, with the other vertices hung on in any way.
 * The paths are traced backwards from P, one arc at a time.
 *
 * They can be finished exactly if the vertices that may still need a parent have a perfect matching
 * with those that may still be one, where a vertex off the paths is matched with itself. The search
 * keeps such a matching, so it never enters a dead end.
 */
#include "runtime/arborescence/forests.h"

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { NOBODY = -1 };

void ps_reduced_matrix(ps_matrix *result, const ps_matrix *m, ps_minor minor) {
    bool *is_cleared = ps_allocate(m->cols, sizeof(bool));
    for (long k = 0; k < minor.count; k++) {
        is_cleared[minor.cols[k]] = true;
    }
    ps_matrix_copy(result, m);
    for (ps_cursor c = ps_entries(result); ps_next(&c);) {
        if (is_cleared[c.col]) {
            ps_set(c.value, m->ring->zero, m->ring);
        }
    }
    for (long k = 0; k < minor.count; k++) {
        ps_set_integer(ps_matrix_at(result, minor.rows[k], minor.cols[k]), 1, m->ring);
    }
    ps_matrix_settle(result);
    free(is_cleared);
}

typedef struct {
    const ps_digraph *graph;
    ps_minor minor;
    long *place_in_q; /* of each vertex, or NOBODY */
    bool *is_taken;   /* it is the root, in P, or the source of an arc of the paths */
    long *forced;     /* the arcs of the paths */
    long *parent;     /* the matching, from both sides */
    long *child;
    long *wanted_by; /* scratch for the search that mends the matching */
    ps_indices wanted;
    long *origin; /* for each path, the place in Q where it starts */
    bool is_negated;
    ps_tree_visitor *visit;
    void *data;
} linkage;

/* Notes that `vertex` could have this parent. Returns whether the parent has no child yet. */
static bool ask_for(linkage *l, long parent, long vertex) {
    if (l->is_taken[parent] || l->wanted_by[parent] != NOBODY) {
        return false;
    }
    l->wanted_by[parent] = vertex;
    ps_indices_push(&l->wanted, parent);
    return l->child[parent] == NOBODY;
}

/* Gives an orphan a parent, by an augmenting path. Changes nothing if there is none. */
static bool adopt(linkage *l, long orphan) {
    const ps_digraph *graph = l->graph;
    bool is_found = false;
    l->wanted.count = 0;
    for (long next = -1; !is_found && next < l->wanted.count; next++) {
        const long v = next < 0 ? orphan : l->child[l->wanted.items[next]];
        is_found = ask_for(l, v, v);
        for (long arc = graph->first[v]; !is_found && arc < graph->first[v + 1]; arc++) {
            is_found = ask_for(l, graph->arcs[arc].source, v);
        }
    }
    long parent = is_found ? l->wanted.items[l->wanted.count - 1] : NOBODY;
    while (parent != NOBODY) {
        const long v = l->wanted_by[parent];
        const long given_up = v == orphan ? NOBODY : l->parent[v];
        l->parent[v] = parent;
        l->child[parent] = v;
        parent = given_up;
    }
    for (long k = 0; k < l->wanted.count; k++) {
        l->wanted_by[l->wanted.items[k]] = NOBODY;
    }
    return is_found;
}

/* Adds an arc to the paths, if they can still be finished with it. */
static bool take_arc(linkage *l, long arc) {
    const long source = l->graph->arcs[arc].source;
    const long target = l->graph->arcs[arc].target;
    if (l->is_taken[source]) {
        return false;
    }
    const long old_parent = l->parent[target];
    l->is_taken[source] = true;
    l->child[old_parent] = NOBODY;
    if (old_parent != source && !adopt(l, l->child[source])) {
        l->child[old_parent] = target;
        l->is_taken[source] = false;
        return false;
    }
    l->parent[target] = source;
    l->child[source] = target;
    l->forced[target] = arc;
    return true;
}

/* Each cycle C of the permutation from P to Q gives (-1)^(|C| - 1), by (21) and (25) together. */
static bool has_odd_cycles(const linkage *l) {
    bool *is_seen = ps_allocate(l->minor.count, sizeof(bool));
    bool is_odd = false;
    for (long start = 0; start < l->minor.count; start++) {
        for (long k = start; !is_seen[k]; k = l->origin[k]) {
            is_seen[k] = true;
            is_odd = is_odd != (k != start);
        }
    }
    free(is_seen);
    return is_odd;
}

static ps_status visit_with_sign(const ps_tree_visit *visit, void *data) {
    const linkage *l = data;
    ps_tree_visit with_sign = *visit;
    with_sign.is_negated = l->is_negated;
    return l->visit(&with_sign, l->data);
}

/* Where the tracing stands: the path, the vertex that it has reached, and the next arc to try. */
typedef struct {
    long path;
    long vertex;
    long arc;
} step;

/* The step from a vertex of a path; or if that ends it, from the next path that needs one. */
static step step_from(linkage *l, long path, long vertex) {
    while (l->place_in_q[vertex] != NOBODY) {
        l->origin[path++] = l->place_in_q[vertex];
        vertex = path < l->minor.count ? l->minor.rows[path] + 1 : 0;
    }
    return (step){path, vertex, l->graph->first[vertex]};
}

static ps_status trace_paths(linkage *l) {
    const ps_digraph *graph = l->graph;
    step *steps = ps_allocate(graph->size + 1, sizeof(step));
    steps[0] = step_from(l, 0, l->minor.count > 0 ? l->minor.rows[0] + 1 : 0);
    ps_status status = PS_OK;
    for (long depth = 0; depth >= 0 && status == PS_OK; status = ps_poll_after(status)) {
        step *last = &steps[depth];
        if (l->forced[last->vertex] != PS_NO_ARC) {
            l->is_taken[graph->arcs[l->forced[last->vertex]].source] = false;
            l->forced[last->vertex] = PS_NO_ARC;
        }
        if (last->path == l->minor.count) {
            l->is_negated = has_odd_cycles(l);
            status = ps_each_arborescence(graph, l->forced, visit_with_sign, l);
            depth--;
        } else if (last->arc == graph->first[last->vertex + 1]) {
            depth--;
        } else if (take_arc(l, last->arc++)) {
            steps[++depth] = step_from(l, last->path, l->parent[last->vertex]);
        }
    }
    free(steps);
    return status;
}

/* Returns whether there is a set of disjoint paths at all. */
static bool match(linkage *l) {
    l->is_taken[0] = true;
    for (long k = 0; k < l->minor.count; k++) {
        l->is_taken[l->minor.rows[k] + 1] = true;
        l->place_in_q[l->minor.cols[k] + 1] = k;
    }
    for (long v = 1; v <= l->graph->size; v++) {
        l->parent[v] = l->child[v] = l->is_taken[v] || l->place_in_q[v] != NOBODY ? NOBODY : v;
    }
    for (long k = 0; k < l->minor.count; k++) {
        const long end = l->minor.rows[k] + 1;
        if (l->place_in_q[end] == NOBODY && !adopt(l, end)) {
            return false;
        }
    }
    return true;
}

/* Returns whether there is a forest. */
static bool begin(linkage *l, const ps_digraph *rooted, ps_minor minor) {
    const long vertices = rooted->size + 1;
    *l = (linkage){.graph = rooted,
                   .minor = minor,
                   .place_in_q = ps_filled(vertices, NOBODY),
                   .is_taken = ps_allocate(vertices, sizeof(bool)),
                   .forced = ps_filled(vertices, PS_NO_ARC),
                   .parent = ps_filled(vertices, NOBODY),
                   .child = ps_filled(vertices, NOBODY),
                   .wanted_by = ps_filled(vertices, NOBODY),
                   .origin = ps_filled(minor.count, 0)};
    /* Whether the other vertices can be hung on does not depend on the paths. */
    return ps_digraph_span(rooted, NULL, l->parent, l->child) && match(l);
}

static void end(linkage *l) {
    ps_indices_clear(&l->wanted);
    free(l->place_in_q);
    free(l->is_taken);
    free(l->forced);
    free(l->parent);
    free(l->child);
    free(l->wanted_by);
    free(l->origin);
}

ps_status ps_each_forest(const ps_digraph *rooted, ps_minor minor, ps_tree_visitor *visit,
                         void *data) {
    linkage l;
    const bool exists = begin(&l, rooted, minor);
    l.visit = visit;
    l.data = data;
    const ps_status status = exists ? trace_paths(&l) : PS_OK;
    end(&l);
    return status;
}

long *ps_some_forest_paths(const ps_digraph *rooted, ps_minor minor) {
    linkage l;
    long *paths = begin(&l, rooted, minor) ? ps_filled(rooted->size + 1, PS_NO_ARC) : NULL;
    for (long k = 0; paths != NULL && k < minor.count; k++) {
        for (long v = minor.rows[k] + 1; l.place_in_q[v] == NOBODY; v = l.parent[v]) {
            paths[v] = rooted->first[v];
            while (rooted->arcs[paths[v]].source != l.parent[v]) {
                paths[v]++;
            }
        }
    }
    end(&l);
    return paths;
}
