/* The command `partition`. */
#include "interp/evaluate.h"
#include "interp/format/format.h"
#include "interp/method.h"
#include "interp/subscript.h"
#include "runtime/pathsum/explain.h"

enum { NAMED_INDICES = 8 };

typedef struct {
    ps_axis axis;
    ps_indices indices;
    ps_indices sizes;
    bool *is_taken;
} collector;

static bool add_indices(ps_interp *interp, collector *c, ps_value item) {
    const long first = c->indices.count;
    if (!ps_read_positions(interp, &c->axis, item, &c->indices)) {
        return false;
    }
    for (long k = first; k < c->indices.count; k++) {
        if (c->is_taken[c->indices.items[k]]) {
            ps_fail(interp, "index %ld is repeated in the partition", c->indices.items[k] + 1);
            ps_hint(interp, "each index belongs to exactly one block");
            return false;
        }
        c->is_taken[c->indices.items[k]] = true;
    }
    return true;
}

/* A block is a vector of indices, or a list of indices, labels and vectors. */
static bool add_block(ps_interp *interp, collector *c, ps_value block, const ps_node *node) {
    const long first = c->indices.count;
    const bool is_list = block.type == PS_TYPE_LIST;
    for (long k = 0; k < (is_list ? block.list->count : 1); k++) {
        if (!add_indices(interp, c, is_list ? block.list->items[k] : block)) {
            ps_blame(interp, node != NULL ? node->children[k] : NULL);
            return false;
        }
    }
    ps_indices_push(&c->sizes, c->indices.count - first);
    if (c->indices.count == first) {
        ps_fail(interp, "block %ld of the partition is empty", c->sizes.count);
    }
    return c->indices.count > first;
}

static bool add_blocks(ps_interp *interp, collector *c, const ps_node *command) {
    bool succeeded = true;
    for (long k = 1; k < command->count && succeeded; k++) {
        const ps_node *node = command->children[k];
        const ps_value value = ps_evaluate(interp, node);
        if (value.type != PS_TYPE_LIST) {
            if (!ps_failed(value)) {
                ps_fail(interp, "expected a list of index vectors, but this is %s",
                        ps_describe(value).text);
                ps_hint(interp, "write partition M by {[1 3], [2]}");
            }
            succeeded = false;
        } else if (command->kind == PS_NODE_PARTITION) {
            succeeded = add_block(interp, c, value, node);
        } else {
            for (long b = 0; b < value.list->count && succeeded; b++) {
                succeeded = add_block(interp, c, value.list->items[b], NULL);
            }
        }
        ps_release(value);
        if (!succeeded) {
            ps_blame(interp, node);
        }
    }
    return succeeded;
}

static bool check_complete(ps_interp *interp, const collector *c) {
    const long missing = c->axis.extent - c->indices.count;
    ps_text names = {0};
    for (long index = 0, named = 0; index < c->axis.extent && named < NAMED_INDICES; index++) {
        if (!c->is_taken[index]) {
            ps_text_format(&names, named++ > 0 ? ", %ld" : "%ld", index + 1);
        }
    }
    if (missing > 0) {
        ps_fail(interp, "%s %s%s %s missing from the partition", missing == 1 ? "index" : "indices",
                ps_text_string(&names), missing > NAMED_INDICES ? ", ..." : "",
                missing == 1 ? "is" : "are");
        ps_hint(interp, "each index belongs to exactly one block");
    }
    ps_text_clear(&names);
    return missing == 0;
}

static ps_partition *read_partition(ps_interp *interp, const ps_node *command, ps_value matrix) {
    ps_view view;
    const long size = ps_entries_of(matrix, &view)->rows;
    collector c = {.axis = {"index", size, ps_labels_of(matrix), NULL},
                   .is_taken = ps_allocate(size, sizeof(bool))};
    ps_partition *partition = NULL;
    if (add_blocks(interp, &c, command) && check_complete(interp, &c)) {
        partition = ps_partition_new(c.indices.items, c.sizes.items, c.sizes.count);
    }
    ps_indices_clear(&c.indices);
    ps_indices_clear(&c.sizes);
    free(c.is_taken);
    return partition;
}

static bool show_partition(ps_interp *interp, ps_value matrix) {
    ps_job job;
    ps_job_init(&job, interp, matrix);
    const ps_value working = ps_new_working(ps_doc_new());
    ps_explain_graph(working.working->doc, &job.request.query, job.matrix);
    const bool succeeded = ps_show(interp, working);
    ps_release(working);
    ps_job_clear(&job);
    return succeeded;
}

bool ps_run_partition(ps_interp *interp, const ps_node *node) {
    const ps_node *variable = node->children[0];
    const ps_value matrix = ps_evaluate(interp, variable);
    ps_view view;
    const ps_matrix *m = ps_is_numeric(matrix) ? ps_entries_of(matrix, &view) : NULL;
    bool succeeded = m != NULL && m->rows == m->cols;
    if (!succeeded && !ps_failed(matrix)) {
        ps_fail(interp, "only a square matrix can be partitioned, but %s is %s", variable->name,
                ps_describe(matrix).text);
        ps_blame(interp, variable);
    }
    ps_partition *partition = NULL;
    if (succeeded && node->kind == PS_NODE_PARTITION_SHOW) {
        succeeded = show_partition(interp, matrix);
    } else if (succeeded && node->kind != PS_NODE_PARTITION_NONE) {
        partition = read_partition(interp, node, matrix);
        succeeded = partition != NULL;
    }
    if (!succeeded || node->kind == PS_NODE_PARTITION_SHOW) {
        ps_release(matrix);
        return succeeded;
    }
    ps_value *place = ps_variable_place(interp, variable);
    ps_store(place, matrix);
    ps_matrix_object *owned = ps_own_matrix(place);
    ps_partition_release(owned->partition);
    owned->partition = partition;
    return true;
}
