/* The arithmetic operators: their rules for shapes, and the bridge to the runtime. */
#include "interp/operators.h"

#include <string.h>

#include "interp/build.h"
#include "interp/closed.h"
#include "runtime/function/algebra.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/support/memory.h"

static ps_operation operation_of(ps_token_kind sign) {
    switch (sign) {
    case PS_TOKEN_PLUS:
    case PS_TOKEN_DOT_PLUS:
        return PS_ADD;
    case PS_TOKEN_MINUS:
    case PS_TOKEN_DOT_MINUS:
        return PS_SUBTRACT;
    case PS_TOKEN_STAR:
        return PS_MULTIPLY;
    case PS_TOKEN_SLASH:
        return PS_DIVIDE;
    case PS_TOKEN_BACKSLASH:
        return PS_LEFT_DIVIDE;
    case PS_TOKEN_DOT_STAR:
        return PS_MULTIPLY_ENTRIES;
    default:
        return PS_DIVIDE_ENTRIES;
    }
}

/* Why the shapes do not suit the sign, as a hint; NULL if they do. */
static const char *objection(ps_token_kind sign, const ps_matrix *a, const ps_matrix *b) {
    const bool is_alike = a->rows == b->rows && a->cols == b->cols;
    const bool has_scalar = ps_matrix_is_scalar(a) || ps_matrix_is_scalar(b);
    switch (sign) {
    case PS_TOKEN_PLUS:
        return is_alike     ? NULL
               : has_scalar ? "write M .+ 1 to add to every entry, or M + eye(n) for the diagonal"
                            : "a sum needs matrices of one shape";
    case PS_TOKEN_MINUS:
        return is_alike     ? NULL
               : has_scalar ? "write M .- 1 for every entry, or M - eye(n) for the diagonal"
                            : "a difference needs matrices of one shape";
    case PS_TOKEN_STAR:
        return has_scalar || a->cols == b->rows
                   ? NULL
                   : "the left needs as many columns as the right has rows; .* goes entry by entry";
    case PS_TOKEN_SLASH:
        return ps_matrix_is_scalar(b) || (b->rows == b->cols && a->cols == b->rows)
                   ? NULL
                   : "A/B is A*inv(B), for a square B; ./ divides entry by entry";
    case PS_TOKEN_BACKSLASH:
        return ps_matrix_is_scalar(a) || (a->rows == a->cols && a->cols == b->rows)
                   ? NULL
                   : "A\\b solves A*x = b, for a square A with as many rows as b";
    default:
        return is_alike || has_scalar ? NULL : "this needs matrices of one shape, or a scalar";
    }
}

/* A rational scalar that may be overwritten. It stays the interpreter's. */
static ps_value spare_rational(ps_interp *interp) {
    ps_value *recent = interp->recent;
    for (long k = 0; k < PS_RECENT_NUMBERS && ps_is_object(recent[k]); k++) {
        if (recent[k].object->references == 1) {
            return recent[k];
        }
    }
    ps_release(recent[PS_RECENT_NUMBERS - 1]);
    memmove(recent + 1, recent, (PS_RECENT_NUMBERS - 1) * sizeof *recent);
    recent[0] = ps_integer(0);
    ps_own_matrix(&recent[0]);
    return recent[0];
}

static long words_of(const fmpq_t x) {
    return fmpz_size(fmpq_numref(x)) +
           (fmpz_is_one(fmpq_denref(x)) ? 0 : fmpz_size(fmpq_denref(x)));
}

/* Loops over fractions and long integers are common, and need none of the general machinery. */
static ps_value operate_on_rationals(ps_interp *interp, ps_operation operation, const fmpq_t a,
                                     const fmpq_t b) {
    /* Beyond this the machinery costs nothing, and checks the size. */
    enum { MOST_WORDS = 1 << 14 };
    if (words_of(a) + words_of(b) > MOST_WORDS || operation > PS_DIVIDE ||
        (operation == PS_DIVIDE && fmpq_is_zero(b))) {
        return PS_NOTHING;
    }
    static void (*const rules[])(fmpq_t, const fmpq_t, const fmpq_t) = {[PS_ADD] = fmpq_add,
                                                                        [PS_SUBTRACT] = fmpq_sub,
                                                                        [PS_MULTIPLY] = fmpq_mul,
                                                                        [PS_DIVIDE] = fmpq_div};
    const ps_value result = spare_rational(interp);
    fmpq *x = result.matrix->entries.entries;
    rules[operation](x, a, b);
    return ps_is_small_integer(x) ? ps_integer(*fmpq_numref(x)) : ps_retain(result);
}

