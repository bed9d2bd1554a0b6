/* Sums and products of matrices that share a ring and have shapes that suit. */
#ifndef PS_MATRIX_ARITHMETIC_H
#define PS_MATRIX_ARITHMETIC_H

#include "runtime/matrix/matrix.h"

void ps_matrix_negate(ps_matrix *result, const ps_matrix *m);
void ps_matrix_add(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);
void ps_matrix_subtract(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);

/* Entry by entry. */
void ps_matrix_hadamard(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);

/* left * m * right for elements left and right; NULL stands for 1. */
void ps_matrix_scale(ps_matrix *result, const void *left, const ps_matrix *m, const void *right);

/* shift * I - m. */
void ps_matrix_shifted(ps_matrix *result, const void *shift, const ps_matrix *m);

ps_status ps_matrix_multiply(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);

/* m -= a * b. */
ps_status ps_matrix_subtract_product(ps_matrix *m, const ps_matrix *a, const ps_matrix *b);

/* By repeated squaring, for an exponent that is not negative. */
ps_status ps_matrix_power(ps_matrix *result, const ps_matrix *m, const fmpz_t exponent);

/* The size that an exact result would have had. All zero if that is not known. */
typedef struct {
    double log_bits; /* the binary logarithm of the bits of its longest entry */
    double entries;
} ps_size_estimate;

/*
 * The same, but PS_TOO_MANY as soon as one product needs more than `most_work` multiplications.
 * With PS_TOO_LARGE it may set the estimate.
 */
ps_status ps_matrix_power_within(ps_matrix *result, const ps_matrix *m, const fmpz_t exponent,
                                 double most_work, ps_size_estimate *size);

/*
 * Whether a power will not fit, judging by `power`, which is reached by the bits of the exponent
 * from `bit` up and had `earlier_height` a bit before. If so, sets the estimate.
 */
bool ps_power_outgrows_memory(ps_size_estimate *size, const ps_matrix *power, double earlier_height,
                              const fmpz_t exponent, long bit);

/* The binary logarithm of the absolute value of an integer that is not zero. */
double ps_log2(const fmpz_t n);

ps_status ps_matrix_kronecker(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);
void ps_matrix_trace(ps_matrix *result, const ps_matrix *m);

bool ps_matrix_equal(const ps_matrix *a, const ps_matrix *b);

#endif
