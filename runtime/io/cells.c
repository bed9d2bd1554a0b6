/* Writing one number or name. */
#include <string.h>

#include "runtime/io/encoding.h"
#include "runtime/io/reader.h"
#include "runtime/io/writer.h"

enum { ROUNDED_DIGITS = 20 };

/* The digits grow with the fraction, so that no two fractions share a decimal. */
static void add_rounded_fraction(ps_writer *w, const fmpq_t x, const char *fraction) {
    const long digits = ROUNDED_DIGITS + 2 * (long)strlen(fraction);
    const long start = w->body.length;
    const long known = w->rounded.count;
    mpfr_t rounded;
    mpfr_init2(rounded, ps_precision_for(digits));
    fmpq_get_mpfr(rounded, x, MPFR_RNDN);
    ps_write_rounded(&w->body, rounded, digits);
    mpfr_clear(rounded);
    /* A capital E, which no other number has, keeps it apart from an entry of just that value. */
    char *exponent = strchr(w->body.bytes + start, 'e');
    if (exponent != NULL) {
        *exponent = 'E';
    } else {
        ps_text_add(&w->body, "E0");
    }
    if (ps_names_add(&w->rounded, w->body.bytes + start) == known) {
        ps_text_format(&w->comments, "%c " PS_EXACT_COMMENT "%s = %s\n", w->comment_mark,
                       w->body.bytes + start, fraction);
    }
}

static void add_part(ps_writer *w, const void *element, long part, const char *unit) {
    const ps_ring *ring = w->m->ring;
    const void *x = ps_const_part(element, part, ring);
    if (ring->kind == PS_FLOAT) {
        ps_write_rounded(&w->body, x, ring->digits + PS_GUARD_DIGITS);
    } else if (!ps_write_terminating(&w->body, x)) {
        char *fraction = fmpq_get_str(NULL, 10, x);
        const int top = (int)strcspn(fraction, "/");
        if (w->rounds) {
            add_rounded_fraction(w, x, fraction);
        } else {
            ps_text_format(&w->body, "%.*s%s%s", top, fraction, unit, fraction + top);
        }
        flint_free(fraction);
        return;
    }
    ps_text_add(&w->body, unit);
}

void ps_write_number_cell(ps_writer *w, const void *x) {
    const ps_ring *ring = w->m->ring;
    add_part(w, x, 0, "");
    if (ring->parts == PS_COMPLEX && w->options.format == PS_FORMAT_MARKET) {
        ps_text_add(&w->body, " ");
        add_part(w, x, 1, "");
    } else if (ring->parts == PS_COMPLEX && !ps_is_zero(ps_const_part(x, 1, ring), ring->base)) {
        const void *imaginary = ps_const_part(x, 1, ring);
        const int sign = ring->kind == PS_FLOAT ? (mpfr_sgn)(imaginary) : fmpq_sgn(imaginary);
        ps_text_add(&w->body, sign > 0 ? "+" : "");
        add_part(w, x, 1, "j");
    }
}

void ps_write_name_cell(ps_writer *w, long index) {
    if (w->labels == NULL) {
        ps_text_format(&w->body, "%ld", index + 1);
        return;
    }
    const char *label = w->labels[index];
    const ps_file_format format = w->options.format;
    const bool is_dot = format == PS_FORMAT_DOT;
    bool is_quoted =
        is_dot || strpbrk(label, "\",;#%{`") != NULL || strchr(label, w->options.separator) != NULL;
    for (const char *c = label; *c != '\0'; c++) {
        is_quoted = is_quoted || ps_blank_length(c) > 0;
    }
    const bool is_guarded =
        !is_dot && ps_looks_like_formula(label) && (format != PS_FORMAT_EDGES || *label == '\'');
    ps_text_repeat(&w->body, '"', is_quoted);
    ps_text_repeat(&w->body, '\'', is_guarded);
    for (const char *c = label; *c != '\0'; c++) {
        ps_text_repeat(&w->body, is_dot ? '\\' : '"', *c == '"');
        ps_text_add_bytes(&w->body, c, 1);
    }
    ps_text_repeat(&w->body, '"', is_quoted);
}
