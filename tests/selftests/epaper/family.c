// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glass of the SSD1681, SSD1683 and SSD1677 and of the Inky boards, at its
 * real size, and ten bugs that users of other drivers for it have reported.
 * The other files try each feature on small glass with these chips.
 */

#include "sheet.h"

#define MONO	"sibling-otp-* sibling-host-*"
#define SEAM	396

/* A partial refresh mends nothing, so one look at large glass does for several. */
static void draw_corners(struct sheet *sheet)
{
	const struct panel *panel = sheet->panel;

	for (int corner = 0; corner < 4; corner++) {
		draw_noise(sheet, RECT(corner % 2 * (panel->width - 11),
				       corner / 2 * (panel->height - 9), 11, 9));
		panel_sync(panel);
	}
}

/* Each glass's ink has its own speed, so a grey need only be nearest to the right one. */
static void expect_nearest_greys(struct sheet *sheet)
{
	struct picture *glass;

	panel_sync(sheet->panel);
	glass = sim_glass(sheet->panel);
	for (int i = 0; i < glass->width * glass->height; i++)
		glass->pixels[i] = ((glass->pixels[i] & 0xff) + 42) / 85 * 0x555555;
	expect_picture(sheet->panel, glass, sheet->fb->surface.picture);
	CHECK_STR(sim_report_text(sheet->panel, "last_refresh"), "grey");
	CHECK_STR(sim_report_text(sheet->panel, "border"), "white");
}

static void expect_lacking(const struct panel *panel, const char *mode)
{
	CHECK_EQ(panel_set_attr(panel, "refresh_mode", mode), -EOPNOTSUPP);
	expect_log(format("refresh_mode cannot be %s: the glass has no such waveform", mode));
}

TEST(every_kind_of_refresh, "glass-*", .smoke = "glass-gdeh0154z90", .seconds = 400)
{
	bool host = panel_note_u32(panel, "host", 0), colour = is_colour(panel);
	struct sheet *sheet = sheet_open(panel);
	long long before = sim_report(panel, "refreshes_host");

	CHECK_STR(sim_report_text(panel, "border"), "white");
	CHECK_STR(panel_attr(panel, "min_interval_ms"), colour ? "180000" : "0");
	set_attr(panel, "min_interval_ms", "0");

	if (!colour) {
		step("partial, after a sleep that keeps nothing");
		send_to_sleep(panel);
		draw_corners(sheet);
		expect_shown(sheet);
		CHECK_EQ(sim_report(panel, "refreshes_partial"), 4);
		CHECK_EQ(sim_report(panel, "refreshes_host") - before, 4 * host);
	}

	step("fast");
	if (panel_note_u32(panel, "fast", 0)) {
		set_mode(panel, "fast");
		expect_patch(sheet, "fast");
	} else {
		expect_lacking(panel, "fast");
	}

	step("grey");
	if (colour) {
		expect_lacking(panel, "grey");
		return;
	}
	set_mode(panel, "grey");
	draw_page(sheet);
	expect_nearest_greys(sheet);
}

/* The seam is in the middle of a byte, and the two chips count towards it. */
TEST(seam, "cascade-[0-9]*", .smoke = "cascade-90")
{
	static const struct rect columns[] = {
		{ SEAM - 1, 0, 1, 9 }, { SEAM, 10, 1, 9 }, { SEAM - 1, 20, 2, 9 },
		{ SEAM - 4, 30, 8, 9 }, { SEAM - 13, 263, 31, 9 },
	};
	struct sheet *sheet = sheet_open(panel);

	for (size_t i = 0; i < ARRAY_SIZE(columns); i++) {
		struct rect at = columns[i];

		if (panel->look.rotation)
			at = RECT(at.y, at.x, at.height, at.width);
		draw_noise(sheet, at);
		panel_sync(panel);
	}
	expect_shown(sheet);
	CHECK_EQ(sim_report(panel, "refreshes_partial"), ARRAY_SIZE(columns));
}

TEST(field_bug_01_speckled_or_weak_partials, "sibling-*-ssd1681")
{
	struct sheet *sheet = sheet_open(panel);

	expect_patch(sheet, "partial");
	for (int i = 0; i < 2; i++) {
		send_to_sleep(panel);
		expect_patch(sheet, "partial");
	}
}

