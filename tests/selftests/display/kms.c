// SPDX-License-Identifier: GPL-2.0-only
/* Pictures through KMS. */

#include "selftest.h"

#define ROTATED	"*-r+([0-9])"

static const uint32_t formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_XBGR8888, DRM_FORMAT_RGB565,
};

static struct rect whole(const struct kms_fb *fb)
{
	return RECT(0, 0, fb->surface.picture->width, fb->surface.picture->height);
}

TEST(formats, ROTATED, .smoke = "*-r90")
{
	struct kms *kms = kms_open(panel);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(formats); i++) {
		struct kms_fb *fb = kms_fb_new(kms, .format = formats[i]);

		step("format %.4s", (const char *)&formats[i]);
		surface_noise(&fb->surface, whole(fb), i);
		kms_commit(kms, fb);
		expect_glass(panel, fb->surface.picture);
	}
}

TEST(picture, "*-look-* *-largest*", .smoke = "ssd1289-largest")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	struct rect corner = { panel->width - 1, panel->height - 1, 1, 1 };

	/* A window has to obey the same offsets and mirrors as a frame. */
	surface_fill(&fb->surface, corner, WHITE);
	if (glass_shows(panel, fb->surface.picture))
		surface_fill(&fb->surface, corner, BLACK);
	kms_dirty(kms, fb, &corner, 1);
	expect_glass(panel, fb->surface.picture);
}

static void send_clips(struct kms *kms, struct kms_fb *fb, const struct rect *clips,
		       unsigned int count, bool atomic)
{
	if (atomic)
		kms_commit(kms, fb, .clips = clips, .clip_count = count);
	else
		kms_dirty(kms, fb, clips, count);
	expect_glass(kms->panel, fb->surface.picture);
}

static void check_damage(struct panel *panel, bool atomic)
{
	int right = panel->width - 1, bottom = panel->height - 1;
	const struct rect pixels[] = {
		{ 0, 0, 1, 1 }, { right, 0, 1, 1 }, { 0, bottom, 1, 1 }, { right, bottom, 1, 1 },
		{ 19, 13, 1, 1 },
	};
	const struct rect shapes[] = {
		{ 3, 5, 11, 13 }, { 9, 15, 18, 6 }, { 0, 27, right + 1, 1 },
		{ 33, 0, 1, bottom + 1 },
	};
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 2);
	unsigned int i, pass;

	/* Each pixel changes in one pass or the other. */
	for (pass = 0; pass < 2; pass++) {
		step("single pixels, pass %u", pass);
		for (i = 0; i < ARRAY_SIZE(pixels); i++)
			surface_fill(&fb->surface, pixels[i], pass ? BLACK : WHITE);
		send_clips(kms, fb, pixels, ARRAY_SIZE(pixels), atomic);
	}

	step("unaligned, overlapping and thin clips");
	for (i = 0; i < ARRAY_SIZE(shapes); i++)
		surface_noise(&fb->surface, shapes[i], 10 + i);
	send_clips(kms, fb, shapes, ARRAY_SIZE(shapes), atomic);

	step("no clips, which means everything");
	surface_noise(&fb->surface, whole(fb), 3);
	send_clips(kms, fb, NULL, 0, atomic);
}

TEST(damage_clips, ROTATED, .smoke = "ssd1828-r270")
{
	check_damage(panel, true);
}

TEST(dirty_fb, "*-r0 *-r270", .smoke = "ssd1789a-r0")
{
	check_damage(panel, false);
}

TEST(clips_go_out_as_windows, "!(ssd1680)-largest")
{
	const struct rect clips[] = {
		{ 1, 1, 8, 8 }, { panel->width - 9, panel->height - 9, 8, 8 },
	};
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 4);
	long long frame_bytes;

	panel_sync(panel);
	expect_no_breach(panel);
	frame_bytes = sim_report(panel, "spi_bytes");
	sim_control(panel, "clear");

	surface_noise(&fb->surface, clips[0], 5);
	surface_noise(&fb->surface, clips[1], 6);
	send_clips(kms, fb, clips, ARRAY_SIZE(clips), true);

	/* Their bounding box is nearly the whole frame. */
	CHECK_LE(sim_report(panel, "spi_bytes"), frame_bytes / 10);
}

static void expect_view(struct panel *panel, const struct kms_fb *fb, int x, int y)
{
	expect_glass(panel, picture_crop(fb->surface.picture,
					 RECT(x, y, panel->width, panel->height)));
}

