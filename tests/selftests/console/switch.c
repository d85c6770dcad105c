// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs file "console", standalone panels, and the depth of /dev/fbN. */

#include <linux/kd.h>
#include <linux/tiocl.h>

#include "selftest.h"

static void set_console(const struct panel *panel, const char *value)
{
	CHECK_EQ(panel_set_attr(panel, "console", value), 0);
	CHECK_STR(panel_attr(panel, "console"), value);
}

static void screen_saver(int tty, bool on)
{
	CHECK_SYS(ioctl(tty, TIOCLINUX, (char []){ on ? TIOCL_BLANKSCREEN : TIOCL_UNBLANKSCREEN }));
}

static void expect_untouched(const struct panel *panel, const struct picture *picture)
{
	panel_sync(panel);
	expect_glass_now(panel, picture);
}

static const struct picture *show_noise(const struct panel *panel, struct fbdev *fbdev)
{
	fbdev_write(fbdev, 0, 0, panel_noise(panel, 1));
	expect_glass(panel, fbdev->surface.picture);

	return fbdev->surface.picture;
}

TEST(picture_stays, "tft epaper", .alone = true, .smoke = "tft")
{
	struct fbdev *fbdev = fbdev_open(panel);
	const struct picture *picture;
	int tty = console_attach(panel);

	CHECK_STR(panel_attr(panel, "console"), "1");
	CHECK_STR(panel_attr(panel, "standalone"), "0");
	dprintf(tty, "\033[16;50]\033[?25h");
	set_console(panel, "0");
	picture = show_noise(panel, fbdev);

	step("text, scrolling, erasing and the cursor");
	dprintf(tty, "\033[2J1\n2\n3\n4\n5\n6\n7\nlogin: ");
	sleep_ms(150);
	expect_untouched(panel, picture);

	step("the screen saver");
	screen_saver(tty, true);
	expect_untouched(panel, picture);
	screen_saver(tty, false);
	expect_untouched(panel, picture);

	step("mmap()");
	surface_noise(&fbdev->surface, RECT(3, 5, 20, 9), 2);
	expect_glass(panel, picture);

	step("the console returns, out to the edges");
	dprintf(tty, "\033[?25l");
	set_console(panel, "1");
	expect_glass(panel, console_picture(panel, tty));
}

TEST(programs_still_blank, "tft", .alone = true)
{
	const char *blank = format("/sys/class/graphics/fb%d/blank", panel_fb(panel));
	struct fbdev *fbdev = fbdev_open(panel);
	const struct picture *picture;
	int tty = console_attach(panel);

	step("a picture ends the screen saver");
	screen_saver(tty, true);
	WAIT_FOR(sim_is_dark(panel));
	set_console(panel, "0");
	picture = show_noise(panel, fbdev);
	WAIT_FOR(sim_line(panel, "led").high);

	step("FBIOBLANK, which the console does not undo");
	CHECK_SYS(ioctl(fbdev->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	WAIT_FOR(sim_is_dark(panel));
	screen_saver(tty, false);
	panel_sync(panel);
	CHECK(sim_is_dark(panel));
	CHECK_SYS(ioctl(fbdev->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	expect_glass(panel, picture);

	step("sysfs");
	CHECK_EQ(file_write(blank, "1"), 0);
	WAIT_FOR(sim_is_dark(panel));
	CHECK_EQ(file_write(blank, "0"), 0);
	expect_glass(panel, picture);
}

TEST(kms_picture_stays, "epaper", .alone = true)
{
	int tty = console_attach(panel);
	struct kms_fb *fb;
	struct kms *kms;

	dprintf(tty, "login: ");
	set_console(panel, "0");
	kms = kms_open(panel);
	fb = kms_expect_noise(kms, 1);

	step("a return to text mode, which would take the card from its master");
	CHECK_SYS(ioctl(tty, KDSETMODE, KD_GRAPHICS));
	CHECK_SYS(ioctl(tty, KDSETMODE, KD_TEXT));
	CHECK_EQ(drmModeGetCrtc(kms->fd, kms->crtc)->buffer_id, fb->id);

	step("the client leaves");
	kms_close(kms);
	kms_fb_destroy(kms, fb);
	expect_untouched(panel, panel_noise(panel, 1));

	set_console(panel, "1");
	expect_glass(panel, console_picture(panel, tty));
}

TEST(standalone, "standalone", .alone = true)
{
	int tty = console_attach(panel);

	CHECK_STR(panel_attr(panel, "console"), "0");
	CHECK_STR(panel_attr(panel, "standalone"), "1");
	dprintf(tty, "login: ");
	panel_sync(panel);
	CHECK_EQ(sim_report(panel, "bytes"), 0);

	set_console(panel, "1");
	expect_glass(panel, console_picture(panel, tty));
}

TEST(bad_value, "tft")
{
	static const char *const values[] = { "2", "10", "-1", "off", "\n" };
	const struct picture *picture = show_noise(panel, fbdev_open(panel));
	size_t i;

	for (i = 0; i < ARRAY_SIZE(values); i++)
		CHECK_EQ(panel_set_attr(panel, "console", values[i]), -EINVAL);
	expect_log("console must be 0 or 1");
	CHECK_STR(panel_attr(panel, "console"), "1");

	step("with the console on no panel");
	set_console(panel, "0");
	set_console(panel, "1");
	expect_untouched(panel, picture);
}

TEST(depth, "tft rgb565", .smoke = "rgb565")
{
	int bits = panel_property_u32(panel, "solomon,fbdev-bits-per-pixel", 32), i;
	struct fbdev *fbdev = fbdev_open(panel);

	CHECK_EQ(fbdev->var.bits_per_pixel, bits);
	CHECK_EQ(fbdev->fix.line_length, panel->width * bits / 8);
	for (i = 0; i < panel->width * panel->height; i++)
		CHECK_SYS(write(fbdev->fd, bits == 16 ? "\x00\xf8" : "\0\0\xff", bits / 8));
	expect_glass(panel, picture_new(panel->width, panel->height, RED));
}

TEST(bad_depth, "bad-depth", .unbound = true)
{
	expect_refused(panel);
}
