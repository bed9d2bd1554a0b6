/* The formulas of a working as mathematics, with nested inverses as continued fractions. */
#include <string.h>

#include "interp/typeset/notation.h"

/* In ems. A fraction cannot be broken, so a wider one is written as a power. */
enum { WIDEST_FRACTION = 30 };

/* A name may be a formula, a phrase, or a phrase that ends in a formula: "that part of M^-1". */
static ps_math *name(const char *text) {
    const char *blank = strrchr(text, ' ');
    const char *last = blank != NULL ? blank + 1 : text;
    if (strcmp(text, "sI") == 0 || strcmp(text, "M^k v") == 0) {
        return ps_math_parse(*text == 's' ? "s*I" : "M^k*v");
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

static ps_math *subscripted(const ps_doc *doc) {
    const size_t length = strlen(doc->subscript);
    const bool is_bracketed = length > 1 && doc->subscript[0] == '[';
    ps_text inner = {0};
    ps_text_add_bytes(&inner, doc->subscript + is_bracketed, (long)length - 2L * is_bracketed);
    ps_math *below = ps_math_split(ps_text_string(&inner), " \\ ", "without");
    ps_text_clear(&inner);
    ps_math *base = name(doc->text);
    return ps_math_node(PS_MATH_SUBSCRIPT,
                        base->text != NULL ? base : ps_math_node(PS_MATH_PARENTHESES, base, NULL),
                        below);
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

/* Takes over both, and gives the numerator, which may be NULL, times the inverse. */
static ps_math *quotient(ps_math *above, ps_math *below, bool is_scalar) {
    if (ps_math_width(below) <= WIDEST_FRACTION) {
        above = above != NULL ? above : ps_math_parse(is_scalar ? "1" : "I");
        return ps_math_node(PS_MATH_CONTINUED, above, below);
    }
    ps_math *row = ps_math_node(PS_MATH_ROW, above, NULL);
    ps_math_push_sign(row, "(");
    ps_math_splice(row, below);
    ps_math_push(row,
                 ps_math_node(PS_MATH_POWER, ps_math_leaf(PS_MATH_SIGN, ")"), ps_math_parse("-1")));
    return row;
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
            ps_math_splice(row, factor(doc->children[k], style));
        }
    }
    return divisor < 0 ? row : quotient(row, joined(doc->children[divisor], ",", style), true);
}

static ps_math *inverse(const ps_doc *doc, const ps_style *style) {
    const bool is_number = doc->count == 1 && doc->children[0]->kind == PS_DOC_VALUE &&
                           ps_matrix_is_scalar(&doc->children[0]->value);
    return quotient(NULL, joined(doc, ",", style), doc->commutes || is_number);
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
                                             : ps_math_leaf(PS_MATH_WORDS, doc->text);
    }
}