TEST(large_framebuffer, ROTATED)
{
	uint32_t format = panel->look.rotation % 180 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_fb_new(kms, 150, 130, format, .padding = 20, .offset = 1036);
	const struct rect clips[] = { { 5, 9, 20, 21 }, { 140, 120, 10, 10 } };
	int x = 150 - panel->width, y = 130 - panel->height;

	surface_noise(&fb->surface, whole(fb), 7);
	kms_commit(kms, fb, 13, 17);
	expect_view(panel, fb, 13, 17);

	step("one clip across the edge of the view, and one outside it");
	surface_noise(&fb->surface, clips[0], 8);
	surface_noise(&fb->surface, clips[1], 9);
	kms_commit(kms, fb, 13, 17, clips, ARRAY_SIZE(clips));
	expect_view(panel, fb, 13, 17);

	step("a pan, whose clip says less than has changed");
	kms_commit(kms, fb, x, y, &clips[1], 1);
	expect_view(panel, fb, x, y);
}

TEST(page_flip, "*-r0", .smoke = "ssd1298-r0")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fbs[] = { kms_fb_new(kms), kms_expect_noise(kms, 1) };
	unsigned int i;

	for (i = 0; i < 4; i++) {
		surface_noise(&fbs[i % 2]->surface, whole(fbs[0]), 20 + i);
		kms_flip(kms, fbs[i % 2]);
		kms_wait_flip(kms);
	}
	expect_glass(panel, fbs[1]->surface.picture);
}

TEST(sync_waits_for_the_glass, "*-r0")
{
	struct kms *kms = kms_open(panel);
	unsigned int seed;

	/* The first frame has to wait for the power-on sequence too. */
	for (seed = 0; seed < 2; seed++) {
		struct picture *picture = panel_noise(panel, seed);

		kms_show(kms, picture);
		panel_sync(panel);
		expect_glass_now(panel, picture);
	}
	CHECK_STR(panel_attr(panel, "status"), "ok");
	CHECK_EQ(panel_set_attr(panel, "sync", "please"), -EINVAL);
	expect_log("sync takes only 1");
}

/* Every grey, with flat black and white above and below. */
static struct picture *grey_ramp(const struct panel *panel)
{
	struct picture *picture = picture_new(panel->width, panel->height, BLACK);
	int i;

	picture_fill(picture, RECT(0, panel->height - 8, panel->width, 8), WHITE);
	for (i = 8 * panel->width; i < (panel->height - 8) * panel->width; i++)
		picture->pixels[i] = i % 256 * 0x010101;

	return picture;
}

TEST(dither_changes_at_run_time, "@(ssd1828|ssd1680)-r90")
{
	struct picture *ramp = grey_ramp(panel);

	CHECK_STR(panel_attr(panel, "dither"), "ordered");
	kms_show(kms_open(panel), ramp);
	expect_glass(panel, ramp);

	panel->look.threshold = true;
	CHECK(!glass_shows(panel, ramp));
	CHECK_EQ(panel_set_attr(panel, "dither", "threshold\n"), 0);
	expect_glass(panel, ramp);

	CHECK_EQ(panel_set_attr(panel, "dither", "random"), -EINVAL);
	expect_log("dither must be threshold or ordered");
	CHECK_STR(panel_attr(panel, "dither"), "threshold");
}

TEST(mode_and_size, "*-mm", .smoke = "ssd1289-mm")
{
	struct kms *kms = kms_open(panel);
	const drmModeModeInfo *mode = &kms->mode;
	/* Compositors work the rate out for themselves. */
	long long millihertz = mode->clock * 1000000LL / (mode->htotal * mode->vtotal);
	drmModePlane *plane = drmModeGetPlane(kms->fd, kms->plane);
	unsigned int i, j, offered = 0;

	CHECK_GE(millihertz, strcmp(panel->chip, "ssd1680") ? 30000 : 1000);
	CHECK_LE(millihertz, 100000);
	CHECK_LE(llabs(millihertz - 1000 * mode->vrefresh), 500);
	CHECK(mode->type & DRM_MODE_TYPE_PREFERRED);

	/* The node gives 31x23 mm, before a quarter turn. */
	CHECK_EQ(kms->connector->mmWidth, 23);
	CHECK_EQ(kms->connector->mmHeight, 31);
	CHECK_EQ(kms->connector->connection, DRM_MODE_CONNECTED);
	CHECK_STR(drmGetVersion(kms->fd)->name, panel->driver);

	for (i = 0; i < ARRAY_SIZE(formats); i++) {
		for (j = 0; j < plane->count_formats; j++)
			offered += plane->formats[j] == formats[i];
	}
	CHECK_EQ(offered, ARRAY_SIZE(formats));
}

TEST(field_bug_13_pan_in_a_double_sized_buffer, "ssd1289-largest")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_fb_new(kms, 480, 640, DRM_FORMAT_RGB565);
	struct rect clip = { 230, 310, 40, 30 };

	surface_noise(&fb->surface, whole(fb), 1);
	kms_commit(kms, fb);
	kms_commit(kms, fb, 240, 320);
	expect_view(panel, fb, 240, 320);

	surface_noise(&fb->surface, clip, 2);
	kms_dirty(kms, fb, &clip, 1);
	expect_view(panel, fb, 240, 320);
}
