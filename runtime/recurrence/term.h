/* Far terms of a linear recurrence, and the shortest recurrence of a sequence. */
#ifndef PS_RECURRENCE_TERM_H
#define PS_RECURRENCE_TERM_H

#include "runtime/matrix/arithmetic.h"
#include "runtime/trace/doc.h"

/* Term k of the sequence that begins with the column `terms` and has the monic polynomial f. */
ps_status ps_term_by_remainder(void *result, const ps_matrix *f, const ps_matrix *terms,
                               const fmpz_t k, ps_size_estimate *size, ps_doc *trace);

/*
 * s_k, where s_j = c_1 s_(j-1) + ... + c_d s_(j-d), for columns of d entries in any ring but
 * floats. A negative k gives PS_SINGULAR if c_d has no inverse.
 */
ps_status ps_recurrence_term(ps_matrix *result, const ps_matrix *c, const ps_matrix *initial,
                             const fmpz_t k, ps_size_estimate *size, ps_doc *trace);

/* The shortest such c, as a row, for a column of terms in an exact field. */
ps_status ps_shortest_recurrence(ps_matrix *result, const ps_matrix *terms, ps_doc *trace);

#endif
