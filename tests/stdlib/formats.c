/* read and write, on files made here. */
#include <string.h>
#include <unistd.h>

#include "tests/support/harness.h"
#include "tests/support/process.h"

/* A case leaves out the fields that it does not need. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#define MARKET "%%MatrixMarket matrix "
#define AB "[1/2 2; -3 4] {\"a\", \"b\"}"

static char folder[] = "/tmp/pathsum-formats-XXXXXX";

static void enter_folder(void) {
    cr_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
}

static void leave_folder(void) {
    static const char *const names[] = {"f.csv", "f.tsv", "f.txt", "f.mtx", "f.edges", "f.dot"};
    for (size_t k = 0; k < sizeof names / sizeof names[0]; k++) {
        unlink(names[k]);
    }
    rmdir(folder);
}

TestSuite(formats, .init = enter_folder, .fini = leave_folder);

typedef struct {
    const char *extension;
    const char *contents;
    const char *result; /* the matrix and its labels; NULL for an error */
    const char *remark; /* part of the error or warning; NULL if there must be none */
    const char *options;
} reading;

static void expect_readings(const reading *cases) {
    test_session session;
    session_open(&session);
    for (const reading *c = cases; c->extension != NULL; c++) {
        ps_text code = {0};
        ps_text_format(&code, "f.%s", c->extension);
        FILE *file = fopen(code.bytes, "wb");
        cr_assert(file != NULL && fputs(c->contents, file) >= 0 && fclose(file) == 0);
        ps_text_clear(&code);
        ps_text_format(&code, "M = {}; M = read(\"f.%s\"%s%s)", c->extension,
                       c->options ? ", " : "", c->options ? c->options : "");
        const char *said = session_run(&session, code.bytes);
        cr_expect(c->remark != NULL ? strstr(said, c->remark) != NULL : *said == '\0',
                  "%s\ngave %s", c->contents, said);
        cr_expect((strstr(said, "error:") != NULL) == (c->result == NULL), "%s\ngave %s",
                  c->contents, said);
        if (c->result != NULL) {
            said = session_run(&session, "print(string(M), labels(M))");
            cr_expect(strncmp(said, c->result, strlen(c->result)) == 0, "%s\ngave %s", c->contents,
                      said);
        }
        ps_text_clear(&code);
    }
    session_close(&session);
}

Test(formats, tables_as_people_save_them) {
    expect_readings((const reading[]){
        {"csv", ",a,b\na,0.5,2\nb,-3,4\n", AB},
        {"csv", "\xEF\xBB\xBFstate,a,b\r\na,1/2,2\r\n\r\nb,-3,4\r\n,,\r\n", AB},
        {"csv", "a,b\ra,.5,2\rb,\u22123,4", AB},
        {"csv", "a;b\n0,5;2\n-3;4\n", AB},
        {"csv", "sep=|\n|a|b\na|50%|2\nb|-3|4\n", AB},
        {"csv", "\"\",\"a\",\"b\"\n\"a\", \"0,5\" ,2\n\"b\",-3 ,\t4\n", AB},
        {"csv", "a,0.5,2,\nb,-3,4,\n", AB},
        {"tsv", "\ta\tb\na\t0.5\t2\nb\t-3\t4\n", AB},
        {"txt", "   a  b\na  5.0D-01\u00A02 # first\nb -3  4\n", AB},
        {"csv", "Rates,,\n,,\n,a,b\na,0.5,2\nb,-3,4\n", AB, "above line 3 is skipped"},
        {"txt", "Rates of the chain in 2020\na b\n0,5 2\n-3 4,0\n", AB, "title"},
        {"csv", ",b,a\na,2,0.5\nb,4,-3\n", AB, "order of the rows"},
        {"csv", "b,a,name\n2,0.5,a\n4,-3,b\n", AB, "names of the rows"},
        {"csv", ",a,b,note\na,0.5,2,new\nb,-3,4,old\n", AB, "is skipped"},
        {"csv", ",a,b\na,0.5,2\nb,-3,4\nTotal,-2.5,6\n", AB, "totals"},
        {"csv", ",a,b\na,,2\nb,3,\n", "[0 2; 3 0]", "line 2: 2 empty cells"},
        {"csv", ",a,b\na,,\nb,3,\n", "[0 0; 3 0]", "3 empty cells"},
        {"csv", "0,1\n5,6\n7,8\n", "[5 6; 7 8] {\"0\", \"1\"}", "taken as a header"},
        {"csv", "0,1\n5,6\n7,8\n", "[0 1; 5 6; 7 8] {}", NULL, "header=false"},
        {"csv", ",10,20\n10,5,6\n20,7,8\n", "[5 6; 7 8] {\"10\", \"20\"}"},
        {"csv", ",0,1\n0,5,6\n1,7,8\n", "[5 6; 7 8] {\"0\", \"1\"}"},
        {"csv", ",source,target\nsource,0,1\ntarget,2,0\n", "[0 1; 2 0]"},
        {"csv", "caf\xE9,b\n1,2\n3,4\n", "[1 2; 3 4] {\"caf\u00E9\"", "Windows-1252"},
        {"csv", "\xE4\xE0,b\n1,2\n3,4\n", "[1 2; 3 4] {\"\u0434\u0430\"", NULL,
         "encoding=\"cp1251\""},
        {"csv", "1.234,5;2\n", "[2469/2 2]"},
        {"csv", "\"1,234.5\",2\n", "[2469/2 2]"},
        {"csv", "0,125;1,125\n", "[1/8 9/8]"},
        {"txt", "(1+2j) 3i/4\n", "[1 + 2i, 3i/4]"},
        {"txt", "0.1+101 1e1\n", "[10000000000"},
        {"txt", "# from row to column\n1 2 3\n4 5 6\n7 8 9\n", "[1 2 3;", NULL, "as=\"matrix\""},
        {0}});
}

