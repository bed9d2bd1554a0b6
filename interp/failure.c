/* Wording errors and warnings. */
#include "interp/closed.h"
#include "interp/format/format.h"
#include "interp/interp.h"
#include "runtime/support/memory.h"

static const struct {
    const char *message;
    const char *hint;
} wordings[] = {
    [PS_DIVISION_BY_ZERO] = {"division by zero", ""},
    [PS_NOT_A_UNIT] = {"division by a number that is not a unit: it shares a factor with the "
                       "modulus, so it has no inverse",
                       ""},
    [PS_SINGULAR] = {"the matrix is singular, so it has no inverse", ""},
    [PS_SINGULAR_TRUNCATION] =
        {"the truncated path-sum does not exist: a block that it must invert is singular",
         "try another depth, maxlen or partition"},
    [PS_UNDEFINED] = {"the function is undefined at this value", ""},
    [PS_MIXED_MODULI] = {"these values have different moduli",
                         "lift(x) gives back an ordinary integer"},
    [PS_MIXED_KINDS] = {"modular values mix only with exact real numbers",
                        "lift(x) gives back an ordinary integer"},
    [PS_NOT_COMMUTATIVE] = {"this is not defined for quaternions, which do not commute", ""},
    [PS_NOT_A_FIELD] = {"this is not defined here: elimination met a zero divisor of the modulus",
                        "use a prime modulus"},
    [PS_IRRATIONAL] = {"the result is not a rational function of the symbols",
                       "put in numbers with subs"},
    [PS_UNDECIDED] = {"the result could not be pinned down, even at the highest working precision",
                      ""},
    [PS_TOO_LARGE] = {"the result is too large for the memory",
                      "ask for less of it, or work with approx(x) or modulo(x, m)"},
    [PS_TOO_MANY] = {"there are too many terms to list", ""},
    [PS_OUT_OF_RANGE] = {"the result is too large or too small even for an inexact number",
                         "exponents end near 10^17"},
    [PS_UNDEFINED_ON_SPECTRUM] = {"the function is undefined", ""},
    [PS_AMBIGUOUS_BRANCH] = {"a quaternion matrix has no principal value on the branch cut",
                             "every imaginary unit would serve there equally well"},
    [PS_NOT_TRIANGULAR] = {"the matrix is not triangular", ""},
    [PS_NO_LIMIT] = {"there is no limit", ""},
    [PS_NOT_AN_ANNIHILATOR] = {"this polynomial does not annihilate the matrix: p(A) is not zero",
                               "any multiple of minpoly(A) does"},
    [PS_NO_CLOSED_FORM] =
        {"the result is not a sum of polynomial times exponential terms, so it has no closed form",
         "put in numbers with subs"},
    [PS_IRRATIONAL_EIGENVALUES] =
        {"there is no closed form: the eigenvalues are not rational in the symbols",
         "use one symbolic scalar times a matrix of numbers, or put in numbers with subs"},
    [PS_TWO_ROOT_SUMS] = {"cannot multiply two closed forms that both have irrational eigenvalues",
                          "put in numbers with subs first"},
    [PS_NEEDS_EIGENVALUES] = {"this needs eigenvalues, which a modular matrix does not have",
                              "polynomials and integer powers work with method=\"recurrence\""},
    [PS_NEEDS_INTEGER] =
        {"this closed form holds only for integer exponents",
         "it joins powers by (a*b)^n = a^n*b^n; put in the exponent before multiplying"},
    [PS_INTERRUPTED] = {"interrupted", ""},
};

ps_value ps_fail(ps_interp *interp, const char *format, ...) {
    ps_diagnostic error = {.kind = PS_ERROR};
    va_list arguments;
    va_start(arguments, format);
    ps_text_vformat(&error.message, format, arguments);
    va_end(arguments);
    ps_diagnostic_clear(&interp->error);
    interp->error = error;
    interp->context.warnings = (ps_warnings){0};
    return PS_FAILURE;
}

ps_value ps_hint(ps_interp *interp, const char *format, ...) {
    ps_text_clear(&interp->error.hint);
    va_list arguments;
    va_start(arguments, format);
    ps_text_vformat(&interp->error.hint, format, arguments);
    va_end(arguments);
    return PS_FAILURE;
}

/* Continues a message with the eigenvalue or the entry at fault. */
static void name_fault(ps_text *text, ps_status status, const ps_fault *fault) {
    if (status == PS_TOO_MANY) {
        ps_text_format(text, ": the limit is %ld, unless --max-items raises it", ps_most_listed);
    } else if (status == PS_NOT_TRIANGULAR) {
        ps_text_format(text, ": entry [%ld,%ld] is not zero", fault->row + 1, fault->col + 1);
    }
    if (fault->eigenvalue.ring == NULL) {
        return;
    }
    ps_text value = {0};
    ps_format_matrix_inline(&value, &fault->eigenvalue, &(ps_style){.digits = PS_DEFAULT_DIGITS});
    const char *eigenvalue = ps_text_string(&value);
    if (status == PS_NO_LIMIT && fault->eigenvalue.ring->kind == PS_SYMBOLIC) {
        ps_text_format(text, " for all values of the symbols: it depends on the eigenvalue %s",
                       eigenvalue);
    } else if (status == PS_NO_LIMIT) {
        ps_text_format(text,
                       fault->derivative > 0 ? ": the eigenvalue %s is defective, so its term grows"
                                             : ": the term of the eigenvalue %s does not die away",
                       eigenvalue);
    } else if (status == PS_UNDEFINED_ON_SPECTRUM && fault->derivative > 0) {
        ps_text_format(text,
                       " on the spectrum: the eigenvalue %s is defective, and derivative %ld does "
                       "not exist there",
                       eigenvalue, fault->derivative);
    } else if (status == PS_UNDEFINED_ON_SPECTRUM || status == PS_AMBIGUOUS_BRANCH ||
               status == PS_UNDECIDED) {
        ps_text_format(text, "%s at the eigenvalue %s",
                       status == PS_UNDEFINED_ON_SPECTRUM ? "" : ",", eigenvalue);
    }
    ps_text_clear(&value);
}

