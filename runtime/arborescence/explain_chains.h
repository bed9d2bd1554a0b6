/*
 * The trees behind the values of a chain. The values come from elimination, and each of these says
 * so; the trees are listed apart, if they are few. `names` are those of the states, or NULL.
 */
#ifndef PS_ARBORESCENCE_EXPLAIN_CHAINS_H
#define PS_ARBORESCENCE_EXPLAIN_CHAINS_H

#include "runtime/arborescence/states.h"
#include "runtime/trace/doc.h"

typedef struct {
    ps_doc *trace;
    const ps_matrix *rates;
    const char *const *names;
} ps_chain_working;

void ps_explain_equilibrium(const ps_chain_working *working, const ps_closed_classes *classes);
void ps_explain_euler_step(const ps_chain_working *working, const ps_matrix *step);
void ps_explain_branching_sums(const ps_chain_working *working);
void ps_explain_expected_steps(const ps_chain_working *working, ps_selection targets);

#endif
