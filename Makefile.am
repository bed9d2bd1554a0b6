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
EXTRA_DIST = bootstrap LICENSE README.md docs examples .clang-format .clang-tidy \
	tests/bare-debian.sh tests/saved

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/pathsum

# The manual and the examples are installed as they are found, so a new one needs no listing.
MANUAL = README.md LICENSE docs examples

install-data-local:
	(cd $(srcdir) && find $(MANUAL) -type f ! -name '*.so') | while read -r file; do \
		$(MKDIR_P) "$(DESTDIR)$(docdir)/$$(dirname "$$file")" && \
		$(INSTALL_DATA) "$(srcdir)/$$file" "$(DESTDIR)$(docdir)/$$file" || exit 1; \
	done

uninstall-local:
	(cd $(srcdir) && find $(MANUAL) -depth) | while read -r file; do \
		if test -d "$(srcdir)/$$file"; then rmdir "$(DESTDIR)$(docdir)/$$file" 2>/dev/null || :; \
		else rm -f "$(DESTDIR)$(docdir)/$$file"; fi; \
	done
	-rmdir "$(DESTDIR)$(docdir)"

include tests/sources.mk
include tests/lint.mk
include tests/bench/bench.mk
