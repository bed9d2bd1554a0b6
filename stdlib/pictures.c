#include <math.h>
#include <string.h>

#include "interp/closed.h"
#include "interp/picture/chart.h"
#include "interp/picture/figure.h"
#include "interp/picture/tool.h"
#include "stdlib/topics.h"

enum { USUAL_SAMPLES = 401, MOST_SAMPLES = 100001, MOST_USUAL_INTEGERS = 2001 };

/* The narrowest interval, relative to its ends, whose points gnuplot can tell apart. */
#define NARROWEST_INTERVAL 1e-11

/* The file's name is the argument at `position`, if there is one. */
static bool want_outlet(ps_call *call, long position, bool offers_dot, ps_outlet *outlet) {
    const bool has_path = call->count > position;
    if (has_path && !ps_want_type(call, position, PS_TYPE_STRING)) {
        return false;
    }
    const char *path = has_path ? call->arguments[position].string->text : NULL;
    return ps_outlet_init(outlet, call->interp, path, offers_dot) ||
           !ps_failed(ps_blame_argument(call, position));
}

/* These leave their result alone if the option is absent. */
static bool want_truth_option(ps_call *call, const char *name, bool *truth) {
    const long position = ps_option(call, name);
    if (position >= 0 && !ps_want_type(call, position, PS_TYPE_BOOLEAN)) {
        return false;
    }
    *truth = position >= 0 ? call->arguments[position].boolean : *truth;
    return true;
}

static bool want_text_option(ps_call *call, const char *name, const char **text) {
    const long position = ps_option(call, name);
    if (position >= 0 && !ps_want_type(call, position, PS_TYPE_STRING)) {
        return false;
    }
    *text = position >= 0 ? call->arguments[position].string->text : *text;
    return true;
}

typedef struct {
    const ps_value *items;
    long count;
} subjects;

/* The first argument, or its items if it is a list. Each must suit. */
static bool want_subjects(ps_call *call, bool (*suits)(ps_value), const char *wanted, subjects *s) {
    const ps_value *x = &call->arguments[0];
    const bool is_list = x->type == PS_TYPE_LIST;
    *s = is_list ? (subjects){x->list->items, x->list->count} : (subjects){x, 1};
    if (s->count == 0) {
        ps_fail(call->interp, "%s: the list is empty", call->builtin->name);
        return !ps_failed(ps_blame_argument(call, 0));
    }
    for (long k = 0; k < s->count; k++) {
        if (!suits(s->items[k]) && !is_list) {
            return !ps_failed(ps_wrong_argument(call, 0, wanted));
        }
        if (!suits(s->items[k])) {
            ps_fail(call->interp, "%s: item %ld must be %s, but is %s", call->builtin->name, k + 1,
                    wanted, ps_describe(s->items[k]).text);
            return !ps_failed(ps_blame_argument(call, 0));
        }
    }
    return true;
}

static bool render_gallery(ps_text *picture, ps_interp *interp, const ps_gallery *gallery,
                           ps_outlet *outlet) {
    if (outlet->format == PS_AS_TEXT) {
        ps_gallery_text(picture, gallery, outlet->columns, outlet->is_unicode);
        return true;
    }
    if (outlet->format == PS_AS_DOT) {
        return ps_gallery_dot(picture, interp, gallery);
    }
    ps_text source = {0};
    const bool succeeded =
        ps_gallery_dot(&source, interp, gallery) &&
        ps_run_dot(interp, ps_format_extension(outlet->format), &source, picture);
    ps_text_clear(&source);
    return succeeded;
}

