# The page on the builtins is printed by a program, from the records that `help` uses.
dist_man7_MANS = man/pathsum.7
nodist_man7_MANS = man/pathsum-functions.7
MOSTLYCLEANFILES = man/pathsum-functions.7

noinst_PROGRAMS = man/functions
man_functions_SOURCES = man/functions.c
man_functions_LDADD = libpathsum.a

man/pathsum-functions.7: man/functions$(EXEEXT)
	$(AM_V_GEN)man/functions$(EXEEXT) >$@.tmp && mv $@.tmp $@
