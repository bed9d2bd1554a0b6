/* Exact powers: the recurrence is found modulo primes, and then checked and used exactly. */
#include <math.h>

#include "runtime/matrix/polynomials.h"
#include "runtime/recurrence/berlekamp.h"
#include "runtime/recurrence/moduli.h"
#include "runtime/recurrence/routes.h"
#include "runtime/recurrence/term.h"
#include "runtime/support/memory.h"
#include "runtime/support/random.h"

typedef struct {
    const ps_power_query *query;
    ps_operator op;
    ps_matrix v; /* unset for the whole power */
    ps_random random;
    long modular_products;
    ps_doc *section;
} exact_power;

static ps_status image_of_annihilator(ps_matrix *result, ps_ring *field, void *data) {
    exact_power *e = data;
    ps_matrix image = {0};
    ps_krylov krylov = {0};
    ps_status status = ps_matrix_convert(&image, field, e->query->m);
    if (status == PS_OK) {
        status = ps_krylov_init(&krylov, &image, field->modulus);
    }
    if (status == PS_OK && e->query->right != NULL) {
        status = ps_matrix_convert(&image, field, &e->v);
    } else if (status == PS_OK) {
        /* A random vector almost surely has the minimal polynomial of the matrix. */
        ps_matrix_zero_dense(&image, field, image.rows, 1);
        for (long k = 0; k < image.rows; k++) {
            ps_set_integer(ps_matrix_at(&image, k, 0), ps_random_below(&e->random, COEFF_MAX),
                           field);
        }
    }
    if (status == PS_OK) {
        status = ps_krylov_annihilate(&krylov, &image);
        ps_matrix_move(result, &krylov.polynomial);
    }
    e->modular_products += krylov.op.products;
    ps_krylov_clear(&krylov);
    ps_matrix_clear(&image);
    return status;
}

/* p(M) v, or p(M). Integer coefficients spare a gcd of long numbers at every addition. */
static ps_status evaluate(ps_matrix *result, exact_power *e, const ps_matrix *p) {
    ps_matrix whole = {0};
    if (e->query->right == NULL) {
        const ps_selection all = ps_all(e->query->m->rows);
        ps_matrix_transpose(&whole, p);
        return ps_matrix_deliver(result, &whole,
                                 ps_row_at_matrix(&whole, &whole, e->query->m, all, all));
    }
    fmpz_t denominator;
    fmpz_init(denominator);
    ps_matrix_copy(&whole, p);
    ps_clear_denominators(&whole, denominator);
    const ps_status status = ps_operator_evaluate(result, &e->op, &whole, 1, &e->v);
    for (ps_cursor c = ps_entries(result); status == PS_OK && ps_next(&c);) {
        fmpq_div_fmpz(c.value, c.value, denominator);
    }
    ps_matrix_clear(&whole);
    fmpz_clear(denominator);
    return status;
}

static ps_status check_annihilator(const ps_matrix *f, void *data) {
    ps_matrix rest = {0};
    const ps_status status = evaluate(&rest, data, f);
    const bool annihilates = ps_matrix_is_zero(&rest);
    ps_matrix_clear(&rest);
    return status == PS_OK && !annihilates ? PS_UNDECIDED : status;
}

/* The working is the same whichever primes were drawn: it shows exact terms that f governs. */
static void explain_annihilator(exact_power *e, const ps_matrix *f, const ps_matrix *r) {
    const long shown = 8;
    ps_matrix first = {0};
    ps_matrix terms = {0};
    ps_matrix x = {0};
    ps_operator op = e->op; /* whose count of products is left alone */
    ps_matrix_unit_columns(&first, op.ring, op.size, ps_all(1));
    ps_matrix_zero_dense(&terms, op.ring, shown, 1);
    ps_matrix_copy(&x, &e->v);
    ps_operator_project(&terms, 0, &op, &first, &x);
    ps_doc_say(e->section, "Each entry of the sequence v, M v, M^2 v, ... follows one recurrence. "
                           "The first entry begins:");
    ps_explain_column(e->section, "s", &terms);
    ps_doc_say(e->section, "Berlekamp-Massey finds the recurrence modulo large primes, and it is "
                           "lifted to the rationals.");
    ps_explain_recurrence(e->section, f);
    ps_doc_say(e->section, "An exact check shows that f(M) v = 0 for its polynomial f. So M^k v = "
                           "r(M) v, where r is x^k modulo f. Its coefficients, constant first:");
    ps_explain_column(e->section, "r", r);
    ps_matrix_clear(&first);
    ps_matrix_clear(&terms);
    ps_matrix_clear(&x);
}

