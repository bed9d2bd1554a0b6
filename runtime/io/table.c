/* A matrix written out in full, perhaps with names above it and to its left. */
#include <string.h>

#include "runtime/io/reader.h"

typedef struct {
    const ps_record *body;
    long rows;
    long width;  /* of a record, with its name */
    long margin; /* 1 if the first column holds names */
    const ps_record *header;
    long corner; /* 1 if the header has a cell above that column */
} table;

static const char header_hint[] = "header=true or header=false decides";

/* Whether the cells count from 0 or 1: along one record, or down the first column of many. */
static bool is_counting(const ps_record *record, long from, long count, bool is_down) {
    long start = 0;
    for (long k = 0; k < count; k++) {
        long whole = 0;
        if (!ps_scan_whole(&whole, is_down ? record[k].cells[0] : ps_cell(record, from + k), '.')) {
            return false;
        }
        start = k == 0 ? whole : start;
        if (start < 0 || start > 1 || whole != start + k) {
            return false;
        }
    }
    return count > 0;
}

/* Whether the record ends in the names of the first rows below it, of which it has `count`. */
static bool repeats_margin(const ps_record *top, long rows, long count) {
    for (long k = 0; k < count && count <= rows; k++) {
        if (strcmp(ps_cell(top, top->used - count + k), top[k + 1].cells[0]) != 0) {
            return false;
        }
    }
    return count > 0 && count <= rows;
}

static bool has_only_words(const ps_record *record) {
    long words = 0;
    for (long k = record->used > 1; k < record->used; k++) {
        if (ps_is_numeral(record->cells[k])) {
            return false;
        }
        words += ps_is_word(record->cells[k]) && strcmp(record->cells[k], "-") != 0;
    }
    return words > 0 && !ps_is_numeral(record->cells[0]);
}

static bool has_named_rows(const ps_record *body, long rows) {
    long words = 0;
    for (long r = 0; r < rows; r++) {
        words += ps_is_word(body[r].cells[0]);
    }
    return 2 * words > rows;
}

static bool detect_header(ps_reader *reader, const ps_record *top, long rows, long width) {
    const bool has_corner = ps_is_word(top->cells[0]) || *top->cells[0] == '\0';
    const bool could_name = has_corner || top->count == width - 1;
    if (rows == 0 || has_only_words(top) || (could_name && repeats_margin(top, rows, width - 1))) {
        return rows > 0;
    }
    const bool has_margin = has_named_rows(top + 1, rows) || is_counting(top + 1, 0, rows, true);
    const bool is_above_margin = could_name && has_margin && width > 2 &&
                                 (rows == width - 1 || *top->cells[0] == '\0') &&
                                 is_counting(top, top->used - (width - 1), width - 1, false);
    const bool is_above_square = rows == width && width > 1 && is_counting(top, 0, width, false);
    if (!is_above_margin && !is_above_square) {
        return *top->cells[0] == '\0' && has_named_rows(top + 1, rows);
    }
    const bool is_header = is_above_margin || strpbrk(top->cells[0], ".,eE") == NULL;
    if (*top->cells[0] != '\0') {
        ps_file_warn(reader->report, top->line, header_hint, "this row counts, and is taken as %s",
                     is_header ? "a header" : "data since it has decimals");
    }
    return is_header;
}

static bool find_margin(ps_reader *reader, table *t) {
    t->margin = t->width > 1 && has_named_rows(t->body, t->rows);
    if (t->header == NULL) {
        return true;
    }
    const bool is_indexed = is_counting(t->body, 0, t->rows, true);
    const bool is_repeated = t->body == t->header + 1 && t->rows == t->width - 1 &&
                             repeats_margin(t->header, t->rows, t->rows);
    const bool is_blank = *t->header->cells[0] == '\0';
    const bool is_short = !is_blank && t->header->used == t->width - 1;
    if (!t->margin && !is_blank && !is_repeated && is_indexed && t->width > 1 &&
        (is_short || t->rows == t->width - 1)) {
        ps_file_warn(reader->report, t->body->line, NULL,
                     "the first column counts, and is taken as the names of the rows");
        t->margin = 1;
    }
    t->margin = t->margin || is_blank || is_repeated;
    t->corner = t->margin && !is_short;
    return t->header->used - t->corner == t->width - t->margin ||
           ps_file_fail(reader->report, t->header->line, NULL,
                        "the header has %ld cells, but the rows have %ld", t->header->used,
                        t->width);
}

static const char *column_name(const table *t, long col) {
    return ps_name_in(ps_cell(t->header, t->corner + col));
}

static void drop_totals(ps_reader *reader, table *t) {
    static const char totals[] = "total totals sum grandtotal all";
    const ps_record *last = &t->body[t->rows - 1];
    const bool in_row = t->margin && t->rows > 1 && ps_is_among(last->cells[0], totals);
    const bool in_column = t->header != NULL && reader->cols > 1 &&
                           ps_is_among(column_name(t, reader->cols - 1), totals);
    if (in_row && in_column) {
        ps_file_warn(reader->report, last->line, "if they are totals, take M[1:end-1, 1:end-1]",
                     "the row and the column called %.40s are kept", last->cells[0]);
    } else if ((in_row || in_column) && t->rows - in_row == reader->cols - in_column) {
        ps_file_warn(reader->report, in_row ? last->line : t->header->line, NULL,
                     "the last %s is skipped as totals", in_row ? "row" : "column");
        t->rows -= in_row;
        reader->cols -= in_column;
    }
}

