/* Reading and assigning the parts of matrices, lists and strings. */
#include "interp/closed.h"
#include "interp/evaluate.h"

#include "interp/subscript.h"

/* The positions that one subscript picks. */
typedef struct {
    ps_indices several;
    long only;
    bool is_single; /* written as one position, not as a vector that may happen to hold one */
    ps_selection selection;
} pick;

static bool evaluate_pick(ps_interp *interp, pick *p, const ps_node *node, const ps_axis *axis) {
    if (node->kind == PS_NODE_ALL) {
        p->selection = ps_all(axis->extent);
        return true;
    }
    const long outer_extent = interp->subscript_extent;
    interp->subscript_extent = axis->extent;
    const ps_value value = ps_evaluate(interp, node);
    interp->subscript_extent = outer_extent;
    bool succeeded = !ps_failed(value);
    if (value.type == PS_TYPE_INTEGER || value.type == PS_TYPE_STRING) {
        succeeded = ps_read_position(interp, axis, value, &p->only);
        p->is_single = node->kind != PS_NODE_RANGE;
        p->selection = (ps_selection){&p->only, 1};
    } else if (succeeded) {
        succeeded = ps_read_positions(interp, axis, value, &p->several);
        p->selection = (ps_selection){p->several.items, p->several.count};
    }
    ps_release(value);
    if (!succeeded) {
        ps_blame(interp, node);
    }
    return succeeded;
}

static bool evaluate_matrix_picks(ps_interp *interp, pick *picks, const ps_node *node,
                                  ps_value container) {
    const long given = node->count - 1;
    const ps_matrix shape = ps_shape_of(container);
    const ps_matrix *m = &shape;
    const ps_axis rows = {"row", m->rows, ps_labels_of(ps_frame_of(container)), NULL};
    const ps_axis cols = {"column", m->cols, rows.labels, NULL};
    if (given == 2) {
        return evaluate_pick(interp, &picks[0], node->children[1], &rows) &&
               evaluate_pick(interp, &picks[1], node->children[2], &cols);
    }
    if (given == 1 && (m->rows <= 1 || m->cols == 1)) {
        const ps_axis entries = {"index", m->rows * m->cols, rows.labels, NULL};
        picks[0].selection = ps_all(m->rows);
        return evaluate_pick(interp, &picks[m->cols != 1], node->children[1], &entries);
    }
    ps_fail(interp, "%s takes two indices, but was given %ld", ps_describe(container).text, given);
    ps_hint(interp, "write M[i,j] for an entry, M[i,:] for a row and M[:,j] for a column");
    return false;
}

/* A list or string has only its first pick. Clear the picks whatever the outcome. */
static bool evaluate_picks(ps_interp *interp, pick *picks, const ps_node *node,
                           ps_value container) {
    picks[0] = picks[1] = (pick){.selection = ps_all(1)};
    if (ps_has_shape(container)) {
        return evaluate_matrix_picks(interp, picks, node, container);
    }
    const bool is_list = container.type == PS_TYPE_LIST;
    if (!is_list && container.type != PS_TYPE_STRING) {
        ps_fail(interp, "%s cannot be indexed", ps_describe(container).text);
        if (container.type == PS_TYPE_FUNCTION) {
            ps_hint(interp, "call a function with round brackets: f(x)");
        }
        return false;
    }
    if (node->count != 2) {
        ps_fail(interp, "%s takes one index, but was given %ld", is_list ? "a list" : "a string",
                node->count - 1);
        return false;
    }
    const ps_axis axis = {.noun = is_list ? "item" : "character",
                          .extent = is_list ? container.list->count
                                            : ps_utf8_width(container.string->text)};
    return evaluate_pick(interp, &picks[0], node->children[1], &axis);
}

static void clear_picks(pick *picks) {
    free(picks[0].several.items);
    free(picks[1].several.items);
}

static ps_value pick_from_list(const ps_list *list, const pick *p) {
    if (p->is_single) {
        return ps_retain(list->items[p->only]);
    }
    const ps_value part = ps_new_list();
    for (long k = 0; k < p->selection.count; k++) {
        ps_list_push(part.list, ps_retain(list->items[ps_selected(p->selection, k)]));
    }
    return part;
}

