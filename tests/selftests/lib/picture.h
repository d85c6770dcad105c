/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures in memory. A colour is 0xRRGGBB. */
#ifndef SELFTEST_PICTURE_H
#define SELFTEST_PICTURE_H

#include "harness.h"

#define BLACK	0x000000
#define WHITE	0xffffff
#define RED	0xff0000
#define YELLOW	0xffff00

struct rect {
	int x, y, width, height;
};

#define RECT(...)	((struct rect){ __VA_ARGS__ })

/* One allocation, for free(). @dark: this is an LCD that shows nothing. */
struct picture {
	int width, height;
	bool dark;
	uint32_t pixels[];
};

static inline uint32_t picture_get(const struct picture *picture, int x, int y)
{
	return picture->pixels[y * picture->width + x];
}

static inline void picture_set(struct picture *picture, int x, int y, uint32_t colour)
{
	picture->pixels[y * picture->width + x] = colour;
}

/* Steps a seeded generator, which is the same on every machine. */
uint32_t random_next(uint32_t *state);

/* Somewhere within @width x @height, and of any size that fits. */
struct rect random_rect(uint32_t *state, int width, int height);

struct picture *picture_new(int width, int height, uint32_t colour);

/* Each pixel a random colour: no misplaced or missing pixel goes unseen. */
struct picture *picture_noise(int width, int height, uint32_t seed);

/* Likewise, drawn from @count given @colours. */
struct picture *picture_noise_of(int width, int height, uint32_t seed,
				 const uint32_t *colours, unsigned int count);

struct picture *picture_crop(const struct picture *picture, struct rect rect);
void picture_fill(struct picture *picture, struct rect rect, uint32_t colour);
void picture_paste(struct picture *picture, int x, int y, const struct picture *piece);

/* Counts the pixels that differ in the bits of @mask; @first gets one of them. */
unsigned int picture_differences(const struct picture *a, const struct picture *b,
				 uint32_t mask, struct rect *first);

struct picture *picture_read_ppm(const char *path);
struct picture *picture_read_png(const char *path);
void picture_write_png(const struct picture *picture, const char *path);

/* Fails, and leaves expected, actual and difference side by side in a PNG. */
__noreturn void fail_mismatch(const struct picture *expected, const struct picture *actual,
			      uint32_t mask);

#endif /* SELFTEST_PICTURE_H */
