/*
 * A part of (sI - M)^-1 as exact polynomials in s over one denominator, for a real or complex M.
 * Every function of M is a sum of residues of this. Floats enter at their stored values.
 */
#ifndef PS_FUNCTION_RESOLVENT_H
#define PS_FUNCTION_RESOLVENT_H

#include "runtime/function/request.h"
#include "runtime/pathsum/pathsum.h"
#include "runtime/ring/polynomial.h"

typedef struct {
    long rows;
    long cols;
    ps_poly *numerators; /* row after row */
    ps_poly denominator;
    ps_parts field;
    bool has_conjugate_poles; /* the denominator is a norm, half of whose roots may be no poles */
} ps_resolvent;

/* Up to this size, exact arithmetic is as quick as any other route. */
#define PS_SMALL_SIZE 8

/* By the request's method, which is not the triangular one. Clear the resolvent whatever the
 * status. */
ps_status ps_resolvent_init(ps_resolvent *resolvent, const ps_matrix *m, const ps_request *request,
                            ps_doc *trace);
void ps_resolvent_clear(ps_resolvent *resolvent);

/* All zero over 1, for a caller that fills it. */
void ps_resolvent_zero(ps_resolvent *resolvent, long rows, long cols, ps_parts field);

/* Whether this resolvent is better sampled than computed with rational functions. */
bool ps_resolvent_is_sampled(const ps_matrix *m, const ps_pathsum_query *query);

/*
 * Fills a zero resolvent of an exact matrix from its values at many points modulo many primes,
 * found by the path-sum or, if `sum` is NULL, by elimination. The result is proven, not probable.
 */
ps_status ps_resolvent_sample(ps_resolvent *resolvent, const ps_matrix *m,
                              const ps_pathsum_query *query, const ps_pathsum *sum);

/* The same as a matrix of rational functions of the symbol, for a matrix with symbols too. */
ps_status ps_resolvent_in_symbol(ps_matrix *result, const ps_matrix *m, const ps_request *request,
                                 const char *symbol, ps_doc *trace);

ps_status ps_resolvent_to_matrix(ps_matrix *result, const ps_resolvent *resolvent,
                                 const char *symbol);

#endif
