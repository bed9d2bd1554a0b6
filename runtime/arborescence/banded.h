/* Determinants of band matrices by recurrences: linearly many operations, and no division. */
#ifndef PS_ARBORESCENCE_BANDED_H
#define PS_ARBORESCENCE_BANDED_H

#include "runtime/trace/doc.h"

typedef struct ps_band_recurrence ps_band_recurrence;

extern const ps_band_recurrence ps_continuant_recurrence;    /* (47) */
extern const ps_band_recurrence ps_tridiagonal_recurrence;   /* (51) and (52) */
extern const ps_band_recurrence ps_pentadiagonal_recurrence; /* (54) to (59) */

/* Finds the first entry that lies too far from the diagonal, if there is one. */
bool ps_find_outside_band(ps_cursor *entry, const ps_band_recurrence *recurrence,
                          const ps_matrix *m);

/* In the ring of m, which has no such entry. */
ps_status ps_band_determinant(ps_matrix *result, const ps_band_recurrence *recurrence,
                              const ps_matrix *m, ps_doc *trace);

#endif
