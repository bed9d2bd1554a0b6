/* Allocation. Sizes that a user controls are checked with ps_fits first, so these never fail. */
#ifndef PS_SUPPORT_MEMORY_H
#define PS_SUPPORT_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

/* The most items in a list of walks, trees or partitions: a million, unless the user sets it. */
extern long ps_most_listed;

/* The most bits in one exact number, about 320 million digits. */
#define PS_MAX_BITS 1073741824.0

/* Zeroed storage for `count` items; release it with free. */
void *ps_allocate(long count, size_t size);
void *ps_reallocate(void *block, long count, size_t size);
void *ps_duplicate(const void *block, long count, size_t size);
char *ps_copy_string(const char *string);

/* Returns `items`, moved if need be so that it has room for `count` of them. */
void *ps_reserve(void *items, long *capacity, long count, size_t size);

/* Whether one value may take this many bytes: a quarter of the memory that is on offer. */
bool ps_fits(double bytes);

/* A growing array of indices. All zero is the empty array. */
typedef struct {
    long *items;
    long count;
    long capacity;
} ps_indices;

void ps_indices_push(ps_indices *indices, long item);
void ps_indices_sort(ps_indices *indices);
void ps_indices_clear(ps_indices *indices);

/* A new array holding `count` copies of `fill`. */
long *ps_filled(long count, long fill);

/* The first position in a sorted array whose item is not less than `item`. */
long ps_lower_bound(const long *items, long count, long item);

#endif