TEST(field_bug_02_smeared_partials_after_a_new_start, "sibling-*-ssd1683")
{
	static const char *const keeps[] = { "registers", "ram", "nothing" };
	struct sheet *sheet = sheet_open(panel);

	for (size_t i = 0; i < ARRAY_SIZE(keeps); i++) {
		step("reset-keeps=%s", keeps[i]);
		sim_control(panel, "set ping-pong=swap reset-keeps=%s", keeps[i]);
		expect_patch(sheet, "partial");
		panel_pm(panel, "suspend");
		panel_pm(panel, "resume");
		expect_patch(sheet, "partial");
	}
}

TEST(field_bug_03_full_refresh_takes_ram_26_for_red, MONO)
{
	struct sheet *sheet;

	sim_control(panel, "set full-reads-26=yes");
	sheet = sheet_open(panel);
	expect_patch(sheet, "partial");
	expect_page(sheet, "full");
	expect_patch(sheet, "partial");
}

TEST(field_bug_04_other_half_falls_back_to_an_older_frame, "cascade-windows")
{
	static const char *const choices[] = { "none", "swap", "copy" };
	struct sheet *sheet = sheet_open(panel);

	for (size_t i = 0; i < ARRAY_SIZE(choices); i++) {
		step("ping-pong=%s", choices[i]);
		sim_control(panel, "set ping-pong=%s", choices[i]);
		draw_corners(sheet);
		expect_shown(sheet);
	}
	CHECK_EQ(sim_report(panel, "refreshes_full"), 1);
}

TEST(field_bug_05_order_of_greys_after_odd_and_even_partials, MONO)
{
	struct sheet *sheet = sheet_open(panel);

	keep_awake(panel);
	sim_control(panel, "set ping-pong=swap");
	for (int partials = 1; partials <= 2; partials++) {
		step("after %d", partials);
		for (int i = 0; i < partials; i++)
			expect_patch(sheet, "partial");

		draw_fill(sheet, all_of(panel), WHITE);
		set_mode(panel, "grey");
		draw_page(sheet);
		expect_shown(sheet);
		set_mode(panel, "auto");
		expect_shown(sheet);
	}
}

TEST(field_bug_06_sleep_that_the_chip_lacks, "sibling-*-ssd1677")
{
	struct sheet *sheet = sheet_open(panel);

	expect_patch(sheet, "partial");
	send_to_sleep(panel);
	CHECK_EQ(sim_report(panel, "asleep"), 2);
	expect_patch(sheet, "partial");
}

TEST(field_bug_07_picture_greys_when_the_supply_goes, "switched-ssd1683")
{
	struct sheet *sheet = sheet_open(panel);

	start_burst(sheet);
	panel_unbind(panel);
	expect_off_now(panel);
	expect_shown_now(sheet);
}

TEST(field_bug_08_commands_lost_after_a_reset, "sibling-otp-*")
{
	struct sheet *sheet;

	sim_control(panel, "set busy-late-us=10000");
	sheet = sheet_open(panel);
	send_to_sleep(panel);
	expect_patch(sheet, "partial");
}

/* The boards' EEPROMs are wrong about both, so only the node may have a say. */
TEST(field_bug_09_size_and_ink_of_an_inky_phat, "glass-inky-phat*")
{
	const struct kms *kms = kms_open(panel);

	CHECK_EQ(kms->mode.hdisplay, 122);
	CHECK_EQ(kms->mode.vdisplay, 250);
	CHECK_STR(panel_attr(panel, "palette"), panel_note(panel, "palette"));
}

TEST(field_bug_10_partials_all_over_the_glass, "glass-ed037tc1")
{
	struct sheet *sheet = sheet_open(panel);

	set_attr(panel, "partial_budget", "1000");
	for (int i = 0; i < 4 * 5; i++) {
		draw_noise(sheet, RECT(i % 4 * 85 + 3, i / 4 * 115 + 1, 22, 19));
		panel_sync(panel);
	}
	expect_shown(sheet);
	CHECK_EQ(sim_report(panel, "refreshes_partial"), 4 * 5);
}
