#include "runtime/pathsum/dressing.h"

#include "runtime/graph/components.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/pathsum/contraction.h"
#include "runtime/support/interrupt.h"

/* A group of up to this many joined vertices is tried at each step; a larger one when doubled. */
enum { EAGER_JOINS = 8 };

/* On fewer vertices, what balls lose along a chain costs less than the contraction would. */
enum { LONG_FOREST = 256 };

typedef struct {
    ps_dressing *dressing;
    const ps_partition *partition;
    const long *order; /* of dressing */
    long *turn;        /* of each vertex or its group, in that order */
    long *next_joined; /* links the vertices of a group, from the one whose turn it has */
    long *last_joined;
    long *failed_size;   /* of the largest group that was singular on the way to this one */
    bool *is_done;       /* of each index */
    ps_indices *sources; /* of each column: rows that have or had an entry there */
    long *seen_in;
    long search;
    double fill;
} dresser;

static ps_selection span_of(const dresser *d, ps_span span) {
    return ps_dressing_span(d->dressing, span);
}

static ps_span begin_span(dresser *d) {
    d->search++;
    return (ps_span){d->dressing->pool.count, 0};
}

static void add_once(dresser *d, ps_span *span, long index) {
    if (!d->is_done[index] && d->seen_in[index] != d->search) {
        d->seen_in[index] = d->search;
        ps_indices_push(&d->dressing->pool, index);
        span->count++;
    }
}

static void set_done(dresser *d, ps_span indices, bool is_done) {
    for (long k = 0; k < indices.count; k++) {
        d->is_done[span_of(d, indices).items[k]] = is_done;
    }
}

/* Lists the group of `leader`, marks it done, and finds what it touches. */
static ps_stage gather(dresser *d, long leader) {
    ps_stage stage = {.vertices = begin_span(d)};
    for (long v = leader; v >= 0; v = d->next_joined[v], stage.vertices.count++) {
        ps_indices_push(&d->dressing->pool, v);
    }
    stage.indices = begin_span(d);
    for (long v = leader; v >= 0; v = d->next_joined[v]) {
        const ps_selection block = ps_partition_block(d->partition, v);
        for (long k = 0; k < block.count; k++) {
            add_once(d, &stage.indices, block.items[k]);
        }
    }
    set_done(d, stage.indices, true);
    stage.heads = begin_span(d);
    for (long k = 0; k < stage.indices.count; k++) {
        const long row = span_of(d, stage.indices).items[k];
        for (ps_cursor c = ps_row_entries(&d->dressing->edges, row); ps_next(&c);) {
            add_once(d, &stage.heads, c.col);
        }
    }
    stage.tails = begin_span(d);
    for (long k = 0; k < stage.indices.count; k++) {
        const ps_indices *rows = &d->sources[span_of(d, stage.indices).items[k]];
        for (long r = 0; r < rows->count; r++) {
            add_once(d, &stage.tails, rows->items[r]);
        }
    }
    return stage;
}

/* Adds to each edge between later vertices the walks through this stage. */
static ps_status bypass(dresser *d, const ps_stage *stage) {
    ps_matrix *edges = &d->dressing->edges;
    const ps_selection indices = span_of(d, stage->indices);
    const ps_selection heads = span_of(d, stage->heads);
    const ps_selection tails = span_of(d, stage->tails);
    ps_matrix inward = {0};
    ps_matrix walks = {0};
    ps_status status = ps_matrix_select(&inward, edges, tails, indices);
    if (status == PS_OK) {
        status = ps_matrix_select(&walks, edges, indices, heads);
    }
    if (status == PS_OK) {
        status = ps_matrix_multiply(&walks, &stage->dressed, &walks);
    }
    if (status == PS_OK) {
        status = ps_matrix_multiply(&walks, &inward, &walks);
    }
    for (ps_cursor c = ps_entries(&walks); status == PS_OK && ps_next(&c);) {
        void *edge = ps_matrix_at(edges, tails.items[c.row], heads.items[c.col]);
        if (ps_is_zero(edge, edges->ring)) {
            ps_indices_push(&d->sources[heads.items[c.col]], tails.items[c.row]);
            d->fill++;
        }
        ps_subtract(edge, edge, c.value, edges->ring);
    }
    ps_matrix_clear(&inward);
    ps_matrix_clear(&walks);
    return ps_fits(d->fill * ps_ring_footprint(edges->ring)) ? status : PS_TOO_LARGE;
}

/* Hands the group to the neighbour whose turn comes next, and forgets the stage. */
static void join_neighbour(dresser *d, long leader, const ps_stage *stage) {
    const ps_span touched = {stage->heads.start, stage->heads.count + stage->tails.count};
    long next_turn = WORD_MAX;
    for (long k = 0; k < touched.count; k++) {
        const long vertex = d->partition->block_of[span_of(d, touched).items[k]];
        next_turn = FLINT_MIN(next_turn, d->turn[vertex]);
    }
    const long heir = d->order[next_turn];
    for (long v = leader; v >= 0; v = d->next_joined[v]) {
        d->turn[v] = next_turn;
    }
    d->next_joined[d->last_joined[heir]] = leader;
    d->last_joined[heir] = d->last_joined[leader];
    d->failed_size[heir] = FLINT_MAX(d->failed_size[heir], d->failed_size[leader]);
    set_done(d, stage->indices, false);
    d->dressing->pool.count = stage->vertices.start;
    d->dressing->joins++;
}

