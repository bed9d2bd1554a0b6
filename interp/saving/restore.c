/* Reading the records of a saved script. Each is checked, since a file may have been damaged. */
#include "interp/saving/restore.h"

#include <ctype.h>
#include <string.h>

#include "interp/closed.h"
#include "interp/digraph.h"
#include "interp/evaluate.h"
#include "interp/saving/saving.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

ps_value ps_take_value(ps_restorer *r) {
    ps_record *record = &r->record;
    if (*record->at == '@') {
        record->at++;
        const long number = ps_take_long(record, 1, r->objects.list->count);
        return ps_record_is_sound(record) ? r->objects.list->items[number - 1] : PS_NOTHING;
    }
    if (ps_take_if(record, "none")) {
        return PS_NOTHING;
    }
    return isalpha((unsigned char)*record->at)
               ? ps_boolean(ps_take_truth(record))
               : ps_integer(ps_take_long(record, COEFF_MIN, COEFF_MAX));
}

static ps_value take_present_value(ps_restorer *r) {
    const ps_value value = ps_take_value(r);
    ps_record_require(&r->record, value.type != PS_TYPE_NOTHING, "a value");
    return value;
}

static ps_value take_labels(ps_restorer *r, long count) {
    const ps_value labels = ps_take_value(r);
    bool is_valid = labels.type == PS_TYPE_LIST && labels.list->count == count;
    for (long k = 0; is_valid && k < count; k++) {
        is_valid = labels.list->items[k].type == PS_TYPE_STRING;
    }
    ps_record_require(&r->record, is_valid || labels.type == PS_TYPE_NOTHING,
                      "a label for each index");
    return is_valid ? labels : PS_NOTHING;
}

/* Adds indices below a bound, and returns how many. */
static long take_indices(ps_record *record, ps_indices *indices, long bound) {
    const long count = ps_take_count(record);
    for (long k = 0; k < count; k++) {
        ps_indices_push(indices, ps_take_long(record, 1, bound) - 1);
    }
    return count;
}

static ps_partition *take_partition(ps_record *record, long size) {
    ps_indices indices = {0};
    ps_indices sizes = {0};
    for (long left = ps_take_count(record); left > 0 && ps_record_is_sound(record); left--) {
        const long count = take_indices(record, &indices, size);
        ps_indices_push(&sizes, count);
        ps_record_require(record, count > 0, "an index in each block");
    }
    ps_partition *partition = NULL;
    if (sizes.count > 0 && ps_record_require(record, indices.count == size, "a partition")) {
        bool *is_seen = ps_allocate(size, sizeof(bool));
        for (long k = 0; k < size; k++) {
            ps_record_require(record, !is_seen[indices.items[k]], "each index once");
            is_seen[indices.items[k]] = true;
        }
        free(is_seen);
        if (ps_record_is_sound(record)) {
            partition = ps_partition_new(indices.items, sizes.items, sizes.count);
        }
    }
    ps_indices_clear(&indices);
    ps_indices_clear(&sizes);
    return partition;
}

static ps_value take_matrix(ps_restorer *r) {
    ps_matrix m = {0};
    ps_take_matrix(&r->record, &m);
    const long size = m.rows == m.cols ? m.rows : -1;
    const ps_value labels = take_labels(r, size);
    ps_partition *partition = take_partition(&r->record, size);
    ps_value value = ps_number(&m);
    if (partition != NULL || labels.type == PS_TYPE_LIST) {
        ps_matrix_object *matrix = ps_own_matrix(&value);
        matrix->partition = partition;
        matrix->labels = ps_retain(labels);
    }
    return value;
}

static ps_value take_string(ps_restorer *r) {
    return ps_take_text(&r->record);
}

static ps_value take_list(ps_restorer *r) {
    const ps_value list = ps_new_list();
    for (long left = ps_take_count(&r->record); left > 0; left--) {
        ps_list_push(list.list, ps_retain(take_present_value(r)));
    }
    return list;
}

