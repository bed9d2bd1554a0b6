/* The one door to the user's files. Each function gives false or NULL with the error set. */
#ifndef PS_INTERP_FILES_H
#define PS_INTERP_FILES_H

#include "interp/interp.h"

/*
 * Turns on --safe for the whole process, so that it also binds the interpreters that help starts.
 * Reading is kept to the folder of `script`, or to the working directory if that is NULL.
 * False with errno set if the folder cannot be found.
 */
bool ps_confine(const char *script);
bool ps_is_confined(void);

/* Opens a file to read, unless --safe forbids it. */
FILE *ps_open_input(ps_interp *interp, const char *path);

/* Replaces a file atomically, unless --safe forbids it. A failure leaves the old file whole. */
bool ps_write_file(ps_interp *interp, const char *path, const char *bytes, long length);

/* The same for a file named on the command line, which --safe allows. A failure sets only errno. */
bool ps_replace_file(const char *path, const char *bytes, long length);

#endif
