/* Values of every type as mathematics. */
#include <string.h>

#include "interp/closed.h"
#include "interp/digraph.h"
#include "interp/typeset/notation.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { DEEPEST_LIST = 100 };

/* Clears the text. */
static ps_math *from_text(ps_text *printed) {
    ps_math *math = ps_math_read(ps_text_string(printed), PS_MATH_CODE);
    ps_text_clear(printed);
    return math;
}

static ps_math *integer(long n) {
    ps_text printed = {0};
    ps_text_format(&printed, "%ld", n);
    return from_text(&printed);
}

static ps_math *element(const void *x, const ps_ring *ring, const ps_style *style) {
    ps_text printed = {0};
    ps_style own = *style;
    own.has_i = false; /* so that the unit is always 1i, and i always a symbol */
    ps_format_element(&printed, x, ring, &own);
    return from_text(&printed);
}

static ps_status take_entry(ps_matrix *result, const ps_matrix *m, void *data) {
    const long *place = data;
    return ps_matrix_select(result, m, (ps_selection){&place[0], 1}, (ps_selection){&place[1], 1});
}

static ps_math *closed_entry(const ps_closed *form, long row, long col, const ps_style *style) {
    ps_closed entry = {0};
    ps_text printed = {0};
    ps_style own = *style;
    own.has_i = false;
    if (ps_closed_map(&entry, form, take_entry, (long[]){row, col}) == PS_OK) {
        ps_format_closed_inline(&printed, &entry, &own);
    }
    ps_closed_clear(&entry);
    return from_text(&printed);
}

/* Whether the indices of each block are adjacent and the blocks in order, so that lines suffice. */
static bool is_in_order(const ps_partition *partition) {
    for (long k = 1; k < partition->size; k++) {
        if (partition->block_of[k] < partition->block_of[k - 1]) {
            return false;
        }
    }
    return true;
}

/* The label of an index, and its block where the lines do not tell. */
static ps_math *heading(const ps_list *labels, const ps_partition *scattered, long index) {
    ps_text text = {0};
    ps_text_add(&text, labels != NULL ? labels->items[index].string->text : "");
    if (scattered != NULL) {
        ps_text_format(&text, labels != NULL ? " (%ld)" : "(%ld)", scattered->block_of[index] + 1);
    }
    ps_math *math = ps_math_leaf(PS_MATH_WORDS, ps_text_string(&text));
    ps_text_clear(&text);
    return math;
}

/* Takes over a square matrix, and gives it the lines and headings of `frame`. */
static ps_math *framed(ps_math *matrix, ps_value frame) {
    const ps_list *labels = ps_labels_of(frame);
    const ps_partition *partition = frame.type == PS_TYPE_MATRIX ? frame.matrix->partition : NULL;
    const ps_partition *scattered = partition != NULL && !is_in_order(partition) ? partition : NULL;
    const long size = matrix->cols;
    const long margin = labels != NULL || scattered != NULL;
    if ((partition == NULL && labels == NULL) || size == 0 || matrix->count != size * size) {
        return matrix;
    }
    ps_math *table = ps_math_node(margin ? PS_MATH_TABLE : PS_MATH_MATRIX, NULL, NULL);
    table->cols = size + margin;
    table->rules = ps_allocate(table->cols, sizeof(int));
    for (long k = 1; k < size && partition != NULL && scattered == NULL; k++) {
        table->rules[k + margin] = partition->block_of[k] != partition->block_of[k - 1];
    }
    if (margin) {
        table->rules[1] = partition != NULL && scattered == NULL ? 2 : 1;
        ps_math_push(table, ps_math_node(PS_MATH_ROW, NULL, NULL));
        for (long k = 0; k < size; k++) {
            ps_math_push(table, heading(labels, scattered, k));
        }
    }
    for (long k = 0; k < matrix->count; k++) {
        ps_math_push(table, margin && k % size == 0 ? heading(labels, scattered, k / size) : NULL);
        ps_math_push(table, matrix->children[k]);
    }
    matrix->count = 0;
    ps_math_free(matrix);
    return table;
}

