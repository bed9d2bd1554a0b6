/* A chart as a script for gnuplot. */
#include <math.h>
#include <string.h>

#include "interp/format/format.h"
#include "interp/picture/chart.h"
#include "interp/picture/tool.h"
#include "runtime/support/memory.h"

enum { COLOURS = 8, WIDEST_TEXT = 110, NARROWEST_TEXT = 40, TEXT_HEIGHT = 22, MOST_MARKERS = 61 };

/* Around a pole, this share of the samples may fall outside the picture at each end. */
#define CLIPPED_SHARE 0.04

/* Told apart also by readers who confuse red and green. */
static const char *const colours[COLOURS] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                             "#e69f00", "#56b4e9", "#333333", "#8856a7"};
static const char text_marks[] = "*o#x@%=&ABCDEFGHIJKLMNOPQRSTUVWXYZ";

typedef struct {
    const char *part;
    const char *name;
    const double *y;
} trace;

/* Octal escapes keep quotes, backticks and @ from gnuplot's parser, which would act on them. */
static void write_string(ps_text *text, const char *prefix, const char *string) {
    ps_text caption = {0};
    ps_format_caption(&caption, string);
    ps_text_format(text, "\"%s", prefix);
    for (const char *c = ps_text_string(&caption); *c != '\0'; c++) {
        const unsigned byte = (unsigned char)*c;
        ps_text_format(text, byte < 0x80 ? "\\%03o" : "%c", byte);
        /* Its SVG driver would pass &#x through as markup; a word joiner is invisible. */
        ps_text_add(text, c[0] == '&' && c[1] == '#' ? "\xE2\x81\xA0" : "");
    }
    ps_text_add(text, "\" noenhanced");
    ps_text_clear(&caption);
}

static void write_setting(ps_text *text, const char *name, const char *string) {
    if (string != NULL) {
        ps_text_format(text, "set %s ", name);
        write_string(text, "", string);
        ps_text_add(text, "\n");
    }
}

static bool is_zero_throughout(const double *y, long count) {
    for (long k = 0; k < count; k++) {
        if (fabs(y[k]) > 0) {
            return false;
        }
    }
    return true;
}

/* `traces` has room for two for each curve. Returns how many there are. */
static long choose_traces(trace *traces, const ps_chart *chart) {
    long count = 0;
    for (long k = 0; k < chart->count; k++) {
        const ps_curve *curve = &chart->curves[k];
        const char *name = ps_text_string(&curve->name);
        const bool is_needed = !curve->is_optional || (count == 0 && k == chart->count - 1);
        if (!is_zero_throughout(curve->imaginary, chart->points.cols)) {
            traces[count++] = (trace){"re ", name, curve->real};
            traces[count++] = (trace){"im ", name, curve->imaginary};
        } else if (is_needed || !is_zero_throughout(curve->real, chart->points.cols)) {
            traces[count++] = (trace){"", name, curve->real};
        }
    }
    return count;
}

/* Whether the curve runs off ever more steeply before point k and returns from the other side. */
static bool jumps_at(const ps_chart *chart, const double *y, long k) {
    if (chart->is_discrete || k < 3 || k + 2 >= chart->points.cols) {
        return false;
    }
    const double sign = y[k - 1] > y[k] ? 1 : -1;
    const double before[2] = {sign * (y[k - 2] - y[k - 3]), sign * (y[k - 1] - y[k - 2])};
    const double after[2] = {sign * (y[k + 2] - y[k + 1]), sign * (y[k + 1] - y[k])};
    return before[0] > 0 && before[1] > 1.5 * before[0] && after[0] > 0 &&
           after[1] > 1.5 * after[0] && fabs(y[k] - y[k - 1]) >= fmax(before[1], after[1]);
}

