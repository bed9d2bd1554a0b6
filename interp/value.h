/*
 * The values of the language. Small integers and truth values stand in the value itself; all else
 * is a counted object that is copied before a change unless it has one owner.
 *
 * A function that returns a value gives its caller a reference. Arguments are only borrowed,
 * unless a comment says that they are taken over.
 */
#ifndef PS_INTERP_VALUE_H
#define PS_INTERP_VALUE_H

#include "interp/syntax/lexer.h"
#include "runtime/function/elementary.h"
#include "runtime/graph/partition.h"
#include "runtime/support/text.h"

typedef enum {
    PS_TYPE_NOTHING, /* an unset variable, or the result of a call that has none */
    PS_TYPE_FAILURE, /* the interpreter holds an error */
    PS_TYPE_BOOLEAN,
    PS_TYPE_INTEGER,
    PS_TYPE_MATRIX, /* every other number is a 1 by 1 matrix */
    PS_TYPE_STRING,
    PS_TYPE_LIST,
    PS_TYPE_FUNCTION,
    PS_TYPE_WALK,
    PS_TYPE_WORKING,
    PS_TYPE_INSTANCE, /* of a class, which says how it behaves */
} ps_type;

typedef struct ps_object {
    long references;
    void (*clear)(struct ps_object *object); /* releases what the object holds */
    struct ps_object *next_dead;
} ps_object;

typedef struct {
    ps_type type;
    union {
        bool boolean;
        long integer;
        ps_object *object;
        struct ps_matrix_object *matrix;
        struct ps_string *string;
        struct ps_list *list;
        struct ps_function *function;
        struct ps_walk *walk;
        struct ps_working *working;
        struct ps_instance *instance;
    };
} ps_value;

typedef struct ps_matrix_object {
    ps_object object;
    ps_matrix entries;
    ps_partition *partition; /* or NULL */
    ps_value labels;         /* a list of strings, or nothing */
} ps_matrix_object;

typedef struct ps_string {
    ps_object object;
    char *text;
} ps_string;

typedef struct ps_list {
    ps_object object;
    ps_value *items;
    long count;
    long capacity;
} ps_list;

typedef struct ps_walk {
    ps_object object;
    ps_value matrix;
    long *vertices;
    long count;
    ps_value weight; /* if it is not the product of the blocks; else nothing */
} ps_walk;

typedef struct ps_working {
    ps_object object;
    struct ps_doc *doc;
} ps_working;

struct ps_interp;
struct ps_style;

/* A type that lives in one file, and that the interpreter knows only through this record. */
typedef struct {
    const char *noun; /* for messages: "a digraph" */
    void (*clear)(ps_object *object);
    void (*write)(ps_text *text, ps_value value, const struct ps_style *style); /* on one line */

    /* The rest is optional. Operators are asked if either operand is of the class. */
    void (*display)(ps_text *text, ps_value value, const struct ps_style *style);
    ps_value (*equal)(struct ps_interp *interp, ps_value left, ps_value right, bool loosely);
    ps_value (*apply)(struct ps_interp *interp, ps_elementary f, ps_value x);

    /* Gives nothing if the other operand does not suit. */
    ps_value (*operate)(struct ps_interp *interp, ps_token_kind sign, ps_value left,
                        ps_value right);
} ps_class;

/* The first member of every instance. */
typedef struct ps_instance {
    ps_object object;
    const ps_class *class;
} ps_instance;

#define PS_NOTHING ((ps_value){.type = PS_TYPE_NOTHING})
#define PS_FAILURE ((ps_value){.type = PS_TYPE_FAILURE})

/* A zeroed object of `size` bytes with one reference. */
ps_value ps_new_object(ps_type type, size_t size, void (*clear)(ps_object *object));

/* The same for a structure that begins with a ps_instance. */
ps_value ps_new_instance(const ps_class *class, size_t size);

void ps_destroy(ps_object *object);

