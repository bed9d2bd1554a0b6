/* Numbers from cells, and a matrix from entries. */
#include "runtime/io/reader.h"

#include <string.h>

#include "runtime/support/interrupt.h"

ps_file_entry *ps_add_entry(ps_reader *reader, long row, long col, long line) {
    reader->entries = ps_reserve(reader->entries, &reader->entry_capacity, reader->entry_count + 1,
                                 sizeof(ps_file_entry));
    ps_file_entry *entry = &reader->entries[reader->entry_count++];
    *entry = (ps_file_entry){.row = row, .col = col, .line = line};
    fmpq_init(&entry->value[0]);
    fmpq_init(&entry->value[1]);
    return entry;
}

void ps_mirror_entry(ps_reader *reader, ps_symmetry symmetry) {
    const ps_file_entry last = reader->entries[reader->entry_count - 1];
    if (symmetry != PS_GENERAL && last.row != last.col) {
        fmpq *image = ps_add_entry(reader, last.col, last.row, last.line)->value;
        (symmetry == PS_SKEW ? fmpq_neg : fmpq_set)(&image[0], &last.value[0]);
        (symmetry == PS_SYMMETRIC ? fmpq_set : fmpq_neg)(&image[1], &last.value[1]);
    }
}

/* Names may look like numbers, but say nothing of the decimal mark. Returns the first row of data.
 */
static long find_names(const ps_reader *reader, long columns[2]) {
    const ps_sheet *sheet = &reader->sheet;
    const long header = ps_find_edge_header(sheet, columns);
    if (header >= 0) {
        return header + 1;
    }
    const bool is_list = reader->options.format == PS_FORMAT_EDGES ||
                         reader->options.layout == PS_AS_EDGES || ps_comments_head_edges(sheet);
    const bool has_corner = sheet->count > 0 && *sheet->records->cells[0] == '\0';
    columns[0] = is_list || has_corner ? 0 : -1;
    columns[1] = is_list ? 1 : -1;
    return has_corner;
}

/* The first number that can be read with only one mark decides. */
static bool settle_decimal_mark(ps_reader *reader) {
    const ps_sheet *sheet = &reader->sheet;
    const char *doubtful = NULL;
    long line = 0;
    long names[2];
    const long first = find_names(reader, names);
    /* From the end, since a title may hold a date or a version. */
    for (long r = sheet->count - 1; r >= first; r--) {
        for (long k = 0; k < sheet->records[r].used; k++) {
            const char *cell = sheet->records[r].cells[k];
            if (k == names[0] || k == names[1] || strpbrk(cell, ".,") == NULL) {
                continue;
            }
            const bool by_point = ps_scan_numeral(NULL, cell, '.').is_valid;
            const ps_numeral by_comma = ps_scan_numeral(NULL, cell, ',');
            if (by_point != by_comma.is_valid && (by_point || strchr(cell, ',') != NULL)) {
                reader->options.decimal_mark = by_point ? '.' : ',';
                return true;
            }
            if (by_point && (strchr(cell, ',') != NULL) != (sheet->separator == ';')) {
                doubtful = cell;
                line = sheet->records[r].line;
            }
            if (by_point && strchr(cell, ',') != NULL) {
                reader->options.decimal_mark = ',';
            }
        }
    }
    const char *hint = "say which with decimal=\".\" or decimal=\",\"";
    if (doubtful != NULL && reader->options.decimal_mark == ',') {
        return ps_file_fail(reader->report, line, hint,
                            "the mark in %.40s may stand before decimals or thousands", doubtful);
    }
    if (doubtful != NULL) {
        ps_file_warn(reader->report, line, hint,
                     "the point in %.40s is taken to stand before decimals, not thousands",
                     doubtful);
    }
    reader->options.decimal_mark = reader->options.decimal_mark == ',' ? ',' : '.';
    return true;
}

static void collect_fractions(ps_reader *reader) {
    reader->fractions = ps_allocate(reader->sheet.comment_count, sizeof(char *));
    for (long k = 0; k < reader->sheet.comment_count; k++) {
        char *comment = reader->sheet.comments[k];
        char *equals = strstr(comment, " = ");
        if (equals != NULL && strstr(comment, PS_EXACT_COMMENT) == comment) {
            *equals = '\0';
            const char *decimal = comment + FLINT_MIN(strlen(PS_EXACT_COMMENT), strlen(comment));
            reader->fractions[ps_names_add(&reader->rounded, decimal)] = equals + strlen(" = ");
        }
    }
}

bool ps_read_sheet(ps_reader *reader, char *text) {
    if (!ps_sheet_cut(&reader->sheet, text, reader->options.separator, reader->report)) {
        return false;
    }
    collect_fractions(reader);
    return reader->options.decimal_mark != '\0' || settle_decimal_mark(reader);
}

static bool fail_number(ps_reader *reader, const char *cell, long line, long column) {
    const bool may_be_aligned =
        reader->sheet.separator == '\t' && (*cell == '\0' || strchr(cell, ' ') != NULL);
    const char *hint =
        may_be_aligned ? "if tabs and spaces only align the columns, add separator=\" \"" : NULL;
    if (*cell == '\0') {
        return ps_file_fail(reader->report, line, hint != NULL ? hint : "write 0 for a zero",
                            "column %ld is empty", column + 1);
    }
    if (ps_is_numeral(cell)) {
        return ps_file_fail(reader->report, line, "use one decimal mark throughout the file",
                            "column %ld holds %.40s, but the decimal mark is \"%c\"", column + 1,
                            cell, reader->options.decimal_mark);
    }
    return ps_file_fail(reader->report, line, hint,
                        "column %ld holds \"%.40s\", which is not a number", column + 1, cell);
}

