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

/* Counter-clockwise, by a multiple of 90. */
void image_rotate(struct image *image, unsigned int degrees)
{
	static const unsigned int orientations[] = { 1, 8, 3, 6 };

	image_orient(image, orientations[degrees / 90]);
}

/* One direction of a picture that is @from pixels long, and is to be @to from @start on. */
struct axis {
	int64_t from, to, start;
};

/* With the axis @from x @to units long, how many of them two pixels share. */
static uint64_t overlap(const struct axis *axis, int source, int64_t target)
{
	return MIN((source + 1) * axis->to, (target + 1) * axis->from) -
	       MAX(source * axis->to, target * axis->from);
}

/* The mean of what pixel @x, @y of the scaled picture covers. */
static void sample(const struct image *image, const struct axis *across, const struct axis *down,
		   int64_t x, int64_t y, uint8_t *rgb)
{
	uint64_t sums[3] = { }, total = across->from * down->from;
	int left = x * across->from / across->to, top = y * down->from / down->to;

	for (int row = top; row * down->to < (y + 1) * down->from; row++) {
		uint64_t tall = overlap(down, row, y);

		for (int at = left; at * across->to < (x + 1) * across->from; at++) {
			uint64_t weight = tall * overlap(across, at, x);

			for (int i = 0; i < 3; i++)
				sums[i] += weight * image_at(image, at, row)[i];
		}
	}

	for (int i = 0; i < 3; i++)
		rgb[i] = (sums[i] + total / 2) / total;
}

/* Gives @axis the scale of @other. */
static void keep_proportions(struct axis *axis, const struct axis *other)
{
	axis->to = MAX(1, (axis->from * other->to + other->from / 2) / other->from);
}

/* Puts @image in the middle of @canvas. What lies outside is left out. */
void image_fit(struct image *canvas, const struct image *image, enum fit fit)
{
	struct axis across = { image->width, fit == FIT_NONE ? image->width : canvas->width };
	struct axis down = { image->height, fit == FIT_NONE ? image->height : canvas->height };
	bool wider = across.from * down.to > down.from * across.to;

	if (fit == (wider ? FIT_CONTAIN : FIT_COVER))
		keep_proportions(&down, &across);
	else if (fit == FIT_CONTAIN || fit == FIT_COVER)
		keep_proportions(&across, &down);
	across.start = (canvas->width - across.to) / 2;
	down.start = (canvas->height - down.to) / 2;

	for (int y = MAX(down.start, 0); y < MIN(down.start + down.to, canvas->height); y++) {
		for (int x = MAX(across.start, 0); x < MIN(across.start + across.to, canvas->width);
		     x++)
			sample(image, &across, &down, x - across.start, y - down.start,
			       image_at(canvas, x, y));
	}
}
