// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs of partial refreshes: the high voltage that is held between them, their
 * windows, the wear that they cause and the throttle. As in policy.c, an upper
 * bound on a time has to hold in one of several tries.
 */

#include "sheet.h"

#define BUS_FAILED	"bus transfer failed .-EIO"

/* From the manual. */
#define CREDIT		20
#define PIXEL_WEAR	40

#define CELL		4

TEST(lone_partial_ends_with_the_voltage_off, "burst-otp burst-host")
{
	struct sheet *sheet = sheet_open(panel);

	CHECK_STR(panel_attr(panel, "voltage_hold_ms"), "300");
	expect_patch(sheet, "partial");
	CHECK_EQ(sim_report(panel, "analog"), 0);
	CHECK_EQ(sim_report(panel, "analog_idle_ms"), 0);
}

static bool burst_keeps_its_bounds(struct sheet *sheet)
{
	struct panel *panel = sheet->panel;

	start_burst(sheet);
	sim_control(panel, "clear");
	for (int i = 0; i < 3; i++) {
		draw_patch(sheet);
		panel_sync(panel);
	}
	WAIT_FOR(!sim_report(panel, "analog"));
	expect_shown(sheet);

	return !sim_report(panel, "analog_starts") &&
	       sim_report(panel, "max_analog_idle_ms") <= 1000;
}

TEST(voltage_is_held_in_a_burst_and_never_idle_for_a_second, "burst-otp* burst-host*")
{
	struct sheet *sheet = sheet_open(panel);

	keep_awake(panel);
	WAIT_FOR(burst_keeps_its_bounds(sheet));
}

static void expect_no_hold(struct sheet *sheet)
{
	long long idle = sim_report(sheet->panel, "analog_idle_ms");

	for (int i = 0; i < 4; i++) {
		draw_patch(sheet);
		panel_sync(sheet->panel);
		CHECK_EQ(sim_report(sheet->panel, "analog"), 0);
	}
	expect_shown(sheet);
	CHECK_EQ(sim_report(sheet->panel, "analog_idle_ms"), idle);
}

TEST(hold_can_be_switched_off, "burst-unheld")
{
	struct sheet *sheet = sheet_open(panel);

	CHECK_STR(panel_attr(panel, "voltage_hold_ms"), "0");
	expect_no_hold(sheet);

	step("in sysfs");
	start_burst(sheet);
	set_attr(panel, "voltage_hold_ms", "0");
	WAIT_FOR(!sim_report(panel, "analog"));
	expect_no_hold(sheet);
}

/* The model reports a sleep, a reset or a cut that meets the high voltage. */
static void expect_safe(struct sheet *sheet)
{
	CHECK_EQ(sim_report(sheet->panel, "analog"), 0);
	expect_shown_now(sheet);
}

TEST(voltage_is_off_before_anything_else, "burst-reads*")
{
	struct sheet *sheet = sheet_open(panel);
	int temperature;

	step("sleep");
	start_burst(sheet);
	send_to_sleep(panel);
	expect_safe(sheet);

	step("blanking");
	start_burst(sheet);
	kms_set_active(sheet->kms, false);
	panel_sync(panel);
	expect_safe(sheet);
	kms_set_active(sheet->kms, true);

	step("suspend");
	start_burst(sheet);
	panel_pm(panel, "suspend");
	expect_safe(sheet);
	panel_pm(panel, "resume");

	step("the sensor");
	start_burst(sheet);
	CHECK_EQ(read_temperature(panel, &temperature), 0);
	CHECK_EQ(temperature, 25000);

	step("another kind of refresh");
	start_burst(sheet);
	draw_page(sheet);
	panel_sync(panel);
	expect_safe(sheet);

	step("shutdown");
	start_burst(sheet);
	panel_pm(panel, "shutdown");
	expect_safe(sheet);
}

TEST(voltage_is_off_before_unbind, "burst-host")
{
	struct sheet *sheet = sheet_open(panel);

	start_burst(sheet);
	panel_unbind(panel);
	expect_safe(sheet);
	expect_off_now(panel);
}

static void expect_recovery(struct sheet *sheet)
{
	WAIT_FOR(!strcmp(panel_attr(sheet->panel, "status"), "ok"));
	expect_shown(sheet);
}

TEST(each_transfer_in_a_burst_fails, "burst-host")
{
	struct sheet *sheet = sheet_open(panel);
	bool failed;
	int nth = 0;

	klog_allow(BUS_FAILED);
	keep_awake(panel);
	do {
		long long before = sim_report(panel, "spi_failed");

		step("transfer %d", ++nth);
		start_burst(sheet);
		sim_control(panel, "%s %d", nth % 2 ? "fail" : "tear", nth);
		draw_patch(sheet);
		panel_set_attr(panel, "sync", "1");
		sim_control(panel, "fail none");
		failed = sim_report(panel, "spi_failed") > before;
		panel_sync(panel);
		expect_at_most_a_cut_command(panel);
		expect_shown(sheet);
	} while (failed);

	CHECK_GE(nth, 30);
}

