// SPDX-License-Identifier: GPL-2.0-only
/* ssd_convert(): literal pixels, then seeded cases against a naive reference. */

#include <kunit/test.h>
#include <linux/prandom.h>

#include <drm/drm_fourcc.h>

#include "../../drivers/pixel/image.h"

#define K	SSD_INK_BLACK
#define D	SSD_INK_DARK
#define L	SSD_INK_LIGHT
#define W	SSD_INK_WHITE
#define A	SSD_INK_ACCENT

struct glass {
	struct ssd_image image;
	struct ssd_damage damage;
};

static struct glass *new_glass(struct kunit *test, enum ssd_palette palette,
			       unsigned int width, unsigned int height)
{
	struct glass *glass = kunit_kzalloc(test, sizeof(*glass), GFP_KERNEL);
	size_t size;

	KUNIT_ASSERT_NOT_NULL(test, glass);
	size = ssd_image_init(&glass->image, palette, width, height);
	glass->image.pixels = kunit_kzalloc(test, size, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, glass->image.pixels);

	return glass;
}

static u32 pixel_at(const struct glass *glass, unsigned int x, unsigned int y)
{
	const struct ssd_image *image = &glass->image;
	const void *row = image->pixels + y * image->pitch;

	if (image->cpp == 1)
		return ((const u8 *)row)[x];

	return image->cpp == 2 ? ((const u16 *)row)[x] : ((const u32 *)row)[x];
}

static struct glass *convert_all(struct kunit *test, const struct ssd_view *view,
				 const struct ssd_source *source, int width, int height)
{
	bool turned = view->rotation % 180;
	struct glass *glass = new_glass(test, view->palette, turned ? height : width,
					turned ? width : height);

	ssd_convert(&glass->image, &glass->damage, view, source,
		    &DRM_RECT_INIT(0, 0, width, height));

	return glass;
}

static void expect_pixels(struct kunit *test, const struct glass *glass, const u32 *expected)
{
	unsigned int x, y;

	for (y = 0; y < glass->image.height; y++)
		for (x = 0; x < glass->image.width; x++)
			KUNIT_EXPECT_EQ_MSG(test, pixel_at(glass, x, y), *expected++,
					    "at %u,%u", x, y);
}

/* Red, green, blue, white, a dark grey, yellow and a light grey, in each format. */
#define SWATCHES	7

static const struct {
	u32 format;
	u8 bytes[4 * SWATCHES];
} swatches[] = {
	{ DRM_FORMAT_XRGB8888, {
		0x00, 0x00, 0xff, 0x00,  0x00, 0xff, 0x00, 0xff,  0xff, 0x00, 0x00, 0x5a,
		0xff, 0xff, 0xff, 0x00,  0x52, 0x55, 0x52, 0x00,  0x00, 0xff, 0xff, 0x00,
		0xad, 0xaa, 0xad, 0x00 } },
	{ DRM_FORMAT_ARGB8888, {
		0x00, 0x00, 0xff, 0x80,  0x00, 0xff, 0x00, 0x00,  0xff, 0x00, 0x00, 0xff,
		0xff, 0xff, 0xff, 0x00,  0x52, 0x55, 0x52, 0x01,  0x00, 0xff, 0xff, 0x40,
		0xad, 0xaa, 0xad, 0xff } },
	{ DRM_FORMAT_XBGR8888, {
		0xff, 0x00, 0x00, 0x00,  0x00, 0xff, 0x00, 0xff,  0x00, 0x00, 0xff, 0x5a,
		0xff, 0xff, 0xff, 0x00,  0x52, 0x55, 0x52, 0x00,  0xff, 0xff, 0x00, 0x00,
		0xad, 0xaa, 0xad, 0x00 } },
	{ DRM_FORMAT_RGB565, {
		0x00, 0xf8,  0xe0, 0x07,  0x1f, 0x00,  0xff, 0xff,  0xaa, 0x52,  0xe0, 0xff,
		0x55, 0xad } },
};

