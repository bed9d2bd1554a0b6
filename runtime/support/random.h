/* SplitMix64. It is ours so that a seed gives the same numbers with every version of FLINT. */
#ifndef PS_SUPPORT_RANDOM_H
#define PS_SUPPORT_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} ps_random;

ps_random ps_random_seeded(uint64_t seed);

/* A generator that differs from run to run. */
ps_random ps_random_unseeded(void);

uint64_t ps_random_word(ps_random *random);

/* Uniform on 0 .. bound - 1. */
long ps_random_below(ps_random *random, long bound);

#endif
