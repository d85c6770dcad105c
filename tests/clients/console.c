// SPDX-License-Identifier: GPL-2.0-only
/* The console, and libdrm's modetest on top of it. */

#include <linux/tiocl.h>

#include "clients.h"

TEST(fbcon, "*", .alone = true)
{
	char blank = TIOCL_BLANKSCREEN, unblank = TIOCL_UNBLANKSCREEN;
	int tty = console_attach(panel);

	CHECK_EQ(run("ls -l / >/dev/tty1"), 0);
	expect_console(panel, tty, "end");

	step("blanking");
	CHECK_SYS(ioctl(tty, TIOCLINUX, (char []){ TIOCL_SETVESABLANK, VESA_POWERDOWN }));
	CHECK_SYS(ioctl(tty, TIOCLINUX, &blank));
	expect_blank(panel);

	step("waking, with text that was written in the dark");
	CHECK_SYS(dprintf(tty, "dark "));
	CHECK_SYS(ioctl(tty, TIOCLINUX, &unblank));
	expect_console(panel, tty, "awake");
}

#define MODETEST_PLAIN	0x777777

/* modetest's "tiles": a colour for each diagonal band of 64 pixels. */
static struct picture *tiles(int width, int height)
{
	struct picture *picture = picture_new(width, height, BLACK);
	int x, y;

	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x++) {
			div_t band = div(x + y, width);

			picture_set(picture, x, y, WHITE & (0x130502 * (band.quot / 64) +
							    0x0a1120 * (band.rem / 64)));
		}
	}

	return picture;
}

TEST(modetest, "*", .alone = true)
{
	struct picture *plain = picture_new(panel->width, panel->height, MODETEST_PLAIN);
	struct picture *still = tiles(panel->width, panel->height);
	int tty = console_attach(panel);
	struct kms *kms = kms_open(panel);
	const char *mode = format("%u:%s", kms->connector->connector_id, kms->mode.name);
	pid_t modetest;

	kms_close(kms);
	expect_console(panel, tty, "before");

	step("a still picture");
	modetest = spawn("modetest -M %s -s %s -F tiles", panel->driver, mode);
	expect_glass(panel, still);
	spawn_kill(modetest);
	expect_console(panel, tty, "between");

	step("page flips");
	modetest = spawn("modetest -M %s -s %s -F tiles -v", panel->driver, mode);
	/* It goes back and forth between two pictures, and e-paper may keep to one. */
	if (!is_epaper(panel))
		expect_motion(panel);
	else
		WAIT_FOR(glass_shows(panel, still) || glass_shows(panel, plain));
	WAIT_FOR(!run("grep -q freq: \"$SELFTEST_OUT/%s.log\"", case_name()));
	spawn_kill(modetest);
	expect_console(panel, tty, "after");
}
