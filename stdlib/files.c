#include <errno.h>
#include <string.h>

#include "interp/digraph.h"
#include "interp/files.h"
#include "runtime/io/encoding.h"
#include "runtime/io/formats.h"
#include "runtime/support/interrupt.h"
#include "stdlib/topics.h"

/* The position of the option's value among `words`, counted from 1; 0 if absent, -1 if wrong. */
static int choose_word(ps_call *call, const char *name, const char *const *words,
                       const char *wanted) {
    const long position = ps_option(call, name);
    if (position < 0) {
        return 0;
    }
    const ps_value value = call->arguments[position];
    for (int k = 0; value.type == PS_TYPE_STRING && words[k] != NULL; k++) {
        if (strcmp(value.string->text, words[k]) == 0) {
            return k + 1;
        }
    }
    ps_fail(call->interp, "%s: %s must be %s", call->builtin->name, name, wanted);
    ps_blame_argument(call, position);
    return -1;
}

static bool want_choice(ps_call *call, const char *name, ps_choice *choice) {
    const long position = ps_option(call, name);
    if (position >= 0 && !ps_want_type(call, position, PS_TYPE_BOOLEAN)) {
        return false;
    }
    *choice = position < 0 ? PS_UNSAID : call->arguments[position].boolean ? PS_YES : PS_NO;
    return true;
}

static bool want_text(ps_call *call, long position, const char **text) {
    if (position >= 0 && !ps_want_type(call, position, PS_TYPE_STRING)) {
        return false;
    }
    *text = position >= 0 ? call->arguments[position].string->text : NULL;
    return true;
}

static bool want_shared_options(ps_call *call, const char *path, ps_file_options *options) {
    static const char *const layouts[] = {"matrix", "edges", "triplets", NULL};
    static const char *const formats[] = {"mtx", "dot", "csv", "tsv", "txt", "edges", NULL};
    static const char *const separators[] = {",", ";", "\t", " ", "|", NULL};
    const int layout = choose_word(call, "as", layouts, "\"matrix\", \"edges\" or \"triplets\"");
    const int format =
        layout < 0 ? -1
                   : choose_word(call, "format", formats,
                                 "\"mtx\", \"csv\", \"tsv\", \"txt\", \"edges\" or \"dot\"");
    const int separator = format < 0 ? -1
                                     : choose_word(call, "separator", separators,
                                                   "\",\", \";\", \"|\", \"\\t\" or \" \"");
    if (separator < 0) {
        return false;
    }
    options->layout = (ps_file_layout)layout;
    options->format = format > 0 ? (ps_file_format)format : ps_format_of_path(path);
    options->separator = *(separator > 0 ? separators[separator - 1] : "");
    return want_choice(call, "header", &options->header) &&
           want_choice(call, "undirected", &options->undirected);
}

static bool want_reading_options(ps_call *call, ps_file_options *options, ps_text *column) {
    static const char *const marks[] = {".", ",", NULL};
    const int mark = choose_word(call, "decimal", marks, "\".\" or \",\"");
    if (mark < 0 || !want_text(call, ps_option(call, "encoding"), &options->encoding)) {
        return false;
    }
    options->decimal_mark = *(mark > 0 ? marks[mark - 1] : "");
    const long weight = ps_option(call, "weight");
    if (weight >= 0 && call->arguments[weight].type == PS_TYPE_INTEGER) {
        ps_text_format(column, "%ld", call->arguments[weight].integer);
        options->weight = ps_text_string(column);
        return true;
    }
    return want_text(call, weight, &options->weight);
}

static void word_remark(ps_diagnostic *diagnostic, const char *path, const ps_file_remark *remark) {
    ps_text_add(&diagnostic->message, path);
    if (remark->line > 0) {
        ps_text_format(&diagnostic->message, ", line %ld", remark->line);
    }
    ps_text_format(&diagnostic->message, ": %s", ps_text_string(&remark->message));
    ps_text_add(&diagnostic->hint, remark->hint != NULL ? remark->hint : "");
}

static void print_warnings(const ps_call *call, const char *path, const ps_file_report *report) {
    for (long k = 0; k < report->warning_count; k++) {
        ps_diagnostic warning = {0};
        word_remark(&warning, path, &report->warnings[k]);
        if (call->node != NULL) {
            ps_place_set(&warning.place, call->node->program, call->node->extent);
        }
        fflush(call->interp->out);
        ps_diagnostic_print(call->interp->err, &warning, "warning");
        ps_diagnostic_clear(&warning);
    }
}

