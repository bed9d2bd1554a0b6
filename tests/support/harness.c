#include "tests/support/harness.h"

#include <string.h>

#include "runtime/support/memory.h"
#include "stdlib/topics.h"

enum { PROMPT_LENGTH = 5 };

void session_open(test_session *session) {
    *session = (test_session){0};
    FILE *stream = open_memstream(&session->printed, &session->length);
    session->interp = ps_interp_new(ps_topics, stream, stream);
}

void session_close(test_session *session) {
    fclose(session->interp->out);
    ps_interp_free(session->interp);
    free(session->printed);
}

const char *session_run(test_session *session, const char *code) {
    ps_program *program = ps_program_new("<prompt>", code, (long)strlen(code));
    bool succeeded = ps_load(session->interp, program);
    for (long k = 0; succeeded && k < program->root->count; k++) {
        succeeded = ps_run_undoably(session->interp, program->root->children[k]);
    }
    if (!succeeded) {
        ps_report(session->interp);
    }
    ps_program_release(program);
    fflush(session->interp->out);
    const char *printed = session->printed + session->taken;
    session->taken = session->length;
    return printed;
}

void session_do(test_session *session, const char *format, ...) {
    ps_text code = {0};
    va_list arguments;
    va_start(arguments, format);
    ps_text_vformat(&code, format, arguments);
    va_end(arguments);
    const char *printed = session_run(session, ps_text_string(&code));
    cr_assert(*printed == '\0', "%s\nprinted\n%s", ps_text_string(&code), printed);
    ps_text_clear(&code);
}

ps_value session_value(test_session *session, const char *name) {
    return ps_global_named(&session->interp->globals, name)->value;
}

void expect_output(const char *code, const char *expected) {
    test_session session;
    session_open(&session);
    const char *printed = session_run(&session, code);
    cr_expect(strcmp(printed, expected) == 0, "%s\nprinted\n%s\nnot\n%s", code, printed, expected);
    session_close(&session);
}

void expect_error(const char *code, const char *fragment) {
    test_session session;
    session_open(&session);
    const char *printed = session_run(&session, code);
    cr_expect(strstr(printed, ": error: ") != NULL && strstr(printed, fragment) != NULL,
              "%s\nprinted\n%s\nand not an error with: %s", code, printed, fragment);
    session_close(&session);
}

void expect_outputs(const test_case *cases) {
    for (; cases->code != NULL; cases++) {
        expect_output(cases->code, cases->expected);
    }
}

void expect_errors(const test_case *cases) {
    for (; cases->code != NULL; cases++) {
        expect_error(cases->code, cases->expected);
    }
}

char *read_source_file(const char *path) {
    ps_text whole = {0};
    ps_text_format(&whole, "%s/%s", PS_SOURCE_DIR, path);
    ps_program *file = ps_program_open(ps_text_string(&whole));
    cr_assert_not_null(file, "cannot read %s", path);
    char *text = ps_copy_string(file->text);
    ps_program_release(file);
    ps_text_clear(&whole);
    return text;
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line != '\0');
}

static bool starts_with(const char *line, const char *prompt) {
    return strncmp(line, prompt, PROMPT_LENGTH) == 0;
}

void expect_transcript(const char *name, const char *transcript) {
    test_session session;
    session_open(&session);
    cr_expect(starts_with(transcript, "psl> "), "%s does not begin at a prompt", name);
    for (const char *line = transcript; starts_with(line, "psl> ");) {
        ps_text code = {0};
        ps_text expected = {0};
        do {
            ps_text_add_bytes(&code, line + PROMPT_LENGTH, next_line(line) - line - PROMPT_LENGTH);
            line = next_line(line);
        } while (starts_with(line, "...> "));
        for (; *line != '\0' && !starts_with(line, "psl> "); line = next_line(line)) {
            ps_text_add_bytes(&expected, line, next_line(line) - line);
        }
        const char *printed = session_run(&session, ps_text_string(&code));
        cr_expect(strcmp(printed, ps_text_string(&expected)) == 0, "in %s,\n%sprinted\n%snot\n%s",
                  name, ps_text_string(&code), printed, ps_text_string(&expected));
        ps_text_clear(&code);
        ps_text_clear(&expected);
    }
    session_close(&session);
}
