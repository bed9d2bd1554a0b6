#include "interp/prompt/prompt.h"

#include <string.h>

#include "interp/progress.h"
#include "interp/prompt/editor.h"
#include "interp/prompt/snapshot.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

static bool run_statement(ps_interp *interp, const ps_node *statement) {
    const ps_snapshot_outcome outcome = ps_snapshot_take();
    if (outcome == PS_SNAPSHOT_INTERRUPTED) {
        ps_fail_status(interp, PS_INTERRUPTED);
    } else if (outcome != PS_SNAPSHOT_TAKEN) {
        ps_progress_erase();
        ps_fail(interp, outcome == PS_SNAPSHOT_CRASHED
                            ? "the computation was aborted, most likely for want of memory"
                            : "a foreign function crashed or ended the process");
        ps_hint(interp, "every variable is as it was before this statement");
    } else {
        ps_progress_start();
        const bool succeeded = ps_run_undoably(interp, statement);
        ps_progress_stop();
        fflush(interp->out);
        ps_snapshot_drop();
        if (succeeded) {
            return true;
        }
    }
    ps_blame(interp, statement);
    return false;
}

static ps_error_kind run_loaded(ps_interp *interp, const ps_program *program) {
    for (long k = 0; k < program->root->count; k++) {
        if (ps_interrupt_requested) {
            ps_fail_status(interp, PS_INTERRUPTED);
        } else if (run_statement(interp, program->root->children[k])) {
            continue;
        }
        if (interp->error.kind == PS_INTERRUPT) {
            /* The terminal has just echoed ^C. */
            fputc('\n', interp->err);
        }
        ps_interrupt_requested = 0;
        return ps_report(interp);
    }
    return PS_NO_ERROR;
}

ps_error_kind ps_run_guarded(ps_interp *interp, ps_program *program) {
    return ps_load(interp, program) ? run_loaded(interp, program) : ps_report(interp);
}

/* Runs the lines typed so far and clears them, unless they leave a bracket or block open. */
static ps_error_kind try_pending(ps_interp *interp, ps_text *pending) {
    ps_program *program = ps_program_new("<prompt>", ps_text_string(pending), pending->length);
    ps_error_kind outcome = PS_UNFINISHED;
    if (ps_load(interp, program)) {
        outcome = run_loaded(interp, program);
    } else if (interp->error.kind == PS_UNFINISHED) {
        ps_diagnostic_clear(&interp->error);
    } else {
        outcome = ps_report(interp);
    }
    if (outcome != PS_UNFINISHED) {
        ps_text_clear(pending);
    }
    ps_program_release(program);
    return outcome;
}

/* Pasted lines are taken one at a time, as if typed; Ctrl-C drops those that are left. */
static bool take_lines(ps_interp *interp, ps_text *pending, const char *lines) {
    for (;;) {
        const size_t length = strcspn(lines, "\n");
        ps_text_add_bytes(pending, lines, (long)length);
        ps_text_add(pending, "\n");
        const ps_error_kind outcome = try_pending(interp, pending);
        if (outcome == PS_QUIT || outcome == PS_INTERRUPT || lines[length] == '\0') {
            return outcome != PS_QUIT;
        }
        lines += length + 1;
    }
}

void ps_prompt(ps_interp *interp) {
    ps_text pending = {0};
    interp->is_interactive = true;
    ps_editor_start(interp);
    for (bool goes_on = true; goes_on;) {
        fflush(interp->out);
        ps_interrupt_requested = 0;
        char *lines = ps_editor_read(pending.length > 0);
        if (lines != NULL) {
            goes_on = take_lines(interp, &pending, lines);
            free(lines);
            continue;
        }
        goes_on = ps_interrupt_requested;
        if (!goes_on && pending.length > 0) {
            fputc('\n', interp->err);
            ps_run_text(interp, "<prompt>", ps_text_string(&pending));
            ps_report(interp);
        }
        ps_text_clear(&pending);
    }
}
