#include "runtime/recurrence/power.h"

#include <math.h>

#include "runtime/graph/components.h"
#include "runtime/matrix/solve.h"
#include "runtime/recurrence/cost.h"
#include "runtime/recurrence/moduli.h"
#include "runtime/recurrence/routes.h"
#include "runtime/recurrence/wiedemann.h"
#include "runtime/support/interrupt.h"

/* Below this cost no route is worth a search, and the recurrence has the most to show. */
#define NEGLIGIBLE_COST 2e6

/* Limits on the attempts that may fail: work per entry of the matrix, and terms. */
enum { MOST_FILL = 64, SHORT_SEQUENCE = 512 };

/* From this size and exponent on, a whole exact power is measured to be faster as a remainder. */
enum { LEAST_FOR_REMAINDER = 8, STEPS_PER_ROW = 16 };

/* A query, and what each route would cost for it: infinity where one is closed. */
typedef struct {
    const ps_power_query *query;
    double steps; /* the absolute value of the exponent */
    double squarings;
    double by_steps;
    double by_squaring;
    double by_recurrence;
    fmpz_factor_t factors; /* of a modulus */
} plan;

/* The same query over the base ring. */
typedef struct {
    ps_power_query query;
    ps_matrix parts[3];
} real_query;

static void make_real(real_query *real, const ps_power_query *query) {
    *real = (real_query){.query = *query};
    const long parts = query->m->ring->parts;
    const ps_matrix **operands[3] = {&real->query.m, &real->query.left, &real->query.right};
    for (long k = 0; k < 3 && parts != PS_REAL; k++) {
        if (*operands[k] != NULL) {
            ps_matrix_to_real(&real->parts[k], *operands[k], k < 2 ? parts : 1);
            *operands[k] = &real->parts[k];
        }
    }
}

static void clear_real(real_query *real) {
    for (long k = 0; k < 3; k++) {
        ps_matrix_clear(&real->parts[k]);
    }
}

/* The whole exact power as r(M) multiplies long numbers only by short ones, but must find r. */
static bool suits_exact_remainder(const plan *p) {
    const ps_matrix *m = p->query->m;
    if (m->ring->parts != PS_REAL || m->rows < LEAST_FOR_REMAINDER ||
        p->steps < STEPS_PER_ROW * (double)m->rows) {
        return false;
    }
    /* Squaring treats small pieces one by one, where r would have the degree of them all. */
    ps_partition *pieces = ps_partition_components(m);
    long largest = 0;
    for (long k = 0; k < pieces->blocks; k++) {
        largest = FLINT_MAX(largest, ps_partition_block(pieces, k).count);
    }
    ps_partition_release(pieces);
    return 2 * largest >= m->rows;
}

static double recurrence_cost(const plan *p, double columns) {
    const ps_power_query *query = p->query;
    const ps_matrix *m = query->m;
    const double size = (double)m->rows * m->ring->parts;
    const double pass = size * ps_step_cost(m);
    if (m->ring->kind == PS_RATIONAL) {
        const bool is_open = query->right != NULL || suits_exact_remainder(p);
        return is_open && fmpz_sgn(query->exponent) > 0 ? 3 * pass * columns : HUGE_VAL;
    }
    double layers = 0;
    for (long k = 0; k < p->factors->num; k++) {
        layers += (double)p->factors->exp[k];
    }
    const double remainder = 10 * size * p->squarings * ps_operation_cost(m->ring);
    if (query->right != NULL && layers > 0) {
        return layers * (pass * (2 + columns) + remainder);
    }
    const bool is_squarefree = layers > 0 && layers == (double)p->factors->num;
    return is_squarefree && m->ring->parts == PS_REAL
               ? layers * (5 * pass + remainder + 2 * ps_dense_cost(m))
               : HUGE_VAL;
}

/* Where signs are mixed, balls may lose a bit at every step, and the precision must make up for it.
 */
static double widening(const ps_matrix *m, double steps) {
    bool is_mixed = false;
    for (ps_cursor c = ps_entries(m); m->ring->kind == PS_BALL && !is_mixed && ps_next(&c);) {
        is_mixed = m->ring->parts != PS_REAL || arb_is_negative(c.value);
    }
    return is_mixed ? 1 + pow(steps / 500, 1.5) : 1;
}

