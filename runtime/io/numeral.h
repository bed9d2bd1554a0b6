/* Numbers as files spell them. */
#ifndef PS_IO_NUMERAL_H
#define PS_IO_NUMERAL_H

#include "runtime/ring/ring.h"
#include "runtime/support/text.h"

#define PS_LARGEST_FILE_EXPONENT 10000000L

typedef struct {
    bool is_valid;
    bool is_grouped; /* it has thousands marks */
    long exponent;   /* the largest that it holds, without its sign */
} ps_numeral;

/*
 * Reads a decimal, a fraction, a percentage or a complex number whose decimal mark is `mark`. Its
 * real and imaginary parts are added to `value` unless that is NULL; check the exponent first.
 */
ps_numeral ps_scan_numeral(fmpq *value, const char *text, char mark);

/* With either decimal mark. */
bool ps_is_numeral(const char *text);

/* Whether it stands where a number failed: NaN, n/a, #DIV/0! and the like. */
bool ps_is_missing_value(const char *text);

/* Whether it is a whole number that fits a word, however it is spelt. */
bool ps_scan_whole(long *whole, const char *text, char mark);

/* Writes a rational as a decimal; if that would not end, writes nothing and gives false. */
bool ps_write_terminating(ps_text *text, const fmpq_t x);
void ps_write_rounded(ps_text *text, mpfr_srcptr x, long digits);

#endif
