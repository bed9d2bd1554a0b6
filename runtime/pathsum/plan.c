/* Finding the steps of a path-sum. Nothing here recurses, so a long chain needs no deep stack. */
#include "runtime/pathsum/plan.h"

#include <string.h>

#include "runtime/graph/components.h"
#include "runtime/support/interrupt.h"

/* Edges that the searches may follow in all: a few seconds' work. */
#define MOST_WORK 1e9

typedef struct {
    ps_plan *plan;
    const ps_pattern *graph;
    long capacity;
    long cycle_edges; /* the longest cycle that counts */
    bool is_forest;   /* then only a step's neighbours can be deleted, and paths are unique */
    long *to_target;  /* on a forest, the distances to the end of the paths being planned */
    long *table;      /* of steps, open addressing */
    long table_size;
    long *deleted_in; /* the expansion in which a vertex was last marked deleted */
    long expansion;
    long *seen_in; /* the search in which it was last seen */
    long search;
    ps_indices queue;
    ps_indices border;
    double work;
} planner;

static long one_less(long limit) {
    return limit == PS_UNLIMITED ? limit : limit - 1;
}

/* How many edges away a vertex can be and still take part in the step. */
static double reach_of(const planner *p, const ps_step *step) {
    double reach = (double)step->depth * ((double)p->cycle_edges - 1);
    if (step->kind != PS_STEP_DRESSED) {
        reach += (double)step->edges - (step->kind == PS_STEP_BACK);
    }
    return p->is_forest && reach > 1 ? 1 : reach;
}

/* Collects the deleted vertices that the step runs into; true if it gets to its target in time. */
static bool search(planner *p, const ps_step *step) {
    const double reach = reach_of(p, step);
    bool arrives = step->kind == PS_STEP_DRESSED;
    p->search++;
    p->queue.count = 0;
    p->border.count = 0;
    p->seen_in[step->vertex] = p->search;
    ps_indices_push(&p->queue, step->vertex);
    if (step->kind == PS_STEP_BACK) {
        p->seen_in[step->target] = p->search;
        ps_indices_push(&p->border, step->target);
    }
    for (long next = 0, distance = 1, level_end = 1; next < p->queue.count; next++) {
        if (next == level_end) {
            distance++;
            level_end = p->queue.count;
        }
        const ps_selection ends = ps_neighbours(&p->graph->out, p->queue.items[next]);
        const bool goes_on = (double)distance <= reach;
        if (!arrives && distance <= step->edges) {
            arrives = ps_pattern_has_edge(p->graph, p->queue.items[next], step->target);
        }
        for (long k = 0; goes_on && k < ends.count; k++) {
            const long end = ends.items[k];
            if (p->seen_in[end] != p->search) {
                p->seen_in[end] = p->search;
                ps_indices_push(p->deleted_in[end] == p->expansion ? &p->border : &p->queue, end);
            }
        }
        p->work += goes_on ? (double)ends.count : 1;
    }
    ps_indices_sort(&p->border);
    if (step->kind == PS_STEP_PATH && p->is_forest) {
        return p->to_target[step->vertex] >= 0 && p->to_target[step->vertex] <= step->edges;
    }
    return arrives;
}

static ulong hash(const ps_step *step, ps_selection deleted) {
    const long fields[] = {step->kind, step->vertex, step->target, step->depth, step->edges};
    const long field_count = sizeof fields / sizeof fields[0];
    ulong h = 0;
    for (long k = 0; k < field_count + deleted.count; k++) {
        h ^= (ulong)(k < field_count ? fields[k] : deleted.items[k - field_count]);
        h *= UWORD(0x9E3779B97F4A7C15);
        h ^= h >> 29U;
    }
    return h;
}

/* The table's slot that holds this step, or the empty one where it belongs. */
static long *slot_for(const planner *p, const ps_step *step, ps_selection deleted) {
    const ulong mask = (ulong)p->table_size - 1;
    for (ulong place = hash(step, deleted) & mask;; place = (place + 1) & mask) {
        if (p->table[place] < 0) {
            return &p->table[place];
        }
        const ps_step *known = &p->plan->steps[p->table[place]];
        if (known->kind == step->kind && known->vertex == step->vertex &&
            known->target == step->target && known->depth == step->depth &&
            known->edges == step->edges && known->deleted.count == deleted.count &&
            memcmp(ps_plan_span(p->plan, known->deleted).items, deleted.items,
                   (size_t)deleted.count * sizeof(long)) == 0) {
            return &p->table[place];
        }
    }
}

