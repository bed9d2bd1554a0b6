/* exp, sin and cos of a matrix straight from the exponential series. */
#include "runtime/function/squaring.h"
#include "runtime/function/task.h"
#include "runtime/matrix/arithmetic.h"

bool ps_has_series(const ps_scalar_function *f) {
    return ps_scalar_is_call(f, PS_EXP) || ps_scalar_is_call(f, PS_SIN) ||
           ps_scalar_is_call(f, PS_COS);
}

static ps_status enclose_part(ps_matrix *result, const ps_matrix *a, const ps_task *task,
                              ps_doc *trace) {
    const ps_pathsum_query *query = &task->request->query;
    return ps_enclose_exponential(result, a, ps_query_rows(query), ps_query_cols(query), trace);
}

static ps_status enclose_circular(ps_matrix *balls, long precision, ps_doc *trace,
                                  const ps_task *task) {
    const bool is_sine = ps_scalar_is_call(task->f, PS_SIN);
    ps_ring *ring = ps_ring_ball(PS_COMPLEX, precision);
    ps_matrix turned = {0};
    acb_t factor;
    acb_init(factor);
    acb_onei(factor);
    ps_doc_say(trace, "The %s is made of exp(iM) and exp(-iM).", is_sine ? "sine" : "cosine");
    ps_status status = ps_matrix_convert(&turned, ring, task->m);
    if (status == PS_OK) {
        ps_matrix_scale(&turned, factor, &turned, NULL);
        status = enclose_part(balls, &turned, task, trace);
    }
    if (status == PS_OK && task->m->ring->parts == PS_REAL) {
        ps_matrix_part(balls, balls, is_sine);
    } else if (status == PS_OK) {
        ps_matrix_negate(&turned, &turned);
        status = enclose_part(&turned, &turned, task, NULL);
        if (status == PS_OK) {
            acb_set_d_d(factor, is_sine ? 0 : 0.5, is_sine ? -0.5 : 0);
            (is_sine ? ps_matrix_subtract : ps_matrix_add)(balls, balls, &turned);
            ps_matrix_scale(balls, factor, balls, NULL);
        }
    }
    acb_clear(factor);
    ps_matrix_clear(&turned);
    ps_ring_release(ring);
    return status;
}

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const ps_task *task = data;
    if (!ps_scalar_is_call(task->f, PS_EXP)) {
        return enclose_circular(balls, precision, trace, task);
    }
    const ps_status status = ps_matrix_enclose(balls, task->m, precision);
    return status == PS_OK ? enclose_part(balls, balls, task, trace) : status;
}

ps_status ps_by_series(ps_matrix *result, ps_task *task) {
    /* Among n^2 entries, the smallest is by chance some n^2 times below the others. */
    const long n = task->m->rows;
    return ps_task_refine(result, task,
                          (ps_problem){.enclose = enclose,
                                       .headroom = 2 * (long)FLINT_BIT_COUNT((ulong)n),
                                       .patience = 1024 + 16 * n,
                                       .gives_up = true});
}
