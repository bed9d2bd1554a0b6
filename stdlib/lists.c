#include "interp/build.h"
#include "interp/closed.h"
#include "interp/operators.h"
#include "runtime/function/algebra.h"
#include "runtime/support/memory.h"
#include "stdlib/topics.h"

PS_BUILTIN(
    len, .parameters = "x",
    .summary = "How many items a list has, entries a matrix, characters a string, or edges a walk.",
    .example = "len({1, \"two\", [3 4]})") {
    const ps_value x = call->arguments[0];
    switch (x.type) {
    case PS_TYPE_INTEGER:
        return ps_integer(1);
    case PS_TYPE_MATRIX:
        return ps_integer(x.matrix->entries.rows * x.matrix->entries.cols);
    case PS_TYPE_LIST:
        return ps_integer(x.list->count);
    case PS_TYPE_STRING:
        return ps_integer(ps_utf8_width(x.string->text));
    case PS_TYPE_WALK:
        return ps_integer(x.walk->count - 1);
    default:
        return ps_wrong_argument(call, 0, "a list, a matrix, a string or a walk");
    }
}

/* The items as operands, if they are all numbers whose shapes suit a sum or a product. */
static bool gather_operands(ps_matrix *operands, ps_view *views, const ps_list *list,
                            ps_token_kind sign) {
    const ps_matrix *last = NULL;
    for (long k = 0; k < list->count; k++) {
        if (!ps_is_numeric(list->items[k])) {
            return false;
        }
        const ps_matrix *m = ps_entries_of(list->items[k], &views[k]);
        if (last != NULL && (m->rows != last->rows || m->cols != last->cols ||
                             (sign == PS_TOKEN_STAR && m->rows != m->cols))) {
            return false;
        }
        operands[k] = *m;
        last = m;
    }
    return true;
}

/* Numbers of one shape are combined in one operation, and so rounded only once. */
static ps_value combine_items(ps_interp *interp, const ps_list *list, ps_token_kind sign) {
    ps_matrix *operands = ps_matrices_new(list->count);
    ps_view *views = ps_allocate(list->count, sizeof(ps_view));
    ps_value total = ps_retain(list->items[0]);
    if (gather_operands(operands, views, list, sign)) {
        ps_matrix result = {0};
        const ps_status status = (sign == PS_TOKEN_PLUS ? ps_compute_sum : ps_compute_product)(
            &result, operands, list->count, &interp->context);
        ps_store(&total, ps_outcome_like(interp, status, &result, list->items, list->count));
    } else {
        for (long k = 1; k < list->count && !ps_failed(total); k++) {
            ps_store(&total, ps_operate(interp, sign, total, list->items[k]));
        }
    }
    free(operands);
    free(views);
    return total;
}

static ps_status sum_entries(ps_matrix *result, const ps_matrix *m, void *context) {
    return ps_summarise(result, PS_SUM_OF_ENTRIES, m, context);
}

static ps_value combine(ps_call *call, ps_token_kind sign) {
    const ps_value x = call->arguments[0];
    if (x.type == PS_TYPE_LIST) {
        return x.list->count > 0 ? combine_items(call->interp, x.list, sign)
                                 : ps_integer(sign == PS_TOKEN_STAR);
    }
    if (ps_closed_of(x) != NULL && sign == PS_TOKEN_PLUS) {
        return ps_map_linearly(call->interp, x, sum_entries, &call->interp->context);
    }
    if (!ps_is_numeric(x)) {
        return ps_wrong_argument(call, 0, "a matrix or a list");
    }
    ps_matrix result = {0};
    const ps_status status =
        ps_summarise(&result, sign == PS_TOKEN_PLUS ? PS_SUM_OF_ENTRIES : PS_PRODUCT_OF_ENTRIES,
                     ps_want_matrix(call, 0), &call->interp->context);
    return ps_outcome(call->interp, status, &result);
}

PS_BUILTIN(sum, .parameters = "x",
           .summary = "The sum of all entries of a matrix, or of the items of a list.",
           .example = "sum(1:100)\nsum({eye(2), ones(2, 2)})") {
    return combine(call, PS_TOKEN_PLUS);
}

PS_BUILTIN(
    prod, .parameters = "x",
    .summary =
        "The product of all entries of a matrix, or of the items of a list from left to right.",
    .example = "prod(1:5)") {
    return combine(call, PS_TOKEN_STAR);
}

