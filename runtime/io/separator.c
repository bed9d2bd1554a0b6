/* Telling from the first lines what separates the cells. */
#include <string.h>

#include "runtime/io/numeral.h"
#include "runtime/io/sheet.h"

enum { SAMPLED_LINES = 200, CANDIDATES = 3 };

static const char candidates[CANDIDATES] = {'\t', ';', ','};

/* Copies a line with each quoted or braced part reduced to a letter. Returns the next line. */
static const char *outline(ps_text *shape, const char *line) {
    const char *c = line;
    for (; *c != '\0' && *c != '\n'; c++) {
        const bool starts_cell = c == line || strchr(" \t,;\"", c[-1]) != NULL;
        if (starts_cell && c[0] == '#' && c[1] == ' ') {
            c += strcspn(c, "\n");
            break;
        }
        if (starts_cell && (*c == '"' || *c == '{')) {
            c += 1 + strcspn(c + 1, *c == '"' ? "\"" : "}\n");
            c -= *c == '\0' || *c == '\n';
            ps_text_add(shape, "x");
        } else {
            ps_text_add_bytes(shape, c, 1);
        }
    }
    return c + (*c != '\0');
}

/* Whether blanks split a line into numbers, as in "0,5 1,5", or into two names and a number. */
static bool is_spaced_numbers(char *shape) {
    long count = 0;
    long names = 0;
    char *rest = NULL;
    for (char *word = strtok_r(shape, " \t", &rest); word != NULL;
         word = strtok_r(NULL, " \t", &rest), count++) {
        if (!ps_scan_numeral(NULL, word, strchr(word, ',') != NULL ? ',' : '.').is_valid &&
            (names++ < count || strpbrk(word, ",;") != NULL)) {
            return false;
        }
    }
    return count >= 2 && (names == 0 || (names <= 2 && count >= 3));
}

/* A tab at either end of a line, or after another separator, is only padding. */
static bool has_separator(const char *shape, char candidate) {
    if (candidate != '\t') {
        return strchr(shape, candidate) != NULL;
    }
    const char *tab = strchr(shape + strspn(shape, " \t"), '\t');
    return tab != NULL && tab[strspn(tab, " \t")] != '\0' && tab[-1] != ',' && tab[-1] != ';';
}

char ps_detect_separator(const char *text) {
    /* Later lines weigh more, since titles come first. */
    long votes[CANDIDATES] = {0};
    long total = 0;
    long weight = 0;
    while (*text != '\0' && weight < SAMPLED_LINES) {
        if (ps_is_comment(text + strspn(text, " "))) {
            text += strcspn(text, "\n");
            continue;
        }
        ps_text shape = {0};
        text = outline(&shape, text);
        /* A line of one cell says nothing. */
        const char *start = ps_text_string(&shape) + strspn(ps_text_string(&shape), " \t");
        const char *gap = start + strcspn(start, " \t,;");
        if (gap[strspn(gap, " \t")] != '\0') {
            total += ++weight;
            bool has[CANDIDATES];
            for (long k = 0; k < CANDIDATES; k++) {
                has[k] = has_separator(ps_text_string(&shape), candidates[k]);
            }
            has[2] = has[2] && !is_spaced_numbers(shape.bytes);
            for (long k = 0; k < CANDIDATES; k++) {
                votes[k] += has[k] ? weight : 0;
            }
        }
        ps_text_clear(&shape);
    }
    for (long k = 0; k < CANDIDATES; k++) {
        if (2 * votes[k] > total) {
            return candidates[k];
        }
    }
    return ' ';
}