static bool add_name(ps_reader *reader, ps_names *names, const char *name, long line) {
    const long count = names->count;
    if (*name == '\0') {
        return ps_file_fail(reader->report, line, NULL, "a name is missing");
    }
    return ps_names_add(names, name) == count ||
           ps_file_fail(reader->report, line, NULL, "the name \"%.40s\" is repeated", name);
}

/* Columns that bear the names of the rows in another order are moved; `places` says where. */
static bool match_names(ps_reader *reader, const table *t, const ps_names *columns, long *places) {
    long shared = 0;
    long moved = 0;
    long stranger = 0;
    for (long k = t->rows - 1; k >= 0; k--) {
        const long row = ps_names_find(&reader->labels, columns->items[k]);
        shared += row >= 0;
        moved += row >= 0 && row != k;
        stranger = row < 0 ? k : stranger;
        places[k] = row >= 0 ? row : k;
    }
    if (shared < t->rows && moved > 0) {
        return ps_file_fail(reader->report, t->header->line, NULL,
                            "no row is called \"%.40s\", and the other names are in two orders",
                            columns->items[stranger]);
    }
    if (shared < t->rows) {
        ps_file_warn(reader->report, t->header->line, NULL,
                     "column \"%.40s\" takes the name of its row, \"%.40s\"",
                     columns->items[stranger], reader->labels.items[stranger]);
    } else if (moved > 0) {
        ps_file_warn(reader->report, t->header->line, NULL,
                     "the columns are put in the order of the rows");
    }
    return true;
}

static bool read_names(ps_reader *reader, const table *t, long *places) {
    if (t->rows != reader->cols) {
        if (t->header != NULL || t->margin) {
            ps_file_warn(reader->report, (t->header != NULL ? t->header : t->body)->line,
                         t->header != NULL ? NULL : "if this row is a header, add header=true",
                         "the names are dropped, since a %ld by %ld matrix is not square", t->rows,
                         reader->cols);
        }
        return true;
    }
    const bool names_rows = t->margin && !(t->header != NULL && ps_is_word(column_name(t, 0)) &&
                                           is_counting(t->body, 0, t->rows, true));
    ps_names columns = {0};
    bool succeeded = true;
    for (long k = 0; succeeded && k < t->rows; k++) {
        const ps_record *record = &t->body[k];
        succeeded = (!names_rows || add_name(reader, &reader->labels, ps_name_in(record->cells[0]),
                                             record->line)) &&
                    (t->header == NULL || add_name(reader, names_rows ? &columns : &reader->labels,
                                                   column_name(t, k), t->header->line));
    }
    succeeded = succeeded && (columns.count == 0 || match_names(reader, t, &columns, places));
    ps_names_clear(&columns);
    return succeeded;
}

static bool read_body(ps_reader *reader, const table *t, const long *places) {
    long empty_count = 0;
    long empty_line = 0;
    for (long r = 0; r < t->rows; r++) {
        const ps_record *record = &t->body[r];
        for (long col = 0; col < reader->cols; col++) {
            const char *cell = record->cells[t->margin + col];
            if (*cell == '\0' && reader->labels.count > 0) {
                empty_line = empty_count++ == 0 ? record->line : empty_line;
            } else if (strcmp(cell, "0") != 0 &&
                       !ps_read_number(reader,
                                       ps_add_entry(reader, r, places[col], record->line)->value,
                                       cell, record->line, t->margin + col)) {
                return false;
            }
        }
    }
    if (empty_count > 0) {
        ps_file_warn(reader->report, empty_line, NULL, "%ld empty cell%s taken as 0", empty_count,
                     empty_count == 1 ? " is" : "s are");
    }
    return true;
}

static bool find_table(ps_reader *reader, table *t) {
    const ps_sheet *sheet = &reader->sheet;
    const ps_choice choice = reader->options.header;
    long first = ps_count_titles(sheet, FLINT_MAX(sheet->width - 1, FLINT_MIN(sheet->width, 2)));
    /* Of several rows of words, the last names the columns. */
    while (choice != PS_NO && first + 2 < sheet->count && has_only_words(&sheet->records[first]) &&
           has_only_words(&sheet->records[first + 1]) && !ps_is_units(&sheet->records[first + 1])) {
        first++;
    }
    ps_skip_titles(reader, first);
    const ps_record *top = &sheet->records[first];
    const long below = sheet->count - first - 1;
    if (choice == PS_UNSAID ? detect_header(reader, top, below, sheet->width) : choice == PS_YES) {
        t->header = top;
        first += 1 + (below > 1 && ps_is_units(top + 1));
    }
    t->body = &sheet->records[first];
    t->rows = sheet->count - first;
    if (t->rows == 0) {
        return ps_file_fail(reader->report, top->line, NULL, "no data follow the header");
    }
    t->width = t->body->count;
    for (long r = 1; r < t->rows; r++) {
        const long count = t->body[r].count;
        if (count != t->width) {
            return ps_file_fail(reader->report, t->body[r].line, NULL,
                                "this row has %ld cell%s, but line %ld has %ld", count,
                                ps_plural(count), t->body->line, t->width);
        }
    }
    return find_margin(reader, t);
}

bool ps_read_table(ps_reader *reader) {
    table t = {0};
    if (!find_table(reader, &t)) {
        return false;
    }
    reader->cols = t.width - t.margin;
    drop_totals(reader, &t);
    reader->rows = t.rows;
    long *places = ps_allocate(reader->cols, sizeof(long));
    for (long col = 0; col < reader->cols; col++) {
        places[col] = col;
    }
    const bool succeeded = read_names(reader, &t, places) && read_body(reader, &t, places);
    free(places);
    return succeeded;
}
