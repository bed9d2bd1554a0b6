/* Expressions, from the tightest rule to the loosest. */
#include <string.h>

#include "interp/syntax/grammar.h"

typedef enum { NOT_BINARY, OR, AND, NOT, COMPARISON, RANGE, SUM, PRODUCT, UNARY } level;

static const level levels[PS_TOKEN_KINDS] = {
    [PS_TOKEN_OR] = OR,
    [PS_TOKEN_AND] = AND,
    [PS_TOKEN_EQUAL] = COMPARISON,
    [PS_TOKEN_UNEQUAL] = COMPARISON,
    [PS_TOKEN_LESS] = COMPARISON,
    [PS_TOKEN_AT_MOST] = COMPARISON,
    [PS_TOKEN_GREATER] = COMPARISON,
    [PS_TOKEN_AT_LEAST] = COMPARISON,
    [PS_TOKEN_COLON] = RANGE,
    [PS_TOKEN_PLUS] = SUM,
    [PS_TOKEN_MINUS] = SUM,
    [PS_TOKEN_DOT_PLUS] = SUM,
    [PS_TOKEN_DOT_MINUS] = SUM,
    [PS_TOKEN_STAR] = PRODUCT,
    [PS_TOKEN_SLASH] = PRODUCT,
    [PS_TOKEN_BACKSLASH] = PRODUCT,
    [PS_TOKEN_DOT_STAR] = PRODUCT,
    [PS_TOKEN_DOT_SLASH] = PRODUCT,
};

static ps_node *parse_unary(ps_parser *p);

static ps_node *parse_prefixed(ps_parser *p, ps_node_kind kind, ps_node *(*operand)(ps_parser *p)) {
    ps_node *node = ps_begin_node(p, kind);
    ps_advance(p);
    return ps_with(p, node, ps_descend(p, operand));
}

/* items = opener [item {"," item} [","]] closer */
static ps_node *parse_items(ps_parser *p, ps_node *node, ps_token_kind closer,
                            ps_node *(*item)(ps_parser *p, const ps_node *so_far)) {
    const ps_enclosure outer = ps_open(p, PS_IN_BRACKETS);
    while (node != NULL && !ps_at(p, closer)) {
        node = ps_with(p, node, item(p, node));
        if (!ps_accept(p, PS_TOKEN_COMMA)) {
            break;
        }
    }
    return ps_close(p, outer, closer, node);
}

static ps_node *parse_item(ps_parser *p, const ps_node *so_far) {
    return ps_parse_expression(p);
}

/* argument = [name "="] expression */
static ps_node *parse_argument(ps_parser *p, const ps_node *call) {
    if (!ps_at(p, PS_TOKEN_NAME) || ps_peek_beyond(p, 1)->kind != PS_TOKEN_ASSIGN) {
        ps_node *argument = ps_parse_expression(p);
        if (argument != NULL && call->children[call->count - 1]->kind == PS_NODE_OPTION) {
            return ps_syntax_error(p, argument->extent, "put the options last",
                                   "an argument without a name follows an option");
        }
        return argument;
    }
    ps_node *option = ps_begin_node(p, PS_NODE_OPTION);
    option->name = ps_token_text(p, ps_advance(p));
    for (long k = call->count - 1; call->children[k]->kind == PS_NODE_OPTION; k--) {
        if (strcmp(call->children[k]->name, option->name) == 0) {
            return ps_syntax_error(p, option->extent, NULL, "the option %s is given twice",
                                   option->name);
        }
    }
    ps_advance(p);
    return ps_with(p, option, ps_parse_expression(p));
}

/* subscript = ":" | expression */
static ps_node *parse_subscript(ps_parser *p, const ps_node *so_far) {
    if (ps_at(p, PS_TOKEN_COLON)) {
        return ps_node_new(p->program, PS_NODE_ALL, ps_advance(p)->extent);
    }
    const bool was_in_subscript = p->in_subscript;
    p->in_subscript = true;
    ps_node *subscript = ps_parse_expression(p);
    p->in_subscript = was_in_subscript;
    return subscript;
}

/* parenthesised = "(" expression ")" */
static ps_node *parse_parenthesised(ps_parser *p) {
    const ps_enclosure outer = ps_open(p, PS_IN_BRACKETS);
    ps_node *inner = ps_close(p, outer, PS_TOKEN_CLOSE_PAREN, ps_parse_expression(p));
    if (inner != NULL) {
        inner->is_parenthesised = true;
    }
    return inner;
}

