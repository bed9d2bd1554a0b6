/* Values of every type, and printing them. */
#include "interp/format/format.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "interp/builtin.h"
#include "interp/closed.h"
#include "interp/progress.h"
#include "runtime/support/interrupt.h"

enum { DEEPEST_SHOWN = 2000, LONGEST_SHOWN_LIST = 40, LARGEST_SHOWN_ITEM = 400, USUAL_WIDTH = 80 };

ps_style ps_style_for(ps_interp *interp) {
    ps_style style = {.digits = interp->context.digits, .decimals = interp->prints_decimals};
    struct winsize size = {0};
    const int descriptor = fileno(interp->out);
    if (descriptor >= 0 && ioctl(descriptor, TIOCGWINSZ, &size) == 0) {
        style.width = size.ws_col > 0 ? size.ws_col : USUAL_WIDTH;
    }
    style.shows_frames = style.width > 0;
    style.has_i = ps_global_named(&interp->globals, "i")->value.type == PS_TYPE_NOTHING;
    return style;
}

static void write_quoted(ps_text *text, const char *string) {
    ps_text_add(text, "\"");
    for (const char *c = string; *c != '\0'; c++) {
        ps_text_add(text, strchr("\"\\\n\t", *c) != NULL ? "\\" : "");
        ps_text_add_bytes(text, *c == '\n' ? "n" : *c == '\t' ? "t" : c, 1);
    }
    ps_text_add(text, "\"");
}

static void write_function(ps_text *text, const ps_function *function) {
    const ps_node *definition = function->definition;
    if (definition == NULL) {
        ps_text_add(text, function->builtin->name);
    } else if (definition->children[definition->count - 1]->kind != PS_NODE_BLOCK) {
        ps_text_add_bytes(text, definition->program->text + definition->extent.start,
                          definition->extent.end - definition->extent.start);
    } else {
        ps_text_format(text, "function %s(", definition->name);
        for (long k = 0; k < definition->count - 1; k++) {
            ps_text_format(text, "%s%s", k > 0 ? ", " : "", definition->children[k]->name);
        }
        ps_text_add(text, ")");
    }
}

static void write_walk(ps_text *text, const ps_walk *walk) {
    const ps_list *labels = ps_labels_of(walk->matrix);
    const bool is_named = labels != NULL && walk->matrix.matrix->partition == NULL;
    for (long k = 0; k < walk->count; k++) {
        ps_text_add(text, k > 0 ? " -> " : "");
        if (is_named) {
            ps_text_add(text, labels->items[walk->vertices[k]].string->text);
        } else {
            ps_text_format(text, "%ld", walk->vertices[k] + 1);
        }
    }
}

static void write_inline(ps_text *text, ps_value value, const ps_style *style, long depth);

static void write_list(ps_text *text, const ps_list *list, const char *separator,
                       const ps_style *style, long depth) {
    ps_text_add(text, "{");
    for (long k = 0; k < list->count && ps_poll() == PS_OK; k++) {
        ps_text_add(text, k > 0 ? separator : "");
        if (depth > DEEPEST_SHOWN || (style->abridges && k == LONGEST_SHOWN_LIST)) {
            ps_text_format(text, "... (%ld more)", list->count - k);
            break;
        }
        write_inline(text, list->items[k], style, depth + 1);
    }
    ps_text_add(text, "}");
}

static void write_inline(ps_text *text, ps_value value, const ps_style *style, long depth) {
    const ps_matrix *m = value.type == PS_TYPE_MATRIX ? &value.matrix->entries : NULL;
    if (value.type == PS_TYPE_INTEGER) {
        ps_text_format(text, "%ld", value.integer);
    } else if (m != NULL && !(style->abridges && m->rows * m->cols > LARGEST_SHOWN_ITEM)) {
        ps_format_matrix_inline(text, m, style);
    } else if (value.type == PS_TYPE_STRING) {
        write_quoted(text, value.string->text);
    } else if (value.type == PS_TYPE_LIST) {
        write_list(text, value.list, ", ", style, depth);
    } else if (value.type == PS_TYPE_FUNCTION) {
        write_function(text, value.function);
    } else if (value.type == PS_TYPE_INSTANCE) {
        value.instance->class->write(text, value, style);
    } else if (value.type == PS_TYPE_WALK) {
        write_walk(text, value.walk);
    } else {
        ps_text_format(text, value.type == PS_TYPE_BOOLEAN ? "%s" : "(%s)",
                       ps_describe(value).text);
    }
}

void ps_format_inline(ps_text *text, ps_value value, const ps_style *style) {
    write_inline(text, value, style, 0);
}

/* A list that is too wide for the terminal gets a line for each item. */
static void display_list(ps_text *text, const ps_list *list, const ps_style *style) {
    ps_text line = {0};
    bool has_long_items = false;
    write_list(&line, list, ", ", style, 0);
    for (long k = 0; k < list->count; k++) {
        has_long_items = has_long_items || ps_is_object(list->items[k]);
    }
    if (style->width > 0 && line.length > style->width && has_long_items) {
        write_list(text, list, ",\n ", style, 0);
    } else {
        ps_text_add(text, ps_text_string(&line));
    }
    ps_text_clear(&line);
}

void ps_format_value(ps_text *text, ps_value value, const ps_style *style) {
    const ps_value frame = ps_frame_of(value);
    ps_style framed = *style;
    framed.frame = style->shows_frames && frame.type == PS_TYPE_MATRIX ? frame.matrix : NULL;
    switch (value.type) {
    case PS_TYPE_MATRIX:
        ps_format_matrix(text, &value.matrix->entries, &framed);
        break;
    case PS_TYPE_STRING:
        ps_text_add(text, value.string->text);
        break;
    case PS_TYPE_LIST:
        display_list(text, value.list, style);
        break;
    case PS_TYPE_WORKING:
        ps_format_doc(text, value.working->doc, style);
        break;
    default:
        if (value.type == PS_TYPE_INSTANCE && value.instance->class->display != NULL) {
            value.instance->class->display(text, value, &framed);
        } else {
            ps_format_inline(text, value, style);
        }
        break;
    }
}

bool ps_print_line(ps_interp *interp, ps_text *text) {
    const long chunk = 4096;
    ps_text_add(text, "\n");
    for (long at = 0; at < text->length && ps_poll() == PS_OK && !ferror(interp->out);
         at += chunk) {
        ps_progress_hide();
        fwrite(text->bytes + at, 1, (size_t)FLINT_MIN(chunk, text->length - at), interp->out);
    }
    const int error = errno;
    const bool is_written = !ferror(interp->out);
    ps_text_clear(text);
    clearerr(interp->out);
    if (ps_poll() != PS_OK) {
        ps_fail_status(interp, PS_INTERRUPTED);
        return false;
    }
    if (!is_written) {
        ps_fail(interp, "cannot write the output: %s", strerror(error));
    }
    return is_written;
}

bool ps_show(ps_interp *interp, ps_value value) {
    ps_style style = ps_style_for(interp);
    ps_text text = {0};
    style.abridges = interp->is_interactive;
    style.shows_frames = true;
    ps_format_value(&text, value, &style);
    return ps_print_line(interp, &text);
}
