#include "runtime/matrix/kernels.h"

#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/ring/threads.h"

/* For the work of `products` products of a with a matrix like b. */
static void begin_threads(const ps_matrix *a, const ps_matrix *b, double products) {
    const double terms = products * (double)a->rows * (double)a->cols * (double)b->cols;
    const double bits = a->ring->kind == PS_RATIONAL
                            ? (ps_matrix_height(a) + ps_matrix_height(b)) / 2
                            : (double)a->ring->precision;
    ps_threads_begin(terms * (bits < FLINT_BITS / 2 ? 0.5 : ps_product_cost(bits)));
}

/*
 * For one of FLINT's matrix types, defines load_TYPE, which makes a copy of one of our matrices,
 * store_TYPE, which moves one back, and multiply_TYPE. Only TYPE_entry reaches the entries, since
 * FLINT's layout differs between versions.
 */
#define BRIDGE(type, init, multiply)                                                               \
    static void load_##type(type##_t copy, const ps_matrix *m) {                                   \
        init(copy, m->rows, m->cols, m->ring);                                                     \
        for (ps_cursor c = ps_entries(m); ps_next(&c);) {                                          \
            ps_set(type##_slot(copy, c.row, c.col), c.value, m->ring);                             \
        }                                                                                          \
    }                                                                                              \
    static void store_##type(ps_matrix *result, ps_ring *ring, type##_t m) {                       \
        ps_matrix_zero_dense(result, ring, m->r, m->c);                                            \
        for (long row = 0; row < m->r; row++) {                                                    \
            for (long col = 0; col < m->c; col++) {                                                \
                ps_swap(ps_matrix_at(result, row, col), type##_slot(m, row, col), ring);           \
            }                                                                                      \
        }                                                                                          \
        type##_clear(m);                                                                           \
    }                                                                                              \
    static void multiply_##type(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {       \
        type##_t left;                                                                             \
        type##_t right;                                                                            \
        type##_t product;                                                                          \
        load_##type(left, a);                                                                      \
        load_##type(right, b);                                                                     \
        init(product, a->rows, b->cols, a->ring);                                                  \
        begin_threads(a, b, 1);                                                                    \
        multiply(product, left, right, a->ring);                                                   \
        ps_threads_end();                                                                          \
        type##_clear(left);                                                                        \
        type##_clear(right);                                                                       \
        store_##type(result, a->ring, product);                                                    \
    }

/* Defines solve_TYPE, which gives `failure` where FLINT finds no solution. */
#define SOLVER(type, init, solve, failure)                                                         \
    static ps_status solve_##type(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {     \
        type##_t left;                                                                             \
        type##_t right;                                                                            \
        type##_t solution;                                                                         \
        load_##type(left, a);                                                                      \
        load_##type(right, b);                                                                     \
        init(solution, b->rows, b->cols, a->ring);                                                 \
        begin_threads(a, a, 1);                                                                    \
        const bool solved = solve(solution, left, right, a->ring);                                 \
        ps_threads_end();                                                                          \
        type##_clear(left);                                                                        \
        type##_clear(right);                                                                       \
        store_##type(result, a->ring, solution);                                                   \
        return solved ? PS_OK : (failure);                                                         \
    }

/* Defines determinant_TYPE and exponential_TYPE for a type of balls. */
#define BALL_FUNCTIONS(type)                                                                       \
    static void determinant_##type(void *result, const ps_matrix *m) {                             \
        type##_t copy;                                                                             \
        load_##type(copy, m);                                                                      \
        begin_threads(m, m, 1);                                                                    \
        type##_det(result, copy, m->ring->precision);                                              \
        ps_threads_end();                                                                          \
        type##_clear(copy);                                                                        \
    }                                                                                              \
    static void exponential_##type(ps_matrix *result, const ps_matrix *m) {                        \
        type##_t copy;                                                                             \
        load_##type(copy, m);                                                                      \
        begin_threads(m, m, sqrt((double)m->ring->precision));                                     \
        type##_exp(copy, copy, m->ring->precision);                                                \
        ps_threads_end();                                                                          \
        store_##type(result, m->ring, copy);                                                       \
    }

#define fmpq_mat_slot fmpq_mat_entry
#define INIT_RATIONAL(m, rows, cols, ring) fmpq_mat_init(m, rows, cols)
#define MULTIPLY_RATIONAL(result, a, b, ring) fmpq_mat_mul(result, a, b)
#define SOLVE_RATIONAL(result, a, b, ring) fmpq_mat_solve(result, a, b)
BRIDGE(fmpq_mat, INIT_RATIONAL, MULTIPLY_RATIONAL)
SOLVER(fmpq_mat, INIT_RATIONAL, SOLVE_RATIONAL, PS_SINGULAR)

#define nmod_mat_slot(m, row, col) (&nmod_mat_entry(m, row, col))
#define INIT_WORD(m, rows, cols, ring) nmod_mat_init(m, rows, cols, (ring)->word.n)
#define MULTIPLY_WORD(result, a, b, ring) nmod_mat_mul(result, a, b)
#define SOLVE_WORD(result, a, b, ring) nmod_mat_solve(result, a, b)
BRIDGE(nmod_mat, INIT_WORD, MULTIPLY_WORD)
SOLVER(nmod_mat, INIT_WORD, SOLVE_WORD, PS_SINGULAR)

