/* Closed forms, entry by entry: quadratic roots as surds, and other roots under one sum. */
#include <string.h>

#include "interp/format/format_terms.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { USUAL_WIDTH = 100, MOST_LINES = 40, CELL_GAP = 2 };

/* The bits in a factor beyond which its summand is not tried without the divisor. */
enum { LONGEST_CLEARED = 1000 };

static void put_root(ps_matrix *m, const ps_matrix *root) {
    if (m->ring != NULL && ps_mentions(m, PS_ROOT)) {
        ps_matrix_substitute(m, m, PS_ROOT, root);
        ps_matrix_narrow(m);
    }
}

static void copy_at_root(ps_summand *result, const ps_summand *term, const ps_matrix *root) {
    ps_summand_init_copy(result, term);
    put_root(&result->coefficient, root);
    put_root(&result->rate, root);
    for (long k = 0; k < result->atom_count; k++) {
        put_root(&result->atoms[k].argument, root);
        put_root(&result->atoms[k].exponent, root);
    }
}

/* The terms of a scalar form that share the factor of term `first`, at each of some roots. */
static void add_group(ps_products *sum, const ps_closed *entry, long first, const ps_matrix *roots,
                      long root_count, const ps_surd *surd) {
    ps_summand *terms = ps_allocate(entry->count * root_count, sizeof(ps_summand));
    long count = 0;
    for (long k = first; k < entry->count; k++) {
        for (long j = 0;
             j < root_count && ps_poly_equal(&entry->terms[k].factor, &entry->terms[first].factor);
             j++) {
            copy_at_root(&terms[count++], &entry->terms[k], &roots[j]);
        }
    }
    ps_products_add_waves(sum, terms, count, surd);
    for (long k = 0; k < count; k++) {
        ps_summand_clear(&terms[k]);
    }
    free(terms);
}

/* A copy in which the group of term `first` has taken in its divisor, the factor's derivative. */
static void clear_divisor(ps_closed *plain, const ps_closed *entry, long first) {
    const ps_poly *factor = &entry->terms[first].factor;
    ps_poly slope;
    ps_poly_init(&slope);
    ps_poly_differentiate(&slope, factor, 1);
    ps_closed_copy(plain, entry);
    for (long k = first; k < plain->count; k++) {
        if (ps_poly_equal(&plain->terms[k].factor, factor)) {
            ps_divide_at_roots(&plain->terms[k].coefficient, &slope, factor);
        }
    }
    ps_poly_clear(&slope);
}

/* The roots of r^2 + b r + c are -b/2 plus and minus the square root of b^2/4 - c. */
static void add_quadratic(ps_products *sum, const ps_closed *entry, long first) {
    const fmpq_poly_struct *factor = &entry->terms[first].factor.part[0];
    ps_matrix *x = ps_matrices_new(4);
    ps_matrix *centre = &x[2];
    ps_matrix *offset = &x[3];
    ps_surd surd = {0};
    ps_text name = {0};
    fmpq_poly_get_coeff_fmpq(ps_matrix_scalar(centre, ps_rationals()), factor, 1);
    fmpq_poly_get_coeff_fmpq(ps_matrix_scalar(&x[0], ps_rationals()), factor, 0);
    ps_exact_scale(centre, centre, -1, 2);
    ps_exact_multiply(&x[1], centre, centre);
    ps_exact_subtract(&x[0], &x[1], &x[0]);
    ps_split_square(ps_matrix_scalar(offset, ps_rationals()), &surd.square, x[0].entries);
    if (fmpz_sgn(&surd.square) < 0) {
        ps_exact_imaginary(&x[0], 1, 1);
        ps_exact_multiply(offset, offset, &x[0]);
        fmpz_neg(&surd.square, &surd.square);
    }
    if (!fmpz_is_one(&surd.square)) {
        ps_text_add(&name, "sqrt(");
        ps_format_element(&name, &(fmpq){surd.square, 1}, ps_rationals(), &(ps_style){0});
        ps_text_add(&name, ")");
        surd.name = name.bytes;
        ps_matrix_symbol(&x[0], surd.name);
        ps_exact_multiply(offset, offset, &x[0]);
    }
    ps_exact_add(&x[0], centre, offset);
    ps_exact_subtract(&x[1], centre, offset);
    ps_closed plain = {0};
    clear_divisor(&plain, entry, first);
    add_group(sum, &plain, first, x, 2, &surd);
    ps_closed_clear(&plain);
    ps_text_clear(&name);
    fmpz_clear(&surd.square);
    ps_matrices_free(x, 4);
}

