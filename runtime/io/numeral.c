#include "runtime/io/numeral.h"

#include <string.h>
#include <strings.h>

#include "runtime/io/encoding.h"

enum { WORD_DIGITS = 18, MOST_PADDING_ZEROS = 20 };

typedef struct {
    const char *at;
    char mark;
    ps_numeral found;
} scanner;

static long count_digits(const char *text) {
    long count = 0;
    while (text[count] >= '0' && text[count] <= '9') {
        count++;
    }
    return count;
}

static bool accept(scanner *s, const char *choices) {
    const bool is_there = *s->at != '\0' && strchr(choices, *s->at) != NULL;
    s->at += is_there;
    return is_there;
}

static void skip_blanks(scanner *s) {
    while (ps_blank_length(s->at) > 0) {
        s->at += ps_blank_length(s->at);
    }
}

/* 1, -1, or 0 if there is none. */
static int scan_sign(scanner *s) {
    const int length = ps_minus_length(s->at);
    s->at += length;
    return length > 0 ? -1 : accept(s, "+");
}

static void skip_groups(scanner *s) {
    for (;;) {
        const bool is_mark = *s->at == (s->mark == '.' ? ',' : '.') || *s->at == '\'';
        const int length = (unsigned char)*s->at >= 0x80 ? ps_blank_length(s->at) : is_mark;
        if (length == 0 || count_digits(s->at + length) != 3) {
            return;
        }
        s->at += length + 3;
        s->found.is_grouped = true;
    }
}

/* Fortran writes D for E, and no letter at all before three digits. */
static long scan_exponent(scanner *s, bool has_decimals) {
    scanner ahead = *s;
    const bool has_letter = accept(&ahead, "eEdD");
    const int sign = scan_sign(&ahead);
    const long digits = count_digits(ahead.at);
    const bool is_bare =
        has_decimals && sign != 0 && digits == 3 && *ahead.at != '0' && ahead.at[3] == '\0';
    if (digits == 0 || !(has_letter || is_bare)) {
        return 0;
    }
    const long size = FLINT_MIN(strtol(ahead.at, NULL, 10), PS_LARGEST_FILE_EXPONENT + 1);
    s->at = ahead.at + digits;
    s->found.exponent = FLINT_MAX(s->found.exponent, size);
    return sign < 0 ? -size : size;
}

/* The digits between two places, without the marks among them, times a power of ten. */
static void set_decimal(fmpq_t value, const char *start, const char *end, long exponent) {
    const bool is_short = end - start <= WORD_DIGITS;
    ps_text digits = {0};
    long small = 0;
    for (const char *c = start; c < end; c++) {
        if (*c >= '0' && *c <= '9' && is_short) {
            small = 10 * small + (*c - '0');
        } else if (*c >= '0' && *c <= '9') {
            ps_text_add_bytes(&digits, c, 1);
        }
    }
    fmpq_set_si(value, small, 1);
    if (!is_short) {
        fmpz_set_str(fmpq_numref(value), ps_text_string(&digits), 10);
        ps_text_clear(&digits);
    }
    fmpz_t scale;
    fmpz_init_set_ui(scale, 10);
    fmpz_pow_ui(scale, scale, (ulong)labs(exponent));
    (exponent >= 0 ? fmpq_mul_fmpz : fmpq_div_fmpz)(value, value, scale);
    fmpz_clear(scale);
}

static bool scan_decimal(scanner *s, fmpq *value) {
    const char *start = s->at;
    const long whole = count_digits(start);
    s->at += whole;
    if (whole >= 1 && whole <= 3 && *start != '0') {
        skip_groups(s);
    }
    const long decimals = *s->at == s->mark ? count_digits(s->at + 1) : 0;
    /* "12." is a number, but "12," is one followed by a separator. */
    s->at += *s->at == s->mark && (s->mark == '.' || decimals > 0) ? decimals + 1 : 0;
    const char *end = s->at;
    const long exponent = scan_exponent(s, decimals > 0);
    if (value != NULL && whole + decimals > 0) {
        set_decimal(value, start, end, exponent - decimals);
    }
    return whole + decimals > 0;
}

/* term = decimal [i | j] [/ digits]. Returns the part that it belongs to, or -1. */
static int scan_term(scanner *s, int sign, fmpq *value) {
    fmpq_t term;
    fmpq_init(term);
    bool is_valid = scan_decimal(s, value != NULL ? term : NULL);
    const int part = accept(s, "ij");
    if (is_valid && accept(s, "/")) {
        const long digits = count_digits(s->at);
        is_valid = (long)strspn(s->at, "0") < digits;
        if (is_valid && value != NULL) {
            fmpq_t divisor;
            fmpq_init(divisor);
            set_decimal(divisor, s->at, s->at + digits, 0);
            fmpq_div(term, term, divisor);
            fmpq_clear(divisor);
        }
        s->at += digits;
    }
    skip_blanks(s);
    if (accept(s, "%")) {
        const fmpz hundred = 100;
        fmpq_div_fmpz(term, term, &hundred);
    }
    if (is_valid && value != NULL) {
        (sign < 0 ? fmpq_sub : fmpq_add)(&value[part], &value[part], term);
    }
    fmpq_clear(term);
    return is_valid ? part : -1;
}

