/*
 * Closed forms: sums of terms
 *
 *   coefficient * exp(rate) * atoms
 *
 * where the coefficient is a matrix of rational functions, the rate a scalar one, and an atom is a
 * power, a logarithm or a Kronecker delta. A term may also be summed over the roots of an
 * irreducible polynomial; its parts are then polynomials in the symbol PS_ROOT, and each summand is
 * divided by the derivative of that polynomial at the root. Residues have this form, and clearing
 * the divisor would make their numbers far longer.
 *
 * `ps_closed form = {0}` is valid to clear or to receive a result, and results may be operands.
 */
#ifndef PS_CLOSED_CLOSED_H
#define PS_CLOSED_CLOSED_H

#include "runtime/closed/exact.h"
#include "runtime/function/request.h"
#include "runtime/function/scalar.h"

/* No user can type this name. */
#define PS_ROOT "#r"

typedef enum {
    PS_ATOM_POWER, /* argument^exponent, where the exponent is one symbol or is no integer */
    PS_ATOM_LOG,
    PS_ATOM_DELTA, /* 1 where the argument, a symbol, equals the exponent; else 0 */
} ps_atom_kind;

typedef struct {
    ps_atom_kind kind;
    ps_matrix argument;
    ps_matrix exponent;
} ps_atom;

typedef struct {
    ps_matrix coefficient;
    ps_matrix rate;
    ps_atom *atoms;
    long atom_count;
    ps_poly factor; /* zero if the term is no sum over roots */
} ps_summand;

typedef struct {
    long rows;
    long cols;
    ps_summand *terms;
    long count;
    long capacity;
    long digits;         /* 0 if it is exact; all its numbers are stored exactly either way */
    bool needs_integers; /* it used (ab)^n = a^n b^n, which other exponents do not obey */
} ps_closed;

void ps_closed_clear(ps_closed *form);
void ps_closed_move(ps_closed *result, ps_closed *form);
void ps_closed_copy(ps_closed *result, const ps_closed *form);

/* From a real or complex matrix, which may be inexact or have symbols. */
ps_status ps_closed_from_matrix(ps_closed *result, const ps_matrix *m);

/* False unless the form is only a matrix of rational functions, which is then exact. */
bool ps_closed_is_plain(ps_matrix *result, const ps_closed *form);

/* The names of its symbols, each once. They are borrowed; the caller frees the array. */
typedef struct {
    const char **names;
    long count;
} ps_symbol_list;

ps_symbol_list ps_closed_symbols(const ps_closed *form);

/* The shapes suit; a 1 by 1 factor acts as a scalar. */
ps_status ps_closed_add(ps_closed *result, const ps_closed *a, const ps_closed *b, bool subtracts);
ps_status ps_closed_multiply(ps_closed *result, const ps_closed *a, const ps_closed *b);

/* The exponent is an integer, or the base has a single term and is a scalar. */
ps_status ps_closed_power(ps_closed *result, const ps_closed *base, const ps_matrix *exponent);

/* An elementary function of a plain scalar. */
ps_status ps_closed_call(ps_closed *result, ps_elementary f, const ps_closed *x);

ps_status ps_closed_conjugate(ps_closed *result, const ps_closed *form);
ps_status ps_closed_differentiate(ps_closed *result, const ps_closed *form, const char *symbol);

/* Applies a linear map of matrices, such as taking a part. */
typedef ps_status ps_linear_map(ps_matrix *result, const ps_matrix *m, void *data);
ps_status ps_closed_map(ps_closed *result, const ps_closed *form, ps_linear_map *map, void *data);

/* Takes the limit where the value would divide by zero, as when it makes two eigenvalues meet. */
ps_status ps_closed_substitute(ps_closed *result, const ps_closed *form, const char *symbol,
                               const ps_matrix *value, ps_context *context);

ps_status ps_closed_is_zero(bool *is_zero, const ps_closed *form);

/* The numbers of a form without symbols, under the promise. */
ps_status ps_closed_evaluate(ps_matrix *result, const ps_closed *form, ps_context *context);

/* An inexact form, with each sum over roots written out for approximate roots. */
ps_status ps_closed_approximate(ps_closed *result, const ps_closed *form, long digits);

/* As the symbol grows. PS_NO_LIMIT names an eigenvalue in the fault. */
ps_status ps_closed_limit(ps_closed *result, const ps_closed *form, const char *symbol,
                          ps_context *context);

/*
 * f(m), where m is a scalar times a matrix of numbers, or has eigenvalues that are rational in its
 * symbols. f may have symbols too.
 */
ps_status ps_closed_function(ps_closed *result, const ps_matrix *m, const ps_scalar_function *f,
                             const ps_request *request, ps_context *context);

/* The eigenvalues of a symbolic matrix as a column, if they are rational in its symbols. */
ps_status ps_symbolic_eigenvalues(ps_matrix *result, const ps_matrix *m);

#endif
