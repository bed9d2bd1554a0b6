/* A source text and its syntax tree. Functions and errors keep it alive by counted references. */
#ifndef PS_SYNTAX_PROGRAM_H
#define PS_SYNTAX_PROGRAM_H

#include "interp/syntax/lexer.h"
#include "interp/value.h"

typedef enum {
    /* Expressions; the comments name the children. */
    PS_NODE_CONSTANT,
    PS_NODE_GLOBAL,
    PS_NODE_LOCAL,
    PS_NODE_BINARY, /* left, right */
    PS_NODE_AND,
    PS_NODE_OR,
    PS_NODE_NOT,
    PS_NODE_NEGATE,
    PS_NODE_ADJOINT,
    PS_NODE_RANGE,  /* first, [step], last */
    PS_NODE_MATRIX, /* rows */
    PS_NODE_ROW,
    PS_NODE_LIST,
    PS_NODE_INDEX, /* container, subscripts */
    PS_NODE_ALL,   /* the subscript : */
    PS_NODE_LAST,  /* the word end in a subscript */
    PS_NODE_CALL,  /* function, arguments, options */
    PS_NODE_OPTION,
    PS_NODE_FUNCTION, /* parameters, then a block or an expression */
    PS_NODE_EXPLAIN,
    PS_NODE_DIGITS,

    /* Statements. */
    PS_NODE_BLOCK,
    PS_NODE_DISCARD, /* an expression inside a block */
    PS_NODE_SHOW,    /* an expression outside any block; its global is ans */
    PS_NODE_ASSIGN,  /* target, value */
    PS_NODE_DEFINE,  /* name, function: the form f(x) = ... */
    PS_NODE_IF,      /* condition and block in turn, [else block] */
    PS_NODE_FOR,     /* variable, values, block */
    PS_NODE_WHILE,
    PS_NODE_BREAK,
    PS_NODE_CONTINUE,
    PS_NODE_RETURN,
    PS_NODE_TRY, /* block, [variable], handler */

    /* Commands. */
    PS_NODE_PARTITION, /* variable, then a list for each block */
    PS_NODE_PARTITION_BY,
    PS_NODE_PARTITION_NONE,
    PS_NODE_PARTITION_SHOW,
    PS_NODE_SET_DIGITS,
    PS_NODE_SYMS,
    PS_NODE_FORMAT,
    PS_NODE_IMPORT,
    PS_NODE_SAVE,
    PS_NODE_RESTORE,
    PS_NODE_EXTERN, /* variable; its constant is the declaration */
    PS_NODE_HELP,
    PS_NODE_VARS,
    PS_NODE_CLEAR,
    PS_NODE_QUIT,
} ps_node_kind;

/* The variables of a function. The parameters come first. */
typedef struct {
    const char **names;
    long *outer_slots; /* of each: the enclosing function's variable that it copies, or -1 */
    long count;
    long parameter_count;
    long own_slot; /* where a nested function finds itself by name, or -1 */
    bool captures;
} ps_scope;

typedef struct ps_node {
    ps_node_kind kind;
    ps_token_kind sign;
    struct ps_node **children;
    long count;
    long height;
    long slot;                /* of a local */
    struct ps_global *global; /* of a global, and behind a local that is not yet set */
    ps_value constant;
    char *name;
    ps_scope *scope;

    struct ps_program *program;
    ps_extent extent;
    bool is_parenthesised;
    struct ps_node *next_allocated;
} ps_node;

typedef struct ps_program {
    long references;
    char *name;
    char *text;
    long length;
    bool is_file;
    ps_node *root; /* a block */
    ps_node *nodes;
} ps_program;

/* Copies the name and the text. */
ps_program *ps_program_new(const char *name, const char *text, long length);

/* Reads a whole stream; NULL with errno set if that fails. */
ps_program *ps_program_read(const char *name, FILE *stream);
ps_program *ps_program_open(const char *path);

/* Both take NULL too. */
ps_program *ps_program_retain(ps_program *program);
void ps_program_release(ps_program *program);

ps_node *ps_node_new(ps_program *program, ps_node_kind kind, ps_extent extent);

/* Also widens the parent's extent to cover the child. */
void ps_node_adopt(ps_node *parent, ps_node *child);

static inline bool ps_node_is_variable(const ps_node *node) {
    return node->kind == PS_NODE_GLOBAL || node->kind == PS_NODE_LOCAL;
}

/* What a chain of indices is applied to: x in x[1][2]. */
static inline const ps_node *ps_node_unindexed(const ps_node *node) {
    while (node->kind == PS_NODE_INDEX) {
        node = node->children[0];
    }
    return node;
}

#endif
