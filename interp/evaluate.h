/* Walking the syntax tree. Errors that come back from here have their place. */
#ifndef PS_INTERP_EVALUATE_H
#define PS_INTERP_EVALUATE_H

#include "interp/interp.h"

typedef enum {
    PS_FLOW_ON,
    PS_FLOW_BREAK,
    PS_FLOW_CONTINUE,
    PS_FLOW_RETURN, /* the value is in the interpreter */
    PS_FLOW_FAIL,
} ps_flow;

ps_flow ps_execute(ps_interp *interp, const ps_node *statement);
ps_value ps_evaluate_compound(ps_interp *interp, const ps_node *node);

static inline ps_value *ps_variable_place(const ps_interp *interp, const ps_node *variable) {
    return variable->kind == PS_NODE_LOCAL ? &interp->locals[variable->slot]
                                           : &variable->global->value;
}

/* Constants and variables are most of the nodes in a loop, so they are read without a call. */
static inline ps_value ps_evaluate(ps_interp *interp, const ps_node *node) {
    if (node->kind <= PS_NODE_LOCAL) {
        const ps_value *place =
            node->kind == PS_NODE_CONSTANT ? &node->constant : ps_variable_place(interp, node);
        if (place->type != PS_TYPE_NOTHING) {
            return ps_retain(*place);
        }
    }
    return ps_evaluate_compound(interp, node);
}

/* The same where a call may have no value. */
ps_value ps_evaluate_optional(ps_interp *interp, const ps_node *node);

/* Evaluates a condition; false if that fails or it is not a truth value. */
bool ps_evaluate_condition(ps_interp *interp, const ps_node *node, bool *truth);

/* Evaluates nodes in order. If one fails, none of the values is kept. */
bool ps_evaluate_all(ps_interp *interp, ps_value *values, ps_node *const *nodes, long count);

/* Places the error or the warnings of an operation at its node, and passes its value on. */
static inline ps_value ps_conclude(ps_interp *interp, const ps_node *node, ps_value value) {
    if (ps_failed(value)) {
        return ps_blame(interp, node);
    }
    if (interp->context.warnings.is_sensitive || interp->context.warnings.undecided > 0) {
        ps_warn(interp, node);
    }
    return value;
}

/* False, with the error set, if the C stack is nearly used up. */
bool ps_has_stack(ps_interp *interp, const ps_node *node);

/* In call.c. */
ps_value ps_evaluate_call(ps_interp *interp, const ps_node *node);
ps_value ps_new_closure(ps_interp *interp, const ps_node *definition);

/* In index.c. The assignment takes over the value. */
ps_value ps_evaluate_index(ps_interp *interp, const ps_node *node);
bool ps_assign_index(ps_interp *interp, const ps_node *target, ps_value value);

/* In command.c and partition_command.c. */
bool ps_run_command(ps_interp *interp, const ps_node *node);
bool ps_run_partition(ps_interp *interp, const ps_node *node);

#endif
