// SPDX-License-Identifier: GPL-2.0-only
/* The pictures in Documentation/epaper.rst. */

#include "sheet.h"

#define BAND	24
#define RADIUS	27

static uint32_t shaded_ball(int dx, int dy, uint32_t tint)
{
	int from_light = (dx + 9) * (dx + 9) + (dy + 9) * (dy + 9);
	int level = 255 - 255 * from_light / (40 * 40);

	return dx * dx + dy * dy > RADIUS * RADIUS ? WHITE : level * tint;
}

/* Colour bars, three balls and a ramp. */
static uint32_t card_colour(const struct panel *panel, int x, int y)
{
	static const uint32_t bars[] = {
		BLACK, RED, 0xff8000, YELLOW, 0x00c000, 0x00ffff, 0x0000ff, 0xc000ff,
	};
	static const uint32_t tints[] = { 0x010101, 0x010000, 0x010100 };
	int cell = (panel->width + 2) / 3;

	if (y < BAND)
		return bars[x * ARRAY_SIZE(bars) / panel->width];
	if (y >= panel->height - BAND)
		return x * 255 / (panel->width - 1) * 0x010101;

	return shaded_ball(x % cell - cell / 2, y - panel->height / 2, tints[x / cell]);
}

TEST(manual_pictures, "picture-*", .by_name = true)
{
	struct picture *card = picture_new(panel->width, panel->height, WHITE);
	const char *out = getenv("SELFTEST_OUT") ?: "/tmp";
	int x, y;

	for (y = 0; y < card->height; y++)
		for (x = 0; x < card->width; x++)
			picture_set(card, x, y, card_colour(panel, x, y));

	kms_show(kms_open(panel), card);
	panel_sync(panel);
	CHECK_EQ(sim_report(panel, "refreshes"), 1);

	picture_write_png(card, format("%s/ssd1680-drawn.png", out));
	picture_write_png(sim_glass(panel),
			  format("%s/ssd1680%s.png", out, strrchr(panel->name, '-')));
}
