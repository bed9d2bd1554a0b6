/* Reading lines with GNU Readline: history, completion, and Ctrl-C. */
#ifndef PS_PROMPT_EDITOR_H
#define PS_PROMPT_EDITOR_H

#include "interp/interp.h"

void ps_editor_start(ps_interp *interp);

/*
 * The next line, which the caller frees; a paste may put several in it. NULL at the end of the
 * input, and on Ctrl-C, which ps_interrupt_requested tells apart. `continues` chooses the prompt.
 */
char *ps_editor_read(bool continues);

/* In complete.c: the words that could complete line[start] up to line[end], as a list of strings.
 */
ps_value ps_completions(ps_interp *interp, const char *line, long start, long end);

#endif
