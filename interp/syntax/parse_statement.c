/* Statements and blocks. */
#include "interp/syntax/grammar.h"
#include "interp/syntax/pasted.h"
#include "runtime/support/memory.h"

static ps_node *parse_block(ps_parser *p);

static bool at_block_end(ps_parser *p) {
    return ps_at(p, PS_TOKEN_END) || ps_at(p, PS_TOKEN_ELSE) || ps_at(p, PS_TOKEN_ELSEIF) ||
           ps_at(p, PS_TOKEN_CATCH) || ps_at(p, PS_TOKEN_END_OF_INPUT);
}

bool ps_at_statement_end(ps_parser *p) {
    return ps_at(p, PS_TOKEN_NEWLINE) || ps_at(p, PS_TOKEN_SEMICOLON) || at_block_end(p);
}

static ps_node *with_block(ps_parser *p, ps_node *parent) {
    return parent != NULL ? ps_with(p, parent, ps_descend(p, parse_block)) : NULL;
}

static ps_node *with_expression(ps_parser *p, ps_node *parent) {
    return parent != NULL ? ps_with(p, parent, ps_parse_expression(p)) : NULL;
}

/* if = "if" expression block {"elseif" expression block} ["else" block] "end" */
static ps_node *parse_if(ps_parser *p) {
    ps_node *node = ps_begin_node(p, PS_NODE_IF);
    const ps_enclosure outer = ps_open(p, PS_IN_STATEMENT);
    do {
        node = with_block(p, with_expression(p, node));
    } while (node != NULL && ps_accept(p, PS_TOKEN_ELSEIF));
    if (node != NULL && ps_accept(p, PS_TOKEN_ELSE)) {
        node = with_block(p, node);
    }
    return ps_close(p, outer, PS_TOKEN_END, node);
}

/* loop = ("for" name "in" | "while") expression block "end" */
static ps_node *parse_loop(ps_parser *p) {
    const bool is_for = ps_at(p, PS_TOKEN_FOR);
    ps_node *node = ps_begin_node(p, is_for ? PS_NODE_FOR : PS_NODE_WHILE);
    const ps_enclosure outer = ps_open(p, PS_IN_STATEMENT);
    if (is_for) {
        node = ps_with(p, node, ps_parse_name(p));
        if (node != NULL && ps_at(p, PS_TOKEN_ASSIGN)) {
            return ps_syntax_error(p, ps_peek(p)->extent, "write for k in 1:n",
                                   "expected 'in', but found '='");
        }
        if (node != NULL && !ps_accept(p, PS_TOKEN_IN)) {
            return ps_expected(p, "'in'");
        }
    }
    const bool was_in_loop = p->in_loop;
    p->in_loop = true;
    node = with_block(p, with_expression(p, node));
    p->in_loop = was_in_loop;
    return ps_close(p, outer, PS_TOKEN_END, node);
}

/* try = "try" block "catch" [name] block "end" */
static ps_node *parse_try(ps_parser *p) {
    ps_node *node = ps_begin_node(p, PS_NODE_TRY);
    const ps_enclosure outer = ps_open(p, PS_IN_STATEMENT);
    node = with_block(p, node);
    if (node != NULL && !ps_accept(p, PS_TOKEN_CATCH)) {
        return ps_expected(p, "'catch'");
    }
    const ps_token *after = ps_peek_beyond(p, 1);
    const bool starts_statement = after->kind == PS_TOKEN_ASSIGN ||
                                  (after->kind == PS_TOKEN_OPEN_PAREN && !after->follows_space);
    if (node != NULL && ps_at(p, PS_TOKEN_NAME) && !starts_statement) {
        node = ps_with(p, node, ps_parse_name(p));
    }
    return ps_close(p, outer, PS_TOKEN_END, with_block(p, node));
}

/* function = "function" name parameters block "end" */
static ps_node *parse_function(ps_parser *p) {
    ps_node *assignment = ps_begin_node(p, PS_NODE_ASSIGN);
    ps_node *function = ps_begin_node(p, PS_NODE_FUNCTION);
    const ps_enclosure outer = ps_open(p, PS_IN_STATEMENT);
    ps_node *name = ps_parse_name(p);
    if (name == NULL) {
        return NULL;
    }
    if (ps_at(p, PS_TOKEN_ASSIGN)) {
        return ps_syntax_error(p, ps_peek(p)->extent, "write function f(x) ... return y ... end",
                               "a function does not name its result");
    }
    const bool was_in_loop = p->in_loop;
    const bool was_in_function = p->in_function;
    p->in_loop = false;
    p->in_function = true;
    function->name = ps_copy_string(name->name);
    function = with_block(p, ps_parse_parameters(p, function));
    p->in_loop = was_in_loop;
    p->in_function = was_in_function;
    return ps_with(p, ps_with(p, assignment, name), ps_close(p, outer, PS_TOKEN_END, function));
}

