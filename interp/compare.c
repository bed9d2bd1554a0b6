/* Equality and order. */
#include <string.h>

#include "interp/evaluate.h"
#include "interp/operators.h"
#include "runtime/function/order.h"

static ps_value numbers_equal(ps_interp *interp, ps_value left, ps_value right, bool loosely) {
    ps_view views[2];
    const ps_matrix *a = ps_entries_of(left, &views[0]);
    const ps_matrix *b = ps_entries_of(right, &views[1]);
    bool equal = false;
    const ps_status status =
        loosely ? ps_compute_close(&equal, a, b, &interp->context) : ps_compute_equal(&equal, a, b);
    return status == PS_OK ? ps_boolean(equal) : ps_fail_status(interp, status);
}

static ps_value lists_equal(ps_interp *interp, const ps_list *a, const ps_list *b, bool loosely) {
    if (!ps_has_stack(interp, NULL)) {
        return PS_FAILURE;
    }
    ps_value equal = ps_boolean(a->count == b->count);
    for (long k = 0; k < a->count && !ps_failed(equal) && equal.boolean; k++) {
        equal = ps_equal(interp, a->items[k], b->items[k], loosely);
    }
    return equal;
}

static ps_value walks_equal(ps_interp *interp, const ps_walk *a, const ps_walk *b, bool loosely) {
    if (a->count != b->count ||
        memcmp(a->vertices, b->vertices, (size_t)a->count * sizeof(long)) != 0) {
        return ps_boolean(false);
    }
    return ps_equal(interp, a->matrix, b->matrix, loosely);
}

ps_value ps_equal(ps_interp *interp, ps_value left, ps_value right, bool loosely) {
    if (ps_is_object(left) && ps_is_object(right) && left.object == right.object) {
        return ps_boolean(true);
    }
    if (ps_is_numeric(left) && ps_is_numeric(right)) {
        return numbers_equal(interp, left, right, loosely);
    }
    const ps_class *class = ps_class_of(left.type == PS_TYPE_INSTANCE ? left : right);
    if (class != NULL && class->equal != NULL) {
        return class->equal(interp, left, right, loosely);
    }
    if (left.type != right.type) {
        return ps_boolean(false);
    }
    switch (left.type) {
    case PS_TYPE_BOOLEAN:
        return ps_boolean(left.boolean == right.boolean);
    case PS_TYPE_STRING:
        return ps_boolean(strcmp(left.string->text, right.string->text) == 0);
    case PS_TYPE_LIST:
        return lists_equal(interp, left.list, right.list, loosely);
    case PS_TYPE_WALK:
        return walks_equal(interp, left.walk, right.walk, loosely);
    default:
        return ps_boolean(false);
    }
}

ps_value ps_order(ps_interp *interp, ps_value left, ps_value right) {
    if (left.type == PS_TYPE_STRING && right.type == PS_TYPE_STRING) {
        const int order = strcmp(left.string->text, right.string->text);
        return ps_integer((order > 0) - (order < 0));
    }
    if (!ps_is_real_scalar(left) || !ps_is_real_scalar(right)) {
        ps_fail(interp, "cannot order %s and %s", ps_describe(left).text, ps_describe(right).text);
        return ps_hint(interp, "only two real numbers, or two strings, have an order");
    }
    ps_view views[2];
    const ps_matrix *a = ps_entries_of(left, &views[0]);
    const ps_matrix *b = ps_entries_of(right, &views[1]);
    return ps_integer(ps_compare_real(a->entries, a->ring, b->entries, b->ring));
}
