/*
 * The routes by recurrence, between which power.c chooses. Their rings have one part. Each adds
 * the products with a vector that it made to `products`.
 */
#ifndef PS_RECURRENCE_ROUTES_H
#define PS_RECURRENCE_ROUTES_H

#include "runtime/recurrence/krylov.h"
#include "runtime/recurrence/moduli.h"
#include "runtime/recurrence/power.h"

/*
 * m^k, or m^k * right, modulo each factor in turn. PS_TOO_MANY if a sequence needs more than
 * `most_terms`; PS_NOT_A_UNIT if a factor shows itself composite. For the whole power no factor is
 * repeated, and for a negative one m is invertible.
 */
ps_status ps_power_modular(ps_matrix *result, long *products, const ps_power_query *query,
                           const fmpz_factor_t factors, long most_terms);

/* The whole power modulo a prime. */
ps_status ps_power_whole(ps_matrix *result, ps_krylov *krylov, const ps_matrix *m, const fmpz_t k);

/* m^k, or left * m^k * right, over the rationals, for a positive k. */
ps_status ps_power_rational(ps_matrix *result, long *products, const ps_power_query *query);

/* PS_TOO_LARGE, with the estimate set, if a short trial shows that a rational power cannot fit. */
ps_status ps_check_growth(const ps_power_query *query);

#endif
