/* Distinct strings, numbered in order of arrival. All zero is the empty set. */
#ifndef PS_IO_NAMES_H
#define PS_IO_NAMES_H

typedef struct {
    char **items;
    long count;
    long *slots; /* a hash table of positions; -1 where free */
    long slot_count;
} ps_names;

/* The position of a name, or -1. */
long ps_names_find(const ps_names *names, const char *name);

/* The position of a name, which is copied in if it is new. */
long ps_names_add(ps_names *names, const char *name);
void ps_names_clear(ps_names *names);

#endif