static void plan_init(plan *p, const ps_power_query *query) {
    const ps_matrix *m = query->m;
    const double columns = (double)(query->right != NULL ? query->right->cols : m->cols);
    *p = (plan){query, exp2(ps_log2(query->exponent)),
                .squarings = (double)fmpz_bits(query->exponent) - 1};
    const bool inverts = fmpz_sgn(query->exponent) < 0;
    p->by_squaring = (1.5 * p->squarings + 2 * inverts) * ps_dense_cost(m);
    p->by_steps = query->right == NULL || p->steps > 0x1p60 ? HUGE_VAL
                  : inverts                                 ? p->steps * ps_elimination_cost(m)
                                                            : p->steps * columns * ps_step_cost(m);
    p->by_steps *= widening(m, p->steps);
    if (m->ring->kind == PS_MODULAR && (query->right != NULL || p->by_squaring > NEGLIGIBLE_COST)) {
        ps_split_modulus(p->factors, m->ring->base->modulus);
    } else {
        fmpz_factor_init(p->factors);
    }
    p->by_recurrence = recurrence_cost(p, columns);
}

static ps_status multiply_on_left(ps_matrix *result, const ps_power_query *query,
                                  ps_status status) {
    return status == PS_OK && query->left != NULL ? ps_matrix_multiply(result, query->left, result)
                                                  : status;
}

static ps_status multiply_on_both_sides(ps_matrix *result, const ps_power_query *query,
                                        ps_status status) {
    if (status == PS_OK && query->right != NULL) {
        status = ps_matrix_multiply(result, result, query->right);
    }
    return multiply_on_left(result, query, status);
}

static ps_status by_solves(ps_matrix *result, const ps_power_query *query) {
    ps_doc_say(query->trace, "Method: %ld linear solve%s, which is cheaper than forming a power.",
               -fmpz_get_si(query->exponent), ps_plural(-fmpz_get_si(query->exponent)));
    ps_matrix_copy(result, query->right);
    ps_status status = PS_OK;
    for (long k = fmpz_get_si(query->exponent); k < 0 && status == PS_OK; k++) {
        status = ps_poll_after(ps_matrix_solve(result, query->m, result));
    }
    return multiply_on_left(result, query, status);
}

static ps_status step_columns(ps_matrix *result, const ps_power_query *query) {
    const long steps = fmpz_get_si(query->exponent);
    ps_operator op;
    ps_matrix x = {0};
    ps_matrix spare = {0};
    ps_matrix_zero_dense(result, query->m->ring, query->right->rows, query->right->cols);
    ps_status status = ps_operator_init(&op, query->m);
    for (long col = 0; col < result->cols && status == PS_OK; col++) {
        status = ps_column(&x, query->right, col);
        for (long k = 0; k < steps && status == PS_OK && !ps_matrix_is_zero(&x); k++) {
            status = ps_operator_step(&op, &x, &spare);
        }
        if (status == PS_OK) {
            ps_matrix_assign(result, ps_all(x.rows), (ps_selection){&col, 1}, &x);
        }
    }
    ps_operator_clear(&op);
    ps_matrix_clear(&x);
    ps_matrix_clear(&spare);
    return status;
}

static ps_status finish_real(ps_matrix *result, real_query *real, ps_ring *ring, ps_status status) {
    if (status == PS_OK && ring->parts != PS_REAL) {
        ps_matrix_from_real(result, ring, result);
    }
    if (status == PS_OK) {
        ps_matrix_settle(result);
    }
    clear_real(real);
    return status;
}

static ps_status by_steps(ps_matrix *result, const ps_power_query *query) {
    if (fmpz_sgn(query->exponent) < 0) {
        return by_solves(result, query);
    }
    ps_doc_say(query->trace,
               "Method: %ld product%s with a vector, one after another. For this k no recurrence "
               "or squaring costs less.",
               fmpz_get_si(query->exponent), ps_plural(fmpz_get_si(query->exponent)));
    real_query real;
    make_real(&real, query);
    const ps_status status =
        multiply_on_left(result, &real.query, step_columns(result, &real.query));
    return finish_real(result, &real, query->m->ring, status);
}

static ps_status by_squaring(ps_matrix *result, const ps_power_query *query, double most_work) {
    ps_status status =
        ps_matrix_power_within(result, query->m, query->exponent, most_work, query->size);
    if (status == PS_OK) {
        const long squarings = FLINT_MAX((long)fmpz_bits(query->exponent) - 1, 0);
        ps_doc_say(query->trace, "Method: repeated squaring, with %ld squaring%s%s.", squarings,
                   ps_plural(squarings),
                   isfinite(most_work) ? ", because the powers stay sparse" : "");
    }
    return multiply_on_both_sides(result, query, status);
}

