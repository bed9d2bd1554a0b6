/* Numbers, and sums of terms with numbers for coefficients. */
#include <string.h>

#include "interp/format/format.h"

/* The guard digits that must vanish too before trailing zeros are dropped, which claims as much. */
enum { CHECKED_GUARD_DIGITS = PS_GUARD_DIGITS - 4, SMALLEST_PLAIN_EXPONENT = -5 };

static void add_integer(ps_text *text, const fmpz_t n) {
    char *digits = fmpz_get_str(NULL, 10, n);
    ps_text_add(text, digits + (*digits == '-'));
    flint_free(digits);
}

static long without_trailing_zeros(const char *digits, long length) {
    while (length > 1 && digits[length - 1] == '0') {
        length--;
    }
    return length;
}

/* The value is 0.DIGITS times ten to the power `point`. */
static void place_point(ps_text *text, const char *digits, long length, long point, long most) {
    if (point > most || point < SMALLEST_PLAIN_EXPONENT + 1) {
        ps_text_format(text, "%c%s%.*se%ld", *digits, length > 1 ? "." : "", (int)length - 1,
                       digits + 1, point - 1);
    } else if (point <= 0) {
        ps_text_add(text, "0.");
        ps_text_repeat(text, '0', -point);
        ps_text_add_bytes(text, digits, length);
    } else {
        ps_text_add_bytes(text, digits, FLINT_MIN(point, length));
        ps_text_repeat(text, '0', point - length);
        ps_text_add(text, length > point ? "." : "");
        ps_text_add_bytes(text, digits + FLINT_MIN(point, length), length - point);
    }
}

/* The magnitude of x. An inexact whole number ends in .0, unless that would be a digit too many. */
static void add_decimal(ps_text *text, mpfr_srcptr x, long count, bool is_inexact) {
    mpfr_exp_t point = 0;
    char *guarded =
        mpfr_get_str(NULL, &point, 10, (size_t)(count + CHECKED_GUARD_DIGITS), x, MPFR_RNDN);
    const long sign = *guarded == '-';
    const long needed = without_trailing_zeros(guarded + sign, count + CHECKED_GUARD_DIGITS);
    char *digits = mpfr_get_str(NULL, &point, 10, (size_t)count, x, MPFR_RNDN);
    const long length = FLINT_MIN(needed, count);
    place_point(text, digits + sign, length, point, count);
    if (is_inexact && length <= point && point < count) {
        ps_text_add(text, ".0");
    }
    mpfr_free_str(digits);
    mpfr_free_str(guarded);
}

static void add_rational_decimal(ps_text *text, const fmpq_t x, long count) {
    mpfr_t rounded;
    mpfr_init2(rounded, ps_precision_for(count));
    fmpq_get_mpfr(rounded, x, MPFR_RNDN);
    add_decimal(text, rounded, count, false);
    mpfr_clear(rounded);
}

static long digits_shown(const ps_sum *sum, long own) {
    return own > 0 ? FLINT_MIN(own, sum->style->digits) : sum->style->digits;
}

/* Writes the magnitude of x, or of its numerator; returns the denominator still to be written. */
static const fmpz *add_magnitude(ps_text *text, const ps_sum *sum, const void *x,
                                 const ps_ring *base) {
    if (base->kind == PS_FLOAT) {
        add_decimal(text, x, digits_shown(sum, base->digits), true);
        return NULL;
    }
    const fmpq *rational = x;
    const bool is_whole = fmpz_is_one(fmpq_denref(rational));
    if (sum->digits > 0 || (sum->style->decimals && !is_whole)) {
        add_rational_decimal(text, rational, digits_shown(sum, sum->digits));
        return NULL;
    }
    add_integer(text, fmpq_numref(rational));
    return is_whole ? NULL : fmpq_denref(rational);
}

static bool is_negative(const void *x, const ps_ring *base) {
    return (base->kind == PS_FLOAT ? (mpfr_sgn)(x) : fmpq_sgn(x)) < 0;
}

static void add_sign(ps_sum *sum, bool negative) {
    ps_text_add(sum->text, sum->terms++ == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
}

static void add_factor(ps_text *product, const char *factor) {
    ps_text_add(product, product->length > 0 && *factor != '\0' ? "*" : "");
    ps_text_add(product, factor);
}

/* A denominator comes last, since 1/2i would mean 1/(2i). */
static void add_part(ps_sum *sum, const void *coefficient, const ps_ring *ring, long part,
                     const char *factors, bool is_flipped) {
    static const char *const units[PS_QUATERNION] = {"", "qi", "qj", "qk"};
    const void *x = ps_const_part(coefficient, part, ring);
    const bool is_imaginary = part == 1 && ring->parts == PS_COMPLEX;
    const char *unit = is_imaginary ? "i" : units[part];
    ps_text term = {0};
    const fmpz *denominator = add_magnitude(&term, sum, x, ring->base);
    const bool is_one = strcmp(ps_text_string(&term), "1") == 0;
    if (is_imaginary && !(is_one && sum->is_formula && sum->style->has_i)) {
        ps_text_add(&term, unit);
    } else {
        if (is_one && (*unit != '\0' || *factors != '\0')) {
            ps_text_clear(&term);
        }
        add_factor(&term, unit);
    }
    add_factor(&term, factors);
    if (denominator != NULL) {
        ps_text_add(&term, "/");
        add_integer(&term, denominator);
    }
    add_sign(sum, is_negative(x, ring->base) != is_flipped);
    ps_text_add(sum->text, ps_text_string(&term));
    ps_text_clear(&term);
}

void ps_sum_add(ps_sum *sum, const void *coefficient, const ps_ring *ring, const char *factors) {
    long present[PS_QUATERNION];
    long count = 0;
    for (long part = 0; part < ring->parts; part++) {
        if (!ps_is_zero(ps_const_part(coefficient, part, ring), ring->base)) {
            present[count++] = part;
        }
    }
    if (count <= 1 || *factors == '\0') {
        for (long k = 0; k < count; k++) {
            add_part(sum, coefficient, ring, present[k], factors, false);
        }
        return;
    }
    const bool is_flipped = is_negative(ps_const_part(coefficient, present[0], ring), ring->base);
    add_sign(sum, is_flipped);
    ps_sum inner = *sum;
    inner.terms = 0;
    ps_text_add(sum->text, "(");
    for (long k = 0; k < count; k++) {
        add_part(&inner, coefficient, ring, present[k], "", is_flipped);
    }
    ps_text_format(sum->text, ")*%s", factors);
}

void ps_sum_finish(const ps_sum *sum) {
    ps_text_add(sum->text, sum->terms == 0 ? "0" : "");
}

void ps_format_element(ps_text *text, const void *x, const ps_ring *ring, const ps_style *style) {
    if (ring->kind == PS_SYMBOLIC) {
        ps_format_symbolic(text, x, ring, style);
    } else if (ring->kind == PS_MODULAR && ring->word.n != 0) {
        ps_text_format(text, "%lu", *(const ulong *)x);
    } else if (ring->kind == PS_MODULAR) {
        add_integer(text, x);
    } else {
        ps_sum sum = {.text = text, .style = style};
        ps_sum_add(&sum, x, ring, "");
        ps_sum_finish(&sum);
    }
}

bool ps_needs_parentheses(const char *formula, bool as_divisor) {
    long depth = 0;
    for (const char *c = formula; *c != '\0'; c++) {
        depth += (*c == '(') - (*c == ')');
        if (depth == 0 &&
            (*c == ' ' || (as_divisor && (*c == '*' || *c == '/' || *formula == '-')))) {
            return true;
        }
    }
    return false;
}
