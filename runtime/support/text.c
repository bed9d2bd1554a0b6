#include "runtime/support/text.h"

#include <stdio.h>
#include <string.h>

#include "runtime/support/memory.h"

/* Lengthens the text by `count` bytes and returns the first of them. */
static char *extend(ps_text *text, long count) {
    text->bytes = ps_reserve(text->bytes, &text->capacity, text->length + count + 1, 1);
    char *start = text->bytes + text->length;
    text->length += count;
    text->bytes[text->length] = '\0';
    return start;
}

void ps_text_add(ps_text *text, const char *string) {
    ps_text_add_bytes(text, string, (long)strlen(string));
}

void ps_text_add_bytes(ps_text *text, const char *bytes, long length) {
    if (length > 0) {
        memcpy(extend(text, length), bytes, (size_t)length);
    }
}

void ps_text_repeat(ps_text *text, char byte, long count) {
    if (count > 0) {
        memset(extend(text, count), byte, (size_t)count);
    }
}

void ps_text_format(ps_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    ps_text_vformat(text, format, arguments);
    va_end(arguments);
}

void ps_text_vformat(ps_text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length > 0) {
        vsnprintf(extend(text, length), (size_t)length + 1, format, arguments);
    }
}

void ps_text_clear(ps_text *text) {
    free(text->bytes);
    *text = (ps_text){0};
}

const char *ps_text_string(const ps_text *text) {
    return text->bytes != NULL ? text->bytes : "";
}

char *ps_text_take(ps_text *text) {
    char *string = text->bytes != NULL ? text->bytes : ps_copy_string("");
    *text = (ps_text){0};
    return string;
}

long ps_utf8_count(const char *bytes, long length) {
    long count = 0;
    for (long k = 0; k < length; k++) {
        count += !ps_utf8_continues(bytes[k]);
    }
    return count;
}

long ps_utf8_width(const char *string) {
    return ps_utf8_count(string, (long)strlen(string));
}
