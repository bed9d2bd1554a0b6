/* Saving the variables, and restoring them. docs/saving.md defines the format. */
#ifndef PS_SAVING_SAVING_H
#define PS_SAVING_SAVING_H

#include "interp/interp.h"

/* Raise it for any addition to the format, and keep reading all the earlier versions. */
#define PS_SAVE_VERSION 1

bool ps_save(ps_interp *interp, const char *path);

/* Runs `restore` on the node of its records. If any is damaged, nothing changes. */
bool ps_restore(ps_interp *interp, const ps_node *records);

#endif
