/*
 * exp, sin and cos of a matrix with long entries, at a high precision. The characteristic
 * polynomial comes in balls from the traces of the powers, and the series is reduced modulo it.
 * That takes some 4 sqrt(n) products of matrices, however many the digits.
 */
#include "runtime/annihilator/annihilator.h"
#include "runtime/function/modulo.h"
#include "runtime/function/squaring.h"
#include "runtime/function/task.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/support/memory.h"

/* Below these, Arb's scaling and squaring is measured to be as fast. */
enum { LEAST_SIZE = 8, LEAST_BITS = 2000, LEAST_BITS_PER_ROW = 60 };

static ps_status enclose(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const ps_task *task = data;
    ps_ring *ring = ps_ring_ball(PS_COMPLEX, precision);
    ps_matrix a = {0};
    ps_matrix row = {0};
    ps_doc_say(
        trace,
        "The traces of the powers of M give its characteristic polynomial, in ball "
        "arithmetic. The Taylor series is summed modulo that, which leaves a polynomial in M "
        "of degree below %ld.",
        task->m->rows);
    ps_status status = ps_matrix_enclose(&a, task->m, precision);
    if (status == PS_OK) {
        status = ps_characteristic_by_traces(&row, &a);
    }
    if (status == PS_OK) {
        status = ps_matrix_convert(&row, ring, &row);
    }
    if (status == PS_OK) {
        status = ps_function_modulo(&row, task->f, &row);
    }
    if (status == PS_OK) {
        if (a.ring->parts == PS_REAL) {
            ps_matrix_part(&row, &row, 0);
        }
        status = ps_row_at_matrix(balls, &row, &a, ps_all(a.rows), ps_all(a.rows));
    }
    ps_matrix_clear(&a);
    ps_matrix_clear(&row);
    ps_ring_release(ring);
    return status;
}

/* A tiny matrix needs few terms anyway, and a stiff one would lose its small entries here. */
static bool has_modest_norm(const ps_matrix *m, double bits) {
    ps_matrix rough = {0};
    const double norm =
        ps_matrix_enclose(&rough, m, FLINT_BITS) == PS_OK ? ps_estimate_norm(&rough) : 0;
    ps_matrix_clear(&rough);
    return norm > 1e-6 && norm < bits / 4;
}

ps_status ps_by_traces(ps_matrix *result, ps_task *task) {
    const long n = task->m->rows;
    const double bits = (double)ps_precision_for(task->digits);
    const double stored = (sqrt((double)n) + 6) * (double)(n * n * task->m->ring->parts) * bits / 4;
    if (task->m->sparse != NULL || !ps_query_is_whole(&task->request->query) || n < LEAST_SIZE ||
        bits < fmax(LEAST_BITS, LEAST_BITS_PER_ROW * (double)n) || !ps_fits(stored) ||
        !has_modest_norm(task->m, bits)) {
        return PS_UNDECIDED;
    }
    /* Balls widen with the degree, and with each of the sqrt(bits) or so squarings. */
    return ps_task_refine(result, task,
                          (ps_problem){.enclose = enclose,
                                       .headroom = 8 * n + 2 * (long)sqrt(bits),
                                       .patience = 1024 + 16 * n,
                                       .gives_up = true});
}
