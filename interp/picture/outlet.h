/* Where a picture goes: to a file, a page or the terminal; and so in which format it is made. */
#ifndef PS_PICTURE_OUTLET_H
#define PS_PICTURE_OUTLET_H

#include "interp/interp.h"

typedef enum { PS_AS_SVG, PS_AS_PNG, PS_AS_PDF, PS_AS_DOT, PS_AS_TEXT } ps_picture_format;
typedef enum { PS_TO_FILE, PS_TO_PAGE, PS_TO_KITTY, PS_TO_ITERM, PS_TO_OUTPUT } ps_destination;

typedef struct {
    ps_destination destination;
    ps_picture_format format;
    const char *path;
    long columns;
    long pixels; /* across the terminal; 0 if it does not say */
    bool is_unicode;
} ps_outlet;

/* `path` may be NULL. False, with the error set, if its extension names no format on offer. */
bool ps_outlet_init(ps_outlet *outlet, ps_interp *interp, const char *path, bool offers_dot);

/* The format's extension, which is also Graphviz's name for it. */
const char *ps_format_extension(ps_picture_format format);

bool ps_outlet_send(const ps_outlet *outlet, ps_interp *interp, const ps_text *picture);

#endif