static const struct colour_case {
	const char *name;
	struct ssd_view view;
	u32 expected[SWATCHES];
} colour_cases[] = {
	{ "rgb565", { .palette = SSD_PALETTE_RGB565 },
	  { 0xf800, 0x07e0, 0x001f, 0xffff, 0x52aa, 0xffe0, 0xad55 } },
	{ "rgb565 bgr", { .palette = SSD_PALETTE_RGB565, .bgr = true },
	  { 0x001f, 0x07e0, 0xf800, 0xffff, 0x52aa, 0x07ff, 0xad55 } },
	{ "rgb565 inverted", { .palette = SSD_PALETTE_RGB565, .inverted = true },
	  { 0x07ff, 0xf81f, 0xffe0, 0x0000, 0xad55, 0x001f, 0x52aa } },
	{ "rgb666", { .palette = SSD_PALETTE_RGB666 },
	  { 0x3f000, 0x00fc0, 0x0003f, 0x3ffff, 0x14554, 0x3ffc0, 0x2baab } },
	{ "rgb666 bgr inverted", { .palette = SSD_PALETTE_RGB666, .bgr = true, .inverted = true },
	  { 0x3ffc0, 0x3f03f, 0x00fff, 0x00000, 0x2baab, 0x3f000, 0x14554 } },
	{ "mono", { .palette = SSD_PALETTE_MONO }, { K, W, K, W, K, W, W } },
	{ "mono inverted", { .palette = SSD_PALETTE_MONO, .inverted = true },
	  { W, K, W, K, W, K, K } },
	{ "grey", { .palette = SSD_PALETTE_GREY }, { D, L, K, W, D, W, L } },
	{ "red", { .palette = SSD_PALETTE_RED }, { A, W, K, W, K, W, W } },
	{ "red inverted", { .palette = SSD_PALETTE_RED, .inverted = true },
	  { A, K, W, K, W, K, K } },
	{ "yellow", { .palette = SSD_PALETTE_YELLOW }, { A, W, K, W, K, A, W } },
};

KUNIT_ARRAY_PARAM_DESC(colour, colour_cases, name);

static void colours_of_every_format(struct kunit *test)
{
	const struct colour_case *c = test->param_value;
	struct ssd_view view = c->view;
	u32 reversed[SWATCHES];
	unsigned int i;

	for (i = 0; i < SWATCHES; i++)
		reversed[i] = c->expected[SWATCHES - 1 - i];

	for (i = 0; i < ARRAY_SIZE(swatches); i++) {
		const struct ssd_source source = {
			swatches[i].bytes, sizeof(swatches[i].bytes), swatches[i].format,
		};

		for (view.rotation = 0; view.rotation < 360; view.rotation += 90)
			expect_pixels(test, convert_all(test, &view, &source, SWATCHES, 1),
				      view.rotation == 90 || view.rotation == 180 ?
				      reversed : c->expected);
	}
}

/* The client draws 1 2 3 above 4 5 6. */
static const struct place_case {
	const char *name;
	struct ssd_view view;
	u32 expected[6];
} place_cases[] = {
	{ "0", { .rotation = 0 }, { 1, 2, 3,  4, 5, 6 } },
	{ "90", { .rotation = 90 }, { 3, 6,  2, 5,  1, 4 } },
	{ "180", { .rotation = 180 }, { 6, 5, 4,  3, 2, 1 } },
	{ "270", { .rotation = 270 }, { 4, 1,  5, 2,  6, 3 } },
	{ "flip x", { .flip_x = true }, { 3, 2, 1,  6, 5, 4 } },
	{ "flip y", { .flip_y = true }, { 4, 5, 6,  1, 2, 3 } },
	{ "90, flip x", { .rotation = 90, .flip_x = true }, { 6, 3,  5, 2,  4, 1 } },
	{ "90, flip y", { .rotation = 90, .flip_y = true }, { 1, 4,  2, 5,  3, 6 } },
};

KUNIT_ARRAY_PARAM_DESC(place, place_cases, name);

static void rotation_and_mirroring(struct kunit *test)
{
	static const u8 bytes[] = { 1, 0, 2, 0, 3, 0, 0xee, 0xee, 4, 0, 5, 0, 6, 0 };
	const struct ssd_source source = { bytes, 8, DRM_FORMAT_RGB565 };
	const struct place_case *c = test->param_value;

	expect_pixels(test, convert_all(test, &c->view, &source, 3, 2), c->expected);
}

