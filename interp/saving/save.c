/*
 * Writing the variables. Each object gets one numbered record, after those that it refers to, so
 * that a thousand walks share their matrix in the file as they do in memory.
 */
#include "interp/closed.h"
#include "interp/digraph.h"
#include "interp/files.h"
#include "interp/foreign/foreign.h"
#include "interp/saving/record.h"
#include "interp/saving/saving.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { FIRST_CAPACITY = 64 };

typedef struct {
    const ps_object *object;
    long number;
} entry;

typedef struct {
    ps_interp *interp;
    ps_text script;
    ps_text record;
    entry *table; /* open addressing; never more than half full */
    size_t capacity;
    long count;
    ps_value waiting; /* a stack of objects to write, since lists may nest deeper than calls can */
} saver;

static entry *find_entry(const saver *s, const ps_object *object) {
    size_t at = (size_t)((uintptr_t)object * 0x9E3779B97F4A7C15U >> 32U) % s->capacity;
    while (s->table[at].object != NULL && s->table[at].object != object) {
        at = (at + 1) % s->capacity;
    }
    return &s->table[at];
}

static void give_number(saver *s, const ps_object *object) {
    *find_entry(s, object) = (entry){object, ++s->count};
    if (2 * (size_t)s->count > s->capacity) {
        entry *old = s->table;
        s->capacity *= 2;
        s->table = ps_allocate((long)s->capacity, sizeof(entry));
        for (size_t k = 0; k < s->capacity / 2; k++) {
            if (old[k].object != NULL) {
                *find_entry(s, old[k].object) = old[k];
            }
        }
        free(old);
    }
}

/* An object that has no number yet is put on the stack, and the record is written again later. */
static void put_value(saver *s, ps_value value) {
    if (value.type == PS_TYPE_INTEGER) {
        ps_put_long(&s->record, value.integer);
    } else if (value.type == PS_TYPE_BOOLEAN) {
        ps_put_truth(&s->record, value.boolean);
    } else if (!ps_is_object(value)) {
        ps_put_word(&s->record, "none");
    } else if (find_entry(s, value.object)->number > 0) {
        ps_text_format(&s->record, " @%ld", find_entry(s, value.object)->number);
    } else {
        ps_list_push(s->waiting.list, ps_retain(value));
    }
}

static void put_indices(ps_text *text, const long *indices, long count) {
    ps_put_long(text, count);
    for (long k = 0; k < count; k++) {
        ps_put_long(text, indices[k] + 1);
    }
}

static void put_matrix(saver *s, const ps_matrix_object *matrix) {
    const ps_partition *partition = matrix->partition;
    ps_put_word(&s->record, "matrix");
    ps_put_matrix(&s->record, &matrix->entries);
    put_value(s, matrix->labels);
    ps_put_long(&s->record, partition != NULL ? partition->blocks : 0);
    for (long block = 0; partition != NULL && block < partition->blocks; block++) {
        const ps_selection indices = ps_partition_block(partition, block);
        put_indices(&s->record, indices.items, indices.count);
    }
}

static void put_closure(saver *s, const ps_function *function) {
    const ps_node *definition = function->definition;
    const ps_scope *scope = definition->scope;
    long captured = 0;
    for (long slot = 0; slot < scope->count; slot++) {
        captured += scope->outer_slots[slot] >= 0;
    }
    ps_put_word(&s->record, definition->name != NULL ? "function" : "lambda");
    ps_put_text(&s->record, definition->program->text + definition->extent.start,
                definition->extent.end - definition->extent.start);
    ps_put_truth(&s->record, scope->own_slot >= 0);
    ps_put_long(&s->record, captured);
    for (long slot = 0; slot < scope->count; slot++) {
        if (scope->outer_slots[slot] >= 0) {
            ps_put_string(&s->record, scope->names[slot]);
            put_value(s, function->captured[slot]);
        }
    }
}

static void put_function(saver *s, ps_value value) {
    if (ps_foreign_of(value) != NULL) {
        const ps_list *declaration = ps_foreign_of(value)->declaration.list;
        ps_put_word(&s->record, "extern");
        ps_put_long(&s->record, declaration->count);
        for (long k = 0; k < declaration->count; k++) {
            ps_put_string(&s->record, declaration->items[k].string->text);
        }
    } else if (value.function->builtin != NULL) {
        ps_put_word(&s->record, "builtin");
        ps_put_string(&s->record, value.function->builtin->name);
    } else {
        put_closure(s, value.function);
    }
}

