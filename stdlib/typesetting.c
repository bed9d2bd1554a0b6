/* Values as LaTeX. */
#include "interp/closed.h"
#include "interp/typeset/notation.h"
#include "runtime/support/interrupt.h"
#include "stdlib/topics.h"

#define MOST_ENTRIES 1e6

enum { DEEPEST_LIST = 100 };

/* Stops counting once there are too many. */
static double count_entries(ps_value value, long depth) {
    if (ps_has_shape(value)) {
        const ps_matrix shape = ps_shape_of(value);
        return (double)shape.rows * (double)shape.cols;
    }
    double count = 1;
    const bool is_opened = value.type == PS_TYPE_LIST && depth <= DEEPEST_LIST;
    for (long k = 0; is_opened && k < value.list->count && count <= MOST_ENTRIES; k++) {
        count += count_entries(value.list->items[k], depth + 1);
    }
    return count;
}

PS_BUILTIN(latex, .parameters = "x",
           .summary =
               "A string of LaTeX, which needs only amsmath. A value gives a formula for math "
               "mode; latex(explain ...) gives headings, paragraphs and displays.",
           .example = "latex([1/2 1i; 0 1e-3])\nsyms t\nlatex(expm([0 1; -2 -2]*t)[1,1])") {
    const ps_value value = call->arguments[0];
    const ps_style style = ps_style_for(call->interp);
    if (count_entries(value, 0) > MOST_ENTRIES) {
        return ps_fail(call->interp, "latex takes at most %.0f entries, but this is %s",
                       MOST_ENTRIES, ps_describe(value).text);
    }
    ps_text text = {0};
    if (value.type == PS_TYPE_WORKING) {
        ps_write_working(&text, value.working->doc, &style, PS_LATEX);
    } else {
        ps_math *math = ps_math_of_value(value, &style);
        ps_write_math(&text, math, PS_LATEX);
        ps_math_free(math);
    }
    if (ps_poll() != PS_OK) {
        ps_text_clear(&text);
        return ps_fail_status(call->interp, PS_INTERRUPTED);
    }
    return ps_string_from(&text);
}

PS_TOPIC(ps_typesetting, "Typesetting", &latex_builtin);
