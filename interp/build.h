/* Building matrices from values, and taking vectors and lists apart. */
#ifndef PS_INTERP_BUILD_H
#define PS_INTERP_BUILD_H

#include "interp/interp.h"

/* Joins blocks. `rows` is a list of lists; `literal`, if not NULL, has a node for each. */
ps_value ps_concatenate(ps_interp *interp, const ps_list *rows, const ps_node *literal);

/* first:last or first:step:last, from two or three values. */
ps_value ps_build_range(ps_interp *interp, const ps_value *ends, long count);

/* How many items a list or a vector has, a scalar being a vector of one; -1 for anything else. */
long ps_sequence_length(ps_value value);
ps_value ps_sequence_item(ps_value sequence, long position);

typedef ps_value ps_entry_rule(ps_interp *interp, long row, long col, const void *data);

/*
 * A matrix of the model's shape, with the rule's scalar in each place. With `keeps_zeros`, the
 * rule is asked only where the model is not zero.
 */
ps_value ps_tabulate(ps_interp *interp, const ps_matrix *model, bool keeps_zeros,
                     ps_entry_rule *rule, const void *data);

#endif