ps_value ps_fail_status(ps_interp *interp, ps_status status) {
    ps_fail(interp, "%s", wordings[status].message);
    name_fault(&interp->error.message, status, &interp->context.fault);
    ps_matrix_clear(&interp->context.fault.eigenvalue);
    interp->context.fault.derivative = 0;
    interp->error.kind = status == PS_INTERRUPTED ? PS_INTERRUPT : PS_ERROR;
    return ps_hint(interp, "%s", wordings[status].hint);
}

ps_value ps_blame(ps_interp *interp, const ps_node *node) {
    if (interp->error.place.program == NULL && node != NULL) {
        ps_place_set(&interp->error.place, node->program, node->extent);
    }
    return PS_FAILURE;
}

ps_value ps_outcome_like(ps_interp *interp, ps_status status, ps_matrix *m,
                         const ps_value *operands, long count) {
    if (status != PS_OK) {
        ps_matrix_clear(m);
        return ps_fail_status(interp, status);
    }
    return ps_number_like(m, operands, count);
}

ps_value ps_outcome(ps_interp *interp, ps_status status, ps_matrix *m) {
    return ps_outcome_like(interp, status, m, NULL, 0);
}

static void print_warning(ps_interp *interp, ps_diagnostic *warning, const ps_node *node) {
    ps_place_set(&warning->place, node->program, node->extent);
    fflush(interp->out);
    ps_diagnostic_print(interp->err, warning, "warning");
    ps_diagnostic_clear(warning);
}

void ps_warn(ps_interp *interp, const ps_node *node) {
    const ps_warnings warnings = interp->context.warnings;
    ps_diagnostic warning = {0};
    interp->context.warnings = (ps_warnings){0};
    if (warnings.is_sensitive && node != interp->last_warned) {
        interp->last_warned = node;
        ps_text_format(
            &warning.message,
            "the matrix is inexact and %s, so its own rounding may reach the printed digits",
            warnings.is_near_cut ? "has an eigenvalue near the branch cut" : "nearly singular");
        ps_text_add(&warning.hint, "use exact entries, or make the matrix again with more digits");
        print_warning(interp, &warning, node);
    }
    if (warnings.undecided > 0) {
        ps_text_format(&warning.message,
                       "%ld %s could not be told from zero and %s given as 0; the bound is 1e%.0f",
                       warnings.undecided, warnings.undecided == 1 ? "entry" : "entries",
                       warnings.undecided == 1 ? "is" : "are", warnings.bound_exponent);
        print_warning(interp, &warning, node);
    }
}

static const char *kind_of_number(const ps_ring *ring) {
    if (ring->kind == PS_MODULAR || ring->kind == PS_SYMBOLIC) {
        return ring->kind == PS_MODULAR ? "modular " : "symbolic ";
    }
    if (ring->parts != PS_REAL) {
        return ring->parts == PS_COMPLEX ? "complex " : "quaternion ";
    }
    return ring->kind == PS_FLOAT ? "inexact " : "";
}

static void describe_number(ps_text *text, const ps_matrix *m) {
    const char *kind = kind_of_number(m->ring);
    if (!ps_matrix_is_scalar(m)) {
        ps_text_format(text, "a %ld by %ld %smatrix", m->rows, m->cols, kind);
    } else if (ps_ring_is_real(m->ring, PS_RATIONAL) && ps_matrix_height(m) < FLINT_BITS) {
        ps_format_element(text, m->entries, m->ring, &(ps_style){.digits = PS_DEFAULT_DIGITS});
    } else {
        ps_text_format(text, "%s %snumber", *kind == 'i' ? "an" : "a", *kind ? kind : "very long ");
    }
}

ps_phrase ps_describe(ps_value value) {
    static const char *const names[] = {
        [PS_TYPE_NOTHING] = "nothing",     [PS_TYPE_STRING] = "a string",
        [PS_TYPE_FUNCTION] = "a function", [PS_TYPE_WALK] = "a walk",
        [PS_TYPE_WORKING] = "a working",
    };
    ps_text text = {0};
    ps_view view;
    if (ps_is_numeric(value)) {
        describe_number(&text, ps_entries_of(value, &view));
    } else if (ps_has_shape(value) && ps_shape_of(value).rows * ps_shape_of(value).cols != 1) {
        ps_text_format(&text, "a %ld by %ld closed form", ps_shape_of(value).rows,
                       ps_shape_of(value).cols);
    } else if (value.type == PS_TYPE_BOOLEAN) {
        ps_text_add(&text, value.boolean ? "true" : "false");
    } else if (value.type == PS_TYPE_LIST) {
        ps_text_format(&text, "a list of %ld item%s", value.list->count,
                       ps_plural(value.list->count));
    } else {
        ps_text_add(&text, value.type == PS_TYPE_INSTANCE ? value.instance->class->noun
                                                          : names[value.type]);
    }
    ps_phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s", ps_text_string(&text));
    ps_text_clear(&text);
    return phrase;
}
