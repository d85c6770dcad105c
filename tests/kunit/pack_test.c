// SPDX-License-Identifier: GPL-2.0-only
/* ssd_pack(): the bytes of each wire layout. */

#include <kunit/test.h>
#include <linux/prandom.h>

#include "../../drivers/pixel/image.h"

static struct ssd_image new_image(struct kunit *test, enum ssd_palette palette,
				  unsigned int width, unsigned int height)
{
	struct ssd_image image;
	size_t size = ssd_image_init(&image, palette, width, height);

	image.pixels = kunit_kzalloc(test, size, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, image.pixels);

	return image;
}

/* Buffers of any size that holds a unit must give the same bytes, in whole units. */
static void expect_bytes(struct kunit *test, const struct ssd_packer *start,
			 unsigned int unit, const u8 *expected, size_t len)
{
	u8 *bytes = kunit_kmalloc(test, len + 16, GFP_KERNEL);
	size_t size, done, step;

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	for (size = unit; size < 16; size++) {
		struct ssd_packer packer = *start;

		for (done = 0; (step = ssd_pack(&packer, bytes + done, size)); done += step) {
			KUNIT_ASSERT_EQ(test, step, min(rounddown(size, unit), len - done));
			KUNIT_ASSERT_MEMEQ(test, bytes + done, expected + done, step);
		}
		KUNIT_ASSERT_EQ(test, done, len);
	}
	kunit_kfree(test, bytes);
}

/* Red 0x2a, green 0x15 and blue 0x33, above red 0x01, green 0x20 and blue 0x3f. */
static const struct colour_case {
	const char *name;
	enum ssd_palette palette;
	unsigned int bus_width, unit;
	u8 expected[8];
} colour_cases[] = {
	{ "rgb565, 8 lines", SSD_PALETTE_RGB565, 8, 2, { 0xaa, 0xb9, 0x04, 0x1f } },
	{ "rgb565, 16 lines", SSD_PALETTE_RGB565, 16, 2, { 0xaa, 0xb9, 0x04, 0x1f } },
	{ "rgb666, 8 lines", SSD_PALETTE_RGB666, 8, 3, { 0xa8, 0x54, 0xcc, 0x04, 0x80, 0xfc } },
	{ "rgb666, 9 lines", SSD_PALETTE_RGB666, 9, 4,
	  { 0x01, 0x52, 0x01, 0x73, 0x00, 0x0c, 0x00, 0x3f } },
	{ "rgb666, 16 lines", SSD_PALETTE_RGB666, 16, 4,
	  { 0xa8, 0x54, 0x00, 0xcc, 0x04, 0x80, 0x00, 0xfc } },
	{ "rgb666, 18 lines", SSD_PALETTE_RGB666, 18, 3, { 0x02, 0xa5, 0x73, 0x00, 0x18, 0x3f } },
};

KUNIT_ARRAY_PARAM_DESC(colour, colour_cases, name);

static void colour_layouts(struct kunit *test)
{
	const struct colour_case *c = test->param_value;
	struct ssd_image image = new_image(test, c->palette, 5, 4);
	const struct ssd_packer packer = {
		.image = &image,
		.window = DRM_RECT_INIT(3, 1, 1, 2),
		.wire = ssd_colour_wire(c->palette, c->bus_width),
	};

	if (c->palette == SSD_PALETTE_RGB565) {
		*(u16 *)ssd_image_at(&image, 3, 1) = 0xaab9;
		*(u16 *)ssd_image_at(&image, 3, 2) = 0x041f;
	} else {
		*(u32 *)ssd_image_at(&image, 3, 1) = 0x2a573;
		*(u32 *)ssd_image_at(&image, 3, 2) = 0x0183f;
	}

	expect_bytes(test, &packer, c->unit, c->expected, 2 * c->unit);
}

static struct ssd_image draw_inks(struct kunit *test, const char *const *rows, size_t height)
{
	static const char inks[] = "#+-.r";
	struct ssd_image image = new_image(test, SSD_PALETTE_MONO, strlen(rows[0]), height);
	unsigned int x, y;