ps_numeral ps_scan_numeral(fmpq *value, const char *text, char mark) {
    scanner s = {.at = text, .mark = mark};
    skip_blanks(&s);
    const bool is_bracketed = accept(&s, "("); /* as NumPy writes complex numbers */
    int part = scan_term(&s, scan_sign(&s), value);
    const int sign = part == 0 ? scan_sign(&s) : 0;
    if (sign != 0) {
        skip_blanks(&s);
        part = scan_term(&s, sign, value) == 1 ? 1 : -1;
    }
    const bool is_closed = !is_bracketed || (part == 1 && accept(&s, ")"));
    skip_blanks(&s);
    s.found.is_valid = part >= 0 && is_closed && *s.at == '\0';
    return s.found;
}

bool ps_is_numeral(const char *text) {
    return ps_scan_numeral(NULL, text, '.').is_valid || ps_scan_numeral(NULL, text, ',').is_valid;
}

bool ps_is_missing_value(const char *text) {
    static const char *const words[] = {"nan",     "na",    "n/a",    "inf",    "infinity",
                                        "null",    "none",  "#n/a",   "#num!",  "#div/0!",
                                        "#value!", "#ref!", "#name?", "#null!", "\u221E"};
    text += *text == '-' || *text == '+';
    for (size_t k = 0; k < sizeof words / sizeof words[0]; k++) {
        if (strcasecmp(text, words[k]) == 0) {
            return true;
        }
    }
    return false;
}

bool ps_scan_whole(long *whole, const char *text, char mark) {
    const long digits = count_digits(text);
    if (digits > 0 && digits <= WORD_DIGITS && text[digits] == '\0') {
        *whole = strtol(text, NULL, 10);
        return true;
    }
    const ps_numeral numeral = ps_scan_numeral(NULL, text, mark);
    if (!numeral.is_valid || numeral.exponent > WORD_DIGITS) {
        return false;
    }
    fmpq value[PS_COMPLEX] = {{0, 1}, {0, 1}};
    ps_scan_numeral(value, text, mark);
    const bool is_whole = fmpq_is_zero(&value[1]) && fmpz_is_one(fmpq_denref(value)) &&
                          fmpz_fits_si(fmpq_numref(value));
    *whole = is_whole ? fmpz_get_si(fmpq_numref(value)) : 0;
    fmpq_clear(&value[0]);
    fmpq_clear(&value[1]);
    return is_whole;
}

/* Signed digits, of which `point` stand before the decimal point. */
static void write_digits(ps_text *text, const char *digits, long point) {
    ps_text_repeat(text, '-', *digits == '-');
    digits += *digits == '-';
    long length = (long)strlen(digits);
    while (length > 1 && digits[length - 1] == '0') {
        length--;
    }
    const bool is_plain = point >= -MOST_PADDING_ZEROS && point <= length + MOST_PADDING_ZEROS;
    const long before = is_plain ? point : 1;
    const long used = FLINT_MAX(0, FLINT_MIN(before, length));
    ps_text_add_bytes(text, digits, used);
    ps_text_repeat(text, '0', before > 0 ? before - length : 1);
    ps_text_repeat(text, '.', used < length);
    ps_text_repeat(text, '0', -before);
    ps_text_add_bytes(text, digits + used, length - used);
    if (!is_plain) {
        ps_text_format(text, "e%ld", point - 1);
    }
}

bool ps_write_terminating(ps_text *text, const fmpq_t x) {
    const fmpz five = 5;
    fmpz_t n;
    fmpz_init(n);
    const long twos = (long)fmpz_val2(fmpq_denref(x));
    fmpz_fdiv_q_2exp(n, fmpq_denref(x), (ulong)twos);
    const long fives = fmpz_remove(n, n, &five);
    const bool terminates = fmpz_is_one(n);
    if (terminates) {
        const long decimals = FLINT_MAX(twos, fives);
        fmpz_pow_ui(n, &five, (ulong)(decimals - fives));
        fmpz_mul_2exp(n, n, (ulong)(decimals - twos));
        fmpz_mul(n, n, fmpq_numref(x));
        char *digits = fmpz_get_str(NULL, 10, n);
        write_digits(text, digits, (long)strlen(digits) - (*digits == '-') - decimals);
        flint_free(digits);
    }
    fmpz_clear(n);
    return terminates;
}

void ps_write_rounded(ps_text *text, mpfr_srcptr x, long digits) {
    if (mpfr_zero_p(x)) {
        ps_text_add(text, "0");
        return;
    }
    mpfr_exp_t point = 0;
    char *rounded = mpfr_get_str(NULL, &point, 10, (size_t)digits, x, MPFR_RNDN);
    write_digits(text, rounded, point);
    mpfr_free_str(rounded);
}
