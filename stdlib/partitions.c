#include <string.h>

#include "interp/build.h"
#include "interp/closed.h"
#include "runtime/graph/families.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"
#include "stdlib/topics.h"

/* What one index vector costs as a value. */
enum { BYTES_PER_INDEX = 100 };

/* Takes over the partition. */
static ps_value list_blocks(ps_partition *partition) {
    const ps_value blocks = ps_new_list();
    for (long block = 0; block < partition->blocks; block++) {
        ps_list_push(blocks.list, ps_index_vector(ps_partition_block(partition, block)));
    }
    ps_partition_release(partition);
    return blocks;
}

PS_BUILTIN(blocks, .parameters = "M",
           .summary = "The indices of each vertex of M, as a list of vectors.",
           .example = "M = eye(3); partition M <1,3> <2>\nblocks(M)") {
    return ps_want_square(call, 0) != NULL ? list_blocks(ps_vertices_of(call->arguments[0]))
                                           : PS_FAILURE;
}

PS_BUILTIN(block, .parameters = "M, a, b",
           .summary = "The submatrix that is the weight of the edge from vertex a to vertex b.",
           .example = "M = [1 2 3; 4 5 6; 7 8 9]; partition M <1,3> <2>\nblock(M, 1, 2)") {
    const ps_value whole = call->arguments[0];
    ps_call framed = *call;
    framed.arguments =
        (const ps_value[]){ps_frame_of(whole), call->arguments[1], call->arguments[2]};
    long from = 0;
    long to = 0;
    if (ps_want_square(&framed, 0) == NULL || !ps_want_vertex(&framed, 1, &from) ||
        !ps_want_vertex(&framed, 2, &to)) {
        return PS_FAILURE;
    }
    ps_partition *partition = ps_vertices_of(framed.arguments[0]);
    const ps_value block = ps_closed_part(call->interp, whole, ps_partition_block(partition, from),
                                          ps_partition_block(partition, to));
    ps_partition_release(partition);
    return block;
}

PS_BUILTIN(singletons, .parameters = "n", .summary = "The partition with a block for each index.",
           .example = "singletons(3)") {
    long n = 0;
    if (!ps_want_count(call, 0, 0, &n)) {
        return PS_FAILURE;
    }
    return ps_fits((double)n * BYTES_PER_INDEX) ? list_blocks(ps_partition_singletons(n))
                                                : ps_fail_status(call->interp, PS_TOO_LARGE);
}

PS_BUILTIN(set_partitions, .parameters = "n",
           .summary = "The list of all partitions of the indices 1 to n.",
           .example = "set_partitions(3)") {
    long n = 0;
    if (!ps_want_count(call, 0, 0, &n)) {
        return PS_FAILURE;
    }
    if (ps_partition_count(n) > (double)ps_most_listed) {
        ps_fail_status(call->interp, PS_TOO_MANY);
        return ps_hint(call->interp, "11 indices have 678570 partitions, and 12 have 4213597");
    }
    ps_value all = ps_new_list();
    long *block_of = ps_filled(n, 0);
    long blocks = n > 0;
    do {
        ps_list_push(all.list, list_blocks(ps_partition_from_blocks(block_of, n, blocks)));
        blocks = ps_partition_next(block_of, n);
    } while (blocks > 0 && ps_poll() == PS_OK);
    free(block_of);
    if (ps_poll() != PS_OK) {
        ps_store(&all, ps_fail_status(call->interp, PS_INTERRUPTED));
    }
    return all;
}

PS_BUILTIN(tensor_blocks, .parameters = "dims, s",
           .summary = "The partition of a tensor product of spaces with these dimensions in which "
                      "each block keeps factor s.",
           .example = "tensor_blocks([2 2], 2)\ntensor_blocks([2 2], 1)") {
    const long count = ps_sequence_length(call->arguments[0]);
    ps_indices dimensions = {0};
    double size = 1;
    for (long k = 0; k < count && size > 0; k++) {
        const ps_value item = ps_sequence_item(call->arguments[0], k);
        ps_indices_push(&dimensions, item.type == PS_TYPE_INTEGER ? item.integer : 0);
        size *= (double)dimensions.items[k];
        ps_release(item);
    }
    long kept = 0;
    ps_value result = PS_FAILURE;
    if (count < 1 || !(size > 0)) {
        ps_wrong_argument(call, 0, "a vector of positive integers");
    } else if (!ps_fits(size * BYTES_PER_INDEX)) {
        ps_fail_status(call->interp, PS_TOO_LARGE);
    } else if (ps_want_count(call, 1, 1, &kept)) {
        result = kept <= count ? list_blocks(ps_partition_tensor(dimensions.items, count, kept - 1))
                               : ps_wrong_argument(call, 1, "the number of one of the factors");
    }
    ps_indices_clear(&dimensions);
    return result;
}

