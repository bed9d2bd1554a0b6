#include "runtime/matrix/row.h"

#include <string.h>

#include "runtime/support/memory.h"

void ps_row_clear(ps_row *row, const ps_ring *ring) {
    for (long k = 0; k < row->count; k++) {
        ps_clear(ps_item(row->values, k, ring), ring);
    }
    free(row->columns);
    free(row->values);
    *row = (ps_row){0};
}

static void reserve(ps_row *row, long count, const ps_ring *ring) {
    if (count > row->capacity) {
        row->capacity = FLINT_MAX(count, row->capacity + row->capacity / 2);
        row->columns = ps_reallocate(row->columns, row->capacity, sizeof(long));
        row->values = ps_reallocate(row->values, row->capacity, ring->size);
    }
}

static void move_entries(ps_row *row, long to, long from, long count, const ps_ring *ring) {
    memmove(row->columns + to, row->columns + from, (size_t)count * sizeof(long));
    memmove(ps_item(row->values, to, ring), ps_item(row->values, from, ring),
            (size_t)count * ring->size);
}

void *ps_row_find(const ps_row *row, long column, const ps_ring *ring) {
    const long position = ps_lower_bound(row->columns, row->count, column);
    const bool is_stored = position < row->count && row->columns[position] == column;
    return is_stored ? ps_item(row->values, position, ring) : NULL;
}

void *ps_row_at(ps_row *row, long column, const ps_ring *ring) {
    const bool appends = row->count == 0 || row->columns[row->count - 1] < column;
    const long position = appends ? row->count : ps_lower_bound(row->columns, row->count, column);
    if (appends || row->columns[position] != column) {
        reserve(row, row->count + 1, ring);
        move_entries(row, position + 1, position, row->count - position, ring);
        row->count++;
        row->columns[position] = column;
        ps_init(ps_item(row->values, position, ring), ring);
    }
    return ps_item(row->values, position, ring);
}

void ps_row_drop_zeros(ps_row *row, const ps_ring *ring) {
    long kept = 0;
    for (long k = 0; k < row->count; k++) {
        void *value = ps_item(row->values, k, ring);
        if (ps_is_zero(value, ring)) {
            ps_clear(value, ring);
        } else if (kept++ < k) {
            move_entries(row, kept - 1, k, 1, ring);
        }
    }
    row->count = kept;
}

/* Looks on from `start`. A search, not a scan, keeps a short update of a long row cheap. */
static long seek(const ps_row *row, long start, long column) {
    if (start >= row->count || row->columns[start] >= column) {
        return start;
    }
    return start + ps_lower_bound(row->columns + start, row->count - start, column);
}

/* Stores a zero in each column that `other` has and the row lacks, merging from the back. */
static void make_room(ps_row *row, const ps_row *other, const ps_ring *ring) {
    long missing = 0;
    for (long k = 0, position = 0; k < other->count; k++) {
        position = seek(row, position, other->columns[k]);
        const bool is_stored = position < row->count && row->columns[position] == other->columns[k];
        missing += !is_stored;
        position += is_stored;
    }
    long old = row->count - 1;
    row->count += missing;
    reserve(row, row->count, ring);
    for (long k = other->count - 1; missing > 0;) {
        if (old >= 0 && row->columns[old] >= other->columns[k]) {
            k -= row->columns[old] == other->columns[k];
            move_entries(row, old + missing, old, 1, ring);
            old--;
        } else {
            row->columns[old + missing] = other->columns[k--];
            ps_init(ps_item(row->values, old + missing, ring), ring);
            missing--;
        }
    }
}

void ps_row_subtract_multiple(ps_row *row, const void *factor, const ps_row *other,
                              const ps_ring *ring) {
    make_room(row, other, ring);
    ps_element term;
    ps_init(&term, ring);
    for (long k = 0, position = 0; k < other->count; k++, position++) {
        position = seek(row, position, other->columns[k]);
        void *entry = ps_item(row->values, position, ring);
        ps_multiply(&term, factor, ps_const_item(other->values, k, ring), ring);
        ps_subtract(entry, entry, &term, ring);
    }
    ps_clear(&term, ring);
}
