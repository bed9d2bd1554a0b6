#include "interp/prompt/editor.h"

#include <ctype.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { HISTORY_LINES = 5000, POLL_MILLISECONDS = 100 };

/* Readline's callbacks carry no data of ours. */
static ps_interp *completed_for = NULL;
static ps_value candidates = {.type = PS_TYPE_NOTHING};
static char *history_path = NULL;
static bool is_continuation = false;
static volatile sig_atomic_t was_resumed = 0;

/* Makes the folders and the file. NULL if there is no place for them. */
static char *prepare_history_file(void) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    ps_text path = {0};
    if (state != NULL && *state == '/') {
        ps_text_format(&path, "%s/pathsum/history", state);
    } else if (home != NULL && *home != '\0') {
        ps_text_format(&path, "%s/.local/state/pathsum/history", home);
    } else {
        return NULL;
    }
    for (char *slash = strchr(path.bytes + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path.bytes, S_IRWXU);
        *slash = '/';
    }
    const int descriptor = open(path.bytes, O_WRONLY | O_CREAT, S_IRUSR | S_IWUSR);
    if (descriptor < 0) {
        ps_text_clear(&path);
        return NULL;
    }
    close(descriptor);
    return ps_text_take(&path);
}

static char *next_candidate(const char *word, int state) {
    static long next = 0;
    next = state == 0 ? 0 : next + 1;
    return next < candidates.list->count ? ps_copy_string(candidates.list->items[next].string->text)
                                         : NULL;
}

static bool is_in_string(long position) {
    bool is_inside = false;
    for (long k = 0; k < position; k++) {
        is_inside = is_inside != (rl_line_buffer[k] == '"');
    }
    return is_inside;
}

/* In a string that takes none of our words, Readline goes on to file names. */
static char **complete(const char *word, int start, int end) {
    ps_store(&candidates, ps_completions(completed_for, rl_line_buffer, start, end));
    rl_attempted_completion_over = candidates.list->count > 0 || !is_in_string(start);
    rl_completion_suppress_append = 1;
    return rl_completion_matches(word, next_candidate);
}

static bool has_input(FILE *stream, int milliseconds) {
    return poll(&(struct pollfd){fileno(stream), POLLIN, 0}, 1, milliseconds) > 0;
}

/* A terminal that does not bracket pastes gives them away only by the keys that are waiting. */
static bool is_in_pasted_table(void) {
    long depth = is_continuation;
    for (int k = 0; k < rl_point; k++) {
        depth += (rl_line_buffer[k] == '[') - (rl_line_buffer[k] == ']');
    }
    return depth > 0 && has_input(stdin, 0);
}

/* Tabs that indent a pasted block or part the entries of a pasted table are only blanks. */
static int on_tab(int count, int key) {
    int start = rl_point;
    while (start > 0 && ps_is_name_character(rl_line_buffer[start - 1])) {
        start--;
    }
    const bool is_indent = strspn(rl_line_buffer, " \t") >= (size_t)rl_point;
    const bool ends_number = start < rl_point && isdigit((unsigned char)rl_line_buffer[start]);
    if (is_indent || ends_number || is_in_pasted_table()) {
        return rl_insert(count, ' ');
    }
    return rl_complete_internal('!');
}

static void on_resume(int number) {
    was_resumed = 1;
}

/* Ends the line on Ctrl-C, whatever Readline was in the middle of, and redraws it after Ctrl-Z. */
static int read_key(FILE *stream) {
    for (;;) {
        rl_check_signals();
        if (ps_interrupt_requested) {
            return EOF;
        }
        if (was_resumed) {
            was_resumed = 0;
            rl_forced_update_display();
        }
        if (has_input(stream, POLL_MILLISECONDS)) {
            return rl_getc(stream);
        }
    }
}

void ps_editor_start(ps_interp *interp) {
    static char word_breaks[] = " \t\n\"'()[]{},;:+-*/\\^=<>!";
    static char string_quotes[] = "\"";
    const bool is_terminal = isatty(STDIN_FILENO);
    completed_for = interp;
    rl_readline_name = "pathsum";
    rl_outstream = is_terminal && !isatty(STDOUT_FILENO) ? stderr : stdout;
    rl_getc_function = read_key;
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = word_breaks;
    rl_completer_quote_characters = string_quotes;
    rl_bind_key('\t', is_terminal ? on_tab : rl_insert);
    if (is_terminal) {
        sigaction(SIGCONT, &(struct sigaction){.sa_handler = on_resume, .sa_flags = SA_RESTART},
                  NULL);
    }
    using_history();
    history_path = is_terminal ? prepare_history_file() : NULL;
    if (history_path != NULL) {
        history_truncate_file(history_path, HISTORY_LINES);
        read_history(history_path);
    }
}

/* Each line is saved at once, so that none is lost however the program ends. */
static void remember(const char *line) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t\n")] == '\0' || (last != NULL && strcmp(last->line, line) == 0)) {
        return;
    }
    add_history(line);
    if (history_path != NULL) {
        append_history(1, history_path);
    }
}

char *ps_editor_read(bool continues) {
    is_continuation = continues;
    was_resumed = 0;
    char *line = readline(continues ? "...> " : "psl> ");
    if (ps_interrupt_requested) {
        free(line);
        return NULL;
    }
    if (line != NULL) {
        remember(line);
    }
    return line;
}
