/*
 * A function of one variable, recorded as the operations that compute it. The record can be run on
 * Taylor series, on polynomials modulo another, or on closed forms, so derivatives need no user.
 */
#ifndef PS_FUNCTION_SCALAR_H
#define PS_FUNCTION_SCALAR_H

#include "runtime/function/elementary.h"

typedef enum {
    PS_OP_VARIABLE,
    PS_OP_CONSTANT,
    PS_OP_ADD,
    PS_OP_SUBTRACT,
    PS_OP_MULTIPLY,
    PS_OP_DIVIDE,
    PS_OP_POWER, /* of the left operand, to the constant */
    PS_OP_CALL,
    PS_OP_OPAQUE,
} ps_op;

/* A function from outside, of which only values can be had. */
typedef struct ps_opaque {
    long references;
    long digits; /* the most that it gives, or 0 */
    ps_status (*enclose)(acb_t y, const acb_t x, long precision, struct ps_opaque *opaque);
    void (*destroy)(struct ps_opaque *opaque);
} ps_opaque;

void ps_opaque_release(ps_opaque *opaque); /* takes NULL too */

typedef struct {
    ps_op op;
    long left; /* earlier instructions */
    long right;
    ps_elementary called;
    ps_opaque *opaque;
    ps_matrix constant; /* 1 by 1; cleared for operations that have none */
} ps_instruction;

/* The first instruction is the variable, and the last gives the value. */
typedef struct {
    ps_instruction *code;
    long count;
    long capacity;
    bool vanishes_at_zero; /* with all its derivatives, whatever the code says, as Drazin's inverse
                            */
} ps_scalar_function;

/* The identity; an elementary function; a power; exp(rate * x). */
void ps_scalar_init(ps_scalar_function *f);
void ps_scalar_init_call(ps_scalar_function *f, ps_elementary called);
void ps_scalar_init_power(ps_scalar_function *f, const ps_matrix *exponent);
void ps_scalar_init_exponential(ps_scalar_function *f, const ps_matrix *rate);
void ps_scalar_clear(ps_scalar_function *f);

/* Adds an instruction, with a copy of its constant, and returns its number. */
long ps_scalar_append(ps_scalar_function *f, ps_instruction instruction);

/* The function that ends at instruction `last` of f, without what that does not need. */
void ps_scalar_extract(ps_scalar_function *result, const ps_scalar_function *f, long last);

/* If f is one call or power of the variable itself, that instruction; else NULL. */
const ps_instruction *ps_scalar_sole_step(const ps_scalar_function *f);
bool ps_scalar_is_call(const ps_scalar_function *f, ps_elementary called);

/* The exponent of a power instruction if it is an exact real number, else NULL. */
const fmpq *ps_rational_exponent(const ps_instruction *step);

typedef struct {
    bool is_entire;
    bool is_algebraic; /* entire, but for negative integer powers of the variable */
    bool is_rational;
    int parity;     /* 1 if even, -1 if odd, 0 if not known to be either */
    ps_parts parts; /* of its constants */
    long digits;    /* of its least exact constant, or 0 */
    bool has_symbols;
    bool is_opaque;
} ps_traits;

ps_traits ps_scalar_traits(const ps_scalar_function *f);

/*
 * The row of f^(k)(x) / k! for k < length. Each step is exact if it can be, and otherwise runs in
 * `balls`, a complex ring; without one the status is then PS_IRRATIONAL. Removable singularities
 * are removed. On PS_UNDEFINED, `missing` is the first derivative that does not exist.
 */
ps_status ps_taylor(ps_matrix *series, long *missing, const ps_scalar_function *f,
                    const ps_matrix *x, long length, ps_ring *balls);

#endif
