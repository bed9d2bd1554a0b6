/*
 * Checking a builtin's arguments, with the errors worded in one place. Each takes the position of
 * an argument or an option, and gives false or NULL with the error set.
 */
#ifndef PS_INTERP_ARGUMENTS_H
#define PS_INTERP_ARGUMENTS_H

#include "interp/builtin.h"

/* The position of an option among the arguments, or -1 if it was not given. */
long ps_option(const ps_call *call, const char *name);

/* "inv: M must be WANTED, but is a list". Returns PS_FAILURE. */
ps_value ps_wrong_argument(ps_call *call, long position, const char *wanted);

/* Places the error at an argument. Returns PS_FAILURE. */
ps_value ps_blame_argument(ps_call *call, long position);

bool ps_want_type(ps_call *call, long position, ps_type type);
const ps_matrix *ps_want_matrix(ps_call *call, long position);
const ps_matrix *ps_want_square(ps_call *call, long position);
const ps_matrix *ps_want_scalar(ps_call *call, long position);

/* Matrices without symbols and residues; and without imaginary parts too. */
const ps_matrix *ps_want_numbers(ps_call *call, long position);
const ps_matrix *ps_want_reals(ps_call *call, long position);

const fmpz *ps_want_whole(ps_call *call, long position);

/* An integer from `least` up. One too large for a word counts as the largest small integer. */
bool ps_want_count(ps_call *call, long position, long least, long *count);

/* The same for an option, which leaves `count` alone if it is absent. */
bool ps_want_count_option(ps_call *call, const char *name, long least, long *count);

const char *ps_want_symbol(ps_call *call, long position);

/* A vertex of the matrix that is the first argument, by number or label, counted from 0. */
bool ps_want_vertex(ps_call *call, long position, long *vertex);

#endif
