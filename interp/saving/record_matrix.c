/* Matrices over any ring, as words of a saved file. */
#include <string.h>

#include "interp/saving/record.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

/* In the order of ps_kind, and of the binary logarithm of ps_parts. */
static const char *const kind_names[] = {"rational", "float", "symbolic", "modular", NULL};
static const char *const parts_names[] = {"real", "complex", "quaternion", NULL};

static void put_ring(ps_text *text, const ps_ring *ring) {
    ps_put_word(text, parts_names[ring->parts / 2]);
    ps_put_word(text, kind_names[ring->kind]);
    if (ring->kind == PS_MODULAR) {
        ps_put_integer(text, ring->base->modulus);
    } else if (ring->kind != PS_RATIONAL) {
        ps_put_long(text, ring->digits);
    }
    if (ring->kind == PS_SYMBOLIC) {
        ps_put_long(text, ring->base->symbol_count);
        for (long k = 0; k < ring->base->symbol_count; k++) {
            ps_put_string(text, ps_ring_symbols(ring)[k]);
        }
    }
}

static ps_ring *take_symbolic_ring(ps_record *record, ps_parts parts) {
    const long digits = ps_take_long(record, 0, PS_MAX_DIGITS);
    const long count = ps_take_count(record);
    const ps_value names = ps_new_list();
    const char **symbols = ps_allocate(count, sizeof(char *));
    for (long k = 0; k < count; k++) {
        ps_list_push(names.list, ps_take_text(record));
        symbols[k] = names.list->items[k].string->text;
        ps_record_require(record, strcmp(k > 0 ? symbols[k - 1] : "", symbols[k]) < 0,
                          "symbols in order");
    }
    ps_ring *ring =
        ps_ring_symbolic(parts, symbols, ps_record_is_sound(record) ? count : 0, digits);
    free(symbols);
    ps_release(names);
    return ring;
}

static ps_ring *take_ring(ps_record *record) {
    const ps_parts parts = (ps_parts)(1U << (unsigned)ps_take_choice(record, parts_names));
    const ps_kind kind = (ps_kind)ps_take_choice(record, kind_names);
    if (kind == PS_SYMBOLIC) {
        return take_symbolic_ring(record, parts);
    }
    if (kind != PS_MODULAR) {
        return kind == PS_FLOAT ? ps_ring_float(parts, ps_take_long(record, 1, PS_MAX_DIGITS))
                                : ps_ring_rational(parts);
    }
    fmpz_t modulus;
    fmpz_init(modulus);
    ps_take_integer(record, modulus);
    ps_ring *ring = ps_record_require(record, fmpz_cmp_si(modulus, 1) > 0, "a modulus above 1")
                        ? ps_ring_modular(parts, modulus)
                        : ps_ring_rational(parts);
    fmpz_clear(modulus);
    return ring;
}

/* A float is an integer and the power of two that multiplies it. */
static void put_float(ps_text *text, mpfr_srcptr x) {
    arf_t exact;
    fmpz pair[2] = {0, 0};
    arf_init(exact);
    arf_set_mpfr(exact, x);
    arf_get_fmpz_2exp(&pair[0], &pair[1], exact);
    for (int k = 0; k < 2; k++) {
        ps_put_integer(text, &pair[k]);
        fmpz_clear(&pair[k]);
    }
    arf_clear(exact);
}

static void take_float(ps_record *record, mpfr_ptr x) {
    fmpz_t mantissa;
    fmpz_init(mantissa);
    ps_take_integer(record, mantissa);
    const long exponent = ps_take_long(record, WORD_MIN, WORD_MAX);
    fmpz_get_mpfr(x, mantissa, MPFR_RNDN);
    const bool fits = (long)fmpz_bits(mantissa) <= mpfr_get_prec(x) &&
                      mpfr_mul_2si(x, x, exponent, MPFR_RNDN) == 0;
    if (!ps_record_require(record, fits, "a number that its digits can hold")) {
        mpfr_set_zero(x, 1);
    }
    fmpz_clear(mantissa);
}

/* Pointers to an integer for each symbol, as FLINT wants exponents. */
static fmpz **new_exponents(long count) {
    fmpz **exponents = ps_allocate(count, sizeof(fmpz *));
    fmpz *integers = _fmpz_vec_init(count);
    for (long k = 0; k < count; k++) {
        exponents[k] = &integers[k];
    }
    return exponents;
}

static void free_exponents(fmpz **exponents, long count) {
    _fmpz_vec_clear(exponents[0], count);
    free(exponents);
}

static void put_polynomial(ps_text *text, const fmpz_mpoly_t p, const ps_ring *base) {
    fmpz **exponents = new_exponents(base->symbol_count);
    ps_put_long(text, p->length);
    for (long term = 0; term < p->length; term++) {
        ps_put_integer(text, &p->coeffs[term]);
        fmpz_mpoly_get_term_exp_fmpz(exponents, p, term, base->context);
        for (long k = 0; k < base->symbol_count; k++) {
            ps_put_integer(text, exponents[k]);
        }
    }
    free_exponents(exponents, base->symbol_count);
}