PS_BUILTIN(draw, .parameters = "x, [file]", .options = "weights",
           .summary =
               "Shows the graph of a matrix, a digraph, a walk or an arborescence on its "
               "graph, or a list of these as a gallery. With a file, writes .svg, .png, "
               ".pdf or .dot. weights=true or false shows or hides the weights on the edges.",
           .example = "M = [2 -1 0; 0 3 -2; -1 0 4]\ndraw(M)\ndraw(arborescences(M))") {
    subjects s;
    ps_outlet outlet;
    bool shows_weights = true;
    if (!want_subjects(call, ps_is_drawable,
                       "a square matrix, a digraph, a walk or an arborescence", &s) ||
        !want_outlet(call, 1, true, &outlet) ||
        !want_truth_option(call, "weights", &shows_weights)) {
        return PS_FAILURE;
    }
    const ps_weight_choice weights = ps_option(call, "weights") < 0 ? PS_WEIGHTS_IF_USEFUL
                                     : shows_weights                ? PS_WEIGHTS_ALWAYS
                                                                    : PS_WEIGHTS_NEVER;
    ps_gallery gallery;
    ps_text picture = {0};
    const bool succeeded = ps_gallery_init(&gallery, call->interp, s.items, s.count, weights) &&
                           render_gallery(&picture, call->interp, &gallery, &outlet) &&
                           ps_outlet_send(&outlet, call->interp, &picture);
    ps_gallery_clear(&gallery);
    ps_text_clear(&picture);
    return succeeded ? PS_NOTHING : PS_FAILURE;
}

static bool is_plottable(ps_value f) {
    return f.type == PS_TYPE_FUNCTION || ps_has_shape(f);
}

/* An inexact end counts at its stored value. */
static bool want_end(ps_call *call, long position, fmpq *end) {
    if (!ps_is_real_scalar(call->arguments[position])) {
        return !ps_failed(ps_wrong_argument(call, position, "a real number"));
    }
    const ps_matrix *m = ps_want_scalar(call, position);
    const ps_status status = ps_convert(end, ps_rationals(), ps_matrix_get(m, 0, 0), m->ring);
    return status == PS_OK || !ps_failed(ps_fail_status(call->interp, status));
}

/* Moves the ends in to integers. Gives how many points there then are, at equal whole steps. */
static long count_integers(fmpq *ends, long most) {
    fmpz_t span;
    fmpz_t step;
    fmpz_init(span);
    fmpz_init(step);
    fmpz_cdiv_q(&ends[0].num, &ends[0].num, &ends[0].den);
    fmpz_fdiv_q(&ends[1].num, &ends[1].num, &ends[1].den);
    fmpz_one(&ends[0].den);
    fmpz_one(&ends[1].den);
    fmpz_sub(span, &ends[1].num, &ends[0].num);
    long count = 0;
    if (fmpz_sgn(span) > 0) {
        fmpz_cdiv_q_si(step, span, most - 1);
        fmpz_fdiv_q(span, span, step);
        count = fmpz_get_si(span) + 1;
        fmpz_set(&ends[1].num, &ends[0].num);
        fmpz_addmul(&ends[1].num, span, step);
    }
    fmpz_clear(span);
    fmpz_clear(step);
    return count;
}

static bool space_points(ps_call *call, ps_chart *chart, fmpq *ends) {
    long count = chart->is_discrete ? MOST_USUAL_INTEGERS : USUAL_SAMPLES;
    if (!want_end(call, 1, &ends[0]) || !want_end(call, 2, &ends[1]) ||
        !ps_want_count_option(call, "samples", 2, &count)) {
        return false;
    }
    if (fmpq_cmp(&ends[0], &ends[1]) >= 0) {
        return !ps_failed(ps_fail(call->interp, "plot: a must be less than b"));
    }
    if (count > MOST_SAMPLES) {
        return !ps_failed(ps_fail(call->interp, "plot: samples must be at most %d", MOST_SAMPLES));
    }
    count = chart->is_discrete ? count_integers(ends, count) : count;
    if (count < 2) {
        ps_fail(call->interp, "plot: the interval holds fewer than two integers");
        return !ps_failed(ps_hint(call->interp, "integers=false plots between them"));
    }
    ps_chart_space(chart, &ends[0], &ends[1], count);
    const double length = chart->x[count - 1] - chart->x[0];
    if (!isnormal(length) || length < NARROWEST_INTERVAL * fabs(chart->x[0])) {
        ps_fail(call->interp, "plot: the interval is too %s to plot",
                isfinite(length) ? "narrow" : "far out");
        return !ps_failed(ps_hint(call->interp, "shift or scale the variable"));
    }
    return true;
}