/* Takes over the candidate, and keeps it in `best` if it lies further in the direction. */
static void consider(ps_interp *interp, ps_value *best, ps_value candidate, long direction) {
    const ps_value order =
        ps_order(interp, candidate, best->type == PS_TYPE_NOTHING ? candidate : *best);
    if (ps_failed(order) || best->type == PS_TYPE_NOTHING || order.integer == direction) {
        ps_store(best, ps_failed(order) ? order : ps_retain(candidate));
    }
    ps_release(candidate);
}

static ps_value extreme(ps_call *call, long direction) {
    const ps_value first = call->arguments[0];
    ps_value best = PS_NOTHING;
    if (call->count == 1 && first.type == PS_TYPE_MATRIX) {
        const ps_matrix *m = &first.matrix->entries;
        if (ps_matrix_nonzeros(m) < m->rows * m->cols) {
            best = ps_integer(0);
        }
        for (ps_cursor c = ps_entries(m); !ps_failed(best) && ps_next(&c);) {
            consider(call->interp, &best, ps_entry(m, c.row, c.col), direction);
        }
    } else {
        const bool is_list = call->count == 1 && first.type == PS_TYPE_LIST;
        const ps_value *items = is_list ? first.list->items : call->arguments;
        for (long k = 0; k < (is_list ? first.list->count : call->count) && !ps_failed(best); k++) {
            consider(call->interp, &best, ps_retain(items[k]), direction);
        }
    }
    return best.type != PS_TYPE_NOTHING
               ? best
               : ps_wrong_argument(call, 0, "a matrix or a list that is not empty");
}

PS_BUILTIN(min, .parameters = "x, ...",
           .summary = "The least entry of a matrix, item of a list, or argument.",
           .example = "min([3 1; 4 2])\nmin(2, 1/2)") {
    return extreme(call, -1);
}

PS_BUILTIN(max, .parameters = "x, ...",
           .summary = "The greatest entry of a matrix, item of a list, or argument.",
           .example = "max({3, pi})") {
    return extreme(call, 1);
}

/* The items of a list or vector as a new list. */
static ps_value want_items(ps_call *call, long position) {
    const long count = ps_sequence_length(call->arguments[position]);
    if (count < 0) {
        return ps_wrong_argument(call, position, "a list or a vector");
    }
    const ps_value items = ps_new_list();
    for (long k = 0; k < count; k++) {
        ps_list_push(items.list, ps_sequence_item(call->arguments[position], k));
    }
    return items;
}

/* Takes over a list, and gives its items the form of the model: a list, a row or a column. */
static ps_value shaped_like(ps_interp *interp, ps_value items, ps_value model) {
    if (model.type == PS_TYPE_LIST || ps_failed(items)) {
        return items;
    }
    ps_value vector = ps_concatenate(interp, &(ps_list){.items = &items, .count = 1}, NULL);
    ps_release(items);
    if (vector.type == PS_TYPE_MATRIX && model.type == PS_TYPE_MATRIX &&
        model.matrix->entries.rows > 1) {
        ps_matrix column = {0};
        ps_matrix_transpose(&column, &vector.matrix->entries);
        ps_store(&vector, ps_number(&column));
    }
    return vector;
}

/* The items were checked to have an order, so this cannot fail and needs no interpreter. */
static int compare_items(const void *left, const void *right) {
    return (int)ps_order(NULL, *(const ps_value *)left, *(const ps_value *)right).integer;
}

PS_BUILTIN(sort, .parameters = "x",
           .summary = "A vector or list of real numbers or strings, in rising order.",
           .example = "sort([3 1 2])") {
    ps_value items = want_items(call, 0);
    for (long k = 0; !ps_failed(items) && k < items.list->count; k++) {
        if (ps_failed(ps_order(call->interp, items.list->items[0], items.list->items[k]))) {
            ps_store(&items, PS_FAILURE);
        }
    }
    if (!ps_failed(items) && items.list->count > 1) {
        qsort(items.list->items, (size_t)items.list->count, sizeof(ps_value), compare_items);
    }
    return shaped_like(call->interp, items, call->arguments[0]);
}

