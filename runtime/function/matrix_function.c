/* The choice of route, and what is common to all: quaternions, the domain, and warnings. */
#include "runtime/function/matrix_function.h"

#include "runtime/function/characteristic.h"
#include "runtime/function/sensitivity.h"
#include "runtime/function/task.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/polynomials.h"
#include "runtime/support/random.h"

/* Testing for nilpotence takes n products with a vector. */
enum { LARGEST_NILPOTENT = 2000 };

/* The bits in a coefficient of the resolvent from which it is better not formed. */
enum { LONG_FRACTIONS = 1200 };

ps_status ps_task_find_annihilator(ps_task *task) {
    if (task->annihilator.ring != NULL) {
        return PS_OK;
    }
    ps_matrix exact = {0};
    ps_matrix c = {0};
    const ps_status status = ps_annihilator_of(&c, &exact, task->m, task->request);
    ps_matrix_clear(&exact);
    return ps_matrix_deliver(&task->annihilator, &c, status);
}

ps_status ps_task_find_spectrum(ps_task *task) {
    if (task->spectrum.poles != NULL) {
        return PS_OK;
    }
    ps_status status = ps_task_find_annihilator(task);
    if (status == PS_OK) {
        status = ps_spectrum_init(&task->spectrum, &task->annihilator, task->m);
    }
    return status == PS_OK ? ps_check_domain(&task->spectrum, task->f, task->context) : status;
}

ps_status ps_task_refine(ps_matrix *result, ps_task *task, ps_problem problem) {
    task->enclose = problem.enclose;
    problem.support = ps_request_truncates(task->request) ? NULL : ps_find_zeros;
    problem.data = task;
    return ps_refine(result, &problem, task->digits, task->context);
}

/* The least k with m^k = 0, or 0 if there is none. */
static long nilpotence_index(const ps_matrix *m) {
    ps_matrix image = {0};
    ps_matrix v = {0};
    long index = 0;
    ps_matrix_trace(&v, m);
    if (m->rows <= LARGEST_NILPOTENT && ps_matrix_is_zero(&v) &&
        ps_matrix_witness(&image, m) == PS_OK) {
        ps_random random = ps_random_seeded(ps_witness_prime());
        ps_matrix_zero_dense(&v, image.ring, m->rows, 1);
        for (long k = 0; k < m->rows; k++) {
            ps_set_integer(ps_matrix_at(&v, k, 0), ps_random_below(&random, COEFF_MAX), image.ring);
        }
        for (long k = 1; k <= m->rows && index == 0 && ps_matrix_multiply(&v, &image, &v) == PS_OK;
             k++) {
            index = ps_matrix_is_zero(&v) ? k : 0;
        }
    }
    ps_matrix_clear(&image);
    ps_matrix_clear(&v);
    return index;
}

static ps_status by_fastest_route(ps_matrix *result, ps_task *task) {
    if (task->m->rows <= PS_SMALL_SIZE && task->is_exact && !task->traits.is_rational) {
        return PS_UNDECIDED;
    }
    if (!ps_has_series(task->f)) {
        return ps_by_recurrence(result, task);
    }
    const long index = task->is_exact ? nilpotence_index(task->m) : 0;
    if (index == 0) {
        ps_status status = ps_by_remainder(result, task);
        if (status == PS_UNDECIDED && task->enclose == NULL) {
            status = ps_by_traces(result, task);
        }
        return status == PS_UNDECIDED && task->enclose == NULL ? ps_by_series(result, task)
                                                               : status;
    }
    ps_matrix_zero_dense(&task->annihilator, task->m->ring, 1, index + 1);
    ps_set_integer(ps_term(&task->annihilator, index), 1, task->m->ring);
    return ps_by_recurrence(result, task);
}

/* Exact partial fractions take about n^5 times the length of an entry, and a rule in balls n^4. */
static bool suits_quadrature(const ps_task *task) {
    const ps_matrix *m = task->m;
    const long bits = m->ring->digits > 0 ? ps_precision_for(m->ring->digits) : 0;
    return !ps_request_truncates(task->request) && m->rows > PS_SMALL_SIZE &&
           m->rows * bits > LONG_FRACTIONS;
}

