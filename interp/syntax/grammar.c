/* Moving over the tokens, and reporting what was not expected. */
#include "interp/syntax/grammar.h"

#include <string.h>

/* Brackets and blocks inside each other; and operators in a row, which nest just as well. */
enum { DEEPEST_NESTING = 4000, TALLEST_TREE = 20000, QUOTED_BYTES = 30 };

const ps_token *ps_peek(ps_parser *p) {
    while (p->setting == PS_IN_BRACKETS && p->tokens.items[p->position].kind == PS_TOKEN_NEWLINE) {
        p->position++;
    }
    return &p->tokens.items[p->position];
}

const ps_token *ps_advance(ps_parser *p) {
    const ps_token *token = ps_peek(p);
    p->position += p->position < p->tokens.count - 1;
    p->previous_end = token->extent.end;
    return token;
}

bool ps_at(ps_parser *p, ps_token_kind kind) {
    return ps_peek(p)->kind == kind;
}

bool ps_accept(ps_parser *p, ps_token_kind kind) {
    return ps_at(p, kind) && ps_advance(p) != NULL;
}

const ps_token *ps_peek_beyond(ps_parser *p, long distance) {
    ps_peek(p);
    return &p->tokens.items[FLINT_MIN(p->position + distance, p->tokens.count - 1)];
}

bool ps_token_is(const ps_parser *p, const ps_token *token, const char *word) {
    const size_t length = (size_t)(token->extent.end - token->extent.start);
    return strlen(word) == length &&
           memcmp(p->program->text + token->extent.start, word, length) == 0;
}

char *ps_token_text(const ps_parser *p, const ps_token *token) {
    ps_text text = {0};
    ps_text_add_bytes(&text, p->program->text + token->extent.start,
                      token->extent.end - token->extent.start);
    return ps_text_take(&text);
}

ps_node *ps_syntax_error(ps_parser *p, ps_extent extent, const char *hint, const char *format,
                         ...) {
    if (p->error->kind == PS_NO_ERROR) {
        va_list arguments;
        va_start(arguments, format);
        ps_text_vformat(&p->error->message, format, arguments);
        va_end(arguments);
        ps_text_add(&p->error->hint, hint != NULL ? hint : "");
        ps_place_set(&p->error->place, p->program, extent);
        p->error->kind = PS_ERROR;
    }
    return NULL;
}

static bool is_keyword(ps_token_kind kind) {
    return kind >= PS_FIRST_KEYWORD && kind <= PS_LAST_KEYWORD;
}

static ps_node *never_closed(ps_parser *p) {
    const ps_token_kind kind = p->opener->kind;
    /* Each closing bracket follows its opening one among the token kinds. */
    const char *closer = is_keyword(kind) ? "end" : ps_token_spelling(kind + 1);
    return ps_syntax_error(p, p->opener->extent, NULL, "this '%s' has no matching '%s'",
                           ps_token_spelling(kind), closer);
}

static const char *hint_for(const ps_parser *p, const ps_token *token) {
    switch (token->kind) {
    case PS_TOKEN_COLON:
    case PS_TOKEN_END:
        return p->opener != NULL && p->opener->kind == PS_TOKEN_OPEN_PAREN
                   ? "index with square brackets, as in M[:,1] and M[end,1]"
                   : NULL;
    case PS_TOKEN_OPEN_BRACE:
        return "index a list with square brackets, as in L[1]; a block of statements runs to end";
    case PS_TOKEN_ASSIGN:
        return "= assigns; write == to compare";
    case PS_TOKEN_QUOTE:
        return "strings take double quotes; ' directly after a matrix is its conjugate transpose";
    case PS_TOKEN_NAME:
    case PS_TOKEN_NUMBER:
        return "an operator or a comma may be missing; blanks separate only in a matrix literal";
    default:
        return NULL;
    }
}

/* For a line that ends too early, with this token. */
static const char *hint_after(ps_token_kind last) {
    if (last == PS_TOKEN_COLON) {
        return "a block begins without a colon, and runs to end";
    }
    return last >= PS_TOKEN_DOT_PLUS && last <= PS_TOKEN_CARET
               ? "to go on over several lines, put the expression in ( )"
               : NULL;
}

