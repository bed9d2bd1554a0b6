/* Aberth's method in the machine's own floats, which spares most of its rounds in balls. */

#include <float.h>
#include <math.h>

#include "runtime/ring/polynomial.h"
#include "runtime/support/memory.h"

/* Last, since FLINT has parameters named I. */
#include <complex.h>

enum { MOST_ROUNDS = 200 };

static long double to_machine(const arb_t x) {
    MPFR_DECL_INIT(rounded, LDBL_MANT_DIG);
    arf_get_mpfr(rounded, arb_midref(x), MPFR_RNDN);
    return mpfr_get_ld(rounded, MPFR_RNDN);
}

static void from_machine(arb_t result, long double x) {
    MPFR_DECL_INIT(rounded, LDBL_MANT_DIG);
    mpfr_set_ld(rounded, x, MPFR_RNDN);
    arf_set_mpfr(arb_midref(result), rounded);
}

static long double complex *to_machine_vector(acb_srcptr balls, long count) {
    long double complex *values = ps_allocate(count, sizeof(long double complex));
    for (long k = 0; k < count; k++) {
        values[k] = to_machine(acb_realref(&balls[k])) + I * to_machine(acb_imagref(&balls[k]));
    }
    return values;
}

static long double size_of(long double complex z) {
    return fabsl(creall(z)) + fabsl(cimagl(z));
}

/* False once the value at the root is lost in rounding, or a number leaves the range. */
static bool move_root(long double complex *roots, long k, const long double complex *c,
                      long degree) {
    const long double complex z = roots[k];
    const long double modulus = cabsl(z);
    long double complex value = 0;
    long double complex slope = 0;
    long double complex repulsion = 0;
    long double noise = 0;
    for (long j = degree; j >= 0; j--) {
        slope = slope * z + value;
        value = value * z + c[j];
        noise = noise * modulus + size_of(c[j]);
    }
    for (long j = 0; j < degree; j++) {
        /* Complex division guards against overflow at great cost; here that only ends the search.
         */
        const long double complex gap = z - roots[j];
        const long double squared = creall(gap) * creall(gap) + cimagl(gap) * cimagl(gap);
        repulsion += j != k ? conjl(gap) * (1 / squared) : 0;
    }
    const long double complex moved = z - value / (slope - value * repulsion);
    const bool moves =
        size_of(value) > 4 * LDBL_EPSILON * noise && isfinite(size_of(moved)) && size_of(moved) > 0;
    roots[k] = moves ? moved : z;
    return moves;
}

void ps_approach_roots(acb_ptr guesses, acb_srcptr coefficients, long degree) {
    long double complex *c = to_machine_vector(coefficients, degree + 1);
    long double complex *roots = to_machine_vector(guesses, degree);
    bool is_in_range = true;
    for (long k = 0; k < degree; k++) {
        is_in_range = is_in_range && isnormal(size_of(roots[k]));
    }
    bool *is_still = ps_allocate(degree, sizeof(bool));
    bool any_moved = is_in_range && isnormal(size_of(c[0]));
    for (long round = 0; any_moved && round < MOST_ROUNDS; round++) {
        any_moved = false;
        for (long k = 0; k < degree; k++) {
            is_still[k] = is_still[k] || !move_root(roots, k, c, degree);
            any_moved = any_moved || !is_still[k];
        }
    }
    for (long k = 0; k < degree && is_in_range; k++) {
        /* The nudge keeps the guesses distinct, and off the real axis, which Aberth's steps never
         * leave. */
        const long double complex nudged =
            roots[k] * (1 + I * LDBL_EPSILON * (long double)(4 * k + 4));
        from_machine(acb_realref(&guesses[k]), creall(nudged));
        from_machine(acb_imagref(&guesses[k]), cimagl(nudged));
    }
    free(is_still);
    free(c);
    free(roots);
}
