// SPDX-License-Identifier: GPL-2.0-only
/* Blanking a TFT whose backlight is wired to the supply: asleep, it would be white. */

#include "selftest.h"

static void expect_black(const struct panel *panel)
{
	expect_glass(panel, picture_new(panel->width, panel->height, BLACK));
}

static struct kms_fb *draw_and_blank(struct kms *kms)
{
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	kms_set_active(kms, false);
	expect_black(kms->panel);

	return fb;
}

TEST(blank_is_black_and_never_white, "bare-*", .smoke = "bare-ssd1289")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = draw_and_blank(kms);

	kms_set_active(kms, true);
	expect_glass(panel, fb->surface.picture);
	panel_sync(panel);
	CHECK_EQ(sim_report(panel, "lightings"), 1);

	kms_set_active(kms, false);
	panel_unbind(panel);
	CHECK_STR(sim_report_text(panel, "state"), "sleep");
}

TEST(blank_hides_what_is_drawn_meanwhile, "bare-fbtft")
{
	struct fbdev *fbdev = fbdev_open(panel);

	step("before the first frame, it lights nothing");
	CHECK_SYS(ioctl(fbdev->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	CHECK_SYS(ioctl(fbdev->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	panel_sync(panel);
	CHECK_EQ(sim_report(panel, "spi_bytes"), 0);

	step("after it");
	fbdev_write(fbdev, 0, 0, panel_noise(panel, 1));
	expect_glass(panel, fbdev->surface.picture);
	CHECK_SYS(ioctl(fbdev->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	fbdev_write(fbdev, 0, 0, panel_noise(panel, 2));
	panel_sync(panel);
	expect_black(panel);
	CHECK_SYS(ioctl(fbdev->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	expect_glass(panel, fbdev->surface.picture);
}

TEST(blank_outlasts_a_suspend, "bare-ssd1289")
{
	draw_and_blank(kms_open(panel));
	panel_pm(panel, "suspend");
	CHECK_STR(sim_report_text(panel, "state"), "sleep");
	panel_pm(panel, "resume");
	expect_black(panel);
	panel_pm(panel, "shutdown");
	CHECK_STR(sim_report_text(panel, "state"), "sleep");
}

TEST(blank_outlasts_a_failed_transfer, "bare-ssd1289")
{
	struct kms *kms = kms_open(panel);

	kms_expect_noise(kms, 1);
	panel_sync(panel);
	sim_control(panel, "fail 1");
	kms_set_active(kms, false);
	expect_black(panel);
	expect_log("bus transfer failed");
}

TEST(field_bug_11_power_lost_while_blank, "bare-ssd12*")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = draw_and_blank(kms);

	panel_sync(panel);
	sim_control(panel, "power-loss");
	expect_breach(panel, "the supply went while the display was on");
	kms_set_active(kms, true);
	expect_glass(panel, fb->surface.picture);
}

TEST(blank_lets_normally_black_glass_sleep, "set-ssd1289-normally-black")
{
	struct kms *kms = kms_open(panel);

	kms_expect_noise(kms, 1);
	kms_set_active(kms, false);
	CHECK_STR(sim_report_text(panel, "state"), "sleep");
	CHECK_EQ(sim_glass(panel)->pixels[0], BLACK);
}
