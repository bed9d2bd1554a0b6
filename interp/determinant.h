/* One evaluation of a determinant: its method, its errors and its working. */
#ifndef PS_INTERP_DETERMINANT_H
#define PS_INTERP_DETERMINANT_H

#include "interp/builtin.h"

/* Of a builtin's first argument, with the options method= and best=. */
ps_value ps_call_determinant(ps_call *call);

#endif
