/* The prompt. Call ps_snapshots_start before either of these. */
#ifndef PS_PROMPT_PROMPT_H
#define PS_PROMPT_PROMPT_H

#include "interp/interp.h"

/*
 * Runs a program so that a statement that fails, is interrupted or crashes leaves no trace. Reports
 * the error that stops it, and returns its kind.
 */
ps_error_kind ps_run_guarded(ps_interp *interp, ps_program *program);

/* Reads and runs lines until the input ends or the user quits. */
void ps_prompt(ps_interp *interp);

#endif