static void grow_table(planner *p) {
    free(p->table);
    p->table_size = FLINT_MAX(64, 4 * p->table_size);
    p->table = ps_filled(p->table_size, -1);
    for (long k = 0; k < p->plan->count; k++) {
        const ps_step *step = &p->plan->steps[k];
        *slot_for(p, step, ps_plan_span(p->plan, step->deleted)) = k;
    }
}

static ps_span pool(ps_plan *plan, const ps_indices *items) {
    const ps_span span = {plan->pool.count, items->count};
    for (long k = 0; k < items->count; k++) {
        ps_indices_push(&plan->pool, items->items[k]);
    }
    return span;
}

/* The step's number under the vertices now marked deleted, or -1 if its sum is empty. */
static long find_step(planner *p, ps_step step) {
    if (step.kind != PS_STEP_BACK && step.vertex == step.target) {
        step.kind = PS_STEP_DRESSED;
        step.edges = p->cycle_edges;
    }
    if (!search(p, &step)) {
        return -1;
    }
    ps_plan *plan = p->plan;
    if (2 * plan->count >= p->table_size) {
        grow_table(p);
    }
    long *slot = slot_for(p, &step, (ps_selection){p->border.items, p->border.count});
    if (*slot < 0) {
        step.deleted = pool(plan, &p->border);
        plan->steps = ps_reserve(plan->steps, &p->capacity, plan->count + 1, sizeof(ps_step));
        plan->steps[plan->count] = step;
        *slot = plan->count++;
    }
    return *slot;
}

static void mark_deleted(planner *p, ps_selection deleted) {
    p->expansion++;
    for (long k = 0; k < deleted.count; k++) {
        p->deleted_in[ps_selected(deleted, k)] = p->expansion;
    }
}

static void expand(planner *p, long number) {
    const ps_step step = p->plan->steps[number];
    mark_deleted(p, ps_plan_span(p->plan, step.deleted));
    const long dressed =
        find_step(p, (ps_step){.vertex = step.vertex, .target = step.vertex, .depth = step.depth});
    p->deleted_in[step.vertex] = p->expansion;

    ps_step child = {step.kind, .target = step.target, step.depth, one_less(step.edges)};
    if (step.kind == PS_STEP_DRESSED) {
        child.kind = PS_STEP_BACK;
        child.depth = one_less(step.depth);
    }
    const bool continues = child.depth >= 0 && child.edges >= (child.kind == PS_STEP_BACK);
    const ps_selection ends = ps_neighbours(&p->graph->out, step.vertex);
    ps_indices children = {0};
    for (long k = 0; continues && k < ends.count; k++) {
        child.vertex = ends.items[k];
        const bool turns_away = child.kind == PS_STEP_PATH && p->is_forest &&
                                p->to_target[child.vertex] != p->to_target[step.vertex] - 1;
        if (p->deleted_in[child.vertex] != p->expansion && !turns_away) {
            const long found = find_step(p, child);
            if (found >= 0) {
                ps_indices_push(&children, found);
            }
        }
    }
    p->plan->steps[number].dressed = step.kind == PS_STEP_DRESSED ? number : dressed;
    p->plan->steps[number].children = pool(p->plan, &children);
    ps_indices_clear(&children);
}

static ps_status expand_from(planner *p, long first, long most_steps) {
    for (long number = first; number < p->plan->count; number++) {
        if (p->plan->count > most_steps || p->work > MOST_WORK ||
            !ps_fits((double)p->plan->pool.count * sizeof(long))) {
            return PS_TOO_MANY;
        }
        if (ps_poll() != PS_OK) {
            return PS_INTERRUPTED;
        }
        expand(p, number);
    }
    return PS_OK;
}

static void put_in_order(ps_plan *plan) {
    long *needs_met = ps_filled(plan->count, -1);
    ps_indices stack = {0};
    for (long root = 0; root < plan->count; root++) {
        if (needs_met[root] < 0) {
            needs_met[root] = 0;
            ps_indices_push(&stack, root);
        }
        while (stack.count > 0) {
            const long top = stack.items[stack.count - 1];
            const ps_step *step = &plan->steps[top];
            const long need = needs_met[top]++;
            if (need > step->children.count) {
                ps_indices_push(&plan->order, stack.items[--stack.count]);
                continue;
            }
            const long next =
                need == 0 ? step->dressed : ps_plan_span(plan, step->children).items[need - 1];
            if (needs_met[next] < 0) {
                needs_met[next] = 0;
                ps_indices_push(&stack, next);
            }
        }
    }
    ps_indices_clear(&stack);
    free(needs_met);
}

