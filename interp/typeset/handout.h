/* A script and its results as one web page. */
#ifndef PS_TYPESET_HANDOUT_H
#define PS_TYPESET_HANDOUT_H

#include "interp/interp.h"

/* Runs one program or more. If one fails, this gives false with the error set and writes nothing.
 */
bool ps_write_handout(ps_interp *interp, const char *path, ps_program *const *programs, long count);

/* In handout_text.c. The text of a page, as it grows. */
typedef struct {
    ps_text html;
    ps_text title;       /* as HTML: that of the first heading */
    const char *closing; /* the tags that end the paragraph, list or code that is open; or NULL */
} ps_sheet;

void ps_sheet_close(ps_sheet *sheet);

/* One line of a script each, without its end; prose also without its ##. */
void ps_sheet_add_code(ps_sheet *sheet, const char *line, long length);
void ps_sheet_add_prose(ps_sheet *sheet, const char *line, long length);

/* In handout_style.c. */
extern const char ps_handout_style[];

#endif
