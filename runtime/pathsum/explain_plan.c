/* The working of a path-sum that was written out. Routes are read off the plan's own steps. */
#include "runtime/pathsum/explain.h"
#include "runtime/pathsum/notation.h"

/* The most blocks in a nested fraction, and the longest route whose product is spelt out. */
enum { NESTED_BLOCKS = 24, SPELT_EDGES = 8, SHOWN_ROUTES = 8 };

typedef struct {
    const ps_pathsum *sum;
    const ps_plan *plan;
    const ps_pathsum_query *query;
    const ps_matrix *values;
    double *routes; /* how many paths or cycles each step sums, loops apart */
} reader;

/* The steps along one route, from the step being explained. */
typedef struct {
    ps_indices steps;
    ps_indices tried;
} route;

static const ps_step *step_at(const reader *r, long number) {
    return &r->plan->steps[number];
}

static bool closes_at(const reader *r, const ps_step *step) {
    return step->kind == PS_STEP_BACK &&
           ps_pattern_has_edge(&r->sum->graph, step->vertex, step->target);
}

/* A path's last step is a dressed vertex, whose own cycles are no part of the route. */
static double routes_through(const reader *r, long number) {
    return step_at(r, number)->kind == PS_STEP_DRESSED ? 1 : r->routes[number];
}

static reader begin_reading(const ps_pathsum *sum, const ps_matrix *values) {
    const ps_plan *plan = &sum->plan;
    const reader r = {sum, plan, &sum->query, values, ps_allocate(plan->count, sizeof(double))};
    for (long k = 0; k < plan->order.count; k++) {
        const long number = plan->order.items[k];
        const ps_selection children = ps_plan_span(plan, step_at(&r, number)->children);
        r.routes[number] = closes_at(&r, step_at(&r, number));
        for (long child = 0; child < children.count; child++) {
            r.routes[number] += routes_through(&r, children.items[child]);
        }
    }
    return r;
}

static void enter(route *way, long step) {
    ps_indices_push(&way->steps, step);
    ps_indices_push(&way->tried, 0);
}

static bool next_route(const reader *r, route *way) {
    while (way->steps.count > 0) {
        const long top = way->steps.count - 1;
        const ps_step *step = step_at(r, way->steps.items[top]);
        const bool is_end = top > 0 && step->kind == PS_STEP_DRESSED;
        if (is_end || way->tried.items[top] == step->children.count) {
            way->steps.count = way->tried.count = top;
            continue;
        }
        const long child = ps_plan_span(r->plan, step->children).items[way->tried.items[top]++];
        enter(way, child);
        if (step_at(r, child)->kind == PS_STEP_DRESSED || closes_at(r, step_at(r, child))) {
            return true;
        }
    }
    return false;
}

static void clear_route(route *way) {
    ps_indices_clear(&way->steps);
    ps_indices_clear(&way->tried);
}

static void name_dressed(ps_doc *parent, const reader *r, long number) {
    const ps_step *step = step_at(r, number);
    ps_doc_dressed(parent, r->query, (ps_selection){&step->vertex, 1},
                   ps_plan_span(r->plan, step->deleted));
}

static void write_fraction(ps_doc *parent, const reader *r, long number, long *budget);

/* With a budget, dressed vertices are replaced by their own fractions while it lasts. */
static void write_product(ps_doc *parent, const reader *r, const route *way, long *budget) {
    const ps_step *first = step_at(r, way->steps.items[0]);
    const bool is_cycle = first->kind == PS_STEP_DRESSED;
    const long edges = way->steps.count - !is_cycle;
    ps_doc *product = ps_doc_signed_product(parent, r->query, edges, is_cycle);
    for (long k = 0; k < way->steps.count; k++) {
        const ps_step *step = step_at(r, way->steps.items[k]);
        if (edges > SPELT_EDGES && k >= SPELT_EDGES / 2 && k < way->steps.count - 1) {
            if (k == SPELT_EDGES / 2) {
                ps_doc_text(product, "...");
            }
            continue;
        }
        if (budget != NULL && (k > 0 || !is_cycle)) {
            write_fraction(product, r, step->dressed, budget);
        } else if (k > 0 || !is_cycle) {
            name_dressed(product, r, step->dressed);
        }
        if (k < edges) {
            const long next = way->steps.items[(k + 1) % way->steps.count];
            ps_doc_block(product, r->query, "M", step->vertex, step_at(r, next)->vertex);
        }
    }
    if (budget != NULL) {
        *budget -= edges;
    }
}

