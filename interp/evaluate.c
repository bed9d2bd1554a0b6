/* Expressions. */
#include "interp/evaluate.h"

#include <string.h>

#include "interp/build.h"
#include "interp/builtin.h"
#include "interp/integer_power.h"
#include "interp/operators.h"
#include "interp/syntax/parser.h"
#include "interp/working.h"
#include "runtime/support/memory.h"

bool ps_has_stack(ps_interp *interp, const ps_node *node) {
    if ((uintptr_t)__builtin_frame_address(0) >= interp->stack_floor) {
        return true;
    }
    ps_fail(interp, "the recursion is too deep for the stack");
    ps_blame(interp, node);
    return false;
}

static const char *hint_for_foreign_name(const char *name) {
    static const char *const hints[][2] = {
        {"e", "Euler's number is exp(1)"},
        {"I", "the identity matrix is eye(n), and the imaginary unit is i"},
        {"ln", "did you mean log?"},
        {"disp", "did you mean print?"},
        {"numel", "did you mean len?"},
        {"ans", "ans is set by an expression that stands alone and prints its value"},
    };
    for (size_t k = 0; k < sizeof hints / sizeof hints[0]; k++) {
        if (strcmp(name, hints[k][0]) == 0) {
            return hints[k][1];
        }
    }
    return NULL;
}

static ps_value unknown_name(ps_interp *interp, const char *name) {
    ps_speller speller = ps_speller_for(name);
    for (long k = 0; interp->scope != NULL && k < interp->scope->count; k++) {
        ps_speller_offer(&speller, interp->scope->names[k]);
    }
    /* From the last, so that the user's own names win a tie against the builtins. */
    for (long k = interp->globals.count - 1; k >= 0; k--) {
        if (ps_global_is_defined(interp->globals.all[k])) {
            ps_speller_offer(&speller, interp->globals.all[k]->name);
        }
    }
    for (const char *const *word = ps_command_words; *word != NULL; word++) {
        ps_speller_offer(&speller, *word);
    }
    for (int kind = PS_FIRST_KEYWORD; kind <= PS_LAST_KEYWORD; kind++) {
        ps_speller_offer(&speller, ps_token_spelling((ps_token_kind)kind));
    }
    ps_fail(interp, "unknown name '%s'", name);
    if (hint_for_foreign_name(name) != NULL) {
        return ps_hint(interp, "%s", hint_for_foreign_name(name));
    }
    if (speller.best != NULL) {
        return ps_hint(interp, "did you mean %s?", speller.best);
    }
    return ps_hint(interp, "assign it a value, or make it a symbol with: syms %s", name);
}

/* A local that is not yet set shows the global behind it, and that the builtin. */
static ps_value read_variable(ps_interp *interp, const ps_node *node) {
    const ps_global *global = node->global;
    if (global->value.type != PS_TYPE_NOTHING) {
        return ps_retain(global->value);
    }
    if (global->builtin.type == PS_TYPE_FUNCTION &&
        global->builtin.function->builtin->parameters == NULL) {
        return ps_conclude(interp, node, ps_call_value(interp, global->builtin, NULL, 0));
    }
    if (global->builtin.type == PS_TYPE_NOTHING) {
        return ps_conclude(interp, node, unknown_name(interp, node->name));
    }
    return ps_retain(global->builtin);
}

static bool is_power(const ps_node *node) {
    return node->kind == PS_NODE_BINARY && node->sign == PS_TOKEN_CARET;
}

/* Takes over both operands. */
static inline ps_value apply_sign(ps_interp *interp, const ps_node *node, ps_value left,
                                  ps_value right) {
    ps_value result = PS_FAILURE;
    if (left.type == PS_TYPE_INTEGER && right.type == PS_TYPE_INTEGER &&
        ps_operate_on_small(&result, node->sign, left.integer, right.integer)) {
        return result;
    }
    if (!ps_failed(left) && !ps_failed(right)) {
        result = ps_conclude(interp, node, ps_operate(interp, node->sign, left, right));
    }
    ps_release(left);
    ps_release(right);
    return result;
}

