/* Every builtin and operator on every kind of value must give a result or a message. */
#include <string.h>
#include <unistd.h>

#include "interp/builtin.h"
#include "tests/support/harness.h"

/* The first few also fill the third and later places. */
enum { COMMON_KINDS = 5, MOST_ARGUMENTS = 5 };

static const char kinds[] =
    "syms t; P = labelled([2 1; 1 3], {\"a\", \"b\"}); partition P <2> <1>\n"
    "kinds = {1, P, 10^18, t, z -> z, 0, -3, 1/2, 2 + 1i, pi, 10^30, [], zeros(0, 3), [1 2 3], [1; "
    "2],"
    " [1 2 3; 4 5 6], [0 1; 0 0], approx([1 2; 2 4]), [t 1; 0 1], [qi qj; qk 2], modulo([1 2; 3 "
    "4], 6),"
    " modulo(3, 7), exp(t), expm(P*t), true, \"a\", \"\", {}, {1, P}, walk(P, [1 2]), digraph(P),"
    " arborescences(P)[1], explain inv(P)}";

static void expect_outcome(ps_interp *interp, ps_value value, const char *name) {
    if (ps_failed(value) && interp->error.message.length == 0) {
        cr_expect_fail("%s failed without a message", name);
    }
    ps_diagnostic_clear(&interp->error);
    ps_release(value);
}

static void call_with_all(ps_interp *interp, ps_value function, const ps_list *values,
                          ps_value *arguments, long filled) {
    if (filled >= function.function->least) {
        expect_outcome(interp, ps_call_value(interp, function, arguments, filled),
                       function.function->builtin->name);
    }
    const bool has_room =
        filled < FLINT_MIN(function.function->most, FLINT_MAX(function.function->least, 3));
    const long choices = filled < 2 && function.function->least < 4 ? values->count : COMMON_KINDS;
    for (long k = 0; has_room && filled < MOST_ARGUMENTS && k < choices; k++) {
        arguments[filled] = values->items[k];
        call_with_all(interp, function, values, arguments, filled + 1);
    }
}

/* Some builtins write files, so the sweep runs in a folder of its own. */
Test(sweep, builtins, .timeout = 600) {
    char folder[] = "/tmp/pathsum-sweep-XXXXXX";
    cr_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
    test_session session;
    session_open(&session);
    session_do(&session, "%s", kinds);
    const ps_list *values = session_value(&session, "kinds").list;
    ps_value arguments[MOST_ARGUMENTS];
    long swept = 0;
    for (const ps_topic *const *topic = session.interp->topics; *topic != NULL; topic++) {
        for (const ps_builtin *const *builtin = (*topic)->builtins; *builtin != NULL; builtin++) {
            if ((*builtin)->parameters != NULL) {
                const ps_value function = ps_new_builtin_function(*builtin);
                call_with_all(session.interp, function, values, arguments, 0);
                ps_release(function);
                swept++;
            }
        }
    }
    cr_expect_gt(swept, 100);
    session_close(&session);
    unlink("a");
    cr_expect_eq(rmdir(folder), 0);
}

Test(sweep, operators, .timeout = 600) {
    test_session session;
    session_open(&session);
    session_do(&session, "%s", kinds);
    static const char *const signs[] = {"+",  "-",  "*",  "/",  "\\", "^", ".+",
                                        ".-", ".*", "./", ".^", "==", "<", ":"};
    for (size_t k = 0; k < sizeof signs / sizeof *signs; k++) {
        ps_text code = {0};
        ps_text_format(&code,
                       "n = 0\nfor a in kinds\nfor b in kinds\ntry\nx = a %s b\nn = n + 1\ncatch "
                       "e\nassert(len(e) > 0)\nend\nend\nend\nassert(n > 0)",
                       signs[k]);
        const char *printed = session_run(&session, ps_text_string(&code));
        cr_expect(strstr(printed, ": error: ") == NULL, "%s", printed);
        ps_text_clear(&code);
    }
    session_close(&session);
}
