/* Writing every format. */
#include <string.h>

#include "runtime/io/reader.h"
#include "runtime/io/writer.h"
#include "runtime/support/interrupt.h"

static void add_separator(ps_writer *w) {
    ps_text_repeat(&w->body, w->options.separator, 1);
}

static bool is_listed(const ps_writer *w, const ps_cursor *c) {
    return w->options.undirected != PS_YES || c->row >= c->col;
}

static void list_vertices(ps_writer *w) {
    for (long k = 0; k < w->m->rows; k++) {
        ps_text_format(&w->comments, "%c " PS_VERTEX_COMMENT, w->comment_mark);
        if (w->labels != NULL) {
            ps_text_format(&w->comments, "%s\n", w->labels[k]);
        } else {
            ps_text_format(&w->comments, "%ld\n", k + 1);
        }
    }
}

static void write_market(ps_writer *w) {
    const ps_matrix *m = w->m;
    const bool is_array = w->options.layout == PS_AS_MATRIX;
    const bool is_symmetric = w->options.undirected == PS_YES;
    bool are_words = m->ring->kind == PS_RATIONAL;
    long count = 0;
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        const fmpq *x = c.value;
        are_words = are_words && fmpz_is_one(fmpq_denref(x)) && fmpz_fits_si(fmpq_numref(x));
        count += is_listed(w, &c);
    }
    const char *field = m->ring->parts == PS_COMPLEX ? "complex" : are_words ? "integer" : "real";
    ps_text_format(&w->comments, "%%%%MatrixMarket matrix %s %s %s\n",
                   is_array ? "array" : "coordinate", field,
                   is_symmetric ? "symmetric" : "general");
    if (w->labels != NULL) {
        list_vertices(w);
    }
    ps_text_format(&w->body, "%ld %ld", m->rows, m->cols);
    if (!is_array) {
        ps_text_format(&w->body, " %ld", count);
    }
    for (ps_cursor c = ps_entries(m); !is_array && ps_next(&c);) {
        if (is_listed(w, &c)) {
            ps_text_format(&w->body, "\n%ld %ld ", c.row + 1, c.col + 1);
            ps_write_number_cell(w, c.value);
        }
    }
    for (long col = 0; is_array && col < m->cols && ps_poll() == PS_OK; col++) {
        for (long row = is_symmetric ? col : 0; row < m->rows; row++) {
            ps_text_add(&w->body, "\n");
            ps_write_number_cell(w, ps_matrix_get(m, row, col));
        }
    }
    ps_text_add(&w->body, "\n");
}

static void write_table(ps_writer *w) {
    const ps_matrix *m = w->m;
    const bool is_named = w->labels != NULL && w->options.header != PS_NO;
    for (long col = 0; is_named && col < m->cols; col++) {
        ps_text_add(&w->body, col == 0 && w->options.separator == ' ' ? "\"\"" : "");
        add_separator(w);
        ps_write_name_cell(w, col);
    }
    ps_text_add(&w->body, is_named ? "\n" : "");
    for (long row = 0; row < m->rows && ps_poll() == PS_OK; row++) {
        if (is_named) {
            ps_write_name_cell(w, row);
        }
        for (long col = 0; col < m->cols; col++) {
            ps_text_repeat(&w->body, w->options.separator, is_named || col > 0);
            ps_write_number_cell(w, ps_matrix_get(m, row, col));
            /* A bare 0 or 1 here could start a header that counts. */
            if (w->body.length == 1 && m->rows == m->cols + 1 && strchr("01", *w->body.bytes)) {
                ps_text_repeat(&w->body, *w->body.bytes, 1);
                *w->body.bytes = '+';
            }
        }
        ps_text_add(&w->body, "\n");
    }
}

/* Whether a reader would find all the vertices, in order, from the edges alone. */
static bool edges_show_vertices(const ps_writer *w) {
    bool *is_seen = ps_allocate(w->m->rows, sizeof(bool));
    long seen = 0;
    long number = 0;
    bool is_in_order = w->labels == NULL || !ps_scan_whole(&number, w->labels[0], '.');
    for (ps_cursor c = ps_entries(w->m); ps_next(&c);) {
        for (long k = 0; k < 2 && is_listed(w, &c); k++) {
            const long vertex = k == 0 ? c.row : c.col;
            is_in_order = is_in_order && (w->labels == NULL || vertex <= seen);
            seen += !is_seen[vertex];
            is_seen[vertex] = true;
        }
    }
    free(is_seen);
    return is_in_order && seen == w->m->rows;
}

static void add_line(ps_writer *w, long row, long col, const void *x) {
    ps_write_name_cell(w, row);
    add_separator(w);
    ps_write_name_cell(w, col);
    add_separator(w);
    ps_write_number_cell(w, x);
    ps_text_add(&w->body, "\n");
}

static void write_list(ps_writer *w) {
    const ps_matrix *m = w->m;
    const char s = w->options.separator;
    const bool is_graph = w->options.layout == PS_AS_EDGES;
    if (is_graph && w->options.undirected == PS_YES) {
        ps_text_add(&w->comments, "# undirected\n");
    }
    if (is_graph && !edges_show_vertices(w)) {
        list_vertices(w);
    }
    if (is_graph && w->options.header != PS_NO) {
        const bool is_comment = s == ' ' || w->options.format == PS_FORMAT_EDGES;
        ps_text_format(&w->body, "%sfrom%cto%cweight\n", is_comment ? "# " : "", s, s);
    }
    w->labels = is_graph ? w->labels : NULL;
    for (ps_cursor c = ps_entries(m); ps_next(&c);) {
        if (is_listed(w, &c)) {
            add_line(w, c.row, c.col, c.value);
        }
    }
    if (!is_graph && ps_is_zero(ps_matrix_get(m, m->rows - 1, m->cols - 1), m->ring)) {
        add_line(w, m->rows - 1, m->cols - 1, m->ring->zero); /* it gives the size */
    }
}

