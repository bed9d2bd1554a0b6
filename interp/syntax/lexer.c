#include "interp/syntax/lexer.h"

#include <string.h>

#include "runtime/io/encoding.h"
#include "runtime/support/memory.h"
#include "runtime/support/text.h"

static const char *const spellings[PS_TOKEN_KINDS] = {
    [PS_TOKEN_AND] = "and",         [PS_TOKEN_BREAK] = "break",
    [PS_TOKEN_CATCH] = "catch",     [PS_TOKEN_CONTINUE] = "continue",
    [PS_TOKEN_DIGITS] = "digits",   [PS_TOKEN_ELSE] = "else",
    [PS_TOKEN_ELSEIF] = "elseif",   [PS_TOKEN_END] = "end",
    [PS_TOKEN_EXPLAIN] = "explain", [PS_TOKEN_FALSE] = "false",
    [PS_TOKEN_FOR] = "for",         [PS_TOKEN_FUNCTION] = "function",
    [PS_TOKEN_IF] = "if",           [PS_TOKEN_IN] = "in",
    [PS_TOKEN_NOT] = "not",         [PS_TOKEN_OR] = "or",
    [PS_TOKEN_RETURN] = "return",   [PS_TOKEN_TRUE] = "true",
    [PS_TOKEN_TRY] = "try",         [PS_TOKEN_WHILE] = "while",
    [PS_TOKEN_ARROW] = "->",        [PS_TOKEN_EQUAL] = "==",
    [PS_TOKEN_UNEQUAL] = "!=",      [PS_TOKEN_AT_MOST] = "<=",
    [PS_TOKEN_AT_LEAST] = ">=",     [PS_TOKEN_DOT_PLUS] = ".+",
    [PS_TOKEN_DOT_MINUS] = ".-",    [PS_TOKEN_DOT_STAR] = ".*",
    [PS_TOKEN_DOT_SLASH] = "./",    [PS_TOKEN_DOT_CARET] = ".^",
    [PS_TOKEN_LESS] = "<",          [PS_TOKEN_GREATER] = ">",
    [PS_TOKEN_PLUS] = "+",          [PS_TOKEN_MINUS] = "-",
    [PS_TOKEN_STAR] = "*",          [PS_TOKEN_SLASH] = "/",
    [PS_TOKEN_BACKSLASH] = "\\",    [PS_TOKEN_CARET] = "^",
    [PS_TOKEN_QUOTE] = "'",         [PS_TOKEN_COLON] = ":",
    [PS_TOKEN_ASSIGN] = "=",        [PS_TOKEN_COMMA] = ",",
    [PS_TOKEN_SEMICOLON] = ";",     [PS_TOKEN_OPEN_PAREN] = "(",
    [PS_TOKEN_CLOSE_PAREN] = ")",   [PS_TOKEN_OPEN_BRACKET] = "[",
    [PS_TOKEN_CLOSE_BRACKET] = "]", [PS_TOKEN_OPEN_BRACE] = "{",
    [PS_TOKEN_CLOSE_BRACE] = "}",
};

/* Signs of other languages, longest first. */
static const struct {
    const char *sign;
    const char *hint;
} habits[] = {
    {"...", "a line continues by itself inside ( ), [ ] and { }"},
    {"**", "write ^ for a power, as in A^2"},
    {"&&", "write and"},
    {"||", "write or"},
    {"~=", "write !="},
    {"//", "a comment starts with #; for whole division write floor(a/b)"},
    {".'", "write transpose(A); A' also conjugates"},
    {"+=", "write x = x + y"},
    {"-=", "write x = x - y"},
    {"*=", "write x = x * y"},
    {"/=", "write x = x / y"},
    {":=", "assign with ="},
    {"%", "write mod(a, b) for a remainder; a comment starts with #"},
    {"&", "write and"},
    {"|", "write or, or abs(x) for a modulus"},
    {"!", "write not, or factorial(n)"},
    {"~", "write not"},
    {"@", "write A*B for a product, or x -> x^2 for a function"},
};

typedef struct {
    const char *text;
    long length;
    long at;
    ps_text complaint;
    ps_text hint;
} scanner;

