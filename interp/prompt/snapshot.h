/*
 * Keeping the prompt alive through Ctrl-C and crashes. FLINT polls no flag and may abort, so before
 * each statement the process forks a copy that sleeps. If the statement ends, the copy is dropped.
 * If the working process has to be ended, the copy wakes and carries on, with every variable as the
 * statement found it. The process that the shell started only waits for all of these.
 */
#ifndef PS_PROMPT_SNAPSHOT_H
#define PS_PROMPT_SNAPSHOT_H

#include <stdbool.h>

/* Call once, first. It returns in a child process, and catches Ctrl-C from then on. */
void ps_snapshots_start(void);

/* Call before exiting, with the status that the shell should see. */
void ps_snapshots_finish(int status);

typedef enum {
    PS_SNAPSHOT_TAKEN,         /* run the statement, then call ps_snapshot_drop */
    PS_SNAPSHOT_INTERRUPTED,   /* this is the copy: the statement was stopped */
    PS_SNAPSHOT_CRASHED,       /* this is the copy: the statement ended the process */
    PS_SNAPSHOT_FOREIGN_CRASH, /* the same, inside a foreign function */
} ps_snapshot_outcome;

ps_snapshot_outcome ps_snapshot_take(void);
void ps_snapshot_drop(void);

/* Call around foreign code, so that a crash in it is reported as that, with or without a copy. */
void ps_snapshot_enter_foreign(void);
void ps_snapshot_leave_foreign(void);
bool ps_snapshot_is_in_foreign(void);

#endif
