/* What the readers of all formats share. A function that gives false has set the error. */
#ifndef PS_IO_READER_H
#define PS_IO_READER_H

#include "runtime/io/formats.h"
#include "runtime/io/numeral.h"
#include "runtime/io/sheet.h"

/* Comments in which our files keep what their format cannot hold. */
#define PS_EXACT_COMMENT "exact: "
#define PS_VERTEX_COMMENT "vertex: "
#define PS_ORDER_ATTRIBUTE "vertex_order"

typedef struct {
    long row;
    long col;
    long line;
    fmpq value[PS_COMPLEX];
} ps_file_entry;

typedef struct {
    ps_file_options options;
    ps_file_report *report;
    ps_sheet sheet;
    ps_names rounded;       /* decimals that a comment says stand for fractions */
    const char **fractions; /* one for each of those */
    double exponent_total;
    bool has_warned_of_groups;
    bool has_warned_of_attributes;

    long rows;
    long cols;
    ps_file_entry *entries; /* those for one place add up */
    long entry_count;
    long entry_capacity;
    ps_names labels;
} ps_reader;

typedef enum { PS_SYMMETRIC, PS_SKEW, PS_HERMITIAN, PS_GENERAL } ps_symmetry;

/* A new entry, which is zero. It is valid until the next one is added. */
ps_file_entry *ps_add_entry(ps_reader *reader, long row, long col, long line);

/* Adds the image of the last entry across the diagonal, if it has one. */
void ps_mirror_entry(ps_reader *reader, ps_symmetry symmetry);

/* Cuts the text into the reader's sheet, and settles the decimal mark. */
bool ps_read_sheet(ps_reader *reader, char *text);

/* Adds the number in a cell to `value`, which has two parts. `column` counts from 0. */
bool ps_read_number(ps_reader *reader, fmpq *value, const char *cell, long line, long column);

/* Adds an entry at the row and column, counted from 1, in the first two cells; or gives NULL. */
ps_file_entry *ps_read_place(ps_reader *reader, const ps_record *record);

/* Makes the matrix. `repeat` gets an entry whose place an earlier one had, or NULL. */
bool ps_assemble(ps_reader *reader, ps_matrix *result, const ps_file_entry **repeat);

/* Adds the names that comments list to the labels. */
void ps_read_vertex_comments(ps_reader *reader);

/* Finishes a graph whose entries are positions among the labels. */
void ps_settle_vertices(ps_reader *reader, bool keeps_order);

void ps_warn_of_spellings(ps_reader *reader);

/* Warns that the records before `first` are skipped. */
void ps_skip_titles(ps_reader *reader, long first);

bool ps_is_market(const char *text);
bool ps_is_dot(const char *text);

bool ps_read_market(ps_reader *reader, ps_matrix *result, char *text);
bool ps_read_dot(ps_reader *reader, char *text);

/* These interpret the sheet. */
bool ps_choose_layout(ps_reader *reader);
bool ps_read_list(ps_reader *reader); /* of edges or triplets */
bool ps_read_table(ps_reader *reader);

/* The record that names a column of sources and one of targets, or -1. */
long ps_find_edge_header(const ps_sheet *sheet, long ends[2]);

/* Whether a comment does the same for the first two columns. */
bool ps_comments_head_edges(const ps_sheet *sheet);

#endif
