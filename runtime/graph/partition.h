/* A partition of the indices 0 .. size - 1 into blocks, which are the vertices of a graph. */
#ifndef PS_GRAPH_PARTITION_H
#define PS_GRAPH_PARTITION_H

#include "runtime/matrix/pattern.h"

typedef struct {
    long references;
    long size;
    long blocks;
    long *start;   /* block b is indices[start[b]] up to indices[start[b + 1]] */
    long *indices; /* in the order that they were given */
    long *block_of;
} ps_partition;

/* `indices` lists the blocks one after another. The caller has checked that they partition. */
ps_partition *ps_partition_new(const long *indices, const long *block_sizes, long blocks);

/* From the block of each index; none of the blocks 0 .. blocks - 1 is empty. */
ps_partition *ps_partition_from_blocks(const long *block_of, long size, long blocks);

ps_partition *ps_partition_singletons(long size);

/* For a product of spaces of these dimensions: each block varies only the factor `kept`. */
ps_partition *ps_partition_tensor(const long *dimensions, long count, long kept);

/* A partition with small blocks under which the graph of m is a forest. */
ps_partition *ps_partition_forest(const ps_matrix *m);

/* Both take NULL too. */
ps_partition *ps_partition_retain(ps_partition *partition);
void ps_partition_release(ps_partition *partition);

bool ps_partition_equal(const ps_partition *a, const ps_partition *b);

/* Stands for all vertices, where a vertex is asked for. */
#define PS_EVERY_VERTEX (-1L)

/* The indices of a vertex, or all of them. */
ps_selection ps_partition_block(const ps_partition *partition, long vertex);

/* The graph whose vertices are the blocks. */
void ps_partition_graph(ps_pattern *graph, const ps_partition *partition, const ps_matrix *m);

/* The weight of the edge between two vertices. */
ps_status ps_partition_weight(ps_matrix *result, const ps_partition *partition, const ps_matrix *m,
                              long from, long to);

/* Bell's number, the count of all partitions; a double, since it soon passes any integer type. */
double ps_partition_count(long size);

/* Steps to the next partition, starting from all zeros. Returns its blocks, or 0 at the end. */
long ps_partition_next(long *block_of, long size);

#endif