ps_node *ps_expected(ps_parser *p, const char *wanted) {
    const ps_token *token = ps_peek(p);
    if (token->kind == PS_TOKEN_BAD) {
        return ps_syntax_error(p, token->extent, p->tokens.hint, "%s", p->tokens.complaint);
    }
    if (token->kind == PS_TOKEN_END_OF_INPUT && p->opener != NULL &&
        p->error->kind == PS_NO_ERROR) {
        never_closed(p);
        p->error->kind = PS_UNFINISHED;
        return NULL;
    }
    if (token->kind == PS_TOKEN_END_OF_INPUT || token->kind == PS_TOKEN_NEWLINE) {
        const char *hint = p->position > 0 ? hint_after(token[-1].kind) : NULL;
        return ps_syntax_error(p, (ps_extent){p->previous_end, p->previous_end}, hint,
                               "expected %s, but the line ends", wanted);
    }
    const long length = token->extent.end - token->extent.start;
    return ps_syntax_error(p, token->extent, hint_for(p, token), "expected %s, but found '%.*s'",
                           wanted, (int)FLINT_MIN(length, QUOTED_BYTES),
                           p->program->text + token->extent.start);
}

ps_enclosure ps_open(ps_parser *p, ps_setting setting) {
    const ps_enclosure outer = {p->setting, p->opener};
    p->opener = ps_advance(p);
    p->setting = setting;
    return outer;
}

ps_node *ps_close(ps_parser *p, ps_enclosure outer, ps_token_kind closer, ps_node *node) {
    if (node == NULL) {
        return NULL;
    }
    const ps_token *token = ps_peek(p);
    if (token->kind != closer) {
        /* What starts a later line is most likely the next statement. */
        if (token->kind > PS_TOKEN_BAD && token[-1].kind == PS_TOKEN_NEWLINE &&
            p->setting == PS_IN_BRACKETS) {
            return never_closed(p);
        }
        char wanted[QUOTED_BYTES];
        snprintf(wanted, sizeof wanted, "'%s'", ps_token_spelling(closer));
        return ps_expected(p, wanted);
    }
    node->extent.start = FLINT_MIN(node->extent.start, p->opener->extent.start);
    node->extent.end = ps_advance(p)->extent.end;
    p->setting = outer.setting;
    p->opener = outer.opener;
    return node;
}

ps_node *ps_descend(ps_parser *p, ps_node *(*rule)(ps_parser *p)) {
    if (p->depth >= DEEPEST_NESTING) {
        return ps_syntax_error(p, ps_peek(p)->extent, "give the inner parts names of their own",
                               "this is nested more than %d levels deep", DEEPEST_NESTING);
    }
    p->depth++;
    ps_node *node = rule(p);
    p->depth--;
    return node;
}

ps_node *ps_begin_node(ps_parser *p, ps_node_kind kind) {
    return ps_node_new(p->program, kind, ps_peek(p)->extent);
}

ps_node *ps_with(ps_parser *p, ps_node *parent, ps_node *child) {
    if (parent == NULL || child == NULL) {
        return NULL;
    }
    if (child->height >= TALLEST_TREE) {
        return ps_syntax_error(p, ps_peek(p)->extent, "split it, or use sum or prod on a list",
                               "this expression has more than %d operators in a row", TALLEST_TREE);
    }
    ps_node_adopt(parent, child);
    return parent;
}

ps_node *ps_parse_name(ps_parser *p) {
    const ps_token *token = ps_peek(p);
    if (is_keyword(token->kind)) {
        return ps_syntax_error(p, token->extent, NULL, "'%s' is a reserved word, not a name",
                               ps_token_spelling(token->kind));
    }
    if (token->kind != PS_TOKEN_NAME) {
        return ps_expected(p, "a name");
    }
    /* Every name is a global until the resolver finds it in a function. */
    ps_node *node = ps_begin_node(p, PS_NODE_GLOBAL);
    node->name = ps_token_text(p, ps_advance(p));
    return node;
}
