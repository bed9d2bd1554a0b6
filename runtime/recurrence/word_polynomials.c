#include "runtime/recurrence/word_polynomials.h"

void ps_words_init(nmod_poly_t p, const ps_matrix *column) {
    nmod_poly_init_mod(p, column->ring->word);
    for (ps_cursor c = ps_entries(column); ps_next(&c);) {
        nmod_poly_set_coeff_ui(p, c.row, *(const ulong *)c.value);
    }
}

void ps_words_to_column(ps_matrix *column, ps_ring *field, const nmod_poly_t p) {
    ps_matrix_zero_dense(column, field, p->length, 1);
    _nmod_vec_set(column->entries, p->coeffs, p->length);
}

void ps_words_squarefree_part(nmod_poly_t result, const nmod_poly_t f) {
    nmod_poly_t repeated;
    nmod_poly_init_mod(repeated, f->mod);
    nmod_poly_derivative(repeated, f);
    nmod_poly_gcd(repeated, f, repeated);
    nmod_poly_div(result, f, repeated);
    nmod_poly_clear(repeated);
}
