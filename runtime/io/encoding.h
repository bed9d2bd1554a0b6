/* From the bytes of a file to UTF-8 whose lines end in \n. */
#ifndef PS_IO_ENCODING_H
#define PS_IO_ENCODING_H

#include <stdio.h>

#include "runtime/support/text.h"

/* Reads to the end, or to a run of zero bytes that no text holds. On failure errno says why. */
bool ps_read_bytes(ps_text *bytes, FILE *stream);

/*
 * Decodes UTF-8, UTF-16 or Windows-1252, and says whether it took any byte for the last. Bytes that
 * look like another code page are kept as they are, for ps_is_utf8 to find where it matters.
 */
bool ps_decode(ps_text *text, const char *bytes, long length);

/* Decodes by iconv's name for an encoding. On failure `text` holds what came before the fault. */
bool ps_decode_as(ps_text *text, const char *bytes, long length, const char *encoding);

bool ps_is_utf8(const char *bytes, long length);

/* The bytes in the blank that the text starts with, no-break spaces and the like included; or 0. */
int ps_blank_length(const char *text);

/* The same for a minus sign, or a dash that stands for one. */
int ps_minus_length(const char *text);

#endif
