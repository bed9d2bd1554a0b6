/*
 * Reads printed formulas. The language's parser will not do: it knows no sum over roots, limits the
 * length of a sum, and turns numbers into values where their digits must be kept as they stand.
 */
#include <ctype.h>
#include <string.h>

#include "interp/typeset/notation.h"

enum { DEEPEST = 200 };

typedef struct {
    const char *at;
    long depth;
    bool has_failed;
} reader;

static const char decimal_digits[] = "0123456789";

static bool accept(reader *r, const char *mark) {
    r->at += strspn(r->at, " ");
    const bool is_next = !r->has_failed && strncmp(r->at, mark, strlen(mark)) == 0;
    r->at += is_next ? strlen(mark) : 0;
    return is_next;
}

static ps_math *take(reader *r, ps_math_kind kind, size_t length) {
    ps_math *leaf = ps_math_node(kind, NULL, NULL);
    ps_text text = {0};
    ps_text_add_bytes(&text, r->at, (long)length);
    leaf->text = ps_text_take(&text);
    r->at += length;
    return leaf;
}

static ps_math *only_child(ps_math *parent) {
    ps_math *child = parent->children[0];
    parent->count = 0;
    ps_math_free(parent);
    return child;
}

static ps_math *simplified(ps_math *row) {
    return row->count == 1 ? only_child(row) : row;
}

static ps_math *bare(ps_math *math) {
    return math->kind == PS_MATH_PARENTHESES ? only_child(math) : math;
}

static ps_math *read_number(reader *r) {
    size_t length = strspn(r->at, decimal_digits);
    if (r->at[length] == '.' && isdigit((unsigned char)r->at[length + 1])) {
        length += 1 + strspn(r->at + length + 1, decimal_digits);
    }
    ps_math *row = ps_math_node(PS_MATH_ROW, take(r, PS_MATH_NUMBER, length), NULL);
    if (*r->at == 'e' && isdigit((unsigned char)r->at[1 + (r->at[1] == '-')])) {
        ps_math *exponent = ps_math_node(PS_MATH_ROW, NULL, NULL);
        r->at++;
        if (accept(r, "-")) {
            ps_math_push_sign(exponent, "negative");
        }
        ps_math_push(exponent, take(r, PS_MATH_NUMBER, strspn(r->at, decimal_digits)));
        ps_math_push_sign(row, "times");
        ps_math_push(row,
                     ps_math_node(PS_MATH_POWER, ps_math_leaf(PS_MATH_NUMBER, "10"), exponent));
    }
    if (*r->at == 'i') {
        if (row->count == 1 && strcmp(row->children[0]->text, "1") == 0) {
            ps_math_free(row->children[--row->count]);
        }
        ps_math_push(row, take(r, PS_MATH_UPRIGHT, 1));
    }
    return simplified(row);
}

/* Takes over the name. What follows an underscore, or the digits at its end, is a subscript. */
static ps_math *variable(ps_math *name) {
    char *text = name->text;
    if (text[0] == 'q' && strlen(text) == 2 && strchr("ijk", text[1]) != NULL) {
        memmove(text, text + 1, 2);
        name->kind = PS_MATH_BOLD;
        return name;
    }
    const size_t stem = strcspn(text, "_0123456789");
    const char *rest = text + stem + (text[stem] == '_');
    const bool is_number = rest[strspn(rest, decimal_digits)] == '\0';
    if (stem == 0 || *rest == '\0' || (text[stem] != '_' && !is_number)) {
        return name;
    }
    ps_math *below = ps_math_leaf(is_number ? PS_MATH_NUMBER : PS_MATH_NAME, rest);
    text[stem] = '\0';
    return ps_math_node(PS_MATH_SUBSCRIPT, name, below);
}

static ps_math *read_list(reader *r);
static ps_math *read_sum(reader *r);
static ps_math *read_signed(reader *r);

static ps_math *read_until(reader *r, const char *closing) {
    ps_math *inside = read_list(r);
    r->has_failed = !accept(r, closing);
    return inside;
}

