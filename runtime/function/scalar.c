#include "runtime/function/scalar.h"

#include "runtime/support/memory.h"

/* In bits. A rational function is written out densely, unless it is a lone power. */
enum { LONGEST_EXPONENT = 20 };

void ps_scalar_init(ps_scalar_function *f) {
    *f = (ps_scalar_function){0};
    ps_scalar_append(f, (ps_instruction){.op = PS_OP_VARIABLE});
}

void ps_scalar_init_call(ps_scalar_function *f, ps_elementary called) {
    ps_scalar_init(f);
    ps_scalar_append(f, (ps_instruction){.op = PS_OP_CALL, .called = called});
}

void ps_scalar_init_power(ps_scalar_function *f, const ps_matrix *exponent) {
    ps_scalar_init(f);
    ps_scalar_append(f, (ps_instruction){.op = PS_OP_POWER, .constant = *exponent});
}

void ps_scalar_init_exponential(ps_scalar_function *f, const ps_matrix *rate) {
    if (rate->ring->kind == PS_RATIONAL && ps_matrix_is_zero(rate)) {
        ps_scalar_init_power(f, rate);
        return;
    }
    ps_scalar_init(f);
    long last = ps_scalar_append(f, (ps_instruction){.op = PS_OP_CONSTANT, .constant = *rate});
    last = ps_scalar_append(f, (ps_instruction){.op = PS_OP_MULTIPLY, .left = last});
    ps_scalar_append(f, (ps_instruction){.op = PS_OP_CALL, .left = last, .called = PS_EXP});
}

void ps_opaque_release(ps_opaque *opaque) {
    if (opaque != NULL && --opaque->references == 0) {
        opaque->destroy(opaque);
    }
}

void ps_scalar_clear(ps_scalar_function *f) {
    for (long k = 0; k < f->count; k++) {
        ps_matrix_clear(&f->code[k].constant);
        ps_opaque_release(f->code[k].opaque);
    }
    free(f->code);
    *f = (ps_scalar_function){0};
}

long ps_scalar_append(ps_scalar_function *f, ps_instruction instruction) {
    const ps_matrix constant = instruction.constant;
    instruction.constant = (ps_matrix){0};
    if (constant.ring != NULL) {
        ps_matrix_copy(&instruction.constant, &constant);
    }
    if (instruction.opaque != NULL) {
        instruction.opaque->references++;
    }
    f->code = ps_reserve(f->code, &f->capacity, f->count + 1, sizeof(ps_instruction));
    f->code[f->count] = instruction;
    return f->count++;
}

void ps_scalar_extract(ps_scalar_function *result, const ps_scalar_function *f, long last) {
    bool *is_needed = ps_allocate(last + 1, sizeof(bool));
    long *renumbered = ps_filled(last + 1, 0);
    is_needed[last] = true;
    for (long k = last; k > 0; k--) {
        if (is_needed[k]) {
            is_needed[f->code[k].left] = is_needed[f->code[k].right] = true;
        }
    }
    ps_scalar_init(result);
    for (long k = 1; k <= last; k++) {
        if (is_needed[k]) {
            ps_instruction step = f->code[k];
            step.left = renumbered[step.left];
            step.right = renumbered[step.right];
            renumbered[k] = ps_scalar_append(result, step);
        }
    }
    free(is_needed);
    free(renumbered);
}

const ps_instruction *ps_scalar_sole_step(const ps_scalar_function *f) {
    return f->count == 2 && f->code[1].op >= PS_OP_POWER && f->code[1].opaque == NULL ? &f->code[1]
                                                                                      : NULL;
}

bool ps_scalar_is_call(const ps_scalar_function *f, ps_elementary called) {
    const ps_instruction *step = ps_scalar_sole_step(f);
    return step != NULL && step->op == PS_OP_CALL && step->called == called;
}

const fmpq *ps_rational_exponent(const ps_instruction *step) {
    const bool is_rational = step != NULL && step->op == PS_OP_POWER &&
                             step->constant.ring != NULL &&
                             ps_ring_is_real(step->constant.ring, PS_RATIONAL);
    return is_rational ? step->constant.entries : NULL;
}

static const fmpz *integer_exponent(const ps_instruction *step) {
    const fmpq *exponent = ps_rational_exponent(step);
    return exponent != NULL && fmpz_is_one(fmpq_denref(exponent)) ? fmpq_numref(exponent) : NULL;
}

static int parity_of(const ps_instruction *step, const int *parities) {
    const int left = parities[step->left];
    const int right = parities[step->right];
    switch (step->op) {
    case PS_OP_VARIABLE:
        return -1;
    case PS_OP_CONSTANT:
        return 1;
    case PS_OP_ADD:
    case PS_OP_SUBTRACT:
        return left == right ? left : 0;
    case PS_OP_POWER:
        if (integer_exponent(step) == NULL) {
            return left == 1;
        }
        return fmpz_is_even(integer_exponent(step)) ? left * left : left;
    case PS_OP_CALL:
        if (step->called == PS_EXP || step->called == PS_LOG || step->called == PS_ATAN) {
            return left == 1;
        }
        return step->called == PS_COS || step->called == PS_COSH ? left * left : left;
    case PS_OP_OPAQUE:
        return left == 1;
    default:
        return left * right;
    }
}

static bool is_entire_step(const ps_scalar_function *f, const ps_instruction *step) {
    if (step->op == PS_OP_CALL) {
        return step->called != PS_LOG && step->called != PS_TAN && step->called != PS_TANH &&
               step->called != PS_ATAN;
    }
    if (step->op == PS_OP_POWER) {
        return integer_exponent(step) != NULL && fmpz_sgn(integer_exponent(step)) >= 0;
    }
    return step->op != PS_OP_OPAQUE &&
           (step->op != PS_OP_DIVIDE || f->code[step->right].op == PS_OP_CONSTANT);
}

ps_traits ps_scalar_traits(const ps_scalar_function *f) {
    ps_traits traits = {.is_entire = !f->vanishes_at_zero,
                        .is_algebraic = true,
                        .is_rational = true,
                        .parts = PS_REAL};
    int *parities = ps_allocate(f->count, sizeof(int));
    for (long k = 0; k < f->count; k++) {
        const ps_instruction *step = &f->code[k];
        const ps_ring *ring = step->constant.ring != NULL ? step->constant.ring : ps_rationals();
        const bool is_whole_power = integer_exponent(step) != NULL;
        traits.parity = parities[k] = parity_of(step, parities);
        traits.is_entire = traits.is_entire && is_entire_step(f, step);
        traits.is_algebraic =
            traits.is_algebraic && (is_entire_step(f, step) || (is_whole_power && step->left == 0));
        traits.is_rational =
            traits.is_rational &&
            (step->op < PS_OP_POWER ||
             (is_whole_power &&
              (f->count == 2 || fmpz_bits(integer_exponent(step)) <= LONGEST_EXPONENT)));
        traits.parts = FLINT_MAX(traits.parts, ring->parts);
        traits.has_symbols = traits.has_symbols || ring->kind == PS_SYMBOLIC;
        traits.is_opaque = traits.is_opaque || step->opaque != NULL;
        const long digits = step->opaque != NULL ? step->opaque->digits : ring->digits;
        if (digits > 0 && (traits.digits == 0 || digits < traits.digits)) {
            traits.digits = digits;
        }
    }
    free(parities);
    return traits;
}