/* A factor of a product. A matrix to an integer power is not yet formed: it may not have to be. */
typedef struct {
    const ps_node *node;
    ps_value value;
    ps_value exponent; /* or nothing */
} factor;

static factor evaluate_factor(ps_interp *interp, const ps_node *node) {
    ps_value parts[2] = {PS_NOTHING, PS_NOTHING};
    if (!is_power(node)) {
        return (factor){node, ps_evaluate(interp, node), PS_NOTHING};
    }
    if (!ps_evaluate_all(interp, parts, node->children, 2)) {
        return (factor){node, PS_FAILURE, PS_NOTHING};
    }
    return ps_power_can_wait(parts[0], parts[1])
               ? (factor){node, parts[0], parts[1]}
               : (factor){node, apply_sign(interp, node, parts[0], parts[1]), PS_NOTHING};
}

/* Forms the power unless it acts on `other`, which stands on that side of it. Tells which. */
static bool acts_on(ps_interp *interp, factor *f, const factor *other, bool is_on_left) {
    if (f->exponent.type == PS_TYPE_NOTHING || ps_failed(other->value)) {
        return false;
    }
    if (ps_power_acts_on(f->value, other->value, is_on_left)) {
        return true;
    }
    *f = (factor){f->node, apply_sign(interp, f->node, f->value, f->exponent), PS_NOTHING};
    return false;
}

/* M^k * v and u * M^k take the route of powmul. */
static ps_value evaluate_product_with_power(ps_interp *interp, const ps_node *node) {
    factor left = evaluate_factor(interp, node->children[0]);
    if (ps_failed(left.value)) {
        return PS_FAILURE;
    }
    factor right = evaluate_factor(interp, node->children[1]);
    ps_value result;
    if (acts_on(interp, &left, &right, false)) {
        result = ps_conclude(
            interp, node,
            ps_power_between(interp, PS_NOTHING, left.value, left.exponent, right.value));
    } else if (acts_on(interp, &right, &left, true)) {
        result = ps_conclude(
            interp, node,
            ps_power_between(interp, left.value, right.value, right.exponent, PS_NOTHING));
    } else {
        result = apply_sign(interp, node, ps_retain(left.value), ps_retain(right.value));
    }
    ps_release_all((const ps_value[]){left.value, left.exponent, right.value, right.exponent}, 4);
    return result;
}

static ps_value evaluate_binary(ps_interp *interp, const ps_node *node) {
    if (node->sign == PS_TOKEN_STAR &&
        (is_power(node->children[0]) || is_power(node->children[1]))) {
        return evaluate_product_with_power(interp, node);
    }
    const ps_value left = ps_evaluate(interp, node->children[0]);
    return ps_failed(left) ? left
                           : apply_sign(interp, node, left, ps_evaluate(interp, node->children[1]));
}

bool ps_evaluate_condition(ps_interp *interp, const ps_node *node, bool *truth) {
    const ps_value value = ps_evaluate(interp, node);
    if (value.type == PS_TYPE_BOOLEAN) {
        *truth = value.boolean;
        return true;
    }
    if (!ps_failed(value)) {
        ps_fail(interp, "expected true or false, but this is %s", ps_describe(value).text);
        ps_hint(interp, "compare it with something, as in x != 0");
        ps_blame(interp, node);
        ps_release(value);
    }
    return false;
}

static ps_value evaluate_logic(ps_interp *interp, const ps_node *node) {
    bool truth = false;
    if (!ps_evaluate_condition(interp, node->children[0], &truth)) {
        return PS_FAILURE;
    }
    if (node->kind == PS_NODE_NOT) {
        return ps_boolean(!truth);
    }
    const bool is_settled = truth == (node->kind == PS_NODE_OR);
    return is_settled || ps_evaluate_condition(interp, node->children[1], &truth)
               ? ps_boolean(truth)
               : PS_FAILURE;
}

static ps_value evaluate_unary(ps_interp *interp, const ps_node *node,
                               ps_value (*operate)(ps_interp *interp, ps_value x)) {
    const ps_value operand = ps_evaluate(interp, node->children[0]);
    const ps_value result = ps_failed(operand) ? operand : operate(interp, operand);
    ps_release(operand);
    return ps_conclude(interp, node, result);
}