/* Dither a tile of one grey, and add up its inks. */
static unsigned int dither_tile(struct kunit *test, enum ssd_palette palette, u8 grey,
				unsigned int *kinds)
{
	const struct ssd_view view = { .palette = palette, .dither = SSD_DITHER_ORDERED };
	u8 bytes[8 * 4];
	const struct ssd_source source = { bytes, 0, DRM_FORMAT_XRGB8888 };
	unsigned int i, sum = 0;
	struct glass *glass;

	memset(bytes, grey, sizeof(bytes));
	glass = convert_all(test, &view, &source, 8, 8);
	for (*kinds = 0, i = 0; i < 64; i++) {
		sum += pixel_at(glass, i % 8, i / 8);
		*kinds |= BIT(pixel_at(glass, i % 8, i / 8));
	}

	return sum;
}

static void dither_keeps_the_average(struct kunit *test)
{
	unsigned int kinds;
	int grey, mono, four;

	for (grey = 0; grey < 256; grey++) {
		mono = dither_tile(test, SSD_PALETTE_MONO, grey, &kinds) * 85 / 64;
		four = dither_tile(test, SSD_PALETTE_GREY, grey, &kinds) * 85 / 64;
		KUNIT_EXPECT_LE_MSG(test, abs(mono - grey), 4, "grey %d", grey);
		KUNIT_EXPECT_LE_MSG(test, abs(four - grey), 2, "grey %d", grey);
	}
}

static void dither_leaves_exact_shades_pure(struct kunit *test)
{
	unsigned int kinds, ink;

	dither_tile(test, SSD_PALETTE_MONO, 0, &kinds);
	KUNIT_EXPECT_EQ(test, kinds, BIT(K));
	dither_tile(test, SSD_PALETTE_MONO, 255, &kinds);
	KUNIT_EXPECT_EQ(test, kinds, BIT(W));

	for (ink = K; ink <= W; ink++) {
		dither_tile(test, SSD_PALETTE_GREY, 85 * ink, &kinds);
		KUNIT_EXPECT_EQ(test, kinds, BIT(ink));
	}
}

static void clips_outside_touch_nothing(struct kunit *test)
{
	static const struct drm_rect clips[] = {
		{ 1, 1, 1, 2 }, { 2, 2, 0, 0 }, { 2, 0, 9, 2 }, { -5, -5, 0, 0 }, { 0, 2, 2, 900 },
	};
	static const u32 white[4] = { ~0, ~0, ~0, ~0 };
	const struct ssd_source source = { white, 8, DRM_FORMAT_XRGB8888 };
	struct glass *glass = new_glass(test, SSD_PALETTE_RGB565, 2, 2);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(clips); i++)
		ssd_convert(&glass->image, &glass->damage, &(struct ssd_view){ }, &source,
			    &clips[i]);

	expect_pixels(test, glass, (u32[]){ 0, 0, 0, 0 });
	KUNIT_EXPECT_NULL(test, memchr_inv(&glass->damage, 0, sizeof(glass->damage)));
}

/* The reference goes forwards, one client pixel at a time. */
static void naive_place(const struct ssd_view *view, int width, int height, int *x, int *y)
{
	unsigned int turn;

	for (turn = 0; turn < view->rotation; turn += 90) {
		int old_x = *x;

		*x = *y;
		*y = width - 1 - old_x;
		swap(width, height);
	}
	if (view->flip_x)
		*x = width - 1 - *x;
	if (view->flip_y)
		*y = height - 1 - *y;
}

static void naive_read(const struct ssd_source *source, int x, int y, int rgb[3])
{
	const u8 *row = source->pixels + y * source->pitch;
	int i, word;

	if (source->format != DRM_FORMAT_RGB565) {
		for (i = 0; i < 3; i++)
			rgb[i] = row[4 * x + (source->format == DRM_FORMAT_XBGR8888 ? i : 2 - i)];
		return;
	}

	word = row[2 * x] + 256 * row[2 * x + 1];
	rgb[0] = word / 2048 * 33 / 4;
	rgb[1] = word / 32 % 64 * 65 / 16;
	rgb[2] = word % 32 * 33 / 4;
}