static void write_terms(ps_doc *sum, const reader *r, long number, long *budget) {
    route way = {0};
    enter(&way, number);
    for (long k = 0; k < SHOWN_ROUTES && (budget == NULL || *budget >= 0) && next_route(r, &way);
         k++) {
        write_product(sum, r, &way, budget);
    }
    if (r->routes[number] > SHOWN_ROUTES) {
        ps_doc_text(sum, "...");
    }
    clear_route(&way);
}

static void write_fraction(ps_doc *parent, const reader *r, long number, long *budget) {
    ps_doc *bracket = ps_doc_bracket(parent, r->query, step_at(r, number)->vertex);
    if (budget == NULL || --*budget >= 0) {
        write_terms(bracket, r, number, budget);
    }
}

/* Adds the formula with every dressed vertex written out, if that is short enough to read. */
static void write_nested(ps_doc *equation, const reader *r, long number) {
    const long sides = equation->count;
    long budget = NESTED_BLOCKS;
    if (step_at(r, number)->kind == PS_STEP_DRESSED) {
        write_fraction(equation, r, number, &budget);
    } else {
        write_terms(ps_doc_add(equation, PS_DOC_SUM), r, number, &budget);
    }
    if (budget < 0) {
        ps_doc_truncate(equation, sides);
    }
}

static void list_routes(ps_doc *section, const reader *r, long number, const char *things) {
    const ps_step *first = step_at(r, number);
    route way = {0};
    ps_indices vertices = {0};
    enter(&way, number);
    for (long shown = 0; shown < SHOWN_ROUTES && next_route(r, &way); shown++) {
        vertices.count = 0;
        for (long k = 0; k < way.steps.count; k++) {
            ps_indices_push(&vertices, step_at(r, way.steps.items[k])->vertex);
        }
        if (first->kind == PS_STEP_DRESSED) {
            ps_indices_push(&vertices, first->vertex);
        }
        const ps_selection along = {vertices.items, vertices.count};
        write_product(ps_doc_route(section, r->query, along), r, &way, NULL);
    }
    ps_doc_abridge(section, r->routes[number] - SHOWN_ROUTES, things);
    ps_indices_clear(&vertices);
    clear_route(&way);
}

static ps_doc *explain_dressed(ps_doc *parent, const reader *r, long number) {
    const ps_step *step = step_at(r, number);
    const bool has_loop = ps_pattern_has_edge(&r->sum->graph, step->vertex, step->vertex);
    ps_text title = {0};
    ps_write_vertex(&title, r->query, step->vertex);
    ps_text_add(&title, step->deleted.count > 0 ? ", without " : "");
    ps_write_vertices(&title, r->query, ps_plan_span(r->plan, step->deleted), ", ");
    if (step->depth != PS_UNLIMITED) {
        ps_text_format(&title, ", at depth %ld", step->depth);
    }
    const double cycles = r->routes[number] + has_loop;
    ps_doc *section =
        ps_doc_section(parent, "Vertex %s: %.15g simple cycle%s", ps_text_string(&title), cycles,
                       ps_plural(cycles > 1 ? 2 : (long)cycles));
    ps_text_clear(&title);
    if (has_loop) {
        const long loop[] = {step->vertex, step->vertex};
        ps_doc *term = ps_doc_route(section, r->query, (ps_selection){loop, 2});
        ps_doc_block(ps_doc_signed_product(term, r->query, 1, true), r->query, "M", step->vertex,
                     step->vertex);
    }
    list_routes(section, r, number, "cycles");
    ps_doc *equation = ps_doc_add(section, PS_DOC_EQUATION);
    name_dressed(equation, r, number);
    write_fraction(equation, r, number, NULL);
    if (r->routes[number] > 0) {
        write_nested(equation, r, number);
    }
    if (r->values != NULL) {
        ps_doc_show(equation, &r->values[number]);
    }
    return section;
}

/* Marks the dressed vertices nearest to the blocks that were asked for; counts all it meets. */
static long choose_dressed(const reader *r, bool *chosen) {
    bool *seen = ps_allocate(r->plan->count, sizeof(bool));
    ps_indices queue = {0};
    long met = 0;
    for (long k = 0; k < r->plan->block_count; k++) {
        if (r->plan->blocks[k].step >= 0) {
            ps_indices_push(&queue, r->plan->blocks[k].step);
        }
    }
    for (long next = 0; next < queue.count; next++) {
        const long number = queue.items[next];
        const ps_step *step = step_at(r, number);
        if (!seen[number]) {
            seen[number] = true;
            chosen[number] = step->kind == PS_STEP_DRESSED && met++ < PS_SHOWN;
            ps_indices_push(&queue, step->dressed);
            for (long k = 0; k < step->children.count; k++) {
                ps_indices_push(&queue, ps_plan_span(r->plan, step->children).items[k]);
            }
        }
    }
    ps_indices_clear(&queue);
    free(seen);
    return met;
}

