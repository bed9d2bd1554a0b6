/* Numbers, strings and matrices. */
#include <string.h>

#include "interp/syntax/grammar.h"
#include "runtime/support/memory.h"

#define LARGEST_EXPONENT 10000000L

/* The exact value of a decimal; false if its exponent is too large to write out. */
static bool read_decimal(fmpq_t value, const char *text) {
    ps_text digits = {0};
    const size_t length = strspn(text, "0123456789.");
    const char *point = memchr(text, '.', length);
    for (size_t k = 0; k < length; k++) {
        ps_text_add_bytes(&digits, text + k, text[k] != '.');
    }
    fmpz_set_str(fmpq_numref(value), ps_text_string(&digits), 10);
    ps_text_clear(&digits);
    const bool has_exponent = text[length] == 'e' || text[length] == 'E';
    long exponent = has_exponent ? strtol(text + length + 1, NULL, 10) : 0;
    if (exponent > LARGEST_EXPONENT || exponent < -LARGEST_EXPONENT) {
        return false;
    }
    exponent -= point != NULL ? text + length - point - 1 : 0;
    fmpz_t scale;
    fmpz_init_set_ui(scale, 10);
    fmpz_pow_ui(scale, scale, (ulong)labs(exponent));
    (exponent >= 0 ? fmpq_mul_fmpz : fmpq_div_fmpz)(value, value, scale);
    fmpz_clear(scale);
    return true;
}

static ps_value read_number(const char *text) {
    const bool is_imaginary = text[strlen(text) - 1] == 'i';
    ps_ring *ring = ps_ring_rational(is_imaginary ? PS_COMPLEX : PS_REAL);
    ps_matrix number = {0};
    const bool fits =
        read_decimal(ps_part(ps_matrix_scalar(&number, ring), is_imaginary, ring), text);
    ps_ring_release(ring);
    if (!fits) {
        ps_matrix_clear(&number);
        return PS_FAILURE;
    }
    return ps_number(&number);
}

/* A backslash before anything else stands for itself. */
static ps_value read_string(const char *quoted) {
    static const char escapes[] = "\"\\nt";
    static const char meanings[] = "\"\\\n\t";
    ps_text text = {0};
    for (const char *c = quoted + 1; c[1] != '\0'; c++) {
        const char *escape = *c == '\\' ? strchr(escapes, c[1]) : NULL;
        ps_text_add_bytes(&text, escape != NULL ? &meanings[escape - escapes] : c, 1);
        c += escape != NULL;
    }
    return ps_string_from(&text);
}

/* literal = number | string | "true" | "false" */
ps_node *ps_parse_literal(ps_parser *p) {
    ps_node *node = ps_begin_node(p, PS_NODE_CONSTANT);
    const ps_token *token = ps_advance(p);
    char *text = ps_token_text(p, token);
    if (token->kind == PS_TOKEN_NUMBER) {
        node->constant = read_number(text);
    } else if (token->kind == PS_TOKEN_STRING) {
        node->constant = read_string(text);
    } else {
        node->constant = ps_boolean(token->kind == PS_TOKEN_TRUE);
    }
    free(text);
    if (ps_failed(node->constant)) {
        return ps_syntax_error(
            p, token->extent, "every literal is exact; for an inexact one write approx(10)^n",
            "this number is too large to write out: its exponent is beyond %ld", LARGEST_EXPONENT);
    }
    return node;
}

/* Python's form: every item is a one-row literal, so the items are the rows. */
static ps_node *items_as_rows(ps_parser *p, ps_node *matrix) {
    ps_node *stacked = ps_node_new(p->program, PS_NODE_MATRIX, matrix->extent);
    for (long r = 0; r < matrix->count; r++) {
        for (long k = 0; k < matrix->children[r]->count; k++) {
            const ps_node *item = matrix->children[r]->children[k];
            if (item->kind != PS_NODE_MATRIX || item->count != 1 || item->is_parenthesised) {
                return matrix;
            }
            ps_node_adopt(stacked, item->children[0]);
        }
    }
    return stacked;
}

static bool at_row_end(ps_parser *p) {
    return ps_at(p, PS_TOKEN_SEMICOLON) || ps_at(p, PS_TOKEN_NEWLINE) ||
           ps_at(p, PS_TOKEN_CLOSE_BRACKET);
}

typedef struct {
    bool awaits_comma; /* the last item had none after it */
    bool commas_alone; /* have separated the items so far */
} punctuation;

/* row = expression {[","] expression} [","] */
static ps_node *parse_row(ps_parser *p, punctuation *seen) {
    ps_node *row = ps_begin_node(p, PS_NODE_ROW);
    while (row != NULL && !at_row_end(p)) {
        seen->commas_alone = seen->commas_alone && !seen->awaits_comma;
        row = ps_with(p, row, ps_parse_expression(p));
        seen->awaits_comma = !ps_accept(p, PS_TOKEN_COMMA);
        if (row != NULL && seen->awaits_comma && !at_row_end(p) && !ps_peek(p)->follows_space) {
            return ps_expected(p, "',', ';' or ']'");
        }
    }
    return row;
}

/* matrix = "[" {row | ";" | newline} "]" */
ps_node *ps_parse_matrix(ps_parser *p) {
    ps_node *matrix = ps_begin_node(p, PS_NODE_MATRIX);
    const ps_enclosure outer = ps_open(p, PS_IN_MATRIX);
    punctuation seen = {.commas_alone = true};
    while (matrix != NULL && !ps_at(p, PS_TOKEN_CLOSE_BRACKET)) {
        if (at_row_end(p)) {
            seen.commas_alone = ps_advance(p)->kind == PS_TOKEN_NEWLINE && seen.commas_alone;
        } else {
            matrix = ps_with(p, matrix, parse_row(p, &seen));
        }
    }
    matrix = ps_close(p, outer, PS_TOKEN_CLOSE_BRACKET, matrix);
    return matrix != NULL && seen.commas_alone ? items_as_rows(p, matrix) : matrix;
}
