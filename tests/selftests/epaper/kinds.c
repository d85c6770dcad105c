// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of refresh, the inks and the border. */

#include "sheet.h"

TEST(glass_with_only_a_full_waveform, "kinds-plain")
{
	expect_patch(sheet_open(panel), "full");
}

TEST(mode_full, "kinds-reads")
{
	struct sheet *sheet = sheet_open(panel);

	set_mode(panel, "full");
	expect_patch(sheet, "full");
	expect_page(sheet, "full");
	set_mode(panel, "auto");
	expect_patch(sheet, "partial");
}

TEST(fast_unless_cold, "kinds-reads*")
{
	struct sheet *sheet = sheet_open(panel);

	sim_control(panel, "set temperature=15 fast-coldest=15");
	expect_page(sheet, "fast");
	expect_patch(sheet, "partial");

	sim_control(panel, "set temperature=14");
	expect_page(sheet, "full");
	set_mode(panel, "fast");
	sim_control(panel, "set temperature=-5");
	expect_patch(sheet, "full");

	CHECK_EQ(panel_counter(panel, "refreshes_full"), 3);
	CHECK_EQ(panel_counter(panel, "refreshes_fast"), 1);
	CHECK_EQ(panel_counter(panel, "refreshes_partial"), 1);
}

TEST(fast_without_a_sensor_only_on_request, "kinds-otp")
{
	struct sheet *sheet = sheet_open(panel);

	expect_page(sheet, "full");
	set_mode(panel, "fast");
	expect_patch(sheet, "fast");
}

TEST(four_greys, "kinds-otp* kinds-host*", .smoke = "kinds-otp*")
{
	struct sheet *sheet;

	set_mode(panel, "grey");
	CHECK_STR(panel_attr(panel, "palette"), "grey");
	sheet = sheet_open(panel);
	expect_patch(sheet, "grey");
	/* Vendors drive black well past the point at which it looks black. */
	CHECK_GE(sim_report(panel, "last_refresh_black_frames"), 25);

	step("a change of mode converts the picture again, with no help from the client");
	set_mode(panel, "auto");
	expect_shown_unaided(sheet);
	expect_patch(sheet, "partial");
	draw_fill(sheet, all_of(panel), 0x555555);
	expect_shown(sheet);
	set_mode(panel, "grey");
	expect_shown_unaided(sheet);
}

TEST(greys_between_the_four_are_dithered, "kinds-host")
{
	struct sheet *sheet;
	struct picture *glass;
	int block, i;

	set_mode(panel, "grey");
	sheet = sheet_open(panel);
	for (block = 0; block < 32; block++)
		draw_fill(sheet, RECT(block % 7 * 8, block / 7 * 8, 8, 8), block * 8 * 0x010101);
	panel_sync(panel);

	glass = sim_glass(panel);
	for (block = 0; block < 32; block++) {
		int sum = 0;

		for (i = 0; i < 64; i++)
			sum += picture_get(glass, block % 7 * 8 + i % 8,
					   block / 7 * 8 + i / 8) & 0xff;
		step("grey %d", block * 8);
		CHECK_LE(abs(sum / 64 - block * 8), 7);
	}
}

TEST(colours_find_the_nearest_ink, "kinds-red kinds-yellow")
{
	static const struct {
		uint32_t drawn, on_red, on_yellow;
	} colours[] = {
		{ RED, RED, YELLOW },
		{ 0xaa0000, RED, YELLOW },	/* the console's red */
		{ 0xff5555, RED, YELLOW },	/* and its bright red */
		{ 0xff8000, RED, YELLOW },	/* orange */
		{ YELLOW, WHITE, YELLOW },
		{ 0xffd700, WHITE, YELLOW },	/* gold */
		{ 0xffe0e0, WHITE, WHITE },	/* pale pink */
		{ 0x400000, BLACK, BLACK },
		{ 0x00ff00, WHITE, WHITE },
		{ 0x0000ff, BLACK, BLACK },
		{ 0xc0c0c0, WHITE, WHITE },
		{ 0x404040, BLACK, BLACK },
	};
	struct picture *expected = picture_new(panel->width, panel->height, WHITE);
	struct sheet *sheet = sheet_open(panel);
	bool red = panel->look.palette == PALETTE_RED;
	unsigned int i;

	set_attr(panel, "dither", "threshold");
	draw_fill(sheet, all_of(panel), WHITE);
	for (i = 0; i < ARRAY_SIZE(colours); i++) {
		struct rect bar = { 5 * i, 2, 4, 30 };

		draw_fill(sheet, bar, colours[i].drawn);
		picture_fill(expected, bar, red ? colours[i].on_red : colours[i].on_yellow);
	}
	panel_sync(panel);
	expect_glass_now(panel, expected);
}

TEST(border, "border-*")
{
	const char *border = panel_note(panel, "border");
	struct sheet *sheet = sheet_open(panel);

	CHECK_STR(sim_report_text(panel, "border"), border);
	if (is_colour(panel))
		return;

	expect_patch(sheet, "partial");
	CHECK_STR(sim_report_text(panel, "border"), border);

	set_mode(panel, "grey");
	draw_page(sheet);
	expect_shown(sheet);
	CHECK_STR(sim_report_text(panel, "border"), border);
}
