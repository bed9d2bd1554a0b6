/*
 * Leaves are folded into their neighbours until one vertex is left of each tree. A vertex holds its
 * bracket as a fraction: the determinant of all that was folded into it, over the same without the
 * vertex itself. So nothing need be inverted before the end, and a bracket that is zero or a zero
 * divisor is no special case. The path between the two ends is folded last, and leaves its product.
 */
#include "runtime/matrix/tree.h"

#include "runtime/matrix/disk.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { SMALLEST_TREE = 512, FOLDED = -1 };

typedef struct {
    long degree;
    long neighbours; /* combined by exclusive or, which names the last one */
} incidence;

/* The order of folding: vertices[k] goes into links[vertices[k]].neighbours, or is a root. */
typedef struct {
    incidence *links;
    ps_indices vertices;
    long path_start; /* from here on they are the path, ending with the row's own vertex */
    bool has_path;
} schedule;

static void join(incidence *links, long a, long b, long change) {
    links[a].degree += change;
    links[a].neighbours ^= b;
    links[b].degree += change;
    links[b].neighbours ^= a;
}

/* Folds `vertex` if it is a leaf, and then each vertex that this makes one. */
static void peel(schedule *s, long vertex, long kept, long also_kept) {
    while (vertex >= 0 && vertex != kept && vertex != also_kept &&
           s->links[vertex].degree != FOLDED && s->links[vertex].degree <= 1) {
        const long parent = s->links[vertex].degree == 1 ? s->links[vertex].neighbours : -1;
        if (parent >= 0) {
            join(s->links, vertex, parent, -1);
        }
        s->links[vertex] = (incidence){FOLDED, parent};
        ps_indices_push(&s->vertices, vertex);
        vertex = parent;
    }
}

/* False if the graph has a cycle. Clear the schedule in any case. */
static bool make_schedule(schedule *s, const ps_matrix *m, long row, long col) {
    *s = (schedule){.links = ps_allocate(m->rows, sizeof(incidence))};
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        if (c.row < c.col ||
            (c.row > c.col && ps_is_zero(ps_matrix_get(m, c.col, c.row), m->ring))) {
            join(s->links, c.row, c.col, 1);
        }
    }
    for (long vertex = 0; vertex < m->rows; vertex++) {
        peel(s, vertex, row, col);
    }
    s->has_path = row == col || s->links[col].degree > 0;
    s->path_start = s->vertices.count;
    peel(s, col, row, row);
    peel(s, row, -1, -1);
    return s->vertices.count == m->rows;
}

typedef struct {
    const ps_matrix *m;
    const ps_ring *ring;
    ps_binary_op *multiply;
    void *fractions; /* numerator and denominator of each vertex, while it is open */
    bool *is_open;
    ps_element term;
    ps_element path; /* over the numerator of the last vertex reached, the entry from there */
} folding;

static void *open_vertex(folding *f, long vertex) {
    void *fraction = ps_item(f->fractions, 2 * vertex, f->ring);
    if (!f->is_open[vertex]) {
        f->is_open[vertex] = true;
        ps_init(fraction, f->ring);
        ps_init(ps_item(fraction, 1, f->ring), f->ring);
        ps_set(fraction, ps_matrix_get(f->m, vertex, vertex), f->ring);
        ps_set_integer(ps_item(fraction, 1, f->ring), 1, f->ring);
    }
    return fraction;
}

static void close_vertex(folding *f, long vertex) {
    if (f->is_open[vertex]) {
        f->is_open[vertex] = false;
        ps_clear(ps_item(f->fractions, 2 * vertex, f->ring), f->ring);
        ps_clear(ps_item(f->fractions, 2 * vertex + 1, f->ring), f->ring);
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
    void *top = open_vertex(f, vertex);
    void *parent_top = open_vertex(f, parent);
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
                 ps_reallocate(NULL, 2 * m->rows, ring->size),
                 .is_open = ps_allocate(m->rows, sizeof(bool))};
    ps_init(&f.term, ring);
    ps_init(&f.path, ring);
    ps_status status = PS_OK;
    for (long k = 0; k < m->rows && status == PS_OK; k++) {
        const long vertex = s->vertices.items[k];
        const long parent = s->links[vertex].neighbours;
        void *top = open_vertex(&f, vertex);
        if (k == s->path_start && s->has_path) {
            ps_set(&f.path, ps_item(top, 1, ring), ring);
        }
        if (ps_bits(top, ring) > PS_MAX_BITS / 2) {
            status = PS_TOO_LARGE;
        } else if (parent >= 0) {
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
    for (long vertex = 0; vertex < m->rows; vertex++) {
        close_vertex(&f, vertex);
    }
    ps_clear(&f.term, ring);
    ps_clear(&f.path, ring);
    free(f.fractions);
    free(f.is_open);
    return status;
}

bool ps_tree_invert_entry(ps_matrix *result, ps_status *status, const ps_matrix *m,
                          ps_selection rows, ps_selection cols) {
    if (rows.count != 1 || cols.count != 1 || m->sparse == NULL || m->rows < SMALLEST_TREE ||
        m->ring->parts == PS_QUATERNION) {
        return false;
    }
    schedule s;
    const bool is_forest = make_schedule(&s, m, ps_selected(rows, 0), ps_selected(cols, 0));
    if (is_forest) {
        ps_matrix entry = {0};
        *status = ps_matrix_deliver(result, &entry, fold_all(&entry, m, &s));
    }
    free(s.links);
    ps_indices_clear(&s.vertices);
    return is_forest;
}
