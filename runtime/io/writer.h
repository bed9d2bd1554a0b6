/* A file that is being written. */
#ifndef PS_IO_WRITER_H
#define PS_IO_WRITER_H

#include "runtime/io/formats.h"

typedef struct {
    const ps_matrix *m;
    const char *const *labels;
    ps_file_options options;
    ps_text comments;
    ps_text body;
    char comment_mark;
    bool rounds; /* the format has no fractions, so comments keep them */
    ps_names rounded;
} ps_writer;

/* These add one cell to the body. */
void ps_write_number_cell(ps_writer *w, const void *x);
void ps_write_name_cell(ps_writer *w, long index);

#endif
