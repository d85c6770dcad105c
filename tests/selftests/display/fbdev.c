// SPDX-License-Identifier: GPL-2.0-only
/* Pictures through /dev/fbN, and the console. */

#include "selftest.h"

#define ROTATED	"*-r+([0-9])"

/* No console is on the panel, and nobody has set a mode. */
TEST(fbdev, ROTATED, .smoke = "*-r180")
{
	struct fbdev *fbdev = fbdev_open(panel);
	struct surface *surface = &fbdev->surface;

	step("write() of a frame");
	fbdev_write(fbdev, 0, 0, panel_noise(panel, 1));
	expect_glass(panel, surface->picture);

	step("write() of parts of rows");
	fbdev_write(fbdev, 7, 19, picture_noise(13, 3, 2));
	expect_glass(panel, surface->picture);

	step("mmap()");
	surface_draw(surface, 0, 0, panel_noise(panel, 3));
	expect_glass(panel, surface->picture);

	step("mmap(), on a page that has been flushed before");
	surface_noise(surface, RECT(panel->width - 9, panel->height - 4, 9, 4), 4);
	expect_glass(panel, surface->picture);
}

/* At 132x132, the buffer's last page holds only the end of its last row. */
TEST(fbdev_up_to_the_end_of_one_row, "ssd1789a-largest ssd1828-r90", .smoke = "ssd1789a-largest")
{
	struct fbdev *fbdev = fbdev_open(panel);
	struct surface *surface = &fbdev->surface;

	fbdev_write(fbdev, 0, 0, panel_noise(panel, 1));
	expect_glass(panel, surface->picture);

	step("write() of a row");
	fbdev_write(fbdev, 0, 5, picture_noise(panel->width, 1, 2));
	expect_glass(panel, surface->picture);

	step("write() of the end of a row");
	fbdev_write(fbdev, panel->width - 9, 0, picture_noise(9, 1, 3));
	expect_glass(panel, surface->picture);

	step("mmap() of the last pixels");
	surface_noise(surface, RECT(panel->width - 9, panel->height - 1, 9, 1), 4);
	expect_glass(panel, surface->picture);
}

TEST(fbdev_returns_after_a_kms_client, "*-r0")
{
	struct fbdev *fbdev = fbdev_open(panel);
	struct kms_fb *fb;
	struct kms *kms;

	fbdev_write(fbdev, 0, 0, panel_noise(panel, 1));
	expect_glass(panel, fbdev->surface.picture);

	kms = kms_open(panel);
	fb = kms_expect_noise(kms, 2);
	kms_close(kms);
	kms_fb_destroy(kms, fb);
	expect_glass(panel, fbdev->surface.picture);
}

TEST(fbcon, ROTATED " ssd1289-largest", .alone = true, .smoke = "ssd1289-r90 ssd1680-r0")
{
	int line, tty = console_attach(panel);
	struct picture *empty = console_picture(panel, tty), *before, *after;

	dprintf(tty, "Fq?\n\033[31mR\033[32mG\033[34mB\033[0m\033[7m7\033[0m");
	before = console_picture(panel, tty);
	CHECK_GE(picture_differences(empty, before, WHITE, NULL), 100);
	expect_glass(panel, before);

	step("scrolling");
	for (line = 0; line < panel->height / 8 + 2; line++)
		dprintf(tty, "\n%d %c", line, 'A' + line);
	after = console_picture(panel, tty);
	CHECK(picture_differences(before, after, WHITE, NULL));
	expect_glass(panel, after);
}

TEST(field_bug_12_draw_and_close_at_once, "*-r0")
{
	unsigned int seed;

	/* On a panel that is still off, and then on one that is on. */
	for (seed = 0; seed < 2; seed++) {
		struct fbdev *fbdev = fbdev_open(panel);

		surface_draw(&fbdev->surface, 0, 0, panel_noise(panel, seed));
		fbdev_close(fbdev);
		expect_glass(panel, fbdev->surface.picture);
	}
}
