#!/bin/sh
# Fuzzes the file readers or the parser under ASan and UBSan. Needs clang and a finished build.
# usage, from the top of the tree: tests/bench/fuzz/run.sh readers|parser [SECONDS]
set -eu
target=$1
work=build/fuzz-$target
mkdir -p "$work/corpus"

if [ "$target" = parser ]; then
    sources='interp/lexer.c interp/pasted.c interp/parse_*.c interp/grammar.c interp/resolve.c
             interp/diagnostic.c runtime/io/encoding.c'
    cp tests/scripts/*.psl "$work/corpus"
else
    sources='runtime/io/*.c'
    printf '\003Title\n,a,b\na,1/2,"2,5"\nb,,1e3+2j\n' > "$work/corpus/table"
    printf '\006from;to;weight\na;b;0,5\nb;a;2\n' > "$work/corpus/edges"
    printf '\0351 2 3\n# exact: 1E0 = 1/3\n2 2 1E0\n' > "$work/corpus/triplets"
    printf '\001%%%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 1 2\n' > "$work/corpus/market"
    printf '\001%%%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n' > "$work/corpus/array"
    printf '\002digraph { a -> "b" [weight=2, label=<x>] /* c */ }' > "$work/corpus/dot"
fi

clang -std=c11 -g -O1 -I. -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -o "$work/fuzz" \
    -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all "tests/bench/fuzz/$target.c" \
    $sources build/libpathsum.a $(sed -n 's/^LIBS = //p' build/Makefile)

# Graphviz leaks after a syntax error, and a few digits may rightly ask for a large matrix.
ASAN_OPTIONS=detect_leaks=0 "$work/fuzz" -max_len=300 -max_total_time="${2:-60}" -timeout=20 \
    -rss_limit_mb=0 -malloc_limit_mb=0 -artifact_prefix="$work/" "$work/corpus"
