#include "interp/picture/chart.h"

#include <float.h>
#include <math.h>

#include "interp/builtin.h"
#include "interp/closed.h"
#include "interp/format/format.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { MOST_CURVES = 36, LONGEST_NAME = 40, PLACE_DIGITS = 6 };

/* The caller frees the array. */
static ps_symbol_list symbols_of(ps_value f) {
    if (ps_closed_of(f) != NULL) {
        return ps_closed_symbols(ps_closed_of(f));
    }
    const ps_ring *ring = f.type == PS_TYPE_MATRIX ? f.matrix->entries.ring : ps_rationals();
    const long count = ring->kind == PS_SYMBOLIC ? ring->base->symbol_count : 0;
    ps_symbol_list symbols = {ps_allocate(count, sizeof(char *)), count};
    for (long k = 0; k < count; k++) {
        symbols.names[k] = ps_ring_symbols(ring)[k];
    }
    return symbols;
}

const char *ps_plot_variable(ps_value f) {
    if (f.type == PS_TYPE_FUNCTION) {
        const ps_node *definition = f.function->definition;
        return definition != NULL && definition->count > 1 ? definition->children[0]->name : NULL;
    }
    const ps_symbol_list symbols = symbols_of(f);
    const char *name = symbols.count > 0 ? symbols.names[0] : NULL;
    free(symbols.names);
    return name;
}

static double to_double(const void *x, const ps_ring *ring) {
    if (ring->kind == PS_FLOAT) {
        return mpfr_get_d(x, MPFR_RNDN);
    }
    mpfr_t near;
    mpfr_init2(near, DBL_MANT_DIG);
    fmpq_get_mpfr(near, x, MPFR_RNDN);
    const double value = mpfr_get_d(near, MPFR_RNDN);
    mpfr_clear(near);
    return value;
}

void ps_chart_space(ps_chart *chart, const fmpq *a, const fmpq *b, long count) {
    ps_matrix_zero_dense(&chart->points, ps_rationals(), 1, count);
    chart->x = ps_allocate(count, sizeof(double));
    fmpq_t share;
    fmpq_init(share);
    for (long k = 0; k < count; k++) {
        fmpq *point = ps_matrix_at(&chart->points, 0, k);
        fmpq_set_si(share, k, (ulong)(count - 1));
        fmpq_sub(point, b, a);
        fmpq_mul(point, point, share);
        fmpq_add(point, point, a);
        chart->x[k] = to_double(point, ps_rationals());
    }
    fmpq_clear(share);
}

static ps_value call_builtin(ps_interp *interp, const char *name, const ps_value *arguments,
                             long count) {
    return ps_call_value(interp, ps_global_named(&interp->globals, name)->builtin, arguments,
                         count);
}

static ps_value substitute(ps_interp *interp, ps_value f, const char *symbol, ps_value x) {
    ps_view view;
    ps_closed form = {0};
    ps_status status = ps_as_closed(&form, f);
    if (status == PS_OK) {
        status =
            ps_closed_substitute(&form, &form, symbol, ps_entries_of(x, &view), &interp->context);
    }
    return ps_framed(ps_closed_numbers(interp, status, &form), f);
}

static ps_value value_at(ps_interp *interp, ps_value f, ps_value x) {
    const char *symbol = ps_plot_variable(f);
    ps_value y = f.type == PS_TYPE_FUNCTION ? ps_call_value(interp, f, &x, 1)
                 : symbol != NULL           ? substitute(interp, f, symbol, x)
                                            : ps_retain(f);
    if (ps_closed_of(y) != NULL && ps_plot_variable(y) == NULL) {
        ps_store(&y, call_builtin(interp, "approx", &y, 1));
    }
    return y;
}

static void name_whole(ps_text *name, ps_interp *interp, ps_value f) {
    const ps_style style = ps_style_for(interp);
    const ps_node *definition = f.type == PS_TYPE_FUNCTION ? f.function->definition : NULL;
    if (definition != NULL && definition->name != NULL) {
        ps_text_add(name, definition->name);
    } else if (definition != NULL) {
        const ps_extent body = definition->children[definition->count - 1]->extent;
        ps_text_add_bytes(name, definition->program->text + body.start, body.end - body.start);
    } else {
        ps_format_inline(name, f, &style);
    }
    if (name->length > LONGEST_NAME) {
        ps_text_clear(name);
    }
}

static void name_entry(ps_text *name, const ps_matrix *m, const ps_list *labels, long k) {
    if (m->rows == 1 || m->cols == 1) {
        ps_text_format(name, "[%ld]", k + 1);
        return;
    }
    ps_text_add(name, labels != NULL ? "" : "[");
    ps_format_index(name, labels, k / m->cols);
    ps_text_add(name, labels != NULL ? " to " : ",");
    ps_format_index(name, labels, k % m->cols);
    ps_text_add(name, labels != NULL ? "" : "]");
}

