/* f(M) where f calls foreign functions. */
#ifndef PS_FOREIGN_FOREIGN_FUNM_H
#define PS_FOREIGN_FOREIGN_FUNM_H

#include "interp/method.h"

/* Stands in for ps_job_apply, and like it clears f. */
ps_value ps_job_apply_foreign(ps_job *job, ps_scalar_function *f, const ps_node *node);

#endif
