#include "runtime/recurrence/moduli.h"

#include "runtime/matrix/arithmetic.h"
#include "runtime/recurrence/operator.h"
#include "runtime/support/interrupt.h"

enum { LAST_TRIAL_DIVISOR = 65536, SPARE_BITS = 24 };

void ps_split_modulus(fmpz_factor_t factors, const fmpz_t modulus) {
    fmpz_t rest;
    fmpz_t divisor;
    fmpz_init_set(rest, modulus);
    fmpz_init(divisor);
    fmpz_factor_init(factors);
    for (ulong p = 2; p < LAST_TRIAL_DIVISOR && !fmpz_abs_fits_ui(rest); p += 1 + p % 2) {
        if (fmpz_fdiv_ui(rest, p) == 0) {
            fmpz_set_ui(divisor, p);
            _fmpz_factor_append_ui(factors, p, (ulong)fmpz_remove(rest, rest, divisor));
        }
    }
    if (fmpz_abs_fits_ui(rest)) {
        n_factor_t small;
        n_factor_init(&small);
        n_factor(&small, fmpz_get_ui(rest), 1);
        for (int k = 0; k < small.num; k++) {
            _fmpz_factor_append_ui(factors, small.p[k], (ulong)small.exp[k]);
        }
    } else {
        _fmpz_factor_append(factors, rest, 1);
    }
    fmpz_clear(rest);
    fmpz_clear(divisor);
}

bool ps_is_prime_field(const ps_ring *ring) {
    return ps_ring_is_real(ring, PS_MODULAR) &&
           (ring->word.n != 0 ? ring->is_word_prime : fmpz_is_probabprime(ring->modulus));
}

ps_status ps_combine_residues(ps_matrix *known, const ps_matrix *more) {
    if (known->ring == NULL) {
        ps_matrix_copy(known, more);
        return PS_OK;
    }
    fmpz_t modulus;
    fmpq_t selector; /* 0 modulo the old modulus and 1 modulo the new */
    fmpz_init(modulus);
    fmpq_init(selector);
    fmpz_mul(modulus, known->ring->modulus, more->ring->modulus);
    fmpz_invmod(fmpq_numref(selector), known->ring->modulus, more->ring->modulus);
    fmpz_mul(fmpq_numref(selector), fmpq_numref(selector), known->ring->modulus);
    ps_ring *ring = ps_ring_modular(PS_REAL, modulus);
    ps_matrix change = {0};
    ps_matrix scale = {0};
    ring->ops->set_rational(ps_matrix_scalar(&scale, ring), selector, ring);
    ps_status status = ps_matrix_convert(known, ring, known);
    if (status == PS_OK) {
        status = ps_matrix_convert(&change, ring, more);
    }
    if (status == PS_OK) {
        ps_matrix_subtract(&change, &change, known);
        ps_matrix_scale(&change, scale.entries, &change, NULL);
        ps_matrix_add(known, known, &change);
    }
    ps_matrix_clear(&change);
    ps_matrix_clear(&scale);
    ps_ring_release(ring);
    fmpz_clear(modulus);
    fmpq_clear(selector);
    return status;
}

static bool is_short(const fmpq_t x, const fmpz_t modulus) {
    return fmpz_bits(fmpq_numref(x)) + fmpz_bits(fmpq_denref(x)) + SPARE_BITS < fmpz_bits(modulus);
}

/* PS_UNDECIDED unless each residue is that of a fraction clearly shorter than the modulus. */
static ps_status reconstruct(ps_matrix *result, const ps_matrix *residues) {
    const fmpz *modulus = residues->ring->modulus;
    ps_status status = ps_matrix_convert(result, ps_rationals(), residues);
    fmpz_t residue;
    fmpz_init(residue);
    for (long k = 0; k < residues->rows && status == PS_OK; k++) {
        fmpq *x = ps_component(result, k);
        fmpz_set(residue, fmpq_numref(x));
        /* An integer needs only half the primes that a fraction of its height does. */
        fmpz_smod(fmpq_numref(x), residue, modulus);
        if (!is_short(x, modulus) &&
            !(fmpq_reconstruct_fmpz(x, residue, modulus) && is_short(x, modulus))) {
            status = PS_UNDECIDED;
        }
    }
    fmpz_clear(residue);
    return status;
}

ps_status ps_lift_polynomial(ps_matrix *result, const ps_lifting *lifting) {
    ps_matrix known = {0};
    ps_matrix image = {0};
    ps_status status = PS_UNDECIDED;
    ulong prime = ps_witness_prime();
    for (long used = 0, next_try = 1; status == PS_UNDECIDED; prime = ps_next_prime(prime, 3)) {
        ps_ring *field = ps_ring_word(PS_REAL, prime);
        status = ps_poll_after(lifting->image(&image, field, lifting->data));
        ps_ring_release(field);
        if (status == PS_OK && image.rows != known.rows) {
            /* The first prime, or an unlucky one on either side: begin again. */
            ps_matrix_clear(&known);
        }
        if (status == PS_OK) {
            status = ps_combine_residues(&known, &image);
        }
        if (status == PS_OK && ++used >= next_try) {
            next_try += 1 + used / 8;
            status = reconstruct(result, &known);
            status = status == PS_OK ? lifting->check(result, lifting->data) : status;
        } else if (status == PS_OK || status == PS_NOT_A_UNIT) {
            status = PS_UNDECIDED;
        }
    }
    ps_matrix_clear(&known);
    ps_matrix_clear(&image);
    return status;
}