static int compare_numbers(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Widens `range` to hold a trace, but for the samples next to a pole. True if it may have one. */
static bool include_trace(double *range, const ps_chart *chart, const double *y) {
    double *sorted = ps_allocate(chart->points.cols, sizeof(double));
    long count = 0;
    bool has_pole = false;
    for (long k = 0; k < chart->points.cols; k++) {
        has_pole = has_pole || jumps_at(chart, y, k) || (isnan(y[k]) && !chart->is_discrete);
        sorted[count] = y[k];
        count += !isnan(y[k]);
    }
    qsort(sorted, (size_t)count, sizeof(double), compare_numbers);
    const long clipped = has_pole ? lround((double)count * CLIPPED_SHARE) : 0;
    const double inner[2] = {sorted[clipped], sorted[count - 1 - clipped]};
    const double spread = inner[1] > inner[0] ? inner[1] - inner[0] : INFINITY;
    range[0] = fmin(range[0], inner[0] - sorted[0] > spread ? inner[0] : sorted[0]);
    range[1] = fmax(range[1], sorted[count - 1] - inner[1] > spread ? inner[1] : sorted[count - 1]);
    free(sorted);
    return has_pole;
}

static void write_ranges(ps_text *text, const ps_chart *chart, const trace *traces, long count) {
    double range[2] = {INFINITY, -INFINITY};
    bool has_pole = false;
    for (long k = 0; k < count; k++) {
        has_pole = include_trace(range, chart, traces[k].y) || has_pole;
    }
    const double ends[2] = {chart->x[0], chart->x[chart->points.cols - 1]};
    ps_text_format(text, "set xrange [%.17e:%.17e]\n", ends[0], ends[1]);
    if (chart->is_discrete && ends[1] - ends[0] <= COLOURS) {
        ps_text_add(text, "set xtics 1\n");
    }
    if (chart->is_logarithmic) {
        ps_text_add(text, "set logscale y\n");
    } else if (has_pole && range[0] < range[1]) {
        ps_text_format(text, "set yrange [%.17e:%.17e]\n", range[0], range[1]);
    } else if (!(range[0] < range[1])) {
        const double margin = fmax(1, fabs(range[0]) / 2);
        ps_text_format(text, "set yrange [%.17e:%.17e]\n", range[0] - margin, range[1] + margin);
    }
}

static void write_terminal(ps_text *text, const ps_outlet *outlet, long traces) {
    ps_text_add(text, "set encoding utf8\nset tics nomirror out scale 0.6\n");
    if (outlet->format == PS_AS_TEXT) {
        const long width = FLINT_MAX(FLINT_MIN(outlet->columns - 1, WIDEST_TEXT), NARROWEST_TEXT);
        ps_text_format(text,
                       "set terminal dumb nofeed noenhanced size %ld,%d\n"
                       "set border 3\nset tics scale 0\nunset key\n",
                       width, TEXT_HEIGHT);
        return;
    }
    ps_text_add(text, outlet->format == PS_AS_SVG
                          ? "set terminal svg size 640,380 font 'Helvetica,Arial,sans-serif,14'"
                      : outlet->format == PS_AS_PDF
                          ? "set terminal pdfcairo size 6.4in,3.8in font 'Helvetica,14'"
                          : "set terminal pngcairo size 1280,760 font 'Helvetica,20' linewidth 2");
    ps_text_format(text,
                   " rounded background 'white'\n"
                   "set border 3 linecolor '#52606d'\nset tics textcolor '#1f2933'\n"
                   "set grid linetype 1 linecolor '#e4e7eb'\nset format '%%g'\n"
                   "set key outside right top Left reverse samplen 2 spacing %s\n",
                   traces > 2L * COLOURS ? "1 font ',9'" : "1.2");
}

static void write_style(ps_text *text, const ps_chart *chart, const ps_outlet *outlet, long k) {
    if (outlet->format == PS_AS_TEXT) {
        ps_text_format(text, " with points pointtype '%c'",
                       text_marks[k % (long)strlen(text_marks)]);
        return;
    }
    const bool has_markers = chart->is_discrete && chart->points.cols <= MOST_MARKERS;
    ps_text_format(text, " with %s linecolor '%s' dashtype %ld",
                   has_markers ? "linespoints pointtype 7 linewidth 1.2" : "lines linewidth 2.5",
                   colours[k % COLOURS], k / COLOURS + 1);
    if (has_markers) {
        ps_text_format(text, " pointsize %s", outlet->format == PS_AS_PNG ? "1.6" : "0.6");
    }
}

static void write_plot(ps_text *text, const ps_chart *chart, const ps_outlet *outlet,
                       const trace *traces, long count) {
    for (long k = 0; k < count; k++) {
        ps_text_add(text, k > 0 ? ", '-' title " : "plot '-' title ");
        write_string(text, traces[k].part, traces[k].name);
        write_style(text, chart, outlet, k);
    }
    ps_text_add(text, "\n");
    for (const trace *t = traces; t < traces + count; t++) {
        bool is_broken = true;
        for (long k = 0; k < chart->points.cols; k++) {
            const bool is_gap = isnan(t->y[k]) || (chart->is_logarithmic && t->y[k] <= 0);
            ps_text_add(text, !is_broken && (is_gap || jumps_at(chart, t->y, k)) ? "\n" : "");
            if (!is_gap) {
                ps_text_format(text, "%.17g %.17g\n", chart->x[k], t->y[k]);
            }
            is_broken = is_gap;
        }
        ps_text_add(text, "e\n");
    }
}

/* Drops blank lines and trailing blanks, and adds the legend, which gnuplot would squeeze. */
static void finish_text(ps_text *picture, const trace *traces, long count, long width) {
    char *lines = ps_text_take(picture);
    for (const char *line = lines; *(line += strspn(line, "\n\f")) != '\0';) {
        const long whole = (long)strcspn(line, "\n");
        long length = whole;
        while (length > 0 && line[length - 1] == ' ') {
            length--;
        }
        ps_text_add_bytes(picture, line, length);
        ps_text_add(picture, length > 0 ? "\n" : "");
        line += whole;
    }
    free(lines);
    for (long k = 0, used = 0; k < count; k++) {
        ps_text item = {0};
        ps_text_format(&item, "   %c %s", text_marks[k % (long)strlen(text_marks)], traces[k].part);
        ps_format_caption(&item, traces[k].name);
        used += ps_utf8_width(item.bytes);
        if (k > 0 && used >= width) {
            ps_text_add(picture, "\n");
            used = ps_utf8_width(item.bytes);
        }
        ps_text_add(picture, item.bytes);
        ps_text_clear(&item);
    }
}

static bool has_positive_value(const ps_chart *chart, const trace *traces, long count) {
    for (long k = 0; k < count * chart->points.cols; k++) {
        if (traces[k % count].y[k / count] > 0) {
            return true;
        }
    }
    return false;
}

bool ps_chart_render(ps_text *picture, ps_interp *interp, const ps_chart *chart,
                     const ps_outlet *outlet) {
    trace *traces = ps_allocate(2 * chart->count, sizeof(trace));
    const long count = choose_traces(traces, chart);
    if (chart->is_logarithmic && !has_positive_value(chart, traces, count)) {
        free(traces);
        ps_fail(interp, "plot: there is no positive value to put on a logarithmic axis");
        return false;
    }
    ps_text script = {0};
    write_terminal(&script, outlet, count);
    write_ranges(&script, chart, traces, count);
    write_setting(&script, "title", chart->title);
    write_setting(&script, "xlabel", chart->x_label);
    write_setting(&script, "ylabel", chart->y_label);
    write_plot(&script, chart, outlet, traces, count);
    const bool succeeded = ps_run_gnuplot(interp, &script, picture);
    if (succeeded && outlet->format == PS_AS_TEXT) {
        finish_text(picture, traces, count, outlet->columns);
    }
    ps_text_clear(&script);
    free(traces);
    return succeeded;
}
