// SPDX-License-Identifier: GPL-2.0-only
/* The picture and the chip through blanking, sleep, loss of power and the driver's end. */

#include "sheet.h"

#define MONO	"power-otp power-host"

TEST(loading_leaves_the_glass_alone, "power-reads")
{
	struct picture *before = sim_glass(panel);

	fbdev_close(fbdev_open(panel));
	kms_close(kms_open(panel));
	set_attr(panel, "dither", "threshold");
	set_attr(panel, "refresh_mode", "grey");
	panel_pm(panel, "suspend");
	panel_pm(panel, "resume");
	sleep_ms(300);
	panel_sync(panel);
	panel_unbind(panel);

	CHECK_EQ(sim_report(panel, "spi_bytes"), 0);
	CHECK_EQ(sim_line(panel, "res").edges, 0);
	expect_glass_now(panel, before);
}

TEST(black_first_frame_is_shown, "power-otp")
{
	struct picture *black = picture_new(panel->width, panel->height, BLACK);

	kms_show(kms_open(panel), black);
	expect_glass(panel, black);
}

TEST(last_frame_outlives_its_client, "power-otp power-red")
{
	struct sheet *sheet = sheet_open(panel);

	keep_awake(panel);
	draw_page(sheet);
	sheet_exit(sheet);
	expect_shown_unaided(sheet);
	expect_asleep_now(panel);
}

TEST(blanking_keeps_the_picture, MONO " switched-blank")
{
	struct sheet *sheet = sheet_open(panel);

	keep_awake(panel);
	draw_patch(sheet);
	kms_set_active(sheet->kms, false);
	expect_refresh(sheet, "partial");
	expect_asleep_now(panel);

	step("unblanking costs no refresh");
	WAIT_FOR(is_off(panel));
	expect_shown_now(sheet);
	lose_power(panel);
	kms_set_active(sheet->kms, true);
	panel_sync(panel);
	expect_patch(sheet, "partial");
}

static bool blanks_before_the_cut(struct sheet *sheet)
{
	kms_set_active(sheet->kms, true);
	draw_patch(sheet);
	kms_set_active(sheet->kms, false);
	expect_shown(sheet);

	return !is_off(sheet->panel);
}

TEST(blanking_does_not_wait_for_the_cut, "switched-blank")
{
	struct sheet *sheet = sheet_open(panel);

	WAIT_FOR(blanks_before_the_cut(sheet));

	step("a frame that comes meanwhile calls the cut off");
	keep_awake(panel);
	kms_set_active(sheet->kms, true);
	expect_patch(sheet, "partial");
	sleep_ms(2200);
	CHECK(sim_report(panel, "supplied"));
}

/* The minimum interval would hold the frame back for a day. */
static void end_with(struct panel *panel, const char *event)
{
	struct fbdev *fbdev = fbdev_open(panel);

	step("%s", event);
	set_attr(panel, "min_interval_ms", "86400000");
	fbdev_write(fbdev, 0, 0, panel_noise(panel, 1));
	panel_sync(panel);

	surface_draw(&fbdev->surface, 0, 0, panel_noise(panel, 2));
	if (!strcmp(event, "unbind"))
		panel_unbind(panel);
	else
		panel_pm(panel, event);

	expect_glass_now(panel, fbdev->surface.picture);
	expect_off_now(panel);
}

TEST(last_frame_before_suspend, "power-otp power-red", .smoke = "power-red")
{
	end_with(panel, "suspend");
	panel_pm(panel, "resume");
	panel_sync(panel);
	CHECK_EQ(sim_report(panel, "refreshes"), 2);
}

TEST(last_frame_before_shutdown, "power-host power-red switched-shutdown")
{
	end_with(panel, "shutdown");
}

TEST(last_frame_before_unbind, "switched-unbind power-red")
{
	end_with(panel, "unbind");
}

TEST(suspend_in_the_middle_of_a_refresh, "switched-suspend")
{
	struct sheet *sheet;

	sim_control(panel, "set busy-percent=30");
	sheet = sheet_start(panel);
	WAIT_FOR(sim_report(panel, "refreshes"));
	draw_patch(sheet);
	panel_pm(panel, "suspend");
	expect_shown_now(sheet);
	expect_off_now(panel);

	panel_pm(panel, "resume");
	expect_patch(sheet, "partial");
}

TEST(unbind_releases_a_waiter, "power-red")
{
	struct sheet *sheet = sheet_open(panel);
	pid_t waiter;

	set_attr(panel, "min_interval_ms", "86400000");
	draw_patch(sheet);
	waiter = start_sync(panel);
	panel_unbind(panel);
	CHECK_EQ(finish_sync(waiter), 0);
	expect_shown_now(sheet);
}

TEST(nothing_stirs_after_shutdown, "power-reads")
{
	struct sheet *sheet = sheet_open(panel);
	long long bytes;
	int temperature;

	panel_pm(panel, "shutdown");
	bytes = sim_report(panel, "spi_bytes");

	kms_show(sheet->kms, panel_noise(panel, 9));
	CHECK_EQ(panel_set_attr(panel, "sync", "1"), -ENODEV);
	CHECK_EQ(panel_set_attr(panel, "refresh", "1"), -ENODEV);
	CHECK_EQ(read_temperature(panel, &temperature), -ENODEV);
	set_attr(panel, "refresh_mode", "grey");
	set_attr(panel, "partial_budget", "0");
	set_attr(panel, "dither", "threshold");
	sleep_ms(300);
	panel_unbind(panel);

	CHECK_EQ(sim_report(panel, "spi_bytes"), bytes);
	expect_shown_now(sheet);
}

/* The driver is not told, and cannot tell. */
TEST(partials_after_a_loss_of_power, MONO " source-8")
{
	struct sheet *sheet = sheet_open(panel);

	keep_awake(panel);
	expect_patch(sheet, "partial");

	step("while awake");
	lose_power(panel);
	expect_patch(sheet, "partial");

	step("while asleep");
	send_to_sleep(panel);
	lose_power(panel);
	expect_patch(sheet, "partial");
}