static void write_dot(ps_writer *w) {
    const bool is_directed = w->options.undirected != PS_YES;
    ps_text_format(&w->body, "%s {\n", is_directed ? "digraph" : "graph");
    ps_text_add(&w->body, w->labels != NULL ? "    " PS_ORDER_ATTRIBUTE "=listed;\n" : "");
    for (long k = 0; k < w->m->rows; k++) {
        ps_text_add(&w->body, "    ");
        ps_write_name_cell(w, k);
        ps_text_add(&w->body, ";\n");
    }
    for (ps_cursor c = ps_entries(w->m); ps_next(&c);) {
        if (is_listed(w, &c)) {
            ps_text_add(&w->body, "    ");
            ps_write_name_cell(w, c.row);
            ps_text_add(&w->body, is_directed ? " -> " : " -- ");
            ps_write_name_cell(w, c.col);
            ps_text_add(&w->body, " [weight=\"");
            ps_write_number_cell(w, c.value);
            ps_text_add(&w->body, "\", label=\"");
            ps_write_number_cell(w, c.value);
            ps_text_add(&w->body, "\"];\n");
        }
    }
    ps_text_add(&w->body, "}\n");
}

static bool is_symmetric(const ps_matrix *m) {
    bool agrees = m->rows == m->cols;
    for (ps_cursor c = ps_entries(m); agrees && ps_next(&c);) {
        agrees = m->ring->ops->equal(c.value, ps_matrix_get(m, c.col, c.row), m->ring);
    }
    return agrees;
}

static bool can_hold_label(ps_file_format format, const char *label) {
    const size_t length = strlen(label);
    return length > 0 && strpbrk(label, "\n\r") == NULL &&
           (format != PS_FORMAT_DOT ||
            (*label != '%' && label[length - 1] != '\\' && strstr(label, "\\\"") == NULL));
}

static bool check_request(const ps_writer *w, ps_file_report *report) {
    const ps_matrix *m = w->m;
    const ps_file_options *options = &w->options;
    const bool is_market = options->format == PS_FORMAT_MARKET;
    for (long k = 0; w->labels != NULL && k < m->rows; k++) {
        if (!can_hold_label(options->format, w->labels[k])) {
            return ps_file_fail(report, 0, NULL, "this format cannot hold the label \"%.40s\"",
                                w->labels[k]);
        }
    }
    if ((m->rows == 0 || m->cols == 0) && !is_market) {
        return ps_file_fail(report, 0, NULL, "only a .mtx file can hold an empty matrix");
    }
    if (options->layout == PS_AS_EDGES && m->rows != m->cols && !is_market) {
        return ps_file_fail(report, 0, "write it to a .mtx or .csv file, or as=\"triplets\"",
                            "a %ld by %ld matrix is not a graph", m->rows, m->cols);
    }
    if (options->undirected == PS_YES && !is_symmetric(m)) {
        return ps_file_fail(report, 0, NULL, "undirected=true needs a symmetric matrix");
    }
    return options->layout != PS_AS_MATRIX || ps_fits(8 * (double)m->rows * (double)m->cols) ||
           ps_file_fail(report, 0, "a .mtx or .edges file lists only the entries that are not zero",
                        "a %ld by %ld table is too large to write out", m->rows, m->cols);
}

static void fill_in_options(ps_writer *w) {
    ps_file_options *options = &w->options;
    const ps_file_format format = options->format;
    const bool is_market = format == PS_FORMAT_MARKET;
    if (format == PS_FORMAT_DOT ||
        (format == PS_FORMAT_EDGES && options->layout == PS_AS_DETECTED)) {
        options->layout = PS_AS_EDGES;
    } else if (options->layout == PS_AS_DETECTED) {
        options->layout = is_market && (w->m->sparse != NULL || w->m->rows * w->m->cols == 0)
                              ? PS_AS_TRIPLETS
                              : PS_AS_MATRIX;
    }
    if (options->separator == '\0') {
        options->separator = *(format == PS_FORMAT_CSV   ? ","
                               : format == PS_FORMAT_TSV ? "\t"
                                                         : " ");
    }
    w->comment_mark = is_market ? '%' : '#';
    w->rounds = is_market || (format == PS_FORMAT_EDGES && w->m->ring->parts == PS_REAL);
}

bool ps_write_matrix(ps_text *text, const ps_matrix *m, const char *const *labels,
                     const ps_file_options *options, ps_file_report *report) {
    ps_writer w = {.m = m, .labels = labels, .options = *options};
    fill_in_options(&w);
    if (!check_request(&w, report)) {
        return false;
    }
    if (options->format == PS_FORMAT_MARKET || options->format == PS_FORMAT_DOT) {
        (options->format == PS_FORMAT_DOT ? write_dot : write_market)(&w);
    } else {
        (w.options.layout == PS_AS_MATRIX ? write_table : write_list)(&w);
    }
    ps_text_add_bytes(text, w.comments.bytes, w.comments.length);
    ps_text_add_bytes(text, w.body.bytes, w.body.length);
    ps_text_clear(&w.comments);
    ps_text_clear(&w.body);
    ps_names_clear(&w.rounded);
    return ps_poll() == PS_OK;
}
