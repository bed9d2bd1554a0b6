/* Making, comparing and joining rings. */
#include "runtime/ring/ring.h"

#include <math.h>
#include <string.h>

#include "runtime/ring/tables.h"
#include "runtime/support/memory.h"

static ps_ring *new_ring(const ps_ring_ops *ops, ps_kind kind, size_t size) {
    ps_ring *ring = ps_allocate(1, sizeof(ps_ring));
    ring->ops = ops;
    ring->references = 1;
    ring->kind = kind;
    ring->parts = PS_REAL;
    ring->size = size;
    ring->base = ring;
    return ring;
}

static void make_zero(ps_ring *ring) {
    ring->zero = ps_allocate(1, ring->size);
    ps_init(ring->zero, ring);
}

/* Completes a new real ring and gives up the reference to it for one with `parts`. */
static ps_ring *finish(ps_ring *base, ps_parts parts) {
    make_zero(base);
    if (parts == PS_REAL) {
        return base;
    }
    ps_ring *ring = ps_ring_with_parts(base, parts);
    base->references--;
    return ring;
}

ps_ring *ps_rationals(void) {
    static ps_ring *rationals = NULL;
    if (rationals == NULL) {
        rationals = finish(new_ring(&ps_rational_ops, PS_RATIONAL, sizeof(fmpq)), PS_REAL);
    }
    return rationals;
}

ps_ring *ps_ring_rational(ps_parts parts) {
    return ps_ring_with_parts(ps_rationals(), parts);
}

long ps_precision_for(long digits) {
    /* The four spare bits pay for the rounding and for parts set to zero; see precision.c. */
    return (long)ceil((double)(digits + PS_GUARD_DIGITS) * log2(10.0)) + 4;
}

ps_ring *ps_ring_float(ps_parts parts, long digits) {
    /* The default range ends near 10^(3e8), which a stiff exponential soon passes. */
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    ps_ring *base = new_ring(&ps_float_ops, PS_FLOAT, sizeof(__mpfr_struct));
    base->digits = digits;
    base->precision = ps_precision_for(digits);
    return finish(base, parts);
}

ps_ring *ps_ring_ball(ps_parts parts, long precision) {
    ps_ring *base = new_ring(&ps_ball_ops, PS_BALL, sizeof(arb_struct));
    base->precision = precision;
    return finish(base, parts);
}

ps_ring *ps_ring_word(ps_parts parts, ulong modulus) {
    ps_ring *base = new_ring(&ps_word_ops, PS_MODULAR, sizeof(ulong));
    fmpz_set_ui(base->modulus, modulus);
    nmod_init(&base->word, modulus);
    base->is_word_prime = n_is_prime(modulus);
    return finish(base, parts);
}

ps_ring *ps_ring_modular(ps_parts parts, const fmpz_t modulus) {
    if (fmpz_abs_fits_ui(modulus)) {
        return ps_ring_word(parts, fmpz_get_ui(modulus));
    }
    ps_ring *base = new_ring(&ps_residue_ops, PS_MODULAR, sizeof(fmpz));
    fmpz_set(base->modulus, modulus);
    return finish(base, parts);
}

ps_ring *ps_ring_symbolic(ps_parts parts, const char *const *symbols, long count, long digits) {
    if (count == 0) {
        return digits > 0 ? ps_ring_float(parts, digits) : ps_ring_rational(parts);
    }
    ps_ring *base = new_ring(&ps_symbolic_ops, PS_SYMBOLIC, sizeof(fmpz_mpoly_q_struct));
    base->digits = digits;
    base->symbol_count = count;
    base->symbols = ps_allocate(count, sizeof(char *));
    for (long k = 0; k < count; k++) {
        base->symbols[k] = ps_copy_string(symbols[k]);
    }
    fmpz_mpoly_ctx_init(base->context, count, ORD_DEGLEX);
    return finish(base, parts);
}

ps_ring *ps_ring_with_parts(ps_ring *ring, ps_parts parts) {
    if (parts == ring->parts) {
        return ps_ring_retain(ring);
    }
    ps_ring *base = ps_ring_retain(ring->base);
    if (parts == PS_REAL) {
        return base;
    }
    ps_ring *extension = new_ring(&ps_hypercomplex_ops, base->kind, base->size * parts);
    extension->parts = parts;
    extension->base = base;
    extension->digits = base->digits;
    extension->precision = base->precision;
    make_zero(extension);
    return extension;
}

