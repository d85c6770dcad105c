// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the glass should show, worked out one pixel at a time from the manual's
 * definitions. Nothing here is shared with the drivers or the models.
 */

#include "selftest.h"

static unsigned int luminance(uint32_t colour)
{
	return (77 * (colour >> 16) + 150 * (colour >> 8 & 0xff) + 29 * (colour & 0xff) + 128) >> 8;
}

/* The recursive definition: M(2n) = [4M, 4M + 2; 4M + 3, 4M + 1]. */
static unsigned int bayer(int size, int column, int row)
{
	static const unsigned int quadrant[2][2] = { { 0, 2 }, { 3, 1 } };
	int half = size / 2;

	if (size == 1)
		return 0;

	return 4 * bayer(half, column % half, row % half) + quadrant[row / half][column / half];
}

static uint32_t black_or_white(const struct look *look, uint32_t colour, int column, int row)
{
	/* Large glass asks for hundreds of thousands of these. */
	static unsigned int limits[8][8];
	unsigned int *limit = &limits[row % 8][column % 8];

	if (!*limit)
		*limit = 4 * bayer(8, column % 8, row % 8) + 1;

	return luminance(colour) > (look->threshold ? 127 : *limit) ? WHITE : BLACK;
}

static uint32_t reference_colour(const struct look *look, uint32_t colour, int column, int row)
{
	switch (look->palette) {
	case PALETTE_RGB565:
	case PALETTE_RGB666:
		if (look->swap_red_blue)
			colour = colour >> 16 | (colour & 0xff00) | (colour & 0xff) << 16;
		break;
	case PALETTE_GREY:
		/* Only the four greys themselves have a defined look. */
		colour = (luminance(colour) + 42) / 85 * 0x555555;
		break;
	case PALETTE_RED:
	case PALETTE_YELLOW:
		/* Only pure red and yellow have a defined look. */
		if (colour == RED || (colour == YELLOW && look->palette == PALETTE_YELLOW))
			return look->palette == PALETTE_RED ? RED : YELLOW;
		colour = black_or_white(look, colour, column, row);
		break;
	case PALETTE_MONO:
		colour = black_or_white(look, colour, column, row);
		break;
	}

	return look->inverted ? colour ^ WHITE : colour;
}

static struct rect reference_place(const struct look *look, const struct picture *glass,
				   int x, int y)
{
	int right = glass->width - 1, bottom = glass->height - 1;
	struct rect at = { x, y };

	if (look->rotation == 90)
		at = RECT(y, bottom - x);
	else if (look->rotation == 180)
		at = RECT(right - x, bottom - y);
	else if (look->rotation == 270)
		at = RECT(right - y, x);

	if (look->flip_x)
		at.x = right - at.x;
	if (look->flip_y)
		at.y = bottom - at.y;

	return at;
}

struct picture *reference_glass(const struct look *look, const struct picture *picture)
{
	struct picture *glass = look->rotation % 180 ?
				picture_new(picture->height, picture->width, BLACK) :
				picture_new(picture->width, picture->height, BLACK);
	int x, y;

	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++) {
			struct rect at = reference_place(look, glass, x, y);

			picture_set(glass, at.x, at.y,
				    reference_colour(look, picture_get(picture, x, y), at.x, at.y));
		}
	}

	return glass;
}

uint32_t reference_mask(const struct look *look)
{
	if (look->palette == PALETTE_RGB565)
		return 0xf8fcf8;
	/* A waveform counts whole frames, so its greys only come near a third and two thirds. */
	if (look->palette == PALETTE_GREY)
		return 0xf0f0f0;

	return look->palette == PALETTE_RGB666 ? 0xfcfcfc : WHITE;
}

struct picture *panel_noise(const struct panel *panel, uint32_t seed)
{
	static const struct {
		uint32_t colours[4];
		unsigned int count;
	} inks[] = {
		[PALETTE_GREY] = { { BLACK, 0x555555, 0xaaaaaa, WHITE }, 4 },
		[PALETTE_RED] = { { BLACK, WHITE, RED }, 3 },
		[PALETTE_YELLOW] = { { BLACK, WHITE, YELLOW }, 3 },
	};
	enum palette palette = panel->look.palette;

	return picture_noise_of(panel->width, panel->height, seed, inks[palette].colours,
				inks[palette].count);
}

static bool glass_is(const struct panel *panel, const struct picture *expected)
{
	struct picture *glass = sim_glass(panel);
	bool same = !picture_differences(expected, glass, reference_mask(&panel->look), NULL);

	free(glass);

	return same;
}

bool glass_shows(const struct panel *panel, const struct picture *picture)
{
	struct picture *expected = reference_glass(&panel->look, picture);
	bool same = glass_is(panel, expected);

	free(expected);

	return same;
}

void expect_picture(const struct panel *panel, const struct picture *glass,
		    const struct picture *picture)
{
	struct picture *expected = reference_glass(&panel->look, picture);
	uint32_t mask = reference_mask(&panel->look);

	if (picture_differences(expected, glass, mask, NULL))
		fail_mismatch(expected, glass, mask);
	free(expected);
}

void expect_glass_now(const struct panel *panel, const struct picture *picture)
{
	struct picture *glass = sim_glass(panel);

	expect_picture(panel, glass, picture);
	free(glass);
}

void expect_glass(const struct panel *panel, const struct picture *picture)
{
	struct picture *expected = reference_glass(&panel->look, picture);
	struct wait wait = { };

	while (!glass_is(panel, expected)) {
		if (!wait_more(&wait)) {
			expect_glass_now(panel, picture);
			break;
		}
	}
	free(expected);
}
