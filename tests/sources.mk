check_PROGRAMS = tests/suite
tests_suite_LDADD = libpathsum.a -lcriterion
TEST_PATHS = -DPS_PROGRAM='"$(abs_builddir)/pathsum"' -DPS_SOURCE_DIR='"$(abs_srcdir)"'
tests_suite_CPPFLAGS = $(AM_CPPFLAGS) $(TEST_PATHS)
EXTRA_DIST += tests/scripts tests/transcripts

# Run directly, so that failures show on the terminal and not in a log.
check-local: tests/suite$(EXEEXT) pathsum$(EXEEXT)
	./tests/suite$(EXEEXT) $(TEST_FLAGS)

# For a build with the sanitizers. A leak is found as a process ends, too late for its test to fail,
# so every process reports to a file and any such file fails the run.
.PHONY: sanitize
sanitize: tests/suite$(EXEEXT) pathsum$(EXEEXT)
	@rm -rf reports && mkdir reports
	ASAN_OPTIONS="log_path='$(abs_builddir)/reports/asan'" ./tests/suite$(EXEEXT) $(TEST_FLAGS); \
		status=$$?; ! grep -r '' reports && exit $$status

tests_suite_SOURCES = \
	tests/files.c \
	tests/interp/command_line.c \
	tests/interp/errors.c \
	tests/interp/foreign.c \
	tests/interp/help.c \
	tests/interp/saving.c \
	tests/interp/syntax.c \
	tests/interp/terminal.c \
	tests/interp/typesetting.c \
	tests/runtime/arborescence_search.c \
	tests/runtime/exact_powers.c \
	tests/runtime/graph.c \
	tests/runtime/pathsum.c \
	tests/runtime/promise.c \
	tests/runtime/recurrence.c \
	tests/stdlib/arborescence_errors.c \
	tests/stdlib/basics.c \
	tests/stdlib/formats.c \
	tests/stdlib/functions.c \
	tests/stdlib/graphs.c \
	tests/stdlib/pictures.c \
	tests/stdlib/recurrence_errors.c \
	tests/stdlib/sweep.c \
	tests/support/harness.c \
	tests/support/harness.h \
	tests/support/process.c \
	tests/support/process.h
