// SPDX-License-Identifier: GPL-2.0-only
/* Pictures in memory: filling, turning and scaling. */

#include <sys/param.h>

#include "image.h"

struct image image_new(int width, int height, uint32_t colour)
{
	struct image image = { width, height, xcalloc((size_t)width * height, 3) };

	if (colour)
		image_fill(&image, 0, 0, width, height, colour);

	return image;
}

/* What lies outside the image is left out. */
void image_fill(struct image *image, int left, int top, int width, int height, uint32_t colour)
{
	const uint8_t rgb[] = { colour >> 16, colour >> 8, colour };

	for (int y = MAX(top, 0); y < MIN(top + height, image->height); y++) {
		for (int x = MAX(left, 0); x < MIN(left + width, image->width); x++)
			memcpy(image_at(image, x, y), rgb, sizeof(rgb));
	}
}

/* Turns a picture that is stored in EXIF's @orientation, 1 to 8, upright. */
void image_orient(struct image *image, unsigned int orientation)
{
	bool last_column_first = orientation == 2 || orientation == 3 || orientation >= 7;
	bool last_row_first = orientation == 3 || orientation == 4 || orientation == 6 ||
			      orientation == 7;
	bool transposed = orientation >= 5;
	struct image upright;

	if (orientation < 2 || orientation > 8)
		return;

	upright = transposed ? image_new(image->height, image->width, 0) :
			       image_new(image->width, image->height, 0);
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			int across = last_column_first ? image->width - 1 - x : x;
			int down = last_row_first ? image->height - 1 - y : y;

			memcpy(transposed ? image_at(&upright, down, across) :
					    image_at(&upright, across, down),
			       image_at(image, x, y), 3);
		}
	}
	free(image->rgb);
	*image = upright;
}

/*
 * With an axis @from x @to units long, how many of them source pixel @source
 * and target pixel @target share.
 */
static uint64_t overlap(int source, int from, int target, int to)
{
	return MIN((source + 1) * to, (target + 1) * from) - MAX(source * to, target * from);
}

/* The mean of what pixel @x, @y covers once @image is @width x @height. */
static void sample(const struct image *image, int x, int y, int width, int height, uint8_t *rgb)
{
	uint64_t sums[3] = { }, total = (uint64_t)image->width * image->height;

	for (int row = y * image->height / height; row * height < (y + 1) * image->height; row++) {
		uint64_t tall = overlap(row, image->height, y, height);

		for (int at = x * image->width / width; at * width < (x + 1) * image->width; at++) {
			uint64_t weight = tall * overlap(at, image->width, x, width);

			for (int i = 0; i < 3; i++)
				sums[i] += weight * image_at(image, at, row)[i];
		}
	}

	for (int i = 0; i < 3; i++)
		rgb[i] = (sums[i] + total / 2) / total;
}

/* As large as fits in @width x @height, in the middle, and in its own proportions. */
struct image image_fit(const struct image *image, int width, int height, uint32_t background)
{
	struct image fitted = image_new(width, height, background);
	int w = width, h = height;

	if (image->width * height > image->height * width)
		h = MAX(1, (image->height * width + image->width / 2) / image->width);
	else
		w = MAX(1, (image->width * height + image->height / 2) / image->height);

	for (int y = 0; y < h; y++) {
		for (int x = 0; x < w; x++)
			sample(image, x, y, w, h,
			       image_at(&fitted, (width - w) / 2 + x, (height - h) / 2 + y));
	}

	return fitted;
}
