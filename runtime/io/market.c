/* Reading Matrix Market. */
#include <string.h>
#include <strings.h>

#include "runtime/io/encoding.h"
#include "runtime/io/reader.h"

typedef enum { REAL, INTEGER, COMPLEX, PATTERN } field;

typedef struct {
    bool is_array;
    field field;
    ps_symmetry symmetry;
    long count; /* of the entries that the file should list */
} banner;

static const char example[] =
    "the first line is like %%MatrixMarket matrix coordinate real general";

/* What follows the word MatrixMarket, or NULL. */
static const char *find_banner(const char *text) {
    static const char word[] = "MatrixMarket";
    text += strspn(text, " \t\n");
    text += strncmp(text, "```", 3) == 0 ? strcspn(text, "\n") : 0;
    text += strspn(text, " \t\n");
    const char *start = text + strspn(text, "% ");
    return *text == '%' && strncasecmp(start, word, strlen(word)) == 0 ? start + strlen(word)
                                                                       : NULL;
}

bool ps_is_market(const char *text) {
    return find_banner(text) != NULL;
}

/* Passes over a word of the banner, and returns its position among the choices, or -1. */
static int choose(ps_reader *reader, const char **at, const char *const *choices,
                  const char *role) {
    while (ps_blank_length(*at) > 0) {
        *at += ps_blank_length(*at);
    }
    const char *word = *at;
    while (**at != '\0' && **at != '\n' && ps_blank_length(*at) == 0) {
        ++*at;
    }
    const size_t length = (size_t)(*at - word);
    for (int k = 0; choices[k] != NULL; k++) {
        if (strlen(choices[k]) == length && strncasecmp(word, choices[k], length) == 0) {
            return k;
        }
    }
    ps_file_fail(reader->report, 1, example, "\"%.*s\" is not a Matrix Market %s",
                 (int)FLINT_MIN(length, 40), word, role);
    return -1;
}

static bool read_banner(ps_reader *reader, banner *b, const char *text) {
    static const char *const roles[] = {"object", "format", "field", "symmetry"};
    static const char *const choices[][6] = {
        {"matrix"},
        {"coordinate", "array"},
        {"real", "integer", "complex", "pattern", "double"},
        {"symmetric", "skew-symmetric", "hermitian", "general"}};
    const char *at = find_banner(text);
    if (at == NULL) {
        return ps_file_fail(reader->report, 1, example, "the Matrix Market banner is missing");
    }
    int chosen[4];
    for (long k = 0; k < 4; k++) {
        chosen[k] = choose(reader, &at, choices[k], roles[k]);
        if (chosen[k] < 0) {
            return false;
        }
    }
    *b = (banner){.is_array = chosen[1] == 1,
                  .field = chosen[2] > PATTERN ? REAL : (field)chosen[2],
                  .symmetry = (ps_symmetry)chosen[3]};
    return !(b->is_array && b->field == PATTERN) ||
           ps_file_fail(reader->report, 1, NULL, "an array cannot be a pattern");
}

static bool read_size(ps_reader *reader, banner *b) {
    const ps_sheet *sheet = &reader->sheet;
    if (sheet->count == 0) {
        return ps_file_fail(reader->report, 1, NULL, "no line with the size follows the banner");
    }
    const ps_record *record = sheet->records;
    long *const sizes[] = {&reader->rows, &reader->cols, &b->count};
    const long expected = b->is_array ? 2 : 3;
    for (long k = 0; k < expected; k++) {
        if (record->count != expected || !ps_scan_whole(sizes[k], record->cells[k], '.') ||
            *sizes[k] < 0) {
            return ps_file_fail(reader->report, record->line, NULL,
                                "this line should give the numbers of %s",
                                b->is_array ? "rows and columns" : "rows, columns and entries");
        }
    }
    if (b->symmetry != PS_GENERAL && reader->rows != reader->cols) {
        return ps_file_fail(reader->report, record->line, NULL,
                            "a %ld by %ld matrix cannot have a symmetry", reader->rows,
                            reader->cols);
    }
    const double rows = (double)reader->rows;
    const double triangle = rows * (rows + (b->symmetry == PS_SKEW ? -1 : 1)) / 2;
    const double whole = b->symmetry == PS_GENERAL ? rows * (double)reader->cols : triangle;
    const double promised = b->is_array ? whole : (double)b->count;
    b->count = sheet->count - 1;
    return promised == (double)b->count ||
           ps_file_fail(reader->report, record->line, NULL,
                        "this line promises %.0f entries, but the file has %ld", promised,
                        b->count);
}

