#include "runtime/function/elementary.h"

#include "runtime/function/algebra.h"
#include "runtime/matrix/arithmetic.h"
#include "runtime/support/memory.h"

static const struct {
    const char *name;
    void (*enclose)(acb_t result, const acb_t x, slong precision);
    /* By Lindemann's theorem, the one rational point where the value is rational, and that value.
     */
    long point;
    long value;
} functions[] = {
    [PS_EXP] = {"exp", acb_exp, 0, 1},    [PS_LOG] = {"log", acb_log, 1, 0},
    [PS_SIN] = {"sin", acb_sin, 0, 0},    [PS_COS] = {"cos", acb_cos, 0, 1},
    [PS_TAN] = {"tan", acb_tan, 0, 0},    [PS_SINH] = {"sinh", acb_sinh, 0, 0},
    [PS_COSH] = {"cosh", acb_cosh, 0, 1}, [PS_TANH] = {"tanh", acb_tanh, 0, 0},
    [PS_ATAN] = {"atan", acb_atan, 0, 0},
};

const char *ps_elementary_name(ps_elementary f) {
    return functions[f].name;
}

static bool equals_integer(const void *x, long n, const ps_ring *ring) {
    ps_element integer;
    ps_init(&integer, ring);
    ps_set_integer(&integer, n, ring);
    const bool equal = ring->ops->equal(x, &integer, ring);
    ps_clear(&integer, ring);
    return equal;
}

static bool is_singular_point(ps_elementary f, const void *x, const ps_ring *ring) {
    if (f != PS_ATAN) {
        return f == PS_LOG && ps_is_zero(x, ring);
    }
    ps_element square;
    ps_init(&square, ring);
    ps_multiply(&square, x, x, ring);
    const bool is_pole = equals_integer(&square, -1, ring);
    ps_clear(&square, ring);
    return is_pole;
}

ps_status ps_element_function(void *result, ps_elementary f, const void *x, ps_ring *ring) {
    if (is_singular_point(f, x, ring)) {
        return PS_UNDEFINED;
    }
    if (equals_integer(x, functions[f].point, ring)) {
        ps_set_integer(result, functions[f].value, ring);
        return PS_OK;
    }
    if (ring->kind != PS_BALL) {
        return PS_IRRATIONAL;
    }
    functions[f].enclose(result, x, ring->precision);
    return acb_is_finite(result) ? PS_OK : PS_UNDECIDED;
}

static ps_status integer_power(void *result, const void *x, const fmpz_t exponent, ps_ring *ring) {
    ps_matrix power = {0};
    fmpz_t magnitude;
    fmpz_init(magnitude);
    fmpz_abs(magnitude, exponent);
    ps_set(ps_matrix_scalar(&power, ring), x, ring);
    ps_status status = fmpz_sgn(exponent) < 0 ? ps_invert(power.entries, x, ring) : PS_OK;
    if (status == PS_OK) {
        status = ps_matrix_power(&power, &power, magnitude);
    }
    if (status == PS_OK) {
        ps_swap(result, power.entries, ring);
    }
    fmpz_clear(magnitude);
    ps_matrix_clear(&power);
    return status;
}

void ps_enclose_root(acb_t root, const acb_t x, ulong degree, ulong turn, long precision) {
    acb_t rotation;
    acb_init(rotation);
    acb_set_ui(rotation, 2 * turn);
    acb_div_ui(rotation, rotation, degree, precision);
    acb_exp_pi_i(rotation, rotation, precision);
    acb_root_ui(root, x, degree, precision);
    acb_mul(root, root, rotation, precision);
    acb_clear(rotation);
}

/*
 * If x has a rational root, then that root times the denominator of x is an algebraic integer, so
 * a Gaussian integer. Balls find the one candidate, and its power decides.
 */
