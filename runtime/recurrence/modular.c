/* Powers modulo any number, from those modulo its prime powers. */
#include "runtime/recurrence/moduli.h"
#include "runtime/recurrence/routes.h"

enum { SHOWN_MODULI = 4 };

static ps_status each_column(ps_matrix *result, ps_krylov *krylov, const ps_power_query *query) {
    ps_matrix column = {0};
    ps_status status = PS_OK;
    ps_matrix_zero_dense(result, krylov->op.ring, query->right->rows, query->right->cols);
    for (long col = 0; col < result->cols && status == PS_OK; col++) {
        status = ps_column(&column, query->right, col);
        if (status == PS_OK) {
            status = ps_matrix_convert(&column, result->ring, &column);
        }
        if (status == PS_OK) {
            status = ps_krylov_power(&column, krylov, query->exponent, &column);
        }
        if (status == PS_OK) {
            ps_matrix_assign(result, ps_all(result->rows), (ps_selection){&col, 1}, &column);
        }
    }
    if (status == PS_OK) {
        ps_krylov_explain(krylov);
    }
    ps_matrix_clear(&column);
    return status;
}

static ps_doc *open_section(ps_doc *trace, const fmpz_factor_t factors, long which) {
    if (trace == NULL || which >= SHOWN_MODULI) {
        return NULL;
    }
    char *prime = fmpz_get_str(NULL, 10, factors->p + which);
    ps_doc *section =
        factors->exp[which] > 1
            ? ps_doc_section(trace, "The recurrence modulo %s^%lu", prime, factors->exp[which])
            : ps_doc_section(trace, "The recurrence modulo %s", prime);
    flint_free(prime);
    return section;
}

static ps_status modulo_factor(ps_matrix *result, long *products, const ps_power_query *query,
                               const fmpz_factor_t factors, long which, long most_terms) {
    fmpz_t modulus;
    fmpz_init(modulus);
    fmpz_pow_ui(modulus, factors->p + which, factors->exp[which]);
    ps_ring *ring = ps_ring_modular(PS_REAL, modulus);
    ps_matrix image = {0};
    const ps_matrix *m = factors->num > 1 ? &image : query->m;
    ps_krylov krylov = {0};
    ps_status status = m == &image ? ps_matrix_convert(&image, ring, query->m) : PS_OK;
    if (status == PS_OK) {
        status = ps_krylov_init(&krylov, m, factors->p + which);
    }
    if (status == PS_OK) {
        krylov.most_terms = most_terms;
        krylov.trace = open_section(query->trace, factors, which);
        status = query->right != NULL ? each_column(result, &krylov, query)
                                      : ps_power_whole(result, &krylov, m, query->exponent);
    }
    *products += krylov.op.products + krylov.image.products;
    ps_krylov_clear(&krylov);
    ps_matrix_clear(&image);
    ps_ring_release(ring);
    fmpz_clear(modulus);
    return status;
}

ps_status ps_power_modular(ps_matrix *result, long *products, const ps_power_query *query,
                           const fmpz_factor_t factors, long most_terms) {
    ps_matrix known = {0};
    ps_matrix part = {0};
    ps_status status = PS_OK;
    if (factors->num > 1) {
        ps_doc_say(query->trace,
                   "The modulus has %ld coprime factors. The Chinese remainder theorem joins their "
                   "results.",
                   factors->num);
    }
    for (long k = 0; k < factors->num && status == PS_OK; k++) {
        status = modulo_factor(k == 0 ? &known : &part, products, query, factors, k, most_terms);
        if (status == PS_OK && k > 0) {
            status = ps_combine_residues(&known, &part);
        }
    }
    ps_doc_abridge(query->trace, (double)(factors->num - SHOWN_MODULI), "factors");
    ps_matrix_clear(&part);
    return ps_matrix_deliver(result, &known, status);
}