static bool apply_legend(ps_call *call, ps_chart *chart) {
    const long position = ps_option(call, "legend");
    if (position < 0) {
        return true;
    }
    const ps_value *legend = &call->arguments[position];
    const bool is_list = legend->type == PS_TYPE_LIST;
    const ps_value *names = is_list ? legend->list->items : legend;
    const long count = is_list ? legend->list->count : 1;
    for (long k = 0; k < count; k++) {
        if (names[k].type != PS_TYPE_STRING) {
            return !ps_failed(ps_wrong_argument(call, position, "a list of strings"));
        }
    }
    if (count != chart->count) {
        ps_fail(call->interp, "plot: the legend has %ld name%s for %ld curve%s", count,
                ps_plural(count), chart->count, ps_plural(chart->count));
        return !ps_failed(ps_blame_argument(call, position));
    }
    for (long k = 0; k < count; k++) {
        ps_text_clear(&chart->curves[k].name);
        ps_text_add(&chart->curves[k].name, names[k].string->text);
    }
    return true;
}

static void warn_of_gaps(const ps_call *call, const ps_chart *chart) {
    ps_diagnostic warning = {0};
    ps_text_format(&warning.message, "plot: %ld point%s left out, %s%s", chart->gaps,
                   chart->gaps == 1 ? " is" : "s are", chart->gaps == 1 ? "" : "the first ",
                   ps_text_string(&chart->first_gap));
    if (call->node != NULL) {
        ps_place_set(&warning.place, call->node->program, call->node->extent);
    }
    fflush(call->interp->out);
    ps_diagnostic_print(call->interp->err, &warning, "warning");
    ps_diagnostic_clear(&warning);
}

static bool read_chart_options(ps_call *call, ps_chart *chart, const subjects *s) {
    for (long k = 0; k < s->count && chart->x_label == NULL; k++) {
        chart->x_label = ps_plot_variable(s->items[k]);
    }
    chart->is_discrete = chart->x_label != NULL &&
                         (strcmp(chart->x_label, "n") == 0 || strcmp(chart->x_label, "k") == 0);
    return want_truth_option(call, "integers", &chart->is_discrete) &&
           want_truth_option(call, "logy", &chart->is_logarithmic) &&
           want_text_option(call, "title", &chart->title) &&
           want_text_option(call, "xlabel", &chart->x_label) &&
           want_text_option(call, "ylabel", &chart->y_label);
}

PS_BUILTIN(plot, .parameters = "f, a, b, [file]",
           .options = "legend title xlabel ylabel logy integers samples",
           .summary = "Plots a function, a closed form or a list of them from a to b, with a curve "
                      "for each entry. With a file, writes .svg, .png or .pdf. legend is a list of "
                      "names. A variable named n or k takes only integers, unless integers=false.",
           .example = "syms t\nplot([1 0] * expm([-1 1; 0 -1/4]*t), 0, 8, "
                      "legend={\"parent\", \"daughter\"})") {
    subjects s;
    ps_outlet outlet;
    ps_chart chart = {0};
    ps_text picture = {0};
    fmpq *ends = _fmpq_vec_init(2);
    bool succeeded = want_subjects(call, is_plottable, "a function or a closed form", &s) &&
                     want_outlet(call, 3, false, &outlet) && read_chart_options(call, &chart, &s) &&
                     space_points(call, &chart, ends);
    for (long k = 0; succeeded && k < s.count; k++) {
        succeeded = ps_chart_sample(&chart, call->interp, s.items[k]);
    }
    succeeded = succeeded && apply_legend(call, &chart) &&
                ps_chart_render(&picture, call->interp, &chart, &outlet) &&
                ps_outlet_send(&outlet, call->interp, &picture);
    if (succeeded && chart.gaps > 0) {
        warn_of_gaps(call, &chart);
    }
    _fmpq_vec_clear(ends, 2);
    ps_chart_clear(&chart);
    ps_text_clear(&picture);
    return succeeded ? PS_NOTHING : PS_FAILURE;
}

PS_TOPIC(ps_pictures, "Pictures", &draw_builtin, &plot_builtin);
