/* The commands other than `partition`. */
#include <errno.h>
#include <string.h>

#include "interp/evaluate.h"
#include "interp/files.h"
#include "interp/foreign/foreign.h"
#include "interp/format/format.h"
#include "interp/help.h"
#include "interp/progress.h"
#include "interp/saving/saving.h"
#include "runtime/function/symbols.h"
#include "runtime/support/memory.h"

static bool set_digits(ps_interp *interp, const ps_node *node) {
    const ps_value value = ps_evaluate(interp, node);
    ps_view view;
    const fmpz *digits = ps_whole_of(value, &view);
    const bool is_valid =
        digits != NULL && fmpz_sgn(digits) > 0 && fmpz_cmp_si(digits, PS_MAX_DIGITS) <= 0;
    if (is_valid) {
        interp->context.digits = *digits;
    } else if (!ps_failed(value)) {
        ps_fail(interp, "digits must be an integer from 1 to %ld, but is %s", PS_MAX_DIGITS,
                ps_describe(value).text);
        ps_blame(interp, node);
    }
    ps_release(value);
    return is_valid;
}

static void declare_symbols(ps_interp *interp, const ps_node *node) {
    for (long k = 0; k < node->count; k++) {
        ps_matrix symbol = {0};
        ps_matrix_symbol(&symbol, node->children[k]->name);
        ps_store(ps_variable_place(interp, node->children[k]), ps_number(&symbol));
    }
}

static ps_program *open_imported(ps_interp *interp, const char *path) {
    FILE *stream = ps_open_input(interp, path);
    if (stream == NULL) {
        return NULL;
    }
    ps_program *program = ps_program_read(path, stream);
    if (program != NULL) {
        program->is_file = true;
    } else {
        ps_fail(interp, "cannot read %s: %s", path, strerror(errno));
    }
    fclose(stream);
    return program;
}

static bool run_imported(ps_interp *interp, const char *path) {
    ps_list *imports = interp->imports.list;
    char *identity = realpath(path, NULL);
    const ps_value name = ps_new_string(identity != NULL ? identity : path);
    free(identity);
    const bool is_circular = ps_find_string(imports, name.string->text) >= 0;
    ps_list_push(imports, name);
    ps_program *program = is_circular ? NULL : open_imported(interp, path);
    if (is_circular) {
        ps_fail(interp, "the import of %s is circular: that file is being imported already", path);
    }
    const bool succeeded = program != NULL && ps_run(interp, program);
    ps_program_release(program);
    ps_release(imports->items[--imports->count]);
    return succeeded;
}

static bool import_file(ps_interp *interp, const ps_node *node) {
    const ps_value name = ps_evaluate(interp, node);
    bool succeeded = name.type == PS_TYPE_STRING;
    if (succeeded) {
        const char *importer = node->program->name;
        const char *slash = strrchr(importer, '/');
        ps_text path = {0};
        if (node->program->is_file && slash != NULL && name.string->text[0] != '/') {
            ps_text_add_bytes(&path, importer, slash + 1 - importer);
        }
        ps_text_add(&path, name.string->text);
        succeeded = run_imported(interp, ps_text_string(&path));
        ps_text_clear(&path);
    } else if (!ps_failed(name)) {
        ps_fail(interp, "import needs a file name in quotes, but this is %s",
                ps_describe(name).text);
    }
    ps_release(name);
    if (!succeeded) {
        ps_blame(interp, node);
    }
    return succeeded;
}

static bool save_variables(ps_interp *interp, const ps_node *node) {
    const ps_value name = ps_evaluate(interp, node);
    const bool succeeded = name.type == PS_TYPE_STRING && ps_save(interp, name.string->text);
    if (name.type != PS_TYPE_STRING && !ps_failed(name)) {
        ps_fail(interp, "save needs a file name in quotes, but this is %s", ps_describe(name).text);
    }
    ps_release(name);
    return succeeded;
}

