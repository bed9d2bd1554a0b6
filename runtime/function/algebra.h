/* Arithmetic on matrices of any kinds, under the promise. Callers have checked the shapes. */
#ifndef PS_FUNCTION_ALGEBRA_H
#define PS_FUNCTION_ALGEBRA_H

#include "runtime/function/formula.h"
#include "runtime/matrix/arithmetic.h"

/* In each of these a 1 by 1 operand acts as a scalar on every entry of the other. */
typedef enum {
    PS_ADD,
    PS_SUBTRACT,
    PS_MULTIPLY,
    PS_DIVIDE,      /* a * b^-1 */
    PS_LEFT_DIVIDE, /* a^-1 * b */
    PS_MULTIPLY_ENTRIES,
    PS_DIVIDE_ENTRIES,
} ps_operation;

ps_status ps_compute(ps_matrix *result, ps_operation operation, const ps_matrix *a,
                     const ps_matrix *b, ps_context *context);

/* The sum, or the product from left to right, of one or more matrices, rounded only once. */
ps_status ps_compute_sum(ps_matrix *result, const ps_matrix *terms, long count,
                         ps_context *context);
ps_status ps_compute_product(ps_matrix *result, const ps_matrix *factors, long count,
                             ps_context *context);

ps_status ps_compute_power(ps_matrix *result, const ps_matrix *m, const fmpz_t exponent,
                           ps_context *context);

/*
 * M^k, M^k R or L M^k R, for the first one, two or three of the operands M, R and L. With
 * PS_TOO_LARGE the estimate may be set.
 */
ps_status ps_compute_power_product(ps_matrix *result, ps_size_estimate *size,
                                   const ps_matrix *operands, long count, const fmpz_t exponent,
                                   ps_context *context);

/* Term k of a linear recurrence, from columns of its coefficients and of its first terms. */
ps_status ps_compute_term(ps_matrix *result, ps_size_estimate *size, const ps_matrix *c,
                          const ps_matrix *initial, const fmpz_t k, ps_context *context);

ps_status ps_compute_kronecker(ps_matrix *result, const ps_matrix *a, const ps_matrix *b,
                               ps_context *context);

typedef struct {
    long rows;
    long cols;
    long count;
    const long *row_of;
    const long *col_of;
} ps_triplets;

/* Adds each entry of a vector, or each time the one scalar, to its place in a zero matrix. */
ps_status ps_compute_sparse(ps_matrix *result, const ps_triplets *triplets, const ps_matrix *values,
                            ps_context *context);

/* x (x - 1) ... (x - k + 1) / k!. */
ps_status ps_compute_binomial(ps_matrix *result, const ps_matrix *x, long k, ps_context *context);

typedef enum {
    PS_TRACE,
    PS_DETERMINANT,
    PS_SUM_OF_ENTRIES,
    PS_PRODUCT_OF_ENTRIES,
    PS_SUM_OF_SQUARES,
    PS_LAPLACIAN,
} ps_summary;

ps_status ps_summarise(ps_matrix *result, ps_summary summary, const ps_matrix *m,
                       ps_context *context);

/* These two are of the values as stored: no tolerance is applied. */
ps_status ps_compute_rank(long *rank, const ps_matrix *m);
ps_status ps_compute_nullspace(ps_matrix *result, const ps_matrix *m, const ps_context *context);

#endif
