/*
 * Leaves are folded into their neighbours until one vertex is left of each tree. A vertex holds its
 * bracket as a fraction: the determinant of all that was folded into it, over the same without the
 * vertex itself. So nothing need be inverted before the end, and a bracket that is zero or a zero
 * divisor is no special case. The path between the two ends is folded last, and leaves its product.
 */
#include "runtime/matrix/tree.h"

#include <stdint.h>

#include "runtime/matrix/disk.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { SMALLEST_TREE = 512, NO_PARENT = -1, LOOKAHEAD = 4 };

/* The edges that leave a vertex, or those that enter it. */
typedef struct {
    int32_t count;
    int32_t ends; /* combined by exclusive or, which names the last one */
} bundle;

typedef struct {
    bundle out;
    bundle in;
} incidence;

typedef struct {
    int32_t vertex;
    int32_t parent;
} move;

typedef struct {
    incidence *edges;
    move *moves; /* in the order of folding */
    long count;
    long path_start; /* from here on the moves follow the path, and end at the row's own vertex */
    bool has_path;
} schedule;

static void change_edge(incidence *edges, int32_t from, int32_t to, int32_t change) {
    edges[from].out = (bundle){edges[from].out.count + change, edges[from].out.ends ^ to};
    edges[to].in = (bundle){edges[to].in.count + change, edges[to].in.ends ^ from};
}

/* Whether the vertex has at most one neighbour. A folded one has a negative count. */
static bool is_leaf(incidence e) {
    return e.out.count >= 0 && e.out.count <= 1 && e.in.count <= 1 &&
           (e.out.count + e.in.count < 2 || e.out.ends == e.in.ends);
}

/* Folds `vertex` if it is a leaf, and then each vertex that this makes one. */
static void peel(schedule *s, long start, long kept, long also_kept) {
    int32_t vertex = (int32_t)start;
    while (vertex != NO_PARENT && vertex != kept && vertex != also_kept &&
           is_leaf(s->edges[vertex])) {
        const incidence e = s->edges[vertex];
        int32_t parent = NO_PARENT;
        if (e.out.count > 0) {
            parent = e.out.ends;
            change_edge(s->edges, vertex, parent, -1);
        }
        if (e.in.count > 0) {
            parent = e.in.ends;
            change_edge(s->edges, parent, vertex, -1);
        }
        s->edges[vertex].out.count = -1;
        s->moves[s->count++] = (move){vertex, parent};
        vertex = parent;
    }
}

/* False if the graph has a cycle. The caller frees the moves in any case. */
static bool make_schedule(schedule *s, const ps_matrix *m, long row, long col) {
    *s = (schedule){.edges = ps_allocate(m->rows, sizeof(incidence)),
                    .moves = ps_allocate(m->rows, sizeof(move))};
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        if (c.row != c.col) {
            change_edge(s->edges, (int32_t)c.row, (int32_t)c.col, 1);
        }
    }
    for (long vertex = 0; vertex < m->rows; vertex++) {
        peel(s, vertex, row, col);
    }
    s->has_path = row == col || s->edges[col].out.count + s->edges[col].in.count > 0;
    s->path_start = s->count;
    peel(s, col, row, row);
    peel(s, row, NO_PARENT, NO_PARENT);
    free(s->edges);
    return s->count == m->rows;
}

typedef struct {
    const ps_matrix *m;
    const ps_ring *ring;
    ps_binary_op *multiply;
    ps_matrix fractions; /* rows of a numerator and a denominator, for the vertices now open */
    long *slot_of;       /* each vertex, or -1 */
    ps_indices free_slots;
    ps_element term;
    ps_element path; /* over the numerator of the last vertex reached, the entry from there */
} folding;

/* Opening one vertex may move the fractions of the others. */
static void *open_vertex(folding *f, long vertex) {
    if (f->slot_of[vertex] >= 0) {
        return ps_matrix_at(&f->fractions, f->slot_of[vertex], 0);
    }
    if (f->free_slots.count == 0) {
        ps_matrix more = {0};
        ps_matrix_zero_dense(&more, f->m->ring, 2 * f->fractions.rows + 2, 2);
        for (long k = 0; k < 2 * f->fractions.rows; k++) {
            ps_swap(ps_item(more.entries, k, f->ring), ps_item(f->fractions.entries, k, f->ring),
                    f->ring);
        }
        for (long slot = more.rows - 1; slot >= f->fractions.rows; slot--) {
            ps_indices_push(&f->free_slots, slot);
        }
        ps_matrix_move(&f->fractions, &more);
    }
    f->slot_of[vertex] = f->free_slots.items[--f->free_slots.count];
    void *fraction = ps_matrix_at(&f->fractions, f->slot_of[vertex], 0);
    ps_set(fraction, ps_matrix_get(f->m, vertex, vertex), f->ring);
    ps_set_integer(ps_item(fraction, 1, f->ring), 1, f->ring);
    return fraction;
}

/* Long exact numbers are let go at once. */
static void close_vertex(folding *f, long vertex) {
    for (long k = 0; k < 2 && f->ring->kind != PS_BALL; k++) {
        ps_clear(ps_matrix_at(&f->fractions, f->slot_of[vertex], k), f->ring);
        ps_init(ps_matrix_at(&f->fractions, f->slot_of[vertex], k), f->ring);
    }
    ps_indices_push(&f->free_slots, f->slot_of[vertex]);
}

/*
 * A tree visits its rows in no order, and waiting for the memory would take most of the time. So
 * each link of the chain from a vertex to the digits of its row is fetched some moves ahead.
 */
