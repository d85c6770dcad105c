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

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_THRESHOLD };

/**
 * struct style - how a picture is to be shown
 * @fit: how it is scaled
 * @rotation: degrees, counter-clockwise
 * @dither: how its colours become inks
 * @background: shows in the margins, and through what is transparent
 * @gamma: the power to which its values are raised
 */
struct style {
	enum fit fit;
	unsigned int rotation;
	enum dither dither;
	uint32_t background;
	double gamma;
};

#define IMAGE_FORMATS		"PNG, JPEG, BMP, GIF, WebP or PNM"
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
void image_rotate(struct image *image, unsigned int degrees);
void image_fit(struct image *canvas, const struct image *image, enum fit fit);

/* style.c, load.c, dither.c, pattern.c */
void style_set(struct style *style, const char *option, const char *value);
struct image image_load(const char *path, const struct style *style, int width, int height);
void image_dither(struct image *image, const char *palette, enum dither dither);
void image_text(struct image *image, int x, int y, int scale, uint32_t colour, const char *text);
struct image image_pattern(int width, int height);

#endif /* SSDCTL_IMAGE_H */