Test(formats, broken_tables) {
    expect_readings((const reading[]){
        {"csv", "", NULL, "f.csv: the file holds no data"},
        {"csv", "1,2\n3\n", NULL, "f.csv, line 2: this row has 1 cell, but line 1 has 2"},
        {"txt", "[[1, 2],\n [3, 4]]\n", NULL, "line"},
        {"csv", "1,,2\n3,4,5\n", NULL, "line 1: column 2 is empty"},
        {"csv", "NaN,NaN\n1,2\n3,4\n", NULL, "line 1: column 1 holds \"NaN\""},
        {"csv", "1,2\n#N/A,4\n", NULL, "line 2: column 1 holds \"#N/A\""},
        {"csv", "x1,2\n3,4\n", NULL, "line 1: column 1"},
        {"csv", "a,1,x\nb,3,4\n", NULL, "line 1: column 3"},
        {"csv", "2,1/0\n", NULL, "not a number"},
        {"csv", "1e99999999999,2\n", NULL, "too large"},
        {"csv", "1,\"2\n3,4\n", NULL, "line 1: a quotation mark is not closed"},
        {"csv", "\"1,234\",5\n", NULL, "decimals or thousands"},
        {"csv", "0,5;1\n2.5;3\n", NULL, "decimal mark"},
        {"csv", "a,a\n1,2\n3,4\n", NULL, "\"a\" is repeated"},
        {"csv", ",b,c\na,1,2\nb,3,4\n", NULL, "no row is called \"c\""},
        {"csv", "\xE0\xE1\xE2\xE3,b\n1,2\n3,4\n", NULL, "encoding="},
        {"csv", "PK\x03\x04", NULL, "workbook"},
        {"txt", "1 2\n2 3\n3 4\n4 1\n", NULL, "as=\"triplets\""},
        {"txt", "1 2\n2 3\n", NULL, "do not apply", "undirected=true"},
        {"txt", "1 2\n", NULL, "must be \"matrix\"", "as=\"list\""},
        {0}});
}

Test(formats, lists) {
    expect_readings((const reading[]){
        {"edges", "10 9\n9 10 2\n9 10 3\n", "[0 5; 1 0] {\"9\", \"10\"}"},
        {"edges", "1 2\n2 2\n", "[0 1; 1 1] {}", NULL, "undirected=true"},
        {"edges", "1.0e0 2.0e0\n2 1\n", "[0 1; 1 0] {}"},
        {"txt", "b a\na a\n", "[0 1; 0 1] {\"b\", \"a\"}"},
        {"txt", "0 1 {'weight': 0.5, 'kind': 'x'}\n1 0 {}\n", "[0 1/2; 1 0]"},
        {"txt", "# Nodes: 2 Edges: 3\n1 2\n2 1\n2 2\n", "[0 1; 1 1]"},
        {"csv", "Target,Source,Type,Weight\na,b,Directed,2\n", "[0 2; 0 0] {\"b\", \"a\"}"},
        {"csv", "who,whom,times\nNew York,Rome,2\n", "[0 2; 0 0] {\"New York\"", "header"},
        {"edges", "1 2 {'cost': 3}\n", "[0 3; 0 0]", NULL, "weight=\"cost\""},
        {"edges", "1 2 {'cost': 3}\n", "[0 1; 0 0]", "counts as 1"},
        {"txt", "s source 1\nsource target 2\n", "[0 1 0; 0 0 2; 0 0 0]"},
        {"txt", "s source\nsource target\n", "[0 1 0; 0 0 1; 0 0 0]"},
        {"csv", "from,to,km,hours\na,b,5,7\n", NULL, "2 columns could hold"},
        {"csv", "from,to,km,hours\na,b,5,7\n", "[0 7; 0 0]", NULL, "weight=\"hours\""},
        {"txt", "West.Asia \"west asia\"\n", "[0 1; 0 0]", "two vertices"},
        {"txt", "caf\u00E9 \uFF23afe\u0301\n", "[0 1; 0 0]", "two vertices"},
        {"edges", "1 2 5 7\n", "[0 5; 0 0]", NULL, "weight=3"},
        {"edges", "1 2\n3\n", NULL, "line 2: this edge has no target"},
        {"edges", "1 2 x\n2 1 1\n", NULL, "line 1: column 3"},
        {"edges", "a b x\nb a 1\n", NULL, "line 1: column 3", "header=false"},
        {"txt", "1 3 5\n2 1 7\n", "[0 0 5; 7 0 0]", NULL, "as=\"triplets\""},
        {"txt", "0 3 5\n", NULL, "count from 1", "as=\"triplets\""},
        {"txt", "9223372036854775807 1 5\n", NULL, "too large", "as=\"triplets\""},
        {0}});
}