static ps_selection vertices_asked(const long *vertex, long vertices) {
    return *vertex == PS_EVERY_VERTEX ? ps_all(vertices) : (ps_selection){vertex, 1};
}

static ps_status plan_blocks(planner *p, const ps_pathsum_query *query, ps_step root,
                             long most_steps) {
    ps_plan *plan = p->plan;
    const ps_selection starts = vertices_asked(&query->from, p->graph->vertices);
    const ps_selection ends = vertices_asked(&query->to, p->graph->vertices);
    if ((double)starts.count * (double)ends.count > 4 * (double)most_steps) {
        return PS_TOO_MANY;
    }
    plan->block_count = starts.count * ends.count;
    plan->blocks = ps_allocate(plan->block_count, sizeof(ps_planned_block));
    ps_status status = PS_OK;
    for (long end = 0; end < ends.count && status == PS_OK; end++) {
        const long first = plan->count;
        root.target = ps_selected(ends, end);
        p->to_target = ps_distances(&p->graph->in, p->graph->vertices, root.target, NULL);
        mark_deleted(p, query->deleted);
        for (long start = 0; start < starts.count; start++) {
            root.vertex = ps_selected(starts, start);
            plan->blocks[start * ends.count + end] =
                (ps_planned_block){root.vertex, root.target, find_step(p, root)};
        }
        status = expand_from(p, first, most_steps);
        free(p->to_target);
    }
    return status;
}

/*
 * A block's own sum can exist though the matrix is singular. The matrix is invertible if one vertex
 * of each strong component can be dressed, so those are planned too.
 */
static ps_status plan_proof_of_inverse(planner *p, long most_steps) {
    const long first = p->plan->count;
    const long vertices = p->graph->vertices;
    bool *covered = ps_allocate(vertices, sizeof(bool));
    mark_deleted(p, ps_all(0));
    for (long k = -1; k < vertices; k++) {
        /* The first block's vertex is dressed already, so it goes first. */
        const long vertex = k < 0 ? p->plan->blocks[0].from : k;
        if (!covered[vertex]) {
            find_step(p, (ps_step){.vertex = vertex, .target = vertex, .depth = PS_UNLIMITED});
            bool *component = ps_strong_component(p->graph, vertex, NULL);
            for (long v = 0; v < vertices; v++) {
                covered[v] = covered[v] || component[v];
            }
            free(component);
        }
    }
    free(covered);
    return expand_from(p, first, most_steps);
}

ps_status ps_plan_init(ps_plan *plan, const ps_pattern *graph, const ps_pathsum_query *query,
                       long most_steps) {
    *plan = (ps_plan){.pool = {.items = ps_filled(1, 0), .capacity = 1}};
    const bool truncates = ps_query_truncates(query);
    const ps_step root = {.kind = PS_STEP_PATH,
                          .depth = truncates ? query->depth : PS_UNLIMITED,
                          .edges = truncates ? query->maxlen : PS_UNLIMITED};
    planner p = {.plan = plan,
                 .graph = graph,
                 .is_forest = query->deleted.count == 0 && ps_is_forest(graph),
                 .deleted_in = ps_filled(graph->vertices, 0),
                 .seen_in = ps_filled(graph->vertices, 0),
                 .border = {.items = ps_filled(1, 0), .capacity = 1}};
    p.cycle_edges = FLINT_MAX(1, p.is_forest ? FLINT_MIN(root.edges, 2) : root.edges);
    ps_status status = plan_blocks(&p, query, root, most_steps);
    if (status == PS_OK && !truncates && !query->dresses_only && plan->block_count > 0) {
        status = plan_proof_of_inverse(&p, most_steps);
    }
    if (status == PS_OK) {
        put_in_order(plan);
    }
    free(p.table);
    free(p.deleted_in);
    free(p.seen_in);
    ps_indices_clear(&p.queue);
    ps_indices_clear(&p.border);
    return status;
}

void ps_plan_clear(ps_plan *plan) {
    free(plan->steps);
    free(plan->blocks);
    ps_indices_clear(&plan->pool);
    ps_indices_clear(&plan->order);
    *plan = (ps_plan){0};
}
