/* A working as plain text. */
#include <string.h>

#include "interp/format/format.h"

enum { INDENT = 2, PROSE_WIDTH = 80, NARROWEST = 30, ROUTE_GAP = 4 };

static long page_width(const ps_style *style) {
    return style->width > 0 ? FLINT_MIN(style->width, PROSE_WIDTH + 20) : PROSE_WIDTH;
}

void ps_format_prose(ps_text *text, const char *prose, long indent, const ps_style *style) {
    const long room = FLINT_MAX(page_width(style) - indent, NARROWEST);
    while (*prose != '\0') {
        long length = (long)strcspn(prose, " ");
        while (prose[length] != '\0') {
            const long longer = length + 1 + (long)strcspn(prose + length + 1, " ");
            if (ps_utf8_count(prose, longer) > room) {
                break;
            }
            length = longer;
        }
        ps_text_repeat(text, ' ', indent);
        ps_text_add_bytes(text, prose, length);
        ps_text_add(text, "\n");
        prose += length + (prose[length] != '\0');
    }
}

static long current_column(const ps_text *text) {
    const char *line = strrchr(ps_text_string(text), '\n');
    return ps_utf8_width(line != NULL ? line + 1 : ps_text_string(text));
}

/* Appends lines so that they all start in one column, each between two marks. */
static void add_block(ps_text *text, const char *lines, long column, const char *left,
                      const char *right) {
    for (const char *line = lines;; line++) {
        const long length = (long)strcspn(line, "\n");
        ps_text_repeat(text, ' ', length > 0 ? column - current_column(text) : 0);
        ps_text_format(text, "%s%.*s%s", left, (int)length, line, right);
        line += length;
        if (*line == '\0') {
            return;
        }
        ps_text_add(text, "\n");
    }
}

/* A matrix stands in brackets where it fits, and else goes below, in bands of columns. */
static void write_matrix(ps_text *text, const ps_matrix *m, const ps_style *style) {
    const long column = current_column(text);
    ps_style own = *style;
    ps_text lines = {0};
    own.width = 0;
    own.abridges = false;
    ps_format_matrix(&lines, m, &own);
    const long first_line =
        ps_utf8_count(ps_text_string(&lines), (long)strcspn(ps_text_string(&lines), "\n"));
    if (m->rows * m->cols <= 1 || m->ring->kind == PS_MODULAR) {
        add_block(text, ps_text_string(&lines), column, "", "");
    } else if (style->width == 0 || column + first_line + 4 <= style->width) {
        add_block(text, ps_text_string(&lines), column, "[ ", " ]");
    } else {
        const long indent = FLINT_MIN(column, 4L * INDENT);
        own.width = FLINT_MAX(style->width - indent, NARROWEST);
        ps_text_clear(&lines);
        ps_format_matrix(&lines, m, &own);
        ps_text_add(text, "\n");
        add_block(text, ps_text_string(&lines), indent, "", "");
    }
    ps_text_clear(&lines);
}

static void write_formula(ps_text *text, const ps_doc *doc, const ps_style *style);

static void write_children(ps_text *text, const ps_doc *doc, const char *separator,
                           const ps_style *style) {
    for (long k = 0; k < doc->count; k++) {
        ps_text_add(text, k > 0 ? separator : "");
        write_formula(text, doc->children[k], style);
    }
}

static void write_sum(ps_text *text, const ps_doc *sum, const ps_style *style) {
    for (long k = 0; k < sum->count; k++) {
        const ps_doc *term = sum->children[k];
        const bool is_subtracted = k > 0 && term->kind == PS_DOC_NEGATED;
        ps_text_add(text, k == 0 ? "" : is_subtracted ? " - " : " + ");
        write_formula(text, is_subtracted ? term->children[0] : term, style);
    }
}

