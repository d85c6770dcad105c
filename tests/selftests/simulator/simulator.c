// SPDX-License-Identifier: GPL-2.0-only
/* The checks that other tests rely on must be able to fail. */

#include <sys/wait.h>

#include "selftest.h"

static void expect_failure(struct panel *panel, void (*check)(struct panel *panel))
{
	int status;

	fflush(stdout);
	if (!CHECK_SYS(fork())) {
		CHECK(freopen("/dev/null", "w", stdout));
		setenv("SELFTEST_OUT", "/tmp", 1);
		check(panel);
		exit(KSFT_PASS);
	}
	CHECK_SYS(wait(&status));
	CHECK(WIFEXITED(status));
	CHECK_EQ(WEXITSTATUS(status), KSFT_FAIL);
}

static void check_one_wrong_bit(struct panel *panel)
{
	struct picture *picture = panel_noise(panel, 1);

	picture->pixels[panel->width * panel->height - 1] ^= 0x000400;
	expect_glass_now(panel, picture);
}

TEST(wrong_pixel_fails, "tft")
{
	kms_expect_noise(kms_open(panel), 1);
	expect_failure(panel, check_one_wrong_bit);
	CHECK_SYS(unlink(format("/tmp/%s.png", case_name())));
}

TEST(dark_glass_is_not_a_grey_picture, "tft")
{
	struct picture *glass = sim_glass(panel);

	CHECK(glass->dark);
	CHECK(!glass_shows(panel, picture_new(panel->width, panel->height, glass->pixels[0])));
}

static void check_breaches(struct panel *panel)
{
	expect_no_breach(panel);
}

TEST(breach_fails, "tft")
{
	struct kms *kms = kms_open(panel);

	kms_expect_noise(kms, 1);
	sim_control(panel, "set spi-max-hz=1000 overclock=works");
	kms_expect_noise(kms, 2);
	panel_unbind(panel);
	expect_failure(panel, check_breaches);
	expect_breach(panel, "clock");
}

static void check_log(struct panel *panel)
{
	expect_clean_log();
}

TEST(kernel_warning_fails, "tft")
{
	CHECK_EQ(file_write(format("%s/control", panel->debugfs), "dance"), -EINVAL);
	CHECK_EQ(klog_count("no such words"), 0);
	expect_failure(panel, check_log);
	expect_log("dance : not understood");
}

TEST(transfers_fail_on_demand, "tft")
{
	struct kms *kms = kms_open(panel);

	kms_expect_noise(kms, 1);
	klog_allow("bus transfer failed");
	sim_control(panel, "tear 1 2");
	kms_expect_noise(kms, 2);
	CHECK_EQ(sim_report(panel, "spi_failed"), 2);

	/* Half a transfer may well have broken a rule. */
	panel_sync(panel);
	sim_control(panel, "clear");
}

/* Literal values, since the reference is what every picture is judged by. */
TEST(reference, NULL)
{
	static const struct {
		struct look look;
		uint32_t pixels[6];
	} turns[] = {
		{ { .rotation = 90 }, { 3, 6, 2, 5, 1, 4 } },
		{ { .rotation = 180 }, { 6, 5, 4, 3, 2, 1 } },
		{ { .rotation = 270 }, { 4, 1, 5, 2, 6, 3 } },
		{ { .rotation = 90, .flip_x = true }, { 6, 3, 5, 2, 4, 1 } },
		{ { .flip_y = true }, { 4, 5, 6, 1, 2, 3 } },
	};
	static const uint8_t bayer_row_1[] = { 48, 16, 56, 24, 50, 18, 58, 26 };
	const struct look mono = { PALETTE_MONO };
	struct picture *picture = picture_new(3, 2, BLACK);
	unsigned int i;

	for (i = 0; i < 6; i++)
		picture->pixels[i] = i + 1;
	for (i = 0; i < ARRAY_SIZE(turns); i++)
		CHECK(!memcmp(reference_glass(&turns[i].look, picture)->pixels, turns[i].pixels,
			      sizeof(turns[i].pixels)));

	for (i = 0; i < ARRAY_SIZE(bayer_row_1); i++) {
		picture = picture_new(8, 2, (4 * bayer_row_1[i] + 1) * 0x010101);
		CHECK_EQ(picture_get(reference_glass(&mono, picture), i, 1), BLACK);
		picture = picture_new(8, 2, (4 * bayer_row_1[i] + 2) * 0x010101);
		CHECK_EQ(picture_get(reference_glass(&mono, picture), i, 1), WHITE);
	}
}
