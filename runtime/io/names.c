#include "runtime/io/names.h"

#include <stdint.h>
#include <string.h>

#include "runtime/support/memory.h"

static long *slot_for(const ps_names *names, const char *name) {
    uint64_t hash = 0;
    for (const char *c = name; *c != '\0'; c++) {
        hash = (hash + (unsigned char)*c) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32U;
    }
    for (;; hash++) {
        long *slot = &names->slots[hash & (uint64_t)(names->slot_count - 1)];
        if (*slot < 0 || strcmp(names->items[*slot], name) == 0) {
            return slot;
        }
    }
}

long ps_names_find(const ps_names *names, const char *name) {
    return names->count == 0 ? -1 : *slot_for(names, name);
}

long ps_names_add(ps_names *names, const char *name) {
    if (2 * names->count == names->slot_count) {
        names->slot_count = names->count == 0 ? 16 : 4 * names->count;
        names->items = ps_reallocate(names->items, names->slot_count / 2, sizeof(char *));
        free(names->slots);
        names->slots = ps_filled(names->slot_count, -1);
        for (long k = 0; k < names->count; k++) {
            *slot_for(names, names->items[k]) = k;
        }
    }
    long *slot = slot_for(names, name);
    if (*slot < 0) {
        names->items[names->count] = ps_copy_string(name);
        *slot = names->count++;
    }
    return *slot;
}

void ps_names_clear(ps_names *names) {
    for (long k = 0; k < names->count; k++) {
        free(names->items[k]);
    }
    free(names->items);
    free(names->slots);
    *names = (ps_names){0};
}
