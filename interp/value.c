/* Objects, and the values that are not numbers. */
#include "interp/value.h"

#include <string.h>

#include "runtime/support/memory.h"
#include "runtime/trace/doc.h"

ps_value ps_new_object(ps_type type, size_t size, void (*clear)(ps_object *object)) {
    ps_object *object = ps_allocate(1, size);
    *object = (ps_object){.references = 1, .clear = clear};
    return (ps_value){.type = type, .object = object};
}

ps_value ps_new_instance(const ps_class *class, size_t size) {
    const ps_value value = ps_new_object(PS_TYPE_INSTANCE, size, class->clear);
    value.instance->class = class;
    return value;
}

/* Objects that die meanwhile wait in a queue, so that a long chain of them needs no deep stack. */
void ps_destroy(ps_object *object) {
    static ps_object *dead = NULL;
    static bool is_destroying = false;
    object->next_dead = dead;
    dead = object;
    if (is_destroying) {
        return;
    }
    is_destroying = true;
    while (dead != NULL) {
        ps_object *next = dead;
        dead = next->next_dead;
        next->clear(next);
        free(next);
    }
    is_destroying = false;
}

void ps_release_all(const ps_value *values, long count) {
    for (long k = 0; k < count; k++) {
        ps_release(values[k]);
    }
}

static void clear_string(ps_object *object) {
    free(((ps_string *)object)->text);
}

ps_value ps_string_from(ps_text *text) {
    const ps_value value = ps_new_object(PS_TYPE_STRING, sizeof(ps_string), clear_string);
    value.string->text = ps_text_take(text);
    return value;
}

ps_value ps_new_string(const char *text) {
    ps_text copy = {0};
    ps_text_add(&copy, text);
    return ps_string_from(&copy);
}

static void clear_list(ps_object *object) {
    ps_list *list = (ps_list *)object;
    ps_release_all(list->items, list->count);
    free(list->items);
}

ps_value ps_new_list(void) {
    return ps_new_object(PS_TYPE_LIST, sizeof(ps_list), clear_list);
}

void ps_list_push(ps_list *list, ps_value item) {
    list->items = ps_reserve(list->items, &list->capacity, list->count + 1, sizeof(ps_value));
    list->items[list->count++] = item;
}

ps_list *ps_own_list(ps_value *place) {
    if (place->object->references > 1) {
        const ps_value copy = ps_new_list();
        for (long k = 0; k < place->list->count; k++) {
            ps_list_push(copy.list, ps_retain(place->list->items[k]));
        }
        ps_store(place, copy);
    }
    return place->list;
}

long ps_find_string(const ps_list *strings, const char *text) {
    for (long k = 0; k < strings->count; k++) {
        if (strcmp(strings->items[k].string->text, text) == 0) {
            return k;
        }
    }
    return -1;
}

static void clear_walk(ps_object *object) {
    ps_walk *walk = (ps_walk *)object;
    ps_release(walk->matrix);
    ps_release(walk->weight);
    free(walk->vertices);
}

ps_value ps_new_walk(ps_value matrix, ps_selection vertices) {
    const ps_value value = ps_new_object(PS_TYPE_WALK, sizeof(ps_walk), clear_walk);
    value.walk->matrix = ps_retain(matrix);
    value.walk->vertices = ps_duplicate(vertices.items, vertices.count, sizeof(long));
    value.walk->count = vertices.count;
    return value;
}

static void clear_working(ps_object *object) {
    ps_doc_free(((ps_working *)object)->doc);
}

ps_value ps_new_working(struct ps_doc *doc) {
    const ps_value value = ps_new_object(PS_TYPE_WORKING, sizeof(ps_working), clear_working);
    value.working->doc = doc;
    return value;
}

void ps_collect_matrix(ps_matrix *m, void *list) {
    ps_list_push(list, ps_number(m));
}
