/*
 * Functions of an upper triangular matrix T from its diagonal, by divided differences (Shur), over
 * any commutative ring. Entry (i, j) of every function is
 *
 *   f(T)[i,j] = sum over the distinct diagonal entries L and k of  C(i, j, L, k) f^(k)(L) / k!
 *
 * Column j of a row's table follows from the columns before it by one division by (s - T[j,j]).
 * Where that entry repeats an earlier one the difference is confluent, and raises the order k. So
 * nothing is perturbed, and no chain is listed.
 */
#ifndef PS_TRIANGULAR_TRIANGULAR_H
#define PS_TRIANGULAR_TRIANGULAR_H

#include "runtime/graph/partition.h"
#include "runtime/graph/walks.h"

typedef enum { PS_UPPER, PS_LOWER, PS_NEITHER } ps_triangle;

/* If it is neither, sets the place of a non-zero entry on the side that has fewer. */
ps_triangle ps_triangle_of(const ps_matrix *m, long *row, long *col);

/* The positions of equal entries of a vector, in order of first appearance. */
ps_partition *ps_equal_entries(const ps_matrix *vector);

/* The same for the diagonal. Block g owns the slots from start[g] on, one for each order k. */
ps_partition *ps_equal_diagonal(const ps_matrix *t);

/* The coefficients for row i and the columns up to `last`: a row of slots for each column. */
ps_status ps_triangular_row(ps_matrix *table, const ps_matrix *t, const ps_partition *equal, long i,
                            long last);

/* Theorem 3 for entry (1, n): a row [eigenvalue, s, c] for each slot. */
ps_status ps_power_coefficients(ps_matrix *result, const ps_matrix *t, const ps_partition *equal);

/* The chains from the first index to the last through s, as walks that may begin with the loop. */
ps_status ps_list_chains(const ps_matrix *t, long s, ps_walk_visitor *visit, void *data);

/* The product along a chain, over its differences from T[s,s]. */
ps_status ps_adjusted_chain(ps_matrix *result, const ps_matrix *t, long s, ps_selection chain);

#endif
