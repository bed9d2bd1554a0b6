/* The tables of operations, and what else the files of this folder share. */
#ifndef PS_RING_TABLES_H
#define PS_RING_TABLES_H

#include "runtime/ring/ring.h"

extern const ps_ring_ops ps_rational_ops;
extern const ps_ring_ops ps_float_ops;
extern const ps_ring_ops ps_symbolic_ops;
extern const ps_ring_ops ps_word_ops;
extern const ps_ring_ops ps_residue_ops;
extern const ps_ring_ops ps_ball_ops;
extern const ps_ring_ops ps_hypercomplex_ops;

/* Renames the variables of x for a real symbolic ring that has every symbol x uses. */
void ps_symbolic_move(fmpz_mpoly_q_t result, const ps_ring *to, const fmpz_mpoly_q_t x,
                      const ps_ring *from);

#endif
