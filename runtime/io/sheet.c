#include "runtime/io/sheet.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "runtime/io/encoding.h"
#include "runtime/io/numeral.h"

typedef struct {
    ps_sheet *sheet;
    ps_file_report *report;
    char *at;
    long line;
    long cell_count;
    long cell_capacity;
    long record_capacity;
    long comment_capacity;
    bool has_warned;
} cutter;

bool ps_is_comment(const char *line) {
    if (*line != '#') {
        return *line == '%' || strncmp(line, "```", 3) == 0;
    }
    char cell[sizeof "#VALUE! "] = "";
    memcpy(cell, line, FLINT_MIN(strcspn(line, ",; \t\n"), sizeof cell - 1));
    return !ps_is_missing_value(cell) &&
           !(strncmp(line, "###", 3) == 0 && strspn(line + strspn(line, "#"), ",;") > 0);
}

static int padding_length(const cutter *c, const char *at) {
    return *at == c->sheet->separator && *at != ' ' ? 0 : ps_blank_length(at);
}

static void skip_padding(cutter *c) {
    while (padding_length(c, c->at) > 0) {
        c->at += padding_length(c, c->at);
    }
}

static bool ends_cell(const cutter *c) {
    const char separator = c->sheet->separator;
    return *c->at == '\0' || *c->at == '\n' ||
           (separator == ' ' ? ps_blank_length(c->at) > 0 : *c->at == separator);
}

/* Each of these passes over a cell and returns the end of its text, or NULL. */
static char *cut_quoted(cutter *c) {
    const long line = c->line;
    char *end = c->at++;
    for (; c->at[0] != '"' || c->at[1] == '"'; c->at++) {
        if (*c->at == '\0') {
            ps_file_fail(c->report, line, NULL, "a quotation mark is not closed");
            return NULL;
        }
        c->line += *c->at == '\n';
        c->at += *c->at == '"';
        *end++ = *c->at;
    }
    c->at++;
    if (c->sheet->separator != ' ') {
        skip_padding(c);
    }
    if (!ends_cell(c)) {
        ps_file_fail(c->report, line, "inside a quoted cell, write \"\" for a quotation mark",
                     "text follows a closing quotation mark");
        return NULL;
    }
    return end;
}

static char *cut_plain(cutter *c) {
    if (*c->at == '{' && c->at[strcspn(c->at + 1, "{}\n") + 1] == '}') {
        c->at = strchr(c->at, '}'); /* NetworkX's attributes */
    }
    char *end = c->at;
    while (!ends_cell(c)) {
        const int padding = padding_length(c, c->at);
        c->at += FLINT_MAX(padding, 1);
        end = padding > 0 ? end : c->at;
    }
    return end;
}

static bool cut_record(cutter *c) {
    ps_sheet *sheet = c->sheet;
    ps_record record = {.line = c->line};
    for (char stop = ' '; stop != '\n' && stop != '\0';) {
        skip_padding(c);
        if (sheet->separator == ' ' && strncmp(c->at, "# ", 2) == 0) {
            c->at += strcspn(c->at, "\n");
        }
        char *cell = c->at;
        char *end = *cell == '"' ? cut_quoted(c) : cut_plain(c);
        if (end == NULL) {
            return false;
        }
        stop = *c->at;
        c->at += FLINT_MAX(stop != '\0', ps_blank_length(c->at));
        *end = '\0';
        sheet->cells = ps_reserve(sheet->cells, &c->cell_capacity, c->cell_count + record.count + 1,
                                  sizeof(char *));
        sheet->cells[c->cell_count + record.count++] = cell;
        record.used = *cell != '\0' ? record.count : record.used;
    }
    record.count = sheet->separator == ' ' ? record.used : record.count;
    if (record.used > 0) {
        sheet->records =
            ps_reserve(sheet->records, &c->record_capacity, sheet->count + 1, sizeof(ps_record));
        sheet->records[sheet->count++] = record;
        c->cell_count += record.count;
    }
    return true;
}

static void cut_comment(cutter *c) {
    ps_sheet *sheet = c->sheet;
    char *comment = c->at;
    char *end = comment + strcspn(comment, "\n");
    c->at = end + (*end != '\0');
    *end = '\0';
    if (sheet->count > 0 && !c->has_warned && *comment == '#' &&
        isalnum((unsigned char)comment[1]) && strchr(comment, sheet->separator) != NULL) {
        c->has_warned = true;
        ps_file_warn(c->report, c->line, "put a name that starts with # in quotation marks",
                     "this line is skipped as a comment");
    }
    sheet->comments =
        ps_reserve(sheet->comments, &c->comment_capacity, sheet->comment_count + 1, sizeof(char *));
    sheet->comments[sheet->comment_count++] = comment + strspn(comment, "#% \t");
}

