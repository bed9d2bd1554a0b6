/* Tables and matrices. */
#include <string.h>

#include "interp/format.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

/* A side longer than the first is abridged to its head, a gap, and its tail. */
enum { LONGEST_SIDE = 24, HEAD = 6, TAIL = 2, GAP = 2 };

/* Past this many places, a sparse matrix is printed as the list of its entries. */
#define MOST_CELLS 1e7

/* The index shown in each place along a side; -1 for the gap. */
static ps_indices choose_shown(long count, bool abridges) {
    ps_indices shown = {0};
    for (long k = 0; k < count; k++) {
        const bool is_gap = abridges && count > LONGEST_SIDE && k == HEAD;
        ps_indices_push(&shown, is_gap ? -1 : k);
        k = is_gap ? count - TAIL - 1 : k;
    }
    return shown;
}

typedef struct {
    ps_indices rows;
    ps_indices cols;
    char **cells;
    long *widths;
} grid;

static void write_cells(grid *g, const ps_table *table, const ps_style *style) {
    for (long r = 0; r < g->rows.count; r++) {
        for (long c = 0; c < g->cols.count; c++) {
            ps_text cell = {0};
            if (g->rows.items[r] < 0 || g->cols.items[c] < 0 || ps_poll() != PS_OK) {
                ps_text_add(&cell, "...");
            } else {
                table->write(&cell, g->rows.items[r], g->cols.items[c], table->data, style);
            }
            g->widths[c] = FLINT_MAX(g->widths[c], ps_utf8_width(ps_text_string(&cell)));
            g->cells[r * g->cols.count + c] = ps_text_take(&cell);
        }
    }
}

static long end_of_band(const grid *g, long first, long width) {
    long end = first + 1;
    for (long used = g->widths[first]; end < g->cols.count; end++) {
        used += GAP + g->widths[end];
        if (width > 0 && used > width) {
            break;
        }
    }
    return end;
}

static void write_band(ps_text *text, const grid *g, long first, long end, long width) {
    if (end - first < g->cols.count) {
        const long from =
            g->cols.items[first] >= 0 ? g->cols.items[first] : g->cols.items[first - 1] + 1;
        const long to =
            g->cols.items[end - 1] >= 0 ? g->cols.items[end - 1] : g->cols.items[end] - 1;
        ps_text_add(text, first > 0 ? "\n\n" : "");
        if (from == to) {
            ps_text_format(text, "column %ld:\n", from + 1);
        } else {
            ps_text_format(text, "columns %ld to %ld:\n", from + 1, to + 1);
        }
    }
    /* Padding a cell that is wider than the terminal would only add empty lines. */
    const bool is_padded = width == 0 || g->widths[first] <= width;
    for (long r = 0; r < g->rows.count; r++) {
        ps_text_add(text, r > 0 ? "\n" : "");
        for (long c = first; c < end; c++) {
            const char *cell = g->cells[r * g->cols.count + c];
            ps_text_repeat(text, ' ',
                           (c > first ? GAP : 0) +
                               (is_padded ? g->widths[c] - ps_utf8_width(cell) : 0));
            ps_text_add(text, cell);
        }
    }
}

void ps_format_table(ps_text *text, const ps_table *table, const ps_style *style) {
    grid g = {.rows = choose_shown(table->rows, style->abridges),
              choose_shown(table->cols, style->abridges)};
    g.cells = ps_allocate(g.rows.count * g.cols.count, sizeof(char *));
    g.widths = ps_filled(g.cols.count, 0);
    write_cells(&g, table, style);
    for (long first = 0; first < g.cols.count;) {
        const long end = end_of_band(&g, first, style->width);
        write_band(text, &g, first, end, style->width);
        first = end;
    }
    if (g.rows.count < table->rows || g.cols.count < table->cols) {
        ps_text_format(text, "\n(%ld by %ld, abridged; print shows it whole)", table->rows,
                       table->cols);
    }
    for (long k = 0; k < g.rows.count * g.cols.count; k++) {
        free(g.cells[k]);
    }
    free(g.cells);
    free(g.widths);
    ps_indices_clear(&g.rows);
    ps_indices_clear(&g.cols);
}

