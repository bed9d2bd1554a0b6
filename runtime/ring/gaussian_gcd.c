/*
 * FLINT has no gcd over the complex rationals. Modulo a prime that is 1 modulo 4, i has two
 * values; the gcds for the two give the real and the imaginary part, and primes are added until
 * the Chinese remainder stops changing.
 */
#include "runtime/ring/fraction.h"
#include "runtime/support/memory.h"

typedef struct {
    const fmpz_mpoly_ctx_struct *integers;
    nmod_mpoly_ctx_t residues;
    nmod_t prime;
    ulong *exponents;
} reduction;

static void reduce(nmod_mpoly_t image, const fmpz_mpoly_t p, const reduction *r) {
    nmod_mpoly_zero(image, r->residues);
    for (long term = 0; term < p->length; term++) {
        const ulong coefficient = fmpz_fdiv_ui(p->coeffs + term, r->prime.n);
        if (coefficient != 0) {
            fmpz_mpoly_get_term_exp_ui(r->exponents, p, term, r->integers);
            nmod_mpoly_push_term_ui_ui(image, coefficient, r->exponents, r->residues);
        }
    }
}

/* Corrects `known` by a multiple of `modulus` to match `image`; false if it matched already. */
static bool absorb(fmpz_mpoly_t known, const fmpz_t modulus, const nmod_mpoly_t image,
                   const reduction *r) {
    nmod_mpoly_t gap;
    fmpz_mpoly_t correction;
    nmod_mpoly_init(gap, r->residues);
    fmpz_mpoly_init(correction, r->integers);
    reduce(gap, known, r);
    nmod_mpoly_sub(gap, image, gap, r->residues);
    nmod_mpoly_scalar_mul_ui(gap, gap, n_invmod(fmpz_fdiv_ui(modulus, r->prime.n), r->prime.n),
                             r->residues);
    for (long term = 0; term < gap->length; term++) {
        const ulong residue = gap->coeffs[term];
        const long balanced = (long)residue - (residue > r->prime.n / 2 ? (long)r->prime.n : 0);
        nmod_mpoly_get_term_exp_ui(r->exponents, gap, term, r->residues);
        fmpz_mpoly_push_term_si_ui(correction, balanced, r->exponents, r->integers);
    }
    const bool changed = gap->length > 0;
    fmpz_mpoly_scalar_mul_fmpz(correction, correction, modulus, r->integers);
    fmpz_mpoly_add(known, known, correction, r->integers);
    nmod_mpoly_clear(gap, r->residues);
    fmpz_mpoly_clear(correction, r->integers);
    return changed;
}

/* The real and imaginary part of the scaled gcd modulo the prime. Returns the sum of degrees. */
static long gcd_image(nmod_mpoly_struct *image, const fmpz_mpoly_struct *pair,
                      const fmpz_mpoly_t real, const reduction *r) {
    const ulong i = n_sqrtmod(r->prime.n - 1, r->prime.n);
    const ulong half_lead = nmod_div(fmpz_fdiv_ui(real->coeffs, r->prime.n), 2, r->prime);
    nmod_mpoly_t plus;
    nmod_mpoly_t minus;
    nmod_mpoly_init(plus, r->residues);
    nmod_mpoly_init(minus, r->residues);
    reduce(&image[0], &pair[0], r);
    reduce(&image[1], &pair[1], r);
    nmod_mpoly_scalar_mul_ui(&image[1], &image[1], i, r->residues);
    nmod_mpoly_add(plus, &image[0], &image[1], r->residues);
    nmod_mpoly_sub(minus, &image[0], &image[1], r->residues);
    reduce(&image[0], real, r);
    nmod_mpoly_gcd(plus, plus, &image[0], r->residues);
    nmod_mpoly_gcd(minus, minus, &image[0], r->residues);
    const long degrees = nmod_mpoly_total_degree_si(plus, r->residues) +
                         nmod_mpoly_total_degree_si(minus, r->residues);
    nmod_mpoly_add(&image[0], plus, minus, r->residues);
    nmod_mpoly_sub(&image[1], plus, minus, r->residues);
    nmod_mpoly_scalar_mul_ui(&image[0], &image[0], half_lead, r->residues);
    nmod_mpoly_scalar_mul_ui(&image[1], &image[1], nmod_div(half_lead, i, r->prime), r->residues);
    nmod_mpoly_clear(plus, r->residues);
    nmod_mpoly_clear(minus, r->residues);
    return degrees;
}

void ps_gaussian_gcd(fmpz_mpoly_struct *gcd, const fmpz_mpoly_struct *pair, const fmpz_mpoly_t real,
                     const fmpz_mpoly_ctx_t context) {
    const long variables = fmpz_mpoly_ctx_nvars(context);
    reduction r = {.integers = context, .exponents = ps_allocate(variables, sizeof(ulong))};
    fmpz_t modulus;
    fmpz_init(modulus);
    long least_degrees = WORD_MAX;
    ulong prime = ps_witness_prime();
    for (bool changed = true; changed;) {
        prime = ps_next_prime(prime, 1);
        if (fmpz_fdiv_ui(real->coeffs, prime) == 0) {
            continue;
        }
        nmod_init(&r.prime, prime);
        nmod_mpoly_ctx_init(r.residues, variables, fmpz_mpoly_ctx_ord(context), prime);
        nmod_mpoly_struct image[2];
        nmod_mpoly_init(&image[0], r.residues);
        nmod_mpoly_init(&image[1], r.residues);
        /* An unlucky prime shows itself by a gcd of too high a degree. */
        const long degrees = gcd_image(image, pair, real, &r);
        if (degrees < least_degrees) {
            least_degrees = degrees;
            fmpz_one(modulus);
            fmpz_mpoly_zero(&gcd[0], context);
            fmpz_mpoly_zero(&gcd[1], context);
        }
        if (degrees == least_degrees) {
            changed = absorb(&gcd[0], modulus, &image[0], &r);
            changed = absorb(&gcd[1], modulus, &image[1], &r) || changed;
            fmpz_mul_ui(modulus, modulus, prime);
        }
        nmod_mpoly_clear(&image[0], r.residues);
        nmod_mpoly_clear(&image[1], r.residues);
        nmod_mpoly_ctx_clear(r.residues);
    }
    fmpz_clear(modulus);
    free(r.exponents);
}
