/* Running a script line by line, with all that it shows going to a page. */
#include "interp/typeset/handout.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "interp/closed.h"
#include "interp/evaluate.h"
#include "interp/files.h"
#include "interp/typeset/notation.h"

/* The page's width in ems and in characters of code, and what it will shrink to fit. */
enum {
    ROOM = 41,
    COLUMNS = 86,
    WIDEST = 62,
    LONGEST_SIDE = 24,
    LONGEST_LIST = 200,
    MOST_FORMS = 64
};

typedef struct {
    FILE *stream;
    char *bytes;
    size_t length;
    size_t taken;
} capture;

typedef struct {
    ps_page page;
    ps_interp *interp;
    ps_sheet sheet;
    capture output;
    capture warnings;
    FILE *terminal; /* where warnings go as well */
} handout;

static void add_verbatim(handout *h, const char *class, const char *text, long length) {
    if (length > 0) {
        ps_sheet_close(&h->sheet);
        ps_text_format(&h->sheet.html, "<pre class=\"%s\">\n", class);
        ps_write_escaped(&h->sheet.html, text, length - (text[length - 1] == '\n'), PS_HTML);
        ps_text_add(&h->sheet.html, "</pre>\n");
    }
}

static void take_printed(handout *h, capture *from, const char *class, FILE *echo) {
    fflush(from->stream);
    const size_t length = from->length - from->taken;
    if (length > 0) {
        add_verbatim(h, class, from->bytes + from->taken, (long)length);
        if (echo != NULL) {
            fwrite(from->bytes + from->taken, 1, length, echo);
        }
    }
    from->taken = from->length;
}

static void catch_up(handout *h) {
    take_printed(h, &h->output, "output", NULL);
    take_printed(h, &h->warnings, "warning", h->terminal);
}

static void add_picture(ps_page *page, const char *svg) {
    handout *h = (handout *)page;
    catch_up(h);
    ps_sheet_close(&h->sheet);
    ps_text_format(&h->sheet.html, "<figure>%s</figure>\n", svg);
}

/* Takes over the formula. */
static void add_formula(handout *h, ps_math *formula) {
    ps_text_add(&h->sheet.html, "<div class=\"result\">");
    ps_write_mathml(&h->sheet.html, formula, ROOM);
    ps_text_add(&h->sheet.html, "</div>\n");
    ps_math_free(formula);
}

static void add_entries(handout *h, ps_value value, const ps_style *style) {
    const ps_matrix shape = ps_shape_of(value);
    for (long k = 0; k < shape.rows * shape.cols; k++) {
        const long row = k / shape.cols;
        const long col = k % shape.cols;
        const ps_value entry = ps_is_numeric(value) ? ps_entry(&value.matrix->entries, row, col)
                                                    : ps_closed_entry(h->interp, value, row, col);
        ps_phrase place;
        snprintf(place.text, sizeof place.text, "[%ld, %ld]", row + 1, col + 1);
        ps_math *line = ps_math_node(PS_MATH_ROW, ps_math_leaf(PS_MATH_WORDS, place.text), NULL);
        ps_math_push_sign(line, "=");
        ps_math_splice(line, ps_math_of_value(entry, style));
        add_formula(h, line);
        ps_release(entry);
    }
}

/* Whether a value is small enough to be worth typesetting, within a budget of list items. */
static bool is_small(ps_value value, long *budget) {
    if (ps_has_shape(value)) {
        const ps_matrix shape = ps_shape_of(value);
        return FLINT_MAX(shape.rows, shape.cols) <= LONGEST_SIDE;
    }
    for (long k = 0; value.type == PS_TYPE_LIST && k < value.list->count; k++) {
        if (--*budget < 0 || !is_small(value.list->items[k], budget)) {
            return false;
        }
    }
    return true;
}

