/* Making saved functions again, from their text and the values that they had captured. */
#include <string.h>

#include "interp/evaluate.h"
#include "interp/foreign/foreign.h"
#include "interp/saving/restore.h"
#include "interp/syntax/parser.h"
#include "interp/syntax/resolve.h"
#include "runtime/support/memory.h"

/* The function that is the whole of a program, or NULL. */
static ps_node *sole_function(ps_program *program) {
    ps_diagnostic error = {0};
    const bool is_parsed = ps_parse(program, &error);
    ps_diagnostic_clear(&error);
    if (!is_parsed || program->root->count != 1 || program->root->children[0]->count == 0) {
        return NULL;
    }
    const ps_node *statement = program->root->children[0];
    ps_node *last = statement->children[statement->count - 1];
    return last->kind == PS_NODE_FUNCTION ? last : NULL;
}

static ps_value close_over(ps_restorer *r, ps_node *definition) {
    const bool is_nested = ps_take_truth(&r->record);
    const long count = ps_take_count(&r->record);
    const ps_value names = ps_new_list();
    ps_scope enclosing = {.names = ps_allocate(count, sizeof(char *)), .count = count};
    ps_value *captured = ps_allocate(count, sizeof(ps_value));
    for (long k = 0; k < count; k++) {
        ps_list_push(names.list, ps_take_text(&r->record));
        enclosing.names[k] = names.list->items[k].string->text;
        captured[k] = ps_take_value(r);
    }
    ps_resolve_function(definition, is_nested || count > 0 ? &enclosing : NULL,
                        &r->interp->globals);
    ps_value *locals = r->interp->locals;
    r->interp->locals = captured;
    const ps_value function = ps_new_closure(r->interp, definition);
    r->interp->locals = locals;
    free(captured);
    free(enclosing.names);
    ps_release(names);
    return function;
}

/* A lambda is read in parentheses, as it may have run over several lines inside some. */
static ps_value take_closure(ps_restorer *r, bool is_lambda) {
    const ps_value source = ps_take_text(&r->record);
    ps_text text = {0};
    ps_text_format(&text, is_lambda ? "(%s)" : "%s", source.string->text);
    ps_program *program = ps_program_new("<saved>", ps_text_string(&text), text.length);
    ps_node *definition = sole_function(program);
    ps_value function = PS_NOTHING;
    if (ps_record_require(&r->record, definition != NULL, "a function") && definition != NULL) {
        definition->extent.start += is_lambda;
        definition->extent.end -= is_lambda;
        function = close_over(r, definition);
    }
    ps_program_release(program);
    ps_text_clear(&text);
    ps_release(source);
    return function;
}

ps_value ps_take_function(ps_restorer *r) {
    return take_closure(r, false);
}

ps_value ps_take_lambda(ps_restorer *r) {
    return take_closure(r, true);
}

ps_value ps_take_builtin(ps_restorer *r) {
    const ps_value name = ps_take_text(&r->record);
    const ps_value builtin = ps_global_named(&r->interp->globals, name.string->text)->builtin;
    ps_release(name);
    return ps_record_require(&r->record, builtin.type == PS_TYPE_FUNCTION, "a builtin")
               ? ps_retain(builtin)
               : PS_NOTHING;
}

/* It is linked at its first call, so that a missing library does not lock away the other values. */
ps_value ps_take_extern(ps_restorer *r) {
    const ps_value declaration = ps_new_list();
    for (long left = ps_take_count(&r->record); left > 0; left--) {
        ps_list_push(declaration.list, ps_take_text(&r->record));
    }
    const ps_value function = ps_new_foreign(declaration);
    ps_record_require(&r->record, function.type == PS_TYPE_FUNCTION, "a declaration");
    ps_release(declaration);
    return function;
}
