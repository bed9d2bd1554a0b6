/* Mathematics as LaTeX and as MathML. */
#include <math.h>
#include <string.h>

#include "interp/typeset/notation.h"

/* What amsmath allows in a pmatrix, and how many digits of a number a page keeps on one line. */
enum { MOST_PMATRIX_COLUMNS = 10, LONGEST_NUMBER = 70, DIGIT_GROUP = 10 };

typedef struct {
    const char *opening;
    const char *between;
    const char *closing;
} pattern;

static const pattern patterns[PS_MATH_KINDS][PS_MARKUPS] = {
    [PS_MATH_NUMBER] = {{"", "", ""}, {"<mn>", "", "</mn>"}},
    [PS_MATH_NAME] = {{"\\mathit{", "", "}"}, {"<mi class=\"name\">", "", "</mi>"}},
    [PS_MATH_UPRIGHT] = {{"\\mathrm{", "", "}"}, {"<mi mathvariant=\"normal\">", "", "</mi>"}},
    [PS_MATH_BOLD] = {{"\\mathbf{", "", "}"},
                      {"<mi mathvariant=\"normal\" class=\"bold\">", "", "</mi>"}},
    [PS_MATH_WORDS] = {{"\\text{", "", "}"}, {"<mtext>", "", "</mtext>"}},
    [PS_MATH_CODE] = {{"\\texttt{", "", "}"}, {"<mtext class=\"code\">", "", "</mtext>"}},
    [PS_MATH_ROW] = {{"", "", ""}, {"<mrow>", "", "</mrow>"}},
    [PS_MATH_FRACTION] = {{"\\frac{", "}{", "}"}, {"<mfrac>", "", "</mfrac>"}},
    [PS_MATH_CONTINUED] = {{"\\cfrac{", "}{", "}"},
                           {"<mfrac class=\"continued\">", "", "</mfrac>"}},
    [PS_MATH_POWER] = {{"", "^{", "}"}, {"<msup>", "", "</msup>"}},
    [PS_MATH_SUBSCRIPT] = {{"", "_{", "}"}, {"<msub>", "", "</msub>"}},
    [PS_MATH_SUM] = {{"\\sum_{", "", "} "}, {"<munder><mo>∑</mo>", "", "</munder>"}},
    [PS_MATH_ROOT] = {{"\\sqrt{", "", "}"}, {"<msqrt>", "", "</msqrt>"}},
    [PS_MATH_PARENTHESES] = {{"\\left(", "", "\\right)"},
                             {"<mrow><mo>(</mo>", "", "<mo>)</mo></mrow>"}},
    [PS_MATH_BARS] = {{"\\left|", "", "\\right|"}, {"<mrow><mo>|</mo>", "", "<mo>|</mo></mrow>"}},
};

static bool is_tall(const ps_math *math) {
    bool has_tall_child = false;
    for (long k = 0; k < math->count && !has_tall_child; k++) {
        has_tall_child = is_tall(math->children[k]);
    }
    return has_tall_child || math->kind == PS_MATH_FRACTION || math->kind == PS_MATH_CONTINUED ||
           math->kind == PS_MATH_SUM || math->cols > 0;
}

static int rules_before(const ps_math *table, long index) {
    if (table->rules != NULL) {
        return table->rules[index];
    }
    return table->kind == PS_MATH_TABLE && index == 1;
}

static void write_latex_table(ps_text *out, const ps_math *table) {
    const bool is_matrix = table->kind == PS_MATH_MATRIX;
    const bool is_plain = is_matrix && table->rules == NULL && table->cols <= MOST_PMATRIX_COLUMNS;
    bool has_tall_cells = false;
    for (long k = 0; k < table->count; k++) {
        has_tall_cells = has_tall_cells || is_tall(table->children[k]);
    }
    ps_text_add(out, is_plain    ? "\\begin{pmatrix}"
                     : is_matrix ? "\\left(\\begin{array}{"
                                 : "\\begin{array}{");
    for (long col = 0; col < table->cols && !is_plain; col++) {
        ps_text_repeat(out, '|', rules_before(table, col));
        ps_text_add(out, col + 1 < table->cols ? "c" : "c}");
    }
    for (long k = 0; k < table->count; k++) {
        if (k % table->cols > 0) {
            ps_text_add(out, " & ");
        } else {
            ps_text_add(out, k == 0 ? "\n" : has_tall_cells ? " \\\\[0.7ex]\n" : " \\\\\n");
            for (int rule = 0; rule < rules_before(table, k / table->cols); rule++) {
                ps_text_add(out, "\\hline ");
            }
        }
        ps_write_math(out, table->children[k], PS_LATEX);
    }
    ps_text_add(out, is_plain    ? "\n\\end{pmatrix}"
                     : is_matrix ? "\n\\end{array}\\right)"
                                 : "\n\\end{array}");
}

/* Brackets and lines are drawn by the style sheet, since few systems have a font that stretches. */
static void write_mathml_table(ps_text *out, const ps_math *table) {
    ps_text_add(out, table->kind == PS_MATH_MATRIX ? "<mtable class=\"matrix\">" : "<mtable>");
    for (long k = 0; k < table->count; k++) {
        const int above = rules_before(table, k / table->cols);
        const int left = rules_before(table, k % table->cols);
        ps_text_add(out, k % table->cols == 0 ? "<mtr><mtd" : "<mtd");
        if (above + left > 0) {
            ps_text_format(out, " class=\"above%d left%d\"", above, left);
        }
        ps_text_add(out, ">");
        ps_write_math(out, table->children[k], PS_HTML);
        ps_text_add(out, (k + 1) % table->cols == 0 ? "</mtd></mtr>\n" : "</mtd>");
    }
    ps_text_add(out, "</mtable>");
}

