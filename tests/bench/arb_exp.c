/*
 * The peer for expm: arb_exp N DIGITS [pi] reads an N by N integer matrix, and prints the first
 * entry of its exponential, or that of pi times it.
 */
#include <stdlib.h>

#include "runtime/ring/flint.h"

enum { SPARE_BITS = 64 };

int main(int argc, char **argv) {
    if (argc < 3) {
        return EXIT_FAILURE;
    }
    const long n = strtol(argv[1], NULL, 10);
    const long digits = strtol(argv[2], NULL, 10);
    const long precision = digits * 3322 / 1000 + SPARE_BITS;
    arb_mat_t m;
    arb_t scale;
    fmpz_t entry;
    arb_mat_init(m, n, n);
    arb_init(scale);
    fmpz_init(entry);
    arb_one(scale);
    if (argc > 3) {
        arb_const_pi(scale, precision);
    }
    for (long k = 0; k < n * n && fmpz_read(entry) > 0; k++) {
        arb_mul_fmpz(arb_mat_entry(m, k / n, k % n), scale, entry, precision);
    }
    arb_mat_exp(m, m, precision);
    arb_printn(arb_mat_entry(m, 0, 0), digits, ARB_STR_NO_RADIUS);
    arb_mat_clear(m);
    arb_clear(scale);
    fmpz_clear(entry);
    return EXIT_SUCCESS;
}