static bool declare_foreign(ps_interp *interp, const ps_node *node) {
    const ps_value function = ps_new_foreign(node->constant);
    if (!ps_foreign_link(interp, ps_foreign_of(function))) {
        ps_release(function);
        return false;
    }
    ps_store(ps_variable_place(interp, node->children[0]), function);
    return true;
}

static int compare_names(const void *left, const void *right) {
    return strcmp((*(ps_global *const *)left)->name, (*(ps_global *const *)right)->name);
}

static void summarise(ps_text *text, ps_value value, const ps_style *style) {
    enum { MOST_BYTES = 60, MOST_BITS = 1000 };
    ps_view view;
    if (value.type == PS_TYPE_STRING || value.type == PS_TYPE_FUNCTION ||
        (ps_is_scalar(value) && ps_matrix_height(ps_entries_of(value, &view)) < MOST_BITS)) {
        ps_format_inline(text, value, style);
    }
    if (text->length == 0 || text->length > MOST_BYTES) {
        ps_text_clear(text);
        ps_text_add(text, ps_describe(value).text);
    }
    if (value.type == PS_TYPE_MATRIX && value.matrix->partition != NULL) {
        const long blocks = value.matrix->partition->blocks;
        ps_text_format(text, ", in %ld block%s", blocks, ps_plural(blocks));
    }
    ps_text_add(text, ps_labels_of(value) != NULL ? ", labelled" : "");
}

static void list_variables(ps_interp *interp) {
    ps_global **set = ps_allocate(interp->globals.count, sizeof(ps_global *));
    size_t count = 0;
    int width = 0;
    for (long k = 0; k < interp->globals.count; k++) {
        if (interp->globals.all[k]->value.type != PS_TYPE_NOTHING) {
            set[count++] = interp->globals.all[k];
            width = FLINT_MAX(width, (int)strlen(interp->globals.all[k]->name));
        }
    }
    qsort(set, count, sizeof(ps_global *), compare_names);
    const ps_style style = ps_style_for(interp);
    for (size_t k = 0; k < count; k++) {
        ps_text summary = {0};
        summarise(&summary, set[k]->value, &style);
        fprintf(interp->out, "%-*s  %s\n", width, set[k]->name, ps_text_string(&summary));
        ps_text_clear(&summary);
    }
    free(set);
}

static void clear_variables(ps_interp *interp, const ps_node *node) {
    for (long k = 0; k < node->count; k++) {
        ps_store(ps_variable_place(interp, node->children[k]), PS_NOTHING);
    }
    for (long k = 0; node->count == 0 && k < interp->globals.count; k++) {
        ps_store(&interp->globals.all[k]->value, PS_NOTHING);
    }
}

bool ps_run_command(ps_interp *interp, const ps_node *node) {
    switch (node->kind) {
    case PS_NODE_SET_DIGITS:
        return set_digits(interp, node->children[0]);
    case PS_NODE_SYMS:
        declare_symbols(interp, node);
        return true;
    case PS_NODE_FORMAT:
        interp->prints_decimals = node->constant.boolean;
        return true;
    case PS_NODE_IMPORT:
        return import_file(interp, node->children[0]);
    case PS_NODE_SAVE:
        return save_variables(interp, node->children[0]);
    case PS_NODE_RESTORE:
        return ps_restore(interp, node->children[0]);
    case PS_NODE_EXTERN:
        return declare_foreign(interp, node);
    case PS_NODE_HELP:
        ps_progress_hide();
        return ps_help(interp, node->name);
    case PS_NODE_VARS:
        ps_progress_hide();
        list_variables(interp);
        return true;
    case PS_NODE_CLEAR:
        clear_variables(interp, node);
        return true;
    case PS_NODE_QUIT:
        ps_fail(interp, "quit");
        interp->error.kind = PS_QUIT;
        return false;
    default:
        return ps_run_partition(interp, node);
    }
}