static ps_status take_turn(dresser *d, long leader) {
    ps_dressing *dressing = d->dressing;
    ps_stage stage = gather(d, leader);
    const ps_selection indices = span_of(d, stage.indices);
    const bool can_join = stage.heads.count > 0 && stage.tails.count > 0;
    if (dressing->is_contracted && stage.vertices.count > EAGER_JOINS) {
        return PS_TOO_MANY;
    }
    ps_status status = PS_SINGULAR;
    if (!can_join || stage.vertices.count <= EAGER_JOINS ||
        stage.vertices.count >= 2 * d->failed_size[leader]) {
        d->failed_size[leader] = stage.vertices.count;
        status = ps_matrix_select(&stage.dressed, &dressing->edges, indices, indices);
        if (status == PS_OK) {
            status = ps_matrix_invert(&stage.dressed, &stage.dressed);
        }
    }
    if (status == PS_OK) {
        dressing->stages[dressing->count++] = stage;
        return can_join ? bypass(d, &stage) : PS_OK;
    }
    ps_matrix_clear(&stage.dressed);
    if (!can_join || (status != PS_SINGULAR && status != PS_UNDECIDED)) {
        return status;
    }
    join_neighbour(d, leader, &stage);
    return PS_OK;
}

/* Marks as done all that has no part in dressing the query's vertex. */
static void leave_out_others(dresser *d, const ps_pattern *graph, const ps_pathsum_query *query) {
    bool *deleted = ps_allocate(graph->vertices, sizeof(bool));
    for (long k = 0; k < query->deleted.count; k++) {
        deleted[query->deleted.items[k]] = true;
    }
    bool *inside = ps_strong_component(graph, query->from, deleted);
    for (long index = 0; index < d->partition->size; index++) {
        d->is_done[index] = !inside[d->partition->block_of[index]];
    }
    free(inside);
    free(deleted);
}

static ps_status dress_all(ps_dressing *dressing, const ps_pattern *graph,
                           const ps_pathsum_query *query, const ps_matrix *a, bool contracts) {
    const long vertices = graph->vertices;
    *dressing = (ps_dressing){.stages = ps_allocate(vertices, sizeof(ps_stage)),
                              .is_contracted = contracts};
    ps_matrix_copy(&dressing->edges, a);
    dresser d = {.dressing = dressing,
                 .partition = query->partition,
                 .turn = ps_filled(vertices, 0),
                 .next_joined = ps_filled(vertices, -1),
                 .last_joined = ps_filled(vertices, 0),
                 .failed_size = ps_filled(vertices, 0),
                 .is_done = ps_allocate(a->rows, sizeof(bool)),
                 .sources = ps_allocate(a->rows, sizeof(ps_indices)),
                 .seen_in = ps_filled(a->rows, 0)};
    for (ps_cursor c = ps_entries(a); ps_next(&c);) {
        ps_indices_push(&d.sources[c.col], c.row);
    }
    if (query->dresses_only) {
        leave_out_others(&d, graph, query);
    }
    const long root = query->from != PS_EVERY_VERTEX ? query->from : FLINT_MAX(query->to, 0);
    long *order = (contracts ? ps_contraction_order : ps_pattern_elimination_order)(graph, root);
    d.order = order;
    for (long turn = 0; turn < vertices; turn++) {
        d.turn[order[turn]] = turn;
        d.last_joined[turn] = turn;
    }
    ps_status status = PS_OK;
    for (long turn = 0; turn < vertices && status == PS_OK; turn++) {
        if (!d.is_done[ps_partition_block(d.partition, order[turn]).items[0]]) {
            status = ps_poll_after(take_turn(&d, order[turn]));
        }
    }
    for (long index = 0; index < a->rows; index++) {
        ps_indices_clear(&d.sources[index]);
    }
    free(order);
    free(d.turn);
    free(d.next_joined);
    free(d.last_joined);
    free(d.failed_size);
    free(d.is_done);
    free(d.sources);
    free(d.seen_in);
    return status;
}

ps_status ps_dressing_init(ps_dressing *dressing, const ps_pattern *graph,
                           const ps_pathsum_query *query, const ps_matrix *a) {
    if (a->ring->kind == PS_BALL && graph->vertices >= LONG_FOREST && ps_is_forest(graph)) {
        const ps_status status = dress_all(dressing, graph, query, a, true);
        if (status != PS_TOO_MANY) {
            return status;
        }
        /* Singular brackets keep joining, as on a zero diagonal; from the leaves they pair off. */
        ps_dressing_clear(dressing);
    }
    return dress_all(dressing, graph, query, a, false);
}

void ps_dressing_clear(ps_dressing *dressing) {
    for (long k = 0; k < dressing->count; k++) {
        ps_matrix_clear(&dressing->stages[k].dressed);
    }
    free(dressing->stages);
    ps_indices_clear(&dressing->pool);
    ps_matrix_clear(&dressing->edges);
}
