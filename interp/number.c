/* Numbers and matrices as values. */
#include <string.h>

#include "interp/value.h"

static void clear_matrix(ps_object *object) {
    ps_matrix_object *matrix = (ps_matrix_object *)object;
    ps_matrix_clear(&matrix->entries);
    ps_partition_release(matrix->partition);
    ps_release(matrix->labels);
}

static ps_value wrap(ps_matrix *m) {
    const ps_value value = ps_new_object(PS_TYPE_MATRIX, sizeof(ps_matrix_object), clear_matrix);
    ps_matrix_move(&value.matrix->entries, m);
    return value;
}

ps_value ps_rational(const fmpq_t x) {
    if (ps_is_small_integer(x)) {
        return ps_integer(*fmpq_numref(x));
    }
    ps_matrix m = {0};
    fmpq_set(ps_matrix_scalar(&m, ps_rationals()), x);
    return wrap(&m);
}

ps_value ps_big_integer(const fmpz_t n) {
    return ps_rational(&(fmpq){*n, 1});
}

ps_value ps_number(ps_matrix *m) {
    ps_matrix_narrow(m);
    if (ps_matrix_is_scalar(m) && ps_ring_is_real(m->ring, PS_RATIONAL) &&
        ps_is_small_integer(m->entries)) {
        const ps_value value = ps_rational(m->entries);
        ps_matrix_clear(m);
        return value;
    }
    return wrap(m);
}

static bool same_labels(const ps_list *a, const ps_list *b) {
    for (long k = 0; a != b && k < a->count; k++) {
        if (strcmp(a->items[k].string->text, b->items[k].string->text) != 0) {
            return false;
        }
    }
    return true;
}

ps_value ps_number_like(ps_matrix *m, const ps_value *operands, long count) {
    ps_partition *partition = NULL;
    ps_value labels = PS_NOTHING;
    bool partitions_agree = true;
    bool labels_agree = true;
    for (long k = 0; k < count && m->rows == m->cols; k++) {
        const ps_matrix_object *operand = operands[k].matrix;
        if (operands[k].type != PS_TYPE_MATRIX || operand->entries.rows != m->rows) {
            continue;
        }
        if (operand->partition != NULL) {
            partition = partition != NULL ? partition : operand->partition;
            partitions_agree =
                partitions_agree && ps_partition_equal(partition, operand->partition);
        }
        if (operand->labels.type == PS_TYPE_LIST) {
            labels = labels.type == PS_TYPE_LIST ? labels : operand->labels;
            labels_agree = labels_agree && same_labels(labels.list, operand->labels.list);
        }
    }
    ps_value value = ps_number(m);
    if (partition != NULL && partitions_agree) {
        ps_own_matrix(&value)->partition = ps_partition_retain(partition);
    }
    if (labels.type == PS_TYPE_LIST && labels_agree) {
        ps_own_matrix(&value)->labels = ps_retain(labels);
    }
    return value;
}

ps_value ps_entry(const ps_matrix *m, long row, long col) {
    const void *entry = ps_matrix_get(m, row, col);
    if (ps_ring_is_real(m->ring, PS_RATIONAL)) {
        return ps_rational(entry);
    }
    ps_matrix scalar = {0};
    ps_set(ps_matrix_scalar(&scalar, m->ring), entry, m->ring);
    return ps_number(&scalar);
}

ps_value ps_index_vector(ps_selection indices) {
    ps_matrix m = {0};
    ps_matrix_zero_dense(&m, ps_rationals(), 1, indices.count);
    for (long k = 0; k < indices.count; k++) {
        fmpq_set_si(ps_matrix_at(&m, 0, k), ps_selected(indices, k) + 1, 1);
    }
    return ps_number(&m);
}

const ps_matrix *ps_entries_of(ps_value value, ps_view *view) {
    if (value.type == PS_TYPE_MATRIX) {
        return &value.matrix->entries;
    }
    view->entry = (fmpq){value.integer, 1};
    view->matrix = (ps_matrix){ps_rationals(), 1, 1, &view->entry, NULL};
    return &view->matrix;
}

const fmpq *ps_rational_of(ps_value value, ps_view *view) {
    const ps_matrix *m = ps_is_scalar(value) ? ps_entries_of(value, view) : NULL;
    return m != NULL && ps_ring_is_real(m->ring, PS_RATIONAL) ? m->entries : NULL;
}

const fmpz *ps_whole_of(ps_value value, ps_view *view) {
    const fmpq *x = ps_rational_of(value, view);
    return x != NULL && fmpz_is_one(fmpq_denref(x)) ? fmpq_numref(x) : NULL;
}

bool ps_is_scalar(ps_value value) {
    return value.type == PS_TYPE_INTEGER ||
           (value.type == PS_TYPE_MATRIX && ps_matrix_is_scalar(&value.matrix->entries));
}

bool ps_is_real_scalar(ps_value value) {
    ps_view view;
    const ps_ring *ring = ps_is_scalar(value) ? ps_entries_of(value, &view)->ring : NULL;
    return ring != NULL && ps_ring_is_numeric(ring) && ring->parts == PS_REAL;
}

ps_matrix_object *ps_own_matrix(ps_value *place) {
    if (place->type == PS_TYPE_INTEGER || place->object->references > 1) {
        ps_view view;
        ps_matrix entries = {0};
        ps_matrix_copy(&entries, ps_entries_of(*place, &view));
        const ps_value copy = wrap(&entries);
        if (place->type == PS_TYPE_MATRIX) {
            copy.matrix->partition = ps_partition_retain(place->matrix->partition);
            copy.matrix->labels = ps_retain(place->matrix->labels);
        }
        ps_store(place, copy);
    }
    return place->matrix;
}

ps_partition *ps_vertices_of(ps_value value) {
    if (value.type == PS_TYPE_MATRIX && value.matrix->partition != NULL) {
        return ps_partition_retain(value.matrix->partition);
    }
    return ps_partition_singletons(value.type == PS_TYPE_MATRIX ? value.matrix->entries.rows : 1);
}

const ps_list *ps_labels_of(ps_value value) {
    const bool has_labels =
        value.type == PS_TYPE_MATRIX && value.matrix->labels.type == PS_TYPE_LIST;
    return has_labels ? value.matrix->labels.list : NULL;
}
