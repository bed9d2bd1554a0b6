#!/bin/sh
# Fuzzes the parser or one file reader under ASan and UBSan. Needs clang and a finished build.
# usage, from the top of the tree: tests/bench/fuzz/run.sh parser|market|dot|table|edges [SECONDS]
set -eu
target=${1-}
work=build/fuzz-$target
sources='tests/bench/fuzz/readers.c runtime/io/*.c'
formats=

seed() {
    mkdir -p "$work/corpus"
    printf "$2" >"$work/corpus/$1"
}

case $target in
parser)
    sources='tests/bench/fuzz/parser.c interp/syntax/*.c interp/diagnostic.c runtime/io/encoding.c'
    seed blank ''
    cp tests/scripts/*.psl "$work/corpus"
    ;;
market)
    formats=PS_FORMAT_MARKET
    seed coordinate '\000%%%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 1 2\n'
    seed array '\000%%%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n'
    ;;
dot)
    formats=PS_FORMAT_DOT
    seed graph '\000digraph { a -> "b" [weight=2, label=<x>] /* c */ }'
    ;;
table)
    formats=PS_FORMAT_CSV,PS_FORMAT_TSV,PS_FORMAT_COLUMNS,PS_FORMAT_UNKNOWN
    seed labelled '\000Title\n,a,b\na,1/2,"2,5"\nb,,1e3+2j\n'
    seed triplets '\0321 2 3\n# exact: 1E0 = 1/3\n2 2 1E0\n'
    ;;
edges)
    formats=PS_FORMAT_EDGES
    seed named '\000from;to;weight\na;b;0,5\nb;a;2\n'
    ;;
*)
    echo "Usage: $0 parser|market|dot|table|edges [SECONDS]" >&2
    exit 2
    ;;
esac

clang -std=c11 -g -O1 -I. -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -DFORMATS="$formats" -o "$work/fuzz" \
    -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
    $sources build/libpathsum.a $(sed -n 's/^LIBS = //p' build/Makefile)

# Graphviz leaks after a syntax error, and a few digits may rightly ask for a large matrix.
ASAN_OPTIONS=detect_leaks=0 "$work/fuzz" -max_len=300 -max_total_time="${2:-600}" -timeout=20 \
    -rss_limit_mb=0 -malloc_limit_mb=0 -artifact_prefix="$work/" "$work/corpus"