bool ps_exact_root(fmpq *root, const fmpq *x, ulong degree, ulong turn, ps_ring *ring) {
    const long bits = (long)ps_bits(x, ring) + 2;
    if (degree > 4 * (ulong)bits && turn == 0) {
        return false;
    }
    const long precision = 3 * bits + FLINT_BITS;
    fmpz_t denominator;
    acb_t scaled;
    fmpz_init(denominator);
    acb_init(scaled);
    fmpz_lcm(denominator, fmpq_denref(&x[0]), fmpq_denref(&x[1]));
    arb_set_fmpq(acb_realref(scaled), &x[0], precision);
    arb_set_fmpq(acb_imagref(scaled), &x[1], precision);
    ps_enclose_root(scaled, scaled, degree, turn, precision);
    acb_mul_fmpz(scaled, scaled, denominator, precision);
    bool found = arb_get_unique_fmpz(fmpq_numref(&root[0]), acb_realref(scaled)) &&
                 arb_get_unique_fmpz(fmpq_numref(&root[1]), acb_imagref(scaled));
    if (found) {
        ps_element power;
        ps_init(&power, ring);
        for (long k = 0; k < PS_COMPLEX; k++) {
            fmpz_set(fmpq_denref(&root[k]), denominator);
            fmpq_canonicalise(&root[k]);
        }
        found = integer_power(&power, root, &(fmpz){(long)degree}, ring) == PS_OK &&
                ring->ops->equal(&power, x, ring);
        ps_clear(&power, ring);
    }
    acb_clear(scaled);
    fmpz_clear(denominator);
    return found;
}

static ps_status rational_power(void *result, const void *x, const fmpq_t exponent, ps_ring *ring) {
    if (fmpz_is_one(fmpq_denref(exponent))) {
        return integer_power(result, x, fmpq_numref(exponent), ring);
    }
    if (ring->kind != PS_RATIONAL || ring->parts != PS_COMPLEX ||
        COEFF_IS_MPZ(*fmpq_denref(exponent))) {
        return PS_IRRATIONAL;
    }
    ps_element root;
    ps_init(&root, ring);
    const ps_status status =
        ps_exact_root(root.rational, x, fmpz_get_ui(fmpq_denref(exponent)), 0, ring)
            ? integer_power(result, &root, fmpq_numref(exponent), ring)
            : PS_IRRATIONAL;
    ps_clear(&root, ring);
    return status;
}

/* Whether an element of an exact ring is a real constant, and which. */
static bool read_rational(fmpq_t value, const void *x, ps_ring *ring) {
    ps_matrix narrow = {0};
    ps_set(ps_matrix_scalar(&narrow, ring), x, ring);
    ps_matrix_narrow(&narrow);
    const bool is_rational = ps_ring_is_real(narrow.ring, PS_RATIONAL);
    if (is_rational) {
        fmpq_set(value, narrow.entries);
    }
    ps_matrix_clear(&narrow);
    return is_rational;
}

static ps_status power_of_zero(void *result, const void *exponent, const ps_ring *ring) {
    const int sign = ring->kind == PS_BALL ? arf_sgn(arb_midref((const arb_struct *)exponent))
                                           : fmpq_sgn(exponent);
    ps_set(result, ring->zero, ring);
    return sign > 0 ? PS_OK : sign < 0 ? PS_DIVISION_BY_ZERO : PS_UNDEFINED;
}

ps_status ps_element_power(void *result, const void *x, const void *exponent, ps_ring *ring) {
    if (ps_is_zero(exponent, ring) || equals_integer(x, 1, ring)) {
        ps_set_integer(result, 1, ring);
        return PS_OK;
    }
    if (ps_is_zero(x, ring) && (ring->kind == PS_BALL || ring->kind == PS_RATIONAL)) {
        return power_of_zero(result, exponent, ring);
    }
    if (ring->kind == PS_BALL) {
        acb_pow(result, x, exponent, ring->precision);
        return acb_is_finite(result) ? PS_OK : PS_UNDECIDED;
    }
    fmpq_t rational;
    fmpq_init(rational);
    const ps_status status = read_rational(rational, exponent, ring)
                                 ? rational_power(result, x, rational, ring)
                                 : PS_IRRATIONAL;
    fmpq_clear(rational);
    return status;
}

/* With two operands this is a power; with one, `data` names the function. */
static ps_status apply_to_elements(void *result, const void *x, const ps_operands *operands,
                                   ps_ring *ring) {
    if (operands->count == 2) {
        return ps_element_power(result, x, operands->items[1].entries, ring);
    }
    return ps_element_function(result, *(const ps_elementary *)operands->data, x, ring);
}