#define arb_mat_slot arb_mat_entry
#define INIT_REAL(m, rows, cols, ring) arb_mat_init(m, rows, cols)
#define MULTIPLY_REAL(result, a, b, ring) arb_mat_mul(result, a, b, (ring)->precision)
#define SOLVE_REAL(result, a, b, ring) arb_mat_solve(result, a, b, (ring)->precision)
BRIDGE(arb_mat, INIT_REAL, MULTIPLY_REAL)
SOLVER(arb_mat, INIT_REAL, SOLVE_REAL, PS_UNDECIDED)
BALL_FUNCTIONS(arb_mat)

#define acb_mat_slot acb_mat_entry
#define INIT_COMPLEX(m, rows, cols, ring) acb_mat_init(m, rows, cols)
#define MULTIPLY_COMPLEX(result, a, b, ring) acb_mat_mul(result, a, b, (ring)->precision)
#define SOLVE_COMPLEX(result, a, b, ring) acb_mat_solve(result, a, b, (ring)->precision)
BRIDGE(acb_mat, INIT_COMPLEX, MULTIPLY_COMPLEX)
SOLVER(acb_mat, INIT_COMPLEX, SOLVE_COMPLEX, PS_UNDECIDED)
BALL_FUNCTIONS(acb_mat)

static void determinant_fmpq_mat(void *result, const ps_matrix *m) {
    fmpq_mat_t copy;
    load_fmpq_mat(copy, m);
    fmpq_mat_det(result, copy);
    fmpq_mat_clear(copy);
}

static void reduce_fmpq_mat(ps_matrix *result, const ps_matrix *m) {
    fmpq_mat_t copy;
    load_fmpq_mat(copy, m);
    fmpq_mat_rref(copy, copy);
    store_fmpq_mat(result, m->ring, copy);
}

static void determinant_nmod_mat(void *result, const ps_matrix *m) {
    nmod_mat_t copy;
    load_nmod_mat(copy, m);
    begin_threads(m, m, 1);
    *(ulong *)result = nmod_mat_det(copy);
    ps_threads_end();
    nmod_mat_clear(copy);
}

static void reduce_nmod_mat(ps_matrix *result, const ps_matrix *m) {
    nmod_mat_t copy;
    load_nmod_mat(copy, m);
    nmod_mat_rref(copy);
    store_nmod_mat(result, m->ring, copy);
}

/* Other complex and quaternion matrices borrow the kernels of their base ring. */
static ps_status through_base(ps_matrix *result, const ps_matrix *a, const ps_matrix *b,
                              bool solves) {
    ps_matrix left = {0};
    ps_matrix right = {0};
    ps_matrix real = {0};
    ps_matrix_to_real(&left, a, a->ring->parts);
    ps_matrix_to_real(&right, b, 1);
    const ps_status status = (solves ? ps_matrix_solve : ps_matrix_multiply)(&real, &left, &right);
    if (status == PS_OK) {
        ps_matrix_from_real(result, a->ring, &real);
    } else {
        ps_matrix_zero_dense(result, a->ring, a->rows, b->cols);
    }
    ps_matrix_clear(&left);
    ps_matrix_clear(&right);
    ps_matrix_clear(&real);
    return status;
}

static void multiply_through_base(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    through_base(result, a, b, false);
}

static ps_status solve_through_base(ps_matrix *result, const ps_matrix *a, const ps_matrix *b) {
    return through_base(result, a, b, true);
}

const ps_kernels *ps_kernels_for(const ps_ring *ring) {
    static const ps_kernels rational = {multiply_fmpq_mat, solve_fmpq_mat, determinant_fmpq_mat,
                                        reduce_fmpq_mat, NULL};
    static const ps_kernels prime = {multiply_nmod_mat, solve_nmod_mat, determinant_nmod_mat,
                                     reduce_nmod_mat, NULL};
    static const ps_kernels composite = {.multiply = multiply_nmod_mat};
    static const ps_kernels real_ball = {multiply_arb_mat, solve_arb_mat, determinant_arb_mat, NULL,
                                         exponential_arb_mat};
    static const ps_kernels complex_ball = {multiply_acb_mat, solve_acb_mat, determinant_acb_mat,
                                            NULL, exponential_acb_mat};
    static const ps_kernels borrowed = {.multiply = multiply_through_base,
                                        .solve = solve_through_base};
    if (ring->kind == PS_BALL && ring->parts != PS_QUATERNION) {
        return ring->parts == PS_REAL ? &real_ball : &complex_ball;
    }
    if (ring->kind == PS_RATIONAL || ring->kind == PS_BALL || ring->base->is_word_prime) {
        if (ring->parts != PS_REAL) {
            return &borrowed;
        }
        return ring->kind == PS_RATIONAL ? &rational : &prime;
    }
    return ring->word.n != 0 ? &composite : NULL;
}
