/* The life of an interpreter, and running whole programs. */
#include "interp/interp.h"

#include <string.h>
#include <sys/resource.h>

#include "interp/builtin.h"
#include "interp/evaluate.h"
#include "interp/syntax/parser.h"
#include "interp/syntax/resolve.h"
#include "runtime/support/memory.h"

/*
 * Deep recursion needs more than the usual 8 MB. Linux leaves at least 128 MB free below the main
 * stack, so it can grow to a raised limit; elsewhere the limit in force must do.
 */
static uintptr_t usable_stack(void) {
    const rlim_t wanted = (rlim_t)96 << 20U;
    struct rlimit limit = {wanted / 12, wanted / 12};
    getrlimit(RLIMIT_STACK, &limit);
#ifdef __linux__
    const struct rlimit raised = {FLINT_MIN(wanted, limit.rlim_max), limit.rlim_max};
    if (limit.rlim_cur < raised.rlim_cur && setrlimit(RLIMIT_STACK, &raised) == 0) {
        limit = raised;
    }
#endif
    /* The rest is for the libraries, the parser and the printer. */
    return FLINT_MIN(limit.rlim_cur, wanted) / 4 * 3;
}

ps_interp *ps_interp_new(const struct ps_topic *const *topics, FILE *out, FILE *err) {
    ps_interp *interp = ps_allocate(1, sizeof(ps_interp));
    interp->stack_floor = (uintptr_t)__builtin_frame_address(0) - usable_stack();
    interp->context.digits = PS_DEFAULT_DIGITS;
    interp->out = out;
    interp->err = err;
    interp->imports = ps_new_list();
    interp->topics = topics;
    for (const ps_topic *const *topic = topics; *topic != NULL; topic++) {
        for (const ps_builtin *const *builtin = (*topic)->builtins; *builtin != NULL; builtin++) {
            ps_global_named(&interp->globals, (*builtin)->name)->builtin =
                ps_new_builtin_function(*builtin);
        }
    }
    ps_global_named(&interp->globals, "args")->builtin = ps_new_list();
    return interp;
}

void ps_interp_free(ps_interp *interp) {
    ps_diagnostic_clear(&interp->error);
    ps_globals_clear(&interp->globals);
    ps_release(interp->imports);
    ps_release_all(interp->recent, PS_RECENT_NUMBERS);
    ps_matrix_clear(&interp->context.fault.eigenvalue);
    free(interp);
}

bool ps_load(ps_interp *interp, ps_program *program) {
    if (!ps_parse(program, &interp->error)) {
        return false;
    }
    ps_resolve(program, &interp->globals);
    return true;
}

bool ps_run(ps_interp *interp, ps_program *program) {
    if (!ps_load(interp, program)) {
        interp->error.kind = PS_ERROR;
        return false;
    }
    return ps_execute(interp, program->root) != PS_FLOW_FAIL;
}

bool ps_run_text(ps_interp *interp, const char *name, const char *text) {
    ps_program *program = ps_program_new(name, text, (long)strlen(text));
    const bool succeeded = ps_run(interp, program);
    ps_program_release(program);
    return succeeded;
}

bool ps_run_undoably(ps_interp *interp, const ps_node *statement) {
    const ps_value saved = ps_globals_save(&interp->globals);
    const long digits = interp->context.digits;
    const bool prints_decimals = interp->prints_decimals;
    interp->last_warned = NULL;
    const bool succeeded = ps_execute(interp, statement) != PS_FLOW_FAIL;
    if (!succeeded) {
        ps_globals_restore(&interp->globals, saved.list);
        interp->context.digits = digits;
        interp->prints_decimals = prints_decimals;
    }
    ps_release(saved);
    return succeeded;
}

ps_error_kind ps_report(ps_interp *interp) {
    const ps_error_kind kind = interp->error.kind;
    fflush(interp->out);
    if (kind != PS_QUIT) {
        ps_diagnostic_print(interp->err, &interp->error, "error");
    }
    ps_diagnostic_clear(&interp->error);
    return kind;
}