static ps_value apply_to(ps_interp *interp, ps_value function, ps_value item) {
    const ps_value result = ps_call_value(interp, function, &item, 1);
    return result.type != PS_TYPE_NOTHING
               ? result
               : ps_fail(interp, "%s gave no value", ps_function_name(function.function));
}

static ps_value apply_at(ps_interp *interp, long row, long col, const void *data) {
    const ps_value *arguments = data;
    const ps_value entry = ps_closed_entry(interp, arguments[1], row, col);
    const ps_value result = ps_failed(entry) ? entry : apply_to(interp, arguments[0], entry);
    ps_release(entry);
    return result;
}

/* A vector may give results that no matrix holds, and these are returned as a list. */
static ps_value map_items(ps_call *call) {
    ps_value items = want_items(call, 1);
    bool are_scalars = true;
    for (long k = 0; !ps_failed(items) && k < items.list->count; k++) {
        ps_value *item = &items.list->items[k];
        ps_store(item, apply_to(call->interp, call->arguments[0], *item));
        are_scalars = are_scalars && ps_is_scalar(*item);
        if (ps_failed(*item)) {
            ps_store(&items, PS_FAILURE);
        }
    }
    return are_scalars ? shaped_like(call->interp, items, call->arguments[1]) : items;
}

PS_BUILTIN(map, .parameters = "f, x",
           .summary = "f applied to each item of a list or entry of a matrix. A vector whose "
                      "results are not all scalars gives a list.",
           .example = "map(x -> x^2, [1 2; 3 4])\nmap(len, {\"a\", \"bc\"})") {
    const ps_value x = call->arguments[1];
    if (!ps_want_type(call, 0, PS_TYPE_FUNCTION)) {
        return PS_FAILURE;
    }
    if (ps_has_shape(x) && ps_sequence_length(x) <= 0) {
        const ps_matrix shape = ps_shape_of(x);
        return ps_framed(ps_tabulate(call->interp, &shape, false, apply_at, call->arguments), x);
    }
    return map_items(call);
}

PS_BUILTIN(filter, .parameters = "f, L",
           .summary = "The items of a list or vector for which f is true.",
           .example = "filter(n -> mod(n, 2) == 0, 1:10)") {
    const ps_value items =
        ps_want_type(call, 0, PS_TYPE_FUNCTION) ? want_items(call, 1) : PS_FAILURE;
    ps_value kept = ps_failed(items) ? items : ps_new_list();
    for (long k = 0; !ps_failed(kept) && k < items.list->count; k++) {
        const ps_value verdict = apply_to(call->interp, call->arguments[0], items.list->items[k]);
        if (verdict.type != PS_TYPE_BOOLEAN) {
            if (!ps_failed(verdict)) {
                ps_fail(call->interp, "filter: f must give true or false, but gave %s",
                        ps_describe(verdict).text);
            }
            ps_store(&kept, PS_FAILURE);
        } else if (verdict.boolean) {
            ps_list_push(kept.list, ps_retain(items.list->items[k]));
        }
        ps_release(verdict);
    }
    ps_release(items);
    return shaped_like(call->interp, kept, call->arguments[1]);
}

PS_BUILTIN(append, .parameters = "L, x", .summary = "The list or vector with x added at its end.",
           .example = "append({1, 2}, \"three\")") {
    const ps_value first = call->arguments[0];
    if (first.type != PS_TYPE_LIST && ps_sequence_length(first) >= 0 &&
        ps_want_scalar(call, 1) == NULL) {
        return PS_FAILURE;
    }
    /* In L = append(L, x), only L and this call hold the list, so it can grow where it is. */
    const bool is_sole = first.type == PS_TYPE_LIST && first.object->references == 2 &&
                         call->replaced != NULL && call->replaced->type == PS_TYPE_LIST &&
                         call->replaced->list == first.list;
    const ps_value items = is_sole ? ps_retain(first) : want_items(call, 0);
    if (!ps_failed(items)) {
        ps_list_push(items.list, ps_retain(call->arguments[1]));
    }
    return shaped_like(call->interp, items, first);
}

PS_TOPIC(ps_lists, "Lists and vectors", &len_builtin, &sum_builtin, &prod_builtin, &min_builtin,
         &max_builtin, &sort_builtin, &map_builtin, &filter_builtin, &append_builtin);
