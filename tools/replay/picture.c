// SPDX-License-Identifier: GPL-2.0-only

#include <png.h>
#include <string.h>

#include "picture.h"

#define LEVELS		256
#define RGB565_BITS	0xf8fcf8
#define GREY_STEP	0x010101

bool picture_read(struct picture *picture, const char *path, struct trace_error *error)
{
	const png_color paper = { 0xff, 0xff, 0xff };
	png_image image = { .version = PNG_IMAGE_VERSION };

	if (!png_image_begin_read_from_file(&image, path))
		return trace_fail(error, 0, "cannot read %s: %s", path, image.message);

	if (image.width != picture->width || image.height != picture->height) {
		png_image_free(&image);
		return trace_fail(error, 0, "the glass is %ux%u, but %s is %ux%u", picture->width,
				  picture->height, path, image.width, image.height);
	}

	/* Without the flag, libpng takes 16-bit samples for linear light and shifts them. */
	image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	image.format = PNG_FORMAT_RGB;
	if (!png_image_finish_read(&image, &paper, picture->rgb, 0, NULL))
		return trace_fail(error, 0, "cannot read %s: %s", path, image.message);

	return true;
}

bool picture_write(const struct picture *picture, const char *path, struct trace_error *error)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_RGB,
	};

	return png_image_write_to_file(&image, path, 0, picture->rgb, 0, NULL) ||
	       trace_fail(error, 0, "cannot write %s: %s", path, image.message);
}

static u32 colour_at(const struct picture *picture, size_t i)
{
	const u8 *pixel = picture->rgb + 3 * i;

	return pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}

/* Numbers the levels in use from the darkest up, and returns how many there are. */
static unsigned int rank_levels(const struct picture *picture, u8 rank[LEVELS])
{
	bool used[LEVELS] = {};
	unsigned int count = 0;

	for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
		used[colour_at(picture, i) % LEVELS] = true;
	for (unsigned int level = 0; level < LEVELS; level++)
		if (used[level])
			rank[level] = count++;

	return count;
}

static bool is_light(u32 colour)
{
	return colour % LEVELS >= LEVELS / 2;
}

bool picture_compare(const struct picture *glass, const struct picture *wanted,
		     enum picture_match match, struct trace_error *error)
{
	u8 glass_rank[LEVELS], wanted_rank[LEVELS];
	unsigned int levels = rank_levels(glass, glass_rank);
	unsigned int wanted_levels = rank_levels(wanted, wanted_rank);
	size_t wrong = 0, first = 0;

	if (match == PICTURE_GREY_RANK && levels != wanted_levels)
		return trace_fail(error, 0, "the glass shows %u levels of grey, not %u", levels,
				  wanted_levels);

	for (size_t i = 0; i < (size_t)glass->width * glass->height; i++) {
		u32 is = colour_at(glass, i), want = colour_at(wanted, i);
		bool same;

		if (match == PICTURE_EXACT)
			same = is == want;
		else if (match == PICTURE_RGB565)
			same = !((is ^ want) & RGB565_BITS);
		else if (want % GREY_STEP)
			same = false;
		else if (levels == 1) /* Rank alone would pass all black for all white. */
			same = is_light(is) == is_light(want);
		else
			same = glass_rank[is % LEVELS] == wanted_rank[want % LEVELS];

		if (!same && !wrong++)
			first = i;
	}

	return !wrong || trace_fail(error, 0, "%zu wrong pixels; (%zu,%zu) is %06x, not %06x",
				    wrong, first % glass->width, first / glass->width,
				    colour_at(glass, first), colour_at(wanted, first));
}
