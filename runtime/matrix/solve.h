/* Linear systems by elimination: FLINT's for dense matrices, else ours. */
#ifndef PS_MATRIX_SOLVE_H
#define PS_MATRIX_SOLVE_H

#include "runtime/matrix/shape.h"
#include "runtime/support/memory.h"

/* The solution x of a * x = b, for a square a. */
ps_status ps_matrix_solve(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);

/* The solution x of x * a = b. */
ps_status ps_matrix_solve_right(ps_matrix *result, const ps_matrix *a, const ps_matrix *b);

ps_status ps_matrix_invert(ps_matrix *result, const ps_matrix *m);

/* Some rows and columns of the inverse, solving only for the fewer of the two. */
ps_status ps_matrix_invert_part(ps_matrix *result, const ps_matrix *m, ps_selection rows,
                                ps_selection cols);

ps_status ps_matrix_determinant(ps_matrix *result, const ps_matrix *m);

/*
 * A row echelon form, which must not replace m, and the column of each row's pivot. `fully` asks
 * for the reduced form.
 */
ps_status ps_matrix_reduce(ps_matrix *reduced, ps_indices *pivots, const ps_matrix *m, bool fully);

/* These two are for exact rings. The columns of the null space are a basis. */
ps_status ps_matrix_rank(long *rank, const ps_matrix *m);
ps_status ps_matrix_nullspace(ps_matrix *result, const ps_matrix *m);

#endif
