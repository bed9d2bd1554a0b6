/*
 * The polynomials that annihilate a matrix, as monic rows. They are exact: floats enter at their
 * stored values, and the caller rounds what it makes of them.
 */
#ifndef PS_FUNCTION_CHARACTERISTIC_H
#define PS_FUNCTION_CHARACTERISTIC_H

#include "runtime/function/expansion.h"

ps_status ps_characteristic(ps_matrix *c, const ps_matrix *m);
ps_status ps_minimal(ps_matrix *c, const ps_matrix *m);

/* Makes a row monic, and checks that it annihilates m. */
ps_status ps_accept_annihilator(ps_matrix *c, const ps_matrix *m);

/* The request's annihilator, or else the characteristic polynomial, and m in the same exact ring.
 */
ps_status ps_annihilator_of(ps_matrix *c, ps_matrix *exact, const ps_matrix *m,
                            const ps_request *request);

/*
 * The eigenvalues of a matrix of numbers that c annihilates, as an expansion without entries. The
 * order of a pole is the size of its largest Jordan block. Clear it whatever the status.
 */
ps_status ps_spectrum_init(ps_expansion *spectrum, const ps_matrix *c, const ps_matrix *m);

#endif
