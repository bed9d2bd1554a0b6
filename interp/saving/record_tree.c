/* Closed forms and workings, as words of a saved file. */
#include "interp/saving/record.h"
#include "runtime/closed/summand.h"
#include "runtime/support/memory.h"

enum { DEEPEST_DOC = 20000 };

static const char *const atom_names[] = {
    [PS_ATOM_POWER] = "power", [PS_ATOM_LOG] = "log", [PS_ATOM_DELTA] = "delta", NULL};

static const char *const doc_names[] = {[PS_DOC_SECTION] = "section",
                                        [PS_DOC_PARAGRAPH] = "paragraph",
                                        [PS_DOC_EQUATION] = "equation",
                                        [PS_DOC_TERM] = "term",
                                        [PS_DOC_TEXT] = "text",
                                        [PS_DOC_NAME] = "name",
                                        [PS_DOC_VALUE] = "value",
                                        [PS_DOC_SUM] = "sum",
                                        [PS_DOC_NEGATED] = "negated",
                                        [PS_DOC_PRODUCT] = "product",
                                        [PS_DOC_INVERSE] = "inverse",
                                        [PS_DOC_CALL] = "call",
                                        NULL};

static void put_factor(ps_text *text, const ps_poly *factor) {
    fmpq_t coefficient;
    fmpq_init(coefficient);
    ps_put_long(text, ps_poly_degree(factor) + 1);
    for (long k = 0; k < PS_COMPLEX * (ps_poly_degree(factor) + 1); k++) {
        fmpq_poly_get_coeff_fmpq(coefficient, &factor->part[k % PS_COMPLEX], k / PS_COMPLEX);
        ps_put_rational(text, coefficient);
    }
    fmpq_clear(coefficient);
}

static void take_factor(ps_record *record, ps_poly *factor) {
    fmpq_t coefficient;
    fmpq_init(coefficient);
    const long length = ps_take_count(record);
    for (long k = 0; k < PS_COMPLEX * length; k++) {
        ps_take_rational(record, coefficient);
        fmpq_poly_set_coeff_fmpq(&factor->part[k % PS_COMPLEX], k / PS_COMPLEX, coefficient);
    }
    ps_record_require(record, length != 1 && ps_poly_degree(factor) == length - 1,
                      "a polynomial with roots");
    fmpq_clear(coefficient);
}

void ps_put_closed(ps_text *text, const ps_closed *form) {
    ps_text_format(text, " %ld %ld %ld", form->rows, form->cols, form->digits);
    ps_put_truth(text, form->needs_integers);
    ps_put_long(text, form->count);
    for (const ps_summand *term = form->terms; term < form->terms + form->count; term++) {
        ps_put_matrix(text, &term->coefficient);
        ps_put_matrix(text, &term->rate);
        put_factor(text, &term->factor);
        ps_put_long(text, term->atom_count);
        for (long k = 0; k < term->atom_count; k++) {
            ps_put_word(text, atom_names[term->atoms[k].kind]);
            ps_put_matrix(text, &term->atoms[k].argument);
            ps_put_matrix(text, &term->atoms[k].exponent);
        }
    }
}

static void take_exact(ps_record *record, ps_matrix *m, long rows, long cols) {
    ps_take_matrix(record, m);
    ps_record_require(record,
                      m->rows == rows && m->cols == cols && m->ring->digits == 0 &&
                          m->ring->kind != PS_MODULAR && m->ring->parts != PS_QUATERNION,
                      "an exact matrix of the right shape");
}

static void take_summand(ps_record *record, ps_closed *form) {
    ps_matrix first = {0};
    ps_matrix second = {0};
    form->terms = ps_reserve(form->terms, &form->capacity, form->count + 1, sizeof(ps_summand));
    ps_summand *term = &form->terms[form->count++];
    take_exact(record, &first, form->rows, form->cols);
    ps_summand_init(term, &first);
    take_exact(record, &term->rate, 1, 1);
    take_factor(record, &term->factor);
    for (long left = ps_take_count(record); left > 0 && ps_record_is_sound(record); left--) {
        const ps_atom_kind kind = (ps_atom_kind)ps_take_choice(record, atom_names);
        take_exact(record, &first, 1, 1);
        take_exact(record, &second, 1, 1);
        ps_record_require(record, kind != PS_ATOM_DELTA || first.ring->kind == PS_SYMBOLIC,
                          "a symbol");
        ps_summand_push(term, kind, &first, &second);
    }
    ps_matrix_clear(&first);
    ps_matrix_clear(&second);
}

void ps_take_closed(ps_record *record, ps_closed *form) {
    form->rows = ps_take_long(record, 0, COEFF_MAX);
    form->cols = ps_take_long(record, 0, COEFF_MAX);
    form->digits = ps_take_long(record, 0, PS_MAX_DIGITS);
    form->needs_integers = ps_take_truth(record);
    for (long left = ps_take_count(record); left > 0 && ps_record_is_sound(record); left--) {
        take_summand(record, form);
    }
    ps_record_require(record, form->count > 0, "a term");
}

static void put_optional(ps_text *text, const char *string) {
    if (string != NULL) {
        ps_put_string(text, string);
    } else {
        ps_put_word(text, "none");
    }
}

static char *take_optional(ps_record *record) {
    if (ps_take_if(record, "none")) {
        return NULL;
    }
    const ps_value text = ps_take_text(record);
    char *string = ps_copy_string(text.string->text);
    ps_release(text);
    return string;
}

void ps_put_doc(ps_text *text, const ps_doc *doc) {
    ps_put_word(text, doc_names[doc->kind]);
    put_optional(text, doc->text);
    put_optional(text, doc->subscript);
    if (doc->kind == PS_DOC_VALUE) {
        ps_put_matrix(text, &doc->value);
    }
    ps_put_long(text, doc->count);
    for (long k = 0; k < doc->count; k++) {
        ps_put_doc(text, doc->children[k]);
    }
}

static void take_node(ps_record *record, ps_doc *doc, long depth) {
    doc->kind = (ps_doc_kind)ps_take_choice(record, doc_names);
    doc->text = take_optional(record);
    doc->subscript = take_optional(record);
    if (doc->kind == PS_DOC_VALUE) {
        ps_take_matrix(record, &doc->value);
    }
    const long count = ps_take_count(record);
    const bool needs_child =
        doc->kind == PS_DOC_EQUATION || doc->kind == PS_DOC_NEGATED || doc->kind == PS_DOC_INVERSE;
    const bool needs_text = doc->kind == PS_DOC_TERM || doc->kind == PS_DOC_NAME;
    ps_record_require(record, (count > 0 || !needs_child) && (doc->text != NULL || !needs_text),
                      "the parts of a formula");
    ps_record_require(record, depth < DEEPEST_DOC, "a working that is less deep");
    for (long k = 0; k < count && ps_record_is_sound(record); k++) {
        take_node(record, ps_doc_add(doc, PS_DOC_TEXT), depth + 1);
    }
}

ps_doc *ps_take_doc(ps_record *record) {
    ps_doc *doc = ps_doc_new();
    take_node(record, doc, 0);
    return doc;
}
