#include "runtime/support/random.h"

#include <time.h>
#include <unistd.h>

ps_random ps_random_seeded(uint64_t seed) {
    ps_random scrambler = {seed};
    return (ps_random){ps_random_word(&scrambler)};
}

ps_random ps_random_unseeded(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const uint64_t nanoseconds = (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
    return ps_random_seeded(nanoseconds ^ ((uint64_t)getpid() << 40U));
}

uint64_t ps_random_word(ps_random *random) {
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    uint64_t word = random->state;
    word = (word ^ (word >> 30U)) * UINT64_C(0xBF58476D1CE4E5B9);
    word = (word ^ (word >> 27U)) * UINT64_C(0x94D049BB133111EB);
    return word ^ (word >> 31U);
}

long ps_random_below(ps_random *random, long bound) {
    const uint64_t range = (uint64_t)bound;
    const uint64_t fair_limit = UINT64_MAX - UINT64_MAX % range;
    uint64_t word = ps_random_word(random);
    while (word >= fair_limit) {
        word = ps_random_word(random);
    }
    return (long)(word % range);
}
