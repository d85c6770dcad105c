// SPDX-License-Identifier: GPL-2.0-only
/* A plane that does not cover the glass, or is off. */

#include "selftest.h"

#define LCD_AND_EPAPER		"@(ssd1289|ssd1680)-r0"
#define TURNED_OR_INVERTED	"ssd1680-r90 ssd1828-r270 ssd1789a-look-inverted"

/* @fb has its top left corner at @x, @y, on black. */
static void expect_placed(const struct panel *panel, const struct kms_fb *fb, int x, int y)
{
	struct picture *picture = picture_new(panel->width, panel->height, BLACK);
	const struct picture *piece = fb->surface.picture;
	int i, j;

	for (j = 0; j < panel->height; j++) {
		for (i = 0; i < panel->width; i++) {
			if (i >= x && i < x + piece->width && j >= y && j < y + piece->height)
				picture_set(picture, i, j, picture_get(piece, i - x, j - y));
		}
	}

	panel_sync(panel);
	expect_glass_now(panel, picture);
}

static void expect_black(const struct panel *panel)
{
	panel_sync(panel);
	expect_glass_now(panel, picture_new(panel->width, panel->height, BLACK));
}

static struct kms_fb *small_fb(struct kms *kms)
{
	struct kms_fb *fb = kms_fb_new(kms, 23, 17);

	surface_noise(&fb->surface, RECT(0, 0, 23, 17), 2);

	return fb;
}

TEST(small_plane_anywhere, LCD_AND_EPAPER " " TURNED_OR_INVERTED, .smoke = "ssd1828-r270")
{
	const struct rect places[] = {
		{ 9, 5, 23, 17 }, { 10, 5, 23, 17 }, { -7, -3, 23, 17 },
		{ panel->width - 5, panel->height - 9, 23, 17 }, { panel->width, 0, 23, 17 },
		{ -3, 11, 23, 17 },
	};
	const struct rect clip = { 1, 2, 9, 7 };
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = small_fb(kms);
	unsigned int i;

	kms_expect_noise(kms, 1);
	for (i = 0; i < ARRAY_SIZE(places); i++) {
		step("at %d,%d, with a clip that says too little", places[i].x, places[i].y);
		kms_commit(kms, fb, .clips = &clip, .clip_count = 1, .place = places[i]);
		expect_placed(panel, fb, places[i].x, places[i].y);
	}

	step("damage, which is in the framebuffer's coordinates and crosses the edge");
	kms_draw_noise(kms, fb, clip, 3);
	expect_placed(panel, fb, -3, 11);

	step("a single pixel from within a framebuffer");
	surface_fill(&fb->surface, RECT(4, 6, 1, 1), WHITE);
	kms_commit(kms, fb, 4, 6, .place = { 30, 20, 1, 1 });
	fb->surface.picture = picture_new(1, 1, WHITE);
	expect_placed(panel, fb, 30, 20);
}

TEST(plane_is_not_scaled, "ssd1289-r0")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	CHECK_EQ(drmModeSetPlane(kms->fd, kms->plane, kms->crtc, fb->id, 0, 0, 0, 20, 20,
				 0, 0, 10 << 16, 10 << 16), -ERANGE);
}

TEST(plane_off_is_black, LCD_AND_EPAPER, .smoke = "ssd1680-r0")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb;

	step("a CRTC that has never had a plane");
	kms_commit(kms, NULL);
	expect_black(panel);

	step("an atomic commit, with its event");
	fb = kms_expect_noise(kms, 1);
	kms_commit(kms, NULL, .flags = DRM_MODE_PAGE_FLIP_EVENT);
	kms_wait_flip(kms);
	expect_black(panel);

	step("on again, with a clip that says less than has changed");
	kms_commit(kms, fb, .clips = &RECT(0, 0, 1, 1), .clip_count = 1);
	expect_placed(panel, fb, 0, 0);

	step("SetPlane");
	CHECK_SYS(drmModeSetPlane(kms->fd, kms->plane, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
	expect_black(panel);
}

TEST(plane_shrinks_in_the_dark, LCD_AND_EPAPER)
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = small_fb(kms);

	kms_expect_noise(kms, 1);
	kms_set_active(kms, false);
	CHECK_SYS(drmModeSetPlane(kms->fd, kms->plane, kms->crtc, fb->id, 0, 9, 5, 23, 17,
				  0, 0, 23 << 16, 17 << 16));
	kms_set_active(kms, true);
	expect_placed(panel, fb, 9, 5);
}

TEST(plane_outlasts_the_mode, LCD_AND_EPAPER)
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	struct rect clip = { 1, 2, 9, 7 };

	kms_drop_mode(kms);
	surface_noise(&fb->surface, RECT(0, 0, panel->width, panel->height), 2);
	kms_dirty(kms, fb, &clip, 1);
	kms_commit(kms, fb, .clips = &clip, .clip_count = 1);
	expect_placed(panel, fb, 0, 0);
}

static void expect_kept(const struct panel *panel, const struct picture *picture)
{
	panel_sync(panel);
	expect_glass_now(panel, picture);
	CHECK_EQ(panel_counter(panel, "frames"), 1);
}

TEST(epaper_outlasts_its_client, "ssd1680-r0", .smoke = "ssd1680-r0")
{
	struct picture *picture = panel_noise(panel, 1);
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_show(kms, picture);

	step("the CRTC is switched off, and the plane with it");
	panel_sync(panel);
	CHECK_SYS(drmModeSetCrtc(kms->fd, kms->crtc, 0, 0, 0, NULL, 0, NULL));
	expect_kept(panel, picture);

	step("the framebuffer is removed");
	kms_commit(kms, fb);
	kms_fb_destroy(kms, fb);
	expect_kept(panel, picture);

	step("blanking and suspend, without a framebuffer");
	kms_set_active(kms, false);
	kms_set_active(kms, true);
	panel_pm(panel, "suspend");
	panel_pm(panel, "resume");
	expect_kept(panel, picture);

	step("the framebuffer is removed in the dark");
	fb = kms_show(kms, picture);
	kms_set_active(kms, false);
	kms_fb_destroy(kms, fb);
	kms_set_active(kms, true);
	expect_kept(panel, picture);

	step("the client exits");
	fb = kms_show(kms, picture);
	kms_close(kms);
	kms_fb_destroy(kms, fb);
	expect_kept(panel, picture);
}

TEST(lcd_goes_off_with_its_client, "ssd1289-powered")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb;

	step("the framebuffer is removed");
	kms_fb_destroy(kms, kms_expect_noise(kms, 1));
	expect_black(panel);

	step("the client exits, and nobody has drawn in fbdev");
	fb = kms_expect_noise(kms, 2);
	kms_close(kms);
	kms_fb_destroy(kms, fb);
	WAIT_FOR(!sim_line(panel, "led").high && !sim_line(panel, "power-supply").high);
}
