# `make lint` checks the layout of all C, runs clang-tidy on it, and compiles the source with strict
# warnings as errors. `make format` mends the layout.
PRODUCT_FILES = $(pathsum_SOURCES) $(libpathsum_a_SOURCES) $(man_functions_SOURCES)
ALL_FILES = $(PRODUCT_FILES) $(tests_suite_SOURCES) $(BENCH_FILES) examples/extern/filters.c
LINT_FLAGS = -std=c11 $(DEFS) -I. $(CPPFLAGS)
STRICT_WARNINGS = -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wcast-qual -Wformat=2 \
	-Wstrict-prototypes -Wmissing-prototypes -Wold-style-definition -Wwrite-strings -Wundef -Wvla \
	-Wno-unused-parameter
EACH_C_FILE = tr ' ' '\n' | grep '\.c$$' | xargs -P "$$(getconf _NPROCESSORS_ONLN)" -I FILE

.PHONY: lint lint-format lint-tidy lint-warnings format
lint: lint-format lint-warnings lint-tidy

lint-format:
	@cd $(srcdir) && clang-format --dry-run --Werror $(ALL_FILES)

lint-warnings:
	@cd $(srcdir) && echo $(PRODUCT_FILES) | $(EACH_C_FILE) \
		$(CC) $(LINT_FLAGS) $(STRICT_WARNINGS) -fsyntax-only FILE

lint-tidy:
	@cd $(srcdir) && echo $(ALL_FILES) | $(EACH_C_FILE) \
		clang-tidy --quiet FILE -- $(LINT_FLAGS) $(TEST_PATHS) -fno-caret-diagnostics

format:
	@cd $(srcdir) && clang-format -i $(ALL_FILES)
