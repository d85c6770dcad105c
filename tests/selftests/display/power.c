// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the panel is on, and when it is off. The order and the delays of each
 * sequence are the models' business: they record what breaks a rule, RAM
 * noise on a lit glass included, and the harness fails a case for it.
 */

#include "selftest.h"

#define PLAIN_LCDS	"!(ssd1680)-r0"
#define POWERED_LCDS	"!(ssd1680)-powered"
#define LCDS		PLAIN_LCDS " " POWERED_LCDS
/* A TFT whose light cannot be switched stays awake; see the "lcd" program. */
#define SLEEP_IF_BLANK	"ssd1789a-r0 ssd1828-r0 *-backlit"

static bool is_switched(const struct panel *panel)
{
	return panel_has_property(panel, "power-supply");
}

static bool is_off(const struct panel *panel)
{
	if (!is_switched(panel))
		return !strcmp(sim_report_text(panel, "state"), "sleep");

	return !sim_line(panel, "power-supply").high && !sim_line(panel, "io-supply").high;
}

static void expect_off_now(const struct panel *panel)
{
	CHECK(is_off(panel));
	CHECK(sim_is_dark(panel));
	if (!is_switched(panel))
		return;

	CHECK(!sim_line(panel, "led").high);
	CHECK_LE(sim_line(panel, "led").changed_ns, sim_line(panel, "power-supply").changed_ns);
	CHECK_LE(sim_line(panel, "power-supply").changed_ns,
		 sim_line(panel, "io-supply").changed_ns);
	/* RES would feed a chip that has no other supply. */
	CHECK(!sim_line(panel, "res").high);
}

static void expect_on(const struct panel *panel, const struct kms_fb *fb)
{
	expect_glass(panel, fb->surface.picture);
	if (is_switched(panel))
		WAIT_FOR(sim_line(panel, "led").high);
}

static struct kms_fb *switch_on(struct kms *kms)
{
	struct kms_fb *fb = kms_show(kms, panel_noise(kms->panel, 1));

	expect_on(kms->panel, fb);

	return fb;
}

TEST(off_until_the_first_frame, "*-powered", .smoke = "ssd1828-powered")
{
	/* Opening and mapping is not drawing. */
	fbdev_open(panel);
	panel_sync(panel);

	CHECK_EQ(sim_report(panel, "spi_bytes"), 0);
	CHECK_EQ(sim_line(panel, "power-supply").edges, 0);
	CHECK_EQ(sim_line(panel, "io-supply").edges, 0);
	if (panel_has_property(panel, "backlight"))
		CHECK(!sim_line(panel, "led").high);

	kms_expect_noise(kms_open(panel), 1);
	CHECK_GE(sim_line(panel, "power-supply").edges, 1);
}

TEST(backlight_is_lit_only_over_a_picture, POWERED_LCDS)
{
	unsigned int led = sim_line(panel, "led").number;
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb;

	step("the moment it comes on");
	sim_control(panel, "watch %u", led);
	fb = switch_on(kms);
	expect_picture(panel, sim_snapshot(panel), fb->surface.picture);
	CHECK_LE(sim_line(panel, "io-supply").changed_ns,
		 sim_line(panel, "power-supply").changed_ns);

	step("the moment it goes off");
	sim_control(panel, "watch %u", led);
	kms_set_active(kms, false);
	WAIT_FOR(!sim_line(panel, "led").high);
	expect_picture(panel, sim_snapshot(panel), fb->surface.picture);
}

TEST(first_thing_visible_is_the_first_frame, PLAIN_LCDS)
{
	struct picture *picture = panel_noise(panel, 1), *glass;

	/* A slow bus leaves time to look. */
	sim_control(panel, "real-time on");
	kms_show(kms_open(panel), picture);
	WAIT_FOR(!(glass = sim_glass(panel))->dark);
	expect_picture(panel, glass, picture);
	CHECK_EQ(sim_report(panel, "unwritten_ram_shown"), 0);
}

TEST(disable_and_enable, SLEEP_IF_BLANK " " POWERED_LCDS, .smoke = "ssd1289-powered")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = switch_on(kms);

	kms_set_active(kms, false);
	WAIT_FOR(is_off(panel) && !(is_switched(panel) && sim_line(panel, "res").high));
	expect_off_now(panel);

	surface_noise(&fb->surface, RECT(4, 4, 20, 20), 2);
	kms_set_active(kms, true);
	expect_on(panel, fb);
}

TEST(fbdev_blank, SLEEP_IF_BLANK)
{
	struct fbdev *fbdev = fbdev_open(panel);

	fbdev_write(fbdev, 0, 0, panel_noise(panel, 1));
	expect_glass(panel, fbdev->surface.picture);

	CHECK_SYS(ioctl(fbdev->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	WAIT_FOR(is_off(panel));

	fbdev_write(fbdev, 0, 0, panel_noise(panel, 2));
	panel_sync(panel);
	expect_off_now(panel);

	CHECK_SYS(ioctl(fbdev->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	expect_glass(panel, fbdev->surface.picture);
}

TEST(suspend_and_resume, LCDS, .smoke = "ssd1789a-r0")
{
	struct kms_fb *fb = switch_on(kms_open(panel));

	panel_pm(panel, "suspend");
	expect_off_now(panel);
	panel_pm(panel, "resume");
	expect_on(panel, fb);
}

TEST(shutdown, LCDS " ssd1828-parallel")
{
	switch_on(kms_open(panel));
	panel_pm(panel, "shutdown");
	expect_off_now(panel);
}

TEST(unbind_and_bind, LCDS, .smoke = "ssd1298-powered")
{
	switch_on(kms_open(panel));
	panel_unbind(panel);
	expect_off_now(panel);

	panel_bind(panel);
	kms_expect_noise(kms_open(panel), 2);
}

TEST(unbind_during_power_on, LCDS)
{
	kms_show(kms_open(panel), panel_noise(panel, 1));
	WAIT_FOR(sim_report(panel, "spi_bytes"));
	panel_unbind(panel);
	expect_off_now(panel);
}

TEST(epaper_keeps_its_picture_without_power, "ssd1680-powered")
{
	struct kms_fb *fb = kms_expect_noise(kms_open(panel), 1);

	panel_pm(panel, "suspend");
	CHECK(is_off(panel));
	panel_pm(panel, "resume");

	panel_unbind(panel);
	CHECK(is_off(panel));
	expect_glass_now(panel, fb->surface.picture);
}

TEST(field_bug_04_shutdown_while_the_console_prints, "ssd1289-r0 ssd1828-r0", .alone = true)
{
	int line, tty = console_attach(panel);

	/* The harness ends this with the case. */
	if (!CHECK_SYS(fork())) {
		for (line = 0; ; line++) {
			dprintf(tty, "\n%d", line);
			sleep_ms(2);
		}
	}

	WAIT_FOR(panel_counter(panel, "frames") >= 3);
	panel_pm(panel, "shutdown");
	expect_off_now(panel);

	step("more text, after the shutdown");
	dprintf(tty, "\nbye");
	panel_unbind(panel);
	expect_off_now(panel);
}

TEST(field_bug_11_power_lost_while_off, SLEEP_IF_BLANK " ssd1289-look-no-reset")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = switch_on(kms);

	step("while disabled");
	kms_set_active(kms, false);
	WAIT_FOR(is_off(panel));
	panel_sync(panel);
	sim_control(panel, "power-loss");
	kms_set_active(kms, true);
	expect_on(panel, fb);

	step("while suspended");
	panel_pm(panel, "suspend");
	sim_control(panel, "power-loss");
	panel_pm(panel, "resume");
	expect_on(panel, fb);
}
