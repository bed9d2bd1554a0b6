/* The command line. */
#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "interp/files.h"
#include "interp/progress.h"
#include "interp/prompt/prompt.h"
#include "interp/prompt/snapshot.h"
#include "interp/typeset/handout.h"
#include "runtime/support/memory.h"
#include "stdlib/topics.h"

enum { EXIT_USAGE = 2, KEEP_GOING = -1, HIGHEST_ITEM_LIMIT = 1000000000 };

static const char usage[] = "Usage: pathsum [-d DIGITS] [-e CODE] [-i] [--safe] [--html OUT]\n"
                            "               [--max-items N] [FILE [ARG...]]\n";

static const char description[] =
    "Run a pathsum script, or prompt for statements.\n"
    "\n"
    "  -d DIGITS   start with this many digits instead of 12\n"
    "  -e CODE     run CODE, before FILE if there is one\n"
    "  -i          prompt afterwards\n"
    "  --safe      refuse extern, all writing, and reading outside FILE's folder\n"
    "  --html OUT  write the script and its results to OUT, as one web page\n"
    "  --max-items N\n"
    "              let lists of walks, trees and partitions have N items, not 1000000\n"
    "  --help      show this text\n"
    "  --version   show the version\n"
    "\n"
    "With no FILE or CODE, pathsum prompts on a terminal and otherwise runs its\n"
    "standard input. A script finds its ARGs in the list args. At the prompt, help\n"
    "lists the builtins.\n"
    "\n"
    "Exit status: 0, 1 for an error in the program, 2 for wrong usage.\n";

typedef struct {
    long digits;
    bool prompts;
    bool is_safe;
    const char *page; /* or NULL */
    ps_program **programs;
    long count;
} options;

static int misused(void) {
    fprintf(stderr, "%sTry 'pathsum --help' for more.\n", usage);
    return EXIT_USAGE;
}

static bool read_number(const char *name, const char *text, long most, long *number) {
    char *end = NULL;
    *number = strtol(text, &end, 10);
    if (*end != '\0' || *number < 1 || *number > most) {
        fprintf(stderr, "pathsum: %s must be from 1 to %ld, not '%s'\n", name, most, text);
        return false;
    }
    return true;
}

static int read_options(options *chosen, int argc, char **argv) {
    static const struct option long_options[] = {{"safe", no_argument, NULL, 'S'},
                                                 {"html", required_argument, NULL, 'H'},
                                                 {"max-items", required_argument, NULL, 'M'},
                                                 {"help", no_argument, NULL, 'h'},
                                                 {"version", no_argument, NULL, 'V'},
                                                 {NULL, 0, NULL, 0}};
    for (;;) {
        switch (getopt_long(argc, argv, "+d:e:ih", long_options, NULL)) {
        case -1:
            return KEEP_GOING;
        case 'd':
            if (!read_number("DIGITS", optarg, PS_MAX_DIGITS, &chosen->digits)) {
                return misused();
            }
            break;
        case 'e':
            chosen->programs[chosen->count++] =
                ps_program_new("<code>", optarg, (long)strlen(optarg));
            break;
        case 'i':
            chosen->prompts = true;
            break;
        case 'M':
            if (!read_number("N", optarg, HIGHEST_ITEM_LIMIT, &ps_most_listed)) {
                return misused();
            }
            break;
        case 'S':
            chosen->is_safe = true;
            break;
        case 'H':
            chosen->page = optarg;
            break;
        case 'h':
            printf("%s%s", usage, description);
            return EXIT_SUCCESS;
        case 'V':
            puts("pathsum " PACKAGE_VERSION);
            return EXIT_SUCCESS;
        default:
            return misused();
        }
    }
}

/* `path` is NULL if none was given. */
static int read_script(options *chosen, const char *path) {
    if (path == NULL && (chosen->count > 0 || chosen->prompts || isatty(STDIN_FILENO))) {
        chosen->prompts = chosen->prompts || chosen->count == 0;
        return KEEP_GOING;
    }
    const bool is_stdin = path == NULL || strcmp(path, "-") == 0;
    ps_program *program = is_stdin ? ps_program_read("<stdin>", stdin) : ps_program_open(path);
    if (program == NULL) {
        fprintf(stderr, "pathsum: cannot read %s: %s\n", is_stdin ? "the standard input" : path,
                strerror(errno));
        return EXIT_USAGE;
    }
    chosen->programs[chosen->count++] = program;
    return KEEP_GOING;
}

