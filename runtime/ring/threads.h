/*
 * Further cores for one piece of work. The threads end with the piece, so that the process has only
 * one whenever it forks. They may use FLINT's types alone: our reference counts are not atomic.
 */
#ifndef PS_RING_THREADS_H
#define PS_RING_THREADS_H

/* Between these two, FLINT has as many threads as pay for work of this length. They do not nest. */
void ps_threads_begin(double nanoseconds);
void ps_threads_end(void);

/* Runs job(0) to job(count - 1) in any order, on the threads that there are. */
void ps_threads_run(void (*job)(long k, void *data), void *data, long count);

/* A rough time for one product of numbers with so many bits, within a product of matrices. */
double ps_product_cost(double bits);

#endif
