// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the glass is refreshed, as seen from outside; KUnit has the exact times.
 * A busy host can only make things late. So a lower bound is checked once, and
 * an upper bound has to hold in one of several tries.
 */

#include <linux/tiocl.h>

#include "sheet.h"

static long long started_ns(const struct panel *panel)
{
	return sim_report(panel, "last_refresh_start_ns");
}

static long long ended_ns(const struct panel *panel)
{
	return sim_report(panel, "last_refresh_end_ns");
}

/* The driver counts whole milliseconds. */
static void expect_start_after(const struct panel *panel, long long since_ns, int ms)
{
	CHECK_GE(started_ns(panel) - since_ns, (ms - 1) * NS_PER_MS);
}

TEST(commits_do_not_wait_and_frames_merge, "patient")
{
	struct sheet *sheet;
	int i;

	keep_awake(panel);
	sheet = sheet_open(panel);

	/* To the driver, this refresh lasts until the test ends it. */
	sim_control(panel, "set busy=stuck-high");
	draw_patch(sheet);
	WAIT_FOR(sim_report(panel, "refreshes") == 2);

	for (i = 0; i < 5; i++) {
		draw_patch(sheet);
		kms_flip(sheet->kms, sheet->fb);
		kms_wait_flip(sheet->kms);
	}
	CHECK_EQ(panel_counter(panel, "frames"), 1);

	sim_control(panel, "set busy=normal");
	expect_shown_unaided(sheet);
	CHECK_EQ(sheet->refreshes, 3);
}

TEST(same_pixels_cost_nothing, "policy-otp policy-red")
{
	struct sheet *sheet;
	long long bytes;

	keep_awake(panel);
	sheet = sheet_open(panel);
	draw_fill(sheet, RECT(0, 0, 20, 20), BLACK);
	draw_fill(sheet, RECT(20, 0, 20, 20), WHITE);
	expect_shown(sheet);
	bytes = sim_report(panel, "spi_bytes");

	draw_fill(sheet, RECT(0, 0, 20, 20), 0x010101);
	draw_fill(sheet, RECT(20, 0, 20, 20), 0xfefefe);
	kms_dirty(sheet->kms, sheet->fb, NULL, 0);
	kms_show(sheet->kms, sheet->fb->surface.picture);
	sleep_ms(300);
	expect_shown(sheet);
	CHECK_EQ(sim_report(panel, "spi_bytes"), bytes);
}

static long long latency_ms(struct sheet *sheet)
{
	long long drawn = sim_report(sheet->panel, "now_ns");

	draw_patch(sheet);
	sleep_ms(100);
	expect_shown_unaided(sheet);
	CHECK_STR(sim_report_text(sheet->panel, "last_refresh"), "partial");

	return (started_ns(sheet->panel) - drawn) / NS_PER_MS;
}

/* Tries that follow each other too closely would meet the throttle. */
static bool pause_between_tries(void)
{
	sleep_ms(2000);

	return false;
}

TEST(small_change_starts_within_50_ms, "policy-otp policy-host")
{
	struct sheet *sheet = sheet_open(panel);

	keep_awake(panel);
	WAIT_FOR(latency_ms(sheet) < 50 || latency_ms(sheet) < 50 || pause_between_tries());
}

static long long cost_of_a_burst(struct sheet *sheet)
{
	long long before = sheet->refreshes;
	int i;

	for (i = 0; i < 10; i++) {
		draw_page(sheet);
		sleep_ms(i < 4 ? 5 : 50);
	}
	expect_shown_unaided(sheet);

	return sheet->refreshes - before;
}

TEST(burst_of_large_changes_costs_one_refresh, "policy-otp")
{
	struct sheet *sheet = sheet_open(panel);

	WAIT_FOR(cost_of_a_burst(sheet) == 1);
}

TEST(large_change_is_a_full_refresh, "policy-host")
{
	struct sheet *sheet = sheet_open(panel);
	int third = panel->height / 3;

	draw_fill(sheet, all_of(panel), WHITE);
	expect_refresh(sheet, "full");
	draw_fill(sheet, RECT(0, 0, panel->width, third), BLACK);
	expect_refresh(sheet, "partial");
	draw_fill(sheet, RECT(0, third, panel->width, third + 1), BLACK);
	expect_refresh(sheet, "full");
}