static int confine(const char *script) {
    if (ps_confine(script)) {
        return KEEP_GOING;
    }
    fprintf(stderr, "pathsum: cannot find the folder for --safe: %s\n", strerror(errno));
    return EXIT_USAGE;
}

/* GMP, FLINT and our own allocator abort when memory runs out. Foreign code may crash in any way.
 */
static void on_crash(int number) {
    const bool is_foreign = ps_snapshot_is_in_foreign();
    if (!is_foreign && number != SIGABRT) {
        raise(number);
        return;
    }
    const char *message =
        is_foreign
            ? "pathsum: error: a foreign function crashed\n"
            : "pathsum: error: the computation was aborted, most likely for want of memory\n";
    ps_progress_hide();
    /* The signal came from this thread, and results already printed should stand. */
    fflush(stdout);
    (void)!write(STDERR_FILENO, message, strlen(message));
    _exit(EXIT_FAILURE);
}

static void catch_crashes(void) {
    static const int numbers[] = {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    const struct sigaction action = {.sa_handler = on_crash, .sa_flags = (int)SA_RESETHAND};
    for (size_t k = 0; k < sizeof numbers / sizeof numbers[0]; k++) {
        sigaction(numbers[k], &action, NULL);
    }
}

static int run_scripts(ps_interp *interp, const options *chosen) {
    catch_crashes();
    ps_progress_start();
    if (chosen->page != NULL) {
        const bool is_written =
            ps_write_handout(interp, chosen->page, chosen->programs, chosen->count);
        return is_written || ps_report(interp) == PS_QUIT ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    for (long k = 0; k < chosen->count; k++) {
        if (!ps_run(interp, chosen->programs[k])) {
            return ps_report(interp) == PS_QUIT ? EXIT_SUCCESS : EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}

static int run_prompt(ps_interp *interp, const options *chosen) {
    ps_snapshots_start();
    ps_error_kind outcome = PS_NO_ERROR;
    for (long k = 0; k < chosen->count && outcome == PS_NO_ERROR; k++) {
        outcome = ps_run_guarded(interp, chosen->programs[k]);
    }
    if (chosen->count == 0 && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)) {
        puts("pathsum " PACKAGE_VERSION ". Type help for help, and quit or Ctrl-D to leave.");
    }
    if (outcome != PS_QUIT) {
        ps_prompt(interp);
    }
    return EXIT_SUCCESS;
}

static int run(const options *chosen, char **arguments) {
    ps_interp *interp = ps_interp_new(ps_topics, stdout, stderr);
    interp->context.digits = chosen->digits;
    ps_list *args = ps_global_named(&interp->globals, "args")->builtin.list;
    for (; *arguments != NULL; arguments++) {
        ps_list_push(args, ps_new_string(*arguments));
    }
    const int status = (chosen->prompts ? run_prompt : run_scripts)(interp, chosen);
    ps_progress_stop();
    ps_interp_free(interp);
    return status;
}

int main(int argc, char **argv) {
    options chosen = {.digits = PS_DEFAULT_DIGITS,
                      .programs = ps_allocate(argc + 1, sizeof(ps_program *))};
    int status = read_options(&chosen, argc, argv);
    if (status == KEEP_GOING) {
        status = read_script(&chosen, argv[optind]);
    }
    if (status == KEEP_GOING && chosen.page != NULL && chosen.prompts) {
        fputs("pathsum: --html needs a script, and cannot prompt\n", stderr);
        status = misused();
    }
    if (status == KEEP_GOING && chosen.is_safe) {
        status = confine(argv[optind]);
    }
    if (status == KEEP_GOING) {
        status = run(&chosen, argv + optind + (optind < argc));
    }
    if (fflush(stdout) != 0 && status == EXIT_SUCCESS) {
        fprintf(stderr, "pathsum: error: cannot write the output: %s\n", strerror(errno));
        status = EXIT_FAILURE;
    }
    for (long k = 0; k < chosen.count; k++) {
        ps_program_release(chosen.programs[k]);
    }
    free(chosen.programs);
    ps_snapshots_finish(status);
    return status;
}
