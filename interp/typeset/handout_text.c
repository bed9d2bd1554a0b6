/* The lines of a script as HTML: prose with a little Markdown, and code. */
#include <ctype.h>
#include <string.h>

#include "interp/builtin.h"
#include "interp/typeset/handout.h"
#include "interp/typeset/notation.h"

enum { HEADING_LEVELS = 3 };

static const char paragraph_end[] = "</p>\n";
static const char bullets_end[] = "</li></ul>\n";
static const char numbers_end[] = "</li></ol>\n";
static const char code_end[] = "</pre>\n";

void ps_sheet_close(ps_sheet *sheet) {
    ps_text_add(&sheet->html, sheet->closing != NULL ? sheet->closing : "");
    sheet->closing = NULL;
}

/* Adds `between` if such a part is open already, and else opens one. */
static void carry_on(ps_sheet *sheet, const char *opening, const char *between,
                     const char *closing) {
    if (sheet->closing == closing) {
        ps_text_add(&sheet->html, between);
    } else {
        ps_sheet_close(sheet);
        ps_text_add(&sheet->html, opening);
        sheet->closing = closing;
    }
}

static void add_tagged(ps_text *html, const char *opening, const char *text, long length,
                       const char *closing) {
    ps_text_add(html, opening);
    ps_write_escaped(html, text, length, PS_HTML);
    ps_text_add(html, closing);
}

static bool is_keyword(const char *start, long length) {
    static const char keywords[] =
        "if elseif else end for in while break continue function return "
        "try catch and or not partition explain syms digits format import";
    for (ps_word word = {keywords, 0}; ps_next_word(&word);) {
        if (word.length == length && strncmp(word.start, start, (size_t)length) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_in_name(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

void ps_sheet_add_code(ps_sheet *sheet, const char *line, long length) {
    carry_on(sheet, "<pre class=\"input\">", "\n", code_end);
    for (long at = 0, end = 1; at < length; at = end++) {
        if (line[at] == '#') {
            end = length;
            add_tagged(&sheet->html, "<i>", line + at, end - at, "</i>");
        } else if (line[at] == '"') {
            while (end < length && line[end] != '"') {
                end += 1 + (line[end] == '\\');
            }
            end = FLINT_MIN(end + 1, length);
            add_tagged(&sheet->html, "<span class=\"string\">", line + at, end - at, "</span>");
        } else {
            while (end < length && is_in_name(line[at]) && is_in_name(line[end])) {
                end++;
            }
            const bool is_bold = is_keyword(line + at, end - at);
            add_tagged(&sheet->html, is_bold ? "<b>" : "", line + at, end - at,
                       is_bold ? "</b>" : "");
        }
    }
}

/* `code` or $a formula$ at the start of the text. Returns its length, or 0 if there is none. */
static long add_span(ps_text *html, const char *text) {
    const char *end = *text == '`' || *text == '$' ? strchr(text + 1, *text) : NULL;
    if (end == NULL) {
        return 0;
    }
    if (*text == '`') {
        add_tagged(html, "<code>", text + 1, end - text - 1, "</code>");
        return end - text + 1;
    }
    ps_text source = {0};
    ps_text_add_bytes(&source, text + 1, end - text - 1);
    ps_math *formula = end[-1] != ' ' && !isdigit((unsigned char)end[1])
                           ? ps_math_parse(ps_text_string(&source))
                           : NULL;
    ps_text_clear(&source);
    if (formula == NULL) {
        return 0;
    }
    ps_text_add(html, "<math>");
    ps_write_math(html, formula, PS_HTML);
    ps_text_add(html, "</math>");
    ps_math_free(formula);
    return end - text + 1;
}

static void add_words(ps_text *html, const char *text) {
    while (*text != '\0') {
        const long span = add_span(html, text);
        ps_write_escaped(html, text, span == 0, PS_HTML);
        text += FLINT_MAX(span, 1);
    }
}

static void add_heading(ps_sheet *sheet, long level, const char *text) {
    ps_sheet_close(sheet);
    ps_text_format(&sheet->html, "<h%ld>", level);
    add_words(&sheet->html, text);
    ps_text_format(&sheet->html, "</h%ld>\n", level);
    if (sheet->title.length == 0) {
        ps_write_escaped(&sheet->title, text, (long)strlen(text), PS_HTML);
    }
}

static void add_sentence(ps_sheet *sheet, const char *text) {
    const int digits = (int)strspn(text, "0123456789");
    const bool is_list_open = sheet->closing == bullets_end || sheet->closing == numbers_end;
    /* A sentence may happen to end with a number at the start of a line. */
    const bool may_count = sheet->closing != paragraph_end || strncmp(text, "1. ", 3) == 0;
    if (strncmp(text, "- ", 2) == 0) {
        carry_on(sheet, "<ul><li>", "</li>\n<li>", bullets_end);
        text += 2;
    } else if (digits > 0 && may_count && strncmp(text + digits, ". ", 2) == 0) {
        carry_on(sheet, "<ol>", "</li>\n", numbers_end);
        ps_text_format(&sheet->html, "<li value=\"%.*s\">", digits, text);
        text += digits + 2;
    } else {
        carry_on(sheet, "<p>", "\n", is_list_open ? sheet->closing : paragraph_end);
    }
    add_words(&sheet->html, text);
}

void ps_sheet_add_prose(ps_sheet *sheet, const char *line, long length) {
    ps_text copy = {0};
    ps_text_add_bytes(&copy, line, length);
    const char *text = ps_text_string(&copy) + strspn(ps_text_string(&copy), " \t");
    const long level = (long)strspn(text, "#");
    if (text[level] == '\0') {
        ps_sheet_close(sheet);
    } else if (level > 0 && text[level] == ' ') {
        add_heading(sheet, FLINT_MIN(level, HEADING_LEVELS), text + level + 1);
    } else {
        add_sentence(sheet, text);
    }
    ps_text_clear(&copy);
}