Test(formats, matrix_market) {
    expect_readings((const reading[]){
        {"mtx", MARKET "array integer general\n2 2\n1\n2\n3\n4\n", "[1 3; 2 4]"},
        {"mtx", MARKET "array real symmetric\n2 2\n1\n2\n3\n", "[1 2; 2 3]"},
        {"mtx", MARKET "array real skew-symmetric\n3 3\n1\n2\n3\n", "[0 -1 -2; 1 0 -3; 2 3 0]"},
        {"mtx", MARKET "coordinate complex hermitian\n2 2 1\n2 1 1 2\n", "[0, 1 - 2i; 1 + 2i, 0]"},
        {"txt", MARKET "coordinate pattern symmetric\n%\n\n2 2 1\n2 1\n", "[0 1; 1 0]"},
        {"mtx", MARKET "coordinate real general\n1 2 2\n1 1 1\n1 1 2\n", "[3 0]", "line 4"},
        {"mtx", MARKET "coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n", NULL, "twice"},
        {"mtx", MARKET "coordinate real general\n2 2 2\n1 2 1\n", NULL, "promises 2 entries"},
        {"mtx", MARKET "coordinate real general\n2 2 1\n1 3 1\n", NULL, "line 3: entry [1,3]"},
        {"mtx", MARKET "coordinate real general\n2 2 1\n1 1 1 1\n", NULL, "calls for 3"},
        {"mtx", MARKET "coordinate integer general\n1 1 1\n1 1 0.5\n", NULL, "says integer"},
        {"mtx", MARKET "coordinate real skew-symmetric\n1 1 1\n1 1 1\n", NULL, "diagonal"},
        {"mtx", MARKET "array real general\n99999999999 99999999999\n1\n", NULL, "promises"},
        {"mtx", MARKET "coordinate real general\n99999999999 9 0\n", NULL, "too large"},
        {"mtx", MARKET "coordinate real general\n30000000 9 1\n1 1 1\n", NULL, "with 1 entry"},
        {"mtx", MARKET "array real upper\n", NULL, "\"upper\" is not"},
        {"mtx", "1 1 1\n1 1 1\n", NULL, "banner is missing"},
        {0}});
}

Test(formats, dot) {
    expect_readings((const reading[]){
        {"dot", "digraph { a -> b [weight=2, label=9]; b -> a [label=\"1/3\"] }", "[0 2; 1/3 0]"},
        {"dot", "digraph {\n a -> \n}", NULL, "f.dot, line 3: syntax error"},
        {"dot", "digraph { a -> \"b }", NULL, "syntax error"},
        {"txt", "/* x */ graph G { 3 -- 2; 2 -- 2 }", "[1 1; 1 0] {\"2\", \"3\"}"},
        {"dot", "digraph { a /* b }", NULL, "syntax error"},
        {"dot", "digraph { a -> b [label=<<<x] }", NULL, "syntax error"},
        {"dot", "digraph { edge [weight=5]; a -> {a b} }", "[5 5; 0 0]"},
        {"dot", "digraph { a -> b [label=x] }", "[0 1; 0 0]", "the weight is 1"},
        {"dot", "digraph { a -> b [weight=x] }", NULL, "from a to b"},
        {"dot", "digraph { 1e3 -> b }", NULL, "badly delimited"},
        {"dot", "digraph { a } digraph { b }", NULL, "2 graphs"},
        {0}});
}

