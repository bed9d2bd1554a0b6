/* Errors and warnings: what went wrong, where, and what to do about it. */
#ifndef PS_INTERP_DIAGNOSTIC_H
#define PS_INTERP_DIAGNOSTIC_H

#include "interp/syntax/program.h"

typedef enum {
    PS_NO_ERROR,
    PS_ERROR,      /* the only kind that `try` catches */
    PS_UNFINISHED, /* a syntax error that more lines could mend */
    PS_INTERRUPT,
    PS_QUIT,
} ps_error_kind;

typedef struct {
    ps_program *program; /* NULL while the place is not known */
    ps_extent extent;
} ps_place;

typedef struct {
    ps_error_kind kind;
    ps_text message;
    ps_text hint;
    ps_place place;
    ps_place caller; /* the outermost call of a user's function that the error passed through */
} ps_diagnostic;

void ps_diagnostic_clear(ps_diagnostic *diagnostic);
void ps_place_set(ps_place *place, ps_program *program, ps_extent extent);

/* Prints `file:line:column: severity: message`, the source line, a caret and the hint. */
void ps_diagnostic_print(FILE *stream, const ps_diagnostic *diagnostic, const char *severity);

/* Whether the stream is a terminal whose user has not asked for plain text. */
bool ps_wants_colour(FILE *stream);

/* Finds the candidate nearest in spelling to a word, if one is near enough to be meant. */
typedef struct {
    const char *word;
    const char *best;
    long distance;
} ps_speller;

ps_speller ps_speller_for(const char *word);
void ps_speller_offer(ps_speller *speller, const char *candidate);

#endif
