/* Every page of help, with the example that it runs. */
#include "interp/help.h"

#include <string.h>

#include "interp/builtin.h"
#include "tests/support/harness.h"

static void expect_page(test_session *session, const char *name, bool has_example) {
    ps_text code = {0};
    ps_text_format(&code, "help %.*s", (int)strcspn(name, " "), name);
    const char *page = session_run(session, ps_text_string(&code));
    cr_expect(strstr(page, ": error: ") == NULL && strstr(page, ": warning: ") == NULL, "%s", page);
    cr_expect(!has_example || strstr(page, "\nExample\n") != NULL, "%s", page);
    ps_text_clear(&code);
}

Test(help, every_builtin_has_an_example_that_uses_it_and_runs) {
    test_session session;
    session_open(&session);
    for (const ps_topic *const *topic = session.interp->topics; *topic != NULL; topic++) {
        for (const ps_builtin *const *builtin = (*topic)->builtins; *builtin != NULL; builtin++) {
            const char *name = (*builtin)->name;
            cr_assert((*builtin)->summary != NULL && (*builtin)->example != NULL, "%s", name);
            cr_expect(strstr((*builtin)->example, name) != NULL, "%s is not in its example", name);
            expect_page(&session, name, true);
        }
    }
    session_close(&session);
}

Test(help, every_page_on_the_language_runs) {
    test_session session;
    session_open(&session);
    for (const ps_help_page *page = ps_help_pages; page->words != NULL; page++) {
        expect_page(&session, page->words, page->example != NULL);
    }
    session_close(&session);
}

Test(help, examples_leave_the_variables_alone) {
    test_session session;
    session_open(&session);
    session_run(&session, "M = 5; help partition; help digits");
    cr_expect_str_eq(session_run(&session, "M; digits"), "5\n12\n");
    session_close(&session);
}
