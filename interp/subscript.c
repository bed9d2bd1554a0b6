#include "interp/subscript.h"

#include "interp/build.h"

ps_axis ps_vertex_axis(ps_value matrix) {
    ps_view view;
    ps_axis axis = {"vertex", ps_entries_of(matrix, &view)->rows, ps_labels_of(matrix), NULL};
    if (matrix.type == PS_TYPE_MATRIX && matrix.matrix->partition != NULL) {
        axis.extent = matrix.matrix->partition->blocks;
        axis.block_of = matrix.matrix->partition->block_of;
    }
    return axis;
}

static bool read_label(ps_interp *interp, const ps_axis *axis, const char *label, long *position) {
    if (axis->labels == NULL) {
        ps_fail(interp, "there are no labels here, so \"%s\" names no %s", label, axis->noun);
        return false;
    }
    const long index = ps_find_string(axis->labels, label);
    if (index >= 0) {
        *position = axis->block_of != NULL ? axis->block_of[index] : index;
        return true;
    }
    ps_speller speller = ps_speller_for(label);
    for (long k = 0; k < axis->labels->count; k++) {
        ps_speller_offer(&speller, axis->labels->items[k].string->text);
    }
    ps_fail(interp, "no %s has the label \"%s\"", axis->noun, label);
    if (speller.best != NULL) {
        ps_hint(interp, "did you mean \"%s\"?", speller.best);
    }
    return false;
}

bool ps_read_position(ps_interp *interp, const ps_axis *axis, ps_value value, long *position) {
    if (value.type == PS_TYPE_INTEGER && value.integer > 0 && value.integer <= axis->extent) {
        *position = value.integer - 1;
        return true;
    }
    if (value.type == PS_TYPE_STRING) {
        return read_label(interp, axis, value.string->text, position);
    }
    ps_view view;
    const fmpz *n = ps_whole_of(value, &view);
    if (n == NULL) {
        ps_fail(interp, "a position must be an exact integer, but this %s is %s", axis->noun,
                ps_describe(value).text);
    } else if (fmpz_sgn(n) <= 0) {
        ps_fail(interp, "%s %s is out of range: indices start at 1", axis->noun,
                ps_describe(value).text);
        ps_hint(interp, "the first is 1 and the last is %ld, as in M[1,1] and M[end,end]",
                axis->extent);
    } else if (fmpz_cmp_si(n, axis->extent) > 0) {
        ps_fail(interp, "%s %s is out of range: there %s only %ld", axis->noun,
                ps_describe(value).text, axis->extent == 1 ? "is" : "are", axis->extent);
    } else {
        *position = *n - 1;
        return true;
    }
    return false;
}

bool ps_read_positions(ps_interp *interp, const ps_axis *axis, ps_value value,
                       ps_indices *positions) {
    const long count = ps_sequence_length(value);
    if (count < 0 && value.type == PS_TYPE_MATRIX) {
        ps_fail(interp, "expected a vector of positions, but this is %s", ps_describe(value).text);
        return false;
    }
    bool succeeded = true;
    for (long k = 0; succeeded && k < (count < 0 ? 1 : count); k++) {
        const ps_value item = count < 0 ? ps_retain(value) : ps_sequence_item(value, k);
        long position = 0;
        succeeded = ps_read_position(interp, axis, item, &position);
        ps_indices_push(positions, position);
        ps_release(item);
    }
    return succeeded;
}
