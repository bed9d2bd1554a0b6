/* The global variables. Each keeps its address, so that a syntax tree can point straight at it. */
#ifndef PS_INTERP_GLOBALS_H
#define PS_INTERP_GLOBALS_H

#include "interp/value.h"

typedef struct ps_global {
    ps_value value;   /* the user's, or nothing */
    ps_value builtin; /* what the name means while the user has not bound it, or nothing */
    char *name;
    struct ps_global *next_in_bucket;
} ps_global;

enum { PS_GLOBAL_BUCKETS = 1024 };

typedef struct {
    ps_global *buckets[PS_GLOBAL_BUCKETS];
    ps_global **all;
    long count;
    long capacity;
} ps_globals;

/* The global of this name, made if it is new. */
ps_global *ps_global_named(ps_globals *globals, const char *name);

static inline bool ps_global_is_defined(const ps_global *global) {
    return global->value.type != PS_TYPE_NOTHING || global->builtin.type != PS_TYPE_NOTHING;
}

void ps_globals_clear(ps_globals *globals);

/* A list of all the values, for ps_globals_restore. It shares them, so it is cheap. */
ps_value ps_globals_save(const ps_globals *globals);
void ps_globals_restore(ps_globals *globals, const ps_list *saved);

#endif