/* The entries are those of `form` if there is one, and m then gives only the shape. */
static ps_math *entries(const ps_matrix *m, const ps_closed *form, ps_value frame,
                        const ps_style *style) {
    if (m->rows * m->cols == 0) {
        ps_math *shape = ps_math_node(PS_MATH_ROW, integer(m->rows), NULL);
        ps_math_push_sign(shape, "times");
        ps_math_push(shape, integer(m->cols));
        return ps_math_node(PS_MATH_SUBSCRIPT, ps_math_leaf(PS_MATH_WORDS, "( )"), shape);
    }
    ps_math *matrix = ps_math_node(PS_MATH_MATRIX, NULL, NULL);
    matrix->cols = m->cols;
    for (long k = 0; k < m->rows * m->cols && (k == 0 || ps_poll() == PS_OK); k++) {
        const long row = k / m->cols;
        const long col = k % m->cols;
        ps_math_push(matrix, form != NULL ? closed_entry(form, row, col, style)
                                          : element(ps_matrix_get(m, row, col), m->ring, style));
    }
    ps_math *whole = ps_math_node(PS_MATH_ROW, NULL, NULL);
    if (m->rows * m->cols == 1 && ps_labels_of(frame) == NULL) {
        matrix->kind = PS_MATH_ROW;
        ps_math_splice(whole, matrix->children[--matrix->count]);
        ps_math_free(matrix);
    } else {
        ps_math_push(whole, framed(matrix, frame));
    }
    if (form == NULL && m->ring->kind == PS_MODULAR) {
        ps_math *modulus =
            ps_math_node(PS_MATH_ROW, ps_math_leaf(PS_MATH_WORDS, "mod "),
                         element(&(fmpq){*m->ring->modulus, 1}, ps_rationals(), style));
        ps_math_push_sign(whole, "gap");
        ps_math_push(whole, ps_math_node(PS_MATH_PARENTHESES, modulus, NULL));
    }
    return whole;
}

ps_math *ps_math_of_matrix(const ps_matrix *m, const ps_style *style) {
    return entries(m, NULL, PS_NOTHING, style);
}

static ps_math *vertex(const ps_list *labels, long index) {
    return labels != NULL && index >= 0
               ? ps_math_leaf(PS_MATH_WORDS, labels->items[index].string->text)
               : integer(index + 1);
}

static ps_math *walk(const ps_walk *route) {
    const ps_list *labels = ps_labels_of(route->matrix);
    const bool is_named = labels != NULL && route->matrix.matrix->partition == NULL;
    ps_math *row = ps_math_node(PS_MATH_ROW, NULL, NULL);
    for (long k = 0; k < route->count; k++) {
        ps_math_push(row, k > 0 ? ps_math_leaf(PS_MATH_SIGN, "->") : NULL);
        ps_math_push(row, vertex(is_named ? labels : NULL, route->vertices[k]));
    }
    return row;
}

static ps_math *arc(const ps_digraph_object *digraph, long index) {
    const ps_list *labels = digraph->labels.type == PS_TYPE_LIST ? digraph->labels.list : NULL;
    const ps_arc ends = digraph->graph.arcs[index];
    ps_math *row = ps_math_node(PS_MATH_ROW, vertex(labels, ends.source - 1), NULL);
    ps_math_push_sign(row, "->");
    ps_math_push(row, vertex(labels, ends.target - 1));
    return row;
}

/* Clears the weight. */
static ps_math *rounded(const ps_digraph *graph, ps_matrix *weight, const ps_style *style) {
    ps_math *math = NULL;
    if (ps_digraph_round(weight, graph, graph->digits) == PS_OK) {
        ps_matrix_narrow(weight);
        math = ps_math_of_matrix(weight, style);
    }
    ps_matrix_clear(weight);
    return math != NULL ? math : ps_math_leaf(PS_MATH_SIGN, "...");
}