static ps_status by_inverse(ps_matrix *result, const ps_power_query *query) {
    ps_matrix inverse = {0};
    fmpz_t exponent;
    fmpz_init(exponent);
    fmpz_neg(exponent, query->exponent);
    ps_power_query positive = *query;
    positive.m = &inverse;
    positive.exponent = exponent;
    ps_doc_say(query->trace, "The exponent is negative, so M and k stand below for the inverse, "
                             "found by elimination, and for -k.");
    ps_status status = ps_matrix_invert(&inverse, query->m);
    if (status == PS_OK) {
        status = ps_power_by_best_route(result, &positive);
    }
    ps_matrix_clear(&inverse);
    fmpz_clear(exponent);
    return status;
}

static void explain_cost(const plan *p, long products) {
    const ps_power_query *query = p->query;
    ps_doc *section = ps_doc_section(query->trace, "The cost");
    if (section == NULL) {
        return;
    }
    const double size = (double)query->m->rows;
    const long entries = ps_matrix_nonzeros(query->m);
    const double spent =
        (double)products * (double)entries + (query->right == NULL ? size * size * size : 0);
    const double squaring =
        (p->squarings + (double)fmpz_popcnt(query->exponent) - 1) * size * size * size;
    ps_doc_say(section,
               "%ld products of M, which has %ld entries, with a vector%s: about %.3g "
               "multiplications, beside the work on polynomials.",
               products, entries, query->right == NULL ? ", and the solve" : "", spent);
    ps_doc *line =
        ps_doc_say(section, "Repeated squaring of a full matrix would take about %.3g", squaring);
    if (squaring >= 2 * spent && spent > 0) {
        ps_doc_text(line, ", so the cost saved is a factor of %.0f.", squaring / spent);
    } else {
        ps_doc_text(line, ", so little is saved at this size.");
    }
}

/* A recurrence for one vector can run backwards though M has no inverse. */
static ps_status check_invertible(const ps_matrix *m) {
    ps_matrix value = {0};
    ps_status status = ps_sparse_determinant(&value, m, NULL);
    if (status == PS_OK) {
        status = ps_matrix_invert(&value, &value);
    }
    ps_matrix_clear(&value);
    return status;
}

/* PS_TOO_MANY if another route must be taken after all. */
static ps_status by_recurrence(ps_matrix *result, const plan *p, long most_terms) {
    const ps_power_query *query = p->query;
    const long reported = query->trace != NULL ? query->trace->count : 0;
    long products = 0;
    real_query real;
    make_real(&real, query);
    ps_doc_say(query->trace,
               "Method: a linear recurrence, found from products of M with a vector.");
    if (query->m->ring->parts != PS_REAL) {
        ps_doc_say(query->trace,
                   "Each entry is split into its real parts, so that the recurrence is real.");
    }
    ps_status status = fmpz_sgn(query->exponent) < 0 ? check_invertible(real.query.m) : PS_OK;
    if (status == PS_OK && query->m->ring->kind == PS_RATIONAL) {
        status = ps_power_rational(result, &products, &real.query);
    } else if (status == PS_OK) {
        status = ps_power_modular(result, &products, &real.query, p->factors, most_terms);
        status = multiply_on_left(result, &real.query, status);
    }
    if (status == PS_OK && query->right == NULL && query->m->ring->kind == PS_RATIONAL) {
        ps_doc_say(query->trace, "Repeated squaring would multiply long numbers by long ones. In "
                                 "r(M), each product has a short factor.");
    } else if (status == PS_OK) {
        explain_cost(p, products);
    } else if (status == PS_NOT_A_UNIT || status == PS_DIVISION_BY_ZERO ||
               status == PS_NOT_A_FIELD || status == PS_TOO_MANY) {
        ps_doc_truncate(query->trace, reported);
        status = PS_TOO_MANY;
    }
    return finish_real(result, &real, query->m->ring, status);
}

static ps_status check_size(const ps_power_query *query) {
    real_query real;
    make_real(&real, query);
    const ps_status status = ps_check_growth(&real.query);
    clear_real(&real);
    return status;
}

