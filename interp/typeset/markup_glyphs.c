/* Signs, Greek letters, and text that must stay text. */
#include <string.h>

#include "interp/typeset/notation.h"

#define GREEK(NAME, LETTER)                                                                        \
    {                                                                                              \
#NAME, {                                                                                   \
            "\\" #NAME " ", LETTER                                                                 \
        }                                                                                          \
    }
#define INFIX(SIGN) "<mo form=\"infix\">" SIGN "</mo>"

static const ps_glyph greek[] = {
    GREEK(alpha, "α"),   GREEK(beta, "β"),    GREEK(gamma, "γ"),   GREEK(delta, "δ"),
    GREEK(epsilon, "ε"), GREEK(zeta, "ζ"),    GREEK(eta, "η"),     GREEK(theta, "θ"),
    GREEK(iota, "ι"),    GREEK(kappa, "κ"),   GREEK(lambda, "λ"),  GREEK(mu, "μ"),
    GREEK(nu, "ν"),      GREEK(xi, "ξ"),      GREEK(pi, "π"),      GREEK(rho, "ρ"),
    GREEK(sigma, "σ"),   GREEK(tau, "τ"),     GREEK(upsilon, "υ"), GREEK(phi, "φ"),
    GREEK(chi, "χ"),     GREEK(psi, "ψ"),     GREEK(omega, "ω"),   GREEK(Gamma, "Γ"),
    GREEK(Delta, "Δ"),   GREEK(Theta, "Θ"),   GREEK(Lambda, "Λ"),  GREEK(Xi, "Ξ"),
    GREEK(Pi, "Π"),      GREEK(Sigma, "Σ"),   GREEK(Phi, "Φ"),     GREEK(Psi, "Ψ"),
    GREEK(Omega, "Ω"),   {NULL, {NULL, NULL}}};

static const ps_glyph signs[] = {
    {"+", {" + ", INFIX("+")}},
    {"-", {" - ", INFIX("−")}},
    {"negative", {"-", "<mo form=\"prefix\">−</mo>"}},
    {" ", {"\\,", "<mo rspace=\"0.15em\">&#x2062;</mo>"}},
    {"*", {" \\cdot ", INFIX("⋅")}},
    {"times", {" \\times ", INFIX("×")}},
    {"without", {" \\setminus ", "<mo lspace=\"0.1em\" rspace=\"0.1em\">\\</mo>"}},
    {"=", {" = ", INFIX("=")}},
    {"!=", {" \\ne ", INFIX("≠")}},
    {"<", {" < ", INFIX("&lt;")}},
    {">", {" > ", INFIX("&gt;")}},
    {"<=", {" \\le ", INFIX("≤")}},
    {">=", {" \\ge ", INFIX("≥")}},
    {"->", {" \\to ", "<mi class=\"arrow\" mathvariant=\"normal\">→</mi>"}},
    {"mapsto", {" \\mapsto ", "<mo stretchy=\"false\">↦</mo>"}},
    {",", {",\\ ", "<mo rspace=\"0.35em\">,</mo>"}},
    {":", {" : ", "<mo lspace=\"0.2em\" rspace=\"0.3em\">:</mo>"}},
    {"(", {"\\bigl(", "<mo stretchy=\"false\">(</mo>"}},
    {")", {"\\bigr)", "<mo stretchy=\"false\">)</mo>"}},
    {"{", {"\\{", "<mo stretchy=\"false\">{</mo>"}},
    {"}", {"\\}", "<mo stretchy=\"false\">}</mo>"}},
    {"gap", {"\\quad ", "<mspace width=\"0.8em\"></mspace>"}},
    {"...", {"\\cdots ", "<mi>⋯</mi>"}},
    {NULL, {NULL, NULL}},
};

static const ps_glyph *find(const ps_glyph *glyph, const char *name) {
    while (glyph->name != NULL && strcmp(glyph->name, name) != 0) {
        glyph++;
    }
    return glyph->name != NULL ? glyph : NULL;
}

const ps_glyph *ps_greek_named(const char *name) {
    return find(greek, name);
}

const ps_glyph *ps_glyph_named(const char *name) {
    return find(signs, name);
}

/* Each of these works in any font encoding, with no package. */
static const char *latex_for(char c) {
    static const char special[] = "\\{}$&#%_^~<>|\"`\n\t";
    static const char *const commands[] = {"\\textbackslash{}",
                                           "\\{",
                                           "\\}",
                                           "\\$",
                                           "\\&",
                                           "\\#",
                                           "\\%",
                                           "\\_",
                                           "\\textasciicircum{}",
                                           "\\textasciitilde{}",
                                           "\\textless{}",
                                           "\\textgreater{}",
                                           "\\textbar{}",
                                           "\\texttt{\\char34}",
                                           "\\textasciigrave{}",
                                           " ",
                                           " "};
    const char *found = strchr(special, c);
    return found != NULL && c != '\0' ? commands[found - special] : NULL;
}

static const char *html_for(char c) {
    static const char special[] = "&<>\"\n\t";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "\n", "\t"};
    const char *found = strchr(special, c);
    return found != NULL && c != '\0' ? entities[found - special] : NULL;
}

/* pdfTeX has no Greek in text. Each letter takes two bytes. */
static bool write_greek(ps_text *out, const char *text) {
    for (const ps_glyph *letter = greek; letter->name != NULL; letter++) {
        if (strncmp(text, letter->written[PS_HTML], 2) == 0) {
            ps_text_format(out, "\\ensuremath{\\%s}", letter->name);
            return true;
        }
    }
    return false;
}

void ps_write_escaped(ps_text *out, const char *text, long length, ps_markup markup) {
    const char delete = '\177';
    for (long k = 0; k < length; k++) {
        const char *replacement = markup == PS_LATEX ? latex_for(text[k]) : html_for(text[k]);
        const bool may_pair = markup == PS_LATEX && k + 1 < length;
        if (replacement != NULL) {
            ps_text_add(out, replacement);
        } else if ((unsigned char)text[k] < ' ' || text[k] == delete) {
            ps_text_add(out, text[k] == '\r' ? "" : " ");
        } else if (may_pair && ps_utf8_continues(text[k + 1]) && write_greek(out, text + k)) {
            k++;
        } else {
            /* TeX would make one dash of --, and one quotation mark of two apostrophes. */
            const bool is_ligature =
                may_pair && text[k + 1] == text[k] && strchr("-', ", text[k]) != NULL;
            ps_text_add_bytes(out, text + k, 1);
            ps_text_add(out, is_ligature ? "{}" : "");
        }
    }
}