/* primary = literal | name | matrix | "{" items "}" | parenthesised | "digits" | "end" */
static ps_node *parse_primary(ps_parser *p) {
    switch (ps_peek(p)->kind) {
    case PS_TOKEN_NUMBER:
    case PS_TOKEN_STRING:
    case PS_TOKEN_TRUE:
    case PS_TOKEN_FALSE:
        return ps_parse_literal(p);
    case PS_TOKEN_NAME:
        return ps_parse_name(p);
    case PS_TOKEN_OPEN_BRACKET:
        return ps_parse_matrix(p);
    case PS_TOKEN_OPEN_BRACE:
        return parse_items(p, ps_begin_node(p, PS_NODE_LIST), PS_TOKEN_CLOSE_BRACE, parse_item);
    case PS_TOKEN_OPEN_PAREN:
        return parse_parenthesised(p);
    case PS_TOKEN_DIGITS:
        return ps_node_new(p->program, PS_NODE_DIGITS, ps_advance(p)->extent);
    default:
        if (p->in_subscript && ps_at(p, PS_TOKEN_END)) {
            return ps_node_new(p->program, PS_NODE_LAST, ps_advance(p)->extent);
        }
        return ps_expected(p, "an expression");
    }
}

/* postfix = primary {"'" | "[" subscripts "]" | "(" arguments ")"} */
static ps_node *parse_postfix(ps_parser *p) {
    ps_node *node = parse_primary(p);
    while (node != NULL && !(p->setting == PS_IN_MATRIX && ps_peek(p)->follows_space)) {
        if (ps_at(p, PS_TOKEN_QUOTE)) {
            node = ps_with(p, ps_begin_node(p, PS_NODE_ADJOINT), node);
            ps_advance(p);
        } else if (ps_at(p, PS_TOKEN_OPEN_BRACKET)) {
            node = ps_with(p, ps_begin_node(p, PS_NODE_INDEX), node);
            node = parse_items(p, node, PS_TOKEN_CLOSE_BRACKET, parse_subscript);
        } else if (ps_at(p, PS_TOKEN_OPEN_PAREN)) {
            node = ps_with(p, ps_begin_node(p, PS_NODE_CALL), node);
            node = parse_items(p, node, PS_TOKEN_CLOSE_PAREN, parse_argument);
        } else {
            break;
        }
    }
    return node;
}

static ps_node *begin_binary(ps_parser *p, ps_node *left) {
    const level binding = levels[ps_peek(p)->kind];
    ps_node *node = ps_begin_node(p, binding == OR      ? PS_NODE_OR
                                     : binding == AND   ? PS_NODE_AND
                                     : binding == RANGE ? PS_NODE_RANGE
                                                        : PS_NODE_BINARY);
    node->sign = ps_advance(p)->kind;
    return ps_with(p, node, left);
}

/* power = postfix [("^" | ".^") unary] */
static ps_node *parse_power(ps_parser *p) {
    ps_node *base = parse_postfix(p);
    if (base == NULL || (!ps_at(p, PS_TOKEN_CARET) && !ps_at(p, PS_TOKEN_DOT_CARET))) {
        return base;
    }
    ps_node *power = begin_binary(p, base);
    power = ps_with(p, power, ps_descend(p, parse_unary));
    if (power != NULL && p->program->text[power->extent.end - 1] == '\'') {
        return ps_syntax_error(p, power->extent,
                               "write (A^2)' to transpose the power, or A^(x') for the exponent",
                               "it is unclear what the ' after a power applies to");
    }
    return power;
}

/* unary = ("-" | "+") unary | power */
static ps_node *parse_unary(ps_parser *p) {
    while (ps_accept(p, PS_TOKEN_PLUS)) {
    }
    return ps_at(p, PS_TOKEN_MINUS) ? parse_prefixed(p, PS_NODE_NEGATE, parse_unary)
                                    : parse_power(p);
}

/* In a matrix, a sign with a blank before it and none after starts the next entry. */
static level next_level(ps_parser *p) {
    const ps_token *token = ps_peek(p);
    const bool is_sign = token->kind == PS_TOKEN_PLUS || token->kind == PS_TOKEN_MINUS;
    if (p->setting == PS_IN_MATRIX && is_sign && token->follows_space &&
        !ps_peek_beyond(p, 1)->follows_space) {
        return NOT_BINARY;
    }
    return levels[token->kind];
}

