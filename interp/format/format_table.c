/* Tables in aligned columns, with rules between blocks and labels in the margins. */
#include <string.h>

#include "interp/format/format.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

/* A side longer than the first is abridged to its head, a gap, and its tail. */
enum { LONGEST_SIDE = 24, HEAD = 6, TAIL = 2, GAP = 2 };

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

/* The first `margin` rows and columns of cells are headings: block numbers, then labels. */
typedef struct {
    ps_indices rows;
    ps_indices cols;
    const ps_partition *blocks; /* if rules part them; else NULL */
    const ps_partition *tags;   /* if rules alone would not tell which block is which */
    const ps_list *labels;
    long margin;
    char **cells;
    long *widths;
} grid;

bool ps_is_plain_partition(const ps_partition *partition) {
    bool is_plain = true;
    for (long k = 0; k < partition->size && is_plain; k++) {
        is_plain = partition->block_of[k] == k;
    }
    return is_plain;
}

static void take_frame(grid *g, const ps_table *table, const ps_matrix_object *frame) {
    if (frame == NULL || table->rows != table->cols || frame->entries.rows != table->rows) {
        return;
    }
    const ps_partition *partition = frame->partition;
    g->blocks = partition != NULL && partition->blocks < partition->size ? partition : NULL;
    for (long k = 1; partition != NULL && k < partition->size; k++) {
        g->tags = partition->block_of[k] < partition->block_of[k - 1] ? partition : g->tags;
    }
    g->labels = frame->labels.type == PS_TYPE_LIST ? frame->labels.list : NULL;
    g->margin = (g->tags != NULL) + (g->labels != NULL);
}

/* Whether a rule comes before this place along a side, counted with the margin. */
static bool starts_block(const grid *g, const ps_indices *side, long place) {
    const long at = place - g->margin;
    return g->blocks != NULL && at > 0 && side->items[at] >= 0 && side->items[at - 1] >= 0 &&
           g->blocks->block_of[side->items[at]] != g->blocks->block_of[side->items[at - 1]];
}

static char **cell_at(const grid *g, long row, long col) {
    return &g->cells[row * (g->margin + g->cols.count) + col];
}

static void write_heading(ps_text *text, const grid *g, long heading, long index) {
    if (index >= 0 && heading == 0 && g->tags != NULL) {
        ps_text_format(text, "(%ld)", g->tags->block_of[index] + 1);
    } else if (index >= 0) {
        ps_format_index(text, g->labels, index);
    } else {
        ps_text_add(text, "...");
    }
}

static void write_cell(ps_text *text, const grid *g, const ps_table *table, long r, long c,
                       const ps_style *style) {
    const long row = r < g->margin ? -1 : g->rows.items[r - g->margin];
    const long col = c < g->margin ? -1 : g->cols.items[c - g->margin];
    if (r < g->margin && c < g->margin) {
        return;
    }
    if (r < g->margin || c < g->margin) {
        write_heading(text, g, FLINT_MIN(r, c), FLINT_MAX(row, col));
    } else if (row < 0 || col < 0 || ps_poll() != PS_OK) {
        ps_text_add(text, "...");
    } else {
        table->write(text, row, col, table->data, style);
    }
}

static void write_cells(grid *g, const ps_table *table, const ps_style *style) {
    for (long r = 0; r < g->margin + g->rows.count; r++) {
        for (long c = 0; c < g->margin + g->cols.count; c++) {
            ps_text cell = {0};
            write_cell(&cell, g, table, r, c, style);
            g->widths[c] = FLINT_MAX(g->widths[c], ps_utf8_width(ps_text_string(&cell)));
            *cell_at(g, r, c) = ps_text_take(&cell);
        }
    }
}

static long margin_width(const grid *g) {
    long width = 0;
    for (long c = 0; c < g->margin; c++) {
        width += g->widths[c] + GAP;
    }
    return width;
}

static long end_of_band(const grid *g, long first, long width) {
    long end = first + 1;
    for (long used = margin_width(g) + g->widths[first]; end < g->margin + g->cols.count; end++) {
        used += GAP + starts_block(g, &g->cols, end) + g->widths[end];
        if (width > 0 && used > width) {
            break;
        }
    }
    return end;
}

static void write_band_title(ps_text *text, const ps_indices *cols, long first, long end) {
    const long from = cols->items[first] >= 0 ? cols->items[first] : cols->items[first - 1] + 1;
    const long to = cols->items[end - 1] >= 0 ? cols->items[end - 1] : cols->items[end] - 1;
    ps_text_add(text, first > 0 ? "\n\n" : "");
    if (from == to) {
        ps_text_format(text, "column %ld:\n", from + 1);
    } else {
        ps_text_format(text, "columns %ld to %ld:\n", from + 1, to + 1);
    }
}

static void write_rule(ps_text *text, const grid *g, long first, long end, long width) {
    ps_text_repeat(text, ' ', margin_width(g));
    for (long c = first; c < end; c++) {
        ps_text_add(text, c == first ? "" : starts_block(g, &g->cols, c) ? "-+-" : "--");
        ps_text_repeat(text, '-', width > 0 ? FLINT_MIN(g->widths[c], width) : g->widths[c]);
    }
    ps_text_add(text, "\n");
}

static void write_row(ps_text *text, const grid *g, long r, long first, long end, long width) {
    /* Padding a cell that is wider than the terminal would only add empty lines. */
    const bool is_padded = width == 0 || g->widths[first] <= width;
    for (long c = 0; c < g->margin; c++) {
        ps_text_add(text, *cell_at(g, r, c));
        ps_text_repeat(text, ' ', g->widths[c] - ps_utf8_width(*cell_at(g, r, c)) + GAP);
    }
    for (long c = first; c < end; c++) {
        const char *cell = *cell_at(g, r, c);
        ps_text_add(text, c == first ? "" : starts_block(g, &g->cols, c) ? " | " : "  ");
        ps_text_repeat(text, ' ', is_padded ? g->widths[c] - ps_utf8_width(cell) : 0);
        ps_text_add(text, cell);
    }
}

static void write_band(ps_text *text, const grid *g, long first, long end, long width) {
    if (end - first < g->cols.count) {
        write_band_title(text, &g->cols, first - g->margin, end - g->margin);
    }
    for (long r = 0; r < g->margin + g->rows.count; r++) {
        ps_text_add(text, r > 0 ? "\n" : "");
        if (starts_block(g, &g->rows, r)) {
            write_rule(text, g, first, end, width);
        }
        write_row(text, g, r, first, end, width);
    }
}

void ps_format_table(ps_text *text, const ps_table *table, const ps_style *style) {
    grid g = {.rows = choose_shown(table->rows, style->abridges),
              choose_shown(table->cols, style->abridges)};
    take_frame(&g, table, style->frame);
    const long columns = g.margin + g.cols.count;
    const long cells = (g.margin + g.rows.count) * columns;
    g.cells = ps_allocate(cells, sizeof(char *));
    g.widths = ps_filled(columns, 0);
    write_cells(&g, table, style);
    for (long first = g.margin; first < columns;) {
        const long end = end_of_band(&g, first, style->width);
        write_band(text, &g, first, end, style->width);
        first = end;
    }
    if (g.rows.count < table->rows || g.cols.count < table->cols) {
        ps_text_format(text, "\n(%ld by %ld, abridged; print shows it whole)", table->rows,
                       table->cols);
    }
    for (long k = 0; k < cells; k++) {
        free(g.cells[k]);
    }
    free(g.cells);
    free(g.widths);
    ps_indices_clear(&g.rows);
    ps_indices_clear(&g.cols);
}
