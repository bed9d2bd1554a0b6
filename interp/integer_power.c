/* A square matrix to an integer power. */
#include "interp/method.h"
#include "interp/operators.h"
#include "runtime/function/algebra.h"

ps_value ps_integer_power(ps_interp *interp, ps_value base, const fmpz_t exponent) {
    if (fmpz_equal_si(exponent, -1) && !ps_is_scalar(base)) {
        ps_job job;
        ps_job_init(&job, interp, base);
        return ps_job_invert(&job);
    }
    ps_view view;
    ps_matrix result = {0};
    const ps_status status =
        ps_compute_power(&result, ps_entries_of(base, &view), exponent, &interp->context);
    return ps_outcome_like(interp, status, &result, &base, 1);
}
