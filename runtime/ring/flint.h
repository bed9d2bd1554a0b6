/* The one place that knows FLINT 2 (with Arb and Calcium apart) from FLINT 3. */
#ifndef PS_RING_FLINT_H
#define PS_RING_FLINT_H

/* FLINT 2 brings these in, and FLINT 3 does not. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* FLINT declares its bridges to these libraries only if they come first. */
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/thread_support.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_mat.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_mat.h>
#include <flint/fmpz_mpoly_q.h>
#else
#include <acb.h>
#include <acb_mat.h>
#include <acb_poly.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_mat.h>
#include <calcium/fmpz_mpoly_q.h>
#endif

_Static_assert(_Generic((slong)0, long : 1, default : 0) && FLINT_BITS == 64,
               "pathsum needs a platform where long has 64 bits");

#endif