static ps_math *arcs_with_weights(const ps_digraph_object *digraph, const ps_style *style) {
    ps_math *table = ps_math_node(PS_MATH_TABLE, ps_math_leaf(PS_MATH_WORDS, "arc"),
                                  ps_math_leaf(PS_MATH_WORDS, "weight"));
    table->cols = 2;
    for (long k = 0; k < digraph->graph.count && ps_poll() == PS_OK; k++) {
        ps_matrix weight = {0};
        ps_weight_of_arc(&weight, &digraph->graph, k);
        ps_math_push(table, arc(digraph, k));
        ps_math_push(table, rounded(&digraph->graph, &weight, style));
    }
    return table;
}

static ps_math *arborescence(ps_value value, const ps_style *style) {
    const ps_tree_object *tree = ps_tree_of(value);
    const ps_digraph_object *digraph = ps_digraph_behind(value);
    ps_math *row = ps_math_node(PS_MATH_ROW, NULL, NULL);
    for (long k = 1; k <= digraph->graph.size; k++) {
        if (!digraph->hides_root || digraph->graph.arcs[tree->arcs[k]].source != 0) {
            ps_math_push(row, row->count > 0 ? ps_math_leaf(PS_MATH_SIGN, ",") : NULL);
            ps_math_push(row, arc(digraph, tree->arcs[k]));
        }
    }
    ps_matrix weight = {0};
    ps_tree_weight(&weight, &digraph->graph, tree->arcs, tree->is_negated);
    ps_math_push_sign(row, ":");
    ps_math_push(row, rounded(&digraph->graph, &weight, style));
    return ps_math_node(PS_MATH_PARENTHESES, row, NULL);
}

static ps_math *nested_value(ps_value value, const ps_style *style, long depth);

static ps_math *list(const ps_list *items, const ps_style *style, long depth) {
    ps_math *row = ps_math_node(PS_MATH_ROW, ps_math_leaf(PS_MATH_SIGN, "{"), NULL);
    for (long k = 0; k < items->count && ps_poll() == PS_OK; k++) {
        ps_math_push(row, k > 0 ? ps_math_leaf(PS_MATH_SIGN, ",") : NULL);
        ps_math_push(row, depth < DEEPEST_LIST ? nested_value(items->items[k], style, depth + 1)
                                               : ps_math_leaf(PS_MATH_SIGN, "..."));
    }
    ps_math_push_sign(row, "}");
    return row;
}

static ps_math *nested_value(ps_value value, const ps_style *style, long depth) {
    if (ps_has_shape(value)) {
        ps_view view;
        const ps_closed *form = ps_closed_of(value);
        const ps_matrix shape = ps_shape_of(value);
        return entries(form != NULL ? &shape : ps_entries_of(value, &view), form,
                       ps_frame_of(value), style);
    }
    if (ps_digraph_behind(value) != NULL) {
        return ps_tree_of(value) != NULL ? arborescence(value, style)
                                         : arcs_with_weights(ps_digraph_behind(value), style);
    }
    if (value.type == PS_TYPE_LIST) {
        return list(value.list, style, depth);
    }
    if (value.type == PS_TYPE_WALK) {
        return walk(value.walk);
    }
    if (value.type == PS_TYPE_STRING) {
        return ps_math_leaf(PS_MATH_WORDS, value.string->text);
    }
    ps_text printed = {0};
    ps_format_inline(&printed, value, style);
    const bool is_function = value.type == PS_TYPE_FUNCTION;
    if (is_function && value.function->definition != NULL) {
        return from_text(&printed);
    }
    ps_math *math =
        ps_math_leaf(is_function ? PS_MATH_CODE : PS_MATH_WORDS, ps_text_string(&printed));
    ps_text_clear(&printed);
    return math;
}

ps_math *ps_math_of_value(ps_value value, const ps_style *style) {
    return nested_value(value, style, 0);
}
