/* Statements. */
#include "interp/build.h"
#include "interp/evaluate.h"
#include "interp/format/format.h"
#include "interp/progress.h"
#include "runtime/support/interrupt.h"

static ps_flow flow_of(bool succeeded) {
    return succeeded ? PS_FLOW_ON : PS_FLOW_FAIL;
}

static ps_flow fail_at(ps_interp *interp, const ps_node *node) {
    ps_blame(interp, node);
    return PS_FLOW_FAIL;
}

static ps_flow execute_block(ps_interp *interp, const ps_node *block) {
    if (ps_interrupt_requested) {
        ps_fail_status(interp, PS_INTERRUPTED);
        return PS_FLOW_FAIL;
    }
    for (long k = 0; k < block->count; k++) {
        const ps_flow flow = ps_execute(interp, block->children[k]);
        if (flow != PS_FLOW_ON) {
            return flow;
        }
    }
    return PS_FLOW_ON;
}

static ps_flow execute_assignment(ps_interp *interp, const ps_node *node) {
    const ps_node *target = node->children[0];
    if (!ps_node_is_variable(target)) {
        const ps_value value = ps_evaluate(interp, node->children[1]);
        return flow_of(!ps_failed(value) && ps_assign_index(interp, target, value));
    }
    ps_value *place = ps_variable_place(interp, target);
    if (node->children[1]->kind == PS_NODE_CALL) {
        interp->replaced = place;
    }
    const ps_value value = ps_evaluate(interp, node->children[1]);
    if (ps_failed(value)) {
        interp->replaced = NULL;
        return PS_FLOW_FAIL;
    }
    ps_store(place, value);
    return PS_FLOW_ON;
}

static ps_flow execute_definition(ps_interp *interp, const ps_node *node) {
    const ps_node *name = node->children[0];
    ps_value held = *ps_variable_place(interp, name);
    if (held.type == PS_TYPE_NOTHING) {
        held = name->global->value;
    }
    if ((held.type == PS_TYPE_MATRIX && !ps_is_scalar(held)) || held.type == PS_TYPE_LIST) {
        ps_fail(interp, "this would replace %s, %s, by a function", name->name,
                ps_describe(held).text);
        ps_hint(interp, "to set an entry write %s[i,j] = ...; to define a function, first clear %s",
                name->name, name->name);
        return fail_at(interp, node);
    }
    return execute_assignment(interp, node);
}

static ps_flow execute_expression(ps_interp *interp, const ps_node *node) {
    const ps_value value = ps_evaluate_optional(interp, node->children[0]);
    if (node->kind == PS_NODE_DISCARD || value.type <= PS_TYPE_FAILURE) {
        ps_release(value);
        return flow_of(!ps_failed(value));
    }
    ps_store(&node->global->value, value);
    return ps_show(interp, value) ? PS_FLOW_ON : fail_at(interp, node);
}

static ps_flow execute_if(ps_interp *interp, const ps_node *node) {
    long k = 0;
    for (; k + 1 < node->count; k += 2) {
        bool truth = false;
        if (!ps_evaluate_condition(interp, node->children[k], &truth)) {
            return PS_FLOW_FAIL;
        }
        if (truth) {
            return execute_block(interp, node->children[k + 1]);
        }
    }
    return k < node->count ? execute_block(interp, node->children[k]) : PS_FLOW_ON;
}

static bool goes_round(ps_flow flow) {
    return flow == PS_FLOW_ON || flow == PS_FLOW_CONTINUE;
}

static ps_flow after_loop(ps_flow flow) {
    return flow == PS_FLOW_RETURN || flow == PS_FLOW_FAIL ? flow : PS_FLOW_ON;
}

static ps_flow execute_while(ps_interp *interp, const ps_node *node) {
    ps_flow flow = PS_FLOW_ON;
    while (goes_round(flow)) {
        bool truth = false;
        if (!ps_evaluate_condition(interp, node->children[0], &truth)) {
            return PS_FLOW_FAIL;
        }
        flow = truth ? execute_block(interp, node->children[1]) : PS_FLOW_BREAK;
    }
    return after_loop(flow);
}

static void begin_rounds(const ps_rounds *rounds) {
    if (ps_progress_rounds == NULL) {
        ps_progress_rounds = rounds;
    }
}

static ps_flow end_rounds(const ps_rounds *rounds, ps_flow flow) {
    if (ps_progress_rounds == rounds) {
        ps_progress_rounds = NULL;
    }
    return after_loop(flow);
}

