#include "interp/tracer.h"

#include "interp/operators.h"

enum { LONGEST_RECORD = 1000000 };

typedef struct {
    ps_instance instance;
    ps_value variable; /* the tracer that holds the record; nothing in that one itself */
    ps_scalar_function record;
    long instruction;
} tracer;

static const ps_class tracer_class;

static tracer *tracer_of(ps_value value) {
    return ps_class_of(value) == &tracer_class ? (tracer *)value.instance : NULL;
}

static ps_value variable_of(ps_value traced) {
    const ps_value variable = tracer_of(traced)->variable;
    return variable.type == PS_TYPE_NOTHING ? traced : variable;
}

static long record(ps_value variable, ps_instruction instruction) {
    return ps_scalar_append(&tracer_of(variable)->record, instruction);
}

static ps_value result_of(ps_interp *interp, ps_value variable, ps_instruction instruction) {
    if (tracer_of(variable)->record.count > LONGEST_RECORD) {
        return ps_fail(interp, "the function takes more than %d operations", LONGEST_RECORD);
    }
    const ps_value result = ps_new_instance(&tracer_class, sizeof(tracer));
    tracer_of(result)->variable = ps_retain(variable);
    tracer_of(result)->instruction = record(variable, instruction);
    return result;
}

/* The instruction that gives a value, or -1 if it is neither a scalar nor made from the variable.
 */
static long instruction_for(ps_value variable, ps_value value) {
    ps_view view;
    if (ps_is_scalar(value)) {
        return record(variable, (ps_instruction){.op = PS_OP_CONSTANT,
                                                 .constant = *ps_entries_of(value, &view)});
    }
    const bool is_ours = tracer_of(value) != NULL && variable_of(value).object == variable.object;
    return is_ours ? tracer_of(value)->instruction : -1;
}

static ps_value trace_power(ps_interp *interp, ps_value variable, ps_instruction step,
                            ps_value exponent) {
    ps_view view;
    if (ps_is_scalar(exponent)) {
        return result_of(interp, variable,
                         (ps_instruction){.op = PS_OP_POWER,
                                          .left = step.left,
                                          .constant = *ps_entries_of(exponent, &view)});
    }
    step.op = PS_OP_MULTIPLY;
    step.left =
        record(variable, (ps_instruction){.op = PS_OP_CALL, .left = step.left, .called = PS_LOG});
    return result_of(
        interp, variable,
        (ps_instruction){.op = PS_OP_CALL, .left = record(variable, step), .called = PS_EXP});
}

static ps_value trace_operation(ps_interp *interp, ps_token_kind sign, ps_value left,
                                ps_value right) {
    const ps_value variable = variable_of(tracer_of(left) != NULL ? left : right);
    const bool is_turned = sign == PS_TOKEN_BACKSLASH;
    ps_instruction step = {.op = PS_OP_DIVIDE};
    step.left = instruction_for(variable, is_turned ? right : left);
    step.right = instruction_for(variable, is_turned ? left : right);
    if (step.left < 0 || step.right < 0) {
        return PS_NOTHING;
    }
    sign = ps_undotted(sign);
    if (sign == PS_TOKEN_CARET) {
        return trace_power(interp, variable, step, right);
    }
    if (sign == PS_TOKEN_PLUS || sign == PS_TOKEN_MINUS) {
        step.op = sign == PS_TOKEN_PLUS ? PS_OP_ADD : PS_OP_SUBTRACT;
    } else if (sign == PS_TOKEN_STAR) {
        step.op = PS_OP_MULTIPLY;
    }
    return result_of(interp, variable, step);
}

static ps_value trace_call(ps_interp *interp, ps_elementary f, ps_value x) {
    return result_of(
        interp, variable_of(x),
        (ps_instruction){.op = PS_OP_CALL, .left = tracer_of(x)->instruction, .called = f});
}

bool ps_is_traced(ps_value value) {
    return tracer_of(value) != NULL;
}

ps_value ps_trace_opaque(ps_interp *interp, ps_opaque *opaque, ps_value x) {
    return result_of(
        interp, variable_of(x),
        (ps_instruction){.op = PS_OP_OPAQUE, .left = tracer_of(x)->instruction, .opaque = opaque});
}

static ps_value refuse_comparison(ps_interp *interp, ps_value left, ps_value right, bool loosely) {
    (void)left;
    (void)right;
    (void)loosely;
    return ps_fail(interp, "this function cannot compare its variable: it must have derivatives");
}

static void clear_tracer(ps_object *object) {
    tracer *self = (tracer *)object;
    ps_release(self->variable);
    ps_scalar_clear(&self->record);
}

static void write_tracer(ps_text *text, ps_value value, const struct ps_style *style) {
    (void)style;
    ps_text_format(text, "(%s)", ps_class_of(value)->noun);
}

static const ps_class tracer_class = {.noun = "the function's variable",
                                      .clear = clear_tracer,
                                      .write = write_tracer,
                                      .equal = refuse_comparison,
                                      .operate = trace_operation,
                                      .apply = trace_call};

bool ps_want_any_scalar_function(ps_call *call, long position, ps_scalar_function *f) {
    if (!ps_want_type(call, position, PS_TYPE_FUNCTION)) {
        return false;
    }
    const ps_value variable = ps_new_instance(&tracer_class, sizeof(tracer));
    ps_scalar_init(&tracer_of(variable)->record);
    const ps_value value = ps_call_value(call->interp, call->arguments[position], &variable, 1);
    const long last = instruction_for(variable, value);
    if (last >= 0) {
        ps_scalar_extract(f, &tracer_of(variable)->record, last);
    } else {
        if (!ps_failed(value)) {
            ps_fail(call->interp, "%s: the function must give a scalar, but gives %s",
                    call->builtin->name, ps_describe(value).text);
        }
        ps_hint(call->interp,
                "%s finds derivatives, so its function may use only arithmetic and the elementary "
                "functions",
                call->builtin->name);
        ps_blame_argument(call, position);
    }
    ps_release(value);
    ps_release(variable);
    return last >= 0;
}

bool ps_want_scalar_function(ps_call *call, long position, ps_scalar_function *f) {
    if (!ps_want_any_scalar_function(call, position, f)) {
        return false;
    }
    if (ps_scalar_traits(f).is_opaque) {
        ps_scalar_clear(f);
        ps_fail(call->interp, "%s cannot use a foreign function; funm can", call->builtin->name);
        ps_blame_argument(call, position);
        return false;
    }
    return true;
}
