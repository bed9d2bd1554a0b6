/* Conjugate terms of a closed form, written together as cosines and sines. */
#include "interp/format/format_terms.h"
#include "runtime/function/elementary.h"
#include "runtime/support/memory.h"

enum { IN_RATE = -1, NOWHERE = -2 };

static bool is_real(const ps_matrix *x) {
    return x->ring == NULL || x->ring->parts == PS_REAL;
}

static bool is_constant(const ps_matrix *x, const ps_surd *surd) {
    return x->ring->base->symbol_count == (surd->name != NULL && ps_mentions(x, surd->name));
}

/* The one part of a term that is not real: an atom with a constant argument, or the rate. */
static long find_phase(const ps_summand *term, const ps_surd *surd) {
    long found = is_real(&term->rate) ? NOWHERE : IN_RATE;
    for (long k = 0; k < term->atom_count; k++) {
        const ps_atom *atom = &term->atoms[k];
        if (!is_real(&atom->exponent) ||
            (!is_real(&atom->argument) &&
             (found != NOWHERE || !is_constant(&atom->argument, surd)))) {
            return NOWHERE;
        }
        found = is_real(&atom->argument) ? found : k;
    }
    return found;
}

static const ps_matrix *phase_of(const ps_summand *term, long place) {
    return place == IN_RATE ? &term->rate : &term->atoms[place].argument;
}

static bool are_partners(const ps_summand *a, const ps_summand *b, long place) {
    ps_summand mirror;
    ps_summand_init_copy(&mirror, a);
    ps_matrix *phase = place == IN_RATE ? &mirror.rate : &mirror.atoms[place].argument;
    ps_matrix_conjugate(phase, phase);
    const bool holds =
        ps_exact_equal(&mirror.rate, &b->rate) && ps_summands_share_atoms(&mirror, -1, b, -1);
    ps_summand_clear(&mirror);
    return holds;
}

/* The sign of the leading number of the imaginary part. */
static bool turns_forward(const ps_matrix *z) {
    ps_matrix lead = {0};
    ps_exact_part(&lead, z, 1);
    ps_leading_number(&lead, &lead);
    const bool holds = fmpq_sgn(lead.entries) > 0;
    ps_matrix_clear(&lead);
    return holds;
}

/* The square of a rational number, or of a rational multiple of the surd. */
static void square_of(ps_matrix *result, const ps_matrix *x, const ps_surd *surd) {
    const bool has_surd = x->ring->kind == PS_SYMBOLIC;
    ps_matrix_copy(result, x);
    if (has_surd) {
        ps_leading_number(result, x);
    }
    ps_exact_multiply(result, result, result);
    if (has_surd) {
        fmpq_mul_fmpz(result->entries, result->entries, &surd->square);
    }
}

/* A number above the real axis in polar form. Its angle is a multiple of a name. */
typedef struct {
    ps_matrix modulus;
    long root; /* of the modulus that is meant: 1 or 2 */
    ps_matrix multiple;
    ps_text angle;
} polar;

static void find_inexact_polar(polar *p, const ps_matrix *z, long digits) {
    ps_context context = {.digits = digits};
    ps_compute_norm(&p->modulus, z, &context);
    ps_compute_function(&p->multiple, PS_LOG, z, &context);
    ps_matrix_part(&p->multiple, &p->multiple, 1);
    ps_matrix_convert(&p->modulus, ps_rationals(), &p->modulus);
    ps_matrix_convert(&p->multiple, ps_rationals(), &p->multiple);
}

static void find_angle(polar *p, const ps_products *sum, const ps_matrix parts[2],
                       const ps_matrix *real_square) {
    static const long divisors_of_pi[] = {2, 3, 4, 6};
    const bool is_obtuse = fmpq_sgn(parts[0].entries) < 0;
    ps_matrix ratio = {0};
    ps_exact_divide(&ratio, real_square, &p->modulus);
    ps_exact_scale(&ratio, &ratio, 4, 1);
    const fmpz *quarters = ps_exact_whole(&ratio);
    if (quarters != NULL) {
        const long divisor = divisors_of_pi[*quarters];
        ps_exact_ratio(&p->multiple, is_obtuse ? divisor - 1 : 1, divisor);
        ps_text_add(&p->angle, "pi");
    } else {
        ps_exact_divide(&ratio, &parts[1], &parts[0]);
        ps_exact_scale(&ratio, &ratio, is_obtuse ? -1 : 1, 1);
        ps_exact_ratio(&p->multiple, 1, 1);
        ps_text_add(&p->angle, is_obtuse ? "(pi - atan(" : "atan(");
        ps_write_product(&p->angle, sum, &ratio, "");
        ps_text_add(&p->angle, is_obtuse ? "))" : ")");
    }
    ps_matrix_clear(&ratio);
}

static void find_polar(polar *p, const ps_products *sum, const ps_matrix *z, const ps_surd *surd) {
    *p = (polar){.root = 1};
    if (sum->digits > 0) {
        find_inexact_polar(p, z, sum->digits);
        return;
    }
    ps_matrix *parts = ps_matrices_new(4);
    for (long k = 0; k < 2; k++) {
        ps_exact_part(&parts[k], z, k);
        square_of(&parts[2 + k], &parts[k], surd);
    }
    ps_exact_add(&p->modulus, &parts[2], &parts[3]);
    find_angle(p, sum, parts, &parts[2]);
    fmpq *square = p->modulus.entries;
    if (fmpz_is_square(fmpq_numref(square)) && fmpz_is_square(fmpq_denref(square))) {
        fmpz_sqrt(fmpq_numref(square), fmpq_numref(square));
        fmpz_sqrt(fmpq_denref(square), fmpq_denref(square));
    } else {
        p->root = 2;
    }
    ps_matrices_free(parts, 4);
}

