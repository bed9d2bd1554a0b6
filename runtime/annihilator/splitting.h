/* The Taylor polynomials of exp, sin and cos, reduced exactly modulo a monic integer polynomial. */
#ifndef PS_ANNIHILATOR_SPLITTING_H
#define PS_ANNIHILATOR_SPLITTING_H

#include "runtime/ring/flint.h"
#include "runtime/support/status.h"

enum { PS_SERIES_PERIOD = 4 };

/* The sum over k < terms of signs[k mod 4] (x / divisor)^k / k!. */
typedef struct {
    int signs[PS_SERIES_PERIOD];
    const fmpz *divisor;
    long terms;
} ps_factorial_series;

/* The series is numerator / denominator modulo c. Binary splitting keeps the operands balanced. */
ps_status ps_reduce_series(fmpz_poly_t numerator, fmpz_t denominator,
                           const ps_factorial_series *series, const fmpz_poly_t c);

#endif