PS_BUILTIN(tree_blocks, .parameters = "M",
           .summary = "A partition with small blocks under which the graph of M is a forest, where "
                      "path-sums are cheapest.",
           .example = "tree_blocks(cycle_graph(6))") {
    const ps_matrix *m = ps_want_square(call, 0);
    return m != NULL ? list_blocks(ps_partition_forest(m)) : PS_FAILURE;
}

PS_BUILTIN(adjacency, .parameters = "M",
           .summary = "A 1 for each edge between the vertices of M, and 0 elsewhere.",
           .example = "adjacency([5 0; -2 1/2])") {
    const ps_matrix *m = ps_want_square(call, 0);
    if (m == NULL) {
        return PS_FAILURE;
    }
    ps_partition *partition = ps_vertices_of(call->arguments[0]);
    ps_pattern graph;
    ps_matrix result = {0};
    ps_partition_graph(&graph, partition, m);
    ps_adjacency_matrix(&result, &graph);
    const bool is_own = partition->references == 1;
    ps_pattern_clear(&graph);
    ps_partition_release(partition);
    return ps_number_like(&result, call->arguments, is_own);
}

static int compare_strings(const void *left, const void *right) {
    return strcmp(((const ps_value *)left)->string->text, ((const ps_value *)right)->string->text);
}

static bool want_distinct_names(ps_call *call, const ps_list *names, long count) {
    for (long k = 0; k < names->count; k++) {
        count = names->items[k].type == PS_TYPE_STRING ? count : -1;
    }
    if (names->count != count) {
        ps_wrong_argument(call, 1, "a list with a string for each row of M");
        return false;
    }
    ps_value *sorted = ps_duplicate(names->items, count, sizeof(ps_value));
    qsort(sorted, (size_t)count, sizeof(ps_value), compare_strings);
    long k = 1;
    while (k < count && compare_strings(&sorted[k - 1], &sorted[k]) != 0) {
        k++;
    }
    if (k < count) {
        ps_fail(call->interp, "labelled: the label \"%s\" is repeated", sorted[k].string->text);
        ps_blame_argument(call, 1);
    }
    free(sorted);
    return k >= count;
}

PS_BUILTIN(
    labelled, .parameters = "M, names",
    .summary = "M with a name for each index. A name can stand wherever its index or vertex can.",
    .example =
        "M = labelled([0 2; 3 0], {\"a\", \"b\"})\nM[\"a\", \"b\"]\npaths(M, \"b\", \"a\")") {
    const ps_matrix *m = ps_want_square(call, 0);
    if (m == NULL || !ps_want_type(call, 1, PS_TYPE_LIST) ||
        !want_distinct_names(call, call->arguments[1].list, m->rows)) {
        return PS_FAILURE;
    }
    ps_value result = ps_retain(call->arguments[0]);
    ps_store(&ps_own_matrix(&result)->labels, ps_retain(call->arguments[1]));
    return result;
}

PS_BUILTIN(labels, .parameters = "M",
           .summary = "The list of the names of the indices; empty if they have none.",
           .example = "labels(labelled(eye(2), {\"a\", \"b\"}))") {
    if (ps_want_matrix(call, 0) == NULL) {
        return PS_FAILURE;
    }
    return ps_labels_of(call->arguments[0]) != NULL ? ps_retain(call->arguments[0].matrix->labels)
                                                    : ps_new_list();
}

PS_TOPIC(ps_partitions, "Partitions", &blocks_builtin, &block_builtin, &singletons_builtin,
         &set_partitions_builtin, &tensor_blocks_builtin, &tree_blocks_builtin, &adjacency_builtin,
         &labelled_builtin, &labels_builtin);
