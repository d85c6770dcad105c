// SPDX-License-Identifier: GPL-2.0-only
/* A panel with RGB input goes on and off. The model objects if it is awake with no clock. */

#include "selftest.h"

#define SOME	"plain-ssd1289-vc4 plain-ssd1298-rp1 powered-ssd1289-rp1 powered-ssd1298-vc4"

static void expect_on(const struct panel *panel, const struct kms_fb *fb)
{
	expect_glass_now(panel, fb->surface.picture);
	if (panel_has_property(panel, "backlight"))
		CHECK(sim_line(panel, "led").high);
}

static void expect_off(const struct panel *panel)
{
	const char *state = sim_report_text(panel, "state");

	CHECK(sim_is_dark(panel));
	if (strcmp(state, "off") && strcmp(state, "reset"))
		CHECK_STR(state, "sleep");
	if (panel_has_property(panel, "backlight"))
		CHECK(!sim_line(panel, "led").high);
}

static void expect_unpowered(const struct panel *panel)
{
	expect_off(panel);
	if (!panel_has_property(panel, "power-supply"))
		return;

	CHECK(!sim_line(panel, "power-supply").high);
	CHECK(!sim_line(panel, "io-supply").high);
	CHECK_LE(sim_line(panel, "power-supply").changed_ns,
		 sim_line(panel, "io-supply").changed_ns);
}

TEST(order_of_switching, "powered-*")
{
	unsigned int led = sim_line(panel, "led").number;
	struct kms *kms = kms_open(panel);
	unsigned long long clock_ns;
	struct kms_fb *fb;

	CHECK_EQ(sim_report(panel, "spi_bytes"), 0);
	CHECK_EQ(sim_line(panel, "power-supply").edges, 0);
	CHECK(!sim_line(panel, "led").high);

	step("the moment the backlight comes on");
	sim_control(panel, "watch %u", led);
	fb = kms_expect_noise(kms, 1);
	expect_picture(panel, sim_snapshot(panel), fb->surface.picture);
	CHECK_LE(sim_line(panel, "io-supply").changed_ns,
		 sim_line(panel, "power-supply").changed_ns);

	step("the host's order");
	clock_ns = sim_report(panel, "video_started_ns");
	CHECK_EQ(clock_ns < sim_line(panel, "io-supply").changed_ns,
		 !!panel_note(panel, "clock-first"));

	step("the moment the backlight goes off");
	sim_control(panel, "watch %u", led);
	kms_set_active(kms, false);
	expect_picture(panel, sim_snapshot(panel), fb->surface.picture);
	kms_leave(kms, fb);
}

TEST(disable_and_enable, "plain-* powered-* shut-* no-reset-*")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	kms_set_active(kms, false);
	expect_unpowered(panel);
	CHECK_EQ(sim_report(panel, "video_hz"), 0);

	surface_noise(&fb->surface, RECT(4, 4, 20, 20), 2);
	kms_set_active(kms, true);
	expect_on(panel, fb);
	kms_leave(kms, fb);
}

TEST(suspend_and_resume, SOME)
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	step("the host sleeps first");
	host_pm(panel, "suspend");
	panel_pm(panel, "suspend");
	expect_unpowered(panel);
	sim_control(panel, "power-loss");
	panel_pm(panel, "resume");
	expect_off(panel);
	host_pm(panel, "resume");
	expect_on(panel, fb);

	step("the panel sleeps first");
	panel_pm(panel, "suspend");
	expect_off(panel);
	host_pm(panel, "suspend");
	expect_unpowered(panel);
	host_pm(panel, "resume");
	panel_pm(panel, "resume");
	expect_on(panel, fb);

	step("the host does not sleep");
	panel_pm(panel, "suspend");
	panel_pm(panel, "resume");
	expect_on(panel, fb);
	kms_leave(kms, fb);
}

/* As after a crash. */
TEST(chip_that_was_left_awake, "no-reset-*")
{
	struct kms *kms = kms_open(panel);

	kms_leave(kms, kms_expect_noise(kms, 1));
	WAIT_FOR(!sim_is_dark(panel));
	sim_control(panel, "fail all");
	panel_unbind(panel);
	expect_log("cannot switch the panel off");
	expect_breach(panel, "no-clock");
	CHECK_STR(sim_report_text(panel, "state"), "on");

	sim_control(panel, "fail none");
	panel_bind(panel);
	panel_wait_for_probe(panel);
	CHECK_STR(sim_report_text(panel, "state"), "sleep");
	CHECK_EQ(sim_report(panel, "video_hz"), 0);
	/* The first of the commands found it awake. */
	sim_control(panel, "clear");
}

TEST(unbind_and_bind, SOME)
{
	struct kms *kms = kms_open(panel);

	/* fbdev takes over from the last client. */
	kms_leave(kms, kms_expect_noise(kms, 1));
	WAIT_FOR(!sim_is_dark(panel));

	panel_unbind(panel);
	expect_unpowered(panel);
	CHECK(!file_find(format("%s/drm/card*", panel->card_parent)));

	panel_bind(panel);
	panel_wait_for_probe(panel);
	kms = kms_open(panel);
	kms_leave(kms, kms_expect_noise(kms, 2));
}

TEST(failed_transfer, "plain-ssd1298-vc4 powered-ssd1289-rp1")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	long long transfers = sim_report(panel, "spi_transfers");
	const long long places[] = { 1, transfers / 2, transfers };
	unsigned int i;

	klog_allow("cannot switch the panel o(n|ff)");
	for (i = 0; i < ARRAY_SIZE(places); i++) {
		step("transfer %lld of switching on", places[i]);
		kms_set_active(kms, false);
		sim_control(panel, "fail %lld", places[i]);
		kms_set_active(kms, true);
		CHECK_EQ(klog_count("cannot switch the panel on"), i + 1);
		expect_unpowered(panel);

		kms_set_active(kms, false);
		kms_set_active(kms, true);
		expect_on(panel, fb);
	}

	step("a dead bus, when switching off");
	sim_control(panel, "fail all");
	kms_set_active(kms, false);
	expect_log("cannot switch the panel off");
	expect_unpowered(panel);
	sim_control(panel, "fail none");
	kms_set_active(kms, true);
	expect_on(panel, fb);
	kms_leave(kms, fb);
}