/* The summand, over p'(r) if `is_divided`. */
static void write_summand(ps_text *text, const ps_closed *entry, long first, const ps_matrix *root,
                          bool is_divided, const ps_style *style) {
    const ps_poly *factor = &entry->terms[first].factor;
    ps_products sum = {.style = style};
    ps_closed plain = {0};
    ps_matrix slope = {0};
    ps_text above = {0};
    ps_polys_to_matrix(&slope, factor, 1, 1, PS_ROOT);
    ps_matrix_differentiate(&slope, &slope, PS_ROOT);
    if (!is_divided) {
        clear_divisor(&plain, entry, first);
    }
    add_group(&sum, is_divided ? entry : &plain, first, root, 1, &(ps_surd){0});
    const long count = ps_products_write(&above, &sum, 0);
    ps_text_format(text,
                   is_divided && (count > 1 || ps_needs_parentheses(ps_text_string(&above), false))
                       ? "(%s)"
                       : "%s",
                   ps_text_string(&above));
    if (is_divided) {
        put_root(&slope, root);
        ps_text_add(text, "/(");
        ps_write_product(text, &sum, &slope, "");
        ps_text_add(text, ")");
    }
    ps_text_clear(&above);
    ps_matrix_clear(&slope);
    ps_closed_clear(&plain);
    ps_products_clear(&sum);
}

static void name_root(ps_text *name, const ps_closed *form) {
    const ps_symbol_list symbols = ps_closed_symbols(form);
    ps_text_add(name, "r");
    for (long k = 0; k < symbols.count; k++) {
        if (strcmp(symbols.names[k], ps_text_string(name)) == 0) {
            ps_text_add(name, "_");
            k = -1;
        }
    }
    free(symbols.names);
}

static void write_root_sum(ps_text *text, const ps_closed *entry, long first,
                           const ps_style *style) {
    ps_text name = {0};
    ps_text forms[2] = {{0}, {0}};
    ps_matrix x = {0};
    name_root(&name, entry);
    ps_matrix_symbol(&x, ps_text_string(&name));
    const ps_poly *factor = &entry->terms[first].factor;
    const bool may_be_short = ps_poly_degree(factor) * ps_poly_height(factor) < LONGEST_CLEARED;
    write_summand(&forms[0], entry, first, &x, !may_be_short, style);
    write_summand(&forms[1], entry, first, &x, true, style);
    ps_text_format(text, "sum(%s, %s in roots(",
                   ps_text_string(&forms[forms[1].length < forms[0].length]),
                   ps_text_string(&name));
    ps_polys_to_matrix(&x, factor, 1, 1, ps_text_string(&name));
    ps_format_matrix_inline(text, &x, style);
    ps_text_add(text, "))");
    ps_matrix_clear(&x);
    ps_text_clear(&forms[0]);
    ps_text_clear(&forms[1]);
    ps_text_clear(&name);
}

static bool opens_group(const ps_closed *entry, long position) {
    for (long k = 0; k < position; k++) {
        if (ps_poly_equal(&entry->terms[k].factor, &entry->terms[position].factor)) {
            return false;
        }
    }
    return true;
}

