#include "runtime/support/memory.h"

#include <stdint.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* Like GMP and FLINT, we abort when memory runs out; the program reports that and recovers. */
static void *checked(void *block) {
    if (block == NULL) {
        abort();
    }
    return block;
}

static size_t bytes_for(long count, size_t size) {
    size_t bytes = 0;
    if (count < 0 || __builtin_mul_overflow((size_t)count, size, &bytes)) {
        abort();
    }
    return bytes > 0 ? bytes : 1;
}

void *ps_allocate(long count, size_t size) {
    return checked(calloc(1, bytes_for(count, size)));
}

void *ps_reallocate(void *block, long count, size_t size) {
    return checked(realloc(block, bytes_for(count, size)));
}

void *ps_duplicate(const void *block, long count, size_t size) {
    void *copy = ps_reallocate(NULL, count, size);
    if (count > 0) {
        memcpy(copy, block, (size_t)count * size);
    }
    return copy;
}

char *ps_copy_string(const char *string) {
    return checked(strdup(string));
}

void *ps_reserve(void *items, long *capacity, long count, size_t size) {
    if (count <= *capacity) {
        return items;
    }
    const long grown = *capacity + *capacity / 2 + 2;
    *capacity = count > grown ? count : grown;
    return ps_reallocate(items, *capacity, size);
}

long ps_most_listed = 1000000;

static double memory_on_offer(void) {
    double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && (double)limit.rlim_cur < bytes) {
        bytes = (double)limit.rlim_cur;
    }
    return bytes;
}

bool ps_fits(double bytes) {
    static double budget = 0;
    if (budget <= 0) {
        budget = memory_on_offer() / 4;
    }
    return bytes <= budget;
}

void ps_indices_push(ps_indices *indices, long item) {
    indices->items =
        ps_reserve(indices->items, &indices->capacity, indices->count + 1, sizeof(long));
    indices->items[indices->count++] = item;
}

static int compare_indices(const void *left, const void *right) {
    const long a = *(const long *)left;
    const long b = *(const long *)right;
    return (a > b) - (a < b);
}

void ps_indices_sort(ps_indices *indices) {
    if (indices->count > 1) {
        qsort(indices->items, (size_t)indices->count, sizeof(long), compare_indices);
    }
}

void ps_indices_clear(ps_indices *indices) {
    free(indices->items);
    *indices = (ps_indices){0};
}

long *ps_filled(long count, long fill) {
    long *items = ps_reallocate(NULL, count, sizeof(long));
    for (long k = 0; k < count; k++) {
        items[k] = fill;
    }
    return items;
}

long ps_lower_bound(const long *items, long count, long item) {
    long low = 0;
    long high = count;
    while (low < high) {
        const long middle = low + (high - low) / 2;
        if (items[middle] < item) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
