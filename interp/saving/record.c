#include "interp/saving/record.h"

#include <ctype.h>
#include <string.h>

bool ps_record_require(ps_record *record, bool condition, const char *expected) {
    if (!condition && ps_record_is_sound(record)) {
        record->expected = expected;
    }
    return ps_record_is_sound(record);
}

static void advance(ps_record *record, size_t length) {
    record->at += length;
    record->at += strspn(record->at, " ");
}

const char *ps_take_word(ps_record *record) {
    const size_t length = strcspn(record->at, " ");
    if (!ps_record_require(record, length > 0, "more words")) {
        return "";
    }
    record->word.length = 0;
    ps_text_add_bytes(&record->word, record->at, (long)length);
    advance(record, length);
    return ps_text_string(&record->word);
}

bool ps_take_if(ps_record *record, const char *word) {
    const size_t length = strlen(word);
    if (!ps_record_is_sound(record) || strncmp(record->at, word, length) != 0 ||
        (record->at[length] != ' ' && record->at[length] != '\0')) {
        return false;
    }
    advance(record, length);
    return true;
}

int ps_take_choice(ps_record *record, const char *const *choices) {
    for (int k = 0; choices[k] != NULL; k++) {
        if (ps_take_if(record, choices[k])) {
            return k;
        }
    }
    ps_record_require(record, false, "a word of the format");
    return 0;
}

bool ps_take_truth(ps_record *record) {
    return ps_take_choice(record, (const char *const[]){"false", "true", NULL}) == 1;
}

/* The end of the integer that a word starts with, or NULL. */
static const char *skip_integer(const char *word) {
    word += *word == '-';
    const size_t length = strspn(word, "0123456789");
    return length > 0 ? word + length : NULL;
}

void ps_take_integer(ps_record *record, fmpz_t n) {
    const char *word = ps_take_word(record);
    const char *end = skip_integer(word);
    const bool is_integer = ps_record_require(record, end != NULL && *end == '\0', "an integer");
    fmpz_set_str(n, is_integer ? word : "0", 10);
}

long ps_take_long(ps_record *record, long least, long most) {
    fmpz_t n;
    fmpz_init(n);
    ps_take_integer(record, n);
    const bool is_within = fmpz_cmp_si(n, least) >= 0 && fmpz_cmp_si(n, most) <= 0;
    const long result =
        ps_record_require(record, is_within, "a number in range") ? fmpz_get_si(n) : least;
    fmpz_clear(n);
    return result;
}

long ps_take_count(ps_record *record) {
    return ps_take_long(record, 0, (record->end - record->at) / 2);
}

void ps_take_rational(ps_record *record, fmpq_t x) {
    const char *word = ps_take_word(record);
    const char *end = skip_integer(word);
    end = end != NULL && *end == '/' && end[1] != '-' ? skip_integer(end + 1) : end;
    const bool is_valid = end != NULL && *end == '\0' && fmpq_set_str(x, word, 10) == 0 &&
                          !fmpz_is_zero(fmpq_denref(x));
    if (ps_record_require(record, is_valid, "a fraction")) {
        fmpq_canonicalise(x);
    } else {
        fmpq_zero(x);
    }
}

ps_value ps_take_text(ps_record *record) {
    ps_text text = {0};
    const char *end = *record->at == '\'' ? strchr(record->at + 1, '\'') : NULL;
    if (ps_record_require(record, end != NULL, "a text in quotes") && end != NULL) {
        for (const char *c = record->at + 1; c < end; c++) {
            char byte = *c;
            if (byte == '%') {
                const bool is_code = isxdigit((unsigned char)c[1]) && isxdigit((unsigned char)c[2]);
                byte = (char)(is_code ? strtol((const char[]){c[1], c[2], '\0'}, NULL, 16) : 0);
                if (!ps_record_require(record, byte != '\0', "the code of a byte after %")) {
                    break;
                }
                c += 2;
            }
            ps_text_add_bytes(&text, &byte, 1);
        }
        advance(record, (size_t)(end + 1 - record->at));
    }
    return ps_string_from(&text);
}

void ps_put_word(ps_text *text, const char *word) {
    ps_text_add(text, " ");
    ps_text_add(text, word);
}

void ps_put_truth(ps_text *text, bool truth) {
    ps_put_word(text, truth ? "true" : "false");
}

void ps_put_long(ps_text *text, long n) {
    ps_text_format(text, " %ld", n);
}

void ps_put_integer(ps_text *text, const fmpz_t n) {
    ps_put_rational(text, &(fmpq){*n, 1});
}

void ps_put_rational(ps_text *text, const fmpq_t x) {
    char *word = fmpq_get_str(NULL, 10, x);
    ps_put_word(text, word);
    flint_free(word);
}

/* Only plain ASCII is written, which no editor or reader of scripts will convert. */
void ps_put_text(ps_text *text, const char *bytes, long length) {
    ps_text_add(text, " '");
    for (long k = 0; k < length; k++) {
        const unsigned char byte = (unsigned char)bytes[k];
        if (byte < ' ' || byte > '~' || strchr("%'\"\\", byte) != NULL) {
            ps_text_format(text, "%%%02X", byte);
        } else {
            ps_text_add_bytes(text, bytes + k, 1);
        }
    }
    ps_text_add(text, "'");
}

void ps_put_string(ps_text *text, const char *string) {
    ps_put_text(text, string, (long)strlen(string));
}
