/*
 * With p the stored precision, an entry's error is at most: 2^-(p+2) of each part from the ball,
 * 2^-p of it from the rounding, and 4 * 2^-p of the modulus for each of up to three parts set to
 * zero. That is below 16 * 2^-p of the modulus, which ps_precision_for makes one unit of the last
 * guard digit.
 */
#include "runtime/function/precision.h"

#include <math.h>

#include "runtime/support/interrupt.h"

enum { FIRST_MARGIN = 32 };

typedef struct {
    long missing_bits; /* the most that a part of known size still lacks */
    long unsized;      /* entries that may yet be zero */
    bool is_finite;
    double unsized_exponent; /* the binary logarithm of a bound on those */
} verdict;

/* Sets negligible parts to zero, and adds to the verdict what the others lack. */
static void judge_entry(verdict *v, void *entry, const ps_ring *ring, long target) {
    mag_t least;
    mag_t size;
    mag_init(least);
    mag_init(size);
    for (long k = 0; k < ring->parts; k++) {
        v->is_finite = v->is_finite && arb_is_finite(ps_part(entry, k, ring));
        arb_get_mag_lower(size, ps_part(entry, k, ring));
        mag_max(least, least, size);
    }
    if (mag_is_zero(least)) {
        ps_ball_bound(size, entry, ring);
        const double exponent = mag_is_finite(size) ? fmpz_get_d(MAG_EXPREF(size)) : HUGE_VAL;
        v->unsized_exponent = v->unsized++ > 0 ? fmax(v->unsized_exponent, exponent) : exponent;
    }
    mag_mul_2exp_si(least, least, 2 - target);
    for (long k = 0; k < ring->parts && !mag_is_zero(least); k++) {
        arb_struct *part = ps_part(entry, k, ring);
        arb_get_mag(size, part);
        if (mag_cmp(size, least) <= 0) {
            arb_zero(part);
        } else if (arb_contains_zero(part)) {
            mag_div(size, size, least);
            const double excess = fmin(mag_get_d_log2_approx(size), 2 * (double)target);
            v->missing_bits = FLINT_MAX(v->missing_bits, (long)excess + 1);
        } else {
            v->missing_bits = FLINT_MAX(v->missing_bits, target + 3 - arb_rel_accuracy_bits(part));
        }
    }
    mag_clear(least);
    mag_clear(size);
}

static bool holds_zero(const void *entry, const ps_ring *ring) {
    for (long k = 0; k < ring->parts; k++) {
        if (!arb_contains_zero(ps_const_part(entry, k, ring))) {
            return false;
        }
    }
    return true;
}

static verdict judge(ps_matrix *balls, const ps_matrix *support, long target) {
    verdict v = {.is_finite = true};
    for (ps_cursor c = ps_entries(balls); ps_next(&c);) {
        if (support->ring != NULL && holds_zero(c.value, balls->ring) &&
            ps_is_zero(ps_matrix_get(support, c.row, c.col), support->ring)) {
            ps_set(c.value, balls->ring->zero, balls->ring);
        } else {
            judge_entry(&v, c.value, balls->ring, target);
        }
    }
    return v;
}

static void give_up_on_zeros(ps_matrix *balls, const verdict *v, ps_warnings *warnings) {
    for (ps_cursor c = ps_entries(balls); ps_next(&c);) {
        if (holds_zero(c.value, balls->ring)) {
            ps_set(c.value, balls->ring->zero, balls->ring);
        }
    }
    const double exponent = ceil(v->unsized_exponent * log10(2.0));
    warnings->bound_exponent =
        warnings->undecided > 0 ? fmax(warnings->bound_exponent, exponent) : exponent;
    warnings->undecided += v->unsized;
}

typedef struct {
    const ps_problem *problem;
    long target;
    ps_matrix balls;
    ps_matrix support;
    bool has_asked;
    verdict verdict;
} refinement;