/* Entries with blanks in them are parted by commas. */
void ps_format_table_inline(ps_text *text, const ps_table *table, const ps_style *style) {
    const char separator = '\1';
    ps_text body = {0};
    bool has_blanks = false;
    for (long k = 0; k < table->rows * table->cols && ps_poll() == PS_OK; k++) {
        ps_text_add(&body, k > 0 && k % table->cols == 0 ? "; " : "");
        ps_text_repeat(&body, separator, k % table->cols > 0);
        const long start = body.length;
        table->write(&body, k / table->cols, k % table->cols, table->data, style);
        has_blanks = has_blanks || strchr(ps_text_string(&body) + start, ' ') != NULL;
    }
    ps_text_add(text, "[");
    for (const char *c = ps_text_string(&body); *c != '\0'; c++) {
        ps_text_add(text, *c == separator && has_blanks ? "," : "");
        ps_text_add_bytes(text, *c == separator ? " " : c, 1);
    }
    ps_text_add(text, "]");
    ps_text_clear(&body);
}

static void write_entry(ps_text *text, long row, long col, const void *data,
                        const ps_style *style) {
    const ps_matrix *m = data;
    ps_format_element(text, ps_matrix_get(m, row, col), m->ring, style);
}

static bool is_vast(const ps_matrix *m) {
    return m->sparse != NULL && (double)m->rows * (double)m->cols > MOST_CELLS;
}

static void write_sparse(ps_text *text, const ps_matrix *m, const ps_style *style) {
    ps_text lists[3] = {{0}};
    for (ps_cursor c = ps_entries(m); ps_poll() == PS_OK && ps_next(&c);) {
        for (long k = 0; k < 3; k++) {
            ps_text_add(&lists[k], lists[k].length > 0 ? ", " : "");
        }
        ps_text_format(&lists[0], "%ld", c.row + 1);
        ps_text_format(&lists[1], "%ld", c.col + 1);
        ps_format_element(&lists[2], c.value, m->ring, style);
    }
    ps_text_format(text, "sparse(%ld, %ld", m->rows, m->cols);
    for (long k = 0; k < 3; k++) {
        ps_text_format(text, ", [%s]", ps_text_string(&lists[k]));
        ps_text_clear(&lists[k]);
    }
    ps_text_add(text, ")");
}

static void write_modulus(ps_text *text, const ps_ring *ring, const ps_style *style) {
    ps_format_element(text, &(fmpq){*ring->modulus, 1}, ps_rationals(), style);
}

void ps_format_matrix_inline(ps_text *text, const ps_matrix *m, const ps_style *style) {
    const bool is_modular = m->ring->kind == PS_MODULAR;
    ps_text_add(text, is_modular ? "modulo(" : "");
    if (ps_matrix_is_scalar(m)) {
        write_entry(text, 0, 0, m, style);
    } else if (m->rows * m->cols == 0 && m->rows + m->cols > 0) {
        ps_text_format(text, "zeros(%ld, %ld)", m->rows, m->cols);
    } else if (is_vast(m)) {
        write_sparse(text, m, style);
    } else {
        ps_format_table_inline(text, &(ps_table){m->rows, m->cols, write_entry, m}, style);
    }
    if (is_modular) {
        ps_text_add(text, ", ");
        write_modulus(text, m->ring, style);
        ps_text_add(text, ")");
    }
}

void ps_format_matrix(ps_text *text, const ps_matrix *m, const ps_style *style) {
    if (m->rows * m->cols <= 1 || (is_vast(m) && !style->abridges)) {
        ps_format_matrix_inline(text, m, style);
        return;
    }
    ps_format_table(text, &(ps_table){m->rows, m->cols, write_entry, m}, style);
    if (m->ring->kind == PS_MODULAR) {
        ps_text_add(text, "\n(modulo ");
        write_modulus(text, m->ring, style);
        ps_text_add(text, ")");
    }
}
