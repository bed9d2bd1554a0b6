/* The working of an expansion in partial fractions. */
#include "runtime/function/expansion.h"
#include "runtime/function/precision.h"
#include "runtime/pathsum/notation.h"

enum { SHOWN_ROOTS = 8 };

static ps_status enclose_roots(ps_matrix *balls, long precision, ps_doc *trace, void *data) {
    const ps_poly *factor = data;
    ps_ring *ring = ps_ring_ball(PS_COMPLEX, precision);
    ps_matrix_zero_dense(balls, ring, ps_poly_degree(factor), 1);
    ps_ring_release(ring);
    return ps_poly_roots(balls->entries, factor, precision);
}

static void explain_roots(ps_doc *section, ps_poly *factor, long digits) {
    const ps_problem problem = {.enclose = enclose_roots, .data = factor, .patience = 4096};
    ps_context context = {.digits = digits};
    ps_matrix roots = {0};
    if (ps_poly_degree(factor) <= SHOWN_ROOTS &&
        ps_refine(&roots, &problem, digits, &context) == PS_OK) {
        for (long k = 0; k < roots.rows; k++) {
            ps_doc *equation = ps_doc_add(section, PS_DOC_EQUATION);
            ps_doc_name(equation, "s", NULL);
            ps_doc_element(equation, ps_matrix_get(&roots, k, 0), roots.ring);
        }
    }
    ps_matrix_clear(&roots);
}

void ps_explain_poles(ps_doc *trace, const ps_expansion *expansion, long digits) {
    if (trace == NULL) {
        return;
    }
    ps_doc *section = ps_doc_section(trace, "The poles");
    ps_poly root;
    ps_poly_init(&root);
    for (long k = 0; k < FLINT_MIN(expansion->count, PS_SHOWN); k++) {
        ps_pole *pole = &expansion->poles[k];
        const long degree = ps_poly_degree(&pole->factor);
        ps_doc *line = ps_doc_say(section, degree == 1 ? "s = " : "the %ld roots of ", degree);
        ps_poly_set_integer(&root, 0);
        fmpq_poly_set_coeff_si(&root.part[0], 1, 1);
        ps_poly_remainder(&root, &root, &pole->factor);
        ps_doc_polys(line, degree == 1 ? &root : &pole->factor, 1, 1, "s");
        ps_doc_text(line, ", %sof order %ld", degree == 1 ? "" : "each ", pole->order);
        if (degree > 1) {
            explain_roots(ps_doc_add(section, PS_DOC_SECTION), &pole->factor, digits);
        }
    }
    ps_doc_abridge(section, (double)(expansion->count - PS_SHOWN), "poles");
    if (expansion->count == 0) {
        ps_doc_say(section, "There are none: this block of R is 0.");
    }
    ps_poly_clear(&root);
}

void ps_explain_coefficient(ps_doc *equation, const ps_expansion *expansion, const ps_pole *pole,
                            long k) {
    ps_doc *product = ps_doc_add(equation, PS_DOC_PRODUCT);
    if (ps_poly_degree(&pole->divisor) > 0) {
        ps_doc_polys(ps_doc_add(product, PS_DOC_INVERSE), &pole->divisor, 1, 1, "r");
    }
    ps_doc_polys(product, pole->coefficients + k * ps_expansion_entries(expansion), expansion->rows,
                 expansion->cols, "r");
}