/* Lines break between pieces, and within a number. */
static bool fits(const ps_math *formula) {
    if (formula->kind != PS_MATH_ROW) {
        return ps_math_width(formula) <= WIDEST;
    }
    for (long first = 0; first < formula->count;) {
        const long end = ps_math_piece_end(formula, first);
        double width = 0;
        for (; first < end; first++) {
            const ps_math *part = formula->children[first];
            width += part->kind == PS_MATH_NUMBER ? 0 : ps_math_width(part);
        }
        if (width > WIDEST) {
            return false;
        }
    }
    return true;
}

/* A matrix that is too wide goes entry by entry if it holds formulas, and else in bands of text. */
static bool add_typeset(handout *h, ps_value value, const ps_style *style) {
    if (value.type == PS_TYPE_STRING || !is_small(value, &(long){LONGEST_LIST})) {
        return false;
    }
    ps_math *formula = ps_math_of_value(value, style);
    const ps_matrix shape = ps_has_shape(value) ? ps_shape_of(value) : (ps_matrix){0};
    if (fits(formula)) {
        add_formula(h, formula);
        return true;
    }
    ps_math_free(formula);
    const bool has_formulas =
        value.type != PS_TYPE_MATRIX || value.matrix->entries.ring->kind == PS_SYMBOLIC;
    if (has_formulas && shape.rows * shape.cols > 1 && shape.rows * shape.cols <= MOST_FORMS) {
        add_entries(h, value, style);
        return true;
    }
    return false;
}

static void add_result(handout *h, ps_value value) {
    ps_style style = ps_style_for(h->interp);
    style.width = COLUMNS;
    style.abridges = true;
    catch_up(h);
    ps_sheet_close(&h->sheet);
    if (value.type == PS_TYPE_WORKING) {
        ps_write_working(&h->sheet.html, value.working->doc, &style, PS_HTML);
    } else if (!add_typeset(h, value, &style)) {
        ps_text text = {0};
        ps_format_value(&text, value, &style);
        add_verbatim(h, "output", ps_text_string(&text), text.length);
        ps_text_clear(&text);
    }
}

static bool run_statement(handout *h, const ps_node *statement) {
    bool succeeded = true;
    if (statement->kind == PS_NODE_SHOW) {
        const ps_value value = ps_evaluate_optional(h->interp, statement->children[0]);
        succeeded = !ps_failed(value);
        if (value.type > PS_TYPE_FAILURE) {
            ps_store(&statement->global->value, value);
            add_result(h, value);
        }
    } else {
        succeeded = ps_execute(h->interp, statement) != PS_FLOW_FAIL;
    }
    catch_up(h);
    return succeeded;
}

static long line_start(const char *text, long at) {
    while (at > 0 && text[at - 1] != '\n') {
        at--;
    }
    return at;
}

static const char *indented(const char *line) {
    return line + strspn(line, " \t\r");
}

/* The start of the comments and blank lines that come last in a stretch of whole lines. */
static long end_of_code(const char *text, long start, long end) {
    while (end > start && strchr("#\n", *indented(text + line_start(text, end - 1))) != NULL) {
        end = line_start(text, end - 1);
    }
    return end;
}

/* Inside a statement, a ## line stays a comment. */
static void add_lines(handout *h, const char *text, long start, long end, bool is_statement) {
    while (start < end) {
        const char *line = text + start;
        const char *first = indented(line);
        const long whole = (long)strcspn(line, "\n");
        const long length = whole - (whole > 0 && line[whole - 1] == '\r');
        if (!is_statement && strncmp(first, "##", 2) == 0) {
            ps_sheet_add_prose(&h->sheet, first + 2, length - (first + 2 - line));
        } else if (!is_statement && first >= line + length) {
            ps_sheet_close(&h->sheet);
        } else if (start > 0 || strncmp(line, "#!", 2) != 0) {
            ps_sheet_add_code(&h->sheet, line, length);
        }
        start += whole + 1;
    }
}

