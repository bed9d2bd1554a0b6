/* Where the names and the numbers of a matrix lie in a sheet. */
#ifndef PS_IO_TABLE_H
#define PS_IO_TABLE_H

#include "runtime/io/reader.h"

typedef struct {
    const ps_record *body;
    long rows;
    long width;  /* of a record, with its name */
    long margin; /* 1 if the first column holds names */
    const ps_record *header;
    long corner; /* 1 if the header has a cell above that column */
} ps_file_table;

bool ps_find_table(ps_reader *reader, ps_file_table *t);

/* Whether the cells count from 0 or 1: along one record, or down the first column of many. */
bool ps_is_counting(const ps_record *record, long from, long count, bool is_down);

#endif
