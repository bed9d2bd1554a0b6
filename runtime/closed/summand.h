/* Building the terms of a closed form, and keeping them normal. */
#ifndef PS_CLOSED_SUMMAND_H
#define PS_CLOSED_SUMMAND_H

#include "runtime/closed/closed.h"

/* A plain term, with a copy of the coefficient. */
void ps_summand_init(ps_summand *term, const ps_matrix *coefficient);
void ps_summand_init_copy(ps_summand *term, const ps_summand *source);
void ps_summand_clear(ps_summand *term);

static inline bool ps_summand_has_roots(const ps_summand *term) {
    return !ps_poly_is_zero(&term->factor);
}

/* Adds or drops an atom as it is, with no simplifying. */
void ps_summand_push(ps_summand *term, ps_atom_kind kind, const ps_matrix *argument,
                     const ps_matrix *exponent);
void ps_summand_drop(ps_summand *term, long atom);

bool ps_atoms_equal(const ps_atom *a, const ps_atom *b);

/* Whether the two have the same atoms, apart from one of each that is left out (-1 for none). */
bool ps_summands_share_atoms(const ps_summand *a, long a_left_out, const ps_summand *b,
                             long b_left_out);

/* An empty form of this shape, that inherits the digits and conditions of `model`. */
void ps_closed_zero(ps_closed *result, long rows, long cols, const ps_closed *model);
void ps_closed_inherit(ps_closed *form, const ps_closed *other);

/* Moves `form` into the result if the status is PS_OK and nothing was interrupted, else clears it.
 */
ps_status ps_closed_deliver(ps_closed *result, ps_closed *form, ps_status status);

/* Clears the term, having added it to the form if the status is PS_OK. */
ps_status ps_closed_insert(ps_closed *form, ps_summand *term, ps_status status);

/* Multiplies a term, meant for `form`, by an atom of any argument and exponent. */
ps_status ps_summand_attach(ps_summand *term, ps_closed *form, const ps_atom *atom,
                            ps_context *context);

/* Adds the term with a value for a symbol, taking no limit. The value may hold the term's root. */
ps_status ps_closed_insert_at(ps_closed *form, const ps_summand *term, const char *symbol,
                              const ps_matrix *value, ps_context *context);

/* Brings a matrix below the factor's degree in PS_ROOT, and clears that from its denominators. */
ps_status ps_reduce_root(ps_matrix *m, const ps_poly *factor);

/* Divides, modulo the factor, by a polynomial that has no root in common with it. */
ps_status ps_divide_at_roots(ps_matrix *m, const ps_poly *divisor, const ps_poly *factor);

/*
 * The form in which equal sums over roots have equal terms. `is_independent` tells whether its
 * terms are then known to be linearly independent.
 */
ps_status ps_closed_canonical(ps_closed *result, bool *is_independent, const ps_closed *form);

/* Takes the canonical form if the sums over roots cancel in it. */
ps_status ps_closed_tidy(ps_closed *form);

#endif