static void write_product(ps_text *text, const ps_doc *product, const ps_style *style) {
    for (long k = 0; k < product->count; k++) {
        const ps_doc *factor = product->children[k];
        const bool is_wrapped = product->count > 1 && factor->kind == PS_DOC_VALUE &&
                                ps_matrix_is_scalar(&factor->value);
        ps_text_add(text, k > 0 ? " " : "");
        ps_text_add(text, is_wrapped ? "(" : "");
        write_formula(text, factor, style);
        ps_text_add(text, is_wrapped ? ")" : "");
    }
}

static void write_formula(ps_text *text, const ps_doc *doc, const ps_style *style) {
    ps_text_add(text, doc->text != NULL ? doc->text : "");
    ps_text_add(text, doc->subscript != NULL ? doc->subscript : "");
    switch (doc->kind) {
    case PS_DOC_VALUE:
        write_matrix(text, &doc->value, style);
        break;
    case PS_DOC_SUM:
        write_sum(text, doc, style);
        break;
    case PS_DOC_PRODUCT:
        write_product(text, doc, style);
        break;
    case PS_DOC_INVERSE:
    case PS_DOC_CALL:
        ps_text_add(text, "(");
        write_children(text, doc, ", ", style);
        ps_text_add(text, doc->kind == PS_DOC_INVERSE ? ")^-1" : ")");
        break;
    default:
        ps_text_add(text, doc->kind == PS_DOC_NEGATED ? "-" : "");
        write_children(text, doc, "", style);
        break;
    }
}

static void write_equation(ps_text *text, const ps_doc *equation, const ps_style *style) {
    write_formula(text, equation->children[0], style);
    const long column = current_column(text);
    for (long k = 1; k < equation->count; k++) {
        if (k > 1) {
            ps_text_add(text, "\n");
            ps_text_repeat(text, ' ', column);
        }
        ps_text_add(text, " = ");
        write_formula(text, equation->children[k], style);
    }
}

/* The width of the widest route among the terms that stand together with this one. */
static long route_width(const ps_doc *section, long position) {
    while (position > 0 && section->children[position - 1]->kind == PS_DOC_TERM) {
        position--;
    }
    long width = 0;
    for (; position < section->count && section->children[position]->kind == PS_DOC_TERM;
         position++) {
        width = FLINT_MAX(width, ps_utf8_width(section->children[position]->text));
    }
    return width;
}

static void write_line(ps_text *text, const ps_doc *section, long position, long indent,
                       const ps_style *style) {
    const ps_doc *doc = section->children[position];
    ps_text line = {0};
    if (doc->kind == PS_DOC_PARAGRAPH) {
        write_formula(&line, doc, style);
        ps_format_prose(text, ps_text_string(&line), indent, style);
        ps_text_clear(&line);
        return;
    }
    ps_text_repeat(&line, ' ', indent);
    if (doc->kind == PS_DOC_EQUATION) {
        write_equation(&line, doc, style);
    } else {
        ps_text_add(&line, doc->text);
        const long padding = route_width(section, position) + ROUTE_GAP - ps_utf8_width(doc->text);
        ps_text_repeat(&line, ' ', doc->count > 0 ? padding : 0);
        write_children(&line, doc, "", style);
    }
    ps_text_format(text, "%s\n", ps_text_string(&line));
    ps_text_clear(&line);
}

static void write_section(ps_text *text, const ps_doc *section, long indent,
                          const ps_style *style) {
    for (long k = 0; k < section->count; k++) {
        const ps_doc *child = section->children[k];
        if (child->kind != PS_DOC_SECTION) {
            write_line(text, section, k, indent, style);
            continue;
        }
        if (child->text != NULL) {
            ps_text_add(text, k > 0 ? "\n" : "");
            ps_format_prose(text, child->text, indent, style);
        }
        write_section(text, child, indent + INDENT, style);
    }
}

void ps_format_doc(ps_text *text, const ps_doc *doc, const ps_style *style) {
    ps_text page = {0};
    write_section(&page, doc, 0, style);
    ps_text_add_bytes(text, ps_text_string(&page), page.length - 1);
    ps_text_clear(&page);
}
