/* Help on the commands and keywords. */
#include "interp/help.h"

const ps_help_page ps_help_pages[] = {
    {"partition", "partition M <1,3> <2,4>    partition M by LIST    partition M none",
     "Gathers the indices of a square matrix into blocks, which become the vertices of its graph. "
     "Functions of the matrix then use path-sums over these blocks. With only a name, it shows the "
     "blocks and the graph.",
     "M = [2 1 0; 1 2 1; 0 1 2]\npartition M <1,2> <3>\npartition M"},
    {"explain", "explain EXPRESSION",
     "Evaluates the expression and gives the working that ran: the method, the graph, the paths "
     "and cycles, the nested fractions, the poles and the result.",
     "explain inv([2 1; 1 3], method=\"pathsum\", from=1, to=2)"},
    {"digits", "digits N",
     "Sets the digits of inexact results, from 1 to 1000000. Twenty more are stored. A value keeps "
     "the digits that it was made with.",
     "digits 30\npi"},
    {"syms", "syms a b ...", "Makes each name a symbol, for use in rational functions.",
     "syms a b\n(a^2 - b^2)/(a - b)"},
    {"format", "format fraction    format decimal",
     "Sets how exact numbers print. Their values stay exact.", "format decimal\n1/3"},
    {"import", "import \"file.psl\"",
     "Runs a script. A relative path starts at the folder of the importing file.", NULL},
    {"save", "save \"file.psl\"",
     "Writes all variables and functions, with the settings of digits and format, as a script that "
     "import restores exactly.",
     NULL},
    {"extern", "extern \"LIBRARY\" TYPE name(TYPE, ...) [as NAME]",
     "Makes a function of a shared C library a function here. The types are double, int, long, "
     "string, void and mpfr, as in: extern \"libm.so.6\" double j0(double)",
     NULL},
    {"vars", "vars", "Lists the variables.", "A = [1 2; 3 4]; n = 3\nvars"},
    {"clear", "clear [NAME ...]",
     "Forgets some variables, or all. A builtin that one of them hid comes back.",
     "i = 5\nclear i\ni^2"},
    {"help", "help [NAME]", "Describes a builtin or a word of the language, or lists them all.",
     NULL},
    {"quit exit", "quit", "Ends the program. So does Ctrl-D at the prompt.", NULL},
    {"if elseif else end", "if c ... elseif c ... else ... end",
     "Runs the first branch whose condition is true. A condition must be true or false, not a "
     "number.",
     "if 2^10 > 1000; print(\"yes\"); else; print(\"no\"); end"},
    {"for in while break continue", "for x in VALUES ... end    while c ... end",
     "Loops over a range, a vector or a list, or while a condition holds. break leaves the loop, "
     "and continue starts its next round.",
     "for k in 1:3; print(k, k^2); end"},
    {"function return", "f(x) = ...    x -> ...    function f(x, y) ... return z ... end",
     "Defines a function. Names that it assigns are local. Globals are looked up at the call, and "
     "the locals of an enclosing function are copied when it is made.",
     "adder(k) = x -> x + k\nmap(adder(10), {1, 2})"},
    {"try catch", "try ... catch e ... end",
     "Runs the second block if the first fails, with the message in e.",
     "try; inv([1 2; 2 4]); catch e; print(e); end"},
    {"and or not true false", "a and b    a or b    not a",
     "Logic on true and false. The right side is evaluated only if it is needed.",
     "1 < 2 and not 2 < 1"},
    {"ans", "ans", "The last value that a statement printed.", "1/2 + 1/3\nans*6"},
    {"args", "args", "The list of the words that followed the script's name on the command line.",
     "len(args)"},
    {NULL, NULL, NULL, NULL},
};
