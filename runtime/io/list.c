/* Lists of edges, and of triplets. */
#include <string.h>
#include <strings.h>

#include "runtime/io/reader.h"

static const char weight_names[] = "weight weights value w";

typedef struct {
    const ps_record *header; /* or NULL */
    long first;
    long ends[2];
    long weight; /* or -1 */
} columns;

typedef struct {
    long number;
    long position;
} numbered_vertex;

static int compare_vertices(const void *left, const void *right) {
    const numbered_vertex *a = left;
    const numbered_vertex *b = right;
    return a->number != b->number ? (a->number > b->number) - (a->number < b->number)
                                  : (a->position > b->position) - (a->position < b->position);
}

/* 7 and 7.0 are one vertex, but 007 is a code and keeps its spelling. */
static void renumber(ps_reader *reader, const numbered_vertex *sorted) {
    ps_names labels = {0};
    long *moved = ps_allocate(reader->labels.count, sizeof(long));
    for (long k = 0; k < reader->labels.count; k++) {
        const char *name = reader->labels.items[sorted[k].position];
        char plain[sizeof "-9223372036854775808"];
        snprintf(plain, sizeof plain, "%ld", sorted[k].number);
        const bool is_code = name[0] == '0' && name[strspn(name, "0123456789")] == '\0';
        moved[sorted[k].position] = ps_names_add(&labels, is_code ? name : plain);
    }
    for (long k = 0; k < reader->entry_count; k++) {
        reader->entries[k].row = moved[reader->entries[k].row];
        reader->entries[k].col = moved[reader->entries[k].col];
    }
    free(moved);
    ps_names_clear(&reader->labels);
    reader->labels = labels;
}

void ps_settle_vertices(ps_reader *reader, bool keeps_order) {
    ps_names *labels = &reader->labels;
    numbered_vertex *sorted = ps_allocate(labels->count, sizeof(numbered_vertex));
    bool are_numbers = true;
    for (long k = 0; are_numbers && k < labels->count; k++) {
        sorted[k].position = k;
        are_numbers = ps_scan_whole(&sorted[k].number, labels->items[k], '.');
    }
    if (are_numbers && !keeps_order) {
        qsort(sorted, (size_t)labels->count, sizeof(numbered_vertex), compare_vertices);
        renumber(reader, sorted);
    }
    free(sorted);
    reader->rows = reader->cols = labels->count;
    for (long k = 0; are_numbers && k < labels->count; k++) {
        char *end = NULL;
        are_numbers =
            strtol(labels->items[k], &end, 10) == k + 1 && *end == '\0' && *labels->items[k] != '0';
    }
    if (are_numbers) {
        ps_names_clear(labels); /* they only repeat the positions */
    }
}

/* A header with unknown names shows itself by words where the next record has numbers. */
static bool looks_like_header(const ps_sheet *sheet, long first) {
    if (first + 1 >= sheet->count) {
        return false;
    }
    const ps_record *top = &sheet->records[first];
    bool stands_out = false;
    for (long k = 0; k < top->used; k++) {
        if (!ps_is_word(top->cells[k]) || *top->cells[k] == '{') {
            return false;
        }
        stands_out = stands_out || ps_is_numeral(ps_cell(top + 1, k));
    }
    return stands_out;
}

static bool choose_weight(ps_reader *reader, columns *found) {
    const ps_sheet *sheet = &reader->sheet;
    if (sheet->records == NULL) {
        return true; /* a graph without edges */
    }
    const char *wanted = reader->options.weight;
    const long width = found->header != NULL ? found->header->used : sheet->width;
    if (found->first < sheet->count && *ps_cell(&sheet->records[found->first], 2) == '{') {
        found->weight = 2;
        return true;
    }
    long named = -1;
    long numeric = 0;
    long number = 0;
    for (long k = 0; k < width; k++) {
        const char *name = found->header != NULL ? found->header->cells[k] : "";
        if (k == found->ends[0] || k == found->ends[1]) {
            continue;
        }
        if (wanted != NULL ? strcasecmp(name, wanted) == 0 ||
                                 (ps_scan_whole(&number, wanted, '.') && number == k + 1)
                           : ps_is_among(name, named < 0 ? weight_names : "weight")) {
            named = k;
        }
        bool has_numbers = found->header == NULL;
        for (long r = found->first; !has_numbers && r < sheet->count; r++) {
            has_numbers = ps_is_numeral(ps_cell(&sheet->records[r], k));
        }
        if (has_numbers && !ps_is_among(name, "id key index") &&
            (found->header == NULL || *name != '\0')) {
            numeric++;
            found->weight = k;
        }
    }
    const long line = (found->header != NULL ? found->header : &sheet->records[found->first])->line;
    const char *hint = "choose a column by its name or number, as in weight=3";
    if (named < 0 && wanted != NULL) {
        return ps_file_fail(reader->report, line, hint, "there is no column %.40s", wanted);
    }
    if (named < 0 && numeric > 1) {
        return ps_file_fail(reader->report, line, hint, "%ld columns could hold the weights",
                            numeric);
    }
    if (named < 0 && found->header != NULL && width > 3 - (numeric == 0)) {
        ps_file_warn(reader->report, line, hint,
                     "no column is called weight, so the weights are %.40s",
                     numeric == 0 ? "1" : found->header->cells[found->weight]);
    }
    found->weight = named >= 0 ? named : found->weight;
    return true;
}

