// SPDX-License-Identifier: GPL-2.0-only
/* Whatever is sent, the glass ends as after a full repaint; and little is sent. */

#include "selftest.h"

#define STEPS		60
#define LINE		8

/* Moves @area by @distance along the chip's gates, and fills the gap with noise. */
static void scroll(const struct panel *panel, struct kms_fb *fb, struct rect area, int distance,
		   uint32_t seed)
{
	struct picture *moved = picture_noise(area.width, area.height, seed);
	int dx = panel->look.rotation % 180 ? abs(distance) : 0, dy = abs(distance) - dx;
	bool back = distance > 0;

	picture_paste(moved, back ? 0 : dx, back ? 0 : dy,
		      picture_crop(fb->surface.picture,
				   RECT(area.x + back * dx, area.y + back * dy,
					area.width - dx, area.height - dy)));
	surface_draw(&fb->surface, area.x, area.y, moved);
	free(moved);
}

static void random_change(struct kms *kms, struct kms_fb *fb, uint32_t *seed)
{
	const struct panel *panel = kms->panel;
	struct rect rect = random_rect(seed, panel->width, panel->height);
	int bar = random_next(seed) % 2 * 5, distance = (int)(random_next(seed) % 7) * 4 - 12;

	switch (random_next(seed) % 5) {
	case 0:
		kms_draw_noise(kms, fb, rect, *seed);
		return;
	case 1:
		surface_fill(&fb->surface, rect, random_next(seed) & WHITE);
		break;
	case 2:
		distance++;
		/* fall through */
	default:
		scroll(panel, fb, RECT(0, bar, panel->width, panel->height - bar), distance, *seed);
	}
	kms_dirty(kms, fb, NULL, 0);
}

TEST(random_edits_scrolls_and_failures, "*-random-*", .smoke = "ssd1789a-random-r90")
{
	uint32_t seed = env_number("SELFTEST_SEED", 5) + panel->look.rotation;
	bool lcd = strcmp(panel->chip, "ssd1680");
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	int i;

	klog_allow("bus transfer failed");
	for (i = 0; i < (lcd ? STEPS : STEPS / 3); i++) {
		step("step %d", i);
		if (i % 10 == 5)
			sim_control(panel, "fail %u", 1 + random_next(&seed) % 3);
		do {
			random_change(kms, fb, &seed);
		} while (!(random_next(&seed) % 4));

		panel_set_attr(panel, "sync", "1");
		expect_glass(panel, fb->surface.picture);
		if (!lcd)
			expect_at_most_a_cut_command(panel);
	}

	CHECK_GE(panel_counter(panel, "errors"), 1);
	if (lcd)
		CHECK_GE(sim_report(panel, "scrolls"), 1);
}

/* Reports the whole screen as damaged, and returns the bytes that this cost. */
static long long flush(struct kms *kms, struct kms_fb *fb)
{
	long long before = sim_report(kms->panel, "spi_bytes");

	kms_dirty(kms, fb, NULL, 0);
	panel_sync(kms->panel);
	expect_glass_now(kms->panel, fb->surface.picture);

	return sim_report(kms->panel, "spi_bytes") - before;
}

static int bytes_of(const struct panel *panel, int width, int height)
{
	return panel->look.palette == PALETTE_MONO ? width * height / 8 : width * height * 2;
}

TEST(only_differences_are_sent, "*-largest")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	int frame = bytes_of(panel, panel->width, panel->height);

	panel_sync(panel);
	CHECK_EQ(flush(kms, fb), 0);

	surface_noise(&fb->surface, RECT(8, 16, 40, 16), 2);
	CHECK_LE(flush(kms, fb), bytes_of(panel, 40, 16) + 14);

	surface_noise(&fb->surface, all_of(panel), 3);
	CHECK_LE(flush(kms, fb), frame + 24);
	CHECK_LE(panel_counter(panel, "buffer_bytes"), 512 * 1024);
}

/* Two squares, with 640 bytes between them. */
TEST(windows_are_priced_by_the_time_of_a_message, "*-dear-*", .smoke = "ssd1289-dear-messages")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	long long windows;
	int i;

	/* Enough messages for the driver to be sure. */
	for (i = 0; i < 10; i++) {
		surface_noise(&fb->surface, RECT(i, i, 8, 8), 2 + i);
		flush(kms, fb);
	}
	CHECK_EQ(panel_counter(panel, "transfer_ns"), 200000);
	CHECK_EQ(panel_counter(panel, "transfers"), sim_report(panel, "spi_messages"));

	windows = panel_counter(panel, "windows");
	surface_noise(&fb->surface, RECT(0, 30, 8, 8), 20);
	surface_noise(&fb->surface, RECT(48, 30, 8, 8), 21);
	flush(kms, fb);
	CHECK_EQ(panel_counter(panel, "windows") - windows, panel_note_u32(panel, "windows", 0));
}

TEST(scroll_under_a_status_bar, "*-largest", .smoke = "ssd1289-largest")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	int i;

	panel_sync(panel);
	for (i = 1; i <= 3; i++) {
		scroll(panel, fb, RECT(0, LINE, panel->width, panel->height - LINE), LINE, 1 + i);
		CHECK_LE(flush(kms, fb), bytes_of(panel, panel->width, 2 * LINE) + 32);
		CHECK_EQ(sim_report(panel, "scrolls"), i);
		CHECK_EQ(panel_counter(panel, "scrolls"), i);
	}
}

/* With BUSY wired, the chip may take longer than its datasheet says. */
TEST(fill, "ssd1789a-largest ssd1789a-busy")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	panel_sync(panel);
	surface_fill(&fb->surface, RECT(0, 0, 132, 120), RED);
	surface_noise(&fb->surface, RECT(0, 120, 132, 2), 2);
	CHECK_LE(flush(kms, fb), bytes_of(panel, 132, 2) + 32);
	CHECK_EQ(sim_report(panel, "fills"), 1);
	CHECK_EQ(panel_counter(panel, "fills"), 1);
}

TEST(acceleration_can_be_turned_off, "*-plain")
{
	struct rect all = all_of(panel);
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	scroll(panel, fb, all, LINE, 2);
	flush(kms, fb);
	surface_fill(&fb->surface, all, RED);
	flush(kms, fb);
	CHECK_EQ(sim_report(panel, "scrolls"), 0);
	CHECK_EQ(panel_counter(panel, "fills"), 0);
}
