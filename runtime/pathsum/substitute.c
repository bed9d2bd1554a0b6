/* Summing along paths once the vertices are dressed: block substitution, forwards and back. */
#include "runtime/matrix/arithmetic.h"
#include "runtime/pathsum/dressing.h"
#include "runtime/support/interrupt.h"

/*
 * `sums` has a row for each index where paths start. When only their end is fixed the paths are
 * followed backwards instead: it has a column for each end, and every product is mirrored.
 */
typedef struct {
    const ps_dressing *dressing;
    bool is_mirrored;
    ps_matrix sums;
    ps_selection lines;
} sweep;

static ps_status take(ps_matrix *part, const sweep *s, const ps_matrix *m, ps_selection near,
                      ps_selection far) {
    return s->is_mirrored ? ps_matrix_select(part, m, far, near)
                          : ps_matrix_select(part, m, near, far);
}

static ps_status extend(ps_matrix *walks, const sweep *s, const ps_matrix *factor) {
    return s->is_mirrored ? ps_matrix_multiply(walks, factor, walks)
                          : ps_matrix_multiply(walks, walks, factor);
}

/* sums[to] -= sums[from] * edges[from, to] * dressed, where a missing `dressed` stands for 1. */
static ps_status carry(sweep *s, ps_selection from, ps_selection to, const ps_matrix *dressed) {
    ps_matrix walks = {0};
    ps_matrix edges = {0};
    ps_status status = take(&walks, s, &s->sums, s->lines, from);
    if (status == PS_OK) {
        status = take(&edges, s, &s->dressing->edges, from, to);
    }
    if (status == PS_OK) {
        status = extend(&walks, s, &edges);
    }
    if (status == PS_OK && dressed != NULL) {
        status = extend(&walks, s, dressed);
    }
    for (ps_cursor c = ps_entries(&walks); status == PS_OK && ps_next(&c);) {
        void *sum = s->is_mirrored ? ps_matrix_at(&s->sums, to.items[c.row], c.col)
                                   : ps_matrix_at(&s->sums, c.row, to.items[c.col]);
        ps_subtract(sum, sum, c.value, s->sums.ring);
    }
    ps_matrix_clear(&walks);
    ps_matrix_clear(&edges);
    return ps_poll_after(status);
}

static ps_status forward(sweep *s, const ps_stage *stage) {
    const ps_selection here = ps_dressing_span(s->dressing, stage->indices);
    const ps_span onward = s->is_mirrored ? stage->tails : stage->heads;
    ps_matrix walks = {0};
    ps_status status = take(&walks, s, &s->sums, s->lines, here);
    if (status == PS_OK && !ps_matrix_is_zero(&walks)) {
        status = extend(&walks, s, &stage->dressed);
        if (status == PS_OK) {
            ps_matrix_assign(&s->sums, s->is_mirrored ? here : s->lines,
                             s->is_mirrored ? s->lines : here, &walks);
            status = carry(s, here, ps_dressing_span(s->dressing, onward), NULL);
        }
    }
    ps_matrix_clear(&walks);
    return status;
}

static ps_selection feeders(const sweep *s, const ps_stage *stage) {
    return ps_dressing_span(s->dressing, s->is_mirrored ? stage->heads : stage->tails);
}

/* Which stages lie on the way to the wanted indices. */
static bool *find_needed(const sweep *s, ps_selection wanted) {
    const ps_dressing *dressing = s->dressing;
    bool *index_needed = ps_allocate(dressing->edges.rows, sizeof(bool));
    bool *needed = ps_allocate(dressing->count, sizeof(bool));
    for (long k = 0; k < wanted.count; k++) {
        index_needed[ps_selected(wanted, k)] = true;
    }
    for (long number = 0; number < dressing->count; number++) {
        const ps_selection here = ps_dressing_span(dressing, dressing->stages[number].indices);
        const ps_selection later = feeders(s, &dressing->stages[number]);
        for (long k = 0; k < here.count; k++) {
            needed[number] = needed[number] || index_needed[here.items[k]];
        }
        for (long k = 0; needed[number] && k < later.count; k++) {
            index_needed[later.items[k]] = true;
        }
    }
    free(index_needed);
    return needed;
}

ps_status ps_dressing_sum_paths(ps_matrix *result, const ps_dressing *dressing,
                                const ps_pathsum_query *query) {
    sweep s = {dressing, .is_mirrored = query->from == PS_EVERY_VERTEX && query->to != query->from};
    const ps_selection sources = s.is_mirrored ? ps_query_cols(query) : ps_query_rows(query);
    const ps_selection wanted = s.is_mirrored ? ps_query_rows(query) : ps_query_cols(query);
    const long size = dressing->edges.rows;
    ps_ring *ring = dressing->edges.ring;
    if (!ps_matrix_fits_densely(ring, sources.count, size)) {
        return PS_TOO_LARGE;
    }
    s.lines = ps_all(sources.count);
    ps_matrix_zero_dense(&s.sums, ring, s.is_mirrored ? size : sources.count,
                         s.is_mirrored ? sources.count : size);
    for (long k = 0; k < sources.count; k++) {
        const long index = ps_selected(sources, k);
        ps_set_integer(ps_matrix_at(&s.sums, s.is_mirrored ? index : k, s.is_mirrored ? k : index),
                       1, ring);
    }
    ps_status status = PS_OK;
    for (long number = 0; number < dressing->count && status == PS_OK; number++) {
        status = forward(&s, &dressing->stages[number]);
    }
    bool *needed = find_needed(&s, wanted);
    for (long number = dressing->count - 1; number >= 0 && status == PS_OK; number--) {
        const ps_stage *stage = &dressing->stages[number];
        if (needed[number]) {
            status = carry(&s, feeders(&s, stage), ps_dressing_span(dressing, stage->indices),
                           &stage->dressed);
        }
    }
    if (status == PS_OK) {
        status = take(result, &s, &s.sums, s.lines, wanted);
    }
    free(needed);
    ps_matrix_clear(&s.sums);
    return status;
}
