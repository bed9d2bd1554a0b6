AC_PREREQ([2.70])
AC_INIT([pathsum], [0.1.0])
AC_CONFIG_SRCDIR([interp/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects no-define -Wall -Werror])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB

m4_define([PS_NEED], [AC_SEARCH_LIBS([$1], [$2], [], [AC_MSG_ERROR([$3 is needed; see README.md])])])
dnl The first libraries found are linked last. FLINT binds thousands of names at each start, and the
dnl loader looks for each in every library that is linked before it.
PS_NEED([rl_check_signals], [readline], [GNU Readline 8])
PS_NEED([dlopen], [dl], [The dynamic loader])
PS_NEED([ffi_prep_cif], [ffi], [libffi])
PS_NEED([agmemread], [cgraph], [The cgraph library of Graphviz])
PS_NEED([log2], [m], [the C mathematics library])
PS_NEED([pthread_create], [pthread], [POSIX threads])
PS_NEED([__gmpz_init], [gmp], [GMP])
PS_NEED([mpfr_init2], [mpfr], [MPFR])
PS_NEED([fmpz_mpoly_gcd], [flint], [FLINT])
dnl FLINT 3 holds Arb and Calcium itself, so these two then add nothing: the old libraries must never
dnl be linked beside it. Only linking can tell, as pkg-config is absent in 2.9 and wrong in 3.0.
PS_NEED([acb_mat_exp], [flint-arb arb], [Arb, or FLINT 3,])
PS_NEED([fmpz_mpoly_q_add], [calcium], [Calcium, or FLINT 3,])

AC_CHECK_HEADERS([flint/nmod.h], [], [AC_MSG_ERROR([FLINT 2.9 or later is needed; see README.md])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
