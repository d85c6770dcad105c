/* SPDX-License-Identifier: GPL-2.0-only */
/* What the readers of the file formats share. */
#ifndef SSDCTL_LOAD_H
#define SSDCTL_LOAD_H

#include "image.h"

#define OPAQUE	255

/**
 * struct source - a file on its way to being a picture
 * @name: for messages
 * @format: likewise
 * @data: all of the file, and at least one zero after it
 * @size: of the file
 * @read: how far source_read() has come
 * @enough: a picture need not be decoded any larger than this on its short side
 * @background: shows through what is transparent
 * @tone: what becomes of each value of red, green and blue
 * @image: the picture, as it is stored
 * @orientation: how that is, in EXIF's terms; 0 if the file does not say
 */
struct source {
	const char *name, *format;
	uint8_t *data;
	size_t size, read;
	unsigned int enough;
	uint32_t background;
	uint8_t tone[256];
	struct image image;
	unsigned int orientation;
};

/* load.c */
__noreturn __printf(2, 3) void source_refuse(const struct source *source, const char *fmt, ...);
__noreturn void source_damaged(const struct source *source, const char *why);
__noreturn void source_truncated(const struct source *source);
void source_read(struct source *source, void *data, size_t size);
uint32_t source_number(const struct source *source, size_t at, size_t bytes);
void source_check_size(const struct source *source, int64_t width, int64_t height);
void source_begin(struct source *source, int64_t width, int64_t height);

/* Each pixel may be put once, after source_begin(). */
static inline void source_put(struct source *source, int x, int y, const uint8_t *rgb, int alpha)
{
	uint8_t *pixel = image_at(&source->image, x, y);

	for (int i = 0; i < 3; i++) {
		int value = source->tone[rgb[i]];

		pixel[i] = alpha == OPAQUE ? value :
			   (value * alpha + pixel[i] * (OPAQUE - alpha) + OPAQUE / 2) / OPAQUE;
	}
}

/* exif.c */
unsigned int exif_orientation(const uint8_t *tiff, size_t size);

/* load-*.c */
void load_bmp(struct source *source);
void load_gif(struct source *source);
void load_jpeg(struct source *source);
void load_png(struct source *source);
void load_pnm(struct source *source);
void load_webp(struct source *source);

#endif /* SSDCTL_LOAD_H */
