/* What the parser's files share. A rule returns NULL once it has reported an error. */
#ifndef PS_SYNTAX_GRAMMAR_H
#define PS_SYNTAX_GRAMMAR_H

#include "interp/syntax/parser.h"

/* What blanks and newlines mean at this point of the text. */
typedef enum {
    PS_IN_STATEMENT, /* a newline ends it */
    PS_IN_BRACKETS,  /* newlines are blanks */
    PS_IN_MATRIX,    /* blanks and newlines separate */
} ps_setting;

typedef struct {
    ps_program *program;
    ps_diagnostic *error;
    ps_tokens tokens;
    long position;
    long previous_end;
    long depth;
    ps_setting setting;
    const ps_token *opener; /* the innermost bracket or block that is still open */
    bool in_subscript;
    bool in_loop;
    bool in_function;
} ps_parser;

/* The state that a bracket or block interrupts. */
typedef struct {
    ps_setting setting;
    const ps_token *opener;
} ps_enclosure;

const ps_token *ps_peek(ps_parser *p);
const ps_token *ps_advance(ps_parser *p);
bool ps_at(ps_parser *p, ps_token_kind kind);
bool ps_accept(ps_parser *p, ps_token_kind kind);

/* The token `distance` after the next, newlines included. */
const ps_token *ps_peek_beyond(ps_parser *p, long distance);

bool ps_token_is(const ps_parser *p, const ps_token *token, const char *word);
char *ps_token_text(const ps_parser *p, const ps_token *token);

/* These report an error and return NULL. The hint may be NULL. */
ps_node *ps_syntax_error(ps_parser *p, ps_extent extent, const char *hint, const char *format, ...)
    PS_PRINTF(4, 5);
ps_node *ps_expected(ps_parser *p, const char *wanted);

/* Consumes the opening token. ps_close expects the closing one, and extends `node` over it. */
ps_enclosure ps_open(ps_parser *p, ps_setting setting);
ps_node *ps_close(ps_parser *p, ps_enclosure outer, ps_token_kind closer, ps_node *node);

/* Runs a rule one level deeper, unless the text is nested too deeply. */
ps_node *ps_descend(ps_parser *p, ps_node *(*rule)(ps_parser *p));

/* A node at the next token. */
ps_node *ps_begin_node(ps_parser *p, ps_node_kind kind);

/* Adds a child and returns the parent; NULL if either is NULL. */
ps_node *ps_with(ps_parser *p, ps_node *parent, ps_node *child);

ps_node *ps_parse_name(ps_parser *p);
ps_node *ps_parse_literal(ps_parser *p);
ps_node *ps_parse_matrix(ps_parser *p);
ps_node *ps_parse_expression(ps_parser *p);

/* An expression that binds tighter than a comparison. */
ps_node *ps_parse_range(ps_parser *p);

/* Adds the names in parentheses to a function node. */
ps_node *ps_parse_parameters(ps_parser *p, ps_node *function);
ps_node *ps_add_parameter(ps_parser *p, ps_node *function, ps_node *name);

bool ps_at_statement_end(ps_parser *p);
bool ps_at_command(ps_parser *p);
ps_node *ps_parse_command(ps_parser *p);

/* The rest of the command, after its word. */
ps_node *ps_parse_extern(ps_parser *p, ps_node *node);

#endif
