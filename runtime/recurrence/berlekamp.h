/* The shortest linear recurrence of a sequence. */
#ifndef PS_RECURRENCE_BERLEKAMP_H
#define PS_RECURRENCE_BERLEKAMP_H

#include "runtime/trace/doc.h"

/*
 * The monic polynomial of a shortest recurrence for a column of terms in an exact commutative ring.
 * It is the only one if there are at least twice as many terms as its degree. Modulo a composite
 * number this may fail with PS_NOT_A_UNIT.
 */
ps_status ps_sequence_polynomial(ps_matrix *f, const ps_matrix *terms);

/* The first few components of a column, as `name = ...`. */
void ps_explain_column(ps_doc *trace, const char *name, const ps_matrix *column);

/* The recurrence that a polynomial stands for. */
void ps_explain_recurrence(ps_doc *trace, const ps_matrix *f);

#endif
