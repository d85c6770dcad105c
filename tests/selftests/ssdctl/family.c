// SPDX-License-Identifier: GPL-2.0-only
/* ssdctl on the SSD1680's siblings. */

#include "tool.h"

TEST(epaper_family, "sibling-*")
{
	static const uint32_t inks[] = { BLACK, WHITE, RED };
	bool red = panel->look.palette == PALETTE_RED;
	struct picture *picture = picture_noise_of(panel->width, panel->height, 1, inks, 2 + red);

	expect_text(ssdctl(panel, 0, "status"), panel->chip);

	picture_write_png(picture, scratch(".png"));
	ssdctl(panel, 0, "show %s", scratch(".png"));
	expect_glass_now(panel, picture);

	ssdctl(panel, 0, "refresh");
	CHECK_EQ(sim_report(panel, "refreshes_full"), 2);

	klog_allow("no such waveform");
	expect_text(ssdctl(panel, 2, "set refresh_mode fast"), "no such waveform");
}