static ps_node *parse_negation(ps_parser *p);

/* binary = ["not"] unary {operator binary}, for operators that bind at least as tightly as given */
static ps_node *parse_binary(ps_parser *p, level loosest) {
    ps_node *left = loosest <= NOT && ps_at(p, PS_TOKEN_NOT)
                        ? parse_prefixed(p, PS_NODE_NOT, parse_negation)
                        : parse_unary(p);
    for (level binding = next_level(p); left != NULL && binding >= loosest;) {
        left = begin_binary(p, left);
        left = ps_with(p, left, left != NULL ? parse_binary(p, binding + 1) : NULL);
        if (left != NULL && binding == RANGE && ps_accept(p, PS_TOKEN_COLON)) {
            left = ps_with(p, left, parse_binary(p, binding + 1));
        }
        if (left != NULL && next_level(p) == binding && binding == COMPARISON) {
            return ps_syntax_error(p, ps_peek(p)->extent, "write a < b and b < c",
                                   "comparisons cannot be chained");
        }
        binding = next_level(p);
    }
    return left;
}

static ps_node *parse_negation(ps_parser *p) {
    return parse_binary(p, NOT);
}

ps_node *ps_parse_range(ps_parser *p) {
    return parse_binary(p, RANGE);
}

ps_node *ps_add_parameter(ps_parser *p, ps_node *function, ps_node *name) {
    for (long k = 0; function != NULL && name != NULL && k < function->count; k++) {
        if (strcmp(function->children[k]->name, name->name) == 0) {
            return ps_syntax_error(p, name->extent,
                                   "to set an entry, use square brackets: M[i,i] = 5",
                                   "the parameter %s is named twice", name->name);
        }
    }
    return ps_with(p, function, name);
}

/* parameters = "(" [name {"," name}] ")" */
ps_node *ps_parse_parameters(ps_parser *p, ps_node *function) {
    if (!ps_at(p, PS_TOKEN_OPEN_PAREN)) {
        return ps_expected(p, "'(' and the parameters");
    }
    const ps_enclosure outer = ps_open(p, PS_IN_BRACKETS);
    for (bool more = !ps_at(p, PS_TOKEN_CLOSE_PAREN); more && function != NULL;) {
        function = ps_add_parameter(p, function, ps_parse_name(p));
        more = ps_accept(p, PS_TOKEN_COMMA);
    }
    return ps_close(p, outer, PS_TOKEN_CLOSE_PAREN, function);
}

static bool at_lambda(ps_parser *p) {
    long last = 0;
    if (ps_at(p, PS_TOKEN_OPEN_PAREN)) {
        do {
            last++;
        } while (ps_peek_beyond(p, last)->kind == PS_TOKEN_NAME ||
                 ps_peek_beyond(p, last)->kind == PS_TOKEN_COMMA);
    }
    return ps_peek_beyond(p, last)->kind == (last > 0 ? PS_TOKEN_CLOSE_PAREN : PS_TOKEN_NAME) &&
           ps_peek_beyond(p, last + 1)->kind == PS_TOKEN_ARROW;
}

/* lambda = (name | parameters) "->" expression */
static ps_node *parse_lambda(ps_parser *p) {
    ps_node *function = ps_begin_node(p, PS_NODE_FUNCTION);
    function = ps_at(p, PS_TOKEN_NAME) ? ps_with(p, function, ps_parse_name(p))
                                       : ps_parse_parameters(p, function);
    if (function == NULL) {
        return NULL;
    }
    const bool was_in_subscript = p->in_subscript;
    p->in_subscript = false;
    ps_advance(p);
    function = ps_with(p, function, ps_parse_expression(p));
    p->in_subscript = was_in_subscript;
    return function;
}

/* expression = "explain" expression | lambda | binary */
static ps_node *parse_any(ps_parser *p) {
    if (ps_at(p, PS_TOKEN_EXPLAIN)) {
        return parse_prefixed(p, PS_NODE_EXPLAIN, parse_any);
    }
    return at_lambda(p) ? parse_lambda(p) : parse_binary(p, OR);
}

ps_node *ps_parse_expression(ps_parser *p) {
    return ps_descend(p, parse_any);
}
