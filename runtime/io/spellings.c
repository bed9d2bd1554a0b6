/* Noticing a vertex whose name is spelt in two ways. */
#include <ctype.h>
#include <string.h>

#include "runtime/io/reader.h"

enum { SHORTEST_COMPARED = 3 };

/* The letters of a name, without case, Western accents or the full-width form. */
static void fold(ps_text *key, const char *name) {
    /* For U+00C0 to U+00DF, and again for their small letters. */
    static const char unaccented[] = "aaaaaaaceeeeiiiidnooooo*ouuuuyps";
    for (const unsigned char *c = (const unsigned char *)name; *c != '\0'; c++) {
        if (c[0] == 0xC3 && c[1] != '\0') {
            ps_text_repeat(key, unaccented[*++c % 32], 1);
        } else if ((c[0] == 0xCC || c[0] == 0xC2) && c[1] != '\0') {
            c++; /* a combining accent, or a sign such as the no-break space */
        } else if (c[0] == 0xEF && (c[1] == 0xBC || c[1] == 0xBD) && c[2] != '\0') {
            ps_text_repeat(key, (char)tolower((c[2] + (c[1] == 0xBC ? -0x60 : -0x20)) & 0x7F), 1);
            c += 2;
        } else if (strchr(" \t._-", *c) == NULL) {
            ps_text_repeat(key, (char)(*c < 0x80 ? tolower(*c) : *c), 1);
        }
    }
}

void ps_warn_of_spellings(ps_reader *reader) {
    char *const *labels = reader->labels.items;
    ps_names keys = {0};
    ps_indices owners = {0};
    long twin = -1;
    for (long k = 0; twin < 0 && k < reader->labels.count; k++) {
        ps_text key = {0};
        /* Signs matter among digits: v1.11 is not v11.1. */
        if (strpbrk(labels[k], "0123456789") == NULL) {
            fold(&key, labels[k]);
        }
        const long position = key.length >= SHORTEST_COMPARED ? ps_names_add(&keys, key.bytes) : -1;
        if (position == owners.count) {
            ps_indices_push(&owners, k);
        } else if (position >= 0 && position < owners.count) {
            twin = owners.items[position];
            ps_file_warn(reader->report, 0, "if they are one, spell them alike",
                         "\"%.40s\" and \"%.40s\" are read as two vertices", labels[twin],
                         labels[k]);
        }
        ps_text_clear(&key);
    }
    ps_indices_clear(&owners);
    ps_names_clear(&keys);
}