static bool is_latex_function(const char *name) {
    static const char *const known[] = {"sin", "cos", "tan", "sinh", "cosh", "tanh", "log", "det"};
    for (size_t k = 0; k < sizeof known / sizeof known[0]; k++) {
        if (strcmp(name, known[k]) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_ascii(const char *text) {
    while (*text != '\0' && (unsigned char)*text <= SCHAR_MAX) {
        text++;
    }
    return *text == '\0';
}

static void write_leaf(ps_text *out, const ps_math *leaf, ps_markup markup) {
    const char *text = leaf->text;
    const long length = (long)strlen(text);
    const ps_glyph *letter = leaf->kind == PS_MATH_NAME ? ps_greek_named(text) : NULL;
    ps_math_kind kind = leaf->kind;
    if (letter != NULL || (kind == PS_MATH_NAME && length == 1 && *text != '_')) {
        ps_text_format(out, markup == PS_LATEX ? "%s" : "<mi>%s</mi>",
                       letter != NULL ? letter->written[markup] : text);
        return;
    }
    if (markup == PS_LATEX && kind == PS_MATH_UPRIGHT && is_latex_function(text)) {
        ps_text_format(out, "\\%s", text);
        return;
    }
    if (kind == PS_MATH_WORDS && length > 0 && text[strspn(text, "0123456789")] == '\0') {
        kind = PS_MATH_NUMBER;
    } else if (markup == PS_LATEX && kind != PS_MATH_CODE && !is_ascii(text)) {
        kind = PS_MATH_WORDS;
    }
    /* MathML drops the blanks at the ends of a text. */
    const bool keeps_blanks = markup == PS_HTML && length > 0;
    ps_text_add(out, patterns[kind][markup].opening);
    ps_text_add(out, keeps_blanks && *text == ' ' ? "&#xA0;" : "");
    ps_write_escaped(out, text, length, markup);
    ps_text_add(out, keeps_blanks && text[length - 1] == ' ' ? "&#xA0;" : "");
    ps_text_add(out, patterns[kind][markup].closing);
}

void ps_write_math(ps_text *out, const ps_math *math, ps_markup markup) {
    static const pattern short_parentheses[PS_MARKUPS] = {
        {"(", "", ")"},
        {"<mrow><mo stretchy=\"false\">(</mo>", "", "<mo stretchy=\"false\">)</mo></mrow>"}};
    if (math->kind == PS_MATH_SIGN) {
        ps_text_add(out, ps_glyph_named(math->text)->written[markup]);
    } else if (math->text != NULL) {
        write_leaf(out, math, markup);
    } else if (math->cols > 0) {
        (markup == PS_LATEX ? write_latex_table : write_mathml_table)(out, math);
    } else {
        const pattern *form = math->kind == PS_MATH_PARENTHESES && !is_tall(math)
                                  ? &short_parentheses[markup]
                                  : &patterns[math->kind][markup];
        ps_text_add(out, form->opening);
        for (long k = 0; k < math->count; k++) {
            ps_text_add(out, k > 0 ? form->between : "");
            ps_write_math(out, math->children[k], markup);
        }
        ps_text_add(out, form->closing);
    }
}

static bool is_long_number(const ps_math *math) {
    return math->kind == PS_MATH_NUMBER && strlen(math->text) > LONGEST_NUMBER;
}

static void write_piece(ps_text *out, const ps_math *piece, double room) {
    const double smallest = 55;
    const double percent = 100 * room / ps_math_width(piece);
    if (piece->count == 1 && is_long_number(piece->children[0])) {
        const char *digits = piece->children[0]->text;
        for (size_t k = 0, length = strlen(digits); k < length; k += DIGIT_GROUP) {
            ps_text_format(out, "<math><mn>%.*s</mn></math><wbr>", DIGIT_GROUP, digits + k);
        }
        return;
    }
    ps_text_add(out, "<math displaystyle=\"true\"");
    if (percent < 100) {
        ps_text_format(out, " style=\"font-size:%.0f%%\"", fmax(percent, smallest));
    }
    ps_text_add(out, ">");
    ps_write_math(out, piece, PS_HTML);
    ps_text_add(out, "</math><wbr>");
}

/* Browsers do not break a math element, so each piece gets one of its own. */
void ps_write_mathml(ps_text *out, const ps_math *math, double room) {
    ps_math copy = *math;
    ps_math *only = &copy;
    const ps_math row =
        math->kind == PS_MATH_ROW ? *math : (ps_math){PS_MATH_ROW, .children = &only, .count = 1};
    for (long first = 0, end = 0; first < row.count; first = end) {
        end = ps_math_piece_end(&row, first);
        for (long k = first; k < end; k++) {
            end = is_long_number(row.children[k]) ? FLINT_MAX(k, first + 1) : end;
        }
        write_piece(out,
                    &(ps_math){PS_MATH_ROW, .children = row.children + first, .count = end - first},
                    room);
    }
}
