/* Text cut into records of cells, before anything is known of their meaning. */
#ifndef PS_IO_SHEET_H
#define PS_IO_SHEET_H

#include "runtime/io/formats.h"
#include "runtime/support/memory.h"

typedef struct {
    char **cells;
    long count; /* without the columns at either side that are empty throughout */
    long used;  /* up to the last cell that is not empty */
    long line;
} ps_record;

typedef struct {
    ps_record *records; /* without the blank ones */
    long count;
    long width; /* of the records in the second half, where no title can be */
    char separator;
    bool has_empty_margin;
    char **cells;
    char **comments; /* without their marks */
    long comment_count;
} ps_sheet;

/* Cuts the text in place, so it must outlive the sheet. A zero separator is detected. */
bool ps_sheet_cut(ps_sheet *sheet, char *text, char separator, ps_file_report *report);
void ps_sheet_clear(ps_sheet *sheet);

static inline const char *ps_cell(const ps_record *record, long column) {
    return column >= 0 && column < record->count ? record->cells[column] : "";
}

/* Whether a cell holds something that is neither a number nor the trace of one. */
bool ps_is_word(const char *cell);

/* The number of records at the top that are words and do not have the width of the table. */
long ps_count_titles(const ps_sheet *sheet, long least_width);

/* Whether a record only gives units, as some have below their header. */
bool ps_is_units(const ps_record *record);

/* Whether a spreadsheet would take it for a formula, once the apostrophes before it are gone. */
bool ps_looks_like_formula(const char *label);

/* A cell as a name: without the apostrophe that keeps it from being a formula. */
const char *ps_name_in(const char *cell);

/* Whether the text is one of the words, which have blanks between them, apart from case and signs.
 */
bool ps_is_among(const char *text, const char *words);

/* Whether a line holds no cells: it is a comment, or the fence around a block of Markdown. */
bool ps_is_comment(const char *line);

char ps_detect_separator(const char *text);

#endif
