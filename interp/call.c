/* Closures, and calls. */
#include <string.h>

#include "interp/builtin.h"
#include "interp/evaluate.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

/* Frames up to this size stay on the C stack. */
enum { SMALL_FRAME = 8 };

static void clear_closure(ps_object *object) {
    ps_function *function = (ps_function *)object;
    if (function->captured != NULL) {
        ps_release_all(function->captured, function->definition->scope->count);
        free(function->captured);
    }
    ps_program_release(function->definition->program);
}

ps_value ps_new_closure(ps_interp *interp, const ps_node *definition) {
    const ps_scope *scope = definition->scope;
    const ps_value value = ps_new_object(PS_TYPE_FUNCTION, sizeof(ps_function), clear_closure);
    ps_function *function = value.function;
    function->least = function->most = scope->parameter_count;
    function->definition = definition;
    ps_program_retain(definition->program);
    if (scope->captures) {
        function->captured = ps_allocate(scope->count, sizeof(ps_value));
        for (long slot = 0; slot < scope->count; slot++) {
            if (scope->outer_slots[slot] >= 0) {
                function->captured[slot] = ps_retain(interp->locals[scope->outer_slots[slot]]);
            }
        }
    }
    return value;
}

const char *ps_function_name(const ps_function *function) {
    if (function->builtin != NULL) {
        return function->builtin->name;
    }
    return function->definition->name != NULL ? function->definition->name : "the function";
}

static ps_value hint_usage(ps_interp *interp, const ps_builtin *builtin) {
    ps_text usage = {0};
    ps_write_usage(&usage, builtin);
    ps_hint(interp, "the call is %s", ps_text_string(&usage));
    ps_text_clear(&usage);
    return PS_FAILURE;
}

static ps_value wrong_count(ps_interp *interp, const ps_function *function, long count) {
    const long bound = count < function->least ? function->least : function->most;
    const char *manner = function->least == function->most ? ""
                         : count < function->least         ? "at least "
                                                           : "at most ";
    ps_fail(interp, "%s takes %s%ld argument%s, but was given %ld", ps_function_name(function),
            manner, bound, ps_plural(bound), count);
    return function->builtin != NULL ? hint_usage(interp, function->builtin) : PS_FAILURE;
}

static bool check_option(ps_interp *interp, const ps_builtin *builtin, const ps_node *option) {
    for (ps_word word = {builtin->options, 0}; ps_next_word(&word);) {
        if (ps_word_is(&word, option->name)) {
            return true;
        }
    }
    ps_fail(interp, "%s has no option '%s'", builtin->name, option->name);
    hint_usage(interp, builtin);
    ps_blame(interp, option);
    return false;
}

/* Not inlined: its views would make every level of a user's recursion that much larger. */
__attribute__((noinline)) static ps_value call_builtin(ps_interp *interp, ps_value callee,
                                                       const ps_value *arguments, long count,
                                                       const ps_node *node,
                                                       const ps_value *replaced) {
    const ps_function *function = callee.function;
    while (node != NULL && node->children[count]->kind == PS_NODE_OPTION) {
        if (!check_option(interp, function->builtin, node->children[count--])) {
            return PS_FAILURE;
        }
    }
    if (count < function->least || count > function->most) {
        return wrong_count(interp, function, count);
    }
    ps_call call;
    call.interp = interp;
    call.callee = callee;
    call.builtin = function->builtin;
    call.node = node;
    call.arguments = arguments;
    call.count = count;
    call.replaced = replaced;
    return function->builtin->body(&call);
}

/* A user's function takes its parameters by name as well as by position. */
static bool bind_by_name(ps_interp *interp, const ps_function *function, ps_value *frame,
                         const ps_node *option, ps_value value) {
    const ps_scope *scope = function->definition->scope;
    for (long slot = 0; slot < scope->parameter_count; slot++) {
        if (strcmp(scope->names[slot], option->name) == 0 && frame[slot].type == PS_TYPE_NOTHING) {
            frame[slot] = ps_retain(value);
            return true;
        }
    }
    ps_fail(interp, "%s has no parameter '%s' left to set", ps_function_name(function),
            option->name);
    ps_blame(interp, option);
    return false;
}

static ps_value run_body(ps_interp *interp, const ps_node *definition, ps_value *frame) {
    const ps_node *body = definition->children[definition->count - 1];
    ps_value *outer_locals = interp->locals;
    const ps_scope *outer_scope = interp->scope;
    interp->locals = frame;
    interp->scope = definition->scope;
    interp->call_depth++;
    ps_value result;
    if (body->kind != PS_NODE_BLOCK) {
        result = ps_evaluate_optional(interp, body);
    } else {
        const ps_flow flow = ps_execute(interp, body);
        result = flow == PS_FLOW_RETURN ? interp->returned
                 : flow == PS_FLOW_FAIL ? PS_FAILURE
                                        : PS_NOTHING;
    }
    interp->call_depth--;
    interp->locals = outer_locals;
    interp->scope = outer_scope;
    return result;
}

