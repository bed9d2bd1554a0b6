#include "runtime/trace/doc.h"

#include <math.h>

#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/support/memory.h"

enum { READABLE_SIDE = 8, READABLE_BITS = 6000 };

ps_doc *ps_doc_new(void) {
    return ps_allocate(1, sizeof(ps_doc));
}

void ps_doc_free(ps_doc *doc) {
    if (doc != NULL) {
        ps_doc_truncate(doc, 0);
        ps_matrix_clear(&doc->value);
        free(doc->children);
        free(doc->text);
        free(doc->subscript);
        free(doc);
    }
}

void ps_doc_truncate(ps_doc *doc, long count) {
    while (doc != NULL && doc->count > count) {
        ps_doc_free(doc->children[--doc->count]);
    }
}

ps_doc *ps_doc_add(ps_doc *parent, ps_doc_kind kind) {
    if (parent == NULL) {
        return NULL;
    }
    ps_doc *child = ps_doc_new();
    child->kind = kind;
    parent->children =
        ps_reserve(parent->children, &parent->capacity, parent->count + 1, sizeof(ps_doc *));
    parent->children[parent->count++] = child;
    return child;
}

ps_doc *ps_doc_write(ps_doc *parent, ps_doc_kind kind, const char *format, ...) {
    ps_doc *child = ps_doc_add(parent, kind);
    if (child != NULL) {
        ps_text text = {0};
        va_list arguments;
        va_start(arguments, format);
        ps_text_vformat(&text, format, arguments);
        va_end(arguments);
        child->text = ps_text_take(&text);
    }
    return child;
}

ps_doc *ps_doc_name(ps_doc *parent, const char *name, const char *subscript) {
    ps_doc *child = ps_doc_write(parent, PS_DOC_NAME, "%s", name);
    if (child != NULL && subscript != NULL) {
        child->subscript = ps_copy_string(subscript);
    }
    return child;
}

static void keep_proven_digits(ps_matrix *shown) {
    long bits = shown->ring->precision;
    for (ps_cursor c = ps_entries(shown); ps_next(&c);) {
        for (long k = 0; k < shown->ring->parts; k++) {
            arb_struct *part = ps_part(c.value, k, shown->ring);
            if (arb_contains_zero(part)) {
                arb_zero(part);
            }
            bits = FLINT_MIN(bits, arb_rel_accuracy_bits(part));
        }
    }
    const long digits = (long)((double)bits * log10(2.0)) - 2;
    ps_ring *ring = ps_ring_float(shown->ring->parts, FLINT_MAX(digits, 1));
    if (ps_matrix_convert(shown, ring, shown) != PS_OK) {
        ps_matrix_zero(shown, ring, 0, 0);
    }
    ps_ring_release(ring);
}

ps_doc *ps_doc_value(ps_doc *parent, const ps_matrix *value) {
    ps_doc *child = ps_doc_add(parent, PS_DOC_VALUE);
    if (child != NULL) {
        ps_matrix_copy(&child->value, value);
        if (value->ring->kind == PS_BALL) {
            keep_proven_digits(&child->value);
        }
        ps_matrix_narrow(&child->value);
    }
    return child;
}

ps_doc *ps_doc_element(ps_doc *parent, const void *x, ps_ring *ring) {
    ps_matrix scalar = {0};
    ps_set(ps_matrix_scalar(&scalar, ring), x, ring);
    ps_doc *child = ps_doc_value(parent, &scalar);
    ps_matrix_clear(&scalar);
    return child;
}

bool ps_doc_is_readable(const ps_matrix *value) {
    return value->rows * value->cols <= (long)READABLE_SIDE * READABLE_SIDE &&
           FLINT_MAX(value->rows, value->cols) <= 2L * READABLE_SIDE &&
           ps_matrix_height(value) <= READABLE_BITS;
}

/* As at the board, a matrix of rational functions is written over one denominator. */
static void show_fractions(ps_doc *equation, const ps_matrix *value) {
    ps_matrix denominator = {0};
    ps_matrix numerators = {0};
    ps_matrix_denominator(&denominator, value);
    ps_matrix_scale(&numerators, denominator.entries, value, NULL);
    ps_matrix_narrow(&denominator);
    if (denominator.ring->kind == PS_SYMBOLIC && ps_doc_is_readable(&numerators)) {
        ps_doc *product = ps_doc_add(equation, PS_DOC_PRODUCT);
        ps_doc_value(ps_doc_add(product, PS_DOC_INVERSE), &denominator);
        ps_doc_value(product, &numerators);
    } else {
        ps_doc_value(equation, value);
    }
    ps_matrix_clear(&denominator);
    ps_matrix_clear(&numerators);
}

void ps_doc_show(ps_doc *equation, const ps_matrix *value) {
    if (equation == NULL) {
        return;
    }
    const ps_ring *base = value->ring->base;
    if (ps_doc_is_readable(value) && base->symbol_count == 1 && !ps_matrix_is_scalar(value)) {
        show_fractions(equation, value);
    } else if (ps_doc_is_readable(value)) {
        ps_doc_value(equation, value);
    } else if (ps_matrix_is_scalar(value)) {
        ps_doc_text(equation, "(abridged: too long to show)");
    } else {
        ps_doc_text(equation, "(abridged: a %ld by %ld matrix)", value->rows, value->cols);
    }
}

void ps_doc_define(ps_doc *parent, const char *name, const ps_matrix *value) {
    ps_doc *equation = ps_doc_add(parent, PS_DOC_EQUATION);
    ps_doc_name(equation, name, NULL);
    ps_doc_show(equation, value);
}

void ps_doc_abridge(ps_doc *parent, double count, const char *things) {
    if (count > 0) {
        ps_doc_say(parent, "(Abridged: %.15g more %s%s not shown.)", count,
                   count == 1 ? "of the " : "", things);
    }
}
