/* Telling the header and the names of the rows from the numbers. */
#include <string.h>

#include "runtime/io/table.h"

static const char header_hint[] = "header=true or header=false decides";

bool ps_is_counting(const ps_record *record, long from, long count, bool is_down) {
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
    const bool has_margin = has_named_rows(top + 1, rows) || ps_is_counting(top + 1, 0, rows, true);
    const bool is_above_margin = could_name && has_margin && width > 2 &&
                                 (rows == width - 1 || *top->cells[0] == '\0') &&
                                 ps_is_counting(top, top->used - (width - 1), width - 1, false);
    const bool is_above_square = rows == width && width > 1 && ps_is_counting(top, 0, width, false);
    if (!is_above_margin && !is_above_square) {
        return *top->cells[0] == '\0' && has_named_rows(top + 1, rows);
    }
    if (*top->cells[0] == '+') {
        return false; /* no header is numbered with signs */
    }
    if (*top->cells[0] != '\0') {
        ps_file_warn(reader->report, top->line, header_hint,
                     "this row counts, and is taken as a header");
    }
    return true;
}

static bool find_margin(ps_reader *reader, ps_file_table *t) {
    t->margin = t->width > 1 && has_named_rows(t->body, t->rows);
    if (t->header == NULL) {
        return true;
    }
    const bool is_indexed = ps_is_counting(t->body, 0, t->rows, true);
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

/* A last column of words names the rows, unless the first does; then it only holds remarks. */
static void move_last_words(ps_reader *reader, long first) {
    ps_sheet *sheet = &reader->sheet;
    const long last = sheet->width - 1;
    const long rows = sheet->count - first - 1;
    for (long r = first; r < sheet->count; r++) {
        const char *cell = ps_cell(&sheet->records[r], last);
        if (last < 2 || rows < 2 || sheet->records[r].count != sheet->width ||
            (r > first && (!ps_is_word(cell) || strspn(cell, "0123456789+-.(") > 0))) {
            return;
        }
    }
    if (ps_is_numeral(ps_cell(&sheet->records[first], last))) {
        return;
    }
    const bool are_remarks = has_named_rows(&sheet->records[first + 1], rows);
    ps_file_warn(reader->report, sheet->records[first].line, NULL,
                 "the last column is words, and is %s",
                 are_remarks ? "skipped" : "taken as the names of the rows");
    sheet->width -= are_remarks;
    for (ps_record *record = &sheet->records[first]; record < sheet->records + sheet->count;
         record++) {
        char *word = record->cells[last];
        record->used = record->count = sheet->width;
        if (!are_remarks) {
            memmove(record->cells + 1, record->cells, (size_t)last * sizeof(char *));
            record->cells[0] = word;
        }
    }
}

bool ps_find_table(ps_reader *reader, ps_file_table *t) {
    const ps_sheet *sheet = &reader->sheet;
    const ps_choice choice = reader->options.header;
    long first = ps_count_titles(sheet, FLINT_MAX(sheet->width - 1, FLINT_MIN(sheet->width, 2)));
    /* Of several rows of words, the last names the columns. */
    while (choice != PS_NO && first + 2 < sheet->count && has_only_words(&sheet->records[first]) &&
           has_only_words(&sheet->records[first + 1]) &&
           sheet->records[first + 1].used >= FLINT_MAX(2, sheet->width - 1) &&
           !ps_is_units(&sheet->records[first + 1])) {
        first++;
    }
    ps_skip_titles(reader, first);
    move_last_words(reader, first);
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
