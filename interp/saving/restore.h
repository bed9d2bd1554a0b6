/* What the files that read a saved script share. */
#ifndef PS_SAVING_RESTORE_H
#define PS_SAVING_RESTORE_H

#include "interp/interp.h"
#include "interp/saving/record.h"

typedef struct {
    ps_interp *interp;
    ps_record record;
    ps_value objects; /* a list of those read so far */
} ps_restorer;

/* Borrowed from the restorer. It may be nothing. */
ps_value ps_take_value(ps_restorer *r);

/* In restore_function.c. Each gives nothing if the record is not sound. */
ps_value ps_take_function(ps_restorer *r);
ps_value ps_take_lambda(ps_restorer *r);
ps_value ps_take_builtin(ps_restorer *r);
ps_value ps_take_extern(ps_restorer *r);

#endif