static void take_polynomial(ps_record *record, fmpz_mpoly_t p, const ps_ring *base) {
    fmpz **exponents = new_exponents(base->symbol_count);
    fmpz_t coefficient;
    fmpz_init(coefficient);
    fmpz_mpoly_zero(p, base->context);
    for (long left = ps_take_count(record); left > 0 && ps_record_is_sound(record); left--) {
        ps_take_integer(record, coefficient);
        for (long k = 0; k < base->symbol_count; k++) {
            ps_take_integer(record, exponents[k]);
            ps_record_require(record, fmpz_sgn(exponents[k]) >= 0, "an exponent from 0 up");
        }
        if (ps_record_is_sound(record)) {
            fmpz_mpoly_push_term_fmpz_fmpz(p, coefficient, exponents, base->context);
        }
    }
    fmpz_mpoly_sort_terms(p, base->context);
    fmpz_mpoly_combine_like_terms(p, base->context);
    fmpz_clear(coefficient);
    free_exponents(exponents, base->symbol_count);
}

static void put_real(ps_text *text, const void *x, const ps_ring *base) {
    if (base->kind == PS_FLOAT) {
        put_float(text, x);
    } else if (base->kind == PS_SYMBOLIC) {
        put_polynomial(text, &((const fmpz_mpoly_q_struct *)x)->num, base);
        put_polynomial(text, &((const fmpz_mpoly_q_struct *)x)->den, base);
    } else {
        fmpq_t exact;
        fmpq_init(exact);
        ps_convert(exact, ps_rationals(), x, base);
        ps_put_rational(text, exact);
        fmpq_clear(exact);
    }
}

static void take_real(ps_record *record, void *x, const ps_ring *base) {
    if (base->kind == PS_FLOAT) {
        take_float(record, x);
    } else if (base->kind == PS_SYMBOLIC) {
        fmpz_mpoly_q_struct *fraction = x;
        take_polynomial(record, &fraction->num, base);
        take_polynomial(record, &fraction->den, base);
        if (ps_record_require(record, fraction->den.length > 0, "a denominator other than 0")) {
            fmpz_mpoly_q_canonicalise(fraction, base->context);
        } else {
            fmpz_mpoly_q_zero(fraction, base->context);
        }
    } else {
        fmpq_t exact;
        fmpq_init(exact);
        ps_take_rational(record, exact);
        ps_record_require(record, base->ops->set_rational(x, exact, base) == PS_OK, "a residue");
        fmpq_clear(exact);
    }
}

static void put_element(ps_text *text, const void *x, const ps_ring *ring) {
    for (long part = 0; part < ring->parts; part++) {
        put_real(text, ps_const_part(x, part, ring), ring->base);
    }
}

void ps_put_matrix(ps_text *text, const ps_matrix *m) {
    put_ring(text, m->ring);
    ps_text_format(text, " %ld %ld %s", m->rows, m->cols, m->sparse != NULL ? "sparse" : "dense");
    if (m->sparse == NULL) {
        for (long k = 0; k < m->rows * m->cols && ps_poll() == PS_OK; k++) {
            put_element(text, ps_const_item(m->entries, k, m->ring), m->ring);
        }
        return;
    }
    ps_put_long(text, ps_matrix_nonzeros(m));
    for (ps_cursor c = ps_entries(m); ps_next(&c) && ps_poll() == PS_OK;) {
        ps_text_format(text, " %ld %ld", c.row + 1, c.col + 1);
        put_element(text, c.value, m->ring);
    }
}

static void take_entries(ps_record *record, ps_matrix *m, long count, bool is_sparse) {
    ps_element x;
    ps_init(&x, m->ring);
    long row = 0;
    long col = -1;
    for (long k = 0; k < count && ps_record_is_sound(record); k++) {
        const long last_row = row;
        row = is_sparse ? ps_take_long(record, row + 1, m->rows) - 1 : k / m->cols;
        col = is_sparse ? ps_take_long(record, row == last_row ? col + 2 : 1, m->cols) - 1
                        : k % m->cols;
        for (long part = 0; part < m->ring->parts; part++) {
            take_real(record, ps_part(&x, part, m->ring), m->ring->base);
        }
        if (ps_record_is_sound(record)) {
            ps_matrix_set(m, row, col, &x);
        }
    }
    ps_clear(&x, m->ring);
}

void ps_take_matrix(ps_record *record, ps_matrix *m) {
    ps_ring *ring = take_ring(record);
    const long rows = ps_take_long(record, 0, COEFF_MAX);
    const long cols = ps_take_long(record, 0, COEFF_MAX);
    const bool is_sparse = ps_take_choice(record, (const char *const[]){"dense", "sparse", NULL});
    const double count = is_sparse ? (double)ps_take_count(record) : (double)rows * (double)cols;
    ps_record_require(record, count <= (double)(record->end - record->at), "more entries");
    if (ps_record_require(record, ps_matrix_fits(ring, (double)rows, (double)cols, count),
                          "a matrix that fits in memory")) {
        (is_sparse ? ps_matrix_zero : ps_matrix_zero_dense)(m, ring, rows, cols);
        take_entries(record, m, (long)count, is_sparse);
    } else {
        ps_matrix_scalar(m, ps_rationals());
    }
    ps_ring_release(ring);
}
