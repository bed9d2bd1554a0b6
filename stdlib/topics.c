#include "stdlib/topics.h"

const ps_topic *const ps_topics[] = {
    &ps_matrix_functions,
    &ps_closed_forms,
    &ps_polynomials,
    &ps_triangular_powers,
    &ps_partitions,
    &ps_walks,
    &ps_arborescences,
    &ps_chains,
    &ps_graphs,
    &ps_matrices,
    &ps_linear_algebra,
    &ps_numbers,
    &ps_elementary_functions,
    &ps_kinds,
    &ps_lists,
    &ps_randomness,
    &ps_files,
    &ps_scripts,
    NULL,
};