const char *ps_token_spelling(ps_token_kind kind) {
    return spellings[kind];
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool ps_is_name_character(char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static void skip_while(scanner *s, bool (*belongs)(char c)) {
    while (belongs(s->text[s->at])) {
        s->at++;
    }
}

static bool accept(scanner *s, const char *sign) {
    const size_t length = sign[0] == s->text[s->at] ? strlen(sign) : 0;
    if (length == 0 || strncmp(s->text + s->at, sign, length) != 0) {
        return false;
    }
    s->at += (long)length;
    return true;
}

static void skip_blanks(scanner *s) {
    s->at += (long)strspn(s->text + s->at, " \t\r\f");
    /* The fence around a block of Markdown is often copied with it. */
    const bool starts_line = s->at == 0 || s->text[s->at - 1] == '\n';
    if (s->text[s->at] == '#' || (starts_line && accept(s, "```"))) {
        s->at += (long)strcspn(s->text + s->at, "\n");
    }
}

static ps_token_kind scan_number(scanner *s) {
    const char *text = s->text;
    const long start = s->at;
    skip_while(s, is_digit);
    /* In 2.*A the point belongs to the operator. */
    if (text[s->at] == '.' && (text[s->at + 1] == '\0' || !strchr("+-*/^.'", text[s->at + 1]))) {
        s->at++;
        skip_while(s, is_digit);
    }
    if (text[s->at] == 'e' || text[s->at] == 'E') {
        const long digits = s->at + 1 + (text[s->at + 1] == '+' || text[s->at + 1] == '-');
        if (is_digit(text[digits])) {
            s->at = digits;
            skip_while(s, is_digit);
        }
    }
    const int length = (int)(s->at - start);
    const char *suffix = text + s->at;
    if (suffix[0] == '.' && is_digit(suffix[1])) {
        s->at += (long)strspn(suffix, ".0123456789");
        ps_text_add(&s->complaint, "this number has a stray decimal point");
        return PS_TOKEN_BAD;
    }
    skip_while(s, ps_is_name_character);
    const int suffix_length = (int)(text + s->at - suffix);
    if (suffix_length == 0 || (suffix_length == 1 && *suffix == 'i')) {
        return PS_TOKEN_NUMBER;
    }
    if (suffix_length == 1 && (*suffix == 'j' || *suffix == 'J')) {
        ps_text_add(&s->complaint, "the imaginary unit is i, not j");
        ps_text_format(&s->hint, "write %.*si, or %.*s*j for a product", length, text + start,
                       length, text + start);
    } else {
        ps_text_add(&s->complaint, "a name follows a number without an operator");
        ps_text_format(&s->hint, "write %.*s*%.*s", length, text + start, suffix_length, suffix);
    }
    return PS_TOKEN_BAD;
}

static ps_token_kind scan_word(scanner *s) {
    const char *word = s->text + s->at;
    skip_while(s, ps_is_name_character);
    const size_t length = (size_t)(s->text + s->at - word);
    for (int kind = PS_FIRST_KEYWORD; kind <= PS_LAST_KEYWORD; kind++) {
        if (strncmp(spellings[kind], word, length) == 0 && spellings[kind][length] == '\0') {
            return (ps_token_kind)kind;
        }
    }
    return PS_TOKEN_NAME;
}

static ps_token_kind scan_string(scanner *s) {
    const long start = s->at;
    for (s->at++; !accept(s, "\""); s->at++) {
        if (s->text[s->at] == '\n' || s->text[s->at] == '\0') {
            ps_text_add(&s->complaint, "this string is not closed");
            ps_text_add(&s->hint, "end it with \" on the same line");
            return PS_TOKEN_BAD;
        }
        s->at +=
            s->text[s->at] == '\\' && (s->text[s->at + 1] == '"' || s->text[s->at + 1] == '\\');
    }
    if (!ps_is_utf8(s->text + start, s->at - start)) {
        ps_text_add(&s->complaint, "this string is not in UTF-8, UTF-16 or Windows-1252");
        ps_text_add(&s->hint, "save the script as UTF-8");
        return PS_TOKEN_BAD;
    }
    return PS_TOKEN_STRING;
}

static ps_token_kind scan_stranger(scanner *s) {
    const char *start = s->text + s->at++;
    const unsigned char byte = (unsigned char)*start;
    skip_while(s, ps_utf8_continues);
    const int length = (int)(s->text + s->at - start);
    const int expected = byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : byte >= 0xC2 ? 2 : 1;
    if (length == expected && (length > 1 || (byte > ' ' && byte <= '~'))) {
        ps_text_format(&s->complaint, "unexpected character '%.*s'", length, start);
    } else {
        ps_text_format(&s->complaint, "unexpected byte 0x%02X", byte);
    }
    if (length > 1) {
        ps_text_add(&s->hint, "outside strings and comments, only ASCII has a meaning");
    }
    return PS_TOKEN_BAD;
}

static ps_token_kind scan_sign(scanner *s) {
    if (accept(s, "!=")) {
        return PS_TOKEN_UNEQUAL;
    }
    for (size_t k = 0; k < sizeof habits / sizeof habits[0]; k++) {
        if (accept(s, habits[k].sign)) {
            ps_text_format(&s->complaint, "there is no operator %s", habits[k].sign);
            ps_text_add(&s->hint, habits[k].hint);
            return PS_TOKEN_BAD;
        }
    }
    for (int kind = PS_LAST_KEYWORD + 1; kind < PS_TOKEN_KINDS; kind++) {
        if (accept(s, spellings[kind])) {
            return (ps_token_kind)kind;
        }
    }
    return scan_stranger(s);
}

static ps_token_kind scan(scanner *s) {
    const char c = s->text[s->at];
    if (s->at >= s->length) {
        return PS_TOKEN_END_OF_INPUT;
    }
    if (accept(s, "\n")) {
        return PS_TOKEN_NEWLINE;
    }
    if (is_digit(c) || (c == '.' && is_digit(s->text[s->at + 1]))) {
        return scan_number(s);
    }
    if (ps_is_name_character(c)) {
        return scan_word(s);
    }
    return c == '"' ? scan_string(s) : scan_sign(s);
}

void ps_tokenise(ps_tokens *tokens, const char *text, long length) {
    scanner s = {.text = text, .length = length};
    long capacity = 0;
    *tokens = (ps_tokens){0};
    for (ps_token token = {.kind = PS_TOKEN_NEWLINE}; token.kind > PS_TOKEN_BAD;) {
        skip_blanks(&s);
        token.follows_space = s.at > token.extent.end;
        token.extent.start = s.at;
        token.kind = scan(&s);
        token.extent.end = s.at;
        tokens->items = ps_reserve(tokens->items, &capacity, tokens->count + 1, sizeof(ps_token));
        tokens->items[tokens->count++] = token;
    }
    tokens->complaint = ps_text_take(&s.complaint);
    tokens->hint = ps_text_take(&s.hint);
}

void ps_tokens_clear(ps_tokens *tokens) {
    free(tokens->items);
    free(tokens->complaint);
    free(tokens->hint);
}
