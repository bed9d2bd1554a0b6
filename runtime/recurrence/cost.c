#include "runtime/recurrence/cost.h"

#include <math.h>

#include "runtime/graph/partition.h"
#include "runtime/matrix/kernels.h"

double ps_operation_cost(const ps_ring *ring) {
    const double each = ring->base->word.n != 0 ? 20 : ring->kind == PS_SYMBOLIC ? 1000 : 100;
    return each * ring->parts * ring->parts;
}

/* Words have loops of their own, which pass the table by. */
static double inner_cost(const ps_ring *ring) {
    return ps_operation_cost(ring) / (ring->base->word.n != 0 ? 25 : 2);
}

double ps_step_cost(const ps_matrix *m) {
    return (double)(ps_matrix_nonzeros(m) + 3 * m->rows) * inner_cost(m->ring);
}

double ps_dense_cost(const ps_matrix *m) {
    const double size = (double)m->rows;
    const double each = ps_kernels_for(m->ring) == NULL ? ps_operation_cost(m->ring)
                        : m->ring->kind == PS_MODULAR   ? inner_cost(m->ring) / 2
                                                        : inner_cost(m->ring) / 8;
    return size * size * (size * each + ps_operation_cost(m->ring));
}

double ps_elimination_cost(const ps_matrix *m) {
    if (m->sparse == NULL) {
        return ps_dense_cost(m) / 2;
    }
    /* Elimination goes layer by layer, and fills in the blocks of this partition. */
    ps_partition *layers = ps_partition_forest(m);
    double operations = 0;
    for (long block = 0; block < layers->blocks; block++) {
        operations += pow((double)ps_partition_block(layers, block).count + 1, 3);
    }
    ps_partition_release(layers);
    return operations * ps_operation_cost(m->ring) / 2;
}
