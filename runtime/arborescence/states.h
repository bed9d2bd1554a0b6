/*
 * The states of a Markov chain, whose matrix holds at [i,j] the rate or probability from i to j:
 * which entries are admissible, and which states lead where.
 */
#ifndef PS_ARBORESCENCE_STATES_H
#define PS_ARBORESCENCE_STATES_H

#include "runtime/matrix/shape.h"

#define PS_NO_STATE (-1L)

/* m without its diagonal; and unless `cluster_of` is NULL, without the rates between clusters. */
void ps_inner_rates(ps_matrix *result, const ps_matrix *m, const long *cluster_of);

/* Finds the first entry that is negative or not real. Symbols and residues have no sign. */
bool ps_find_bad_rate(ps_cursor *entry, const ps_matrix *m);

/* The first row that does not sum to 1, as far as inexact entries can tell; or PS_NO_STATE. */
ps_status ps_find_bad_row_sum(long *row, const ps_matrix *m);

/* The first state from which none of the targets can be reached, or PS_NO_STATE. */
long ps_find_stranded_state(const ps_matrix *m, ps_selection targets);

/* The sets of states that all reach each other and nothing else, in order of their least states. */
typedef struct {
    long count;
    long *least;    /* state of each class */
    long *class_of; /* each state; PS_NO_STATE if it is transient */
} ps_closed_classes;

void ps_closed_classes_init(ps_closed_classes *classes, const ps_matrix *m);
void ps_closed_classes_clear(ps_closed_classes *classes);

#endif
