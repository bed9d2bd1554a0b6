/* A foreign function together with its arguments, and what it gives for them as a ball. */
#ifndef PS_FOREIGN_FOREIGN_CALL_H
#define PS_FOREIGN_FOREIGN_CALL_H

#include "interp/foreign/foreign.h"
#include "runtime/function/scalar.h"
#include "runtime/support/random.h"

typedef struct {
    ps_opaque opaque;
    ps_foreign *foreign;
    ps_value arguments[PS_MOST_FOREIGN_PARAMETERS];
    long variable;    /* the argument that funm varies, or -1 */
    ps_random *noise; /* if set, doubles are disturbed by about their own rounding error */
} ps_foreign_call;

#endif
