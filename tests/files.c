/* Every script, transcript, example and page of the documentation is a test. */
#include <criterion/parameterized.h>
#include <glob.h>
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/process.h"

enum { MOST_FILES = 256, LONGEST_PATH = 128 };

typedef struct {
    char path[LONGEST_PATH]; /* below the top of the source tree */
} test_file;

static struct criterion_test_params find_files(test_file *files, const char *pattern) {
    glob_t found = {0};
    size_t count = 0;
    glob(pattern, GLOB_BRACE, NULL, &found);
    for (; count < found.gl_pathc && count < MOST_FILES; count++) {
        snprintf(files[count].path, LONGEST_PATH, "%s",
                 found.gl_pathv[count] + sizeof PS_SOURCE_DIR);
    }
    globfree(&found);
    return cr_make_param_array(test_file, files, count);
}

ParameterizedTestParameters(files, script) {
    static test_file files[MOST_FILES];
    return find_files(files, PS_SOURCE_DIR "/tests/scripts/*.psl");
}

/* A script asserts for itself. It must print nothing, so a warning fails it too. */
ParameterizedTest(test_file *file, files, script) {
    ps_text code = {0};
    ps_text_format(&code, "import \"%s/%s\"", PS_SOURCE_DIR, file->path);
    expect_output(ps_text_string(&code), "");
    ps_text_clear(&code);
}

ParameterizedTestParameters(files, transcript) {
    static test_file files[MOST_FILES];
    return find_files(files, PS_SOURCE_DIR "/tests/transcripts/*.txt");
}

ParameterizedTest(test_file *file, files, transcript) {
    char *transcript = read_source_file(file->path);
    expect_transcript(file->path, transcript);
    free(transcript);
}

ParameterizedTestParameters(files, example) {
    static test_file files[MOST_FILES];
    return find_files(files, PS_SOURCE_DIR "/examples/*.psl");
}

ParameterizedTest(test_file *file, files, example) {
    ps_text command = {0};
    ps_text_format(&command, "pathsum \"$top/%s\" 2>&1 >out && test -s out", file->path);
    expect_command(ps_text_string(&command), 0, "");
    ps_text_clear(&command);
}

/* Replays each psl block that begins at a prompt, in an interpreter of its own, and counts them. */
static long replay_blocks(const char *path) {
    static const char opening[] = "\n```psl\n";
    char *page = read_source_file(path);
    long count = 0;
    for (char *block = strstr(page, opening); block != NULL; block = strstr(block, opening)) {
        block += strlen(opening);
        char *closing = strstr(block, "\n```");
        cr_assert_not_null(closing, "%s leaves a block open", path);
        closing[1] = '\0';
        if (strncmp(block, "psl> ", strlen("psl> ")) == 0) {
            expect_transcript(path, block);
            count++;
        }
        block = closing + 2;
    }
    free(page);
    return count;
}

ParameterizedTestParameters(files, document) {
    static test_file files[MOST_FILES];
    return find_files(files, PS_SOURCE_DIR "/{README,docs/*}.md");
}

ParameterizedTest(test_file *file, files, document) {
    const long replayed = replay_blocks(file->path);
    cr_expect(replayed > 0 || strcmp(file->path, "README.md") != 0, "the README has no transcript");
}