/* After "sum(": either "TERM, r in roots(P))" or an ordinary argument. */
static ps_math *read_summation(reader *r) {
    ps_math *term = read_sum(r);
    ps_math *condition = ps_math_node(PS_MATH_ROW, NULL, NULL);
    if (accept(r, ",")) {
        ps_math_push(condition, read_signed(r));
        r->has_failed = !accept(r, "in roots(");
        ps_math_push_sign(condition, ":");
        ps_math_splice(condition, read_until(r, ")"));
        ps_math_push_sign(condition, "=");
        ps_math_push(condition, ps_math_leaf(PS_MATH_NUMBER, "0"));
    }
    r->has_failed = !accept(r, ")");
    if (term->kind == PS_MATH_ROW && ps_math_piece_end(term, 0) < term->count) {
        term = ps_math_node(PS_MATH_PARENTHESES, term, NULL);
    }
    return ps_math_node(PS_MATH_ROW, ps_math_node(PS_MATH_SUM, condition, NULL), term);
}

static ps_math *read_call(reader *r, ps_math *name) {
    ps_math *call = NULL;
    if (strcmp(name->text, "sum") == 0) {
        call = read_summation(r);
    } else if (strcmp(name->text, "sqrt") == 0) {
        call = ps_math_node(PS_MATH_ROOT, read_until(r, ")"), NULL);
    } else if (strcmp(name->text, "abs") == 0) {
        call = ps_math_node(PS_MATH_BARS, read_until(r, ")"), NULL);
    } else if (strcmp(name->text, "exp") == 0) {
        call = ps_math_node(PS_MATH_POWER, ps_math_leaf(PS_MATH_UPRIGHT, "e"), read_until(r, ")"));
    } else {
        const bool is_word = strlen(name->text) > 2 && ps_greek_named(name->text) == NULL;
        name->kind = is_word ? PS_MATH_UPRIGHT : PS_MATH_NAME;
        return ps_math_node(PS_MATH_ROW, is_word ? name : variable(name),
                            ps_math_node(PS_MATH_PARENTHESES, read_until(r, ")"), NULL));
    }
    ps_math_free(name);
    return call;
}

static ps_math *read_atom(reader *r) {
    if (accept(r, "(")) {
        return ps_math_node(PS_MATH_PARENTHESES, read_until(r, ")"), NULL);
    }
    if (accept(r, "...")) {
        return ps_math_node(PS_MATH_ROW, ps_math_leaf(PS_MATH_SIGN, "..."), NULL);
    }
    if (isdigit((unsigned char)*r->at)) {
        return read_number(r);
    }
    size_t length = 0;
    while (isalnum((unsigned char)r->at[length]) || r->at[length] == '_' ||
           (unsigned char)r->at[length] > SCHAR_MAX) {
        length++;
    }
    r->has_failed = r->has_failed || length == 0;
    ps_math *name = take(r, PS_MATH_NAME, length);
    return accept(r, "(") ? read_call(r, name) : variable(name);
}

static ps_math *attach(ps_math_kind kind, ps_math *base, ps_math *script) {
    if (base->kind == PS_MATH_ROW || base->kind == PS_MATH_POWER || base->kind == kind) {
        base = ps_math_node(PS_MATH_PARENTHESES, base, NULL);
    }
    return ps_math_node(kind, base, script);
}

static ps_math *read_power(reader *r) {
    ps_math *base = read_atom(r);
    if (accept(r, "[")) {
        base = attach(PS_MATH_SUBSCRIPT, base, read_until(r, "]"));
    }
    return accept(r, "^") ? attach(PS_MATH_POWER, base, bare(read_signed(r))) : base;
}

static ps_math *read_signed(reader *r) {
    r->has_failed = r->has_failed || r->depth == DEEPEST;
    if (r->has_failed) {
        return ps_math_node(PS_MATH_ROW, NULL, NULL);
    }
    r->depth++;
    ps_math *math =
        accept(r, "-")
            ? ps_math_node(PS_MATH_ROW, ps_math_leaf(PS_MATH_SIGN, "negative"), read_signed(r))
            : read_power(r);
    r->depth--;
    return math;
}