static void write_scalar_form(ps_text *text, const ps_closed *entry, const ps_style *style) {
    ps_products sum = {.style = style, .digits = entry->digits};
    ps_text root_sums = {0};
    for (long k = 0; k < entry->count && ps_poll() == PS_OK; k++) {
        const ps_poly *factor = &entry->terms[k].factor;
        if (!opens_group(entry, k)) {
            continue;
        }
        if (ps_poly_is_zero(factor)) {
            add_group(&sum, entry, k, &entry->terms[k].rate, 1, &(ps_surd){0});
        } else if (ps_poly_degree(factor) == 2 && ps_poly_is_real(factor)) {
            add_quadratic(&sum, entry, k);
        } else {
            ps_text_add(&root_sums, root_sums.length > 0 ? " + " : "");
            write_root_sum(&root_sums, entry, k, style);
        }
    }
    const long written = ps_products_write(text, &sum, 0);
    if (root_sums.length > 0) {
        ps_text_format(text, "%s%s", written > 0 ? " + " : "", ps_text_string(&root_sums));
    } else if (written == 0) {
        ps_text_add(text, "0");
    }
    ps_text_clear(&root_sums);
    ps_products_clear(&sum);
}

static ps_status take_entry(ps_matrix *result, const ps_matrix *m, void *data) {
    const long *place = data;
    return ps_matrix_select(result, m, (ps_selection){&place[0], 1}, (ps_selection){&place[1], 1});
}

static void write_entry(ps_text *text, long row, long col, const void *data,
                        const ps_style *style) {
    ps_closed entry = {0};
    ps_status status = ps_closed_map(&entry, data, take_entry, (long[]){row, col});
    if (status == PS_OK && entry.digits == 0) {
        status = ps_closed_tidy(&entry);
    } else if (status == PS_OK) {
        status = ps_closed_approximate(&entry, &entry, entry.digits);
    }
    if (status == PS_OK) {
        write_scalar_form(text, &entry, style);
    } else {
        ps_text_add(text, "(a closed form)");
    }
    ps_closed_clear(&entry);
}

void ps_format_closed_inline(ps_text *text, const ps_closed *form, const ps_style *style) {
    if (form->rows * form->cols == 1) {
        write_entry(text, 0, 0, form, style);
    } else {
        ps_format_table_inline(text, &(ps_table){form->rows, form->cols, write_entry, form}, style);
    }
}

static bool fits_as_table(const ps_closed *form, const ps_style *style) {
    const long room = style->width > 0 ? style->width : USUAL_WIDTH;
    long width = 0;
    for (long col = 0; col < form->cols && width <= room; col++) {
        long widest = 0;
        for (long row = 0; row < form->rows && width + widest <= room; row++) {
            ps_text cell = {0};
            write_entry(&cell, row, col, form, style);
            widest = FLINT_MAX(widest, cell.length);
            ps_text_clear(&cell);
        }
        width += widest + (col > 0 ? CELL_GAP : 0);
    }
    return width <= room;
}

void ps_format_closed(ps_text *text, const ps_closed *form, const ps_style *style) {
    const long entries = form->rows * form->cols;
    if (entries == 1) {
        write_entry(text, 0, 0, form, style);
        return;
    }
    if (fits_as_table(form, style)) {
        ps_format_table(text, &(ps_table){form->rows, form->cols, write_entry, form}, style);
        return;
    }
    const bool has_labels = style->frame != NULL && style->frame->labels.type == PS_TYPE_LIST;
    const ps_list *labels = has_labels ? style->frame->labels.list : NULL;
    for (long k = 0; k < entries && ps_poll() == PS_OK; k++) {
        ps_text_add(text, k > 0 ? "\n" : "");
        if (style->abridges && k == MOST_LINES) {
            ps_text_format(text, "(%ld by %ld, abridged; print shows it whole)", form->rows,
                           form->cols);
            break;
        }
        for (long side = 0; side < 2; side++) {
            ps_text_add(text, side == 0 ? "[" : ",");
            ps_format_index(text, labels, side == 0 ? k / form->cols : k % form->cols);
        }
        ps_text_add(text, "] = ");
        write_entry(text, k / form->cols, k % form->cols, form, style);
    }
}
