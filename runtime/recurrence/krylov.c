#include "runtime/recurrence/krylov.h"

#include "runtime/recurrence/berlekamp.h"

/* A sequence may stop early once its recurrence has foretold this many terms. */
enum { FORETOLD_TERMS = 48, FIRST_STOP = 128, STOP_RATIO = 4 };
enum { SMALL_PRIME = 32, SHOWN_FACTORS = 3 };

ps_status ps_krylov_init(ps_krylov *krylov, const ps_matrix *m, const fmpz_t prime) {
    const bool is_field = fmpz_equal(prime, m->ring->modulus);
    *krylov =
        (ps_krylov){.is_minimal = is_field, .random = ps_random_seeded(1), .most_terms = WORD_MAX};
    ps_polynomial_one(&krylov->polynomial, m->ring);
    ps_status status = ps_operator_init(&krylov->op, m);
    if (status == PS_OK && !is_field) {
        ps_ring *field = ps_ring_modular(PS_REAL, prime);
        ps_matrix image = {0};
        status = ps_matrix_convert(&image, field, m);
        if (status == PS_OK) {
            status = ps_operator_init(&krylov->image, &image);
        }
        ps_matrix_clear(&image);
        ps_ring_release(field);
    }
    return status;
}

void ps_krylov_clear(ps_krylov *krylov) {
    ps_operator_clear(&krylov->op);
    ps_operator_clear(&krylov->image);
    ps_matrix_clear(&krylov->polynomial);
    ps_matrix_clear(&krylov->remainder);
}

void ps_random_residues(ps_matrix *result, ps_ring *ring, long count, ps_random *random) {
    ps_matrix_zero_dense(result, ring, count, 1);
    for (long k = 0; k < count; k++) {
        ps_set_integer(ps_component(result, k), (long)(ps_random_word(random) >> 2U), ring);
    }
}

bool ps_krylov_is_complete(const ps_krylov *krylov) {
    return krylov->is_minimal && krylov->polynomial.rows > krylov->op.size;
}

/* A vector that is not zero, divided by the prime as often as it goes, modulo the prime. */
static ps_status lowest_digits(ps_matrix *digits, const ps_matrix *v, ps_ring *field) {
    ps_status status = ps_matrix_convert(digits, ps_rationals(), v);
    fmpz_t common;
    fmpz_init_set(common, v->ring->modulus);
    for (ps_cursor c = ps_entries(digits); status == PS_OK && ps_next(&c);) {
        fmpz_gcd(common, common, c.value);
    }
    for (ps_cursor c = ps_entries(digits); status == PS_OK && ps_next(&c);) {
        fmpz_divexact(c.value, c.value, common);
    }
    fmpz_clear(common);
    return status == PS_OK ? ps_matrix_convert(digits, field, digits) : status;
}

static void explain_factor(const ps_krylov *krylov, const ps_matrix *terms,
                           const ps_matrix *factor) {
    if (krylov->factors == 0) {
        ps_doc_say(
            krylov->trace,
            "Berlekamp-Massey reads %ld terms of the sequence s(j) = u' M^j v%s, for a random u.",
            terms->rows, krylov->image.ring != NULL ? " modulo the prime" : "");
    } else if (krylov->factors < SHOWN_FACTORS) {
        ps_doc_say(krylov->trace, "The polynomial f so far leaves w = f(M) v, which is not 0. So f "
                                  "is extended by the recurrence of a sequence made from w.");
    } else {
        return;
    }
    ps_explain_column(krylov->trace, "s", terms);
    ps_explain_recurrence(krylov->trace, factor);
}

/* The polynomial of one projection of the sequence that begins with x, which is used up. */
static ps_status project(ps_matrix *factor, ps_krylov *krylov, ps_operator *op, ps_matrix *x) {
    const long enough = 2 * (op->size - (krylov->is_minimal ? krylov->polynomial.rows - 1 : 0));
    ps_matrix u = {0};
    ps_matrix terms = {0};
    ps_random_residues(&u, op->ring, op->size, &krylov->random);
    ps_matrix_zero_dense(&terms, op->ring, 0, 1);
    ps_status status = PS_OK;
    for (long stop = FIRST_STOP; status == PS_OK && terms.rows < enough; stop *= STOP_RATIO) {
        const long known = terms.rows;
        const long length = krylov->is_thorough || STOP_RATIO * stop > enough ? enough : stop;
        if (length > krylov->most_terms) {
            status = PS_TOO_MANY;
            break;
        }
        ps_slice(&terms, &terms, 0, length);
        status = ps_operator_project(&terms, known, op, &u, x);
        if (status == PS_OK) {
            status = ps_sequence_polynomial(factor, &terms);
        }
        if (status == PS_OK && length < enough && 2 * factor->rows + FORETOLD_TERMS <= length) {
            krylov->is_minimal = false;
            break;
        }
    }
    if (status == PS_OK && factor->rows > 1) {
        explain_factor(krylov, &terms, factor);
    }
    ps_matrix_clear(&u);
    ps_matrix_clear(&terms);
    return status;
}

