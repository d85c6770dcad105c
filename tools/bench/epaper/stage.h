/* SPDX-License-Identifier: GPL-2.0-only */
/* The console on e-paper, for the scenes in the guest. */
#ifndef BENCH_EPAPER_STAGE_H
#define BENCH_EPAPER_STAGE_H

#include "selftest.h"
#include "scenes.h"

#define NS_PER_MS	1000000LL

/* The character of the @n-th key. None is a space, so each shows on the glass. */
char key(int n);

/* Waits until the glass is up to date, and for long enough that a burst has ended. */
void settle(const struct panel *panel);

/* A console that the glass has caught up with, and whose model's counters are zero. */
int open_console(const struct panel *panel);

/* The glass must show the console's text. */
void expect_console(const struct panel *panel, int tty);

#endif /* BENCH_EPAPER_STAGE_H */