static const ps_math *leftmost(const ps_math *math) {
    const bool opens_with_child = math->kind == PS_MATH_ROW || math->kind == PS_MATH_POWER;
    return opens_with_child && math->count > 0 ? leftmost(math->children[0]) : math;
}

static void multiply(ps_math *product, ps_math *factor) {
    if (leftmost(factor)->kind == PS_MATH_SIGN && ps_math_is_sign(leftmost(factor), "negative")) {
        factor = ps_math_node(PS_MATH_PARENTHESES, factor, NULL);
    }
    ps_math_push_sign(product, leftmost(factor)->kind == PS_MATH_NUMBER ? "*" : " ");
    ps_math_push(product, factor);
}

/* An exponential or a wave, which reads better beside a fraction than in it. */
static bool is_transcendental(const ps_math *factor) {
    if (factor->kind == PS_MATH_POWER) {
        return factor->children[1]->kind != PS_MATH_NUMBER;
    }
    return factor->kind == PS_MATH_ROW && factor->count == 2 &&
           factor->children[1]->kind == PS_MATH_PARENTHESES;
}

/* Takes over a product, whose factors and signs alternate, and gives another. */
static ps_math *divide(ps_math *product, ps_math *divisor) {
    long kept = 0;
    while (kept < product->count &&
           !(divisor->kind == PS_MATH_NUMBER && is_transcendental(product->children[kept]))) {
        kept += 2;
    }
    ps_math *above = ps_math_node(PS_MATH_ROW, NULL, NULL);
    ps_math *result = ps_math_node(PS_MATH_ROW, NULL, NULL);
    for (long k = 0; k < kept - 1; k++) {
        ps_math_push(above, product->children[k]);
    }
    if (kept == 0) {
        ps_math_push(above, ps_math_leaf(PS_MATH_NUMBER, "1"));
    }
    ps_math_push(result, ps_math_node(PS_MATH_FRACTION, bare(simplified(above)), divisor));
    for (long k = kept; k < product->count; k += 2) {
        multiply(result, product->children[k]);
        ps_math_free(k > 0 ? product->children[k - 1] : NULL);
    }
    product->count = 0;
    ps_math_free(product);
    return result;
}

static ps_math *read_product(reader *r) {
    ps_math *product = ps_math_node(PS_MATH_ROW, read_signed(r), NULL);
    for (long divisions = 0;;) {
        if (accept(r, "*")) {
            multiply(product, read_signed(r));
        } else if (divisions++ < DEEPEST && accept(r, "/")) {
            product = divide(product, bare(read_signed(r)));
        } else {
            return simplified(product);
        }
    }
}

static ps_math *read_sum(reader *r) {
    ps_math *sum = ps_math_node(PS_MATH_ROW, NULL, NULL);
    for (const char *sign = accept(r, "-") ? "negative" : ""; sign != NULL;) {
        if (*sign != '\0') {
            ps_math_push_sign(sum, sign);
        }
        ps_math_push(sum, read_product(r));
        sign = accept(r, "+") ? "+" : strncmp(r->at, "->", 2) != 0 && accept(r, "-") ? "-" : NULL;
    }
    return simplified(sum);
}

static ps_math *read_list(reader *r) {
    static const char *const marks[][2] = {{",", ","},   {"->", "mapsto"}, {"==", "="},
                                           {"=", "="},   {"!=", "!="},     {"<=", "<="},
                                           {">=", ">="}, {"<", "<"},       {">", ">"}};
    const size_t count = sizeof marks / sizeof marks[0];
    ps_math *row = ps_math_node(PS_MATH_ROW, read_sum(r), NULL);
    for (size_t k = 0; k < count;) {
        if (accept(r, marks[k][0])) {
            ps_math_push_sign(row, marks[k][1]);
            ps_math_push(row, read_sum(r));
            k = 0;
        } else {
            k++;
        }
    }
    return simplified(row);
}

ps_math *ps_math_parse(const char *formula) {
    reader r = {.at = formula};
    ps_math *math = read_list(&r);
    if (r.has_failed || *r.at != '\0') {
        ps_math_free(math);
        return NULL;
    }
    return math;
}
