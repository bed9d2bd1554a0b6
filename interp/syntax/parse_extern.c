/* The declaration of a foreign function. */
#include "interp/foreign/foreign.h"
#include "interp/syntax/grammar.h"

static void take_word(ps_parser *p, ps_list *declaration) {
    char *word = ps_token_text(p, ps_advance(p));
    ps_list_push(declaration, ps_new_string(word));
    free(word);
}

static bool at_type(ps_parser *p, bool may_be_void) {
    for (int type = 0; ps_c_type_names[type] != NULL; type++) {
        if (ps_token_is(p, ps_peek(p), ps_c_type_names[type]) &&
            (may_be_void || type != PS_C_VOID)) {
            return true;
        }
    }
    ps_expected(p, may_be_void ? "a type: double, int, long, string, void or mpfr"
                               : "a type: double, int, long, string or mpfr");
    return false;
}

/* types = "(" ["void" | type [name] {"," type [name]}] ")" */
static ps_node *parse_types(ps_parser *p, ps_node *node) {
    ps_list *declaration = node->constant.list;
    if (!ps_at(p, PS_TOKEN_OPEN_PAREN)) {
        return ps_expected(p, "'(' and the types of the parameters");
    }
    const ps_enclosure outer = ps_open(p, PS_IN_BRACKETS);
    const bool is_void = ps_token_is(p, ps_peek(p), "void");
    if (is_void) {
        ps_advance(p);
    }
    for (bool more = !is_void && !ps_at(p, PS_TOKEN_CLOSE_PAREN); more;) {
        if (declaration->count > PS_DECLARED_RESULT + PS_MOST_FOREIGN_PARAMETERS) {
            return ps_syntax_error(p, ps_peek(p)->extent, NULL,
                                   "a foreign function may have at most %d parameters",
                                   PS_MOST_FOREIGN_PARAMETERS);
        }
        if (!at_type(p, false)) {
            return NULL;
        }
        take_word(p, declaration);
        /* In `long double` the second word is no name, and must not pass for one. */
        if (!ps_token_is(p, ps_peek(p), "double")) {
            ps_accept(p, PS_TOKEN_NAME);
        }
        more = ps_accept(p, PS_TOKEN_COMMA);
    }
    return ps_close(p, outer, PS_TOKEN_CLOSE_PAREN, node);
}

/* extern = "extern" string type name types ["as" name] */
ps_node *ps_parse_extern(ps_parser *p, ps_node *node) {
    if (!ps_at(p, PS_TOKEN_STRING)) {
        return ps_expected(p, "a library in quotes, such as \"libm.so.6\"");
    }
    node->kind = PS_NODE_EXTERN;
    node->constant = ps_new_list();
    ps_list *declaration = node->constant.list;
    ps_list_push(declaration, ps_retain(ps_parse_literal(p)->constant));
    ps_list_push(declaration, PS_NOTHING);
    ps_list_push(declaration, PS_NOTHING);
    if (!at_type(p, true)) {
        return NULL;
    }
    take_word(p, declaration);
    ps_node *name = ps_parse_name(p);
    if (name == NULL || parse_types(p, node) == NULL) {
        return NULL;
    }
    declaration->items[PS_DECLARED_SYMBOL] = ps_new_string(name->name);
    if (ps_token_is(p, ps_peek(p), "as")) {
        ps_advance(p);
        name = ps_parse_name(p);
    }
    if (name != NULL) {
        declaration->items[PS_DECLARED_NAME] = ps_new_string(name->name);
    }
    return ps_with(p, node, name);
}
