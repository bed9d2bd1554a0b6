/* The builtins. Each file of this folder holds one topic, a thin bridge from values to runtime/. */
#ifndef PS_STDLIB_TOPICS_H
#define PS_STDLIB_TOPICS_H

#include "interp/arguments.h"

extern const ps_topic ps_matrix_functions;
extern const ps_topic ps_closed_forms;
extern const ps_topic ps_polynomials;
extern const ps_topic ps_weights;
extern const ps_topic ps_triangular_powers;
extern const ps_topic ps_partitions;
extern const ps_topic ps_walks;
extern const ps_topic ps_arborescences;
extern const ps_topic ps_chains;
extern const ps_topic ps_recurrences;
extern const ps_topic ps_graphs;
extern const ps_topic ps_pictures;
extern const ps_topic ps_matrices;
extern const ps_topic ps_linear_algebra;
extern const ps_topic ps_numbers;
extern const ps_topic ps_elementary_functions;
extern const ps_topic ps_kinds;
extern const ps_topic ps_lists;
extern const ps_topic ps_randomness;
extern const ps_topic ps_files;
extern const ps_topic ps_scripts;
extern const ps_topic ps_typesetting;

/* All of them, in the order of the help, ended by NULL. */
extern const ps_topic *const ps_topics[];

#endif
