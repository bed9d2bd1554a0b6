# `make bench` measures the tables in docs/performance.md. `./bootstrap bench` installs the peers too.
EXTRA_PROGRAMS = tests/bench/powers tests/bench/arb_exp
tests_bench_powers_SOURCES = tests/bench/powers.c
tests_bench_powers_LDADD = libpathsum.a
tests_bench_arb_exp_SOURCES = tests/bench/arb_exp.c
BENCH_FILES = $(tests_bench_powers_SOURCES) $(tests_bench_arb_exp_SOURCES) \
	tests/bench/fuzz/parser.c tests/bench/fuzz/readers.c
EXTRA_DIST += tests/bench/peers.py tests/bench/arborescences.py tests/bench/interchange.py \
	tests/bench/fuzz

# The system's own Python is the one that sees its packages.
PYTHON3 = /usr/bin/python3

.PHONY: bench
bench: pathsum$(EXEEXT) $(EXTRA_PROGRAMS)
	$(PYTHON3) $(srcdir)/tests/bench/peers.py ./pathsum ./tests/bench/arb_exp
	./tests/bench/powers$(EXEEXT)
	$(PYTHON3) $(srcdir)/tests/bench/arborescences.py ./pathsum