static inline __attribute__((always_inline)) void fetch_ahead(const folding *f, const move *next,
                                                              long stage) {
    const long most = 4;
    const long vertex = next->parent == NO_PARENT ? next->vertex : next->parent;
    for (long end = 0; end < 2; end++) {
        const long index = end == 0 ? next->vertex : vertex;
        const ps_row *row = &f->m->sparse[index];
        if (stage == 3) {
            __builtin_prefetch(row);
            __builtin_prefetch(&f->slot_of[index]);
        } else if (stage == 2) {
            __builtin_prefetch(row->columns);
            if (f->slot_of[index] >= 0) {
                __builtin_prefetch(ps_item(f->fractions.entries, 2 * f->slot_of[index], f->ring));
            }
        }
        for (long k = 0; stage < 3 && k < FLINT_MIN(row->count, most); k++) {
            arb_srcptr entry = ps_item(row->values, k, f->ring);
            if (stage == 2) {
                __builtin_prefetch(entry);
            } else if (f->ring->kind == PS_BALL && ARF_HAS_PTR(arb_midref(entry))) {
                __builtin_prefetch(ARF_PTR_D(arb_midref(entry)));
            }
        }
    }
}

/* Makes the numerator 1, if it has an inverse. */
static ps_status normalise(folding *f, void *top, bool is_on_path) {
    const ps_ring *ring = f->ring;
    const ps_status status =
        (f->multiply == ps_disk_multiply ? ps_disk_invert : ps_invert)(&f->term, top, ring);
    if (status == PS_OK) {
        ps_set_integer(top, 1, ring);
        f->multiply(ps_item(top, 1, ring), ps_item(top, 1, ring), &f->term, ring);
        if (is_on_path) {
            f->multiply(&f->path, &f->path, &f->term, ring);
        }
    }
    return status == PS_OK || status == PS_UNDECIDED ? status : PS_SINGULAR;
}

static void fold(folding *f, long vertex, long parent, bool is_on_path) {
    const ps_ring *ring = f->ring;
    void *parent_top = open_vertex(f, parent);
    void *top = open_vertex(f, vertex);
    void *parent_bottom = ps_item(parent_top, 1, ring);
    /* Balls stay narrow in a continued fraction, but not in the recurrence of its two halves. */
    const bool is_one = ring->kind == PS_BALL && normalise(f, top, is_on_path) == PS_OK;
    f->multiply(&f->term, ps_matrix_get(f->m, parent, vertex), parent_bottom, ring);
    if (is_on_path) {
        f->multiply(&f->path, &f->path, &f->term, ring);
        ps_negate(&f->path, &f->path, ring);
    }
    f->multiply(&f->term, &f->term, ps_matrix_get(f->m, vertex, parent), ring);
    f->multiply(&f->term, &f->term, ps_item(top, 1, ring), ring);
    if (!is_one) {
        f->multiply(parent_top, parent_top, top, ring);
        f->multiply(parent_bottom, parent_bottom, top, ring);
    }
    ps_subtract(parent_top, parent_top, &f->term, ring);
}

static ps_status fold_all(ps_matrix *result, const ps_matrix *m, const schedule *s) {
    const ps_ring *ring = m->ring;
    const bool in_disks = ring->kind == PS_BALL && ring->parts != PS_REAL;
    folding f = {m, ring, in_disks ? ps_disk_multiply : ring->ops->multiply,
                 .slot_of = ps_filled(m->rows, -1)};
    ps_init(&f.term, ring);
    ps_init(&f.path, ring);
    ps_status status = PS_OK;
    for (long k = 0; k < m->rows && status == PS_OK; k++) {
        for (long stage = 1; stage <= 3 && k + stage * LOOKAHEAD < m->rows; stage++) {
            fetch_ahead(&f, &s->moves[k + stage * LOOKAHEAD], stage);
        }
        const long vertex = s->moves[k].vertex;
        const long parent = s->moves[k].parent;
        void *top = open_vertex(&f, vertex);
        if (k == s->path_start && s->has_path) {
            ps_set(&f.path, ps_item(top, 1, ring), ring);
        }
        if (ps_bits(top, ring) > PS_MAX_BITS / 2) {
            status = PS_TOO_LARGE;
        } else if (parent != NO_PARENT) {
            fold(&f, vertex, parent, k >= s->path_start);
        } else {
            status = normalise(&f, top, k >= s->path_start);
        }
        close_vertex(&f, vertex);
        status = ps_poll_after(status);
    }
    if (status == PS_OK) {
        if (in_disks) {
            ps_disk_to_ball(&f.path, ring);
        }
        ps_swap(ps_matrix_scalar(result, m->ring), &f.path, ring);
    }
    ps_clear(&f.term, ring);
    ps_clear(&f.path, ring);
    ps_matrix_clear(&f.fractions);
    ps_indices_clear(&f.free_slots);
    free(f.slot_of);
    return status;
}

bool ps_tree_invert_entry(ps_matrix *result, ps_status *status, const ps_matrix *m,
                          ps_selection rows, ps_selection cols) {
    if (rows.count != 1 || cols.count != 1 || m->sparse == NULL || m->rows < SMALLEST_TREE ||
        m->rows > INT32_MAX || m->ring->parts == PS_QUATERNION) {
        return false;
    }
    schedule s;
    const bool is_forest = make_schedule(&s, m, ps_selected(rows, 0), ps_selected(cols, 0));
    if (is_forest) {
        ps_matrix entry = {0};
        *status = ps_matrix_deliver(result, &entry, fold_all(&entry, m, &s));
    }
    free(s.moves);
    return is_forest;
}
