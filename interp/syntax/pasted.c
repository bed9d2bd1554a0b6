#include "interp/syntax/pasted.h"

#include <string.h>

#include "runtime/io/encoding.h"

static const struct {
    const char *sign;
    const char *plain;
} lookalikes[] = {
    {"\u201C", "\""}, {"\u201D", "\""}, {"\u201E", "\""}, {"\u2018", "'"},
    {"\u2019", "'"},  {"\u2032", "'"},  {"\u2217", "*"},  {"\u02C6", "^"},
    {"\u2264", "<="}, {"\u2265", ">="}, {"\u2260", "!="}, {"\uFB00", "ff"},
    {"\uFB01", "fi"}, {"\uFB02", "fl"}, {"\u200B", ""},   {"\uFEFF", ""},
};

/* What the character at `text` stands for, or NULL. `length` gets its bytes. */
static const char *plain_form(const char *text, long *length) {
    *length = 1;
    if ((unsigned char)*text < 0x80) {
        return NULL;
    }
    if (ps_blank_length(text) + ps_minus_length(text) > 0) {
        *length = ps_blank_length(text) + ps_minus_length(text);
        return ps_blank_length(text) > 0 ? " " : "-";
    }
    for (size_t k = 0; k < sizeof lookalikes / sizeof lookalikes[0]; k++) {
        if (strncmp(text, lookalikes[k].sign, strlen(lookalikes[k].sign)) == 0) {
            *length = (long)strlen(lookalikes[k].sign);
            return lookalikes[k].plain;
        }
    }
    return NULL;
}

long ps_mend_pasted(char *text, long length) {
    enum { CODE, COMMENT, STRING, CURLY_STRING } state = CODE;
    long end = 0;
    for (long at = 0, step = 1; at < length; at += step) {
        const char *plain = plain_form(text + at, &step);
        const char c = *(plain != NULL ? plain : text + at);
        /* Between straight quotes, curly ones are text. */
        const bool is_quote = c == '"' && state != COMMENT && (state != STRING || plain == NULL);
        if (state >= STRING && c == '\\' && (text[at + 1] == '"' || text[at + 1] == '\\')) {
            step = 2;
        }
        const bool is_replaced = plain != NULL && (state == CODE || is_quote);
        const long size = is_replaced ? (long)strlen(plain) : step;
        memmove(text + end, is_replaced ? plain : text + at, (size_t)size);
        end += size;
        if (c == '\n') {
            state = CODE;
        } else if (is_quote) {
            state = state != CODE ? CODE : plain != NULL ? CURLY_STRING : STRING;
        } else if (c == '#' && state == CODE) {
            state = COMMENT;
        }
    }
    text[end] = '\0';
    return end;
}
