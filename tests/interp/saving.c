/* save and import, and the files that they and --safe allow. */
#include "tests/support/harness.h"
#include "tests/support/process.h"

#define IMPORT_VALUES "-e \"import \\\"$top/tests/saved/values.psl\\\"\" "

Test(saving, restores_every_kind_of_value) {
    expect_command("pathsum " IMPORT_VALUES "-e 'save \"a.psl\"' && "
                   "sed -n 's/^\"set \\([^ ]*\\).*/\\1/p' a.psl >show.psl && "
                   "pathsum " IMPORT_VALUES "show.psl >before && "
                   "pathsum -e 'import \"a.psl\"' show.psl >after && "
                   "cmp before after && grep -c 'The inverse of' after && "
                   "pathsum " IMPORT_VALUES "-e 'clear; import \"a.psl\"; save \"b.psl\"' && "
                   "cmp a.psl b.psl",
                   0, "1\n");
}

Test(saving, keeps_the_guard_digits) {
    expect_command("pathsum -e 'x = rand(3)*pi; save \"a.psl\"; y = x; x = 0; import \"a.psl\"; "
                   "norm(x - y)'",
                   0, "0\n");
}

Test(saving, copes_with_deep_and_shared_lists) {
    expect_command("pathsum -e 'L = {}; for k in 1:50000; L = {L, L}; end; save \"a.psl\"' && "
                   "pathsum -e 'import \"a.psl\"; n = 0; while len(L) > 0; L = L[2]; n = n + 1; "
                   "end; n'",
                   0, "50000\n");
}

Test(saving, refuses_what_it_cannot_read) {
    expect_errors((const test_case[]){
        {"restore 2 $ new syntax", "saved in format 2, but this release reads only up to format 1"},
        {"restore 1 {\"set x @1\"}", "damaged"},
        {"restore 1 {\"set x 1 2\"}", "the end of the record"},
        {"restore 1 {\"1 matrix real rational 1 1 dense 1/0 none 0\"}", "a fraction"},
        {"restore 1 {\"1 matrix real rational 99999 99999 dense 1\"}", "more entries"},
        {"restore 1 {\"1 matrix real rational 2 2 dense 1 2 3 4 none 1 2 1 1\"}", "index once"},
        {"restore 1 {\"1 function 'print(1)' false 0\"}", "a function"},
        {"save 3", "save needs a file name"},
        {0}});
    expect_output("x = 1; try; restore 1 {\"set x 2\", \"junk\"}; catch; end; x", "1\n");
    expect_output("save = 1; restore = 2; restore; save + 1", "2\n2\n");
}

Test(writing, keeps_modes_and_links) {
    expect_command("touch a; chmod 640 a; mkdir d; ln -s ../a d/b; ln -s new d/c; "
                   "pathsum -e 'save \"d/b\"; save \"d/c\"' && test -L d/b && test -L d/c && "
                   "cmp a d/new && stat -c %a a && ls -A",
                   0, "640\na\nd\n");
}

Test(writing, reports_failure_and_keeps_the_old_file) {
    expect_command("pathsum -e 'save \"/dev/full\"' 2>&1 | grep -c 'the disk is full'", 0, "1\n");
    expect_command("echo old >a; (ulimit -f 1; pathsum -e 'x = 7^9999; save \"a\"' 2>&1) | "
                   "grep -c 'cannot write a'; cat a; ls -A",
                   0, "1\nold\na\n");
    expect_command("ln -s a a; pathsum -e 'save \"a\"' 2>&1 | grep -c 'cannot write a'", 0, "1\n");
}

Test(writing, reaches_the_standard_output_in_order) {
    expect_command("pathsum -e '1; save \"/dev/stdout\"; 2' >a; sed -n '1p;$p' a", 0, "1\n2\n");
}

Test(safe, reads_only_below_the_script) {
    expect_command("mkdir -p in/sub inner; echo 1 >in/sub/a; echo 2 | tee b >inner/b; "
                   "ln -s ../b in/link; ln -s .. in/up; ln -s sub/a in/fine; "
                   "for f in sub/a sub/../fine ../b ../inner/b link up/b ../absent \"$PWD/b\"; do "
                   "echo \"import \\\"$f\\\"\" >in/s.psl; "
                   "pathsum --safe in/s.psl 2>&1 | grep -o '^[12]$\\|--safe'; done | xargs echo",
                   0, "1 1 --safe --safe --safe --safe --safe --safe\n");
}

Test(safe, refuses_writing_and_foreign_code) {
    expect_command("pathsum --safe -e 'save \"a\"' 2>&1 | grep -c 'forbids all writing'; ls", 0,
                   "1\n");
    expect_command("pathsum --safe -e 'extern \"libm.so.6\" double j0(double)' 2>&1 | "
                   "grep -c 'forbids extern'",
                   0, "1\n");
    expect_command(
        "pathsum -e 'extern \"libm.so.6\" double j0(double); x = 3; save \"a\"'; "
        "pathsum --safe -e 'import \"a\"; x; j0(1)' 2>&1 | grep -o '^3\\|forbids extern'",
        0, "3\nforbids extern\n");
}
