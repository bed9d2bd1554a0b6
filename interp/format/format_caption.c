/* Users' words in tables and pictures, which a control character or a stray byte would break. */
#include <string.h>

#include "interp/format/format.h"

enum { LONGEST_CAPTION = 100 };

/* The bytes of the character at `c` if it is well formed and may stand in XML; else 0. */
static long printable_length(const char *c) {
    static const unsigned long least[] = {0, 0x20, 0xA0, 0x800, 0x10000};
    const unsigned long lead = (unsigned char)*c;
    const long length = lead < 0x7F   ? 1
                        : lead < 0xC2 ? 0
                        : lead < 0xE0 ? 2
                        : lead < 0xF0 ? 3
                        : lead < 0xF5 ? 4
                                      : 0;
    unsigned long code = length > 1 ? lead & (0x7FU >> (unsigned long)length) : lead;
    for (long k = 1; k < length; k++) {
        if (!ps_utf8_continues(c[k])) {
            return 0;
        }
        code = code * 64 + (unsigned char)c[k] % 64U;
    }
    const bool is_character =
        (code < 0xD800 || code > 0xDFFF) && code != 0xFFFE && code != 0xFFFF && code <= 0x10FFFF;
    return is_character && code >= least[length] ? length : 0;
}

void ps_format_caption(ps_text *text, const char *caption) {
    const char *c = caption;
    for (long count = 0; *c != '\0' && count < LONGEST_CAPTION; count++) {
        const long length = printable_length(c);
        ps_text_add_bytes(text, c, length);
        ps_text_add(text, length > 0 ? "" : strchr("\n\t", *c) != NULL ? " " : "?");
        c += FLINT_MAX(length, 1);
    }
    ps_text_add(text, *c != '\0' ? "..." : "");
}

void ps_format_index(ps_text *text, const ps_list *labels, long index) {
    if (labels != NULL) {
        ps_format_caption(text, labels->items[index].string->text);
    } else {
        ps_text_format(text, "%ld", index + 1);
    }
}
