// SPDX-License-Identifier: GPL-2.0-only
/* An LCD's bus fails. The e-paper tests have the same for their chip. */

#include "selftest.h"

#define BUS_FAILED	"bus transfer failed .-EIO"

static void switch_on(struct kms *kms, struct kms_fb *fb, int nth)
{
	kms_set_active(kms, true);
}

static void draw_corners(struct kms *kms, struct kms_fb *fb, int nth)
{
	surface_noise(&fb->surface, RECT(0, 0, 6, 3), 2 * nth);
	surface_noise(&fb->surface, RECT(29, 16, 8, 3), 2 * nth + 1);
	kms_dirty(kms, fb, NULL, 0);
}

/*
 * Spoil the first transfer of @action, then the second, and so on. The client
 * does nothing more, so each is also a failure of its last frame.
 */
static void sweep(struct panel *panel, void (*action)(struct kms *kms, struct kms_fb *fb, int nth))
{
	const char *verb = panel_note(panel, "verb");
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	int nth = 0;

	do {
		step("transfer %d", ++nth);
		if (action == switch_on)
			kms_set_active(kms, false);
		sim_control(panel, "clear");
		sim_control(panel, "%s %d", verb, nth);
		action(kms, fb, nth);
		expect_glass(panel, fb->surface.picture);
		panel_sync(panel);
		expect_glass_now(panel, fb->surface.picture);
		sim_control(panel, "fail none");

		/* Half a transfer may break a rule, but must not lead to worse. */
		CHECK(!strstr(sim_breaches(panel), "otp"));
		CHECK(!strstr(sim_breaches(panel), "voltage"));
		if (!strcmp(verb, "fail"))
			expect_no_breach(panel);
	} while (sim_report(panel, "spi_failed"));

	CHECK_GE(nth, 3);
	CHECK_EQ(panel_counter(panel, "errors"), nth - 1);
	CHECK_GE(klog_count(BUS_FAILED), 1);
}

TEST(each_transfer_of_power_on, "sweep-*")
{
	sweep(panel, switch_on);
}

TEST(each_transfer_of_a_flush, "sweep-*", .smoke = "sweep-fail-ssd1828")
{
	sweep(panel, draw_corners);
}

static void fail_for_a_while(struct panel *panel, const char *fault, const char *cure,
			     int error, const char *status)
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	sim_control(panel, "%s", fault);
	kms_draw_noise(kms, fb, RECT(0, 0, 9, 9), 2);
	WAIT_FOR(panel_counter(panel, "errors") >= 3);
	CHECK_EQ(panel_set_attr(panel, "sync", "1"), error);
	CHECK_STR(panel_attr(panel, "status"), status);

	step("flips go on meanwhile");
	kms_flip(kms, fb);
	kms_wait_flip(kms);

	sim_control(panel, "%s", cure);
	expect_glass(panel, fb->surface.picture);
	WAIT_FOR(!strcmp(panel_attr(panel, "status"), "ok"));
}

TEST(dead_bus_is_logged_once, "plain-!(ssd1680)")
{
	fail_for_a_while(panel, "fail all", "fail none", -EIO, "bus-error");
	CHECK_EQ(klog_count(BUS_FAILED), 1);
}

TEST(busy_stuck_high, "busy-*")
{
	fail_for_a_while(panel, "set busy=stuck-high", "set busy=normal", -ETIMEDOUT,
			 "busy-timeout");
	CHECK_EQ(klog_count("BUSY timed out"), 1);
}

TEST(busy_stuck_low, "busy-*")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	sim_control(panel, "set busy=stuck-low");
	surface_fill(&fb->surface, RECT(0, 0, 37, 15), RED);
	draw_corners(kms, fb, 1);
	expect_glass(panel, fb->surface.picture);
	CHECK_GE(sim_report(panel, "fills"), 1);
}

TEST(failed_power_off_still_ends_dark, "plain-!(ssd1680)")
{
	kms_expect_noise(kms_open(panel), 1);
	panel_sync(panel);
	sim_control(panel, "fail all");
	panel_unbind(panel);
	CHECK(sim_is_dark(panel));
}