/* A quaternion a + v lies in a copy of the complex plane, where v / |v| stands for i. */
static ps_status apply_to_quaternion(arb_ptr result, arb_srcptr x, const ps_operands *operands,
                                     ps_ring *ring) {
    ps_ring *plane = ps_ring_with_parts(ring, PS_COMPLEX);
    acb_t z;
    acb_init(z);
    arb_set(acb_realref(z), &x[0]);
    arb_dot(acb_imagref(z), NULL, 0, x + 1, 1, x + 1, 1, 3, ring->precision);
    arb_sqrt(acb_imagref(z), acb_imagref(z), ring->precision);
    const ps_status status = apply_to_elements(result, z, operands, plane);
    arb_div(acb_imagref(z), &result[1], acb_imagref(z), ring->precision);
    _arb_vec_scalar_mul(result + 1, x + 1, 3, acb_imagref(z), ring->precision);
    acb_clear(z);
    ps_ring_release(plane);
    return status;
}

static ps_status run_scalar(ps_matrix *result, const ps_operands *operands) {
    const ps_matrix *x = &operands->items[0];
    void *value = ps_matrix_scalar(result, x->ring);
    if (x->ring->parts == PS_QUATERNION) {
        return x->ring->kind == PS_BALL ? apply_to_quaternion(value, x->entries, operands, x->ring)
                                        : PS_IRRATIONAL;
    }
    return apply_to_elements(value, x->entries, operands, x->ring);
}

static ps_status compute_scalar(ps_matrix *result, const ps_elementary *f, const ps_matrix *x,
                                const ps_matrix *exponent, ps_context *context) {
    ps_ring *ring = ps_ring_with_parts(x->ring, FLINT_MAX(x->ring->parts, PS_COMPLEX));
    ps_matrix operands[2] = {{0}, exponent != NULL ? *exponent : *x};
    const long count = exponent != NULL ? 2 : 1;
    ps_formula formula = {.run = run_scalar, .data = f};
    ps_status status = ps_matrix_convert(&operands[0], ring, x);
    if (status == PS_OK) {
        const bool is_exact = ring->digits == 0 && operands[1].ring->digits == 0;
        status = is_exact ? ps_apply(result, &formula, operands, count, context) : PS_IRRATIONAL;
    }
    if (status == PS_IRRATIONAL) {
        formula.is_transcendental = true;
        status = ps_apply(result, &formula, operands, count, context);
    }
    ps_matrix_clear(&operands[0]);
    ps_ring_release(ring);
    /* No argument that is in range is too hard for Arb at the cap, unless the value is not. */
    return status == PS_UNDECIDED ? PS_OUT_OF_RANGE : status;
}

ps_status ps_compute_function(ps_matrix *result, ps_elementary f, const ps_matrix *x,
                              ps_context *context) {
    return compute_scalar(result, &f, x, NULL, context);
}

ps_status ps_compute_scalar_power(ps_matrix *result, const ps_matrix *x, const ps_matrix *exponent,
                                  ps_context *context) {
    const bool has_quaternion = x->ring->parts == PS_QUATERNION;
    if (exponent->ring->parts > (has_quaternion ? PS_REAL : PS_COMPLEX)) {
        return PS_NOT_COMMUTATIVE;
    }
    return compute_scalar(result, NULL, x, exponent, context);
}

ps_status ps_compute_sqrt(ps_matrix *result, const ps_matrix *x, ps_context *context) {
    ps_matrix half = {0};
    fmpq_set_si(ps_matrix_scalar(&half, ps_rationals()), 1, 2);
    const ps_status status = ps_compute_scalar_power(result, x, &half, context);
    ps_matrix_clear(&half);
    return status;
}

ps_status ps_compute_norm(ps_matrix *result, const ps_matrix *m, ps_context *context) {
    /* The root halves the relative error of the sum, and the spare bits cover what is left. */
    ps_matrix squares = {0};
    ps_status status = ps_summarise(&squares, PS_SUM_OF_SQUARES, m, context);
    if (status == PS_OK) {
        ps_matrix_narrow(&squares);
        status = ps_compute_sqrt(result, &squares, context);
    }
    ps_matrix_clear(&squares);
    return status;
}

void ps_compute_pi(ps_matrix *result, long digits) {
    ps_ring *ring = ps_ring_float(PS_REAL, digits);
    mpfr_const_pi(ps_matrix_scalar(result, ring), MPFR_RNDN);
    ps_ring_release(ring);
}