static bool may_call(ps_interp *interp, const ps_function *function, long count) {
    if (count != function->least) {
        wrong_count(interp, function, count);
    } else if (interp->call_depth >= PS_MAX_CALL_DEPTH) {
        ps_fail(interp, "the recursion is more than %d calls deep", PS_MAX_CALL_DEPTH);
        ps_hint(interp, "check that it has a base case, or write it as a loop");
    } else if (ps_interrupt_requested) {
        ps_fail_status(interp, PS_INTERRUPTED);
    } else {
        return ps_has_stack(interp, NULL);
    }
    return false;
}

static ps_value call_closure(ps_interp *interp, ps_value callee, const ps_value *arguments,
                             long count, const ps_node *node) {
    const ps_function *function = callee.function;
    const ps_scope *scope = function->definition->scope;
    if (!may_call(interp, function, count)) {
        return PS_FAILURE;
    }
    const long slots = scope->count;
    ps_value small[SMALL_FRAME] = {PS_NOTHING};
    ps_value *frame = slots <= SMALL_FRAME ? small : ps_allocate(slots, sizeof(ps_value));
    for (long slot = 0; function->captured != NULL && slot < slots; slot++) {
        frame[slot] = ps_retain(function->captured[slot]);
    }
    if (scope->own_slot >= 0) {
        frame[scope->own_slot] = ps_retain(callee);
    }
    bool is_bound = true;
    for (long k = 0; k < count && is_bound; k++) {
        if (node != NULL && node->children[k + 1]->kind == PS_NODE_OPTION) {
            is_bound = bind_by_name(interp, function, frame, node->children[k + 1], arguments[k]);
        } else {
            frame[k] = ps_retain(arguments[k]);
        }
    }
    const ps_value result = is_bound ? run_body(interp, function->definition, frame) : PS_FAILURE;
    if (ps_failed(result) && is_bound && node != NULL) {
        ps_place_set(&interp->error.caller, node->program, node->extent);
    }
    for (long slot = 0; slot < slots; slot++) {
        ps_release(frame[slot]);
    }
    if (frame != small) {
        free(frame);
    }
    return result;
}

ps_value ps_call_value(ps_interp *interp, ps_value function, const ps_value *arguments,
                       long count) {
    if (function.function->builtin == NULL) {
        return call_closure(interp, function, arguments, count, NULL);
    }
    return ps_interrupt_requested ? ps_fail_status(interp, PS_INTERRUPTED)
                                  : call_builtin(interp, function, arguments, count, NULL, NULL);
}

__attribute__((cold)) static ps_value not_callable(ps_interp *interp, const ps_node *node,
                                                   ps_value callee) {
    const ps_node *head = node->children[0];
    const char *name = ps_node_is_variable(head) ? head->name : NULL;
    ps_fail(interp, "%s is %s, not a function", name != NULL ? name : "this",
            ps_describe(callee).text);
    if (name != NULL && head->global->builtin.type == PS_TYPE_FUNCTION &&
        head->global->builtin.function->builtin->parameters != NULL) {
        return ps_hint(interp, "the variable hides the builtin; clear %s brings that back", name);
    }
    if (ps_is_scalar(callee) || node->count == 1) {
        return ps_hint(interp, "write * for a product, as in 2*(x + 1), and [ ] for an index");
    }
    const long start = node->children[1]->extent.start;
    const long length = FLINT_MIN(node->children[node->count - 1]->extent.end - start, 40);
    return ps_hint(interp, "index with square brackets: %s[%.*s]", name != NULL ? name : "M",
                   (int)length, node->program->text + start);
}

ps_value ps_evaluate_call(ps_interp *interp, const ps_node *node) {
    const ps_value *replaced = interp->replaced;
    interp->replaced = NULL;
    const long count = node->count - 1;
    ps_value small[SMALL_FRAME];
    ps_value *values = count < SMALL_FRAME ? small : ps_allocate(count + 1, sizeof(ps_value));
    ps_value result = PS_FAILURE;
    if (ps_evaluate_all(interp, values, node->children, count + 1)) {
        if (values[0].type != PS_TYPE_FUNCTION) {
            result = not_callable(interp, node, values[0]);
        } else if (values[0].function->builtin == NULL) {
            result = call_closure(interp, values[0], values + 1, count, node);
        } else {
            result = call_builtin(interp, values[0], values + 1, count, node, replaced);
        }
        for (long k = 0; k <= count; k++) {
            ps_release(values[k]);
        }
    }
    if (values != small) {
        free(values);
    }
    return ps_conclude(interp, node, result);
}
