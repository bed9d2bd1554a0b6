/* Matrices to and from the formats of other programs. docs/files.md gives the rules. */
#ifndef PS_IO_FORMATS_H
#define PS_IO_FORMATS_H

#include "runtime/io/names.h"
#include "runtime/matrix/matrix.h"
#include "runtime/support/text.h"

typedef enum {
    PS_FORMAT_UNKNOWN,
    PS_FORMAT_MARKET,
    PS_FORMAT_DOT,
    PS_FORMAT_CSV,
    PS_FORMAT_TSV,
    PS_FORMAT_COLUMNS,
    PS_FORMAT_EDGES,
} ps_file_format;

typedef enum { PS_AS_DETECTED, PS_AS_MATRIX, PS_AS_EDGES, PS_AS_TRIPLETS } ps_file_layout;
typedef enum { PS_UNSAID, PS_NO, PS_YES } ps_choice;

/* All zero leaves everything to be detected. */
typedef struct {
    ps_file_format format;
    ps_file_layout layout;
    ps_choice header;
    ps_choice undirected;
    char separator; /* a space stands for any run of blanks */
    char decimal_mark;
    const char *encoding;
    const char *weight; /* the name or number of a column, or an attribute in DOT */
} ps_file_options;

typedef struct {
    long line; /* 0 if it is about the whole file */
    ps_text message;
    const char *hint; /* or NULL */
} ps_file_remark;

enum { PS_MOST_FILE_WARNINGS = 8 };

typedef struct {
    ps_file_remark error;
    ps_file_remark warnings[PS_MOST_FILE_WARNINGS];
    long warning_count;
} ps_file_report;

void ps_file_report_clear(ps_file_report *report);

/* Sets the error, and returns false. */
bool ps_file_fail(ps_file_report *report, long line, const char *hint, const char *format, ...)
    PS_PRINTF(4, 5);
void ps_file_warn(ps_file_report *report, long line, const char *hint, const char *format, ...)
    PS_PRINTF(4, 5);

/* By the extension. */
ps_file_format ps_format_of_path(const char *path);

/* `labels` starts empty, and stays so if the file names no vertices. */
bool ps_read_matrix(ps_matrix *result, ps_names *labels, const char *bytes, long length,
                    const ps_file_options *options, ps_file_report *report);

/* m holds real or complex numbers. `labels` may be NULL. */
bool ps_write_matrix(ps_text *text, const ps_matrix *m, const char *const *labels,
                     const ps_file_options *options, ps_file_report *report);

#endif