	for (y = 0; y < height; y++)
		for (x = 0; x < image.width; x++)
			*(u8 *)ssd_image_at(&image, x, y) = strchr(inks, rows[y][x]) - inks;

	return image;
}

static void pages_start_at_the_top_bit_0(struct kunit *test)
{
	static const char *const rows[] = {
		"##.", "#..", "#.#", "#..", "#..", "#..", "#..", "#.#", ".#.", "..#",
	};
	struct ssd_image image = draw_inks(test, rows, ARRAY_SIZE(rows));
	const struct ssd_packer packer = {
		.image = &image,
		.window = DRM_RECT_INIT(1, 0, 2, 16),
		.wire = SSD_WIRE_PAGES,
		.inks = BIT(SSD_INK_BLACK),
	};

	expect_bytes(test, &packer, 1, (u8[]){ 0x01, 0x84, 0x01, 0x02 }, 4);
}

static void rows_start_at_the_left_bit_7(struct kunit *test)
{
	static const char *const rows[] = { "#+-.r###.#", "r.......#r" };
	struct ssd_image image = draw_inks(test, rows, ARRAY_SIZE(rows));
	struct ssd_packer packer = {
		.image = &image,
		.window = DRM_RECT_INIT(0, 0, 10, 2),
		.wire = SSD_WIRE_ROWS,
		.inks = BIT(SSD_INK_WHITE) | BIT(SSD_INK_LIGHT),
	};

	/* Beyond the glass it is white. */
	expect_bytes(test, &packer, 1, (u8[]){ 0x30, 0xbf, 0x7f, 0x3f }, 4);

	packer.inks = BIT(SSD_INK_ACCENT);
	expect_bytes(test, &packer, 1, (u8[]){ 0x08, 0x00, 0x80, 0x40 }, 4);

	/* The glass starts at the third bit of a byte. */
	packer.inks = BIT(SSD_INK_WHITE);
	packer.window = DRM_RECT_INIT(-2, 0, 16, 1);
	expect_bytes(test, &packer, 1, (u8[]){ 0xc4, 0x2f }, 2);
}

static void random_windows_of_122_columns(struct kunit *test)
{
	struct ssd_image image = new_image(test, SSD_PALETTE_MONO, 122, 16);
	struct ssd_packer packer = { .image = &image, .inks = BIT(SSD_INK_WHITE) };
	struct rnd_state random;
	u8 expected[16 * 16];
	unsigned int i;
	int x, y;

	prandom_seed_state(&random, 122);
	for (y = 0; y < 16; y++)
		for (x = 0; x < 122; x++)
			*(u8 *)ssd_image_at(&image, x, y) = prandom_u32_state(&random) % 5;

	for (i = 0; i < 64; i++) {
		int left = prandom_u32_state(&random) % 122, top = i / 2 % 2 * 8;
		int width = i % 2 ? 122 - left : ALIGN(122 - left, 8);

		packer.wire = i % 2 ? SSD_WIRE_PAGES : SSD_WIRE_ROWS;
		packer.window = DRM_RECT_INIT(left, top, width, 16 - top);
		memset(expected, 0, sizeof(expected));

		for (y = 0; y < 16 - top; y++) {
			for (x = 0; x < width; x++) {
				if (left + x < 122 &&
				    *(u8 *)ssd_image_at(&image, left + x, top + y) != SSD_INK_WHITE)
					continue;
				if (i % 2)
					expected[y / 8 * width + x] |= 1 << y % 8;
				else
					expected[(y * width + x) / 8] |= 0x80 >> x % 8;
			}
		}

		expect_bytes(test, &packer, 1, expected, width * (16 - top) / 8);
	}
}

static struct kunit_case pack_cases[] = {
	KUNIT_CASE_PARAM(colour_layouts, colour_gen_params),
	KUNIT_CASE(pages_start_at_the_top_bit_0),
	KUNIT_CASE(rows_start_at_the_left_bit_7),
	KUNIT_CASE(random_windows_of_122_columns),
	{ }
};

static struct kunit_suite pack_suite = {
	.name = "ssd_pack",
	.test_cases = pack_cases,
};

kunit_test_suite(pack_suite);
