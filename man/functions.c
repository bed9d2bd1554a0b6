/* Prints the manual page pathsum-functions(7), from the records that `help` uses. */
#include <string.h>

#include "interp/builtin.h"
#include "stdlib/topics.h"

enum { LINE_WIDTH = 56 };

static const char head[] = ".Dd December 20, 2026\n"
                           ".Dt PATHSUM-FUNCTIONS 7\n"
                           ".Os\n"
                           ".Sh NAME\n"
                           ".Nm pathsum-functions\n"
                           ".Nd the builtins of the pathsum language\n"
                           ".Sh DESCRIPTION\n"
                           "A parameter in brackets may be left out.\n"
                           "One that ends in = is an option, which is given by name.\n"
                           "At the prompt,\n"
                           ".Ic help Ar name\n"
                           "runs the example and shows its results.\n";

static const char foot[] = ".Sh SEE ALSO\n"
                           ".Xr pathsum 1 ,\n"
                           ".Xr pathsum 7\n";

/* A line that roff takes as plain text. */
static void print_line(const char *text, size_t length) {
    fputs("\\&", stdout);
    for (size_t k = 0; k < length; k++) {
        static const char special[] = "\\'\"`^~";
        static const char *const escapes[] = {"\\e", "\\(aq", "\\(dq", "\\(ga", "\\(ha", "\\(ti"};
        const char *found = strchr(special, text[k]);
        if (found != NULL) {
            fputs(escapes[found - special], stdout);
        } else {
            putchar(text[k]);
        }
    }
    putchar('\n');
}

/* Each sentence begins a line, and lines are short. */
static void print_prose(const char *prose) {
    while (*prose != '\0') {
        size_t length = strcspn(prose, " ");
        while (length > 0 && prose[length] != '\0' && prose[length - 1] != '.') {
            const size_t longer = length + 1 + strcspn(prose + length + 1, " ");
            if (longer > LINE_WIDTH) {
                break;
            }
            length = longer;
        }
        print_line(prose, length);
        prose += length + strspn(prose + length, " ");
    }
}

static void print_builtin(const ps_builtin *builtin) {
    ps_text usage = {0};
    ps_write_usage(&usage, builtin);
    printf(".It Ic \"%s\"\n", ps_text_string(&usage));
    ps_text_clear(&usage);
    print_prose(builtin->summary);
    if (builtin->example != NULL) {
        puts(".Bd -literal -offset 2n");
        for (const char *line = builtin->example; *line != '\0';) {
            const size_t length = strcspn(line, "\n");
            print_line(line, length);
            line += length + (line[length] != '\0');
        }
        puts(".Ed");
    }
}

int main(void) {
    fputs(head, stdout);
    for (const ps_topic *const *topic = ps_topics; *topic != NULL; topic++) {
        printf(".Ss %s\n.Bl -tag -width 4n\n", (*topic)->title);
        for (const ps_builtin *const *builtin = (*topic)->builtins; *builtin != NULL; builtin++) {
            print_builtin(*builtin);
        }
        puts(".El");
    }
    fputs(foot, stdout);
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
