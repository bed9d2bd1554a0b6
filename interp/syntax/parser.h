/* From source text to a syntax tree. */
#ifndef PS_SYNTAX_PARSER_H
#define PS_SYNTAX_PARSER_H

#include "interp/diagnostic.h"

/* Sets the program's root, or fills the empty diagnostic and returns false. */
bool ps_parse(ps_program *program, ps_diagnostic *error);

/* The words that begin a command, ended by NULL. They are names anywhere else. */
extern const char *const ps_command_words[];

#endif
