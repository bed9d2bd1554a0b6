#include "interp/diagnostic.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "interp/progress.h"

/* A long line is shown only this many bytes to either side of the error's start. */
enum { CONTEXT_BYTES = 200, LONGEST_SPELT_WORD = 40 };

void ps_diagnostic_clear(ps_diagnostic *diagnostic) {
    ps_text_clear(&diagnostic->message);
    ps_text_clear(&diagnostic->hint);
    ps_program_release(diagnostic->place.program);
    ps_program_release(diagnostic->caller.program);
    *diagnostic = (ps_diagnostic){0};
}

void ps_place_set(ps_place *place, ps_program *program, ps_extent extent) {
    ps_program_retain(program);
    ps_program_release(place->program);
    *place = (ps_place){program, extent};
}

bool ps_wants_colour(FILE *stream) {
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && getenv("NO_COLOR") == NULL &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

/* Prints file:line:column, and returns where the line starts. */
static long print_position(FILE *stream, const ps_place *place) {
    const char *text = place->program->text;
    long line = 1;
    long line_start = 0;
    for (long k = 0; k < place->extent.start; k++) {
        if (text[k] == '\n') {
            line++;
            line_start = k + 1;
        }
    }
    fprintf(stream, "%s:%ld:%ld", place->program->name, line,
            ps_utf8_count(text + line_start, place->extent.start - line_start) + 1);
    return line_start;
}

static void print_excerpt(FILE *stream, const ps_place *place, long line_start, const char *colour,
                          const char *plain) {
    const char *text = place->program->text;
    const long start = place->extent.start;
    const long line_end = start + (long)strcspn(text + start, "\r\n");
    long first = FLINT_MAX(line_start, start - CONTEXT_BYTES);
    long last = FLINT_MIN(line_end, start + CONTEXT_BYTES);
    while (first > line_start && ps_utf8_continues(text[first])) {
        first--;
    }
    while (last < line_end && ps_utf8_continues(text[last])) {
        last++;
    }
    ps_text carets = {0};
    fputs(first > line_start ? "..." : "", stream);
    ps_text_add(&carets, first > line_start ? "   " : "");
    for (long k = first; k < last; k++) {
        const bool is_control = iscntrl((unsigned char)text[k]) && text[k] != '\t';
        fputc(is_control ? '?' : text[k], stream);
        if (k < start && !ps_utf8_continues(text[k])) {
            ps_text_add(&carets, text[k] == '\t' ? "\t" : " ");
        }
    }
    ps_text_add(&carets, colour);
    const long width = ps_utf8_count(text + start, FLINT_MIN(place->extent.end, last) - start);
    ps_text_repeat(&carets, '^', FLINT_MAX(width, 1));
    fprintf(stream, "%s\n%s%s\n", last < line_end ? "..." : "", ps_text_string(&carets), plain);
    ps_text_clear(&carets);
}

void ps_diagnostic_print(FILE *stream, const ps_diagnostic *diagnostic, const char *severity) {
    ps_progress_hide();
    const bool in_colour = ps_wants_colour(stream);
    const char *colour = !in_colour ? "" : *severity == 'e' ? "\033[1;31m" : "\033[1;35m";
    const char *plain = in_colour ? "\033[0m" : "";
    const ps_place *place = &diagnostic->place;
    long line_start = 0;
    if (place->program != NULL) {
        line_start = print_position(stream, place);
    } else {
        fputs("pathsum", stream);
    }
    fprintf(stream, ": %s%s: %s%s\n", colour, severity, plain,
            ps_text_string(&diagnostic->message));
    if (place->program != NULL) {
        print_excerpt(stream, place, line_start, colour, plain);
    }
    if (diagnostic->hint.length > 0) {
        fprintf(stream, "hint: %s\n", ps_text_string(&diagnostic->hint));
    }
    if (diagnostic->caller.program != NULL) {
        fputs("note: called from ", stream);
        print_position(stream, &diagnostic->caller);
        fputc('\n', stream);
    }
    fflush(stream);
}

/* Edits between two words, doubled so that a change of case can count half. A swap is one edit. */
static long spelling_distance(const char *a, long a_length, const char *b, long b_length) {
    long cost[LONGEST_SPELT_WORD + 1][LONGEST_SPELT_WORD + 1] = {{0}};
    for (long i = 0; i <= a_length; i++) {
        for (long j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = 2 * (i + j);
                continue;
            }
            const bool is_alike =
                tolower((unsigned char)a[i - 1]) == tolower((unsigned char)b[j - 1]);
            long least = cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]) + !is_alike;
            least = FLINT_MIN(least, FLINT_MIN(cost[i - 1][j], cost[i][j - 1]) + 2);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                least = FLINT_MIN(least, cost[i - 2][j - 2] + 2);
            }
            cost[i][j] = least;
        }
    }
    return cost[a_length][b_length];
}

ps_speller ps_speller_for(const char *word) {
    const long length = (long)strlen(word);
    const long allowed = length == 1 ? 1 : length <= 4 ? 3 : length <= 8 ? 4 : 6;
    return (ps_speller){word, NULL, allowed + 1};
}

void ps_speller_offer(ps_speller *speller, const char *candidate) {
    const long word_length = (long)strlen(speller->word);
    const long length = (long)strlen(candidate);
    if (word_length > LONGEST_SPELT_WORD || length > LONGEST_SPELT_WORD) {
        return;
    }
    long distance = spelling_distance(speller->word, word_length, candidate, length);
    /* People lengthen and shorten names: inverse for inv, eig for eigenvalues. */
    const long shared = FLINT_MIN(word_length, length);
    if (shared >= 3 && strncmp(speller->word, candidate, (size_t)shared) == 0) {
        distance = FLINT_MIN(distance, 3);
    }
    const bool is_better = distance < speller->distance ||
                           (distance == speller->distance && speller->best != NULL &&
                            length == word_length && (long)strlen(speller->best) != word_length);
    if (distance > 0 && is_better) {
        speller->best = candidate;
        speller->distance = distance;
    }
}