bool ps_read_number(ps_reader *reader, fmpq *value, const char *cell, long line, long column) {
    const long known = ps_names_find(&reader->rounded, cell);
    const char mark = reader->options.decimal_mark;
    cell = known >= 0 ? reader->fractions[known] : cell;
    const ps_numeral numeral = ps_scan_numeral(NULL, cell, mark);
    if (!numeral.is_valid) {
        return fail_number(reader, cell, line, column);
    }
    /* A few bytes of exponent can ask for megabytes of digits. */
    reader->exponent_total += (double)numeral.exponent;
    if (numeral.exponent > PS_LARGEST_FILE_EXPONENT ||
        (numeral.exponent > 100 && !ps_fits(reader->exponent_total))) {
        return ps_file_fail(reader->report, line, NULL, "%.40s is too large to hold exactly", cell);
    }
    if (numeral.is_grouped && !reader->has_warned_of_groups && strchr(cell, mark) == NULL) {
        reader->has_warned_of_groups = true;
        ps_file_warn(reader->report, line, NULL, "%.40s is read with a thousands mark", cell);
    }
    ps_scan_numeral(value, cell, mark);
    return ps_poll() == PS_OK;
}

ps_file_entry *ps_read_place(ps_reader *reader, const ps_record *record) {
    long place[2] = {0, 0};
    for (long k = 0; k < 2; k++) {
        const char *cell = ps_cell(record, k);
        if (!ps_scan_whole(&place[k], cell, reader->options.decimal_mark) || place[k] < 1) {
            ps_file_fail(reader->report, record->line, "rows and columns count from 1",
                         "\"%.40s\" is not the number of a %s", cell, k == 0 ? "row" : "column");
            return NULL;
        }
    }
    return ps_add_entry(reader, place[0] - 1, place[1] - 1, record->line);
}

/*
 * A radix sort, so that every row is then filled from left to right, without moving anything. Its
 * cost does not grow with the number of columns that a header claims.
 */
static long *order_by_column(const ps_reader *reader) {
    enum { DIGIT_BITS = 11, RADIX = 1 << DIGIT_BITS };
    const long count = reader->entry_count;
    long *order = ps_allocate(count, sizeof(long));
    for (long k = 0; k < count; k++) {
        order[k] = k;
    }
    for (long shift = 0; shift < FLINT_BITS && reader->cols >> shift > 0; shift += DIGIT_BITS) {
        long starts[RADIX + 1] = {0};
        long *sorted = ps_allocate(count, sizeof(long));
        for (long k = 0; k < count; k++) {
            starts[(reader->entries[k].col >> shift) % RADIX + 1]++;
        }
        for (long digit = 0; digit < RADIX; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (long k = 0; k < count; k++) {
            sorted[starts[(reader->entries[order[k]].col >> shift) % RADIX]++] = order[k];
        }
        free(order);
        order = sorted;
    }
    return order;
}

bool ps_assemble(ps_reader *reader, ps_matrix *result, const ps_file_entry **repeat) {
    /* Even an empty row takes memory, and one wrong number should not claim gigabytes. */
    enum { MOST_BARE_ROWS = 20000000, ROWS_PER_ENTRY = 1000 };
    if (reader->rows > MOST_BARE_ROWS && reader->rows / ROWS_PER_ENTRY > reader->entry_count) {
        return ps_file_fail(reader->report, 0, "check the size, or number the rows without gaps",
                            "a %ld by %ld matrix is too large for a file with %ld entr%s",
                            reader->rows, reader->cols, reader->entry_count,
                            reader->entry_count == 1 ? "y" : "ies");
    }
    bool is_complex = false;
    for (long k = 0; k < reader->entry_count; k++) {
        is_complex = is_complex || !fmpq_is_zero(&reader->entries[k].value[1]);
    }
    ps_ring *ring = ps_ring_rational(is_complex ? PS_COMPLEX : PS_REAL);
    if (!ps_matrix_fits(ring, (double)reader->rows, (double)reader->cols,
                        (double)reader->entry_count)) {
        ps_ring_release(ring);
        return ps_file_fail(reader->report, 0, NULL, "a %ld by %ld matrix is too large for memory",
                            reader->rows, reader->cols);
    }
    ps_matrix_zero(result, ring, reader->rows, reader->cols);
    long *order = order_by_column(reader);
    *repeat = NULL;
    for (long k = 0; k < reader->entry_count; k++) {
        const ps_file_entry *entry = &reader->entries[order[k]];
        void *place = ps_matrix_at(result, entry->row, entry->col);
        *repeat = *repeat == NULL && !ps_is_zero(place, ring) ? entry : *repeat;
        ps_add(place, place, entry->value, ring);
    }
    free(order);
    ps_ring_release(ring);
    ps_matrix_settle(result);
    return true;
}

void ps_skip_titles(ps_reader *reader, long first) {
    if (first > 0) {
        ps_file_warn(reader->report, reader->sheet.records[0].line, NULL,
                     "what stands above line %ld is skipped as a title",
                     reader->sheet.records[first].line);
    }
}

void ps_read_vertex_comments(ps_reader *reader) {
    for (long k = 0; k < reader->sheet.comment_count; k++) {
        const char *comment = reader->sheet.comments[k];
        if (strstr(comment, PS_VERTEX_COMMENT) == comment) {
            ps_names_add(&reader->labels, comment + strlen(PS_VERTEX_COMMENT));
        }
    }
}
