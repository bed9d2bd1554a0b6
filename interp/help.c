#include "interp/help.h"

#include <string.h>

#include "interp/builtin.h"
#include "interp/format/format.h"

static void print_prose(ps_interp *interp, const char *prose, long indent) {
    const ps_style style = ps_style_for(interp);
    ps_text text = {0};
    ps_format_prose(&text, prose, indent, &style);
    fputs(ps_text_string(&text), interp->out);
    ps_text_clear(&text);
}

static void print_overview(ps_interp *interp) {
    print_prose(interp,
                "Type an expression to see its value. Matrices are written [1 2; 3 4], indexed "
                "M[1,2] and partitioned with partition M <1> <2>. Put explain before inv(M) or "
                "expm(M) to see the working. help NAME describes any of these, with an example:",
                0);
    ps_text names = {0};
    for (const ps_help_page *page = ps_help_pages; page->words != NULL; page++) {
        ps_text_format(&names, "%s%.*s", names.length > 0 ? " " : "",
                       (int)strcspn(page->words, " "), page->words);
    }
    fputs("\nThe language\n", interp->out);
    print_prose(interp, ps_text_string(&names), 2);
    for (const ps_topic *const *topic = interp->topics; *topic != NULL; topic++) {
        ps_text_clear(&names);
        for (const ps_builtin *const *builtin = (*topic)->builtins; *builtin != NULL; builtin++) {
            ps_text_format(&names, "%s%s", names.length > 0 ? " " : "", (*builtin)->name);
        }
        fprintf(interp->out, "%s\n", (*topic)->title);
        print_prose(interp, ps_text_string(&names), 2);
    }
    ps_text_clear(&names);
}

/* The example gets an interpreter of its own, so it neither sees nor touches the user's. */
static bool run_example(ps_interp *interp, const char *example) {
    ps_interp *scratch = ps_interp_new(interp->topics, interp->out, interp->err);
    bool succeeded = true;
    scratch->stack_floor = interp->stack_floor;
    fputs("\nExample\n", interp->out);
    for (const char *line = example; succeeded && *line != '\0';) {
        ps_text code = {0};
        ps_text_add_bytes(&code, line, (long)strcspn(line, "\n"));
        fprintf(interp->out, ">> %s\n", ps_text_string(&code));
        succeeded = ps_run_text(scratch, "<example>", ps_text_string(&code));
        line += code.length + (line[code.length] != '\0');
        ps_text_clear(&code);
    }
    interp->error = scratch->error;
    scratch->error = (ps_diagnostic){0};
    ps_interp_free(scratch);
    return succeeded;
}

static bool print_page(ps_interp *interp, const char *usage, const char *summary,
                       const char *example) {
    fprintf(interp->out, "%s\n", usage);
    print_prose(interp, summary, 2);
    return example == NULL || run_example(interp, example);
}

static bool refuse(ps_interp *interp, const char *name) {
    ps_speller speller = ps_speller_for(name);
    for (long k = 0; k < interp->globals.count; k++) {
        if (interp->globals.all[k]->builtin.type != PS_TYPE_NOTHING) {
            ps_speller_offer(&speller, interp->globals.all[k]->name);
        }
    }
    for (const ps_help_page *page = ps_help_pages; page->words != NULL; page++) {
        ps_speller_offer(&speller, page->words);
    }
    ps_fail(interp, "there is no help on '%s'", name);
    if (speller.best != NULL) {
        ps_hint(interp, "did you mean %s?", speller.best);
    } else {
        ps_hint(interp, "help alone lists the names, and vars the variables");
    }
    return false;
}

bool ps_help(ps_interp *interp, const char *name) {
    if (name == NULL) {
        print_overview(interp);
        return true;
    }
    for (const ps_help_page *page = ps_help_pages; page->words != NULL; page++) {
        for (ps_word word = {page->words, 0}; ps_next_word(&word);) {
            if (ps_word_is(&word, name)) {
                return print_page(interp, page->usage, page->summary, page->example);
            }
        }
    }
    const ps_value known = ps_global_named(&interp->globals, name)->builtin;
    if (known.type != PS_TYPE_FUNCTION) {
        return refuse(interp, name);
    }
    const ps_builtin *builtin = known.function->builtin;
    ps_text usage = {0};
    ps_write_usage(&usage, builtin);
    const bool succeeded =
        print_page(interp, ps_text_string(&usage), builtin->summary, builtin->example);
    ps_text_clear(&usage);
    return succeeded;
}
