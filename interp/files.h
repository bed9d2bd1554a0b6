/* The one door to the user's files. Each function gives false or NULL with the error set. */
#ifndef PS_INTERP_FILES_H
#define PS_INTERP_FILES_H

#include "interp/interp.h"

/* Opens a file to read, unless --safe forbids it. */
FILE *ps_open_input(ps_interp *interp, const char *path);

/* Replaces a file atomically, unless --safe forbids it. A failure leaves the old file whole. */
bool ps_write_file(ps_interp *interp, const char *path, const char *bytes, long length);

#endif
