/* Residues for a modulus that fits a word, and the primes used to test and to sample with them. */
#include "runtime/ring/tables.h"
#include "runtime/support/random.h"

static ulong word(const void *x) {
    return *(const ulong *)x;
}

static void init(void *x, const ps_ring *ring) {
    *(ulong *)x = 0;
}

static void clear(void *x, const ps_ring *ring) {
}

static void set(void *result, const void *x, const ps_ring *ring) {
    *(ulong *)result = word(x);
}

static bool is_zero(const void *x, const ps_ring *ring) {
    return word(x) == 0;
}

static bool equal(const void *x, const void *y, const ps_ring *ring) {
    return word(x) == word(y);
}

static void negate(void *result, const void *x, const ps_ring *ring) {
    *(ulong *)result = nmod_neg(word(x), ring->word);
}

static void add(void *result, const void *x, const void *y, const ps_ring *ring) {
    *(ulong *)result = nmod_add(word(x), word(y), ring->word);
}

static void subtract(void *result, const void *x, const void *y, const ps_ring *ring) {
    *(ulong *)result = nmod_sub(word(x), word(y), ring->word);
}

static void multiply(void *result, const void *x, const void *y, const ps_ring *ring) {
    *(ulong *)result = nmod_mul(word(x), word(y), ring->word);
}

static ps_status invert(void *result, const void *x, const ps_ring *ring) {
    if (word(x) == 0) {
        return PS_DIVISION_BY_ZERO;
    }
    ulong inverse = 0;
    if (n_gcdinv(&inverse, word(x), ring->word.n) != 1) {
        return PS_NOT_A_UNIT;
    }
    *(ulong *)result = inverse;
    return PS_OK;
}

static ps_status set_rational(void *result, const fmpq *x, const ps_ring *ring) {
    ulong scale = 1;
    if (!fmpz_is_one(fmpq_denref(x))) {
        scale = fmpz_fdiv_ui(fmpq_denref(x), ring->word.n);
        if (invert(&scale, &scale, ring) != PS_OK) {
            return PS_NOT_A_UNIT;
        }
    }
    *(ulong *)result = nmod_mul(fmpz_fdiv_ui(fmpq_numref(x), ring->word.n), scale, ring->word);
    return PS_OK;
}

static void quotient(void *result, const void *x, const void *y, const ps_ring *ring) {
    *(ulong *)result = word(x) / word(y);
}

const ps_ring_ops ps_word_ops = {
    .init = init,
    .clear = clear,
    .set = set,
    .set_rational = set_rational,
    .is_zero = is_zero,
    .equal = equal,
    .negate = negate,
    .add = add,
    .subtract = subtract,
    .multiply = multiply,
    .invert = invert,
    .quotient = quotient,
};

ulong ps_next_prime(ulong start, ulong remainder) {
    ulong candidate = start - start % 4 + remainder;
    while (candidate <= start || !n_is_prime(candidate)) {
        candidate += 4;
    }
    return candidate;
}

ulong ps_witness_prime(void) {
    static ulong prime = 0;
    if (prime == 0) {
        ps_random random = ps_random_unseeded();
        prime = ps_next_prime((UWORD(1) << 61U) + (ps_random_word(&random) >> 4U), 3);
    }
    return prime;
}
