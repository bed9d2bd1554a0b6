/*
 * The words that make up a record of a saved file. Each writer puts a blank before its word.
 * A reader that meets a bad word notes so and gives something harmless, as do all that follow it,
 * so a caller need only check before it uses what it has read.
 */
#ifndef PS_SAVING_RECORD_H
#define PS_SAVING_RECORD_H

#include "interp/value.h"
#include "runtime/closed/closed.h"

typedef struct {
    const char *at;
    const char *end;
    const char *expected; /* NULL while all is well */
    ps_text word;
} ps_record;

static inline bool ps_record_is_sound(const ps_record *record) {
    return record->expected == NULL;
}

/* Notes what was expected, unless the condition holds. Returns whether the record is sound. */
bool ps_record_require(ps_record *record, bool condition, const char *expected);

/* Valid until the next word is read. */
const char *ps_take_word(ps_record *record);

/* Takes the next word only if it is this one. */
bool ps_take_if(ps_record *record, const char *word);

/* The position of the word among the choices, which end with NULL. */
int ps_take_choice(ps_record *record, const char *const *choices);
bool ps_take_truth(ps_record *record);
long ps_take_long(ps_record *record, long least, long most);

/* A count of things to come, so no more than the rest of the record has room for. */
long ps_take_count(ps_record *record);
void ps_take_integer(ps_record *record, fmpz_t n);
void ps_take_rational(ps_record *record, fmpq_t x);

/* Gives a string. */
ps_value ps_take_text(ps_record *record);

void ps_put_word(ps_text *text, const char *word);
void ps_put_truth(ps_text *text, bool truth);
void ps_put_long(ps_text *text, long n);
void ps_put_integer(ps_text *text, const fmpz_t n);
void ps_put_rational(ps_text *text, const fmpq_t x);
void ps_put_text(ps_text *text, const char *bytes, long length);
void ps_put_string(ps_text *text, const char *string);

/* In record_matrix.c. What is taken is valid to clear, even from a record that is not sound. */
void ps_put_matrix(ps_text *text, const ps_matrix *m);
void ps_take_matrix(ps_record *record, ps_matrix *m);

/* In record_tree.c: closed forms and workings. */
void ps_put_closed(ps_text *text, const ps_closed *form);
void ps_take_closed(ps_record *record, ps_closed *form);
void ps_put_doc(ps_text *text, const ps_doc *doc);
ps_doc *ps_take_doc(ps_record *record);

#endif
