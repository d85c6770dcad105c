/* SPDX-License-Identifier: GPL-2.0-only */
/* Running Debian's own programs on a panel. */
#ifndef CLIENTS_H
#define CLIENTS_H

#include "selftest.h"

#define DESKTOP		"tools/demo/desktop "
#define CLIENT		DESKTOP "run "
#define WALLPAPER	"/tmp/wallpaper.png"
#define CONSOLE_VT	1
#define DESKTOP_VT	2

/* Starts a shell command, whose output goes to the case's log in $SELFTEST_OUT. */
__printf(1, 2) pid_t spawn(const char *fmt, ...);
void spawn_kill(pid_t pid);

bool is_epaper(const struct panel *panel);

void switch_to(int tty, int vt);

/* Kills a display server, and goes back to the console. */
void desktop_kill(pid_t server, int tty);

/* Writes @text on the first terminal, and waits until the glass shows it. */
void expect_console(const struct panel *panel, int tty, const char *text);

/* Nothing crosses the bus for a while. */
void expect_idle(const struct panel *panel);

/* The glass keeps changing. */
void expect_motion(const struct panel *panel);

/* Waits until the panel is switched off; e-paper keeps its picture. */
void expect_blank(const struct panel *panel);

#endif /* CLIENTS_H */
