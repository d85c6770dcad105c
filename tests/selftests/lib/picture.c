// SPDX-License-Identifier: GPL-2.0-only
/* Pictures: making, comparing, reading and saving them. */

#include <png.h>

#include "selftest.h"

#define GAP		4
#define GAP_COLOUR	0x0060c0

uint32_t random_next(uint32_t *state)
{
	/* A counter through MurmurHash3's finaliser, so that any seed will do. */
	uint32_t value = *state += 0x9e3779b9;

	value = (value ^ value >> 16) * 0x85ebca6b;
	value = (value ^ value >> 13) * 0xc2b2ae35;

	return value ^ value >> 16;
}

struct rect random_rect(uint32_t *state, int width, int height)
{
	struct rect rect;

	rect.x = random_next(state) % width;
	rect.y = random_next(state) % height;
	rect.width = 1 + random_next(state) % (width - rect.x);
	rect.height = 1 + random_next(state) % (height - rect.y);

	return rect;
}

struct picture *picture_new(int width, int height, uint32_t colour)
{
	struct picture *picture = zalloc(sizeof(*picture) + sizeof(uint32_t) * width * height);

	picture->width = width;
	picture->height = height;
	if (colour)
		picture_fill(picture, RECT(0, 0, width, height), colour);

	return picture;
}

struct picture *picture_noise_of(int width, int height, uint32_t seed,
				 const uint32_t *colours, unsigned int count)
{
	struct picture *picture = picture_new(width, height, BLACK);
	int i;

	for (i = 0; i < width * height; i++) {
		uint32_t value = random_next(&seed);

		picture->pixels[i] = count ? colours[value % count] : value & WHITE;
	}

	return picture;
}

struct picture *picture_noise(int width, int height, uint32_t seed)
{
	return picture_noise_of(width, height, seed, NULL, 0);
}

static void check_inside(const struct picture *picture, struct rect rect)
{
	if (rect.x < 0 || rect.y < 0 || rect.x + rect.width > picture->width ||
	    rect.y + rect.height > picture->height)
		fail("%dx%d+%d+%d is not inside %dx%d", rect.width, rect.height, rect.x, rect.y,
		     picture->width, picture->height);
}

struct picture *picture_crop(const struct picture *picture, struct rect rect)
{
	struct picture *piece = picture_new(rect.width, rect.height, BLACK);
	int x, y;

	check_inside(picture, rect);
	for (y = 0; y < rect.height; y++) {
		for (x = 0; x < rect.width; x++)
			picture_set(piece, x, y, picture_get(picture, rect.x + x, rect.y + y));
	}

	return piece;
}

void picture_fill(struct picture *picture, struct rect rect, uint32_t colour)
{
	int x, y;

	check_inside(picture, rect);
	for (y = 0; y < rect.height; y++) {
		for (x = 0; x < rect.width; x++)
			picture_set(picture, rect.x + x, rect.y + y, colour);
	}
}

void picture_paste(struct picture *picture, int left, int top, const struct picture *piece)
{
	int x, y;

	check_inside(picture, RECT(left, top, piece->width, piece->height));
	for (y = 0; y < piece->height; y++) {
		for (x = 0; x < piece->width; x++)
			picture_set(picture, left + x, top + y, picture_get(piece, x, y));
	}
}

unsigned int picture_differences(const struct picture *a, const struct picture *b,
				 uint32_t mask, struct rect *first)
{
	unsigned int count = 0;
	int i;

	CHECK_EQ(a->width, b->width);
	CHECK_EQ(a->height, b->height);

	for (i = 0; i < a->width * a->height; i++) {
		if (a->dark == b->dark && !((a->pixels[i] ^ b->pixels[i]) & mask))
			continue;
		if (!count++ && first)
			*first = RECT(i % a->width, i / a->width, 1, 1);
	}

	return count;
}

/* As the simulator writes it: the comment says whether the glass is lit. */
struct picture *picture_read_ppm(const char *path)
{
	int lit, width, height, header, i;
	struct picture *picture;
	const uint8_t *rgb;
	size_t size;
	char *data;

	data = file_read(path, &size);
	if (!data || sscanf(data, "P6 # lit %d %d %d 255%n", &lit, &width, &height, &header) != 3)
		fail("%s is not a picture from the simulator", path);
	CHECK_EQ(size, header + 1 + 3 * width * height);

	picture = picture_new(width, height, BLACK);
	picture->dark = !lit;
	rgb = (uint8_t *)data + header + 1;
	for (i = 0; i < width * height; i++, rgb += 3)
		picture->pixels[i] = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
	free(data);

	return picture;
}

struct picture *picture_read_png(const char *path)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	struct picture *picture;
	unsigned int i;

	CHECK(png_image_begin_read_from_file(&image, path));
	image.format = PNG_FORMAT_BGRA;
	picture = picture_new(image.width, image.height, BLACK);
	CHECK(png_image_finish_read(&image, NULL, picture->pixels, 0, NULL));
	for (i = 0; i < image.width * image.height; i++)
		picture->pixels[i] &= WHITE;

	return picture;
}

void picture_write_png(const struct picture *picture, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_RGB,
	};
	uint8_t *rgb = zalloc(PNG_IMAGE_SIZE(image));
	unsigned int i;

	for (i = 0; i < PNG_IMAGE_SIZE(image); i++)
		rgb[i] = picture->pixels[i / 3] >> (16 - 8 * (i % 3));
	if (!png_image_write_to_file(&image, path, 0, rgb, 0, NULL))
		fail("%s: %s", path, image.message);
	free(rgb);
}

void fail_mismatch(const struct picture *expected, const struct picture *actual, uint32_t mask)
{
	const char *path = format("%s/%s.png", getenv("SELFTEST_OUT") ?: "/tmp", case_name());
	int x, y, stride = expected->width + GAP;
	struct picture *sheet;
	struct rect first;
	unsigned int count;

	if (actual->dark)
		fail("the glass shows nothing");

	count = picture_differences(expected, actual, mask, &first);
	note("%u of %dx%d pixels differ; (%d,%d) is %06x, not %06x", count, actual->width,
	     actual->height, first.x, first.y, picture_get(actual, first.x, first.y) & mask,
	     picture_get(expected, first.x, first.y) & mask);

	sheet = picture_new(3 * stride - GAP, expected->height, GAP_COLOUR);
	picture_paste(sheet, 0, 0, expected);
	picture_paste(sheet, stride, 0, actual);
	for (y = 0; y < expected->height; y++) {
		for (x = 0; x < expected->width; x++) {
			uint32_t wrong = picture_get(expected, x, y) ^ picture_get(actual, x, y);

			picture_set(sheet, 2 * stride + x, y, wrong & mask ? RED : BLACK);
		}
	}
	picture_write_png(sheet, path);

	fail("wrong picture: %s shows expected, actual and difference", path);
}
