// SPDX-License-Identifier: GPL-2.0-only
/* A picture over every bus. */

#include "selftest.h"

#define SMOKE	"cell-ssd1289-8080-16 cell-ssd1789a-spi3 cell-ssd1828-6800-8 bitbang-ssd1680-spi4"

static const char *bus_attribute(const struct panel *panel)
{
	const char *bus = panel_model_key(panel, "bus");

	if (!strcmp(bus, "shift16"))
		return "spi-shift-register";

	return strncmp(bus, "spi", 3) ? bus : format("spi-%cwire", bus[3]);
}

TEST(picture, "cell-* deep-* bitbang-* mode3-* tied-* sleeping-*", .smoke = SMOKE)
{
	CHECK_STR(panel_attr(panel, "bus"), bus_attribute(panel));
	CHECK_EQ(!strcmp(panel_attr(panel, "palette"), "rgb666"),
		 panel->look.palette == PALETTE_RGB666);

	kms_expect_frame_and_window(kms_open(panel));
}

/* The lines must be back in order when the supply returns. */
TEST(power_cycle, "powered-*")
{
	struct kms *kms = kms_open(panel);

	kms_expect_noise(kms, 1);
	kms_set_active(kms, false);
	WAIT_FOR(!sim_line(panel, "power-supply").high);
	/* D/C would feed the chip. */
	CHECK(!sim_line(panel, "dc").high);
	CHECK_LE(sim_line(panel, "dc").changed_ns, sim_line(panel, "power-supply").changed_ns);
	kms_expect_noise(kms, 2);
}

TEST(refused, "bad-*", .unbound = true)
{
	expect_refused(panel);
}

TEST(field_bug_06_dc_flagged_active_low, "inverted-dc")
{
	struct picture *picture = panel_noise(panel, 1);

	expect_log("dc-gpios .*active low");

	/* The flag is obeyed, as a board with an inverter needs; this has none. */
	kms_show(kms_open(panel), picture);
	panel_sync(panel);
	CHECK(!glass_shows(panel, picture));
	panel_unbind(panel);
	expect_breach(panel, "unknown-command");
}