/* The statements that share lines are shown together, and their results after them. */
static bool run_program(handout *h, ps_program *program) {
    const char *text = program->text;
    if (!ps_load(h->interp, program)) {
        h->interp->error.kind = PS_ERROR;
        return false;
    }
    ps_node *const *statements = program->root->children;
    const long count = program->root->count;
    long shown = 0;
    for (long k = 0; k < count;) {
        const long start = FLINT_MAX(line_start(text, statements[k]->extent.start), shown);
        long next = k + 1;
        while (next < count && line_start(text, statements[next]->extent.start) <
                                   statements[next - 1]->extent.end) {
            next++;
        }
        add_lines(h, text, shown, start, false);
        shown = end_of_code(text, start,
                            next < count ? line_start(text, statements[next]->extent.start)
                                         : program->length);
        add_lines(h, text, start, shown, true);
        for (; k < next; k++) {
            if (!run_statement(h, statements[k])) {
                return false;
            }
        }
    }
    add_lines(h, text, shown, program->length, false);
    return true;
}

static bool write_page(handout *h, const char *path, const char *script) {
    ps_text page = {0};
    ps_sheet_close(&h->sheet);
    if (h->sheet.title.length == 0) {
        const char *name = strrchr(script, '/') != NULL ? strrchr(script, '/') + 1 : script;
        ps_write_escaped(&h->sheet.title, name, (long)strlen(name), PS_HTML);
    }
    ps_text_format(&page,
                   "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
                   "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                   "<title>%s</title>\n<style>\n%s</style>\n</head>\n<body>\n%s</body>\n</html>\n",
                   ps_text_string(&h->sheet.title), ps_handout_style,
                   ps_text_string(&h->sheet.html));
    const bool is_written = ps_replace_file(path, page.bytes, page.length);
    if (!is_written) {
        ps_fail(h->interp, "cannot write %s: %s", path, strerror(errno));
    }
    ps_text_clear(&page);
    return is_written;
}

static bool is_same_file(const char *path, const ps_program *program) {
    struct stat page;
    struct stat script;
    return program->is_file && stat(path, &page) == 0 && stat(program->name, &script) == 0 &&
           page.st_dev == script.st_dev && page.st_ino == script.st_ino;
}

static bool run_programs(handout *h, const char *path, ps_program *const *programs, long count) {
    const char *extension = strrchr(path, '.');
    if (is_same_file(path, programs[count - 1]) ||
        (extension != NULL && strcmp(extension, ".psl") == 0)) {
        ps_fail(h->interp, "the page would replace the script %s", path);
        ps_hint(h->interp, "the page comes first: pathsum --html page.html lesson.psl");
        return false;
    }
    bool goes_on = true;
    for (long k = 0; k < count && goes_on; k++) {
        goes_on = run_program(h, programs[k]);
    }
    if (!goes_on && h->interp->error.kind != PS_QUIT) {
        return false;
    }
    ps_diagnostic_clear(&h->interp->error);
    return write_page(h, path, programs[count - 1]->name);
}

static void end_capture(capture *c) {
    if (c->stream != NULL) {
        fclose(c->stream);
    }
    free(c->bytes);
}

bool ps_write_handout(ps_interp *interp, const char *path, ps_program *const *programs,
                      long count) {
    handout h = {.page = {.add_picture = add_picture}, .interp = interp, .terminal = interp->err};
    FILE *const out = interp->out;
    bool succeeded = false;
    h.output.stream = open_memstream(&h.output.bytes, &h.output.length);
    h.warnings.stream = open_memstream(&h.warnings.bytes, &h.warnings.length);
    if (h.output.stream == NULL || h.warnings.stream == NULL) {
        ps_fail(interp, "cannot begin the page: %s", strerror(errno));
    } else {
        interp->out = h.output.stream;
        interp->err = h.warnings.stream;
        interp->page = &h.page;
        succeeded = run_programs(&h, path, programs, count);
        interp->page = NULL;
        interp->err = h.terminal;
        interp->out = out;
    }
    end_capture(&h.output);
    end_capture(&h.warnings);
    ps_text_clear(&h.sheet.html);
    ps_text_clear(&h.sheet.title);
    return succeeded;
}
