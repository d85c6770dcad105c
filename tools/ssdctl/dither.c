// SPDX-License-Identifier: GPL-2.0-only
/*
 * From colours to inks. The result has only the inks themselves, which the
 * driver's own dither leaves as they are.
 */

#include <sys/param.h>

#include "image.h"

/* A colour is split into what black and white ink can give, and what needs the third. */
enum { LIGHT, ACCENT, PARTS };

struct palette {
	const char *name;
	int greys;
	uint32_t accent;
};

static int clamp_byte(int value)
{
	return MIN(MAX(value, 0), 255);
}

static int luminance(int red, int green, int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

static void split(const struct palette *palette, const uint8_t *rgb, int parts[PARTS])
{
	int red = rgb[0], green = rgb[1], blue = rgb[2], accent = 0;

	if (palette->accent & 0x00ff00) {
		/* As in the driver, red takes the ink too, for want of its own. */
		accent = MAX(red - blue, 0);
		green = MAX(green - accent, 0);
	} else if (palette->accent) {
		accent = MAX(red - MAX(green, blue), 0);
	}

	parts[ACCENT] = accent;
	parts[LIGHT] = luminance(red - accent, green, blue);
}

/* The nearest ink. Leaves in @parts what it lacks. */
static uint32_t choose_ink(const struct palette *palette, int parts[PARTS])
{
	int step = 255 / (palette->greys - 1), grey;

	if (parts[ACCENT] > MAX(parts[LIGHT], 255 - parts[LIGHT] - parts[ACCENT])) {
		parts[ACCENT] -= 255;
		return palette->accent;
	}

	grey = (clamp_byte(parts[LIGHT] + parts[ACCENT] / 2) + step / 2) / step * step;
	parts[LIGHT] -= grey;

	return grey * 0x010101;
}

/* Floyd-Steinberg. */
static void diffuse(struct image *image, const struct palette *palette)
{
	/* In sixteenths, with a margin at each side and one below. */
	int (*errors)[image->width + 2][PARTS] = xcalloc(image->height + 1, sizeof(*errors));

	for (int y = 0; y < image->height; y++) {
		/* Going back and forth keeps the dots from forming diagonals. */
		int way = y % 2 ? -1 : 1;

		for (int n = 0; n < image->width; n++) {
			int x = y % 2 ? image->width - 1 - n : n, parts[PARTS];

			split(palette, image_at(image, x, y), parts);
			for (int i = 0; i < PARTS; i++)
				parts[i] += errors[y][x + 1][i] / 16;
			image_fill(image, x, y, 1, 1, choose_ink(palette, parts));

			for (int i = 0; i < PARTS; i++) {
				errors[y][x + 1 + way][i] += 7 * parts[i];
				errors[y + 1][x + 1 - way][i] += 3 * parts[i];
				errors[y + 1][x + 1][i] += 5 * parts[i];
				errors[y + 1][x + 1 + way][i] += parts[i];
			}
		}
	}
	free(errors);
}

/* As in the driver: bright, saturated colours near the third ink. */
static bool is_accent(const struct palette *palette, const uint8_t *rgb)
{
	int red = rgb[0], green = rgb[1], blue = rgb[2];

	if (!palette->accent || red < 128)
		return false;
	if (palette->accent & 0x00ff00)
		return red - blue >= 96 && green <= red + 32;

	return red - MAX(green, blue) >= 80;
}

/* The 8x8 Bayer matrix, from 0 to 63. */
static int bayer(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return rank;
}

/* Each pixel on its own, by the driver's rules. */
static void quantise(struct image *image, const struct palette *palette, bool ordered)
{
	int steps = palette->greys - 1, step = 255 / steps;

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			const uint8_t *rgb = image_at(image, x, y);
			int light = luminance(rgb[0], rgb[1], rgb[2]);
			int limit = ordered ? 4 * bayer(x, y) + 1 : 127;
			uint32_t grey = (light / step + (light % step * steps > limit)) * step;

			image_fill(image, x, y, 1, 1,
				   is_accent(palette, rgb) ? palette->accent : grey * 0x010101);
		}
	}
}

/* @name is the driver's name for a palette. Full colour needs no dither. */
void image_dither(struct image *image, const char *name, enum dither dither)
{
	static const struct palette palettes[] = {
		{ "mono", 2 }, { "grey", 4 }, { "red", 2, 0xff0000 }, { "yellow", 2, 0xffff00 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(palettes); i++) {
		if (strcmp(name, palettes[i].name))
			continue;
		if (dither == DITHER_DIFFUSION)
			diffuse(image, &palettes[i]);
		else
			quantise(image, &palettes[i], dither == DITHER_ORDERED);
	}
}