static ps_value pick_from_string(const char *text, ps_selection characters) {
    ps_indices starts = {0};
    long length = 0;
    for (; text[length] != '\0'; length++) {
        if (!ps_utf8_continues(text[length])) {
            ps_indices_push(&starts, length);
        }
    }
    ps_indices_push(&starts, length);
    ps_text part = {0};
    for (long k = 0; k < characters.count; k++) {
        const long *start = &starts.items[ps_selected(characters, k)];
        ps_text_add_bytes(&part, text + start[0], start[1] - start[0]);
    }
    ps_indices_clear(&starts);
    return ps_string_from(&part);
}

static ps_value pick_from_matrix(ps_interp *interp, ps_value container, const pick *picks) {
    ps_view view;
    const ps_matrix *m = ps_entries_of(container, &view);
    const ps_selection rows = picks[0].selection;
    const ps_selection cols = picks[1].selection;
    if (rows.count == 1 && cols.count == 1) {
        return ps_entry(m, ps_selected(rows, 0), ps_selected(cols, 0));
    }
    ps_matrix part = {0};
    return ps_outcome(interp, ps_matrix_select(&part, m, rows, cols), &part);
}

ps_value ps_evaluate_index(ps_interp *interp, const ps_node *node) {
    const ps_value container = ps_evaluate(interp, node->children[0]);
    if (ps_failed(container)) {
        return container;
    }
    pick picks[2];
    ps_value result = PS_FAILURE;
    if (evaluate_picks(interp, picks, node, container)) {
        if (container.type == PS_TYPE_LIST) {
            result = pick_from_list(container.list, &picks[0]);
        } else if (container.type == PS_TYPE_STRING) {
            result = pick_from_string(container.string->text, picks[0].selection);
        } else if (container.type == PS_TYPE_INSTANCE) {
            result = ps_closed_part(interp, container, picks[0].selection, picks[1].selection);
        } else {
            result = pick_from_matrix(interp, container, picks);
        }
    }
    clear_picks(picks);
    ps_release(container);
    return ps_conclude(interp, node, result);
}

static bool put_in_list(ps_interp *interp, ps_value *place, const pick *p, ps_value value) {
    const long count = p->selection.count;
    if (!p->is_single && (value.type != PS_TYPE_LIST || value.list->count != count)) {
        ps_fail(interp, "%ld item%s cannot be replaced by %s", count, ps_plural(count),
                ps_describe(value).text);
        return false;
    }
    ps_list *list = ps_own_list(place);
    for (long k = 0; k < count; k++) {
        ps_store(&list->items[ps_selected(p->selection, k)],
                 ps_retain(p->is_single ? value : value.list->items[k]));
    }
    return true;
}

/* Brings the block to the shape of the selection: a scalar fills it, and a vector may turn. */
static ps_status fit_block(ps_matrix *block, long rows, long cols) {
    if (block->rows == rows && block->cols == cols) {
        return PS_OK;
    }
    if (!ps_matrix_is_scalar(block)) {
        ps_matrix_transpose(block, block);
        return PS_OK;
    }
    if (ps_matrix_is_zero(block)) {
        ps_matrix_zero(block, block->ring, rows, cols);
        return PS_OK;
    }
    long *firsts = ps_filled(FLINT_MAX(rows, cols), 0);
    const ps_status status =
        ps_matrix_select(block, block, (ps_selection){firsts, rows}, (ps_selection){firsts, cols});
    free(firsts);
    return status;
}

static ps_status overwrite(ps_value *place, ps_selection rows, ps_selection cols,
                           const ps_matrix *source) {
    ps_matrix *m = &ps_own_matrix(place)->entries;
    ps_ring *ring = NULL;
    ps_matrix block = {0};
    ps_status status = ps_ring_join(&ring, m->ring, source->ring);
    if (status == PS_OK) {
        status = ps_matrix_convert(&block, ring, source);
    }
    if (status == PS_OK) {
        status = fit_block(&block, rows.count, cols.count);
    }
    if (status == PS_OK && !ps_ring_equal(m->ring, ring)) {
        status = ps_matrix_convert(m, ring, m);
    }
    if (status == PS_OK) {
        /* Filling in a zero cannot take the last symbol or imaginary part out of the matrix. */
        const bool only_fills =
            ps_matrix_is_scalar(&block) &&
            ps_is_zero(ps_matrix_get(m, ps_selected(rows, 0), ps_selected(cols, 0)), m->ring);
        ps_matrix_assign(m, rows, cols, &block);
        if (!only_fills && !ps_ring_equal(source->ring, ring)) {
            ps_matrix_narrow(m);
        }
    }
    ps_matrix_clear(&block);
    ps_ring_release(ring);
    return status;
}