/* A real inexact scalar as it is stored, or a small integer put into `room`; else NULL. */
static mpfr_srcptr float_of(ps_value value, mpfr_ptr room) {
    if (value.type == PS_TYPE_INTEGER) {
        mpfr_set_si(room, value.integer, MPFR_RNDN);
        return room;
    }
    const ps_matrix *m = &value.matrix->entries;
    return ps_matrix_is_scalar(m) && ps_ring_is_real(m->ring, PS_FLOAT) ? m->entries : NULL;
}

/* MPFR rounds one real operation correctly, which keeps the promise without any balls. */
static ps_value operate_on_floats(const ps_interp *interp, ps_operation operation,
                                  const ps_value *operands, ps_ring *a, ps_ring *b) {
    static int (*const rules[])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr,
                                mpfr_rnd_t) = {[PS_ADD] = mpfr_add,
                                               [PS_SUBTRACT] = mpfr_sub,
                                               [PS_MULTIPLY] = mpfr_mul,
                                               [PS_DIVIDE] = mpfr_div};
    MPFR_DECL_INIT(room, FLINT_BITS);
    ps_ring *ring = a->kind != PS_FLOAT || (b->kind == PS_FLOAT && b->digits < a->digits) ? b : a;
    if (operation > PS_DIVIDE || ring->kind != PS_FLOAT || ring->digits > interp->context.digits) {
        return PS_NOTHING;
    }
    mpfr_srcptr x = float_of(operands[0], room);
    mpfr_srcptr y = float_of(operands[1], room);
    if (x == NULL || y == NULL) {
        return PS_NOTHING;
    }
    ps_matrix result = {0};
    mpfr_ptr z = ps_matrix_scalar(&result, ring);
    rules[operation](z, x, y, MPFR_RNDN);
    /* Zeros, and results anywhere near the end of the range, are left to the general rule. */
    if (!mpfr_regular_p(z) || labs(mpfr_get_exp(z)) > INT32_MAX) {
        ps_matrix_clear(&result);
        return PS_NOTHING;
    }
    return ps_number_like(&result, operands, 2);
}

static ps_value unsuited(ps_interp *interp, ps_token_kind sign, ps_value left, ps_value right) {
    return ps_fail(interp, "cannot apply %s to %s and %s", ps_token_spelling(sign),
                   ps_describe(left).text, ps_describe(right).text);
}

bool ps_shapes_suit(ps_interp *interp, ps_token_kind sign, ps_value left, ps_value right) {
    const ps_matrix a = ps_shape_of(left);
    const ps_matrix b = ps_shape_of(right);
    const char *hint = objection(sign, &a, &b);
    if (hint != NULL) {
        unsuited(interp, sign, left, right);
        ps_hint(interp, "%s", hint);
    }
    return hint == NULL;
}

ps_token_kind ps_undotted(ps_token_kind sign) {
    switch (sign) {
    case PS_TOKEN_DOT_PLUS:
        return PS_TOKEN_PLUS;
    case PS_TOKEN_DOT_MINUS:
        return PS_TOKEN_MINUS;
    case PS_TOKEN_DOT_STAR:
        return PS_TOKEN_STAR;
    case PS_TOKEN_DOT_SLASH:
        return PS_TOKEN_SLASH;
    case PS_TOKEN_DOT_CARET:
        return PS_TOKEN_CARET;
    default:
        return sign;
    }
}

typedef struct {
    ps_token_kind sign;
    ps_value operands[2];
} entry_operation;

static ps_value operate_at(ps_interp *interp, long row, long col, const void *data) {
    const entry_operation *operation = data;
    ps_value entries[2];
    for (long k = 0; k < 2; k++) {
        const ps_matrix shape = ps_shape_of(operation->operands[k]);
        entries[k] = ps_matrix_is_scalar(&shape)
                         ? ps_retain(operation->operands[k])
                         : ps_closed_entry(interp, operation->operands[k], row, col);
    }
    const ps_value result = ps_failed(entries[0]) || ps_failed(entries[1])
                                ? PS_FAILURE
                                : ps_operate(interp, operation->sign, entries[0], entries[1]);
    ps_release_all(entries, 2);
    return result;
}

ps_value ps_operate_on_entries(ps_interp *interp, ps_token_kind sign, ps_value left,
                               ps_value right) {
    const ps_matrix first = ps_shape_of(left);
    const ps_matrix shape = ps_matrix_is_scalar(&first) ? ps_shape_of(right) : first;
    const bool keeps_zeros = sign == PS_TOKEN_DOT_CARET && left.type == PS_TYPE_MATRIX &&
                             left.matrix->entries.sparse != NULL && right.type == PS_TYPE_INTEGER &&
                             right.integer > 0;
    return ps_tabulate(interp, keeps_zeros ? &left.matrix->entries : &shape, keeps_zeros,
                       operate_at, &(entry_operation){ps_undotted(sign), {left, right}});
}

