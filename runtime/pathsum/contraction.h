/*
 * An order of dressing for a long forest in ball arithmetic. Leaves first, each vertex of a chain
 * depends on all before it, and balls of blocks widen by some bits at every link. Taking out every
 * other vertex of each chain, round after round, keeps the graph a forest and the work linear, and
 * no result then lies more than a few dozen steps from the input.
 */
#ifndef PS_PATHSUM_CONTRACTION_H
#define PS_PATHSUM_CONTRACTION_H

#include "runtime/matrix/pattern.h"

/* For a forest. The order ends at `root`, and the caller frees it. */
long *ps_contraction_order(const ps_pattern *forest, long root);

#endif
