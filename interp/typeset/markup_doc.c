/* A working as LaTeX and as HTML. */
#include <ctype.h>
#include <string.h>

#include "interp/typeset/notation.h"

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

/* The length of what is lowered in Mab, Ck or F[v], to match the formulas below; else 0. */
static size_t subscript_length(const char *prose, const char *letter) {
    static const char *const names[] = {"Mab ", "Mab;", "Xab ",  "Rab ",
                                        "Ck ",  "Ck/",  "F[v] ", "F[v \\ a,b] "};
    for (size_t k = 0; k < sizeof names / sizeof names[0]; k++) {
        if (strncmp(letter, names[k], strlen(names[k])) == 0 &&
            (letter == prose || letter[-1] == ' ')) {
            return strlen(names[k]) - 2;
        }
    }
    return 0;
}

/* Brackets around the whole script are dropped. */
static void write_script(const writer *w, const char *script, long length, bool is_raised) {
    const long is_bracketed = *script == '(' || *script == '[';
    put(w, is_raised ? "\\textsuperscript{" : "\\textsubscript{", is_raised ? "<sup>" : "<sub>");
    ps_write_escaped(w->out, script + is_bracketed, length - 2 * is_bracketed, w->markup);
    put(w, "}", is_raised ? "</sup>" : "</sub>");
}

static void write_prose(const writer *w, const char *prose) {
    const char *plain = prose;
    for (const char *c = prose; *c != '\0'; c++) {
        const bool is_raised = *c == '^';
        const long length = (long)(is_raised ? exponent_length : subscript_length)(prose, c);
        if (length > 0) {
            ps_write_escaped(w->out, plain, c - plain + !is_raised, w->markup);
            write_script(w, c + 1, length, is_raised);
            c += length;
            plain = c + 1;
        } else if (strncmp(c, "->", 2) == 0) {
            ps_write_escaped(w->out, plain, c - plain, w->markup);
            put(w, "\\ensuremath{\\to}", "→");
            plain = ++c + 1;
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
    put(w, "&\\text{", "<div class=\"route\">");
    write_prose(w, term->text);
    put(w, "} && ", "</div><div>");
    for (long k = 0; k < term->count; k++) {
        const ps_doc *part = term->children[k];
        const bool is_text = part->kind == PS_DOC_TEXT;
        put(w, is_text ? "\\text{" : "{", "");
        if (is_text) {
            write_prose(w, part->text);
        } else {
            write_display(w, ps_math_of_doc(part, w->style), "} \\\\\n& && \\qquad {{}");
        }
        put(w, "}", "");
    }
    put(w, "", "</div>\n");
}

/* Such as a block of the matrix. A page sets these side by side. */
static bool is_plain_value(const ps_doc *line) {
    return line->kind == PS_DOC_EQUATION && line->count == 2 &&
           line->children[0]->subscript != NULL && line->children[1]->kind == PS_DOC_VALUE;
}

static void write_plain_value(const writer *w, const ps_doc *equation) {
    ps_math *row = ps_math_node(PS_MATH_ROW, side_of(w, equation->children[0]), NULL);
    ps_math_push_sign(row, "=");
    ps_math_splice(row, side_of(w, equation->children[1]));
    ps_text_add(w->out, "<div>");
    write_display(w, row, "");
    ps_text_add(w->out, "</div>\n");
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

static bool stands_with(const writer *w, const ps_doc *line, const ps_doc *other) {
    return line->kind == other->kind &&
           (w->markup == PS_LATEX || is_plain_value(line) == is_plain_value(other));
}

/* Equations that follow each other are aligned together, and so are terms. */
static void write_aligned(const writer *w, const ps_doc *section, long position) {
    const ps_doc *line = section->children[position];
    const bool is_term = line->kind == PS_DOC_TERM;
    const bool flows = w->markup == PS_HTML && is_plain_value(line);
    if (position == 0 || !stands_with(w, line, section->children[position - 1])) {
        put(w, "\\begin{align*}\n",
            is_term ? "<div class=\"terms\">"
            : flows ? "<div class=\"values\">"
                    : "<div class=\"equations\">");
    }
    (is_term ? write_term : flows ? write_plain_value : write_equation)(w, line);
    if (position + 1 == section->count || !stands_with(w, line, section->children[position + 1])) {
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
