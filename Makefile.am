DEFS = -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -DPACKAGE_VERSION='"$(PACKAGE_VERSION)"'
AM_CPPFLAGS = -I$(srcdir)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wno-unused-parameter
ARFLAGS = cr

bin_PROGRAMS = pathsum
pathsum_SOURCES = interp/main.c
pathsum_LDADD = libpathsum.a

# Everything but main, so that the tests can link it too.
noinst_LIBRARIES = libpathsum.a
libpathsum_a_SOURCES =
include interp/sources.mk
include runtime/sources.mk
include stdlib/sources.mk

dist_man_MANS = man/pathsum.1
include man/pages.mk
EXTRA_DIST = bootstrap LICENSE README.md docs examples .clang-format .clang-tidy

include tests/sources.mk
include tests/lint.mk
include tests/bench/bench.mk
