/* Commands: statements that begin with a word of their own. */
#include "interp/saving/saving.h"
#include "interp/syntax/grammar.h"

const char *const ps_command_words[] = {"clear",     "exit", "extern", "format", "help", "import",
                                        "partition", "quit", "save",   "syms",   "vars", NULL};

/* People also write quit() and help(inv). */
static bool at_called_command(ps_parser *p) {
    const ps_token *word = ps_peek(p);
    return ps_peek_beyond(p, 1)->kind == PS_TOKEN_OPEN_PAREN &&
           (ps_token_is(p, word, "help") || ps_token_is(p, word, "quit") ||
            ps_token_is(p, word, "exit"));
}

/* `digits 50` sets the digits, but `digits + 1` only reads them. */
static bool at_digits_command(ps_parser *p) {
    const ps_token_kind next = ps_peek_beyond(p, 1)->kind;
    if (next == PS_TOKEN_PLUS || next == PS_TOKEN_MINUS) {
        return ps_peek_beyond(p, 1)->follows_space && !ps_peek_beyond(p, 2)->follows_space;
    }
    return next < PS_TOKEN_DOT_PLUS || next >= PS_TOKEN_ASSIGN;
}

bool ps_at_command(ps_parser *p) {
    const ps_token_kind next = ps_peek_beyond(p, 1)->kind;
    /* A variable may bear a command's name, and is known by the operator that follows it. */
    const bool is_operand = next > PS_LAST_KEYWORD && next != PS_TOKEN_SEMICOLON;
    for (const char *const *word = ps_command_words; *word != NULL; word++) {
        if (ps_token_is(p, ps_peek(p), *word)) {
            return !is_operand || at_called_command(p);
        }
    }
    if (ps_token_is(p, ps_peek(p), "restore")) {
        return next == PS_TOKEN_NUMBER;
    }
    return ps_at(p, PS_TOKEN_DIGITS) && at_digits_command(p);
}

/* block = "<" range {"," range} ">" */
static ps_node *parse_partition_block(ps_parser *p) {
    ps_node *block = ps_begin_node(p, PS_NODE_LIST);
    ps_advance(p);
    if (ps_at(p, PS_TOKEN_GREATER)) {
        return ps_syntax_error(p, block->extent, NULL, "a block cannot be empty");
    }
    do {
        block = ps_with(p, block, ps_parse_range(p));
    } while (block != NULL && ps_accept(p, PS_TOKEN_COMMA));
    if (block != NULL && !ps_at(p, PS_TOKEN_GREATER)) {
        return ps_expected(p, "',' or '>'");
    }
    if (block != NULL) {
        block->extent.end = ps_advance(p)->extent.end;
    }
    return block;
}

/* partition = "partition" name [block {[","] block} | "by" expression | "none"] */
static ps_node *parse_partition(ps_parser *p, ps_node *node) {
    node = ps_with(p, node, ps_parse_name(p));
    if (node == NULL) {
        return NULL;
    }
    if (ps_token_is(p, ps_peek(p), "by")) {
        ps_advance(p);
        node->kind = PS_NODE_PARTITION_BY;
        return ps_with(p, node, ps_parse_expression(p));
    }
    if (ps_token_is(p, ps_peek(p), "none")) {
        ps_advance(p);
        node->kind = PS_NODE_PARTITION_NONE;
        return node;
    }
    if (ps_at_statement_end(p)) {
        node->kind = PS_NODE_PARTITION_SHOW;
        return node;
    }
    if (!ps_at(p, PS_TOKEN_LESS)) {
        return ps_expected(p, "blocks such as <1,3> <2>, 'by' or 'none'");
    }
    while (node != NULL && ps_at(p, PS_TOKEN_LESS)) {
        node = ps_with(p, node, parse_partition_block(p));
        if (ps_peek_beyond(p, 1)->kind == PS_TOKEN_LESS) {
            ps_accept(p, PS_TOKEN_COMMA);
        }
    }
    return node;
}

/* names = {name [","]} */
static ps_node *parse_names(ps_parser *p, ps_node *node, bool may_be_empty) {
    while (node != NULL && (!ps_at_statement_end(p) || (node->count == 0 && !may_be_empty))) {
        node = ps_with(p, node, ps_parse_name(p));
        ps_accept(p, PS_TOKEN_COMMA);
    }
    return node;
}

