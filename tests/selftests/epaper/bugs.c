// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fifteen bugs that users of other SSD1680 drivers have reported, each with the
 * model set up as the reporter's panel must have been.
 */

#include "sheet.h"

#define MONO		"bugs-otp bugs-host"
#define TIMED_OUT	"BUSY timed out"

/* It takes as long as the glass does, so it starts first. */
TEST(field_bug_13_a_refresh_of_26_seconds, "slowest")
{
	struct sheet *sheet = sheet_start(panel);
	int temperature;

	WAIT_FOR(sim_report(panel, "refreshes"));
	CHECK_GE(sim_report(panel, "last_refresh_end_ns") -
		 sim_report(panel, "last_refresh_start_ns"), 26000 * NS_PER_MS);
	sim_control(panel, "set busy-percent=2");

	step("clients and the sensor go on meanwhile");
	draw_page(sheet);
	kms_flip(sheet->kms, sheet->fb);
	kms_wait_flip(sheet->kms);
	CHECK_EQ(read_temperature(panel, &temperature), 0);
	CHECK_EQ(temperature, 25000);
	CHECK_EQ(panel_counter(panel, "frames"), 0);

	step("an unbind lets it end, and then shows the last frame");
	panel_unbind(panel);
	expect_shown_now(sheet);
	expect_asleep_now(panel);
	CHECK_EQ(sheet->refreshes, 2);
}

TEST(field_bug_01_old_picture_bleeds_through, MONO)
{
	struct sheet *sheet = sheet_open(panel);
	struct rect area = { 5, 7, 20, 12 };
	struct picture *first = picture_crop(sheet->fb->surface.picture, area);

	draw_noise(sheet, area);
	expect_refresh(sheet, "partial");

	surface_draw(&sheet->fb->surface, area.x, area.y, first);
	kms_dirty(sheet->kms, sheet->fb, &area, 1);
	expect_refresh(sheet, "partial");
}

TEST(field_bug_02_ping_pong_assumed, MONO)
{
	static const char *const choices[] = { "none", "swap", "copy" };
	struct sheet *sheet = sheet_open(panel);
	unsigned int i;

	keep_awake(panel);
	for (i = 0; i < 3 * ARRAY_SIZE(choices); i++) {
		step("ping-pong=%s", choices[i / 3]);
		sim_control(panel, "set ping-pong=%s", choices[i / 3]);
		draw_noise(sheet, i % 2 ? RECT(1, 1, 12, 8) : RECT(40, 30, 12, 8));
		expect_refresh(sheet, "partial");
	}
}

TEST(field_bug_03_second_ram_joins_a_full_refresh, "bugs-otp")
{
	struct sheet *sheet;

	sim_control(panel, "set full-reads-26=yes");
	sheet = sheet_open(panel);
	expect_patch(sheet, "partial");
	expect_page(sheet, "full");
}

TEST(field_bug_04_first_source, "source-* gates")
{
	struct sheet *sheet = sheet_open(panel);

	surface_fill(&sheet->fb->surface, all_of(panel), BLACK);
	surface_fill(&sheet->fb->surface, RECT(1, 1, panel->width - 2, panel->height - 2), WHITE);
	kms_dirty(sheet->kms, sheet->fb, NULL, 0);
	expect_refresh(sheet, "full");

	draw_fill(sheet, RECT(0, 0, 1, panel->height), WHITE);
	expect_refresh(sheet, "partial");
	draw_fill(sheet, RECT(panel->width - 1, 0, 1, panel->height), WHITE);
	expect_refresh(sheet, "partial");
}

TEST(field_bug_05_rows_of_122_pixels, "turned-*")
{
	struct sheet *sheet = sheet_open(panel);
	int corner;

	draw_fill(sheet, all_of(panel), WHITE);
	expect_refresh(sheet, "full");
	for (corner = 0; corner < 4; corner++)
		draw_fill(sheet, RECT(corner % 2 * (panel->width - 1),
				      corner / 2 * (panel->height - 1), 1, 1), BLACK);
	expect_shown(sheet);
	CHECK_STR(sim_report_text(panel, "last_refresh"), "partial");
}

TEST(field_bug_06_rows_past_255, "named-gdey029t94")
{
	struct sheet *sheet = sheet_open(panel);

	draw_noise(sheet, RECT(3, 250, 100, 46));
	expect_refresh(sheet, "partial");
	draw_noise(sheet, RECT(3, 256, 100, 1));
	expect_refresh(sheet, "partial");
}

TEST(field_bug_07_refresh_with_no_waveform_loaded, "bugs-red bugs-host bugs-reads")
{
	struct sheet *sheet = sheet_open(panel);

	sim_control(panel, "set reset-keeps=nothing");
	send_to_sleep(panel);
	expect_patch(sheet, is_colour(panel) ? "full" : "partial");
	send_to_sleep(panel);
	expect_page(sheet, panel_has_property(panel, "spi-3wire") ? "fast" : "full");
	CHECK_EQ(sim_report(panel, "refreshes_noise"), 0);
}