ps_ring *ps_ring_rounded(ps_ring *ring, long digits) {
    if (ring->kind == PS_MODULAR || (ring->digits > 0 && ring->digits <= digits)) {
        return ps_ring_retain(ring);
    }
    return ps_ring_symbolic(ring->parts, ps_ring_symbols(ring), ring->base->symbol_count, digits);
}

ps_ring *ps_ring_retain(ps_ring *ring) {
    ring->references++;
    return ring;
}

void ps_ring_release(ps_ring *ring) {
    if (ring == NULL || --ring->references > 0) {
        return;
    }
    ps_clear(ring->zero, ring);
    free(ring->zero);
    fmpz_clear(ring->modulus);
    if (ring->symbol_count > 0) {
        fmpz_mpoly_ctx_clear(ring->context);
    }
    for (long k = 0; k < ring->symbol_count; k++) {
        free(ring->symbols[k]);
    }
    free(ring->symbols);
    if (ring->parts != PS_REAL) {
        ps_ring_release(ring->base);
    }
    free(ring);
}

bool ps_ring_equal(const ps_ring *a, const ps_ring *b) {
    if (a == b) {
        return true;
    }
    if (a->kind != b->kind || a->parts != b->parts || a->digits != b->digits ||
        a->precision != b->precision || !fmpz_equal(a->base->modulus, b->base->modulus) ||
        a->base->symbol_count != b->base->symbol_count) {
        return false;
    }
    for (long k = 0; k < a->base->symbol_count; k++) {
        if (strcmp(a->base->symbols[k], b->base->symbols[k]) != 0) {
            return false;
        }
    }
    return true;
}

long ps_ring_find_symbol(const ps_ring *ring, const char *symbol) {
    for (long k = 0; k < ring->base->symbol_count; k++) {
        if (strcmp(ring->base->symbols[k], symbol) == 0) {
            return k;
        }
    }
    return -1;
}

static long merge_symbols(const char **merged, const ps_ring *a, const ps_ring *b) {
    long count = 0;
    long i = 0;
    long j = 0;
    while (i < a->symbol_count || j < b->symbol_count) {
        int order = i < a->symbol_count ? -1 : 1;
        if (i < a->symbol_count && j < b->symbol_count) {
            order = strcmp(a->symbols[i], b->symbols[j]);
        }
        merged[count++] = order <= 0 ? a->symbols[i] : b->symbols[j];
        i += order <= 0;
        j += order >= 0;
    }
    return count;
}

ps_status ps_ring_join(ps_ring **result, ps_ring *a, ps_ring *b) {
    if (ps_ring_is_real(b, PS_RATIONAL) || ps_ring_equal(a, b)) {
        *result = ps_ring_retain(a);
        return PS_OK;
    }
    if (ps_ring_is_real(a, PS_RATIONAL)) {
        *result = ps_ring_retain(b);
        return PS_OK;
    }
    if (a->kind == PS_MODULAR || b->kind == PS_MODULAR) {
        return a->kind == b->kind ? PS_MIXED_MODULI : PS_MIXED_KINDS;
    }
    const long digits = a->digits > 0 && b->digits > 0 ? FLINT_MIN(a->digits, b->digits)
                                                       : FLINT_MAX(a->digits, b->digits);
    const char **symbols =
        ps_allocate(a->base->symbol_count + b->base->symbol_count, sizeof(char *));
    const long count = merge_symbols(symbols, a->base, b->base);
    *result = ps_ring_symbolic(FLINT_MAX(a->parts, b->parts), symbols, count, digits);
    free(symbols);
    return PS_OK;
}

double ps_ring_footprint(const ps_ring *ring) {
    const double block_overhead = 32;
    double heap = 0;
    if (ring->precision > 0) {
        heap = block_overhead + (double)ring->precision / 8;
    } else if (ring->kind == PS_SYMBOLIC) {
        heap = 4 * block_overhead;
    } else if (ring->base->ops == &ps_residue_ops) {
        heap = block_overhead + (double)fmpz_bits(ring->base->modulus) / 8;
    }
    return (double)ring->size + heap * ring->parts;
}