static ps_flow loop_over_items(ps_interp *interp, const ps_node *node, ps_value values) {
    const long count = ps_sequence_length(values);
    if (count < 0) {
        ps_fail(interp, "for goes over a range, a vector or a list, but this is %s",
                ps_describe(values).text);
        return fail_at(interp, node->children[1]);
    }
    ps_flow flow = PS_FLOW_ON;
    ps_rounds rounds = {.total = count};
    begin_rounds(&rounds);
    for (long k = 0; k < count && goes_round(flow); k++) {
        ps_store(ps_variable_place(interp, node->children[0]), ps_sequence_item(values, k));
        flow = execute_block(interp, node->children[2]);
        rounds.done++;
    }
    return end_rounds(&rounds, flow);
}

/* A range of small integers is counted through, not built. */
static ps_flow loop_over_range(ps_interp *interp, const ps_node *node, const ps_value *ends,
                               long count) {
    const ps_value step = count == 3 ? ends[1] : ps_integer(1);
    if (ends[0].type != PS_TYPE_INTEGER || ends[count - 1].type != PS_TYPE_INTEGER ||
        step.type != PS_TYPE_INTEGER || step.integer == 0) {
        const ps_value values = ps_build_range(interp, ends, count);
        const ps_flow flow = ps_failed(values) ? fail_at(interp, node->children[1])
                                               : loop_over_items(interp, node, values);
        ps_release(values);
        return flow;
    }
    ps_value *variable = ps_variable_place(interp, node->children[0]);
    const long last = ends[count - 1].integer;
    ps_flow flow = PS_FLOW_ON;
    ps_rounds rounds = {.total = FLINT_MAX((last - ends[0].integer) / step.integer + 1, 0)};
    begin_rounds(&rounds);
    for (long k = ends[0].integer; (step.integer > 0 ? k <= last : k >= last) && goes_round(flow);
         k += step.integer) {
        ps_store(variable, ps_integer(k));
        flow = execute_block(interp, node->children[2]);
        rounds.done++;
    }
    return end_rounds(&rounds, flow);
}

static ps_flow execute_for(ps_interp *interp, const ps_node *node) {
    const ps_node *source = node->children[1];
    const bool is_range = source->kind == PS_NODE_RANGE;
    const long count = is_range ? source->count : 1;
    ps_value values[3] = {PS_NOTHING, PS_NOTHING, PS_NOTHING};
    if (!ps_evaluate_all(interp, values, is_range ? source->children : &node->children[1], count)) {
        return PS_FLOW_FAIL;
    }
    const ps_flow flow = is_range ? loop_over_range(interp, node, values, count)
                                  : loop_over_items(interp, node, values[0]);
    ps_release_all(values, count);
    return flow;
}

static ps_flow execute_try(ps_interp *interp, const ps_node *node) {
    const ps_flow flow = execute_block(interp, node->children[0]);
    if (flow != PS_FLOW_FAIL || interp->error.kind != PS_ERROR) {
        return flow;
    }
    if (node->count == 3) {
        ps_store(ps_variable_place(interp, node->children[1]),
                 ps_string_from(&interp->error.message));
    }
    ps_diagnostic_clear(&interp->error);
    return execute_block(interp, node->children[node->count - 1]);
}

static ps_flow execute_return(ps_interp *interp, const ps_node *node) {
    interp->returned =
        node->count > 0 ? ps_evaluate_optional(interp, node->children[0]) : PS_NOTHING;
    return ps_failed(interp->returned) ? PS_FLOW_FAIL : PS_FLOW_RETURN;
}

ps_flow ps_execute(ps_interp *interp, const ps_node *statement) {
    switch (statement->kind) {
    case PS_NODE_ASSIGN:
        return execute_assignment(interp, statement);
    case PS_NODE_IF:
        return execute_if(interp, statement);
    case PS_NODE_RETURN:
        return execute_return(interp, statement);
    case PS_NODE_BLOCK:
        return execute_block(interp, statement);
    case PS_NODE_DISCARD:
    case PS_NODE_SHOW:
        return execute_expression(interp, statement);
    case PS_NODE_DEFINE:
        return execute_definition(interp, statement);
    case PS_NODE_FOR:
        return execute_for(interp, statement);
    case PS_NODE_WHILE:
        return execute_while(interp, statement);
    case PS_NODE_BREAK:
        return PS_FLOW_BREAK;
    case PS_NODE_CONTINUE:
        return PS_FLOW_CONTINUE;
    case PS_NODE_TRY:
        return execute_try(interp, statement);
    default:
        return ps_run_command(interp, statement) ? PS_FLOW_ON : fail_at(interp, statement);
    }
}
