// SPDX-License-Identifier: GPL-2.0-only
/* The attributes in sysfs, and the sensor in hwmon. */

#include "sheet.h"

TEST(defaults_come_from_devicetree, "tuned")
{
	CHECK_STR(panel_attr(panel, "refresh_mode"), "fast");
	CHECK_STR(panel_attr(panel, "partial_budget"), "17");
	CHECK_STR(panel_attr(panel, "min_interval_ms"), "23");
	CHECK_STR(panel_attr(panel, "dither"), "threshold");
	expect_patch(sheet_open(panel), "fast");
}

TEST(values_are_kept_or_refused, "controls-otp")
{
	static const struct {
		const char *name, *good, *bad, *message;
	} cases[] = {
		{ "refresh_mode", "full", "partial", "must be auto, full, fast or grey" },
		{ "refresh_mode", "auto", "\n", "must be auto, full, fast or grey" },
		{ "partial_budget", "1000", "1001", "must be a number from 0 to 1000" },
		{ "partial_budget", "0", "-1", "must be a number from 0 to 1000" },
		{ "min_interval_ms", "86400000", "86400001", "must be .* 0 to 86400000" },
		{ "min_interval_ms", "0", "4294967296", "must be .* 0 to 86400000" },
		{ "voltage_hold_ms", "800", "801", "must be a number from 0 to 800" },
		{ "sustained_interval_ms", "0", "86400001", "must be .* 0 to 86400000" },
		{ "min_interval_ms", "10", "3s", "must be .* 0 to 86400000" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		step("%s", cases[i].name);
		set_attr(panel, cases[i].name, format("%s\n", cases[i].good));
		CHECK_EQ(panel_set_attr(panel, cases[i].name, cases[i].bad), -EINVAL);
		CHECK_STR(panel_attr(panel, cases[i].name), cases[i].good);
		expect_log(format("%s %s", cases[i].name, cases[i].message));
	}
}

TEST(mode_that_the_glass_lacks, "controls-red")
{
	CHECK_EQ(panel_set_attr(panel, "refresh_mode", "grey"), -EOPNOTSUPP);
	expect_log("refresh_mode cannot be grey: the glass has no such waveform");
	CHECK_STR(panel_attr(panel, "refresh_mode"), "auto");
	CHECK_STR(panel_attr(panel, "palette"), "red");
}

TEST(refresh_now, "controls-otp")
{
	struct sheet *sheet;

	CHECK_EQ(panel_set_attr(panel, "refresh", "1"), -ENODATA);
	expect_log("cannot refresh: nothing has been drawn");
	CHECK_EQ(panel_set_attr(panel, "refresh", "0"), -EINVAL);
	expect_log("refresh takes only 1");
	CHECK_EQ(sim_report(panel, "spi_bytes"), 0);

	sheet = sheet_open(panel);
	set_attr(panel, "min_interval_ms", "86400000");
	set_attr(panel, "refresh", "1\n");
	expect_refresh(sheet, "full");

	step("with a frame that the interval holds back");
	draw_patch(sheet);
	set_attr(panel, "refresh", "1");
	expect_refresh(sheet, "full");
}

TEST(dither_converts_the_picture_again, "controls-host")
{
	struct sheet *sheet = sheet_open(panel);

	set_attr(panel, "dither", "threshold");
	panel->look.threshold = true;
	expect_shown_unaided(sheet);
}

TEST(sync_can_be_interrupted, "controls-red")
{
	struct sheet *sheet = sheet_open(panel);
	pid_t waiter;

	set_attr(panel, "min_interval_ms", "86400000");
	draw_patch(sheet);
	waiter = start_sync(panel);
	CHECK_SYS(kill(waiter, SIGTERM));
	CHECK_EQ(finish_sync(waiter), EINTR);
	CHECK_EQ(sim_report(panel, "refreshes"), 1);
}

TEST(temperature, "controls-reads*", .smoke = "controls-reads")
{
	static const int degrees[] = { 25, 0, -1, -25, 50 };
	struct sheet *sheet;
	unsigned int i;
	int value;

	CHECK_STR(file_text(file_find(format("%s/hwmon/hwmon*/name", panel->sysfs)) ?: ""),
		  panel->chip);
	for (i = 0; i < ARRAY_SIZE(degrees); i++) {
		sim_control(panel, "set temperature=%d", degrees[i]);
		CHECK_EQ(read_temperature(panel, &value), 0);
		CHECK_EQ(value, degrees[i] * 1000);
	}
	CHECK_EQ(sim_report(panel, "refreshes"), 0);
	send_to_sleep(panel);

	step("between two refreshes");
	sheet = sheet_open(panel);
	CHECK_EQ(read_temperature(panel, &value), 0);
	expect_patch(sheet, "partial");

	step("while blanked");
	kms_set_active(sheet->kms, false);
	panel_sync(panel);
	CHECK_EQ(read_temperature(panel, &value), 0);
	expect_asleep_now(panel);
}

TEST(no_sensor_where_the_bus_cannot_read, "controls-otp faults-3wire")
{
	int value;

	CHECK_EQ(read_temperature(panel, &value), -ENOENT);
}
