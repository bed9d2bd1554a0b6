#include "interp/foreign_funm.h"

#include <math.h>

#include "interp/foreign_call.h"
#include "runtime/function/matrix_function.h"
#include "runtime/function/precision.h"
#include "runtime/matrix/arithmetic.h"

static void set_noise(const ps_scalar_function *f, ps_random *noise) {
    for (long k = 0; k < f->count; k++) {
        if (f->code[k].opaque != NULL) {
            ((ps_foreign_call *)f->code[k].opaque)->noise = noise;
        }
    }
}

/* The digits, up to `most`, in which all entries agree. A zero is measured by the largest entry. */
static long shared_digits(const ps_matrix *a, const ps_matrix *b, long most) {
    ps_ring *ring = ps_ring_ball(PS_QUATERNION, ps_precision_for(most));
    ps_matrix first = {0};
    ps_matrix change = {0};
    mag_ptr sizes = _mag_vec_init(3);
    mag_ptr largest = &sizes[2];
    ps_matrix_convert(&first, ring, a);
    ps_matrix_convert(&change, ring, b);
    ps_matrix_subtract(&change, &change, &first);
    for (ps_cursor c = ps_entries(&first); ps_next(&c);) {
        ps_ball_bound(&sizes[0], c.value, ring);
        mag_max(largest, largest, &sizes[0]);
    }
    for (ps_cursor c = ps_entries(&change); ps_next(&c);) {
        ps_ball_bound(&sizes[0], ps_matrix_get(&first, c.row, c.col), ring);
        ps_ball_bound(&sizes[1], c.value, ring);
        mag_div(&sizes[1], &sizes[1], mag_is_zero(&sizes[0]) ? largest : &sizes[0]);
        most = (long)fmin((double)most, fmax(0, -log10(2 * mag_get_d(&sizes[1]))));
    }
    _mag_vec_clear(sizes, 3);
    ps_matrix_clear(&first);
    ps_matrix_clear(&change);
    ps_ring_release(ring);
    return most;
}

/*
 * More precision cannot mend a double, and close eigenvalues magnify its error. So the result keeps
 * only the digits that survive when the doubles are disturbed.
 */
static ps_status count_steady_digits(long *digits, const ps_matrix *result, const ps_job *job,
                                     const ps_scalar_function *f) {
    enum { TRIALS = 3 };
    ps_random noise = ps_random_seeded(1);
    ps_context quiet = {.digits = *digits};
    ps_matrix other = {0};
    ps_status status = PS_OK;
    set_noise(f, &noise);
    for (int trial = 0; trial < TRIALS && status == PS_OK; trial++) {
        status = ps_matrix_function(&other, job->matrix, f, &job->request, &quiet);
        if (status == PS_OK) {
            *digits = shared_digits(result, &other, *digits);
        }
    }
    set_noise(f, NULL);
    ps_matrix_clear(&other);
    ps_matrix_clear(&quiet.fault.eigenvalue);
    return status;
}

static void say_what_digits_rest_on(ps_interp *interp, const ps_scalar_function *f,
                                    const ps_node *node) {
    if (node != NULL && node == interp->last_warned) {
        return;
    }
    ps_diagnostic note = {0};
    const ps_value names = ps_new_list();
    ps_text_add(&note.message, "these digits rest on the foreign function");
    for (long k = 0; k < f->count; k++) {
        const ps_foreign_call *call = (const ps_foreign_call *)f->code[k].opaque;
        if (call != NULL && ps_find_string(names.list, call->foreign->builtin.name) < 0) {
            ps_text_format(&note.message, "%s %s", names.list->count > 0 ? " and on" : "",
                           call->foreign->builtin.name);
            ps_list_push(names.list, ps_new_string(call->foreign->builtin.name));
        }
    }
    interp->last_warned = node;
    fflush(interp->out);
    ps_diagnostic_print(interp->err, &note, "note");
    ps_diagnostic_clear(&note);
    ps_release(names);
}

ps_value ps_job_apply_foreign(ps_job *job, ps_scalar_function *f, const ps_node *node) {
    ps_interp *interp = job->interp;
    const ps_traits traits = ps_scalar_traits(f);
    if (!ps_ring_is_numeric(job->matrix->ring) || job->wants_closed || traits.has_symbols) {
        ps_scalar_clear(f);
        return ps_fail(interp, "a foreign function takes only numbers, so it goes with no symbol, "
                               "residue or closed form");
    }
    ps_matrix result = {0};
    ps_job_begin(job, "A function of");
    ps_status status = ps_matrix_function(&result, job->matrix, f, &job->request, &interp->context);
    long digits = status == PS_OK ? result.ring->digits : 0;
    if (digits > 0 && traits.digits > 0) {
        status = count_steady_digits(&digits, &result, job, f);
        status = status != PS_OK ? status
                 : digits == 0   ? PS_UNDECIDED
                                 : ps_matrix_round(&result, &result, digits);
    }
    const ps_value value = ps_job_outcome(job, status, &result);
    if (status == PS_OK) {
        say_what_digits_rest_on(interp, f, node);
    } else if (status == PS_UNDEFINED_ON_SPECTRUM) {
        ps_hint(interp, "a foreign function gives only values at real numbers, and no derivatives");
    } else if (status == PS_UNDECIDED && traits.digits > 0) {
        ps_fail(interp, "the rounding of the foreign function leaves no digit of some entry");
        ps_hint(interp, "an MPFR-style function can be asked for more digits; a double cannot");
    }
    ps_scalar_clear(f);
    return ps_job_conclude(job, "f(M)", value);
}
