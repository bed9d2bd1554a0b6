/* The working of an expansion in partial fractions. */
#include "runtime/function/poles.h"
#include "runtime/function/symbols.h"
#include "runtime/pathsum/notation.h"

enum { SHOWN_ROOTS = 8, SHOWN_COEFFICIENTS = 6, READABLE_BITS = 100 };

/* An exact root is long if the matrix was inexact, and is then better read as a decimal. */
static void show_root(ps_doc *parent, ps_pole *pole, long root, long digits) {
    ps_matrix x = {0};
    if (parent != NULL && ps_eigenvalue_number(&x, (ps_eigenvalue){pole, root}, digits) == PS_OK) {
        ps_ring *rounded = ps_ring_rounded(x.ring, digits);
        if (ps_matrix_height(&x) > READABLE_BITS) {
            ps_matrix_convert(&x, rounded, &x);
        }
        ps_ring_release(rounded);
        ps_doc_value(parent, &x);
    }
    ps_matrix_clear(&x);
}

static void name_factor(ps_doc *line, const ps_pole *pole) {
    if (ps_poly_height(&pole->factor) > READABLE_BITS) {
        ps_doc_text(line, "a factor of degree %ld", ps_pole_degree(pole));
    } else {
        ps_doc_polys(line, &pole->factor, 1, 1, "s");
    }
}

void ps_explain_poles(ps_doc *trace, ps_expansion *expansion, const char *title, long digits) {
    if (trace == NULL) {
        return;
    }
    ps_doc *section = ps_doc_section(trace, "%s", title);
    for (long k = 0; k < FLINT_MIN(expansion->count, PS_SHOWN); k++) {
        ps_pole *pole = &expansion->poles[k];
        const long degree = ps_pole_degree(pole);
        ps_doc *line = ps_doc_say(section, degree == 1 ? "s = " : "the %ld roots of ", degree);
        if (degree == 1) {
            show_root(line, pole, 0, digits);
        } else {
            name_factor(line, pole);
        }
        ps_doc_text(line, ", %sof order %ld", degree == 1 ? "" : "each ", pole->order);
        ps_doc *roots =
            degree > 1 && degree <= SHOWN_ROOTS ? ps_doc_add(section, PS_DOC_SECTION) : NULL;
        for (long root = 0; roots != NULL && root < degree; root++) {
            show_root(ps_doc_say(roots, "s = "), pole, root, digits);
        }
    }
    ps_doc_abridge(section, (double)(expansion->count - PS_SHOWN), "poles");
    if (expansion->count == 0) {
        ps_doc_say(section, "There are none: this part of R is 0.");
    }
}

void ps_explain_coefficients(ps_doc *trace, const ps_expansion *expansion, const char *title,
                             const char *explanation) {
    ps_doc *section = ps_doc_section(trace, "%s", title);
    ps_doc_say(section, "%s", explanation);
    const long entries = ps_expansion_entries(expansion);
    long shown = 0;
    long hidden = 0;
    for (long p = 0; section != NULL && p < expansion->count; p++) {
        ps_pole *pole = &expansion->poles[p];
        if (shown >= SHOWN_COEFFICIENTS || ps_poly_height(&pole->factor) > READABLE_BITS) {
            hidden += pole->order;
            continue;
        }
        if (ps_pole_degree(pole) == 1) {
            show_root(ps_doc_say(section, "At r = "), pole, 0, PS_GUARD_DIGITS);
        } else {
            name_factor(ps_doc_say(section, "At each root r of "), pole);
        }
        ps_doc *group = ps_doc_add(section, PS_DOC_SECTION);
        for (long k = 0; k < pole->order; k++) {
            ps_doc *equation =
                ps_doc_add(shown++ < SHOWN_COEFFICIENTS ? group : NULL, PS_DOC_EQUATION);
            hidden += equation == NULL;
            ps_doc_write(equation, PS_DOC_NAME, "C%ld", k);
            ps_doc *product = ps_doc_add(equation, PS_DOC_PRODUCT);
            if (ps_poly_degree(&pole->divisor) > 0) {
                ps_doc_polys(ps_doc_add(product, PS_DOC_INVERSE), &pole->divisor, 1, 1, "r");
            }
            ps_doc_polys(product, pole->coefficients + k * entries, expansion->rows,
                         expansion->cols, "r");
        }
    }
    ps_doc_abridge(section, (double)hidden, "coefficients");
}