static void explain_cycles(ps_doc *trace, const reader *r) {
    bool *chosen = ps_allocate(r->plan->count, sizeof(bool));
    const long count = choose_dressed(r, chosen);
    ps_doc *section = count > 0 ? ps_doc_section(trace, "The cycles") : NULL;
    ps_doc_say(section,
               "F[v] is vertex v dressed by its simple cycles: add their terms%s and invert. A "
               "cycle's inner vertices are dressed in turn, each without the vertices before it; "
               "F[v \\ a,b] is v without a and b. The innermost come first.",
               r->query->is_resolvent ? " to sI" : "");
    ps_doc_abridge(section, (double)(count - PS_SHOWN), "dressed vertices, the deepest,");
    for (long k = 0; k < r->plan->order.count; k++) {
        if (chosen[r->plan->order.items[k]]) {
            explain_dressed(section, r, r->plan->order.items[k]);
        }
    }
    free(chosen);
}

static void explain_block(ps_doc *parent, const reader *r, const ps_planned_block *block) {
    const double paths = block->step < 0 ? 0 : routes_through(r, block->step);
    ps_text title = {0};
    ps_write_vertices(&title, r->query, (ps_selection){(const long[]){block->from, block->to}, 2},
                      " to ");
    ps_doc *section = ps_doc_section(parent, "From %s: %.15g simple path%s", ps_text_string(&title),
                                     paths, ps_plural(paths > 1 ? 2 : (long)paths));
    ps_text_clear(&title);
    if (block->step >= 0 && block->from != block->to) {
        list_routes(section, r, block->step, "paths");
    }
    ps_doc *equation = ps_doc_add(section, PS_DOC_EQUATION);
    ps_doc_block(equation, r->query, ps_sum_name(r->query), block->from, block->to);
    if (block->step < 0) {
        ps_doc_text(equation, "0");
    } else if (block->from == block->to) {
        name_dressed(equation, r, block->step);
    } else {
        write_terms(ps_doc_add(equation, PS_DOC_SUM), r, block->step, NULL);
        write_nested(equation, r, block->step);
        if (r->values != NULL) {
            ps_doc_show(equation, &r->values[block->step]);
        }
    }
}

static void explain_paths(ps_doc *trace, const reader *r) {
    ps_doc *section = ps_doc_section(trace, "The paths");
    ps_doc_say(
        section,
        "The block %sab of %s is a sum over the simple paths from a to b. Along a path, each "
        "vertex is dressed without those before it%s.",
        ps_sum_name(r->query), r->query->is_resolvent ? "R = (sI - M)^-1" : "X = M^-1",
        r->query->is_resolvent ? "" : ", and each edge brings a minus sign");
    for (long k = 0; k < FLINT_MIN(r->plan->block_count, PS_SHOWN); k++) {
        explain_block(section, r, &r->plan->blocks[k]);
    }
    ps_doc_abridge(section, (double)(r->plan->block_count - PS_SHOWN), "blocks");
}

static void explain_truncation(ps_doc *trace, const ps_pathsum_query *query) {
    ps_doc *section = ps_doc_section(trace, "The sum is truncated, so the result is approximate");
    if (query->depth != PS_UNLIMITED) {
        ps_doc_say(section,
                   "A path's vertices have depth %ld. The inner vertices of a cycle have one less "
                   "than its first, and at depth 0 only the loop counts.",
                   query->depth);
    }
    if (query->maxlen != PS_UNLIMITED) {
        ps_doc_say(section, "Paths and cycles of more than %ld edge%s are dropped.", query->maxlen,
                   ps_plural(query->maxlen));
    }
}

void ps_explain_plan(ps_doc *trace, const ps_pathsum *sum, const ps_matrix *values) {
    if (trace == NULL) {
        return;
    }
    const reader r = begin_reading(sum, values);
    if (ps_query_truncates(r.query)) {
        explain_truncation(trace, r.query);
    }
    explain_cycles(trace, &r);
    if (!r.query->dresses_only) {
        explain_paths(trace, &r);
    }
    free(r.routes);
}

void ps_explain_singular_step(ps_doc *trace, const ps_pathsum *sum, long step, ps_status status) {
    if (trace == NULL) {
        return;
    }
    const reader r = begin_reading(sum, NULL);
    ps_doc *section = explain_dressed(ps_doc_section(trace, "A singular block"), &r, step);
    ps_doc_say(section, "This inverse does not exist: the bracket %s.",
               status == PS_SINGULAR ? "is singular" : "cannot be told from a singular one");
    free(r.routes);
}