/* digits = "digits" [expression] */
static ps_node *parse_digits(ps_parser *p, ps_node *node) {
    if (ps_at(p, PS_TOKEN_ASSIGN)) {
        return ps_syntax_error(p, ps_peek(p)->extent, "write digits 50",
                               "digits is a command, not a variable");
    }
    if (!ps_at_statement_end(p)) {
        return ps_with(p, node, ps_parse_expression(p));
    }
    node->kind = PS_NODE_SHOW;
    return ps_with(p, node, ps_node_new(p->program, PS_NODE_DIGITS, node->extent));
}

/* format = "format" ("fraction" | "decimal") */
static ps_node *parse_format(ps_parser *p, ps_node *node) {
    const bool is_decimal = ps_token_is(p, ps_peek(p), "decimal");
    if (!is_decimal && !ps_token_is(p, ps_peek(p), "fraction")) {
        return ps_syntax_error(p, ps_peek(p)->extent, "the number of digits is set with digits N",
                               "format takes the word fraction or decimal");
    }
    ps_advance(p);
    node->constant = ps_boolean(is_decimal);
    return node;
}

/* help = "help" [word | "(" [word] ")"] */
static ps_node *parse_help(ps_parser *p, ps_node *node) {
    const bool is_called = ps_accept(p, PS_TOKEN_OPEN_PAREN);
    const ps_token *word = ps_peek(p);
    if (word->kind >= PS_TOKEN_NAME && word->kind <= PS_LAST_KEYWORD &&
        (word->kind != PS_TOKEN_END || p->opener == NULL)) {
        node->name = ps_token_text(p, word);
        node->extent = ps_advance(p)->extent;
    }
    return !is_called || ps_accept(p, PS_TOKEN_CLOSE_PAREN) ? node
                                                            : ps_expected(p, "a name and ')'");
}

/* restore = "restore" version expression. A later version need not even parse. */
static ps_node *parse_restore(ps_parser *p, ps_node *node) {
    const ps_node *version = ps_parse_literal(p);
    if (version == NULL) {
        return NULL;
    }
    if (version->constant.type != PS_TYPE_INTEGER || version->constant.integer < 1) {
        return ps_syntax_error(p, version->extent, NULL, "a format's version counts from 1");
    }
    if (version->constant.integer > PS_SAVE_VERSION) {
        return ps_syntax_error(
            p, version->extent, "open it with a newer release of pathsum",
            "this file was saved in format %ld, but this release reads only up to format %d",
            version->constant.integer, PS_SAVE_VERSION);
    }
    node->kind = PS_NODE_RESTORE;
    return ps_with(p, node, ps_parse_expression(p));
}

ps_node *ps_parse_command(ps_parser *p) {
    ps_node *node = ps_begin_node(p, PS_NODE_QUIT);
    const ps_token *word = ps_advance(p);
    if (word->kind == PS_TOKEN_DIGITS) {
        node->kind = PS_NODE_SET_DIGITS;
        return parse_digits(p, node);
    }
    if (ps_token_is(p, word, "partition")) {
        node->kind = PS_NODE_PARTITION;
        return parse_partition(p, node);
    }
    if (ps_token_is(p, word, "syms") || ps_token_is(p, word, "clear")) {
        node->kind = ps_token_is(p, word, "syms") ? PS_NODE_SYMS : PS_NODE_CLEAR;
        return parse_names(p, node, node->kind == PS_NODE_CLEAR);
    }
    if (ps_token_is(p, word, "format")) {
        node->kind = PS_NODE_FORMAT;
        return parse_format(p, node);
    }
    if (ps_token_is(p, word, "help")) {
        node->kind = PS_NODE_HELP;
        return parse_help(p, node);
    }
    if (ps_token_is(p, word, "extern")) {
        return ps_parse_extern(p, node);
    }
    if (ps_token_is(p, word, "restore")) {
        return parse_restore(p, node);
    }
    if (ps_token_is(p, word, "import") || ps_token_is(p, word, "save")) {
        node->kind = ps_token_is(p, word, "save") ? PS_NODE_SAVE : PS_NODE_IMPORT;
        return ps_with(p, node, ps_parse_expression(p));
    }
    if (ps_token_is(p, word, "vars")) {
        node->kind = PS_NODE_VARS;
    } else if (ps_accept(p, PS_TOKEN_OPEN_PAREN) && !ps_accept(p, PS_TOKEN_CLOSE_PAREN)) {
        return ps_expected(p, "')'");
    }
    return node;
}