TEST(used_budget_is_cleaned_when_quiet, "cleans-soon")
{
	struct sheet *sheet = sheet_open(panel);
	long long drawn;

	expect_patch(sheet, "partial");
	expect_patch(sheet, "partial");
	sleep_ms(700);
	CHECK_EQ(sim_report(panel, "refreshes"), 3);

	drawn = sim_report(panel, "now_ns");
	draw_patch(sheet);
	WAIT_FOR(sim_report(panel, "refreshes_full") == 2);
	expect_start_after(panel, drawn, 500);
	expect_shown(sheet);
	CHECK_EQ(sim_report(panel, "refreshes_partial"), 3);
}

TEST(typing_overdraws_the_budget_up_to_a_cap, "cleans-late")
{
	struct sheet *sheet = sheet_open(panel);
	int i;

	for (i = 0; i < 4 * 2; i++)
		expect_patch(sheet, "partial");
	expect_patch(sheet, "full");
	expect_patch(sheet, "partial");

	set_attr(panel, "partial_budget", "0");
	expect_patch(sheet, "full");
}

TEST(colour_glass_rests, "resting")
{
	struct sheet *sheet = sheet_open(panel);
	long long ended = ended_ns(panel);
	pid_t waiter;

	CHECK_STR(panel_attr(panel, "min_interval_ms"), "180000");
	draw_page(sheet);
	waiter = start_sync(panel);
	sleep_ms(500);
	CHECK_EQ(sim_report(panel, "refreshes"), 1);

	set_attr(panel, "min_interval_ms", "1500");
	CHECK_EQ(finish_sync(waiter), 0);
	expect_shown_now(sheet);
	expect_start_after(panel, ended, 1500);
}

static bool sleeps_through_blinks(const struct panel *panel, const struct fbdev *fbdev)
{
	size_t size = fbdev->fix.line_length * panel->height;
	long long bytes = sim_report(panel, "spi_bytes");
	void *seen = zalloc(size);
	int blinks;

	for (blinks = 0; blinks <= 4 && is_asleep(panel); blinks++) {
		WAIT_FOR(memcmp(seen, fbdev->surface.memory, size));
		memcpy(seen, fbdev->surface.memory, size);
	}

	return is_asleep(panel) && sim_report(panel, "spi_bytes") == bytes;
}

/* The console's own cursor is steady, but that of a program in it need not be. */
static pid_t start_blinking(int tty)
{
	pid_t pid = CHECK_SYS(fork());
	int on;

	for (on = 1; !pid; on = !on) {
		dprintf(tty, "\033[99;1H%c", on ? '_' : ' ');
		sleep_ms(200);
	}

	return pid;
}

/* The cursor is further down, and may be on the glass or not. */
static bool shows_first_line(const struct panel *panel, const struct picture *console)
{
	struct rect line = { 0, 0, panel->width, 16 };

	return !picture_differences(picture_crop(console, line),
				    picture_crop(sim_glass(panel), line), WHITE, NULL);
}

TEST(idle_console_sleeps_and_typing_shows, "policy-otp", .alone = true)
{
	struct fbdev *fbdev = fbdev_open(panel);
	int tty = console_attach(panel);
	struct picture *console;
	pid_t blinker;

	set_attr(panel, "power/autosuspend_delay_ms", "500");
	dprintf(tty, "$");
	blinker = start_blinking(tty);
	console = console_picture(panel, tty);
	WAIT_FOR(shows_first_line(panel, console));
	WAIT_FOR(sleeps_through_blinks(panel, fbdev));

	step("typing");
	dprintf(tty, "\033[1;3Hls");
	console = console_picture(panel, tty);
	WAIT_FOR(shows_first_line(panel, console));
	CHECK_STR(sim_report_text(panel, "last_refresh"), "partial");

	step("the console blanks");
	CHECK_SYS(kill(blinker, SIGKILL));
	CHECK_SYS(ioctl(tty, TIOCLINUX, &(char){ TIOCL_BLANKSCREEN }));
	panel_sync(panel);
	expect_asleep_now(panel);
	CHECK(shows_first_line(panel, console));
	CHECK_SYS(ioctl(tty, TIOCLINUX, &(char){ TIOCL_UNBLANKSCREEN }));
}

/* The figure in the manual: the largest glass of each sort, on a bus that takes its time. */
TEST(measure_latency, "named-@(gdey027t91|depg0266bn|gdey0213b74)", .by_name = true, .alone = true)
{
	struct sheet *sheet = sheet_open(panel);
	long long best = LLONG_MAX, ms;
	int i;

	keep_awake(panel);
	set_attr(panel, "partial_budget", "1000");
	sim_control(panel, "real-time on");
	sim_control(panel, "set busy-percent=100");
	for (i = 0; i < 15; i++) {
		ms = latency_ms(sheet);
		best = ms < best ? ms : best;
	}
	note("%lld ms from the commit to the start of the refresh, at best", best);
}
