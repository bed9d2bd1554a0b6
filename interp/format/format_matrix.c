/* Matrices, and tables on one line. */
#include <string.h>

#include "interp/format/format.h"
#include "runtime/support/interrupt.h"

/* Past this many places, a sparse matrix is printed as the list of its entries. */
#define MOST_CELLS 1e7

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