static ps_value operate_on_numbers(ps_interp *interp, ps_token_kind sign, ps_value left,
                                   ps_value right) {
    ps_view views[2];
    const ps_matrix *a = ps_entries_of(left, &views[0]);
    const ps_matrix *b = ps_entries_of(right, &views[1]);
    const ps_operation operation = operation_of(sign);
    if (ps_matrix_is_scalar(a) && ps_matrix_is_scalar(b) && a->ring == ps_rationals() &&
        b->ring == a->ring) {
        const ps_value value = operate_on_rationals(interp, operation, a->entries, b->entries);
        if (value.type != PS_TYPE_NOTHING) {
            return value;
        }
    }
    const ps_value operands[] = {left, right};
    const ps_value rounded = operate_on_floats(interp, operation, operands, a->ring, b->ring);
    if (rounded.type != PS_TYPE_NOTHING) {
        return rounded;
    }
    if (!ps_shapes_suit(interp, sign, left, right)) {
        return PS_FAILURE;
    }
    if (sign == PS_TOKEN_DOT_CARET) {
        return ps_operate_on_entries(interp, sign, left, right);
    }
    ps_matrix result = {0};
    const ps_status status = ps_compute(&result, operation, a, b, &interp->context);
    return ps_outcome_like(interp, status, &result, (const ps_value[]){left, right}, 2);
}

static ps_value compare(ps_interp *interp, ps_token_kind sign, ps_value left, ps_value right) {
    if (sign == PS_TOKEN_EQUAL || sign == PS_TOKEN_UNEQUAL) {
        const ps_value equal = ps_equal(interp, left, right, false);
        return ps_failed(equal) ? equal : ps_boolean(equal.boolean == (sign == PS_TOKEN_EQUAL));
    }
    ps_value order = ps_order(interp, left, right);
    if (!ps_failed(order)) {
        ps_operate_on_small(&order, sign, order.integer, 0);
    }
    return order;
}

static ps_value join_strings(ps_interp *interp, const char *left, const char *right) {
    if (!ps_fits(2 * (double)(strlen(left) + strlen(right)))) {
        return ps_fail_status(interp, PS_TOO_LARGE);
    }
    ps_text joined = {0};
    ps_text_add(&joined, left);
    ps_text_add(&joined, right);
    return ps_string_from(&joined);
}

ps_value ps_operate(ps_interp *interp, ps_token_kind sign, ps_value left, ps_value right) {
    if (sign >= PS_TOKEN_EQUAL && sign <= PS_TOKEN_GREATER) {
        return compare(interp, sign, left, right);
    }
    if (ps_is_numeric(left) && ps_is_numeric(right)) {
        return sign == PS_TOKEN_CARET ? ps_power(interp, left, right)
                                      : operate_on_numbers(interp, sign, left, right);
    }
    const ps_class *class = ps_class_of(left.type == PS_TYPE_INSTANCE ? left : right);
    if (class != NULL && class->operate != NULL) {
        const ps_value result = class->operate(interp, sign, left, right);
        if (result.type != PS_TYPE_NOTHING) {
            return result;
        }
    }
    if (sign == PS_TOKEN_PLUS && left.type == PS_TYPE_STRING && right.type == PS_TYPE_STRING) {
        return join_strings(interp, left.string->text, right.string->text);
    }
    unsuited(interp, sign, left, right);
    if (left.type == PS_TYPE_STRING || right.type == PS_TYPE_STRING) {
        ps_hint(interp, "+ joins two strings, and string(x) makes one of any value");
    }
    return PS_FAILURE;
}

static ps_value rearranged(ps_interp *interp, ps_value x, const char *verb,
                           void (*rearrange)(ps_matrix *result, const ps_matrix *m)) {
    if (!ps_is_numeric(x)) {
        return ps_fail(interp, "cannot %s %s", verb, ps_describe(x).text);
    }
    ps_view view;
    ps_matrix result = {0};
    rearrange(&result, ps_entries_of(x, &view));
    return ps_number_like(&result, &x, 1);
}

ps_value ps_negated(ps_interp *interp, ps_value x) {
    if (x.type == PS_TYPE_INSTANCE && x.instance->class->operate != NULL) {
        return ps_operate(interp, PS_TOKEN_STAR, ps_integer(-1), x);
    }
    return x.type == PS_TYPE_INTEGER ? ps_integer(-x.integer)
                                     : rearranged(interp, x, "negate", ps_matrix_negate);
}

ps_value ps_adjoint(ps_interp *interp, ps_value x) {
    if (ps_closed_of(x) != NULL) {
        ps_value result = ps_closed_conjugated(interp, x);
        if (!ps_failed(result)) {
            ps_store(&result, ps_closed_transpose(interp, result));
        }
        return result;
    }
    return rearranged(interp, x, "transpose", ps_matrix_adjoint);
}