/* PS_OK means that there are balls and a verdict on them. */
static ps_status attempt(refinement *r, long precision, ps_doc *trace) {
    const ps_problem *problem = r->problem;
    ps_status status = problem->enclose(&r->balls, precision, trace, problem->data);
    if (status == PS_OK) {
        r->verdict = judge(&r->balls, &r->support, r->target);
    }
    const bool is_open = status == PS_UNDECIDED || (status == PS_OK && r->verdict.unsized > 0);
    if (!is_open || r->has_asked || problem->support == NULL) {
        return status;
    }
    r->has_asked = true;
    const ps_status answer = problem->support(&r->support, problem->data);
    if (answer != PS_OK) {
        ps_matrix_clear(&r->support);
        return answer == PS_UNDECIDED ? status : answer;
    }
    if (status == PS_UNDECIDED && ps_matrix_is_zero(&r->support)) {
        ps_matrix_zero_like(&r->balls, ps_rationals(), &r->support);
        status = PS_OK;
    }
    if (status == PS_OK) {
        r->verdict = judge(&r->balls, &r->support, r->target);
    }
    return status;
}

ps_status ps_refine(ps_matrix *result, const ps_problem *problem, long digits,
                    ps_context *context) {
    refinement r = {.problem = problem, .target = ps_precision_for(digits)};
    const long cap = 4 * r.target + problem->headroom + problem->patience;
    const long reported = context->trace != NULL ? context->trace->count : 0;
    ps_status status = PS_OK;
    for (long precision = r.target + FIRST_MARGIN + problem->headroom;;) {
        ps_doc_truncate(context->trace, reported);
        status = ps_poll_after(attempt(&r, precision, context->trace));
        const verdict *v = &r.verdict;
        const bool is_sized = status == PS_OK && v->is_finite && v->unsized == 0;
        if ((status != PS_OK && status != PS_UNDECIDED) || (is_sized && v->missing_bits == 0)) {
            break;
        }
        if (precision < cap) {
            /* Growing by a share of what was added so far keeps the attempts few. */
            const long step = is_sized ? v->missing_bits + (precision - r.target) / 2 : precision;
            precision = FLINT_MIN(precision + step + FIRST_MARGIN, cap);
        } else if (status == PS_OK && v->is_finite && v->missing_bits > 0 && precision < 2 * cap) {
            precision += v->missing_bits + cap / 4;
        } else {
            /* A result of which nothing at all is known is no zero. */
            const bool is_blank = status == PS_OK && v->unsized == r.balls.rows * r.balls.cols &&
                                  v->unsized_exponent > -(double)r.target;
            if (status == PS_OK && v->is_finite && v->missing_bits == 0 && !problem->gives_up &&
                !is_blank) {
                give_up_on_zeros(&r.balls, v, &context->warnings);
            } else {
                status = PS_UNDECIDED;
            }
            break;
        }
    }
    if (status == PS_OK) {
        ps_ring *ring = ps_ring_float(r.balls.ring->parts, digits);
        status = ps_matrix_convert(result, ring, &r.balls);
        ps_ring_release(ring);
    }
    if (status == PS_OK) {
        ps_matrix_settle(result);
    } else {
        ps_doc_truncate(context->trace, reported);
    }
    ps_matrix_clear(&r.balls);
    ps_matrix_clear(&r.support);
    return status;
}

/* Takes over the reference to the ring. */
static ps_status convert_into(ps_matrix *result, ps_ring *ring, const ps_matrix *m) {
    const ps_status status = ps_matrix_convert(result, ring, m);
    ps_ring_release(ring);
    return status;
}

ps_status ps_matrix_enclose(ps_matrix *balls, const ps_matrix *m, long precision) {
    return convert_into(balls, ps_ring_ball(m->ring->parts, precision), m);
}

ps_status ps_matrix_witness(ps_matrix *image, const ps_matrix *m) {
    return convert_into(image, ps_ring_word(m->ring->parts, ps_witness_prime()), m);
}

ps_status ps_matrix_stored_value(ps_matrix *exact, const ps_matrix *m) {
    const ps_ring *ring = m->ring;
    if (ring->digits == 0) {
        ps_matrix_copy(exact, m);
        return PS_OK;
    }
    return convert_into(
        exact, ps_ring_symbolic(ring->parts, ps_ring_symbols(ring), ring->base->symbol_count, 0),
        m);
}

ps_status ps_matrix_round(ps_matrix *result, const ps_matrix *m, long digits) {
    return convert_into(result, ps_ring_rounded(m->ring, digits), m);
}