static void explain_minimal(ps_doc *section, const ps_matrix *f, const ps_matrix *r) {
    ps_doc_say(section,
               "Berlekamp-Massey finds the recurrence of v, M v, M^2 v, ... for a random v "
               "modulo large primes, and it is lifted to the rationals.");
    ps_explain_recurrence(section, f);
    ps_doc_say(section, "An exact check shows that f(M) = 0 for its polynomial f. So M^k = r(M), "
                        "where r is x^k modulo f. Its coefficients, constant first:");
    ps_explain_column(section, "r", r);
}

static ps_status by_remainder(ps_matrix *result, exact_power *e) {
    ps_matrix f = {0};
    ps_matrix r = {0};
    ps_status status =
        ps_lift_polynomial(&f, &(ps_lifting){image_of_annihilator, check_annihilator, e});
    if (status == PS_OK) {
        status = ps_power_of_x(&r, &f, e->query->exponent, e->query->size);
    }
    const bool is_whole = e->query->right == NULL;
    const double entries = pow((double)e->query->m->rows, is_whole ? 2 : 1);
    if (status == PS_OK && !ps_fits(ps_matrix_height(&r) * entries / 8)) {
        *e->query->size = (ps_size_estimate){log2(ps_matrix_height(&r)), entries};
        status = PS_TOO_LARGE;
    }
    if (status == PS_OK) {
        status = evaluate(result, e, &r);
    }
    if (status == PS_OK && is_whole) {
        explain_minimal(e->section, &f, &r);
    } else if (status == PS_OK && e->section != NULL) {
        explain_annihilator(e, &f, &r);
    }
    ps_matrix_clear(&f);
    ps_matrix_clear(&r);
    return status;
}

/* A scalar sequence has a recurrence of its own, which may be free of the growth of M^k v. */
static ps_status one_form(void *result, exact_power *e, long row) {
    ps_matrix a = {0};
    ps_matrix x = {0};
    ps_matrix terms = {0};
    ps_matrix f = {0};
    ps_matrix_transpose(&a, e->query->left);
    ps_matrix_copy(&x, &e->v);
    ps_matrix_zero_dense(&terms, x.ring, 2 * x.rows, 1);
    ps_status status = ps_column(&a, &a, row);
    if (status == PS_OK) {
        status = ps_operator_project(&terms, 0, &e->op, &a, &x);
    }
    if (status == PS_OK) {
        status = ps_sequence_polynomial(&f, &terms);
    }
    if (status == PS_OK) {
        ps_doc_say(e->section,
                   "Berlekamp-Massey reads 2n = %ld terms of the sequence s(j) = a' M^j b%s, which "
                   "fix its recurrence.",
                   terms.rows, e->query->left->rows > 1 ? ", one real part at a time" : "");
        ps_explain_column(e->section, "s", &terms);
        ps_explain_recurrence(e->section, &f);
        status = ps_term_by_remainder(result, &f, &terms, e->query->exponent, e->query->size,
                                      e->section);
    }
    ps_matrix_clear(&a);
    ps_matrix_clear(&x);
    ps_matrix_clear(&terms);
    ps_matrix_clear(&f);
    return status;
}

ps_status ps_power_rational(ps_matrix *result, long *products, const ps_power_query *query) {
    exact_power e = {.query = query, .section = ps_doc_section(query->trace, "The recurrence")};
    if (query->right == NULL) {
        e.random = ps_random_seeded(1);
        const ps_status status = by_remainder(result, &e);
        *products += e.modular_products;
        return status;
    }
    const long rows = (query->left != NULL ? query->left : query->m)->rows;
    ps_matrix power = {0};
    ps_matrix column = {0};
    ps_matrix_zero_dense(&power, query->m->ring, rows, query->right->cols);
    ps_status status = ps_operator_init(&e.op, query->m);
    for (long col = 0; col < power.cols && status == PS_OK; col++) {
        status = ps_column(&e.v, query->right, col);
        for (long row = 0; query->left != NULL && row < rows && status == PS_OK; row++) {
            status = one_form(ps_matrix_at(&power, row, col), &e, row);
        }
        if (query->left == NULL && status == PS_OK) {
            status = by_remainder(&column, &e);
        }
        if (query->left == NULL && status == PS_OK) {
            ps_matrix_assign(&power, ps_all(rows), (ps_selection){&col, 1}, &column);
        }
        ps_doc_abridge(e.section, (double)(power.cols - 1), "columns");
        e.section = NULL;
    }
    *products += e.op.products + e.modular_products;
    ps_operator_clear(&e.op);
    ps_matrix_clear(&e.v);
    ps_matrix_clear(&column);
    return ps_matrix_deliver(result, &power, status);
}
