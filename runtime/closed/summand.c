#include "runtime/closed/summand.h"

#include <string.h>

#include "runtime/function/precision.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

void ps_summand_init(ps_summand *term, const ps_matrix *coefficient) {
    *term = (ps_summand){0};
    ps_matrix_copy(&term->coefficient, coefficient);
    ps_matrix_narrow(&term->coefficient);
    ps_exact_ratio(&term->rate, 0, 1);
    ps_poly_init(&term->factor);
}

void ps_summand_init_copy(ps_summand *term, const ps_summand *source) {
    ps_summand_init(term, &source->coefficient);
    ps_matrix_copy(&term->rate, &source->rate);
    ps_poly_set(&term->factor, &source->factor);
    for (long k = 0; k < source->atom_count; k++) {
        ps_summand_push(term, source->atoms[k].kind, &source->atoms[k].argument,
                        &source->atoms[k].exponent);
    }
}

void ps_summand_clear(ps_summand *term) {
    while (term->atom_count > 0) {
        ps_summand_drop(term, term->atom_count - 1);
    }
    free(term->atoms);
    ps_matrix_clear(&term->coefficient);
    ps_matrix_clear(&term->rate);
    ps_poly_clear(&term->factor);
}

void ps_summand_push(ps_summand *term, ps_atom_kind kind, const ps_matrix *argument,
                     const ps_matrix *exponent) {
    ps_atom atom = {.kind = kind};
    ps_matrix_copy(&atom.argument, argument);
    ps_matrix_copy(&atom.exponent, exponent);
    term->atoms = ps_reallocate(term->atoms, term->atom_count + 1, sizeof(ps_atom));
    term->atoms[term->atom_count++] = atom;
}

void ps_summand_drop(ps_summand *term, long atom) {
    ps_matrix_clear(&term->atoms[atom].argument);
    ps_matrix_clear(&term->atoms[atom].exponent);
    term->atoms[atom] = term->atoms[--term->atom_count];
}

bool ps_atoms_equal(const ps_atom *a, const ps_atom *b) {
    return a->kind == b->kind && ps_exact_equal(&a->argument, &b->argument) &&
           ps_exact_equal(&a->exponent, &b->exponent);
}

static long count_atom(const ps_summand *term, long left_out, const ps_atom *atom) {
    long count = 0;
    for (long k = 0; k < term->atom_count; k++) {
        count += k != left_out && ps_atoms_equal(&term->atoms[k], atom);
    }
    return count;
}

bool ps_summands_share_atoms(const ps_summand *a, long a_left_out, const ps_summand *b,
                             long b_left_out) {
    bool share = a->atom_count == b->atom_count;
    for (long k = 0; share && k < a->atom_count; k++) {
        share = k == a_left_out ||
                count_atom(a, a_left_out, &a->atoms[k]) == count_atom(b, b_left_out, &a->atoms[k]);
    }
    return share;
}

void ps_closed_clear(ps_closed *form) {
    for (long k = 0; k < form->count; k++) {
        ps_summand_clear(&form->terms[k]);
    }
    free(form->terms);
    *form = (ps_closed){0};
}

void ps_closed_move(ps_closed *result, ps_closed *form) {
    ps_closed_clear(result);
    *result = *form;
    *form = (ps_closed){0};
}

void ps_closed_inherit(ps_closed *form, const ps_closed *other) {
    if (other->digits > 0 && (form->digits == 0 || other->digits < form->digits)) {
        form->digits = other->digits;
    }
    form->needs_integers = form->needs_integers || other->needs_integers;
}

void ps_closed_zero(ps_closed *result, long rows, long cols, const ps_closed *model) {
    ps_closed zero = {.rows = rows, .cols = cols};
    ps_closed_inherit(&zero, model);
    ps_closed_move(result, &zero);
}

ps_status ps_closed_deliver(ps_closed *result, ps_closed *form, ps_status status) {
    status = ps_poll() != PS_OK ? PS_INTERRUPTED : status;
    if (status == PS_OK) {
        ps_closed_move(result, form);
    }
    ps_closed_clear(form);
    return status;
}

/* Takes over a normal term, and gathers it with its like. */
static void gather(ps_closed *form, ps_summand *term) {
    long k = 0;
    while (k < form->count && !(ps_poly_equal(&form->terms[k].factor, &term->factor) &&
                                ps_exact_equal(&form->terms[k].rate, &term->rate) &&
                                ps_summands_share_atoms(&form->terms[k], -1, term, -1))) {
        k++;
    }
    if (k == form->count) {
        form->terms = ps_reserve(form->terms, &form->capacity, ++form->count, sizeof(ps_summand));
        form->terms[k] = *term;
    } else {
        ps_exact_add(&form->terms[k].coefficient, &form->terms[k].coefficient, &term->coefficient);
        ps_summand_clear(term);
    }
    if (ps_matrix_is_zero(&form->terms[k].coefficient)) {
        ps_summand_clear(&form->terms[k]);
        memmove(&form->terms[k], &form->terms[k + 1],
                (size_t)(--form->count - k) * sizeof(ps_summand));
    }
}

