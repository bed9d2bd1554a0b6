/*
 * A line on the terminal for work that lasts over a second. A timer's signal draws it, so it keeps
 * moving while FLINT runs. Nothing is shown unless both output streams are terminals.
 */
#ifndef PS_INTERP_PROGRESS_H
#define PS_INTERP_PROGRESS_H

void ps_progress_start(void);
void ps_progress_stop(void);

/* Call before printing. It erases the line, which stays away for another second. */
void ps_progress_hide(void);

/* Erases a line that a process which has since died may have left. */
void ps_progress_erase(void);

/* The rounds of a `for` loop. */
typedef struct {
    volatile long done;
    long total;
} ps_rounds;

/* Those of the outermost loop that is running, or NULL. */
extern const ps_rounds *volatile ps_progress_rounds;

#endif
