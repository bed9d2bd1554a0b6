/* Every script in tests/scripts and every transcript in tests/transcripts is a test. */
#include <criterion/parameterized.h>
#include <glob.h>
#include <string.h>

#include "tests/support/harness.h"

enum { MOST_FILES = 256, LONGEST_PATH = 128 };

typedef struct {
    char path[LONGEST_PATH]; /* below the top of the source tree */
} test_file;

static struct criterion_test_params find_files(test_file *files, const char *pattern) {
    glob_t found = {0};
    size_t count = 0;
    glob(pattern, 0, NULL, &found);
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