void ps_closed_copy(ps_closed *result, const ps_closed *form) {
    ps_closed copy = *form;
    copy.capacity = form->count;
    copy.terms = ps_allocate(form->count, sizeof(ps_summand));
    for (long k = 0; k < form->count; k++) {
        ps_summand_init_copy(&copy.terms[k], &form->terms[k]);
    }
    ps_closed_move(result, &copy);
}

/* The denominator must be a polynomial in the root times one in the other symbols. */
static ps_status clear_denominator(ps_matrix *m, const ps_poly *factor) {
    ps_matrix divisor = {0};
    ps_matrix sample = {0};
    ps_poly inverse;
    ps_poly_init(&inverse);
    ps_matrix_denominator(&divisor, m);
    ps_matrix_narrow(&divisor);
    ps_status status = PS_OK;
    /* The root's name sorts first. */
    while (status == PS_OK && divisor.ring->base->symbol_count > 1) {
        ps_symbol_sample(&sample, divisor.ring->base->symbols[1]);
        status = ps_matrix_substitute(&divisor, &divisor, divisor.ring->base->symbols[1], &sample);
    }
    ps_exact_multiply(m, m, &divisor);
    if (status == PS_OK) {
        status = ps_element_modulo(&inverse, divisor.entries, divisor.ring, factor);
    }
    if (status == PS_OK && !ps_poly_invert_modulo(&inverse, &inverse, factor)) {
        status = PS_DIVISION_BY_ZERO;
    }
    ps_polys_to_matrix(&divisor, &inverse, 1, 1, PS_ROOT);
    ps_exact_multiply(m, m, &divisor);
    ps_poly_clear(&inverse);
    ps_matrix_clear(&divisor);
    ps_matrix_clear(&sample);
    return status == PS_OK && ps_matrix_degree(m, PS_ROOT) < 0 ? PS_NO_CLOSED_FORM : status;
}

/* Replaces each power of the root from `first` up by what `image` makes of it. */
static void replace_powers(ps_matrix *m, const ps_poly *factor, long first,
                           void (*image)(ps_poly *result, const ps_poly *p,
                                         const ps_poly *modulus)) {
    ps_poly *polys = ps_polys_new(2);
    ps_matrix coefficient = {0};
    ps_matrix change = {0};
    ps_matrix original = {0};
    ps_matrix_copy(&original, m);
    for (long k = ps_matrix_degree(m, PS_ROOT); k >= first && ps_poll() == PS_OK; k--) {
        ps_poly_set_integer(&polys[0], 0);
        fmpq_poly_set_coeff_si(&polys[0].part[0], k, 1);
        image(&polys[1], &polys[0], factor);
        ps_poly_subtract(&polys[1], &polys[1], &polys[0]);
        ps_polys_to_matrix(&change, &polys[1], 1, 1, PS_ROOT);
        ps_matrix_coefficient(&coefficient, &original, PS_ROOT, k);
        ps_exact_multiply(&change, &coefficient, &change);
        ps_exact_add(m, m, &change);
    }
    ps_matrix_clear(&original);
    ps_matrix_clear(&coefficient);
    ps_matrix_clear(&change);
    ps_polys_free(polys, 2);
}

ps_status ps_reduce_root(ps_matrix *m, const ps_poly *factor) {
    if (!ps_mentions(m, PS_ROOT)) {
        return PS_OK;
    }
    const ps_status status =
        ps_matrix_degree(m, PS_ROOT) < 0 ? clear_denominator(m, factor) : PS_OK;
    if (status == PS_OK) {
        replace_powers(m, factor, ps_poly_degree(factor), ps_poly_remainder);
    }
    return status;
}

ps_status ps_divide_at_roots(ps_matrix *m, const ps_poly *divisor, const ps_poly *factor) {
    ps_poly inverse;
    ps_matrix multiplier = {0};
    ps_poly_init(&inverse);
    ps_poly_invert_modulo(&inverse, divisor, factor);
    ps_polys_to_matrix(&multiplier, &inverse, 1, 1, PS_ROOT);
    ps_exact_multiply(m, m, &multiplier);
    ps_matrix_clear(&multiplier);
    ps_poly_clear(&inverse);
    return ps_reduce_root(m, factor);
}

/* A sum over roots whose kernel does not depend on the root can be done. */
static ps_status settle_roots(ps_summand *term) {
    ps_status status = ps_reduce_root(&term->coefficient, &term->factor);
    if (status == PS_OK) {
        status = ps_reduce_root(&term->rate, &term->factor);
    }
    bool depends = ps_mentions(&term->rate, PS_ROOT);
    for (long k = 0; k < term->atom_count; k++) {
        depends = depends || ps_mentions(&term->atoms[k].argument, PS_ROOT);
    }
    if (status == PS_OK && !depends) {
        replace_powers(&term->coefficient, &term->factor, 0, ps_poly_residue);
        ps_poly_set_integer(&term->factor, 0);
    }
    return status;
}