static void add_curves(ps_chart *chart, ps_interp *interp, ps_value f, ps_value y) {
    ps_view view;
    const ps_matrix *m = ps_entries_of(y, &view);
    for (long k = 0; k < m->rows * m->cols; k++) {
        chart->curves =
            ps_reserve(chart->curves, &chart->capacity, chart->count + 1, sizeof(ps_curve));
        ps_curve *curve = &chart->curves[chart->count++];
        *curve = (ps_curve){.real = ps_allocate(chart->points.cols, sizeof(double)),
                            .imaginary = ps_allocate(chart->points.cols, sizeof(double)),
                            .is_optional = m->rows > 1 && m->cols > 1};
        for (long at = 0; at < chart->points.cols; at++) {
            curve->real[at] = curve->imaginary[at] = NAN;
        }
        if (ps_matrix_is_scalar(m)) {
            name_whole(&curve->name, interp, f);
        } else {
            name_entry(&curve->name, m, ps_labels_of(y), k);
        }
        if (curve->name.length == 0) {
            ps_text_format(&curve->name, "curve %ld", chart->count);
        }
    }
}

/* The curves of f start at `first`, and are made when it first has a value. */
static bool record(ps_chart *chart, ps_interp *interp, ps_value f, long first, long at,
                   ps_value y) {
    ps_view view;
    const ps_matrix *m = ps_is_numeric(y) ? ps_entries_of(y, &view) : NULL;
    if (m == NULL || !ps_ring_is_numeric(m->ring) || m->ring->parts == PS_QUATERNION ||
        m->rows * m->cols == 0) {
        ps_fail(interp, "plot: f must give real or complex numbers, but gives %s",
                ps_describe(y).text);
        return false;
    }
    const long entries = m->rows * m->cols;
    if (first + entries > MOST_CURVES) {
        ps_fail(interp, "plot: %ld curves are too many: the limit is %d", first + entries,
                MOST_CURVES);
        ps_hint(interp, "plot one row, as in F[1,:]");
        return false;
    }
    if (chart->count == first) {
        add_curves(chart, interp, f, y);
    } else if (chart->count - first != entries) {
        ps_fail(interp, "plot: the values of f differ in size");
        return false;
    }
    for (long k = 0; k < entries; k++) {
        const void *entry = ps_matrix_get(m, k / m->cols, k % m->cols);
        ps_curve *curve = &chart->curves[first + k];
        curve->real[at] = to_double(entry, m->ring->base);
        curve->imaginary[at] = m->ring->parts == PS_COMPLEX
                                   ? to_double(ps_const_part(entry, 1, m->ring), m->ring->base)
                                   : 0;
        if (isinf(curve->real[at]) || isinf(curve->imaginary[at])) {
            ps_fail(interp, "plot: the value at %g is too large to plot", chart->x[at]);
            ps_hint(interp, "plot its logarithm");
            return false;
        }
    }
    return true;
}

static bool has_one_symbol_at_most(ps_interp *interp, ps_value f) {
    const ps_symbol_list symbols = symbols_of(f);
    if (symbols.count > 1) {
        ps_fail(interp, "plot: f has several symbols, among them %s and %s", symbols.names[0],
                symbols.names[1]);
        ps_hint(interp, "give all but one a value, as in subs(f, %s, 1)", symbols.names[0]);
    }
    free(symbols.names);
    return symbols.count <= 1;
}

/* A point without a value is a gap, unless all are: then the last error stands. */
static bool take_samples(ps_chart *chart, ps_interp *interp, ps_value f) {
    const long first = chart->count;
    bool succeeded = true;
    for (long at = 0; at < chart->points.cols && succeeded; at++) {
        const ps_value x = ps_entry(&chart->points, 0, at);
        const ps_value y =
            ps_poll() == PS_OK ? value_at(interp, f, x) : ps_fail_status(interp, PS_INTERRUPTED);
        const bool is_hopeless = at == chart->points.cols - 1 && chart->count == first;
        if (!ps_failed(y)) {
            succeeded = record(chart, interp, f, first, at, y);
        } else if (interp->error.kind != PS_ERROR || is_hopeless) {
            succeeded = false;
        } else {
            if (chart->gaps++ == 0) {
                ps_text_format(&chart->first_gap, "at %.*g: %s", PLACE_DIGITS, chart->x[at],
                               ps_text_string(&interp->error.message));
            }
            ps_diagnostic_clear(&interp->error);
        }
        ps_release(x);
        ps_release(y);
    }
    return succeeded;
}

bool ps_chart_sample(ps_chart *chart, ps_interp *interp, ps_value f) {
    return has_one_symbol_at_most(interp, f) && take_samples(chart, interp, f);
}

void ps_chart_clear(ps_chart *chart) {
    for (long k = 0; k < chart->count; k++) {
        ps_text_clear(&chart->curves[k].name);
        free(chart->curves[k].real);
        free(chart->curves[k].imaginary);
    }
    free(chart->curves);
    free(chart->x);
    ps_matrix_clear(&chart->points);
    ps_text_clear(&chart->first_gap);
}
