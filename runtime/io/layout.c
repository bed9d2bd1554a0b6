/* Telling whether a sheet is a matrix or a list of edges. */

#include <ctype.h>
#include <string.h>

#include "runtime/io/encoding.h"
#include "runtime/io/reader.h"

enum { MOST_TITLES = 30, LONGEST_WORD = 24 };

static const char sources[] = "from source src origin parent fromnode fromnodeid fromid sourceid "
                              "sourcenode node1 vertex1";
static const char targets[] = "to target dst dest destination child tonode tonodeid toid targetid "
                              "targetnode node2 vertex2";

static long find_column(const ps_record *record, const char *names) {
    for (long k = 0; k < record->used; k++) {
        if (ps_is_among(record->cells[k], names)) {
            return k;
        }
    }
    return -1;
}

/* A matrix may have vertices called source and target; they then name rows too. */
static bool names_rows(const ps_sheet *sheet, long header) {
    const ps_record *record = &sheet->records[header];
    const long rows = sheet->count - header - 1;
    if (rows != sheet->width - 1 || rows > record->used) {
        return false;
    }
    for (long k = 1; k <= rows; k++) {
        const char *name = record->cells[record->used - rows + k - 1];
        if (strcmp(name, record[k].cells[0]) != 0 || ps_is_word(ps_cell(&record[k], 1))) {
            return false;
        }
    }
    return true;
}

long ps_find_edge_header(const ps_sheet *sheet, long ends[2]) {
    for (long r = 0; r < FLINT_MIN(sheet->count, MOST_TITLES); r++) {
        const ps_record *record = &sheet->records[r];
        ends[0] = find_column(record, sources);
        ends[1] = find_column(record, targets);
        bool has_number = false;
        for (long k = 0; k < record->used; k++) {
            has_number = has_number || ps_is_numeral(record->cells[k]);
        }
        /* Further down, "source target" is an edge of a network. */
        const bool is_wide = record->used >= sheet->width;
        if (ends[0] >= 0 && ends[1] >= 0 && !has_number && record->used <= sheet->width) {
            return names_rows(sheet, r) ? -1 : r;
        }
        if (is_wide && ps_is_word(record->cells[0]) && ps_is_word(ps_cell(record, 1)) &&
            r >= ps_count_titles(sheet, 2) && sheet->width == 2 && !strchr(record->cells[0], ':')) {
            return -1;
        }
    }
    return -1;
}

/* The position of the first word of a comment that is among `names`, or -1. */
static long find_word(const char *comment, const char *names) {
    for (long position = 0; *comment != '\0'; position++) {
        const size_t length = strcspn(comment, " \t,;:.()");
        char word[LONGEST_WORD] = "";
        memcpy(word, comment, FLINT_MIN(length, sizeof word - 1));
        if (ps_is_among(word, names)) {
            return position;
        }
        comment += length + strspn(comment + length, " \t,;:.()");
    }
    return -1;
}

static bool comments_mention(const ps_sheet *sheet, const char *names) {
    for (long k = 0; k < FLINT_MIN(sheet->comment_count, MOST_TITLES); k++) {
        if (find_word(sheet->comments[k], names) >= 0) {
            return true;
        }
    }
    return false;
}

bool ps_comments_head_edges(const ps_sheet *sheet) {
    for (long k = 0; k < sheet->comment_count; k++) {
        if (find_word(sheet->comments[k], sources) == 0 &&
            find_word(sheet->comments[k], targets) == 1) {
            return true;
        }
    }
    return false;
}

static bool comments_suggest_edges(const ps_sheet *sheet) {
    return !comments_mention(sheet, "matrix") &&
           ((comments_mention(sheet, sources) && comments_mention(sheet, targets)) ||
            (comments_mention(sheet, "nodes vertices") && comments_mention(sheet, "edges arcs")));
}

/* Not a dash, nor a number with something stuck to it, such as [1 or 2kg. */
static bool is_name(const char *cell) {
    const char *c = cell;
    while (*c != '\0' && !isalnum((unsigned char)*c)) {
        c++;
    }
    return ps_is_word(cell) && !isdigit((unsigned char)*c) &&
           (*c != '\0' || ps_minus_length(cell) == 0);
}

static bool detect_layout(ps_reader *reader) {
    const ps_sheet *sheet = &reader->sheet;
    long ends[2];
    reader->options.layout = PS_AS_EDGES;
    if (reader->options.format == PS_FORMAT_EDGES || ps_comments_head_edges(sheet) ||
        (reader->options.header != PS_NO && ps_find_edge_header(sheet, ends) >= 0)) {
        return true;
    }
    long first = ps_count_titles(sheet, 2);
    const ps_record *top = &sheet->records[first];
    const bool has_corner = *top->cells[0] == '\0';
    first += first + 1 < sheet->count &&
             (reader->options.header == PS_YES || has_corner || ps_is_word(top->cells[0]));
    long named = 0;
    long numbered = 0;
    for (long r = first; r < sheet->count; r++) {
        const char *from = ps_cell(&sheet->records[r], 0);
        const char *to = ps_cell(&sheet->records[r], 1);
        long whole = 0;
        named += r >= sheet->count / 2 && is_name(from) && is_name(to);
        numbered += ps_scan_whole(&whole, from, reader->options.decimal_mark) &&
                    ps_scan_whole(&whole, to, reader->options.decimal_mark);
    }
    const long rows = sheet->count - first;
    const bool could_be_list = !has_corner && sheet->width <= 3 && numbered == rows;
    const bool is_suggested = could_be_list && comments_suggest_edges(sheet);
    if ((!has_corner && (rows > 1 || sheet->width <= 3) &&
         2 * named > sheet->count - FLINT_MAX(first, sheet->count / 2)) ||
        (is_suggested && rows != sheet->width) ||
        (numbered == rows && *ps_cell(&sheet->records[first], 2) == '{')) {
        return true;
    }
    reader->options.layout = PS_AS_MATRIX;
    return !(is_suggested || (could_be_list && rows > 3)) ||
           ps_file_fail(reader->report, sheet->records[first].line,
                        "say which with as=\"matrix\", as=\"edges\" or as=\"triplets\"",
                        "this table is ambiguous: it may be a %ld by %ld matrix, a list of edges "
                        "or a list of entries",
                        rows, sheet->width);
}

bool ps_choose_layout(ps_reader *reader) {
    const ps_sheet *sheet = &reader->sheet;
    ps_file_options *options = &reader->options;
    if (sheet->count == 0) {
        options->layout = PS_AS_EDGES;
        return ps_comments_head_edges(sheet) ||
               ps_file_fail(reader->report, 0, NULL, "the file holds no data");
    }
    if (options->layout == PS_AS_DETECTED && !detect_layout(reader)) {
        return false;
    }
    if (options->layout == PS_AS_MATRIX && (options->undirected == PS_YES || options->weight)) {
        return ps_file_fail(
            reader->report, 0, "add as=\"edges\" if it lists edges",
            "the file is read as a matrix, so undirected= and weight= do not apply");
    }
    if (options->layout == PS_AS_EDGES && options->undirected == PS_UNSAID &&
        comments_mention(sheet, "undirected")) {
        ps_file_warn(reader->report, 0, "add undirected=true or undirected=false",
                     "a comment says undirected, but the edges are read as directed");
    }
    return true;
}
