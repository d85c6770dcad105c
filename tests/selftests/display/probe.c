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
TEST(field_bug_10_autoload, "*-r0 *-named *-parallel", .alone = true, .smoke = "ssd1298-r0")
{
	CHECK_EQ(run("rmmod %s && test ! -e %s/driver && modprobe -bC tools/install/ssd-drm.conf '%s'",
		     panel->driver, panel->sysfs, panel_attr(panel, "modalias")), 0);
	CHECK_STR(panel_bound_driver(panel), panel->driver);
	kms_expect_noise(kms_open(panel), 1);
}

/* SPI makes its alias from the first compatible, less the vendor. */
TEST(field_bug_10_every_compatible_has_an_spi_alias, NULL)
{
	static const char *const modules[] = {
		"ssd1289", "ssd1289_rgb", "ssd1789a", "ssd1828",
		"ssd1680", "ssd1681", "ssd1683", "ssd1677",
	};
	unsigned int i, compatibles;

	for (i = 0; i < ARRAY_SIZE(modules); i++) {
		const char *aliases = format("%s\n", run_output("modinfo -F alias %s", modules[i]));
		const char *at = aliases;
		char name[64];

		for (compatibles = 0; (at = strstr(at, "of:N*T*C")); at++, compatibles++) {
			CHECK_EQ(sscanf(at, "%*[^,],%63[^C\n]", name), 1);
			if (!strstr(aliases, format("spi:%s\n", name)))
				fail("%s has no alias spi:%s", modules[i], name);
		}
		CHECK_GE(compatibles, 1);
	}
}
