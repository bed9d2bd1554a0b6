/* The flag that Ctrl-C sets and that long loops poll. */
#ifndef PS_SUPPORT_INTERRUPT_H
#define PS_SUPPORT_INTERRUPT_H

#include <signal.h>

#include "runtime/support/status.h"

extern volatile sig_atomic_t ps_interrupt_requested;

static inline ps_status ps_poll(void) {
    return ps_interrupt_requested ? PS_INTERRUPTED : PS_OK;
}

/* Polls unless something has failed already. */
static inline ps_status ps_poll_after(ps_status status) {
    return status == PS_OK ? ps_poll() : status;
}

#endif
