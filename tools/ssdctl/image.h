/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures. These functions know no panel. */
#ifndef SSDCTL_IMAGE_H
#define SSDCTL_IMAGE_H

#include "util.h"

/* Three bytes to a pixel: red, green and blue. */
struct image {
	int width, height;
	uint8_t *rgb;
};

#define IMAGE_MAX_BYTES		(64 << 20)
#define IMAGE_MAX_PIXELS	50000000
#define IMAGE_MAX_SIDE		30000

static inline uint8_t *image_at(const struct image *image, int x, int y)
{
	return image->rgb + 3 * ((size_t)y * image->width + x);
}

/* image.c. A colour is 0xRRGGBB. */
struct image image_new(int width, int height, uint32_t colour);
void image_fill(struct image *image, int x, int y, int width, int height, uint32_t colour);
void image_orient(struct image *image, unsigned int orientation);
struct image image_fit(const struct image *image, int width, int height, uint32_t background);

/* load.c, exif.c, dither.c, pattern.c */
struct image image_load(const char *path, uint32_t background);
unsigned int exif_orientation(const uint8_t *tiff, size_t size);
void image_dither(struct image *image, const char *palette);
void image_text(struct image *image, int x, int y, int scale, uint32_t colour, const char *text);
struct image image_pattern(int width, int height);

#endif /* SSDCTL_IMAGE_H */
