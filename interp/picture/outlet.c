#include "interp/picture/outlet.h"

#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "interp/files.h"
#include "interp/format/format.h"

enum { USUAL_COLUMNS = 80, KITTY_CHUNK = 3072, PNG_WIDTH_AT = 16, PNG_WIDTH_END = 20 };

const char *ps_format_extension(ps_picture_format format) {
    static const char *const extensions[] = {"svg", "png", "pdf", "dot", "txt"};
    return extensions[format];
}

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value != NULL ? value : "";
}

static ps_destination announced_protocol(void) {
    const char *terminal = variable("TERM");
    const char *program = variable("TERM_PROGRAM");
    /* A multiplexer inherits its terminal's variables, but drops the images. */
    if (*variable("TMUX") != '\0' || strncmp(terminal, "screen", strlen("screen")) == 0 ||
        strncmp(terminal, "tmux", strlen("tmux")) == 0 || strcmp(terminal, "dumb") == 0) {
        return PS_TO_OUTPUT;
    }
    if (strstr(terminal, "kitty") != NULL || strstr(terminal, "ghostty") != NULL ||
        *variable("KITTY_WINDOW_ID") != '\0') {
        return PS_TO_KITTY;
    }
    const bool is_iterm = strcmp(program, "iTerm.app") == 0 || strcmp(program, "WezTerm") == 0 ||
                          strcmp(variable("LC_TERMINAL"), "iTerm2") == 0;
    return is_iterm ? PS_TO_ITERM : PS_TO_OUTPUT;
}

static bool has_unicode_locale(void) {
    const char *locale = variable("LC_ALL");
    locale = *locale != '\0' ? locale : variable("LC_CTYPE");
    locale = *locale != '\0' ? locale : variable("LANG");
    const char *encoding = strchr(locale, '.');
    return strncasecmp(encoding != NULL ? encoding + 1 : locale, "utf", strlen("utf")) == 0;
}

static bool choose_by_extension(ps_outlet *outlet, ps_interp *interp, bool offers_dot) {
    const char *dot = strrchr(outlet->path, '.');
    for (int k = PS_AS_SVG; dot != NULL && k <= (offers_dot ? PS_AS_DOT : PS_AS_PDF); k++) {
        outlet->format = (ps_picture_format)k;
        if (strcasecmp(dot + 1, ps_format_extension(outlet->format)) == 0) {
            return true;
        }
    }
    ps_fail(interp, "the name of the picture must end in .svg, .png%s",
            offers_dot ? ", .pdf or .dot" : " or .pdf");
    return false;
}

bool ps_outlet_init(ps_outlet *outlet, ps_interp *interp, const char *path, bool offers_dot) {
    struct winsize size = {0};
    *outlet = (ps_outlet){PS_TO_OUTPUT, PS_AS_TEXT, path, USUAL_COLUMNS, 0, false};
    if (path != NULL) {
        outlet->destination = PS_TO_FILE;
        return choose_by_extension(outlet, interp, offers_dot);
    }
    if (interp->page != NULL) {
        outlet->destination = PS_TO_PAGE;
        outlet->format = PS_AS_SVG;
    } else if (ioctl(fileno(interp->out), TIOCGWINSZ, &size) == 0) {
        outlet->destination = announced_protocol();
        outlet->format = outlet->destination == PS_TO_OUTPUT ? PS_AS_TEXT : PS_AS_PNG;
        outlet->columns = size.ws_col > 0 ? size.ws_col : USUAL_COLUMNS;
        outlet->pixels = size.ws_xpixel;
        outlet->is_unicode = has_unicode_locale();
    }
    return true;
}

static void write_base64(ps_text *text, const char *bytes, long length) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (long at = 0; at < length; at += 3) {
        unsigned long group = 0;
        for (long k = at; k < at + 3; k++) {
            group = group * 256 + (k < length ? (unsigned char)bytes[k] : 0U);
        }
        for (long k = 0; k < 4; k++) {
            const unsigned long digit = (group >> (unsigned long)(18 - 6 * k)) % 64;
            ps_text_add_bytes(text, at + k <= length ? &digits[digit] : "=", 1);
        }
    }
}

static void write_for_kitty(ps_text *text, const ps_outlet *outlet, const ps_text *png) {
    long width = 0;
    for (long k = PNG_WIDTH_AT; k < FLINT_MIN(PNG_WIDTH_END, png->length); k++) {
        width = width * 256 + (unsigned char)png->bytes[k];
    }
    for (long at = 0; at < png->length; at += KITTY_CHUNK) {
        /* q=2 stops the terminal from answering into the next prompt. */
        ps_text_add(text, at == 0 ? "\033_Ga=T,f=100,q=2," : "\033_G");
        if (at == 0 && outlet->pixels > 0 && width > outlet->pixels) {
            ps_text_format(text, "c=%ld,", outlet->columns);
        }
        ps_text_format(text, "m=%d;", at + KITTY_CHUNK < png->length);
        write_base64(text, png->bytes + at, FLINT_MIN(KITTY_CHUNK, png->length - at));
        ps_text_add(text, "\033\\");
    }
}

/* Where the part that starts at `c` ends, if it is one that a picture is better without. */
static const char *skip_clutter(const char *c) {
    static const char *const pairs[][2] = {
        {"<!--", "-->\n"}, {"<title>", "</title>"}, {"<desc>", "</desc>"}};
    for (size_t k = 0; k < sizeof pairs / sizeof *pairs; k++) {
        const bool opens = strncmp(c, pairs[k][0], strlen(pairs[k][0])) == 0;
        const char *end = opens ? strstr(c, pairs[k][1]) : NULL;
        if (end != NULL) {
            return end + strlen(pairs[k][1]);
        }
    }
    return c;
}

/* The bare element. Titles go because they would pop up with the internal names of the parts. */
static void write_svg_element(ps_text *text, const char *document) {
    const char *start = strstr(document, "<svg");
    for (const char *c = start != NULL ? start : document; *c != '\0';) {
        const char *next = *c == '<' ? skip_clutter(c) : c;
        ps_text_add_bytes(text, c, next == c);
        c = next == c ? c + 1 : next;
    }
}

bool ps_outlet_send(const ps_outlet *outlet, ps_interp *interp, const ps_text *picture) {
    ps_text text = {0};
    bool succeeded = true;
    if (outlet->format == PS_AS_SVG) {
        write_svg_element(&text, ps_text_string(picture));
    } else if (outlet->destination == PS_TO_KITTY) {
        write_for_kitty(&text, outlet, picture);
    } else if (outlet->destination == PS_TO_ITERM) {
        ps_text_format(&text, "\033]1337;File=inline=1;size=%ld:", picture->length);
        write_base64(&text, picture->bytes, picture->length);
        ps_text_add(&text, "\a");
    } else {
        ps_text_add_bytes(&text, picture->bytes, picture->length);
    }
    if (outlet->destination == PS_TO_FILE) {
        succeeded = ps_write_file(interp, outlet->path, ps_text_string(&text), text.length);
    } else if (outlet->destination == PS_TO_PAGE) {
        interp->page->add_picture(interp->page, ps_text_string(&text));
    } else {
        succeeded = ps_print_line(interp, &text);
    }
    ps_text_clear(&text);
    return succeeded;
}