Test(formats, what_is_written_reads_back) {
    test_session session;
    session_open(&session);
    session_do(
        &session, "%s",
        "names = {\"=1+1\", \"a, \\\"b\\\"\", \"#c\", \" 7\", \"'-d\"}\n"
        "R = randint(-3, 3, 5, 5, seed=1)\n"
        "graphs = {R/7, R/8 + 1i*R'/3, 10^40*R, R/10^40/3, labelled(R, names), zeros(3), 5,\n"
        "  labelled([0 1; 2 0], {\"2\", \"1\"}), labelled([0 0; 2 0], {\"from\", \"to\"}),\n"
        "  labelled(eye(2)/2, {\"a\", \"0,5\"}), labelled(1, {\"a\"}), cycle_graph(30)}\n"
        "tables = {[1 2; 3 4; 5 6], [1; 2], [1 2 0], [1 123; 2 456], ones(5, 2)}\n"
        "for name in {\"f.csv\", \"f.tsv\", \"f.txt\", \"f.mtx\", \"f.edges\", \"f.dot\"}\n"
        "  for M in graphs\n"
        "    write(M, name); N = read(name)\n"
        "    assert(N == M and labels(N) == labels(M), name + string(M))\n"
        "    write(M, name, as=\"edges\"); N = read(name)\n"
        "    assert(N == M and labels(N) == labels(M), name + \" edges \" + string(M))\n"
        "  end\n"
        "  write(pi*R, name); assert(norm(read(name) - pi*R) < 1e-29)\n"
        "  write(R + R', name, undirected=true)\n"
        "  if name == \"f.edges\"; N = read(name, undirected=true); else; N = read(name); end\n"
        "  assert(N == R + R')\n"
        "end\n"
        "for M in tables; for name in {\"f.csv\", \"f.txt\", \"f.mtx\"}\n"
        "  for layout in {\"matrix\", \"triplets\"}\n"
        "    write(M, name, as=layout); assert(read(name, as=layout) == M, name + string(M))\n"
        "end; end; end\n");
    session_close(&session);
}

Test(formats, large_matrices_stay_sparse) {
    test_session session;
    session_open(&session);
    session_do(
        &session,
        "A = path_graph(20000); write(A, \"f.edges\"); B = read(\"f.edges\"); assert(A == B)");
    cr_expect_not_null(session_value(&session, "B").matrix->entries.sparse);
    session_close(&session);
}

Test(formats, entries_in_any_order_fill_a_very_wide_matrix) {
    FILE *file = fopen("f.mtx", "w");
    cr_assert_not_null(file);
    fputs(MARKET "coordinate integer general\n2 20000000 5\n"
                 "1 20000000 1\n1 4194305 2\n2 2049 3\n1 2049 4\n1 1 5\n",
          file);
    fclose(file);
    expect_output("A = read(\"f.mtx\"); print(A[1, [1 2049 4194305 20000000]], A[2, 2049], sum(A))",
                  "5  4  2  1 3 15\n");
}

Test(formats, written_text) {
    expect_command(
        "pathsum -e 'write(labelled([1/3 0.25; 0 -2], {\"=a\", \"b\"}), \"m.csv\")' && cat m.csv",
        0, ",'=a,b\n'=a,1/3,0.25\nb,0,-2\n");
    expect_errors(
        (const test_case[]){{"write(1, \"f.xyz\")", "does not tell the format"},
                            {"write([1 2], \"f.dot\")", "is not a graph"},
                            {"syms x; write(x, \"f.csv\")", "real or complex numbers"},
                            {"write([1 2; 3 4], \"f.dot\", undirected=true)", "symmetric"},
                            {"write(eye(1000000), \"f.csv\")", "too large"},
                            {"read(\"absent.csv\")", "cannot read absent.csv"},
                            {"read(\".\")", "cannot read ."},
                            {"read(\"/dev/zero\")", "zero byte"},
                            {0}});
}

Test(formats, encodings_of_scripts_and_data) {
    expect_command("printf '1\\t2\\r\\n' | iconv -t UTF-16 > m.txt; for e in UTF-16 UTF-16BE "
                   "UTF-16LE CP1252; do "
                   "printf 'print(\"\u00E9\", sum(read(\u201Cm.txt\u201D)))\\r\\n' | iconv -f "
                   "UTF-8 -t $e | pathsum; done",
                   0, "\u00E9 3\n\u00E9 3\n\u00E9 3\n\u00E9 3\n");
    expect_outputs((const test_case[]){
        {"[1\u00A0\u22122]\u2019 == [1; \u20132]", "true\n"},
        {"1e\u22121 \u2264 2\u02C62", "true\n"},
        {"print(\u201Ca\u2212b\u201D, \"\u201Cc\u201D\") # \u201C", "a\u2212b \u201Cc\u201D\n"},
        {0}});
    expect_error("\"\xE0\xE1\xE2\xE3\"", "save the script as UTF-8");
}
