/* A matrix written out in full, perhaps with names above it and to its left. */
#include <string.h>

#include "runtime/io/table.h"

static const char *column_name(const ps_file_table *t, long col) {
    return ps_name_in(ps_cell(t->header, t->corner + col));
}

static void drop_totals(ps_reader *reader, ps_file_table *t) {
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
static bool match_names(ps_reader *reader, const ps_file_table *t, const ps_names *columns,
                        long *places) {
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

static bool read_names(ps_reader *reader, const ps_file_table *t, long *places) {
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
                                           ps_is_counting(t->body, 0, t->rows, true));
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

static bool read_body(ps_reader *reader, const ps_file_table *t, const long *places) {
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

bool ps_read_table(ps_reader *reader) {
    ps_file_table t = {0};
    if (!ps_find_table(reader, &t)) {
        return false;
    }
    reader->cols = t.width - t.margin;
    drop_totals(reader, &t);
    reader->rows = t.rows;
    if (reader->sheet.has_empty_margin && t.header == NULL && t.rows > reader->cols) {
        ps_file_warn(reader->report, t.body->line, NULL,
                     "a column at the side is empty, and is skipped");
    }
    long *places = ps_allocate(reader->cols, sizeof(long));
    for (long col = 0; col < reader->cols; col++) {
        places[col] = col;
    }
    const bool succeeded = read_names(reader, &t, places) && read_body(reader, &t, places);
    free(places);
    return succeeded;
}