static bool find_columns(ps_reader *reader, columns *found) {
    const ps_sheet *sheet = &reader->sheet;
    const ps_choice choice = reader->options.header;
    long top = choice == PS_NO ? -1 : ps_find_edge_header(sheet, found->ends);
    bool has_header = top >= 0;
    if (!has_header) {
        top = choice == PS_NO ? 0 : ps_count_titles(sheet, 2);
        has_header = choice == PS_UNSAID ? looks_like_header(sheet, top)
                                         : choice == PS_YES && top < sheet->count;
        found->ends[0] = 0;
        found->ends[1] = 1;
        if (has_header && choice == PS_UNSAID &&
            !ps_is_among(ps_cell(&sheet->records[top], 2), weight_names)) {
            ps_file_warn(reader->report, sheet->records[top].line,
                         "header=false reads it as an edge", "this line is taken as a header");
        }
    }
    ps_skip_titles(reader, top);
    found->header = has_header ? &sheet->records[top] : NULL;
    found->first = top + has_header;
    if (has_header && found->first == sheet->count && sheet->comment_count == 0) {
        return ps_file_fail(reader->report, found->header->line, NULL, "no data follow the header");
    }
    found->first += has_header && found->first + 1 < sheet->count && ps_is_units(found->header + 1);
    return choose_weight(reader, found);
}

/* The weight among NetworkX's attributes, such as {'weight': 2.5}. */
static const char *find_attribute(ps_reader *reader, char *attributes, long line) {
    const char *wanted = reader->options.weight;
    ps_text key = {0};
    ps_text_format(&key, "'%s':", wanted != NULL ? wanted : "weight");
    char *number = strstr(attributes, key.bytes);
    if (number != NULL) {
        number += key.length;
        number[strcspn(number, ",}")] = '\0';
    } else if (strchr(attributes, ':') != NULL && !reader->has_warned_of_attributes) {
        reader->has_warned_of_attributes = true;
        ps_file_warn(reader->report, line, "weight= names another attribute",
                     "an edge without %.40s counts as 1", wanted != NULL ? wanted : "weight");
    }
    ps_text_clear(&key);
    return number != NULL ? number : "1";
}

static bool read_weight(ps_reader *reader, fmpq *value, const ps_record *record,
                        const columns *found) {
    const char *cell = ps_cell(record, found->weight);
    const bool may_be_absent = found->header == NULL && record->count <= found->weight &&
                               reader->options.layout == PS_AS_EDGES;
    if (*cell == '{') {
        cell = find_attribute(reader, record->cells[found->weight], record->line);
    } else if (found->weight < 0 || may_be_absent) {
        cell = "1";
    }
    return ps_read_number(reader, value, cell, record->line, found->weight);
}

static ps_file_entry *read_ends(ps_reader *reader, const ps_record *record, const columns *found) {
    long places[2];
    for (long k = 0; k < 2; k++) {
        const char *name = ps_name_in(ps_cell(record, found->ends[k]));
        if (*name == '\0') {
            ps_file_fail(reader->report, record->line, NULL, "this edge has no %s",
                         k == 0 ? "source" : "target");
            return NULL;
        }
        places[k] = ps_names_add(&reader->labels, name);
    }
    return ps_add_entry(reader, places[0], places[1], record->line);
}

static bool read_record(ps_reader *reader, const ps_record *record, const columns *found) {
    const long most = found->header != NULL            ? found->header->used
                      : reader->options.weight != NULL ? reader->sheet.width
                                                       : 2 + (reader->sheet.width > 2);
    if (record->used > most && (found->header != NULL || record->used > 3)) {
        return ps_file_fail(reader->report, record->line, NULL,
                            "this line has %ld cells, but %ld are expected", record->used, most);
    }
    columns own = *found;
    own.weight = found->header == NULL && own.weight < 0 ? 2 : own.weight;
    ps_file_entry *entry = reader->options.layout == PS_AS_EDGES ? read_ends(reader, record, found)
                                                                 : ps_read_place(reader, record);
    if (entry == NULL || !read_weight(reader, entry->value, record, &own)) {
        return false;
    }
    reader->rows = FLINT_MAX(reader->rows, entry->row + 1);
    reader->cols = FLINT_MAX(reader->cols, entry->col + 1);
    ps_mirror_entry(reader, reader->options.undirected == PS_YES ? PS_SYMMETRIC : PS_GENERAL);
    return true;
}

bool ps_read_list(ps_reader *reader) {
    const ps_sheet *sheet = &reader->sheet;
    const bool is_graph = reader->options.layout == PS_AS_EDGES;
    columns found = {.weight = -1};
    if (!find_columns(reader, &found)) {
        return false;
    }
    if (is_graph) {
        ps_read_vertex_comments(reader);
    }
    const bool keeps_order = reader->labels.count > 0;
    for (long r = found.first; r < sheet->count; r++) {
        if (!read_record(reader, &sheet->records[r], &found)) {
            return false;
        }
    }
    if (is_graph) {
        ps_settle_vertices(reader, keeps_order);
        ps_warn_of_spellings(reader);
    } else if (reader->options.undirected == PS_YES) {
        reader->rows = reader->cols = FLINT_MAX(reader->rows, reader->cols);
    }
    return true;
}
