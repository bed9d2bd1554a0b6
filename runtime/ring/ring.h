/*
 * Every kind of scalar, behind one table of operations.
 *
 * A ring is a kind of real number taken in one, two or four parts: the reals, the complex numbers
 * or the quaternions over that kind. An element is its parts side by side. Elements may be moved
 * with memcpy, and the output of any operation may be one of its inputs.
 */
#ifndef PS_RING_RING_H
#define PS_RING_RING_H

#include <stdbool.h>
#include <stddef.h>

#include "runtime/ring/flint.h"
#include "runtime/support/status.h"

#define PS_GUARD_DIGITS 20
#define PS_MAX_DIGITS 1000000L

typedef enum {
    PS_RATIONAL, /* fmpq */
    PS_FLOAT,    /* mpfr_t: how inexact numbers are stored */
    PS_SYMBOLIC, /* fmpz_mpoly_q */
    PS_MODULAR,  /* ulong, or fmpz if the modulus needs it */
    PS_BALL,     /* arb_t: how inexact numbers are computed */
} ps_kind;

typedef enum { PS_REAL = 1, PS_COMPLEX = 2, PS_QUATERNION = 4 } ps_parts;

/* Room for an element of any ring. */
typedef union {
    fmpq rational[PS_QUATERNION];
    __mpfr_struct floating[PS_QUATERNION];
    fmpz_mpoly_q_struct symbolic[PS_QUATERNION];
    ulong word[PS_QUATERNION];
    fmpz residue[PS_QUATERNION];
    arb_struct ball[PS_QUATERNION];
} ps_element;

typedef struct ps_ring ps_ring;

typedef void ps_unary_op(void *result, const void *x, const ps_ring *ring);
typedef void ps_binary_op(void *result, const void *x, const void *y, const ps_ring *ring);

typedef struct {
    void (*init)(void *x, const ps_ring *ring); /* to zero */
    void (*clear)(void *x, const ps_ring *ring);
    ps_unary_op *set;
    ps_status (*set_rational)(void *result, const fmpq *x, const ps_ring *ring);
    bool (*is_zero)(const void *x, const ps_ring *ring); /* for a ball: certainly zero */
    bool (*equal)(const void *x, const void *y, const ps_ring *ring);
    ps_unary_op *negate;
    ps_binary_op *add;
    ps_binary_op *subtract;
    ps_binary_op *multiply;
    ps_status (*invert)(void *result, const void *x, const ps_ring *ring);
    /* Optional: the quotient of a step of Euclid's algorithm, for rings with zero divisors. */
    ps_binary_op *quotient;
    /* Optional: the bits that x takes, for rings whose elements grow. */
    double (*bits)(const void *x, const ps_ring *ring);
} ps_ring_ops;

struct ps_ring {
    const ps_ring_ops *ops;
    long references;
    ps_kind kind;
    ps_parts parts;
    size_t size;    /* of an element, in bytes */
    ps_ring *base;  /* the ring of one part; a real ring is its own base */
    void *zero;     /* stands for the entries that a sparse matrix does not store */
    long digits;    /* of an inexact ring; 0 if it is exact */
    long precision; /* of floats and balls, in bits */

    /* Only the base ring has these. */
    fmpz_t modulus;
    nmod_t word; /* word.n is 0 unless the modulus fits a word */
    bool is_word_prime;
    long symbol_count;
    char **symbols; /* sorted, so that a value prints the same however it arose */
    fmpz_mpoly_ctx_t context;
};

/* Each of these gives a reference, which the caller releases. */
ps_ring *ps_ring_rational(ps_parts parts);
ps_ring *ps_ring_float(ps_parts parts, long digits);
ps_ring *ps_ring_ball(ps_parts parts, long precision);
ps_ring *ps_ring_modular(ps_parts parts, const fmpz_t modulus);
ps_ring *ps_ring_word(ps_parts parts, ulong modulus);
ps_ring *ps_ring_with_parts(ps_ring *ring, ps_parts parts);
ps_ring *ps_ring_retain(ps_ring *ring);
void ps_ring_release(ps_ring *ring);

/* `symbols` is sorted. Without symbols this is the rationals, or with `digits` the floats. */
ps_ring *ps_ring_symbolic(ps_parts parts, const char *const *symbols, long count, long digits);

/* `ring` made inexact, with no more than `digits`. Modular rings stay as they are. */
ps_ring *ps_ring_rounded(ps_ring *ring, long digits);

