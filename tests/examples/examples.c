// SPDX-License-Identifier: GPL-2.0-only
/* The examples of "From your own program", each on a panel that has the console. */

#include <libgen.h>

#include "selftest.h"

#define EXAMPLES	"Documentation/examples"

static void run_example(const struct panel *panel, const char *command)
{
	const char *here = dirname(realpath("/proc/self/exe", NULL));
	int tty = console_attach(panel);

	/* The guest's Python comes uncompiled: let the second run gain from the first. */
	run_output("export PATH=%s:%s/../guest:" EXAMPLES ":$PATH PYTHONPYCACHEPREFIX=/tmp/pyc; %s",
		   here, here, command);
	CHECK_SYS(dprintf(tty, "login:"));
	panel_sync(panel);
}

TEST(pillow, "red", .alone = true)
{
	struct picture *expected = picture_new(panel->width, panel->height, WHITE), *text;
	struct rect box = { 4, 14, 32, 12 };
	unsigned int ink;

	run_example(panel, "hello.py");

	/* The font is Pillow's: five letters, in black alone. */
	text = picture_crop(sim_glass(panel), box);
	ink = picture_differences(text, picture_new(box.width, box.height, WHITE), RED, NULL);
	CHECK_EQ(picture_differences(text, picture_new(box.width, box.height, WHITE), WHITE, NULL),
		 ink);
	CHECK(ink >= 40 && ink <= 140);

	picture_fill(expected, RECT(0, 0, panel->width, 10), RED);
	picture_paste(expected, box.x, box.y, text);
	expect_glass_now(panel, expected);
}

TEST(pillow_from_vendors, "red", .alone = true)
{
	struct picture *expected = picture_new(panel->width, panel->height, WHITE);

	run_example(panel, "PYTHONPATH=" EXAMPLES " python3 tests/examples/vendors.py");
	picture_fill(expected, RECT(0, 0, 10, panel->height), BLACK);
	picture_fill(expected, RECT(10, 0, 20, panel->height), RED);
	expect_glass_now(panel, expected);
}

TEST(c, "tft*", .alone = true)
{
	struct picture *expected = picture_new(panel->width, panel->height, BLACK);

	run_example(panel, format("gradient fb%d", panel_fb(panel)));
	for (int y = 0; y < panel->height; y++) {
		for (int x = 0; x < panel->width; x++)
			picture_set(expected, x, y,
				    (256 * x / panel->width) << 16 | 256 * y / panel->height);
	}
	expect_glass_now(panel, expected);
}

/* The video is numbered PNG files, narrower than the panel. Its last frame stays. */
TEST(ffmpeg, "tft*", .alone = true)
{
	static const uint32_t colours[] = { BLACK, RED, 0x00ff00, 0x0000ff, WHITE };
	struct picture *expected = picture_new(panel->width, panel->height, BLACK), *frame;

	for (int i = 1; i <= 3; i++) {
		frame = picture_noise_of(panel->width - 16, panel->height, i, colours,
					 ARRAY_SIZE(colours));
		picture_write_png(frame, format("/tmp/frame%d.png", i));
	}
	run_example(panel, format("play fb%d /tmp/frame%%d.png", panel_fb(panel)));
	picture_paste(expected, 8, 0, frame);
	expect_glass_now(panel, expected);
}
