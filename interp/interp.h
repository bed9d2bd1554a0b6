/* An interpreter: its state, how it runs programs, and how its parts report errors. */
#ifndef PS_INTERP_INTERP_H
#define PS_INTERP_INTERP_H

#include <stdint.h>

#include "interp/diagnostic.h"
#include "interp/globals.h"
#include "interp/page.h"
#include "runtime/function/context.h"

#define PS_DEFAULT_DIGITS 12
#define PS_MAX_CALL_DEPTH 20000

struct ps_topic;

enum { PS_RECENT_NUMBERS = 6 };

/* The working that `explain` is collecting. */
typedef struct {
    ps_doc *doc; /* NULL outside `explain` */
    long computations;
    ps_value last_result;
} ps_recording;

typedef struct ps_interp {
    ps_value *locals; /* of the function that is running */
    const ps_scope *scope;
    uintptr_t stack_floor; /* evaluation stops before the C stack gets here */
    long call_depth;
    long subscript_extent;    /* what `end` means */
    const ps_value *replaced; /* the variable that the call being made will overwrite, if any */
    ps_value returned;
    /* Results of arithmetic, reused once nothing else holds them. */
    ps_value recent[PS_RECENT_NUMBERS];

    ps_context context;
    ps_recording recording;
    bool prints_decimals;
    bool is_interactive;
    FILE *out;
    FILE *err;
    ps_page *page; /* or NULL */

    ps_diagnostic error;
    const ps_node *last_warned; /* so that a loop warns once */
    ps_value imports;           /* the files being imported, outermost first */
    const struct ps_topic *const *topics;
    ps_globals globals;
} ps_interp;

/* `topics` holds the builtins, and ends with NULL. */
ps_interp *ps_interp_new(const struct ps_topic *const *topics, FILE *out, FILE *err);
void ps_interp_free(ps_interp *interp);

/* Each of these returns false with the interpreter's error set, for the caller to report. */
bool ps_load(ps_interp *interp, ps_program *program);
bool ps_run(ps_interp *interp, ps_program *program); /* loads it too */
bool ps_run_text(ps_interp *interp, const char *name, const char *text);

/* Runs one statement of a loaded program. If it fails, variables and settings are put back. */
bool ps_run_undoably(ps_interp *interp, const ps_node *statement);

/* Prints the error, unless it is a request to quit, and clears it. Returns its kind. */
ps_error_kind ps_report(ps_interp *interp);

/* These set or add to the error, and return PS_FAILURE. */
ps_value ps_fail(ps_interp *interp, const char *format, ...) PS_PRINTF(2, 3);
ps_value ps_hint(ps_interp *interp, const char *format, ...) PS_PRINTF(2, 3);
ps_value ps_fail_status(ps_interp *interp, ps_status status);

/* Places the error at a node, unless it has a place already or the node is NULL. */
ps_value ps_blame(ps_interp *interp, const ps_node *node);

/* Takes over the matrix: its value if the status is PS_OK, else the error. */
ps_value ps_outcome(ps_interp *interp, ps_status status, ps_matrix *m);

/* The same, keeping the partition and labels of the operands. */
ps_value ps_outcome_like(ps_interp *interp, ps_status status, ps_matrix *m,
                         const ps_value *operands, long count);

/* Prints and clears the warnings that the runtime has noted, as arising at a node. */
void ps_warn(ps_interp *interp, const ps_node *node);

/* A value in a few words, for messages: "a 2 by 3 matrix". */
typedef struct {
    char text[72];
} ps_phrase;

ps_phrase ps_describe(ps_value value);

#endif