static ps_value fail_with_report(ps_interp *interp, const char *path,
                                 const ps_file_report *report) {
    if (ps_poll() != PS_OK) {
        return ps_fail_status(interp, PS_INTERRUPTED);
    }
    ps_fail(interp, "%s", "");
    word_remark(&interp->error, path, &report->error);
    return PS_FAILURE;
}

static bool load(ps_interp *interp, ps_text *bytes, const char *path) {
    FILE *stream = ps_open_input(interp, path);
    if (stream == NULL) {
        return false;
    }
    const bool succeeded = ps_read_bytes(bytes, stream);
    if (!succeeded && ps_poll() != PS_OK) {
        ps_fail_status(interp, PS_INTERRUPTED);
    } else if (!succeeded) {
        ps_fail(interp, "cannot read %s: %s", path, strerror(errno));
    }
    fclose(stream);
    return succeeded;
}

static ps_value interpret(ps_call *call, const char *path, const ps_text *bytes,
                          const ps_file_options *options) {
    ps_matrix m = {0};
    ps_names labels = {0};
    ps_file_report report = {0};
    const bool succeeded =
        ps_read_matrix(&m, &labels, ps_text_string(bytes), bytes->length, options, &report);
    ps_value result = succeeded ? ps_number(&m) : fail_with_report(call->interp, path, &report);
    if (succeeded) {
        print_warnings(call, path, &report);
    }
    if (succeeded && labels.count > 0) {
        const ps_value names = ps_new_list();
        for (long k = 0; k < labels.count; k++) {
            ps_list_push(names.list, ps_new_string(labels.items[k]));
        }
        ps_store(&ps_own_matrix(&result)->labels, names);
    }
    ps_matrix_clear(&m);
    ps_names_clear(&labels);
    ps_file_report_clear(&report);
    return result;
}

PS_BUILTIN(read, .parameters = "path",
           .options = "as header undirected weight separator decimal encoding format",
           .summary = "The matrix in a Matrix Market, CSV, TSV, plain, edge list or DOT file. "
                      "Decimals are read exactly, and names become labels. as= is \"matrix\", "
                      "\"edges\" or \"triplets\", for a table that could be any of them.",
           .example = "network(path) = read(path, as=\"edges\", undirected=true)") {
    const char *path = NULL;
    ps_file_options options = {0};
    ps_text column = {0};
    ps_text bytes = {0};
    const bool is_loaded = want_text(call, 0, &path) && want_shared_options(call, path, &options) &&
                           want_reading_options(call, &options, &column) &&
                           load(call->interp, &bytes, path);
    const ps_value result = is_loaded ? interpret(call, path, &bytes, &options) : PS_FAILURE;
    ps_text_clear(&column);
    ps_text_clear(&bytes);
    return result;
}

PS_BUILTIN(write, .parameters = "M, path", .options = "as header undirected separator format",
           .summary =
               "Writes M in the format that the path ends in: .mtx, .csv, .tsv, .txt, .edges "
               "or .dot. as=\"edges\" or as=\"triplets\" lists the entries that are not zero.",
           .example = "export(M) = write(M, \"graph.csv\", as=\"edges\")") {
    const ps_matrix *m = ps_want_matrix(call, 0);
    const char *path = NULL;
    ps_file_options options = {0};
    if (m == NULL || !want_text(call, 1, &path) || !want_shared_options(call, path, &options)) {
        return PS_FAILURE;
    }
    if (!ps_ring_is_numeric(m->ring) || m->ring->parts == PS_QUATERNION) {
        ps_wrong_argument(call, 0, "a matrix of real or complex numbers");
        return ps_hint(call->interp, "save keeps values of every kind");
    }
    if (options.format == PS_FORMAT_UNKNOWN) {
        ps_fail(call->interp, "write: the name %s does not tell the format", path);
        ps_hint(call->interp, "end it in .mtx, .csv, .tsv, .txt, .edges or .dot, or give format=");
        return ps_blame_argument(call, 1);
    }
    const char **labels = ps_label_names(call->arguments[0]);
    ps_file_report report = {0};
    ps_text text = {0};
    ps_value result = PS_FAILURE;
    if (!ps_write_matrix(&text, m, labels, &options, &report)) {
        fail_with_report(call->interp, path, &report);
    } else if (ps_write_file(call->interp, path, ps_text_string(&text), text.length)) {
        result = PS_NOTHING;
    }
    free(labels);
    ps_text_clear(&text);
    ps_file_report_clear(&report);
    return result;
}

PS_TOPIC(ps_files, "Files", &read_builtin, &write_builtin);
