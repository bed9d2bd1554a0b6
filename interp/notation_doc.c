/* The formulas of a working as mathematics, with nested inverses as continued fractions. */
#include <string.h>

#include "interp/notation.h"

static ps_math *subscripted(const ps_doc *name) {
    const size_t length = strlen(name->subscript);
    const bool is_bracketed = length > 1 && name->subscript[0] == '[';
    ps_text inner = {0};
    ps_text_add_bytes(&inner, name->subscript + is_bracketed, (long)length - 2L * is_bracketed);
    ps_math *below = ps_math_split(ps_text_string(&inner), " \\ ", "without");
    ps_text_clear(&inner);
    return ps_math_node(PS_MATH_SUBSCRIPT, ps_math_leaf(PS_MATH_NAME, name->text), below);
}

/* A name may be a formula, a phrase, or a phrase that ends in a formula: "that part of M^-1". */
static ps_math *name(const char *text) {
    const char *blank = strrchr(text, ' ');
    const char *last = blank != NULL ? blank + 1 : text;
    if (strcmp(text, "sI") == 0) {
        return ps_math_parse("s*I");
    }
    const bool is_word = strlen(last) > 2 && strpbrk(last, "^([") == NULL;
    ps_math *formula = is_word ? NULL : ps_math_parse(text);
    if (formula == NULL && !is_word && (formula = ps_math_parse(last)) != NULL) {
        ps_math *phrase = ps_math_leaf(PS_MATH_WORDS, text);
        phrase->text[last - text] = '\0';
        return ps_math_node(PS_MATH_ROW, phrase, formula);
    }
    return formula != NULL ? formula : ps_math_leaf(PS_MATH_WORDS, text);
}

static ps_math *joined(const ps_doc *doc, const char *sign, const ps_style *style) {
    ps_math *row = ps_math_node(PS_MATH_ROW, NULL, NULL);
    for (long k = 0; k < doc->count; k++) {
        ps_math_push(row, k > 0 ? ps_math_leaf(PS_MATH_SIGN, sign) : NULL);
        ps_math_splice(row, ps_math_of_doc(doc->children[k], style));
    }
    return row;
}

static ps_math *sum(const ps_doc *doc, const ps_style *style) {
    ps_math *row = ps_math_node(PS_MATH_ROW, NULL, NULL);
    for (long k = 0; k < doc->count; k++) {
        const ps_doc *term = doc->children[k];
        const bool is_subtracted = k > 0 && term->kind == PS_DOC_NEGATED;
        ps_math_push(row, k > 0 ? ps_math_leaf(PS_MATH_SIGN, is_subtracted ? "-" : "+") : NULL);
        ps_math_splice(row, ps_math_of_doc(is_subtracted ? term->children[0] : term, style));
    }
    return row;
}

static ps_math *factor(const ps_doc *doc, const ps_style *style) {
    ps_math *math = ps_math_of_doc(doc, style);
    const bool is_scalar = doc->kind == PS_DOC_VALUE && ps_matrix_is_scalar(&doc->value);
    return is_scalar || (doc->kind == PS_DOC_SUM && doc->count > 1)
               ? ps_math_node(PS_MATH_PARENTHESES, math, NULL)
               : math;
}

/* The position of a product's only inverse, if the other factors may move above it; else -1. */
static long common_divisor(const ps_doc *product) {
    long found = -1;
    for (long k = 0; k < product->count; k++) {
        if (product->children[k]->kind == PS_DOC_INVERSE) {
            if (found >= 0 || !product->children[k]->commutes) {
                return -1;
            }
            found = k;
        }
    }
    return product->count > 1 ? found : -1;
}

static ps_math *product(const ps_doc *doc, const ps_style *style) {
    if (doc->count == 1 && doc->children[0]->kind != PS_DOC_SUM) {
        return ps_math_of_doc(doc->children[0], style);
    }
    const long divisor = common_divisor(doc);
    ps_math *row = ps_math_node(PS_MATH_ROW, NULL, NULL);
    for (long k = 0; k < doc->count; k++) {
        if (k != divisor) {
            ps_math_push(row, row->count > 0 ? ps_math_leaf(PS_MATH_SIGN, " ") : NULL);
            ps_math_push(row, factor(doc->children[k], style));
        }
    }
    return divisor < 0
               ? row
               : ps_math_node(PS_MATH_CONTINUED, row, joined(doc->children[divisor], ",", style));
}

static ps_math *inverse(const ps_doc *doc, const ps_style *style) {
    const bool is_scalar = doc->commutes || (doc->count == 1 && doc->children[0]->kind == PS_DOC_VALUE &&
                                             ps_matrix_is_scalar(&doc->children[0]->value));
    return ps_math_node(PS_MATH_CONTINUED,
                        is_scalar ? ps_math_leaf(PS_MATH_NUMBER, "1") : ps_math_leaf(PS_MATH_NAME, "I"),
                        joined(doc, ",", style));
}

ps_math *ps_math_of_doc(const ps_doc *doc, const ps_style *style) {
    ps_math *row = NULL;
    switch (doc->kind) {
    case PS_DOC_NAME:
        return doc->subscript != NULL ? subscripted(doc) : name(doc->text);
    case PS_DOC_VALUE:
        return ps_math_of_matrix(&doc->value, style);
    case PS_DOC_SUM:
        return sum(doc, style);
    case PS_DOC_PRODUCT:
        return product(doc, style);
    case PS_DOC_INVERSE:
        return inverse(doc, style);
    case PS_DOC_NEGATED:
        row = ps_math_node(PS_MATH_ROW, ps_math_leaf(PS_MATH_SIGN, "negative"), NULL);
        ps_math_splice(row, joined(doc, " ", style));
        return row;
    case PS_DOC_CALL:
        return ps_math_node(PS_MATH_ROW, ps_math_leaf(PS_MATH_UPRIGHT, doc->text),
                            ps_math_node(PS_MATH_PARENTHESES, joined(doc, ",", style), NULL));
    default:
        if (doc->text == NULL) {
            return joined(doc, " ", style);
        }
        return strcmp(doc->text, "...") == 0 ? ps_math_leaf(PS_MATH_SIGN, "...")
                                             : ps_math_split(doc->text, " -> ", "->");
    }
}