bool ps_evaluate_all(ps_interp *interp, ps_value *values, ps_node *const *nodes, long count) {
    for (long k = 0; k < count; k++) {
        values[k] = ps_evaluate(interp, nodes[k]);
        if (ps_failed(values[k])) {
            ps_release_all(values, k);
            return false;
        }
    }
    return true;
}

static ps_value evaluate_list(ps_interp *interp, const ps_node *node) {
    const ps_value list = ps_new_list();
    list.list->items = ps_reserve(NULL, &list.list->capacity, node->count, sizeof(ps_value));
    if (!ps_evaluate_all(interp, list.list->items, node->children, node->count)) {
        ps_release(list);
        return PS_FAILURE;
    }
    list.list->count = node->count;
    return list;
}

static ps_value evaluate_range(ps_interp *interp, const ps_node *node) {
    ps_value ends[3] = {PS_NOTHING, PS_NOTHING, PS_NOTHING};
    if (!ps_evaluate_all(interp, ends, node->children, node->count)) {
        return PS_FAILURE;
    }
    const ps_value range = ps_build_range(interp, ends, node->count);
    ps_release_all(ends, node->count);
    return ps_conclude(interp, node, range);
}

static ps_value evaluate_matrix(ps_interp *interp, const ps_node *node) {
    const ps_value rows = evaluate_list(interp, node);
    const ps_value matrix = ps_failed(rows) ? rows : ps_concatenate(interp, rows.list, node);
    ps_release(rows);
    return ps_conclude(interp, node, matrix);
}

static ps_value evaluate_explanation(ps_interp *interp, const ps_node *node) {
    const ps_recording outer = ps_begin_recording(interp);
    const ps_value value = ps_evaluate_optional(interp, node->children[0]);
    const ps_value working = ps_end_recording(interp, outer, value);
    ps_release(value);
    return working;
}

static ps_value evaluate_call(ps_interp *interp, const ps_node *node) {
    const ps_value value = ps_evaluate_call(interp, node);
    if (value.type != PS_TYPE_NOTHING) {
        return value;
    }
    ps_fail(interp, "this call has no value");
    ps_hint(interp, "a function gives its value with return");
    return ps_blame(interp, node);
}

ps_value ps_evaluate_optional(ps_interp *interp, const ps_node *node) {
    return node->kind == PS_NODE_CALL ? ps_evaluate_call(interp, node) : ps_evaluate(interp, node);
}

ps_value ps_evaluate_compound(ps_interp *interp, const ps_node *node) {
    /* Calls check the stack as well, so only a tall expression can run out of it here. */
    if (node->height > 8 && !ps_has_stack(interp, node)) {
        return PS_FAILURE;
    }
    switch (node->kind) {
    case PS_NODE_BINARY:
        return evaluate_binary(interp, node);
    case PS_NODE_CALL:
        return evaluate_call(interp, node);
    case PS_NODE_INDEX:
        return ps_evaluate_index(interp, node);
    case PS_NODE_AND:
    case PS_NODE_OR:
    case PS_NODE_NOT:
        return evaluate_logic(interp, node);
    case PS_NODE_NEGATE:
        return evaluate_unary(interp, node, ps_negated);
    case PS_NODE_ADJOINT:
        return evaluate_unary(interp, node, ps_adjoint);
    case PS_NODE_RANGE:
        return evaluate_range(interp, node);
    case PS_NODE_MATRIX:
        return evaluate_matrix(interp, node);
    case PS_NODE_ROW:
    case PS_NODE_LIST:
        return evaluate_list(interp, node);
    case PS_NODE_LAST:
        return ps_integer(interp->subscript_extent);
    case PS_NODE_OPTION:
        return ps_evaluate(interp, node->children[0]);
    case PS_NODE_FUNCTION:
        return ps_new_closure(interp, node);
    case PS_NODE_EXPLAIN:
        return evaluate_explanation(interp, node);
    case PS_NODE_DIGITS:
        return ps_integer(interp->context.digits);
    default:
        return read_variable(interp, node);
    }
}
