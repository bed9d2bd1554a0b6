/* What `plot` shows: curves through samples at common points. */
#ifndef PS_PICTURE_CHART_H
#define PS_PICTURE_CHART_H

#include "interp/picture/outlet.h"

typedef struct {
    ps_text name;
    double *real; /* NAN where there is no value */
    double *imaginary;
    bool is_optional; /* an entry of a matrix, left out if it is 0 throughout */
} ps_curve;

typedef struct {
    ps_matrix points; /* an exact row */
    double *x;
    ps_curve *curves;
    long count;
    long capacity;
    bool is_discrete;
    bool is_logarithmic;
    const char *title; /* these three may be NULL */
    const char *x_label;
    const char *y_label;
    long gaps;
    ps_text first_gap; /* where it is, and why */
} ps_chart;

/* The symbol of a formula or the parameter of a function, borrowed from it; or NULL. */
const char *ps_plot_variable(ps_value f);

/* `count` points from a to b, at equal distances. */
void ps_chart_space(ps_chart *chart, const fmpq *a, const fmpq *b, long count);

/* Adds a curve for each entry of a function or a formula. False with the error set. */
bool ps_chart_sample(ps_chart *chart, ps_interp *interp, ps_value f);
void ps_chart_clear(ps_chart *chart);

/* In gnuplot.c. */
bool ps_chart_render(ps_text *picture, ps_interp *interp, const ps_chart *chart,
                     const ps_outlet *outlet);

#endif
