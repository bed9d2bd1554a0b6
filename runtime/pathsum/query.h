/* Which path-sum is wanted. */
#ifndef PS_PATHSUM_QUERY_H
#define PS_PATHSUM_QUERY_H

#include "runtime/graph/partition.h"

#define PS_UNLIMITED WORD_MAX

typedef struct {
    const ps_partition *partition;
    const char *const *names; /* of the vertices, for the working; NULL numbers them */
    long from;                /* a vertex or PS_EVERY_VERTEX */
    long to;
    long depth; /* these two truncate the sum unless they are PS_UNLIMITED */
    long maxlen;

    /* Asks only for `from` dressed in the graph without `deleted`, invertible or not elsewhere. */
    bool dresses_only;
    ps_selection deleted;

    /* The matrix to invert is sI - M, and the working should be written in terms of M. */
    bool is_resolvent;
} ps_pathsum_query;

/* The whole sum, not truncated. */
static inline ps_pathsum_query ps_whole_query(const ps_partition *partition) {
    return (ps_pathsum_query){.partition = partition,
                              .from = PS_EVERY_VERTEX,
                              .to = PS_EVERY_VERTEX,
                              .depth = PS_UNLIMITED,
                              .maxlen = PS_UNLIMITED};
}

static inline bool ps_query_is_whole(const ps_pathsum_query *query) {
    return query->from == PS_EVERY_VERTEX && query->to == PS_EVERY_VERTEX;
}

static inline ps_selection ps_query_rows(const ps_pathsum_query *query) {
    return ps_partition_block(query->partition, query->from);
}

static inline ps_selection ps_query_cols(const ps_pathsum_query *query) {
    return ps_partition_block(query->partition, query->to);
}

/* Limits that no path or cycle of the graph can reach cut nothing off. */
static inline bool ps_query_truncates(const ps_pathsum_query *query) {
    return query->depth < query->partition->blocks - 1 ||
           (query->maxlen < query->partition->blocks && query->partition->blocks > 1);
}

#endif