static ps_status follow_route(ps_matrix *result, ps_task *task) {
    const ps_method method = task->request->method;
    ps_doc *trace = task->context->trace;
    const long reported = trace != NULL ? trace->count : 0;
    ps_status status = PS_UNDECIDED;
    if (method != PS_METHOD_PATHSUM) {
        status = (method == PS_METHOD_AUTO         ? by_fastest_route
                  : method == PS_METHOD_RECURRENCE ? ps_by_recurrence
                                                   : ps_by_triangular)(result, task);
    } else if (suits_quadrature(task)) {
        status = ps_by_quadrature(result, task);
    }
    if (status != PS_UNDECIDED) {
        return status;
    }
    ps_doc_truncate(trace, reported);
    if (task->enclose != NULL) {
        ps_doc_say(trace, "Balls left some entries undecided, being zero or tiny beside the "
                          "others, so the exact partial fractions are used.");
    }
    return ps_by_residues(result, task);
}

/* Whether f is log or a power other than a polynomial, the functions that warn. */
static bool is_ill_posed_somewhere(const ps_task *task) {
    const ps_instruction *step = ps_scalar_sole_step(task->f);
    return step != NULL && !task->traits.is_entire &&
           (step->op == PS_OP_POWER || step->called == PS_LOG);
}

/* Sets `found` to an eigenvalue on the negative axis, or off it by less than 2^-bits of its size.
 */
static ps_status find_near_cut(ps_eigenvalue *found, ps_task *task, long bits, bool on_it_too) {
    ps_status status = ps_task_find_spectrum(task);
    arb_t distance;
    arb_init(distance);
    for (long p = 0; p < task->spectrum.count && status == PS_OK; p++) {
        ps_pole *pole = &task->spectrum.poles[p];
        status = ps_pole_refine(pole, ps_precision_for(task->digits));
        for (long r = 0; r < ps_pole_degree(pole) && status == PS_OK; r++) {
            const acb_struct *z = &pole->roots[r];
            arb_abs(distance, acb_imagref(z));
            arb_mul_2exp_si(distance, distance, bits);
            arb_add(distance, distance, acb_realref(z), FLINT_BITS);
            if (arb_is_negative(distance) && (on_it_too || !acb_is_real(z))) {
                *found = (ps_eigenvalue){pole, r};
            }
        }
    }
    arb_clear(distance);
    return status;
}

static void begin_task(ps_task *task, const ps_matrix *m, const ps_scalar_function *f,
                       const ps_request *request, ps_context *context) {
    *task = (ps_task){m,       f,       ps_scalar_traits(f),
                      request, context, .digits = ps_result_digits(context, m->ring)};
    task->is_exact = m->ring->digits == 0 && task->traits.digits == 0;
    if (task->traits.digits > 0) {
        task->digits = FLINT_MIN(task->digits, task->traits.digits);
    }
}

static void end_task(ps_task *task) {
    ps_matrix_clear(&task->annihilator);
    ps_expansion_clear(&task->spectrum);
}

static void check_sensitivity(const ps_matrix *result, ps_task *task) {
    ps_eigenvalue near = {0};
    /* Rounding cannot move a simple real eigenvalue of a real matrix off the axis. */
    if (!task->traits.is_rational) {
        find_near_cut(&near, task, ps_precision_for(task->digits) - 3 * PS_GUARD_DIGITS / 2,
                      task->m->ring->parts != PS_REAL);
    }
    if (near.pole != NULL) {
        task->context->warnings.is_near_cut = true;
        task->context->warnings.is_sensitive = true;
        return;
    }
    ps_request plain = {.query = task->request->query};
    ps_context quiet = {.digits = task->digits};
    ps_matrix shaken = {0};
    ps_matrix other = {0};
    ps_task again;
    ps_matrix_shake(&shaken, task->m);
    begin_task(&again, &shaken, task->f, &plain, &quiet);
    if (follow_route(&other, &again) != PS_OK ||
        ps_matrix_has_moved(result, &other, task->digits)) {
        task->context->warnings.is_sensitive = true;
    }
    end_task(&again);
    ps_matrix_clear(&quiet.fault.eigenvalue);
    ps_matrix_clear(&shaken);
    ps_matrix_clear(&other);
}

