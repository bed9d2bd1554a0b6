/* A working as LaTeX and as HTML. */
#include <ctype.h>
#include <string.h>

#include "interp/notation.h"

/* In ems: what is left of a line beside the name or the route that begins it. */
static const double room[PS_MARKUPS] = {[PS_LATEX] = 27, [PS_HTML] = 32};

enum { HEADING_LEVELS = 3 };

typedef struct {
    ps_text *out;
    const ps_style *style;
    ps_markup markup;
} writer;

static void put(const writer *w, const char *latex, const char *html) {
    ps_text_add(w->out, w->markup == PS_LATEX ? latex : html);
}

/* The length of the exponent after a caret, if that follows a bracket or a one-letter name. */
static size_t exponent_length(const char *prose, const char *caret) {
    const bool follows_name = caret > prose && strchr("Mxs", caret[-1]) != NULL &&
                              (caret == prose + 1 || caret[-2] == ' ');
    if (!follows_name && (caret == prose || caret[-1] != ')')) {
        return 0;
    }
    if (caret[1] == '(') {
        return strchr(caret, ')') != NULL ? strcspn(caret, ")") : 0;
    }
    size_t length = caret[1] == '-';
    while (isalnum((unsigned char)caret[1 + length])) {
        length++;
    }
    return length;
}

static void write_prose(const writer *w, const char *prose) {
    const char *plain = prose;
    for (const char *c = prose; *c != '\0'; c++) {
        const long length = *c == '^' ? (long)exponent_length(prose, c) : 0;
        const bool is_arrow = strncmp(c, "->", 2) == 0;
        if (length > 0 || is_arrow) {
            ps_write_escaped(w->out, plain, c - plain, w->markup);
            put(w, is_arrow ? "$\\to$" : "\\textsuperscript{", is_arrow ? "→" : "<sup>");
            const long is_bracketed = c[1] == '(';
            ps_write_escaped(w->out, c + 1 + is_bracketed, length - 2 * is_bracketed, w->markup);
            put(w, is_arrow ? "" : "}", is_arrow ? "" : "</sup>");
            c += is_arrow ? 1 : length;
            plain = c + 1;
        }
    }
    ps_write_escaped(w->out, plain, (long)strlen(plain), w->markup);
}

/* Takes over the formula. In an alignment, LaTeX must be told where the lines end. */
static void write_display(const writer *w, ps_math *formula, const char *line_break) {
    ps_math *row = ps_math_node(PS_MATH_ROW, NULL, NULL);
    ps_math_splice(row, formula);
    if (w->markup == PS_HTML) {
        ps_write_mathml(w->out, row, room[PS_HTML]);
    }
    double used = 0;
    for (long first = 0; first < row->count && w->markup == PS_LATEX;) {
        const ps_math piece = {PS_MATH_ROW, .children = row->children + first,
                               .count = ps_math_piece_end(row, first) - first};
        const double width = ps_math_width(&piece);
        const bool breaks = first > 0 && used + width > room[PS_LATEX];
        ps_text_add(w->out, breaks ? line_break : "");
        used = breaks ? width : used + width;
        ps_write_math(w->out, &piece, PS_LATEX);
        first += piece.count;
    }
    ps_math_free(row);
}

static void write_paragraph(const writer *w, const ps_doc *paragraph) {
    put(w, "\\noindent ", "<p>");
    write_prose(w, paragraph->text != NULL ? paragraph->text : "");
    for (long k = 0; k < paragraph->count; k++) {
        const ps_doc *part = paragraph->children[k];
        if (part->kind == PS_DOC_TEXT) {
            write_prose(w, part->text);
        } else {
            put(w, "$", "");
            write_display(w, ps_math_of_doc(part, w->style), "");
            put(w, "$", "");
        }
    }
    put(w, "\n\n", "</p>\n");
}

/* Closed forms stand in an equation as their printed text. */
static ps_math *side_of(const writer *w, const ps_doc *side) {
    return side->kind == PS_DOC_TEXT ? ps_math_read(side->text, PS_MATH_WORDS)
                                     : ps_math_of_doc(side, w->style);
}

static void write_equation(const writer *w, const ps_doc *equation) {
    put(w, "", "<div class=\"left\">");
    write_display(w, side_of(w, equation->children[0]), "");
    for (long k = 1; k < equation->count; k++) {
        put(w, k > 1 ? " \\\\\n&" : " &", k > 1 ? "</div>\n<div></div><div>" : "</div><div>");
        ps_math *side = ps_math_node(PS_MATH_ROW, ps_math_leaf(PS_MATH_SIGN, "="), NULL);
        ps_math_splice(side, side_of(w, equation->children[k]));
        write_display(w, side, " \\\\\n&\\qquad {}");
    }
    put(w, "", "</div>\n");
}

static void write_term(const writer *w, const ps_doc *term) {
    ps_math *formula = ps_math_node(PS_MATH_ROW, NULL, NULL);
    for (long k = 0; k < term->count; k++) {
        ps_math_splice(formula, ps_math_of_doc(term->children[k], w->style));
    }
    put(w, "&\\text{", "<div class=\"route\">");
    write_prose(w, term->text);
    put(w, "} && {", "</div><div>");
    write_display(w, formula, "} \\\\\n& && \\qquad {{}");
    put(w, "}", "</div>\n");
}

static void write_heading(const writer *w, const char *title, long depth) {
    static const char *const commands[HEADING_LEVELS] = {"subsection", "subsubsection",
                                                         "subsubsection"};
    const long level = FLINT_MIN(depth, HEADING_LEVELS - 1);
    if (w->markup == PS_LATEX) {
        ps_text_format(w->out, "\\%s*{%s", commands[level],
                       level == HEADING_LEVELS - 1 ? "\\normalfont\\itshape " : "");
    } else {
        ps_text_format(w->out, "<h%ld>", level + 4);
    }
    write_prose(w, title);
    if (w->markup == PS_LATEX) {
        ps_text_add(w->out, "}\n");
    } else {
        ps_text_format(w->out, "</h%ld>\n", level + 4);
    }
}

/* Equations that follow each other are aligned together, and so are terms. */
static void write_aligned(const writer *w, const ps_doc *section, long position) {
    const ps_doc *line = section->children[position];
    const bool is_term = line->kind == PS_DOC_TERM;
    if (position == 0 || section->children[position - 1]->kind != line->kind) {
        put(w, "\\begin{align*}\n", is_term ? "<div class=\"terms\">" : "<div class=\"equations\">");
    }
    (is_term ? write_term : write_equation)(w, line);
    if (position + 1 == section->count || section->children[position + 1]->kind != line->kind) {
        put(w, "\n\\end{align*}\n", "</div>\n");
    } else {
        put(w, " \\\\\n", "");
    }
}

static void write_section(const writer *w, const ps_doc *section, long depth) {
    for (long k = 0; k < section->count; k++) {
        const ps_doc *child = section->children[k];
        if (child->kind == PS_DOC_SECTION) {
            if (child->text != NULL) {
                write_heading(w, child->text, depth);
            }
            write_section(w, child, depth + 1);
        } else if (child->kind == PS_DOC_PARAGRAPH) {
            write_paragraph(w, child);
        } else {
            write_aligned(w, section, k);
        }
    }
}

void ps_write_working(ps_text *out, const ps_doc *doc, const ps_style *style, ps_markup markup) {
    const writer w = {out, style, markup};
    put(&w, "\\begingroup\\allowdisplaybreaks\n", "<div class=\"working\">\n");
    write_section(&w, doc, 0);
    put(&w, "\\endgroup", "</div>\n");
}