static ps_value take_walk(ps_restorer *r) {
    const ps_value matrix = ps_take_value(r);
    const ps_value weight = ps_take_value(r);
    const bool is_square =
        ps_is_numeric(matrix) && ps_shape_of(matrix).rows == ps_shape_of(matrix).cols;
    if (!ps_record_require(&r->record,
                           is_square && (weight.type == PS_TYPE_NOTHING || ps_has_shape(weight)),
                           "a square matrix and a weight")) {
        return PS_NOTHING;
    }
    const ps_partition *partition = matrix.type == PS_TYPE_MATRIX ? matrix.matrix->partition : NULL;
    ps_indices vertices = {0};
    take_indices(&r->record, &vertices,
                 partition != NULL ? partition->blocks : ps_shape_of(matrix).rows);
    ps_value walk = PS_NOTHING;
    if (ps_record_require(&r->record, vertices.count > 0, "a vertex")) {
        walk = ps_new_walk(matrix, (ps_selection){vertices.items, vertices.count});
        walk.walk->weight = ps_retain(weight);
    }
    ps_indices_clear(&vertices);
    return walk;
}

static ps_value take_working(ps_restorer *r) {
    return ps_new_working(ps_take_doc(&r->record));
}

static ps_value take_closed(ps_restorer *r) {
    const ps_value frame = ps_take_value(r);
    ps_closed form = {0};
    ps_take_closed(&r->record, &form);
    if (!ps_record_is_sound(&r->record)) {
        ps_closed_clear(&form);
        return PS_NOTHING;
    }
    const ps_value value = ps_closed_outcome(r->interp, PS_OK, &form);
    ps_record_require(&r->record, ps_closed_of(value) != NULL, "a closed form");
    return ps_framed(value, frame);
}

static ps_value take_digraph(ps_restorer *r) {
    ps_record *record = &r->record;
    const long size = ps_take_long(record, 0, COEFF_MAX);
    const long digits = ps_take_long(record, 0, PS_MAX_DIGITS);
    const bool hides_root = ps_take_truth(record);
    const ps_value labels = take_labels(r, size);
    ps_matrix weights = {0};
    ps_take_matrix(record, &weights);
    const bool is_valid = weights.cols == 1 && weights.ring->digits == 0 &&
                          ps_matrix_nonzeros(&weights) == weights.rows &&
                          ps_fits((double)size * sizeof(ps_arc));
    const long count =
        ps_record_require(record, is_valid, "a column of weights") ? weights.rows : 0;
    ps_arc *arcs = ps_allocate(count, sizeof(ps_arc));
    for (long k = 0; k < count; k++) {
        arcs[k].source = ps_take_long(record, 0, size);
        arcs[k].target = ps_take_long(record, 1, size);
        ps_record_require(record, arcs[k].source != arcs[k].target, "an arc that is no loop");
    }
    ps_value value = PS_NOTHING;
    if (ps_record_is_sound(record)) {
        ps_digraph graph = {0};
        ps_digraph_init(&graph, size, arcs, &weights);
        graph.digits = digits;
        value = ps_new_digraph(&graph, labels);
        ps_digraph_of(value)->hides_root = hides_root;
    }
    free(arcs);
    ps_matrix_clear(&weights);
    return value;
}

static bool is_arborescence(const ps_digraph *graph, const ps_indices *arcs) {
    bool holds = arcs->count == graph->size + 1;
    for (long vertex = 1; holds && vertex <= graph->size; vertex++) {
        holds = graph->arcs[arcs->items[vertex]].target == vertex;
    }
    long *tree = ps_filled(graph->size + 1, 0);
    long *order = ps_filled(graph->size + 1, 0);
    holds = holds && ps_digraph_span(graph, arcs->items, tree, order);
    free(tree);
    free(order);
    return holds;
}

