// SPDX-License-Identifier: GPL-2.0-only
/* What the e-paper engine makes of frames, on the largest glass. */

#include <kunit/test.h>

#include "../../drivers/epaper/picture.h"

#define WIDTH	960
#define HEIGHT	680
#define CELL(column)	DRM_RECT_INIT(16 * (column), 640, 16, 32)

struct rig {
	struct ssd_epd_pictures pictures;
	struct ssd_image wanted;
	struct ssd_damage damage;
	struct ssd_epd_change change;
	struct ssd_epd_wear wear;
};

static int rig_init(struct kunit *test)
{
	struct rig *r = kunit_kzalloc(test, sizeof(*r), GFP_KERNEL);
	struct ssd_image *images[4];
	int i;

	KUNIT_ASSERT_NOT_NULL(test, r);
	images[0] = &r->wanted;
	images[1] = &r->pictures.latest;
	images[2] = &r->pictures.target;
	images[3] = &r->pictures.drives;
	for (i = 0; i < ARRAY_SIZE(images); i++) {
		size_t size = ssd_image_init(images[i], SSD_PALETTE_MONO, WIDTH, HEIGHT);

		images[i]->pixels = kunit_kzalloc(test, size, GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(test, images[i]->pixels);
	}
	test->priv = r;

	return 0;
}

/* One frame, whose damage is the whole width of the rows of @box. */
static void invert(struct rig *r, struct drm_rect box)
{
	int x, y;

	for (y = box.y1; y < box.y2; y++) {
		for (x = box.x1; x < box.x2; x++)
			*(u8 *)ssd_image_at(&r->wanted, x, y) ^= SSD_INK_WHITE;
		r->damage.rows[y].x2 = WIDTH;
	}
	ssd_epd_pictures_update(&r->pictures, &r->wanted, &r->damage, &r->change);
}

static void only_damage_is_looked_at(struct kunit *test)
{
	struct rig *r = test->priv;

	/* A scan of the whole glass would find these. */
	*(u8 *)ssd_image_at(&r->wanted, 5, 5) = SSD_INK_WHITE;
	*(u8 *)ssd_image_at(&r->pictures.target, 7, 7) = SSD_INK_WHITE;

	invert(r, CELL(59));
	KUNIT_EXPECT_EQ(test, r->change.area, 16 * 32);
	KUNIT_EXPECT_EQ(test, r->change.distance, 16 * 32);
	KUNIT_EXPECT_NULL(test, memchr_inv(&r->damage, 0, sizeof(r->damage)));

	ssd_epd_pictures_advance(&r->pictures, &r->wear);
	KUNIT_ASSERT_EQ(test, r->pictures.changes.count, 1);
	KUNIT_EXPECT_TRUE(test, drm_rect_equals(r->pictures.changes.box, &CELL(59)));
}

static void undone_change_leaves_nothing(struct kunit *test)
{
	struct rig *r = test->priv;

	invert(r, CELL(3));
	KUNIT_EXPECT_FALSE(test, r->change.undoes);
	invert(r, CELL(3));
	KUNIT_EXPECT_TRUE(test, r->change.undoes);
	KUNIT_EXPECT_EQ(test, r->change.distance, 0);

	ssd_epd_pictures_advance(&r->pictures, &r->wear);
	KUNIT_EXPECT_EQ(test, r->pictures.changes.count, 0);
	KUNIT_EXPECT_EQ(test, r->wear.drives, 0);
}

static void last_box_takes_what_is_left(struct kunit *test)
{
	struct rig *r = test->priv;
	int y;

	for (y = 0; y < 100; y++)
		invert(r, DRM_RECT_INIT(y % 2 * (WIDTH - 1), y, 1, 1));
	ssd_epd_pictures_advance(&r->pictures, NULL);

	KUNIT_ASSERT_EQ(test, r->pictures.changes.count, 64);
	KUNIT_EXPECT_TRUE(test, drm_rect_equals(&r->pictures.changes.box[62],
						&DRM_RECT_INIT(0, 62, 1, 1)));
	KUNIT_EXPECT_TRUE(test, drm_rect_equals(&r->pictures.changes.box[63],
						&DRM_RECT_INIT(0, 63, WIDTH, 37)));
}

static void typing_drives_each_pixel_twice(struct kunit *test)
{
	struct rig *r = test->priv;
	int key;

	for (key = 1; key < 50; key++) {
		invert(r, CELL(key - 1));
		invert(r, CELL(key));
		ssd_epd_pictures_advance(&r->pictures, &r->wear);
		KUNIT_EXPECT_EQ(test, r->wear.drives, min(key, 2));
		KUNIT_EXPECT_TRUE(test, r->wear.moves_on);
	}

	invert(r, DRM_RECT_INIT(0, 0, WIDTH, HEIGHT / 8 + 1));
	ssd_epd_pictures_advance(&r->pictures, &r->wear);
	KUNIT_EXPECT_FALSE(test, r->wear.moves_on);
}

static void clock_wears_until_it_is_cleaned(struct kunit *test)
{
	struct rig *r = test->priv;
	int tick;

	for (tick = 1; tick < 300; tick++) {
		invert(r, CELL(7));
		ssd_epd_pictures_advance(&r->pictures, &r->wear);
		KUNIT_EXPECT_EQ(test, r->wear.drives, min(tick, 255));
		KUNIT_EXPECT_EQ(test, r->wear.moves_on, tick <= 2);
	}

	ssd_epd_pictures_cleaned(&r->pictures);
	invert(r, CELL(7));
	ssd_epd_pictures_advance(&r->pictures, &r->wear);
	KUNIT_EXPECT_EQ(test, r->wear.drives, 1);
}

static struct kunit_case picture_cases[] = {
	KUNIT_CASE(only_damage_is_looked_at),
	KUNIT_CASE(undone_change_leaves_nothing),
	KUNIT_CASE(last_box_takes_what_is_left),
	KUNIT_CASE(typing_drives_each_pixel_twice),
	KUNIT_CASE(clock_wears_until_it_is_cleaned),
	{}
};

static struct kunit_suite picture_suite = {
	.name = "ssd_epaper_picture",
	.init = rig_init,
	.test_cases = picture_cases,
};

kunit_test_suite(picture_suite);
