#include "interp/globals.h"

#include <string.h>

#include "runtime/support/memory.h"

ps_global *ps_global_named(ps_globals *globals, const char *name) {
    size_t hash = 0;
    for (const char *c = name; *c != '\0'; c++) {
        hash = 31 * hash + (unsigned char)*c;
    }
    ps_global **link = &globals->buckets[hash % PS_GLOBAL_BUCKETS];
    while (*link != NULL && strcmp((*link)->name, name) != 0) {
        link = &(*link)->next_in_bucket;
    }
    if (*link == NULL) {
        *link = ps_allocate(1, sizeof(ps_global));
        (*link)->name = ps_copy_string(name);
        globals->all =
            ps_reserve(globals->all, &globals->capacity, globals->count + 1, sizeof(ps_global *));
        globals->all[globals->count++] = *link;
    }
    return *link;
}

void ps_globals_clear(ps_globals *globals) {
    for (long k = 0; k < globals->count; k++) {
        ps_release(globals->all[k]->value);
        ps_release(globals->all[k]->builtin);
        free(globals->all[k]->name);
        free(globals->all[k]);
    }
    free(globals->all);
}

ps_value ps_globals_save(const ps_globals *globals) {
    const ps_value saved = ps_new_list();
    for (long k = 0; k < globals->count; k++) {
        ps_list_push(saved.list, ps_retain(globals->all[k]->value));
    }
    return saved;
}

void ps_globals_restore(ps_globals *globals, const ps_list *saved) {
    for (long k = 0; k < globals->count; k++) {
        ps_store(&globals->all[k]->value,
                 k < saved->count ? ps_retain(saved->items[k]) : PS_NOTHING);
    }
}
