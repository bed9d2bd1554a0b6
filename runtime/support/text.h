/* A growing UTF-8 string. All zero is the empty string. */
#ifndef PS_SUPPORT_TEXT_H
#define PS_SUPPORT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>

#define PS_PRINTF(position, first) __attribute__((format(printf, position, first)))

typedef struct {
    char *bytes;
    long length;
    long capacity;
} ps_text;

void ps_text_add(ps_text *text, const char *string);
void ps_text_add_bytes(ps_text *text, const char *bytes, long length);
void ps_text_repeat(ps_text *text, char byte, long count);
void ps_text_format(ps_text *text, const char *format, ...) PS_PRINTF(2, 3);
void ps_text_vformat(ps_text *text, const char *format, va_list arguments) PS_PRINTF(2, 0);
void ps_text_clear(ps_text *text);

/* The contents, valid until the next change. */
const char *ps_text_string(const ps_text *text);

/* Hands the contents to the caller, who frees them, and leaves the text empty. */
char *ps_text_take(ps_text *text);

static inline bool ps_utf8_continues(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

/* The number of characters in the first `length` bytes. */
long ps_utf8_count(const char *bytes, long length);
long ps_utf8_width(const char *string);

static inline const char *ps_plural(long count) {
    return count == 1 ? "" : "s";
}

#endif