static bool prefers_recurrence(const plan *p) {
    const ps_matrix *m = p->query->m;
    const bool is_long =
        (p->query->right != NULL || m->ring->kind == PS_RATIONAL) && p->steps > 3 * (double)m->rows;
    /* Exact squaring multiplies n^2 long numbers, where the recurrence has n. */
    if (is_long && isfinite(p->by_recurrence) &&
        (p->by_recurrence < NEGLIGIBLE_COST || m->ring->kind == PS_RATIONAL)) {
        return true;
    }
    return p->by_recurrence < fmin(p->by_steps, p->by_squaring);
}

/* Permutations and small blocks never fill in, and then nothing beats squaring. */
static ps_status by_sparse_squaring(ps_matrix *result, const plan *p, double rival_cost) {
    const ps_power_query *query = p->query;
    const ps_matrix *m = query->m;
    const double entries = (double)(m->rows + ps_matrix_nonzeros(m));
    const double most_work = fmin(
        MOST_FILL * entries, rival_cost / (4 * (p->squarings + 1) * ps_operation_cost(m->ring)));
    ps_status status = PS_TOO_MANY;
    if (fmpz_sgn(query->exponent) > 0) {
        status = by_squaring(result, query, most_work);
    } else if (entries == 2 * (double)m->rows) {
        /* With one entry to a row, the inverse is as sparse as the matrix. */
        status = by_inverse(result, query);
    }
    /* A vector may be spared the growth of the whole power. */
    return status == PS_TOO_LARGE && query->right != NULL && fmpz_sgn(query->exponent) > 0
               ? PS_TOO_MANY
               : status;
}

/* Each attempt gives PS_TOO_MANY if it does not suit. */
static ps_status follow(ps_matrix *result, const plan *p) {
    const ps_power_query *query = p->query;
    const ps_matrix *m = query->m;
    const bool inverts = fmpz_sgn(query->exponent) < 0;
    const bool recurs = prefers_recurrence(p);
    /* Many exact solves are slower than they look, and nothing foretells the size they reach. */
    const bool steps = p->by_steps < p->by_squaring &&
                       !(inverts && m->ring->kind == PS_RATIONAL && p->steps > (double)m->rows);
    const double cost = recurs ? p->by_recurrence : steps ? p->by_steps : 0;
    ps_status status = PS_TOO_MANY;
    if (cost > 100 * NEGLIGIBLE_COST && m->ring->kind == PS_MODULAR && query->right != NULL &&
        !inverts) {
        /* The order may be far below n, and a look costs little. */
        status = by_recurrence(result, p,
                               (long)fmin(fmin(p->steps, (double)m->rows) / 16, SHORT_SEQUENCE));
    }
    if (status == PS_TOO_MANY && cost > NEGLIGIBLE_COST && m->sparse != NULL) {
        status = by_sparse_squaring(result, p, cost);
    }
    if (status == PS_TOO_MANY && recurs) {
        status = by_recurrence(result, p, WORD_MAX);
    }
    if (status != PS_TOO_MANY) {
        return status;
    }
    return steps     ? by_steps(result, query)
           : inverts ? by_inverse(result, query)
                     : by_squaring(result, query, HUGE_VAL);
}

ps_status ps_power_by_best_route(ps_matrix *result, const ps_power_query *query) {
    const ps_matrix *m = query->m;
    ps_matrix value = {0};
    ps_status status = PS_OK;
    if (fmpz_is_zero(query->exponent) || m->rows == 0) {
        ps_doc_say(query->trace, "This power is the identity.");
        ps_matrix_identity(&value, m->ring, m->rows);
        return ps_matrix_deliver(result, &value, multiply_on_both_sides(&value, query, PS_OK));
    }
    if (query->right != NULL && !ps_matrix_fits_densely(m->ring, m->rows, query->right->cols)) {
        /* Only squaring keeps so many columns sparse. */
        status = fmpz_sgn(query->exponent) < 0 ? by_inverse(&value, query)
                                               : by_squaring(&value, query, HUGE_VAL);
        return ps_matrix_deliver(result, &value, status);
    }
    if (m->ring->kind == PS_RATIONAL && fmpz_sgn(query->exponent) > 0) {
        status = check_size(query);
    }
    if (status == PS_OK) {
        plan p;
        plan_init(&p, query);
        status = follow(&value, &p);
        fmpz_factor_clear(p.factors);
    }
    return ps_matrix_deliver(result, &value, status);
}