/* Bayer's matrix, from its definition: interleave the bits of x ^ y and y, reversed. */
static int naive_bayer(int x, int y)
{
	int bit, rank = 0;

	for (bit = 0; bit < 3; bit++)
		rank = rank * 4 + ((x ^ y) >> bit & 1) * 2 + (y >> bit & 1);

	return rank;
}

static u32 naive_colour(const struct ssd_view *view, const int rgb[3], int x, int y)
{
	int limit = view->dither == SSD_DITHER_ORDERED ? 4 * naive_bayer(x, y) + 1 : 127;
	int luma = (77 * rgb[0] + 150 * rgb[1] + 29 * rgb[2] + 128) / 256;
	int r = rgb[view->bgr ? 2 : 0], g = rgb[1], b = rgb[view->bgr ? 0 : 2];
	int ink;

	if (view->inverted) {
		r = 255 - r;
		g = 255 - g;
		b = 255 - b;
	}

	switch (view->palette) {
	case SSD_PALETTE_RGB565:
		return r / 8 * 2048 + g / 4 * 32 + b / 8;
	case SSD_PALETTE_RGB666:
		return r / 4 * 4096 + g / 4 * 64 + b / 4;
	case SSD_PALETTE_RED:
		if (rgb[0] > 127 && rgb[0] >= rgb[1] + 80 && rgb[0] >= rgb[2] + 80)
			return A;
		break;
	case SSD_PALETTE_YELLOW:
		if (rgb[0] > 127 && rgb[0] >= rgb[2] + 96 && rgb[0] >= rgb[1] - 32)
			return A;
		break;
	default:
		break;
	}

	if (view->palette == SSD_PALETTE_GREY)
		ink = (3 * luma + 254 - limit) / 255;
	else
		ink = luma > limit ? W : K;

	return view->inverted ? W - ink : ink;
}

static int below(struct rnd_state *random, int limit)
{
	return prandom_u32_state(random) % limit;
}

static void check_random_clip(struct kunit *test, struct rnd_state *random,
			      const struct ssd_view *view, const struct ssd_source *source,
			      int width, int height, bool one_pixel)
{
	bool turned = view->rotation % 180;
	struct glass *glass = new_glass(test, view->palette, turned ? height : width,
					turned ? width : height);
	struct ssd_image *image = &glass->image;
	struct drm_rect clip;
	int x, y, rgb[3];

	clip.x1 = below(random, width);
	clip.y1 = below(random, height);
	clip.x2 = clip.x1 + 1 + (one_pixel ? 0 : below(random, width));
	clip.y2 = clip.y1 + 1 + (one_pixel ? 0 : below(random, height));
	ssd_convert(image, &glass->damage, view, source, &clip);

	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x++) {
			bool inside = x >= clip.x1 && x < clip.x2 && y >= clip.y1 && y < clip.y2;
			int gx = x, gy = y;

			naive_place(view, width, height, &gx, &gy);
			naive_read(source, x, y, rgb);
			if (pixel_at(glass, gx, gy) ==
			    (inside ? naive_colour(view, rgb, gx, gy) : 0) &&
			    inside == (gx >= glass->damage.rows[gy].x1 &&
				       gx < glass->damage.rows[gy].x2))
				continue;

			KUNIT_FAIL(test, "%p4cc %dx%d, rotation %u, clip " DRM_RECT_FMT ": %#x at %d,%d",
				   &source->format, width, height, view->rotation,
				   DRM_RECT_ARG(&clip), pixel_at(glass, gx, gy), gx, gy);
			return;
		}
	}

	/* The comparison reads whole words, so the padding must stay zero. */
	for (y = 0; y < image->height; y++)
		KUNIT_EXPECT_NULL(test, memchr_inv(ssd_image_at(image, image->width, y), 0,
						   image->pitch - image->width * image->cpp));

	kunit_kfree(test, image->pixels);
	kunit_kfree(test, glass);
}

