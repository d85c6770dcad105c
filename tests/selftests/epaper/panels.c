// SPDX-License-Identifier: GPL-2.0-only
/* The table of named panels, and nodes that describe glass wrongly. */

#include "sheet.h"

static void expect_defaults(const struct sheet *sheet)
{
	static const char *const palettes[] = {
		[PALETTE_MONO] = "mono", [PALETTE_RED] = "red", [PALETTE_YELLOW] = "yellow",
	};
	const struct panel *panel = sheet->panel;

	CHECK_EQ(sheet->kms->connector->mmWidth, panel_note_u32(panel, "width-mm", 0));
	CHECK_EQ(sheet->kms->connector->mmHeight, panel_note_u32(panel, "height-mm", 0));
	CHECK_STR(panel_attr(panel, "palette"), palettes[panel->look.palette]);
	CHECK_STR(panel_attr(panel, "refresh_mode"), "auto");
	CHECK_STR(panel_attr(panel, "partial_budget"), "5");
	CHECK_STR(panel_attr(panel, "min_interval_ms"), is_colour(panel) ? "180000" : "0");
	CHECK_STR(sim_report_text(panel, "border"), "white");
}

/*
 * One refresh comes through a reset, and the next finds what that one left in
 * the RAMs. A partial refresh mends nothing, so one look at the end will do.
 */
static void try_switches(struct sheet *sheet, const char *ping_pong, const char *keeps)
{
	struct panel *panel = sheet->panel;

	step("ping-pong=%s reset-keeps=%s", ping_pong, keeps);
	sim_control(panel, "set ping-pong=%s reset-keeps=%s", ping_pong, keeps);
	send_to_sleep(panel);
	if (!is_colour(panel)) {
		draw_patch(sheet);
		panel_sync(panel);
		sheet->refreshes++;
	}
	expect_patch(sheet, is_colour(panel) ? "full" : "partial");
}

TEST(every_switch, "named-*", .smoke = "named-depg0213bn")
{
	static const char *const ping_pongs[] = { "none", "swap", "copy" };
	static const char *const keeps[] = { "range", "registers", "ram", "nothing" };
	struct sheet *sheet = sheet_open(panel);
	unsigned int i, j;

	expect_defaults(sheet);
	set_attr(panel, "partial_budget", "1000");
	set_attr(panel, "min_interval_ms", "0");

	for (i = 0; i < ARRAY_SIZE(ping_pongs); i++)
		for (j = 0; j < ARRAY_SIZE(keeps); j++)
			try_switches(sheet, ping_pongs[i], keeps[j]);

	if (!is_colour(panel))
		CHECK_EQ(sim_report(panel, "refreshes_full"), 1);
	CHECK_EQ(sim_report(panel, "refreshes_host"),
		 panel_note_u32(panel, "host", 0) * sim_report(panel, "refreshes_partial"));

	if (panel_note_u32(panel, "host", 0)) {
		/* One frame more drives every pixel. */
		long long frames = sim_report(panel, "last_refresh_black_frames") - 1;

		CHECK_GE(frames, panel_note_u32(panel, "least-frames", 0));
		CHECK_LE(frames, panel_note_u32(panel, "most-frames", 0));
	}

	step("the other kinds");
	klog_allow("the glass has no such waveform|callbacks suppressed");
	if (panel_note_u32(panel, "fast", 0)) {
		set_mode(panel, "fast");
		expect_patch(sheet, "fast");
	} else {
		CHECK_EQ(panel_set_attr(panel, "refresh_mode", "fast"), -EOPNOTSUPP);
	}
	if (is_colour(panel)) {
		CHECK_EQ(panel_set_attr(panel, "refresh_mode", "grey"), -EOPNOTSUPP);
	} else {
		set_mode(panel, "grey");
		draw_page(sheet);
		expect_shown(sheet);
	}
}

TEST(refused, "bad-*", .unbound = true)
{
	expect_refused(panel);
}
