/*
 * Exact results from their images modulo many primes. The primes are 1 modulo 4, so that i has two
 * values modulo each, and the two images of a complex number give its real and imaginary part.
 */
#ifndef PS_FUNCTION_IMAGES_H
#define PS_FUNCTION_IMAGES_H

#include "runtime/matrix/matrix.h"
#include "runtime/ring/polynomial.h"

/*
 * Given the image of M, writes the coefficients of some polynomials, one polynomial after another,
 * each with n + 1 of them. Each must be a minor of sI - M, up to sign.
 */
typedef ps_status ps_image_solver(ulong *coefficients, const ps_matrix *image, const void *data);

/* Finds `count` such polynomials for an exact matrix, using enough primes to prove them. */
ps_status ps_minors_from_images(ps_poly *minors, long count, const ps_matrix *m,
                                ps_image_solver *solve, const void *data);

#endif
