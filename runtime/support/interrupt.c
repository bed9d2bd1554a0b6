#include "runtime/support/interrupt.h"

volatile sig_atomic_t ps_interrupt_requested = 0;
