#include "interp/closed.h"

#include "interp/format/format.h"
#include "runtime/function/precision.h"

typedef struct {
    ps_instance instance;
    ps_closed form;
    ps_value frame; /* or nothing */
} closed_object;

static void clear_closed(ps_object *object) {
    closed_object *closed = (closed_object *)object;
    ps_closed_clear(&closed->form);
    ps_release(closed->frame);
}

static void write_closed(ps_text *text, ps_value value, const ps_style *style) {
    ps_format_closed_inline(text, ps_closed_of(value), style);
}

static void display_closed(ps_text *text, ps_value value, const ps_style *style) {
    ps_format_closed(text, ps_closed_of(value), style);
}

static const ps_class closed_class = {.noun = "a closed form",
                                      .clear = clear_closed,
                                      .write = write_closed,
                                      .display = display_closed,
                                      .equal = ps_closed_equal,
                                      .operate = ps_closed_operate,
                                      .apply = ps_closed_apply};

const ps_closed *ps_closed_of(ps_value value) {
    return ps_class_of(value) == &closed_class ? &((const closed_object *)value.instance)->form
                                               : NULL;
}

bool ps_has_shape(ps_value value) {
    return ps_is_numeric(value) || ps_closed_of(value) != NULL;
}

ps_matrix ps_shape_of(ps_value value) {
    const ps_closed *form = ps_closed_of(value);
    if (form != NULL) {
        return (ps_matrix){.rows = form->rows, .cols = form->cols};
    }
    ps_view view;
    const ps_matrix *m = ps_entries_of(value, &view);
    return (ps_matrix){.rows = m->rows, .cols = m->cols};
}

ps_status ps_as_closed(ps_closed *result, ps_value value) {
    ps_view view;
    if (ps_is_numeric(value)) {
        return ps_closed_from_matrix(result, ps_entries_of(value, &view));
    }
    ps_closed_copy(result, ps_closed_of(value));
    return PS_OK;
}

static bool has_symbols(const ps_closed *form) {
    const ps_symbol_list symbols = ps_closed_symbols(form);
    free(symbols.names);
    return symbols.count > 0;
}

static ps_value settle(ps_interp *interp, ps_status status, ps_closed *form, bool wants_numbers) {
    ps_matrix m = {0};
    if (status == PS_OK && ps_closed_is_plain(&m, form)) {
        if (form->digits > 0) {
            status = ps_matrix_round(&m, &m, FLINT_MIN(form->digits, interp->context.digits));
        }
    } else if (status == PS_OK && (wants_numbers || form->digits > 0) && !has_symbols(form)) {
        status = ps_closed_evaluate(&m, form, &interp->context);
    } else if (status == PS_OK) {
        const ps_value value = ps_new_instance(&closed_class, sizeof(closed_object));
        ps_closed_move(&((closed_object *)value.instance)->form, form);
        return value;
    }
    ps_closed_clear(form);
    return ps_outcome(interp, status, &m);
}

ps_value ps_closed_outcome(ps_interp *interp, ps_status status, ps_closed *form) {
    return settle(interp, status, form, false);
}

ps_value ps_closed_numbers(ps_interp *interp, ps_status status, ps_closed *form) {
    return settle(interp, status, form, true);
}

ps_value ps_frame_of(ps_value value) {
    const ps_value frame =
        ps_closed_of(value) != NULL ? ((const closed_object *)value.instance)->frame : PS_NOTHING;
    return frame.type == PS_TYPE_MATRIX ? frame : value;
}

ps_value ps_framed(ps_value value, ps_value model) {
    const ps_value frame = ps_frame_of(model);
    if (frame.type == PS_TYPE_MATRIX && value.type == PS_TYPE_MATRIX) {
        ps_store(&value, ps_number_like(&ps_own_matrix(&value)->entries, &frame, 1));
    } else if (frame.type == PS_TYPE_MATRIX && ps_closed_of(value) != NULL &&
               ps_shape_of(value).rows == ps_shape_of(frame).rows &&
               ps_shape_of(value).cols == ps_shape_of(frame).cols) {
        ps_store(&((closed_object *)value.instance)->frame, ps_retain(frame));
    }
    return value;
}

ps_value ps_map_linearly(ps_interp *interp, ps_value value, ps_linear_map *map, void *data) {
    if (ps_is_numeric(value)) {
        ps_view view;
        ps_matrix image = {0};
        return ps_outcome(interp, map(&image, ps_entries_of(value, &view), data), &image);
    }
    ps_closed image = {0};
    return ps_closed_outcome(interp, ps_closed_map(&image, ps_closed_of(value), map, data), &image);
}

static ps_status select_part(ps_matrix *result, const ps_matrix *m, void *data) {
    const ps_selection *sides = data;
    return ps_matrix_select(result, m, sides[0], sides[1]);
}

ps_value ps_closed_part(ps_interp *interp, ps_value value, ps_selection rows, ps_selection cols) {
    return ps_map_linearly(interp, value, select_part, (ps_selection[]){rows, cols});
}

ps_value ps_closed_entry(ps_interp *interp, ps_value value, long row, long col) {
    if (value.type == PS_TYPE_MATRIX) {
        return ps_entry(&value.matrix->entries, row, col);
    }
    return ps_closed_part(interp, value, (ps_selection){&row, 1}, (ps_selection){&col, 1});
}

static ps_status transpose(ps_matrix *result, const ps_matrix *m, void *data) {
    (void)data;
    ps_matrix_transpose(result, m);
    return PS_OK;
}

ps_value ps_closed_transpose(ps_interp *interp, ps_value value) {
    return ps_map_linearly(interp, value, transpose, NULL);
}

ps_value ps_closed_conjugated(ps_interp *interp, ps_value value) {
    ps_closed result = {0};
    return ps_closed_outcome(interp, ps_closed_conjugate(&result, ps_closed_of(value)), &result);
}

typedef struct {
    ps_matrix shape;
    ps_selection rows;
    ps_selection cols;
} region;

static ps_status erase(ps_matrix *result, const ps_matrix *m, void *data) {
    const region *part = data;
    ps_matrix zeros = {0};
    ps_matrix_zero(&zeros, m->ring, part->rows.count, part->cols.count);
    ps_matrix_copy(result, m);
    ps_matrix_assign(result, part->rows, part->cols, &zeros);
    ps_matrix_clear(&zeros);
    return PS_OK;
}

static ps_status embed(ps_matrix *result, const ps_matrix *m, void *data) {
    const region *part = data;
    ps_matrix whole = {0};
    ps_matrix_zero(&whole, m->ring, part->shape.rows, part->shape.cols);
    ps_matrix_assign(&whole, part->rows, part->cols, m);
    return ps_matrix_deliver(result, &whole, PS_OK);
}

ps_value ps_closed_replace(ps_interp *interp, ps_value whole, ps_selection rows, ps_selection cols,
                           ps_value block) {
    region part = {ps_shape_of(whole), rows, cols};
    ps_closed forms[2] = {{0}, {0}};
    ps_status status = PS_OK;
    for (long k = 0; k < 2 && status == PS_OK; k++) {
        status = ps_as_closed(&forms[k], k == 0 ? whole : block);
        if (status == PS_OK) {
            status = ps_closed_map(&forms[k], &forms[k], k == 0 ? erase : embed, &part);
        }
    }
    if (status == PS_OK) {
        status = ps_closed_add(&forms[0], &forms[0], &forms[1], false);
    }
    ps_closed_clear(&forms[1]);
    return ps_closed_outcome(interp, status, &forms[0]);
}
