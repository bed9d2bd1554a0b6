/* Deciding, before a program runs, which variable each name means. */
#ifndef PS_SYNTAX_RESOLVE_H
#define PS_SYNTAX_RESOLVE_H

#include "interp/globals.h"
#include "interp/syntax/program.h"

void ps_resolve(ps_program *program, ps_globals *globals);

/* One function, as if it stood in another that has these variables, or with NULL in none. */
void ps_resolve_function(ps_node *function, ps_scope *enclosing, ps_globals *globals);

#endif
