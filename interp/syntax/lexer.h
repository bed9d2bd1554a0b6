/* Cutting source text into tokens. */
#ifndef PS_SYNTAX_LEXER_H
#define PS_SYNTAX_LEXER_H

#include <stdbool.h>

typedef enum {
    PS_TOKEN_END_OF_INPUT,
    PS_TOKEN_BAD, /* the lexer stops at one of these */
    PS_TOKEN_NEWLINE,
    PS_TOKEN_NUMBER,
    PS_TOKEN_STRING,
    PS_TOKEN_NAME,

    PS_TOKEN_AND,
    PS_TOKEN_BREAK,
    PS_TOKEN_CATCH,
    PS_TOKEN_CONTINUE,
    PS_TOKEN_DIGITS,
    PS_TOKEN_ELSE,
    PS_TOKEN_ELSEIF,
    PS_TOKEN_END,
    PS_TOKEN_EXPLAIN,
    PS_TOKEN_FALSE,
    PS_TOKEN_FOR,
    PS_TOKEN_FUNCTION,
    PS_TOKEN_IF,
    PS_TOKEN_IN,
    PS_TOKEN_NOT,
    PS_TOKEN_OR,
    PS_TOKEN_RETURN,
    PS_TOKEN_TRUE,
    PS_TOKEN_TRY,
    PS_TOKEN_WHILE,

    /* Two characters before one, so that the first match is the longest. */
    PS_TOKEN_ARROW,
    PS_TOKEN_DOT_PLUS,
    PS_TOKEN_DOT_MINUS,
    PS_TOKEN_DOT_STAR,
    PS_TOKEN_DOT_SLASH,
    PS_TOKEN_DOT_CARET,
    PS_TOKEN_EQUAL,
    PS_TOKEN_UNEQUAL,
    PS_TOKEN_AT_MOST,
    PS_TOKEN_AT_LEAST,
    PS_TOKEN_LESS,
    PS_TOKEN_GREATER,
    PS_TOKEN_PLUS,
    PS_TOKEN_MINUS,
    PS_TOKEN_STAR,
    PS_TOKEN_SLASH,
    PS_TOKEN_BACKSLASH,
    PS_TOKEN_CARET,
    PS_TOKEN_QUOTE,
    PS_TOKEN_COLON,
    PS_TOKEN_ASSIGN,
    PS_TOKEN_COMMA,
    PS_TOKEN_SEMICOLON,
    PS_TOKEN_OPEN_PAREN,
    PS_TOKEN_CLOSE_PAREN,
    PS_TOKEN_OPEN_BRACKET,
    PS_TOKEN_CLOSE_BRACKET,
    PS_TOKEN_OPEN_BRACE,
    PS_TOKEN_CLOSE_BRACE,
    PS_TOKEN_KINDS,

    PS_FIRST_KEYWORD = PS_TOKEN_AND,
    PS_LAST_KEYWORD = PS_TOKEN_WHILE,
} ps_token_kind;

/* Bytes of the source, from `start` up to `end`. */
typedef struct {
    long start;
    long end;
} ps_extent;

typedef struct {
    ps_token_kind kind;
    ps_extent extent;
    bool follows_space;
} ps_token;

typedef struct {
    ps_token *items; /* the last is the end of input or a bad token */
    long count;
    char *complaint; /* about a bad token */
    char *hint;
} ps_tokens;

/* The text ends in a zero byte, after `length` others. */
void ps_tokenise(ps_tokens *tokens, const char *text, long length);
void ps_tokens_clear(ps_tokens *tokens);

/* How a keyword or a sign is written. */
const char *ps_token_spelling(ps_token_kind kind);

bool ps_is_name_character(char c);

#endif
