/*
 * Complex balls as disks. Arb's are rectangles, and each product turns one and boxes it again,
 * which costs up to half a bit: along a chain of a million, far too much. Here an element of a ball
 * ring stands for the disk whose radius is the sum of the radii of its parts. Every ball lies in
 * its disk, and the ring's own sums and differences are right for disks too.
 */
#ifndef PS_MATRIX_DISK_H
#define PS_MATRIX_DISK_H

#include "runtime/ring/ring.h"

void ps_disk_multiply(void *result, const void *x, const void *y, const ps_ring *ring);
ps_status ps_disk_invert(void *result, const void *x, const ps_ring *ring);

/* Widens x to an ordinary ball that holds the disk. */
void ps_disk_to_ball(void *x, const ps_ring *ring);

#endif