/* A negative eigenvalue of a quaternion matrix has a whole sphere of logarithms and roots. */
static ps_status check_quaternion_branch(ps_task *task) {
    ps_eigenvalue on_cut = {0};
    const ps_status status = find_near_cut(&on_cut, task, COEFF_MAX / 2, true);
    if (status != PS_OK || on_cut.pole == NULL) {
        return status;
    }
    ps_eigenvalue_number(&task->context->fault.eigenvalue, on_cut, task->digits);
    return PS_AMBIGUOUS_BRANCH;
}

static ps_status evaluate(ps_matrix *result, const ps_matrix *m, const ps_scalar_function *f,
                          const ps_request *request, bool is_quaternion, ps_context *context) {
    ps_task task;
    begin_task(&task, m, f, request, context);
    ps_status status = PS_OK;
    if (is_quaternion && !task.traits.is_entire && !task.traits.is_rational) {
        status = check_quaternion_branch(&task);
    }
    if (status == PS_OK) {
        status = follow_route(result, &task);
    }
    if (status == PS_OK && m->ring->digits > 0 && is_ill_posed_somewhere(&task) &&
        !ps_request_truncates(request)) {
        check_sensitivity(result, &task);
    }
    end_task(&task);
    return status;
}

/* Each quaternion becomes a 2 by 2 complex block, so the graph stays the same. */
static ps_status evaluate_on_quaternions(ps_matrix *result, const ps_matrix *m,
                                         const ps_scalar_function *f, const ps_request *request,
                                         ps_context *context) {
    const ps_partition *partition = request->query.partition;
    if (ps_scalar_traits(f).parts != PS_REAL || request->method == PS_METHOD_TRIANGULAR) {
        return PS_NOT_COMMUTATIVE;
    }
    long *indices = ps_filled(2 * m->rows, 0);
    long *sizes = ps_filled(partition->blocks, 0);
    for (long k = 0; k < 2 * m->rows; k++) {
        indices[k] = 2 * partition->indices[k / 2] + k % 2;
        sizes[partition->block_of[k / 2]]++;
    }
    ps_partition *doubled = ps_partition_new(indices, sizes, partition->blocks);
    ps_request embedded = *request;
    ps_matrix complex = {0};
    embedded.query.partition = doubled;
    ps_matrix_quaternions_to_complex(&complex, m);
    ps_doc_say(context->trace, "Each quaternion z + w qj is written as the complex block [z w; "
                               "-conj(w) conj(z)], and the result is read back the same way.");
    const ps_status status = evaluate(result, &complex, f, &embedded, true, context);
    if (status == PS_OK) {
        ps_matrix_quaternions_from_complex(result, result);
    }
    ps_matrix_clear(&complex);
    ps_partition_release(doubled);
    free(indices);
    free(sizes);
    return status;
}

ps_status ps_matrix_function(ps_matrix *result, const ps_matrix *m, const ps_scalar_function *f,
                             const ps_request *request, ps_context *context) {
    if (m->rows == 0) {
        ps_matrix_copy(result, m);
        return PS_OK;
    }
    if (request->method == PS_METHOD_AUTO && m->rows > PS_SMALL_SIZE &&
        ps_query_is_whole(&request->query)) {
        bool is_split = false;
        const ps_status status = ps_by_components(result, &is_split, m, f, context);
        if (is_split) {
            return status;
        }
    }
    if (m->ring->parts == PS_QUATERNION) {
        return evaluate_on_quaternions(result, m, f, request, context);
    }
    return ps_scalar_traits(f).parts == PS_QUATERNION
               ? PS_NOT_COMMUTATIVE
               : evaluate(result, m, f, request, false, context);
}
