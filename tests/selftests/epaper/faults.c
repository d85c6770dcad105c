// SPDX-License-Identifier: GPL-2.0-only
/* BUSY, and transfers that fail. bugs.c has BUSY stuck high, stuck low and late. */

#include "sheet.h"

#define BUS_FAILED	"bus transfer failed .-EIO"

/* Twelve times the refresh-timeout-ms of the impatient boards. */
#define GIVES_UP_MS	2400

/* Summed over the CPUs; -1 if the device has no interrupt. */
static long long interrupts(const struct panel *panel)
{
	char *text = format("%s\n", file_text("/proc/interrupts"));
	char *at = strstr(text, format(" %s\n", panel->device)), *end;
	long long sum = 0;

	if (!at)
		return -1;

	*at = '\0';
	for (at = strchr(strrchr(text, '\n'), ':') + 1; ; at = end) {
		sum += strtoll(at, &end, 10);
		if (end == at)
			return sum;
	}
}

TEST(busy_by_interrupt, "faults-otp")
{
	long long before = interrupts(panel);

	CHECK_GE(before, 0);
	sheet_open(panel);
	WAIT_FOR(interrupts(panel) > before);
}

TEST(busy_polled, "polled*")
{
	CHECK_EQ(interrupts(panel), -1);
	expect_patch(sheet_open(panel), "partial");
}

TEST(hung_chip_is_reset_and_retried_with_back_off, "impatient-@(hung|switched|ssd1677)")
{
	struct sheet *sheet = sheet_open(panel);
	long long drawn = sim_report(panel, "now_ns");

	klog_allow(SLOW_GLASS);
	sim_control(panel, "set hang=2");
	draw_patch(sheet);
	expect_shown_unaided(sheet);

	CHECK_EQ(klog_count("BUSY timed out"), 1);
	CHECK_EQ(panel_counter(panel, "errors"), 2);
	CHECK_STR(panel_attr(panel, "status"), "ok");
	CHECK_STR(sim_report_text(panel, "last_refresh"), "full");
	CHECK_GE(sim_report(panel, "last_refresh_start_ns") - drawn,
		 (2 * GIVES_UP_MS + 250 + 500) * NS_PER_MS);
}

static void expect_slow_refresh_ends(struct panel *panel)
{
	struct sheet *sheet;

	/* This node has no third ink to give. */
	panel->look.palette = PALETTE_MONO;
	sheet = sheet_start(panel);
	CHECK_EQ(panel_set_attr(panel, "sync", "1"), 0);
	expect_refresh(sheet, "full");
	CHECK_EQ(klog_count(SLOW_GLASS), 1);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
	CHECK_STR(panel_attr(panel, "status"), "ok");
}

TEST(slow_glass_is_left_to_finish, "impatient-slow")
{
	sim_control(panel, "set full-ms=75000");
	expect_slow_refresh_ends(panel);
}

TEST(red_glass_under_a_mono_node_gets_two_minutes, "mistaken", .by_name = true, .seconds = 400)
{
	sim_control(panel, "set full-ms=115000");
	expect_slow_refresh_ends(panel);
}

TEST(three_cut_refreshes_stop_the_driver, "impatient-endless")
{
	struct sheet *sheet;

	klog_allow(SLOW_GLASS "|BUSY timed out");
	sim_control(panel, "set full-ms=600000");
	sheet = sheet_start(panel);
	expect_log("stopp.*refresh|refresh.*stopp");

	step("no new frame starts a fourth");
	sim_control(panel, "set full-ms=0");
	draw_page(sheet);
	CHECK_NE(panel_set_attr(panel, "sync", "1"), 0);
	sleep_ms(1500);
	CHECK(strcmp(panel_attr(panel, "status"), "ok"));
	CHECK_EQ(sim_report(panel, "analog"), 0);
	CHECK_EQ(sim_report(panel, "refreshes"), 3);
	CHECK_EQ(sim_report(panel, "refreshes_cut"), 3);
	expect_breach(panel, "interrupted");

	step("until the user asks");
	set_attr(panel, "refresh", "1");
	expect_refresh(sheet, "full");
	CHECK_STR(panel_attr(panel, "status"), "ok");
	expect_patch(sheet, "partial");
}

TEST(dead_bus_comes_back, "faults-red")
{
	struct sheet *sheet = sheet_open(panel);

	sim_control(panel, "fail all");
	draw_patch(sheet);
	CHECK_EQ(panel_set_attr(panel, "sync", "1"), -EIO);
	CHECK_STR(panel_attr(panel, "status"), "bus-error");
	WAIT_FOR(panel_counter(panel, "errors") >= 2);

	sim_control(panel, "fail none");
	expect_shown_unaided(sheet);
	CHECK_STR(panel_attr(panel, "status"), "ok");
	CHECK_EQ(klog_count(BUS_FAILED), 1);
}

/*
 * Lose the first transfer of @action, then the second, and so on. Every other
 * one is torn in half instead. A second sync only cuts the back-off short.
 */
static void sweep(struct sheet *sheet, void (*action)(struct sheet *sheet), int at_least)
{
	struct panel *panel = sheet->panel;
	long long failed = sim_report(panel, "spi_failed");
	int nth = 0;

	klog_allow(BUS_FAILED);
	keep_awake(panel);
	/* burst.c does the same with the high voltage on. */
	set_attr(panel, "voltage_hold_ms", "0");
	do {
		step("transfer %d", ++nth);
		sim_control(panel, "%s %d", nth % 2 ? "fail" : "tear", nth);
		action(sheet);
		panel_set_attr(panel, "sync", "1");
		sim_control(panel, "fail none");
		expect_shown(sheet);
		CHECK_STR(panel_attr(panel, "status"), "ok");
	} while (sim_report(panel, "spi_failed") > failed++);

	CHECK_GE(nth, at_least);
}

TEST(each_transfer_of_a_partial_fails, "faults-otp faults-host faults-3wire faults-ssd*")
{
	sweep(sheet_open(panel), draw_patch, 8);
}

/* With reads this is a fast refresh, which must not depend on them. */
TEST(each_transfer_of_a_full_refresh_fails, "faults-reads faults-red faults-grey")
{
	sweep(sheet_open(panel), draw_page, 30);
}

TEST(each_transfer_of_going_to_sleep_fails, "faults-otp")
{
	struct sheet *sheet = sheet_open(panel);
	int nth;

	keep_awake(panel);
	for (nth = 1; nth <= 2; nth++) {
		expect_patch(sheet, "partial");
		sim_control(panel, "fail %d", nth);
		send_to_sleep(panel);
		CHECK_EQ(sim_report(panel, "spi_failed"), nth);
	}
}

TEST(last_frame_gets_a_second_chance, "faults-red")
{
	struct sheet *sheet = sheet_open(panel);

	keep_awake(panel);
	set_attr(panel, "min_interval_ms", "86400000");
	kms_set_active(sheet->kms, false);
	panel_sync(panel);
	kms_set_active(sheet->kms, true);

	draw_page(sheet);
	sim_control(panel, "fail 20");
	panel_pm(panel, "shutdown");
	CHECK_EQ(klog_count(BUS_FAILED), 1);
	expect_shown_now(sheet);
	expect_asleep_now(panel);
}