/* A delta whose symbol occurs elsewhere in the term, or -1. */
static long find_active_delta(const ps_summand *term) {
    for (long k = 0; k < term->atom_count; k++) {
        const char *symbol = term->atoms[k].kind == PS_ATOM_DELTA
                                 ? ps_matrix_symbol_name(&term->atoms[k].argument)
                                 : NULL;
        bool occurs = symbol != NULL &&
                      (ps_mentions(&term->coefficient, symbol) || ps_mentions(&term->rate, symbol));
        for (long j = 0; symbol != NULL && j < term->atom_count; j++) {
            occurs = occurs || (j != k && (ps_mentions(&term->atoms[j].argument, symbol) ||
                                           ps_mentions(&term->atoms[j].exponent, symbol)));
        }
        if (occurs) {
            return k;
        }
    }
    return -1;
}

/* Beside delta(n - k), n is k. */
static ps_status insert_with_delta(ps_closed *form, ps_summand *term, long position) {
    ps_summand delta;
    ps_closed rest = {0};
    ps_summand_init_copy(&delta, term);
    ps_summand_drop(term, position);
    const ps_atom *atom = &delta.atoms[position];
    ps_status status = ps_closed_insert_at(&rest, term, ps_matrix_symbol_name(&atom->argument),
                                           &atom->exponent, NULL);
    for (long k = 0; k < rest.count && status == PS_OK; k++) {
        ps_summand piece;
        ps_summand_init_copy(&piece, &rest.terms[k]);
        ps_summand_push(&piece, PS_ATOM_DELTA, &atom->argument, &atom->exponent);
        status = ps_closed_insert(form, &piece, PS_OK);
    }
    ps_closed_clear(&rest);
    ps_summand_clear(&delta);
    return status;
}

ps_status ps_closed_insert(ps_closed *form, ps_summand *term, ps_status status) {
    if (status == PS_OK && ps_summand_has_roots(term)) {
        status = settle_roots(term);
    }
    const long delta = status == PS_OK ? find_active_delta(term) : -1;
    if (status == PS_OK && delta < 0) {
        gather(form, term);
        return ps_poll();
    }
    if (status == PS_OK) {
        status = insert_with_delta(form, term, delta);
    }
    ps_summand_clear(term);
    return status;
}

ps_status ps_closed_from_matrix(ps_closed *result, const ps_matrix *m) {
    if (m->ring->kind == PS_MODULAR || m->ring->parts == PS_QUATERNION) {
        return m->ring->kind == PS_MODULAR ? PS_MIXED_KINDS : PS_NOT_COMMUTATIVE;
    }
    ps_closed form = {.rows = m->rows, .cols = m->cols, .digits = m->ring->digits};
    ps_matrix exact = {0};
    ps_status status = ps_matrix_stored_value(&exact, m);
    if (status == PS_OK) {
        ps_summand term;
        ps_summand_init(&term, &exact);
        status = ps_closed_insert(&form, &term, status);
    }
    ps_matrix_clear(&exact);
    return ps_closed_deliver(result, &form, status);
}

bool ps_closed_is_plain(ps_matrix *result, const ps_closed *form) {
    if (form->count == 0) {
        ps_matrix_zero(result, ps_rationals(), form->rows, form->cols);
        return true;
    }
    const ps_summand *term = &form->terms[0];
    const bool is_plain =
        form->count == 1 && term->atom_count == 0 && ps_matrix_is_zero(&term->rate);
    if (is_plain) {
        ps_matrix_copy(result, &term->coefficient);
    }
    return is_plain;
}

static void note_symbols(ps_symbol_list *list, const ps_matrix *m) {
    for (long k = 0; k < m->ring->base->symbol_count; k++) {
        const char *name = m->ring->base->symbols[k];
        bool is_new = strcmp(name, PS_ROOT) != 0;
        for (long j = 0; is_new && j < list->count; j++) {
            is_new = strcmp(name, list->names[j]) != 0;
        }
        if (is_new) {
            list->names = ps_reallocate(list->names, list->count + 1, sizeof(char *));
            list->names[list->count++] = name;
        }
    }
}

ps_symbol_list ps_closed_symbols(const ps_closed *form) {
    ps_symbol_list list = {0};
    for (long k = 0; k < form->count; k++) {
        const ps_summand *term = &form->terms[k];
        note_symbols(&list, &term->coefficient);
        note_symbols(&list, &term->rate);
        for (long j = 0; j < term->atom_count; j++) {
            note_symbols(&list, &term->atoms[j].argument);
            note_symbols(&list, &term->atoms[j].exponent);
        }
    }
    return list;
}
