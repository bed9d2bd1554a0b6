#include "runtime/arborescence/listing.h"

#include "runtime/arborescence/ranking.h"
#include "runtime/support/memory.h"

void ps_tree_list_clear(ps_tree_list *list) {
    for (long k = 0; k < list->count; k++) {
        free(list->items[k].tree);
    }
    free(list->items);
    ps_tree_count_clear(&list->total);
    *list = (ps_tree_list){0};
}

static void append(ps_scored_tree item, void *data) {
    ps_tree_list *list = data;
    list->items = ps_reserve(list->items, &list->capacity, list->count + 1, sizeof item);
    list->items[list->count++] = item;
}

static bool trees_fit(const ps_digraph *graph, long count) {
    const double words_beside_arcs = 20;
    return ps_fits((double)count * ((double)graph->size + words_beside_arcs) * sizeof(long));
}

static ps_status count_first(ps_tree_list *list, const ps_digraph *graph, ps_minor minor) {
    list->total.limit = ps_most_listed;
    const ps_status status = ps_count_trees(&list->total, graph, minor);
    return status != PS_OK || trees_fit(graph, fmpz_get_si(&list->total.number)) ? status
                                                                                 : PS_TOO_LARGE;
}

typedef struct {
    ps_tree_list *list;
    ps_tree_order order;
} collector;

static ps_status collect(const ps_tree_visit *visit, void *data) {
    collector *c = data;
    ps_scored_tree item =
        ps_score_tree(&c->order, ps_duplicate(visit->tree, c->order.graph->size + 1, sizeof(long)));
    item.is_negated = visit->is_negated;
    append(item, c->list);
    return PS_OK;
}

ps_status ps_list_trees(ps_tree_list *list, const ps_digraph *graph, ps_minor minor) {
    ps_status status = ps_digraph_commutes(graph);
    if (status == PS_OK) {
        status = count_first(list, graph, minor);
    }
    if (status != PS_OK) {
        return status;
    }
    collector c = {.list = list};
    ps_tree_order_init(&c.order, graph);
    status = ps_each_forest(graph, minor, collect, &c);
    if (status == PS_OK && list->count > 1) {
        qsort(list->items, (size_t)list->count, sizeof(ps_scored_tree), ps_compare_scored_trees);
    }
    ps_tree_order_clear(&c.order);
    return status;
}

ps_status ps_list_best_trees(ps_tree_list *list, const ps_digraph *graph, long wanted) {
    ps_status status = ps_digraph_commutes(graph);
    /* As many trees again wait their turn. Asking for too many is harmless if few exist. */
    if (status == PS_OK && (wanted > ps_most_listed || !trees_fit(graph, 2 * wanted))) {
        status = count_first(list, graph, (ps_minor){0});
        status = status == PS_TOO_MANY && wanted <= ps_most_listed ? PS_TOO_LARGE : status;
    }
    if (status != PS_OK) {
        return status;
    }
    ps_tree_order order;
    ps_tree_order_init(&order, graph);
    status = ps_rank_trees(&order, wanted, append, list);
    ps_tree_order_clear(&order);
    return status;
}
