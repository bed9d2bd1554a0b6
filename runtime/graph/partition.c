#include "runtime/graph/partition.h"

#include <math.h>
#include <string.h>

#include "runtime/support/memory.h"

static ps_partition *allocate(long size, long blocks) {
    ps_partition *partition = ps_allocate(1, sizeof(ps_partition));
    *partition = (ps_partition){.references = 1,
                                .size = size,
                                .blocks = blocks,
                                .start = ps_filled(blocks + 2, 0),
                                .indices = ps_filled(size, 0),
                                .block_of = ps_filled(size, 0)};
    return partition;
}

ps_partition *ps_partition_new(const long *indices, const long *block_sizes, long blocks) {
    long size = 0;
    for (long block = 0; block < blocks; block++) {
        size += block_sizes[block];
    }
    ps_partition *partition = allocate(size, blocks);
    for (long block = 0; block < blocks; block++) {
        partition->start[block + 1] = partition->start[block] + block_sizes[block];
        for (long k = partition->start[block]; k < partition->start[block + 1]; k++) {
            partition->indices[k] = indices[k];
            partition->block_of[indices[k]] = block;
        }
    }
    return partition;
}

/* Lists the indices of each block, given only the block of each index. */
static ps_partition *collect(ps_partition *partition) {
    for (long index = 0; index < partition->size; index++) {
        partition->start[partition->block_of[index] + 2]++;
    }
    for (long block = 0; block < partition->blocks; block++) {
        partition->start[block + 2] += partition->start[block + 1];
    }
    for (long index = 0; index < partition->size; index++) {
        partition->indices[partition->start[partition->block_of[index] + 1]++] = index;
    }
    return partition;
}

ps_partition *ps_partition_from_blocks(const long *block_of, long size, long blocks) {
    ps_partition *partition = allocate(size, blocks);
    memcpy(partition->block_of, block_of, (size_t)size * sizeof(long));
    return collect(partition);
}

ps_partition *ps_partition_singletons(long size) {
    return ps_partition_tensor((const long[]){size, 1}, 2, 1);
}

ps_partition *ps_partition_tensor(const long *dimensions, long count, long kept) {
    long before = 1;
    long after = 1;
    for (long k = 0; k < count; k++) {
        before *= k < kept ? dimensions[k] : 1;
        after *= k > kept ? dimensions[k] : 1;
    }
    ps_partition *partition = allocate(before * dimensions[kept] * after, before * after);
    for (long index = 0; index < partition->size; index++) {
        partition->block_of[index] = index / (dimensions[kept] * after) * after + index % after;
    }
    return collect(partition);
}

ps_partition *ps_partition_retain(ps_partition *partition) {
    if (partition != NULL) {
        partition->references++;
    }
    return partition;
}

void ps_partition_release(ps_partition *partition) {
    if (partition != NULL && --partition->references == 0) {
        free(partition->start);
        free(partition->indices);
        free(partition->block_of);
        free(partition);
    }
}

bool ps_partition_equal(const ps_partition *a, const ps_partition *b) {
    return a == b || (a->size == b->size &&
                      memcmp(a->block_of, b->block_of, (size_t)a->size * sizeof(long)) == 0);
}

ps_selection ps_partition_block(const ps_partition *partition, long vertex) {
    if (vertex == PS_EVERY_VERTEX) {
        return ps_all(partition->size);
    }
    const long start = partition->start[vertex];
    return (ps_selection){partition->indices + start, partition->start[vertex + 1] - start};
}

void ps_partition_graph(ps_pattern *graph, const ps_partition *partition, const ps_matrix *m) {
    ps_pattern_init(graph, m, partition->block_of, partition->blocks);
}

ps_status ps_partition_weight(ps_matrix *result, const ps_partition *partition, const ps_matrix *m,
                              long from, long to) {
    return ps_matrix_select(result, m, ps_partition_block(partition, from),
                            ps_partition_block(partition, to));
}

double ps_partition_count(long size) {
    enum { LARGEST_FINITE = 218 };
    if (size > LARGEST_FINITE) {
        return HUGE_VAL;
    }
    /* Bell's triangle, one row at a time. */
    double row[LARGEST_FINITE + 1] = {1};
    for (long length = 1; length < size; length++) {
        double left = row[length - 1];
        for (long k = 0; k < length; k++) {
            const double above = row[k];
            row[k] = left;
            left += above;
        }
        row[length] = left;
    }
    return row[size > 0 ? size - 1 : 0];
}

static long largest(const long *items, long count) {
    long most = 0;
    for (long k = 0; k < count; k++) {
        most = FLINT_MAX(most, items[k]);
    }
    return most;
}

/* Each index may open at most the next unused block, so that each partition comes once. */
long ps_partition_next(long *block_of, long size) {
    for (long index = size - 1; index > 0; index--) {
        if (block_of[index] <= largest(block_of, index)) {
            block_of[index]++;
            return largest(block_of, index + 1) + 1;
        }
        block_of[index] = 0;
    }
    return 0;
}
