#include <time.h>

#include "interp/format/format.h"
#include "stdlib/topics.h"

static bool needs_own_lines(ps_value value) {
    return value.type == PS_TYPE_WORKING ||
           (value.type == PS_TYPE_MATRIX && value.matrix->entries.rows > 1 &&
            value.matrix->entries.cols > 0);
}

PS_BUILTIN(print, .parameters = "...",
           .summary = "Prints its arguments whole, with a blank between them. A matrix of several "
                      "rows gets lines of its own.",
           .example = "print(\"one third is\", 1/3)") {
    const ps_style style = ps_style_for(call->interp);
    ps_text text = {0};
    for (long k = 0; k < call->count; k++) {
        if (k > 0) {
            const bool breaks =
                needs_own_lines(call->arguments[k - 1]) || needs_own_lines(call->arguments[k]);
            ps_text_add(&text, breaks ? "\n" : " ");
        }
        ps_format_value(&text, call->arguments[k], &style);
    }
    return ps_print_line(call->interp, &text) ? PS_NOTHING : PS_FAILURE;
}

static void write_plainly(ps_text *text, ps_interp *interp, ps_value value) {
    ps_style style = ps_style_for(interp);
    style.width = 0;
    const bool is_text = value.type == PS_TYPE_STRING || value.type == PS_TYPE_WORKING;
    (is_text ? ps_format_value : ps_format_inline)(text, value, &style);
}

PS_BUILTIN(string, .parameters = "x",
           .summary = "x as text, in the form in which it would be typed. + joins strings.",
           .example = "\"A = \" + string([1 2; 3 4])") {
    ps_text text = {0};
    write_plainly(&text, call->interp, call->arguments[0]);
    return ps_string_from(&text);
}

static ps_value fail_with(ps_call *call, long position) {
    ps_text text = {0};
    write_plainly(&text, call->interp, call->arguments[position]);
    ps_fail(call->interp, "%s", text.length > 0 ? ps_text_string(&text) : "(no message)");
    ps_text_clear(&text);
    return PS_FAILURE;
}

PS_BUILTIN(assert, .parameters = "c, [message]",
           .summary = "Fails, with the message, unless c is true.",
           .example = "assert(1 + 1 == 2, \"arithmetic\")") {
    if (!ps_want_type(call, 0, PS_TYPE_BOOLEAN)) {
        return PS_FAILURE;
    }
    if (call->arguments[0].boolean) {
        return PS_NOTHING;
    }
    return call->count > 1 ? fail_with(call, 1) : ps_fail(call->interp, "assertion failed");
}

PS_BUILTIN(error, .parameters = "message", .summary = "Fails with a message, which try can catch.",
           .example = "try; error(\"no luck\"); catch e; print(e); end") {
    return fail_with(call, 0);
}

PS_BUILTIN(clock, .parameters = "", .summary = "Seconds since some fixed moment, for timing.",
           .example = "start = clock()\nclock() >= start") {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    const long nanoseconds = 1000000000;
    ps_ring *ring = ps_ring_float(PS_REAL, call->interp->context.digits);
    ps_matrix seconds = {0};
    mpfr_ptr x = ps_matrix_scalar(&seconds, ring);
    mpfr_set_si(x, now.tv_sec * nanoseconds + now.tv_nsec, MPFR_RNDN);
    mpfr_div_si(x, x, nanoseconds, MPFR_RNDN);
    ps_ring_release(ring);
    return ps_number(&seconds);
}

PS_TOPIC(ps_scripts, "Scripts", &print_builtin, &string_builtin, &assert_builtin, &error_builtin,
         &clock_builtin);
