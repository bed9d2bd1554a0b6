/* The roots of a polynomial in one symbol, where they are rational in the other symbols. */
#ifndef PS_CLOSED_SYMBOLIC_ROOTS_H
#define PS_CLOSED_SYMBOLIC_ROOTS_H

#include "runtime/closed/exact.h"

typedef struct {
    ps_matrix *values;
    long *multiplicities;
    long count;
} ps_symbolic_roots;

/* PS_IRRATIONAL_EIGENVALUES unless all of them are. Clear the roots whatever the status. */
ps_status ps_symbolic_roots_init(ps_symbolic_roots *roots, const ps_matrix *polynomial,
                                 const char *symbol);
void ps_symbolic_roots_clear(ps_symbolic_roots *roots);

#endif