/* Multiplies f by a factor found from `rest`, which is f(M) v and is not zero. */
static ps_status extend(ps_matrix *factor, ps_krylov *krylov, const ps_matrix *rest) {
    ps_operator *op = krylov->image.ring != NULL ? &krylov->image : &krylov->op;
    ps_matrix x = {0};
    ps_status status = op == &krylov->op ? ps_matrix_convert(&x, op->ring, rest)
                                         : lowest_digits(&x, rest, op->ring);
    ps_polynomial_one(factor, op->ring);
    if (status == PS_OK) {
        status = project(factor, krylov, op, &x);
    }
    if (status == PS_OK) {
        status = ps_matrix_convert(factor, krylov->op.ring, factor);
    }
    if (status == PS_OK) {
        status = ps_polynomial_product(&krylov->polynomial, &krylov->polynomial, factor);
        krylov->factors += factor->rows > 1;
    }
    ps_matrix_clear(&krylov->remainder);
    ps_matrix_clear(&x);
    return status;
}

static ps_status use_up(ps_krylov *krylov, ps_matrix *rest) {
    ps_matrix factor = {0};
    ps_status status = PS_OK;
    while (status == PS_OK && !ps_krylov_is_complete(krylov) && !ps_matrix_is_zero(rest)) {
        status = extend(&factor, krylov, rest);
        if (status == PS_OK && !ps_krylov_is_complete(krylov)) {
            status = ps_operator_evaluate(rest, &krylov->op, &factor, 1, rest);
        }
    }
    ps_matrix_clear(&factor);
    return status;
}

ps_status ps_krylov_annihilate(ps_krylov *krylov, const ps_matrix *v) {
    ps_matrix rest = {0};
    ps_status status = ps_operator_evaluate(&rest, &krylov->op, &krylov->polynomial, 1, v);
    if (status == PS_OK) {
        status = use_up(krylov, &rest);
    }
    ps_matrix_clear(&rest);
    return status;
}

ps_status ps_krylov_power(ps_matrix *result, ps_krylov *krylov, const fmpz_t k,
                          const ps_matrix *v) {
    ps_matrix values[2] = {{0}, {0}}; /* the power, and f(M) v */
    ps_status status = PS_OK;
    /* One factor is seldom all of f for a small prime or a power, and nearly always otherwise. */
    bool is_checked =
        krylov->image.ring != NULL ||
        (krylov->factors == 0 && fmpz_cmp_si(krylov->op.ring->modulus, SMALL_PRIME) < 0);
    if (is_checked) {
        status = ps_krylov_annihilate(krylov, v);
    } else if (krylov->factors == 0 && !ps_matrix_is_zero(v)) {
        status = extend(&values[0], krylov, v);
    }
    while (status == PS_OK) {
        is_checked = is_checked || ps_krylov_is_complete(krylov);
        if (krylov->remainder.ring == NULL) {
            status =
                ps_power_of_x(&krylov->remainder, &krylov->polynomial, k, &(ps_size_estimate){0});
        }
        if (status == PS_OK) {
            const ps_matrix both[2] = {krylov->remainder, krylov->polynomial};
            status = ps_operator_evaluate(values, &krylov->op, both, is_checked ? 1 : 2, v);
        }
        if (status != PS_OK || is_checked || ps_matrix_is_zero(&values[1])) {
            break;
        }
        status = use_up(krylov, &values[1]);
        is_checked = true;
    }
    ps_matrix_clear(&values[1]);
    return ps_matrix_deliver(result, &values[0], status);
}

void ps_krylov_explain(const ps_krylov *krylov) {
    ps_doc_abridge(krylov->trace, (double)(krylov->factors - SHOWN_FACTORS), "extensions");
    ps_doc_say(krylov->trace,
               ps_krylov_is_complete(krylov)
                   ? "The polynomial f has the full degree %ld, so it is the characteristic "
                     "polynomial, and f(M) v = 0."
                   : "The polynomial f has degree %ld, and a check shows that f(M) v = 0.",
               krylov->polynomial.rows - 1);
    ps_doc_say(krylov->trace,
               "So M^k v = r(M) v, where r is x^k modulo f. Its coefficients, constant first:");
    if (krylov->remainder.ring != NULL) {
        ps_explain_column(krylov->trace, "r", &krylov->remainder);
    }
}
