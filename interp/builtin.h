/*
 * Functions as values, and how a builtin is declared: once, beside its body. The checking of its
 * arguments, its help and its completion all come from that record.
 */
#ifndef PS_INTERP_BUILTIN_H
#define PS_INTERP_BUILTIN_H

#include "interp/interp.h"

typedef struct ps_call ps_call;

typedef struct {
    const char *name;
    ps_value (*body)(ps_call *call);
    /* "A, [n]": brackets mark those that may be left out, and "..." any more. NULL: a constant. */
    const char *parameters;
    const char *options; /* their names, with a blank between; or NULL */
    const char *summary;
    const char *example; /* lines of code, which help runs and the tests check */
} ps_builtin;

typedef struct ps_topic {
    const char *title;
    const ps_builtin *const *builtins; /* ends with NULL */
} ps_topic;

/* Declares NAME_builtin. The body follows, and sees its arguments as `call`. */
#define PS_BUILTIN(NAME, ...)                                                                      \
    static ps_value NAME##_body(ps_call *call);                                                    \
    static const ps_builtin NAME##_builtin = {.name = #NAME, .body = NAME##_body, __VA_ARGS__};    \
    static ps_value NAME##_body(ps_call *call)

#define PS_TOPIC(NAME, TITLE, ...)                                                                 \
    static const ps_builtin *const NAME##_members[] = {__VA_ARGS__, NULL};                         \
    const ps_topic NAME = {TITLE, NAME##_members}

enum { PS_MOST_VIEWS = 10 };

struct ps_call {
    ps_interp *interp;
    ps_value callee;
    const ps_builtin *builtin;
    const ps_node *node;       /* NULL if a builtin made the call */
    const ps_value *arguments; /* and after them, the values of the options */
    long count;                /* without the options */
    const ps_value *replaced;  /* the variable that the result will overwrite, or NULL */
    ps_view views[PS_MOST_VIEWS];
};

typedef struct ps_function {
    ps_object object;
    const ps_builtin *builtin; /* or NULL */
    long least;
    long most;
    const ps_node *definition; /* of a user's function */
    ps_value *captured;        /* for each slot of its scope, or NULL */
} ps_function;

ps_value ps_new_builtin_function(const ps_builtin *builtin);

/* Calls a function value. The result may be nothing. */
ps_value ps_call_value(ps_interp *interp, ps_value function, const ps_value *arguments, long count);

/* The name of a function, for messages. */
const char *ps_function_name(const ps_function *function);

/* How it is called: "inv(M, method=, from=)". */
void ps_write_usage(ps_text *text, const ps_builtin *builtin);

/* Visits the names in a builtin's parameters or options: for (w = {text}; ps_next_word(&w);) */
typedef struct {
    const char *start;
    int length;
} ps_word;

bool ps_next_word(ps_word *word);
bool ps_word_is(const ps_word *word, const char *name);

#endif