static const struct palette_case {
	const char *name;
	enum ssd_palette palette;
} palette_cases[] = {
	{ "rgb565", SSD_PALETTE_RGB565 }, { "rgb666", SSD_PALETTE_RGB666 },
	{ "mono", SSD_PALETTE_MONO }, { "grey", SSD_PALETTE_GREY },
	{ "red", SSD_PALETTE_RED }, { "yellow", SSD_PALETTE_YELLOW },
};

KUNIT_ARRAY_PARAM_DESC(palette, palette_cases, name);

static void random_clips_match_the_reference(struct kunit *test)
{
	static const int sizes[][2] = { { 122, 37 }, { 37, 122 }, { 2, 2 }, { 13, 9 }, { 96, 64 } };
	const struct palette_case *c = test->param_value;
	const size_t size = 128 * 512;
	u8 *noise = kunit_kmalloc(test, size, GFP_KERNEL);
	u8 *row = kunit_kmalloc(test, 4 * 122, GFP_KERNEL);
	struct rnd_state random;
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(test, noise);
	KUNIT_ASSERT_NOT_NULL(test, row);
	prandom_seed_state(&random, 1 + c->palette);
	prandom_bytes_state(&random, noise, size);

	/* Every format, rotation and size, eight times over. */
	for (i = 0; i < 4 * 4 * ARRAY_SIZE(sizes) * 8; i++) {
		const int *wh = sizes[i / 16 % ARRAY_SIZE(sizes)];
		const struct ssd_source source = {
			.pixels = noise + below(&random, 8),
			.pitch = 4 * wh[0] + below(&random, 9),
			.format = swatches[i % 4].format,
			.row = below(&random, 2) ? row : NULL,
		};
		const struct ssd_view view = {
			.rotation = i / 4 % 4 * 90,
			.flip_x = below(&random, 2),
			.flip_y = below(&random, 2),
			.bgr = below(&random, 2),
			.inverted = below(&random, 2),
			.palette = c->palette,
			.dither = below(&random, 2),
		};

		check_random_clip(test, &random, &view, &source, wh[0], wh[1], i < 80);
	}
}

/* A source of 3x2 at 2,1 on glass of 5x3, of which the clip leaves out a column. */
static void placed_source_goes_through_the_row(struct kunit *test)
{
	static const u8 bytes[] = { 1, 0, 2, 0, 3, 0, 0xee, 0xee, 4, 0, 5, 0, 6, 0 };
	static const u32 expected[] = { 0, 0, 0, 0, 0,  0, 0, 0, 2, 3,  0, 0, 0, 5, 6 };
	static const u8 last_row[] = { 5, 0, 6, 0, 0xaa };
	struct glass *glass = new_glass(test, SSD_PALETTE_RGB565, 5, 3);
	u8 row[] = { 0xaa, 0xaa, 0xaa, 0xaa, 0xaa };
	const struct ssd_source source = { bytes, 8, DRM_FORMAT_RGB565, 2, 1, row };

	ssd_convert(&glass->image, &glass->damage, &(struct ssd_view){ }, &source,
		    &DRM_RECT_INIT(3, 1, 9, 9));
	expect_pixels(test, glass, expected);
	KUNIT_EXPECT_MEMEQ(test, row, last_row, sizeof(row));
}

static struct kunit_case convert_cases[] = {
	KUNIT_CASE_PARAM(colours_of_every_format, colour_gen_params),
	KUNIT_CASE_PARAM(rotation_and_mirroring, place_gen_params),
	KUNIT_CASE(dither_keeps_the_average),
	KUNIT_CASE(dither_leaves_exact_shades_pure),
	KUNIT_CASE(clips_outside_touch_nothing),
	KUNIT_CASE(placed_source_goes_through_the_row),
	KUNIT_CASE_PARAM(random_clips_match_the_reference, palette_gen_params),
	{ }
};

static struct kunit_suite convert_suite = {
	.name = "ssd_convert",
	.test_cases = convert_cases,
};

kunit_test_suite(convert_suite);