static inline const ps_class *ps_class_of(ps_value value) {
    return value.type == PS_TYPE_INSTANCE ? value.instance->class : NULL;
}

static inline bool ps_is_object(ps_value value) {
    return value.type >= PS_TYPE_MATRIX;
}

static inline ps_value ps_retain(ps_value value) {
    if (ps_is_object(value)) {
        value.object->references++;
    }
    return value;
}

static inline void ps_release(ps_value value) {
    if (ps_is_object(value) && --value.object->references == 0) {
        ps_destroy(value.object);
    }
}

void ps_release_all(const ps_value *values, long count);

/* Takes over the value. */
static inline void ps_store(ps_value *place, ps_value value) {
    const ps_value old = *place;
    *place = value;
    ps_release(old);
}

static inline bool ps_failed(ps_value value) {
    return value.type == PS_TYPE_FAILURE;
}

static inline bool ps_is_numeric(ps_value value) {
    return value.type == PS_TYPE_INTEGER || value.type == PS_TYPE_MATRIX;
}

static inline ps_value ps_boolean(bool truth) {
    return (ps_value){.type = PS_TYPE_BOOLEAN, .boolean = truth};
}

/* The integers that FLINT too keeps off the heap, so that they can be lent to it as they are. */
static inline bool ps_is_small(long n) {
    return n >= COEFF_MIN && n <= COEFF_MAX;
}

static inline bool ps_is_small_integer(const fmpq_t x) {
    return fmpz_is_one(fmpq_denref(x)) && !COEFF_IS_MPZ(*fmpq_numref(x));
}

static inline ps_value ps_integer(long small) {
    return (ps_value){.type = PS_TYPE_INTEGER, .integer = small};
}

ps_value ps_big_integer(const fmpz_t n);
ps_value ps_rational(const fmpq_t x);

/* Takes over the matrix, and narrows it. */
ps_value ps_number(ps_matrix *m);

/* The same, keeping the partition and labels of those operands that have them, if they agree. */
ps_value ps_number_like(ps_matrix *m, const ps_value *operands, long count);

ps_value ps_entry(const ps_matrix *m, long row, long col);

/* Indices, counted from 0, as a row vector that counts from 1. */
ps_value ps_index_vector(ps_selection indices);

/* Room to see a small integer as a matrix. */
typedef struct {
    ps_matrix matrix;
    fmpq entry;
} ps_view;

/* The entries of a numeric value, valid while the value and the view are. */
const ps_matrix *ps_entries_of(ps_value value, ps_view *view);

/* The value's one entry if it is an exact real number, else NULL. */
const fmpq *ps_rational_of(ps_value value, ps_view *view);

/* The same if it is an exact integer. */
const fmpz *ps_whole_of(ps_value value, ps_view *view);

bool ps_is_scalar(ps_value value);
bool ps_is_real_scalar(ps_value value);

/* Makes a numeric value a matrix object that only `place` owns, and returns that. */
ps_matrix_object *ps_own_matrix(ps_value *place);

/* A reference to the value's partition, or to singletons if it has none. It is square. */
ps_partition *ps_vertices_of(ps_value value);

/* The value's labels, or NULL. */
const ps_list *ps_labels_of(ps_value value);

ps_value ps_new_string(const char *text);
ps_value ps_string_from(ps_text *text); /* leaves the text empty */

ps_value ps_new_list(void);
void ps_list_push(ps_list *list, ps_value item); /* takes over the item */
ps_list *ps_own_list(ps_value *place);

/* Takes over a matrix as the next item of a list. It serves as a ps_matrix_sink. */
void ps_collect_matrix(ps_matrix *m, void *list);

/* The position of a string in a list of strings, or -1. */
long ps_find_string(const ps_list *strings, const char *text);

ps_value ps_new_walk(ps_value matrix, ps_selection vertices);
ps_value ps_new_working(struct ps_doc *doc); /* takes over the doc */

#endif
