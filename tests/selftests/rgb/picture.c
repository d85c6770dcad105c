// SPDX-License-Identifier: GPL-2.0-only
/* A panel with RGB input: from its node to the mode, the registers and the picture. */

#include "selftest.h"

TEST(picture, "look-*", .smoke = "look-ssd1298-bitbang")
{
	struct kms *kms = kms_open(panel);

	kms_leave(kms, kms_expect_frame_and_window(kms));
}

TEST(default_mode, "default-*")
{
	struct kms *kms = kms_open(panel);
	const drmModeModeInfo *mode = &kms->mode;

	CHECK_EQ(kms->connector->connector_type, DRM_MODE_CONNECTOR_DPI);
	CHECK(kms->connector->mmWidth && kms->connector->mmHeight);
	CHECK(mode->type & DRM_MODE_TYPE_PREFERRED);
	CHECK_EQ(mode->clock, panel_note_u32(panel, "khz", 0));
	CHECK_EQ(mode->htotal, 280);
	CHECK_EQ(mode->vtotal, 326);
	CHECK_EQ(mode->flags, DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC);
	kms_leave(kms, kms_expect_frame_and_window(kms));
}

TEST(timing, "timing-*")
{
	static const char *const registers[] = { "r15", "r16", "r17" };
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	unsigned int i;

	CHECK_EQ(sim_report(panel, "video_hz"),
		 panel_property_u32(panel, "panel-timing/clock-frequency", 0));
	for (i = 0; i < ARRAY_SIZE(registers); i++) {
		step("%s", registers[i]);
		CHECK_EQ(sim_report(panel, registers[i]), panel_note_u32(panel, registers[i], -1));
	}
	kms_leave(kms, fb);
}

TEST(entry_mode, "entry-*")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	CHECK_EQ(sim_report(panel, "r11"), panel_property_u32(panel, "solomon,entry-mode", -1));
	kms_leave(kms, fb);
}

/* Without solomon,clock-inverted. This also shows that the other cases could fail. */
TEST(chip_that_samples_on_the_other_edge, "other-edge")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_show(kms, panel_noise(panel, 1));

	CHECK(!sim_is_dark(panel));
	CHECK(!glass_shows(panel, fb->surface.picture));
	expect_breach(panel, "polarity: R15=00d0 does not suit DOTCLK");

	sim_control(panel, "set dot-edge=rising");
	expect_glass_now(panel, fb->surface.picture);
	kms_leave(kms, fb);
}

/* A client may set a mode of its own, and a drm_panel never hears of it. */
static void expect_shift(struct kms *kms, const struct kms_fb *fb, const drmModeModeInfo *mode,
			 int right, int down)
{
	const struct panel *panel = kms->panel;
	struct picture *shifted = picture_new(panel->width, panel->height, BLACK);
	struct rect rest = RECT(0, 0, panel->width - right, panel->height - down);

	picture_paste(shifted, right, down, picture_crop(fb->surface.picture, rest));
	CHECK_SYS(drmModeCreatePropertyBlob(kms->fd, mode, sizeof(*mode), &kms->mode_blob));
	kms_commit(kms, fb);
	expect_glass_now(panel, shifted);
}

TEST(mode_that_disagrees_with_the_registers, "plain-ssd1289-vc4 plain-ssd1298-rp1")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	drmModeModeInfo mode = kms->mode;

	step("longer back porches");
	mode.htotal += 3;
	mode.vtotal += 2;
	expect_shift(kms, fb, &mode, 3, 2);
	expect_no_breach(panel);

	step("and HSYNC upside down");
	mode.flags ^= DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PHSYNC;
	mode.htotal += mode.hsync_end - mode.hsync_start + 1;
	expect_shift(kms, fb, &mode, 4, 2);

	step("the panel's own mode");
	expect_shift(kms, fb, &kms->mode, 0, 0);
	expect_breach(panel, "does not suit HSYNC");
	kms_leave(kms, fb);
}

TEST(lines_that_disagree_with_the_straps, "other-lines")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_show(kms, panel_noise(panel, 1));

	expect_glass_now(panel, picture_new(panel->width, panel->height, BLACK));
	kms_leave(kms, fb);
	panel_unbind(panel);
	expect_breach(panel, "video on 16 lines, straps for 18");
}

TEST(orientation, "mounted-*")
{
	struct kms *kms = kms_open(panel);
	const drmModeConnector *connector = kms->connector;
	uint32_t id = kms_property(kms, connector->connector_id, "panel orientation");
	const drmModePropertyRes *property = drmModeGetProperty(kms->fd, id);
	int i = 0, j = 0;

	CHECK(property);
	while (connector->props[i] != id)
		i++;
	while (property->enums[j].value != connector->prop_values[i])
		CHECK(++j < property->count_enums);
	CHECK_STR(property->enums[j].name, panel_note(panel, "orientation"));

	/* Turning the picture is the client's job. */
	kms_leave(kms, kms_expect_noise(kms, 1));
}

TEST(console, "default-ssd1289 plain-ssd1298-rp1", .alone = true)
{
	int tty = console_attach(panel);

	CHECK_SYS(dprintf(tty, "login:\n\033[31mred \033[42mon\033[0;34m blue"));
	expect_glass(panel, console_picture(panel, tty));

	step("after scrolling");
	CHECK_SYS(dprintf(tty, "\033[0m\033[99B\n\n$ ls"));
	expect_glass(panel, console_picture(panel, tty));
}

/* What udev does when the device appears. It loads ssd1289 first, which must not bind. */
TEST(autoload, "fallback-*", .alone = true)
{
	struct kms *kms;

	CHECK_EQ(run("rmmod ssd1289_rgb ssd1289 && modprobe -bC tools/install/ssd-drm.conf '%s'",
		     panel_attr(panel, "modalias")), 0);
	CHECK_STR(panel_bound_driver(panel), "ssd1289_rgb");
	panel_wait_for_probe(panel);
	kms = kms_open(panel);
	kms_leave(kms, kms_expect_noise(kms, 1));
}

TEST(refused, "bad-*", .unbound = true)
{
	klog_allow("panel-timing: (could not find property|error reading timing)");
	expect_refused(panel);
}