TEST(field_bug_08_voltages_of_other_glass, MONO)
{
	struct sheet *sheet = sheet_open(panel);

	expect_patch(sheet, "partial");
	draw_fill(sheet, all_of(panel), WHITE);
	set_mode(panel, "grey");
	expect_shown(sheet);
	CHECK_GE(sim_report(panel, "refreshes_host"), 1);
	CHECK_EQ(sim_report(panel, "voltage_writes"), 0);
}

TEST(field_bug_09_chip_is_asleep_at_probe, "bugs-reads")
{
	int temperature;

	sim_control(panel, "set asleep=yes");
	rebind(panel);
	CHECK_EQ(read_temperature(panel, &temperature), 0);
	CHECK_EQ(temperature, 25000);

	rebind(panel);
	expect_asleep_now(panel);
	sheet_open(panel);
}

TEST(field_bug_10_never_sleeps, "bugs-host switched-sleep")
{
	struct sheet *sheet = sheet_open(panel);

	expect_patch(sheet, "partial");
	CHECK_EQ(sim_report(panel, "analog"), 0);

	CHECK_STR(panel_attr(panel, "power/autosuspend_delay_ms"), "3000");
	WAIT_FOR(is_off(panel));
	WAIT_FOR(!strcmp(panel_attr(panel, "power/runtime_status"), "suspended"));

	expect_patch(sheet, "partial");
	panel_unbind(panel);
	expect_off_now(panel);
	CHECK_EQ(sim_report(panel, "analog_idle_ms"), 0);
}

TEST(field_bug_11_state_lost_in_suspend, MONO)
{
	struct sheet *sheet = sheet_open(panel);

	expect_patch(sheet, "partial");
	panel_pm(panel, "suspend");
	lose_power(panel);
	panel_pm(panel, "resume");
	expect_patch(sheet, "partial");
}

static bool wakes_keep_the_power(struct sheet *sheet)
{
	long long losses = sim_report(sheet->panel, "power_losses");
	int i;

	for (i = 0; i < 3; i++) {
		send_to_sleep(sheet->panel);
		draw_patch(sheet);
		expect_glass(sheet->panel, sheet->fb->surface.picture);
		if (sim_report(sheet->panel, "power_losses") != losses) {
			/* The attempt is void, and so is what a hung chip was told. */
			sim_control(sheet->panel, "clear");
			return false;
		}
		expect_shown(sheet);
	}

	return true;
}

TEST(field_bug_12_long_reset_cuts_the_power, "bugs-otp")
{
	struct sheet *sheet = sheet_open(panel);

	/* The host can stop the whole guest in the middle of a pulse. */
	klog_allow(TIMED_OUT);
	sim_control(panel, "set reset-cuts-power-us=3000");
	WAIT_FOR(wakes_keep_the_power(sheet));
}

static void busy_sticks(struct sheet *sheet, const char *level, const char *error)
{
	struct panel *panel = sheet->panel;
	long long resets = sim_line(panel, "res").edges;

	klog_allow(SLOW_GLASS);
	sim_control(panel, "set busy=%s", level);
	draw_patch(sheet);
	CHECK_EQ(panel_set_attr(panel, "sync", "1"), -ETIMEDOUT);
	CHECK_STR(panel_attr(panel, "status"), "busy-timeout");
	CHECK(sim_line(panel, "res").edges > (unsigned long long)resets);
	WAIT_FOR(panel_counter(panel, "errors") >= 2);

	step("the line is mended");
	sim_control(panel, "set busy=normal");
	WAIT_FOR(!strcmp(panel_attr(panel, "status"), "ok"));
	expect_shown(sheet);
	CHECK_EQ(klog_count(format(TIMED_OUT " .%s", error)), 1);
}

TEST(field_bug_13_busy_stuck_high, "impatient-high")
{
	busy_sticks(sheet_open(panel), "stuck-high", "-ETIME");
}

TEST(field_bug_13_busy_stuck_low, "impatient-low")
{
	busy_sticks(sheet_open(panel), "stuck-low", "-ENXIO");
}

TEST(field_bug_14_busy_rises_late, "bugs-host bugs-reads polled")
{
	struct sheet *sheet;

	sim_control(panel, "set busy-late-us=10000");
	sheet = sheet_open(panel);
	expect_patch(sheet, "partial");
	send_to_sleep(panel);
	expect_patch(sheet, "partial");
}

/* RES low would end deep sleep, but RES high would feed a chip without power. */
static void expect_at_rest(const struct panel *panel)
{
	expect_off_now(panel);
	CHECK_EQ(sim_line(panel, "res").high, sim_report(panel, "supplied"));
}

TEST(field_bug_15_level_of_reset_in_sleep, "bugs-otp switched-rest")
{
	struct sheet *sheet = sheet_open(panel);

	panel_pm(panel, "suspend");
	expect_at_rest(panel);
	panel_pm(panel, "resume");
	expect_patch(sheet, "partial");
	panel_unbind(panel);
	expect_at_rest(panel);
}
