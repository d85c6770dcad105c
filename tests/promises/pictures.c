// SPDX-License-Identifier: GPL-2.0-only
/* The panels of a machine that has booted with an old release's overlays. */

#include "selftest.h"

/* waveform.hex has 250 frames at 50 Hz, and the model runs them in 2% of that time. */
#define WAVEFORM_NS	100000000

static struct panel *show_pictures(const char *name)
{
	const char *node = file_find(format(DEVICETREE "/*/%s", name));
	struct panel *panel;

	step("%s", name);
	CHECK(node);
	panel = panel_open(node, file_text(format("%s/device", node)));
	CHECK_STR(panel_bound_driver(panel), panel->driver);
	CHECK(!panel->look.swap_red_blue);
	kms_expect_frame_and_window(kms_open(panel));
	panel_sync(panel);

	return panel;
}

static void finish(const struct panel *panel)
{
	panel_unbind(panel);
	expect_no_breach(panel);
}

TEST(overlays, NULL, .alone = true, .seconds = 600)
{
	char *names = getenv("OVERLAYS");

	CHECK(names);
	while (names)
		finish(show_pictures(strsep(&names, " ")));
}

TEST(waveform, NULL, .alone = true, .seconds = 600)
{
	panel = show_pictures("waveform");

	/* The driver has a partial waveform of its own, which is shorter. */
	CHECK_STR(sim_report_text(panel, "last_refresh"), "partial");
	CHECK_GE(sim_report(panel, "last_refresh_end_ns") -
		 sim_report(panel, "last_refresh_start_ns"), WAVEFORM_NS);
	CHECK_GE(sim_report(panel, "voltage_writes"), 3);
	finish(panel);
}