/* Nothing but RES can then end it, which the model reports. */
TEST(voltage_is_off_when_the_bus_dies, "burst-otp")
{
	struct sheet *sheet = sheet_open(panel);

	klog_allow(BUS_FAILED);
	for (int drawing = 0; drawing < 2; drawing++) {
		step(drawing ? "in a refresh" : "while the voltage is held");
		do {
			sim_control(panel, "fail none");
			start_burst(sheet);
			sim_control(panel, "fail all");
		} while (!sim_report(panel, "analog"));

		if (drawing)
			draw_patch(sheet);
		WAIT_FOR(!sim_report(panel, "analog"));
		CHECK(!strstr(sim_breaches(panel), "analog-idle"));
		sim_control(panel, "clear");
		sim_control(panel, "fail none");
		draw_patch(sheet);
		expect_recovery(sheet);
	}
}

TEST(voltage_is_off_when_the_chip_hangs, "burst-impatient")
{
	struct sheet *sheet = sheet_open(panel);

	klog_allow(SLOW_GLASS "|BUSY timed out");
	start_burst(sheet);
	sim_control(panel, "set hang=1");
	draw_patch(sheet);
	WAIT_FOR(panel_counter(panel, "errors"));
	expect_recovery(sheet);
	CHECK_EQ(sim_report(panel, "analog"), 0);
}

static long long bytes_for_a_patch(struct sheet *sheet)
{
	long long before = sim_report(sheet->panel, "spi_bytes");

	draw_patch(sheet);
	panel_sync(sheet->panel);

	return sim_report(sheet->panel, "spi_bytes") - before;
}

TEST(windows_under_every_ping_pong, "windows-*")
{
	static const char *const choices[] = { "none", "swap", "copy" };
	struct sheet *sheet = sheet_open(panel);

	keep_awake(panel);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(choices); i++) {
		step("ping-pong=%s, hold %s", choices[i / 2], i % 2 ? "off" : "on");
		sim_control(panel, "set ping-pong=%s", choices[i / 2]);
		set_attr(panel, "voltage_hold_ms", i % 2 ? "0" : "800");
		for (int small = 0; small < 3; small++)
			WAIT_FOR(bytes_for_a_patch(sheet) <= 600);
		expect_shown(sheet);
	}
	CHECK_EQ(sim_report(panel, "refreshes_full"), 1);
}

static struct sheet *open_white(struct panel *panel)
{
	struct sheet *sheet = sheet_open(panel);

	keep_awake(panel);
	draw_fill(sheet, all_of(panel), WHITE);
	expect_refresh(sheet, "full");

	return sheet;
}

static struct rect cell(const struct sheet *sheet, int n)
{
	int columns = sheet->panel->width / 8;

	return RECT(n % columns * 8, n / columns * CELL, CELL, CELL);
}

static void tick(struct sheet *sheet, int n)
{
	draw_fill(sheet, cell(sheet, 0), n % 2 ? WHITE : BLACK);
}

static void type(struct sheet *sheet, int n)
{
	draw_fill(sheet, cell(sheet, n), BLACK);
}

/* Returns how many of them were partial before the first that was not. */
static int run_of_partials(struct sheet *sheet, void (*draw)(struct sheet *, int), int count)
{
	int n;

	for (n = 0; n < count; n++) {
		draw(sheet, n);
		panel_sync(sheet->panel);
		if (strcmp(sim_report_text(sheet->panel, "last_refresh"), "partial"))
			break;
	}
	expect_shown(sheet);

	return n;
}

TEST(clock_wears_its_pixels, "wear-clock")
{
	CHECK_EQ(run_of_partials(open_white(panel), tick, 60), PIXEL_WEAR);
	CHECK_EQ(sim_report(panel, "max_pixel_wear"), PIXEL_WEAR);
}

TEST(typing_does_not, "wear-typing")
{
	CHECK_EQ(run_of_partials(open_white(panel), type, 60), 60);
}

TEST(budget_that_was_set_counts_refreshes, "wear-budget")
{
	struct sheet *sheet = open_white(panel);

	CHECK_STR(panel_attr(panel, "partial_budget"), "5");
	set_attr(panel, "partial_budget", "5");
	CHECK_EQ(run_of_partials(sheet, type, 60), 4 * 5);
}

/* A sync would let a frame through. */
static void expect_unaided(struct sheet *sheet, void (*draw)(struct sheet *, int), int count)
{
	for (int n = 0; n < count; n++) {
		draw(sheet, n);
		expect_glass(sheet->panel, sheet->fb->surface.picture);
	}
}

TEST(throttle_holds_a_clock_back_until_it_is_lifted, "throttled-clock")
{
	struct sheet *sheet = open_white(panel);

	CHECK_STR(panel_attr(panel, "sustained_interval_ms"), "86400000");
	expect_unaided(sheet, tick, CREDIT - 2);
	for (int n = 0; n < 8; n++) {
		tick(sheet, n);
		sleep_ms(150);
	}
	/* Two ticks pass for typing. */
	CHECK_LE(sim_report(panel, "refreshes"), CREDIT + 2 + 1);

	draw_patch(sheet);
	set_attr(panel, "sustained_interval_ms", "0");
	expect_glass(panel, sheet->fb->surface.picture);
	expect_unaided(sheet, tick, CREDIT + 4);
}

TEST(throttle_lets_typing_through, "throttled-typing")
{
	expect_unaided(open_white(panel), type, CREDIT + 8);
}

TEST(throttle_sets_the_pace, "throttled-default")
{
	long long start = sim_report(panel, "now_ns");

	CHECK_STR(panel_attr(panel, "sustained_interval_ms"), "1000");
	expect_unaided(open_white(panel), tick, CREDIT + 6);
	CHECK_GE(sim_report(panel, "last_refresh_start_ns") - start, 4 * 1000 * NS_PER_MS);
}
