/* Integer powers of a matrix that act on vectors, and the refusal of powers that cannot fit. */
#ifndef PS_INTERP_INTEGER_POWER_H
#define PS_INTERP_INTEGER_POWER_H

#include "interp/interp.h"
#include "runtime/matrix/arithmetic.h"

/* Whether this is a square matrix to an integer power, which a product need not form. */
bool ps_power_can_wait(ps_value base, ps_value exponent);

/* Whether `other` is a few columns for such a power to multiply, or on its left a few rows. */
bool ps_power_acts_on(ps_value base, ps_value other, bool is_on_left);

/* left * base^exponent * right, for shapes that suit. Either of the outer two may be nothing. */
ps_value ps_power_between(ps_interp *interp, ps_value left, ps_value base, ps_value exponent,
                          ps_value right);

/* Rewords the error of a result that was too large, if its size is known. */
void ps_report_size(ps_interp *interp, ps_status status, ps_size_estimate size);

#endif
