// SPDX-License-Identifier: GPL-2.0-only
/* What devicetree and sysfs can set, as the model sees it. */

#include "selftest.h"

static void expect_its_warning(const struct panel *panel)
{
	if (panel_note(panel, "warning"))
		expect_log(panel_note(panel, "warning"));
}

TEST(settings, "set-*", .smoke = "set-*-all")
{
	char *report = format("%s", panel_note(panel, "report")), *value;

	expect_its_warning(panel);
	kms_expect_frame_and_window(kms_open(panel));
	while ((value = strsep(&report, " "))) {
		const char *name = strsep(&value, "=");

		step("%s", name);
		CHECK_EQ(sim_report(panel, name), strtol(value, NULL, 0));
	}
}

TEST(mode_has_the_frame_rate, "set-ssd1289-power set-ssd1828-all")
{
	struct kms *kms = kms_open(panel);

	kms_expect_noise(kms, 1);
	CHECK_EQ(kms->mode.vrefresh, sim_report(panel, "frame_hz"));
}

TEST(reversed_commons, "com-invdir-*")
{
	panel->look.flip_y = true;
	kms_expect_frame_and_window(kms_open(panel));
}

TEST(contrast, "contrast-*")
{
	long highest = panel_note_u32(panel, "highest", 0);
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb;

	step("while the panel is off");
	CHECK_STR(panel_attr(panel, "contrast"), "32");
	CHECK_EQ(panel_set_attr(panel, "contrast", "0\n"), 0);
	panel_sync(panel);
	CHECK_EQ(sim_report(panel, "spi_bytes"), 0);
	fb = kms_expect_noise(kms, 1);
	CHECK_EQ(sim_report(panel, "contrast"), 0);

	step("up to the rating");
	CHECK_EQ(panel_set_attr(panel, "contrast", format("%ld", highest)), 0);
	WAIT_FOR(sim_report(panel, "contrast") == highest);
	expect_its_warning(panel);
	CHECK_EQ(panel_set_attr(panel, "contrast", format("%ld", highest + 1)), -ERANGE);
	expect_log(panel_note(panel, "message"));
	CHECK_EQ(panel_set_attr(panel, "contrast", "64"), -EINVAL);
	CHECK_EQ(panel_set_attr(panel, "contrast", "dark"), -EINVAL);
	expect_log("contrast must be a number from 0 to 63");

	step("after blanking");
	kms_set_active(kms, false);
	kms_set_active(kms, true);
	expect_glass(panel, fb->surface.picture);
	CHECK_EQ(sim_report(panel, "contrast"), highest);
	CHECK_EQ(atoi(panel_attr(panel, "contrast")), highest);
}

TEST(external_supply_has_no_contrast, "set-ssd1828-external-vout")
{
	CHECK(!file_find(format("%s/contrast", panel->sysfs)));
}

/* Levels 31, 16 and 0 become 0, 30 and 62 of 63. A plain area would tempt a fill. */
TEST(gamma_table, "gamma-*")
{
	expect_its_warning(panel);
	kms_show(kms_open(panel), picture_new(panel->width, panel->height, 0xff8000));
	panel_sync(panel);
	CHECK_EQ(picture_differences(sim_glass(panel),
				     picture_new(panel->width, panel->height, 0x0078f8),
				     0xfcfcfc, NULL), 0);
}

TEST(icons, "icons")
{
	static const char shown[] = "1111000100000000000000000000000000000000000000000000000000001";
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	CHECK(!strchr(sim_report_text(panel, "icons"), '1'));
	CHECK_EQ(panel_set_attr(panel, "icons", "0-3,7,60\n"), 0);
	CHECK_EQ(panel_set_attr(panel, "icons", "61"), -EINVAL);
	expect_log("icons must list columns from 0 to 60");
	CHECK_STR(panel_attr(panel, "icons"), "0-3,7,60");
	panel_sync(panel);
	CHECK_STR(sim_report_text(panel, "icons"), shown);

	kms_draw_noise(kms, fb, RECT(0, 30, 61, 12), 2);
	kms_set_active(kms, false);
	kms_set_active(kms, true);
	expect_glass(panel, fb->surface.picture);
	CHECK_STR(sim_report_text(panel, "icons"), shown);
}

TEST(vcom_out_of_reach, "low-vcom")
{
	expect_log("VCOML would be -2.850 V.* -2.800 V.*vcomh-percent");
	kms_expect_noise(kms_open(panel), 1);
	expect_breach(panel, "-VCOML is 2850 mV");
}

TEST(refused, "bad-*", .unbound = true)
{
	expect_refused(panel);
}
