/* Running code in an interpreter whose output is captured. */
#ifndef PS_TESTS_HARNESS_H
#define PS_TESTS_HARNESS_H

#include <criterion/criterion.h>

#include "interp/interp.h"

typedef struct {
    ps_interp *interp;
    char *printed; /* results and diagnostics, as they came */
    size_t length;
    size_t taken;
} test_session;

void session_open(test_session *session);
void session_close(test_session *session);

/* Runs code as the prompt would. Returns what it printed, valid until the next call. */
const char *session_run(test_session *session, const char *code);

/* Runs code that must print nothing, so neither an error nor a warning. */
void session_do(test_session *session, const char *format, ...) PS_PRINTF(2, 3);

/* The value of a variable, borrowed from the interpreter. */
ps_value session_value(test_session *session, const char *name);

/* Each of these runs its code in a fresh interpreter. */
void expect_output(const char *code, const char *expected);

/* The code must fail, and the diagnostic must hold the fragment. */
void expect_error(const char *code, const char *fragment);

/* Code, and what expect_output or expect_error should find. A table ends with {0}. */
typedef struct {
    const char *code;
    const char *expected;
} test_case;

void expect_outputs(const test_case *cases);
void expect_errors(const test_case *cases);

/* The whole of a file below the top of the source tree. The caller frees it. */
char *read_source_file(const char *path);

/*
 * Replays a transcript, in which lines that start with "psl> " or "...> " are typed and the others
 * must be what is printed.
 */
void expect_transcript(const char *name, const char *transcript);

#endif
