#include <criterion/criterion.h>

#include "tests/support/process.h"

Test(command_line, runs_code_files_and_standard_input) {
    expect_command("pathsum -e '1/2 + 1/3'", 0, "5/6\n");
    expect_command("pathsum -d 20 -e pi", 0, "3.1415926535897932385\n");
    expect_command("printf 'x = 2\\nx^10' | pathsum", 0, "1024\n");
    expect_command("echo 'x + 1' >a.psl; pathsum -e 'x = 1' a.psl", 0, "2\n");
    expect_command("printf '\\357\\273\\277x = [1\\r\\n2]\\r\\nsum(x)\\r\\n' | pathsum", 0, "3\n");
    expect_command("pathsum -e '1; quit; 2'", 0, "1\n");
    expect_command("pathsum", 0, "");
}

Test(command_line, the_limit_on_lists_can_be_set) {
    expect_command("pathsum --max-items 15 -e 'len(set_partitions(4))'", 0, "15\n");
    expect_command("pathsum --max-items 14 -e 'set_partitions(4)' 2>&1 | grep -c 'limit is 14'", 0,
                   "1\n");
    expect_command("pathsum --max-items 0 2>/dev/null", 2, "");
}

Test(command_line, a_safe_script_still_makes_a_page) {
    expect_command("pathsum --safe --html p.html -e 6*7 && grep -c '>42<' p.html", 0, "1\n");
}

Test(command_line, passes_arguments_to_the_script) {
    expect_command(
        "printf '#!/usr/bin/env pathsum\\nargs\\n' >a; cat a >b; chmod +x b; ./b -d 'x y'", 0,
        "{\"-d\", \"x y\"}\n");
    expect_command("pathsum -e args", 0, "{}\n");
}

Test(command_line, stops_at_the_first_error) {
    expect_command("pathsum -e '1; 1/0; 2' 2>/dev/null", 1, "1\n");
    expect_command("printf 'x = 1\\ny = x + inverse(2)\\n' >a.psl; pathsum a.psl 2>&1 >/dev/null",
                   1,
                   "a.psl:2:9: error: unknown name 'inverse'\n"
                   "y = x + inverse(2)\n"
                   "        ^^^^^^^\n"
                   "hint: did you mean inv?\n");
    expect_command("echo '[1 2' | pathsum 2>&1", 1,
                   "<stdin>:1:1: error: this '[' has no matching ']'\n[1 2\n^\n");
}

Test(command_line, keeps_warnings_off_standard_output) {
    expect_command("pathsum -e 'X = inv(pi*[1 2 3; 4 5 6; 7 8 9])' 2>err && grep -c warning: err",
                   0, "1\n");
}

Test(command_line, gives_status_2_for_wrong_usage) {
    expect_command("pathsum --nonsense 2>/dev/null", 2, "");
    expect_command("pathsum -e 2>/dev/null", 2, "");
    expect_command("pathsum -d 0 -e 1 2>/dev/null", 2, "");
    expect_command("pathsum -d many -e 1 2>/dev/null", 2, "");
    expect_command("pathsum absent.psl 2>/dev/null", 2, "");
    expect_command("pathsum . 2>/dev/null", 2, "");
}

Test(command_line, describes_itself) {
    expect_command("pathsum --version", 0, "pathsum " PACKAGE_VERSION "\n");
    expect_command("pathsum --help >out && grep -c '^Usage: pathsum' out", 0, "1\n");
}

Test(command_line, fails_if_the_output_cannot_be_written) {
    expect_command("pathsum -e 1 >&- 2>/dev/null", 1, "");
}

Test(command_line, imports_relative_to_the_importing_file) {
    expect_command("mkdir -p a/b; echo 'import \"b/one.psl\"; x' >a/main.psl\n"
                   "echo 'import \"two.psl\"' >a/b/one.psl; echo 'x = 7' >a/b/two.psl\n"
                   "pathsum a/main.psl",
                   0, "7\n");
    expect_command("echo 'import \"a.psl\"' >a.psl; pathsum a.psl 2>&1 | grep -c 'is circular'", 0,
                   "1\n");
}