/* jump = "break" | "continue" | "return" [expression] */
static ps_node *parse_jump(ps_parser *p, ps_node_kind kind) {
    ps_node *node = ps_begin_node(p, kind);
    const bool returns = kind == PS_NODE_RETURN;
    const ps_token *word = ps_advance(p);
    if (!(returns ? p->in_function : p->in_loop)) {
        return ps_syntax_error(p, word->extent, NULL, "'%s' is outside any %s",
                               ps_token_spelling(word->kind), returns ? "function" : "loop");
    }
    return returns && !ps_at_statement_end(p) ? with_expression(p, node) : node;
}

/* definition = name "(" names ")" "=" expression, where the left side was read as a call */
static ps_node *parse_definition(ps_parser *p, const ps_node *head) {
    ps_node *name = head->children[0];
    ps_node *function = ps_node_new(p->program, PS_NODE_FUNCTION, head->extent);
    for (long k = 0; k < head->count; k++) {
        if (!ps_node_is_variable(head->children[k])) {
            return ps_syntax_error(p, head->extent,
                                   "to set an entry, use square brackets: M[1,2] = 5",
                                   "f(x) = ... defines a function, so it takes only names");
        }
        function = k > 0 ? ps_add_parameter(p, function, head->children[k]) : function;
    }
    if (function != NULL) {
        function->name = ps_copy_string(name->name);
    }
    ps_node *definition = ps_with(p, ps_node_new(p->program, PS_NODE_DEFINE, head->extent), name);
    return ps_with(p, definition, with_expression(p, function));
}

/* simple = expression | definition | target "=" expression */
static ps_node *parse_simple(ps_parser *p) {
    ps_node *left = ps_parse_expression(p);
    if (left == NULL) {
        return NULL;
    }
    if (!ps_accept(p, PS_TOKEN_ASSIGN)) {
        const ps_node_kind kind = p->opener == NULL ? PS_NODE_SHOW : PS_NODE_DISCARD;
        return ps_with(p, ps_node_new(p->program, kind, left->extent), left);
    }
    if (left->kind == PS_NODE_CALL) {
        return parse_definition(p, left);
    }
    if (!ps_node_is_variable(ps_node_unindexed(left))) {
        return ps_syntax_error(p, left->extent, "write == to compare",
                               "only a variable or its entries can be assigned to");
    }
    return with_expression(p,
                           ps_with(p, ps_node_new(p->program, PS_NODE_ASSIGN, left->extent), left));
}

static ps_node *parse_statement(ps_parser *p) {
    switch (ps_peek(p)->kind) {
    case PS_TOKEN_IF:
        return parse_if(p);
    case PS_TOKEN_FOR:
    case PS_TOKEN_WHILE:
        return parse_loop(p);
    case PS_TOKEN_TRY:
        return parse_try(p);
    case PS_TOKEN_FUNCTION:
        return parse_function(p);
    case PS_TOKEN_BREAK:
        return parse_jump(p, PS_NODE_BREAK);
    case PS_TOKEN_CONTINUE:
        return parse_jump(p, PS_NODE_CONTINUE);
    case PS_TOKEN_RETURN:
        return parse_jump(p, PS_NODE_RETURN);
    default:
        return ps_at_command(p) ? ps_parse_command(p) : parse_simple(p);
    }
}

/* block = {statement | ";" | newline} */
static ps_node *parse_block(ps_parser *p) {
    ps_node *block = ps_begin_node(p, PS_NODE_BLOCK);
    while (block != NULL && !at_block_end(p)) {
        if (ps_accept(p, PS_TOKEN_NEWLINE) || ps_accept(p, PS_TOKEN_SEMICOLON)) {
            continue;
        }
        block = ps_with(p, block, parse_statement(p));
        if (block != NULL && !ps_at_statement_end(p)) {
            return ps_expected(p, "the end of the statement");
        }
    }
    return block;
}

bool ps_parse(ps_program *program, ps_diagnostic *error) {
    ps_parser p = {.program = program, .error = error};
    program->length = ps_mend_pasted(program->text, program->length);
    ps_tokenise(&p.tokens, program->text, program->length);
    program->root = parse_block(&p);
    if (program->root != NULL && !ps_at(&p, PS_TOKEN_END_OF_INPUT)) {
        program->root = ps_syntax_error(&p, ps_peek(&p)->extent, NULL, "'%s' belongs to no block",
                                        ps_token_spelling(ps_peek(&p)->kind));
    }
    ps_tokens_clear(&p.tokens);
    return program->root != NULL;
}