static void add_wave(ps_products *sum, const ps_matrix amplitudes[2], const char *envelope,
                     const char *angle) {
    for (long k = 0; k < 2; k++) {
        ps_text factors = {0};
        ps_text_add(&factors, envelope);
        ps_write_factor(&factors, k == 0 ? "cos" : "sin", angle);
        ps_products_add(sum, &amplitudes[k], ps_text_string(&factors));
        ps_text_clear(&factors);
    }
}

/* log(z) is the logarithm of the modulus, plus i times the angle. */
static void add_logarithms(ps_products *sum, ps_matrix amplitudes[2], ps_text *envelope,
                           const polar *p, const char *modulus) {
    ps_text turned = {0};
    ps_text_format(&turned, "%s%s%s", ps_text_string(envelope),
                   envelope->length > 0 && p->angle.length > 0 ? "*" : "",
                   ps_text_string(&p->angle));
    ps_write_factor(envelope, "log", modulus);
    ps_exact_scale(&amplitudes[0], &amplitudes[0], !ps_exact_is(&p->modulus, 1), p->root);
    ps_exact_multiply(&amplitudes[1], &amplitudes[1], &p->multiple);
    ps_products_add(sum, &amplitudes[0], ps_text_string(envelope));
    ps_products_add(sum, &amplitudes[1], ps_text_string(&turned));
    ps_text_clear(&turned);
}

static void add_atom_pair(ps_products *sum, ps_matrix amplitudes[2], const ps_summand *term,
                          long place, const ps_surd *surd) {
    const ps_atom *atom = &term->atoms[place];
    ps_text envelope = {0};
    ps_text modulus = {0};
    ps_text angle = {0};
    ps_matrix exponent = {0};
    polar p;
    find_polar(&p, sum, &atom->argument, surd);
    ps_write_factors(&envelope, sum, term, place);
    ps_write_product(&modulus, sum, &p.modulus, "");
    if (atom->kind == PS_ATOM_LOG) {
        add_logarithms(sum, amplitudes, &envelope, &p, ps_text_string(&modulus));
    } else {
        ps_exact_scale(&exponent, &atom->exponent, 1, p.root);
        ps_write_power(&envelope, sum, ps_text_string(&modulus), &exponent);
        ps_exact_multiply(&exponent, &atom->exponent, &p.multiple);
        ps_write_product(&angle, sum, &exponent, ps_text_string(&p.angle));
        add_wave(sum, amplitudes, ps_text_string(&envelope), ps_text_string(&angle));
    }
    ps_matrix_clear(&exponent);
    ps_matrix_clear(&p.modulus);
    ps_matrix_clear(&p.multiple);
    ps_text_clear(&p.angle);
    ps_text_clear(&angle);
    ps_text_clear(&modulus);
    ps_text_clear(&envelope);
}

static void add_rate_pair(ps_products *sum, const ps_matrix amplitudes[2], const ps_summand *term) {
    ps_summand damped;
    ps_text envelope = {0};
    ps_text angle = {0};
    ps_summand_init_copy(&damped, term);
    ps_exact_part(&damped.rate, &term->rate, 1);
    ps_write_product(&angle, sum, &damped.rate, "");
    ps_exact_part(&damped.rate, &term->rate, 0);
    ps_write_factors(&envelope, sum, &damped, -1);
    add_wave(sum, amplitudes, ps_text_string(&envelope), ps_text_string(&angle));
    ps_text_clear(&angle);
    ps_text_clear(&envelope);
    ps_summand_clear(&damped);
}

/* a e^(ix) + b e^(-ix) = (a + b) cos(x) + i (a - b) sin(x). */
static void add_pair(ps_products *sum, const ps_summand *forward, const ps_summand *backward,
                     const ps_surd *surd) {
    const long place = find_phase(forward, surd);
    ps_matrix *amplitudes = ps_matrices_new(2);
    ps_exact_imaginary(&amplitudes[0], 1, 1);
    ps_exact_subtract(&amplitudes[1], &forward->coefficient, &backward->coefficient);
    ps_exact_multiply(&amplitudes[1], &amplitudes[1], &amplitudes[0]);
    ps_exact_add(&amplitudes[0], &forward->coefficient, &backward->coefficient);
    if (place == IN_RATE) {
        add_rate_pair(sum, amplitudes, forward);
    } else {
        add_atom_pair(sum, amplitudes, forward, place, surd);
    }
    ps_matrices_free(amplitudes, 2);
}

void ps_products_add_waves(ps_products *sum, const ps_summand *terms, long count,
                           const ps_surd *surd) {
    bool *is_written = ps_allocate(count, sizeof(bool));
    for (long k = 0; k < count; k++) {
        if (is_written[k]) {
            continue;
        }
        const long place = find_phase(&terms[k], surd);
        long partner = place == NOWHERE ? count : k + 1;
        while (partner < count &&
               (is_written[partner] || !are_partners(&terms[k], &terms[partner], place))) {
            partner++;
        }
        if (partner == count) {
            ps_products_add_term(sum, &terms[k]);
            continue;
        }
        is_written[partner] = true;
        const bool is_forward = turns_forward(phase_of(&terms[k], place));
        add_pair(sum, &terms[is_forward ? k : partner], &terms[is_forward ? partner : k], surd);
    }
    free(is_written);
}
