#include "runtime/io/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { CHUNK = 16384, ENDLESS_ZEROS = 8, REPLACEMENT = 0xFFFD, LONGEST_ACCENT_RUN = 3 };

bool ps_read_bytes(ps_text *bytes, FILE *stream) {
    char chunk[CHUNK];
    size_t count = CHUNK;
    for (long zeros = 0; count == CHUNK && zeros < ENDLESS_ZEROS;) {
        if (ps_poll() != PS_OK || !ps_fits((double)bytes->length)) {
            errno = ps_poll() != PS_OK ? EINTR : EFBIG;
            return false;
        }
        count = fread(chunk, 1, CHUNK, stream);
        ps_text_add_bytes(bytes, chunk, (long)count);
        for (size_t k = 0; k < count && zeros < ENDLESS_ZEROS; k++) {
            zeros = chunk[k] == '\0' ? zeros + 1 : 0;
        }
    }
    return !ferror(stream);
}

static void add_character(ps_text *text, unsigned code) {
    static const unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    ps_text_repeat(text, (char)(leads[more] | code >> (6 * more)), 1);
    for (int k = more - 1; k >= 0; k--) {
        ps_text_repeat(text, (char)(0x80U | (code >> (6 * k) & 0x3FU)), 1);
    }
}

/* The length of the UTF-8 character at `bytes`, or 0 if it is malformed. */
static long character_length(const char *bytes, long available) {
    const unsigned char lead = (unsigned char)*bytes;
    if (lead < 0xC2 || lead > 0xF4) {
        return lead < 0x80;
    }
    const long length = 2 + (lead >= 0xE0) + (lead >= 0xF0);
    for (long k = 1; k < length; k++) {
        if (k >= available || !ps_utf8_continues(bytes[k])) {
            return 0;
        }
    }
    return length;
}

static long utf8_prefix(const char *bytes, long length) {
    long at = 0;
    for (long step = 1; at < length && step > 0; at += step) {
        step = character_length(bytes + at, length - at);
    }
    return at;
}

bool ps_is_utf8(const char *bytes, long length) {
    return utf8_prefix(bytes, length) == length;
}

/* Western words have few accents in a row; Cyrillic, Greek and Asian ones have nothing else. */
static bool looks_western(const char *bytes, long length) {
    long run = 0;
    for (long at = 0; at < length && run <= LONGEST_ACCENT_RUN; at++) {
        const bool is_high = (unsigned char)bytes[at] >= 0x80 && bytes[at] != '\xA0';
        const long valid = character_length(bytes + at, length - at);
        run = is_high && (run > 0 || valid == 0) ? run + 1 : 0;
        at += run == 0 && valid > 1 ? valid - 1 : 0;
    }
    return run <= LONGEST_ACCENT_RUN;
}

/* A file edited on two systems may mix the two, so only what is not UTF-8 is converted. */
static bool decode_bytes(ps_text *text, const char *bytes, long length) {
    static const unsigned short from_0x80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    if (ps_is_utf8(bytes, length) || !looks_western(bytes, length)) {
        ps_text_add_bytes(text, bytes, length);
        return false;
    }
    for (long at = 0; at < length; at++) {
        const long valid = utf8_prefix(bytes + at, length - at);
        ps_text_add_bytes(text, bytes + at, valid);
        at += valid;
        if (at < length) {
            const unsigned char byte = (unsigned char)bytes[at];
            add_character(text, byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
        }
    }
    return true;
}

static unsigned unit_at(const char *bytes, bool is_big_endian) {
    return (unsigned)(unsigned char)bytes[!is_big_endian] << 8U |
           (unsigned char)bytes[is_big_endian];
}

static void decode_utf16(ps_text *text, const char *bytes, long length, bool is_big_endian) {
    for (long at = 0; at < length; at += 2) {
        unsigned code = at + 1 < length ? unit_at(bytes + at, is_big_endian) : REPLACEMENT;
        const unsigned next = at + 3 < length ? unit_at(bytes + at + 2, is_big_endian) : 0;
        if ((code & 0xFC00U) == 0xD800 && (next & 0xFC00U) == 0xDC00) {
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (next & 0x3FFU);
            at += 2;
        }
        add_character(text, code >= 0xD800 && code < 0xE000 ? REPLACEMENT : code);
    }
}

/* It has a byte-order mark, or starts with two ASCII characters. */
static bool is_utf16(const char *bytes, long length, bool is_big_endian) {
    const unsigned first = length >= 2 ? unit_at(bytes, is_big_endian) : 0;
    const unsigned second = length >= 4 ? unit_at(bytes + 2, is_big_endian) : 0;
    return first == 0xFEFF || (first > 0 && first < 0x80 && second > 0 && second < 0x80);
}

/* Drops the byte-order mark, and turns CRLF and a lone CR into LF. */
static void unify_lines(ps_text *text) {
    ps_text_add(text, "\n"); /* so that even an empty text has storage */
    char *bytes = text->bytes;
    const long length = text->length - 1;
    text->length = 0;
    for (long at = strncmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0; at < length; at++) {
        if (bytes[at] != '\r') {
            bytes[text->length++] = bytes[at];
        } else if (at + 1 == length || bytes[at + 1] != '\n') {
            bytes[text->length++] = '\n';
        }
    }
    bytes[text->length] = '\0';
}

bool ps_decode(ps_text *text, const char *bytes, long length) {
    const bool is_big_endian = is_utf16(bytes, length, true);
    bool has_guessed = false;
    if (is_big_endian || is_utf16(bytes, length, false)) {
        decode_utf16(text, bytes, length, is_big_endian);
    } else {
        has_guessed = decode_bytes(text, bytes, length);
    }
    unify_lines(text);
    return has_guessed;
}

bool ps_decode_as(ps_text *text, const char *bytes, long length, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((long)converter == -1) {
        return false;
    }
    char *copy = ps_duplicate(bytes, length, 1);
    char *input = copy;
    size_t left = (size_t)length;
    for (bool has_more = true; has_more;) {
        char chunk[CHUNK];
        char *output = chunk;
        size_t room = CHUNK;
        has_more = iconv(converter, &input, &left, &output, &room) == (size_t)-1 && errno == E2BIG;
        ps_text_add_bytes(text, chunk, output - chunk);
    }
    iconv_close(converter);
    free(copy);
    unify_lines(text);
    return left == 0;
}

static int length_among(const char *text, const char *const *signs) {
    for (; *signs != NULL; signs++) {
        if (strncmp(text, *signs, strlen(*signs)) == 0) {
            return (int)strlen(*signs);
        }
    }
    return 0;
}

int ps_blank_length(const char *text) {
    static const char *const blanks[] = {"\u00A0", "\u2002", "\u2003", "\u2004", "\u2005",
                                         "\u2006", "\u2007", "\u2008", "\u2009", "\u200A",
                                         "\u202F", "\u205F", "\u3000", NULL};
    if ((unsigned char)*text < 0x80) {
        return *text == ' ' || *text == '\t' || *text == '\f';
    }
    return length_among(text, blanks);
}

int ps_minus_length(const char *text) {
    static const char *const dashes[] = {"\u2212", "\u2010", "\u2011", "\u2012",
                                         "\u2013", "\uFF0D", NULL};
    return (unsigned char)*text < 0x80 ? *text == '-' : length_among(text, dashes);
}
