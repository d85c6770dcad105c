// SPDX-License-Identifier: GPL-2.0-only
/* Finding the driver, and refusing a node that is wrong. */

#include "selftest.h"

TEST(refused, "*-bad-*", .unbound = true, .smoke = "ssd1289-bad-rotation")
{
	expect_refused(panel);
}

TEST(attributes, "*-r0")
{
	bool mono = panel->look.palette == PALETTE_MONO;

	CHECK_STR(panel_bound_driver(panel), panel->driver);
	CHECK_STR(panel_attr(panel, "bus"), "spi-4wire");
	CHECK_STR(panel_attr(panel, "palette"), mono ? "mono" : "rgb565");
	CHECK_EQ(!access(format("%s/dither", panel->sysfs), F_OK), mono);

	kms_expect_noise(kms_open(panel), 1);
	panel_sync(panel);
	CHECK_GE(panel_counter(panel, "frames"), 1);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
	WAIT_FOR(panel_counter(panel, "bytes") == sim_report(panel, "spi_bytes"));
}

/* What udev does when the device appears. */
TEST(autoload, "*-r0", .alone = true, .smoke = "ssd1298-r0")
{
	/* The other claimant of the SSD1289 is kept out as an installed package does it. */
	CHECK_EQ(run("echo 'blacklist fb_ssd1289' > /tmp/autoload.conf && rmmod %s && "
		     "test ! -e %s/driver && modprobe -C /tmp/autoload.conf %s",
		     panel->driver, panel->sysfs, panel_attr(panel, "modalias")), 0);
	CHECK_STR(panel_bound_driver(panel), panel->driver);
	kms_expect_noise(kms_open(panel), 1);
}
