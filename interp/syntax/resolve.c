/*
 * A function's locals are its parameters, the names that it assigns, and the locals of enclosing
 * functions that it uses, which it copies when it is made.
 */
#include "interp/syntax/resolve.h"

#include <string.h>

#include "runtime/support/memory.h"

typedef struct nest {
    ps_scope *scope;
    struct nest *outer; /* NULL for a function at the top level */
} nest;

static long find_slot(const ps_scope *scope, const char *name) {
    for (long slot = 0; slot < scope->count; slot++) {
        if (strcmp(scope->names[slot], name) == 0) {
            return slot;
        }
    }
    return -1;
}

static long add_slot(ps_scope *scope, const char *name, long outer_slot) {
    scope->names = ps_reallocate(scope->names, scope->count + 1, sizeof(char *));
    scope->outer_slots = ps_reallocate(scope->outer_slots, scope->count + 1, sizeof(long));
    scope->names[scope->count] = name;
    scope->outer_slots[scope->count] = outer_slot;
    scope->captures = scope->captures || outer_slot >= 0;
    return scope->count++;
}

/* The slot of a name in this function, captured from outside if need be; -1 if it is global. */
static long reach(nest *here, const char *name) {
    if (here == NULL) {
        return -1;
    }
    const long slot = find_slot(here->scope, name);
    if (slot >= 0) {
        return slot;
    }
    const long outer_slot = reach(here->outer, name);
    return outer_slot >= 0 ? add_slot(here->scope, name, outer_slot) : -1;
}

static void declare(nest *here, const ps_node *variable) {
    if (ps_node_is_variable(variable) && reach(here, variable->name) < 0) {
        add_slot(here->scope, variable->name, -1);
    }
}

static void declare_assigned(nest *here, const ps_node *node) {
    switch (node->kind) {
    case PS_NODE_ASSIGN:
    case PS_NODE_DEFINE:
    case PS_NODE_EXTERN:
    case PS_NODE_FOR:
    case PS_NODE_PARTITION:
    case PS_NODE_PARTITION_BY:
    case PS_NODE_PARTITION_NONE:
        declare(here, ps_node_unindexed(node->children[0]));
        break;
    case PS_NODE_TRY:
    case PS_NODE_SYMS:
    case PS_NODE_CLEAR:
        for (long k = 0; k < node->count; k++) {
            declare(here, node->children[k]);
        }
        break;
    default:
        break;
    }
    for (long k = 0; node->kind >= PS_NODE_BLOCK && k < node->count; k++) {
        declare_assigned(here, node->children[k]);
    }
}

static void resolve(ps_node *node, nest *here, ps_globals *globals) {
    nest inner = {.outer = here};
    if (node->kind == PS_NODE_FUNCTION) {
        inner.scope = node->scope = ps_allocate(1, sizeof(ps_scope));
        for (long k = 0; k < node->count - 1; k++) {
            add_slot(inner.scope, node->children[k]->name, -1);
        }
        inner.scope->parameter_count = inner.scope->count;
        const bool needs_itself =
            here != NULL && node->name != NULL && find_slot(inner.scope, node->name) < 0;
        inner.scope->own_slot = needs_itself ? add_slot(inner.scope, node->name, -1) : -1;
        here = &inner;
        declare_assigned(here, node->children[node->count - 1]);
    } else if (node->kind == PS_NODE_SHOW) {
        node->global = ps_global_named(globals, "ans");
    } else if (ps_node_is_variable(node)) {
        node->global = ps_global_named(globals, node->name);
        node->slot = reach(here, node->name);
        node->kind = node->slot >= 0 ? PS_NODE_LOCAL : PS_NODE_GLOBAL;
    }
    for (long k = 0; k < node->count; k++) {
        resolve(node->children[k], here, globals);
    }
}

void ps_resolve(ps_program *program, ps_globals *globals) {
    resolve(program->root, NULL, globals);
}

void ps_resolve_function(ps_node *function, ps_scope *enclosing, ps_globals *globals) {
    resolve(function, enclosing != NULL ? &(nest){.scope = enclosing} : NULL, globals);
}
