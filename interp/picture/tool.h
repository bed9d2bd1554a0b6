/* Running Graphviz and gnuplot. No shell is involved, and no text of the user's is an argument. */
#ifndef PS_PICTURE_TOOL_H
#define PS_PICTURE_TOOL_H

#include "interp/interp.h"

/* Each appends what the program prints, or gives false with the error set. */
bool ps_run_dot(ps_interp *interp, const char *format, const ps_text *source, ps_text *output);
bool ps_run_gnuplot(ps_interp *interp, const ps_text *script, ps_text *output);

#endif