/* The smallest ring in which elements of both can meet. It has the fewer digits of the two. */
ps_status ps_ring_join(ps_ring **result, ps_ring *a, ps_ring *b);

/* The real rationals. No reference is needed. */
ps_ring *ps_rationals(void);

bool ps_ring_equal(const ps_ring *a, const ps_ring *b);

/* The position of a symbol in the ring, or -1. */
long ps_ring_find_symbol(const ps_ring *ring, const char *symbol);

/* The bits stored for a number of this many digits, guard digits included. */
long ps_precision_for(long digits);

/* An estimate of the bytes that a small element takes, its heap storage included. */
double ps_ring_footprint(const ps_ring *ring);

static inline const char *const *ps_ring_symbols(const ps_ring *ring) {
    return (const char *const *)ring->base->symbols;
}

static inline bool ps_ring_is_real(const ps_ring *ring, ps_kind kind) {
    return ring->kind == kind && ring->parts == PS_REAL;
}

/* Whether the elements are real, complex or quaternion numbers, exact or not. */
static inline bool ps_ring_is_numeric(const ps_ring *ring) {
    return ring->kind == PS_RATIONAL || ring->kind == PS_FLOAT;
}

static inline void *ps_item(void *elements, long index, const ps_ring *ring) {
    return (char *)elements + (size_t)index * ring->size;
}

static inline const void *ps_const_item(const void *elements, long index, const ps_ring *ring) {
    return (const char *)elements + (size_t)index * ring->size;
}

static inline void *ps_part(void *x, long part, const ps_ring *ring) {
    return ps_item(x, part, ring->base);
}

static inline const void *ps_const_part(const void *x, long part, const ps_ring *ring) {
    return ps_const_item(x, part, ring->base);
}

static inline void ps_init(void *x, const ps_ring *ring) {
    ring->ops->init(x, ring);
}

static inline void ps_clear(void *x, const ps_ring *ring) {
    ring->ops->clear(x, ring);
}

static inline void ps_set(void *result, const void *x, const ps_ring *ring) {
    ring->ops->set(result, x, ring);
}

static inline bool ps_is_zero(const void *x, const ps_ring *ring) {
    return ring->ops->is_zero(x, ring);
}

static inline void ps_negate(void *result, const void *x, const ps_ring *ring) {
    ring->ops->negate(result, x, ring);
}

static inline void ps_add(void *result, const void *x, const void *y, const ps_ring *ring) {
    ring->ops->add(result, x, y, ring);
}

static inline void ps_subtract(void *result, const void *x, const void *y, const ps_ring *ring) {
    ring->ops->subtract(result, x, y, ring);
}

static inline void ps_multiply(void *result, const void *x, const void *y, const ps_ring *ring) {
    ring->ops->multiply(result, x, y, ring);
}

static inline ps_status ps_invert(void *result, const void *x, const ps_ring *ring) {
    return ring->ops->invert(result, x, ring);
}

static inline double ps_bits(const void *x, const ps_ring *ring) {
    return ring->ops->bits != NULL ? ring->ops->bits(x, ring) : 0;
}

void ps_set_integer(void *result, long x, const ps_ring *ring);
void ps_swap(void *x, void *y, const ps_ring *ring);
void ps_conjugate(void *result, const void *x, const ps_ring *ring);

/* The sum of the squares of the parts, as an element of the base ring. */
void ps_squared_modulus(void *result, const void *x, const ps_ring *ring);

/* The sign in e_a e_b = +-e_(a xor b), where e_0 .. e_3 are 1, i, j and k. */
int ps_unit_product_sign(long a, long b);

/*
 * Carries x from one ring to another. Parts that the target lacks are dropped. A float enters an
 * exact ring at its stored value, a residue is lifted, and a ball gives its midpoint.
 */
ps_status ps_convert(void *result, const ps_ring *to, const void *x, const ps_ring *from);

/* An upper bound for the modulus of an element of a ball ring. */
void ps_ball_bound(mag_t bound, const void *x, const ps_ring *ring);

/* The next prime after `start` that leaves `remainder` when divided by 4. */
ulong ps_next_prime(ulong start, ulong remainder);

/* A prime of 62 bits, 3 modulo 4, drawn once a run so that no input can be built against it. */
ulong ps_witness_prime(void);

#endif
