# `make bench` measures the table in docs/performance.md.
EXTRA_PROGRAMS = tests/bench/powers
tests_bench_powers_SOURCES = tests/bench/powers.c
tests_bench_powers_LDADD = libpathsum.a
EXTRA_DIST += tests/bench/bench.mk

.PHONY: bench
bench: tests/bench/powers$(EXEEXT)
	./tests/bench/powers$(EXEEXT)
