#include "runtime/graph/walks.h"

#include <string.h>

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

/*
 * Marks, for each number of edges left, the vertices from which that many lead to `to`. Returns
 * the number of walks from `from`, cut off just above what may be listed.
 */
static long mark_useful(bool *useful, const ps_pattern *graph, long from, long to, long length) {
    const long n = graph->vertices;
    long *counts = ps_filled(n, 0);
    long *longer = ps_filled(n, 0);
    counts[to] = 1;
    useful[to] = true;
    for (long left = 1; left <= length && ps_poll() == PS_OK; left++) {
        for (long v = 0; v < n; v++) {
            const ps_selection ends = ps_neighbours(&graph->out, v);
            long sum = 0;
            for (long k = 0; k < ends.count; k++) {
                sum += counts[ends.items[k]];
            }
            longer[v] = FLINT_MIN(sum, ps_most_listed + 1);
            useful[left * n + v] = sum > 0;
        }
        memcpy(counts, longer, (size_t)n * sizeof(long));
    }
    const long count = counts[from];
    free(counts);
    free(longer);
    return count;
}

static ps_status follow_useful(const bool *useful, const ps_pattern *graph, long from, long length,
                               ps_walk_visitor *visit, void *data) {
    long *walk = ps_filled(length + 1, from);
    long *tried = ps_filled(length + 1, 0);
    ps_status status = PS_OK;
    for (long depth = 0; depth >= 0 && status == PS_OK; status = ps_poll_after(status)) {
        const ps_selection ends = ps_neighbours(&graph->out, walk[depth]);
        if (depth == length) {
            status = visit((ps_selection){walk, length + 1}, data);
        }
        if (depth == length || tried[depth] == ends.count) {
            tried[depth--] = 0;
            continue;
        }
        const long next = ends.items[tried[depth]++];
        if (useful[(length - depth - 1) * graph->vertices + next]) {
            walk[++depth] = next;
        }
    }
    free(walk);
    free(tried);
    return status;
}

ps_status ps_list_walks(const ps_pattern *graph, long from, long to, long length,
                        ps_walk_visitor *visit, void *data) {
    if (length > ps_most_listed || !ps_fits(((double)length + 1) * (double)graph->vertices)) {
        return PS_TOO_LARGE;
    }
    bool *useful = ps_allocate((length + 1) * graph->vertices, sizeof(bool));
    const long count = mark_useful(useful, graph, from, to, length);
    ps_status status = count > ps_most_listed ? PS_TOO_MANY : ps_poll();
    if (status == PS_OK && !ps_fits((double)count * (double)length * sizeof(long))) {
        status = PS_TOO_LARGE;
    }
    if (status == PS_OK && count > 0) {
        status = follow_useful(useful, graph, from, length, visit, data);
    }
    free(useful);
    return status;
}

typedef struct {
    long tried;      /* how many of the vertex's edges */
    long dead_count; /* when the vertex was entered */
    bool is_live;    /* something was found beyond it */
} search_step;

/*
 * A vertex from which nothing was found stays blocked, as in Johnson's algorithm: it leads to the
 * target only through the present path. It is freed when a live vertex before it is left.
 */
ps_status ps_list_simple(const ps_pattern *graph, long from, long to, ps_walk_visitor *visit,
                         void *data) {
    bool *blocked = ps_allocate(graph->vertices, sizeof(bool));
    long *path = ps_filled(graph->vertices + 1, from);
    search_step *steps = ps_allocate(graph->vertices + 1, sizeof(search_step));
    ps_indices dead = {0};
    blocked[from] = true;
    ps_status status = PS_OK;
    for (long depth = 0; depth >= 0 && status == PS_OK; status = ps_poll_after(status)) {
        search_step *step = &steps[depth];
        const ps_selection ends = ps_neighbours(&graph->out, path[depth]);
        if (step->tried < ends.count) {
            const long next = ends.items[step->tried++];
            path[depth + 1] = next;
            if (next == to) {
                step->is_live = true;
                status = visit((ps_selection){path, depth + 2}, data);
            } else if (!blocked[next]) {
                blocked[next] = true;
                steps[++depth] = (search_step){.dead_count = dead.count};
            }
            continue;
        }
        ps_indices_push(&dead, path[depth--]);
        if (step->is_live && depth >= 0) {
            steps[depth].is_live = true;
            while (dead.count > step->dead_count) {
                blocked[dead.items[--dead.count]] = false;
            }
        }
    }
    ps_indices_clear(&dead);
    free(steps);
    free(path);
    free(blocked);
    return status;
}

/* Erases loops as they close, and hands each to `visit` unless that is NULL. */
static ps_status erase_loops(ps_indices *path, ps_selection walk, long vertices,
                             ps_walk_visitor *visit, void *data) {
    long *position = ps_filled(vertices, -1);
    ps_status status = PS_OK;
    path->count = 0;
    for (long k = 0; k < walk.count && status == PS_OK; k++) {
        const long vertex = walk.items[k];
        const long earlier = position[vertex];
        ps_indices_push(path, vertex);
        if (earlier >= 0 && visit != NULL) {
            status = visit((ps_selection){path->items + earlier, path->count - earlier}, data);
        }
        while (earlier >= 0 && path->count > earlier + 1) {
            position[path->items[--path->count]] = -1;
        }
        position[vertex] = path->count - 1;
    }
    free(position);
    return status;
}

ps_status ps_list_prime_walks(ps_selection walk, long vertices, ps_walk_visitor *visit,
                              void *data) {
    ps_indices path = {0};
    erase_loops(&path, walk, vertices, NULL, NULL);
    ps_status status = visit((ps_selection){path.items, path.count}, data);
    if (status == PS_OK) {
        status = erase_loops(&path, walk, vertices, visit, data);
    }
    ps_indices_clear(&path);
    return status;
}
