#include "interp/foreign/foreign_funm.h"

#include <math.h>

#include "interp/foreign/foreign_call.h"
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

/* Widens each ball by twice its distance from the same entry of `other`. */
static void widen(ps_matrix *balls, const ps_matrix *result, const ps_matrix *other) {
    ps_matrix pair[2] = {{0}, {0}};
    mag_t distance;
    mag_init(distance);
    ps_matrix_convert(&pair[0], balls->ring, result);
    ps_matrix_convert(&pair[1], balls->ring, other);
    ps_matrix_subtract(&pair[0], &pair[0], &pair[1]);
    for (ps_cursor c = ps_entries(&pair[0]); ps_next(&c);) {
        ps_ball_bound(distance, c.value, balls->ring);
        mag_mul_2exp_si(distance, distance, 1);
        mag_ptr radius = arb_radref((arb_ptr)ps_matrix_at(balls, c.row, c.col));
        mag_max(radius, radius, distance);
    }
    mag_clear(distance);
    ps_matrix_clear(&pair[0]);
    ps_matrix_clear(&pair[1]);
}

/* Sets the entries that are mostly noise to zero, and returns the digits that the others have. */
static long drop_noise(ps_matrix *result, const ps_matrix *balls, ps_warnings *warnings) {
    enum { FEWEST_DIGITS = 2 };
    long digits = result->ring->digits;
    long dropped = 0;
    mag_t size;
    mag_t bound;
    mag_init(size);
    mag_init(bound);
    for (ps_cursor c = ps_entries(balls); ps_next(&c);) {
        mag_srcptr radius = arb_radref((arb_srcptr)c.value);
        if (mag_is_zero(radius)) {
            continue;
        }
        ps_ball_bound(size, c.value, balls->ring);
        mag_div(bound, radius, size);
        const double steady = -log10(mag_get_d(bound));
        if (steady >= FEWEST_DIGITS) {
            digits = FLINT_MIN(digits, (long)steady);
            continue;
        }
        const double exponent = ceil(fmpz_get_d(MAG_EXPREF(size)) * log10(2.0));
        const bool is_first = dropped++ == 0 && warnings->undecided == 0;
        warnings->bound_exponent = is_first ? exponent : fmax(warnings->bound_exponent, exponent);
        ps_matrix_set(result, c.row, c.col, result->ring->zero);
    }
    warnings->undecided = FLINT_MAX(warnings->undecided, dropped);
    mag_clear(size);
    mag_clear(bound);
    return digits;
}

/*
 * More precision cannot mend a double, and close eigenvalues magnify its error. So the result keeps
 * only the digits that survive when the doubles are disturbed.
 */
static ps_status keep_steady_digits(ps_matrix *result, const ps_job *job,
                                    const ps_scalar_function *f) {
    enum { TRIALS = 4 };
    ps_random noise = ps_random_seeded(1);
    ps_context quiet = {.digits = result->ring->digits};
    ps_matrix balls = {0};
    ps_matrix other = {0};
    ps_status status = ps_matrix_enclose(&balls, result, result->ring->precision);
    set_noise(f, &noise);
    for (int trial = 0; trial < TRIALS && status == PS_OK; trial++) {
        status = ps_matrix_function(&other, job->matrix, f, &job->request, &quiet);
        if (status == PS_OK) {
            widen(&balls, result, &other);
        }
    }
    set_noise(f, NULL);
    if (status == PS_OK) {
        const long digits = drop_noise(result, &balls, &job->interp->context.warnings);
        status = ps_matrix_round(result, result, digits);
    }
    ps_matrix_clear(&balls);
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
        ps_job_clear(job);
        return ps_fail(interp, "a foreign function takes only numbers, so it goes with no symbol, "
                               "residue or closed form");
    }
    ps_matrix result = {0};
    ps_job_begin(job, "A function of");
    ps_status status = ps_matrix_function(&result, job->matrix, f, &job->request, &interp->context);
    if (status == PS_OK && result.ring->kind == PS_FLOAT && traits.digits > 0) {
        status = keep_steady_digits(&result, job, f);
    }
    const ps_value value = ps_job_outcome(job, status, &result);
    if (status == PS_OK) {
        say_what_digits_rest_on(interp, f, node);
    } else if (status == PS_UNDEFINED_ON_SPECTRUM) {
        ps_hint(interp, "a foreign function gives only values at real numbers, and no derivatives");
    }
    ps_scalar_clear(f);
    return ps_job_conclude(job, "f(M)", value);
}
