/* The command `help`. */
#ifndef PS_INTERP_HELP_H
#define PS_INTERP_HELP_H

#include "interp/interp.h"

/* Help on a word of the language, as a builtin's record is on a builtin. */
typedef struct {
    const char *words; /* that lead here, with a blank between */
    const char *usage;
    const char *summary;
    const char *example; /* or NULL */
} ps_help_page;

/* Ends with a page that has no words. */
extern const ps_help_page ps_help_pages[];

/* Help on a name, or the overview if it is NULL. An example is run, and shown with its results. */
bool ps_help(ps_interp *interp, const char *name);

#endif