static bool read_value(ps_reader *reader, const banner *b, ps_file_entry *entry,
                       const ps_record *record) {
    const long first = b->is_array ? 0 : 2;
    const long parts = b->field == COMPLEX ? 2 : b->field != PATTERN;
    if (record->count != first + parts) {
        return ps_file_fail(reader->report, record->line, NULL,
                            "this line has %ld number%s, but the banner calls for %ld",
                            record->count, ps_plural(record->count), first + parts);
    }
    fmpq *value = entry->value;
    fmpq_set_si(value, b->field == PATTERN, 1);
    /* The imaginary part comes first, so that it can be moved out of the way. */
    for (long k = parts - 1; k >= 0; k--) {
        if (!ps_read_number(reader, value, record->cells[first + k], record->line, first + k)) {
            return false;
        }
        if (k == 1) {
            fmpq_swap(&value[0], &value[1]);
        }
    }
    const bool is_diagonal = entry->row == entry->col;
    const bool is_real = fmpq_is_zero(&value[1]);
    const char *fault = NULL;
    if (b->field == INTEGER && !fmpz_is_one(fmpq_denref(value))) {
        fault = "the banner says integer, but this entry is not one";
    } else if (is_diagonal && b->symmetry == PS_SKEW && !(is_real && fmpq_is_zero(value))) {
        fault = "the diagonal of a skew-symmetric matrix must be zero";
    } else if (is_diagonal && b->symmetry == PS_HERMITIAN && !is_real) {
        fault = "the diagonal of a Hermitian matrix must be real";
    }
    return fault == NULL || ps_file_fail(reader->report, record->line, NULL, "%s", fault);
}

static bool read_entries(ps_reader *reader, const banner *b) {
    long row = b->symmetry == PS_SKEW;
    long col = 0;
    for (long k = 1; k <= b->count; k++) {
        const ps_record *record = &reader->sheet.records[k];
        ps_file_entry *entry = b->is_array ? ps_add_entry(reader, row, col, record->line)
                                           : ps_read_place(reader, record);
        if (entry == NULL || !read_value(reader, b, entry, record)) {
            return false;
        }
        if (entry->row >= reader->rows || entry->col >= reader->cols) {
            return ps_file_fail(reader->report, record->line, NULL,
                                "entry [%ld,%ld] lies outside the %ld by %ld matrix",
                                entry->row + 1, entry->col + 1, reader->rows, reader->cols);
        }
        ps_mirror_entry(reader, b->symmetry);
        if (++row == reader->rows) {
            col++;
            row = b->symmetry == PS_GENERAL ? 0 : col + (b->symmetry == PS_SKEW);
        }
    }
    return true;
}

/* The labels in our own comments, if there is one for each row. */
static void read_labels(ps_reader *reader) {
    ps_read_vertex_comments(reader);
    if (reader->labels.count != reader->rows || reader->rows != reader->cols) {
        ps_names_clear(&reader->labels);
    }
}

bool ps_read_market(ps_reader *reader, ps_matrix *result, char *text) {
    banner b = {0};
    const ps_file_entry *repeat = NULL;
    if (reader->options.undirected == PS_YES) {
        return ps_file_fail(reader->report, 0, NULL,
                            "Matrix Market states its own symmetry, so undirected= does not apply");
    }
    reader->options.separator = ' ';
    if (!read_banner(reader, &b, text) || !ps_read_sheet(reader, text) || !read_size(reader, &b) ||
        !read_entries(reader, &b) || !ps_assemble(reader, result, &repeat)) {
        return false;
    }
    if (repeat != NULL && b.symmetry != PS_GENERAL) {
        return ps_file_fail(reader->report, repeat->line,
                            "a file with a symmetry lists only one triangle",
                            "this entry or its mirror image is given twice");
    }
    if (repeat != NULL) {
        ps_file_warn(reader->report, repeat->line, NULL, "entry [%ld,%ld] is repeated, and adds up",
                     repeat->row + 1, repeat->col + 1);
    }
    read_labels(reader);
    return true;
}
