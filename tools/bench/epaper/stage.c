// SPDX-License-Identifier: GPL-2.0-only
/* The console on e-paper, for the scenes in the guest. */

#include "stage.h"

#define BURST_MS	1000

char key(int n)
{
	static const char text[] = "the-quick-brown-fox-jumps-over-the-lazy-dog.";

	return text[n % strlen(text)];
}

void settle(const struct panel *panel)
{
	/* The console's damage takes a moment to reach the driver. */
	sleep_ms(100);
	panel_sync(panel);
	sleep_ms(BURST_MS + 100);
}

int open_console(const struct panel *panel)
{
	int tty = console_attach(panel);

	dprintf(tty, "\033[?25h");
	settle(panel);
	CHECK_EQ(panel_set_attr(panel, "refresh", "1"), 0);
	settle(panel);
	expect_no_breach(panel);
	sim_control(panel, "clear");

	return tty;
}

void expect_console(const struct panel *panel, int tty)
{
	dprintf(tty, "\033[?25l");
	settle(panel);
	expect_glass_now(panel, console_picture(panel, tty));
}