static void put_digraph(saver *s, const ps_digraph_object *digraph) {
    const ps_digraph *graph = &digraph->graph;
    ps_text_format(&s->record, " digraph %ld %ld", graph->size, graph->digits);
    ps_put_truth(&s->record, digraph->hides_root);
    put_value(s, digraph->labels);
    ps_put_matrix(&s->record, &graph->weights);
    for (long arc = 0; arc < graph->count; arc++) {
        ps_text_format(&s->record, " %ld %ld", graph->arcs[arc].source, graph->arcs[arc].target);
    }
}

static bool put_instance(saver *s, ps_value value) {
    const ps_tree_object *tree = ps_tree_of(value);
    if (ps_closed_of(value) != NULL) {
        const ps_value frame = ps_frame_of(value);
        ps_put_word(&s->record, "closed");
        put_value(s, frame.type == PS_TYPE_MATRIX ? frame : PS_NOTHING);
        ps_put_closed(&s->record, ps_closed_of(value));
    } else if (tree != NULL) {
        ps_put_word(&s->record, "tree");
        put_value(s, tree->digraph);
        ps_put_truth(&s->record, tree->is_negated);
        put_indices(&s->record, tree->arcs + 1, ps_digraph_behind(value)->graph.size);
    } else if (ps_digraph_of(value) != NULL) {
        put_digraph(s, ps_digraph_of(value));
    } else {
        return false;
    }
    return true;
}

static bool put_object(saver *s, ps_value value) {
    switch (value.type) {
    case PS_TYPE_MATRIX:
        put_matrix(s, value.matrix);
        return true;
    case PS_TYPE_STRING:
        ps_put_word(&s->record, "string");
        ps_put_string(&s->record, value.string->text);
        return true;
    case PS_TYPE_LIST:
        ps_text_format(&s->record, " list %ld", value.list->count);
        for (long k = 0; k < value.list->count; k++) {
            put_value(s, value.list->items[k]);
        }
        return true;
    case PS_TYPE_FUNCTION:
        put_function(s, value);
        return true;
    case PS_TYPE_WALK:
        ps_put_word(&s->record, "walk");
        put_value(s, value.walk->matrix);
        put_value(s, value.walk->weight);
        put_indices(&s->record, value.walk->vertices, value.walk->count);
        return true;
    case PS_TYPE_WORKING:
        ps_put_word(&s->record, "working");
        ps_put_doc(&s->record, value.working->doc);
        return true;
    default:
        return put_instance(s, value);
    }
}

static bool write_waiting(saver *s, const char *variable) {
    ps_list *stack = s->waiting.list;
    while (stack->count > 0) {
        const long height = stack->count;
        const ps_value top = stack->items[height - 1];
        const bool is_new = find_entry(s, top.object)->number == 0;
        ps_text_clear(&s->record);
        if (is_new && !put_object(s, top)) {
            ps_fail(s->interp, "%s holds %s, which cannot be saved", variable,
                    ps_describe(top).text);
            ps_hint(s->interp, "clear %s, and save again", variable);
            return false;
        }
        if (ps_poll() != PS_OK) {
            ps_fail_status(s->interp, PS_INTERRUPTED);
            return false;
        }
        if (stack->count > height) {
            continue;
        }
        if (is_new) {
            give_number(s, top.object);
            ps_text_format(&s->script, "\"%ld", s->count);
            ps_text_add_bytes(&s->script, s->record.bytes, s->record.length);
            ps_text_add(&s->script, "\",\n");
        }
        ps_release(stack->items[--stack->count]);
    }
    return true;
}

static bool write_variable(saver *s, const ps_global *global) {
    put_value(s, global->value);
    if (!write_waiting(s, global->name)) {
        return false;
    }
    ps_text_clear(&s->record);
    put_value(s, global->value);
    ps_text_format(&s->script, "\"set %s%s\",\n", global->name, s->record.bytes);
    return true;
}

bool ps_save(ps_interp *interp, const char *path) {
    saver s = {.interp = interp,
               .table = ps_allocate(FIRST_CAPACITY, sizeof(entry)),
               .capacity = FIRST_CAPACITY,
               .waiting = ps_new_list()};
    ps_text_format(&s.script,
                   "restore %d {  # Saved by pathsum; import this file to get it back.\n"
                   "\"settings %ld %s\",\n",
                   PS_SAVE_VERSION, interp->context.digits,
                   interp->prints_decimals ? "decimal" : "fraction");
    bool succeeded = true;
    for (long k = 0; k < interp->globals.count && succeeded; k++) {
        const ps_global *global = interp->globals.all[k];
        succeeded = global->value.type == PS_TYPE_NOTHING || write_variable(&s, global);
    }
    ps_text_add(&s.script, "}\n");
    succeeded = succeeded && ps_write_file(interp, path, s.script.bytes, s.script.length);
    ps_text_clear(&s.script);
    ps_text_clear(&s.record);
    ps_release(s.waiting);
    free(s.table);
    return succeeded;
}
