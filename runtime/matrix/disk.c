#include "runtime/matrix/disk.h"

/* Sets the radius, and gives the centre as a shallow copy, which is only read. */
static acb_struct take_apart(mag_t radius, const acb_t x) {
    acb_struct centre = *x;
    mag_init(radius);
    mag_add(radius, arb_radref(acb_realref(x)), arb_radref(acb_imagref(x)));
    mag_init(arb_radref(acb_realref(&centre)));
    mag_init(arb_radref(acb_imagref(&centre)));
    return centre;
}

/* Takes over the value. */
static void deliver(acb_t result, acb_t value, const mag_t error) {
    arb_add_error_mag(acb_realref(value), error);
    acb_swap(result, value);
    acb_clear(value);
}

void ps_disk_multiply(void *result, const void *x, const void *y, const ps_ring *ring) {
    mag_t x_radius;
    mag_t y_radius;
    mag_t size;
    mag_t error;
    acb_t product;
    const acb_struct x_centre = take_apart(x_radius, x);
    const acb_struct y_centre = take_apart(y_radius, y);
    mag_init(size);
    mag_init(error);
    acb_init(product);
    acb_mul(product, &x_centre, &y_centre, ring->precision);
    if (!mag_is_zero(y_radius)) {
        acb_get_mag(size, &x_centre);
        mag_add(size, size, x_radius);
        mag_mul(error, size, y_radius);
    }
    if (!mag_is_zero(x_radius)) {
        acb_get_mag(size, &y_centre);
        mag_addmul(error, size, x_radius);
    }
    deliver(result, product, error);
    mag_clear(x_radius);
    mag_clear(y_radius);
    mag_clear(size);
    mag_clear(error);
}

/* Within r of c, the inverse is within r / (|c| (|c| - r)) of 1/c. */
ps_status ps_disk_invert(void *result, const void *x, const ps_ring *ring) {
    mag_t radius;
    mag_t size;
    mag_t gap;
    const acb_struct centre = take_apart(radius, x);
    mag_init(size);
    mag_init(gap);
    acb_get_mag_lower(size, &centre);
    mag_sub_lower(gap, size, radius);
    ps_status status = acb_is_zero(x) ? PS_DIVISION_BY_ZERO : PS_UNDECIDED;
    if (!mag_is_zero(gap)) {
        acb_t inverse;
        acb_init(inverse);
        acb_inv(inverse, &centre, ring->precision);
        mag_mul_lower(gap, gap, size);
        mag_div(radius, radius, gap);
        deliver(result, inverse, radius);
        status = PS_OK;
    }
    mag_clear(radius);
    mag_clear(size);
    mag_clear(gap);
    return status;
}

void ps_disk_to_ball(void *x, const ps_ring *ring) {
    mag_ptr real = arb_radref((arb_ptr)ps_part(x, 0, ring));
    mag_ptr imaginary = arb_radref((arb_ptr)ps_part(x, 1, ring));
    mag_add(real, real, imaginary);
    mag_set(imaginary, real);
}
