/* One entry of the inverse of a large matrix whose graph is a forest, in linear time and memory. */
#ifndef PS_MATRIX_TREE_H
#define PS_MATRIX_TREE_H

#include "runtime/matrix/shape.h"

/*
 * False, with nothing done, unless one entry is selected, the ring is commutative, and m is large
 * and sparse and has a forest for its graph. Otherwise sets the status, and with PS_OK the result.
 */
bool ps_tree_invert_entry(ps_matrix *result, ps_status *status, const ps_matrix *m,
                          ps_selection rows, ps_selection cols);

#endif