static void trim_margins(ps_sheet *sheet) {
    long left = WORD_MAX;
    long right = 0;
    char **cells = sheet->cells;
    for (long r = 0; r < sheet->count; r++) {
        ps_record *record = &sheet->records[r];
        record->cells = cells;
        cells += record->count;
        long first = 0;
        while (*record->cells[first] == '\0') {
            first++;
        }
        left = FLINT_MIN(left, first);
        right = FLINT_MAX(right, record->used);
    }
    for (long r = 0; r < sheet->count; r++) {
        ps_record *record = &sheet->records[r];
        sheet->has_empty_margin = left > 0 || record->count > right;
        record->cells += left;
        record->used -= left;
        record->count = FLINT_MIN(record->count, right) - left;
        sheet->width = r >= sheet->count / 2 ? FLINT_MAX(sheet->width, record->count) : 0;
    }
}

bool ps_sheet_cut(ps_sheet *sheet, char *text, char separator, ps_file_report *report) {
    cutter c = {.sheet = sheet, .report = report, .at = text, .line = 1};
    /* Excel's way to declare the separator. */
    if (strncasecmp(text, "sep=", 4) == 0 && text[4] != '\0' && text[5] == '\n') {
        sheet->separator = text[4];
        c.at += 5;
    } else if (separator == '\0') {
        sheet->separator = ps_detect_separator(text);
    }
    if (separator != '\0') {
        sheet->separator = separator;
    }
    for (; *c.at != '\0'; c.line++) {
        skip_padding(&c);
        if (ps_is_comment(c.at)) {
            cut_comment(&c);
        } else if (!cut_record(&c)) {
            return false;
        }
    }
    trim_margins(sheet);
    return true;
}

void ps_sheet_clear(ps_sheet *sheet) {
    free(sheet->records);
    free(sheet->cells);
    free(sheet->comments);
    *sheet = (ps_sheet){0};
}

bool ps_is_word(const char *cell) {
    return *cell != '\0' && !ps_is_numeral(cell) && !ps_is_missing_value(cell);
}

long ps_count_titles(const ps_sheet *sheet, long least_width) {
    long count = 0;
    for (; count + 1 < sheet->count; count++) {
        const ps_record *record = &sheet->records[count];
        long words = 0;
        long others = 0;
        for (long k = 0; k < record->used; k++) {
            const bool is_word = ps_is_word(record->cells[k]);
            words += is_word;
            others += !is_word && *record->cells[k] != '\0';
        }
        /* A name with empty cells after its number is a row of the table. */
        const bool is_narrow =
            record->used < least_width &&
            (others == 0 || record->count < least_width || strchr(record->cells[0], ':') != NULL);
        if (words == 0 || words < others || !(is_narrow || record->used > sheet->width) ||
            (record->used == sheet->width + 1 && sheet->separator != ' ')) {
            break;
        }
    }
    return count;
}

bool ps_is_units(const ps_record *record) {
    for (long k = 0; k < record->used; k++) {
        const char *cell = record->cells[k];
        const bool is_unit =
            (*cell == '(' || *cell == '[') && ps_is_word(cell) && !isdigit((unsigned char)cell[1]);
        if (!(*cell == '\0' || strcmp(cell, "-") == 0 || (k > 0 && is_unit))) {
            return false;
        }
    }
    return true;
}

bool ps_looks_like_formula(const char *label) {
    return strspn(label + strspn(label, "' \t"), "=+-@") > 0;
}

const char *ps_name_in(const char *cell) {
    return cell + (*cell == '\'' && ps_looks_like_formula(cell));
}

bool ps_is_among(const char *text, const char *words) {
    for (const char *word = words; *word != '\0'; word += *word == ' ') {
        const char *c = text + strspn(text, " _-.:#");
        for (; *c != '\0' && tolower((unsigned char)*c) == *word; word++) {
            c += 1 + strspn(c + 1, " _-.:#");
        }
        if (*c == '\0' && (*word == ' ' || *word == '\0')) {
            return true;
        }
        word += strcspn(word, " ");
    }
    return false;
}
