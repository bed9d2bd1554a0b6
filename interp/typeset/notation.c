/* Building and measuring the tree. */
#include "interp/typeset/notation.h"

#include <math.h>
#include <string.h>

#include "runtime/support/memory.h"

ps_math *ps_math_leaf(ps_math_kind kind, const char *text) {
    ps_math *math = ps_math_node(kind, NULL, NULL);
    math->text = ps_copy_string(text);
    return math;
}

ps_math *ps_math_node(ps_math_kind kind, ps_math *first, ps_math *second) {
    ps_math *math = ps_allocate(1, sizeof(ps_math));
    math->kind = kind;
    ps_math_push(math, first);
    ps_math_push(math, second);
    return math;
}

void ps_math_push(ps_math *parent, ps_math *child) {
    if (child != NULL) {
        parent->children =
            ps_reserve(parent->children, &parent->capacity, parent->count + 1, sizeof(ps_math *));
        parent->children[parent->count++] = child;
    }
}

void ps_math_push_sign(ps_math *row, const char *name) {
    ps_math_push(row, ps_math_leaf(PS_MATH_SIGN, name));
}

void ps_math_splice(ps_math *row, ps_math *more) {
    if (more->kind != PS_MATH_ROW) {
        ps_math_push(row, more);
        return;
    }
    for (long k = 0; k < more->count; k++) {
        ps_math_push(row, more->children[k]);
    }
    more->count = 0;
    ps_math_free(more);
}

void ps_math_free(ps_math *math) {
    if (math != NULL) {
        for (long k = 0; k < math->count; k++) {
            ps_math_free(math->children[k]);
        }
        free(math->children);
        free(math->rules);
        free(math->text);
        free(math);
    }
}

bool ps_math_is_sign(const ps_math *math, const char *name) {
    return math->kind == PS_MATH_SIGN && strcmp(math->text, name) == 0;
}

static double table_width(const ps_math *table) {
    double width = 1;
    for (long col = 0; col < table->cols; col++) {
        double widest = 0;
        for (long k = col; k < table->count; k += table->cols) {
            widest = fmax(widest, ps_math_width(table->children[k]));
        }
        width += widest + 1;
    }
    return width;
}

double ps_math_width(const ps_math *math) {
    const double letter = 0.55;
    const double script = 0.75;
    double width = 0;
    switch (math->kind) {
    case PS_MATH_SIGN:
        return ps_math_is_sign(math, " ") ? 0.2 : 1.2;
    case PS_MATH_FRACTION:
    case PS_MATH_CONTINUED:
        return 0.3 + fmax(ps_math_width(math->children[0]), ps_math_width(math->children[1]));
    case PS_MATH_POWER:
    case PS_MATH_SUBSCRIPT:
        return ps_math_width(math->children[0]) + script * ps_math_width(math->children[1]);
    case PS_MATH_MATRIX:
    case PS_MATH_TABLE:
        return table_width(math);
    default:
        for (long k = 0; k < math->count; k++) {
            width += ps_math_width(math->children[k]);
        }
        return math->text != NULL ? letter * (double)ps_utf8_width(math->text)
                                  : width + (math->kind != PS_MATH_ROW);
    }
}

static bool may_break_before(const ps_math *row, long position) {
    const ps_math *before = row->children[position - 1];
    const ps_math *next = row->children[position];
    if (before->kind == PS_MATH_SIGN) {
        return ps_math_is_sign(before, ",") || ps_math_is_sign(before, "gap");
    }
    return ps_math_is_sign(next, "+") || ps_math_is_sign(next, "-") ||
           ps_math_is_sign(next, "->") ||
           (ps_math_is_sign(next, " ") &&
            (before->kind == PS_MATH_CONTINUED || before->kind == PS_MATH_SUBSCRIPT));
}

long ps_math_piece_end(const ps_math *row, long first) {
    long end = first + 1;
    while (end < row->count && !may_break_before(row, end)) {
        end++;
    }
    return end;
}

ps_math *ps_math_read(const char *formula, ps_math_kind otherwise) {
    ps_math *math = ps_math_parse(formula);
    return math != NULL ? math : ps_math_leaf(otherwise, formula);
}

ps_math *ps_math_split(const char *text, const char *mark, const char *sign) {
    ps_math *row = ps_math_node(PS_MATH_ROW, NULL, NULL);
    for (;;) {
        const char *found = strstr(text, mark);
        ps_text part = {0};
        ps_text_add_bytes(&part, text, found != NULL ? found - text : (long)strlen(text));
        ps_math_push(row, ps_math_leaf(PS_MATH_WORDS, ps_text_string(&part)));
        ps_text_clear(&part);
        if (found == NULL) {
            return row;
        }
        ps_math_push_sign(row, sign);
        text = found + strlen(mark);
    }
}
