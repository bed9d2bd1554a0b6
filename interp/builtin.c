/* Reading the record of a builtin. */
#include "interp/builtin.h"

#include <string.h>

static void clear_nothing(ps_object *object) {
}

bool ps_next_word(ps_word *word) {
    if (word->start == NULL) {
        return false;
    }
    word->start += word->length;
    while (*word->start != '\0' && !ps_is_name_character(*word->start)) {
        word->start++;
    }
    word->length = 0;
    while (ps_is_name_character(word->start[word->length])) {
        word->length++;
    }
    return word->length > 0;
}

bool ps_word_is(const ps_word *word, const char *name) {
    return strncmp(name, word->start, (size_t)word->length) == 0 && name[word->length] == '\0';
}

ps_value ps_new_builtin_function(const ps_builtin *builtin) {
    const ps_value value = ps_new_object(PS_TYPE_FUNCTION, sizeof(ps_function), clear_nothing);
    ps_function *function = value.function;
    function->builtin = builtin;
    const char *parameters = builtin->parameters != NULL ? builtin->parameters : "";
    const char *first_optional = parameters + strcspn(parameters, "[");
    for (ps_word word = {parameters, 0}; ps_next_word(&word);) {
        function->least += word.start < first_optional;
        function->most++;
    }
    if (strstr(parameters, "...") != NULL) {
        function->most = WORD_MAX;
    }
    return value;
}

void ps_write_usage(ps_text *text, const ps_builtin *builtin) {
    ps_text_add(text, builtin->name);
    if (builtin->parameters == NULL) {
        return;
    }
    ps_text_format(text, "(%s", builtin->parameters);
    for (ps_word word = {builtin->options, 0}; ps_next_word(&word);) {
        ps_text_format(text, ", %.*s=", word.length, word.start);
    }
    ps_text_add(text, ")");
}