static ps_value take_tree(ps_restorer *r) {
    const ps_value digraph = ps_take_value(r);
    const bool is_negated = ps_take_truth(&r->record);
    if (!ps_record_require(&r->record, ps_digraph_of(digraph) != NULL, "a digraph")) {
        return PS_NOTHING;
    }
    const ps_digraph *graph = &ps_digraph_of(digraph)->graph;
    ps_indices arcs = {0};
    ps_indices_push(&arcs, PS_NO_ARC);
    take_indices(&r->record, &arcs, graph->count);
    if (!ps_record_is_sound(&r->record) ||
        !ps_record_require(&r->record, is_arborescence(graph, &arcs), "an arborescence")) {
        ps_indices_clear(&arcs);
        return PS_NOTHING;
    }
    ps_scored_tree scored = {.tree = arcs.items, .is_negated = is_negated};
    const ps_value trees = ps_tree_values(digraph, &(ps_tree_list){.items = &scored, .count = 1});
    const ps_value tree = ps_retain(trees.list->items[0]);
    ps_release(trees);
    return tree;
}

static void take_object(ps_restorer *r) {
    static const struct {
        const char *kind;
        ps_value (*take)(ps_restorer *r);
    } readers[] = {
        {"matrix", take_matrix},    {"string", take_string},      {"list", take_list},
        {"walk", take_walk},        {"tree", take_tree},          {"digraph", take_digraph},
        {"closed", take_closed},    {"working", take_working},    {"function", ps_take_function},
        {"lambda", ps_take_lambda}, {"builtin", ps_take_builtin}, {"extern", ps_take_extern}};
    ps_take_long(&r->record, r->objects.list->count + 1, r->objects.list->count + 1);
    for (size_t k = 0; k < sizeof readers / sizeof readers[0]; k++) {
        if (ps_take_if(&r->record, readers[k].kind)) {
            const ps_value value = readers[k].take(r);
            ps_list_push(r->objects.list, value);
            return;
        }
    }
    ps_record_require(&r->record, false, "a kind of value");
}

/* What the file will change, once all of it has been read. */
typedef struct {
    ps_value bindings; /* a list of names and values in turn */
    long digits;
    bool prints_decimals;
} changes;

static bool take_record(ps_restorer *r, changes *planned, const ps_node *node) {
    ps_record *record = &r->record;
    if (!ps_record_require(record, node->constant.type == PS_TYPE_STRING, "a string")) {
        return false;
    }
    record->at = node->constant.string->text;
    record->end = record->at + strlen(record->at);
    if (ps_take_if(record, "settings")) {
        planned->digits = ps_take_long(record, 1, PS_MAX_DIGITS);
        planned->prints_decimals =
            ps_take_choice(record, (const char *const[]){"fraction", "decimal", NULL}) == 1;
    } else if (ps_take_if(record, "set")) {
        ps_list_push(planned->bindings.list, ps_new_string(ps_take_word(record)));
        ps_list_push(planned->bindings.list, ps_retain(take_present_value(r)));
    } else {
        take_object(r);
    }
    return ps_record_require(record, record->at == record->end, "the end of the record");
}

bool ps_restore(ps_interp *interp, const ps_node *records) {
    ps_restorer r = {.interp = interp, .objects = ps_new_list()};
    changes planned = {ps_new_list(), interp->context.digits, interp->prints_decimals};
    const ps_node *node = records;
    bool is_sound = ps_record_require(&r.record, records->kind == PS_NODE_LIST, "a list");
    for (long k = 0; k < records->count && is_sound && ps_poll() == PS_OK; k++) {
        node = records->children[k];
        is_sound = take_record(&r, &planned, node);
    }
    const bool succeeded = is_sound && ps_poll() == PS_OK;
    if (succeeded) {
        const ps_list *bindings = planned.bindings.list;
        for (long k = 0; k < bindings->count; k += 2) {
            ps_store(&ps_global_named(&interp->globals, bindings->items[k].string->text)->value,
                     ps_retain(bindings->items[k + 1]));
        }
        interp->context.digits = planned.digits;
        interp->prints_decimals = planned.prints_decimals;
    } else if (is_sound) {
        ps_fail_status(interp, PS_INTERRUPTED);
    } else {
        ps_fail(interp, "this saved record is damaged: expected %s", r.record.expected);
        ps_hint(interp, "nothing was restored");
        ps_blame(interp, node);
    }
    ps_text_clear(&r.record.word);
    ps_release(r.objects);
    ps_release(planned.bindings);
    return succeeded;
}
