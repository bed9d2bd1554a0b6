/* How many trees there are, found before any is listed. */
#ifndef PS_ARBORESCENCE_COUNT_H
#define PS_ARBORESCENCE_COUNT_H

#include "runtime/arborescence/forests.h"
#include "runtime/support/text.h"

/* All zero is the count 0. */
typedef struct {
    fmpz number;
    bool is_lower_bound; /* only ever with a number above the limit */
    long limit;
} ps_tree_count;

void ps_tree_count_clear(ps_tree_count *count);

/* The most trees that are summed for a digraph with this many vertices. */
long ps_most_summed(long size);

/*
 * Adds to the count the forests of a minor, in a digraph rooted at its Q; with an empty minor, all
 * the arborescences. Gives PS_TOO_MANY if that takes the count past its limit.
 */
ps_status ps_count_trees(ps_tree_count *count, const ps_digraph *graph, ps_minor minor);

/* The number in full if it is short, else as "at least 1.23e45". */
void ps_write_tree_count(ps_text *text, const ps_tree_count *count);

#endif
