/* What Tab offers: builtins, variables and keywords, and inside a call its options. */
#include <string.h>

#include "interp/builtin.h"
#include "interp/method.h"
#include "interp/prompt/editor.h"
#include "interp/syntax/parser.h"

typedef struct {
    ps_list *found;
    const char *prefix;
    size_t length;
} collector;

static void offer(const collector *c, const char *candidate) {
    if (strncmp(candidate, c->prefix, c->length) == 0) {
        ps_list_push(c->found, ps_new_string(candidate));
    }
}

/* The builtin whose arguments are being typed at `position`, or NULL. */
static const ps_builtin *enclosing_builtin(ps_interp *interp, const char *line, long position) {
    for (long depth = 0; depth >= 0;) {
        if (--position < 0) {
            return NULL;
        }
        depth += (strchr(")]}", line[position]) != NULL) - (strchr("([{", line[position]) != NULL);
    }
    long start = position;
    while (start > 0 && ps_is_name_character(line[start - 1])) {
        start--;
    }
    ps_text name = {0};
    ps_text_add_bytes(&name, line + start, position - start);
    const ps_value known = ps_global_named(&interp->globals, ps_text_string(&name))->builtin;
    ps_text_clear(&name);
    return line[position] == '(' && known.type == PS_TYPE_FUNCTION ? known.function->builtin : NULL;
}

static void offer_options(const collector *c, const ps_builtin *builtin) {
    for (ps_word word = {builtin->options, 0}; ps_next_word(&word);) {
        ps_text option = {0};
        ps_text_format(&option, "%.*s=", word.length, word.start);
        offer(c, ps_text_string(&option));
        ps_text_clear(&option);
    }
}

static void offer_names(const collector *c, const ps_interp *interp) {
    for (long k = 0; k < interp->globals.count; k++) {
        if (ps_global_is_defined(interp->globals.all[k])) {
            offer(c, interp->globals.all[k]->name);
        }
    }
}

static void offer_keywords(const collector *c) {
    for (const char *const *word = ps_command_words; *word != NULL; word++) {
        offer(c, *word);
    }
    for (int kind = PS_FIRST_KEYWORD; kind <= PS_LAST_KEYWORD; kind++) {
        offer(c, ps_token_spelling((ps_token_kind)kind));
    }
}

/* Whether the text before `position` ends in `ending`, apart from blanks. */
static bool follows(const char *line, long position, const char *ending) {
    const long length = (long)strlen(ending);
    while (position > 0 && line[position - 1] == ' ') {
        position--;
    }
    return position >= length && strncmp(line + position - length, ending, (size_t)length) == 0;
}

ps_value ps_completions(ps_interp *interp, const char *line, long start, long end) {
    const ps_value found = ps_new_list();
    const collector c = {found.list, line + start, (size_t)(end - start)};
    const ps_builtin *builtin = enclosing_builtin(interp, line, start);
    if (follows(line, start, "method=\"")) {
        for (const char *const *name = ps_method_names; *name != NULL; name++) {
            offer(&c, *name);
        }
    } else if (follows(line, start, "format")) {
        offer(&c, "decimal");
        offer(&c, "fraction");
    } else if (!follows(line, start, "\"")) {
        if (builtin != NULL && follows(line, start, ",")) {
            offer_options(&c, builtin);
        }
        if (found.list->count == 0 || end > start) {
            offer_names(&c, interp);
        }
        if (builtin == NULL || found.list->count == 0) {
            offer_keywords(&c);
        }
    }
    return found;
}