static ps_status fit_to(ps_matrix *result, const ps_matrix *m, void *data) {
    const ps_matrix *shape = data;
    ps_matrix_copy(result, m);
    return fit_block(result, shape->rows, shape->cols);
}

static bool put_in_form(ps_interp *interp, ps_value *place, ps_selection rows, ps_selection cols,
                        ps_value value) {
    const ps_value block = ps_map_linearly(interp, value, fit_to,
                                           &(ps_matrix){.rows = rows.count, .cols = cols.count});
    const ps_value whole =
        ps_failed(block) ? block : ps_closed_replace(interp, *place, rows, cols, block);
    ps_release(block);
    if (!ps_failed(whole)) {
        ps_store(place, whole);
    }
    return !ps_failed(whole);
}

static bool put_in_matrix(ps_interp *interp, ps_value *place, const pick *picks, ps_value value) {
    const ps_selection rows = picks[0].selection;
    const ps_selection cols = picks[1].selection;
    ps_view view;
    const ps_matrix shape = ps_has_shape(value) ? ps_shape_of(value) : (ps_matrix){0};
    const ps_matrix *source = &shape;
    const bool is_vector = rows.count == 1 || cols.count == 1;
    if (!ps_has_shape(value) ||
        !(ps_matrix_is_scalar(source) ||
          (source->rows == rows.count && source->cols == cols.count) ||
          (is_vector && source->rows == cols.count && source->cols == rows.count))) {
        ps_fail(interp, "a %ld by %ld part of a matrix cannot be replaced by %s", rows.count,
                cols.count, ps_describe(value).text);
        return false;
    }
    if (rows.count == 0 || cols.count == 0) {
        return true;
    }
    if (!ps_is_numeric(*place) || !ps_is_numeric(value)) {
        return put_in_form(interp, place, rows, cols, value);
    }
    const ps_status status = overwrite(place, rows, cols, ps_entries_of(value, &view));
    if (status != PS_OK) {
        ps_fail_status(interp, status);
    }
    return status == PS_OK;
}

/*
 * Follows the lists that enclose the last container of a target, noting the item taken in each.
 * Returns that container, which `root` keeps alive.
 */
static ps_value follow(ps_interp *interp, const ps_node *node, ps_value *root, ps_indices *trail) {
    if (ps_node_is_variable(node)) {
        *root = ps_evaluate(interp, node);
        return *root;
    }
    const ps_value outer = follow(interp, node->children[0], root, trail);
    if (ps_failed(outer)) {
        return outer;
    }
    pick picks[2];
    bool succeeded = evaluate_picks(interp, picks, node, outer);
    if (succeeded && (outer.type != PS_TYPE_LIST || !picks[0].is_single)) {
        ps_fail(interp, "only the last index of a target may pick a part of a matrix or list");
        ps_hint(interp, "write M[i,j] = ... for an entry");
        succeeded = false;
    }
    clear_picks(picks);
    ps_indices_push(trail, picks[0].only);
    return succeeded ? outer.list->items[picks[0].only] : ps_blame(interp, node);
}

bool ps_assign_index(ps_interp *interp, const ps_node *target, ps_value value) {
    ps_value root = PS_NOTHING;
    ps_indices trail = {0};
    pick picks[2] = {{.only = 0}, {.only = 0}};
    const ps_value container = follow(interp, target->children[0], &root, &trail);
    bool succeeded = !ps_failed(container) && evaluate_picks(interp, picks, target, container);
    if (succeeded && container.type == PS_TYPE_STRING) {
        ps_fail(interp, "the characters of a string cannot be assigned to");
        succeeded = false;
    }
    if (succeeded) {
        ps_value *place = ps_variable_place(interp, ps_node_unindexed(target));
        ps_store(place, root);
        root = PS_NOTHING;
        for (long k = 0; k < trail.count; k++) {
            place = &ps_own_list(place)->items[trail.items[k]];
        }
        succeeded = place->type == PS_TYPE_LIST ? put_in_list(interp, place, &picks[0], value)
                                                : put_in_matrix(interp, place, picks, value);
    }
    if (!succeeded) {
        ps_blame(interp, target);
    }
    clear_picks(picks);
    ps_indices_clear(&trail);
    ps_release(root);
    ps_release(value);
    return succeeded;
}
