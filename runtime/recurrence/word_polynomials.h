/* FLINT's polynomials modulo a prime word, and the columns that hold them elsewhere. */
#ifndef PS_RECURRENCE_WORD_POLYNOMIALS_H
#define PS_RECURRENCE_WORD_POLYNOMIALS_H

#include <flint/nmod_poly.h>

#include "runtime/matrix/matrix.h"

/* Initialises p to the polynomial in a column of words. */
void ps_words_init(nmod_poly_t p, const ps_matrix *column);
void ps_words_to_column(ps_matrix *column, ps_ring *field, const nmod_poly_t p);

/* Each root of f once. The prime exceeds the degree, and the result may be f itself. */
void ps_words_squarefree_part(nmod_poly_t result, const nmod_poly_t f);

#endif
